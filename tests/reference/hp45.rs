//! The `hp45` firmware against the later HP-45's ROM, which is found from the early one's dump.

#[path = "../../crates/calculator/examples/hp45_campaign/campaign/mod.rs"]
mod campaign;

use std::fs;
use std::path::Path;
use std::sync::OnceLock;

use cordic35_chipset::RomImage;
use cordic35_microcode::{Format, export, load};
use libtest_mimic::{Failed, Trial};

use self::campaign::{Pair, cases};
use crate::outside_checks::is_original;
use crate::{cordic35, trial};

const EARLY: &str = "roms/hp45-early.obj";

pub(crate) fn trials() -> Vec<Trial> {
    vec![
        trial("hp45_firmware_agrees_with_the_later_rom", short_campaign),
        trial("hp45_campaign_notices_the_early_rom", early_rom_differs),
        trial("hp45_suite_holds_on_the_later_rom", suite),
        trial("hp45_library_agrees_with_the_original", |reference| {
            for mode in ["", " --radians"] {
                let compare = format!("compare --rom {EARLY} --random 200 --no-true-values{mode}");
                cordic35(reference, &compare, 0)?;
            }
            Ok(())
        }),
        trial("hp45_shares_no_run_with_the_originals", |reference| {
            is_original(reference, "hp45")
        }),
    ]
}

/// The search takes a second or two, so the tests share it.
fn later_rom(reference: &Path) -> Result<RomImage, Failed> {
    static FOUND: OnceLock<Result<RomImage, String>> = OnceLock::new();
    let search = || campaign::later_rom(&reference.join(EARLY)).map_err(|error| error.to_string());
    Ok(FOUND.get_or_init(search).clone()?)
}

fn short_campaign(reference: &Path) -> Result<(), Failed> {
    let pair = Pair::new(later_rom(reference)?)?;
    let functions = cases::functions().map(|keys| pair.arguments(&keys, 100));
    let mut tallies = functions.chain([pair.sequences(1000)]);
    let failed = tallies.find(|tally| tally.differences > 0);
    failed.map_or(Ok(()), |tally| Err(tally.into()))
}

/// The campaign can fail: it sees the one word that the two ROMs differ in, and shrinks its case.
fn early_rom_differs(reference: &Path) -> Result<(), Failed> {
    let pair = Pair::new(load(&reference.join(EARLY), None)?.image().clone())?;
    let differs = |keys: &String| pair.arguments(keys, 5).differences > 0;
    let differing = Vec::from_iter(cases::functions().filter(differs));
    if differing != ["sto - 5", "sto / 5"] {
        return Err(format!("{differing:?} differ").into());
    }
    let report = pair.sequences(100).to_string();
    let first_case = report.lines().nth(1).ok_or("no sequence differs")?;
    if first_case.contains("sto") && first_case.split_whitespace().count() <= 10 {
        Ok(())
    } else {
        Err(report.into())
    }
}

fn suite(reference: &Path) -> Result<(), Failed> {
    let folder = tempfile::tempdir()?;
    let dump = folder.path().join("later.obj");
    fs::write(&dump, export(&later_rom(reference)?, Format::Octal))?;
    cordic35(folder.path(), "check --rom later.obj", 0).map(drop)
}
