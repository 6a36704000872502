//! The HP-45, HP-55, HP-65, HP-70 and HP-80 on their own ROMs.

mod patient_finger;

use std::fs;
use std::path::Path;

use cordic35_calculator::{Calculator, Outcome, Script, Setup, Stall};
use cordic35_chipset::{Engine, WordEngine};
use libtest_mimic::{Failed, Trial};

use crate::{cordic35, load_dump, trial};

const HP45: &str = "roms/hp45-early.obj";
const HP55: &str = "family/hp55.obj";
const HP65: &str = "hp65/hp65.bin";
const HP70: &str = "family/hp70.rom";
const HP80: &str = "family/hp80.obj";

pub(crate) fn trials() -> Vec<Trial> {
    let mut trials = vec![
        trial("check_passes_the_familys_tables", check_passes_the_tables),
        trial("each_model_works_its_example", examples),
        trial("the_hp45s_shifted_functions_go_by_name", shifted_names),
        trial(
            "the_later_models_shifted_functions_go_by_name",
            later_shifted_names,
        ),
        trial(
            "x_is_what_the_display_rounds_on_every_model",
            x_agrees_with_the_display,
        ),
        trial("compare_reads_x_on_every_scientific_model", compared_x),
        trial("no_wait_is_too_short_on_any_model", short_waits),
        trial("a_pasted_number_is_a_new_number_on_every_model", pasting),
        trial(
            "endless_programs_and_timers_end_run_with_a_message",
            endless_runs,
        ),
        trial(
            "a_finger_stops_a_program_that_survives_a_restart",
            live_program,
        ),
        trial("a_tap_or_a_long_press_stops_a_slow_program", slow_program),
        trial("the_timers_keep_time_under_a_finger", live_timers),
        trial("a_timer_is_known_to_run_whatever_it_shows", running_timers),
        trial(
            "a_script_waits_for_a_long_program_in_any_mode",
            long_programs,
        ),
        trial("a_patched_dump_gets_its_model_and_a_warning", patched_dumps),
    ];
    trials.extend(patient_finger::trials());
    trials
}

fn key_in(
    setup: &Setup,
    calculator: &mut Calculator<WordEngine>,
    keys: &str,
) -> Result<Outcome, Failed> {
    Ok(calculator.run_script(&Script::parse(setup.model(), keys)?)?)
}

fn pass(calculator: &mut Calculator<WordEngine>, words: u64) {
    let end = calculator.engine().words() + words;
    while calculator.engine().words() < end {
        calculator.run(end - calculator.engine().words());
    }
}

/// Holds a key for a tenth of a second, as in the window.
fn push(setup: &Setup, calculator: &mut Calculator<WordEngine>, name: &str) -> Result<(), Failed> {
    let key = setup.model().key_named(name).ok_or("no such key")?;
    calculator.press(key);
    pass(calculator, 350);
    calculator.release(key);
    Ok(())
}

fn check_passes_the_tables(reference: &Path) -> Result<(), Failed> {
    let tables = [
        ("hp45-timer", HP45),
        ("hp55-timer", HP55),
        ("hp55", HP55),
        ("hp70", HP70),
        ("hp80", HP80),
    ];
    for (table, rom) in tables {
        let published = table.replace("hp55-timer", "hp55");
        let files = format!("family/{table}.tsv family/published-{published}.tsv");
        cordic35(reference, &format!("check --rom {rom} {files}"), 0)?;
    }
    Ok(())
}

fn examples(reference: &Path) -> Result<(), Failed> {
    for rom in [HP45, HP55, HP65, HP70, HP80] {
        let setup = load_dump(reference, rom)?;
        let mut calculator = setup.word_calculator();
        for step in &setup.model().example().ok_or("no example")?.steps {
            let outcome = key_in(&setup, &mut calculator, &step.keys)?;
            assert_eq!(outcome.readout.text(), step.shows, "{rom}: {}", step.keys);
        }
    }
    Ok(())
}

fn shifted_names(reference: &Path) -> Result<(), Failed> {
    let batch = "inputs/keys-and-roms/keys-shifted-hp45.txt";
    let displays = cordic35(reference, &format!("run --rom {HP45} --batch {batch}"), 0)?;
    let expected = "7.00 7.00 3.00 1000.00 81.00 3.14 720.00 4.00 45.00 13.00 1.00 49.00 ";
    assert_eq!(displays.replace('\n', " "), expected);
    Ok(())
}

