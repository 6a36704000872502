//! `cordic35 check`: regression files.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use cordic35_calculator::{MachineFiles, Model, Setup};
use cordic35_files::{OutputFile, is_standard_stream, note_input};
use cordic35_harness::check::{Finding, RegressionFile};
use cordic35_harness::{Column, Junit};

use super::options::{self, MachineOptions};
use super::output::{despite_closed_pipe, print_findings, remark, warn};

/// Run tables, bus traces and suites, and show what differs
#[derive(clap::Args)]
pub(crate) struct Args {
    /// Regression files; `-` is standard input [default: the model's built-in suite]
    files: Vec<PathBuf>,
    /// Write the actual values into the files, and change nothing else in them
    #[arg(long, requires = "files", conflicts_with_all = ["junit", "ignore"])]
    record: bool,
    #[arg(
        long,
        value_name = "FILE",
        help = "Also write the results as JUnit XML; with `-` it takes standard output for itself"
    )]
    junit: Option<PathBuf>,
    /// Columns not to compare, such as `words`
    #[arg(long, value_name = "COLUMN", value_delimiter = ',')]
    ignore: Vec<Column>,
    /// Look here first for the ROMs that files name; then beside each file, and in its ../roms
    #[arg(long, value_name = "FOLDER")]
    rom_dir: Option<PathBuf>,
    /// Run the bundled firmware, whatever ROM the files name
    #[arg(long, conflicts_with = "rom")]
    bundled: bool,
    #[command(flatten)]
    machine: MachineOptions,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let mut machines = Machines { args, latest: None };
    if args.record {
        return (args.files.iter()).try_for_each(|path| record(path, &mut machines));
    }
    let mut results = Results {
        junit: args.junit.as_ref().map(|_| Junit::new("cordic35 check")),
        to_standard_error: args.junit.as_deref().is_some_and(is_standard_stream),
        failed: 0,
    };
    if args.files.is_empty() {
        let setup = options::load(&args.machine.files()?)?;
        results.check(&built_in_suite(setup.model())?, &setup, &args.ignore, false)?;
    }
    for path in &args.files {
        let file = RegressionFile::open(path)?;
        results.check(&file, machines.setup(path, &file)?, &args.ignore, true)?;
    }
    if let Some((path, junit)) = args.junit.as_ref().zip(results.junit) {
        let mut out = OutputFile::create(path)?;
        despite_closed_pipe(junit.write(&mut out).and_then(|()| out.finish()))?;
    }
    ensure!(results.failed == 0, "{} failed", results.failed);
    Ok(())
}

/// A user's model file that names no firmware is taken for a variant of the HP-35.
fn built_in_suite(model: &Model) -> Result<RegressionFile> {
    if let Some(firmware) = model.firmware() {
        return Ok(RegressionFile::built_in_for(firmware));
    }
    ensure!(
        Model::builtins().all(|(_, builtin)| builtin != *model),
        "the {} has no built-in suite; name a table or a suite to check",
        model.name()
    );
    Ok(RegressionFile::built_in())
}

fn record(path: &Path, machines: &mut Machines<'_>) -> Result<()> {
    let file = RegressionFile::open(path)?;
    let mut recorded = file.record(machines.setup(path, &file)?, |finding| {
        if let Finding::Skipped(cause) | Finding::Warning(cause) = finding {
            warn(cause);
        }
        anyhow::Ok(())
    })?;
    // Windows does not replace a file that is open.
    drop(file);
    if is_standard_stream(path) || !path.is_file() {
        let copied = io::copy(&mut recorded, &mut io::stdout()).map(drop);
        return Ok(despite_closed_pipe(copied)?);
    }
    if recorded.is_changed() {
        let mut out = OutputFile::rewrite(path)?;
        io::copy(&mut recorded, &mut out)?;
        out.finish()?;
    }
    let done = if recorded.is_changed() {
        "recorded"
    } else {
        "unchanged"
    };
    Ok(print_findings(&format!("{}: {done}\n", path.display()))?)
}

