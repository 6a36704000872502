//! What the code around a table says about it: its language's rule for a leading zero, the order
//! of its items, their type and their number.
//!
//! It all works on [`Scan::code`](super::scan::Scan::code), whose tokens are in lower case and have
//! a space on each side.

use crate::dump::packing::Width;

/// No declaration has more tokens than this.
const LONGEST_STATEMENT: usize = 80;
/// Words that only a language has in which a leading zero changes nothing.
const DECIMAL_WORDS: &str = "endcase endmodule downto std_logic_vector localparam initial others \
    constant defvar defparameter";
const BYTE_TYPES: &str = "char byte bytes bytearray u8 i8 uint8 uint8_t int8_t uint8array";
const WIDE_TYPES: &str = "short ushort int long word integer u16 u32 i16 i32 usize uint16 uint32 \
    uint16_t uint32_t int16_t uint16array";

/// What digits that start with 0 mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LeadingZero {
    /// As in C, Java and Go.
    Octal,
    /// As in Rust, VHDL, Verilog, C#, Pascal and Lisp.
    Decimal,
}

/// Which address a list's first item has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    Ascending,
    Descending,
    /// It depends on a type that is declared in another file.
    Undeclared,
    /// The items are parts of one long vector, or the array's dimensions run different ways.
    Unclear,
}

pub(super) struct Declaration {
    /// `None` if the language is not recognised.
    pub(super) leading_zero: Option<LeadingZero>,
    pub(super) order: Order,
    pub(super) width: Width,
    /// The number of items, if it is written as a number.
    pub(super) length: Option<usize>,
    /// Whether the language makes the items that are left out 0, as C does.
    pub(super) fills_with_zeros: bool,
    /// Whether later code assigns to an item of the table.
    pub(super) is_patched: bool,
}

/// The rule for a leading zero, where a word anywhere in the file shows it.
pub(super) fn language_of(code: &str) -> Option<LeadingZero> {
    let has = |word| code.contains(&format!(" {word} "));
    DECIMAL_WORDS
        .split(' ')
        .any(has)
        .then_some(LeadingZero::Decimal)
}

fn has_any(tokens: &[&str], words: &str) -> bool {
    words.split(' ').any(|word| tokens.contains(&word))
}

fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

/// The tokens from the start of the statement that `code` ends in.
fn statement_ending(code: &str) -> Vec<&str> {
    // Rust's `[u16; 256]` has a semicolon that ends no statement.
    let mut open_brackets = 0_usize;
    let is_inside = |token: &&str| {
        open_brackets += usize::from(*token == "]");
        open_brackets = open_brackets.saturating_sub(usize::from(*token == "["));
        *token != "}" && (*token != ";" || open_brackets > 0)
    };
    let backwards = code.split_whitespace().rev().take(LONGEST_STATEMENT);
    let mut tokens: Vec<_> = backwards.take_while(is_inside).collect();
    tokens.reverse();
    tokens
}

/// The tokens after the first `phrase` in `code`, to the end of their statement.
fn statement_after<'a>(code: &'a str, phrase: &str) -> Option<Vec<&'a str>> {
    let tokens = code
        .split_once(phrase)?
        .1
        .split_whitespace()
        .take(LONGEST_STATEMENT);
    Some(
        tokens
            .take_while(|token| !matches!(*token, ";" | "="))
            .collect(),
    )
}

