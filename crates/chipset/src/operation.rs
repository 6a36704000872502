//! The 32 operations of the arithmetic chip, and how each routes the registers.

/// What an arithmetic instruction does to its field, chosen by bits I9..I5.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// `if b[f] = 0`
    IfBZero,
    /// `0 -> b[f]`
    ClearB,
    /// `if a >= c[f]`
    IfAAtLeastC,
    /// `if c[f] >= 1`
    IfCNonZero,
    /// `b -> c[f]`
    CopyBToC,
    /// `0 - c -> c[f]`
    NegateC,
    /// `0 -> c[f]`
    ClearC,
    /// `0 - c - 1 -> c[f]`
    ComplementC,
    /// `shift left a[f]`
    ShiftLeftA,
    /// `a -> b[f]`
    CopyAToB,
    /// `a - c -> c[f]`
    AMinusCToC,
    /// `c - 1 -> c[f]`
    DecrementC,
    /// `c -> a[f]`
    CopyCToA,
    /// `if c[f] = 0`
    IfCZero,
    /// `a + c -> c[f]`
    APlusCToC,
    /// `c + 1 -> c[f]`
    IncrementC,
    /// `if a >= b[f]`
    IfAAtLeastB,
    /// `b exchange c[f]`
    ExchangeBC,
    /// `shift right c[f]`
    ShiftRightC,
    /// `if a[f] >= 1`
    IfANonZero,
    /// `shift right b[f]`
    ShiftRightB,
    /// `c + c -> c[f]`
    DoubleC,
    /// `shift right a[f]`
    ShiftRightA,
    /// `0 -> a[f]`
    ClearA,
    /// `a - b -> a[f]`
    AMinusBToA,
    /// `a exchange b[f]`
    ExchangeAB,
    /// `a - c -> a[f]`
    AMinusCToA,
    /// `a - 1 -> a[f]`
    DecrementA,
    /// `a + b -> a[f]`
    APlusBToA,
    /// `a exchange c[f]`
    ExchangeAC,
    /// `a + c -> a[f]`
    APlusCToA,
    /// `a + 1 -> a[f]`
    IncrementA,
}

impl Operation {
    /// In the order of their codes.
    pub const ALL: [Self; 32] = [
        Self::IfBZero,
        Self::ClearB,
        Self::IfAAtLeastC,
        Self::IfCNonZero,
        Self::CopyBToC,
        Self::NegateC,
        Self::ClearC,
        Self::ComplementC,
        Self::ShiftLeftA,
        Self::CopyAToB,
        Self::AMinusCToC,
        Self::DecrementC,
        Self::CopyCToA,
        Self::IfCZero,
        Self::APlusCToC,
        Self::IncrementC,
        Self::IfAAtLeastB,
        Self::ExchangeBC,
        Self::ShiftRightC,
        Self::IfANonZero,
        Self::ShiftRightB,
        Self::DoubleC,
        Self::ShiftRightA,
        Self::ClearA,
        Self::AMinusBToA,
        Self::ExchangeAB,
        Self::AMinusCToA,
        Self::DecrementA,
        Self::APlusBToA,
        Self::ExchangeAC,
        Self::APlusCToA,
        Self::IncrementA,
    ];

    /// Whether the operation can set the carry: it is a sum, a difference or a test.
    pub const fn sets_carry(self) -> bool {
        matches!(self.route(), Route::Adder { .. })
    }

    /// Whether the operation is an `if`, which stores nothing.
    pub const fn is_test(self) -> bool {
        matches!(self.route(), Route::Adder { to: None, .. })
    }

    /// The registers on the adder's two inputs, as indexes into
    /// [`Registers::all`](crate::Registers::all). An input that is `None` reads 0.
    ///
    /// Four clears and shifts have operands too: they drop the sum, but CARRY shows its carries.
    pub fn adder_operands(self) -> [Option<usize>; 2] {
        let inputs = self.adder_inputs();
        let operands = inputs.map_or([None; 2], |inputs| [inputs.x, inputs.y]);
        operands.map(|operand| operand.map(|register| register as usize))
    }

