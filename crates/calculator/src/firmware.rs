//! Our own microcode, assembled from `roms/` during the build.

use std::io;
use std::path::{Path, PathBuf};

use cordic35_algorithms::{Library, decimal, plus};
use cordic35_chipset::{RomImage, Word};
use cordic35_files::write_new_files;
use cordic35_microcode::{Program, assemble_with};
use serde::Deserialize;

/// Declares [`Firmware`] from a table. Paths start at `roms/`.
macro_rules! firmwares {
    ($($(#[$doc:meta])* $variant:ident {
        folder: $folder:literal, library: $library:path, probes: $probes:literal $(,)?
    })*) => {
        /// Microcode of our own, which comes with the program.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
        #[non_exhaustive]
        pub enum Firmware {
            $($(#[$doc])* $variant,)*
        }

        static TABLE: &[Entry] = &[$(Entry {
            firmware: Firmware::$variant,
            folder: $folder,
            assembled: include!(concat!(env!("OUT_DIR"), "/", $folder, ".rs")),
            library: &$library,
            probes: include_from_top!("roms/", $probes),
            suite: include_from_top!("roms/", $folder, "/suite.ron"),
        },)*];
    };
}

// The folder holds `main.asm` and `suite.ron`, and has the name of the firmware's built-in model.
// Add entries at the end, so that the released variants keep their numbers.
firmwares! {
    /// Gives the late HP-35's digits.
    Hp35 { folder: "hp35", library: decimal::LIBRARY, probes: "hp35/probes.ron" }
    /// Gives nearly every function correctly rounded, on the HP-55's board.
    Plus { folder: "plus", library: plus::LIBRARY, probes: "plus/probes.ron" }
    /// Gives the later HP-45's results on every key, but has no timer.
    Hp45 { folder: "hp45", library: decimal::hp45::LIBRARY, probes: "hp45/probes.ron" }
    /// Gives the early HP-35's digits, with the 2.02 fault and its other faults of arithmetic.
    Hp35Early { folder: "hp35-early", library: decimal::EARLY_LIBRARY, probes: "hp35/probes.ron" }
}

struct Entry {
    firmware: Firmware,
    folder: &'static str,
    assembled: Assembled,
    library: &'static Library,
    probes: &'static str,
    suite: &'static str,
}

/// What `build.rs` makes of a firmware's folder.
struct Assembled {
    words: &'static [u16],
    /// Each file's path and text, as [`Firmware::write_source`] writes them. The main file is first.
    sources: &'static [(&'static str, &'static str)],
}

const BUILT: &str = "the build assembled this firmware";

impl Firmware {
    fn entry(self) -> &'static Entry {
        &TABLE[self as usize]
    }

    /// Every firmware. The HP-35's is first.
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|entry| entry.firmware)
    }

    /// The firmware that has exactly these words, wherever they were read from.
    pub fn identify(image: &RomImage) -> Option<Self> {
        let bits = || image.words().iter().map(|word| word.bits());
        Self::all().find(|firmware| bits().eq(firmware.entry().assembled.words.iter().copied()))
    }

    /// The name of the built-in model that it was written for.
    pub fn model_name(self) -> &'static str {
        self.entry().folder
    }

    pub(crate) fn image(self) -> RomImage {
        let words = self.entry().assembled.words.iter();
        let words = words.map(|&bits| Word::new(bits).expect(BUILT));
        RomImage::new(words.collect()).expect(BUILT)
    }

    /// Its words with their source, labels and comments.
    pub fn program(self) -> Program {
        let sources = self.entry().assembled.sources;
        let include = |wanted: &str| {
            let found = sources.iter().find(|(name, _)| *name == wanted);
            found
                .map(|(_, text)| (*text).to_owned())
                .ok_or_else(|| format!("{wanted} is not bundled"))
        };
        let (main, text) = sources[0];
        assemble_with(main, text, include).expect(BUILT)
    }

    /// The text of its probe points, which `cordic35-probe` reads.
    pub fn probes(self) -> &'static str {
        self.entry().probes
    }

    /// The mathematics that it follows, digit for digit.
    pub fn library(self) -> &'static Library {
        self.entry().library
    }

    /// The text of its built-in suite of keys and results, which `cordic35-harness` runs.
    pub fn suite(self) -> &'static str {
        self.entry().suite
    }

    /// Writes its source into `folder`, and returns the main file's path.
    ///
    /// It writes nothing if that would replace a file, or if any file cannot be written.
    pub fn write_source(self, folder: &Path) -> io::Result<PathBuf> {
        let sources = self.entry().assembled.sources;
        let files = sources
            .iter()
            .map(|(name, text)| (folder.join(name), text.as_bytes()));
        write_new_files(&Vec::from_iter(files))?;
        Ok(folder.join(sources[0].0))
    }
}

/// The default firmware: [`Firmware::program`] of [`Firmware::Hp35`].
#[deprecated(note = "use `Firmware::Hp35.program()`")]
pub fn bundled_firmware() -> Program {
    Firmware::Hp35.program()
}

/// Writes the default firmware's source: [`Firmware::write_source`] of [`Firmware::Hp35`].
#[deprecated(note = "use `Firmware::Hp35.write_source(folder)`")]
pub fn write_firmware_source(folder: &Path) -> io::Result<PathBuf> {
    Firmware::Hp35.write_source(folder)
}