/// The contents of each `[...]` in `tokens`.
fn dimensions<'a>(tokens: &'a [&'a str]) -> Vec<&'a [&'a str]> {
    let groups = tokens.split(|token| *token == "[").skip(1);
    groups
        .filter_map(|group| group.split(|token| *token == "]").next())
        .collect()
}

/// The value of `768` or `768 - 1`.
fn bound(tokens: &[&str]) -> Option<usize> {
    let decimal = |digits: &str| {
        digits
            .parse()
            .ok()
            .filter(|_| digits == "0" || !digits.starts_with('0'))
    };
    match tokens {
        [digits] => decimal(digits),
        [digits, "-", "1"] => usize::checked_sub(decimal(digits)?, 1),
        _ => None,
    }
}

fn length_between(left: &[&str], right: &[&str]) -> Option<usize> {
    bound(left)?.abs_diff(bound(right)?).checked_add(1)
}

impl Declaration {
    /// `start` is where the table's first number stands in `code`. `language` is the whole file's.
    pub(super) fn of(code: &str, start: usize, language: Option<LeadingZero>) -> Self {
        let statement = statement_ending(&code[..start]);
        let is_assignment =
            |&at: &usize| statement[at] == "=" && statement.get(at + 1) != Some(&">");
        let assignment = (0..statement.len()).rfind(is_assignment);
        // `target` declares or names the table, and `opening` leads from the `=` to its first number.
        let (target, opening) = match assignment {
            Some(at) => (&statement[..at], &statement[at + 1..]),
            None => (&statement[..0], &statement[..]),
        };
        let target = target
            .rsplit(|token| *token == "=")
            .next()
            .unwrap_or(target);
        let has_braces = assignment.is_some() && opening.contains(&"{");
        let is_verilog = has_braces
            && (opening[0] == "'"
                || has_any(target, "logic reg wire localparam parameter assign initial"));
        let is_vhdl = matches!(target.last(), Some(&(":" | "<"))) && opening.first() == Some(&"(");
        let is_rust =
            opening.contains(&"[") && has_any(&statement, "pub vec u8 u16 u32 i16 i32 usize");
        let name = target
            .iter()
            .position(|token| *token == "[")
            .and_then(|at| target.get(at.checked_sub(1)?));
        // C has `int rom[] =`, where Java and C# have `int[] rom =`.
        let has_type_brackets =
            matches!(target, [.., "]", name] if is_name(name) && !name.contains("progmem"));
        let is_c = has_braces && !is_verilog && !has_type_brackets && name.is_some();
        let is_go = opening.first() == Some(&"[") && has_any(opening, "uint16 int") && has_braces;

        let leading_zero = if is_c || is_go || has_braces && has_any(target, "final std") {
            Some(LeadingZero::Octal)
        } else if is_rust
            || is_verilog
            || is_vhdl
            || statement.contains(&"match")
            || has_any(target, "ushort readonly local of")
        {
            Some(LeadingZero::Decimal)
        } else {
            language.filter(|_| !statement.contains(&"switch"))
        };
        let (order, length) = match dimensions(target).as_slice() {
            _ if is_vhdl => vhdl_indices(code, target, opening),
            _ if is_verilog => verilog_indices(code, target, opening),
            [length] if is_c => (Order::Ascending, bound(length)),
            [[_, ";", length @ ..]] if is_rust => (Order::Ascending, bound(length)),
            _ => (Order::Ascending, None),
        };
        let width = match (
            has_any(&statement, BYTE_TYPES),
            has_any(&statement, WIDE_TYPES),
        ) {
            (true, _) => Width::Byte,
            (_, true) => Width::WideType,
            _ => Width::Unknown,
        };
        let name = if is_c { name } else { target.last() };
        Self {
            leading_zero,
            order,
            width,
            length,
            fills_with_zeros: is_c,
            is_patched: name
                .is_some_and(|name| is_name(name) && is_assigned_to(&code[start..], name)),
        }
    }
}

/// Whether `code` has a statement such as `name[5] = 7`.
fn is_assigned_to(code: &str, name: &str) -> bool {
    code.split(&format!(" {name} [ ")).skip(1).any(|after| {
        let tokens: Vec<_> = after.splitn(5, ' ').take(4).collect();
        matches!(tokens[..], [index, "]", "=", next] if !is_name(index) && !matches!(next, "=" | "{"))
    })
}

/// The order and length of the VHDL array that `target` declares or names.
fn vhdl_indices(code: &str, target: &[&str], opening: &[&str]) -> (Order, Option<usize>) {
    let before_assignment = &target[..target.len() - 1];
    let declared = match before_assignment.iter().rposition(|token| *token == ":") {
        Some(colon) => Some(before_assignment[colon + 1..].to_vec()),
        None => (before_assignment.last())
            .and_then(|name| statement_after(code, &format!(" {name} : "))),
    };
    let is_descending_array = |rest: &str| {
        rest.split(" of ")
            .next()
            .is_some_and(|it| it.contains(" downto "))
    };
    match declared.and_then(|subtype| vhdl_range(code, subtype)) {
        None => (Order::Undeclared, None),
        Some(range) if !opening.starts_with(&["(", "("]) => range,
        // An array of arrays, such as one of chips.
        Some(_) if code.split(" array ").skip(1).any(is_descending_array) => (Order::Unclear, None),
        Some((order, _)) => (order, None),
    }
}

/// Follows `subtype` through the file's type declarations until it comes to a range of indices.
fn vhdl_range<'a>(code: &'a str, mut subtype: Vec<&'a str>) -> Option<(Order, Option<usize>)> {
    const LONGEST_CHAIN: usize = 4;
    for _ in 0..LONGEST_CHAIN {
        // What follows `of` is the type of the items, whose `9 downto 0` does not matter.
        let indices = subtype.split(|token| *token == "of").next()?;
        let direction = indices
            .iter()
            .position(|token| matches!(*token, "to" | "downto"));
        if let Some(at) = direction {
            let left = indices[..at]
                .rsplit(|token| matches!(*token, "(" | "range"))
                .next()?;
            let right = indices[at + 1..]
                .split(|token| matches!(*token, ")" | ":"))
                .next()?;
            let order = if indices[at] == "to" {
                Order::Ascending
            } else {
                Order::Descending
            };
            return Some((order, length_between(left, right)));
        }
        subtype = match indices {
            ["array", "(", _, "range", "<", ">", ..]
            | ["array", "(", "natural" | "integer", ")"] => {
                return Some((Order::Ascending, None));
            }
            [_, "(", name, ")" | "'range", ..] | [name] | [name, ":"] => {
                statement_after(code, &format!("type {name} is "))?
            }
            _ => return None,
        };
    }
    None
}

