//! Faults of a line as a whole: dead, stuck or upside down. A probe does all that a chip can do to a
//! line, so none of these blames a chip.

use cordic35_calculator::Setup;
use cordic35_chipset::{Instruction, Register};
use cordic35_files::InputError;

use super::evidence::Evidence;
use super::finding::Doubt;
use super::sufficiency::marker_stops;
use crate::check::{Difference, mismatches};
use crate::chips::{causes_of_a_dead, dead_or_stuck};
use crate::identify::{LASTING_WORDS, Row, Rows, SETTLING_WORDS, Supposition, is_garbled_by};
use crate::line::{BITS, Bus, Line, WHOLE_WORD, bit_times};
use crate::names::shortest_name;
use crate::recording::Recording;

/// The lines that pulse in nearly every word of any program, each in a shape of its own.
const ALWAYS_BUSY: [Line; 4] = [Line::Is, Line::Ia, Line::Sync, Line::Start];
/// The lines from which the check learns the chips' state. A fault on one may show on another.
const LEARNT_FROM: [Line; 3] = [Line::Ws, Line::Carry, Line::Bcd];
/// A line that has worked counts as dead once it is wrong in so many words.
const WRONG_WORDS: usize = 3;
/// A probe that comes loose, and later makes contact again, is off for at least so many words.
const LOOSE_PROBE_WORDS: usize = 32;
/// A glitch does not garble the display for so many words in a row.
const GARBLED_WORDS: u32 = 3;
/// How many words are looked at to tell whether a line is upside down.
const SAMPLE_WORDS: usize = 256;
/// Bit times in which each of DA to DE is low whatever the display shows. Those of DC belong to the
/// exponent's sign.
const ALWAYS_DARK: [u64; 5] = [
    bit_times(7..9),
    bit_times(5..6),
    bit_times(13..17),
    bit_times(7..9),
    bit_times(7..8),
];

/// For SYNC, START, IA or IS that has its line's shape, but upside down.
pub(super) fn with_inverted_shape(recording: &Recording) -> Option<Doubt> {
    let is_inverted = |&line: &Line| {
        let tally = recording.words.tally(line);
        tally.is_some_and(|tally| tally.inverted_shape() == Some(line))
    };
    let line = ALWAYS_BUSY.into_iter().find(is_inverted)?;
    // If all channels were turned over to suit the marker, it was the marker alone that needed it.
    let is_marker_alone = recording.timing.upside_down && !line.is_marker();
    let line = if is_marker_alone {
        recording.timing.line
    } else {
        line
    };
    Some(inverted(
        recording,
        line,
        format!("{line} rests high and pulses low, unlike the other lines."),
    ))
}

/// For a line that shows what no sound chip sends, while too little is known for a word to differ.
pub(super) fn implausible(
    recording: &Recording,
    setup: &Setup,
) -> Result<Option<Doubt>, InputError> {
    let rows = recording.words.rows();
    if let Some(doubt) = stuck_high(recording) {
        return Ok(Some(doubt));
    }
    for (line, dark) in Line::DISPLAY.into_iter().zip(ALWAYS_DARK) {
        if most_words(&rows, |row| {
            Some(row.levels[line].within(dark)?.count_ones() == dark.count_ones())
        })? {
            let evidence = format!("{line} is high in bit times in which it carries no segment.");
            return Ok(Some(inverted(recording, line, evidence)));
        }
    }
    for silent in
        Constant::throughout(recording, false).filter(|silent| Line::DISPLAY.contains(&silent.line))
    {
        if garbles_the_display(silent.line, &rows)? {
            return Ok(Some(silent.doubt(causes_of_a_dead(silent.line))));
        }
    }
    with_inverted_digits(recording, setup)
}

/// For a line that is high through the whole capture, as no sound one is.
fn stuck_high(recording: &Recording) -> Option<Doubt> {
    let stuck = Constant::throughout(recording, true).next()?;
    Some(stuck.doubt(causes_of_a_dead(stuck.line)))
}

