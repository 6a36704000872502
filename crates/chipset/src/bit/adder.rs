//! The serial BCD adder: one binary full adder, and a correction at the end of each digit.

use crate::Operation;

/// What goes into the serial adder in one bit time, and what comes out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AdderBit {
    /// The first operand's bit.
    pub x: bool,
    /// The bit that is added to it or taken from it.
    pub y: bool,
    /// Whether the adder subtracts, so that its carries are borrows.
    pub subtract: bool,
    /// The carry from the bit before.
    pub carry_in: bool,
    /// The binary sum bit.
    pub sum: bool,
    /// The carry into the next bit; after a digit's last bit, the decimal carry.
    pub carry_out: bool,
    /// With a digit's last bit: the whole digit, after the decimal correction.
    pub digit: Option<u8>,
}

/// What the adder makes of one digit of each operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AdderDigit {
    /// The sum or difference, after the decimal correction.
    pub digit: u8,
    /// Bit n is the carry out of bit n, as CARRY shows it. Bit 3 is the decimal carry.
    pub carries: u8,
}

impl AdderDigit {
    /// The carry or borrow into the next digit.
    pub const fn carry_out(self) -> bool {
        self.carries & 0b1000 != 0
    }
}

impl Operation {
    /// Runs the adder on one digit of each of the [operands](Operation::adder_operands), or gives
    /// `None` if it is idle. `carry_in` is from the digit before, and `None` in a field's first.
    ///
    /// ```
    /// use cordic35_chipset::Operation;
    ///
    /// let sum = Operation::APlusBToA.add_digits([7, 5], None).unwrap();
    /// assert_eq!((sum.digit, sum.carries), (2, 0b1111));
    /// ```
    pub fn add_digits(self, [x, y]: [u8; 2], carry_in: Option<bool>) -> Option<AdderDigit> {
        let subtract = self.adder_inputs()?.subtract;
        let mut adder = SerialAdder {
            carry: carry_in.unwrap_or(self.carry_in()),
            digit: 0,
        };
        let mut carries = 0;
        for bit in 0..4 {
            adder.bit(x >> bit & 1 != 0, y >> bit & 1 != 0, subtract);
            carries |= u8::from(adder.carry) << bit;
        }
        let digit = adder.correct(subtract);
        carries |= u8::from(adder.carry) << 3;
        Some(AdderDigit { digit, carries })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct SerialAdder {
    /// The carry or borrow into the next bit.
    pub(super) carry: bool,
    /// The last four sum bits.
    pub(super) digit: u8,
}

impl SerialAdder {
    /// Adds or subtracts one pair of bits, and returns the uncorrected sum bit.
    #[inline(always)]
    pub(super) const fn bit(&mut self, x: bool, y: bool, subtract: bool) -> bool {
        let sum = x ^ y ^ self.carry;
        let x = x ^ subtract;
        self.carry = x & y | self.carry & (x | y);
        self.digit = self.digit >> 1 | (sum as u8) << 3;
        sum
    }

    /// After a digit's fourth bit: makes the carry decimal, and returns the corrected digit.
    #[inline(always)]
    pub(super) const fn correct(&mut self, subtract: bool) -> u8 {
        self.carry |= !subtract && self.digit > 9;
        match (self.carry, subtract) {
            (false, _) => self.digit,
            (true, false) => self.digit.wrapping_add(6) & 0xf,
            (true, true) => self.digit.wrapping_sub(6) & 0xf,
        }
    }
}
