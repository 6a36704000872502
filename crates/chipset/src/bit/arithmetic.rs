//! The arithmetic and register chip: seven circulating shift registers and the adder.
//!
//! ```text
//! SYNC, IS, WS, BCD --> [ A&R ] --> CARRY, BCD, DA..DE, START
//! ```
//!
//! In the real chip each register shifts by one place in every bit time, and the bit that leaves
//! enters again unless the instruction replaces it. Here nothing shifts: bit time n simply reads
//! and writes bit n, which gives the same result.

use super::adder::{AdderBit, SerialAdder};
use super::latches::ArithmeticLatches;
use super::segments::SegmentEncoder;
use super::sequencer::Sequencer;
use crate::operation::{AdderInputs, Route, Working};
use crate::timing::{EXPONENT_SIGN_MARK, LAST_BIT};
use crate::{Instruction, Lines, Register, State};

const A: usize = Working::A as usize;
const B: usize = Working::B as usize;
const C: usize = Working::C as usize;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct ArithmeticAndRegisters {
    sequencer: Sequencer,
    /// A to F and M.
    registers: [Register; 7],
    pub(super) display_on: bool,
    adder: SerialAdder,
    adder_inputs: Option<AdderInputs>,
    /// The path that bits take while WS is high, if the instruction is arithmetic.
    route: Option<Route>,
    /// Whether the instruction moves whole registers, without WS.
    moves: bool,
    encoder: SegmentEncoder,
    /// The last four selected bits of A, which a left shift puts back one digit later.
    shift_delay: u8,
    /// How many bits of this word have been selected.
    selected_bits: u8,
    /// What CARRY shows at each digit's end during an instruction that is not arithmetic.
    idle_carry: bool,
    carry_out: bool,
    bcd_out: bool,
    /// Set during `data -> c`. BCD is one bit time late, so it now has C's previous bit.
    bcd_due: bool,
}

impl ArithmeticAndRegisters {
    pub(super) fn new(state: &State) -> Self {
        let mut chip = Self {
            sequencer: Sequencer::new(state),
            registers: state.registers.all(),
            display_on: state.display_on,
            adder: SerialAdder::default(),
            adder_inputs: None,
            route: None,
            moves: false,
            encoder: SegmentEncoder::default(),
            shift_delay: 0,
            selected_bits: 0,
            idle_carry: false,
            carry_out: false,
            bcd_out: false,
            bcd_due: false,
        };
        chip.begin_word();
        chip
    }

    /// Writes this chip's part of `state`. A bit of C that is still on its way from storage is
    /// taken from `lines`, the levels of the coming bit time `now`.
    pub(super) fn report(&self, now: u8, lines: Lines, state: &mut State) {
        state.registers = self.registers.into();
        if self.bcd_due {
            state.registers.c.set_bit(previous(now), lines.bcd);
        }
        state.display_on = self.display_on;
    }

    pub(super) fn latches(&self, now: u8, lines: Lines) -> ArithmeticLatches {
        ArithmeticLatches {
            registers: self.registers.into(),
            gates_open: lines.ws || self.moves,
            adder: self.adder_bit(now, lines),
            adder_carry: self.adder.carry,
            adder_sums: self.adder.digit,
            display_on: self.display_on,
            glyph: self.encoder.glyph,
        }
    }

    /// What the adder makes of the bits that pass in bit time `now`, if it is in use.
    pub(super) fn adder_bit(&self, now: u8, lines: Lines) -> Option<AdderBit> {
        let AdderInputs { x, y, subtract } = self.adder_inputs.filter(|_| lines.ws)?;
        let (x, y) = (self.input(x, now), self.input(y, now));
        let mut adder = self.adder.clone();
        let sum = adder.bit(x, y, subtract);
        let digit = (now & 3 == 3).then(|| adder.correct(subtract));
        Some(AdderBit {
            x,
            y,
            subtract,
            carry_in: self.adder.carry,
            sum,
            carry_out: adder.carry,
            digit,
        })
    }

    #[inline(always)]
    pub(super) fn drive(&self, now: u8, lines: &mut Lines) {
        lines.carry = self.carry_out;
        lines.bcd |= self.bcd_out;
        lines.display = self.encoder.outputs;
        lines.start = now == 0;
    }

