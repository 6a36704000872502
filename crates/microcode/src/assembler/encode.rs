//! The second pass: looks up names and makes the words.

use std::collections::BTreeMap;

use cordic35_chipset::{Address, Board, Instruction, RomImage, Word};
use cordic35_files::InputError;

use super::fault::Fault;
use super::layout::Layout;
use super::relays::{Relays, select_between};
use super::syntax::{Statement, Value};
use crate::notation::{Far, Meaning};
use crate::{Format, LoadError, Program, Symbols};

/// Encodes every statement, or reports the faults of both passes.
pub(super) fn program(mut layout: Layout) -> Result<Program, LoadError> {
    let placed = std::mem::take(&mut layout.words);
    let mut relays = Relays::around(placed.keys().copied());
    let mut words = vec![Word::NO_OPERATION; RomImage::MAX_WORDS];
    let mut origins = BTreeMap::new();
    for (&here, (site, statement)) in &placed {
        origins.insert(here, site.origin.clone());
        let Some(statement) = statement.as_ref().filter(|_| !layout.has_given_up()) else {
            continue;
        };
        // A delayed select in the word before changes where a jump lands. The same bits written as
        // `.word` do not count, since an HP-35 takes them for `clear status`.
        let before = here.offset().checked_sub(1);
        let before = before.map(|offset| Address::new(here.rom(), offset));
        let delayed = before
            .filter(|before| match placed.get(before) {
                Some((_, Some(statement))) => !matches!(statement.meaning, Meaning::Word),
                _ => false,
            })
            .map(|before| Board::HP55.decode(words[before.linear()]))
            .filter(|instruction| instruction.is_delayed_select());
        let mut encoder = Encoder {
            layout: &layout,
            operand: &statement.operand,
            here,
            next_rom: delayed.map_or(here.rom(), |select| select.rom_after(here.rom())),
            warning: None,
        };
        let encoded = encoder.encode(statement, &mut relays);
        if let Some(warning) = encoder.warning {
            layout.warn(site, warning);
        }
        match encoded {
            Ok(encoded) => (words[here.linear()..].iter_mut().zip(encoded))
                .for_each(|(place, word)| *place = word),
            Err(fault) => layout.report(site, fault),
        }
        for (address, instruction) in relays.new_words.drain(..) {
            words[address.linear()] = instruction.encode();
            origins.insert(address, site.origin.clone());
        }
    }
    if !layout.errors.is_empty() {
        let mut errors = layout.errors;
        errors.sort_by_key(|fault| (fault.error.file.clone(), fault.error.line));
        errors.dedup();
        return Err(LoadError(errors));
    }
    words.truncate(
        origins
            .keys()
            .next_back()
            .map_or(0, |last| last.linear() + 1),
    );
    let image = RomImage::new(words).map_err(|_| {
        let cause = "the source is empty: it has no instructions";
        InputError::new(&layout.sources[0].name, cause).at_line(1)
    })?;
    let mut symbols = Symbols::default();
    for label in layout.labels {
        symbols.insert_renaming(label.name, label.address);
    }
    Ok(Program {
        image,
        format: Format::Source,
        sources: layout.sources.into(),
        origins: origins.into(),
        symbols: symbols.into(),
        warnings: layout.warnings.into(),
    })
}

/// What is needed to encode one statement.
struct Encoder<'a> {
    layout: &'a Layout,
    operand: &'a Value,
    here: Address,
    /// The ROM that the next word comes from: this one, unless a delayed select is pending.
    next_rom: u8,
    warning: Option<Fault>,
}

