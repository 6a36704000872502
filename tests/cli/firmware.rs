//! The bundled firmware against the built-in suite and the algorithm library, which need no dump.

use crate::folder::Folder;

#[test]
fn the_firmware_passes_the_built_in_suite() {
    Folder::new().says("check", 0, " passed, 0 failed");
}

#[test]
fn the_firmware_computes_what_the_library_does() {
    let report = Folder::new().run("compare --random 2000 --no-true-values", 0);
    assert_eq!(report.matches("2000 compared, 0 differ").count(), 16);
}
