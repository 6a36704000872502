//! The parts of the chips' state, under the names that expressions, traces and vectors share.

use std::fmt;

use cordic35_chipset::{Register, Registers, State};

const STATUS_BITS: u8 = 12;
const MOST_DATA_REGISTERS: u8 = 30;

/// A named value: a part of the [`State`], or something that identifies the running instruction.
///
/// It prints as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Part {
    /// The word time.
    Word,
    /// Where the instruction stands.
    Address,
    /// The ROM of that address.
    Rom,
    /// The offset of that address in its ROM.
    Offset,
    /// The instruction's ten bits.
    Opcode,
    /// A register of the arithmetic chip, by its index in [`Registers::NAMES`].
    Register(u8),
    /// The pointer.
    Pointer,
    /// All the status bits.
    Status,
    /// One status bit.
    StatusBit(u8),
    /// The carry.
    Carry,
    /// Whether the display is enabled.
    Display,
    /// The offset that `return` goes to.
    Return,
    /// The code of the last key scanned.
    KeyBuffer,
    /// The ROM that the next fetch comes from. It differs from `Rom` after a delayed select.
    EnabledRom,
    /// The number of the selected storage register.
    DataAddress,
    /// A storage register.
    Data(u8),
    /// The HP-65's eight flags.
    Flags,
    /// The step in the HP-65's buffer.
    Buffer,
    /// The place of the HP-65's main program.
    MainPointer,
    /// The place of its running subroutine, or else of its main program.
    ActivePointer,
}

impl Part {
    /// The state of a board that has `data_registers` storage registers, apart from its ROM address.
    pub fn of_state(data_registers: u8) -> impl Iterator<Item = Self> {
        let control = [
            Self::Pointer,
            Self::Status,
            Self::Carry,
            Self::Display,
            Self::Return,
            Self::KeyBuffer,
        ];
        (0..Registers::NAMES.len() as u8)
            .map(Self::Register)
            .chain(control)
            .chain((data_registers > 0).then_some(Self::DataAddress))
            .chain((0..data_registers).map(Self::Data))
    }

    /// The parts of the HP-65's program store and flags, which [`Part::of_state`] leaves out.
    pub const OF_PROGRAM_UNIT: [Self; 4] = [
        Self::Flags,
        Self::Buffer,
        Self::MainPointer,
        Self::ActivePointer,
    ];

    /// Each status bit.
    pub fn status_bits() -> impl Iterator<Item = Self> {
        (0..STATUS_BITS).map(Self::StatusBit)
    }

