//! Where the reference folder is. The application's tests and benchmark include this file too.

use std::path::{Path, PathBuf};

pub(crate) fn reference_folder() -> PathBuf {
    let beside_checkout = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    std::env::var_os("CORDIC35_REFERENCE").map_or_else(beside_checkout, PathBuf::from)
}
