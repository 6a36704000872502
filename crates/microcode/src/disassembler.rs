//! Words back to source.

use cordic35_chipset::{Address, Board, Instruction, RomImage, Word};

use crate::Symbols;
use crate::notation::spell;

/// One word as source, with a jump's target named if `symbols` has a label for it.
///
/// A word that no spelling would assemble back to is written with `.word`.
pub fn instruction_text(word: Word, address: Address, symbols: &Symbols) -> String {
    instruction_text_on(Board::default(), word, address, symbols)
}

/// As [`instruction_text`], on any board. Only a [`Disassembler`] knows where a jump leads that
/// follows a delayed select.
pub fn instruction_text_on(
    board: Board,
    word: Word,
    address: Address,
    symbols: &Symbols,
) -> String {
    let target = jump_target(word, address);
    text(board, word, target.and_then(|at| symbols.label(at)))
}

/// Source that assembles to exactly `image`, as the HP-35's chips would read it.
#[deprecated(note = "use `Disassembler::source`, which knows the later boards too")]
pub fn disassemble(image: &RomImage, symbols: &Symbols) -> String {
    Disassembler::new(image, Board::default()).source(symbols)
}

/// Where a call, a branch or a `select rom` at `address` leads, if no delayed select is pending.
pub fn jump_target(word: Word, address: Address) -> Option<Address> {
    target_in(address.rom(), word, address)
}

/// Where a jump leads. `next_rom` is its own ROM, or the one that a delayed select before it chose.
fn target_in(next_rom: u8, word: Word, address: Address) -> Option<Address> {
    match Instruction::decode(word) {
        Instruction::Call(offset) | Instruction::Branch(offset) => {
            Some(Address::new(next_rom, offset))
        }
        select @ Instruction::SelectRom(_) => {
            let rom = select.rom_after(next_rom);
            (rom != address.rom()).then(|| Address::new(rom, address.offset().wrapping_add(1)))
        }
        _ => None,
    }
}

/// One word as source. `target` is the label of the place that it jumps to, if that has one.
fn text(board: Board, word: Word, target: Option<&str>) -> String {
    let instruction = board.decode(word);
    let place = |offset: u8| target.map_or_else(|| format!("@{offset:03o}"), str::to_owned);
    let text = match (instruction, target) {
        _ if instruction.encode() != word => None,
        (Instruction::Call(offset), _) => Some(format!("jsb {}", place(offset))),
        (Instruction::Branch(offset), _) => Some(format!("go to {}", place(offset))),
        (Instruction::SelectRom(_), Some(label)) => Some(format!("select rom go to {label}")),
        _ => spell(instruction),
    };
    text.unwrap_or_else(|| format!(".word @{word}"))
}

/// Reads an image as a board would, following each delayed select to the jump after it.
#[derive(Clone, Copy, Debug)]
pub struct Disassembler<'a> {
    image: &'a RomImage,
    board: Board,
}

impl<'a> Disassembler<'a> {
    /// For `image` on `board`.
    pub fn new(image: &'a RomImage, board: Board) -> Self {
        Self { image, board }
    }

    /// The word at `address` as source; `None` outside the image.
    pub fn text(&self, address: Address, symbols: &Symbols) -> Option<String> {
        let target = self.jump_target(address).and_then(|at| symbols.label(at));
        Some(text(self.board, self.image.word(address)?, target))
    }

    /// Where the call, branch or `select rom` at `address` leads.
    pub fn jump_target(&self, address: Address) -> Option<Address> {
        let delayed = Some(self.before(address)).filter(|before| before.is_delayed_select());
        let next_rom = delayed.map_or(address.rom(), |select| select.rom_after(address.rom()));
        target_in(next_rom, self.image.word(address)?, address)
    }

    /// Source that assembles to exactly the image. Targets that `symbols` does not name get labels.
    pub fn source(&self, symbols: &Symbols) -> String {
        let (given, symbols) = (symbols, self.labels(symbols));
        let mut source = String::from("        .arch classic\n");
        for (address, word) in self.image.iter() {
            if address.offset() == 0 {
                source += &format!("\n        .rom {}\n\n", address.rom());
            }
            for label in symbols.labels(address) {
                source += &format!("{label}:\n");
            }
            for line in given.comment(address).into_iter().flat_map(str::lines) {
                source += &format!("        ; {}\n", line.replace(char::is_control, " "));
            }
            let prefix = match (self.before(address), self.board.decode(word)) {
                (Instruction::Arithmetic(operation, _), Instruction::Branch(_))
                    if operation.sets_carry() && !operation.is_test() =>
                {
                    "if no carry "
                }
                (before, Instruction::Branch(_)) if before.sets_carry() => "  then ",
                _ => "",
            };
            let text = prefix.to_owned() + &self.text(address, &symbols).unwrap_or_default();
            source += &format!("        {text:<31} ; {address}:{word}\n");
        }
        source
    }

    /// The instruction above `address` in its ROM.
    fn before(&self, address: Address) -> Instruction {
        let offset = address.offset().checked_sub(1);
        let word = offset.and_then(|offset| self.image.word(Address::new(address.rom(), offset)));
        self.board.decode(word.unwrap_or(Word::NO_OPERATION))
    }

    /// The given labels that lie inside the image, and one such as `l0123` for every other target.
    fn labels(&self, given: &Symbols) -> Symbols {
        let in_image = |address: &Address| self.image.word(*address).is_some();
        let mut symbols = Symbols::default();
        for (label, address) in given.iter().filter(|(_, address)| in_image(address)) {
            symbols.insert_renaming(label.to_owned(), address);
        }
        let targets = self.image.iter().filter_map(|(at, _)| self.jump_target(at));
        for target in targets.filter(in_image) {
            if symbols.label(target).is_none() {
                symbols.insert_renaming(format!("l{target}"), target);
            }
        }
        symbols
    }
}
