//! What a verdict accounts for, and when it says "cannot tell".

use cordic35_calculator::{Model, Setup};
use cordic35_capture::{Options, Recording, Verdict};
use cordic35_chipset::{Contacts, RomImage, State, Word};

use crate::analyser::{Analyser, BUS, Row, line};
use crate::files::{Capture, Format};
use crate::machines::{Fault, Machine};
use crate::{ROWS, assert_says, read, saved};

/// `c + 1 -> c[x]`, `a + c -> a[x]` and `go to 0`.
const LOOP_TO_ZERO: [u16; 3] = [0o752, 0o1712, 0o3];
/// Six operations on whole words, through which WS pulses in every bit time, and `go to 0`.
const WHOLE_WORDS: [u16; 7] = [0o756, 0o1716, 0o456, 0o1616, 0o1316, 0o56, 0o3];

fn setup(code: &[u16]) -> Setup {
    let words = code.iter().map(|&bits| Word::new(bits).unwrap());
    let image = RomImage::new(words.collect()).unwrap();
    Setup::new(Some(image.into()), Model::builtin("hp35")).unwrap()
}

/// So many words of reset, which begin at offset 200, and then so many of the program.
fn rows(setup: &Setup, fault: Option<Fault>, reset: usize, words: usize) -> Vec<Row> {
    let mut state = State::default();
    state.next_offset = 0o200;
    let mut machine = Machine::new(setup.image(), state);
    if let Some(fault) = fault {
        machine = machine.with_fault(setup.image(), fault);
    }
    let mut rows = machine.reset(reset);
    rows.extend((0..words).map(|_| machine.step(Contacts::OPEN)));
    rows
}

fn verdict(capture: &Capture, setup: &Setup) -> Verdict {
    read(capture, Format::BareVcd).check(setup).unwrap()
}

#[track_caller]
fn summary_of_pass(capture: &Capture, setup: &Setup) -> String {
    let verdict = verdict(capture, setup);
    assert_eq!(verdict.failure, None);
    verdict.summary
}

#[track_caller]
fn assert_cannot_tell(verdict: &Verdict, expected: &str) {
    let failure = verdict.failure.as_ref().expect("a failure");
    let report = format!("{}\n{}", failure.headline, failure.details);
    assert_says(&failure.headline, "cannot tell");
    assert_says(&report, expected);
    assert!(
        failure.suspects.is_empty() && !report.contains("points to"),
        "{report}"
    );
}

#[test]
fn every_word_is_compared_or_counted() {
    let setup = Setup::bundled();
    let mut rows = rows(&setup, None, 100, 120);
    rows[..5].fill(Row::default());
    rows[217..].fill(Row::default());
    assert_says(
        &summary_of_pass(&Analyser::on(&BUS).record(&rows), &setup),
        "compared 117 words on SYNC, IA, IS, WS, CARRY and BCD; set aside 5 words before the first SYNC, 95 words in reset and 3 words after the last SYNC",
    );
}

#[test]
fn a_jump_to_zero_is_not_a_reset() {
    let straight = [[0o752; 70].as_slice(), &[0o3]].concat();
    for code in [&LOOP_TO_ZERO[..], &straight] {
        let setup = setup(code);
        for lines in [&BUS[..], &["SYNC", "IA", "BCD"]] {
            let mut rows = rows(&setup, None, 0, 200);
            assert_says(
                &summary_of_pass(&Analyser::on(lines).record(&rows), &setup),
                "compared 199 words",
            );
            rows[10][line("BCD")] ^= 1 << 30;
            let failure = verdict(&Analyser::on(lines).record(&rows), &setup).failure;
            assert_says(&failure.unwrap().headline, "word 10, bit time b30: BCD");
        }
    }
}

#[test]
fn ws_is_not_the_clock_with_a_name_or_without() {
    let setup = setup(&WHOLE_WORDS);
    let mut rows = rows(&setup, None, 0, 60);
    rows[3][line("WS")] ^= 1 << 52;
    let mut capture = Analyser::on(&BUS).record(&rows);
    assert_says(
        &verdict(&capture, &setup).failure.unwrap().headline,
        "word 3, bit time b52: WS",
    );
    capture.labels[3] = "D3".to_owned();
    assert_says(
        &read(&capture, Format::Sr).description().unwrap()[0],
        "timed by SYNC",
    );
}