    #[inline(always)]
    pub(super) fn clock(&mut self, now: u8, lines: Lines) {
        let phase = now & 3;
        if self.bcd_due {
            self.registers[C].set_bit(previous(now), lines.bcd);
            self.bcd_due = false;
        }
        if phase == 0 && self.display_on {
            let [digit, mask] = [A, B].map(|register| self.registers[register].digit(now / 4));
            self.encoder.begin_digit(digit, mask);
        }
        let is_sign = now == LAST_BIT || (now == EXPONENT_SIGN_MARK && lines.is);
        self.encoder.clock(phase, self.display_on, is_sign);
        self.bcd_out = self.registers[C].bit(now);
        self.carry_out = phase == 3 && self.adder.carry;

        if lines.ws {
            if let Some(route) = self.route {
                self.operate(route, now);
            } else if let Instruction::LoadConstant(digit) = self.sequencer.instruction {
                self.registers[C].set_bit(now, digit >> phase & 1 != 0);
            }
        } else if self.moves {
            self.move_registers(now, lines.is);
        }

        if now == LAST_BIT {
            match self.sequencer.instruction {
                Instruction::DisplayToggle => self.display_on ^= true,
                Instruction::DisplayOff => self.display_on = false,
                _ => {}
            }
        }
        if self.sequencer.clock(now, lines) {
            self.begin_word();
        }
    }

    fn begin_word(&mut self) {
        let bits = self.sequencer.word.bits();
        // A rule fitted to recordings of an HP-45: a word that ends in binary 10 or 1000 sets the
        // idle carry if its bits 9 and 6 are both 1, and otherwise clears it.
        if bits & 0b11 == 0b10 || bits & 0b1111 == 0b1000 {
            self.idle_carry = bits & 0o1100 == 0o1100;
        }
        (self.shift_delay, self.selected_bits) = (0, 0);
        let instruction = self.sequencer.instruction;
        (self.route, self.adder_inputs, self.adder.carry) = match instruction {
            Instruction::Arithmetic(operation, _) => (
                Some(operation.route()),
                operation.adder_inputs(),
                operation.carry_in(),
            ),
            _ => (None, None, self.idle_carry),
        };
        self.moves = matches!(
            instruction,
            Instruction::ExchangeCM
                | Instruction::RecallM
                | Instruction::Push
                | Instruction::Pop
                | Instruction::RollDown
                | Instruction::ClearRegisters
                | Instruction::IsToA
                | Instruction::MemoryFullToA
                | Instruction::DataRead
        );
    }

    #[inline(always)]
    fn input(&self, register: Option<Working>, now: u8) -> bool {
        register.is_some_and(|register| self.registers[register as usize].bit(now))
    }

    /// Sends the bits of bit time `now`, which WS has selected, along `route`.
    #[inline(always)]
    fn operate(&mut self, route: Route, now: u8) {
        let (mut sum, mut corrected) = (false, None);
        if let Some(AdderInputs { x, y, subtract }) = self.adder_inputs {
            sum = self
                .adder
                .bit(self.input(x, now), self.input(y, now), subtract);
            corrected = (now & 3 == 3).then(|| self.adder.correct(subtract));
        } else {
            self.adder.carry = false;
        }
        self.carry_out = self.adder.carry;
        let registers = &mut self.registers;
        let mut replace = |register: Working, bit: bool| {
            let leaving = registers[register as usize].bit(now);
            registers[register as usize].set_bit(now, bit);
            leaving
        };
        match route {
            Route::Adder { to: None, .. } => {}
            Route::Adder { to: Some(to), .. } => match corrected {
                Some(digit) => {
                    registers[to as usize] = registers[to as usize].with_digit(now / 4, digit);
                }
                None => _ = replace(to, sum),
            },
            Route::Clear(register) => _ = replace(register, false),
            Route::Copy { from, to } => {
                let bit = registers[from as usize].bit(now);
                registers[to as usize].set_bit(now, bit);
            }
            Route::Exchange(one, other) => {
                let crossing = (registers[one as usize].0 ^ registers[other as usize].0) & 1 << now;
                registers[one as usize].0 ^= crossing;
                registers[other as usize].0 ^= crossing;
            }
            Route::ShiftLeft(register) => {
                let leaving = replace(register, self.shift_delay & 1 != 0);
                self.shift_delay = self.shift_delay >> 1 | u8::from(leaving) << 3;
            }
            Route::ShiftRight(register) => {
                let leaving = replace(register, false);
                // The bit goes into the digit below, unless it leaves the bottom of the field.
                if now >= 4 && self.selected_bits >= 4 {
                    registers[register as usize].set_bit(now - 4, leaving);
                }
                self.selected_bits += 1;
            }
        }
    }

    #[inline(never)]
    fn move_registers(&mut self, now: u8, is: bool) {
        let leaving = self.registers.map(|register| register.bit(now));
        let instruction = self.sequencer.instruction;
        let Some(entering) = instruction.move_whole_registers(leaving, false, is) else {
            // That leaves `data -> c`, for which the storage chip drives BCD.
            (self.bcd_out, self.bcd_due) = (false, true);
            return;
        };
        for (register, bit) in self.registers.iter_mut().zip(entering) {
            register.set_bit(now, bit);
        }
    }
}

const fn previous(bit_time: u8) -> u8 {
    if bit_time == 0 {
        LAST_BIT
    } else {
        bit_time - 1
    }
}
