//! Angles of any size, reduced to one turn in integers.

use super::Error;
use super::exact::{self, ONE, POINT, QUARTER_PI, Split};

/// The binary fraction of 1 / 2π, far enough for the largest float.
const TURNS_PER_RADIAN: [u64; 18] = [
    0x28be_60db_9391_054a,
    0x7f09_d5f4_7d4d_3770,
    0x36d8_a566_4f10_e410,
    0x7f94_58ea_f7ae_f158,
    0x6dc9_1b8e_9093_74b8,
    0x0192_4bba_8274_6487,
    0x3f87_7ac7_2c4a_69cf,
    0xba20_8d7d_4bae_d121,
    0x3a67_1c09_ad17_df90,
    0x4e64_758e_60d4_ce7d,
    0x2721_17e2_ef7e_4a0e,
    0xc7fe_25ff_f781_6603,
    0xfbcb_c462_d682_9b47,
    0xdb4d_9fb3_c9f2_c26d,
    0xd3d1_8fd9_a797_fa8b,
    0x5d49_eeb1_faf9_7c5e,
    0xcf41_ce7d_e294_a4ba,
    0x9afe_d7ec_47e3_5742,
];

/// A direction. Whole turns are dropped when it is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Angle {
    turn: i128,
}

impl Angle {
    /// An angle of any size in degrees.
    pub fn degrees(degrees: f64) -> Result<Self, Error> {
        // A float remainder is exact, and 360 is 2³ × 45.
        Ok(Self::of_turns(Split::of(degrees % 360.0)?.aligned(3) / 45))
    }

    /// An angle of any size in radians.
    pub fn radians(radians: f64) -> Result<Self, Error> {
        // Payne and Hanek's reduction: the earlier bits of 1 / 2π only make whole turns.
        const DIGITS: i32 = f64::MANTISSA_DIGITS as i32;
        let Split { mantissa, exponent } = Split::of(radians)?;
        let whole = exact::shift(mantissa, DIGITS - POINT as i32);
        let first = exponent - DIGITS;
        let window = (first..first + 128).fold(0, |window: i128, place| {
            let bit = usize::try_from(place).map_or(0, |place| {
                TURNS_PER_RADIAN[place / 64] >> (63 - place % 64) & 1
            });
            window << 1 | i128::from(bit)
        });
        Ok(Self::of_turns(window.wrapping_mul(whole) >> (128 - POINT)))
    }

    fn of_turns(turns: i128) -> Self {
        Self {
            turn: turns & (ONE - 1),
        }
    }

    /// Divides the circle into 2^`bits` equal turns. Returns the number of them that comes nearest
    /// to this angle, and the rest in radians. Half-way angles go to the turn nearer zero.
    pub(crate) fn fold(self, bits: u32) -> (u32, i128) {
        let signed = if self.turn > ONE / 2 {
            self.turn - ONE
        } else {
            self.turn
        };
        let count = exact::round(signed, bits);
        let rest = signed - (count << (POINT - bits));
        (
            count.rem_euclid(1 << bits) as u32,
            exact::multiply(rest << 3, QUARTER_PI),
        )
    }
}
