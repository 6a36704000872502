//! Explain on the original HP-35 ROMs.

#[path = "../../crates/story/tests/stories/rules.rs"]
mod rules;

use std::path::Path;

use cordic35_calculator::{MachineFiles, Setup};
use libtest_mimic::{Failed, Trial};

use crate::trial;

fn original(reference: &Path, rom: &str) -> Result<Setup, Failed> {
    let mut files = MachineFiles::default();
    files.rom = Some(reference.join(format!("roms/{rom}.obj")));
    Ok(files.load()?)
}

pub(crate) fn trials() -> Vec<Trial> {
    let any_argument = ["hp35-v2", "hp35-v4"].map(|rom| {
        trial(
            &format!("stories::{rom}_has_one_for_any_argument"),
            move |reference| {
                let setup = original(reference, rom)?;
                rules::check_special_arguments(&setup);
                rules::check_random_arguments(&setup);
                Ok(())
            },
        )
    });
    let faults = trial("stories::only_the_early_rom_loses_digits", |reference| {
        for (rom, is_faulty) in [("hp35-v2", true), ("hp35-v4", false)] {
            for keys in ["2.02 ln exp", ".0199006617 exp", ".0002 arc tan"] {
                let story = rules::story_of(&original(reference, rom)?, keys).ok_or(keys)?;
                let loses = story
                    .steps
                    .iter()
                    .any(|step| step.title == "A digit is lost");
                assert_eq!(loses, is_faulty, "{rom}: {story}");
            }
        }
        Ok(())
    });
    any_argument.into_iter().chain([faults]).collect()
}
