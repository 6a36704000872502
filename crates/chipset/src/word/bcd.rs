//! Addition and subtraction of packed digits. Operands are zero outside the field's `mask`.

const SIXES: u64 = 0x66_6666_6666_6666;
const DIGIT_CARRIES: u64 = 0x111_1111_1111_1110;

/// A field's bits, and what the adder needs to know of them.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct FieldBits {
    pub(super) mask: u64,
    /// The lowest bit.
    pub(super) unit: u64,
    /// The lowest digit's bits.
    pub(super) lowest_digit: u64,
    /// A 6 in each digit.
    sixes: u64,
    /// The bit above each digit.
    carries: u64,
}

impl FieldBits {
    pub(super) const fn new(mask: u64) -> Self {
        let unit = mask & mask.wrapping_neg();
        Self {
            mask,
            unit,
            lowest_digit: 15 * unit,
            sixes: SIXES & mask,
            carries: DIGIT_CARRIES & mask << 4,
        }
    }
}

/// All digits at once; right only for digits 0 to 9. `carry_in` is the field's lowest bit, or 0.
#[inline(always)]
pub(super) const fn decimal(
    x: u64,
    y: u64,
    carry_in: u64,
    field: &FieldBits,
    subtract: bool,
) -> (u64, bool) {
    let mask = field.mask;
    if subtract {
        let raw = x.wrapping_sub(y).wrapping_sub(carry_in);
        let borrows = (raw ^ x ^ y) & field.carries;
        (
            raw.wrapping_sub((borrows >> 3) * 3) & mask,
            (raw as i64) < 0,
        )
    } else {
        // Adding 6 to each digit makes a decimal carry a binary one; digits with none give it back.
        let biased = x + field.sixes;
        let raw = biased + y + carry_in;
        let no_carries = !(raw ^ biased ^ y) & field.carries;
        ((raw - (no_carries >> 3) * 3) & mask, raw > mask)
    }
}

/// Digit by digit, with the serial adder's results for the codes 10 to 15.
pub(super) fn any_digits(
    x: u64,
    y: u64,
    carry_in: u64,
    field: &FieldBits,
    subtract: bool,
) -> (u64, bool) {
    let (mut result, mut carry) = (0, carry_in != 0);
    for place in (0..56)
        .step_by(4)
        .filter(|place| field.mask >> place & 1 != 0)
    {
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
