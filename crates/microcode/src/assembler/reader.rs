//! The first pass: reads lines, obeys directives and expands macros.

use std::sync::Arc;

use cordic35_chipset::{Field, Instruction, RomImage};
use cordic35_files::quoted;

use super::fault::{Fault, suggestion};
use super::includes::{DEEPEST_NESTING, Includes, ReadFile};
use super::layout::{Layout, Site};
use super::lexer::{self, Kind, Token};
use super::macros::{Line, Macro, Macros, statement_start};
use super::syntax::{self, Statement, Value};
use crate::notation::Meaning;
use crate::{Origin, SourceFile};

const DIRECTIVES: [&str; 11] = [
    ".arch", ".endm", ".endr", ".equ", ".include", ".macro", ".org", ".rept", ".rom", ".symtab",
    ".word",
];

/// No repeat that places a word can run more often than there are words.
const MOST_REPEATS: usize = RomImage::MAX_WORDS;

/// A `.macro` or `.rept` whose lines are being gathered.
struct Block {
    directive: Token,
    site: Site,
    body: Macro,
    /// How often a `.rept` repeats; `None` for a macro.
    repeats: Option<usize>,
    /// How many blocks are open inside this one.
    inner_blocks: usize,
}

impl Block {
    fn end(&self) -> &'static str {
        self.repeats.map_or(".endm", |_| ".endr")
    }
}

struct Reader<'a> {
    layout: Layout,
    includes: Includes<'a>,
    macros: Macros,
    block: Option<Block>,
    /// How many macros are being expanded.
    depth: usize,
    /// One entry for each open `.if`: whether its lines count, and where it is.
    conditions: Vec<(bool, Site)>,
}

pub(super) fn lay_out(name: &str, text: &str, include: ReadFile<'_>) -> Layout {
    let mut reader = Reader {
        layout: Layout::default(),
        includes: Includes::new(include),
        macros: Macros::default(),
        block: None,
        depth: 0,
        conditions: Vec::new(),
    };
    reader.layout.sources.push(SourceFile {
        name: name.to_owned(),
        text: text.into(),
    });
    reader.read_file(0);
    let mut layout = reader.layout;
    if let Some(block) = &reader.block {
        let cause = format!("this has no `{}`", block.end());
        layout.report(&block.site, block.directive.fault(cause));
        layout.abandoned = true;
    }
    for (_, site) in &reader.conditions {
        layout.report(site, Fault::new(1, "this condition has no `.endif`"));
    }
    layout
}

