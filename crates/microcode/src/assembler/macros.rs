//! Macros, repeats and local labels: all that rewrites a line's tokens before it is understood.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use std::sync::LazyLock;

use cordic35_chipset::Field;
use cordic35_files::quoted;

use super::fault::Fault;
use super::layout::{InMacro, Site};
use super::lexer::{Kind, Token};
use crate::FILE_LIMIT;
use crate::notation::reserved_spellings;

#[derive(Clone)]
pub(super) struct Line {
    pub(super) tokens: Vec<Token>,
    pub(super) site: Site,
}

/// The body of a macro, or of a `.rept`, which is a macro that is used at once.
pub(super) struct Macro {
    name: String,
    /// In lower case.
    parameters: Vec<String>,
    pub(super) lines: Vec<Line>,
    /// The labels that the body defines, in lower case.
    labels: BTreeSet<String>,
}

impl Macro {
    /// Starts a macro from what follows `.macro`.
    pub(super) fn declared(directive: &Token, header: &[Token]) -> Result<Self, Fault> {
        let names: Vec<_> = header.iter().filter(|token| !token.is(",")).collect();
        let all_names = names.iter().all(|token| token.kind == Kind::Name);
        let Some((name, parameters)) = names.split_first().filter(|_| all_names) else {
            return Err(directive.fault("expected `.macro NAME PARAMETER, PARAMETER`"));
        };
        let mut seen = BTreeSet::new();
        for name in &names {
            refuse_notation(name)?;
            if !seen.insert(name.key()) {
                return Err(name.fault(format!("{} is given twice", quoted(&name.text))));
            }
        }
        Ok(Self {
            parameters: parameters.iter().map(|token| token.key()).collect(),
            ..Self::without_parameters(&name.text)
        })
    }

    pub(super) fn without_parameters(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            parameters: Vec::new(),
            lines: Vec::new(),
            labels: BTreeSet::new(),
        }
    }

    pub(super) fn add(&mut self, line: &Line) -> Result<(), Fault> {
        for label in line.tokens[..statement_start(&line.tokens)]
            .iter()
            .step_by(2)
        {
            refuse_notation(label)?;
            self.labels.insert(label.key());
        }
        self.lines.push(line.clone());
        Ok(())
    }
}

/// Refuses a name such as `a` or `shift`, which a macro would replace inside instructions too.
fn refuse_notation(name: &Token) -> Result<(), Fault> {
    static WORDS: LazyLock<BTreeSet<&str>> = LazyLock::new(|| {
        let words = reserved_spellings().flat_map(|(spelling, _)| spelling.split([' ', '[', ']']));
        words.chain(Field::ALL.map(Field::name)).collect()
    });
    if WORDS.contains(name.key().as_str()) {
        return Err(name.fault(format!(
            "{} is a word of the notation; a macro needs another name for it",
            quoted(&name.text)
        )));
    }
    Ok(())
}

/// The index of the first token after a line's labels, local ones included.
pub(super) fn statement_start(tokens: &[Token]) -> usize {
    let is_label = |[name, colon]: &&[Token; 2]| {
        matches!(name.kind, Kind::Name | Kind::Directive) && colon.is(":")
    };
    2 * tokens.as_chunks().0.iter().take_while(is_label).count()
}

/// One use of a macro.
pub(super) struct Use<'a> {
    definition: &'a Macro,
    arguments: BTreeMap<&'a str, &'a [Token]>,
    /// What the names of this use's labels start with, such as `multiply.2`.
    owner: String,
}

#[derive(Default)]
pub(super) struct Macros {
    defined: BTreeMap<String, Rc<Macro>>,
    /// For each ordinary label, in lower case, how many macros with labels were used after it.
    uses: BTreeMap<String, usize>,
    /// The last ordinary label, to which local ones belong.
    scope: Option<String>,
    /// How much text has been made, so that runaway macros end.
    bytes: u64,
}

impl Macros {
    pub(super) fn define(&mut self, definition: Macro, column: usize) -> Result<(), Fault> {
        let cause = format!("the macro {} is already defined", quoted(&definition.name));
        let key = definition.name.to_ascii_lowercase();
        match self.defined.insert(key, definition.into()) {
            Some(_) => Err(Fault::new(column, cause)),
            None => Ok(()),
        }
    }

