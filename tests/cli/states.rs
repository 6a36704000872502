//! A stored state of the HP-65, with a program, a card and the card's label.

use cordic35_calculator::MachineFiles;
use cordic35_chipset::Steps;
use cordic35_debugger::Debugger;
use cordic35_files::to_ron;
use cordic35_state::SavedState;

use crate::folder::Folder;

/// It is for one blank ROM, so that it opens with no dump.
const SAMPLE: &str = include_str!("samples/state-v1-card.ron");

#[test]
fn a_version_1_state_with_a_card_opens_whole_and_is_written_as_it_was() {
    let folder = Folder::new();
    folder.write("blank.bin", &[0; 512]);
    let mut files = MachineFiles::of_rom(folder.path().join("blank.bin"));
    files.model = Some("hp65".into());
    let mut machine = Debugger::new(files.load().unwrap());
    machine.open(files).unwrap();

    let saved = SavedState::read("sample", SAMPLE, &machine).unwrap();
    assert_eq!(saved.label.title, "Área of a \"sphere\"");
    assert_eq!(saved.label.keys, ["r → A", "", "V", "", "help"]);
    let unit = saved.state.program.as_ref().unwrap();
    assert_eq!(Some(unit.store.steps), Steps::new(&[0o53, 0o36, 0o64]));
    assert_eq!(unit.reader.card.steps, Steps::new(&[0o53, 0o36]));

    let written = to_ron(&SavedState::new(&machine, &saved.state, &saved.label)).unwrap();
    assert_eq!(
        Vec::from_iter(written.lines()),
        Vec::from_iter(SAMPLE.lines())
    );
}
