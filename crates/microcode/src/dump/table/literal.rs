//! Numbers, as programming languages write them.

use crate::dump::text::radix_name;

/// How to read digits that name no radix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Radix {
    Fixed(u32),
    /// C's rule: octal if they start with 0, and else decimal.
    OctalAfterZero,
}

impl Radix {
    pub(super) fn of(self, digits: &str) -> u32 {
        match self {
            Self::Fixed(radix) => radix,
            Self::OctalAfterZero if digits.starts_with('0') => 8,
            Self::OctalAfterZero => 10,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Fixed(radix) => radix_name(radix),
            Self::OctalAfterZero => "octal after a leading 0 and else decimal",
        }
    }
}

/// A number whose radix may be left to the table that it stands in.
#[derive(Clone, Copy, Debug)]
pub(super) enum Literal<'a> {
    /// Digits alone.
    Bare(&'a str),
    /// `bits` is the width that it is written in, where that says something.
    Valued { value: i64, bits: Option<u32> },
}

const PREFIXES: [(&str, u32); 11] = [
    ("0x", 16),
    ("0o", 8),
    ("0b", 2),
    ("$", 16),
    ("@", 8),
    ("%", 2),
    ("#x", 16),
    ("#o", 8),
    ("#b", 2),
    ("&h", 16),
    ("&o", 8),
];
const RADIX_SUFFIXES: [(&str, u32); 4] = [("h", 16), ("o", 8), ("q", 8), ("b", 2)];
const TYPE_SUFFIXES: [&str; 13] = [
    "u8", "u16", "u32", "i16", "i32", "usize", "ul", "us", "uy", "u", "l", "s", "",
];

/// A number too large for anything here saturates.
fn parse_digits(digits: &str, radix: u32) -> Option<i64> {
    let mut digits = digits.chars().filter(|c| !"_'".contains(*c)).peekable();
    digits.peek()?;
    digits.try_fold(0_i64, |value, digit| {
        let digit = digit.to_digit(radix)?;
        Some(
            value
                .saturating_mul(radix.into())
                .saturating_add(digit.into()),
        )
    })
}

fn radix_named(letter: &str) -> Option<u32> {
    let radices = [("b", 2), ("o", 8), ("d", 10), ("h", 16), ("x", 16)];
    let named = radices
        .iter()
        .find(|(name, _)| letter.eq_ignore_ascii_case(name));
    named.map(|&(_, radix)| radix)
}

impl<'a> Literal<'a> {
    /// Reads a word of source. With `bare_hex`, such words as `1ee` and `dd` are numbers too.
    pub(super) fn parse(word: &'a str, bare_hex: bool) -> Option<Self> {
        if bare_hex && word.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            return Some(Self::Bare(word));
        } else if let Some(bits) = word.strip_prefix('B').filter(|bits| bits.len() == 8) {
            // Arduino's `B00000010`.
            let (value, bits) = (parse_digits(bits, 2)?, Some(8));
            return Some(Self::Valued { value, bits });
        } else if word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
            return None;
        }
        if word == "'1" {
            return Some(Self::all_bits(true));
        }
        let lower = word.to_ascii_lowercase();
        TYPE_SUFFIXES.iter().find_map(|suffix| {
            let number = lower.strip_suffix(suffix)?.trim_end_matches('_');
            if !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit()) {
                return Some(Self::Bare(&word[..number.len()]));
            }
            let value = value_of(number)?;
            let width = |prefix, bits_per_digit| {
                let digits = number.strip_prefix(prefix)?.replace(['_', '\''], "");
                Some(bits_per_digit * digits.len() as u32)
            };
            let written = width("0x", 4).or(width("0b", 1));
            let stated = || number.split_once('\'')?.0.parse().ok();
            let bits = written.or_else(stated);
            // Verilog would drop the bits that do not fit, which its writer cannot have meant.
            if bits.is_some_and(|bits| value.unbounded_shr(bits) > 0) {
                return None;
            }
            Some(Self::Valued { value, bits })
        })
    }

    /// VHDL's `"0101"`, `'1'`, `O"335"` and `10x"0DD"`, and numbers kept as strings.
    pub(super) fn quoted(prefix: &str, digits: &'a str, bare_hex: bool) -> Option<Self> {
        let letter = prefix.trim_start_matches(|c: char| c.is_ascii_digit());
        if prefix.is_empty() && !digits.bytes().all(|byte| b"01".contains(&byte)) {
            return Self::parse(digits, bare_hex);
        } else if prefix.is_empty() {
            return (!digits.is_empty()).then_some(Self::Bare(digits));
        }
        let radix = radix_named(letter)?;
        let stated = prefix[..prefix.len() - letter.len()].parse().ok();
        let written = radix.ilog2() * digits.bytes().filter(|&byte| byte != b'_').count() as u32;
        Some(Self::Valued {
            value: parse_digits(digits, radix)?,
            bits: stated.or(Some(written)),
        })
    }

    /// The value and width, if this is a string of bits.
    fn as_bits(self) -> Option<(i64, u32)> {
        match self {
            Self::Bare(digits) => Some((parse_digits(digits, 2)?, digits.len() as u32)),
            Self::Valued { value, bits } => Some((value, bits?)),
        }
    }

    /// A word whose bits are all 1, or all 0.
    pub(super) fn all_bits(are_set: bool) -> Self {
        let (value, bits) = (if are_set { 0o1777 } else { 0 }, Some(10));
        Self::Valued { value, bits }
    }

    pub(super) fn bare(self) -> Option<&'a str> {
        match self {
            Self::Bare(digits) => Some(digits),
            Self::Valued { .. } => None,
        }
    }

    pub(super) fn is_zero(self) -> bool {
        self.value(Radix::Fixed(16)) == Some(0)
    }

    /// Whether it is several binary digits alone.
    pub(super) fn is_bit_string(self) -> bool {
        self.bare().is_some_and(|digits| digits.len() > 1) && self.as_bits().is_some()
    }

    /// Whether every language gives it the same value.
    pub(super) fn is_plain_decimal(self) -> bool {
        self.bare().is_none_or(|digits| {
            digits == "0" || !digits.starts_with('0') && parse_digits(digits, 10).is_some()
        })
    }

    /// The width that it is written in, if it names its own radix.
    pub(super) fn stated_bits(self) -> Option<u32> {
        self.as_bits()
            .filter(|_| self.bare().is_none())
            .map(|(_, bits)| bits)
    }

    pub(super) fn is_wider_than_a_byte(self, radix: Radix) -> bool {
        match (self, radix) {
            (Self::Bare(digits), Radix::Fixed(2)) => digits.len() > 8,
            (Self::Bare(digits), Radix::Fixed(16)) => digits.len() > 2,
            (Self::Bare(digits), Radix::Fixed(_)) => digits.len() > 3,
            _ => self.stated_bits().is_some_and(|bits| bits > 8),
        }
    }

    /// The bits of both, as in VHDL's `self & low` and Verilog's `{self, low}`.
    pub(super) fn joined(self, low: Self) -> Option<Self> {
        let ((high, high_bits), (low, low_bits)) = (self.as_bits()?, low.as_bits()?);
        let bits = high_bits.checked_add(low_bits).filter(|&bits| bits <= 32)?;
        Some(Self::Valued {
            value: high.checked_mul(1 << low_bits)? | low,
            bits: Some(bits),
        })
    }

    /// `radix` is for digits alone.
    pub(super) fn value(self, radix: Radix) -> Option<i64> {
        match self {
            Self::Bare(digits) => parse_digits(digits, radix.of(digits)),
            Self::Valued { value, .. } => Some(value),
        }
    }
}

