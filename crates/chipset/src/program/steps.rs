//! The hundred steps that the store and a card each hold.

use serde::{Deserialize, Serialize};

/// A whole program: 100 codes of six bits. The default is all 0, which does nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Vec<u8>", into = "Vec<u8>")]
pub struct Steps(pub(super) [u8; Self::COUNT]);

impl Steps {
    /// How many steps there are.
    pub const COUNT: usize = 100;
    pub(super) const CODE_MASK: u8 = 0o77;

    /// These codes, followed by zeros. `None` if there are over 100, or one is above six bits.
    pub fn new(codes: &[u8]) -> Option<Self> {
        let mut steps = Self::default();
        steps.0.get_mut(..codes.len())?.copy_from_slice(codes);
        let all_fit = codes.iter().all(|&code| code <= Self::CODE_MASK);
        all_fit.then_some(steps)
    }

    /// The codes of steps 1 to 100.
    pub const fn codes(&self) -> &[u8; Self::COUNT] {
        &self.0
    }
}

impl Default for Steps {
    fn default() -> Self {
        Self([0; Self::COUNT])
    }
}

impl TryFrom<Vec<u8>> for Steps {
    type Error = &'static str;

    fn try_from(codes: Vec<u8>) -> Result<Self, Self::Error> {
        Self::new(&codes).ok_or("a program has at most 100 steps, each from 0 to 63")
    }
}

impl From<Steps> for Vec<u8> {
    fn from(steps: Steps) -> Self {
        steps.0.to_vec()
    }
}
