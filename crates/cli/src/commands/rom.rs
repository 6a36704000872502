//! `cordic35 rom` and `cordic35 disasm`: looking at ROM images and converting them.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use cordic35_calculator::{bundled_firmware, write_firmware_source};
use cordic35_microcode::{Format, KnownRom, Program, disassemble, export, sha256};

use super::options::{RomOptions, format_parser, inputs};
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
    /// Write the bundled firmware's source, to read or change
    Source {
        /// A folder that holds none of its files yet
        folder: PathBuf,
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
    /// The same as --rom
    #[arg(conflicts_with = "rom")]
    file: Option<PathBuf>,
    #[command(flatten)]
    options: RomOptions,
}

impl Input {
    /// The program, and the files that it was read from.
    fn load(&self, symbols: Option<&PathBuf>) -> Result<(Program, Vec<PathBuf>)> {
        let mut files = self.options.files(self.file.as_ref())?;
        files.symbols = symbols.cloned();
        let setup = files.load()?;
        Ok((setup.program().clone(), inputs(&files, &setup)))
    }
}

pub(crate) fn run(command: &Command) -> Result<()> {
    match command {
        Command::Export {
            input,
            format,
            output,
        } => {
            let (program, files) = input.load(None)?;
            output.write(&export(program.image(), *format), &files)
        }
        Command::Source { folder } => {
            let main = write_firmware_source(folder)?;
            Ok(writeln!(
                io::stdout(),
                "run it with --rom {}",
                main.display()
            )?)
        }
        Command::Info(input) => Ok(info(&input.load(None)?.0)?),
    }
}

pub(crate) fn disasm(args: &DisasmArgs) -> Result<()> {
    let (program, files) = args.input.load(args.symbols.as_ref())?;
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