#[test]
fn a_line_is_known_by_any_spelling_or_the_verdict_says_why_not() {
    let mut rows = ROWS[..300].to_vec();
    rows.iter_mut().for_each(|row| row[line("BCD")] = 0);
    let text =
        String::from_utf8(saved(&Analyser::on(&BUS).record(&rows), Format::BareVcd)).unwrap();
    let check = |declaration: &str| {
        let bytes = text.replace("wire 1 & BCD", declaration).into_bytes();
        Recording::from_bytes("f", bytes, &Options::default())
            .unwrap()
            .check(&Setup::bundled())
            .unwrap()
    };
    for name in [
        "bcd [0:0]",
        "bcd[0:0]",
        "bcd [0]",
        "\\bcd\\",
        "\\bcd",
        "D5 (BCD)",
    ] {
        assert_cannot_tell(&check(&format!("wire 1 & {name}")), "BCD is dead");
    }
    assert_says(
        &check("wire 4 & bcd [3:0]").summary,
        "la.bcd is not compared, as it is 4 bits wide",
    );
    for declaration in [
        "wire 1 & dut_bcd",
        "wire 1 & BCD_probe",
        "wire 1 & BCD1",
        "wire 1 & /BCD",
        "real 1 & BCD",
    ] {
        let name = declaration.rsplit(' ').next().unwrap();
        assert_says(
            &check(declaration).summary,
            &format!("{name} is not compared, as it is"),
        );
    }
}

#[test]
fn a_capture_with_much_set_aside_does_not_pass() {
    let setup = Setup::bundled();
    let short = Analyser::on(&BUS).record(&rows(&setup, None, 200, 10));
    assert_cannot_tell(&verdict(&short, &setup), "only 10 of 210 words");
    for words in [0..100, 100..200, 200..300] {
        let mut rows = ROWS[..300].to_vec();
        rows[words].iter_mut().for_each(|row| row[line("SYNC")] = 0);
        assert_cannot_tell(
            &verdict(&Analyser::on(&BUS).record(&rows), &setup),
            "SYNC stops, while IS goes on",
        );
    }
}

#[test]
fn a_dead_or_inverted_line_blames_no_chip() {
    let setup = Setup::bundled();
    let changed = |change: &dyn Fn(u16) -> u16| {
        let mut capture = Analyser::on(&BUS).record(&ROWS[150..450]);
        capture
            .runs
            .iter_mut()
            .for_each(|(levels, _)| *levels = change(*levels));
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, saved(&capture, Format::BareVcd)).unwrap();
        Verdict::on_file(file.path(), &Options::default(), &setup, |_, _| ()).unwrap()
    };
    for (channel, name) in BUS.into_iter().enumerate() {
        assert_cannot_tell(
            &changed(&|levels| levels & !(1 << channel)),
            &format!("{name} is dead: a probe, a track"),
        );
        assert_cannot_tell(
            &changed(&|levels| levels | 1 << channel),
            &format!("{name} is stuck high"),
        );
        assert_cannot_tell(
            &changed(&|levels| levels ^ 1 << channel),
            &format!("the mapping '{name}=!{name}'"),
        );
    }
}

