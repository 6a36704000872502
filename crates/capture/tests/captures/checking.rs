//! Our chips beside captures of sound machines and of faulty ones.

use cordic35_calculator::{Model, Setup};
use cordic35_capture::{SeenWords, Verdict};
use cordic35_chipset::{
    BitEngine, Contacts, Engine, Instruction, KeyCode, Lines, Register, RomImage, State, Word,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::analyser::{Analyser, BUS, Row, line, row};
use crate::files::Format;
use crate::{ROWS, WORDS, assert_says, cases, read, run};

fn check(rows: &[Row], lines: &[&'static str], setup: &Setup) -> Verdict {
    let analyser = Analyser {
        rate: 1_000_000,
        ..Analyser::on(lines)
    };
    read(&analyser.record(rows), Format::SaleaeCsv)
        .check(setup)
        .unwrap()
}

#[track_caller]
fn report(rows: &[Row], lines: &[&'static str]) -> String {
    let failure = check(rows, lines, &Setup::bundled())
        .failure
        .expect("a failure");
    format!("{}\n{}", failure.headline, failure.details)
}

/// The line of a report that names the chips.
fn suspects(report: &str) -> &str {
    report
        .lines()
        .find_map(|line| line.strip_prefix("  points to  "))
        .unwrap()
}

fn fetched(word: usize) -> Instruction {
    Instruction::decode(Word::new((ROWS[word][line("IS")] >> 45) as u16).unwrap())
}

/// A run in which the state is changed once, before the first word after `from` that `applies` to.
fn tampered(from: u64, applies: fn(&State) -> bool, change: fn(&mut State)) -> (Vec<Row>, usize) {
    let mut when = None;
    let mut rows = run(
        Setup::bundled().bit_calculator().engine().clone(),
        |board| {
            let mut state = board.state();
            if when.is_none() && board.words() >= from && applies(&state) {
                change(&mut state);
                when = Some(board.words() as usize);
                board.set_state(state);
            }
        },
    );
    // Setting a state loses what the arithmetic chip's output latches held.
    let when = when.unwrap();
    rows[when][line("BCD")] |= ROWS[when][line("BCD")] & 1;
    let resumes = (when..)
        .find(|&word| matches!(fetched(word - 1), Instruction::Arithmetic(..)))
        .unwrap();
    (when..resumes).for_each(|word| rows[word][line("CARRY")] = ROWS[word][line("CARRY")]);
    rows[resumes][line("CARRY")] |= ROWS[resumes][line("CARRY")] & 1;
    (rows, when)
}

proptest! {
    #![proptest_config(cases(32))]

    #[test]
    fn a_sound_machine_passes_from_any_word_on_any_lines(
        first in 0..WORDS - 100,
        program in subsequence(&["IA", "IS"], 1..=2),
        others in subsequence(&Lines::NAMES[3..], 0..=9),
    ) {
        let verdict = check(&ROWS[first..], &[vec!["SYNC"], program, others].concat(), &Setup::bundled());
        prop_assert_eq!(verdict.failure, None);
        prop_assert!(verdict.words as usize >= WORDS - first - 2, "{}", verdict.summary);
    }

    /// Whatever is unknown must never be compared, on any board.
    #[test]
    fn any_program_passes_from_any_state(
        model in select(&["hp35", "hp45", "hp70", "hp55"]),
        words in vec(0..1024_u16, 4096),
        registers in vec(any::<u64>(), 37),
        (status, pointer, offset, key) in (0..4096_u16, 0..16_u8, any::<u8>(), 0..8_u8),
        lines in subsequence(&["WS", "CARRY", "BCD", "DA", "DB", "DC", "DD", "DE"], 3..=8),
    ) {
        let model = Model::builtin(model).unwrap();
        let size = 256 * usize::from(model.board().max_roms());
        // Most jumps become arithmetic, so that the program does not soon settle into a loop.
        let words = words[..size].iter().map(|&bits| Word::new(if bits % 2 == 1 && bits % 7 > 0 { bits - 1 } else { bits }).unwrap());
        let image = RomImage::new(words.collect()).unwrap();
        let mut state = State::power_on(model.board(), model.data_registers());
        let mut registers = registers.into_iter().map(Register::new);
        state.registers = [(); 7].map(|()| registers.next().unwrap()).into();
        state.data.fill_with(|| registers.next().unwrap());
        (state.status, state.pointer, state.next_offset) = (status, pointer, offset);
        let mut board = BitEngine::new(image.clone(), state);
        let contacts = |word: usize| KeyCode::new(8 * key + 3).filter(|_| word % 50 < 20).into_iter().collect::<Contacts>();
        let rows: Vec<_> = (0..300).map(|word| row(&mut board, contacts(word))).collect();

        let lines = [&BUS[..3], &lines].concat();
        let mut options = cordic35_capture::Options::default();
        options.mappings = lines.iter().map(|line| format!("{line}={line}").parse().unwrap()).collect();
        let bytes = crate::saved(&Analyser { rate: 1_000_000, ..Analyser::on(&lines) }.record(&rows[10..]), Format::SaleaeCsv);
        let recording = cordic35_capture::Recording::from_bytes("f", bytes, &options).unwrap();
        let verdict = recording.check(&Setup::new(Some(image.into()), Some(model)).unwrap()).unwrap();
        prop_assert_eq!(verdict.failure, None);
    }

    #[test]
    fn one_wrong_bit_is_found_where_it_is(
        word in 500..700_usize,
        name in select(&Lines::NAMES[1..11]),
        bit_time in 0..56_u32,
    ) {
        let mut rows = ROWS[..720].to_vec();
        rows[word][line(name)] ^= 1 << bit_time;
        assert_says(&report(&rows, &Lines::NAMES), &format!("word {word}, bit time b{bit_time}: {name} is"));
    }
}

#[test]
fn a_wrong_rom_word_points_to_its_rom_even_in_mid_run() {
    let setup = Setup::bundled();
    let mut board = setup.word_calculator().engine().clone();
    (0..180).for_each(|_| _ = board.step_word());
    let before = board.state();
    board.step_word();
    let address = board.state().fetched_from(&before);
    let mut rows = ROWS[..200].to_vec();
    let sent = rows[180][line("IA")];
    rows.iter_mut()
        .filter(|row| row[line("IA")] == sent)
        .for_each(|row| row[line("IS")] ^= 1 << 53);
    for first in 176..=180 {
        let report = report(&rows[first..], &BUS);
        let word = rows[first..].iter().position(|row| row[line("IA")] == sent);
        assert_says(
            &report,
            &format!("word {}, bit time b53: IS", word.unwrap()),
        );
        assert!(
            suspects(&report).starts_with(&format!("ROM {}, at address {address}", address.rom())),
            "{report}"
        );
    }
}

#[test]
fn a_wrong_branch_points_to_the_chip_that_the_lines_convict() {
    let is_branch_on_sum = |state: &State| {
        matches!(state.executing(), Instruction::Branch(_)) && state.carry && state.status & 1 == 0
    };
    let (rows, word) = tampered(560, is_branch_on_sum, |state| state.carry = false);
    let with_carry = report(&rows, &BUS);
    assert_says(&with_carry, &format!("word {word}, bit time b"));
    assert_eq!(suspects(&with_carry), "the control and timing chip (C&T)");
    assert_eq!(
        suspects(&report(&rows, &["SYNC", "IA", "IS", "WS", "BCD"])),
        "the arithmetic and register chip (A&R) or the control and timing chip (C&T)"
    );
    assert_says(&report(&rows, &["SYNC", "IA"]), "IS was not recorded");
    assert_says(&report(&rows, &["SYNC", "IS"]), "IA was not read");
}

#[test]
fn a_lost_digit_or_pointer_points_to_its_chip() {
    let (rows, _) = tampered(
        560,
        |_| true,
        |state| {
            state.registers.a = state
                .registers
                .a
                .with_digit(7, 9 - state.registers.a.digit(7));
        },
    );
    assert_eq!(
        suspects(&report(&rows, &BUS)),
        "the arithmetic and register chip (A&R)"
    );

    let uses_pointer =
        |state: &State| state.executing().field() == Some(cordic35_chipset::Field::Pointer);
    let (rows, word) = tampered(560, uses_pointer, |state| state.pointer ^= 1);
    let report = report(&rows, &BUS);
    assert_says(&report, &format!("word {word}, "));
    assert_eq!(suspects(&report), "the control and timing chip (C&T)");
}

#[test]
fn a_line_that_is_dead_or_dies_is_a_failure() {
    for name in Lines::NAMES {
        for from in [0, 300] {
            let mut rows = ROWS.clone();
            rows[from..].iter_mut().for_each(|row| row[line(name)] = 0);
            let report = report(&rows, &Lines::NAMES);
            assert_says(report.lines().next().unwrap(), name);
        }
    }
}

#[test]
fn a_check_that_compares_nothing_fails() {
    assert_says(&report(&ROWS, &Lines::NAMES[6..]), "nothing was compared");
}

#[test]
fn captures_merge_into_one_rom_and_disputes_are_left_out() {
    let setup = Setup::bundled();
    let mut seen = SeenWords::default();
    let mut add = |rows: &[Row]| {
        seen.add(&read(&Analyser::on(&BUS).record(rows), Format::Sr), &setup)
            .unwrap();
        seen.clone()
    };
    let (first, both) = (add(&ROWS[..200]).words(), add(&ROWS[300..]).words());
    assert!(both.len() > first.len() + 50);
    assert!(
        both.iter()
            .all(|(&address, &word)| setup.image().word(address) == Some(word))
    );

    let mut other = ROWS[..200].to_vec();
    other[0][line("IS")] ^= 1 << 54;
    let seen = add(&other);
    assert_eq!(
        (seen.disputed().len(), seen.words().len()),
        (1, both.len() - 1)
    );
    assert_says(&seen.to_string(), "# 0000 in dispute");
}
