//! The table of known ROM sets.
//!
//! To add a set, give it an entry here, and run `cargo run -p cordic35-microcode --example digests DUMP`.

use cordic35_chipset::{Board, RomImage};

use super::digests;
use crate::without_blank_roms;

/// A ROM set that was sold or published.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KnownRom {
    /// A short name, such as `hp35-v4`.
    pub name: &'static str,
    /// A name for a window's title, such as `HP-35 v4`.
    pub short: &'static str,
    /// What owners call it.
    pub description: &'static str,
    /// The model that it runs on, such as `hp35`.
    pub model: &'static str,
    /// What `sha256` gives for it.
    pub sha256: &'static str,
    /// What is wrong with it, if it is a faulty copy.
    pub warning: Option<&'static str>,
    /// Its board, if that has instructions which the HP-35's lacks.
    pub(crate) board: Option<Board>,
    /// The text of a symbol file with our own names for its addresses.
    pub(crate) labels: Option<&'static str>,
}

/// The values of the fields that an entry does not give.
const USUAL: KnownRom = KnownRom {
    name: "",
    short: "",
    description: "",
    model: "",
    sha256: "",
    warning: None,
    board: None,
    labels: None,
};

impl KnownRom {
    /// Every ROM set that is recognised.
    pub const ALL: &[Self] = &[
        Self {
            name: "hp35-v2",
            short: "HP-35 v2",
            description: "HP-35 v2 (early, with the 2.02 bug)",
            model: "hp35",
            sha256: "6fd636a40b6a47bc7e89b92d9d01a5e7ef17de169b1b0f43ebdb33e3491cf9d6",
            labels: Some(include_str!("../../symbols/hp35-v2.ron")),
            ..USUAL
        },
        Self {
            name: "hp35-v4",
            short: "HP-35 v4",
            description: "HP-35 v4 (late)",
            model: "hp35",
            sha256: "219416f2be8f2be1ac8859e457b5add2c6a64503d36fea43b113846a1bc19e7d",
            labels: Some(include_str!("../../symbols/hp35-v4.ron")),
            ..USUAL
        },
        Self {
            name: "hp45-early",
            short: "HP-45 early",
            description: "HP-45 (early)",
            model: "hp45",
            sha256: "c7462eefaba190bea5b23f2cb16708d8c6b4ffe444838116b5d1558acbcffa73",
            ..USUAL
        },
        Self {
            name: "hp45-later",
            short: "HP-45 later",
            description: "HP-45 (later)",
            model: "hp45",
            sha256: "d4c32b77d9b834a565326dcd64921e66d32c8609db8e84b33eb268d184be34d1",
            ..USUAL
        },
        Self {
            name: "hp55",
            short: "HP-55",
            description: "HP-55 (as in its patent)",
            model: "hp55",
            sha256: "aedb48616591a5ed773e17c53887be3f41d119a2f37261c7b3810bfc6da5334b",
            board: Some(Board::HP55),
            ..USUAL
        },
        Self {
            name: "hp65",
            short: "HP-65",
            description: "HP-65",
            model: "hp65",
            sha256: "d8016f4e97b8b995b57d365c3db751686ad412b41237adf8fbe691eb6d7b6ef2",
            board: Some(Board::HP65),
            ..USUAL
        },
        Self {
            name: "hp70",
            short: "HP-70",
            description: "HP-70",
            model: "hp70",
            sha256: "7a3e08caf7b889bcfcb720a9b3233e8a409bb26f6f700e36d1ef85c4c27324d9",
            board: Some(Board::HP55),
            ..USUAL
        },
        Self {
            name: "hp80",
            short: "HP-80",
            description: "HP-80 (as in its patent)",
            model: "hp80",
            sha256: "0bb3db563449c856ece6a7d156425c49c5d73c62b604b4b9a62dc8993c0bdd17",
            ..USUAL
        },
        Self {
            name: "hp80-uncorrected",
            short: "HP-80 uncorrected",
            description: "HP-80 (uncorrected, with one wrong word)",
            model: "hp80",
            sha256: "3c30ceef5d435b55d998bbcb5716ca5091ee171efbab4f452a3c85f11e34a37d",
            warning: Some(
                "this HP-80 dump is uncorrected: the word at address 3201 is wrong, so valid dates give blinking nines; copies made since 2014 have it right",
            ),
            ..USUAL
        },
    ];

    /// The ROM set that has exactly these words. Blank ROMs after its last one do not count.
    pub fn identify(image: &RomImage) -> Option<Self> {
        let hash = digests::sha256(&without_blank_roms(image));
        Self::ALL.iter().copied().find(|known| known.sha256 == hash)
    }

    /// The text of this crate's `digests.txt`, with new lines for each known set among `images`.
    #[doc(hidden)]
    pub fn digests_file(images: &[RomImage]) -> String {
        let lines = |known: &Self| {
            let is_this = |image: &&RomImage| Self::identify(image) == Some(*known);
            digests::lines(known.name, images.iter().find(is_this))
        };
        Self::ALL.iter().map(lines).collect()
    }
}
