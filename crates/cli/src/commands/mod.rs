//! One module for each subcommand.

mod asm;
mod check;
mod lab;
mod machine_options;
mod microcode_io;
mod rom;
mod run;
mod trace;

use cordic35_calculator::bundled_firmware;

pub(crate) use self::lab::shield_negative_number;
pub(crate) use self::machine_options::MachineOptions;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Run(run::Args),
    Trace(trace::Args),
    Check(check::Args),
    Asm(asm::Args),
    Disasm(rom::DisasmArgs),
    #[command(subcommand)]
    Rom(rom::Command),
    Lab(lab::Args),
}

impl Command {
    pub(crate) fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Run(args) => run::run(&args),
            Self::Trace(args) => trace::run(&args),
            Self::Check(args) => check::run(&args),
            Self::Asm(args) => asm::run(&args),
            Self::Disasm(args) => rom::disasm(&args, bundled_firmware),
            Self::Rom(command) => rom::run(&command, bundled_firmware),
            Self::Lab(args) => lab::run(&args),
        }
    }
}
