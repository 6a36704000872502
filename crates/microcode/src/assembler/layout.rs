//! What the first pass finds: the place of each statement and label, and the faults on the way.

use std::collections::BTreeMap;

use cordic35_chipset::{Address, RomImage};
use cordic35_files::{InputError, quoted};

use super::fault::{Fault, suggestion};
use super::lexer::Token;
use super::syntax::{Statement, Value};
use crate::{Diagnostic, Origin, SourceFile};

const MOST_DIAGNOSTICS: usize = 25;
const ROM_SIZE: usize = RomImage::WORDS_PER_ROM;

/// Where a statement was written.
#[derive(Clone)]
pub(super) struct Site {
    /// For a macro's statement, the line that uses the macro.
    pub(super) origin: Origin,
    pub(super) in_macro: Option<InMacro>,
}

#[derive(Clone, Copy)]
pub(super) struct InMacro {
    /// Where the macro's name stands in the line that uses it.
    pub(super) column: usize,
    /// The file and line of the statement in the macro's body.
    pub(super) body: (usize, usize),
}

impl Site {
    /// The file and line that hold the statement's own text.
    pub(super) fn written_at(&self) -> (usize, usize) {
        let own = (self.origin.file, self.origin.line);
        self.in_macro.map_or(own, |in_macro| in_macro.body)
    }
}

pub(super) struct Label {
    pub(super) name: String,
    pub(super) address: Address,
    defined_at: (usize, usize),
}

/// The result of the first pass. The keys of its maps of names are in lower case.
#[derive(Default)]
pub(super) struct Layout {
    pub(super) sources: Vec<SourceFile>,
    /// Each filled word. The statement is `None` in the second word of a far jump, and for a faulty
    /// line, which still takes a word so that the addresses of later lines stay right.
    pub(super) words: BTreeMap<Address, (Site, Option<Statement>)>,
    pub(super) labels: Vec<Label>,
    /// Indices into `labels`: a name may recur, once in each ROM.
    label_names: BTreeMap<String, Vec<usize>>,
    pub(super) constants: BTreeMap<String, i64>,
    pub(super) errors: Vec<Diagnostic>,
    pub(super) warnings: Vec<Diagnostic>,
    /// Set by a fault after which no further one would mean anything.
    pub(super) abandoned: bool,
    /// Set by the first `.rom`: labels are local to a ROM, and code does not run on into the next.
    has_rom_directive: bool,
    rom: usize,
    /// The offset of each ROM's next word. It is above 255 once the ROM is full.
    next_offsets: [usize; RomImage::MAX_ROMS],
}

impl Layout {
    pub(super) fn report(&mut self, site: &Site, fault: Fault) {
        if !self.has_given_up() {
            self.errors.push(self.diagnostic(site, fault));
        }
    }

    pub(super) fn warn(&mut self, site: &Site, fault: Fault) {
        if self.warnings.len() < MOST_DIAGNOSTICS {
            self.warnings.push(self.diagnostic(site, fault));
        }
    }

    pub(super) fn has_given_up(&self) -> bool {
        self.abandoned || self.errors.len() >= MOST_DIAGNOSTICS
    }

    fn diagnostic(&self, site: &Site, fault: Fault) -> Diagnostic {
        let (file, line) = (&self.sources[site.origin.file], site.origin.line);
        let (column, cause) = match site.in_macro {
            None => (fault.column, fault.cause),
            Some(InMacro { column, body }) => (
                column,
                format!(
                    "{} (in the macro at {})",
                    fault.cause,
                    self.file_and_line(body)
                ),
            ),
        };
        Diagnostic {
            error: InputError::new(&file.name, cause).at(line, column),
            source_line: file.text.lines().nth(line - 1).map(str::to_owned),
            remedy: None,
        }
    }

    fn file_and_line(&self, (file, line): (usize, usize)) -> String {
        format!("{}:{line}", self.sources[file].name)
    }

    /// After a ROM's last word the address wraps, as the program counter does.
    fn here(&self) -> Address {
        Address::new(self.rom as u8, self.next_offsets[self.rom] as u8)
    }

    pub(super) fn move_to_rom(&mut self, rom: usize) {
        (self.rom, self.has_rom_directive) = (rom, true);
    }

    /// Obeys `.org`: `place` is an offset in the current ROM, or else an address.
    pub(super) fn move_to(&mut self, place: usize) {
        if place >= ROM_SIZE || !self.has_rom_directive {
            self.rom = place / ROM_SIZE;
        }
        self.next_offsets[self.rom] = place % ROM_SIZE;
    }