/// Whether the other display lines keep showing numerals that lack the segments of this one.
fn garbles_the_display(line: Line, rows: &Rows<'_>) -> Result<bool, InputError> {
    let (mut in_a_row, mut word) = (0, Bus::default());
    for row in rows.clone() {
        let next = row?.levels;
        let is_garbled = is_garbled_by(line, &std::mem::replace(&mut word, next), &next);
        in_a_row = if is_garbled { in_a_row + 1 } else { 0 };
        if in_a_row == GARBLED_WORDS {
            return Ok(true);
        }
    }
    Ok(false)
}

/// For BCD that is upside down while nothing known is written to C, so that no word differs.
fn with_inverted_digits(recording: &Recording, setup: &Setup) -> Result<Option<Doubt>, InputError> {
    let rows = recording.words.rows();
    let above_nine = |bits: u64| {
        (0..Register::DIGITS)
            .filter(|&digit| Register::new(bits).digit(digit) > 9)
            .count()
    };
    let is_inverted = most_bcd_words(&rows, |bits| {
        above_nine(bits) >= 4 && above_nine(!bits) == 0
    })? && mismatches(
        rows.supposing(Supposition::Inverted(Line::Bcd)),
        setup,
        u64::MAX,
    )?
    .is_empty();
    let evidence = "BCD shows digits above 9, and decimal ones if it is turned over.";
    Ok(is_inverted.then(|| inverted(recording, Line::Bcd, evidence.to_owned())))
}

/// Whether `test` holds for most of the first words in which it can be made.
fn most_words(
    rows: &Rows<'_>,
    mut test: impl FnMut(&Row) -> Option<bool>,
) -> Result<bool, InputError> {
    let mut counts = [0; 2];
    for row in rows.clone().take(SAMPLE_WORDS) {
        if let Some(holds) = test(&row?) {
            counts[usize::from(holds)] += 1;
        }
    }
    Ok(counts[1] > counts[0])
}

/// The same, for a test of C as BCD shows it.
fn most_bcd_words(rows: &Rows<'_>, test: impl Fn(u64) -> bool) -> Result<bool, InputError> {
    // C's last bit comes in the next word, but is mostly the same as the one in this word's b0.
    most_words(rows, |row| {
        row.levels[Line::Bcd]
            .joined(row.levels[Line::Bcd], 1)
            .whole()
            .map(&test)
    })
}

fn inverted(recording: &Recording, line: Line, evidence: String) -> Doubt {
    let channel = recording.words.wiring.channels[&line];
    let (name, mapping) = (
        shortest_name(&recording.channels, channel),
        recording.setting_names.mapping,
    );
    let sign = if recording.inverted >> channel & 1 == 0 {
        "!"
    } else {
        ""
    };
    let advice = format!(
        "If the probe or its level shifter inverts, check again with {mapping} '{line}={sign}{name}'."
    );
    Doubt::new(format!("{line} is upside down"), evidence, advice).about(line)
}

/// A line that keeps one level from the first difference, or earlier, to the end.
struct Constant {
    line: Line,
    is_high: bool,
    /// `None` if it does so through the whole capture.
    since_word: Option<u64>,
}

impl Constant {
    /// The lines that have this level through the whole capture.
    fn throughout(recording: &Recording, is_high: bool) -> impl Iterator<Item = Self> {
        recording.words.lines().filter_map(move |(line, _)| {
            let is_constant = recording.words.tally(line)?.constant_since == Some((0, is_high));
            is_constant.then_some(Self {
                line,
                is_high,
                since_word: None,
            })
        })
    }

    fn of(recording: &Recording, line: Line, first: &Difference) -> Option<Self> {
        let (frame, is_high) = recording.words.tally(line)?.constant_since?;
        // It may have died part of the way through the word that differs.
        (frame <= first.step.row.frame + 1).then(|| Self {
            line,
            is_high,
            since_word: (frame > 0).then(|| recording.words.word_number(frame).unwrap_or(0)),
        })
    }

