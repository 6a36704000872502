//! Listings, keyed into the HP-55 and HP-65 and read back.

use std::path::Path;

use cordic35_calculator::{Script, Setup, UserProgram};
use cordic35_chipset::{State, Steps};
use cordic35_debugger::Debugger;
use cordic35_state::{ProgramLabel, SavedState};
use libtest_mimic::{Failed, Trial};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::{cordic35, load_dump, trial};

const HP55: &str = "family/hp55.obj";
const HP65: &str = "hp65/hp65.bin";
const TOP: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

pub(crate) fn trials() -> Vec<Trial> {
    vec![
        trial("programs::the_examples_and_printed_listings_run", examples),
        trial(
            "programs::a_load_works_whatever_the_machine_is_doing",
            busy_machines,
        ),
        trial(
            "programs::any_hp55_program_survives_list_and_load",
            any_hp55_program,
        ),
        trial(
            "programs::any_hp65_program_survives_list_and_load",
            any_hp65_program,
        ),
        trial("programs::a_saved_state_is_listed", saved_state),
        trial(
            "programs::a_listing_run_as_a_script_gets_a_warning",
            warning,
        ),
    ]
}

fn after(setup: &Setup, keys: &str) -> Result<State, Failed> {
    let script = Script::parse(setup.model(), keys)?;
    Ok(setup.word_calculator().run_script(&script)?.state)
}

fn examples(reference: &Path) -> Result<(), Failed> {
    for (file, keys, shown) in [
        ("tests/inputs/programs/hp55-card-style", "6 rs", "18.00"),
        ("tests/inputs/programs/hp55-numbered", "6 rs", "18.00"),
        ("tests/inputs/programs/hp55-with-codes", "6 rs", "18.00"),
        ("assets/programs/hp55-circle", "10 rs", "314.16"),
        (
            "assets/programs/hp55-fibonacci",
            "rs rs rs rs rs rs",
            "13.00",
        ),
        ("assets/programs/hp55-root", "2 rs rs rs", "1.41"),
        ("assets/programs/hp65-sphere", "3 a 3 b + 3 c", "113.10"),
        ("assets/programs/hp65-gcd", "1071 enter 462 a", "21.00"),
        ("assets/programs/hp65-harmonic", "10 a", "2.93"),
    ] {
        let rom = if file.contains("hp55") { HP55 } else { HP65 };
        let mut command = std::process::Command::new(crate::PROGRAM);
        command
            .current_dir(reference)
            .args(["run", "--rom", rom, keys, "--program"]);
        let output = command.arg(format!("{TOP}/{file}.txt")).output()?;
        let printed = String::from_utf8([output.stdout, output.stderr].concat())?;
        assert_eq!(printed.trim(), shown, "{file}");
    }
    Ok(())
}

fn busy_machines(reference: &Path) -> Result<(), Failed> {
    let hp55 = [
        "7 sto 3 f",
        "7 sto 3 0 inv",
        "7 sto 3 mode=prgm gto 1",
        "7 sto 3 mode=timer rs wait=900",
    ];
    let hp65 = [
        "7 sto 3 g",
        "7 sto 3 0 inv",
        "7 sto 3 mode=prgm sto",
        "7 sto 3 mode=prgm f clx lbl a b rtn lbl b rs mode=run a",
    ];
    for (rom, starts) in [(HP55, hp55), (HP65, hp65)] {
        let setup = load_dump(reference, rom)?;
        let program = UserProgram::read(setup.model(), "", "rcl\n3\n2\n*\nrs")?;
        for keys in starts {
            let loaded = program.load(&setup, &after(&setup, keys)?)?;
            let mut calculator = setup.word_calculator_at(&loaded);
            let outcome = calculator.run_script(&Script::parse(setup.model(), "rs")?)?;
            // The timer leaves the display with six decimals.
            assert!(outcome.readout.text().starts_with("14.00"), "{rom}: {keys}");
        }
    }
    Ok(())
}

