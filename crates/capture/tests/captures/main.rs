//! Captures of our own firmware, made by a simulated analyser.

mod analyser;
mod campaign;
mod checking;
mod decoding;
mod files;
mod machines;
mod refusals;
mod verdicts;

use std::io::Cursor;
use std::sync::LazyLock;

use cordic35_calculator::{Setup, parse_script};
use cordic35_capture::{Options, Recording};
use cordic35_chipset::{BitEngine, Contacts, Engine};
use proptest::test_runner::{Config, RngSeed};

use self::analyser::{Row, row};
use self::files::{Capture, Format};

const WORDS: usize = 900;

/// The firmware from power-on, with `2 sqrt` pressed.
static ROWS: LazyLock<Vec<Row>> =
    LazyLock::new(|| run(Setup::bundled().bit_calculator().engine().clone(), |_| ()));

/// Presses `2 sqrt`. `tamper` may change the chips before each word.
fn run(mut board: BitEngine, mut tamper: impl FnMut(&mut BitEngine)) -> Vec<Row> {
    let keys = parse_script(Setup::bundled().model(), "2 sqrt").unwrap();
    let word = |_| {
        let contacts = match board.words() {
            200..260 => keys[..1].iter().copied().collect(),
            380..440 => keys[1..].iter().copied().collect(),
            _ => Contacts::OPEN,
        };
        tamper(&mut board);
        row(&mut board, contacts)
    };
    (0..WORDS).map(word).collect()
}

fn cases(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(35),
        failure_persistence: None,
        max_shrink_iters: 64,
        ..Config::default()
    }
}

fn saved(capture: &Capture, format: Format) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    capture.save(format, &mut file).unwrap();
    file.into_inner()
}

#[track_caller]
fn read(capture: &Capture, format: Format) -> Recording {
    let recording = Recording::from_bytes("f", saved(capture, format), &Options::default());
    recording.unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn assert_says(text: &str, expected: &str) {
    assert!(text.contains(expected), "no {expected:?} in\n{text}");
}