impl Encoder<'_> {
    fn encode(&mut self, statement: &Statement, relays: &mut Relays) -> Result<Vec<Word>, Fault> {
        let instructions = match statement.meaning {
            Meaning::Word => return Ok(Vec::from_iter(Word::new(self.number(0o1777)?))),
            Meaning::Raw(bits) => return Ok(Vec::from_iter(Word::new(bits))),
            Meaning::Plain(instruction) => vec![instruction],
            Meaning::Arithmetic(operation) => {
                vec![Instruction::Arithmetic(operation, statement.field)]
            }
            Meaning::Numbered(make, limit) => vec![make(self.number(limit.into())? as u8)],
            Meaning::Jump(make) => vec![make(self.near_target()?)],
            Meaning::SelectRomAt => vec![self.select_rom_at()?],
            Meaning::Far(far) => self.far(far, relays)?,
        };
        Ok(instructions.into_iter().map(Instruction::encode).collect())
    }

    fn fault(&self, cause: String) -> Fault {
        Fault::new(self.operand.column, cause)
    }

    /// The operand as a number from 0 to `limit`.
    fn number(&self, limit: u16) -> Result<u16, Fault> {
        let in_this_rom = |address: Address| address.rom() == self.here.rom();
        let (value, _) = self.layout.evaluate(self.operand, in_this_rom)?;
        let fitting = u16::try_from(value).ok().filter(|&value| value <= limit);
        fitting.ok_or_else(|| self.fault(format!("{value} is outside 0 to {limit}")))
    }

    /// The operand as an address, and whether a label went into it.
    fn address(&self, suits: impl Fn(Address) -> bool) -> Result<(Address, bool), Fault> {
        let (value, labelled) = self.layout.evaluate(self.operand, suits)?;
        match usize::try_from(value).ok().and_then(Address::from_linear) {
            Some(address) => Ok((address, labelled)),
            None => Err(self.fault(format!("{value} is not an address in any ROM"))),
        }
    }

    /// The offset for a `go to` or a `jsb`.
    fn near_target(&mut self) -> Result<u8, Fault> {
        let (rom, next_rom) = (self.here.rom(), self.next_rom);
        let (target, labelled) = self.address(|address| address.rom() == next_rom)?;
        let bare_offset = !labelled && target.rom() == 0;
        if bare_offset || target.rom() == next_rom {
            return Ok(target.offset());
        } else if next_rom == rom {
            return Err(self.fault(format!(
                "the branch leaves ROM {rom}: its target is at {target}, in ROM {}; only a `select rom` or a `far` jump changes ROM",
                target.rom()
            )));
        }
        let (target, _) = self.address(|address| address.rom() == rom)?;
        let fault = self.fault(format!(
            "after the delayed select this lands in ROM {next_rom}, but its target is at {target}, in ROM {}",
            target.rom()
        ));
        // Published listings cannot name a label in another ROM, so they name one of their own ROM
        // that has the same offset. That gets only a warning.
        if target.rom() != rom {
            return Err(fault);
        }
        self.warning = Some(fault);
        Ok(target.offset())
    }

    /// The `select rom` that goes on at the operand, which must be the next offset of another ROM.
    fn select_rom_at(&self) -> Result<Instruction, Fault> {
        let (rom, next) = (self.here.rom(), self.here.offset().wrapping_add(1));
        let select = |address: Address| Instruction::SelectRom(address.rom() & 7);
        let reachable = |address: Address| {
            let lands_in = select(address).rom_after(self.next_rom);
            address == Address::new(lands_in, next) && lands_in != rom
        };
        let (target, _) = self.address(reachable)?;
        if !reachable(target) {
            return Err(self.fault(format!(
                "`select rom` in ROM {rom} goes on at offset @{next:03o} of another ROM in group {}, but the target is at offset @{:03o} of ROM {}",
                self.next_rom / 8,
                target.offset(),
                target.rom()
            )));
        }
        Ok(select(target))
    }

    fn far(&self, far: Far, relays: &mut Relays) -> Result<Vec<Instruction>, Fault> {
        let rom = self.here.rom();
        if self.next_rom != rom {
            let cause = "this selects its own ROM, and cannot follow a delayed select";
            return Err(self.fault(cause.into()));
        }
        let target = match far {
            Far::ReturnToRom => Address::new(self.number(RomImage::MAX_ROMS as u16 - 1)? as u8, 0),
            _ => self.address(|_| true)?.0,
        };
        let select = || {
            select_between(rom, target.rom()).ok_or_else(|| format!(
                "one delayed select cannot lead from ROM {rom} to ROM {}, as both group and number differ; `far go to` and `far jsb` can",
                target.rom()
            ))
        };
        let select_then = |second| select().map(|select| vec![select, second]);
        let instructions = match far {
            Far::GoTo => relays.jump(rom, target).map(Vec::from),
            Far::Branch => relays.branch(rom, target).map(|branch| vec![branch]),
            Far::Call => relays.call(self.here, target).map(Vec::from),
            Far::Select => select().map(|select| vec![select]),
            Far::SelectThen(make) => select_then(make(target.offset())),
            Far::ReturnToRom | Far::ReturnToRomOf => select_then(Instruction::Return),
        };
        instructions.map_err(|cause| self.fault(cause))
    }
}
