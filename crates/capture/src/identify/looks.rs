//! What each channel looks like, from the bit times in which it is high.

use std::hash::{DefaultHasher, Hash, Hasher};

use cordic35_chipset::Instruction;
use cordic35_files::InputError;

use crate::line::{
    ADDRESS, DIGIT_CARRIES, INSTRUCTION, Levels, Line, SIGN_MARK, WHOLE_WORD, WORD_START,
};
use crate::registers::may_alter_c;
use crate::time::Frames;

/// Some designs add a pulse or two to IA, in the same bit times of every word.
const MAX_STRAY_BITS: u32 = 2;
/// A wrong SYNC or START that comes so many words in a row is the chip's doing, and no glitch.
pub(crate) const LASTING_WORDS: u64 = 12;
/// How many of a channel's patterns are counted.
const MAX_PATTERNS: usize = 32;
/// The lowest bit time of each digit.
const DIGIT_STARTS: u64 = 0x11_1111_1111_1111;

/// The levels of a whole word, and how many words had them.
#[derive(Clone, Debug)]
struct Pattern {
    high: u64,
    words: u64,
    /// Whether it has come in many words in a row.
    lasted: bool,
}

/// Counts of the words in which one channel has each shape.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally {
    /// Words with no unknown bit. The other counts are of these.
    readable: u64,
    /// Words that are high at some time.
    pub(super) active: u64,
    high_throughout: u64,
    /// Words with the shape of SYNC, START, IS and IA.
    sync: u64,
    start: u64,
    instruction: u64,
    address: u64,
    /// Words that are high only in the bit times of an address, new or not.
    within_address: u64,
    /// Words that, read as an address, are one more than the word before.
    counts_up: u64,
    /// Words that would have each of those four shapes if they were inverted.
    upside_down: [u64; 4],
    /// Words like WS: high through one run of whole digits.
    field: u64,
    /// Words that differ from the one before, other than in b0.
    changes: u64,
    /// Words that are high while no arithmetic is done, other than as CARRY then is.
    unlike_carry: u64,
    /// Words in which it pulses in every digit while no arithmetic is done, as CARRY may.
    idle_carries: u64,
    /// Changes that follow an instruction that may alter C.
    changes_with_c: u64,
    /// A hash of its words, by which two probes on one line are recognised.
    pub(super) content: u64,
    /// If it keeps one level to the end: the number of the first such frame, and whether it is high.
    /// The number is 0 if no readable word comes before that frame.
    pub(crate) constant_since: Option<(u64, bool)>,
    patterns: Vec<Pattern>,
    /// The latest word, and how often in a row it has come.
    last: Option<u64>,
    repeats: u64,
}

impl Tally {
    pub(super) fn of_shapes(frames: Frames, channels: usize) -> Result<Vec<Self>, InputError> {
        let mut tallies = vec![Self::default(); channels];
        for frame in frames {
            let frame = frame?;
            for (tally, &levels) in tallies.iter_mut().zip(&frame.levels) {
                tally.note_constancy(frame.number, levels);
                tally.count(levels);
            }
        }
        Ok(tallies)
    }

    fn note_constancy(&mut self, frame: u64, levels: Levels) {
        let is_high = levels.high != 0;
        // A line that is x just where it carries its bits is not dead.
        let is_partly_unknown =
            levels.known != 0 && (WHOLE_WORD & !levels.known).count_ones() > MAX_STRAY_BITS;
        if is_high && levels.high != levels.known || is_partly_unknown {
            self.constant_since = None;
        } else if levels.known != 0 && self.constant_since.is_none_or(|(_, high)| high != is_high) {
            self.constant_since = Some((if self.readable == 0 { 0 } else { frame }, is_high));
        }
    }

