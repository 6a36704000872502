//! The values that each unknown digit may still have.
//!
//! No line shows A or B, but CARRY shows every carry of the sums that they take part in. Each sum
//! rules out some values, so a capture from mid-run soon has little room for a fault to hide in.

use cordic35_chipset::{AdderDigit, Instruction, Operation, Register, Source, State};

use super::unknowns::Unknowns;
use crate::line::Levels;

const DIGITS: usize = Register::DIGITS as usize;

/// Bit n is set if the digit may be n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Values(u16);

impl Values {
    const ANY: Self = Self(u16::MAX);

    fn of(values: impl IntoIterator<Item = u8>) -> Self {
        Self(values.into_iter().fold(0, |set, value| set | 1 << value))
    }

    fn iter(self) -> impl Iterator<Item = u8> + Clone {
        (0..16).filter(move |value| self.0 >> value & 1 != 0)
    }
}

/// One way in which the adder may have worked in one digit.
#[derive(Clone, Copy)]
struct Column {
    operands: [u8; 2],
    result: AdderDigit,
}

/// What is known of the digits of A to F and M, beyond the bits that [`Unknowns`] has as known.
#[derive(Clone, Debug)]
pub(super) struct Candidates([[Values; DIGITS]; 7]);

impl Default for Candidates {
    fn default() -> Self {
        Self([[Values::ANY; DIGITS]; 7])
    }
}

impl Candidates {
    /// Makes known each bit on which all the values of its digit agree.
    pub(super) fn reveal(&mut self, state: &mut State, unknowns: &mut Unknowns) {
        let mut registers = state.registers.all();
        for (index, (register, marks)) in registers
            .iter_mut()
            .zip(&mut unknowns.registers)
            .enumerate()
        {
            for (digit, values) in (0..).zip(&mut self.0[index]) {
                if *values == Values::ANY {
                    continue;
                }
                *values = fitting(*values, register.digit(digit), marks.digit(digit));
                let first = values.iter().next().unwrap_or_default();
                let open = values.iter().fold(0, |bits, value| bits | value ^ first);
                *register = register.with_digit(digit, first);
                *marks = marks.with_digit(digit, open);
                if open == 0 {
                    *values = Values::ANY;
                }
            }
        }
        state.registers = registers.into();
    }

    /// Goes through the word that begins in `state`. `carries` has each bit's carry in the place of
    /// that bit, as far as CARRY can be trusted to show it.
    pub(super) fn advance(&mut self, state: &mut State, unknowns: &mut Unknowns, carries: Levels) {
        let instruction = state.executing();
        let (sure, any) = unknowns.selection(instruction);
        if sure != any {
            *self = Self::default();
            return;
        }
        let is_selected = |digit: usize| {
            digit < DIGITS && (instruction.field().is_none() || sure >> (4 * digit) & 1 != 0)
        };
        let mut sums = [Values::ANY; DIGITS];
        if let Instruction::Arithmetic(operation, _) = instruction
            && unknowns.adder_unknown_from(instruction).is_some()
        {
            let digits = (0..DIGITS).filter(|&digit| is_selected(digit));
            sums = self.add(operation, digits, (state, unknowns), carries);
            self.reveal(state, unknowns);
        }
        let before = self.0;
        for (register, source) in instruction.sources().into_iter().enumerate() {
            let shifted_from = |digit: usize| match is_selected(digit) {
                true => before[register][digit],
                false => Values::ANY,
            };
            for digit in (0..DIGITS).filter(|&digit| is_selected(digit)) {
                self.0[register][digit] = match source {
                    Source::Register(other) => before[other][digit],
                    Source::Adder => sums[digit],
                    Source::ShiftLeft => shifted_from(digit.wrapping_sub(1)),
                    Source::ShiftRight => shifted_from(digit + 1),
                    _ => Values::ANY,
                };
            }
        }
    }

    /// Keeps the operands' values that give these carries, and returns those of the sum.
    ///
    /// If no values give them, the operands are fixed at the nearest, so that CARRY is found wrong.
    fn add(
        &mut self,
        operation: Operation,
        digits: impl Iterator<Item = usize>,
        (state, unknowns): (&State, &Unknowns),
        carries: Levels,
    ) -> [Values; DIGITS] {
        let (inputs, registers) = (operation.adder_operands(), state.registers.all());
        let (mut sums, mut carry_in) = ([Values::ANY; DIGITS], None);
        let mut one_way = Vec::new();
        for digit in digits {
            let Some(seen) = carries.within(0xf << (4 * digit)) else {
                break;
            };
            let [x, y] = inputs.map(|input| {
                input.map_or(Values::of([0]), |register| {
                    let [value, marks] =
                        [registers, unknowns.registers].map(|all| all[register].digit(digit as u8));
                    fitting(self.0[register][digit], value, marks)
                })
            });
            let mut columns: Vec<_> = (x.iter().flat_map(|x| y.iter().map(move |y| [x, y])))
                .filter(|[x, y]| inputs[0] != inputs[1] || x == y)
                .filter_map(|operands| {
                    let result = operation.add_digits(operands, carry_in)?;
                    Some(Column { operands, result })
                })
                .collect();
            let errors = |column: &Column| (u64::from(column.result.carries) ^ seen).count_ones();
            let Some(&nearest) = columns.iter().min_by_key(|column| errors(column)) else {
                break;
            };
            one_way.push((digit, nearest));
            if errors(&nearest) > 0 {
                for (digit, column) in one_way {
                    sums[digit] = self.keep(inputs, digit, &[column]);
                }
                break;
            }
            columns.retain(|column| errors(column) == 0);
            sums[digit] = self.keep(inputs, digit, &columns);
            carry_in = Some(nearest.result.carry_out());
        }
        sums
    }

    /// Narrows one digit of the adder's `inputs` to these columns, and returns their sums.
    fn keep(&mut self, inputs: [Option<usize>; 2], digit: usize, columns: &[Column]) -> Values {
        for (side, input) in inputs.into_iter().enumerate() {
            if let Some(register) = input {
                self.0[register][digit] =
                    Values::of(columns.iter().map(|column| column.operands[side]));
            }
        }
        Values::of(columns.iter().map(|column| column.result.digit))
    }
}

/// Those of `values` that agree with `digit` outside its unknown bits, `marks`. If none does, the
/// known bits are believed, since they were read from a line.
fn fitting(values: Values, digit: u8, marks: u8) -> Values {
    let by_bits = Values::of((0..16).filter(|value| (value ^ digit) & !marks == 0));
    match values.0 & by_bits.0 {
        0 => by_bits,
        both => Values(both),
    }
}
