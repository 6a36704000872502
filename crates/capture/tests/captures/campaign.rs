//! Random captures of sound and faulty machines, and whether each gets a verdict that can be trusted.
//!
//! `CORDIC35_CAMPAIGN=5000` runs so many cases, and `CORDIC35_CAMPAIGN=17..18` those with these seeds.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::LazyLock;

use cordic35_calculator::{Model, Setup, parse_script};
use cordic35_capture::{Failure, Options, Verdict};
use cordic35_chipset::{Address, Contacts, Lines, RomImage, State};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::analyser::{Analyser, BIT_RATE, BUS, Row, line};
use crate::files::{Capture, Format};
use crate::machines::{Fault, Machine, random_program, random_state};
use crate::saved;

const SHORT_RUN: Range<u64> = 0..120;
const EDGE_WORDS: usize = 3;

static FIRMWARE: LazyLock<Setup> = LazyLock::new(Setup::bundled);

fn pick<T: Copy>(random: &mut Pcg64Mcg, choices: &[T]) -> T {
    choices[random.random_range(0..choices.len())]
}

/// What a machine does while it is recorded.
struct Session {
    setup: Setup,
    power_on: State,
    /// How many words of reset are recorded. With none, the recording begins in mid-run.
    reset_words: usize,
    /// The words that are recorded, counted from word 0.
    words: Range<usize>,
    /// A digit is pressed at word 200, and a function at word 330.
    keys: Vec<Contacts>,
}

impl Session {
    fn random(random: &mut Pcg64Mcg) -> Self {
        let is_firmware = random.random_bool(0.5);
        let reset_words = pick(random, &[0, 0, 0, 0, 0, 212, 60, 30, 12, 12]);
        let (setup, keys) = if is_firmware {
            let (digit, function) = (
                random.random_range(1..10),
                pick(random, &["sqrt", "sin", "ln", "1/x", "exp"]),
            );
            let keys = parse_script(FIRMWARE.model(), &format!("{digit} {function}")).unwrap();
            (
                FIRMWARE.clone(),
                keys.into_iter()
                    .map(|key| [key].into_iter().collect())
                    .collect(),
            )
        } else {
            let image = random_program(random);
            (
                Setup::new(Some(image.into()), Model::builtin("hp35")).unwrap(),
                Vec::new(),
            )
        };
        let first = if reset_words > 0 {
            0
        } else {
            random.random_range(1..if is_firmware { 600 } else { 60 })
        };
        Self {
            setup,
            power_on: random_state(random),
            reset_words,
            words: first..first + random.random_range(if is_firmware { 100..240 } else { 90..130 }),
            keys,
        }
    }

    fn image(&self) -> &RomImage {
        self.setup.image()
    }

    fn contacts(&self, word: usize) -> Contacts {
        let held = [200..260, 330..390]
            .into_iter()
            .zip(&self.keys)
            .find(|(words, _)| words.contains(&word));
        held.map_or(Contacts::OPEN, |(_, &contacts)| contacts)
    }

    /// The recorded words of reset, and the machine in the first recorded word after them.
    fn begin(&self, fault: Option<Fault>) -> (Vec<Row>, Machine) {
        let mut machine = Machine::new(self.image(), self.power_on.clone());
        if let Some(fault) = fault {
            machine = machine.with_fault(self.image(), fault);
        }
        let reset = machine.reset(self.reset_words);
        (0..self.words.start).for_each(|word| _ = machine.step(self.contacts(word)));
        (reset, machine)
    }

    /// Each recorded word after reset, and the address that it fetches.
    fn run(&self, mut machine: Machine) -> (Vec<Row>, Vec<Address>) {
        let step = |word| {
            let before = machine.state();
            let row = machine.step(self.contacts(word));
            (row, machine.state().fetched_from(&before))
        };
        self.words.clone().map(step).unzip()
    }

