//! Where results go.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(crate) struct Output {
    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    pub(crate) fn write(&self, contents: &[u8], inputs: &[PathBuf]) -> anyhow::Result<()> {
        match &self.output {
            Some(path) => save(path, contents, inputs),
            None => Ok(io::stdout().write_all(contents)?),
        }
    }
}

/// Refuses to replace one of `inputs`, which would be lost.
pub(crate) fn save(path: &Path, contents: &[u8], inputs: &[PathBuf]) -> anyhow::Result<()> {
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

/// Prints text, but lets no closed pipe turn the exit status that follows into a success.
pub(crate) fn print_findings(text: &str) -> io::Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
