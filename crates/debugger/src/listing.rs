//! Microcode as lines to read: its source, or a disassembly.

use std::collections::HashMap;
use std::path::Path;

use cordic35_chipset::Address;
use cordic35_files::read_text;
use cordic35_microcode::{LoadError, Program, Symbols, assemble_text, disassemble};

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
    pub(crate) fn of_program(program: &Program) -> Self {
        if program.sources().is_empty() {
            let source = disassemble(program.image(), program.symbols());
            // Its comments give only addresses, which a listing has anyway.
            let lines = source
                .lines()
                .map(|line| line.split(';').next().unwrap_or(line).trim_end());
            let assembled = assemble_text("disassembly", &lines.collect::<Vec<_>>().join("\n"));
            return Self::of_program(&assembled.expect("a disassembly assembles"));
        }
        let addresses: HashMap<_, _> = program
            .origins()
            .map(|(address, origin)| ((origin.file, origin.line), address))
            .collect();
        let mut listing = Self::default();
        for (file, source) in program.sources().iter().enumerate() {
            listing.rows.push(Row::File(source.name.clone()));
            for (line, text) in (1..).zip(source.text.lines()) {
                let address = addresses.get(&(file, line)).copied();
                listing
                    .row_of
                    .extend(address.map(|address| (address, listing.rows.len())));
                listing.rows.push(Row::Line(expand_tabs(text), address));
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