    fn doubt(&self, causes: &str) -> Doubt {
        let Self { line, is_high, .. } = *self;
        let level = if is_high { "high" } else { "low" };
        let extent = self
            .since_word
            .map_or("through the whole capture".to_owned(), |word| {
                format!("from word {word} to the end")
            });
        Doubt::new(
            format!("{line} {}: {causes}", dead_or_stuck(is_high)),
            format!("{line} is {level} {extent}. A loose probe, a broken track and a dead output all look like that."),
            format!("Check the probe's contact and threshold. Then measure {line} at the pin of the chip that drives it."),
        )
        .about(line)
    }
}

/// For a marker that stops for a while at the first difference. The clock has kept the words' time.
pub(super) fn stalled(
    recording: &Recording,
    first: &Difference,
) -> Result<Option<Doubt>, InputError> {
    if !recording.words.has(Line::Clock) {
        return Ok(None);
    }
    let (marker, word) = (recording.timing.line, first.step.row.word);
    let mut silent = 0;
    for row in recording.words.rows().after(word)? {
        let levels = row?.levels;
        if levels[marker].high != 0 || levels[Line::Is].high != 0 {
            break;
        }
        silent += 1;
    }
    let evidence = format!("{marker} is missing for {silent} words after word {word}.");
    Ok((silent >= LASTING_WORDS).then(|| marker_stops(marker, Line::Clock, evidence)))
}

/// For SYNC, START, IA or IS that has stopped for good where the first difference is.
pub(super) fn fallen_silent(
    recording: &Recording,
    first: &Difference,
) -> Result<Option<Doubt>, InputError> {
    let (row, rom) = (&first.step.row, first.step.fetched.rom());
    for line in ALWAYS_BUSY {
        let Some(constant) = Constant::of(recording, line, first) else {
            continue;
        };
        let later = recording
            .words
            .rows()
            .after(row.word)?
            .take(SETTLING_WORDS as usize);
        let later: Vec<_> = later.collect::<Result<_, _>>()?;
        let has_other_cause = match line {
            // If IS stops just as another ROM takes over, it is that ROM that is silent.
            Line::Is => first.follows_select() && constant.since_word == Some(row.word),
            // A program may wait at address 0.
            Line::Ia => !constant.is_high && later.iter().all(jumps_to_zero),
            _ => false,
        };
        let is_brief = constant.since_word.is_some() && later.len() < SETTLING_WORDS as usize;
        if has_other_cause || is_brief {
            continue;
        }
        return Ok(Some(match line {
            Line::Is if !constant.is_high && first.rom_is_sure => {
                constant.doubt(&format!("a probe, a track or ROM {rom}"))
            }
            Line::Is if !constant.is_high => {
                constant.doubt("a probe, a track or the enabled ROM, which after power-on is ROM 0")
            }
            _ => constant.doubt(causes_of_a_dead(line)),
        }));
    }
    Ok(None)
}

fn jumps_to_zero(row: &Row) -> bool {
    matches!(
        row.fetched().instruction,
        Some(Instruction::Branch(0) | Instruction::Call(0))
    )
}

