//! The file that `--junit` names. A CI server trusts it, so it must never describe an earlier run.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Result, ensure};
use cordic35_files::{OutputFile, decode_text};
use cordic35_harness::Junit;

use super::advice::error_with_flags;
use super::output::despite_closed_pipe;

/// This much of an old file is read to see whether it is XML.
const OPENING_BYTES: u64 = 1 << 20;
/// The name of the case for an error that belongs to no file.
const WHOLE_RUN: &str = "the run finishes";

/// Runs `checks` with a document to fill in, and writes that to `path` whether or not they succeed.
///
/// Without a `path` there is no document. The caller must already have noted its inputs.
pub(super) fn with_report<T>(
    path: Option<&Path>,
    command: &str,
    checks: impl FnOnce(Option<&mut Junit>) -> Result<T>,
) -> Result<T> {
    let Some(path) = path else {
        return checks(None);
    };
    let mut out = OutputFile::create(path)?;
    if out.replaces_a_file() && holds_old_report(path)? {
        // If the run is interrupted, this is what stays, and not an earlier run's passes.
        write_error(out, command, "the run was stopped before it finished")?;
        out = OutputFile::create(path)?;
    }
    let mut document = Junit::new(command);
    let outcome = checks(Some(&mut document));
    if let Err(error) = &outcome {
        document.error(command, WHOLE_RUN, &error_with_flags(error))?;
    }
    write(document, out)?;
    outcome
}

/// Replaces an earlier run's report when the command line cannot be parsed.
pub(crate) fn report_misuse(arguments: &[OsString], misuse: &clap::Error) {
    let mut values = arguments.iter().enumerate().filter_map(|(at, argument)| {
        match argument.to_str()?.strip_prefix("--junit")? {
            "" => arguments.get(at + 1).map(Path::new),
            attached => attached.strip_prefix('=').map(Path::new),
        }
    });
    let is_check = arguments.iter().take(3).any(|argument| argument == "check");
    if let Some(path) = values.next().filter(|path| is_check && path.is_file())
        && let Ok(out) = OutputFile::create(path)
        && out.replaces_a_file()
        && holds_old_report(path).unwrap_or(false)
    {
        // The misuse is the error to print.
        let _ = write_error(out, "cordic35", &misuse.to_string());
    }
}

/// `true` if the file is XML and `false` if it is empty. Anything else is refused.
fn holds_old_report(path: &Path) -> Result<bool> {
    // `cordic35_files` would count the file as an input, which no output may replace.
    let mut opening = Vec::new();
    File::open(path)?
        .take(OPENING_BYTES)
        .read_to_end(&mut opening)?;
    let text = decode_text("", &opening).unwrap_or_else(|_| "not text".to_owned());
    let text = text.trim();
    let is_xml = text.starts_with("<?xml")
        || text.starts_with("<testsuite")
        || (text.starts_with('<')
            && text.ends_with('>')
            && (text.contains("</") || text.ends_with("/>")));
    ensure!(
        is_xml || text.is_empty(),
        "--junit would replace {}, which is not XML; if it is an input, put a name for the report before it",
        path.display()
    );
    Ok(is_xml)
}

fn write_error(out: OutputFile, command: &str, message: &str) -> Result<()> {
    let mut document = Junit::new(command);
    document.error(command, WHOLE_RUN, message)?;
    write(document, out)
}

fn write(document: Junit, mut out: OutputFile) -> Result<()> {
    Ok(despite_closed_pipe(
        document.write(&mut out).and_then(|()| out.finish()),
    )?)
}
