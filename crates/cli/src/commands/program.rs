//! `cordic35 program`, and the `--program` option: the HP-55's and HP-65's programs as listings.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use cordic35_calculator::{Model, Script, Setup, UserProgram};
use cordic35_chipset::Engine;
use cordic35_files::input_name;

use super::options::{self, MachineOptions};
use super::output::{Output, warn};

/// Work with the programs of the HP-55 and HP-65
#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Print a program in one clean form, which loads back as the same steps
    List(ListArgs),
}

#[derive(clap::Args)]
pub(crate) struct ListArgs {
    /// A listing or a card file; `-` is standard input
    file: PathBuf,
    #[command(flatten)]
    machine: MachineOptions,
    #[command(flatten)]
    output: Output,
}

pub(crate) fn run(Command::List(args): &Command) -> Result<()> {
    let files = args.machine.files()?;
    // A listing can be tidied with no dump.
    let model = match (&files.rom, &files.model) {
        (None, Some(model)) => Model::named_or_loaded(model)?,
        (None, None) => anyhow::bail!("say which calculator it is for, with --model or --rom"),
        _ => options::load(&files)?.model().clone(),
    };
    args.output
        .write(open(&model, &args.file)?.text(&model).as_bytes())
}

#[derive(clap::Args)]
pub(crate) struct ProgramOption {
    /// Key in this listing first, and start in RUN at its top; for the HP-55 and HP-65
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
}

impl ProgramOption {
    /// The keys that load the program, which have been tried on a spare machine. None without one.
    pub(super) fn script(&self, setup: &Setup) -> Result<Script> {
        let Some(path) = &self.program else {
            return Ok(Script::default());
        };
        let program = open(setup.model(), path)?;
        let switched_on = setup.word_calculator().engine().state();
        program
            .load(setup, &switched_on)
            .with_context(|| input_name(path))?;
        Ok(program.script(setup.model())?)
    }
}

fn open(model: &Model, path: &Path) -> Result<UserProgram> {
    let program = UserProgram::open(model, path)?;
    program.warnings().iter().for_each(warn);
    Ok(program)
}

/// Warns if the script called `name` seems to be a listing, and returns whether it did.
pub(super) fn warn_of_listing(name: &str, script: &str) -> bool {
    let is_listing = UserProgram::looks_like_listing(script);
    if is_listing {
        warn(format_args!(
            "{name}: this looks like a numbered listing, whose numbers would be keyed in too; load one with --program FILE"
        ));
    }
    is_listing
}