/// The results are the functions' true values, so a name on the wrong key fails.
fn later_shifted_names(reference: &Path) -> Result<(), Failed> {
    let hp55 = "30 sin = .50; 60 cos = .50; 45 tan = 1.00; .5 asin = 30.00; .5 acos = 60.00; \
        1 atan = 45.00; 2 ln = .69; 1 exp = 2.72; 2 log = .30; 2 10^x = 100.00; 9 sqrt = 3.00; \
        9 square = 81.00; 5 fact = 120.00; pi = 3.14; 4 inv lastx = 4.00; \
        rad 1 atan = .79; grd 1 atan = 50.00; rad deg 1 atan = 45.00; 12 sci 1 = 1.2         01; \
        254 toin = 10.00; 1 tomm = 25.40; 1 toft = 3.28; 10 tom = 3.05; 10 togal = 2.64; \
        1 tol = 3.79; 1 tolbm = 2.20; 10 tokg = 4.54; 10 tolbf = 2.25; 1 ton = 4.45; \
        100 tof = 212.00; 212 toc = 100.00; 1.3 toh = 1.50; 1.5 tohms = 1.30; \
        pi todeg = 180.00; 180 torad = 3.14; 2110 tobtu = 2.00; 1 toj = 1055.06; \
        4 enter 3 polar = 5.00; 60 enter 2 rect = 1.00; \
        1.45 enter .3 hms+ = 2.15; 2.15 enter .3 hms- = 1.45; \
        1 sum 3 sum 9 sum 9 sum- mean = 2.00; 1 sum 3 sum sdev = 1.41; \
        5 enter 1 sum 7 enter 2 sum lr = 3.00; \
        5 sto 1 clr rcl 1 = 0.00; 5 sto . 1 cl.r rcl . 1 = 0.00; \
        mode=prgm x<=y 05 7 gto 00 8 mode=run bst 2 enter 1 rs 0 + = 8.00; \
        mode=prgm x=y 05 7 gto 00 8 mode=run bst 2 enter 1 rs 0 + = 7.00";
    let hp80 = "9 sqrt = 3.00; 200 enter 250 delta% = 25.00; 5 enter 6 clear + = 0.00; \
        1 sum 3 sum 9 sum 9 sum- mean = 2.00; 1 sum 3 sum mean tosum = 4.00; \
        shift 6 1.011974 enter 31 date = 2.011974; 1 n 4 n 1000 pv compute sod = 400.00; \
        1.011970 enter 1.011980 day 5 i 5 pmt bond = 100.00; \
        1.011970 enter 1.011980 day 5 pmt 100 pv ytm = 5.00; 360 n 5 i 1000 pv intr = 50.00";
    for (rom, cases) in [(HP55, hp55), (HP80, hp80)] {
        let setup = load_dump(reference, rom)?;
        for case in cases.split("; ") {
            let (keys, shown) = case.split_once(" = ").ok_or(case)?;
            let outcome = key_in(&setup, &mut setup.word_calculator(), keys)?;
            assert_eq!(outcome.readout.text(), shown, "{rom}: {keys}");
        }
    }
    Ok(())
}

fn x_agrees_with_the_display(reference: &Path) -> Result<(), Failed> {
    let tables = [
        ("tables/hp45-early.tsv", HP45),
        ("family/hp55.tsv", HP55),
        ("family/hp70.tsv", HP70),
        ("family/hp80.tsv", HP80),
    ];
    for (table, rom) in tables {
        let setup = load_dump(reference, rom)?;
        for row in fs::read_to_string(reference.join(table))?.lines().skip(2) {
            let keys = row.split('\t').next().unwrap_or(row);
            let outcome = key_in(&setup, &mut setup.word_calculator(), keys)?;
            if outcome.blinking || outcome.state.switches != 0 {
                continue;
            }
            let display = outcome.readout.to_string();
            let [mantissa, exponent] =
                [&display[..12], &display[12..]].map(|it| it.replace('_', ""));
            let power: i32 = exponent.parse().unwrap_or(0);
            let shown: f64 = format!("{mantissa}e{power}").parse().unwrap_or(0.0);
            let places = mantissa.split('.').nth(1).map_or(0, str::len) as i32;
            let x: f64 = setup.x(&outcome.state).ok_or(keys)?.to_string().parse()?;
            assert!(
                (x - shown).abs() <= 0.51 * 10f64.powi(power - places),
                "{rom}: {keys}: {x:e}, {display}"
            );
        }
    }
    let third = cordic35(
        reference,
        &format!("run --format number --rom {HP55} 7000 inv"),
        0,
    )?;
    assert_eq!(third, "1.428571429e-4\n");
    cordic35(
        reference,
        &format!("run --format number --rom {HP45} fix 0 rcl timer"),
        1,
    )?;
    Ok(())
}

