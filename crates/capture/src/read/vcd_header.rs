//! The declarations of a value change dump.

use std::collections::BTreeSet;

use cordic35_files::{InputError, quoted};

use super::stream::Header;
use super::text::Text;
use super::units::{parse_rate, scaled_decimal, split_unit};

const HEADER_LIMIT: usize = 16 << 20;

/// The identifier by which changes refer to a variable, packed into a number for quick look-up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Code(u128);

impl Code {
    pub(super) fn of(identifier: &[u8]) -> Self {
        let bytes = identifier.iter();
        Self(bytes.fold(0, |code, &byte| code.rotate_left(7) ^ u128::from(byte)))
    }
}

/// A `$var` that holds levels.
pub(super) struct Variable {
    pub(super) code: Code,
    /// With its scopes, and without a range.
    pub(super) path: String,
    pub(super) depth: usize,
    pub(super) width: u32,
    /// The indices of its last and first bits, if it is a vector or part of one.
    range: Option<(i32, i32)>,
}

impl Variable {
    /// The path of one bit, counted from the right.
    pub(super) fn bit_path(&self, bit: u32) -> String {
        match self.range {
            None => self.path.clone(),
            Some((left, right)) => {
                let step = if left < right { -1 } else { 1 };
                format!(
                    "{}[{}]",
                    self.path,
                    i64::from(right) + step * i64::from(bit)
                )
            }
        }
    }
}

#[derive(Default)]
pub(super) struct Declarations {
    pub(super) variables: Vec<Variable>,
    /// The identifiers of every `$var`, of whatever kind.
    pub(super) codes: BTreeSet<Code>,
    /// The timescale in femtoseconds.
    pub(super) timescale: Option<i128>,
    /// Its channels and its tick are still to be chosen.
    pub(super) header: Header,
    scopes: Vec<String>,
}

impl Declarations {
    /// Also returns where the changes begin in the current line.
    pub(super) fn read(text: &mut Text) -> Result<(Self, usize), InputError> {
        let mut declarations = Self::default();
        let (mut command, mut size) = (Vec::<String>::new(), 0);
        while text.advance()? {
            let mut position = 0;
            size += text.line().len() + 1;
            for token in text.line().split_inclusive(u8::is_ascii_whitespace) {
                position += token.len();
                match token.trim_ascii() {
                    b"$end"
                        if command
                            .first()
                            .is_some_and(|name| name == "$enddefinitions") =>
                    {
                        return Ok((declarations, position));
                    }
                    b"$end" => {
                        let words: Vec<_> = command.iter().map(String::as_str).collect();
                        size += declarations
                            .take(&words)
                            .map_err(|cause| text.fault(cause))?;
                        command.clear();
                    }
                    token
                        if token.starts_with(b"$") || !(token.is_empty() || command.is_empty()) =>
                    {
                        // A long comment of short words takes far more memory than its text.
                        size += 8 * usize::from(command.len() > 8) * size_of::<usize>();
                        command.push(String::from_utf8_lossy(token).into());
                    }
                    _ => {}
                }
                if size > HEADER_LIMIT {
                    return Err(text.fault(
                        "the declarations are larger than the limit of 16 MiB; dump fewer signals",
                    ));
                }
            }
        }
        Err(text.fault("the file is truncated: it ends before $enddefinitions"))
    }

    /// Acts on one command. Returns the length of the path that it added, which counts against the
    /// limit, since every path repeats its scopes.
    fn take(&mut self, command: &[&str]) -> Result<usize, String> {
        match command {
            ["$scope", _, name @ ..] => self.scopes.push(name.join(" ")),
            ["$upscope", ..] => _ = self.scopes.pop(),
            ["$timescale", scale @ ..] => {
                let scale = scale.concat();
                let femtoseconds = split_unit(&scale)
                    .and_then(|(number, unit)| scaled_decimal(number, unit + 15))
                    .filter(|&femtoseconds| femtoseconds > 0);
                let invalid = || format!("{} is no timescale", quoted(&scale));
                self.timescale = Some(femtoseconds.ok_or_else(invalid)?);
            }
            ["$comment", "Acquisition", .., "at", number, unit] => {
                self.header.samples_per_second = parse_rate(&format!("{number}{unit}"));
            }
            ["$var", kind, width, code, name @ ..] => {
                let code = Code::of(code.as_bytes());
                self.codes.insert(code);
                let holds_levels =
                    !["real", "realtime", "string", "event", "parameter"].contains(kind);
                if !holds_levels && *kind != "parameter" {
                    let why = format!("is a {kind}, which has no levels");
                    self.header.unread.push((name.join(" "), why));
                } else if let Ok(width @ 1..) = width.parse()
                    && holds_levels
                {
                    let variable = self.variable(width, code, &name.join(" "));
                    let copied = variable.path.len();
                    self.variables.push(variable);
                    return Ok(copied);
                }
            }
            ["$var", ..] => return Err("a $var needs a kind, width, identifier and name".into()),
            _ => {}
        }
        Ok(0)
    }

    fn variable(&self, width: u32, code: Code, name: &str) -> Variable {
        let indexed = || {
            let (name, range) = name.strip_suffix(']')?.rsplit_once('[')?;
            let (left, right) = range
                .split_once(':')
                .or((width == 1).then_some((range, range)))?;
            Some((
                name,
                (left.trim().parse().ok()?, right.trim().parse().ok()?),
            ))
        };
        let (name, range) = match indexed() {
            Some((name, range)) => (name, Some(range)),
            None => (name, (width > 1).then_some((i32::MAX, 0))),
        };
        let path = self
            .scopes
            .iter()
            .map(String::as_str)
            .chain([name.trim_end()]);
        Variable {
            code,
            path: path.collect::<Vec<_>>().join("."),
            depth: self.scopes.len(),
            width,
            range,
        }
    }
}
