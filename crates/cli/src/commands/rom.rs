//! `cordic35 rom` and `cordic35 disasm`: looking at ROM images and converting them.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use cordic35_calculator::bundled_firmware;
use cordic35_microcode::{Format, KnownRom, Program, Symbols, disassemble, export, sha256};

use super::options::{RomOptions, format_parser};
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
    /// The same as --rom
    #[arg(conflicts_with = "rom")]
    file: Option<PathBuf>,
    #[command(flatten)]
    options: RomOptions,
}

impl Input {
    /// The program, and the files that it was read from.
    fn load(&self) -> Result<(Program, Vec<PathBuf>)> {
        let Some(program) = self.options.load(self.file.as_ref())? else {
            return Ok((bundled_firmware(), Vec::new()));
        };
        let sources = program
            .sources()
            .iter()
            .map(|source| PathBuf::from(&source.name));
        let files = sources
            .chain(self.file.clone())
            .chain(self.options.rom.clone())
            .collect();
        Ok((program, files))
    }
}

pub(crate) fn run(command: &Command) -> Result<()> {
    match command {
        Command::Export {
            input,
            format,
            output,
        } => {
            let (program, files) = input.load()?;
            output.write(&export(program.image(), *format), &files)
        }
        Command::Info(input) => Ok(info(&input.load()?.0)?),
    }
}

pub(crate) fn disasm(args: &DisasmArgs) -> Result<()> {
    let (mut program, mut files) = args.input.load()?;
    if let Some(path) = &args.symbols {
        program = program.with_symbols(Symbols::load(path)?);
        files.push(path.clone());
    }
    args.output.write(
        disassemble(program.image(), program.symbols()).as_bytes(),
        &files,
    )
}

fn info(program: &Program) -> io::Result<()> {
    let (image, format) = (program.image(), program.format());
    let (identity, model) = match KnownRom::identify(image) {
        Some(known) => (known.description, known.model),
        None if image == bundled_firmware().image() => ("cordic35's firmware", "hp35"),
        None => ("not a known ROM", "hp35, unless --model is given"),
    };
    let mut out = io::stdout().lock();
    writeln!(out, "image    {identity}")?;
    writeln!(out, "model    {model}")?;
    writeln!(out, "format   {format} ({})", format.description())?;
    writeln!(
        out,
        "ROMs     {} ({} words)",
        image.rom_count(),
        image.words().len()
    )?;
    writeln!(out, "SHA-256  {}", sha256(image))
}
