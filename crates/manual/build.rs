//! Lists the manual's pages and pictures, which are built into the program.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    // `packaged` links to the files outside this crate, so that `cargo package` takes them in.
    // A checkout on Windows may have no links, and has the files themselves.
    let is_linked = Path::new("packaged/docs").is_dir();
    let root = if is_linked { "packaged" } else { "../.." };
    let mut paths = Vec::from(["README.md", "CONTRIBUTING.md", "roms/README.md"].map(String::from));
    println!("cargo::rerun-if-changed={root}/docs");
    for folder in ["docs", "docs/images"] {
        for entry in fs::read_dir(Path::new(root).join(folder))? {
            let entry = entry?;
            if entry.path().is_file() {
                paths.push(format!("{folder}/{}", entry.file_name().display()));
            }
        }
    }
    paths.sort();

    let row = |path: &String| {
        let file = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/{root}/", {path:?})"#);
        format!("({path:?}, include_bytes!({file})),\n")
    };
    let table = format!("&[\n{}]", paths.iter().map(row).collect::<String>());
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("set by cargo"));
    fs::write(out.join("sources.rs"), table)
}
