//! Files in a host that has no file system, and learns of them only when they are dropped.

use std::path::PathBuf;

use cordic35_calculator::Firmware;

use super::load_page;
use crate::command::{Command, Errand};
use crate::mock::Memory;

#[test]
fn source_is_dropped_with_its_includes_remembered_and_replayed_when_one_is_dropped_again() {
    let memory = Memory::mounted();
    let mut desk = load_page(&memory, "");
    let firmware = Firmware::Hp35.program();
    let sources = firmware.sources().iter().rev();
    let paths: Vec<_> = sources
        .map(|source| memory.upload(&source.name, &source.text))
        .collect();
    desk.open_dropped(&paths);
    desk.key_in("1");

    let mut desk = load_page(&memory, "");
    desk.key_in("pi +");
    assert_eq!(desk.title(), "4.141592654 - HP-35 main.asm - cordic35");
    let edited = memory
        .text("/files/stack.asm")
        .replace("load constant 3", "load constant 5");
    desk.open_dropped(&[memory.upload("stack.asm", &edited)]);
    desk.finish();
    assert_eq!(desk.display_text(), "6.141592654");
}

#[test]
fn states_and_bindings_are_downloaded_and_dropped_back() {
    let memory = Memory::mounted();
    let mut desk = load_page(&memory, "");
    desk.key_in("7");
    desk.run_errand(Errand::SaveState, &[PathBuf::from("state.ron")])
        .unwrap();
    desk.obey(Command::EditBindings);
    let (pi, keys) = (desk.control_typed('p'), memory.text("keys.ron"));
    desk.key_in("clx");
    desk.open_dropped(&[
        memory.upload(
            "a.txt",
            &keys.replace("// \"pi\": [\"P\"]", "\"pi\": [\"z\"]"),
        ),
        memory.upload("b.txt", &memory.text("state.ron")),
    ]);
    desk.wait(0.3);
    assert_eq!(
        (desk.display_text().as_str(), desk.control_typed('z')),
        ("7.", pi)
    );
}
