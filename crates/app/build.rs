//! Lists the licences, which the Help menu has built in.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    // `packaged` links to the files outside this crate, so that `cargo package` takes them in.
    // A checkout on Windows may have no links, and has the files themselves.
    let is_linked = Path::new("packaged/assets/licences").is_dir();
    let root = Path::new(if is_linked { "packaged" } else { "../.." });
    let mut licences =
        Vec::from(["LICENSE-MIT", "LICENSE-APACHE"].map(|name| watched(root.join(name))));
    licences.extend(files_in(&root.join("assets/licences"), "txt")?);

    let out = PathBuf::from(env::var_os("OUT_DIR").expect("set by cargo"));
    fs::write(out.join("licences.rs"), table(&licences))
}

fn watched(path: PathBuf) -> PathBuf {
    println!("cargo::rerun-if-changed={}", path.display());
    path
}

fn files_in(folder: &Path, extension: &str) -> io::Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(watched(folder.into()))?
        .map(|entry| Ok(entry?.path()))
        .collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    Ok(paths)
}

/// A Rust expression: a slice of each file's name and text.
fn table(paths: &[PathBuf]) -> String {
    let row = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default();
        let path = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/", {path:?})"#);
        format!("({name:?}, include_str!({path})),\n")
    };
    format!("&[\n{}]", paths.iter().map(row).collect::<String>())
}
