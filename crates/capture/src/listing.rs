//! The instructions that a capture shows running, and the keys that were pressed.

use std::io::{self, Write};

use cordic35_calculator::{Model, Setup};
use cordic35_chipset::{Address, Instruction, KeyCode, Word};
use cordic35_files::{InputError, printable};
use cordic35_microcode::{KnownRom, Symbols};

use crate::check::{Fetch, Fetches, Follower, Sightings};
use crate::identify::Prior;
use crate::labels::Labels;
use crate::line::Line;
use crate::recording::Recording;

struct Listing<'a> {
    labels: Labels<'a>,
    symbols: &'a Symbols,
    /// For instructions whose ROM is unknown.
    no_labels: Labels<'a>,
    model: Model,
    sightings: Sightings,
    /// Each key's name and code, and the word that read it.
    keys: Vec<(String, Option<u8>, u64)>,
}

impl Recording {
    /// Writes a line for each instruction, at the word in which it executes, and then the keys.
    ///
    /// The instructions come from the capture. If it fits the microcode of `setup`, that gives the
    /// labels, and stands in for IA or IS where one was not recorded.
    pub fn write_listing(&self, setup: &Setup, out: &mut impl Write) -> io::Result<()> {
        let has = [Line::Ia, Line::Is].map(|line| self.words.has(line));
        if has == [false; 2] {
            let cause = format!("instructions need IA or IS, and {}", self.words.has_only());
            return Err(io::Error::other(InputError::new(&self.name, cause)));
        }
        let sightings = Sightings::on_likely_board(&self.words, setup).map_err(io::Error::other)?;
        let is_followed = has != [true; 2]
            && self
                .check(setup)
                .map_err(io::Error::other)?
                .failure
                .is_none();
        let fits = is_followed || sightings.fit(setup.image());
        let unlabelled = Symbols::default();
        let symbols = if fits {
            setup.program().symbols()
        } else {
            &unlabelled
        };
        let known = KnownRom::fit(&sightings.words()).into_iter().next();
        let known = known.filter(|fit| !fits && fit.agreeing > fit.differing);
        let mut listing = Listing {
            labels: Labels::new(sightings.board, setup.image(), symbols),
            no_labels: Labels::new(sightings.board, setup.image(), &unlabelled),
            symbols,
            model: known
                .and_then(|fit| Model::builtin(fit.known.model))
                .unwrap_or(setup.model().clone()),
            sightings,
            keys: Vec::new(),
        };
        if !fits {
            writeln!(
                out,
                "# no labels: this is other microcode; give its dump or source with {}",
                self.setting_names.dump
            )?;
        }
        let mut follower = is_followed.then(|| Follower::new(&self.words, setup));
        let (mut fetches, mut executing) = (Fetches::new(listing.sightings.board), None);
        let mut rows = self.words.rows();
        while let Some(row) = rows.next().transpose().map_err(io::Error::other)? {
            let mut fetch = fetches.next(&row);
            if let Some(&rom) = listing.sightings.rom_of_stretch.get(&fetch.stretch) {
                fetch.roms = 1 << rom;
            }
            if let Some(follower) = &mut follower {
                follower.step(&row, None, &rows).map_err(io::Error::other)?;
                if let Some((address, word)) = follower.fetched() {
                    (fetch.roms, fetch.offset, fetch.word) =
                        (1 << address.rom(), Some(address.offset()), Some(word));
                }
            }
            match (executing.replace(fetch), row.prior) {
                (Some(executed), Prior::Word) => {
                    listing.write(row.word, executed, fetch.offset, out)?;
                }
                (Some(_), Prior::Gap) => writeln!(out, "# the capture has a gap")?,
                (Some(_), Prior::Reset) => writeln!(out, "# the machine is reset")?,
                (None, _) => {}
            }
        }
        listing.write_keys(out)
    }
}

impl Listing<'_> {
    /// `sent` is the offset on IA in the same word, which after a key jump is the key's code.
    fn write(
        &mut self,
        number: u64,
        executed: Fetch,
        sent: Option<u8>,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let address = executed.address();
        let place = match (address, executed.offset) {
            (Some(address), _) => address.to_string(),
            (None, Some(offset)) => format!("?{offset:03o}"),
            (None, None) => "????".to_owned(),
        };
        let label = address.and_then(|address| self.symbols.label(address));
        let label = label.map_or(String::new(), |label| format!("{label}:"));
        let text = |word: Word| match address {
            Some(address) => self.labels.text(word, address),
            None => self.no_labels.text(word, Address::default()),
        };
        let mut text = executed.word.map_or("-".to_owned(), text);
        if executed.word.map(Instruction::decode) == Some(Instruction::KeyJump) {
            let key = sent.and_then(KeyCode::new);
            let name = key.map_or("?".to_owned(), |key| self.model.key_name(key));
            text = format!("{text:32} key {name}");
            self.keys.push((name, sent, number));
        }
        writeln!(
            out,
            "{}",
            printable(&format!("{number:6}  {place}  {label:20} {text}"))
        )
    }

    fn write_keys(&self, out: &mut impl Write) -> io::Result<()> {
        for (name, code, word) in &self.keys {
            let code = code.map_or("unknown".to_owned(), |code| format!("{code:03o}"));
            writeln!(
                out,
                "# key {}, code {code}, read in word {word}",
                printable(name)
            )?;
        }
        let names: Vec<_> = self.keys.iter().map(|(name, ..)| name.as_str()).collect();
        let names = if names.is_empty() {
            "none".to_owned()
        } else {
            names.join(" ")
        };
        writeln!(out, "# keys: {}", printable(&names))
    }
}
