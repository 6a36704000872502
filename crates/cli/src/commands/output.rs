//! Where results and messages go.
//!
//! Files are written through [`OutputFile`], which refuses any file that the command has read.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use cordic35_files::{OutputFile, is_standard_stream, printable, write_output};

#[derive(clap::Args)]
pub(crate) struct Output {
    /// Write to this file; `-` is standard output, which is the default
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    pub(crate) fn path(&self) -> &Path {
        self.output.as_deref().unwrap_or(Path::new("-"))
    }

    /// For output that is streamed. Nothing is replaced until it is finished.
    pub(crate) fn open(&self) -> io::Result<OutputFile> {
        OutputFile::create(self.path())
    }

    pub(crate) fn write(&self, contents: &[u8]) -> anyhow::Result<()> {
        Ok(write_output(self.path(), contents, [])?)
    }
}

/// Ignores a closed pipe, so that a command can still exit with its verdict.
///
/// `main` takes a closed pipe for success, which must not hide a failed check.
pub(crate) fn despite_closed_pipe(written: io::Result<()>) -> io::Result<()> {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// Prints what a check found, without control characters. A closed pipe is no error.
pub(crate) fn print_findings(text: &str) -> io::Result<()> {
    despite_closed_pipe(io::stdout().write_all(printable(text).as_bytes()))
}

/// Where a command's findings go: to standard output, unless one of its files is written there.
#[derive(Clone, Copy)]
pub(crate) struct Findings {
    to_standard_error: bool,
}

impl Findings {
    /// For a command that also writes these files, where it was asked to.
    pub(crate) fn beside(files: &[Option<&Path>]) -> Self {
        Self {
            to_standard_error: files.iter().copied().flatten().any(is_standard_stream),
        }
    }

    /// `lines` is empty, or ends in a line feed.
    pub(crate) fn print(self, lines: &str) -> io::Result<()> {
        if self.to_standard_error && !lines.is_empty() {
            remark(lines.trim_end());
            return Ok(());
        }
        print_findings(lines)
    }
}

/// A line on standard error. Unlike `eprintln!`, it does not panic if that cannot be written.
pub(crate) fn remark(message: impl Display) {
    let line = format!("{}\n", printable(&message.to_string()));
    // There is nowhere left to report this failure.
    let _ = io::stderr().write_all(line.as_bytes());
}

/// A [`remark`] on something that the user may not have meant.
pub(crate) fn warn(message: impl Display) {
    remark(format_args!("cordic35: warning: {message}"));
}
