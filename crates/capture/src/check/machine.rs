//! Our chips, kept in step with a capture: they learn from it what they cannot know, and are held
//! against it in all else.

use std::collections::VecDeque;
use std::rc::Rc;

use cordic35_chipset::{Address, Instruction, KeyCode, Register, RomImage, State, Word};

use super::candidates::Candidates;
use super::prediction::{Latches, predict};
use super::unknowns::{Carry, Unknowns, selected};
use crate::identify::Row;
use crate::line::{ADDRESS, BITS, Bus, INSTRUCTION, Levels, Line, WHOLE_WORD, bit_times};
use crate::registers::{C, may_alter_c};

/// How many words a report shows, the wrong one included.
const CONTEXT_WORDS: usize = 4;
/// A key code has six bits.
const KEY_CODES: u8 = 64;

/// What stays the same through a check.
pub(super) struct Bench<'a> {
    pub(super) image: &'a RomImage,
    /// The status bits that keys and switches set.
    pub(super) external_status: u16,
    pub(super) digit_carries_only: bool,
}

/// An instruction, and the word in which it executed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Executed {
    pub(crate) number: u64,
    pub(crate) address: Address,
    pub(crate) word: Word,
    pub(crate) instruction: Instruction,
}

/// One word, as predicted and as captured.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub(crate) row: Row,
    pub(crate) expected: Bus<Levels>,
    /// `None` in the word in which the machine was joined.
    pub(crate) executed: Option<Executed>,
    pub(crate) fetched: Address,
    /// Whether the capture had to tell the address, as after a key jump.
    pub(crate) address_was_open: bool,
    /// Whether CARRY was read in the bit time that decides a following branch.
    pub(crate) carry_was_seen: bool,
    /// The lines on which something known was compared.
    pub(crate) compared: Bus<bool>,
}

/// The first wrong bit, and how the machine came to it.
#[derive(Clone, Debug)]
pub(crate) struct Difference {
    pub(crate) line: Line,
    pub(crate) bit_time: u32,
    pub(crate) step: Step,
    /// The words just before, the latest last.
    pub(crate) earlier: Vec<Step>,
    /// The last instruction to write the digit of C that BCD has in this bit time.
    pub(crate) c_written_by: Option<Executed>,
    /// Whether a reset or a select has shown which ROM is enabled.
    pub(crate) rom_is_sure: bool,
}

impl Difference {
    /// The wrong bit's level in the capture.
    pub(crate) fn is_high(&self) -> bool {
        self.step.row.levels[self.line].high >> self.bit_time & 1 != 0
    }

    /// Whether the word before came from another ROM.
    pub(crate) fn follows_select(&self) -> bool {
        let before = self.earlier.last();
        before.is_some_and(|before| before.fetched.rom() != self.step.fetched.rom())
    }
}

/// One set of our chips, with marks on whatever the capture has not yet revealed.
#[derive(Clone, Debug)]
pub(super) struct Machine {
    pub(super) state: State,
    unknowns: Unknowns,
    candidates: Candidates,
    latches: Latches,
    rom_is_sure: bool,
    /// Whether the address has only counted up since the machine was joined, as it does in reset.
    may_be_in_reset: bool,
    history: VecDeque<Step>,
    c_written_by: [Option<Executed>; Register::DIGITS as usize],
    /// The first difference on CARRY, which does not end the run: a later one tells more.
    pub(super) carry_difference: Option<Rc<Difference>>,
}

impl Machine {
    /// A machine of which only the address that `state` is about to send is known.
    pub(super) fn joining(state: State) -> Self {
        Self {
            unknowns: Unknowns::everything(&state),
            candidates: Candidates::default(),
            state,
            latches: Latches::unknown(),
            rom_is_sure: false,
            may_be_in_reset: true,
            history: VecDeque::new(),
            c_written_by: Default::default(),
            carry_difference: None,
        }
    }

