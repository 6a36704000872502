//! Tests that may need Hewlett-Packard's ROMs or recordings of them, which the project cannot include.
//!
//! They look in `$CORDIC35_REFERENCE`, or else in `../shared`. Without that folder, those that
//! need it are reported as ignored, unless `$CORDIC35_REQUIRE_REFERENCE` is set, when they fail.

mod capture;
mod dumps;
mod early_rom;
mod family;
mod folder;
mod hp45;
mod hp65;
mod late_rom;
mod manual;
mod model_line;
mod outside_checks;
mod plus;
mod programs;
mod steps;
mod stories;

use std::env;
use std::path::Path;
use std::process::Command;

use cordic35_calculator::{MachineFiles, Setup};
use libtest_mimic::{Arguments, Failed, Trial};

use self::folder::reference_folder;

const PROGRAM: &str = env!("CARGO_BIN_EXE_cordic35");

/// A test that is given the reference folder.
fn trial(name: &str, test: impl FnOnce(&Path) -> Result<(), Failed> + Send + 'static) -> Trial {
    let folder = reference_folder();
    let skipped =
        !folder.join("roms").is_dir() && env::var_os("CORDIC35_REQUIRE_REFERENCE").is_none();
    Trial::test(name, move || test(&folder)).with_ignored_flag(skipped)
}

/// A test that the program succeeds in the reference folder with these arguments.
fn passes(name: &str, arguments: &str) -> Trial {
    let arguments = arguments.to_owned();
    trial(name, move |reference| {
        cordic35(reference, &arguments, 0).map(drop)
    })
}

/// The machine for a dump in the reference folder.
fn load_dump(reference: &Path, dump: &str) -> Result<Setup, Failed> {
    Ok(MachineFiles::of_rom(reference.join(dump)).load()?)
}

/// Runs the program in the reference folder, and returns its output if it ends with `code`.
fn cordic35(reference: &Path, arguments: &str, code: i32) -> Result<String, Failed> {
    let mut command = Command::new(PROGRAM);
    let output = command
        .current_dir(reference)
        .args(arguments.split(' '))
        .output()?;
    let text = String::from_utf8([output.stdout, output.stderr].concat())?;
    if output.status.code() == Some(code) {
        Ok(text)
    } else {
        Err(text.into())
    }
}

fn main() {
    let trials = [
        outside_checks::trials(),
        late_rom::trials(),
        early_rom::trials(),
        capture::trials(),
        dumps::trials(),
        family::trials(),
        model_line::trials(),
        hp45::trials(),
        hp65::trials(),
        plus::trials(),
        programs::trials(),
        steps::trials(),
        stories::trials(),
        manual::trials(),
    ];
    libtest_mimic::run(
        &Arguments::from_args(),
        trials.into_iter().flatten().collect(),
    )
    .exit();
}
