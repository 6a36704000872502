//! The registers and flip-flops as one array, so that one piece of code can move any of them.

use std::ops::{Index, IndexMut};

use crate::operation::Working;
use crate::{Register, Registers, State};

/// An index into [`Slots`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Slot {
    A,
    B,
    C,
    /// Slots 3 to 5 are the stack, in the order of `Registers::all`. They need no names, as the
    /// stack is only ever moved as a whole.
    M = 6,
    Status,
    ReturnOffset,
    DisplayOn,
    /// The status bits that the keyboard and the switches set after every word.
    HeldStatus,
    /// Always 0, for an input that is not connected.
    #[default]
    Zero,
}

impl From<Working> for Slot {
    fn from(register: Working) -> Self {
        [Self::A, Self::B, Self::C][register as usize]
    }
}

/// The part of the state that the fast path works on.
pub(super) struct Slots([u64; Slot::Zero as usize + 1]);

impl Slots {
    #[inline(always)]
    pub(super) fn of(state: &State, held_status: u16) -> Self {
        let mut slots = Self(Default::default());
        slots.set_registers(state.registers);
        slots[Slot::Status] = state.status.into();
        slots[Slot::ReturnOffset] = state.return_offset.into();
        slots[Slot::DisplayOn] = state.display_on.into();
        slots[Slot::HeldStatus] = held_status.into();
        slots
    }

    #[inline(always)]
    pub(super) fn store(&self, state: &mut State) {
        state.registers = self.registers();
        state.status = self[Slot::Status] as u16;
        state.return_offset = self[Slot::ReturnOffset] as u8;
        state.display_on = self[Slot::DisplayOn] != 0;
    }

    #[inline(always)]
    pub(super) fn change_registers(&mut self, change: impl FnOnce(&mut Registers)) {
        let mut registers = self.registers();
        change(&mut registers);
        self.set_registers(registers);
    }

    /// Replaces the bits under `mask` by `value`, which must be zero outside `mask`.
    #[inline(always)]
    pub(super) fn write(&mut self, slot: Slot, mask: u64, value: u64) {
        self[slot] = self[slot] & !mask | value;
    }

    #[inline(always)]
    fn registers(&self) -> Registers {
        Registers::from(std::array::from_fn(|index| Register(self.0[index])))
    }

    #[inline(always)]
    fn set_registers(&mut self, registers: Registers) {
        self.0[..7].copy_from_slice(&registers.all().map(Register::bits));
    }
}

impl Index<Slot> for Slots {
    type Output = u64;

    #[inline(always)]
    fn index(&self, slot: Slot) -> &u64 {
        &self.0[slot as usize]
    }
}

impl IndexMut<Slot> for Slots {
    #[inline(always)]
    fn index_mut(&mut self, slot: Slot) -> &mut u64 {
        &mut self.0[slot as usize]
    }
}
