//! Finds the manual's web pages, or writes them.
//!
//! The packages install them beside the program, with a search. `cargo install` installs only the
//! program, so that carries the manual's sources and pictures, and makes plainer pages of them.
//!
//! This crate is a part of the `cordic35` program, and its items may change with any release.

mod page;
mod sources;

use std::path::{Path, PathBuf};
use std::{fs, io};

use cordic35_files::write_atomically;

use self::sources::{SOURCES, is_page, published_path};

const FIRST_PAGE: &str = "index.html";

/// The first page of the manual that a package installed with `program`, if one did.
pub fn installed_with(program: &Path) -> Option<PathBuf> {
    let folder = program.parent()?;
    let in_archive = Some(folder.join("manual"));
    let in_debian_package = (folder.parent()).map(|usr| usr.join("share/doc/cordic35/manual"));
    [in_archive, in_debian_package]
        .into_iter()
        .flatten()
        // The program may have been copied to a folder that has something else's manual.
        .find(|manual| manual.join("docs/calculator.html").is_file())
        .map(|manual| manual.join(FIRST_PAGE))
}

/// Writes the built-in manual into `folder`, and returns its first page.
pub fn write_into(folder: &Path) -> io::Result<PathBuf> {
    for &(source, contents) in SOURCES {
        let path = folder.join(published_path(source));
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        if is_page(source) {
            let page = page::html(source, &String::from_utf8_lossy(contents));
            write_atomically(&path, page.as_bytes())?;
        } else {
            write_atomically(&path, contents)?;
        }
    }
    Ok(folder.join(FIRST_PAGE))
}