    /// The machine in word 0. Reset clears the addresses and the status bits, and nothing else.
    pub(super) fn after_reset(state: State, external_status: u16) -> Self {
        let mut machine = Self::joining(state);
        (machine.unknowns.status, machine.unknowns.return_offset) = (external_status, false);
        (machine.rom_is_sure, machine.may_be_in_reset) = (true, false);
        machine
    }

    pub(super) fn rule_out_carry(&mut self) {
        (self.state.carry, self.unknowns.carry) = (false, Carry::Known);
    }

    pub(super) fn last_step(&self) -> Option<&Step> {
        self.history.back()
    }

    /// Where the next address rests on something unknown, as after a key jump, gives a machine for
    /// each address that fits the capture. If none fits, it gives one for the nearest.
    pub(super) fn continuations(mut self, image: &RomImage, row: &Row) -> Vec<Self> {
        let (ia, is) = (row.levels[Line::Ia], row.levels[Line::Is]);
        let mut offsets: Vec<u8> = match self.state.executing() {
            Instruction::Branch(target)
                if self.unknowns.carry != Carry::Known && target != self.state.next_offset =>
            {
                vec![target, self.state.next_offset]
            }
            Instruction::Return if self.unknowns.return_offset => (0..=u8::MAX).collect(),
            Instruction::KeyJump => (0..KEY_CODES)
                .filter(|&code| ia.offset().is_some() || KeyCode::new(code).is_some())
                .collect(),
            _ => return vec![self],
        };
        let errors = |&offset: &u8| {
            let word = image
                .word(Address::new(self.state.rom, offset))
                .unwrap_or_default();
            [(ia, offset.into(), ADDRESS), (is, word.bits(), INSTRUCTION)].map(
                |(levels, value, times)| {
                    levels
                        .against(Levels::new(
                            u64::from(value) << times.trailing_zeros(),
                            times,
                        ))
                        .count_ones()
                },
            )
        };
        offsets.sort_by_cached_key(errors);
        let fitting = offsets
            .iter()
            .take_while(|offset| errors(offset) == [0, 0])
            .count();
        let mut ways: Vec<_> = offsets[1..fitting.max(1)]
            .iter()
            .map(|&offset| {
                let mut way = self.clone();
                way.steer_to(offset);
                way
            })
            .collect();
        self.steer_to(offsets[0]);
        ways.push(self);
        ways
    }

    /// Sets the unknown carry, key or return address so that the instruction sends this offset.
    fn steer_to(&mut self, offset: u8) {
        let Self {
            state, unknowns, ..
        } = self;
        match state.executing() {
            Instruction::Return => state.return_offset = offset,
            Instruction::Branch(target) => state.carry = offset != target,
            _ => state.key_buffer = offset,
        }
        match (state.executing(), unknowns.carry) {
            // A key or switch may have set the bit since, which `advance` allows for.
            (Instruction::Branch(_), Carry::IsStatus(n)) => {
                state.status = state.status & !(1 << n) | u16::from(state.carry) << n;
                unknowns.status &= !(1 << n);
            }
            (Instruction::Branch(_), Carry::IsPointerAt(n)) => {
                unknowns.pointers &= if state.carry { 1 << n } else { !(1 << n) };
                state.pointer = unknowns.pointers.trailing_zeros() as u8;
            }
            _ => {}
        }
    }

