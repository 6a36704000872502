//! Addresses and instructions as text, with the labels of the microcode.

use std::collections::BTreeMap;

use cordic35_chipset::{Address, Board, RomImage, Word};
use cordic35_microcode::{Disassembler, Symbols, instruction_text_on};

pub(crate) struct Labels<'a> {
    board: Board,
    image: &'a RomImage,
    symbols: &'a Symbols,
    by_address: BTreeMap<Address, &'a str>,
}

impl<'a> Labels<'a> {
    pub(crate) fn new(board: Board, image: &'a RomImage, symbols: &'a Symbols) -> Self {
        let labelled = symbols
            .iter()
            .filter_map(|(_, address)| Some((address, symbols.label(address)?)));
        Self {
            board,
            image,
            symbols,
            by_address: labelled.collect(),
        }
    }

    /// The nearest label at or before an address in its ROM, such as `sqrt` or `sqrt+3`.
    pub(crate) fn near(&self, address: Address) -> Option<String> {
        let (labelled, label) = self
            .by_address
            .range(Address::new(address.rom(), 0)..=address)
            .next_back()?;
        Some(match address.offset() - labelled.offset() {
            0 => (*label).to_owned(),
            past => format!("{label}+{past}"),
        })
    }

    /// `0430 (sqrt+3)`
    pub(crate) fn place(&self, address: Address) -> String {
        self.near(address)
            .map_or(address.to_string(), |label| format!("{address} ({label})"))
    }

    pub(crate) fn text(&self, word: Word, address: Address) -> String {
        // The dump shows where a jump leads that follows a delayed select.
        let from_dump = Disassembler::new(self.image, self.board).text(address, self.symbols);
        from_dump
            .filter(|_| self.image.word(address) == Some(word))
            .unwrap_or_else(|| instruction_text_on(self.board, word, address, self.symbols))
    }
}
