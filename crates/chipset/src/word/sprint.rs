//! The fast path: runs of common instructions, pre-decoded, on decimal digits and a steady keyboard.
//!
//! It stops in front of anything else, which [`super::step`] then executes.

use super::arithmetic::operate;
use crate::{Address, Field, Instruction, Operation, RomImage, State, Word};

/// Declares one opcode for each operation, so that each gets code of its own behind a single jump.
macro_rules! opcodes {
    ($($operation:ident)*) => {
        #[derive(Clone, Copy, Debug)]
        enum Opcode {
            $($operation,)*
            Branch, Call, Return, Advance, SetStatus, KeepStatus, TestStatus,
            SetPointer, AddToPointer, TestPointer, LoadConstant, Stop,
        }

        impl From<Operation> for Opcode {
            fn from(operation: Operation) -> Self {
                match operation { $(Operation::$operation => Self::$operation,)* }
            }
        }

        macro_rules! dispatch {
            ($opcode:expr, $arithmetic:ident, $others:tt) => {
                dispatch_arms!($opcode, $arithmetic, [$($operation)*], $others)
            };
        }
    };
}

macro_rules! dispatch_arms {
    ($opcode:expr, $arithmetic:ident, [$($operation:ident)*], { $($others:tt)* }) => {
        match $opcode {
            $(Opcode::$operation => $arithmetic!(Operation::$operation),)*
            $($others)*
        }
    };
}

opcodes! {
    IfBZero ClearB IfAAtLeastC IfCNonZero CopyBToC NegateC ClearC ComplementC
    ShiftLeftA CopyAToB AMinusCToC DecrementC CopyCToA IfCZero APlusCToC IncrementC
    IfAAtLeastB ExchangeBC ShiftRightC IfANonZero ShiftRightB DoubleC ShiftRightA ClearA
    AMinusBToA ExchangeAB AMinusCToA DecrementA APlusBToA ExchangeAC APlusCToA IncrementA
}

/// A ROM word, made ready to execute.
#[derive(Clone, Copy, Debug)]
struct Decoded {
    opcode: Opcode,
    /// A field's row in `FIELD_MASKS`, a digit, or a pointer value.
    small: u8,
    /// A linear address or a status mask.
    large: u16,
    /// The linear address that follows, which after `select rom` lies in the new ROM.
    next: u16,
}

/// Indexed by 16 × field + pointer.
static FIELD_MASKS: [u64; 256] = {
    let mut masks = [0; 256];
    let mut index = 0;
    while index < 128 {
        masks[index] = Field::ALL[index / 16].mask(index as u8 % 16);
        index += 1;
    }
    masks
};

const ADDRESS_MASK: usize = RomImage::MAX_WORDS - 1;

/// A whole address space, pre-decoded.
#[derive(Debug)]
pub(super) struct DecodedRoms([Decoded; RomImage::MAX_WORDS]);

impl DecodedRoms {
    pub(super) fn new(image: &RomImage) -> Self {
        Self(std::array::from_fn(|linear| {
            let address = Address::new((linear >> 8) as u8, linear as u8);
            decode(image.word(address).unwrap_or(Word::NO_OPERATION), address)
        }))
    }

    /// Runs up to `limit` words from `address`, where the state's instruction was fetched.
    ///
    /// Returns how many ran, and the address of the instruction that is then due. The caller
    /// completes the fetch. `held` is s0 as the keyboard sets it after every word.
    pub(super) fn run(
        &self,
        state: &mut State,
        address: Address,
        limit: u64,
        held: u16,
    ) -> (u64, Address) {
        let mut registers = state.registers;
        let (mut carry, mut pointer) = (state.carry, state.pointer);
        let (mut at, mut left) = (address.linear(), limit);
        while left > 0 {
            let word = &self.0[at & ADDRESS_MASK];
            let mut next = word.next;
            macro_rules! arithmetic {
                ($operation:expr) => {{
                    let mask = FIELD_MASKS[usize::from(word.small | pointer)];
                    operate::<true>($operation, mask, &mut registers, &mut carry);
                }};
            }
            dispatch!(word.opcode, arithmetic, {
                Opcode::Branch => (next, carry) = (if carry { next } else { word.large }, false),
                Opcode::Call => (state.return_offset, next, carry) = (next as u8, word.large, false),
                Opcode::Return => (next, carry) = (word.large | u16::from(state.return_offset), false),
                Opcode::Advance => carry = false,
                Opcode::SetStatus => (state.status, carry) = (state.status | word.large, false),
                Opcode::KeepStatus => (state.status, carry) = (state.status & word.large | held, false),
                Opcode::TestStatus => {
                    let set = state.status & word.large != 0;
                    if !set && word.large == 1 {
                        break;
                    }
                    carry = set;
                }
                Opcode::SetPointer => (pointer, carry) = (word.small, false),
                Opcode::AddToPointer => (pointer, carry) = ((pointer + word.small) & 0xf, false),
                Opcode::TestPointer => carry = pointer == word.small,
                Opcode::LoadConstant => {
                    let mask = FIELD_MASKS[usize::from(pointer)];
                    registers.c.0 = registers.c.0 & !mask | u64::from(word.small) << (4 * pointer) & mask;
                    (pointer, carry) = ((pointer + 15) & 0xf, false);
                }
                Opcode::Stop => break,
            });
            at = next.into();
            left -= 1;
        }
        (state.registers, state.carry, state.pointer) = (registers, carry, pointer);
        (limit - left, Address::new((at >> 8) as u8, at as u8))
    }
}

fn decode(word: Word, address: Address) -> Decoded {
    let here = |offset| u16::from(Address::new(address.rom(), offset));
    let following = address.offset().wrapping_add(1);
    let mut next = here(following);
    let (opcode, small, large) = match Instruction::decode(word) {
        Instruction::Arithmetic(operation, field) => (operation.into(), 16 * field as u8, 0),
        Instruction::Branch(target) => (Opcode::Branch, 0, here(target)),
        Instruction::Call(target) => (Opcode::Call, 0, here(target)),
        Instruction::Return => (Opcode::Return, 0, here(0)),
        Instruction::NoOperation => (Opcode::Advance, 0, 0),
        Instruction::SelectRom(rom) => {
            next = Address::new(rom, following).into();
            (Opcode::Advance, 0, 0)
        }
        Instruction::SetStatus(n) => (Opcode::SetStatus, 0, 1 << n & State::STATUS_MASK),
        Instruction::ResetStatus(n) => (Opcode::KeepStatus, 0, !(1 << n)),
        Instruction::ClearStatus(n) => (Opcode::KeepStatus, 0, (1 << n) - 1),
        Instruction::TestStatus(n) => (Opcode::TestStatus, 0, 1 << n),
        Instruction::SetPointer(n) => (Opcode::SetPointer, n, 0),
        Instruction::IncrementPointer => (Opcode::AddToPointer, 1, 0),
        Instruction::DecrementPointer => (Opcode::AddToPointer, 15, 0),
        Instruction::TestPointer(n) => (Opcode::TestPointer, n, 0),
        Instruction::LoadConstant(digit @ 0..=9) => (Opcode::LoadConstant, digit, 0),
        _ => (Opcode::Stop, 0, 0),
    };
    Decoded {
        opcode,
        small,
        large,
        next,
    }
}
