//! Writing an image in each format.

use cordic35_chipset::{Address, Board, RomImage, Word};

use crate::dump::{FORMAT_NOTE, coe, intel_hex, listing, table};
use crate::{Disassembler, Format, KnownRom, Symbols, load_bytes};

/// The contents of a file that holds `image`.
///
/// A list of words that could be read two ways starts with a comment that names its format.
pub fn export(image: &RomImage, format: Format) -> Vec<u8> {
    let each = |line: &dyn Fn(Address, Word) -> String| {
        image
            .iter()
            .map(|(address, word)| line(address, word))
            .collect::<String>()
    };
    let raw = |split: fn(u16) -> [u8; 2]| {
        image
            .words()
            .iter()
            .flat_map(|word| split(word.bits()))
            .collect()
    };
    let noted = |text: &str| format!("{FORMAT_NOTE} {format}\n{text}");
    let unambiguous = |text: String| match load_bytes("", text.as_bytes(), None) {
        Ok(program) if program.image() == image => text,
        _ => noted(&text),
    };
    let hexadecimal = || each(&|_, word| format!("{:03X}\n", word.bits()));
    let depth = image.words().len();
    let text = match format {
        Format::RawLittleEndian => return raw(u16::to_le_bytes),
        Format::RawBigEndian => return raw(u16::to_be_bytes),
        Format::Source => Disassembler::new(image, board_of(image)).source(&Symbols::default()),
        Format::Octal => each(&|address, word| format!("{address}:{word}\n")),
        Format::Sparse => unambiguous(each(&|address, word| {
            // The last word stays, to show how many ROMs there are.
            let needed = word != Word::NO_OPERATION || address.linear() + 1 == depth;
            if needed {
                format!("{address}:{word}\n")
            } else {
                String::new()
            }
        })),
        Format::OctalHex => unambiguous(each(&|address, word| {
            format!(
                "{:02o}{:03o}:{:03x}\n",
                address.rom(),
                address.offset(),
                word.bits()
            )
        })),
        Format::OctalLines => unambiguous(each(&|_, word| format!("{word}\n"))),
        Format::Readmemh => unambiguous(hexadecimal()),
        Format::Readmemb => each(&|_, word| format!("{:010b}\n", word.bits())),
        Format::DecimalBytes => {
            let bytes = each(&|address, word| {
                let [high, low] = word.bits().to_be_bytes();
                let end = if address.offset() % 16 == 15 {
                    '\n'
                } else {
                    ' '
                };
                format!("{high} {low:3}{end}")
            });
            // Without the note, the first release could take up to four ROMs for hexadecimal words.
            if image.rom_count() <= 4 {
                noted(&bytes)
            } else {
                unambiguous(bytes)
            }
        }
        Format::IntelHex => intel_hex::write_words(image),
        Format::IntelHexBytes => intel_hex::write_bytes(image),
        Format::Coe => coe::write(image),
        Format::Columns => each(&|address, word| format!("{address} {word}\n")),
        Format::Table => table::write(image),
        Format::Listing => listing::write(image, board_of(image)),
        Format::Mif => format!(
            "WIDTH=10;\nDEPTH={depth};\n\nADDRESS_RADIX=OCT;\nDATA_RADIX=OCT;\n\nCONTENT BEGIN\n{}END;\n",
            each(&|address, word| format!("    {address} : {word};\n"))
        ),
        Format::Lattice => format!(
            "#Format=Hex\n#Depth={depth}\n#Width=10\n#AddrRadix=3\n#DataRadix=3\n#Data\n{}",
            hexadecimal()
        ),
    };
    text.into_bytes()
}

/// The board by which instructions are named: the later one where the image is plainly for it.
fn board_of(image: &RomImage) -> Board {
    let needs_groups = image.rom_count() > Board::default().max_roms();
    let known = KnownRom::nearest(image).and_then(|set| set.known.board);
    known
        .or(needs_groups.then_some(Board::HP55))
        .unwrap_or_default()
}
