//! Hewlett-Packard's ROMs, known by their hashes alone.

use cordic35_chipset::RomImage;
use sha2::{Digest, Sha256};

/// A ROM set that was sold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KnownRom {
    /// A short name, such as `hp35-v4`.
    pub name: &'static str,
    /// What owners call it.
    pub description: &'static str,
    /// The model that it runs on: `hp35` or `hp45`.
    pub model: &'static str,
    /// What [`sha256`] gives for it.
    pub sha256: &'static str,
}

impl KnownRom {
    /// Every ROM set that is recognised.
    pub const ALL: &[Self] = &[
        Self {
            name: "hp35-v2",
            description: "HP-35 v2 (early, with the 2.02 bug)",
            model: "hp35",
            sha256: "6fd636a40b6a47bc7e89b92d9d01a5e7ef17de169b1b0f43ebdb33e3491cf9d6",
        },
        Self {
            name: "hp35-v4",
            description: "HP-35 v4 (late)",
            model: "hp35",
            sha256: "219416f2be8f2be1ac8859e457b5add2c6a64503d36fea43b113846a1bc19e7d",
        },
        Self {
            name: "hp45-early",
            description: "HP-45 (early)",
            model: "hp45",
            sha256: "c7462eefaba190bea5b23f2cb16708d8c6b4ffe444838116b5d1558acbcffa73",
        },
        Self {
            name: "hp45-later",
            description: "HP-45 (later)",
            model: "hp45",
            sha256: "d4c32b77d9b834a565326dcd64921e66d32c8609db8e84b33eb268d184be34d1",
        },
    ];

    /// The ROM set that has exactly these words.
    pub fn identify(image: &RomImage) -> Option<Self> {
        let hash = sha256(image);
        Self::ALL.iter().copied().find(|known| known.sha256 == hash)
    }
}

/// SHA-256 of the words as little-endian 16-bit numbers, in hexadecimal.
pub fn sha256(image: &RomImage) -> String {
    let hash = Sha256::digest(crate::export(image, crate::Format::RawLittleEndian));
    hash.iter().map(|byte| format!("{byte:02x}")).collect()
}
