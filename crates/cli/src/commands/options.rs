//! The options that say which microcode to load, and which calculator to build around it.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use cordic35_calculator::{Model, Setup};
use cordic35_microcode::{Format, Program, Symbols, load};
use cordic35_probe::Probes;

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
    pub(crate) rom: Option<PathBuf>,
    /// The ROM file's format [default: recognised by content]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = format_parser(), hide_possible_values = true)]
    pub(crate) rom_format: Option<Format>,
}

impl RomOptions {
    /// Reads `file`, or else `--rom`. `None` stands for the bundled firmware.
    pub(crate) fn load(&self, file: Option<&PathBuf>) -> Result<Option<Program>> {
        let path = file.or(self.rom.as_ref());
        ensure!(
            path.is_some() || self.rom_format.is_none(),
            "--rom-format needs a ROM file"
        );
        Ok(path.map(|path| load(path, self.rom_format)).transpose()?)
    }
}

#[derive(clap::Args)]
pub(crate) struct MachineOptions {
    #[command(flatten)]
    pub(crate) microcode: RomOptions,
    /// hp35, hp45 or a model file [default: a known ROM's own, otherwise hp35]
    #[arg(long, value_name = "NAME|FILE")]
    pub(crate) model: Option<PathBuf>,
}

impl MachineOptions {
    /// Whether any of the options is given.
    pub(crate) fn chooses(&self) -> bool {
        self.microcode.rom.is_some() || self.microcode.rom_format.is_some() || self.model.is_some()
    }

    pub(crate) fn setup(&self) -> Result<Setup> {
        let model = self
            .model
            .as_deref()
            .map(Model::named_or_loaded)
            .transpose()?;
        Ok(Setup::new(self.microcode.load(None)?, model)?)
    }
}

#[derive(clap::Args)]
pub(crate) struct LabelledMachine {
    #[command(flatten)]
    pub(crate) machine: MachineOptions,
    /// Take labels and probe points from this symbol file
    #[arg(long, value_name = "FILE")]
    pub(crate) symbols: Option<PathBuf>,
}

impl LabelledMachine {
    pub(crate) fn setup_and_probes(&self) -> Result<(Setup, Probes)> {
        let setup = self.machine.setup()?;
        let Some(path) = &self.symbols else {
            let probes = Probes::by_labels(setup.program().symbols());
            return Ok((setup, probes));
        };
        let symbols = Symbols::load(path)?;
        let probes = Probes::load(path, &symbols)?;
        Ok((setup.with_symbols(symbols), probes))
    }

    /// The files that the options name.
    pub(crate) fn files(&self) -> impl Iterator<Item = PathBuf> {
        let MachineOptions { microcode, model } = &self.machine;
        [&microcode.rom, model, &self.symbols]
            .into_iter()
            .flatten()
            .cloned()
    }
}