    /// Whether `rows`, which `machine` went on to send, differ on `lines` from those of every sound
    /// machine that is tried: in the same state, with C cleared, and with all registers cleared.
    fn is_faulty(&self, rows: &[Row], mut machine: Machine, lines: &[&str]) -> bool {
        // The words at the two ends may not be recorded whole.
        let first = self.words.start + EDGE_WORDS;
        (self.words.start..first).for_each(|word| _ = machine.step(self.contacts(word)));
        [0..0, 2..3, 0..7].into_iter().all(|cleared| {
            let mut sound = machine.repaired(self.image(), cleared);
            let mut words = (first..).zip(&rows[EDGE_WORDS..rows.len() - EDGE_WORDS]);
            words.any(|(word, row)| {
                let sent = sound.step(self.contacts(word));
                // A new machine's output latches are empty, which shows in its first word.
                word > first && lines.iter().any(|name| sent[line(name)] != row[line(name)])
            })
        })
    }
}

fn random_analyser(random: &mut Pcg64Mcg, format: Format) -> Analyser {
    let mut lines = BUS.to_vec();
    // Most repairers probe all six lines.
    if random.random_bool(0.3) {
        lines.retain(|line| ["SYNC", "IA", "IS"].contains(line) || random.random_bool(0.5));
    }
    match random.random_range(0..10) {
        0 => lines[0] = "START",
        1 | 2 => lines.push("START"),
        3 if format.has_names() => lines.extend(&Lines::NAMES[6..]),
        _ => {}
    }
    lines.extend(
        random
            .random_bool(0.5)
            .then(|| pick(random, &["CLOCK", "CPH1"])),
    );
    let samples_per_bit: f64 = random.random_range(4.0..20.0);
    Analyser {
        rate: (samples_per_bit * BIT_RATE / 1000.0).ceil() as u64 * 1000,
        pulse: random.random_range(0.15..0.3)..random.random_range(0.72..0.85),
        drift: random.random_range(0.0..0.05),
        jitter: random.random_range(0.0..0.05),
        drop_outs: pick(random, &[0.0, 0.01, 0.05]),
        glitches: random
            .random_bool(0.3)
            .then(|| (random.random_range(10..50), 1)),
        late: random.random_range(0..56),
        seed: random.random(),
        ..Analyser::on(&lines)
    }
}

#[derive(Clone, Copy, Debug)]
enum LineFault {
    Dead,
    StuckHigh,
    Inverted,
}