fn compared_x(reference: &Path) -> Result<(), Failed> {
    for rom in ["roms/hp35-v4.obj", HP45, HP55] {
        let report = cordic35(reference, &format!("compare sqrt --at 6,25 --rom {rom}"), 0)?;
        assert!(report.contains("result  2.500000000e0"), "{rom}: {report}");
    }
    for (arguments, model) in [
        (format!("sqrt --rom {HP70}"), "HP-70"),
        (format!("sqrt --rom {HP80}"), "HP-80"),
        (format!("pow --rom {HP55}"), "HP-55"),
    ] {
        let refusal = cordic35(reference, &format!("compare {arguments} --at 2 --y 3"), 1)?;
        assert!(refusal.contains(model), "{refusal}");
    }
    Ok(())
}

fn short_waits(reference: &Path) -> Result<(), Failed> {
    for rom in ["roms/hp35-v4.obj", HP45, HP55, HP70, HP80] {
        let setup = load_dump(reference, rom)?;
        let shown = |keys: &str| {
            Ok::<_, Failed>(key_in(&setup, &mut setup.word_calculator(), keys)?.readout)
        };
        for (first, second) in [("5", "chs"), ("5", "5"), ("2 enter 3 /", "chs")] {
            let expected = shown(&format!("{first} {second}"))?;
            for wait in 0..600 {
                let keys = format!("{first} wait={wait} {second}");
                assert_eq!(shown(&keys)?, expected, "{rom}: {keys}");
            }
        }
    }
    Ok(())
}

fn pasting(reference: &Path) -> Result<(), Failed> {
    for rom in ["roms/hp35-v4.obj", HP45, HP55, HP70, HP80] {
        let setup = load_dump(reference, rom)?;
        for (texts, x) in [
            (["250", "−7", "+"], "2.430000000e2"),
            (["5 enter 0", "7", "*"], "0.000000000e0"),
            (["5 enter 3 enter", "7", "+ +"], "1.500000000e1"),
            (["1.5e-5", "2E3", "×"], "3.000000000e-2"),
        ] {
            let mut calculator = setup.word_calculator();
            for text in texts {
                calculator.queue(&setup.paste(&calculator, text)?);
            }
            let outcome = calculator.run_keys(&[])?;
            assert_eq!(
                setup.x(&outcome.state).ok_or(rom)?.to_string(),
                x,
                "{rom}: {texts:?}"
            );
        }
    }
    Ok(())
}

fn endless_runs(reference: &Path) -> Result<(), Failed> {
    for (rom, keys, message) in [
        (HP55, "mode=prgm gto 01 mode=run bst rs", "endless"),
        (
            HP55,
            "mode=prgm 1 sin clx gto 01 mode=run bst rs",
            "endless",
        ),
        (HP55, "mode=prgm 1 + gto 01 mode=run bst rs 5", "endless"),
        (HP55, "mode=timer rs", "wait=N"),
        (HP45, "rcl timer chs", "wait=N"),
    ] {
        let error = cordic35(reference, &format!("run --rom {rom} {keys}"), 1)?;
        assert!(error.contains(message), "{keys}: {error}");
    }
    Ok(())
}

fn live_program(reference: &Path) -> Result<(), Failed> {
    let setup = load_dump(reference, HP55)?;
    let mut first = setup.word_calculator();
    key_in(
        &setup,
        &mut first,
        "42 sto 7 mode=prgm 1 + gto 01 mode=run bst 0 enter",
    )?;
    push(&setup, &mut first, "rs")?;
    // The key must stop it wherever in its loop it is.
    for words in (20_000..22_000).step_by(37) {
        let mut saved = first.clone();
        pass(&mut saved, words);
        assert!(saved.is_running());
        let mut restarted = setup.word_calculator();
        restarted.engine_mut().set_state(saved.engine().state());
        push(&setup, &mut restarted, "rs")?;
        assert!(!key_in(&setup, &mut restarted, "")?.blinking);
        assert_eq!(
            key_in(&setup, &mut restarted, "rcl 7")?.readout.text(),
            "42.00"
        );
        let line = key_in(&setup, &mut restarted, "gto 03 mode=prgm")?;
        assert_eq!(line.readout.text(), "03. -01");
    }
    Ok(())
}