    fn count(&mut self, levels: Levels) {
        let last = std::mem::replace(&mut self.last, levels.whole());
        let Some(high) = levels.whole() else { return };
        self.readable += 1;
        self.changes += u64::from(last.is_some_and(|last| (last ^ high) >> 1 != 0));
        self.repeats = if last == Some(high) {
            self.repeats + 1
        } else {
            1
        };
        let lasted = self.repeats == LASTING_WORDS;
        let room = MAX_PATTERNS << u32::from(lasted);
        match self
            .patterns
            .iter()
            .position(|pattern| pattern.high == high)
        {
            Some(index) => {
                self.patterns[index].words += 1;
                self.patterns[index].lasted |= lasted;
            }
            None if self.patterns.len() < room => self.patterns.push(Pattern {
                high,
                words: 1,
                lasted,
            }),
            None => {}
        }
        if high == 0 {
            return;
        }
        if last != Some(high) {
            let mut hasher = DefaultHasher::new();
            (self.content, high).hash(&mut hasher);
            self.content = hasher.finish();
        }
        self.active += 1;
        self.high_throughout += u64::from(high == WHOLE_WORD);
        self.sync += u64::from(high == INSTRUCTION);
        self.start += u64::from(high == WORD_START);
        self.instruction += u64::from(high & !INSTRUCTION == SIGN_MARK);
        let low = !high & WHOLE_WORD;
        let is_address = low & ADDRESS != 0 && (low & !ADDRESS).count_ones() <= MAX_STRAY_BITS;
        let shapes = [
            low == INSTRUCTION,
            low == WORD_START,
            low & !INSTRUCTION == SIGN_MARK,
            is_address,
        ];
        for (count, has_shape) in self.upside_down.iter_mut().zip(shapes) {
            *count += u64::from(has_shape);
        }
        let stray = high & !ADDRESS;
        self.within_address += u64::from(stray == 0);
        let one = 1 << ADDRESS.trailing_zeros();
        self.counts_up += u64::from(last.is_some_and(|last| last + one == high));
        self.address += u64::from(
            high != stray
                && stray.count_ones() <= MAX_STRAY_BITS
                && last.is_none_or(|last| last & !ADDRESS == stray && last != high),
        );
        let is_one_run = ((high >> high.trailing_zeros()) + 1).is_power_of_two();
        self.field += u64::from(is_one_run && (high & DIGIT_STARTS) * 0xf == high);
    }

    /// CARRY and BCD have no shape of their own, but follow the instructions on channel `is`.
    pub(super) fn add_behaviour(
        tallies: &mut [Self],
        frames: Frames,
        is: usize,
    ) -> Result<(), InputError> {
        let (mut executing, mut executed) = (None, None);
        let mut before: Vec<Levels> = Vec::new();
        for frame in frames {
            let frame = frame?;
            let is_idle = executing
                .is_some_and(|instruction| !matches!(instruction, Instruction::Arithmetic(..)));
            let c_may_differ = executed.is_none_or(may_alter_c)
                || executing.is_none_or(|now| now == Instruction::DataRead);
            for (channel, tally) in tallies.iter_mut().enumerate() {
                let Some(high) = frame.levels[channel].whole() else {
                    continue;
                };
                let is_idle_carry = [0, DIGIT_CARRIES & WHOLE_WORD].contains(&(high & !1));
                tally.unlike_carry += u64::from(is_idle && !is_idle_carry);
                tally.idle_carries += u64::from(is_idle && is_idle_carry && high > 1);
                let last = before.get(channel).and_then(|levels| levels.whole());
                let changed = last.is_some_and(|last| (last ^ high) >> 1 != 0);
                tally.changes_with_c += u64::from(changed && c_may_differ);
            }
            executed = executing;
            executing = frame.levels[is].instruction().map(Instruction::decode);
            before = frame.levels;
        }
        Ok(())
    }

    /// The line whose shape most of the channel's words have.
    pub(super) fn shape(&self) -> Option<Line> {
        let most = |count: u64| 2 * count > self.readable;
        if most(self.sync) {
            Some(Line::Sync)
        } else if most(self.start) {
            Some(Line::Start)
        } else if 4 * self.instruction > self.readable
            && 2 * self.instruction > self.active
            && self.varies()
        {
            Some(Line::Is)
        } else if 4 * self.address > self.readable && 2 * self.address > self.active
            || self.hangs_at_an_address()
        {
            Some(Line::Ia)
        } else if 2 * self.field > self.active
            && 10 * self.high_throughout < 9 * self.field
            && self.varies()
        {
            Some(Line::Ws)
        } else {
            None
        }
    }

