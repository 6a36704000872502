//! The lines between the chips, and what each is for.

use cordic35_chipset::Lines;

/// A line of the board. All but the HP-65's FLAG are in the order of [`Lines::NAMES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "`Part::description` documents each")]
pub enum Line {
    Sync,
    Ia,
    Is,
    Ws,
    Carry,
    Bcd,
    Da,
    Db,
    Dc,
    Dd,
    De,
    Start,
    Flag,
}

impl Line {
    /// Every line, in order.
    pub const ALL: [Self; 13] = {
        use Line::*;
        [
            Sync, Ia, Is, Ws, Carry, Bcd, Da, Db, Dc, Dd, De, Start, Flag,
        ]
    };
    /// The lines that carry a digit's segments to the display drivers.
    pub(crate) const SEGMENTS: [Self; 5] = [Self::Da, Self::Db, Self::Dc, Self::Dd, Self::De];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Flag => "FLAG",
            _ => Lines::NAMES[self as usize],
        }
    }

    pub(crate) fn is_high(self, lines: Lines) -> bool {
        match self {
            Self::Flag => lines.flag,
            _ => lines.levels()[self as usize],
        }
    }

    pub(crate) fn purpose(self) -> &'static str {
        match self {
            Self::Sync => {
                "High for the ten bit times in which an instruction is on IS. It tells every chip when to listen, and keeps them in step."
            }
            Self::Ia => {
                "Instruction address. It carries eight bits to the ROMs, lowest first, in bit times 19 to 26."
            }
            Self::Is => {
                "It carries the next instruction from the enabled ROM to every chip, in bit times 45 to 54. A lone pulse in bit time 11 tells the display that digit 2 is a sign."
            }
            Self::Ws => {
                "Word select. It is high while the digits that the instruction acts on leave the registers, and it opens the gates for just those."
            }
            Self::Carry => {
                "The adder's carry, one bit time late. Control and timing keeps the last one of the field, for a branch to test."
            }
            Self::Bcd => {
                "Register C, bit by bit, one bit time late. A storage chip reads C from it, and answers on it."
            }
            Self::Flag => {
                "Reports that a flag was set, in bit time 35, and so sets status bit s11. This line and its timing are our guess."
            }
            Self::Start => "A pulse in bit time 0, which restarts the display's scan.",
            Self::Da | Self::Db | Self::Dc | Self::Dd | Self::De => {
                "One of five lines that carry a digit's seven segments, and the point, in four bit times."
            }
        }
    }
}
