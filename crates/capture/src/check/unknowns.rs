//! What a capture has not yet revealed of the chips' state, and how that spreads as they run.
//!
//! Our chips always hold some value. These marks say which values are mere placeholders.

use cordic35_chipset::{BitEngine, Engine, Field, Instruction, Register, RomImage, Source, State};

use crate::line::{WHOLE_WORD, bit_times};
use crate::registers::{A, B, C};

const ALL: Register = Register::new(WHOLE_WORD);
const STATUS_BITS: u16 = 0xfff;
/// The digits of C that choose a storage register: 12, and with two-digit addresses 11 and 0.
const DATA_ADDRESS_DIGITS: [u64; 2] = [0xf << 48, 0xff << 44 | 0xf];

/// Whether the carry is known, and if not, what a branch on it will reveal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Carry {
    Known,
    Unknown,
    IsStatus(u8),
    IsPointerAt(u8),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Unknowns {
    /// The unknown bits of A to F and M.
    pub(super) registers: [Register; 7],
    pub(super) data: Vec<Register>,
    pub(super) data_address: bool,
    pub(super) status: u16,
    /// Bit n is set if P may be n.
    pub(super) pointers: u16,
    pub(super) carry: Carry,
    pub(super) return_offset: bool,
    pub(super) display_on: bool,
}

/// The bit times in which WS is high for a field.
pub(super) const fn selected(field: Field, pointer: u8) -> u64 {
    let digits = field.digits(pointer);
    bit_times(4 * digits.start as u32..4 * digits.end as u32)
}

impl Unknowns {
    pub(super) fn everything(state: &State) -> Self {
        Self {
            registers: [ALL; 7],
            data: vec![ALL; state.data.len()],
            data_address: true,
            status: STATUS_BITS,
            pointers: u16::MAX,
            carry: Carry::Unknown,
            return_offset: true,
            display_on: true,
        }
    }

    pub(super) fn forget_status(&mut self) {
        self.status = STATUS_BITS;
    }

    pub(super) fn possible_pointers(&self) -> impl Iterator<Item = u8> + use<> {
        let pointers = self.pointers;
        (0..16).filter(move |pointer| pointers >> pointer & 1 != 0)
    }

    /// The bit times that the instruction surely selects, and those that it may.
    pub(super) fn selection(&self, instruction: Instruction) -> (u64, u64) {
        let Some(field) = instruction.field() else {
            return (0, 0);
        };
        let selections = self
            .possible_pointers()
            .map(|pointer| selected(field, pointer));
        selections.fold((WHOLE_WORD, 0), |(sure, any), bits| {
            (sure & bits, any | bits)
        })
    }

    /// The first bit time from which the adder's work is unknown: that of the lowest digit with an
    /// unknown input.
    pub(super) fn adder_unknown_from(&self, instruction: Instruction) -> Option<u32> {
        let Instruction::Arithmetic(operation, _) = instruction else {
            return None;
        };
        let (sure, any) = self.selection(instruction);
        let inputs = operation.adder_operands().into_iter().flatten();
        let unknown = inputs.fold(any & !sure, |bits, input| {
            bits | self.registers[input].bits() & any
        });
        (unknown != 0).then(|| unknown.trailing_zeros() & !3)
    }

    /// The unknown bits of what BCD carries: C, or the storage register that is being read.
    pub(super) fn on_bcd(&self, state: &State) -> u64 {
        match state.executing() {
            Instruction::DataRead if self.data.is_empty() => 0,
            Instruction::DataRead => {
                let register = self.data.get(usize::from(state.data_address));
                register
                    .filter(|_| !self.data_address)
                    .unwrap_or(&ALL)
                    .bits()
            }
            _ => self.registers[C].bits(),
        }
    }

