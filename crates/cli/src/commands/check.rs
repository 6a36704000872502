//! `cordic35 check`: regression files.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use cordic35_calculator::{MachineFiles, Model, Setup};
use cordic35_files::{OutputFile, input_name, is_standard_stream, note_input};
use cordic35_harness::check::{Finding, RegressionFile};
use cordic35_harness::{Column, Junit};
use cordic35_microcode::KnownRom;

use super::advice::{error_with_flags, report_error};
use super::coverage::{CoverageOption, Recorder};
use super::junit;
use super::options::{self, MachineOptions};
use super::output::{Findings, despite_closed_pipe, print_findings, warn};

/// Run tables, bus traces and suites, and show what differs
#[derive(clap::Args)]
pub(crate) struct Args {
    /// Regression files; `-` is standard input [default: the model's built-in suite]
    files: Vec<PathBuf>,
    /// Write the actual values into the files, and change nothing else in them
    #[arg(long, requires = "files", conflicts_with_all = ["junit", "ignore", "coverage"])]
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
    coverage: CoverageOption,
    #[command(flatten)]
    machine: MachineOptions,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    args.files
        .iter()
        .filter(|_| !args.record)
        .for_each(|path| note_input(path));
    let mut machines = Machines {
        args,
        latest: None,
        recorder: args.coverage.start()?,
    };
    if args.record {
        return (args.files.iter()).try_for_each(|path| record(path, &mut machines));
    }
    let report = args.junit.as_deref();
    let (failed, mut refusals) = junit::with_report(report, "cordic35 check", |document| {
        let mut results = Results {
            junit: document,
            findings: Findings::beside(&[report, args.coverage.path()]),
            failed: 0,
        };
        let refusals = check_all(args, &mut machines, &mut results)?;
        results.findings.print(&machines.recorder.finish()?)?;
        Ok((results.failed, refusals))
    })?;
    if let Some(last) = refusals.pop() {
        refusals.iter().for_each(report_error);
        return Err(last);
    }
    ensure!(failed == 0, "{failed} failed");
    Ok(())
}

/// Checks every file, and returns the errors of those that were refused.
fn check_all(
    args: &Args,
    machines: &mut Machines<'_>,
    results: &mut Results<'_>,
) -> Result<Vec<anyhow::Error>> {
    if args.files.is_empty() {
        let files = args.machine.files()?;
        let setup = machines.recorder.watch(&files, options::load(&files)?);
        results.check(&built_in_suite(setup.model())?, &setup, &args.ignore, false)?;
    }
    let mut refusals = Vec::new();
    for path in &args.files {
        let checked = open(path).and_then(|file| {
            results.check(&file, machines.setup(path, &file)?, &args.ignore, true)
        });
        if let Err(refusal) = checked {
            if let Some(junit) = &mut results.junit {
                let name = input_name(path);
                junit.error(
                    &name,
                    &format!("{name} is read"),
                    &error_with_flags(&refusal),
                )?;
            }
            refusals.push(refusal);
        }
    }
    Ok(refusals)
}

fn open(path: &Path) -> Result<RegressionFile> {
    Ok(RegressionFile::open(path)?.with_option_names(options::harness_flags()))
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
    let file = open(path)?;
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
    /// The last machine loaded. Files that follow on the same one neither reload it nor repeat its warnings.
    latest: Option<(MachineFiles, Setup)>,
    recorder: Recorder,
}

impl Machines<'_> {
    fn setup(&mut self, path: &Path, file: &RegressionFile) -> Result<&Setup> {
        let files = self.files(path, file)?;
        let setup = match self.latest.take() {
            Some((latest, setup)) if latest == files => setup,
            _ => self.recorder.watch(&files, options::load(&files)?),
        };
        let is_named_by_file = files.model != self.args.machine.files()?.model;
        if is_named_by_file
            && (files.model.as_ref())
                .is_some_and(|name| Model::builtin(&name.to_string_lossy()).is_some())
            && let Some(known) = KnownRom::identify(setup.image())
            && Model::builtin(known.model).as_ref() != Some(setup.model())
        {
            bail!(
                "{}: its `# model` line names the {}, but the ROM is for the model {}; correct the line, or give --model",
                file.name(),
                setup.model().name(),
                known.model
            );
        }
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
        let exists = |name: &str| find(name).is_some();
        let (roms, model) = (file.roms(exists)?, file.named_model(exists));
        // No output may replace a file that is named here, even if the options overrule the name.
        for place in roms
            .iter()
            .chain(model.iter().flatten())
            .flat_map(|name| places(name))
        {
            note_input(&place);
        }
        let mut files = self.args.machine.files()?;
        let name = file.name();
        match (&files.model, model) {
            (None, Err(refusal)) => return Err(refusal.into()),
            (Some(_), Err(overruled)) => warn(overruled),
            (_, Ok(None)) => {}
            (chosen, Ok(Some(model))) => {
                let path = find(&model).filter(|_| Model::builtin(&model).is_none());
                let named = path.unwrap_or_else(|| PathBuf::from(&model));
                if chosen.is_none() && !self.args.bundled {
                    files.model = Some(named);
                } else if is_other_model(chosen.as_deref(), &named) {
                    warn(format_args!(
                        "{name} is for the model {model}, but the options choose another"
                    ));
                }
            }
        }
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
        Ok(files)
    }
}

/// Whether `named` differs from the `chosen` model, which is the HP-35 if none is given.
fn is_other_model(chosen: Option<&Path>, named: &Path) -> bool {
    let chosen = chosen.map_or(Ok(Model::hp35()), Model::named_or_loaded);
    chosen.ok() != Model::named_or_loaded(named).ok()
}

/// Prints findings as they come, and counts the failures.
struct Results<'a> {
    junit: Option<&'a mut Junit>,
    findings: Findings,
    failed: u64,
}

impl Results<'_> {
    fn check(
        &mut self,
        file: &RegressionFile,
        setup: &Setup,
        ignored: &[Column],
        shows_warnings: bool,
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
                        self.findings.print(&format!(
                            "FAIL {name}:{}: {}\n{failure}",
                            verdict.line, verdict.title
                        ))?;
                    }
                },
                Finding::Skipped(cause) => {
                    skipped += 1;
                    warn(cause);
                }
                Finding::Warning(cause) if shows_warnings => warn(cause),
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
        Ok(self.findings.print(&(summary + "\n"))?)
    }
}
