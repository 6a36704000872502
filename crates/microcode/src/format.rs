//! The forms in which microcode is stored.

use std::fmt;
use std::str::FromStr;

/// A way of writing down ROM contents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `0010:1321`
    Octal,
    /// As `Octal`, with words left out. Never guessed, as a damaged dump looks the same.
    Sparse,
    /// `01001:3cf`
    OctalHex,
    /// One octal word a line.
    OctalLines,
    /// Text for Verilog's `$readmemh`.
    Readmemh,
    /// Text for Verilog's `$readmemb`.
    Readmemb,
    /// Intel HEX, high byte first.
    IntelHex,
    /// Altera's memory initialisation file.
    Mif,
    /// Lattice's memory file.
    Lattice,
    /// Each word's high and low byte in decimal.
    DecimalBytes,
    /// 16-bit words, low byte first.
    RawLittleEndian,
    /// 16-bit words, high byte first.
    RawBigEndian,
    /// Microcode source.
    Source,
    /// Intel HEX whose addresses count bytes, as EPROM programmers and `objcopy` take it.
    IntelHexBytes,
    /// Xilinx's coefficient file.
    Coe,
    /// `0010 1321`, in any radix.
    Columns,
    /// A table inside source code of any language. It is written as an array in C.
    Table,
    /// An assembler's listing.
    Listing,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Octal,
        Self::Sparse,
        Self::OctalHex,
        Self::OctalLines,
        Self::Readmemh,
        Self::Readmemb,
        Self::IntelHex,
        Self::Mif,
        Self::Lattice,
        Self::DecimalBytes,
        Self::RawLittleEndian,
        Self::RawBigEndian,
        Self::Source,
        Self::IntelHexBytes,
        Self::Coe,
        Self::Columns,
        Self::Table,
        Self::Listing,
    ];

    /// The name by which a user chooses it, such as `intel-hex`.
    pub const fn name(self) -> &'static str {
        self.name_and_description().0
    }

    /// A few words that tell the format from the others.
    pub const fn description(self) -> &'static str {
        self.name_and_description().1
    }

    const fn name_and_description(self) -> (&'static str, &'static str) {
        match self {
            Self::Octal => ("octal", "octal address:word lines"),
            Self::Sparse => ("sparse", "octal address:word lines, empty words left out"),
            Self::OctalHex => ("octal-hex", "octal ROM and offset, hexadecimal word"),
            Self::OctalLines => ("octal-lines", "one octal word a line"),
            Self::Readmemh => ("readmemh", "hexadecimal words for Verilog's $readmemh"),
            Self::Readmemb => ("readmemb", "binary words for Verilog's $readmemb"),
            Self::IntelHex => ("intel-hex", "Intel HEX"),
            Self::Mif => ("mif", "Altera MIF"),
            Self::Lattice => ("lattice", "Lattice memory file"),
            Self::DecimalBytes => ("decimal-bytes", "decimal high and low bytes"),
            Self::RawLittleEndian => ("raw-le", "raw 16-bit words, low byte first"),
            Self::RawBigEndian => ("raw-be", "raw 16-bit words, high byte first"),
            Self::Source => ("source", "microcode source"),
            Self::IntelHexBytes => ("intel-hex-bytes", "Intel HEX with byte addresses"),
            Self::Coe => ("coe", "Xilinx coefficient file"),
            Self::Columns => ("columns", "columns of address and word"),
            Self::Table => ("table", "a table in source code"),
            Self::Listing => ("listing", "assembler listing"),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that no [`Format`] has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the ROM formats are {}", Format::ALL.iter().map(|format| format.name()).collect::<Vec<_>>().join(", "))]
#[non_exhaustive]
pub struct UnknownFormat;

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        let named = |format: &Self| format.name().eq_ignore_ascii_case(name);
        Self::ALL.iter().copied().find(named).ok_or(UnknownFormat)
    }
}
