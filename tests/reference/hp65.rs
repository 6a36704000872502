//! The HP-65 on its own ROM.

use std::path::Path;

use cordic35_calculator::Script;
use cordic35_debugger::{Debugger, Prompt};
use libtest_mimic::{Failed, Trial};

use crate::{cordic35, load_dump, trial};

const DUMP: &str = "hp65/hp65.bin";

pub(crate) fn trials() -> Vec<Trial> {
    vec![
        trial("hp65::check_passes_its_tables", check_passes_its_tables),
        trial("hp65::shifted_functions_go_by_name", shifted_names),
        trial("hp65::a_trace_follows_a_card", a_trace_follows_a_card),
        trial("hp65::a_harmful_card_gets_a_warning", harmful_cards),
    ]
}

fn check_passes_its_tables(reference: &Path) -> Result<(), Failed> {
    let tables = [
        "hp65",
        "hp65-cards",
        "published-hp65",
        "published-hp65-cards",
        "published-hp65-program",
    ];
    let files = tables.map(|table| format!("hp65/{table}.tsv")).join(" ");
    cordic35(reference, &format!("check {files}"), 0).map(drop)
}

/// The results are the functions' true values, so a name on the wrong key fails.
fn shifted_names(reference: &Path) -> Result<(), Failed> {
    let cases = "30 sin = 0.50; 60 cos = 0.50; 45 tan = 1.00; .5 asin = 30.00; .5 acos = 60.00; \
        1 atan = 45.00; 2 ln = 0.69; 1 exp = 2.72; 1 f⁻¹ LN = 2.72; 1 f-1 ln = 2.72; 2 log = 0.30; \
        2 10^x = 100.00; 9 sqrt = 3.00; 9 square = 81.00; 4 inv = 0.25; 2 enter 5 y^x = 32.00; \
        3 chs abs = 3.00; 5 fact = 120.00; pi = 3.14; 4 inv lastx = 4.00; 2.7 int = 2.00; \
        2.7 frac = 0.70; 8 tooct = 10.00; 10 todec = 8.00; 1.5 todms = 1.30; 1.3 fromdms = 1.50; \
        1.45 enter .3 dms+ = 2.15; 2.15 enter .3 dms- = 1.45; 4 enter 3 polar = 5.00; \
        60 enter 2 rect = 1.00; rad 1 atan = 0.79; grd 1 atan = 50.00; 1 enter 2 swap = 1.00; \
        1 enter 2 enter 3 enter 4 rollup = 1.00; 1 enter 2 roll = 1.00; 5 enter stk + = 0.00; \
        5 sto 1 reg rcl 1 = 0.00; 5 sto 8 dsz rcl 8 = 4.00; pi fix 4 = 3.1416";
    let setup = load_dump(reference, DUMP)?;
    for case in cases.split("; ") {
        let (keys, shown) = case.split_once(" = ").ok_or("no result")?;
        let script = Script::parse(setup.model(), keys)?;
        let outcome = setup.word_calculator().run_script(&script)?;
        assert_eq!(outcome.readout.text(), shown, "{keys}");
    }
    Ok(())
}

fn a_trace_follows_a_card(reference: &Path) -> Result<(), Failed> {
    let trace = cordic35(reference, &format!("trace --rom {DUMP} mode=prgm card"), 0)?;
    for expected in ["pointer advance", "0 -> f0", "main_pointer=100"] {
        assert!(trace.contains(expected), "no {expected:?}");
    }
    Ok(())
}

/// Each case has the keys before the card, and a part of the warning if there should be one.
fn harmful_cards(reference: &Path) -> Result<(), Failed> {
    let setup = load_dump(reference, DUMP)?;
    for (before, expected) in [
        ("1", Some("If a blank card is read")),
        (
            "mode=prgm card mode=run card=new",
            Some("If a blank card is read"),
        ),
        (
            "mode=prgm card mode=run 0 enter /",
            Some("is read while the display blinks"),
        ),
        ("0 enter / mode=prgm", Some("freezes")),
        ("mode=prgm", None),
        ("mode=prgm card mode=run", None),
        ("mode=prgm card mode=run 0 enter / clx", None),
    ] {
        let is_right = |printed: &str| match expected {
            Some(warning) => printed.contains(warning),
            None => !printed.contains("card"),
        };
        // The earlier keys are on the card's line, still queued, part done, or done.
        for commands in [
            format!("keys {before} card"),
            format!("keys {before}; keys card"),
            format!("keys {before}; step 700; bit 9; keys card"),
            format!("keys {before}; continue; keys card"),
        ] {
            let mut debugger = Debugger::new(setup.clone());
            for command in commands.split("; ") {
                Prompt(&mut debugger).execute(command)?;
            }
            let warnings = debugger.take_warnings().concat();
            assert!(is_right(&warnings), "{commands}: {warnings}");
        }
        let run = cordic35(reference, &format!("run --rom {DUMP} {before} card"), 0)?;
        assert!(is_right(&run), "{before}: {run}");
    }
    Ok(())
}
