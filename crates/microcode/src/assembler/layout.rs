//! The first pass: follows includes, obeys directives and gives every instruction its address.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use cordic35_chipset::{Address, RomImage};
use cordic35_files::InputError;

use super::lexer::{self, Kind, Token};
use super::syntax::{self, Statement, Value};
use super::{Fault, suggestion};
use crate::error::quoted;
use crate::{Diagnostic, FILE_LIMIT, Origin, SourceFile};

const MOST_ERRORS: usize = 25;
const MOST_INCLUDES: usize = 1000;
const DEEPEST_INCLUDE: usize = 32;
const ROM_SIZE: usize = RomImage::WORDS_PER_ROM;
const DIRECTIVES: [&str; 7] = [
    ".arch", ".equ", ".include", ".org", ".rom", ".symtab", ".word",
];

pub(super) struct Label {
    pub(super) name: String,
    pub(super) address: Address,
    origin: Origin,
}

/// What the first pass finds. Names are keyed in lower case.
#[derive(Default)]
pub(super) struct Layout {
    pub(super) sources: Vec<SourceFile>,
    /// A faulty line keeps its place, so that it does not put later lines out of step.
    pub(super) words: BTreeMap<Address, (Origin, Option<Statement>)>,
    pub(super) labels: Vec<Label>,
    /// Indices into `labels`: a name may recur, once in each ROM.
    pub(super) label_names: BTreeMap<String, Vec<usize>>,
    pub(super) constants: BTreeMap<String, i64>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Layout {
    pub(super) fn report(&mut self, origin: &Origin, fault: Fault) {
        if !self.has_given_up() {
            let file = &self.sources[origin.file];
            self.diagnostics.push(Diagnostic {
                error: InputError::new(&file.name, fault.cause).at(origin.line, fault.column),
                source_line: file.text.lines().nth(origin.line - 1).map(str::to_owned),
            });
        }
    }

    pub(super) fn has_given_up(&self) -> bool {
        self.diagnostics.len() >= MOST_ERRORS
    }

    fn place(&self, origin: &Origin) -> String {
        format!("{}:{}", self.sources[origin.file].name, origin.line)
    }
}

type Include<'a> = &'a mut dyn FnMut(&str) -> Result<String, String>;

struct Reader<'a> {
    layout: Layout,
    include: Include<'a>,
    /// The files being read, outermost first.
    open_files: Vec<usize>,
    includes: usize,
    included_bytes: u64,
    /// Set by the first `.rom`: labels are local to a ROM, and code does not run on into the next.
    by_rom: bool,
    rom: usize,
    /// Where each ROM goes on. Past 255 once the ROM is full.
    next_offsets: [usize; RomImage::MAX_ROMS],
    /// One entry for each open `.if`: whether its lines count, and where it is.
    conditions: Vec<(bool, Origin)>,
}

pub(super) fn lay_out(name: &str, text: &str, include: Include<'_>) -> Layout {
    let mut reader = Reader {
        layout: Layout::default(),
        include,
        open_files: Vec::new(),
        includes: 0,
        included_bytes: 0,
        by_rom: false,
        rom: 0,
        next_offsets: [0; RomImage::MAX_ROMS],
        conditions: Vec::new(),
    };
    reader.layout.sources.push(SourceFile {
        name: name.to_owned(),
        text: text.into(),
    });
    reader.read_file(0);
    for (_, origin) in &reader.conditions {
        reader
            .layout
            .report(origin, Fault::new(1, "this condition has no `.endif`"));
    }
    reader.layout
}