#[derive(Clone, Copy, Debug)]
enum Flaw {
    Chip(Fault),
    Line(&'static str, LineFault),
}

impl Flaw {
    /// `fetched` are the addresses that a sound machine fetches while it is recorded.
    fn random(random: &mut Pcg64Mcg, fetched: &[Address], lines: &[&'static str]) -> Self {
        let (address, bit, level) = (
            pick(random, fetched),
            random.random_range(0..10),
            random.random(),
        );
        match random.random_range(0..10) {
            0 | 1 => Self::Chip(Fault::RomBit(address, bit)),
            2 => Self::Chip(Fault::RomOutput(address.rom(), bit, level)),
            3 => Self::Chip(Fault::DeadRom(address.rom())),
            4 | 5 => Self::Chip(Fault::RegisterBit(
                random.random_range(0..4),
                random.random_range(0..56),
                level,
            )),
            6 => Self::Chip(Fault::AddressCounts),
            _ => Self::Line(
                pick(random, lines),
                pick(
                    random,
                    &[LineFault::Dead, LineFault::StuckHigh, LineFault::Inverted],
                ),
            ),
        }
    }

    /// Whether a failure names the faulty part. A line's fault may be the probe's, so no chip may be
    /// blamed for it alone.
    fn is_named_by(self, failure: &Failure) -> bool {
        let named = match failure.suspects.as_slice() {
            [] => failure
                .headline
                .split_once("cannot tell")
                .unwrap()
                .1
                .to_owned(),
            suspects => suspects.join(" or "),
        };
        let names_rom = |rom: u8| {
            ["a ROM", "enabled ROM", "other ROM", &format!("ROM {rom}")]
                .iter()
                .any(|name| named.contains(name))
        };
        match self {
            Self::Chip(Fault::RomBit(address, _)) => names_rom(address.rom()),
            Self::Chip(Fault::RomOutput(rom, ..) | Fault::DeadRom(rom)) => names_rom(rom),
            Self::Chip(Fault::RegisterBit(..)) => named.contains("A&R"),
            Self::Chip(Fault::AddressCounts) => named.contains("C&T"),
            Self::Line(line, _) if failure.suspects.is_empty() => {
                named.contains(&format!("{line} is"))
            }
            Self::Line(line, _) => {
                named.contains("probe") && failure.headline.contains(&format!("{line} is"))
            }
        }
    }
}

struct Case {
    session: Session,
    format: Format,
    analyser: Analyser,
    flaw: Option<Flaw>,
    capture: Capture,
}

impl Case {
    /// Odd seeds have a fault, which is drawn again until it reaches a probed line.
    fn new(seed: u64) -> Self {
        let random = &mut Pcg64Mcg::seed_from_u64(seed);
        // CSV is slow to write and to read, so its kinds share a third of the cases.
        let (csv, others): (Vec<_>, Vec<_>) = (Format::ALL.into_iter().chain(Format::DIALECTS))
            .partition(|format| format!("{format:?}").ends_with("Csv"));
        let formats = if random.random_ratio(1, 3) {
            csv
        } else {
            others
        };
        let format = pick(random, &formats);
        let (session, analyser) = (Session::random(random), random_analyser(random, format));
        let probed = analyser.probes.iter().map(|&(_, name)| name);
        let lines: Vec<_> = probed.filter(|name| Lines::NAMES.contains(name)).collect();
        let is_faulty =
            |rows: &[Row], machine: &Machine| session.is_faulty(rows, machine.clone(), &lines);
        let (reset, machine) = session.begin(None);
        let (sound, fetched) = session.run(machine.clone());
        let (mut flaw, mut rows) = (None, [reset, sound.clone()].concat());
        while seed % 2 == 1 && flaw.is_none() {
            flaw = Some(Flaw::random(random, &fetched, &lines)).filter(|&flaw| match flaw {
                // Without a name, a channel with a faulty line is just one that is not connected.
                Flaw::Line(..) if !format.has_names() => false,
                Flaw::Line(name, LineFault::Dead) => {
                    let mut dead = sound.clone();
                    dead.iter_mut().for_each(|row| row[line(name)] = 0);
                    is_faulty(&dead, &machine)
                }
                Flaw::Line(..) => true,
                Flaw::Chip(fault) => {
                    let (reset, machine) = session.begin(Some(fault));
                    let faulty = session.run(machine.clone()).0;
                    let shows = is_faulty(&faulty, &machine);
                    if shows {
                        rows = [reset, faulty].concat();
                    }
                    shows
                }
            });
        }
        let mut capture = analyser.record(&rows);
        capture.deflates = false;
        if let Some(Flaw::Line(name, fault)) = flaw {
            let channel = 1
                << analyser
                    .probes
                    .iter()
                    .position(|&(_, probed)| probed == name)
                    .unwrap();
            for (levels, _) in &mut capture.runs {
                *levels = match fault {
                    LineFault::Dead => *levels & !channel,
                    LineFault::StuckHigh => *levels | channel,
                    LineFault::Inverted => *levels ^ channel,
                };
            }
        }
        Self {
            session,
            format,
            analyser,
            flaw,
            capture,
        }
    }

    fn verdict(&self) -> Verdict {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, saved(&self.capture, self.format)).unwrap();
        Verdict::on_file(
            file.path(),
            &Options::default(),
            &self.session.setup,
            |_, _| (),
        )
        .unwrap()
    }