/// One step of this program takes longer than an unread key is held.
fn slow_program(reference: &Path) -> Result<(), Failed> {
    let setup = load_dump(reference, HP55)?;
    let key = setup.model().key_named("rs").ok_or("no such key")?;
    let mut running = setup.word_calculator();
    let program = "mode=prgm 77 enter 9 rect gto 01 mode=run bst rs";
    running.queue(&Script::parse(setup.model(), program)?);
    pass(&mut running, 30_000);
    for _ in 0..60 {
        pass(&mut running, 131);
        for hold in [0, 20_000] {
            let mut calculator = running.clone();
            assert!(calculator.is_running());
            calculator.press(key);
            pass(&mut calculator, hold);
            calculator.release(key);
            pass(&mut calculator, 12_000);
            assert!(calculator.is_waiting(), "held for {hold} words");
        }
    }
    for words in (10_000..18_000).step_by(331) {
        let keys = format!("{program} wait={words} rs clx 5");
        let outcome = key_in(&setup, &mut setup.word_calculator(), &keys)?;
        assert_eq!(outcome.readout.text(), "5.", "{keys}");
    }
    Ok(())
}

/// A hundredth of a second is 35 words, so ten minutes are 2,100,000.
fn live_timers(reference: &Path) -> Result<(), Failed> {
    for (rom, entry, key, time) in [
        (HP55, "mode=timer", "rs", "0.10.00  0"),
        (HP45, "rcl timer", "chs", "00.10 00    0"),
    ] {
        let setup = load_dump(reference, rom)?;
        let mut calculator = setup.word_calculator();
        key_in(&setup, &mut calculator, entry)?;
        push(&setup, &mut calculator, key)?;
        pass(&mut calculator, 2_100_000 - 350 + 35);
        assert!(calculator.is_running());
        push(&setup, &mut calculator, key)?;
        let outcome = key_in(&setup, &mut calculator, "")?;
        let shown = outcome.readout.text();
        assert!(
            shown.starts_with(time) && !outcome.blinking,
            "{rom}: {shown}"
        );
    }
    assert_eq!(
        load_dump(reference, HP55)?.model().clock_hz() * 600,
        2_100_000 * 56
    );
    Ok(())
}

/// The models know a running timer by its display mask, which changes with the time and with EEX.
fn running_timers(reference: &Path) -> Result<(), Failed> {
    for (rom, entry, key) in [(HP55, "mode=timer", "rs"), (HP45, "rcl timer", "chs")] {
        let setup = load_dump(reference, rom)?;
        for start in ["0", "9.595990", "12.595990", "99.595990", "sci 3 rad 5 chs"] {
            for hundredths in ["", "eex"] {
                let keys = format!("{start} {entry} {hundredths} {key} wait=1000 1");
                let mut calculator = setup.word_calculator();
                let outcome = calculator.run_script(&Script::parse(setup.model(), &keys)?);
                assert_eq!(outcome, Err(Stall::TimerRuns), "{keys}");
                key_in(&setup, &mut calculator, key)?;
                assert!(!calculator.is_running(), "{keys}");
            }
        }
    }
    Ok(())
}

/// Each adds up 40 + 39 + … + 1, in far more words than an idle machine is given.
fn long_programs(reference: &Path) -> Result<(), Failed> {
    let setup = load_dump(reference, HP55)?;
    for modes in ["", "rad fix 9", "grd sci 0"] {
        for (first, work) in [(1, ""), (9, "1 sin"), (25, "sci 4 3 enter 4 polar")] {
            let keys = format!(
                "{modes} 40 sto 0 gto {:02} mode=prgm {work} rcl 0 sto + 1 1 sto - 0 \
                 0 rcl 0 x=y 00 gto {first:02} mode=run gto {first:02} rs rcl 1",
                first - 1
            );
            let outcome = key_in(&setup, &mut setup.word_calculator(), &keys)?;
            let x = setup.x(&outcome.state).ok_or("no X")?;
            assert_eq!(x.to_string(), "8.200000000e2", "{keys}");
        }
    }
    Ok(())
}

fn patched_dumps(reference: &Path) -> Result<(), Failed> {
    let folder = tempfile::tempdir()?;
    for (rom, model) in [(HP45, "HP-45"), (HP55, "HP-55"), (HP80, "HP-80")] {
        assert!(load_dump(reference, rom)?.warnings().is_empty());
        let text = fs::read_to_string(reference.join(rom))?;
        let line = text
            .lines()
            .find(|line| line.starts_with("1500:"))
            .ok_or(rom)?;
        fs::write(
            folder.path().join("patched.obj"),
            text.replace(line, "1500:1777"),
        )?;
        let setup = load_dump(folder.path(), "patched.obj")?;
        assert_eq!(setup.model().name(), model);
        assert!(
            setup.warnings()[0].contains("ROM 3"),
            "{:?}",
            setup.warnings()
        );
    }
    let uncorrected = load_dump(reference, "family/hp80-uncorrected.obj")?;
    assert!(uncorrected.warnings()[0].contains("uncorrected"));
    Ok(())
}
