//! A recording's words, by line and in the real chips' timing.

use std::ops::Range;

use cordic35_files::{InputError, listed};

use super::looks::Tally;
use super::reset::{self, Fetched, SETTLING_WORDS};
use super::wiring::Wiring;
use crate::line::{
    ADDRESS, BITS, Bus, INSTRUCTION, Levels, Line, SIGN_MARK, WHOLE_WORD, WORD_START,
};
use crate::options::Options;
use crate::preset::Preset;
use crate::time::{Frame, Framed, Frames, Unframed};

/// So many doubtful bits of SYNC or START are put down to glitches.
const MAX_GLITCHES: u32 = 3;

/// What came before a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prior {
    Word,
    /// The start of the file, or words that were lost.
    Gap,
    Reset,
}

/// One word of the lines. Those that were not recorded are unknown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub(crate) word: u64,
    /// The number of its [`Frame`].
    pub(crate) frame: u64,
    pub(crate) prior: Prior,
    pub(crate) levels: Bus<Levels>,
    /// Whether each line has a pulse that is off its bit time, or cut short.
    pub(crate) flawed: Bus<bool>,
}

impl Row {
    pub(crate) fn fetched(&self) -> Fetched {
        Fetched::on(self.levels[Line::Ia], self.levels[Line::Is])
    }
}

/// The words of a capture, with each line found and word 0 placed.
pub(crate) struct Words {
    pub(crate) preset: Preset,
    pub(crate) wiring: Wiring,
    pub(crate) unframed: Unframed,
    frames: Frames,
    /// Bit n is set if channel n's edges are as exact as a simulation's.
    exact: u64,
    /// The numbers of the frames that are in reset.
    resets: Vec<Range<u64>>,
    /// The number of the first frame that is a row, and the number of its word.
    origin: (u64, u64),
}

impl Words {
    /// Finds word 0, and then leaves out the lines that are to be ignored.
    pub(crate) fn new(
        framed: Framed,
        wiring: Wiring,
        options: &Options,
    ) -> Result<Self, InputError> {
        let mut words = Self {
            preset: options.preset.clone(),
            resets: reset::find(framed.frames.clone(), &wiring.channels)?,
            wiring,
            unframed: framed.unframed,
            frames: framed.frames,
            exact: framed.exact,
            origin: (0, 0),
        };
        let first = words.rows().next().transpose()?.map_or(0, |row| row.word);
        words.origin = match words.resets.first() {
            // A few words of noise may come before a reset, as the power rises.
            Some(reset) if reset.start <= first + SETTLING_WORDS => (reset.end, 0),
            _ => (first, options.first_word.into()),
        };
        for line in &options.ignored {
            if words.wiring.channels.remove(line).is_some() && Line::BUS.contains(line) {
                words
                    .wiring
                    .left_out
                    .push(format!("{line} is left out on request"));
            }
        }
        Ok(words)
    }

    pub(crate) fn rows(&self) -> Rows<'_> {
        Rows {
            words: self,
            frames: self.frames.clone(),
            supposition: None,
            before: Bus::default(),
            prior: Prior::Gap,
            in_reset: 0,
            cut_short: 0,
        }
    }

    /// The number of a frame's word; `None` before the first word.
    pub(crate) fn word_number(&self, frame: u64) -> Option<u64> {
        Some(frame.checked_sub(self.origin.0)? + self.origin.1)
    }

    pub(crate) fn reset_count(&self) -> u64 {
        self.resets.len() as u64
    }

    /// The lines of the bus that were recorded, with their channels.
    pub(crate) fn lines(&self) -> impl Iterator<Item = (Line, usize)> {
        let channels = self
            .wiring
            .channels
            .iter()
            .map(|(&line, &channel)| (line, channel));
        channels.filter(|(line, _)| !matches!(line, Line::Clock | Line::Reset))
    }

    pub(crate) fn has(&self, line: Line) -> bool {
        self.wiring.channels.contains_key(&line)
    }

    pub(crate) fn tally(&self, line: Line) -> Option<&Tally> {
        Some(&self.wiring.tallies[*self.wiring.channels.get(&line)?])
    }

    /// Whether a channel's edges are as exact as a simulation's.
    pub(crate) const fn is_exact(&self, channel: usize) -> bool {
        self.exact >> channel & 1 != 0
    }

    /// `it has only DA and START`
    pub(crate) fn has_only(&self) -> String {
        match listed(self.lines().map(|(line, _)| line), "and") {
            lines if lines.is_empty() => "it has no line left".to_owned(),
            lines => format!("it has only {lines}"),
        }
    }
}

/// Another way to read one line, to try whether that explains a difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Supposition {
    Inverted(Line),
    NotRecorded(Line),
    /// Unknown in the frame with this number.
    Misread(Line, u64),
}

