//! The levels that our chips give through one word, as far as they rest on what is known.

use cordic35_chipset::{BitEngine, Engine, Instruction, RomImage, State};

use super::unknowns::Unknowns;
use crate::line::{BITS, Bus, DIGIT_CARRIES, Levels, Line, WHOLE_WORD, bit_times};
use crate::registers::{A, B};

/// The last digit's segments run this many bit times into the next word.
const DISPLAY_OVERRUN: u32 = 5;
/// The bit times that digit 0 has on the display lines: its point's, and its own four.
const DIGIT_ON_DISPLAY: u64 = bit_times(4..9);
/// With these bits of its word set, an instruction of the arithmetic chip leaves CARRY pulsing.
const PULSING_BITS: u16 = 0o1100;

/// What the arithmetic chip's output latches carry from one word into the next. A [`State`] does not
/// hold it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Latches {
    /// The levels that run over into the next word; known and low past their end.
    overrun: Bus<Levels>,
    /// Whether CARRY pulses while no arithmetic is done.
    idle_carry: Option<bool>,
}

/// The bit times in which a line still shows the word before.
const fn overrun_times(line: Line) -> u64 {
    match line {
        Line::Carry | Line::Bcd => 1,
        // In b4 these two carry the next word's point.
        Line::Db | Line::De => bit_times(0..DISPLAY_OVERRUN - 1),
        Line::Da | Line::Dc | Line::Dd => bit_times(0..DISPLAY_OVERRUN),
        _ => 0,
    }
}

impl Latches {
    pub(super) fn unknown() -> Self {
        Self {
            overrun: Bus(Line::BUS.map(|line| Levels::new(0, !overrun_times(line)))),
            idle_carry: None,
        }
    }
}

pub(super) struct Prediction {
    pub(super) levels: Bus<Levels>,
    pub(super) state: State,
    pub(super) latches: Latches,
}

/// Runs the word that begins in `state`. The address that it sends must already be known.
pub(super) fn predict(
    image: &RomImage,
    state: &State,
    unknowns: &Unknowns,
    latches: &Latches,
    digit_carries_only: bool,
) -> Prediction {
    let mut board = BitEngine::new(image.clone(), state.clone());
    let mut high = Bus::<u64>::default();
    let mut run = |board: &mut BitEngine, bit_times: std::ops::Range<u32>| {
        for bit_time in bit_times {
            for (bits, level) in high.0.iter_mut().zip(board.tick().levels()) {
                *bits |= u64::from(level) << bit_time;
            }
        }
    };
    run(&mut board, 0..BITS);
    let after = board.state();
    run(&mut board, BITS..BITS + DISPLAY_OVERRUN);

    let (instruction, bits) = (state.executing(), state.instruction.bits());
    let is_for_arithmetic_chip = bits & 0b11 == 0b10 || bits & 0b1111 == 0b1000;
    let idle_carry = is_for_arithmetic_chip
        .then_some(bits & PULSING_BITS == PULSING_BITS)
        .or(latches.idle_carry);
    let (sure, any) = unknowns.selection(instruction);
    let mut known = Bus([u64::MAX; Line::BUS.len()]);
    known[Line::Ws] = !(any & !sure);
    known[Line::Bcd] = !(unknowns.on_bcd(state) << 1);
    known[Line::Carry] = match instruction {
        Instruction::Arithmetic(operation, _) => {
            let known = unknowns
                .adder_unknown_from(instruction)
                .map_or(u64::MAX, |from| bit_times(0..from + 1));
            let drops_sum = !operation.sets_carry() && operation.adder_operands() != [None; 2];
            match (digit_carries_only, drops_sum) {
                (false, _) => known,
                (true, false) => known & (sure << 1 & DIGIT_CARRIES | 1),
                (true, true) => 1,
            }
        }
        _ => {
            high[Line::Carry] = if idle_carry == Some(true) {
                DIGIT_CARRIES
            } else {
                0
            };
            match idle_carry {
                _ if digit_carries_only => 1,
                Some(_) => u64::MAX,
                None => !DIGIT_CARRIES,
            }
        }
    };
    // Whether a digit shows old or new while A is being written is unverified.
    let changing = if state.registers.a == after.registers.a {
        0
    } else if any == 0 {
        WHOLE_WORD
    } else {
        any
    };
    let hidden = unknown_on_display(state, unknowns, changing);
    Line::DISPLAY
        .into_iter()
        .for_each(|line| known[line] = !hidden);

    let levels = Line::BUS.map(|line| {
        let overrun = latches.overrun[line];
        Levels::new(
            high[line] | overrun.high,
            known[line] & overrun.known & WHOLE_WORD,
        )
    });
    let overrun = Line::BUS.map(|line| {
        Levels::new(
            high[line] >> BITS & overrun_times(line),
            known[line] >> BITS | !overrun_times(line),
        )
    });
    Prediction {
        levels: Bus(levels),
        state: after,
        latches: Latches {
            overrun: Bus(overrun),
            idle_carry,
        },
    }
}

/// The bit times in which the display lines show a digit that is unknown, or `changing`.
fn unknown_on_display(state: &State, unknowns: &Unknowns, changing: u64) -> u64 {
    let unknown = match (unknowns.display_on, state.display_on) {
        (true, _) => WHOLE_WORD,
        (false, true) => unknowns.registers[A].bits() | unknowns.registers[B].bits() | changing,
        (false, false) => 0,
    };
    let digits = (0..BITS)
        .step_by(4)
        .filter(|first| unknown >> first & 0xf != 0);
    digits.fold(0, |times, first| times | DIGIT_ON_DISPLAY << first)
}
