//! Whether a difference is the machine's, or may have been made by the recording.
//!
//! Jitter, glitches and too few samples spoil many bits a little for each one that they turn over.
//! So the words with a flawed bit measure how many wrong ones to expect. A fault stands out from
//! those by coming in a clean recording, by coming back in the same bit time, or by its effect.

use std::collections::BTreeMap;

use cordic35_calculator::Setup;
use cordic35_files::InputError;

use super::finding::Doubt;
use crate::check::{Difference, Mismatch, mismatches};
use crate::identify::{Row, Rows, Supposition};
use crate::line::Line;
use crate::recording::Recording;
use crate::wording::{ADVISED_SAMPLES_PER_BIT, rate_advice};

/// How many words after the first difference are searched for more.
pub(super) const SEARCHED_WORDS: u64 = 2000;
/// How many words after a wrong instruction are searched for its effect.
const CONSEQUENCE_WORDS: u64 = 64;
/// A recording with no more flawed words than this is clean: one difference in it is enough.
const FEW_FLAWS: u64 = 4;
/// With fewer samples in a bit time than this, flaws are put down to the sample rate.
const FEW_SAMPLES: f64 = 8.0;

pub(super) struct Evidence {
    /// The last word that was searched.
    pub(super) last_word: u64,
    pub(super) mismatches: Vec<Mismatch>,
    words: u64,
    flawed_words: u64,
    /// Whether the word that differs first is itself flawed.
    first_is_flawed: bool,
    /// Whether it is a wrong instruction that the machine went on to obey.
    is_obeyed: bool,
}

pub(super) enum Weight {
    Enough,
    /// The differences up to this word may be noise, but the next one is not.
    EnoughAfter(u64),
    TooLittle(Doubt),
}

impl Evidence {
    pub(super) fn gather(
        rows: Rows<'_>,
        setup: &Setup,
        first: &Difference,
    ) -> Result<Self, InputError> {
        let last_word = first.step.row.word + SEARCHED_WORDS;
        // What IS should carry rests on IA alone. The other lines rest on all that was learnt.
        let is_rom_word = first.line == Line::Is
            && first.step.row.fetched().offset.is_some()
            && !first.step.address_was_open;
        let matters = |line: Line| {
            !line.is_marker() && (!is_rom_word || [Line::Ia, Line::Is].contains(&line))
        };
        let is_flawed = |row: &Row| {
            Line::BUS
                .into_iter()
                .any(|line| matters(line) && row.flawed[line])
        };
        let (mut words, mut flawed_words) = (0, 0);
        for row in rows.clone() {
            let row = row?;
            if row.word > last_word {
                break;
            } else if row.word + SEARCHED_WORDS >= first.step.row.word {
                words += 1;
                flawed_words += u64::from(is_flawed(&row));
            }
        }
        let found = mismatches(rows.clone(), setup, last_word)?;
        // Had the word only been misread, our chips would go on in step if they ran the dump's.
        let is_obeyed = is_rom_word
            && flawed_words > 0
            && first.step.row.fetched().instruction.is_some()
            && found.iter().all(|mismatch| mismatch.line == Line::Is)
            && {
                let misread = rows.supposing(Supposition::Misread(Line::Is, first.step.row.frame));
                let later = mismatches(misread, setup, first.step.row.word + CONSEQUENCE_WORDS)?;
                // Another difference on IS would be no consequence, but more of the same noise.
                let mut elsewhere = later.iter().filter(|later| later.line != Line::Is);
                elsewhere.any(|later| found.iter().all(|known| known.word != later.word))
            };
        Ok(Self {
            last_word,
            mismatches: found,
            words,
            flawed_words,
            first_is_flawed: is_flawed(&first.step.row),
            is_obeyed,
        })
    }

    pub(super) fn weigh(&self, recording: &Recording) -> Weight {
        let is_clean = self.flawed_words <= FEW_FLAWS.max(self.words / 100);
        if is_clean && !self.first_is_flawed || self.is_obeyed {
            return Weight::Enough;
        }
        let kind = |mismatch: &Mismatch| (mismatch.line, mismatch.bit_time, mismatch.is_high);
        let mut counts = BTreeMap::<_, u64>::new();
        for mismatch in &self.mismatches {
            *counts.entry(kind(mismatch)).or_default() += 1;
        }
        let comes_back = |mismatch: &Mismatch| counts[&kind(mismatch)] >= 3 + self.flawed_words / 8;
        let outnumber_flaws = self.mismatches.len() as u64 >= 3 + self.flawed_words;
        match self.mismatches.iter().position(comes_back) {
            _ if outnumber_flaws && !self.first_is_flawed => Weight::Enough,
            Some(0) => Weight::Enough,
            Some(index) => Weight::EnoughAfter(self.mismatches[index - 1].word),
            None => {
                let (flawed, words) = (self.flawed_words, self.words);
                let evidence = format!(
                    "In {flawed} of {words} words a pulse is off its bit time or cut short, so the recording may have made this difference."
                );
                Weight::TooLittle(noise(recording, evidence))
            }
        }
    }
}

/// The doubt about a recording whose bits are hard to read.
pub(super) fn noise(recording: &Recording, evidence: String) -> Doubt {
    let rate = rate_advice(recording.timing.bit_rate());
    match recording.timing.samples_per_bit() {
        Some(samples) if samples < FEW_SAMPLES => Doubt::new(
            format!("too few samples, {samples:.1} in a bit time"),
            evidence,
            format!("Try again, and {rate}."),
        ),
        samples => {
            let mut advice =
                vec!["Look at the ground lead, the probes and the threshold".to_owned()];
            advice.extend(
                recording
                    .timing
                    .clock
                    .is_none()
                    .then(|| "probe a clock too".to_owned()),
            );
            advice.extend(
                samples
                    .is_some_and(|samples| samples < ADVISED_SAMPLES_PER_BIT)
                    .then_some(rate),
            );
            Doubt::new(
                "too much jitter or noise",
                evidence,
                advice.join("; ") + ".",
            )
        }
    }
}