/// The rows from some point on, without those in reset. A clone reads on from the same point.
#[derive(Clone)]
pub(crate) struct Rows<'a> {
    pub(crate) words: &'a Words,
    frames: Frames,
    supposition: Option<Supposition>,
    /// The last frame's lines as the file has them, for those that are delayed.
    before: Bus<Levels>,
    prior: Prior,
    /// How many frames have been passed over because they are in reset.
    pub(crate) in_reset: u64,
    /// How many have been passed over because the machine was just starting or stopping.
    pub(crate) cut_short: u64,
}

impl Rows<'_> {
    pub(crate) fn supposing(self, supposition: Supposition) -> Self {
        Self {
            supposition: Some(supposition),
            ..self
        }
    }

    /// The rows after the one with this word number.
    pub(crate) fn after(mut self, word: u64) -> Result<Self, InputError> {
        while self.next().transpose()?.is_some_and(|row| row.word < word) {}
        Ok(self)
    }

    fn row(&mut self, frame: &Frame) -> Option<Row> {
        let Words { preset, resets, .. } = self.words;
        if frame.after_break {
            (self.before, self.prior) = (Bus::default(), Prior::Gap);
        }
        let (mut levels, mut flawed) = (Bus::<Levels>::default(), Bus::default());
        for (line, channel) in self.words.lines() {
            let raw = match self.supposition {
                Some(Supposition::NotRecorded(supposed)) if supposed == line => continue,
                Some(supposed) if supposed == Supposition::Misread(line, frame.number) => continue,
                Some(Supposition::Inverted(supposed)) if supposed == line => {
                    frame.levels[channel].inverted()
                }
                _ => frame.levels[channel],
            };
            let is_sampled_ia = line == Line::Ia && !self.words.is_exact(channel);
            let smeared = if is_sampled_ia {
                smeared_address(raw)
            } else {
                0
            };
            flawed[line] = frame.flawed >> channel & 1 != 0 || smeared != 0;
            let before = std::mem::replace(&mut self.before[line], raw);
            levels[line] = match (line, preset.early[line]) {
                (_, early @ 1..) => before.joined(raw, BITS - early),
                (Line::Ia, _) if smeared != 0 => raw.only(!smeared),
                (Line::Sync, _) => self.without_glitches(raw, INSTRUCTION, channel),
                (Line::Start, _) => self.without_glitches(raw, WORD_START, channel),
                _ => raw,
            }
            .only(!preset.ignored_bits[line]);
        }
        let reset = resets.get(resets.partition_point(|reset| reset.end < frame.number));
        if reset.is_some_and(|reset| reset.contains(&frame.number)) {
            self.in_reset += 1;
            return None;
        }
        let follows_reset = reset.is_some_and(|reset| reset.end == frame.number);
        // The machine may not have been running through a word at the edge of the marks.
        let is_cut_short = frame.extrapolated
            && !follows_reset
            && levels[Line::Is].against(Levels::new(SIGN_MARK, !INSTRUCTION)) != 0;
        let Some(word) = self
            .words
            .word_number(frame.number)
            .filter(|_| !is_cut_short)
        else {
            self.cut_short += 1;
            return None;
        };
        let prior = std::mem::replace(&mut self.prior, Prior::Word);
        Some(Row {
            word,
            frame: frame.number,
            prior: if follows_reset { Prior::Reset } else { prior },
            levels,
            flawed,
        })
    }

    /// The levels of SYNC or START. Analysers catch drop-outs on them that the chips do not see, so
    /// a wrong pattern is made unknown, unless it lasts or the channel is exact.
    fn without_glitches(&self, levels: Levels, pattern: u64, channel: usize) -> Levels {
        let usual = Levels::new(pattern, WHOLE_WORD);
        let tally = &self.words.wiring.tallies[channel];
        if levels.against(usual) == 0 && BITS - levels.known.count_ones() <= MAX_GLITCHES {
            usual
        } else if self.words.is_exact(channel)
            || levels.whole().is_some_and(|high| tally.insists_on(high))
        {
            levels
        } else {
            Levels::default()
        }
    }
}

/// The bit times beside the address into which its first or last bit has spread, as it does when
/// IA is read too early or too late.
fn smeared_address(ia: Levels) -> u64 {
    let address = ia.high & ADDRESS;
    let smeared = (address << 1 | address >> 1) & !ADDRESS;
    // A line that is high elsewhere too has another fault.
    if ia.high & !ADDRESS & !smeared == 0 {
        ia.high & smeared
    } else {
        0
    }
}

impl Iterator for Rows<'_> {
    type Item = Result<Row, InputError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let row = self.frames.next()?.map(|frame| self.row(&frame));
            if let Some(row) = row.transpose() {
                return Some(row);
            }
        }
    }
}
