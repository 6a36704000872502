//! Files that cannot be decoded, and what is said of them.

use std::io::{Cursor, Read, Write, sink};

use cordic35_calculator::Setup;
use cordic35_capture::{Options, Preset, Recording, SeenWords};
use flate2::Compression;
use flate2::write::GzEncoder;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::analyser::{Analyser, BUS};
use crate::files::Format;
use crate::{ROWS, assert_says, cases, saved};

#[track_caller]
fn refusal(bytes: impl Into<Vec<u8>>) -> String {
    let result = Recording::from_bytes("f", bytes.into(), &Options::default());
    result.err().expect("a refusal").to_string()
}

fn sound(format: Format) -> Vec<u8> {
    saved(&Analyser::on(&BUS).record(&ROWS[..24]), format)
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// An archive with one member changed, and its checksum right again.
fn with_member(archive: &[u8], name: &str, change: impl Fn(&mut Vec<u8>)) -> Vec<u8> {
    let mut old = ZipArchive::new(Cursor::new(archive)).unwrap();
    let mut new = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..old.len() {
        let mut member = old.by_index(index).unwrap();
        if member.name() == name {
            let mut bytes = Vec::new();
            member.read_to_end(&mut bytes).unwrap();
            change(&mut bytes);
            new.start_file(name, SimpleFileOptions::default()).unwrap();
            new.write_all(&bytes).unwrap();
        } else {
            new.raw_copy_file(member).unwrap();
        }
    }
    new.finish().unwrap().into_inner()
}

#[test]
fn a_cut_or_damaged_archive_is_named() {
    for whole in [
        sound(Format::Dsl),
        sound(Format::Sr),
        gzipped(&sound(Format::Vcd)),
    ] {
        assert_says(&refusal(&whole[..whole.len() / 2]), "truncated or damaged");
    }
    for mut bytes in [sound(Format::Sr), gzipped(&sound(Format::Vcd))] {
        let middle = bytes.len() / 2;
        bytes[middle] ^= 0x10;
        assert_says(&refusal(bytes), "damaged");
    }
}

#[test]
fn a_bomb_is_refused() {
    for (format, name) in [(Format::Sr, "logic-1-1"), (Format::Dsl, "L-1/0")] {
        let bomb = with_member(&sound(format), name, |bytes| *bytes = vec![0; 33 << 20]);
        assert_says(&refusal(bomb), "ZIP bomb");
    }
    assert_says(
        &refusal(gzipped(&[b'0'; 2 << 20])),
        "f:1: the line is longer than the limit",
    );
}

#[test]
fn a_low_rate_is_named_in_every_format() {
    for rate in [10_000, 100_000, 250_000, 500_000] {
        let capture = Analyser {
            rate,
            ..Analyser::on(&BUS)
        }
        .record(&ROWS[..200]);
        for format in Format::ALL
            .into_iter()
            .filter(|format| rate > 10_000 || !matches!(format, Format::SaleaeCsv))
        {
            assert_says(&refusal(saved(&capture, format)), "too low");
        }
    }
}

#[test]
fn lines_that_cannot_be_told_are_listed() {
    let capture = Analyser::on(&["IA", "IS", "WS", "CLOCK", "DA"]).record(&ROWS[..60]);
    let message = refusal(saved(&capture, Format::Sr));
    assert_says(&message, "no channel is SYNC or START");
    assert_says(&message, "CLOCK  steady pulses at 176.7 kHz");
    assert_says(&message, "DA     always low");

    let mut rows = ROWS[..60].to_vec();
    rows.iter_mut().for_each(|row| row[3] = row[2] ^ 1 << 50);
    let mut capture = Analyser::on(&["SYNC", "IA", "IS", "WS"]).record(&rows);
    capture.labels = ["a", "b", "c", "d"].map(str::to_owned).into();
    let message = refusal(saved(&capture, Format::Sr));
    assert_says(&message, "IS could be c or d");
    assert_says(&message, "b  looks like IA");
}

#[test]
fn a_fault_in_text_is_placed_on_its_line() {
    let header = "$scope module m $end\n$var wire 1 ! SYNC $end\n$enddefinitions $end\n";
    for (text, expected) in [
        ("", "f: the file is empty"),
        (
            "Time [s],a,b\nn/a,0,1\n0.2,1,1\n",
            "f:2: `n/a` is not a time",
        ),
        ("Dear Sir,\n", "f: this is not a DSView"),
        ("Time [s],a,b\n0.1,0,1\n0.2,1\n", "f:3: the row has 2 cells"),
        (
            "Time [s],a,b\n0.1,0,1\n0.3,1,1\n0.2,1,0\n",
            "f:4: `0.2` is not a time after",
        ),
        (
            "a,b\n0,1\n0,1\n0,1\n0,7\n",
            "f:5: `7` in column 2 is not a level",
        ),
        (
            "$scope module m $end\n$var wire",
            "f:2: the file is truncated",
        ),
        (&format!("{header}#5\n1!\n#4\n"), "f:6: time goes back"),
        (
            &format!("{header}#5\n1!\nb10"),
            "f:6: the dump is truncated",
        ),
    ] {
        assert_says(&refusal(text), expected);
    }
}

#[test]
fn a_wrong_preset_is_refused_with_its_line() {
    for (text, expected) in [
        ("Preset(version: 2)", "p:1: format version 2 is newer"),
        (
            "Preset(version: 1,\nearly: {\"BDC\": 1})",
            "p:2: no line is called BDC",
        ),
        (
            "Preset(version: 1,\nignored_bits: {\"IA\": [56]})",
            "p:2: IA is given 56",
        ),
        (
            "Preset(version: 1,\nearly: {\"CLOCK\": 1})",
            "p:2: CLOCK is not compared",
        ),
        ("Preset(version: 1,\nlate: {})", "late"),
    ] {
        assert_says(
            &Preset::from_ron("p", text).unwrap_err().to_string(),
            expected,
        );
    }
}

/// Where to cut, whether within the first few hundred bytes, how many bytes, and what to put there.
type Edit = (Index, bool, usize, &'static str);

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    let pieces: &[&str] = &[
        "",
        "0",
        "1",
        "9",
        "#",
        "$",
        ",",
        ";",
        ".",
        "e",
        "x",
        " ",
        "\n",
        "\"",
        "é",
        "-",
        "=",
        " $end ",
        "[7:0]",
        "b1x ",
        "e308",
        "99999999",
        "18446744073709551615",
    ];
    let edit = (any::<Index>(), any::<bool>(), 0..4_usize, select(pieces));
    proptest::collection::vec(edit, 1..6)
}

fn damage(bytes: &mut Vec<u8>, edits: &[Edit]) {
    for &(place, is_early, cut, piece) in edits {
        let at = place.index(bytes.len().min(if is_early { 400 } else { usize::MAX }));
        bytes.splice(at..(at + cut).min(bytes.len()), piece.bytes());
    }
}

#[track_caller]
fn assert_verdict_or_refusal(bytes: Vec<u8>) {
    let setup = Setup::bundled();
    match Recording::from_bytes("f", bytes, &Options::default()) {
        Ok(recording) => {
            let verdict = recording.check(&setup).unwrap();
            assert!(verdict.words > 0 || verdict.failure.is_some());
            recording.write_trace(&mut sink()).unwrap();
            // These may refuse a capture that has lost a line.
            _ = recording.write_listing(&setup, &mut sink());
            _ = SeenWords::default().add(&recording, &setup);
        }
        Err(error) => assert!(error.file.starts_with('f') && !error.cause.is_empty()),
    }
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn a_damaged_file_gets_a_verdict_or_a_refusal(format in select(&Format::ALL), edits in edits()) {
        let mut bytes = sound(format);
        damage(&mut bytes, &edits);
        assert_verdict_or_refusal(bytes);
    }

    /// Checksums would hide such damage from the parsers behind them.
    #[test]
    fn so_does_an_archive_that_was_packed_after_the_damage(
        (format, member) in select(&[(Format::Dsl, "header"), (Format::Sr, "metadata"), (Format::Sr, "logic-1-1")]),
        edits in edits(),
    ) {
        assert_verdict_or_refusal(with_member(&sound(format), member, |bytes| damage(bytes, &edits)));
    }

    #[test]
    fn a_damaged_preset_is_read_or_refused_by_name(edits in edits()) {
        let mut bytes = include_bytes!("../samples/preset-v1.ron").to_vec();
        damage(&mut bytes, &edits);
        if let Err(error) = Preset::from_ron("p", &String::from_utf8_lossy(&bytes)) {
            prop_assert_eq!(error.file, "p");
        }
    }
}
