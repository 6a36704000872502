//! What `asm`, `disasm` and `rom` share.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use cordic35_microcode::Format;

/// Takes a format's name, and lists the formats in `--help`.
pub(crate) fn format_parser() -> impl TypedValueParser<Value = Format> {
    let values = Format::ALL
        .iter()
        .map(|format| PossibleValue::new(format.name()).help(format.description()));
    PossibleValuesParser::new(values).try_map(|name| name.parse::<Format>())
}

#[derive(clap::Args)]
pub(crate) struct Output {
    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    /// Refuses to replace one of `inputs`, whose labels and comments would be lost.
    pub(crate) fn write(&self, contents: &[u8], inputs: &[PathBuf]) -> anyhow::Result<()> {
        match &self.output {
            Some(path) => save(path, contents, inputs),
            None => Ok(io::stdout().write_all(contents)?),
        }
    }
}

pub(crate) fn save(
    path: &std::path::Path,
    contents: &[u8],
    inputs: &[PathBuf],
) -> anyhow::Result<()> {
    if let Ok(target) = path.canonicalize() {
        let is_input = inputs
            .iter()
            .any(|input| input.canonicalize().is_ok_and(|input| input == target));
        anyhow::ensure!(
            !is_input,
            "{} is an input; write to another file",
            path.display()
        );
    }
    Ok(cordic35_files::write_atomically(path, contents)?)
}