    /// The part that has this name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        // `r01` is `r1`.
        let name = match name
            .split_at_checked(1)
            .map(|(letter, rest)| (letter, rest.parse::<u8>()))
        {
            Some((letter, Ok(number))) => format!("{letter}{number}"),
            _ => name,
        };
        [
            Self::Word,
            Self::Address,
            Self::Rom,
            Self::Offset,
            Self::Opcode,
        ]
        .into_iter()
        .chain(Self::of_state(MOST_DATA_REGISTERS))
        .chain(Self::status_bits())
        .chain(Self::OF_PROGRAM_UNIT)
        .find(|part| part.to_string() == name)
    }

    /// Whether it is in the [`State`]. The others tell which instruction ran.
    pub fn is_state(self) -> bool {
        self > Self::Opcode
    }

    /// Whether it is a register of 14 digits.
    pub fn is_register(self) -> bool {
        matches!(self, Self::Register(_) | Self::Data(_))
    }

    /// The part that holds this one, and the bit at which this one starts there.
    pub fn within(self) -> Option<(Self, u32)> {
        match self {
            Self::Rom => Some((Self::Address, 8)),
            Self::Offset => Some((Self::Address, 0)),
            Self::StatusBit(bit) => Some((Self::Status, bit.into())),
            _ => None,
        }
    }

    /// Its width.
    pub fn bits(self) -> u32 {
        match self {
            Self::Word => 64,
            Self::Register(_) | Self::Data(_) => 56,
            Self::Address | Self::Status => 12,
            Self::Opcode => 10,
            Self::Offset | Self::Return | Self::DataAddress | Self::Flags => 8,
            Self::MainPointer | Self::ActivePointer => 7,
            Self::KeyBuffer | Self::Buffer => 6,
            Self::Rom | Self::EnabledRom | Self::Pointer => 4,
            Self::StatusBit(_) | Self::Carry | Self::Display => 1,
        }
    }

    /// The radix that it is written in. Addresses and codes are octal, as in every listing.
    pub fn radix(self) -> u32 {
        match self {
            Self::Address
            | Self::Offset
            | Self::Opcode
            | Self::Return
            | Self::KeyBuffer
            | Self::Buffer => 8,
            Self::Register(_) | Self::Data(_) | Self::Status | Self::Flags => 16,
            _ => 10,
        }
    }

    /// A value of this part as text, in its radix and with its leading zeros.
    pub fn spell(self, value: u64) -> String {
        match self.radix() {
            8 => format!("{value:00$o}", self.bits().div_ceil(3).max(3) as usize),
            16 => format!("{value:00$x}", self.bits().div_ceil(4) as usize),
            _ => value.to_string(),
        }
    }

    /// Its bits, or `None` if `state` does not have it.
    pub fn read(self, state: &State) -> Option<u64> {
        Some(match self {
            Self::Word | Self::Address | Self::Rom | Self::Offset | Self::Opcode => return None,
            Self::Register(index) => state.registers.all().get(usize::from(index))?.bits(),
            Self::Pointer => state.pointer.into(),
            Self::Status => state.status.into(),
            Self::StatusBit(bit) => (state.status.checked_shr(bit.into())? & 1).into(),
            Self::Carry => state.carry.into(),
            Self::Display => state.display_on.into(),
            Self::Return => state.return_offset.into(),
            Self::KeyBuffer => state.key_buffer.into(),
            Self::EnabledRom => state.rom.into(),
            Self::DataAddress => state.data_address.into(),
            Self::Data(index) => state.data.get(usize::from(index))?.bits(),
            Self::Flags => state.program.as_ref()?.flags.into(),
            Self::Buffer => state.program.as_ref()?.store.buffer.into(),
            Self::MainPointer => state.program.as_ref()?.store.main_pointer.into(),
            Self::ActivePointer => state.program.as_ref()?.store.active_pointer().into(),
        })
    }

    /// Sets its bits. `None`, with nothing changed, if they do not fit or it cannot be set.
    pub(crate) fn write(self, state: &mut State, bits: u64) -> Option<()> {
        (u128::from(bits) >> self.bits() == 0).then_some(())?;
        match self {
            Self::Register(index) => {
                let mut registers = state.registers.all();
                registers[usize::from(index)] = Register::new(bits);
                state.registers = registers.into();
            }
            Self::Data(index) => *state.data.get_mut(usize::from(index))? = Register::new(bits),
            Self::StatusBit(bit) => {
                state.status = state.status & !(1 << bit) | (bits as u16) << bit;
            }
            Self::Pointer => state.pointer = bits as u8,
            Self::Carry => state.carry = bits == 1,
            Self::Display => state.display_on = bits == 1,
            Self::Return => state.return_offset = bits as u8,
            _ => return None,
        }
        Some(())
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::Word => "word",
            Self::Address => "address",
            Self::Rom => "rom",
            Self::Offset => "offset",
            Self::Opcode => "opcode",
            Self::Register(index) => Registers::NAMES[usize::from(index)],
            Self::Pointer => "p",
            Self::Status => "status",
            Self::StatusBit(bit) => return write!(f, "s{bit}"),
            Self::Carry => "carry",
            Self::Display => "display",
            Self::Return => "return",
            Self::KeyBuffer => "key_buffer",
            Self::EnabledRom => "enabled_rom",
            Self::DataAddress => "data_address",
            Self::Data(index) => return write!(f, "r{index}"),
            Self::Flags => "flags",
            Self::Buffer => "buffer",
            Self::MainPointer => "main_pointer",
            Self::ActivePointer => "active_pointer",
        })
    }
}