    /// The labels of this name: at most one in each ROM.
    fn labels_named(&self, name: &Token) -> impl Iterator<Item = &Label> {
        let indices = self.label_names.get(&name.key()).into_iter().flatten();
        indices.map(|&index| &self.labels[index])
    }

    pub(super) fn define_label(&mut self, label: &Token, site: &Site) -> Result<(), Fault> {
        let address = self.here();
        if self.constants.contains_key(&label.key()) {
            return Err(label.fault(format!("{} is already a constant", quoted(&label.text))));
        }
        let clashes =
            |other: &&Label| !self.has_rom_directive || other.address.rom() == address.rom();
        if let Some(first) = self.labels_named(label).find(clashes) {
            return Err(label.fault(format!(
                "the label {} is already defined at {}",
                quoted(&label.text),
                self.file_and_line(first.defined_at)
            )));
        }
        let namesakes = self.label_names.entry(label.key()).or_default();
        namesakes.push(self.labels.len());
        self.labels.push(Label {
            name: label.text.clone(),
            address,
            defined_at: (site.origin.file, site.origin.line),
        });
        Ok(())
    }

    pub(super) fn define_constant(&mut self, name: &Token, value: i64) -> Result<(), Fault> {
        let key = name.key();
        if self.constants.contains_key(&key) || self.label_names.contains_key(&key) {
            return Err(name.fault(format!("{} is already defined", quoted(&name.text))));
        }
        self.constants.insert(key, value);
        Ok(())
    }

    /// Gives a statement its one or two words.
    pub(super) fn place(
        &mut self,
        first: &Token,
        statement: Statement,
        site: &Site,
    ) -> Result<(), Fault> {
        let (rom, takes_two) = (self.rom, statement.meaning.takes_two_words());
        self.place_word(first, Some(statement), site)?;
        if takes_two && self.rom != rom {
            return Err(first.fault(format!(
                "this takes two words, and ROM {rom} has only one left"
            )));
        } else if takes_two {
            self.place_word(first, None, site)?;
        }
        Ok(())
    }

    /// Fills the next word. Of the words that overflow a ROM, only the first is reported.
    pub(super) fn place_word(
        &mut self,
        first: &Token,
        statement: Option<Statement>,
        site: &Site,
    ) -> Result<(), Fault> {
        let (address, offset) = (self.here(), self.next_offsets[self.rom]);
        self.next_offsets[self.rom] += 1;
        if offset == ROM_SIZE {
            return Err(first.fault(format!(
                "ROM {} overflows: it holds {ROM_SIZE} words, and this is the first that does not fit",
                self.rom
            )));
        } else if offset > ROM_SIZE {
            return Ok(());
        }
        if offset == ROM_SIZE - 1 && !self.has_rom_directive && self.rom + 1 < RomImage::MAX_ROMS {
            self.rom += 1;
            self.next_offsets[self.rom] = 0;
        }
        if let Some((other, _)) = self.words.get(&address) {
            return Err(first.fault(format!(
                "address {address} is already filled by {}",
                self.file_and_line((other.origin.file, other.origin.line))
            )));
        }
        self.words.insert(address, (site.clone(), statement));
        Ok(())
    }

    /// The value, and whether a label went into it.
    ///
    /// Where several ROMs have a label of one name, the one whose address `suits` is taken.
    pub(super) fn evaluate(
        &self,
        value: &Value,
        suits: impl Fn(Address) -> bool,
    ) -> Result<(i64, bool), Fault> {
        let mut labelled = false;
        let number = value.evaluate(|name| {
            if let Some(&constant) = self.constants.get(&name.key()) {
                return Ok(constant);
            }
            labelled = true;
            let addresses: Vec<_> = self.labels_named(name).map(|label| label.address).collect();
            let suitable: Vec<_> = addresses.iter().filter(|&&at| suits(at)).collect();
            match (suitable.as_slice(), addresses.first()) {
                (&[address], _) | (&[], Some(address)) => Ok(address.linear() as i64),
                ([], None) => {
                    let names = self.label_names.keys().chain(self.constants.keys());
                    let hint = suggestion(&name.key(), names);
                    Err(name.fault(format!("{} is not defined{hint}", quoted(&name.text))))
                }
                ([one, other, ..], _) => Err(name.fault(format!(
                    "{} could be the label in ROM {} or in ROM {}; rename one, or select the ROM by number",
                    quoted(&name.text),
                    one.rom(),
                    other.rom()
                ))),
            }
        })?;
        Ok((number, labelled))
    }
}
