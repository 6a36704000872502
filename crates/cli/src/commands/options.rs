//! The options that say which microcode to load, and which calculator to build around it.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use cordic35_calculator::{MachineFiles, Model, Setup};
use cordic35_debugger::Debugger;
use cordic35_harness::OptionNames;
use cordic35_microcode::Format;

/// Our flags, for the harness to name in its advice.
pub(crate) fn harness_flags() -> OptionNames {
    let mut names = OptionNames::default();
    names.record = "--record";
    names.write_csv = "`run --format csv`";
    names.map = "--map";
    names.before = "--before";
    names
}

/// Reads the files, and prints what the user should know of them.
pub(crate) fn load(files: &MachineFiles) -> Result<Setup> {
    let setup = files.load()?;
    warn(&setup);
    Ok(setup)
}

/// Tells standard error of a doubt in the microcode, such as which model it is for.
pub(crate) fn warn(setup: &Setup) {
    super::advice::warn_of(setup, setup.warnings());
}

/// Takes a format's name, and lists the formats in `--help`.
pub(crate) fn format_parser() -> impl TypedValueParser<Value = Format> {
    let values = Format::ALL
        .iter()
        .map(|format| PossibleValue::new(format.name()).help(format.description()));
    PossibleValuesParser::new(values).try_map(|name| name.parse::<Format>())
}

#[derive(clap::Args)]
pub(crate) struct RomOptions {
    /// A ROM dump or microcode source [default: the bundled firmware]
    #[arg(long, value_name = "FILE")]
    rom: Option<PathBuf>,
    /// The ROM file's format [default: recognised by content]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = format_parser(), hide_possible_values = true)]
    rom_format: Option<Format>,
    /// Which table of the ROM file to read, or which reading of it, as a message has listed them
    #[arg(long, value_name = "N")]
    rom_table: Option<usize>,
}

impl RomOptions {
    /// `file` is a ROM given as a plain argument, which some commands take in place of `--rom`.
    pub(crate) fn files(&self, file: Option<&PathBuf>) -> Result<MachineFiles> {
        let mut files = MachineFiles::default();
        files.rom = file.or(self.rom.as_ref()).cloned();
        files.rom_format = self.rom_format.map(|format| format.name().to_owned());
        ensure!(
            files.rom.is_some() || files.rom_format.is_none(),
            "--rom-format needs a ROM file"
        );
        files.rom_table = self.rom_table;
        ensure!(
            files.rom.is_some() || files.rom_table.is_none(),
            "--rom-table needs a ROM file"
        );
        Ok(files)
    }
}

#[derive(clap::Args)]
pub(crate) struct MachineOptions {
    #[command(flatten)]
    microcode: RomOptions,
    #[arg(long, value_name = "NAME|FILE", help = model_help())]
    model: Option<PathBuf>,
}

fn model_help() -> String {
    let names = Vec::from_iter(Model::builtin_names()).join(", ");
    format!("{names} or a model file [default: that of the nearest known ROM, otherwise hp35]")
}

impl MachineOptions {
    pub(crate) fn files(&self) -> Result<MachineFiles> {
        self.files_or(None)
    }

    /// `file` is a ROM given as a plain argument, which some commands take in place of `--rom`.
    pub(crate) fn files_or(&self, file: Option<&PathBuf>) -> Result<MachineFiles> {
        let mut files = self.microcode.files(file)?;
        files.model.clone_from(&self.model);
        Ok(files)
    }
}

#[derive(clap::Args)]
pub(crate) struct LabelledMachine {
    #[command(flatten)]
    machine: MachineOptions,
    /// Take labels and probe points from this symbol file
    #[arg(long, value_name = "FILE")]
    symbols: Option<PathBuf>,
}

impl LabelledMachine {
    pub(crate) fn files(&self) -> Result<MachineFiles> {
        let mut files = self.machine.files()?;
        files.symbols.clone_from(&self.symbols);
        Ok(files)
    }

    /// Opens the files in a debugger, and prints what the user should know of them.
    pub(crate) fn debugger(&self) -> Result<Debugger> {
        let mut debugger = Debugger::new(Setup::bundled());
        debugger.open(self.files()?)?;
        warn(debugger.setup());
        Ok(debugger)
    }
}
