//! Step 5: decides what a check has shown.
//!
//! A chip is blamed only once every other explanation has been tried, the widest first: a line as a
//! whole, a power-on, the recording's own noise, and last the word that differs.

mod counting;
mod evidence;
mod finding;
mod inquiry;
mod lines;
mod logic;
mod report;
mod rom;
mod sufficiency;
mod suspects;

use cordic35_calculator::Setup;
use cordic35_files::InputError;

use self::counting::Counting;
use self::evidence::{Evidence, Weight};
pub use self::finding::Failure;
use self::report::Reporter;
use crate::check::Run;
use crate::recording::Recording;

/// `None` if `run`, which began at the recording's first row, shows a sound machine.
pub(crate) fn judge(
    recording: &Recording,
    setup: &Setup,
    run: &Run,
) -> Result<Option<Failure>, InputError> {
    if let Some(doubt) = lines::with_inverted_shape(recording) {
        return Ok(Some(doubt.into()));
    }
    let Some(first) = run.first_difference() else {
        let doubt = match sufficiency::doubt(recording, &run.coverage) {
            None => {
                lines::implausible(recording, setup)?.or(counting::without_instructions(recording)?)
            }
            doubt => doubt,
        };
        return Ok(doubt.map(Failure::from));
    };
    if let Some(doubt) = lines::joined(recording) {
        return Ok(Some(doubt.into()));
    }
    let (reporter, mut rows) = (Reporter::new(recording, setup), recording.words.rows());
    if let Some(doubt) = lines::fallen_silent(recording, first)? {
        return Ok(Some(reporter.undecided(doubt, first)));
    }
    if let Some(doubt) = lines::stalled(recording, first)? {
        return Ok(Some(doubt.into()));
    }
    let later;
    let (run, first) = match counting::examine(recording, setup, first)? {
        Counting::No => (run, first),
        Counting::Forever(blame) => return reporter.failure(run, Some(blame)),
        Counting::AsInReset { doubt, last_word } => {
            // A fault after the reset is still a fault.
            rows = rows.after(last_word)?;
            later = Run::through(rows.clone(), setup)?;
            match later.first_difference() {
                Some(first) => (&later, first),
                None => return Ok(Some(doubt.into())),
            }
        }
    };
    let evidence = Evidence::gather(rows.clone(), setup, first)?;
    let doubt = lines::explaining(recording, setup, &rows, &evidence, first)?;
    if let Some(doubt) = doubt.or(sufficiency::power_going(recording, first)?) {
        return Ok(Some(reporter.undecided(doubt, first)));
    }
    match evidence.weigh(recording) {
        Weight::Enough => reporter.failure(run, None),
        Weight::EnoughAfter(word) => {
            reporter.failure(&Run::through(rows.after(word)?, setup)?, None)
        }
        Weight::TooLittle(doubt) => Ok(Some(reporter.undecided(doubt, first))),
    }
}