/// The order and length of the Verilog array that `target` declares or names.
fn verilog_indices(code: &str, target: &[&str], opening: &[&str]) -> (Order, Option<usize>) {
    // `assign rom = ...` and `rom_t ROM = ...` leave the dimensions to an earlier statement.
    let earlier = |name: &&str| {
        let (before, _) = code.split_once(&format!(" {name} "))?;
        let mut statement = statement_ending(before);
        statement.push("name");
        statement.extend(statement_after(code, &format!(" {name} "))?);
        statement.contains(&"[").then_some(statement)
    };
    let declaration = match target.contains(&"[") {
        true => Some(target.to_vec()),
        false => target.iter().rev().take(2).find_map(earlier),
    };
    let Some(declaration) = declaration else {
        return (Order::Undeclared, None);
    };
    // The dimensions after the name count the items. So do all but the last before it.
    let mut depth = 0;
    let name = declaration.iter().rposition(|token| {
        depth += i32::from(*token == "]") - i32::from(*token == "[");
        depth == 0 && is_name(token)
    });
    let (before, after) = declaration.split_at(name.unwrap_or(0));
    let (packed, unpacked) = (dimensions(before), dimensions(after));
    let indices = match packed.as_slice() {
        _ if !unpacked.is_empty() => unpacked.as_slice(),
        [_] if opening[0] == "'" => packed.as_slice(),
        [indices @ .., _] => indices,
        [] => &[],
    };
    let range = |dimension: &&[&str]| match Vec::from_iter(dimension.split(|token| *token == ":"))[..]
    {
        [length] => (Order::Ascending, bound(length)),
        [left, right] => {
            let order = match (bound(left), bound(right)) {
                (Some(left), Some(right)) if left > right => Order::Descending,
                (Some(0), _) | (Some(_), Some(_)) => Order::Ascending,
                (_, Some(0)) => Order::Descending,
                _ => Order::Unclear,
            };
            (order, length_between(left, right))
        }
        _ => (Order::Unclear, None),
    };
    match Vec::from_iter(indices.iter().map(range))[..] {
        [only] => only,
        [(order, _), ref others @ ..] if others.iter().all(|other| other.0 == order) => {
            (order, None)
        }
        _ => (Order::Unclear, None),
    }
}
