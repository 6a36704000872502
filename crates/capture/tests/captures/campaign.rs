//! Random captures of sound and faulty machines, and whether each gets a verdict that can be trusted.
//!
//! `CORDIC35_CAMPAIGN=5000` runs so many cases, and `CORDIC35_CAMPAIGN=17..18` those with these seeds.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::LazyLock;

use cordic35_calculator::{Model, Setup, parse_script};
use cordic35_capture::{Failure, Options, Verdict};
use cordic35_chipset::{Address, Contacts, Lines, Register, RomImage, State};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::analyser::{Analyser, BIT_RATE, BUS, Row, line};
use crate::files::{Capture, Format};
use crate::machines::{Fault, Machine, random_program, random_state};
use crate::saved;

const SHORT_RUN: Range<u64> = 0..120;
/// Cases of kinds that come once in thousands, which the short run would not meet by chance.
const RARE_CASES: &[&[u64]] = &[
    // In mid-run, a stuck bit of A or a dead BCD shows only in the carries.
    &[10311, 20049, 22005, 22671, 24297, 26001, 38457, 61431, 1375],
    // In mid-run, a dead display line shows only in the numerals that it spoils.
    &[10851, 11345, 12625, 20245, 22147],
    // No select has been seen, and two ROMs have much the same words.
    &[11017, 13667, 30951, 49761],
    // A reset that cannot be placed, in which the pointer's fields do not act.
    &[13228, 27606, 44928, 107468],
    // One line looks like another, or two glitches look like a marker.
    &[12341, 32544, 36736, 38478, 64483, 208747, 309682],
    // Noise, SYNC upside down with few samples, and a jump that is ignored in the first word.
    &[13856, 29475, 42379, 31793, 58527, 301361],
];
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
    fn is_faulty(&self, rows: &[Row], machine: Machine, lines: &[&str]) -> bool {
        let machine = self.past_the_edge(machine);
        [0..0, 2..3, 0..7].into_iter().all(|cleared| {
            let mut registers = machine.state().registers.all();
            registers[cleared].fill(Register::default());
            let sound = machine.repaired(self.image(), registers);
            self.first_difference(rows, sound, lines).is_some()
        })
    }

    /// Whether some sound machine sends the very same `rows` as the faulty `machine`, since its
    /// registers happen to hold what the fault makes of them. The search changes one digit at a time,
    /// for as long as that puts off the first difference.
    fn has_sound_twin(&self, rows: &[Row], machine: Machine, lines: &[&str]) -> bool {
        let machine = self.past_the_edge(machine);
        let agrees_until = |registers| {
            let sound = machine.repaired(self.image(), registers);
            (self.first_difference(rows, sound, lines)).unwrap_or(usize::MAX)
        };
        let mut best = machine.state().registers.all();
        let mut until = agrees_until(best);
        while until < usize::MAX {
            let places = (0..7).flat_map(|register| (0..14).map(move |digit| (register, digit)));
            let mut changed = places.flat_map(|(register, digit)| {
                (0..16).map(move |value| {
                    let mut registers = best;
                    registers[register] = best[register].with_digit(digit, value);
                    (agrees_until(registers), registers)
                })
            });
            match changed.find(|&(later, _)| later > until) {
                Some(better) => (until, best) = better,
                None => return false,
            }
        }
        true
    }

    /// The words at the two ends may not be recorded whole, and so are not judged.
    fn past_the_edge(&self, mut machine: Machine) -> Machine {
        let edge = self.words.clone().take(EDGE_WORDS);
        edge.for_each(|word| _ = machine.step(self.contacts(word)));
        machine
    }

    /// The first bit time in which `sound` sends something else than `rows` on one of `lines`.
    fn first_difference(&self, rows: &[Row], mut sound: Machine, lines: &[&str]) -> Option<usize> {
        let first = self.words.start + EDGE_WORDS;
        let mut words = (first..).zip(&rows[EDGE_WORDS..rows.len() - EDGE_WORDS]);
        words.find_map(|(word, row)| {
            let sent = sound.step(self.contacts(word));
            let wrong = lines.iter().map(|name| sent[line(name)] ^ row[line(name)]);
            let wrong = wrong.fold(0, |all, bits| all | bits);
            // A new machine's output latches are empty, which shows in its first word.
            (word > first && wrong != 0).then(|| 56 * word + wrong.trailing_zeros() as usize)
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

/// The lines of the bus that an analyser has probes on.
fn probed_lines(analyser: &Analyser) -> Vec<&'static str> {
    let probed = analyser.probes.iter().map(|&(_, name)| name);
    probed.filter(|name| Lines::NAMES.contains(name)).collect()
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
                named.contains(&format!("track of {line}"))
                    || named.contains("probe") && failure.headline.contains(&format!("{line} is"))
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
        let lines = probed_lines(&analyser);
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

    /// Whether the flaw alters only what a capture from mid-run has no means to know.
    fn is_hidden(&self, flaw: Flaw) -> bool {
        let fault = match flaw {
            Flaw::Chip(fault) => Some(fault),
            Flaw::Line(_, LineFault::Dead) => None,
            Flaw::Line(..) => return false,
        };
        let machine = self.session.begin(fault).1;
        let mut rows = self.session.run(machine.clone()).0;
        if let Flaw::Line(name, _) = flaw {
            rows.iter_mut().for_each(|row| row[line(name)] = 0);
        }
        (self.session).has_sound_twin(&rows, machine, &probed_lines(&self.analyser))
    }

    fn outcome(&self, verdict: &Verdict) -> Outcome {
        let is_fast = self.analyser.rate >= 2_000_000;
        match (self.flaw, &verdict.failure) {
            (None, None) if is_fast => Outcome::SoundPassesAt2Mhz,
            (None, None) => Outcome::SoundPassesBelow2Mhz,
            (None, Some(failure)) if !failure.suspects.is_empty() => Outcome::SoundIsBlamed,
            (None, Some(_)) if is_fast => Outcome::SoundIsUndecidedAt2Mhz,
            (None, Some(_)) => Outcome::SoundIsUndecidedBelow2Mhz,
            (Some(flaw), None) if self.is_hidden(flaw) => Outcome::SoundMachineSendsTheSame,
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
    /// A fault passes, but a sound machine is found that sends the same on every probed line.
    SoundMachineSendsTheSame,
    FaultPasses,
}

fn is_short_run() -> bool {
    std::env::var_os("CORDIC35_CAMPAIGN").is_none()
}

fn seeds() -> Vec<u64> {
    let Ok(text) = std::env::var("CORDIC35_CAMPAIGN") else {
        return SHORT_RUN.chain(RARE_CASES.concat()).collect();
    };
    let (first, end) = text.split_once("..").unwrap_or(("0", &text));
    let number = |text: &str| {
        text.parse()
            .expect("CORDIC35_CAMPAIGN is a count, or FIRST..END")
    };
    (number(first)..number(end)).collect()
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
    // The rare cases are no fair sample, and two of them are rightly undecided.
    let allowed = if is_short_run() {
        2
    } else {
        count(SoundPassesAt2Mhz) / 99
    };
    assert!(count(SoundIsUndecidedAt2Mhz) <= allowed);
    // "Cannot tell" must not become the easy way out.
    assert!(9 * count(FaultIsUndecided) <= count(FaultIsNamed));
}
