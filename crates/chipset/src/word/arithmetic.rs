//! An arithmetic instruction on a whole field at once.

use super::bcd;
use crate::operation::{AdderInputs, Route, Working};
use crate::{Operation, Registers};

/// Applies `operation` to the digits under `mask`, and updates the carry.
///
/// `DECIMAL` promises that no digit is above 9.
#[inline(always)]
pub(super) fn operate<const DECIMAL: bool>(
    operation: Operation,
    mask: u64,
    registers: &mut Registers,
    carry: &mut bool,
) {
    let before = *registers;
    let field = |register: Working| before[register].0 & mask;
    let mut store = |to: Working, value: u64| registers[to].0 = before[to].0 & !mask | value;
    let route = operation.route();
    *carry &= matches!(route, Route::Adder { .. });
    match route {
        // With no digit selected, nothing clocks the carry.
        Route::Adder { .. } if mask == 0 => {}
        Route::Adder {
            inputs: AdderInputs { x, y, subtract },
            to,
        } => {
            let carry_in = if operation.carry_in() {
                mask & mask.wrapping_neg()
            } else {
                0
            };
            let adder = if DECIMAL {
                bcd::decimal
            } else {
                bcd::any_digits
            };
            let result;
            (result, *carry) = adder(
                x.map_or(0, field),
                y.map_or(0, field),
                carry_in,
                mask,
                subtract,
            );
            if let Some(to) = to {
                store(to, result);
            }
        }
        Route::Clear(register) => store(register, 0),
        Route::Copy { from, to } => store(to, field(from)),
        Route::Exchange(one, other) => {
            store(one, field(other));
            store(other, field(one));
        }
        Route::ShiftLeft(register) => store(register, field(register) << 4 & mask),
        Route::ShiftRight(register) => store(register, field(register) >> 4 & mask),
    }
}
