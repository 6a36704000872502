//! Microcode as lines to read: its source, or a disassembly.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use cordic35_calculator::Setup;
use cordic35_chipset::Address;
use cordic35_files::read_text;
use cordic35_microcode::{Disassembler, LoadError, Program, Symbols, assemble_text};

/// One line of a listing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Row {
    /// The name of the file that the following lines are from.
    File(String),
    /// A line, with the address of the word that it assembles to.
    Line(String, Option<Address>),
    /// What is wrong with the line above, and at which column.
    Fault(String, Option<usize>),
}

/// All the files of a program, one after another.
#[derive(Clone, Debug, Default)]
pub struct Listing {
    rows: Vec<Row>,
    row_of: HashMap<Address, usize>,
}

impl Listing {
    /// `symbols` are all the labels and comments in force, and `own` are the user's among them.
    pub(crate) fn of(setup: &Setup, symbols: &Symbols, own: &Symbols) -> Self {
        if !setup.program().sources().is_empty() {
            return Self::of_program(setup.program(), own, symbols);
        }
        let source = Disassembler::new(setup.image(), setup.model().board()).source(symbols);
        // Drop the disassembly's comments: a listing shows addresses and users' comments itself.
        let code = source
            .lines()
            .filter(|line| !line.trim_start().starts_with(';'));
        let lines = code.map(|line| line.split(';').next().unwrap_or(line).trim_end());
        let assembled = assemble_text("disassembly", &lines.collect::<Vec<_>>().join("\n"));
        let assembled = assembled.expect("a disassembly assembles");
        Self::of_program(&assembled, &Symbols::default(), symbols)
    }

    /// The source, with the labels of `added` and the comments of `commented` written into it.
    fn of_program(program: &Program, added: &Symbols, commented: &Symbols) -> Self {
        let mut words_of_line: HashMap<_, Vec<Address>> = HashMap::new();
        for (address, origin) in program.origins() {
            words_of_line
                .entry((origin.file, origin.line))
                .or_default()
                .push(address);
        }
        let lines = program
            .sources()
            .iter()
            .flat_map(|source| source.text.lines());
        let written: HashSet<_> = lines
            .filter_map(|line| Some(line.split_once(':')?.0.trim().to_ascii_lowercase()))
            .collect();
        let (mut listing, mut previous) = (Self::default(), 0);
        for (file, source) in program.sources().iter().enumerate() {
            listing.rows.push(Row::File(source.name.clone()));
            for (line, text) in (1..).zip(source.text.lines()) {
                let mut text = expand_tabs(text);
                let words = words_of_line
                    .get(&(file, line))
                    .map_or(&[][..], Vec::as_slice);
                for &address in words {
                    let in_source = |label: &String| written.contains(&label.to_ascii_lowercase());
                    let new = added
                        .labels(address)
                        .iter()
                        .filter(|label| !in_source(label));
                    listing
                        .rows
                        .extend(new.map(|label| Row::Line(format!("{label}:"), None)));
                    text.extend(
                        commented
                            .comment(address)
                            .map(|comment| format!("  ; {comment}")),
                    );
                }
                // A far jump also puts words in other ROMs. Show the address that comes next
                // after the previous line's.
                let first = words
                    .iter()
                    .min_by_key(|word| word.linear().wrapping_sub(previous));
                previous = first.map_or(previous, |address| address.linear());
                let row = listing.rows.len();
                listing
                    .row_of
                    .extend(words.iter().map(|&address| (address, row)));
                listing.rows.push(Row::Line(text, first.copied()));
            }
        }
        listing
    }

    /// The files that failed to assemble, with each fault under its line.
    pub fn of_faults(error: &LoadError) -> Self {
        let faults: Vec<_> = error
            .diagnostics()
            .iter()
            .map(|diagnostic| &diagnostic.error)
            .collect();
        let mut rows = Vec::new();
        for fault in &faults {
            let heading = Row::File(fault.file.clone());
            if rows.contains(&heading) {
                continue;
            }
            rows.push(heading);
            let text = read_text(Path::new(&fault.file), Symbols::FILE_LIMIT).unwrap_or_default();
            let lines: Vec<_> = text.lines().collect();
            // Line 0 stands for the file as a whole.
            for line in 0..=lines.len() {
                rows.extend(
                    line.checked_sub(1)
                        .map(|index| Row::Line(expand_tabs(lines[index]), None)),
                );
                let here = faults.iter().filter(|other| {
                    other.file == fault.file && other.line.unwrap_or(0).min(lines.len()) == line
                });
                rows.extend(here.map(|fault| Row::Fault(fault.cause.clone(), fault.column)));
            }
        }
        Self {
            rows,
            row_of: HashMap::new(),
        }
    }

    /// Every row.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The row that a word was assembled from.
    pub fn row_of(&self, address: Address) -> Option<usize> {
        self.row_of.get(&address).copied()
    }

    /// The first row from `start` on, and then from the top, that has `text` in any case.
    pub fn find(&self, text: &str, start: usize) -> Option<usize> {
        let wanted = text.to_lowercase();
        let has_it = |&index: &usize| match &self.rows[index] {
            Row::Line(line, address) => {
                line.to_lowercase().contains(&wanted)
                    || address.is_some_and(|address| address.to_string() == wanted)
            }
            Row::File(other) | Row::Fault(other, _) => other.to_lowercase().contains(&wanted),
        };
        (start..self.rows.len())
            .chain(0..start.min(self.rows.len()))
            .find(has_it)
    }
}

fn expand_tabs(line: &str) -> String {
    line.replace('\t', "        ")
}
