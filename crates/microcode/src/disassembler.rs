//! Words back to source.

use cordic35_chipset::{Address, Instruction, RomImage, Word};

use crate::Symbols;
use crate::notation::spell;

/// One word as source, with a jump's target named if `symbols` has a label for it.
///
/// A word that no spelling would assemble back to is written with `.word`.
pub fn instruction_text(word: Word, address: Address, symbols: &Symbols) -> String {
    let instruction = Instruction::decode(word);
    let label = jump_target(word, address).and_then(|target| symbols.label(target));
    let place = |offset: u8| label.map_or_else(|| format!("@{offset:03o}"), str::to_owned);
    let text = match (instruction, label) {
        _ if instruction.encode() != word => None,
        (Instruction::Call(offset), _) => Some(format!("jsb {}", place(offset))),
        (Instruction::Branch(offset), _) => Some(format!("go to {}", place(offset))),
        (Instruction::SelectRom(_), Some(label)) => Some(format!("select rom go to {label}")),
        _ => spell(instruction),
    };
    text.unwrap_or_else(|| format!(".word @{word}"))
}

/// Source that assembles to exactly `image`. Targets that `symbols` does not name get labels.
pub fn disassemble(image: &RomImage, symbols: &Symbols) -> String {
    let symbols = labels_for(image, symbols);
    let mut source = String::from("        .arch classic\n");
    let mut previous = Instruction::NoOperation;
    for (address, word) in image.iter() {
        if address.offset() == 0 {
            source += &format!("\n        .rom {}\n\n", address.rom());
            previous = Instruction::NoOperation;
        }
        for label in symbols.labels(address) {
            source += &format!("{label}:\n");
        }
        let instruction = Instruction::decode(word);
        let prefix = match (previous, instruction) {
            (Instruction::Arithmetic(operation, _), Instruction::Branch(_))
                if operation.sets_carry() && !operation.is_test() =>
            {
                "if no carry "
            }
            (_, Instruction::Branch(_)) if previous.sets_carry() => "  then ",
            _ => "",
        };
        let text = prefix.to_owned() + &instruction_text(word, address, &symbols);
        source += &format!("        {text:<31} ; {address}:{word}\n");
        previous = instruction;
    }
    source
}

fn labels_for(image: &RomImage, given: &Symbols) -> Symbols {
    let in_image = |address: &Address| image.word(*address).is_some();
    let mut symbols = Symbols::default();
    for (label, address) in given.iter().filter(|(_, address)| in_image(address)) {
        symbols.insert_renaming(label.to_owned(), address);
    }
    let targets = image
        .iter()
        .filter_map(|(address, word)| jump_target(word, address));
    for target in targets.filter(in_image) {
        if symbols.label(target).is_none() {
            symbols.insert_renaming(format!("l{target}"), target);
        }
    }
    symbols
}

/// Where a call, a branch or a `select rom` at `address` leads.
pub fn jump_target(word: Word, address: Address) -> Option<Address> {
    match Instruction::decode(word) {
        Instruction::Call(offset) | Instruction::Branch(offset) => {
            Some(Address::new(address.rom(), offset))
        }
        Instruction::SelectRom(rom) if rom != address.rom() => {
            Some(Address::new(rom, address.offset().wrapping_add(1)))
        }
        _ => None,
    }
}
