//! Our own microcode, assembled from `roms/` during the build.

use cordic35_chipset::{RomImage, Word};
use cordic35_microcode::{Program, assemble_with};

include!(concat!(env!("OUT_DIR"), "/firmware.rs"));

const BUILT: &str = "the build assembled this firmware";

pub(crate) fn bundled_image() -> RomImage {
    let words = WORDS.iter().map(|&bits| Word::new(bits).expect(BUILT));
    RomImage::new(words.collect()).expect(BUILT)
}

/// The bundled firmware, with its source, labels and comments.
pub fn bundled_firmware() -> Program {
    let source = |wanted: &str| {
        let found = SOURCES.iter().find(|(name, _)| *name == wanted);
        found
            .map(|(_, text)| (*text).to_owned())
            .ok_or_else(|| format!("{wanted} is not bundled"))
    };
    assemble_with("main.asm", &source("main.asm").expect(BUILT), source).expect(BUILT)
}
