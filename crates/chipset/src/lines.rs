//! The wires between the chips.

/// The level of every line during one bit time; `true` is asserted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lines {
    /// Frames the instruction, in b45 to b54.
    pub sync: bool,
    /// The instruction address, in b19 to b26.
    pub ia: bool,
    /// The instruction, and a pulse in b11 that marks the exponent's sign.
    pub is: bool,
    /// Word select: high through the digits that the instruction acts on.
    pub ws: bool,
    /// The adder's carry, one bit time late.
    pub carry: bool,
    /// Register C, or a storage register being read, one bit time late.
    pub bcd: bool,
    /// The segment lines DA to DE.
    pub display: [bool; 5],
    /// Restarts the display scan, in b0.
    pub start: bool,
    /// On the HP-65 only: reports a set flag, in b35. It is our guess, so traces leave it out.
    pub flag: bool,
}

impl Lines {
    /// The bit times in a word time.
    pub const BITS_PER_WORD: u8 = 56;

    /// The lines' names, in the order of [`Lines::levels`].
    pub const NAMES: [&str; 12] = [
        "SYNC", "IA", "IS", "WS", "CARRY", "BCD", "DA", "DB", "DC", "DD", "DE", "START",
    ];

    /// The level of each line that traces have, in the order of [`Lines::NAMES`].
    pub const fn levels(self) -> [bool; 12] {
        let [a, b, c, d, e] = self.display;
        [
            self.sync, self.ia, self.is, self.ws, self.carry, self.bcd, a, b, c, d, e, self.start,
        ]
    }
}