    /// The carry into the field's first bit, which is how `+ 1` and `- 1` are done. It is 1 if
    /// instruction bits 6 and 5 are both set, whatever the operation.
    pub(crate) const fn carry_in(self) -> bool {
        self as u8 & 3 == 3
    }

    /// Both engines take an operation's meaning from here.
    #[inline(always)]
    pub(crate) const fn route(self) -> Route {
        use Working::{A, B, C};
        const fn add(x: Working, y: Option<Working>, to: Working) -> Route {
            Route::Adder {
                inputs: AdderInputs {
                    x: Some(x),
                    y,
                    subtract: false,
                },
                to: Some(to),
            }
        }
        const fn subtract(x: Option<Working>, y: Option<Working>, to: Option<Working>) -> Route {
            Route::Adder {
                inputs: AdderInputs {
                    x,
                    y,
                    subtract: true,
                },
                to,
            }
        }
        match self {
            Self::IfBZero => subtract(None, Some(B), None),
            Self::IfCZero => subtract(None, Some(C), None),
            Self::IfANonZero => subtract(Some(A), None, None),
            Self::IfCNonZero => subtract(Some(C), None, None),
            Self::IfAAtLeastB => subtract(Some(A), Some(B), None),
            Self::IfAAtLeastC => subtract(Some(A), Some(C), None),
            Self::NegateC | Self::ComplementC => subtract(None, Some(C), Some(C)),
            Self::DecrementA => subtract(Some(A), None, Some(A)),
            Self::DecrementC => subtract(Some(C), None, Some(C)),
            Self::AMinusBToA => subtract(Some(A), Some(B), Some(A)),
            Self::AMinusCToA => subtract(Some(A), Some(C), Some(A)),
            Self::AMinusCToC => subtract(Some(A), Some(C), Some(C)),
            Self::IncrementA => add(A, None, A),
            Self::IncrementC => add(C, None, C),
            Self::DoubleC => add(C, Some(C), C),
            Self::APlusBToA => add(A, Some(B), A),
            Self::APlusCToA => add(A, Some(C), A),
            Self::APlusCToC => add(A, Some(C), C),
            Self::ClearA => Route::Clear(A),
            Self::ClearB => Route::Clear(B),
            Self::ClearC => Route::Clear(C),
            Self::CopyAToB => Route::Copy { from: A, to: B },
            Self::CopyBToC => Route::Copy { from: B, to: C },
            Self::CopyCToA => Route::Copy { from: C, to: A },
            Self::ExchangeAB => Route::Exchange(A, B),
            Self::ExchangeAC => Route::Exchange(A, C),
            Self::ExchangeBC => Route::Exchange(B, C),
            Self::ShiftLeftA => Route::ShiftLeft(A),
            Self::ShiftRightA => Route::ShiftRight(A),
            Self::ShiftRightB => Route::ShiftRight(B),
            Self::ShiftRightC => Route::ShiftRight(C),
        }
    }

    /// What reaches the adder. Recordings of a real chip show that four clears and shifts also
    /// add, although they drop the sum.
    pub(crate) const fn adder_inputs(self) -> Option<AdderInputs> {
        let unused_addend = match (self, self.route()) {
            (_, Route::Adder { inputs, .. }) => return Some(inputs),
            (Self::ClearA | Self::ClearC | Self::ShiftRightA, _) => Working::C,
            (Self::ShiftRightB, _) => Working::B,
            _ => return None,
        };
        Some(AdderInputs {
            x: Some(Working::A),
            y: Some(unused_addend),
            subtract: false,
        })
    }
}

/// The registers that arithmetic can reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Working {
    A,
    B,
    C,
}

/// `x + y` or `x - y`; an input that is not connected reads 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct AdderInputs {
    pub(crate) x: Option<Working>,
    pub(crate) y: Option<Working>,
    pub(crate) subtract: bool,
}

/// The path that the selected digits take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    Adder {
        inputs: AdderInputs,
        to: Option<Working>,
    },
    Clear(Working),
    Copy {
        from: Working,
        to: Working,
    },
    Exchange(Working, Working),
    ShiftLeft(Working),
    ShiftRight(Working),
}
