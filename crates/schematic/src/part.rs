//! The parts of the machine that can be pointed at, and what each is for.

use cordic35_chipset::{KeyCode, Registers};

use crate::line::Line;

/// Something in the drawing that has a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "`Part::description` documents each")]
pub enum Part {
    Word,
    Line(Line),
    Keyboard,
    Key(KeyCode),
    KeyLines,
    Control,
    KeyCode,
    KeySeen,
    Status,
    Pointer,
    Carry,
    ReturnAddress,
    NextAddress,
    AddressOut,
    Executing,
    Arriving,
    Roms,
    RomChips,
    AddressIn,
    WordOut,
    Storage,
    StorageRegisters,
    Program,
    ProgramSteps,
    ProgramBuffer,
    ProgramFlags,
    CardReader,
    Arithmetic,
    Digits,
    /// A register, by its index in `Registers::all`.
    Register(usize),
    /// The wire by which a register takes new bits from anywhere but its own exit.
    PathInto(usize),
    /// The wire from a register's exit to the adder.
    PathToAdder(usize),
    Gates,
    Adder,
    Sum,
    Correction,
    Decoder,
    Drivers,
    Cathodes,
    Anodes,
    Leds,
    LitNow,
    AsSeen,
}

const REGISTER_PURPOSES: [&str; 7] = [
    "A working register. While the display is on, it holds the digits that are shown.",
    "A working register. While the display is on, it says which digits are blank and where the point is.",
    "A working register, and X, the bottom of the stack. It is sent out on BCD in every word.",
    "Y, the second level of the stack. It can only be moved whole, and never reaches the adder.",
    "Z, the third level of the stack. It can only be moved whole, and never reaches the adder.",
    "T, the top of the stack. It can only be moved whole, and never reaches the adder.",
    "The HP-35's one memory, for STO and RCL. Models with storage chips use it as scratch space.",
];

impl Part {
    /// Whether it is one of the large boxes.
    pub(crate) fn is_chip(self) -> bool {
        use Part::*;
        matches!(
            self,
            Keyboard | Control | Roms | Storage | Program | Arithmetic | Drivers | Leds
        )
    }

    /// The part whose area it lies in. A path has no area of its own.
    pub(crate) fn surroundings(self) -> Self {
        match self {
            Self::PathInto(_) | Self::PathToAdder(_) => Self::Gates,
            _ => self,
        }
    }

    /// Its name, and what it is for.
    pub fn description(self) -> (String, &'static str) {
        match self {
            Self::Line(line) => (format!("The {} line", line.name()), line.purpose()),
            Self::Register(index) => (
                format!("Register {}", register_name(index)),
                REGISTER_PURPOSES[index],
            ),
            Self::Key(code) => (
                format!("The key with code {code}"),
                "A switch where a row crosses a column. Its code is its row and column, in octal. Click to press it.",
            ),
            _ => {
                let found = DESCRIPTIONS.iter().find(|(part, ..)| *part == self);
                let (_, name, purpose) = found.unwrap_or(&GATES);
                ((*name).to_owned(), purpose)
            }
        }
    }
}

/// A register's letter, by its index in `Registers::all`.
pub(crate) fn register_name(index: usize) -> String {
    Registers::NAMES[index].to_uppercase()
}

/// The paths are described as the gates that open them.
const GATES: (Part, &str, &str) = (
    Part::Gates,
    "The gates",
    "A bit that leaves a register normally goes straight back in. While its digit is selected, the instruction can open another path, which is drawn in orange.",
);

