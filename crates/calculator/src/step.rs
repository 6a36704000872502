//! What a script is made of.

use cordic35_chipset::KeyCode;

/// One thing to do at the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Press a key, and let it go once it is read.
    Key(KeyCode),
    /// `mode=`: move the switch to the position that holds these status bits set.
    Switch(u16),
    /// `wait=`: let this many word times pass from the last key's release. The next step is then
    /// taken even if a program or a timer is running.
    Wait(u32),
}

impl Step {
    /// The key, if the step presses one.
    pub fn key(self) -> Option<KeyCode> {
        match self {
            Self::Key(key) => Some(key),
            _ => None,
        }
    }
}