    /// Takes from the lines what they show of P, C and the display, where that is unknown.
    fn learn(&mut self, levels: &Bus<Levels>, next: &Bus<Levels>) {
        let Self {
            state, unknowns, ..
        } = self;
        if let Some(field) = state.executing().field() {
            let errors = |pointer| {
                levels[Line::Ws]
                    .against(Levels::new(selected(field, pointer), WHOLE_WORD))
                    .count_ones()
            };
            let least = unknowns.possible_pointers().map(errors).min();
            let best = unknowns
                .possible_pointers()
                .filter(|&pointer| Some(errors(pointer)) == least);
            unknowns.pointers = best.fold(0, |pointers, pointer| pointers | 1 << pointer);
            state.pointer = unknowns.pointers.trailing_zeros() as u8;
        }
        let address = usize::from(state.data_address);
        let on_bcd = match state.executing() {
            Instruction::DataRead if unknowns.data_address => None,
            Instruction::DataRead => state
                .data
                .get_mut(address)
                .zip(unknowns.data.get_mut(address)),
            _ => Some((&mut state.registers.c, &mut unknowns.registers[C])),
        };
        if let Some((value, marks)) = on_bcd {
            let seen = levels[Line::Bcd]
                .joined(next[Line::Bcd], 1)
                .only(marks.bits());
            *value = Register::new(value.bits() & !seen.known | seen.high);
            *marks = Register::new(marks.bits() & !seen.known);
        }
        // It takes two lit lines to show that the display is on, since one may be a glitch.
        let lit = Line::DISPLAY
            .iter()
            .filter(|&&line| levels[line].high & bit_times(5..BITS) != 0);
        if unknowns.display_on && lit.count() >= 2 {
            (state.display_on, unknowns.display_on) = (true, false);
        }
    }

    /// Runs one word. `next` is the word after it, which holds the last bits of BCD and CARRY.
    pub(super) fn step(
        &mut self,
        bench: &Bench<'_>,
        row: &Row,
        next: &Bus<Levels>,
    ) -> Option<Difference> {
        let instruction = self.state.executing();
        let executed = self.last_step().map(|last| Executed {
            number: row.word,
            address: last.fetched,
            word: self.state.instruction,
            instruction,
        });
        let address_was_open = match instruction {
            Instruction::Branch(_) => self.unknowns.carry != Carry::Known,
            Instruction::Return => std::mem::take(&mut self.unknowns.return_offset),
            _ => instruction == Instruction::KeyJump || executed.is_none(),
        };
        self.candidates.reveal(&mut self.state, &mut self.unknowns);
        // What has only just been learnt from a line agrees with it, and proves nothing.
        let mut testable = Bus([WHOLE_WORD; Line::BUS.len()]);
        if self.unknowns.on_bcd(&self.state) == WHOLE_WORD {
            testable[Line::Bcd] = 0;
        }
        let carries = row.levels[Line::Carry].joined(next[Line::Carry], 1);
        if executed.is_some() {
            self.learn(&row.levels, next);
            if let Some(from) = self.unknowns.adder_unknown_from(instruction) {
                testable[Line::Carry] = bit_times(0..from + 1);
            }
            let is_trusted = !bench.digit_carries_only && !row.flawed[Line::Carry];
            let trusted = if is_trusted {
                carries
            } else {
                Levels::default()
            };
            (self.candidates).advance(&mut self.state, &mut self.unknowns, trusted);
        }
        let mut prediction = predict(
            bench.image,
            &self.state,
            &self.unknowns,
            &self.latches,
            bench.digit_carries_only,
        );
        if executed.is_none() {
            // Which instruction this word executes is unknown.
            (prediction.levels[Line::Ws], prediction.levels[Line::Carry]) = Default::default();
            prediction.latches = Latches::unknown();
        } else if self.shows_stray_field(row) {
            prediction.levels[Line::Ws] = Levels::default();
        }
        let (sure, any) = self.unknowns.selection(instruction);
        let carry = sure
            .checked_ilog2()
            .filter(|_| sure == any && instruction.sets_carry())
            .and_then(|last| carries.within(1 << last));
        let step = Step {
            row: *row,
            expected: prediction.levels,
            executed,
            fetched: prediction.state.fetched_from(&self.state),
            address_was_open,
            carry_was_seen: carry.is_some(),
            compared: Bus(Line::BUS.map(|line| {
                // b0 to b4 may hold the end of the word before.
                prediction.levels[line].known & row.levels[line].known & testable[line] & !0x1f != 0
            })),
        };
        let difference = self.compare(&step);

        if executed.is_some() {
            self.unknowns
                .advance(&self.state, bench.image, bench.external_status);
        }
        self.allow_for_a_reset(&step);
        self.rom_is_sure |= prediction.state.rom != self.state.rom;
        (self.state, self.latches) = (prediction.state, prediction.latches);
        if let (Carry::Unknown, Some(carry)) = (self.unknowns.carry, carry) {
            (self.state.carry, self.unknowns.carry) = (carry == 1, Carry::Known);
        }
        if may_alter_c(instruction) {
            let written = instruction.field().map_or(WHOLE_WORD, |_| any);
            self.note_writer_of_c(executed, written);
        }
        if self.history.len() + 1 == CONTEXT_WORDS {
            self.history.pop_front();
        }
        self.history.push_back(step);
        difference
    }