/// For a line whose being dead or upside down explains the differences.
pub(super) fn explaining(
    recording: &Recording,
    setup: &Setup,
    rows: &Rows<'_>,
    evidence: &Evidence,
    first: &Difference,
) -> Result<Option<Doubt>, InputError> {
    let explains = |supposition| {
        let left = mismatches(
            rows.clone().supposing(supposition),
            setup,
            evidence.last_word,
        )?;
        Ok::<_, InputError>(4 * left.len() < evidence.mismatches.len())
    };
    // This comes first, since what was learnt from a stuck line spoils the others.
    if let Some(doubt) = stuck_high(recording) {
        return Ok(Some(doubt));
    }
    // Where a marker's drop-outs hide its shape, one whole word can still show it upside down.
    let wrong = first.step.expected[first.line].against(first.step.row.levels[first.line]);
    if first.line.is_marker() && 4 * wrong.count_ones() > 3 * BITS {
        let evidence = format!("{} is wrong in most bit times of that word.", first.line);
        return Ok(Some(inverted(recording, first.line, evidence)));
    }
    // A sound CARRY may stay low throughout, and seem dead because C was learnt upside down.
    let has_mostly_ones = most_bcd_words(rows, |bits| 2 * bits.count_ones() > BITS)?;
    if first.line == Line::Carry && has_mostly_ones && explains(Supposition::Inverted(Line::Bcd))? {
        return Ok(Some(agrees_when_turned(recording, Line::Bcd)));
    }
    // IS never depends on what was learnt, as long as IA gives its address.
    let may_be_learnt = first.line != Line::Is || !recording.words.has(Line::Ia);
    let others = LEARNT_FROM
        .into_iter()
        .filter(|&line| line != first.line && may_be_learnt);
    let own = Some(first.line).filter(|line| !ALWAYS_BUSY.contains(line));
    for line in own
        .into_iter()
        .chain(others)
        .filter(|&line| recording.words.has(line))
    {
        if let Some(constant) = Constant::of(recording, line, first) {
            let wrong = evidence
                .mismatches
                .iter()
                .filter(|mismatch| mismatch.line == line);
            let is_dead = if line == first.line {
                first.is_high() == constant.is_high
                    && (constant.since_word.is_none() || wrong.count() >= WRONG_WORDS)
            } else {
                (constant.since_word.is_none() || constant.is_high)
                    && explains(Supposition::NotRecorded(line))?
            };
            if is_dead {
                return Ok(Some(constant.doubt(causes_of_a_dead(line))));
            }
        }
        // C is learnt from BCD, so a few words can fit it either way up. Decimal digits are mostly 0s.
        if (line != Line::Bcd || has_mostly_ones) && explains(Supposition::Inverted(line))? {
            return Ok(Some(agrees_when_turned(recording, line)));
        }
    }
    // With several lines upside down, turning one over explains nothing. WS then shows it alone.
    let mut before = None;
    let rests_high = most_words(rows, |row| {
        let executing = std::mem::replace(&mut before, row.fetched().instruction)?;
        let ws = row.levels[Line::Ws].whole();
        ws.filter(|_| executing.field().is_none())
            .map(|high| high == WHOLE_WORD)
    })?;
    let evidence =
        "WS is high through instructions that select no digit. Other lines may be upside down too.";
    Ok(rests_high.then(|| inverted(recording, Line::Ws, evidence.to_owned())))
}

fn agrees_when_turned(recording: &Recording, line: Line) -> Doubt {
    let evidence = format!("{line} agrees with our chips if it is turned over.");
    inverted(recording, line, evidence)
}

/// For two lines that carry the very same signal.
pub(super) fn joined(recording: &Recording) -> Option<Doubt> {
    let words = &recording.words;
    let buses = || {
        words
            .lines()
            .map(|(line, _)| line)
            .filter(|line| !Line::DISPLAY.contains(line))
    };
    let mut pairs = buses().flat_map(|one| buses().map(move |other| (one, other)));
    let are_twins = |one, other| Some(words.tally(one)?.is_twin_of(words.tally(other)?));
    let (one, other) =
        pairs.find(|&(one, other)| one < other && are_twins(one, other) == Some(true))?;
    Some(Doubt::new(
        format!("{one} and {other} carry the same signal: a probe on the wrong pin, or a short"),
        "The two are alike in every word, which they never are on a sound board.",
        "Check where the two probes are. Then measure between the two tracks.",
    ))
}

/// Whether the line that differs keeps its wrong level for a good while, or to the end.
pub(super) fn stays_wrong(
    recording: &Recording,
    difference: &Difference,
) -> Result<bool, InputError> {
    let constant = Constant::of(recording, difference.line, difference);
    if constant.is_some_and(|constant| constant.is_high == difference.is_high()) {
        return Ok(true);
    }
    let level = if difference.is_high() { WHOLE_WORD } else { 0 };
    let later = recording.words.rows().after(difference.step.row.word)?;
    let later = later
        .take(LOOSE_PROBE_WORDS)
        .collect::<Result<Vec<_>, _>>()?;
    let kept = later
        .iter()
        .filter(|row| row.levels[difference.line].whole() == Some(level));
    Ok(kept.count() == LOOSE_PROBE_WORDS && !recording.words.is_exact(recording.timing.marker))
}