impl Reader<'_> {
    fn read_file(&mut self, file: usize) {
        self.open_files.push(file);
        let text = Arc::clone(&self.layout.sources[file].text);
        for (line, text) in (1..).zip(text.lines()) {
            if self.layout.has_given_up() {
                break;
            }
            let mut origin = Origin {
                file,
                line,
                comment: String::new(),
            };
            let outcome = lexer::split(text).and_then(|(tokens, comment)| {
                comment.clone_into(&mut origin.comment);
                self.read_line(&tokens, &origin)
            });
            if let Err(fault) = outcome {
                self.layout.report(&origin, fault);
            }
        }
        self.open_files.pop();
    }

    fn read_line(&mut self, tokens: &[Token], origin: &Origin) -> Result<(), Fault> {
        if self.follow_condition(tokens, origin)? || self.is_skipping() {
            return Ok(());
        }
        let (labels, tokens) = syntax::split_labels(tokens);
        for label in labels {
            if let Err(fault) = self.define_label(label, origin) {
                self.layout.report(origin, fault);
            }
        }
        let Some(first) = tokens.first() else {
            return Ok(());
        };
        if let Some(statement) = syntax::recognise(tokens) {
            return self.place_word(first, Some(statement), origin);
        }
        if let Some((directive, arguments)) = syntax::directive(tokens) {
            return self.obey(directive, &arguments);
        }
        self.place_word(first, None, origin)?;
        Err(syntax::unknown_instruction(first, tokens))
    }

    fn is_skipping(&self) -> bool {
        self.conditions.iter().any(|(holds, _)| !holds)
    }

    /// Whether the line was part of an `.if`, `.else`, `.endif`.
    fn follow_condition(&mut self, tokens: &[Token], origin: &Origin) -> Result<bool, Fault> {
        let Some((word, arguments)) = tokens.split_first() else {
            return Ok(false);
        };
        let unmatched = || word.fault(format!("`{}` has no `.if`", word.text));
        let holds = match (word.key().as_str(), arguments) {
            (".else", []) => !self.conditions.pop().ok_or_else(unmatched)?.0,
            (".endif", []) => return self.conditions.pop().map(|_| true).ok_or_else(unmatched),
            (".ifdef", [name]) => self.layout.constants.contains_key(&name.key()),
            (".ifndef", [name]) => !self.layout.constants.contains_key(&name.key()),
            (".if", _) => !self.is_skipping() && self.value(word, arguments)? != 0,
            _ => return Ok(false),
        };
        if self.conditions.len() == DEEPEST_INCLUDE {
            return Err(word.fault("conditions are nested too deeply"));
        }
        self.conditions.push((holds, origin.clone()));
        Ok(true)
    }

    /// After a ROM's last word the address wraps, as the program counter does.
    fn here(&self) -> Address {
        Address::new(self.rom as u8, self.next_offsets[self.rom] as u8)
    }

    fn define_label(&mut self, label: &Token, origin: &Origin) -> Result<(), Fault> {
        let address = self.here();
        let layout = &mut self.layout;
        if layout.constants.contains_key(&label.key()) {
            return Err(label.fault(format!("{} is already a constant", quoted(&label.text))));
        }
        let namesakes = layout.label_names.get(&label.key()).into_iter().flatten();
        let mut namesakes = namesakes.map(|&index| &layout.labels[index]);
        if let Some(first) =
            namesakes.find(|other| !self.by_rom || other.address.rom() == address.rom())
        {
            return Err(label.fault(format!(
                "the label {} is already defined at {}",
                quoted(&label.text),
                layout.place(&first.origin)
            )));
        }
        layout
            .label_names
            .entry(label.key())
            .or_default()
            .push(layout.labels.len());
        let origin = Origin {
            comment: String::new(),
            ..*origin
        };
        layout.labels.push(Label {
            name: label.text.clone(),
            address,
            origin,
        });
        Ok(())
    }

    fn place_word(
        &mut self,
        first: &Token,
        statement: Option<Statement>,
        origin: &Origin,
    ) -> Result<(), Fault> {
        let (address, offset) = (self.here(), self.next_offsets[self.rom]);
        self.next_offsets[self.rom] += 1;
        if offset == ROM_SIZE {
            return Err(first.fault(format!("ROM {} overflows: it holds {ROM_SIZE} words, and this is the first that does not fit", self.rom)));
        } else if offset > ROM_SIZE {
            return Ok(());
        }
        if offset == ROM_SIZE - 1 && !self.by_rom && self.rom + 1 < RomImage::MAX_ROMS {
            self.rom += 1;
            self.next_offsets[self.rom] = 0;
        }
        if let Some((other, _)) = self.layout.words.get(&address) {
            return Err(first.fault(format!(
                "address {address} is already filled by {}",
                self.layout.place(other)
            )));
        }
        self.layout
            .words
            .insert(address, (origin.clone(), statement));
        Ok(())
    }

    fn obey(&mut self, directive: &Token, arguments: &[Token]) -> Result<(), Fault> {
        match (directive.key().as_str(), arguments) {
            (".symtab" | ".copyright" | ".license", _) => {}
            (".arch", [name]) if name.is("classic") => {}
            (".arch", _) => return Err(directive.fault("the only architecture is `classic`")),
            (".rom", _) => {
                self.rom = self.value_below(RomImage::MAX_ROMS, directive, arguments)?;
                self.by_rom = true;
            }
            (".org", _) => {
                let place = self.value_below(RomImage::MAX_WORDS, directive, arguments)?;
                if place >= ROM_SIZE || !self.by_rom {
                    self.rom = place / ROM_SIZE;
                }
                self.next_offsets[self.rom] = place % ROM_SIZE;
            }
            (".equ", [name, rest @ ..]) if name.kind == Kind::Name => {
                let comma = rest.first().is_some_and(|token| token.is(","));
                let value = self.value(directive, &rest[usize::from(comma)..])?;
                let key = name.key();
                if self.layout.constants.contains_key(&key)
                    || self.layout.label_names.contains_key(&key)
                {
                    return Err(name.fault(format!("{} is already defined", quoted(&name.text))));
                }
                self.layout.constants.insert(key, value);
            }
            (".equ", _) => return Err(directive.fault("expected `.equ NAME, value`")),
            (".include", [path]) if path.kind == Kind::Quoted => {
                self.include_file(&path.text).map_err(|cause| {
                    path.fault(format!("cannot include {}: {cause}", quoted(&path.text)))
                })?;
            }
            (".include", _) => return Err(directive.fault("expected `.include \"file\"`")),
            (".word" | ".dw", _) => return Err(directive.fault("expected one value")),
            (other, _) => {
                let hint = suggestion(other, DIRECTIVES.into_iter());
                return Err(directive.fault(format!("{} is not a directive{hint}", quoted(other))));
            }
        }
        Ok(())
    }

    /// A directive's value, which can use only the constants above it.
    fn value(&self, directive: &Token, arguments: &[Token]) -> Result<i64, Fault> {
        let Some((value, [])) = Value::take(arguments) else {
            return Err(directive.fault(format!("`{}` needs one value", directive.text)));
        };
        value.evaluate(|name| {
            let constant = self.layout.constants.get(&name.key()).copied();
            constant.ok_or_else(|| {
                name.fault(format!(
                    "{} is not a constant defined above",
                    quoted(&name.text)
                ))
            })
        })
    }

    fn value_below(
        &self,
        limit: usize,
        directive: &Token,
        arguments: &[Token],
    ) -> Result<usize, Fault> {
        let value = self.value(directive, arguments)?;
        let fitting = usize::try_from(value).ok().filter(|&value| value < limit);
        fitting.ok_or_else(|| arguments[0].fault(format!("{value} is outside 0 to {}", limit - 1)))
    }

    fn include_file(&mut self, path: &str) -> Result<(), String> {
        let sources = &mut self.layout.sources;
        let includer = self
            .open_files
            .last()
            .map_or("", |&file| &sources[file].name);
        let name = Path::new(includer)
            .parent()
            .unwrap_or(Path::new(""))
            .join(path);
        let known = sources
            .iter()
            .position(|source| Path::new(&source.name) == name);
        if known.is_some_and(|file| self.open_files.contains(&file))
            || self.open_files.len() > DEEPEST_INCLUDE
        {
            return Err(format!(
                "the includes form a cycle, or nest more than {DEEPEST_INCLUDE} deep"
            ));
        }
        self.includes += 1;
        if self.includes > MOST_INCLUDES || self.included_bytes > FILE_LIMIT.bytes() {
            return Err(format!(
                "the limit is {MOST_INCLUDES} includes, of {FILE_LIMIT} in all"
            ));
        }
        let file = known.unwrap_or(sources.len());
        if known.is_none() {
            let name = name.display().to_string();
            let text = (self.include)(&name)?.into();
            sources.push(SourceFile { name, text });
        }
        self.included_bytes += sources[file].text.len() as u64;
        self.read_file(file);
        Ok(())
    }
}
