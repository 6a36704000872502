//! What the keyboard will make of the next digit, worked out from the keys before it.
//!
//! This serves only for warnings and refusals. The microcode alone decides what is keyed in.

use cordic35_chipset::KeyCode;

use crate::model::Model;
use crate::model::keypad::Role;

/// The digits that a mantissa has room for.
pub(super) const PLACES: usize = 10;

/// What a script has to remember from one word, or one line, to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Keyboard {
    pub(super) entry: Entry,
    /// The status bits that the mode switch holds.
    pub(super) switches: u16,
    /// The length of the last word of digits in the present mantissa or exponent; 0 if none.
    pub(super) last_digits: usize,
}

impl Keyboard {
    pub(super) fn at(switches: u16) -> Self {
        Self {
            switches,
            ..Self::default()
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Entry {
    /// A digit starts a new number.
    #[default]
    Fresh,
    /// A shift key has been pressed.
    Shifted(KeyCode),
    /// A function such as STO takes `left` more digits. It is `bare` until some key follows it.
    Argument { left: u8, bare: bool },
    /// A mantissa is being keyed: how many places it fills, and whether it has its point.
    Mantissa { places: u8, point: bool },
    /// EEX has been pressed; these are the last two digits after it.
    Exponent(Option<u8>),
}

/// What a key makes the keyboard lose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Loss {
    MantissaDigit,
    ExponentDigit,
}

impl Entry {
    pub(super) fn is_in_number(self) -> bool {
        matches!(self, Self::Mantissa { .. } | Self::Exponent(_))
    }

    pub(super) fn shift(self) -> Option<KeyCode> {
        match self {
            Self::Shifted(shift) => Some(shift),
            _ => None,
        }
    }

    /// Follows one key.
    pub(super) fn press(&mut self, model: &Model, key: KeyCode) -> Option<Loss> {
        let mut loss = None;
        let keypad = model.keypad();
        let function = |shift| match keypad.digits_taken(shift, key) {
            0 => Self::Fresh,
            left => Self::Argument { left, bare: true },
        };
        *self = match (*self, keypad.role(key)) {
            (_, Role::Shift) => Self::Shifted(key),
            (Self::Shifted(shift), _) => function(Some(shift)),
            (Self::Argument { left: 1, .. }, Role::Digit(_)) => Self::Fresh,
            (Self::Argument { left, .. }, Role::Digit(_)) => Self::Argument {
                left: left - 1,
                bare: false,
            },
            (Self::Argument { left, .. }, Role::Point | Role::Operator) => {
                Self::Argument { left, bare: false }
            }
            (_, Role::Operator | Role::Function) => function(None),
            (_, Role::Exponent) => Self::Exponent(None),
            (Self::Exponent(so_far), Role::Digit(digit)) => {
                let so_far = so_far.unwrap_or(0);
                loss = (so_far >= 10).then_some(Loss::ExponentDigit);
                Self::Exponent(Some(so_far % 10 * 10 + digit))
            }
            (Self::Exponent(_), _) | (Self::Mantissa { .. }, Role::ChangeSign) => *self,
            (_, Role::ChangeSign) => Self::Fresh,
            (before, role @ (Role::Digit(_) | Role::Point)) => {
                let (places, point) = match before {
                    Self::Mantissa { places, point } => (places, point),
                    _ => (0, false),
                };
                let (is_point, is_zero) = (role == Role::Point, role == Role::Digit(0));
                let is_full = usize::from(places) == PLACES;
                // A zero at the end of a fraction is no loss.
                let matters = !(is_point || is_zero && point);
                loss = (is_full && matters).then_some(Loss::MantissaDigit);
                let leads = is_zero && places == 0 && !point;
                let is_skipped = leads && model.habits().skips_leading_zeros;
                Self::Mantissa {
                    places: places + u8::from(!(is_full || is_point || is_skipped)),
                    point: point || is_point,
                }
            }
        };
        loss
    }
}
