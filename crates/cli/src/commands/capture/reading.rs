//! How the `capture` commands read their files.

use std::path::{Path, PathBuf};

use anyhow::Result;
use cordic35_calculator::Setup;
use cordic35_capture::{Line, Mapping, Options, Preset, Recording, Verdict};
use cordic35_files::input_name;
use indicatif::{ProgressBar, ProgressStyle};

use crate::commands::options::{LabelledMachine, load};
use crate::commands::output::{remark, warn};

#[derive(clap::Args)]
pub(crate) struct Reading {
    /// Set a line's channel by name or VCD path, such as IS=D3 or `DA=tb.DD[0]`; !D3 inverts it
    ///
    /// The lines are SYNC, IA, IS, WS, CARRY, BCD, DA to DE, START, CLOCK and RESET.
    #[arg(long = "map", value_name = "LINE=CHANNEL")]
    mappings: Vec<Mapping>,
    /// A design's names and known differences: weinstein, or a preset file
    #[arg(long, value_name = "NAME|FILE")]
    preset: Option<PathBuf>,
    /// Lines to leave out, such as CARRY
    #[arg(long, value_name = "LINE", value_delimiter = ',')]
    ignore: Vec<Line>,
    /// The number of the first word of a capture that begins in mid-run
    #[arg(long, value_name = "N", default_value_t = 0)]
    first_word: u32,
}

impl Reading {
    pub(super) fn options(&self) -> Result<Options> {
        let mut options = Options::default();
        options.mappings.clone_from(&self.mappings);
        options.ignored.clone_from(&self.ignore);
        options.first_word = self.first_word;
        let names = &mut options.setting_names;
        (names.mapping, names.ignored) = ("--map", "--ignore");
        (names.preset, names.dump) = ("--preset", "--rom");
        if let Some(preset) = &self.preset {
            options.preset = Preset::named_or_loaded(preset)?;
        }
        Ok(options)
    }
}

/// Reads a capture, and warns of what was odd in it.
pub(super) fn open(file: &Path, options: &Options) -> Result<Recording> {
    let recording = with_progress_bar(|progress| Recording::open(file, options, progress))??;
    warn_of(file, recording.notes());
    Ok(recording)
}

/// Reads and checks a capture, and warns of what was odd in it.
pub(super) fn verdict_on(file: &Path, options: &Options, setup: &Setup) -> Result<Verdict> {
    let verdict = with_progress_bar(|progress| Verdict::on_file(file, options, setup, progress))??;
    warn_of(file, &verdict.notes);
    for text in &verdict.remarks {
        remark(format_args!("{}: {text}", input_name(file)));
    }
    Ok(verdict)
}

/// The bar shows only on a terminal.
fn with_progress_bar<T>(read: impl FnOnce(Box<dyn FnMut(u64, u64)>) -> T) -> Result<T> {
    let style = ProgressStyle::with_template("reading {wide_bar} {percent:>3} %")?;
    let bar = ProgressBar::no_length().with_style(style);
    let shown = bar.clone();
    let result = read(Box::new(move |done, length| {
        shown.set_length(length);
        shown.set_position(done);
    }));
    bar.finish_and_clear();
    Ok(result)
}

fn warn_of(file: &Path, notes: &[String]) {
    for note in notes {
        warn(format_args!("{}: {note}", input_name(file)));
    }
}

/// A dump of the bundled firmware, such as a test bench loads, gets that firmware's labels.
pub(super) fn load_machine(machine: &LabelledMachine) -> Result<Setup> {
    let files = machine.files()?;
    let (setup, bundled) = (load(&files)?, Setup::bundled());
    let is_bare = files.symbols.is_none() && setup.program().sources().is_empty();
    Ok(if is_bare && setup.image() == bundled.image() {
        setup.with_symbols(bundled.program().symbols().clone())
    } else {
        setup
    })
}