    /// Whether it is like the IA of a machine that runs for a while, and then stays in one place.
    fn hangs_at_an_address(&self) -> bool {
        self.counts_up >= LASTING_WORDS && 10 * self.within_address > 9 * self.active
    }

    /// The line whose shape most of the channel's words would have if they were inverted.
    pub(crate) fn inverted_shape(&self) -> Option<Line> {
        let shapes = [Line::Sync, Line::Start, Line::Is, Line::Ia].into_iter();
        let mut shapes = shapes.zip(self.upside_down);
        shapes
            .find(|&(_, count)| 2 * count > self.readable)
            .map(|(line, _)| line)
    }

    /// Whether nothing that the channel does speaks against its being CARRY, or BCD.
    pub(super) fn behaves_as(&self, line: Line) -> bool {
        match line {
            Line::Carry => 20 * self.unlike_carry <= self.active,
            Line::Bcd => 10 * self.changes_with_c >= 9 * self.changes,
            _ => false,
        }
    }

    /// As [`Tally::shape`], but after [`Tally::add_behaviour`] it tells CARRY and BCD too.
    pub(super) fn likeness(&self, knows_instructions: bool) -> Option<Line> {
        let behaviour = || {
            if !knows_instructions || self.changes < 4 || 2 * self.high_throughout > self.active {
                None
            } else {
                // A channel may behave as both, but BCD hardly ever has CARRY's idle pulses.
                let likelier_first = match self.idle_carries {
                    0 => [Line::Bcd, Line::Carry],
                    _ => [Line::Carry, Line::Bcd],
                };
                likelier_first
                    .into_iter()
                    .find(|&line| self.behaves_as(line))
            }
        };
        self.shape().or(self.inverted_shape()).or_else(behaviour)
    }

    /// Whether a pattern comes too long or too often to be put down to glitches.
    pub(super) fn insists_on(&self, high: u64) -> bool {
        let pattern = self.patterns.iter().find(|pattern| pattern.high == high);
        pattern.is_some_and(|pattern| {
            pattern.lasted || pattern.words >= LASTING_WORDS.max(self.readable / 5)
        })
    }

    /// Whether it [insists on](Tally::insists_on) no pattern but this one.
    pub(super) fn keeps_to(&self, high: u64) -> bool {
        let mut others = self.patterns.iter().filter(|other| other.high != high);
        !others.any(|other| self.insists_on(other.high))
    }

    /// Whether two channels carry the same changing words, as two probes on one line do.
    pub(crate) fn is_twin_of(&self, other: &Self) -> bool {
        self.changes >= LASTING_WORDS
            && (self.content, self.active) == (other.content, other.active)
    }

    fn varies(&self) -> bool {
        self.changes > 0
    }

    /// `low` or `high`, if it has that level in every word.
    pub(super) fn stuck(&self) -> Option<&'static str> {
        match self.active {
            _ if self.readable == 0 => None,
            0 => Some("low"),
            _ => (self.high_throughout == self.readable).then_some("high"),
        }
    }

    pub(super) fn describe(&self, knows_instructions: bool) -> String {
        match (self.likeness(knows_instructions), self.stuck()) {
            (Some(line), _) if self.inverted_shape().is_some() => {
                format!("looks like {line} upside down")
            }
            (Some(line), _) => format!("looks like {line}"),
            (_, Some(level)) => format!("always {level}"),
            _ if self.readable == 0 => "has no steady level within a bit time".to_owned(),
            _ if !self.varies() => {
                "the same pattern in every word, as a display line or BCD may be".to_owned()
            }
            _ => format!(
                "active in {} of {} words, in no shape that tells its line",
                self.active, self.readable
            ),
        }
    }
}
