//! The arithmetic and register chip: seven circulating shift registers and the adder.
//!
//! ```text
//! SYNC, IS, WS, BCD --> [ A&R ] --> CARRY, BCD, DA..DE, START
//! ```

use serde::{Deserialize, Serialize};

use super::adder::SerialAdder;
use super::segments::SegmentEncoder;
use super::timing::{EXPONENT_SIGN_MARK, LAST_BIT, Sequencer};
use crate::operation::{AdderInputs, Route, Working};
use crate::{Instruction, Lines, Operation, Registers, State};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct ArithmeticAndRegisters {
    sequencer: Sequencer,
    registers: Registers,
    pub(super) display_on: bool,
    adder: SerialAdder,
    adder_inputs: Option<AdderInputs>,
    encoder: SegmentEncoder,
    /// The last four selected bits of A, which a left shift puts back one digit later.
    shift_delay: u8,
    /// How many bits of this word have been selected.
    selected_bits: u8,
    /// What CARRY shows at each digit's end while no arithmetic is done. Fitted to silicon.
    idle_carry: bool,
    carry_out: bool,
    bcd_out: bool,
    /// BCD is one bit time late, so a bit of C is filled in after it has entered.
    bcd_due: bool,
}

impl ArithmeticAndRegisters {
    pub(super) fn new(state: &State) -> Self {
        let mut chip = Self {
            sequencer: Sequencer::executing(state.instruction),
            registers: state.registers,
            display_on: state.display_on,
            adder: SerialAdder::default(),
            adder_inputs: None,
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

    /// `lines` are those of the coming bit time, which may still bring the last bit of C.
    pub(super) fn report(&self, lines: Lines, state: &mut State) {
        state.registers = self.registers;
        if self.bcd_due {
            state.registers.c.rewrite(0, lines.bcd);
        }
        state.display_on = self.display_on;
    }

    #[inline(always)]
    pub(super) fn drive(&self, lines: &mut Lines) {
        lines.carry = self.carry_out;
        lines.bcd |= self.bcd_out;
        lines.display = self.encoder.outputs;
        lines.start = self.sequencer.bit_time == 0;
    }

    #[inline(always)]
    pub(super) fn clock(&mut self, lines: Lines) {
        let now = self.sequencer.bit_time;
        let phase = now & 3;
        if std::mem::take(&mut self.bcd_due) {
            self.registers.c.rewrite(0, lines.bcd);
        }
        if phase == 0 {
            self.encoder
                .begin_digit(self.registers.a.digit(0), self.registers.b.digit(0));
        }
        let is_sign = now == LAST_BIT || (now == EXPONENT_SIGN_MARK && lines.is);
        self.encoder.clock(phase, self.display_on, is_sign);
        self.bcd_out = self.registers.c.output();
        self.carry_out = phase == 3 && self.adder.carry;

        let leaving = self
            .registers
            .all()
            .map(super::super::register::Register::output);
        self.circulate(leaving);
        match self.sequencer.instruction {
            Instruction::Arithmetic(operation, _) if lines.ws => {
                self.operate(operation, leaving, phase);
            }
            Instruction::LoadConstant(digit) if lines.ws => {
                self.registers.c.rewrite(0, digit >> phase & 1 != 0);
            }
            Instruction::Arithmetic(..) | Instruction::Branch(_) => {}
            _ => self.move_registers(leaving, lines),
        }

        if now == LAST_BIT {
            match self.sequencer.instruction {
                Instruction::DisplayToggle => self.display_on ^= true,
                Instruction::DisplayOff => self.display_on = false,
                _ => {}
            }
        }
        if self.sequencer.clock(lines.sync, lines.is) {
            self.begin_word();
        }
    }

    fn begin_word(&mut self) {
        let bits = self.sequencer.word.bits();
        if bits & 0b11 == 0b10 || bits & 0b1111 == 0b1000 {
            self.idle_carry = bits & 0o1100 == 0o1100;
        }
        (self.shift_delay, self.selected_bits) = (0, 0);
        (self.adder_inputs, self.adder.carry) = match self.sequencer.instruction {
            Instruction::Arithmetic(operation, _) => {
                (operation.adder_inputs(), operation.carry_in())
            }
            _ => (None, self.idle_carry),
        };
    }

    /// Every register takes back the bit that leaves it. An instruction then overrides that bit.
    #[inline(always)]
    fn circulate(&mut self, leaving: [bool; 7]) {
        let Registers {
            a,
            b,
            c,
            d,
            e,
            f,
            m,
        } = &mut self.registers;
        for (register, bit) in [a, b, c, d, e, f, m].into_iter().zip(leaving) {
            register.shift(bit);
        }
    }

    #[inline(always)]
    fn operate(&mut self, operation: Operation, leaving: [bool; 7], phase: u8) {
        let bit = |register: Working| leaving[register as usize];
        let registers = &mut self.registers;
        let (mut sum, mut corrected) = (false, None);
        if let Some(AdderInputs { x, y, subtract }) = self.adder_inputs {
            sum = self
                .adder
                .bit(x.is_some_and(bit), y.is_some_and(bit), subtract);
            corrected = (phase == 3).then(|| self.adder.correct(subtract));
        } else {
            self.adder.carry = false;
        }
        self.carry_out = self.adder.carry;
        match operation.route() {
            Route::Adder { to: None, .. } => {}
            Route::Adder { to: Some(to), .. } => match corrected {
                Some(digit) => registers[to].rewrite_digit(digit),
                None => registers[to].rewrite(0, sum),
            },
            Route::Clear(register) => registers[register].rewrite(0, false),
            Route::Copy { from, to } => registers[to].rewrite(0, bit(from)),
            Route::Exchange(one, other) => {
                registers[one].rewrite(0, bit(other));
                registers[other].rewrite(0, bit(one));
            }
            Route::ShiftLeft(register) => {
                registers[register].rewrite(0, self.shift_delay & 1 != 0);
                self.shift_delay = self.shift_delay >> 1 | u8::from(bit(register)) << 3;
            }
            Route::ShiftRight(register) => {
                registers[register].rewrite(0, false);
                if self.selected_bits >= 4 {
                    registers[register].rewrite(4, bit(register));
                }
                self.selected_bits = self.selected_bits.saturating_add(1);
            }
        }
    }

    /// The moves that take whole registers, without WS.
    #[inline(always)]
    fn move_registers(&mut self, leaving: [bool; 7], lines: Lines) {
        let [a, b, c, d, e, f, m] = leaving;
        let entering = match self.sequencer.instruction {
            Instruction::ExchangeCM => [a, b, m, d, e, f, c],
            Instruction::RecallM => [a, b, m, d, e, f, m],
            Instruction::Push => [a, b, c, c, d, e, m],
            Instruction::Pop => [d, b, c, e, f, f, m],
            Instruction::RollDown => [a, b, d, e, f, c, m],
            Instruction::ClearRegisters => [false; 7],
            Instruction::IsToA => [lines.is, b, c, d, e, f, m],
            Instruction::DataRead => {
                (self.bcd_out, self.bcd_due) = (false, true);
                return;
            }
            _ => return,
        };
        let Registers {
            a,
            b,
            c,
            d,
            e,
            f,
            m,
        } = &mut self.registers;
        for (register, bit) in [a, b, c, d, e, f, m].into_iter().zip(entering) {
            register.rewrite(0, bit);
        }
    }
}
