//! Finds where a capture is held in reset, and so which word is word 0.
//!
//! In reset a real control and timing chip counts its address up and obeys no jump; some designs
//! hold it at 0. Either way word 0 is the last to send address 0 before the program takes over.

use std::collections::BTreeMap;
use std::ops::Range;

use cordic35_chipset::Instruction;
use cordic35_files::InputError;

use crate::line::{Levels, Line};
use crate::time::Frames;

/// The first words after the power comes may be anything.
pub(crate) const SETTLING_WORDS: u64 = 8;
/// Without IS, no ignored jump can be seen. A count of this length then stands in for one.
pub(crate) const LONG_COUNT: u64 = 48;
/// The reset line is read in b18, when the address is decided.
const DECISION: u64 = 1 << 18;
/// Past so many changes, the reset line is taken for noise.
const MAX_LEVEL_RUNS: usize = 1024;

/// What IA and IS carry in one word, as far as they can be read.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fetched {
    pub(crate) offset: Option<u8>,
    pub(crate) instruction: Option<Instruction>,
}

impl Fetched {
    pub(crate) fn on(ia: Levels, is: Levels) -> Self {
        Self {
            offset: ia.offset(),
            instruction: is.instruction().map(Instruction::decode),
        }
    }

    /// Whether a running machine would jump here, to another address than the next. `before` is
    /// the word before, which may have set the carry that stops a branch.
    pub(crate) fn must_jump(self, before: Self) -> bool {
        let target = match self.instruction {
            Some(Instruction::Call(target)) => target,
            Some(Instruction::Branch(target))
                if before.instruction.is_some_and(|test| !test.sets_carry()) =>
            {
                target
            }
            _ => return false,
        };
        self.offset
            .is_some_and(|offset| target != offset.wrapping_add(1))
    }

    /// Whether the address counts on from the word before or stands still, as it does in reset.
    fn continues_reset(self, before: Self) -> bool {
        let both = self.offset.zip(before.offset);
        both.is_none_or(|(offset, before)| offset.wrapping_sub(before) <= 1)
    }

    /// Whether a running program could jump from here to address 0.
    fn may_jump_to_zero(self) -> bool {
        use Instruction::{Branch, Call, KeyJump, Return};
        self.instruction
            .map_or(self.offset != Some(0), |instruction| {
                matches!(instruction, KeyJump | Return | Call(0) | Branch(0))
            })
    }
}

/// Watches the addresses at the beginning of an unbroken run of words, for a reset.
///
/// A program may jump to address 0 as well. So word 0 needs evidence: the instruction before it
/// cannot have led there, or the count before it has passed over a jump.
#[derive(Default)]
struct Opening {
    first: u64,
    /// The two latest words, the latest last.
    latest: [Fetched; 2],
    /// Whether the program has taken over.
    is_over: bool,
    /// Whether the current count has passed over a jump.
    ignored_jump: bool,
    /// How many words of the current count had no readable instruction.
    blind_count: u64,
    /// The word in which the current count passed through 0, unless it has ignored a jump since.
    wrapped: Option<u64>,
    /// The latest word of an address that is held at 0.
    held: Option<u64>,
    word_zero: Option<u64>,
    /// The offset that word 0 followed, if no ignored jump proves the reset. Should that offset
    /// lead to 0 again, the jump is the program's own.
    unproven_from: Option<u8>,
}

impl Opening {
    fn watch(&mut self, number: u64, mut fetch: Fetched) {
        let [earlier, before] = self.latest;
        let counted = before.offset.map(|offset| offset.wrapping_add(1));
        let read = fetch.offset;
        // An unreadable address is taken to go on counting.
        fetch.offset = read.or(counted.filter(|_| !self.is_over && self.held.is_none()));
        self.latest = [before, fetch];
        let (Some(offset), Some(from)) = (fetch.offset, before.offset) else {
            return;
        };
        if offset == 0 && self.unproven_from == Some(from) {
            (self.word_zero, self.unproven_from) = (None, None);
            self.is_over = true;
        }
        if self.is_over {
            return;
        }
        if offset != 0
            && let Some(held) = self.held.take()
        {
            self.word_zero = Some(held);
        }
        let is_in_reset = self.ignored_jump || self.blind_count >= LONG_COUNT;
        if fetch.offset == counted {
            if read.is_some() && before.must_jump(earlier) {
                (self.ignored_jump, self.wrapped) = (true, None);
            }
            self.blind_count += u64::from(fetch.instruction.is_none());
            if offset == 0 && is_in_reset {
                self.wrapped = Some(number);
            }
            return;
        }
        let unproven = |from| (!self.ignored_jump).then_some(from);
        if offset == 0 && (is_in_reset || !before.may_jump_to_zero()) {
            match from {
                0 => self.held = Some(number),
                _ => (self.word_zero, self.unproven_from) = (Some(number), unproven(from)),
            }
        } else {
            if self.wrapped.is_some() {
                (self.word_zero, self.unproven_from) = (self.wrapped, unproven(u8::MAX));
            }
            self.is_over = number >= self.first + SETTLING_WORDS;
        }
        (self.ignored_jump, self.blind_count, self.wrapped) = (false, 0, None);
    }
}