#[rustfmt::skip]
const DESCRIPTIONS: &[(Part, &str, &str)] = &[
    (Part::Word, "One word", "Every instruction takes one word: 56 bit times, four for each of 14 digits. Each job has its fixed place in the word. The selected digits are orange."),
    (Part::Keyboard, "Keyboard", "A grid of switches, drawn as it is wired and not as it looks. One crossing is tested in each bit time; two of every seven have no keys. The order is that of a model of the chip, and no recording confirms it."),
    (Part::KeyLines, "Rows and columns", "Control and timing drives one row and listens to one column. The column is high if the key at their crossing is down."),
    (Part::Control, "Control and timing", "It chooses each address, keeps the flags and the pointer, and scans the keys. The real chip circulates its addresses and status bits in one ring of 28 bits. Only that ring's behaviour is modelled, so they stand still here."),
    (Part::KeyCode, "Key code", "The row and column of the last key that the scan found down. The microcode can jump to it as an address."),
    (Part::KeySeen, "Key seen", "Set when the scan finds a key down. In bit time 35 it is passed to status bit s0."),
    (Part::Status, "Status bits", "Twelve flags for the microcode to set and test, with s0 on the right. A key sets s0, and a mode switch sets others."),
    (Part::Pointer, "Pointer", "P names one of the 14 digits. An instruction can act on that digit alone, or on all the digits up to it."),
    (Part::Carry, "Carry flag", "The carry out of the last selected digit that has passed, or the result of a test. A branch is taken only if it is 0."),
    (Part::ReturnAddress, "Return address", "Where the present subroutine was called from. There is only one, so calls cannot be nested."),
    (Part::NextAddress, "Address to follow", "One more than the last address sent. It is sent next, unless the instruction jumps."),
    (Part::AddressOut, "Address out", "It is chosen in bit time 18, and leaves on IA in the next eight, lowest bit first. Addresses are written in octal."),
    (Part::Executing, "This instruction", "The ten bits that arrived in the last word. Every chip has a copy, and does its own share of the work."),
    (Part::Arriving, "The next instruction", "It builds up from IS, bit by bit, while the present one is still executing."),
    (Part::Roms, "ROMs", "They hold the microcode. Each real chip has its own registers for address and word. Only their behaviour is modelled, with one set for all."),
    (Part::RomChips, "The ROM chips", "Each holds 256 instructions of ten bits. All hear the address, but only the one that is enabled answers. An instruction can enable another."),
    (Part::AddressIn, "Address in", "The ROMs collect the address from IA. Bits enter on the left; grey ones are left over from the last address."),
    (Part::WordOut, "Instruction out", "The enabled ROM looks the address up, and sends these ten bits on IS in bit times 45 to 54, lowest first."),
    (Part::Storage, "Storage", "More registers, which are written from C and read into C over BCD. Only what the chips do on the lines is modelled; their insides are not."),
    (Part::StorageRegisters, "Storage registers", "One is selected at a time, and its digits are shown below. A bright number marks a register that is not zero."),
    (Part::Program, "Program", "The HP-65's program store, flags and card reader. They are modelled only by what they do for the microcode, a word at a time. Their insides are unknown, and their timing is our guess."),
    (Part::ProgramSteps, "Program steps", "The user's program, ten steps to a row, each as a six-bit code. The pointer's step is lit. While a subroutine runs, the step that called it is ringed."),
    (Part::ProgramBuffer, "Program buffer", "One step's code, on its way into the store or out of it. The microcode can jump to it as an address."),
    (Part::ProgramFlags, "Program flags", "Eight more flags, with f0 on the right. The reader sets f0, and the store sets f2 at step 100 and f5 when it has finished."),
    (Part::CardReader, "Card reader", "A magnetic card holds the 100 steps. As it passes, it is read in RUN and written in W/PRGM."),
    (Part::Arithmetic, "Arithmetic and registers", "Seven registers, each a loop of 56 bits that moves one place to the right in every bit time, and an adder that is one bit wide."),
    (Part::Digits, "Digit numbers", "They travel with their digits. Digit 13 is a number's sign, 12 to 3 its mantissa, and 2 to 0 its exponent. The selected ones are orange, and P marks the pointer's."),
    (Part::Adder, "The adder", "It adds or subtracts one pair of bits in each bit time, and keeps the carry for the next pair. All arithmetic is done here."),
    (Part::Sum, "Sum bits", "The bits that the adder has made of this digit so far, newest on the left. After four bit times they are its sum, in binary."),
    (Part::Correction, "Decimal correction", "Four bits count to 16, but a digit must carry at 10. So a sum over 9 has 6 added, and a difference that borrowed has 6 taken away. The rule is modelled, not its gates."),
    (Part::Decoder, "Display decoder", "It turns each digit of A into segments as it passes, unless B blanks it, and sends them on DA to DE. The rule is modelled, not its gates."),
    (Part::Drivers, "LED drivers", "Two chips that switch the LEDs' current. Only their behaviour is modelled, as inferred from the lines that feed them; their insides and their pulses of current are not."),
    (Part::Cathodes, "Cathode driver", "It switches on one of the 15 positions at a time: the sign, and then from the right to the left."),
    (Part::Anodes, "Anode driver", "It lights the segments, a to g, of whichever position is switched on. They arrive over four bit times."),
    (Part::Leds, "LEDs", "Fifteen positions of seven segments and a point. The decimal point takes a position of its own."),
    (Part::LitNow, "Lit now", "Only one digit is lit at any moment. Those that this scan has already lit are drawn dim."),
    (Part::AsSeen, "What the eye sees", "The last whole scan. There is one in every word, thousands in a second, so the digits all seem lit."),
];
