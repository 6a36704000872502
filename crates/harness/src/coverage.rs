//! How much of the microcode a run has reached, as a summary and as LCOV.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use cordic35_calculator::{Coverage, Setup};
use cordic35_chipset::{Address, Instruction};
use cordic35_files::printable;
use cordic35_microcode::{Disassembler, Program, assemble_with};

/// A [`Coverage`] set against the source. It prints as one line of counts.
#[derive(Clone, Debug)]
pub struct CoverageReport {
    /// The source, or for a dump, its disassembly.
    program: Program,
    words: Vec<Reached>,
}

#[derive(Clone, Copy, Debug)]
struct Reached {
    address: Address,
    file: usize,
    line: usize,
    ran: bool,
    /// Only for a branch that follows an instruction which can set the carry.
    ways: Option<[bool; 2]>,
}

impl CoverageReport {
    /// A dump has no source, so its lines are those of its disassembly, which is called `listing`.
    pub fn new(setup: &Setup, coverage: &Coverage, listing: &str) -> Self {
        let (image, board) = (setup.image(), setup.model().board());
        let mut program = setup.program().clone();
        if program.sources().is_empty() {
            let source = Disassembler::new(image, board).source(program.symbols());
            let no_includes = |_: &str| Err(String::new());
            program =
                assemble_with(listing, &source, no_includes).expect("a disassembly assembles");
        }
        let instruction = |address| board.decode(image.word(address).unwrap_or_default());
        let words = program.origins().map(|(address, origin)| {
            let before = Address::new(address.rom(), address.offset().wrapping_sub(1));
            let is_branch = matches!(instruction(address), Instruction::Branch(_));
            let is_conditional = is_branch && instruction(before).sets_carry();
            Reached {
                address,
                file: origin.file,
                line: origin.line,
                ran: coverage.ran(address),
                ways: is_conditional.then(|| coverage.ways(address)),
            }
        });
        Self {
            words: words.collect(),
            program,
        }
    }

    /// The conditional branches that have not gone both ways.
    pub fn one_way_branches(&self) -> impl Iterator<Item = Address> {
        let is_one_way = |word: &&Reached| word.ways.is_some_and(|ways| ways != [true; 2]);
        self.words
            .iter()
            .filter(is_one_way)
            .map(|word| word.address)
    }

    /// A tracefile for `genhtml` and for editors. A line counts once if any of its words ran.
    /// A branch's way 0 is the jump, and its way 1 the fall through.
    pub fn lcov(&self) -> String {
        let mut text = String::new();
        for (file, source) in self.program.sources().iter().enumerate() {
            let words = Vec::from_iter(self.words.iter().filter(|word| word.file == file));
            if !words.is_empty() {
                write_record(&mut text, &source.name, &words).expect("a string takes any text");
            }
        }
        text
    }
}

fn write_record(out: &mut String, name: &str, words: &[&Reached]) -> fmt::Result {
    writeln!(out, "TN:\nSF:{}", printable(name).replace('\n', " "))?;
    let (mut lines, mut ways_found, mut ways_hit) = (BTreeMap::new(), 0, 0);
    for word in words {
        *lines.entry(word.line).or_insert(false) |= word.ran;
        for (way, went) in word.ways.into_iter().flatten().enumerate() {
            let count = match (word.ran, went) {
                (false, _) => "-",
                (true, false) => "0",
                (true, true) => "1",
            };
            // A macro's line can hold several branches, which their addresses tell apart.
            writeln!(
                out,
                "BRDA:{},{},{way},{count}",
                word.line,
                word.address.linear()
            )?;
            (ways_found, ways_hit) = (ways_found + 1, ways_hit + usize::from(went));
        }
    }
    writeln!(out, "BRF:{ways_found}\nBRH:{ways_hit}")?;
    for (line, &ran) in &lines {
        writeln!(out, "DA:{line},{}", u8::from(ran))?;
    }
    let lines_hit = lines.values().filter(|&&ran| ran).count();
    writeln!(out, "LF:{}\nLH:{lines_hit}\nend_of_record", lines.len())
}

impl fmt::Display for CoverageReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ran = self.words.iter().filter(|word| word.ran).count();
        let branches = self.words.iter().filter(|word| word.ways.is_some()).count();
        let both_ways = branches - self.one_way_branches().count();
        write!(
            f,
            "{ran} of {} words ran, and {both_ways} of {branches} branches went both ways",
            self.words.len()
        )
    }
}
