//! Where each register's new bits come from while an instruction executes.

use crate::Instruction;
use crate::operation::{Route, Working};

/// What feeds a register while an instruction acts on it. At all other times it feeds itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// The register at this index of [`Registers::all`](crate::Registers::all). A register that
    /// feeds itself keeps its value.
    Register(usize),
    /// The adder, whose inputs are [`Operation::adder_operands`](crate::Operation::adder_operands).
    Adder,
    /// This digit, in every selected place. Clearing a register is the constant 0.
    Constant(u8),
    /// Its own bits, one digit later, which shifts it left.
    ShiftLeft,
    /// Its own bits, one digit earlier, which shifts it right.
    ShiftRight,
    /// The IS line.
    Is,
    /// The BCD line, which a storage chip drives.
    Bcd,
}

impl Instruction {
    /// What feeds each register, in the order of [`Registers::all`](crate::Registers::all).
    ///
    /// ```
    /// use cordic35_chipset::{Field, Instruction, Operation, Source};
    ///
    /// let [a, b, c, ..] = Instruction::Arithmetic(Operation::APlusBToA, Field::Word).sources();
    /// assert_eq!([a, b, c], [Source::Adder, Source::Register(1), Source::Register(2)]);
    /// ```
    pub fn sources(self) -> [Source; 7] {
        let mut sources = std::array::from_fn(Source::Register);
        if let Some(moved) = self.move_whole_registers(sources, Source::Constant(0), Source::Is) {
            return moved;
        }
        let mut feed = |register: Working, source| sources[register as usize] = source;
        match self {
            Self::LoadConstant(digit) => feed(Working::C, Source::Constant(digit)),
            Self::DataRead => feed(Working::C, Source::Bcd),
            Self::Arithmetic(operation, _) => match operation.route() {
                Route::Adder { to: None, .. } => {}
                Route::Adder { to: Some(to), .. } => feed(to, Source::Adder),
                Route::Clear(register) => feed(register, Source::Constant(0)),
                Route::Copy { from, to } => feed(to, Source::Register(from as usize)),
                Route::Exchange(one, other) => {
                    feed(one, Source::Register(other as usize));
                    feed(other, Source::Register(one as usize));
                }
                Route::ShiftLeft(register) => feed(register, Source::ShiftLeft),
                Route::ShiftRight(register) => feed(register, Source::ShiftRight),
            },
            _ => {}
        }
        sources
    }

    /// The wiring of the instructions that move whole registers: given what leaves the seven
    /// registers, what enters them. `None` for any other instruction.
    #[inline(always)]
    pub(crate) fn move_whole_registers<T: Copy>(
        self,
        [a, b, c, d, e, f, m]: [T; 7],
        zero: T,
        is_line: T,
    ) -> Option<[T; 7]> {
        Some(match self {
            Self::ExchangeCM => [a, b, m, d, e, f, c],
            Self::RecallM => [a, b, m, d, e, f, m],
            Self::Push => [a, b, c, c, d, e, m],
            Self::Pop => [d, b, c, e, f, f, m],
            Self::RollDown => [a, b, d, e, f, c, m],
            Self::ClearRegisters => [zero; 7],
            Self::IsToA | Self::MemoryFullToA => [is_line, b, c, d, e, f, m],
            _ => return None,
        })
    }
}
