//! The options that say which calculator to build.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use cordic35_calculator::{Model, Setup};
use cordic35_microcode::{Format, load};

use super::microcode_io::format_parser;

#[derive(clap::Args)]
pub(crate) struct MachineOptions {
    /// A ROM dump or microcode source [default: the bundled firmware]
    #[arg(long, value_name = "FILE")]
    rom: Option<PathBuf>,
    /// The ROM file's format [default: recognised by content]
    #[arg(long, value_name = "FORMAT", requires = "rom", ignore_case = true)]
    #[arg(value_parser = format_parser(), hide_possible_values = true)]
    rom_format: Option<Format>,
    /// hp35, hp45 or a model file [default: a known ROM's own, otherwise hp35]
    #[arg(long, value_name = "NAME|FILE")]
    model: Option<PathBuf>,
}

impl MachineOptions {
    pub(crate) fn setup(&self) -> Result<Setup> {
        let program = self
            .rom
            .as_ref()
            .map(|path| load(path, self.rom_format))
            .transpose()?;
        let model = self.model.as_deref().map(model).transpose()?;
        Ok(Setup::new(program, model)?)
    }
}

fn model(name: &Path) -> Result<Model> {
    if let Some(builtin) = name.to_str().and_then(Model::builtin) {
        return Ok(builtin);
    }
    ensure!(
        name.exists(),
        "{}: no such model; give hp35, hp45 or a model file",
        name.display()
    );
    Ok(Model::load(name)?)
}