    /// A reset that ends just where the program jumps to 0 looks like that jump, but has cleared the
    /// status bits.
    fn allow_for_a_reset(&mut self, step: &Step) {
        let (offset, before) = (step.fetched.offset(), step.executed);
        if self.may_be_in_reset && offset == 0 {
            self.unknowns.forget_status();
        }
        self.may_be_in_reset &=
            before.is_none_or(|before| before.address.offset().wrapping_add(1) == offset);
    }

    fn note_writer_of_c(&mut self, executed: Option<Executed>, written_bits: u64) {
        for (digit, writer) in self.c_written_by.iter_mut().enumerate() {
            if written_bits >> (4 * digit) & 1 != 0 {
                *writer = executed;
            }
        }
    }

    /// In the register-transfer model a newly selected ROM repeats the last field that it made on
    /// WS. No recording says whether real ROMs do, so both are right.
    fn shows_stray_field(&self, row: &Row) -> bool {
        let before = self
            .last_step()
            .and_then(|step| step.executed?.instruction.field());
        matches!(self.state.executing(), Instruction::SelectRom(_))
            && before.is_some_and(|field| {
                row.levels[Line::Ws].against(Levels::new(selected(field, 0), WHOLE_WORD)) == 0
            })
    }

    /// The earliest difference on a line other than CARRY. The first on CARRY is kept aside.
    fn compare(&mut self, step: &Step) -> Option<Difference> {
        let first_wrong = |line: Line| {
            let wrong = step.expected[line].against(step.row.levels[line]);
            (wrong != 0).then(|| (wrong.trailing_zeros(), line))
        };
        let difference = |(bit_time, line): (u32, Line)| Difference {
            line,
            bit_time,
            step: *step,
            earlier: self.history.iter().copied().collect(),
            c_written_by: bit_time
                .checked_sub(1)
                .and_then(|bit| self.c_written_by[bit as usize / 4]),
            rom_is_sure: self.rom_is_sure,
        };
        let others = Line::BUS.into_iter().filter(|&line| line != Line::Carry);
        let first = others.filter_map(first_wrong).min();
        // CARRY follows WS by a bit time, so it counts only if it goes wrong sooner.
        let on_carry = first_wrong(Line::Carry).filter(|wrong| {
            self.carry_difference.is_none() && first.is_none_or(|first| wrong.0 < first.0)
        });
        let (on_carry, first) = (on_carry.map(difference), first.map(difference));
        self.carry_difference = self.carry_difference.take().or(on_carry.map(Rc::new));
        first
    }

    /// Where it is in the program. Machines in the same place can be merged.
    pub(super) fn place(&self) -> (u8, u8, Word) {
        (
            self.state.rom,
            self.state.next_offset,
            self.state.instruction,
        )
    }

    /// Makes unknown whatever this machine and another in the same place do not agree on.
    pub(super) fn merge(&mut self, other: &Self) {
        self.unknowns
            .merge(&self.state, &other.unknowns, &other.state);
        self.candidates = Candidates::default();
        if self.latches != other.latches {
            self.latches = Latches::unknown();
        }
    }
}
