//! Assembles each firmware in `roms/`, so that a fault in one fails the build.
//!
//! A firmware is a folder with a `main.asm`. For each, this writes `FOLDER.rs`, an expression of
//! the type `Assembled` that `src/firmware.rs` includes.

use std::collections::HashSet;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs, process};

/// In the source that users are given, the files of these folders lie at the top. So the default
/// firmware is one flat folder, which can be edited in place or dropped on a web page.
const FLATTENED_FOLDERS: [&str; 2] = ["hp35/", "shared/"];

fn main() -> Result<(), Box<dyn Error>> {
    // `packaged` links to the folders outside this crate, so that `cargo package` takes them in.
    // A checkout on Windows may have no links, and has the folders themselves.
    let is_linked = Path::new("packaged/roms").is_dir();
    let top = if is_linked { "packaged" } else { "../.." };
    println!("cargo::rustc-env=CORDIC35_TOP={top}");
    let roms = Path::new(top).join("roms");
    println!("cargo::rerun-if-changed={}", roms.display());
    env::set_current_dir(&roms)?;
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for entry in fs::read_dir(".")? {
        let folder = entry?.file_name().display().to_string();
        let main = format!("{folder}/main.asm");
        if Path::new(&main).is_file() {
            fs::write(out.join(format!("{folder}.rs")), assembled(&main)?)?;
        }
    }
    Ok(())
}

fn assembled(main: &str) -> Result<String, String> {
    let program = cordic35_microcode::assemble(Path::new(main)).unwrap_or_else(|error| {
        eprintln!("{error}");
        process::exit(1)
    });
    let words = Vec::from_iter(program.image().words().iter().map(|word| word.bits()));
    let (mut paths, mut sources) = (HashSet::new(), Vec::new());
    for file in (program.sources().iter()).filter(|file| paths.insert(&file.name)) {
        let (name, text) = flattened(&file.name, &file.text);
        if sources.iter().any(|(taken, _)| *taken == name) {
            return Err(format!("{FLATTENED_FOLDERS:?} both have {name}"));
        }
        sources.push((name, text));
    }
    Ok(format!(
        "Assembled {{ words: &{words:?}, sources: &{sources:?} }}"
    ))
}

/// A file's path and text as users get them, with its `.include` lines changed to suit.
fn flattened<'a>(path: &'a str, text: &str) -> (&'a str, String) {
    let text = (FLATTENED_FOLDERS.iter()).fold(text.to_owned(), |text, folder| {
        text.replace(&format!(".include \"../{folder}"), ".include \"../")
    });
    match (FLATTENED_FOLDERS.iter()).find_map(|folder| path.strip_prefix(folder)) {
        Some(name) => (name, text.replace(".include \"../", ".include \"")),
        None => (path, text),
    }
}
