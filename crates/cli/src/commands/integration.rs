//! `cordic35 completions` and `cordic35 manpages`: the command line, described to other programs.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap_complete::Shell;

/// Print a shell's completion script
#[derive(clap::Args)]
pub(crate) struct CompletionArgs {
    /// The shell
    #[arg(ignore_case = true)]
    shell: Shell,
}

/// Write a man page for each command
#[derive(clap::Args)]
pub(crate) struct ManArgs {
    /// Where to put them
    folder: PathBuf,
}

pub(crate) fn completions(args: &CompletionArgs, mut program: clap::Command) -> Result<()> {
    // The generator panics if it cannot write, as into a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut program, "cordic35", &mut script);
    Ok(io::stdout().write_all(&script)?)
}

pub(crate) fn manpages(ManArgs { folder }: &ManArgs, program: clap::Command) -> Result<()> {
    std::fs::create_dir_all(folder)
        .and_then(|()| clap_mangen::generate_to(program, folder))
        .with_context(|| format!("cannot write into {}", folder.display()))
}
