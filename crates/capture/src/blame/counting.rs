//! An address that only counts up. That is what a sound machine does in reset, and what one with a
//! faulty control and timing chip does for ever.

use cordic35_calculator::Setup;
use cordic35_chipset::{Address, Field, Instruction, RomImage};
use cordic35_files::InputError;

use super::finding::{Blame, Doubt};
use super::sufficiency::RESET_WORDS;
use crate::check::Difference;
use crate::chips::CONTROL;
use crate::identify::{Fetched, LONG_COUNT, Prior, Row, SETTLING_WORDS};
use crate::line::{Line, SIGN_MARK};
use crate::recording::Recording;

/// A shorter count than this may be a program that runs straight on.
const SHORTEST_COUNT: usize = 16;
/// How many words are looked at on either side of the difference.
const REACH: usize = (RESET_WORDS + SETTLING_WORDS) as usize;
const NO_JUMP_AND_NO_IS: &str =
    "the address only counts up: the machine is in reset, C&T obeys no jump, or a ROM is dead";

pub(super) enum Counting {
    No,
    /// The difference lies in words that may be a reset, of which this is the last.
    AsInReset {
        doubt: Doubt,
        last_word: u64,
    },
    Forever(Blame),
}

/// Rows in which the address counts up.
struct Count<'a> {
    rows: &'a [Row],
    first_offset: u8,
}

impl<'a> Count<'a> {
    /// The first of `rows`, as far as they count from `first_offset`. With an `image`, IS must also
    /// have the words of its ROM 0, which is the only one that is enabled in reset.
    fn along(rows: &'a [Row], first_offset: u8, image: Option<&RomImage>) -> Self {
        let fits = |index: usize| fits(&rows[index], first_offset.wrapping_add(index as u8), image);
        // One misread word does not end the count.
        let ends = |&index: &usize| {
            !fits(index) && (index == 0 || index + 1 == rows.len() || !fits(index + 1))
        };
        let length = (0..rows.len()).find(ends).unwrap_or(rows.len());
        Self {
            rows: &rows[..length],
            first_offset,
        }
    }

    /// Whether it passes over a jump that a running machine would take.
    fn ignores_a_jump(&self, image: Option<&RomImage>) -> bool {
        let fetched = |index: usize| {
            let offset = self.first_offset.wrapping_add(index as u8);
            let in_dump = || {
                image?
                    .word(Address::new(0, offset))
                    .map(Instruction::decode)
            };
            Fetched {
                offset: Some(offset),
                instruction: self.rows[index].fetched().instruction.or_else(in_dump),
            }
        };
        (1..self.rows.len().saturating_sub(1))
            .any(|index| fetched(index).must_jump(fetched(index - 1)))
    }

    /// Whether WS shows a field that follows the pointer, which in reset it does not.
    fn selects_by_pointer(&self) -> bool {
        let mut pairs = self.rows.windows(2);
        pairs.any(|pair| {
            uses_pointer(pair[0].fetched().instruction) && pair[1].levels[Line::Ws].high != 0
        })
    }
}

fn fits(row: &Row, offset: u8, image: Option<&RomImage>) -> bool {
    let word = row.levels[Line::Is].instruction().zip(image);
    // A dead ROM reads like the blank words of ROM 0, but lacks the pulse in b11.
    if image.is_some() && row.levels[Line::Is].within(SIGN_MARK) == Some(0) {
        return false;
    }
    row.levels[Line::Ia]
        .offset()
        .is_none_or(|sent| sent == offset)
        && word.is_none_or(|(word, image)| {
            image.word(Address::new(0, offset)).unwrap_or_default() == word
        })
}

fn uses_pointer(instruction: Option<Instruction>) -> bool {
    matches!(
        instruction.and_then(Instruction::field),
        Some(Field::Pointer | Field::WordThroughPointer)
    )
}

pub(super) fn examine(
    recording: &Recording,
    setup: &Setup,
    first: &Difference,
) -> Result<Counting, InputError> {
    // The unbroken words around the difference.
    let (word, mut rows) = (first.step.row.word, Vec::new());
    for row in recording.words.rows() {
        let row = row?;
        if row.word > word + REACH as u64 || row.word > word && row.prior != Prior::Word {
            break;
        } else if row.prior != Prior::Word {
            rows.clear();
        }
        if row.word + REACH as u64 >= word {
            rows.push(row);
        }
    }
    let at = rows.partition_point(|row| row.word < word);
    let opens_recording = rows.first().is_some_and(|row| row.prior == Prior::Gap);
    let reset = opens_recording.then(|| as_in_reset(recording, &rows, at, setup.image(), first));
    Ok(reset
        .flatten()
        .or_else(|| forever(&rows, at, first))
        .unwrap_or(Counting::No))
}

