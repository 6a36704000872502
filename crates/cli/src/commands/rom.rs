//! `cordic35 rom` and `cordic35 disasm`: looking at ROM images and converting them.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use cordic35_calculator::{Firmware, MachineFiles, Model, Setup};
use cordic35_files::printable;
use cordic35_microcode::{
    Disassembler, Format, KnownRom, Resemblance, export, sha256, without_blank_roms,
};

use super::advice::warn_of;
use super::options::{self, MachineOptions, format_parser};
use super::output::Output;

/// Identify or convert a ROM image
#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Write a ROM image in any format
    Export {
        #[command(flatten)]
        input: Input,
        /// The format to write
        #[arg(long, default_value = "octal", ignore_case = true, value_parser = format_parser())]
        format: Format,
        #[command(flatten)]
        output: Output,
    },
    /// Say what a file is: its format, size, hash and model
    Info(Input),
    /// Write a bundled firmware's source, to read or change
    Source {
        /// A folder that holds none of its files yet
        folder: PathBuf,
        /// The model whose firmware it is: hp35 or plus
        #[arg(long, value_name = "NAME|FILE", default_value = "hp35")]
        model: PathBuf,
    },
}

/// Turn a ROM image into source that assembles back to it
#[derive(clap::Args)]
pub(crate) struct DisasmArgs {
    #[command(flatten)]
    input: Input,
    /// Take labels from this symbol file
    #[arg(long, value_name = "FILE")]
    symbols: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

#[derive(clap::Args)]
pub(crate) struct Input {
    /// The same as --rom; `-` is standard input
    #[arg(conflicts_with = "rom")]
    file: Option<PathBuf>,
    #[command(flatten)]
    options: MachineOptions,
}

impl Input {
    fn files(&self) -> Result<MachineFiles> {
        self.options.files_or(self.file.as_ref())
    }

    /// Loads the ROM and warns of doubts in it, but not of an assumed model, which an export ignores.
    fn load(&self) -> Result<Setup> {
        let setup = self.files()?.load()?;
        warn_of(&setup, setup.program().warnings());
        Ok(setup)
    }
}

pub(crate) fn run(command: &Command) -> Result<()> {
    match command {
        Command::Export {
            input,
            format,
            output,
        } => output.write(&export(input.load()?.image(), *format)),
        Command::Source { folder, model } => source(folder, model),
        Command::Info(input) => info(&input.files()?.load()?),
    }
}

fn source(folder: &Path, model_name: &Path) -> Result<()> {
    let model = Model::named_or_loaded(model_name)?;
    let firmware = (model.firmware())
        .with_context(|| format!("no firmware is bundled for the {}", model.name()))?;
    let mut options = format!("--rom {}", firmware.write_source(folder)?.display());
    if model != Model::hp35() {
        options += &format!(" --model {}", model_name.display());
    }
    Ok(writeln!(io::stdout(), "run it with {options}")?)
}

pub(crate) fn disasm(args: &DisasmArgs) -> Result<()> {
    let mut files = args.input.files()?;
    files.symbols.clone_from(&args.symbols);
    let setup = options::load(&files)?;
    let disassembler = Disassembler::new(setup.image(), setup.model().board());
    let source = disassembler.source(setup.program().symbols());
    args.output.write(source.as_bytes())
}

fn info(setup: &Setup) -> Result<()> {
    let (image, format) = (setup.image(), setup.program().format());
    let mut lines = Vec::new();
    let mut line = |name, value: &str| lines.push(format!("{name:8} {value}\n"));
    let known = KnownRom::identify(image);
    if let Some(known) = known {
        line("image", known.description);
        line("model", known.model);
    } else if let Some(firmware) = Firmware::identify(&without_blank_roms(image)) {
        line("image", "cordic35's firmware");
        line("model", firmware.model_name());
    } else {
        line("image", "not a known ROM");
        let nearest = KnownRom::nearest(image);
        if let Some(nearest) = &nearest {
            line("nearest", &nearest.to_string());
            line("differs", &differences(nearest, image.rom_count()));
        }
        let builtin = Model::builtins().find(|(_, model)| model == setup.model());
        let model = builtin.map_or(setup.model().name(), |(name, _)| name);
        line("model", &format!("{model}, unless --model is given"));
    }
    line("format", &format!("{format} ({})", format.description()));
    let size = format!("{} ({} words)", image.rom_count(), image.words().len());
    line("ROMs", &size);
    line("SHA-256", &sha256(image));
    let flaw = known.and_then(|known| known.warning);
    if let Some(flaw) = flaw {
        line("warning", flaw);
    }
    let is_new = |warning: &&String| Some(warning.as_str()) != flaw;
    warn_of(setup, setup.warnings().iter().filter(is_new));
    Ok(io::stdout().write_all(printable(&lines.concat()).as_bytes())?)
}

/// Where to look for the words that differ from a known set's.
fn differences(nearest: &Resemblance, roms: u8) -> String {
    const MOST_PLACES: usize = 6;
    let place = |(first, last): &(_, _)| format!("{first} to {last}");
    let places: Vec<_> = nearest.places.iter().map(place).collect();
    match places.len() {
        0 => format!("in its number of ROMs, which is {roms}"),
        1..=MOST_PLACES => format!("within {}", places.join(", ")),
        count => format!("in {count} blocks of 8 words, the first at {}", places[0]),
    }
}
