//! `cordic35 explain`.

use crate::folder::Folder;

#[test]
fn the_last_function_is_told() {
    let folder = Folder::new();
    folder.says("explain 30 tan", 0, "30° = 5 × 5.71° + 2 × 0.573° + ");
    folder.says("explain 30 tan 7 ln 5", 0, "How did it get ln 7?");
    folder.says("explain -1.5 exp", 0, "How did it get e^−1.5?");
    folder.says("explain --model plus 1 cosh", 0, "guard digits");
    folder.says("explain 0 ln", 0, "have no logarithm");
}

#[test]
fn keys_that_have_no_story_are_refused() {
    let folder = Folder::new();
    folder.says("explain 30 enter", 1, "no function to explain");
    folder.says("explain 30 tna", 1, "keys:1:4");
    folder.write("idle.asm", "start: go to start\n");
    folder.says("explain --rom idle.asm 30 tan", 1, "no probe points");
}