/// The bytes of a string such as `"\x00\xdd\002$"`. `None` unless much of it is escaped numbers.
pub(super) fn escaped_bytes(string: &str) -> Option<Vec<u8>> {
    let (mut bytes, mut numbers, mut rest) = (Vec::new(), 0, string);
    while let Some((first, after)) = rest.split_at_checked(1) {
        rest = after;
        if first != "\\" {
            bytes.extend(first.bytes());
            continue;
        }
        let octal = rest.chars().take(3).take_while(|c| c.is_digit(8)).count();
        let (byte, length) = match rest.bytes().next()? {
            b'x' => (u8::from_str_radix(rest.get(1..3)?, 16).ok()?, 3),
            _ if octal > 0 => (u8::from_str_radix(&rest[..octal], 8).ok()?, octal),
            b'n' => (b'\n', 1),
            b'r' => (b'\r', 1),
            b't' => (b'\t', 1),
            sign @ (b'\\' | b'\'' | b'"') => (sign, 1),
            _ => return None,
        };
        numbers += usize::from(length > 1 || octal > 0);
        bytes.push(byte);
        rest = &rest[length..];
    }
    (rest.is_empty() && 4 * numbers > bytes.len()).then_some(bytes)
}

/// A number in lower case that names its own radix.
fn value_of(number: &str) -> Option<i64> {
    let prefixed =
        |&(prefix, radix): &(&str, u32)| parse_digits(number.strip_prefix(prefix)?, radix);
    let suffixed =
        |&(suffix, radix): &(&str, u32)| parse_digits(number.strip_suffix(suffix)?, radix);
    // Verilog's `10'h1ee`.
    let sized = || {
        let unsigned = number.split_once('\'')?.1.trim_start_matches('s');
        let (letter, digits) = unsigned.split_at_checked(1)?;
        parse_digits(digits.trim_start(), radix_named(letter)?)
    };
    // VHDL's `8#756#`, and Lisp's `8r756` and `#8r756`.
    let based = || {
        let (radix, digits) = number.trim_matches('#').split_once(['#', 'r'])?;
        parse_digits(
            digits,
            radix
                .parse()
                .ok()
                .filter(|radix| (2..=16).contains(radix))?,
        )
    };
    let negative = || Some(-parse_digits(number.strip_prefix('-')?, 10)?);
    (PREFIXES.iter().find_map(prefixed))
        .or_else(sized)
        .or_else(|| RADIX_SUFFIXES.iter().find_map(suffixed))
        .or_else(based)
        .or_else(negative)
        .or_else(|| parse_digits(number, 10))
}
