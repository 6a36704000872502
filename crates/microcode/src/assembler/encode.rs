//! The second pass: looks up names and makes the words.

use std::sync::Arc;

use cordic35_chipset::{Address, Instruction, RomImage, Word};
use cordic35_files::InputError;

use super::layout::Layout;
use super::syntax::{Statement, Value};
use super::{Fault, suggestion};
use crate::error::quoted;
use crate::notation::Meaning;
use crate::{Format, LoadError, Program, Symbols};

pub(super) fn program(mut layout: Layout) -> Result<Program, LoadError> {
    let placed = std::mem::take(&mut layout.words);
    let length = placed
        .last_key_value()
        .map_or(0, |(last, _)| last.linear() + 1);
    let mut words = vec![Word::NO_OPERATION; length];
    for (&address, (origin, statement)) in &placed {
        if let Some(statement) = statement
            && !layout.has_given_up()
        {
            match encode(&layout, statement, address) {
                Ok(word) => words[address.linear()] = word,
                Err(fault) => layout.report(origin, fault),
            }
        }
    }
    if !layout.diagnostics.is_empty() {
        layout
            .diagnostics
            .sort_by_key(|fault| (fault.error.file.clone(), fault.error.line));
        return Err(LoadError(layout.diagnostics));
    }
    let image = RomImage::new(words).map_err(|_| {
        InputError::new(
            &layout.sources[0].name,
            "the source is empty: it has no instructions",
        )
        .at_line(1)
    })?;
    let mut symbols = Symbols::default();
    for label in layout.labels {
        symbols.insert_renaming(label.name, label.address);
    }
    Ok(Program {
        image,
        format: Format::Source,
        sources: layout.sources.into(),
        origins: Arc::new(
            placed
                .into_iter()
                .map(|(address, (origin, _))| (address, origin))
                .collect(),
        ),
        symbols: symbols.into(),
    })
}

fn encode(layout: &Layout, statement: &Statement, here: Address) -> Result<Word, Fault> {
    let operand = &statement.operand;
    let fault = |cause: String| Fault::new(operand.column, cause);
    let in_this_rom = |address: Address| address.rom() == here.rom();
    let number = |limit: u16| {
        let (value, _) = evaluate(layout, operand, in_this_rom)?;
        let fitting = u16::try_from(value).ok().filter(|&value| value <= limit);
        fitting.ok_or_else(|| fault(format!("{value} is outside 0 to {limit}")))
    };
    let address = |value: i64| {
        let address = usize::try_from(value).ok().and_then(Address::from_linear);
        address.ok_or_else(|| fault(format!("{value} is not an address in any ROM")))
    };
    let instruction = match statement.meaning {
        Meaning::Word => {
            return Word::try_from(number(0o1777)?).map_err(|error| fault(error.to_string()));
        }
        Meaning::Plain(instruction) => instruction,
        Meaning::Arithmetic(operation) => Instruction::Arithmetic(operation, statement.field),
        Meaning::Numbered(make, limit) => make(number(limit.into())? as u8),
        Meaning::Jump(make) => {
            let (value, labelled) = evaluate(layout, operand, in_this_rom)?;
            let target = address(value)?;
            let bare_offset = !labelled && target.rom() == 0;
            if !bare_offset && !in_this_rom(target) {
                return Err(fault(format!(
                    "the branch leaves ROM {}: its target is at {target}, in ROM {}; only `select rom` changes ROM",
                    here.rom(),
                    target.rom()
                )));
            }
            make(target.offset())
        }
        Meaning::SelectRomAt => {
            let next = here.offset().wrapping_add(1);
            let reachable = |address: Address| address.offset() == next && !in_this_rom(address);
            let target = address(evaluate(layout, operand, reachable)?.0)?;
            if !reachable(target) {
                return Err(fault(format!(
                    "`select rom` in ROM {} goes on at offset @{next:03o} of another ROM, but the target is at offset @{:03o} of ROM {}",
                    here.rom(),
                    target.offset(),
                    target.rom()
                )));
            }
            Instruction::SelectRom(target.rom())
        }
    };
    Ok(instruction.encode())
}

/// The value, and whether a label went into it. Of namesakes, the one that `suits` is meant.
fn evaluate(
    layout: &Layout,
    value: &Value,
    suits: impl Fn(Address) -> bool,
) -> Result<(i64, bool), Fault> {
    let mut labelled = false;
    let number = value.evaluate(|name| {
        let key = name.key();
        if let Some(&constant) = layout.constants.get(&key) {
            return Ok(constant);
        }
        labelled = true;
        let namesakes = layout.label_names.get(&key).into_iter().flatten();
        let addresses: Vec<_> = namesakes
            .map(|&index| layout.labels[index].address)
            .collect();
        let suitable: Vec<_> = addresses
            .iter()
            .filter(|&&address| suits(address))
            .collect();
        match (suitable.as_slice(), addresses.first()) {
            (&[address], _) | (&[], Some(address)) => Ok(address.linear() as i64),
            ([], None) => {
                let hint = suggestion(
                    &key,
                    layout.label_names.keys().chain(layout.constants.keys()),
                );
                Err(name.fault(format!("{} is not defined{hint}", quoted(&name.text))))
            }
            _ => Err(name.fault(format!(
                "{} is at that offset in several ROMs; write `select rom N`",
                quoted(&name.text)
            ))),
        }
    })?;
    Ok((number, labelled))
}
