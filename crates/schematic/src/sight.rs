//! What there is to see: copies of the bit engine's latches, at one moment or over a stretch.

use cordic35_calculator::Model;
use cordic35_chipset::timing::LAST_BIT;
use cordic35_chipset::{AdderBit, DisplayDriver, KeyCode, Latches, Lines, Readout};
use cordic35_debugger::{Debugger, Time};

use crate::line::Line;

/// The display drivers need the lines of this many earlier words to have seen one whole scan.
const WORDS_FOR_A_SCAN: u64 = 2;

/// Everything that the drawing shows. Nothing in it is worked out here: it is all read from the
/// engine, or from the display drivers when they are given the engine's lines.
#[derive(Clone, Debug)]
pub struct Sight {
    pub(crate) model: Model,
    pub(crate) time: Time,
    /// The executing instruction as source text, if there is just one.
    pub(crate) instruction_text: Option<String>,
    /// For each of [`Line::ALL`], the share of the time for which it is high.
    lines: [f32; Line::ALL.len()],
    pub(crate) display: Display,
    /// For each register, the digit that is leaving it, as it was before its first bit left.
    pub(crate) leaving_digits: [u8; 7],
    /// The latches of one bit time or, for activity, those at the end of each word. Never empty.
    samples: Vec<Latches>,
    is_activity: bool,
}

/// What the display drivers are doing.
#[derive(Clone, Debug)]
pub(crate) struct Display {
    /// For each position from the left, the share of the time for which its cathode is on.
    pub(crate) cathodes: [f32; 15],
    /// The same, for each segment that the arithmetic chip's decoder is sending.
    pub(crate) glyph: [f32; 8],
    /// The scan that is under way, up to and including this bit time.
    pub(crate) scan: Readout,
    /// The last whole scan or, for activity, all the whole scans of the stretch.
    pub(crate) whole_scans: Vec<Readout>,
}

impl Sight {
    /// The debugger's present bit time.
    pub fn of_moment(debugger: &Debugger) -> Self {
        let now = debugger.now();
        let time = now.time();
        let mut latches = now.calculator().engine().latches();
        // A queued key closes its contact as a word's first bit time begins.
        let mut ahead = now.calculator().clone();
        ahead.tick();
        latches.contacts = ahead.engine().latches().contacts;

        let first = Time::of_word(time.word().saturating_sub(WORDS_FOR_A_SCAN));
        let mut driver = DisplayDriver::default();
        let earlier: Vec<_> = debugger.latches(first..time).collect();
        let last_scan = earlier
            .iter()
            .filter_map(|past| driver.clock(past.lines))
            .last();
        let digit_start = earlier.get(earlier.len().saturating_sub(usize::from(time.bit() % 4)));
        let registers = digit_start.unwrap_or(&latches).arithmetic.registers.all();
        let position = driver.position();
        let scan = driver.clock(latches.lines);
        Self {
            model: debugger.setup().model().clone(),
            time,
            instruction_text: Some(debugger.instruction_text(now.address(), now.word())),
            lines: Line::ALL.map(|line| line.is_high(latches.lines).into()),
            display: Display {
                cathodes: cathode_levels(&[position]),
                glyph: glyph_levels(std::slice::from_ref(&latches)),
                scan: scan.unwrap_or_else(|| driver.scanned()),
                whole_scans: Vec::from_iter(last_scan),
            },
            leaving_digits: registers.map(|register| register.digit(time.bit() / 4)),
            samples: vec![latches],
            is_activity: false,
        }
    }

    /// The average of the last `words` whole words, for when bits are too quick to follow.
    pub fn of_activity(debugger: &Debugger, words: u64) -> Self {
        let time = debugger.now().time();
        let first = time.word().saturating_sub(words);
        let replayed =
            Time::of_word(first.saturating_sub(1))..Time(Time::of_word(time.word()).0 + 1);
        let replayed: Vec<_> = debugger.latches(replayed).collect();
        let mut driver = DisplayDriver::default();
        let mut positions = Vec::with_capacity(replayed.len());
        let scans = replayed.iter().filter_map(|past| {
            positions.push(driver.position());
            driver.clock(past.lines)
        });
        // The first scan began before the replay did.
        let whole_scans = scans.skip(1).collect();

        let bit_times = (words * u64::from(Lines::BITS_PER_WORD)) as usize;
        let stretch = &replayed[replayed.len().saturating_sub(bit_times + 1)..];
        let word_ends = stretch
            .windows(2)
            .filter(|pair| pair[0].bit_time == LAST_BIT);
        let samples: Vec<_> = word_ends
            .map(|pair| {
                // The registers' top bits take their new values only as the word ends.
                let mut latches = pair[0].clone();
                latches.arithmetic.registers = pair[1].arithmetic.registers;
                latches
            })
            .collect();
        let [.., last] = &samples[..] else {
            return Self::of_moment(debugger);
        };
        let stretch = &stretch[..stretch.len() - 1];
        let source_text = || {
            let word = debugger.bus(first..time.word()).last()?;
            let (address, word) = word.executing;
            Some(debugger.instruction_text(address, word))
        };
        let is_one_instruction = samples
            .iter()
            .all(|each| each.control.word == last.control.word);
        Self {
            model: debugger.setup().model().clone(),
            time,
            instruction_text: is_one_instruction.then(source_text).flatten(),
            lines: Line::ALL.map(|line| share(stretch, |each| line.is_high(each.lines))),
            display: Display {
                cathodes: cathode_levels(&positions[positions.len() - stretch.len()..]),
                glyph: glyph_levels(stretch),
                scan: Readout::default(),
                whole_scans,
            },
            leaving_digits: [0; 7],
            samples,
            is_activity: true,
        }
    }

