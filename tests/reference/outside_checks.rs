//! The reference folder's own checks, run on the built program.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use libtest_mimic::{Failed, Trial};

use crate::{PROGRAM, trial};

pub(crate) fn trials() -> Vec<Trial> {
    let conformance = |name, folder: &'static str, part: &'static str, flags: &'static [&str]| {
        trial(name, move |reference| {
            let mut check = Command::new(reference.join("bin/conformance"));
            succeeds(
                check
                    .args(flags)
                    .arg(PROGRAM)
                    .args(files(&reference.join(folder), part)?),
            )
        })
    };
    vec![
        conformance("every_line_matches_every_trace", "traces", ".trace", &[]),
        conformance(
            "original_roms_on_the_word_engine",
            "tables",
            ".tsv",
            &["--engine", "word"],
        ),
        conformance(
            "original_roms_on_the_bit_engine",
            "tables",
            "published",
            &["--engine", "bit"],
        ),
        conformance(
            "hp45_on_the_bit_engine",
            "tables",
            "hp45",
            &["--engine", "bit"],
        ),
        conformance(
            "the_family_on_the_word_engine",
            "family",
            ".tsv",
            &["--engine", "word"],
        ),
        conformance(
            "the_family_on_the_bit_engine",
            "family",
            ".tsv",
            &["--engine", "bit"],
        ),
        conformance(
            "the_hp65_on_the_word_engine",
            "hp65",
            ".tsv",
            &["--engine", "word"],
        ),
        conformance(
            "the_hp65_on_the_bit_engine",
            "hp65",
            ".tsv",
            &["--engine", "bit"],
        ),
        conformance(
            "bundled_firmware_gives_the_late_hp35s_results",
            "tables",
            "hp35-v4",
            &["--bundled"],
        ),
        trial(
            "bundled_firmware_shares_no_run_with_the_originals",
            |reference| is_original(reference, "hp35"),
        ),
        trial("every_dump_is_recognised", |reference| {
            let dumps = [
                files(&reference.join("roms"), ".obj")?,
                files(&reference.join("roms/formats"), "hp")?,
            ];
            for dump in dumps.concat() {
                let info = Command::new(PROGRAM)
                    .args(["rom", "info"])
                    .arg(&dump)
                    .output()?;
                let model = dump
                    .file_name()
                    .unwrap_or_default()
                    .to_string_lossy()
                    .replace("hp", "HP-");
                let expected = format!("image    {}", &model[..5]);
                assert!(
                    info.stdout.starts_with(expected.as_bytes()),
                    "{}",
                    dump.display()
                );
            }
            Ok(())
        }),
    ]
}

/// The files whose names contain `part`; there must be some.
fn files(folder: &Path, part: &str) -> Result<Vec<PathBuf>, Failed> {
    let entries = fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()?;
    let named = entries
        .iter()
        .filter(|entry| entry.file_name().to_string_lossy().contains(part));
    let paths: Vec<_> = named.map(fs::DirEntry::path).collect();
    if paths.is_empty() {
        return Err(format!("{} has no *{part}* files", folder.display()).into());
    }
    Ok(paths)
}

/// Whether a model's firmware shares no run of instructions with Hewlett-Packard's ROMs.
pub(crate) fn is_original(reference: &Path, model: &str) -> Result<(), Failed> {
    let export = Command::new(PROGRAM)
        .args(["rom", "export", "--model", model])
        .stdout(Stdio::piped())
        .spawn()?;
    let image = export.stdout.ok_or("no output")?;
    succeeds(Command::new(reference.join("bin/originality")).stdin(image))
}

pub(crate) fn succeeds(check: &mut Command) -> Result<(), Failed> {
    let output = check.output()?;
    if output.status.success() {
        return Ok(());
    }
    Err(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into())
}
