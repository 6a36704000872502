//! State logs and vectors, for designs that do not have our buses.

use std::collections::HashSet;

use cordic35_calculator::{Model, Script, Setup};
use cordic35_chipset::{BitEngine, Engine, Instruction, Register, RomImage, State, Word};
use cordic35_files::InputError;
use cordic35_harness::trace::{self, Diff, DiffOptions, Stimulus};
use cordic35_harness::vectors::{Format, Vectors};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

/// The cells of a row of our log, by name.
type Cells<'a> = &'a dyn Fn(&str) -> String;

fn our_log() -> String {
    let (setup, mut log) = (Setup::bundled(), Vec::new());
    let script = Script::parse(setup.model(), "7").unwrap();
    trace::write(
        &setup,
        &Stimulus::of_script(&setup, &script, None),
        trace::Format::State,
        &mut log,
    )
    .unwrap();
    String::from_utf8(log).unwrap()
}

/// Our log written again, a line for each row, as a design might.
fn design_log(header: &str, row: impl Fn(Cells<'_>) -> String) -> String {
    let log = our_log();
    let rows: Vec<Vec<_>> = log.lines().map(|line| line.split('\t').collect()).collect();
    let line = |cells: &Vec<&str>| {
        row(&|name| cells[rows[0].iter().position(|known| *known == name).unwrap()].to_owned())
            + "\n"
    };
    format!(
        "{header}\n{}",
        rows[1..].iter().map(line).collect::<String>()
    )
}

fn diff(ours: &str, theirs: &str, maps: &str, before: bool) -> Result<Diff, InputError> {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["ours", "theirs"].map(|name| folder.path().join(name));
    std::fs::write(&paths[0], ours).unwrap();
    std::fs::write(&paths[1], theirs).unwrap();
    let mut options = DiffOptions::default();
    options.columns = maps
        .split_whitespace()
        .map(|map| map.parse().unwrap())
        .collect();
    options.before = before;
    trace::diff(&paths[0], &paths[1], &options)
}

fn number(digits: &str, radix: u32) -> u64 {
    u64::from_str_radix(digits, radix).unwrap()
}

#[test]
fn logs_of_every_layout_agree_and_a_wrong_digit_is_named() {
    type Layout = (
        &'static str,
        &'static str,
        &'static str,
        fn(Cells<'_>) -> String,
    );
    let layouts: [Layout; 8] = [
        ("C,P,text", "", "c p", |cell| {
            format!("{},{},\"a, b\"", cell("c"), cell("p"))
        }),
        (
            "VCD info: a dump\n# pc[7:0] reg_c",
            "offset=pc[7:0]:hex c=reg_c",
            "offset c",
            |cell| format!("{:02x}  0x{}", number(&cell("address"), 8) & 255, cell("c")),
        ),
        ("Running a test", "", "c p s0", |cell| {
            format!(
                "t=5 c={} p={:>2} s0={}",
                cell("c"),
                cell("p"),
                number(&cell("status"), 16) & 1
            )
        }),
        ("", "", "c status", |cell| {
            format!(
                "C: {}, status: {:012b}",
                cell("c"),
                number(&cell("status"), 16)
            )
        }),
        ("", "c=x", "address c carry", |cell| {
            let (address, carry) = (number(&cell("address"), 8), cell("carry") == "1");
            format!(
                r#"{{"address":{address},"x":"{}","carry":{carry}}}"#,
                cell("c")
            )
        }),
        (
            "",
            "address=1:hex opcode=2 carry=c",
            "address opcode c carry",
            |cell| {
                let address = number(&cell("address"), 8);
                let [opcode, text, c, carry] = ["opcode", "instruction", "c", "carry"].map(cell);
                format!(
                    "{:x}:{:02x}: {opcode} {text} C:{c} c:{carry}",
                    address >> 8,
                    address & 255
                )
            },
        ),
        ("A log with no names", "p=1 c=2", "c p", |cell| {
            format!("{} {}", cell("p"), cell("c"))
        }),
        ("word\tc\tcarry", "carry=-", "c", |cell| {
            format!("{}\t{}\t1", cell("word"), cell("c"))
        }),
    ];
    let ours = our_log();
    for (header, maps, columns, row) in layouts {
        let log = design_log(header, row) + "tb.v:9: $finish called at 5\n";
        let agreed = diff(&ours, &log, maps, false).unwrap();
        assert_eq!(agreed.difference, None, "{log}");
        let compared = format!(
            "{} words, an instruction each, on {columns}\n",
            ours.lines().count() - 1
        );
        assert!(
            agreed.compared.starts_with(&compared),
            "{}",
            agreed.compared
        );
        for wrong in ["07000000100000", "07000000x00000"] {
            let differed = diff(&ours, &log.replace("07000000000000", wrong), maps, false).unwrap();
            let difference = differed.difference.unwrap();
            assert!(
                difference.contains("register c differs, first in digit 5"),
                "{difference}"
            );
        }
    }
}

#[test]
fn a_log_of_the_state_before_each_instruction_needs_saying() {
    let previous = std::cell::RefCell::new("0".to_owned());
    let log = design_log("address c", |cell| {
        format!("{} {}", cell("address"), previous.replace(cell("c")))
    });
    assert!(
        diff(&our_log(), &log, "", false)
            .unwrap()
            .difference
            .unwrap()
            .contains("give the option `before`")
    );
    assert_eq!(diff(&our_log(), &log, "", true).unwrap().difference, None);
}

#[test]
fn a_log_that_is_short_or_shares_nothing_does_not_agree() {
    let ours = our_log();
    for (log, maps) in [
        ("c\n0\n".to_owned(), ""),
        ("c\n".to_owned(), ""),
        ("word c\n999999 0\n".to_owned(), ""),
        (design_log("word", |cell| cell("word")), ""),
        (design_log("c", |_| "-".to_owned()), ""),
        (design_log("c p", |cell| format!("{} ?", cell("c"))), ""),
        (design_log("c", |cell| cell("c")), "a=missing"),
        (
            design_log("word c", |cell| {
                format!("{} {}", cell("word").replace("20", "#"), cell("c"))
            }),
            "",
        ),
    ] {
        assert!(
            !diff(&ours, &log, maps, false).is_ok_and(|diff| diff.difference.is_none()),
            "{log:.60}"
        );
    }
}

#[test]
fn the_sample_log_is_still_read() {
    let sample = include_str!("samples/state-log.tsv");
    let diff = diff(sample, sample, "", false).unwrap();
    assert_eq!(diff.difference, None);
    assert!(
        diff.compared
            .ends_with("on address opcode a b c d e f m p status carry display return key_buffer")
    );
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(35), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_damaged_log_is_compared_or_refused(
        edits in vec((any::<Index>(), "[0-9a-fxz'=:,{}\"#é \t\n-]{0,3}"), 1..6),
        maps in select(&["", "address=2:hex", "c=6 p=-", "s3=carry:bin"]),
    ) {
        let sample = include_str!("samples/state-log.tsv");
        let mut log: Vec<char> = sample.chars().collect();
        for (place, piece) in edits {
            let at = place.index(log.len());
            log.splice(at..=at, piece.chars());
        }
        match diff(sample, &String::from_iter(log), maps, false) {
            Ok(diff) => prop_assert!(diff.difference.is_some() || !diff.compared.starts_with("0 ")),
            Err(error) => prop_assert!(error.file.ends_with("theirs"), "{error}"),
        }
    }
}

fn vectors(model: &str, seed: u64, per_word: u32, format: Format) -> String {
    let mut vectors = Vectors::new(&Model::builtin(model).unwrap(), seed);
    vectors.per_word = per_word;
    let mut text = Vec::new();
    vectors.write(format, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

/// The state that a vector describes, and the address in it.
fn state(model: &Model, fields: &Value) -> (State, u64) {
    let digits = |name: &str, radix| number(fields[name].as_str().unwrap(), radix);
    let small = |name: &str| fields[name].as_u64().map(|value| value as u8);
    let (mut state, address) = (
        State::power_on(model.board(), model.data_registers()),
        digits("address", 8),
    );
    state.registers = ["a", "b", "c", "d", "e", "f", "m"]
        .map(|name| Register::new(digits(name, 16)))
        .into();
    for (index, register) in state.data.iter_mut().enumerate() {
        *register = Register::new(digits(&format!("r{index}"), 16));
    }
    state.rom = small("enabled_rom").unwrap_or((address >> 8) as u8);
    state.next_offset = (address as u8).wrapping_add(1);
    state.status = digits("status", 16) as u16;
    state.return_offset = digits("return", 8) as u8;
    state.key_buffer = digits("key_buffer", 8) as u8;
    state.pointer = small("p").unwrap();
    state.data_address = small("data_address").unwrap_or(0);
    (state.carry, state.display_on) = (small("carry") == Some(1), small("display") == Some(1));
    (state, address)
}

#[test]
fn the_bit_serial_chips_agree_with_a_vector_for_every_word() {
    for name in ["hp35", "hp45", "hp55"] {
        let model = Model::builtin(name).unwrap();
        let blank = RomImage::new(vec![
            Word::default();
            256 * usize::from(model.board().max_roms())
        ])
        .unwrap();
        let mut words = HashSet::new();
        for line in vectors(name, 1, 2, Format::JsonLines).lines() {
            let case: Value = serde_json::from_str(line).unwrap();
            let (mut before, _) = state(&model, &case["before"]);
            before.instruction =
                Word::new(number(case["opcode"].as_str().unwrap(), 8) as u16).unwrap();
            if let select @ Instruction::SelectRom(_) = before.executing() {
                before.rom = select.rom_after(before.rom);
            }
            words.insert(before.instruction);
            let mut board = BitEngine::new(blank.clone(), before.clone());
            board.step_word();
            let next = board.state().fetched_from(&before).linear() as u64;
            assert_eq!(
                (board.state(), next),
                state(&model, &case["after"]),
                "{line}"
            );
        }
        assert_eq!(words.len(), 1024);
    }
}

#[test]
fn both_formats_hold_the_same_cases_and_the_seed_chooses_them() {
    let (json, memory) = (
        vectors("hp35", 7, 1, Format::JsonLines),
        vectors("hp35", 7, 1, Format::Readmemh),
    );
    assert!(
        memory.contains("reg [899:0] vectors [0:1023];"),
        "{memory:.400}"
    );
    for (object, wide) in json
        .lines()
        .zip(memory.lines().filter(|line| !line.starts_with("//")))
    {
        let case: Value = serde_json::from_str(object).unwrap();
        let fields: Vec<_> = wide.split('_').collect();
        assert_eq!(4 * fields.concat().len(), 900);
        assert_eq!(
            number(fields[14], 16),
            number(case["opcode"].as_str().unwrap(), 8)
        );
        assert_eq!(
            [fields[3], fields[18]],
            [&case["before"]["c"], &case["after"]["c"]].map(|c| c.as_str().unwrap())
        );
    }
    assert_eq!(json, vectors("hp35", 7, 1, Format::JsonLines));
    assert_ne!(json, vectors("hp35", 8, 1, Format::JsonLines));
}
