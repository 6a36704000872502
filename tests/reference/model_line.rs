//! A table's `# model` line, beside a ROM whose model is known.

use std::path::Path;

use libtest_mimic::{Failed, Trial};

use crate::{cordic35, trial};

pub(crate) fn trials() -> Vec<Trial> {
    vec![trial("a_model_line_must_fit_a_known_rom", must_fit)]
}

fn must_fit(reference: &Path) -> Result<(), Failed> {
    let table = tempfile::NamedTempFile::new()?;
    let check = format!("check {}", table.path().display());
    for (model, code, said) in [
        ("hp45", 0, "1 passed"),
        ("hp35", 1, "is for the model hp45"),
    ] {
        let text = format!("# rom roms/hp45-early.obj\n# model {model}\nkeys,x\n2 enter,2\n");
        std::fs::write(&table, text)?;
        assert!(cordic35(reference, &check, code)?.contains(said), "{model}");
    }
    Ok(())
}
