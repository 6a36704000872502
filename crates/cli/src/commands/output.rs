//! Where results go.

use std::io::{self, Write};
use std::path::PathBuf;

use cordic35_files::write_output;

#[derive(clap::Args)]
pub(crate) struct Output {
    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    pub(crate) fn write(&self, contents: &[u8], inputs: &[PathBuf]) -> anyhow::Result<()> {
        match &self.output {
            Some(path) => Ok(write_output(path, contents, inputs)?),
            None => Ok(io::stdout().write_all(contents)?),
        }
    }
}

/// Prints text, but lets no closed pipe turn the exit status that follows into a success.
pub(crate) fn print_findings(text: &str) -> io::Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
