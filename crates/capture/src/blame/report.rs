//! A difference, put into words.

use std::fmt::Write;

use cordic35_calculator::Setup;
use cordic35_files::{InputError, listed};

use super::finding::{Blame, Doubt, Failure};
use super::inquiry::Inquiry;
use crate::check::{Difference, Run, Step};
use crate::identify::Prior;
use crate::labels::Labels;
use crate::line::{BITS, Levels, Line, WHOLE_WORD};
use crate::recording::Recording;

pub(super) struct Reporter<'a> {
    recording: &'a Recording,
    setup: &'a Setup,
    labels: Labels<'a>,
}

impl<'a> Reporter<'a> {
    pub(super) fn new(recording: &'a Recording, setup: &'a Setup) -> Self {
        Self {
            recording,
            setup,
            labels: Labels::new(
                setup.model().board(),
                setup.image(),
                setup.program().symbols(),
            ),
        }
    }

    /// The failure for a doubt, placed at the first difference unless that is on another line.
    pub(super) fn undecided(&self, doubt: Doubt, first: &Difference) -> Failure {
        match doubt.line {
            Some(line) if line != first.line => doubt.into(),
            _ => doubt.at(&self.headline(first)),
        }
    }

    /// The failure for a run's differences, if it has any. `found` is the blame, if it is known.
    pub(super) fn failure(
        &self,
        run: &Run,
        found: Option<Blame>,
    ) -> Result<Option<Failure>, InputError> {
        // Where a design's CARRY is not the real chip's, a difference on another line is the surer.
        let prefers_other = self.recording.words.preset.digit_carries_only;
        let on_carry = run.on_carry.as_deref();
        let (difference, aside) = match (on_carry, &run.on_other_line) {
            (None, None) => return Ok(None),
            (None, Some(other)) => (other, None),
            (Some(carry), Some(other)) if prefers_other => (
                other,
                Some(format!("An earlier sign: {}.", self.in_brief(carry))),
            ),
            (Some(carry), Some(other)) => (
                carry,
                Some(format!(
                    "The next line to go wrong: {}.",
                    self.in_brief(other)
                )),
            ),
            (Some(carry), None) => {
                let ignored = self.recording.setting_names.ignored;
                (
                    carry,
                    Some(format!(
                        "No other line differs. What real chips show on CARRY is only partly known, and {ignored} CARRY leaves it out."
                    )),
                )
            }
        };
        let inquiry = Inquiry {
            recording: self.recording,
            setup: self.setup,
            labels: &self.labels,
            difference,
            carry_erred: on_carry.is_some(),
        };
        let mut blame = inquiry.blame(found)?;
        blame.reasons.extend(aside);
        let mut details = format!("  executing  {}\n", self.executing(&difference.step));
        details += &format!("  points to  {}\n", listed(&blame.suspects, "or"));
        for reason in &blame.reasons {
            details += &format!("             {reason}\n");
        }
        Ok(Some(Failure {
            headline: self.headline(difference),
            details: details + "\n" + &self.context(difference) + "\n" + &waveforms(difference),
            suspects: blame.suspects,
        }))
    }

    /// The word and bit time as the file has them, before any delay of the preset's.
    fn in_file(&self, difference: &Difference) -> (u64, u64) {
        let time = difference.step.row.word * u64::from(BITS) + u64::from(difference.bit_time);
        let time = time.saturating_sub(self.recording.words.preset.early[difference.line].into());
        (time / u64::from(BITS), time % u64::from(BITS))
    }

    fn headline(&self, difference: &Difference) -> String {
        let (word, bit_time) = (difference.step.row.word, difference.bit_time);
        let in_file = match self.in_file(difference) {
            place if place == (word, bit_time.into()) => String::new(),
            (same, early) if same == word => format!(" (b{early} in the file)"),
            (_, early) => format!(" (b{early} of the word before in the file)"),
        };
        format!(
            "word {word}, bit time b{bit_time}{in_file}: {}",
            levels_at(difference)
        )
    }

    fn in_brief(&self, difference: &Difference) -> String {
        let (word, bit_time) = self.in_file(difference);
        format!(
            "word {word}, b{bit_time}: {}, during {}",
            levels_at(difference),
            self.executing(&difference.step)
        )
    }

    fn executing(&self, step: &Step) -> String {
        let nothing = match step.row.prior {
            Prior::Reset => "nothing: the first word after reset only fetches",
            _ => "not known: the capture lacks the word before",
        };
        step.executed.map_or(nothing.to_owned(), |executed| {
            let text = self.labels.text(executed.word, executed.address);
            format!("`{text}` at {}", self.labels.place(executed.address))
        })
    }

    /// The words up to the wrong one, with the line as a bus trace would have it.
    fn context(&self, difference: &Difference) -> String {
        let line = difference.line;
        let cell = |levels: Levels| {
            let digit = |digit: u32| {
                levels
                    .within(0xf << (4 * digit))
                    .and_then(|value| char::from_digit(value as u32, 16))
            };
            (0..BITS / 4)
                .rev()
                .map(|place| digit(place).unwrap_or('-'))
                .collect::<String>()
        };
        let mut table = format!(
            "     word  {:14}  {:14}  executing\n",
            format!("{line} expected"),
            format!("{line} captured")
        );
        for step in difference.earlier.iter().chain([&difference.step]) {
            let mark = if step.row.word == difference.step.row.word {
                '>'
            } else {
                ' '
            };
            let executing = step.executed.map_or("?".to_owned(), |executed| {
                let label = self
                    .labels
                    .near(executed.address)
                    .map_or(String::new(), |label| format!("{label}: "));
                format!(
                    "{}  {label}{}",
                    executed.address,
                    self.labels.text(executed.word, executed.address)
                )
            });
            let (expected, captured) = (cell(step.expected[line]), cell(step.row.levels[line]));
            _ = writeln!(
                table,
                "  {mark}{:6}  {expected}  {captured}  {executing}",
                step.row.word
            );
        }
        table
    }
}

/// `BCD is 1, expected 0`
fn levels_at(difference: &Difference) -> String {
    let level = u8::from(difference.is_high());
    format!("{} is {level}, expected {}", difference.line, 1 - level)
}

/// The wrong word bit by bit, b0 first, as an analyser draws it.
fn waveforms(difference: &Difference) -> String {
    let line: Line = difference.line;
    let (expected, captured) = (
        difference.step.expected[line],
        difference.step.row.levels[line],
    );
    let draw = |levels: Levels, [low, high, unknown]: [char; 3]| {
        let mut text = String::new();
        for bit_time in 0..BITS {
            text.push(
                levels
                    .within(1 << bit_time)
                    .map_or(unknown, |level| if level == 1 { high } else { low }),
            );
            text.extend((bit_time % 8 == 7).then_some(' '));
        }
        text.trim_end().to_owned()
    };
    let scale: String = (0..BITS)
        .step_by(8)
        .map(|bit_time| format!("b{bit_time:<8}"))
        .collect();
    let wrong = Levels::new(expected.against(captured), WHOLE_WORD);
    format!(
        "             {}\n  expected   {}\n  captured   {}\n             {}\n",
        scale.trim_end(),
        draw(expected, ['0', '1', '-']),
        draw(captured, ['0', '1', '-']),
        draw(wrong, [' ', '^', ' '])
    )
}
