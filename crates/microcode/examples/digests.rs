//! Writes `src/known/digests.txt` again from dumps of known ROM sets.
//!
//! The lines of sets that are not given stay as they are.

use std::path::Path;

use cordic35_microcode::{KnownRom, load};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut images = Vec::new();
    for dump in std::env::args().skip(1) {
        let image = load(Path::new(&dump), None)?.image().clone();
        KnownRom::identify(&image).ok_or(format!("{dump} has no entry in src/known/sets.rs"))?;
        images.push(image);
    }
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/known/digests.txt");
    Ok(std::fs::write(file, KnownRom::digests_file(&images))?)
}
