//! The two ways in which a check fails: with chips to blame, or with a doubt.

use cordic35_files::printable;

use crate::line::Line;

/// Why a check failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// One line, such as `word 208, bit time b2: BCD is 1, expected 0`.
    pub headline: String,
    /// Indented lines: the instruction, the chips that this points to, and the words around it. If
    /// the recording cannot decide, they say why and what to do.
    pub details: String,
    /// The parts that the failure points to. It is empty if the verdict is "cannot tell".
    pub suspects: Vec<String>,
}

impl Failure {
    /// For a file that gives no words. `cause` is a sentence, and perhaps a list of the channels.
    pub(crate) fn undecodable(cause: &str) -> Self {
        let cause = printable(cause);
        let (sentence, channels) = cause.split_once('\n').unwrap_or((&cause, ""));
        Self {
            headline: format!("cannot tell: {sentence}"),
            details: channels.lines().map(|line| format!("{line}\n")).collect(),
            suspects: Vec::new(),
        }
    }
}

/// The parts that the evidence leaves open, and the sentences that say why.
#[derive(Default)]
pub(super) struct Blame {
    pub(super) suspects: Vec<String>,
    pub(super) reasons: Vec<String>,
}

impl Blame {
    pub(super) fn on(suspect: &str, reason: impl Into<String>) -> Self {
        Self::default().or(suspect, reason)
    }

    pub(super) fn or(self, suspect: &str, reason: impl Into<String>) -> Self {
        self.or_also(suspect).because(reason)
    }

    /// Adds a suspect for whom a reason has been given.
    pub(super) fn or_also(mut self, suspect: &str) -> Self {
        if !self.suspects.iter().any(|named| named == suspect) {
            self.suspects.push(suspect.to_owned());
        }
        self
    }

    pub(super) fn because(mut self, reason: impl Into<String>) -> Self {
        self.reasons.push(reason.into());
        self
    }
}

/// Why a recording cannot decide whether the chips are sound.
pub(super) struct Doubt {
    /// A phrase, such as `IS is upside down`.
    pub(super) cause: String,
    /// A sentence on what was seen.
    pub(super) evidence: String,
    /// A sentence on what to do.
    pub(super) advice: String,
    /// The line that it is about, if it is about just one.
    pub(super) line: Option<Line>,
}

impl Doubt {
    pub(super) fn new(
        cause: impl Into<String>,
        evidence: impl Into<String>,
        advice: impl Into<String>,
    ) -> Self {
        Self {
            cause: cause.into(),
            evidence: evidence.into(),
            advice: advice.into(),
            line: None,
        }
    }

    pub(super) fn about(self, line: Line) -> Self {
        Self {
            line: Some(line),
            ..self
        }
    }

    /// The failure, headed by what went wrong where: `word 187, bit time b2: BCD is 0, expected 1`.
    pub(super) fn at(self, place: &str) -> Failure {
        Failure {
            headline: format!(
                "{place}; cannot tell which part is at fault: {}",
                self.cause
            ),
            ..self.into()
        }
    }
}

impl From<Doubt> for Failure {
    fn from(doubt: Doubt) -> Self {
        let details = format!(
            "  because    {}\n  to do      {}\n",
            doubt.evidence, doubt.advice
        );
        Self {
            headline: format!("cannot tell: {}", doubt.cause),
            details: printable(&details).into(),
            suspects: Vec::new(),
        }
    }
}
