//! Explain on the original HP-35 ROMs.

#[path = "../../crates/story/tests/stories/rules.rs"]
mod rules;

use libtest_mimic::Trial;

use crate::{load_dump, trial};

pub(crate) fn trials() -> Vec<Trial> {
    let any_argument = ["hp35-v2", "hp35-v4"].map(|rom| {
        trial(
            &format!("stories::{rom}_has_one_for_any_argument"),
            move |reference| {
                let setup = load_dump(reference, &format!("roms/{rom}.obj"))?;
                rules::check_special_arguments(&setup);
                rules::check_random_arguments(&setup);
                Ok(())
            },
        )
    });
    let faults = trial("stories::only_the_early_rom_loses_digits", |reference| {
        for (rom, is_faulty) in [("hp35-v2", true), ("hp35-v4", false)] {
            for keys in ["2.02 ln exp", ".0199006617 exp", ".0002 arc tan"] {
                let story =
                    rules::story_of(&load_dump(reference, &format!("roms/{rom}.obj"))?, keys)
                        .ok_or(keys)?;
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