    pub(super) fn named(&self, name: &Token) -> Option<Rc<Macro>> {
        self.defined.get(&name.key()).cloned()
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &String> {
        self.defined.keys()
    }

    /// Starts a use of a macro: pairs its parameters with the arguments, and names its labels.
    pub(super) fn begin<'a>(
        &mut self,
        definition: &'a Macro,
        name: &Token,
        arguments: &'a [Token],
    ) -> Result<Use<'a>, Fault> {
        let pieces = arguments.split(|token| token.is(","));
        let arguments: Vec<_> = pieces.filter(|_| !arguments.is_empty()).collect();
        if arguments.len() != definition.parameters.len() {
            return Err(name.fault(format!(
                "the macro is `{} {}`, and this line gives it {} of its {} arguments",
                definition.name,
                definition.parameters.join(", "),
                arguments.len(),
                definition.parameters.len()
            )));
        }
        // Uses are numbered from the last ordinary label, so that an edit in another routine does
        // not rename this use's labels.
        let scope = self.scope().to_owned();
        let uses = self.uses.entry(scope.to_ascii_lowercase()).or_default();
        *uses += usize::from(!definition.labels.is_empty());
        let owner = format!("{scope}.{uses}");
        self.spend(owner.len() + definition.parameters.len(), name.column)?;
        let parameters = definition.parameters.iter().map(String::as_str);
        Ok(Use {
            definition,
            arguments: parameters.zip(arguments).collect(),
            owner,
        })
    }

    /// A line of a body with its arguments put in. `caller` is the site and column of a macro's use.
    pub(super) fn expand(
        &mut self,
        macro_use: &Use,
        line: &Line,
        caller: Option<(&Site, usize)>,
    ) -> Result<Line, Fault> {
        let mut tokens = Vec::new();
        for token in &line.tokens {
            let (key, before) = (token.key(), tokens.len());
            let is_name = matches!(token.kind, Kind::Name | Kind::Directive);
            if let Some(argument) = macro_use.arguments.get(key.as_str()).filter(|_| is_name) {
                tokens.extend_from_slice(argument);
            } else if is_name && macro_use.definition.labels.contains(&key) {
                tokens.push(token.local_to(&macro_use.owner));
            } else {
                tokens.push(token.clone());
            }
            let made = tokens[before..].iter().map(|token| token.text.len() + 1);
            self.spend(1 + made.sum::<usize>(), token.column)?;
        }
        let mut site = line.site.clone();
        if let Some((caller, column)) = caller {
            let own_comment = std::mem::replace(&mut site.origin, caller.origin.clone()).comment;
            if !own_comment.is_empty() {
                site.origin.comment = own_comment;
            }
            site.in_macro = Some(InMacro {
                column: caller.in_macro.map_or(column, |outer| outer.column),
                body: line.site.written_at(),
            });
        }
        self.spend(1 + site.origin.comment.len(), 1)?;
        Ok(Line { tokens, site })
    }

    /// Gives each `.name` its full name, and notes the ordinary labels that they belong to.
    pub(super) fn resolve_local_labels(&mut self, tokens: &mut [Token]) -> Result<(), Fault> {
        let start = statement_start(tokens);
        for (index, token) in tokens.iter_mut().enumerate() {
            let is_label = index < start && token.kind == Kind::Name;
            let is_directive =
                index == start || [".equ", ".word", ".dw"].iter().any(|word| token.is(word));
            if is_label && !token.is_local {
                self.scope = Some(token.text.clone());
            } else if token.kind == Kind::Directive && !is_directive {
                *token = token.local_to(self.scope());
                self.spend(token.text.len(), token.column)?;
            }
        }
        Ok(())
    }

    fn scope(&self) -> &str {
        self.scope.as_deref().unwrap_or("_")
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.bytes > FILE_LIMIT.bytes()
    }

    /// Counts text that an expansion has made against the limit.
    fn spend(&mut self, bytes: usize, column: usize) -> Result<(), Fault> {
        self.bytes += bytes as u64;
        if self.is_exhausted() {
            let cause = format!("macros and repeats expand past the limit of {FILE_LIMIT}");
            return Err(Fault::new(column, cause));
        }
        Ok(())
    }
}
