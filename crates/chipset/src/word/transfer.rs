//! Every move, shift, exchange and constant, as one operation.

use super::slots::{Slot, Slots};
use crate::operation::Route;
use crate::{Field, Instruction, Register, State};

/// Replaces the `mask` bits of `to`. The default changes nothing.
///
/// ```text
/// to = (to & !mask) | constant | rotate_left(from & taken, rotation)
/// ```
///
/// A copy has no rotation, a shift is a copy from the same register rotated by one digit, and a
/// constant takes no bits. As all have one form, two in a row can often be combined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Transfer {
    pub(super) to: Slot,
    pub(super) mask: u64,
    from: Slot,
    /// The bits of `from` that are taken, and then turned left by `rotation`.
    taken: u64,
    rotation: u8,
    constant: u64,
    /// Whether `from` takes the bits that `to` had.
    exchanges: bool,
}

impl Transfer {
    const ONE_DIGIT_RIGHT: u8 = 64 - 4;

    /// `None` if the instruction does more than move bits.
    pub(super) fn of(instruction: Instruction, pointer: u8) -> Option<Self> {
        // A bit that a key or a switch holds is set again within the word, so it stays set.
        let clear_status = |mask| Self::copy(Slot::HeldStatus, Slot::Status, mask);
        Some(match instruction {
            Instruction::Arithmetic(operation, field) => {
                let mask = field.mask(pointer);
                match operation.route() {
                    Route::Adder { .. } => return None,
                    Route::Clear(register) => Self::set(register.into(), mask, 0),
                    Route::Copy { from, to } => Self::copy(from.into(), to.into(), mask),
                    Route::Exchange(one, other) => Self::exchange(one.into(), other.into(), mask),
                    Route::ShiftLeft(register) => Self::shift_left(register.into(), mask),
                    Route::ShiftRight(register) => Self::shift_right(register.into(), mask),
                }
            }
            Instruction::LoadConstant(digit @ 0..=9) => {
                let mask = Field::Pointer.mask(pointer);
                Self::set(Slot::C, mask, u64::from(digit) << (4 * pointer) & mask)
            }
            Instruction::SetStatus(n) => {
                let bit = u64::from(1 << n & State::STATUS_MASK);
                Self::set(Slot::Status, bit, bit)
            }
            Instruction::ResetStatus(n) => clear_status(1 << n),
            Instruction::ClearStatus(n) => clear_status(!0 << n),
            Instruction::DisplayOff => Self::set(Slot::DisplayOn, 1, 0),
            Instruction::RecallM => Self::copy(Slot::M, Slot::C, Register::MASK),
            Instruction::ExchangeCM => Self::exchange(Slot::M, Slot::C, Register::MASK),
            _ => return None,
        })
    }

    pub(super) fn set(to: Slot, mask: u64, constant: u64) -> Self {
        Self {
            to,
            mask,
            constant,
            ..Self::default()
        }
    }

    fn copy(from: Slot, to: Slot, mask: u64) -> Self {
        Self {
            from,
            taken: mask,
            ..Self::set(to, mask, 0)
        }
    }

    fn exchange(from: Slot, to: Slot, mask: u64) -> Self {
        Self {
            exchanges: true,
            ..Self::copy(from, to, mask)
        }
    }

    fn shift_left(register: Slot, mask: u64) -> Self {
        Self {
            taken: mask & mask >> 4,
            rotation: 4,
            ..Self::copy(register, register, mask)
        }
    }

    pub(super) fn shift_right(register: Slot, mask: u64) -> Self {
        Self {
            taken: mask & mask << 4,
            rotation: Self::ONE_DIGIT_RIGHT,
            ..Self::copy(register, register, mask)
        }
    }

    /// One transfer that does the work of this one and then `next`, if there is one.
    pub(super) fn then(self, next: Self) -> Option<Self> {
        if self.mask == 0 {
            return Some(next);
        } else if next.mask == 0 {
            return Some(self);
        } else if self.to != next.to || self.exchanges || next.exchanges {
            return None;
        }
        // Maps bits of the first result back to the bits of `from` that they came from.
        let before_turning = |bits: u64| bits.rotate_right(self.rotation.into());
        if next.taken == 0 {
            // `next` only writes a constant, over part of the first result.
            Some(Self {
                mask: self.mask | next.mask,
                taken: self.taken & !before_turning(next.mask),
                constant: self.constant & !next.mask | next.constant,
                ..self
            })
        } else if next.from == next.to && next.mask == self.mask {
            // `next` shifts the very field that the first has written.
            let constant = (self.constant & next.taken).rotate_left(next.rotation.into());
            Some(Self {
                taken: self.taken & before_turning(next.taken),
                rotation: (self.rotation + next.rotation) % 64,
                constant: constant | next.constant,
                ..self
            })
        } else {
            None
        }
    }

    #[inline(always)]
    pub(super) fn apply(&self, slots: &mut Slots) {
        if self.mask == 0 {
            return;
        }
        let (from, to) = (slots[self.from], slots[self.to]);
        if self.exchanges {
            let difference = (from ^ to) & self.mask;
            (slots[self.from], slots[self.to]) = (from ^ difference, to ^ difference);
        } else {
            slots[self.to] = self.result(from, to);
        }
    }

    /// What `to` becomes.
    #[inline(always)]
    pub(super) fn result(&self, from: u64, to: u64) -> u64 {
        to & !self.mask | self.constant | (from & self.taken).rotate_left(self.rotation.into())
    }

    /// Whether it reads and writes no register but this one.
    pub(super) fn stays_within(&self, register: Slot) -> bool {
        self.mask == 0 || (self.from, self.to) == (register, register)
    }
}