    /// The latches, if this is one bit time and not activity.
    pub(crate) fn moment(&self) -> Option<&Latches> {
        (!self.is_activity).then(|| self.latest())
    }

    /// The bit time within the word, if this is one moment.
    pub(crate) fn bit_time(&self) -> Option<u8> {
        self.moment().map(|latches| latches.bit_time)
    }

    /// The bits that are in the adder, if this is one moment and the adder is at work.
    pub(crate) fn adder_bit(&self) -> Option<AdderBit> {
        self.moment()?.arithmetic.adder
    }

    /// The share of the time for which a line is high.
    pub(crate) fn line_level(&self, line: Line) -> f32 {
        self.lines[line as usize]
    }

    /// The last sample, for what never changes, such as the number of ROMs.
    pub(crate) fn latest(&self) -> &Latches {
        &self.samples[self.samples.len() - 1]
    }

    pub(crate) fn samples(&self) -> &[Latches] {
        &self.samples
    }

    /// The share of the time for which something is true: 0 or 1 for a moment.
    pub(crate) fn level(&self, read: impl Fn(&Latches) -> bool) -> f32 {
        share(&self.samples, read)
    }

    /// The level of each of a value's lowest `count` bits, lowest first.
    pub(crate) fn levels(&self, count: u8, read: impl Fn(&Latches) -> u64) -> Vec<f32> {
        let values: Vec<_> = self.samples.iter().map(read).collect();
        let level = |bit| share(&values, |value| value >> bit & 1 != 0);
        (0..count).map(level).collect()
    }

    /// A value, unless it changes within the stretch, when showing it would flicker.
    pub(crate) fn steady<T: PartialEq>(&self, read: impl Fn(&Latches) -> T) -> Option<T> {
        let value = read(self.latest());
        let is_steady = self.samples.iter().all(|each| read(each) == value);
        is_steady.then_some(value)
    }
}

fn cathode_levels(positions: &[Option<usize>]) -> [f32; 15] {
    std::array::from_fn(|position| share(positions, |each| *each == Some(position)))
}

fn glyph_levels(bit_times: &[Latches]) -> [f32; 8] {
    std::array::from_fn(|segment| {
        share(bit_times, |each| {
            each.arithmetic.glyph.bits() >> segment & 1 != 0
        })
    })
}

/// The share of `items` that pass `test`; 0 if there are none.
pub(crate) fn share<T>(items: &[T], test: impl Fn(&T) -> bool) -> f32 {
    items.iter().filter(|item| test(item)).count() as f32 / items.len().max(1) as f32
}

/// Whether the scan is at a key that is down.
pub(crate) fn scan_meets_key(latches: &Latches) -> bool {
    KeyCode::new(latches.control.scanned_code).is_some_and(|key| latches.contacts.is_closed(key))
}

/// The bit times of this word in which either chip raises WS. Bit n is that of bit time n.
pub(crate) fn word_select(latches: &Latches) -> u64 {
    latches.control.word_select | latches.roms.word_select
}

/// The sign of what the adder is doing, and what its carry is then called.
pub(crate) fn sign_and_carry(bit: AdderBit) -> (char, &'static str) {
    if bit.subtract {
        ('−', "borrow")
    } else {
        ('+', "carry")
    }
}

/// The last four sum bits, with that of this bit time at the top.
pub(crate) fn sum_bits(latches: &Latches) -> u8 {
    let earlier = latches.arithmetic.adder_sums;
    let passing = latches.arithmetic.adder;
    passing.map_or(earlier, |bit| earlier >> 1 | u8::from(bit.sum) << 3)
}

/// Whether the pair of bits carries by itself. `carry_out` also has the decimal correction's carry.
pub(crate) fn binary_carry(bit: AdderBit) -> bool {
    u8::from(bit.x != bit.subtract) + u8::from(bit.y) + u8::from(bit.carry_in) >= 2
}
