//! `cordic35 program`, and the `--program` option: the HP-55's and HP-65's programs as listings.

use std::path::PathBuf;

use anyhow::{Context, Result};
use cordic35_calculator::{MachineFiles, Model, Script, Setup, UserProgram};
use cordic35_chipset::Engine;
use cordic35_debugger::Debugger;
use cordic35_files::{decode_text, input_name, read_bytes};
use cordic35_state::SavedState;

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
    /// A listing, a card file, or a state that the window saved; `-` is standard input
    file: PathBuf,
    #[command(flatten)]
    machine: MachineOptions,
    #[command(flatten)]
    output: Output,
}

pub(crate) fn run(Command::List(args): &Command) -> Result<()> {
    let files = args.machine.files()?;
    let name = input_name(&args.file);
    let bytes = read_bytes(&args.file, SavedState::FILE_LIMIT)?;
    if let Some(state) = decode_text(&name, &bytes)
        .ok()
        .filter(|text| SavedState::is_in(text))
    {
        return args
            .output
            .write(listing_of_state(&files, &name, &state)?.as_bytes());
    }
    // A listing can be tidied with no dump.
    let model = match (&files.rom, &files.model) {
        (None, Some(model)) => Model::named_or_loaded(model)?,
        (None, None) => anyhow::bail!("say which calculator it is for, with --model or --rom"),
        _ => options::load(&files)?.model().clone(),
    };
    let program = UserProgram::decode(&model, &name, &bytes)?;
    program.warnings().iter().for_each(warn);
    args.output.write(program.text(&model).as_bytes())
}

/// The program in a saved state. Only its own microcode can step through it.
fn listing_of_state(files: &MachineFiles, name: &str, text: &str) -> Result<String> {
    anyhow::ensure!(
        files.rom.is_some(),
        "{name}: this is a saved state; name the dump that it ran on, with --rom"
    );
    let machine = Debugger::new(options::load(files)?);
    let saved = SavedState::read(name, text, &machine).map_err(anyhow::Error::msg)?;
    let program = UserProgram::of_state(machine.setup(), &saved.state).context(name.to_owned())?;
    Ok(saved
        .label
        .written_on(program)
        .text(machine.setup().model()))
}

#[derive(clap::Args)]
pub(crate) struct ProgramOption {
    /// Key in this listing first, and start in RUN at its top; for the HP-55 and HP-65
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
}

impl ProgramOption {
    /// The keys that load the program, once they have been tried on a spare machine. The script is
    /// empty if the option was not given.
    pub(super) fn script(&self, setup: &Setup) -> Result<Script> {
        let Some(path) = &self.program else {
            return Ok(Script::default());
        };
        let program = UserProgram::open(setup.model(), path)?;
        program.warnings().iter().for_each(warn);
        let switched_on = setup.word_calculator().engine().state();
        program
            .load(setup, &switched_on)
            .with_context(|| input_name(path))?;
        Ok(program.script(setup.model())?)
    }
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
