//! The original ROM sets, in every format.

use std::path::Path;

use cordic35_microcode::{Format, KnownRom, export, load, load_bytes};
use libtest_mimic::{Failed, Trial};

use crate::{cordic35, trial};

const SETS: [&str; 6] = [
    "roms/hp35-v4.obj",
    "roms/hp45-early.obj",
    "family/hp55.obj",
    "hp65/hp65.bin",
    "family/hp70.rom",
    "family/hp80.obj",
];

pub(crate) fn trials() -> Vec<Trial> {
    vec![
        trial("every_set_survives_every_format", survives_every_format),
        trial("the_later_sets_disassemble_by_their_board", later_boards),
        trial("rom_info_warns_of_the_uncorrected_hp80", uncorrected_hp80),
        trial("the_digests_are_those_of_the_dumps", digests),
    ]
}

fn survives_every_format(reference: &Path) -> Result<(), Failed> {
    for set in SETS {
        let program = load(&reference.join(set), None)?;
        for &format in Format::ALL {
            let file = export(program.image(), format);
            // Other programs' files have no note that names their format.
            let note = format!("// rom-format: {format}\n");
            let bare = file.strip_prefix(note.as_bytes());
            let file = bare.filter(|_| format != Format::Sparse).unwrap_or(&file);
            let again = load_bytes(set, file, None)?;
            assert!(again.image() == program.image(), "{set} as {format}");
            assert!(again.warnings().is_empty(), "{set} as {format}");
        }
    }
    Ok(())
}

fn later_boards(reference: &Path) -> Result<(), Failed> {
    for command in [
        "disasm",
        "rom export --format source",
        "rom export --format listing",
    ] {
        for set in ["family/hp55.obj", "family/hp70.rom"] {
            let text = cordic35(reference, &format!("{command} {set}"), 0)?;
            assert!(text.contains("delayed select rom"), "{command} {set}");
        }
    }
    Ok(())
}

fn uncorrected_hp80(reference: &Path) -> Result<(), Failed> {
    for (dump, warnings) in [("hp80-uncorrected.obj", 1), ("hp80.obj", 0)] {
        let info = cordic35(reference, &format!("rom info family/{dump}"), 0)?;
        assert_eq!(info.matches("warning").count(), warnings, "{info}");
    }
    Ok(())
}

fn digests(reference: &Path) -> Result<(), Failed> {
    let mut images = Vec::new();
    for set in SETS
        .iter()
        .chain(&["roms/hp35-v2.obj", "family/hp80-uncorrected.obj"])
    {
        images.push(load(&reference.join(set), None)?.image().clone());
    }
    let kept = include_str!("../../crates/microcode/src/known/digests.txt");
    assert!(KnownRom::digests_file(&images).lines().eq(kept.lines()));
    Ok(())
}
