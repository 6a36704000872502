//! The bit times, of the 56 in a word, at which the chips act.
//!
//! ```text
//! b0      b7 to b18       b19 to b26    b35          b45 to b54        b55
//! START   status bits     address       a key        next instruction  every chip
//!         pass the logic  on IA         sets s0      on IS, with SYNC  takes it up
//! ```

/// Status bit n passes the logic of control and timing n bit times after this one.
pub const STATUS_FIRST: u8 = 7;
/// The enabled ROM pulses IS, which tells the display decoder that digit 2 is a sign.
pub const EXPONENT_SIGN_MARK: u8 = 11;
/// The last status bit passes, the pointer changes, and the next address is chosen.
pub const DECISION: u8 = 18;
/// The lowest bit of the address is on IA.
pub const ADDRESS_FIRST: u8 = 19;
/// The highest bit of the address is on IA.
pub const ADDRESS_LAST: u8 = 26;
/// A key that the scan has found sets status bit s0.
pub const KEY_FLAG: u8 = 35;
/// The lowest bit of the next instruction is on IS.
pub const INSTRUCTION_FIRST: u8 = 45;
/// The highest bit of the next instruction is on IS.
pub const INSTRUCTION_LAST: u8 = 54;
/// The end of the word, at which every chip takes up the instruction that has arrived.
pub const LAST_BIT: u8 = 55;
