//! "How did it get that?": a calculation told to a reader who knows school trigonometry.
//!
//! A [`Story`] is a list of [`Step`]s. Each has a few plain sentences, the data for a [picture],
//! and some [working] as on paper. The numbers are those that the probe points read from the
//! running machine. Its `Display` is the story as text.
//!
//! The story follows the kinds of row that were read, and knows nothing of firmwares. A row of a
//! kind that it has no chapter for is shown as an equation.
//!
//! ```
//! use cordic35_calculator::{Setup, parse_script};
//! use cordic35_debugger::{Debugger, Direction, Motion};
//! use cordic35_story::Story;
//!
//! let mut debugger = Debugger::new(Setup::bundled());
//! debugger.tap(&parse_script(debugger.setup().model(), "30 tan")?)?;
//! debugger.go(Motion::Continue, Direction::Forward);
//! let story = Story::of(debugger.calculation().unwrap(), 200_000).unwrap();
//! assert!(story.to_string().contains("30° = 5 × 5.71° + 2 × 0.573°"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This crate is a part of the `cordic35` program, and its items may change with any release.

mod chapters;
mod draft;
pub mod picture;
mod reading;
mod step;
mod text;
mod value;
mod wording;
pub mod working;

use cordic35_probe::Calculation;

use self::draft::Draft;
pub use self::step::{Aside, Beat, Part, Step};

/// One calculation, from the question to the answer.
#[derive(Clone, Debug, PartialEq)]
pub struct Story {
    /// The question, such as `tan 30°`.
    pub title: String,
    /// At least two: the first asks the question, and the last judges the answer.
    pub steps: Vec<Step>,
}

impl Story {
    /// Tells a calculation that has been followed to its end, on chips with this clock.
    ///
    /// `None` if the machine took none of the function's steps, as when its key was only a part
    /// of `STO + 1`.
    pub fn of(calculation: &Calculation, clock_hz: u32) -> Option<Self> {
        let readings = reading::all_of(calculation)?;
        let mut draft = Draft::new(calculation, clock_hz);
        chapters::tell(&mut draft, &readings);
        Some(Self {
            title: draft.question(),
            steps: draft.steps,
        })
    }
}

impl std::fmt::Display for Story {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        writeln!(f, "How did it get {}?", self.title)?;
        for (number, step) in (1..).zip(&self.steps) {
            write!(f, "\n{}", text::page(number, step))?;
        }
        Ok(())
    }
}
