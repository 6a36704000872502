//! The notation and its errors.

use cordic35_chipset::{RomImage, Word};
use cordic35_microcode::{Disassembler, Symbols, assemble_text, assemble_with};

fn word_at(source: &str, linear: usize) -> u16 {
    let program = assemble_text("t.asm", source).unwrap_or_else(|error| panic!("{error}"));
    program.image().words()[linear].bits()
}

#[test]
fn every_word_survives_disassembly() {
    let image = RomImage::new(Word::all().collect()).unwrap();
    let source = Disassembler::new(&image, Default::default()).source(&Symbols::default());
    assert_eq!(assemble_text("t.asm", &source).unwrap().image(), &image);
}

#[test]
fn spelling_is_free() {
    for (source, word) in [
        ("M ->C", 0o1250),
        ("0-c-1->c [s]", 0o376),
        ("if a[xs] >=1", 0o1172),
        ("if s3 # 1", 0o324),
        ("IF S3=0 ; note", 0o324),
        ("0 -> p", 0o14),
        ("p+1->p", 0o74),
        ("then go to @17", 0o77),
        ("return: jsb Return", 1),
        ("1 -> s[K + 1]\n.equ K, 2", 0o304),
        ("k .equ 9\nload constant k", 0o1130),
        (".ifdef k\nreturn\n.else\n.word @1777\n.endif", 0o1777),
    ] {
        assert_eq!(word_at(source, 0), word, "{source}");
    }
}

#[test]
fn labels_are_local_to_a_rom_only_after_a_rom_directive() {
    let local = ".rom 0\nx: select rom go to x\n.rom 1\nreturn\nx: go to x\n.rom 0\ngo to x";
    assert_eq!(
        [0, 1, 0o401].map(|at| word_at(local, at)),
        [0o220, 0o3, 0o7]
    );
    let global = format!("select rom go to x\n{}x: jsb x", "return\n".repeat(256));
    assert_eq!([0, 0o401].map(|at| word_at(&global, at)), [0o220, 0o5]);
}

#[test]
fn errors_give_line_column_and_cause() {
    let overflow = format!(".rom 1\n{}", "return\n".repeat(300));
    for (source, expected) in [
        (
            "go to far\n.rom 1\nfar: return",
            "1:7: the branch leaves ROM 0",
        ),
        (
            ".rom 1\njsb low\n.rom 0\nlow: return",
            "2:5: the branch leaves ROM 1",
        ),
        (&overflow, "258:1: ROM 1 overflows"),
        (
            "select rom go to x\n.rom 1\nx: return",
            "1:18: `select rom` in ROM 0 goes on at offset @001",
        ),
        (
            "return\n.org 0\nreturn",
            "3:1: address 0000 is already filled by t.asm:1",
        ),
        (
            "x: return\nX: return",
            "2:1: the label `X` is already defined",
        ),
        (
            "loop: go to lop",
            "1:13: `lop` is not defined; did you mean `loop`?",
        ),
        (
            "  retrun",
            "1:3: `retrun` is not an instruction; did you mean `return`?",
        ),
        ("0 -> a[q]", "1:8: `q` is not a field"),
        ("16 -> p", "1:1: 16 is outside 0 to 15"),
        (
            ".include \"t.asm\"",
            "1:10: cannot include `t.asm`: the includes form a cycle",
        ),
    ] {
        let error = assemble_text("t.asm", source).unwrap_err();
        assert_eq!(error.diagnostics().len(), 1, "{error}");
        assert!(
            error.to_string().starts_with(&format!("t.asm:{expected}")),
            "{error}"
        );
    }
    assert_eq!(
        assemble_text("t.asm", "go to a\nwhat\n99 -> p")
            .unwrap_err()
            .diagnostics()
            .len(),
        3
    );
}

#[test]
fn words_remember_their_file_line_and_comment() {
    let program = assemble_with("roms/main.asm", "return\n.include \"more.asm\"", |_| {
        Ok("\nend: return ; done".into())
    })
    .unwrap();
    let origin = program
        .origin(program.symbols().address("END").unwrap())
        .unwrap();
    assert_eq!(program.sources()[origin.file].name, "roms/more.asm");
    assert_eq!((origin.line, origin.comment.as_str()), (2, "done"));
}

#[test]
fn includes_cannot_pass_their_limit_with_the_last_file() {
    let comments = format!(";{}\n", "x".repeat(1023)).repeat(3000);
    let assemble = |source| assemble_with("main.asm", source, |_| Ok(comments.clone()));
    assert!(assemble("return\n.include \"a\"").is_ok());
    for source in [
        "return\n.include \"a\"\n.include \"b\"",
        "return\n.include \"a\"\n.include \"a\"",
    ] {
        let error = assemble(source).unwrap_err().to_string();
        assert!(error.starts_with("main.asm:3:") && error.contains("4 MiB in all"));
    }
}

#[test]
fn a_repeat_has_a_limit() {
    let repeat = |times| assemble_text("r.asm", &format!("return\n.rept {times}\n.endr"));
    assert!(repeat(4096).is_ok());
    assert!(
        repeat(4097)
            .unwrap_err()
            .to_string()
            .contains("outside 0 to 4096")
    );
}
