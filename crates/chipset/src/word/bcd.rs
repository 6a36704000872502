//! Addition and subtraction of packed digits.
//!
//! Operands are zero outside the field's `mask`. All but [`any_digits`] work on every digit at
//! once, and are right only for the digits 0 to 9.

const SIXES: u64 = 0x666_6666_6666_6666;
/// The bit just above each digit, into which that digit's carry goes.
const DIGIT_CARRIES: u64 = 0x1111_1111_1111_1110;

#[inline(always)]
pub(super) const fn lowest_bit(mask: u64) -> u64 {
    mask & mask.wrapping_neg()
}

/// Returns the sum and the carry.
#[inline(always)]
pub(super) const fn add(x: u64, y: u64, carry_in: bool, mask: u64) -> (u64, bool) {
    // With 6 added to each digit, a sum above 9 overflows its four bits, so one binary addition
    // makes all the decimal carries. The 6 is then taken back from each digit that did not carry:
    // its carry bit, shifted down by three, is 2 in that digit, and 2 × 3 = 6.
    let biased = y + (SIXES & mask);
    let raw = x + (biased + lowest_bit(mask) * carry_in as u64);
    let no_carries = !(raw ^ x ^ biased) & (DIGIT_CARRIES & mask << 4);
    ((raw - (no_carries >> 3) * 3) & mask, raw > mask)
}

/// Returns the difference and the borrow.
#[inline(always)]
pub(super) const fn subtract(x: u64, y: u64, carry_in: bool, mask: u64) -> (u64, bool) {
    let raw = x.wrapping_sub(y + lowest_bit(mask) * carry_in as u64);
    // A digit that borrowed has gained 16 where it should have gained 10, so it loses 6.
    let borrows = (raw ^ x ^ y) & (DIGIT_CARRIES & mask << 4);
    (
        raw.wrapping_sub((borrows >> 3) * 3) & mask,
        (raw as i64) < 0,
    )
}

/// Subtracts a `y` that is known to fit into `x`.
#[inline(always)]
pub(super) const fn take(x: u64, y: u64) -> u64 {
    subtract(x, y, false, !0).0
}

/// Adds or subtracts digit by digit, and so matches the serial adder for the codes 10 to 15 too.
pub(super) fn any_digits(x: u64, y: u64, carry_in: bool, mask: u64, subtract: bool) -> (u64, bool) {
    let (mut result, mut carry) = (0, carry_in);
    for place in (0..56).step_by(4).filter(|place| mask >> place & 1 != 0) {
        let (x, y) = (
            (x >> place & 0xf) as i64,
            (y >> place & 0xf) as i64 + i64::from(carry),
        );
        let (raw, correction) = if subtract { (x - y, -6) } else { (x + y, 6) };
        carry = if subtract { raw < 0 } else { raw > 9 };
        result |= ((raw + if carry { correction } else { 0 }) as u64 & 0xf) << place;
    }
    (result, carry)
}
