//! The parts of a file in which the marker shows no words.

/// Time outside the words that were found, counted in word times.
#[derive(Clone, Debug, Default)]
pub(crate) struct Unframed {
    /// Before the first word.
    pub(crate) before: u64,
    /// In all breaks between words.
    pub(crate) between: u64,
    /// After the last word.
    pub(crate) after: u64,
    /// What each channel did meanwhile.
    pub(crate) activity: Vec<Activity>,
}

/// In how many word times a channel pulsed while the marker did not. A machine that is switched
/// off has no such words, and one whose marker has failed has many.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Activity {
    pub(crate) before: u64,
    /// In the break where it was busiest, and the number of the frame after that break.
    pub(crate) between: (u64, u64),
    pub(crate) after: u64,
}
