//! `cordic35 capture check`: our chips beside a recording.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use cordic35_files::{input_name, note_input};
use cordic35_harness::Junit;

use super::reading::{Reading, load_machine, verdict_on};
use super::wildcards::expanded;
use crate::commands::junit;
use crate::commands::options::LabelledMachine;
use crate::commands::output::{Findings, remark};

const COMMAND: &str = "cordic35 capture check";
/// The name of each capture's one test case.
const CASE: &str = "agrees with the chips";

/// Run our chips beside a capture, and name the first wrong word and the chip that it points to
#[derive(clap::Args)]
pub(crate) struct Args {
    /// .dsl, .sr, CSV or VCD files, each checked by itself
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[arg(
        long,
        value_name = "FILE",
        help = "Also write the results as JUnit XML"
    )]
    junit: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    machine: LabelledMachine,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let files = expanded(&args.files);
    files.iter().for_each(|file| note_input(file));
    let failed = junit::with_report(args.junit.as_deref(), COMMAND, |junit| {
        check_all(args, &files, junit.unwrap_or(&mut Junit::new(COMMAND)))
    })?;
    ensure!(failed == 0, "{failed} failed");
    Ok(())
}

/// Returns how many captures failed.
fn check_all(args: &Args, files: &[PathBuf], junit: &mut Junit) -> Result<u64> {
    let (setup, options) = (load_machine(&args.machine)?, args.reading.options()?);
    let findings = Findings::beside(&[args.junit.as_deref()]);
    let mut failed = 0;
    for file in files {
        let name = input_name(file);
        let verdict = verdict_on(file, &options, &setup);
        let report = match verdict {
            Ok(verdict) => match &verdict.failure {
                None => {
                    junit.passed(&name, CASE)?;
                    format!("{name}: passed: {}", verdict.summary)
                }
                Some(failure) => {
                    failed += 1;
                    let details = format!("{}{name}: failed: {}", failure.details, verdict.summary);
                    junit.failed(&name, CASE, &failure.headline, &details)?;
                    format!("FAIL {name}: {}\n{details}", failure.headline)
                }
            },
            // A CI server must hear of a file that cannot be read, too.
            Err(error) => {
                failed += 1;
                junit.failed(
                    &name,
                    CASE,
                    "the capture cannot be read",
                    &error.to_string(),
                )?;
                remark(format_args!("cordic35: {error}"));
                continue;
            }
        };
        findings.print(&(report + "\n"))?;
    }
    Ok(failed)
}
