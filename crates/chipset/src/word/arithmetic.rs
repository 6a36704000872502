//! An arithmetic instruction on a whole field at once.

use super::bcd::{self, FieldBits};
use crate::operation::{AdderInputs, Route, Working};
use crate::{Operation, Registers};

/// Applies `operation` to any digits under `mask`, which is not empty. Returns the carry.
pub(super) fn operate(operation: Operation, mask: u64, registers: &mut Registers) -> bool {
    route(
        operation,
        &FieldBits::new(mask),
        false,
        registers,
        bcd::any_digits,
    )
}

/// The same for digits 0 to 9. `whole_word` says that the field has all 14.
#[inline(always)]
pub(super) fn operate_on_decimal(
    operation: Operation,
    bits: &FieldBits,
    whole_word: bool,
    registers: &mut Registers,
) -> bool {
    // Counting by one seldom reaches beyond the lowest digit.
    if let Route::Adder {
        inputs: AdderInputs {
            y: None, subtract, ..
        },
        to: Some(to),
    } = operation.route()
    {
        let register = &mut registers[to].0;
        if subtract && *register & bits.lowest_digit != 0 {
            *register -= bits.unit;
            return false;
        } else if !subtract && !*register & (9 * bits.unit) != 0 {
            *register += bits.unit;
            return false;
        }
    }
    route(operation, bits, whole_word, registers, bcd::decimal)
}

#[inline(always)]
fn route(
    operation: Operation,
    bits: &FieldBits,
    whole_word: bool,
    registers: &mut Registers,
    adder: impl Fn(u64, u64, u64, &FieldBits, bool) -> (u64, bool),
) -> bool {
    let (before, mask) = (*registers, bits.mask);
    let (inside, outside) = if whole_word { (!0, 0) } else { (mask, !mask) };
    let field = |register: Working| before[register].0 & inside;
    let mut store = |to: Working, value: u64| registers[to].0 = before[to].0 & outside | value;
    match operation.route() {
        Route::Adder {
            inputs: AdderInputs { x, y, subtract },
            to,
        } => {
            let (x, y) = (x.map_or(0, field), y.map_or(0, field));
            let Some(to) = to else {
                // A test subtracts either a register or one.
                return if operation.carry_in() { x == 0 } else { x < y };
            };
            let carry_in = if operation.carry_in() { bits.unit } else { 0 };
            let (result, carry) = adder(x, y, carry_in, bits, subtract);
            store(to, result);
            return carry;
        }
        Route::Clear(register) => store(register, 0),
        Route::Copy { from, to } => store(to, field(from)),
        Route::Exchange(one, other) => {
            store(one, field(other));
            store(other, field(one));
        }
        Route::ShiftLeft(register) => store(register, field(register) << 4 & mask),
        Route::ShiftRight(register) => store(register, field(register) >> 4 & inside),
    }
    false
}
