//! Reading listings and card files. Loading them needs a dump, and is in `tests/reference`.

use cordic35_calculator::{Model, UserProgram};

fn read(model: &str, text: &str) -> Result<UserProgram, String> {
    let program = UserProgram::read(&Model::builtin(model).unwrap(), "f", text);
    program.map_err(|error| error.to_string())
}

/// The steps' codes, with commas between them.
#[track_caller]
fn codes(model: &str, text: &str) -> String {
    let program = read(model, text).unwrap();
    Vec::from_iter(program.steps().iter().map(|step| &*step.code)).join(",")
}

#[test]
fn every_printed_shape_gives_the_same_steps() {
    for text in [
        include_str!("../../../tests/inputs/programs/hp55-card-style.txt"),
        include_str!("../../../tests/inputs/programs/hp55-numbered.txt"),
        include_str!("../../../tests/inputs/programs/hp55-with-codes.txt"),
        "Half a square\r\nLINE CODE KEY\r\n00\r\n01 41 ENTER↑ copy x\r\n02 71 x\r\n03 02 2\r\n04 81 ÷ ; halve\r\n",
        "1. enter\n2. * # square it\n\nThen halve:\n3. 2\n4. /\n5. GTO-00\n6.\n",
        "1;ENTER;41\n2;×;71\n3;2;2\n4;÷;81\n",
        "\"001\",\"41\"\n\"002\",\"71\"\n\"003\",\"02\"\n\"004\",\"81\"\n",
        "enter\n*\n2\n/\ngto\n0\n0\n",
        "ENTER 41\n× 71\n2 02\n÷ 81\n",
        "01 ENTER × 41 71\n03 2\n04 ÷\n",
    ] {
        assert_eq!(codes("hp55", text), "41,71,02,81", "{text}");
    }
}

#[test]
fn files_are_read_as_windows_saves_them() {
    let text = "01 ENTER\r\n02 ×\r\n03 ÷\r\n";
    let utf16 = format!("\u{feff}{text}");
    let utf16 = Vec::from_iter(utf16.encode_utf16().flat_map(u16::to_le_bytes));
    let windows_1252 = Vec::from_iter(text.chars().map(|letter| letter as u8));
    let folder = tempfile::tempdir().unwrap();
    for bytes in [utf16, windows_1252] {
        let path = folder.path().join("listing.txt");
        std::fs::write(&path, bytes).unwrap();
        let program = UserProgram::open(&Model::builtin("hp55").unwrap(), &path);
        assert_eq!(program.unwrap(), read("hp55", text).unwrap());
    }
}

#[test]
fn a_name_after_a_shift_key_is_its_shifted_function() {
    assert_eq!(
        codes("hp55", "01 f\n02 sin\n03 f 31\n04 x≤y 12 -12\n05 g\n06 y^x"),
        "31,12,31,-12,32,12"
    );
    let hp65 = "01 23 LBL\n02 11 A\n03 35 00 g LastX\n04 STO 5 33 05\n05 32 f-1\n06 07 LN\n07 x⇄y\n08 35 g\n09 04 1/x";
    assert_eq!(codes("hp65", hp65), "23,11,35 00,33 05,32,07,35 07,35,04");
}

#[test]
fn what_could_be_misread_is_refused_with_its_line() {
    let long = String::from_iter((1..=50).map(|line| format!("{line:02} 1\n")));
    for (text, expected) in [
        (
            "01 ENTER 41\n02 × 81\n",
            "f:2: the name and the code disagree",
        ),
        (
            "01 41 ENTER\n02 81 ×\n",
            "f:2: the name and the code disagree",
        ),
        (
            "01 ENTER\n02 ×\n04 ÷\n",
            "f:3: step 03 should be next, not 04",
        ),
        ("02 ENTER\n03 ×\n", "f:1: step 01 should be next"),
        ("00 ENTER\n01 ×\n02 2\n", "f:1: the first step is number 01"),
        ("01 sin\n02 +\n", "f:2: step 03 should be next"),
        ("01 ENTER\n02 × 2\n", "f:2: this is more than one step"),
        ("01 ENTER\n02 ×\n2x\n÷\n03 +\n", "f:"),
        ("01 ENTER\n02 frob\n", "f:2: the HP-55 has no key"),
        (
            "01 ENTER\n02 GTO 50\n",
            "f:2: gto needs a line from 00 to 49",
        ),
        ("01 ENTER\n02 SST\n", "f:2: sst cannot be a step"),
        (
            "01 ENTER 41   03 2 02\n02 × 71   04 ÷ 81\n",
            "f:1: there seem to be two columns",
        ),
        ("enter\nfrob\n", "f:2: the HP-55 has no key"),
        (
            "Model: HP-65\n01 ENTER\n",
            "f:1: this program is for the HP-65",
        ),
        (
            "# cordic35 program, version 2\n",
            "f:1: this listing is from a newer release",
        ),
        ("HP65\nPROGRAM\nf\nEND\n", "a card for the HP-65"),
        ("nothing to see\n", "there are no steps here"),
        (&long, "f:50: the program is too long"),
    ] {
        let error = read("hp55", text).unwrap_err();
        assert!(error.contains(expected), "{text}: {error}");
    }
}

#[test]
fn other_emulators_cards_are_read() {
    let panamatik = "HP65\nPROGRAM\nLBL ; start\nA\nf\n9\nSTO\n1\nEND\nDATA\n5\nEND\n";
    let teocalc = "[General]\nx=1\n[Code]\nLBL\nA\nf\n9\nSTO 1\n[Data]\n";
    let cuvee = "<plist><dict><key>cardData</key><array>\n<string>512</string><string>23</string>\
        <string>11</string><string>31</string><string>09</string><string>33 01</string></array>\
        <key>cardLabels</key><array><string>a &lt; b</string><string/><string>c</string></array>\
        <key>cardTitle</key><string>Root</string></dict></plist>";
    for text in [panamatik, teocalc, cuvee] {
        assert!(UserProgram::looks_like_listing(text));
        assert_eq!(codes("hp65", text), "23,11,31,09,33 01", "{text}");
    }
    assert_eq!(read("hp65", panamatik).unwrap().warnings().len(), 1);
    let card = read("hp65", cuvee).unwrap();
    assert_eq!(
        (&*card.title, card.labels.join("|")),
        ("Root", "a < b||c||".into())
    );
}

#[test]
fn a_version_1_listing_opens_whole_and_is_written_as_it_was() {
    let text = "# cordic35 program, version 1\nModel: HP-65\nTitle: Twice: a sample\nB: 2 x\n\n\
        01     23  lbl\n02     12  b\n03     32  finv\n04     07  exp\n05  35 07  g swap\n06  33 01  sto 1\n";
    let program = read("hp65", text).unwrap();
    assert_eq!(program.text(&Model::builtin("hp65").unwrap()), text);
}

#[test]
fn a_script_is_not_taken_for_a_listing() {
    for (text, is_listing) in [
        ("01 ENTER 02 × 03 2", true),
        ("1. enter\n2. *\n3. 2", true),
        ("1 sin\n2 sin\n3 sin", false),
        ("mode=prgm gto 01 mode=run 1.01 enter .02 +", false),
    ] {
        assert_eq!(UserProgram::looks_like_listing(text), is_listing, "{text}");
    }
}
