//! `cordic35 asm`: source to a ROM image.

use std::path::PathBuf;

use cordic35_files::write_output;
use cordic35_microcode::{Format, assemble, export};

use super::options::format_parser;
use super::output::Output;

/// Assemble microcode source into a ROM image
#[derive(clap::Args)]
pub(crate) struct Args {
    /// The main source file
    source: PathBuf,
    /// The image's format
    #[arg(long, default_value = "octal", ignore_case = true, value_parser = format_parser())]
    format: Format,
    /// Also write the labels to this symbol file
    #[arg(long, value_name = "FILE")]
    write_symbols: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let program = assemble(&args.source)?;
    let inputs: Vec<_> = program
        .sources()
        .iter()
        .map(|source| PathBuf::from(&source.name))
        .collect();
    if let Some(path) = &args.write_symbols {
        write_output(path, program.symbols().to_ron().as_bytes(), &inputs)?;
    }
    args.output
        .write(&export(program.image(), args.format), &inputs)
}