/// Words through which the reset line keeps one level.
struct LevelRun {
    high: bool,
    words: Range<u64>,
    /// How many of them go on as a reset does.
    like_reset: u64,
    /// The addresses of the first two.
    offsets: [Option<u8>; 2],
}

impl LevelRun {
    fn is_like_reset(&self) -> bool {
        let words = self.words.end - self.words.start;
        words - self.like_reset <= (words / 4).min(SETTLING_WORDS + words / 50)
    }
}

/// The numbers of the frames that are in reset, in order. Each range ends at a word 0.
pub(super) fn find(
    frames: Frames,
    channels: &BTreeMap<Line, usize>,
) -> Result<Vec<Range<u64>>, InputError> {
    let (mut openings, mut runs) = (Vec::<Opening>::new(), Vec::<LevelRun>::new());
    let mut before = Fetched::default();
    for frame in frames {
        let frame = frame?;
        let levels = |line| {
            channels
                .get(&line)
                .map_or(Levels::default(), |&channel| frame.levels[channel])
        };
        let fetch = Fetched::on(levels(Line::Ia), levels(Line::Is));
        if frame.after_break {
            openings.pop_if(|opening| opening.word_zero.is_none());
            openings.push(Opening {
                first: frame.number,
                ..Opening::default()
            });
            before = Fetched::default();
        }
        if let Some(opening) = openings.last_mut() {
            opening.watch(frame.number, fetch);
        }
        let high = levels(Line::Reset).within(DECISION).map(|level| level == 1);
        if let Some(high) = high.filter(|&high| runs.last().is_none_or(|run| run.high != high))
            && runs.len() < MAX_LEVEL_RUNS
        {
            let words = frame.number..frame.number;
            runs.push(LevelRun {
                high,
                words,
                like_reset: 0,
                offsets: [None; 2],
            });
        }
        if let Some(run) = runs.last_mut() {
            if let Some(offset) = run
                .offsets
                .get_mut((frame.number - run.words.start) as usize)
            {
                *offset = fetch.offset;
            }
            run.like_reset += u64::from(fetch.continues_reset(before));
            run.words.end = frame.number + 1;
        }
        before = fetch;
    }
    let by_address = openings
        .iter()
        .filter_map(|opening| Some(opening.first..opening.word_zero?));
    let mut resets: Vec<_> = by_address.collect();
    for reset in by_line(&runs) {
        // The line can be a bit time or two out, which the addresses settle.
        if !resets
            .iter()
            .any(|found| found.end.abs_diff(reset.end) <= 2)
        {
            resets.retain(|found| found.end < reset.start || found.start > reset.end);
            resets.push(reset);
        }
    }
    resets.sort_by_key(|reset| reset.end);
    Ok(resets)
}

/// The resets that the reset line shows.
fn by_line(runs: &[LevelRun]) -> Vec<Range<u64>> {
    let [first, second, ..] = runs else {
        return Vec::new();
    };
    // The line may be active high or low. It is active in the first run if that is like a reset,
    // unless the second is too and the addresses speak for the second.
    let active = if first.is_like_reset()
        && (!second.is_like_reset()
            || runs.len() == 2
            || first.offsets[0].is_none_or(|offset| offset == 0)
            || second.offsets.contains(&Some(0)))
    {
        first.high
    } else {
        second.high
    };
    let held = runs
        .iter()
        .enumerate()
        .filter(|(_, run)| run.high == active && run.is_like_reset());
    held.filter_map(|(index, run)| {
        // The program may start one word after the line lets go.
        let late = match runs.get(index + 1).map(|next| next.offsets) {
            Some([_, Some(0)]) => 1,
            // Later in a capture, a pulse that does not restart the program is a glitch.
            Some([Some(1..), _]) if index > 0 => return None,
            _ => 0,
        };
        // The word before may have been cut short.
        Some(run.words.start.saturating_sub(1)..run.words.end + late)
    })
    .collect()
}
