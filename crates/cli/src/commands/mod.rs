//! One module for each subcommand.

mod advice;
mod asm;
mod capture;
mod check;
mod compare;
mod coverage;
mod debug;
mod explain;
mod integration;
mod junit;
mod keys;
mod lab;
mod options;
mod output;
mod program;
mod rom;
mod run;
mod trace;
mod vectors;

pub(crate) use self::advice::report_error;
pub(crate) use self::junit::report_misuse;
pub(crate) use self::keys::shield_minus;
pub(crate) use self::lab::shield_negative_number;
pub(crate) use self::options::LabelledMachine;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Run(run::Args),
    Explain(explain::Args),
    Debug(debug::Args),
    Trace(trace::Args),
    #[command(subcommand)]
    Program(program::Command),
    Check(check::Args),
    #[command(subcommand)]
    Capture(capture::Command),
    Vectors(vectors::Args),
    Compare(compare::Args),
    Asm(asm::Args),
    Disasm(rom::DisasmArgs),
    #[command(subcommand)]
    Rom(rom::Command),
    Lab(lab::Args),
    Completions(integration::CompletionArgs),
    Manpages(integration::ManArgs),
}

impl Command {
    /// `program` gives the whole command line, for the commands that describe it.
    pub(crate) fn run(self, program: fn() -> clap::Command) -> anyhow::Result<()> {
        match self {
            Self::Run(args) => run::run(&args),
            Self::Explain(args) => explain::run(&args),
            Self::Debug(args) => debug::run(&args),
            Self::Trace(args) => trace::run(&args),
            Self::Program(command) => program::run(&command),
            Self::Check(args) => check::run(&args),
            Self::Capture(command) => capture::run(&command),
            Self::Vectors(args) => vectors::run(&args),
            Self::Compare(args) => compare::run(&args),
            Self::Asm(args) => asm::run(&args),
            Self::Disasm(args) => rom::disasm(&args),
            Self::Rom(command) => rom::run(&command),
            Self::Lab(args) => lab::run(&args),
            Self::Completions(args) => integration::completions(&args, program()),
            Self::Manpages(args) => integration::manpages(&args, program()),
        }
    }
}