/// Lists the program of each state, loads that listing into another machine, and lists it again.
fn survives(setup: &Setup, states: impl Strategy<Value = State>) -> Result<(), Failed> {
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(55),
        cases: 24,
        failure_persistence: None,
        max_shrink_iters: 200,
        ..ProptestConfig::default()
    };
    let other = after(setup, "mode=prgm 1 2 3 mode=run")?;
    let round_trip = |state: State| {
        let listed = UserProgram::of_state(setup, &state)?;
        let read = UserProgram::read(setup.model(), "listing", &listed.text(setup.model()))?;
        prop_assert_eq!(&read, &listed);
        let loaded = read.load(setup, &other)?;
        prop_assert_eq!(UserProgram::of_state(setup, &loaded)?, listed);
        let steps = |state: &State| state.program.as_ref().map(|unit| unit.store.steps);
        prop_assert_eq!(steps(&loaded), steps(&state));
        Ok(())
    };
    Ok(TestRunner::new(config).run(&states, round_trip)?)
}

fn any_hp55_program(reference: &Path) -> Result<(), Failed> {
    let setup = load_dump(reference, HP55)?;
    let names = setup.model().keys().map(|key| key.names[0].clone());
    let keys = proptest::sample::select(Vec::from_iter(names));
    let step = prop_oneof![6 => keys, 1 => Just("f".into()), 1 => (0..50).prop_map(|line| format!("gto {line:02}"))];
    let keyed = |keys: Vec<String>| after(&setup, &format!("mode=prgm {}", keys.join(" "))).ok();
    survives(
        &setup,
        proptest::collection::vec(step, 0..60).prop_filter_map("a script", keyed),
    )
}

fn any_hp65_program(reference: &Path) -> Result<(), Failed> {
    let setup = load_dump(reference, HP65)?;
    let ready = after(&setup, "")?;
    // No key makes the other five codes. The prefixes are favoured, since they merge.
    let steps = (0..64u8).filter(|code| ![0o47, 0o50, 0o71, 0o75, 0o77].contains(code));
    let steps = steps.chain([0o10, 0o12, 0o13, 0o14, 0o16, 0o70].repeat(4));
    let step = proptest::sample::select(Vec::from_iter(steps));
    let stored = |codes: Vec<u8>| {
        let mut state = ready.clone();
        state.program.as_mut()?.store.steps = Steps::new(&codes)?;
        Some(state)
    };
    let programs = prop_oneof![
        proptest::collection::vec(step.clone(), 0..100),
        proptest::collection::vec(step, 100)
    ];
    survives(&setup, programs.prop_filter_map("a program", stored))
}

fn warning(reference: &Path) -> Result<(), Failed> {
    let batch = format!("run --rom {HP55} --batch inputs/programs/hp55-numbered.txt");
    assert!(cordic35(reference, &batch, 0)?.contains("--program FILE"));
    Ok(())
}

fn saved_state(reference: &Path) -> Result<(), Failed> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("state.ron");
    let file = path.to_str().ok_or("the path is not Unicode")?;
    let label = ProgramLabel {
        title: "Sevenfold".into(),
        ..ProgramLabel::default()
    };
    for (rom, other, keys, ending) in [
        (
            HP55,
            HP65,
            "mode=prgm 7 *",
            "HP-55\n\n01     07  7\n02     71  *\n",
        ),
        (
            HP65,
            HP55,
            "mode=prgm f prgm 7 *",
            "Title: Sevenfold\n\n01     07  7\n02     71  *\n",
        ),
    ] {
        let machine = Debugger::new(load_dump(reference, rom)?);
        let saved = SavedState::new(&machine, &after(machine.setup(), keys)?, &label);
        std::fs::write(&path, cordic35_files::to_ron(&saved)?)?;
        let listing = cordic35(reference, &format!("program list {file} --rom {rom}"), 0)?;
        assert!(listing.ends_with(ending), "{listing}");
        cordic35(reference, &format!("program list {file} --rom {other}"), 1)?;
        cordic35(reference, &format!("program list {file}"), 1)?;
    }
    Ok(())
}