/// The verdict on the firmware's rows, each changed with its number in hand.
fn verdict_after(lines: &[&'static str], change: impl Fn(usize, &mut Row)) -> Verdict {
    let mut rows = ROWS[..600].to_vec();
    (rows.iter_mut().enumerate()).for_each(|(word, row)| change(word, row));
    verdict(&Analyser::on(lines).record(&rows), &Setup::bundled())
}

#[test]
fn a_machine_that_stops_while_any_line_goes_on_does_not_pass() {
    // IA is left out, as it has its spikes even in an empty word.
    let lines = ["SYNC", "IS", "BCD", "CLOCK"];
    for silent in [250..400, 400..600] {
        for (lines, going_on) in [(&lines[..3], "BCD"), (&lines, "CLOCK")] {
            let verdict = verdict_after(lines, |word, row| {
                if silent.contains(&word) {
                    *row = Row::default();
                    row[line("BCD")] = if going_on == "BCD" { 0x120 } else { 0 };
                }
            });
            assert_cannot_tell(&verdict, "SYNC stops, while");
        }
    }
}

#[test]
fn a_probe_that_is_misplaced_loose_or_one_of_several_inverted_is_suspected() {
    for (wrong, source) in [("BCD", "WS"), ("CARRY", "BCD")] {
        let verdict = verdict_after(&BUS, |_, row| row[line(wrong)] = row[line(source)]);
        assert_cannot_tell(&verdict, "carry the same signal");
    }
    let mut capture = Analyser::on(&BUS).record(&ROWS[..600]);
    (capture.runs.iter_mut()).for_each(|(levels, _)| *levels ^= 0b111_000);
    assert_cannot_tell(&verdict(&capture, &Setup::bundled()), "upside down");

    let suspects = |verdict: Verdict| verdict.failure.unwrap().suspects.join(", ");
    for loose in ["IA", "IS", "BCD"] {
        let verdict = verdict_after(&BUS, |word, row| {
            if (250..450).contains(&word) {
                row[line(loose)] = 0;
            }
        });
        assert_says(&suspects(verdict), "the probe or track");
    }
    let one_pulse = verdict_after(&BUS, |word, row| {
        row[line("BCD")] ^= u64::from(word == 100) << 9;
    });
    assert_says(&suspects(one_pulse), "a glitch in the capture");
}

#[test]
fn a_power_on_that_cannot_be_placed_blames_no_chip() {
    let setup = Setup::bundled();
    let rows = rows(&setup, None, 212, 150);
    let without_ia = Analyser::on(&["SYNC", "IS", "WS", "BCD"]).record(&rows);
    assert_cannot_tell(
        &verdict(&without_ia, &setup),
        "the power-on cannot be placed",
    );
    let only_reset = Analyser::on(&BUS).record(&rows[..120]);
    assert_cannot_tell(&verdict(&only_reset, &setup), "the machine is in reset");
}

#[test]
fn a_fault_in_every_word_is_named_as_a_whole() {
    let setup = Setup::bundled();
    for (fault, suspect, reason) in [
        (
            Fault::AddressCounts,
            "the control and timing chip (C&T)",
            "only counts up",
        ),
        (
            Fault::RomOutput(0, 7, true),
            "ROM 0",
            "all in bit 7 alone: that bit, in b52, is stuck at 1",
        ),
    ] {
        let capture = Analyser::on(&BUS).record(&rows(&setup, Some(fault), 0, 400));
        let failure = verdict(&capture, &setup).failure.unwrap();
        assert_eq!(failure.suspects[0], suspect);
        assert_says(&failure.details, reason);
        assert!(!failure.details.contains("dump"), "{}", failure.details);
    }
}

#[test]
fn no_amount_of_jitter_gets_a_sound_chip_blamed() {
    let mut undecided = 0;
    for seed in 0..48 {
        let lines = [&BUS[..], &["CLOCK"][..seed as usize % 2]].concat();
        let analyser = Analyser {
            rate: [720_000, 1_000_000, 2_000_000][seed as usize % 3],
            jitter: 0.06 + 0.004 * seed as f64,
            seed,
            ..Analyser::on(&lines)
        };
        let bytes = saved(&analyser.record(&ROWS[380..520]), Format::BareVcd);
        let Ok(recording) = Recording::from_bytes("f", bytes, &Options::default()) else {
            continue;
        };
        if let Some(failure) = recording.check(&Setup::bundled()).unwrap().failure {
            assert!(
                failure.suspects.is_empty(),
                "seed {seed}: {}\n{}",
                failure.headline,
                failure.details
            );
            assert_says(&failure.headline, "cannot tell");
            undecided += 1;
        }
    }
    assert!(undecided > 10);
}

#[test]
fn only_exact_edges_make_one_wrong_sync_a_fault() {
    let mut rows = ROWS[..60].to_vec();
    rows[30][line("SYNC")] &= !(1 << 50);
    let lines = [&BUS[..], &["CLOCK"]].concat();
    let sampled = Analyser::on(&lines).record(&rows);
    assert_says(
        &summary_of_pass(&sampled, &Setup::bundled()),
        "partly unreadable: SYNC in 1 word",
    );
    // With so many samples, the edges are as exact as a simulator's, whatever the header says.
    let exact = Analyser {
        rate: 200_000_000,
        ..Analyser::on(&lines)
    }
    .record(&rows);
    let failure = read(&exact, Format::Vcd)
        .check(&Setup::bundled())
        .unwrap()
        .failure;
    assert_says(&failure.unwrap().headline, "word 30, bit time b50: SYNC");
}

#[test]
fn a_signal_that_is_not_used_never_stops_the_file() {
    let capture = Analyser::on(&BUS).record(&ROWS[..40]);
    let text = |format| String::from_utf8(saved(&capture, format)).unwrap();
    let declarations = "$var string 1 s state $end $var real 64 r volts $end $var reg 0 e empty $end $var reg 2 v odd $end $upscope";
    let vcd = text(Format::BareVcd)
        .replace("$upscope", declarations)
        .replace(" 1!", " sin reset s rNaN r b e b?2 v $comment 0! $end H!")
        .replace(" 0!", " bUW v L!");
    let csv: String = (text(Format::SaleaeCsv).lines().zip(0..))
        .map(|(row, number)| match number {
            0 => format!("{row},Trigger,Note\n"),
            50 => format!("{row},T,the key went down\n"),
            _ => format!("{row},0,\n"),
        })
        .collect();
    for text in [vcd, csv] {
        let recording = Recording::from_bytes("f", text.into_bytes(), &Options::default()).unwrap();
        let verdict = recording.check(&Setup::bundled()).unwrap();
        assert_eq!((verdict.words, verdict.failure), (39, None));
    }
}
