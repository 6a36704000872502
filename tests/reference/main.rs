//! Tests that need Hewlett-Packard's ROMs or recordings of them, which the project cannot include.
//!
//! They look in `$CORDIC35_REFERENCE`, or else in `../shared`. Without that folder they are
//! reported as ignored, unless `$CORDIC35_REQUIRE_REFERENCE` is set, when they fail.

#[path = "../support/arguments.rs"]
mod arguments;
mod late_rom;
mod outside_checks;

use std::env;
use std::path::{Path, PathBuf};

use libtest_mimic::{Arguments, Failed, Trial};

const PROGRAM: &str = env!("CARGO_BIN_EXE_cordic35");

fn reference_folder() -> PathBuf {
    let beside_checkout = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    env::var_os("CORDIC35_REFERENCE").map_or_else(beside_checkout, PathBuf::from)
}

/// A test that is given the reference folder.
fn trial(name: &str, test: impl FnOnce(&Path) -> Result<(), Failed> + Send + 'static) -> Trial {
    let folder = reference_folder();
    let skipped =
        !folder.join("roms").is_dir() && env::var_os("CORDIC35_REQUIRE_REFERENCE").is_none();
    Trial::test(name, move || test(&folder)).with_ignored_flag(skipped)
}

fn main() {
    let trials = [outside_checks::trials(), late_rom::trials()];
    libtest_mimic::run(
        &Arguments::from_args(),
        trials.into_iter().flatten().collect(),
    )
    .exit();
}
