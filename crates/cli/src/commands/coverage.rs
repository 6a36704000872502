//! The `--coverage` option of `check` and `compare`.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::Result;
use cordic35_calculator::{Coverage, MachineFiles, Setup};
use cordic35_files::OutputFile;
use cordic35_harness::CoverageReport;

use super::output::despite_closed_pipe;

#[derive(clap::Args)]
pub(super) struct CoverageOption {
    /// Count the words that run and the branches that go both ways, and write them as LCOV
    #[arg(long, value_name = "FILE")]
    coverage: Option<PathBuf>,
}

impl CoverageOption {
    /// Opens the file before the work, so that one which cannot be written is refused at once.
    pub(super) fn start(&self) -> Result<Recorder> {
        let file = self.path().map(OutputFile::create);
        Ok(Recorder {
            file: file.transpose()?,
            watched: Vec::new(),
        })
    }

    /// Where the LCOV goes, if it was asked for.
    pub(super) fn path(&self) -> Option<&Path> {
        self.coverage.as_deref()
    }
}

/// The coverage of each microcode that a command runs. Without the option, it does nothing.
pub(super) struct Recorder {
    file: Option<OutputFile>,
    watched: Vec<Watched>,
}

struct Watched {
    rom: Option<PathBuf>,
    setup: Setup,
    coverage: Coverage,
}

impl Recorder {
    /// Makes the calculators of `setup`, which was loaded from `files`, add to the record.
    pub(super) fn watch(&mut self, files: &MachineFiles, setup: Setup) -> Setup {
        if self.file.is_none() {
            return setup;
        }
        let is_same = |known: &&Watched| known.setup.image() == setup.image();
        if let Some(known) = self.watched.iter().find(is_same) {
            return setup.with_coverage(known.coverage.clone());
        }
        let coverage = Coverage::default();
        self.watched.push(Watched {
            rom: files.rom.clone(),
            setup: setup.clone(),
            coverage: coverage.clone(),
        });
        setup.with_coverage(coverage)
    }

    /// Writes the file, and returns the lines to print.
    pub(super) fn finish(self) -> Result<String> {
        let Some(mut file) = self.file else {
            return Ok(String::new());
        };
        let (mut lcov, mut summary) = (String::new(), String::new());
        for watched in &self.watched {
            let rom = watched.rom.as_deref();
            let listing = rom.unwrap_or(Path::new("")).with_extension("asm");
            let listing = listing.display().to_string();
            let report = CoverageReport::new(&watched.setup, &watched.coverage, &listing);
            let name = match rom {
                Some(rom) => rom.display().to_string(),
                None => format!("the {}'s firmware", watched.setup.model().name()),
            };
            summary += &format!("coverage of {name}: {report}\n");
            if watched.setup.program().sources().is_empty() {
                summary +=
                    &format!("  its lines are those of `cordic35 disasm {name} -o {listing}`\n");
            }
            lcov += &report.lcov();
        }
        let written = file.write_all(lcov.as_bytes());
        despite_closed_pipe(written.and_then(|()| file.finish()))?;
        Ok(summary)
    }
}
