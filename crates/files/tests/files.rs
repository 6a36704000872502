//! Files as people save them, and as they should be written.

use cordic35_files::{
    OutputFile, Patcher, SizeLimit, TextLines, decode_text, from_ron, from_versioned_ron,
    read_text, text_cell, unmarked_cell, write_atomically, write_new_files,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde::Deserialize;

#[derive(Debug, Deserialize, PartialEq)]
#[serde(deny_unknown_fields)]
struct Sample {
    version: u32,
    name: Option<String>,
}

fn encodings(text: &str) -> [Vec<u8>; 6] {
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    [
        text.into(),
        marked.clone().into(),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(35), ..ProptestConfig::default() })]

    #[test]
    fn every_encoding_and_line_ending_reads_alike(body in "[a-z0-9 π√\n]{0,60}") {
        let clean = format!("#{body}\n");
        for ending in ["\n", "\r\n", "\r"] {
            for bytes in encodings(&clean.replace('\n', ending)) {
                prop_assert_eq!(&decode_text("sample", &bytes)?, &clean);
            }
        }
    }

    #[test]
    fn a_patch_changes_its_span_alone(before in "[a-zπ√😀\r\n]{0,20}", after in "[a-zπ😀\r\n]{0,20}") {
        let text = |word: &str| format!("#{before}\n{word}\n{after}");
        for (old, new) in encodings(&text("0√")).into_iter().zip(encodings(&text("1"))) {
            let mut lines = TextLines::new("sample", &old[..], SizeLimit::kib(1))?;
            let line = std::iter::from_fn(|| lines.next_saved()).flatten().find(|line| line.text() == "0√").unwrap();
            let mut patcher = Patcher::new(&old[..], Vec::new())?;
            patcher.replace(line.offset..line.offset_of("0√".len()), "1")?;
            prop_assert_eq!(patcher.finish()?, new);
        }
    }

    #[test]
    fn a_text_cell_opens_no_formula_and_reads_back(text in "[-+=@'\"0-9. a-e]{0,8}") {
        let cell = text_cell(&text);
        prop_assert!(!cell.starts_with(['-', '+', '=', '@']) && cell.parse::<f64>().is_err());
        prop_assert_eq!(unmarked_cell(&cell), &text);
    }

    #[test]
    fn any_bytes_give_clean_text_or_a_line_number(bytes: Vec<u8>) {
        match decode_text("sample", &bytes) {
            Ok(text) => prop_assert!(!text.contains(['\r', '\0'])),
            Err(error) => prop_assert!(error.line.is_some()),
        }
    }
}

#[test]
fn an_endless_line_is_refused() {
    let mut lines = TextLines::new("pipe", std::io::repeat(b'1'), SizeLimit::kib(4)).unwrap();
    let error = lines.next().unwrap().unwrap_err();
    assert_eq!(
        error.to_string(),
        "pipe:1: the line is longer than the limit of 4 KiB"
    );
    assert!(lines.next().is_none());
}

#[test]
fn a_file_is_read_up_to_its_limit_and_no_further() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("big");
    write_atomically(&path, &[b'x'; 1024]).unwrap();
    assert_eq!(read_text(&path, SizeLimit::kib(1)).unwrap().len(), 1025);
    write_atomically(&path, &[b'x'; 1025]).unwrap();
    assert!(
        read_text(&path, SizeLimit::kib(1))
            .unwrap_err()
            .cause
            .contains("1 KiB")
    );
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn an_unfinished_output_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file");
    write_atomically(&path, b"old").unwrap();
    std::io::Write::write_all(&mut OutputFile::create(&path).unwrap(), &[0; 100_000]).unwrap();
    assert_eq!(std::fs::read(&path).unwrap(), b"old");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn new_files_are_written_all_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let files = |names: [&str; 2]| names.map(|name| (folder.path().join(name), &b"text"[..]));
    // The first file stands where the second needs a folder.
    write_new_files(&files(["a/b/first", "a/b/first/second"])).unwrap_err();
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
    write_new_files(&files(["a/first", "a/b/second"])).unwrap();
    write_new_files(&files(["third", "a/b/second"])).unwrap_err();
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_mounted_reader_stands_in_for_the_file_system() {
    cordic35_files::mount(|path| match path.to_str() {
        Some("kept") => Ok(b"text".to_vec()),
        _ => Err(std::io::ErrorKind::NotFound.into()),
    });
    assert_eq!(
        read_text("kept".as_ref(), SizeLimit::kib(1)).unwrap(),
        "text\n"
    );
    assert!(!cordic35_files::exists("Cargo.toml".as_ref()));
}

#[cfg(unix)]
#[test]
fn writing_through_a_link_keeps_the_link() {
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    std::fs::write(&file, "old").unwrap();
    std::os::unix::fs::symlink(&file, &link).unwrap();
    write_atomically(&link, b"new").unwrap();
    assert!(link.is_symlink());
    assert_eq!(std::fs::read(&file).unwrap(), b"new");
}

#[test]
fn a_newer_file_is_called_newer_whatever_else_it_holds() {
    let text = "Sample(\n version: 2,\n shape: Round(3),\n)";
    let error = from_versioned_ron::<Sample>("s.ron", text, 1).unwrap_err();
    assert_eq!(error.line, Some(2));
    assert!(error.cause.contains("newer"), "{error}");
    let current = from_versioned_ron::<Sample>("s.ron", "(version: 1, name: \"π\")", 1);
    assert_eq!(
        current,
        Ok(Sample {
            version: 1,
            name: Some("π".into())
        })
    );
}

#[test]
fn a_legacy_code_page_passes_in_comments_only() {
    let read = |bytes: &[u8]| from_ron::<Sample>("s.ron", &decode_text("s.ron", bytes).unwrap());
    assert!(read(b"// caf\xe9\n(version: 1)").is_ok());
    assert_eq!(
        read(b"(version: 1,\nname: \"caf\xe9\")").unwrap_err().line,
        Some(2)
    );
}

#[test]
fn an_error_prints_no_control_character_of_the_users() {
    let error = cordic35_files::InputError::new("f", "not \u{1b}[2J\u{7}").at_line(3);
    assert_eq!(error.to_string(), "f:3: not \u{fffd}[2J\u{fffd}");
}
