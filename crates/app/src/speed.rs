//! How fast the calculator runs against the host's clock.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Speed {
    Full,
    #[default]
    Real,
    Tenth,
    Hundredth,
    Thousandth,
}

impl Speed {
    pub(crate) const ALL: [(Self, &str); 5] = [
        (Self::Full, "Full speed"),
        (Self::Real, "Real time"),
        (Self::Tenth, "Slow motion, 1/10"),
        (Self::Hundredth, "Slow motion, 1/100"),
        (Self::Thousandth, "Slow motion, 1/1000"),
    ];

    /// How many times slower than real time the clock runs. Full speed only skips ahead while the
    /// microcode calculates, so it has 1 too, and an error blinks at its true rate.
    pub(crate) fn slowdown(self) -> u128 {
        [1, 1, 10, 100, 1000][self as usize]
    }

    /// Such as `1/10 speed`; `None` for real time.
    pub(crate) fn unless_real(self) -> Option<String> {
        match self {
            Self::Real => None,
            Self::Full => Some("full speed".into()),
            slow => Some(format!("1/{} speed", slow.slowdown())),
        }
    }
}