/// `rows` begin where the recording does, and `at` is the index of the one that differs.
fn as_in_reset(
    recording: &Recording,
    rows: &[Row],
    at: usize,
    image: &RomImage,
    first: &Difference,
) -> Option<Counting> {
    let counts = (0..rows.len().min(SETTLING_WORDS as usize + 1))
        .rev()
        .flat_map(|start| {
            (0..=u8::MAX)
                .map(move |offset| (start, Count::along(&rows[start..], offset, Some(image))))
        });
    let (start, count) = counts.max_by_key(|(_, count)| count.rows.len())?;
    let (length, end) = (count.rows.len(), start + count.rows.len());
    let offset_at = |index: usize| count.first_offset.wrapping_add(index as u8);
    let is_what_reset_does = at >= start
        && match first.line {
            Line::Ia | Line::Is => fits(&rows[at], offset_at(at - start), Some(image)),
            Line::Ws => {
                !first.is_high()
                    && uses_pointer(first.step.executed.map(|executed| executed.instruction))
            }
            // A field that follows the pointer has not acted, and so a register differs.
            Line::Carry | Line::Bcd => {
                (rows[start..at].iter()).any(|row| uses_pointer(row.fetched().instruction))
            }
            _ => false,
        };
    let may_be_reset = at <= end
        && length <= RESET_WORDS as usize
        && (is_what_reset_does && at < end || count.ignores_a_jump(Some(image)))
        && !count.selects_by_pointer();
    let last = count.rows.last().filter(|_| may_be_reset)?;
    let passes_zero = (1..length).any(|index| offset_at(index) == 0);
    let doubt = match rows.get(end) {
        // A recording of a reset does not begin just at address 0, but one of a program may.
        None if count.first_offset == 0 || length < SHORTEST_COUNT => return None,
        None => Doubt::new(
            match recording.words.has(Line::Is) {
                true => "the address only counts up: the machine is in reset, or C&T obeys no jump",
                false => NO_JUMP_AND_NO_IS,
            },
            format!("It counts through all {length} words, and a reset may last {RESET_WORDS}."),
            "Record for longer after power-on. If it still only counts, measure PWO, and then suspect C&T.",
        ),
        Some(next) if passes_zero || fits(next, 0, Some(image)) => Doubt::new(
            "the power-on cannot be placed",
            format!(
                "Up to word {}, the address counts through ROM 0 as it does in reset. No word after that differs.",
                last.word
            ),
            match recording.words.has(Line::Ia) {
                true => "Record PWO too, or begin the recording after power-on.",
                false => "Record IA or PWO too, or begin the recording after power-on.",
            },
        ),
        Some(_) => return None,
    };
    Some(Counting::AsInReset {
        doubt,
        last_word: last.word,
    })
}

fn forever(rows: &[Row], at: usize, first: &Difference) -> Option<Counting> {
    let rows = &rows[at.saturating_sub(1)..];
    let count = Count::along(rows, rows.first()?.levels[Line::Ia].offset()?, None);
    let length = count.rows.len();
    let is_proven = first.line == Line::Ia || count.ignores_a_jump(None);
    (length == rows.len() && length >= SHORTEST_COUNT && is_proven).then(|| {
        let reason = format!("From here the address on IA only counts up, through {length} words or more, and no jump is obeyed.");
        let blame = Blame::on(CONTROL, reason);
        Counting::Forever(blame.or("the power-on circuit", "C&T does the same while PWO holds it in reset, so measure PWO first."))
    })
}

/// For a recording without IS whose address counts from its first word to its last. That fits the
/// blank part of any dump, and so proves nothing.
pub(super) fn without_instructions(recording: &Recording) -> Result<Option<Doubt>, InputError> {
    if recording.words.has(Line::Is) {
        return Ok(None);
    }
    let rows: Vec<_> = recording
        .words
        .rows()
        .take(REACH)
        .collect::<Result<_, _>>()?;
    let counts = |first_offset| Count::along(&rows, first_offset, None).rows.len() == rows.len();
    Ok(
        (rows.len() >= LONG_COUNT as usize && (0..=u8::MAX).any(counts)).then(|| {
            Doubt::new(
                NO_JUMP_AND_NO_IS,
                format!(
                    "It counts through {} words, and IS is not there to show why.",
                    rows.len()
                ),
                "Record IS too, and name its channel.",
            )
        }),
    )
}
