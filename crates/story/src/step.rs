//! One page of a story.

use crate::picture::Picture;
use crate::working::Working;

/// The heading of most steps' asides.
pub(crate) const WHY_CHEAP: &str = "Why it is cheap";

/// One page: some sentences, a picture, and the arithmetic that goes with it.
///
/// In all of its text, `^` raises what follows it, up to the next space: `10^−5`.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    /// The part of the story that it belongs to.
    pub part: Part,
    /// A few words.
    pub title: String,
    /// What happens, in plain words.
    pub text: String,
    /// Why this is cheap for the chips, or what to take away.
    pub aside: Aside,
    /// What to draw.
    pub picture: Picture,
    /// At least one. A step that repeats an operation has one for each time.
    pub beats: Vec<Beat>,
}

/// One operation within a step, such as one turn of the arrow.
#[derive(Clone, Debug, PartialEq)]
pub struct Beat {
    /// The word time at whose start the registers hold its result.
    pub word: u64,
    /// Its arithmetic.
    pub working: Working,
}

/// A remark that stands apart from a step's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Aside {
    /// Such as `Why it is cheap`.
    pub heading: &'static str,
    /// A sentence or two.
    pub text: String,
}

/// A stretch of steps with one purpose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// What was asked.
    Question,
    /// Work on the argument, before the method proper.
    Preparing,
    /// Why the method works. The machine spends no time here.
    Idea,
    /// Finding how many of each stored angle or logarithm are needed.
    Counting,
    /// Turning the arrow.
    Turning,
    /// Multiplying by the cheap factors.
    Multiplying,
    /// Adding up stored angles or logarithms.
    Adding,
    /// A sum, product, quotient or root, as on paper.
    Longhand,
    /// Work on the method's result.
    Finishing,
    /// The result beside the true value.
    Answer,
}

impl Part {
    /// A heading for it.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Question => "The question",
            Self::Preparing => "Getting ready",
            Self::Idea => "The idea",
            Self::Counting => "Counting",
            Self::Turning => "Turning",
            Self::Multiplying => "Multiplying",
            Self::Adding => "Adding up",
            Self::Longhand => "Longhand",
            Self::Finishing => "Finishing",
            Self::Answer => "The answer",
        }
    }
}

impl Step {
    /// It has no working and no moment until it is given some.
    pub(crate) fn new(part: Part, title: impl Into<String>, picture: Picture) -> Self {
        Self {
            part,
            title: title.into(),
            text: String::new(),
            aside: Aside {
                heading: "",
                text: String::new(),
            },
            picture,
            beats: Vec::new(),
        }
    }

    pub(crate) fn saying(self, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { text, ..self }
    }

    pub(crate) fn cheap_because(self, text: impl Into<String>) -> Self {
        self.remarking(WHY_CHEAP, text)
    }

    pub(crate) fn remarking(self, heading: &'static str, text: impl Into<String>) -> Self {
        let text = text.into();
        let aside = Aside { heading, text };
        Self { aside, ..self }
    }

    pub(crate) fn showing(mut self, word: u64, working: Working) -> Self {
        self.beats.push(Beat { word, working });
        self
    }

    /// The word time at which the machine has done all of it.
    pub fn word(&self) -> u64 {
        self.beats.last().map_or(0, |beat| beat.word)
    }

    /// Its arithmetic as lines of text. Of a sheet that grows, this is the finished sheet.
    pub fn working_lines(&self) -> Vec<String> {
        let grows = self.part == Part::Longhand;
        let first = if grows { self.beats.len() - 1 } else { 0 };
        let beats = self.beats[first..].iter();
        beats.flat_map(|beat| beat.working.lines()).collect()
    }
}
