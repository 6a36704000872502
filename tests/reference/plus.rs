//! The reference folder's own checks, run on the `plus` firmware.

use std::process::Command;

use libtest_mimic::Trial;

use crate::outside_checks::{is_original, succeeds};
use crate::{PROGRAM, trial};

pub(crate) fn trials() -> Vec<Trial> {
    vec![
        trial("plus_keeps_to_its_error_bounds", |reference| {
            let mut check = Command::new(reference.join("bin/precision"));
            succeeds(check.args([PROGRAM, "--count", "300"]))
        }),
        trial("plus_shares_no_run_with_the_originals", |reference| {
            is_original(reference, "plus")
        }),
    ]
}
