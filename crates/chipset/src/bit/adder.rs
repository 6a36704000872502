//! The serial BCD adder: one binary full adder, and a correction at the end of each digit.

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
