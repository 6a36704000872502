//! A model's keys by their own names, and the part that each plays in keying a number.

use cordic35_chipset::KeyCode;

use super::parts::Key;

const DIGITS: [&str; 10] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Digit(u8),
    Point,
    ChangeSign,
    Exponent,
    /// + − × ÷, which can stand between STO and its register.
    Operator,
    Shift,
    Function,
}

/// A small index that serves scripts of digits and keys' own names. Other words need the
/// `Vocabulary`, which is slower to build.
#[derive(Debug)]
pub(crate) struct Keypad {
    /// Every name in lower case, sorted.
    names: Vec<(String, KeyCode)>,
    digits: [Option<KeyCode>; 10],
    point: Option<KeyCode>,
    /// By key code.
    roles: [Role; 64],
    shift_keys: Vec<KeyCode>,
    /// Functions such as STO that take digits as an argument: the shift key, the key, and how many.
    prefixes: Vec<(Option<KeyCode>, KeyCode, u8)>,
}

impl Keypad {
    pub(crate) fn new<'a>(keys: impl Iterator<Item = &'a Key>, shift_keys: &[String]) -> Self {
        let mut names: Vec<_> = keys
            .flat_map(|key| key.names.iter().map(|name| (name.to_lowercase(), key.code)))
            .collect();
        names.sort();
        let named = |name: &str| find(&names, name);
        let mut roles = [Role::Function; 64];
        let parts = [
            (".", Role::Point),
            ("chs", Role::ChangeSign),
            ("eex", Role::Exponent),
        ];
        let parts = (parts.into_iter())
            .chain(DIGITS.into_iter().zip((0..).map(Role::Digit)))
            .chain(["+", "-", "*", "/"].map(|name| (name, Role::Operator)))
            .chain(shift_keys.iter().map(|name| (name.as_str(), Role::Shift)));
        for (name, role) in parts {
            if let Some(key) = named(name) {
                roles[usize::from(key.code())] = role;
            }
        }
        Self {
            digits: DIGITS.map(named),
            point: named("."),
            roles,
            shift_keys: shift_keys.iter().filter_map(|name| named(name)).collect(),
            prefixes: Vec::new(),
            names,
        }
    }

    /// Notes that a function, of one key or of a shift key and another, takes `digits` digits.
    pub(crate) fn set_argument_digits(&mut self, function: &[KeyCode], digits: u8) {
        match *function {
            [key] => self.prefixes.push((None, key, digits)),
            [shift, key] => self.prefixes.push((Some(shift), key, digits)),
            _ => {}
        }
    }

    pub(crate) fn key_named(&self, name: &str) -> Option<KeyCode> {
        find(&self.names, name)
    }

    pub(crate) fn shift_keys(&self) -> &[KeyCode] {
        &self.shift_keys
    }

    /// The key for an ASCII digit or the point.
    pub(crate) fn numeral(&self, character: u8) -> Option<KeyCode> {
        match character {
            b'0'..=b'9' => self.digits[usize::from(character - b'0')],
            _ => self.point,
        }
    }

    pub(crate) fn role(&self, key: KeyCode) -> Role {
        self.roles[usize::from(key.code())]
    }

    /// How many digits a key takes as its argument, when pressed after `shift`.
    pub(crate) fn digits_taken(&self, shift: Option<KeyCode>, key: KeyCode) -> u8 {
        let mut prefixes = self.prefixes.iter();
        let found = prefixes.find(|prefix| (prefix.0, prefix.1) == (shift, key));
        found.map_or(0, |prefix| prefix.2)
    }
}

fn find(names: &[(String, KeyCode)], name: &str) -> Option<KeyCode> {
    // Names are so short that a call to compare them as strings would take longer.
    let search = |name: &str| names.binary_search_by(|(known, _)| known.bytes().cmp(name.bytes()));
    let found = search(name).or_else(|_| search(&name.to_lowercase()));
    found.ok().map(|index| names[index].1)
}