impl Reader<'_> {
    fn read_file(&mut self, file: usize) {
        self.includes.open_files.push(file);
        let text = Arc::clone(&self.layout.sources[file].text);
        for (line, text) in (1..).zip(text.lines()) {
            if self.layout.has_given_up() {
                break;
            }
            let mut site = Site {
                origin: Origin {
                    file,
                    line,
                    comment: String::new(),
                },
                in_macro: None,
            };
            match lexer::split(text) {
                Err(fault) => self.layout.report(&site, fault),
                Ok((tokens, comment)) => {
                    comment.clone_into(&mut site.origin.comment);
                    if !self.is_skipping() {
                        for warning in tokens.iter().filter_map(Token::looks_octal) {
                            self.layout.warn(&site, warning);
                        }
                    }
                    self.take_line(Line { tokens, site });
                }
            }
        }
        self.includes.open_files.pop();
    }

    fn take_line(&mut self, mut line: Line) {
        let outcome = match self.block.take() {
            Some(block) => self.gather(block, &line),
            None => self.read_line(&mut line),
        };
        if let Err(fault) = outcome {
            self.layout.report(&line.site, fault);
            self.layout.abandoned |= self.macros.is_exhausted();
        }
    }

    fn read_line(&mut self, Line { tokens, site }: &mut Line) -> Result<(), Fault> {
        if self.follow_condition(tokens, site)? || self.is_skipping() {
            return Ok(());
        }
        self.macros.resolve_local_labels(tokens)?;
        let (labels, tokens) = syntax::split_labels(tokens);
        for label in labels {
            if let Err(fault) = self.layout.define_label(label, site) {
                self.layout.report(site, fault);
            }
        }
        let Some((first, rest)) = tokens.split_first() else {
            return Ok(());
        };
        if let Some(statement) = syntax::recognise(tokens) {
            self.layout.place(first, statement, site)
        } else if let Some((directive, arguments)) = syntax::directive(tokens) {
            self.obey(directive, &arguments, site)
        } else if let Some(definition) = self.macros.named(first) {
            self.expand(&definition, first, rest, Some(site))
        } else if let Some(digits) = syntax::constants(tokens) {
            self.load_constants(digits, site)
        } else {
            self.layout.place_word(first, None, site)?;
            let names = self.macros.names();
            Err(syntax::unknown_instruction(first, tokens, names))
        }
    }

    /// Adds a line to an open block, or ends the block.
    fn gather(&mut self, mut block: Block, line: &Line) -> Result<(), Fault> {
        let start = statement_start(&line.tokens);
        let word = line.tokens.get(start);
        let is_any = |words: [&str; 2]| word.is_some_and(|word| words.iter().any(|w| word.is(w)));
        let is_end = is_any([".endm", ".endr"]);
        let Some(end) = word.filter(|_| is_end && block.inner_blocks == 0) else {
            block.inner_blocks += usize::from(is_any([".macro", ".rept"]));
            block.inner_blocks -= usize::from(is_end);
            return self.block.insert(block).body.add(line);
        };
        if !end.is(block.end()) {
            return Err(end.fault(format!("expected `{}`", block.end())));
        }
        block.body.add(&Line {
            tokens: line.tokens[..start].to_vec(),
            site: line.site.clone(),
        })?;
        match block.repeats {
            None => self.macros.define(block.body, end.column),
            Some(times) => (0..times).try_for_each(|_| self.expand(&block.body, end, &[], None)),
        }
    }

    /// Reads the body of a macro or a repeat.
    ///
    /// A macro's words are credited to the line that uses it, `caller`. A repeat has no caller, and
    /// its words are credited to their own lines.
    fn expand(
        &mut self,
        definition: &Macro,
        name: &Token,
        arguments: &[Token],
        caller: Option<&Site>,
    ) -> Result<(), Fault> {
        if self.depth == DEEPEST_NESTING {
            let cause = format!("macros use each other more than {DEEPEST_NESTING} deep");
            return Err(name.fault(cause));
        }
        let macro_use = self.macros.begin(definition, name, arguments)?;
        let caller = caller.map(|site| (site, name.column));
        self.depth += 1;
        let outcome = definition.lines.iter().try_for_each(|line| {
            if !self.layout.has_given_up() {
                let line = self.macros.expand(&macro_use, line, caller)?;
                self.take_line(line);
            }
            Ok(())
        });
        self.depth -= 1;
        outcome
    }

    fn load_constants(&mut self, digits: &Token, site: &Site) -> Result<(), Fault> {
        for digit in digits.text.chars().filter(|&c| c != ' ') {
            let digit = digit.to_digit(10).ok_or_else(|| {
                digits.fault("only decimal digits and spaces can stand between the quotes")
            })?;
            let statement = Statement {
                meaning: Meaning::Plain(Instruction::LoadConstant(digit as u8)),
                field: Field::Word,
                operand: Value::none(digits.column),
            };
            self.layout.place(digits, statement, site)?;
        }
        Ok(())
    }

    fn is_skipping(&self) -> bool {
        self.conditions.iter().any(|(holds, _)| !holds)
    }

    /// Obeys `.if`, `.ifdef`, `.ifndef`, `.else` and `.endif`. Returns whether the line was one.
    fn follow_condition(&mut self, tokens: &[Token], site: &Site) -> Result<bool, Fault> {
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
        if self.conditions.len() == DEEPEST_NESTING {
            return Err(word.fault("conditions are nested too deeply"));
        }
        self.conditions.push((holds, site.clone()));
        Ok(true)
    }

    fn obey(&mut self, directive: &Token, arguments: &[Token], site: &Site) -> Result<(), Fault> {
        match (directive.key().as_str(), arguments) {
            (".symtab" | ".copyright" | ".license", _) => {}
            (".arch", [name]) if name.is("classic") => {}
            (".arch", _) => return Err(directive.fault("the only architecture is `classic`")),
            (".rom", _) => {
                let rom = self.value_below(RomImage::MAX_ROMS, directive, arguments)?;
                self.layout.move_to_rom(rom);
            }
            (".org", _) => {
                let place = self.value_below(RomImage::MAX_WORDS, directive, arguments)?;
                self.layout.move_to(place);
            }
            (".equ", [name, rest @ ..]) if name.kind == Kind::Name => {
                let comma = rest.first().is_some_and(|token| token.is(","));
                let value = self.value(directive, &rest[usize::from(comma)..])?;
                self.layout.define_constant(name, value)?;
            }
            (".equ", _) => return Err(directive.fault("expected `.equ NAME, value`")),
            (".include", [path]) if path.kind == Kind::Quoted => {
                let found = self.includes.find(&path.text, &mut self.layout.sources);
                self.read_file(found.map_err(|cause| {
                    path.fault(format!("cannot include {}: {cause}", quoted(&path.text)))
                })?);
            }
            (".include", _) => return Err(directive.fault("expected `.include \"file\"`")),
            (".macro" | ".rept", _) => self.open_block(directive, arguments, site)?,
            (".endm", _) => return Err(directive.fault("`.endm` has no `.macro`")),
            (".endr", _) => return Err(directive.fault("`.endr` has no `.rept`")),
            (".word" | ".dw", _) => return Err(directive.fault("expected one value")),
            (other, _) => {
                let hint = suggestion(other, DIRECTIVES.into_iter());
                return Err(directive.fault(format!("{} is not a directive{hint}", quoted(other))));
            }
        }
        Ok(())
    }

    fn open_block(
        &mut self,
        directive: &Token,
        header: &[Token],
        site: &Site,
    ) -> Result<(), Fault> {
        let is_repeat = directive.is(".rept");
        // A block opens even if its first line is faulty, so that its body is not taken for code.
        let mut block = Block {
            directive: directive.clone(),
            site: site.clone(),
            body: Macro::without_parameters("rept"),
            repeats: is_repeat.then_some(0),
            inner_blocks: 0,
        };
        let outcome = if is_repeat {
            let times = self.value_below(MOST_REPEATS + 1, directive, header);
            times.map(|times| block.repeats = Some(times))
        } else {
            Macro::declared(directive, header).map(|body| block.body = body)
        };
        self.block = Some(block);
        outcome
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
}
