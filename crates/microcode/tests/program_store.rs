//! The HP-65's instructions in source.

use cordic35_chipset::{Board, RomImage, Word};
use cordic35_microcode::{Disassembler, Symbols, assemble_with};

fn assemble(source: &str) -> RomImage {
    let program = assemble_with("test.asm", source, |_: &str| Err(String::new()));
    program.unwrap().image().clone()
}

#[test]
fn each_mnemonic_has_its_word() {
    let cases = [
        ("1 -> f0", 0o0040),
        ("1 -> F7", 0o1640),
        ("0 -> f5", 0o1340),
        (".equ DONE, 5\n0 -> f[DONE]", 0o1340),
        ("buffer -> rom address", 0o0100),
        ("memory insert", 0o0200),
        ("mark and search", 0o0400),
        ("memory delete", 0o0600),
        ("search for label", 0o1200),
        ("pointer advance", 0o1400),
        ("memory initialize", 0o1600),
        ("memory full -> a", 0o0170),
    ];
    for (source, bits) in cases {
        assert_eq!(assemble(source).words()[0].bits(), bits, "{source}");
    }
}

#[test]
fn every_word_survives_disassembly_and_only_the_hp65_names_these() {
    let image = RomImage::new(Word::all().collect()).unwrap();
    for board in [Board::HP55, Board::HP65] {
        let source = Disassembler::new(&image, board).source(&Symbols::default());
        assert_eq!(assemble(&source), image);
        assert_eq!(source.contains("pointer advance"), board.program_store);
    }
}

#[test]
fn their_words_are_still_free_for_macros() {
    let source = ".macro search label\ngo to label\n.endm\nsearch mark\nmark: return";
    assert_eq!(assemble(source), assemble("go to 1\nreturn"));
}