/// Finds the machine for each file. The options come first, and then what the file names.
struct Machines<'a> {
    args: &'a Args,
    /// Files in a row mostly share one, which is then loaded, and warned of, once.
    latest: Option<(MachineFiles, Setup)>,
}

impl Machines<'_> {
    fn setup(&mut self, path: &Path, file: &RegressionFile) -> Result<&Setup> {
        let files = self.files(path, file)?;
        let setup = match self.latest.take() {
            Some((latest, setup)) if latest == files => setup,
            _ => options::load(&files)?,
        };
        Ok(&self.latest.insert((files, setup)).1)
    }

    fn files(&self, path: &Path, file: &RegressionFile) -> Result<MachineFiles> {
        let beside = path.with_file_name("");
        let folders = [beside.clone(), beside.join("../roms"), PathBuf::from(".")];
        let places = |name: &str| -> Vec<_> {
            (self.args.rom_dir.iter().chain(&folders))
                .map(|folder| folder.join(name))
                .collect()
        };
        let find = |name: &str| places(name).into_iter().find(|place| place.is_file());
        let (roms, model) = (file.roms(|name| find(name).is_some())?, file.model()?);
        // What a file names is no place for an output, even when other options overrule it.
        for place in roms.iter().chain(&model).flat_map(|name| places(name)) {
            note_input(&place);
        }
        let mut files = self.args.machine.files()?;
        let name = file.name();
        if self.args.bundled {
            return Ok(files);
        }
        files.rom = match (files.rom, &roms[..]) {
            (None, [rom]) => Some(find(rom).with_context(|| {
                format!("{name}: cannot find its ROM {rom}; give --rom-dir, --rom or --bundled")
            })?),
            (None, [first, second, ..]) => {
                bail!("{name}: it names two ROMs, {first} and {second}; split it, or give --rom")
            }
            (chosen, _) => chosen,
        };
        if let Some(model) = model.filter(|_| files.model.is_none()) {
            let path = find(&model).filter(|_| Model::builtin(&model).is_none());
            files.model = Some(path.unwrap_or_else(|| model.into()));
        }
        Ok(files)
    }
}

/// Prints findings as they come, and counts the failures.
struct Results {
    junit: Option<Junit>,
    to_standard_error: bool,
    failed: u64,
}

impl Results {
    fn check(
        &mut self,
        file: &RegressionFile,
        setup: &Setup,
        ignored: &[Column],
        warns: bool,
    ) -> Result<()> {
        let name = file.name();
        let (mut passed, mut failed, mut skipped, mut unknown) = (0u64, 0, 0u64, Vec::new());
        file.check_each(setup, ignored, |finding| {
            if let Some(junit) = &mut self.junit {
                finding
                    .add_to(junit, name)
                    .context("cannot keep the JUnit cases in a temporary file")?;
            }
            match finding {
                Finding::Verdict(verdict) => match &verdict.failure {
                    None => passed += 1,
                    Some(failure) => {
                        failed += 1;
                        self.print(&format!(
                            "FAIL {name}:{}: {}\n{failure}",
                            verdict.line, verdict.title
                        ))?;
                    }
                },
                Finding::Skipped(cause) => {
                    skipped += 1;
                    warn(cause);
                }
                Finding::Warning(cause) if warns => warn(cause),
                Finding::UnknownColumn(heading) => unknown.push(heading),
                _ => {}
            }
            anyhow::Ok(())
        })?;
        self.failed += failed;
        let mut summary = format!("{name}: {passed} passed, {failed} failed");
        if skipped > 0 {
            summary += &format!(", {skipped} skipped");
        }
        if !unknown.is_empty() {
            summary += &format!(" (not compared: {})", unknown.join(", "));
        }
        Ok(self.print(&(summary + "\n"))?)
    }

    fn print(&self, lines: &str) -> io::Result<()> {
        if self.to_standard_error {
            remark(lines.trim_end());
            return Ok(());
        }
        print_findings(lines)
    }
}