    /// Carries the marks through the word that begins in `state`. Keys and switches may set the
    /// status bits `external_status` at any time.
    pub(super) fn advance(&mut self, state: &State, image: &RomImage, external_status: u16) {
        let instruction = state.executing();
        let (sure, any) = self.selection(instruction);
        let adder_unknown = self.adder_unknown_from(instruction);
        self.carry = match instruction {
            Instruction::TestStatus(n) if self.status >> n & 1 != 0 => Carry::IsStatus(n),
            Instruction::TestPointer(n)
                if self.pointers >> n & 1 != 0 && self.pointers != 1 << n =>
            {
                Carry::IsPointerAt(n)
            }
            Instruction::Arithmetic(operation, _) if operation.sets_carry() => {
                // With no digit selected, the carry stays as it was.
                let is_unknown = adder_unknown.is_some() || any == 0 && self.carry != Carry::Known;
                if is_unknown {
                    Carry::Unknown
                } else {
                    Carry::Known
                }
            }
            _ => Carry::Known,
        };
        match instruction {
            _ if sure != any => [A, B, C]
                .into_iter()
                .for_each(|register| self.mark(register, any, any)),
            Instruction::Arithmetic(operation, _) if operation.sets_carry() => {
                let sources = instruction.sources();
                if let Some(to) = sources.iter().position(|&source| source == Source::Adder) {
                    self.mark(to, any, adder_unknown.map_or(0, |from| u64::MAX << from));
                }
            }
            Instruction::LoadConstant(_) => self.mark(C, any, 0),
            Instruction::IsToA => self.mark(A, WHOLE_WORD, 0),
            Instruction::DataRead => self.mark(C, WHOLE_WORD, self.on_bcd(state)),
            Instruction::DataWrite if self.data_address => self.data.fill(ALL),
            Instruction::DataWrite => {
                if let Some(register) = self.data.get_mut(usize::from(state.data_address)) {
                    *register = self.registers[C];
                }
            }
            Instruction::DataAddress => {
                let digits = DATA_ADDRESS_DIGITS[usize::from(state.board.two_digit_data_address)];
                self.data_address = self.registers[C].bits() & digits != 0;
            }
            _ => self.move_marks(state, image),
        }
        match instruction {
            Instruction::SetStatus(n) | Instruction::ResetStatus(n) => self.status &= !(1 << n),
            Instruction::ClearStatus(n) => self.status &= (1 << n) - 1,
            Instruction::SetPointer(n) => self.pointers = 1 << n,
            Instruction::IncrementPointer => self.pointers = self.pointers.rotate_left(1),
            Instruction::DecrementPointer | Instruction::LoadConstant(_) => {
                self.pointers = self.pointers.rotate_right(1);
            }
            Instruction::Call(_) => self.return_offset = false,
            Instruction::DisplayOff => self.display_on = false,
            _ => {}
        }
        let cleared = match instruction {
            Instruction::SetStatus(n) => !state.status & !(1 << n),
            Instruction::ResetStatus(n) => !state.status | 1 << n,
            Instruction::ClearStatus(n) => !state.status | u16::MAX << n,
            _ => !state.status,
        };
        self.status |= external_status & cleared;
    }

    /// Within `field`, makes just the bits `unknown` of a register unknown.
    fn mark(&mut self, register: usize, field: u64, unknown: u64) {
        let marks = &mut self.registers[register];
        *marks = Register::new(marks.bits() & !field | unknown & field);
    }

    /// Copies, exchanges, shifts and clears move the marks just as they move digits, so our chips
    /// run the instruction on the marks themselves.
    fn move_marks(&mut self, state: &State, image: &RomImage) {
        if self.registers != [Register::default(); 7] {
            let mut marks = State::power_on(state.board, 0);
            (marks.registers, marks.instruction, marks.pointer) =
                (self.registers.into(), state.instruction, state.pointer);
            let mut board = BitEngine::new(image.clone(), marks);
            board.step_word();
            self.registers = board.state().registers.all();
        }
    }

    /// Marks as unknown whatever two machines, whose states are given, do not agree on.
    pub(super) fn merge(&mut self, ours: &State, other: &Self, theirs: &State) {
        let marks = self.registers.iter_mut().chain(&mut self.data);
        let other_marks = other.registers.iter().chain(&other.data);
        let values = |state: &State| state.registers.all().into_iter().chain(state.data.clone());
        for ((marks, other), (a, b)) in marks.zip(other_marks).zip(values(ours).zip(values(theirs)))
        {
            *marks = Register::new(marks.bits() | other.bits() | (a.bits() ^ b.bits()));
        }
        self.data_address |= other.data_address || ours.data_address != theirs.data_address;
        self.status |= other.status | (ours.status ^ theirs.status);
        self.pointers |= other.pointers;
        self.return_offset |= other.return_offset || ours.return_offset != theirs.return_offset;
        self.display_on |= other.display_on || ours.display_on != theirs.display_on;
        if self.carry != other.carry || ours.carry != theirs.carry {
            self.carry = Carry::Unknown;
        }
    }
}