    fn outcome(&self, verdict: &Verdict) -> Outcome {
        let is_fast = self.analyser.rate >= 2_000_000;
        match (self.flaw, &verdict.failure) {
            (None, None) if is_fast => Outcome::SoundPassesAt2Mhz,
            (None, None) => Outcome::SoundPassesBelow2Mhz,
            (None, Some(failure)) if !failure.suspects.is_empty() => Outcome::SoundIsBlamed,
            (None, Some(_)) if is_fast => Outcome::SoundIsUndecidedAt2Mhz,
            (None, Some(_)) => Outcome::SoundIsUndecidedBelow2Mhz,
            (Some(Flaw::Chip(Fault::RegisterBit(..))), None) if self.session.reset_words == 0 => {
                Outcome::FaultHidesInUnknownState
            }
            (Some(Flaw::Line(name, LineFault::Dead)), None)
                if name.starts_with('D') && verdict.summary.contains("too little is known") =>
            {
                Outcome::FaultHidesInUnknownState
            }
            (Some(_), None) => Outcome::FaultPasses,
            (Some(flaw), Some(failure)) if flaw.is_named_by(failure) => Outcome::FaultIsNamed,
            (Some(_), Some(failure))
                if failure.suspects.is_empty() && !failure.headline.contains("a probe") =>
            {
                Outcome::FaultIsUndecided
            }
            (Some(_), Some(_)) => Outcome::FaultIsMisnamed,
        }
    }
}

/// "Undecided" is a verdict of "cannot tell" that names no part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    SoundPassesAt2Mhz,
    SoundIsUndecidedAt2Mhz,
    SoundPassesBelow2Mhz,
    SoundIsUndecidedBelow2Mhz,
    SoundIsBlamed,
    FaultIsNamed,
    FaultIsUndecided,
    FaultIsMisnamed,
    /// A fault passes that alters only values which the capture never reveals.
    FaultHidesInUnknownState,
    FaultPasses,
}

fn seeds() -> Range<u64> {
    let Ok(text) = std::env::var("CORDIC35_CAMPAIGN") else {
        return SHORT_RUN;
    };
    let (first, end) = text.split_once("..").unwrap_or(("0", &text));
    let number = |text: &str| {
        text.parse()
            .expect("CORDIC35_CAMPAIGN is a count, or FIRST..END")
    };
    number(first)..number(end)
}

#[test]
fn no_fault_passes_and_no_sound_chip_is_blamed() {
    use Outcome::*;
    let mut counts = BTreeMap::<_, u64>::new();
    for seed in seeds() {
        let case = Case::new(seed);
        let verdict = case.verdict();
        let outcome = case.outcome(&verdict);
        *counts.entry(outcome).or_default() += 1;
        if ![SoundPassesAt2Mhz, SoundPassesBelow2Mhz, FaultIsNamed].contains(&outcome) {
            let Case {
                session,
                format,
                analyser,
                flaw,
                ..
            } = &case;
            let probes: Vec<_> = analyser.probes.iter().map(|&(_, name)| name).collect();
            let program = if session.keys.is_empty() {
                "random"
            } else {
                "firmware"
            };
            println!(
                "seed {seed}: {outcome:?}: {flaw:?}; {program} {:?} after {} of reset; {format:?} at {} Hz of {}",
                session.words,
                session.reset_words,
                analyser.rate,
                probes.join(" ")
            );
            match verdict.failure {
                Some(failure) => println!("    {}\n{:.400}", failure.headline, failure.details),
                None => println!("    {}", verdict.summary),
            }
        }
    }
    println!("{counts:#?}");
    let count = |outcome| counts.get(&outcome).copied().unwrap_or(0);
    assert_eq!(
        [FaultPasses, SoundIsBlamed, FaultIsMisnamed].map(count),
        [0; 3]
    );
    assert!(99 * count(SoundIsUndecidedAt2Mhz) <= count(SoundPassesAt2Mhz));
    assert!(50 * count(FaultHidesInUnknownState) <= count(FaultIsNamed));
    // "Cannot tell" must not become the easy way out.
    assert!(9 * count(FaultIsUndecided) <= count(FaultIsNamed));
}
