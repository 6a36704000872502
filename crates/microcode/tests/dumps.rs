//! Every format reads back, and damage is refused.

use cordic35_chipset::{RomImage, Word};
use cordic35_microcode::{Format, export, load_bytes};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn image(words: impl IntoIterator<Item = u16>) -> RomImage {
    RomImage::new(
        words
            .into_iter()
            .map(|bits| Word::new(bits).unwrap())
            .collect(),
    )
    .unwrap()
}

fn sample() -> RomImage {
    image((1..=512).map(|n| n * 37 % 1024))
}

fn text(format: Format) -> String {
    String::from_utf8(export(&sample(), format)).unwrap()
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    load_bytes("f", bytes.as_ref(), None)
        .unwrap_err()
        .to_string()
}

fn is_raw(format: Format) -> bool {
    matches!(format, Format::RawLittleEndian | Format::RawBigEndian)
}

#[test]
fn every_format_is_recognised_also_as_windows_saves_it() {
    for &format in Format::ALL
        .iter()
        .filter(|&&format| format != Format::Sparse)
    {
        let mut files = vec![export(&sample(), format)];
        if !is_raw(format) {
            let text = text(format).replace('\n', "\r\n");
            files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            files.push(
                format!("\u{feff}{text}")
                    .encode_utf16()
                    .flat_map(u16::to_le_bytes)
                    .collect(),
            );
        }
        for file in files {
            let program = load_bytes("f", &file, None).unwrap();
            assert_eq!((program.format(), program.image()), (format, &sample()));
        }
    }
}

#[test]
fn a_cut_file_is_refused_in_every_format() {
    for &format in Format::ALL
        .iter()
        .filter(|format| !matches!(format, Format::Sparse | Format::Source))
    {
        let file = export(&sample(), format);
        let start = file.len() * 3 / 4;
        for end in (start..start + 20).chain([file.len() - 3]) {
            let error = refusal(&file[..end]);
            assert!(
                error.contains("truncated"),
                "{format} cut at {end}: {error}"
            );
        }
    }
}

#[test]
fn refusals_give_line_and_cause() {
    for (format, from, to, expected) in [
        (
            Format::Octal,
            "0001:0112",
            "0001:2112",
            "f:2: the word at address 0001 has more than ten bits",
        ),
        (
            Format::Octal,
            "0001:",
            "0000:",
            "f:2: address 0000 is given twice, first on line 1",
        ),
        (
            Format::Octal,
            "0001:0112\n",
            "",
            "f:2: words are missing from address 0001",
        ),
        (
            Format::OctalLines,
            "0112",
            "0119",
            "f:2: `0119` is not an octal number",
        ),
        (
            Format::Readmemh,
            "04A",
            "44A",
            "f:2: the word at address 0001 has more than ten bits",
        ),
        (Format::IntelHex, "004A", "004B", "f:2: bad checksum"),
        (
            Format::Mif,
            "0001 :",
            "1000 :",
            "f:520: there are 513 words",
        ),
    ] {
        let error = refusal(text(format).replacen(from, to, 1));
        assert!(error.starts_with(expected), "{error}");
    }
    assert!(refusal("").contains("empty") && refusal("# nothing\n").contains("empty"));
}

#[test]
fn a_file_with_two_readings_asks_for_its_format() {
    for (file, format, bits) in [
        ("123\n".repeat(256).into_bytes(), Format::Readmemh, 0x123),
        ([1, 2].repeat(256), Format::RawBigEndian, 0x102),
    ] {
        assert!(refusal(&file).contains("choose the format"));
        assert_eq!(
            load_bytes("f", &file, Some(format)).unwrap().image(),
            &image([bits; 256])
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(35), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn every_export_reads_back(words in prop::collection::vec(0..1024_u16, 1..600), mask in prop::sample::select(vec![0, 3, 0o77, 0o1777])) {
        let image = image(words.iter().map(|bits| bits & mask));
        for &format in Format::ALL {
            let program = load_bytes("f", &export(&image, format), is_raw(format).then_some(format));
            prop_assert_eq!(program.map(|it| it.image() == &image).map_err(|it| it.to_string()), Ok(true));
        }
    }

    #[test]
    fn damage_ends_in_an_image_or_a_named_fault(edits in prop::collection::vec((0..400_usize, any::<u8>()), 1..6)) {
        for &format in Format::ALL {
            let mut file = export(&sample(), format);
            for &(place, byte) in &edits {
                file[place] = byte;
            }
            if let Err(error) = load_bytes("f", &file, None) {
                prop_assert!(error.to_string().starts_with("f:"));
            }
        }
    }
}
