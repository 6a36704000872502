//! One cell of a state log.

use cordic35_probe::Part;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Value {
    Known(u64),
    /// A simulator's `x` or `z` is in it, so it equals nothing.
    Undefined(String),
}

impl Value {
    /// Reads a cell. A prefix such as `0x` decides the radix, or else `radix`, or else the part.
    ///
    /// An address may be written `ROM:offset`.
    pub(super) fn read(part: Part, text: &str, radix: Option<u32>) -> Option<Self> {
        if let (Part::Address, Some((rom, offset))) = (part, text.split_once(':')) {
            let halves = (
                Self::read(Part::Rom, rom, radix)?,
                Self::read(Part::Offset, offset, radix)?,
            );
            return match halves {
                (Self::Known(rom @ ..16), Self::Known(offset @ ..256)) => {
                    Some(Self::Known(rom << 8 | offset))
                }
                (Self::Known(_), Self::Known(_)) => None,
                _ => Some(Self::Undefined(text.to_owned())),
            };
        }
        let text = text.to_ascii_lowercase().replace('_', "");
        let (digits, radix) = with_prefix(&text)
            .unwrap_or_else(|| (&text, radix.unwrap_or_else(|| implied_radix(part, &text))));
        let is_undefined = |digit| matches!(digit, 'x' | 'z' | 'u');
        if !digits
            .chars()
            .all(|digit| digit.is_digit(radix) || is_undefined(digit))
        {
            return None;
        }
        if digits.contains(is_undefined) {
            return Some(Self::Undefined(digits.to_owned()));
        }
        u64::from_str_radix(digits, radix).ok().map(Self::Known)
    }

    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        matches!(self, Self::Known(_)) && self == other
    }

    pub(super) fn spelt(&self, part: Part) -> String {
        match self {
            Self::Known(value) => part.spell(*value),
            Self::Undefined(digits) => digits.clone(),
        }
    }
}

/// The digits and radix of a number with a prefix: `0x1f`, `0o37`, or Verilog's `8'h1f`.
fn with_prefix(text: &str) -> Option<(&str, u32)> {
    let in_verilog = || {
        text.trim_start_matches(|digit: char| digit.is_ascii_digit())
            .strip_prefix('\'')
    };
    // `0b` and `0d` may open a register's digits, and `0xx` is a value with undefined ones.
    let in_c = || {
        let rest = text
            .strip_prefix('0')
            .filter(|rest| rest.starts_with(['x', 'o']))?;
        (rest.len() > 1 && !rest[1..].contains('x')).then_some(rest)
    };
    let (letter, digits) = in_verilog().or_else(in_c)?.split_at_checked(1)?;
    match letter {
        "x" | "h" => Some((digits, 16)),
        "d" => Some((digits, 10)),
        "o" => Some((digits, 8)),
        "b" => Some((digits, 2)),
        _ => None,
    }
}

/// The part's usual radix, unless the digits are all its bits in binary, or one hexadecimal digit.
fn implied_radix(part: Part, digits: &str) -> u32 {
    let is_bits =
        digits.len() == part.bits() as usize && digits.chars().all(|digit| "01xzu".contains(digit));
    match digits.as_bytes() {
        _ if is_bits => 2,
        [b'a'..=b'f'] if part.bits() == 4 => 16,
        _ => part.radix(),
    }
}
