//! Model files of both versions, and the built-in ones.

use std::collections::HashSet;
use std::path::Path;

use cordic35_calculator::{Firmware, Model, Script, Setup, SetupError};
use cordic35_chipset::Board;

const MODEL_V1: &str = include_str!("model-v1.ron");
const MODEL_V2: &str = include_str!("model-v2.ron");

fn assert_faults(sample: &str, faults: &[(&str, &str, usize, &str)]) {
    for &(right, wrong, line, cause) in faults {
        let error = Model::from_ron("m", &sample.replace(right, wrong)).unwrap_err();
        assert!(
            error.line == Some(line) && error.cause.contains(cause),
            "{wrong}: {error}"
        );
    }
}

#[test]
fn a_version_3_model_opens_whole() {
    let model = Model::from_ron("m", include_str!("model-v3.ron")).unwrap();
    assert!(model.board().program_store && model.has_legends_on_key_fronts());
    assert_eq!(model.rows()[0][0].under_card, "1/x");
    let script = cordic35_calculator::Script::parse(&model, "ln exp finv ln card card=clip");
    let steps = script.unwrap().steps().to_vec();
    let names = Vec::from_iter(steps.into_iter().map(|step| model.step_name(step)));
    assert_eq!(names.join(" "), "f a finv a finv a card card=clip");
}

#[test]
fn a_version_1_model_opens_whole() {
    let model = Model::from_ron("m", MODEL_V1).unwrap();
    let [one, two] = &model.rows()[0][..] else {
        panic!("the sample has two keys");
    };
    assert_eq!(model.key_named("ONE"), Some(one.code));
    assert_eq!((one.wide, &*one.typed, &*two.shifted), (true, "1", "x^2"));
    assert_eq!(
        (model.board(), model.firmware()),
        (Board::default(), Some(Firmware::Hp35))
    );
    let with_storage = MODEL_V1.replace("data_registers: 0", "data_registers: 16");
    assert_eq!(
        Model::from_ron("m", &with_storage).unwrap().firmware(),
        None
    );
}

#[test]
fn a_version_2_model_opens_whole() {
    let model = Model::from_ron("m", MODEL_V2).unwrap();
    assert_eq!((model.board(), model.data_registers()), (Board::HP55, 20));
    assert_eq!(
        (model.switch()[0].status, model.switch_typed()),
        (0x808, "t")
    );
    assert_eq!(model.chord(&model.hidden_keys()[0]).len(), 3);
    assert_eq!(model.example().unwrap().steps[0].shows, "3");
    let script = Script::parse(&model, "split →in three twice mode=up").unwrap();
    let names = script.steps().iter().map(|&step| model.step_name(step));
    assert_eq!(
        Vec::from_iter(names).join(" "),
        "g watch f loop count count count twice mode=up"
    );
}

#[test]
fn faults_are_placed() {
    assert_faults(
        MODEL_V1,
        &[
            ("version: 1", "version: 4", 2, "newer"),
            ("roms: 3", "roms: 9", 4, "roms must be"),
            ("clock_hz: 200000", "clock_hz: 0", 6, "clock_hz must be"),
            ("0o33", "0o34", 12, "two keys"),
            ("0o33", "0o37", 12, "key code"),
            ("\"two\"", "\"one\"", 12, "used twice"),
        ],
    );
    assert_faults(
        MODEL_V2,
        &[
            ("roms: 9", "roms: 17", 6, "1 to 16"),
            ("registers: 20", "registers: 31", 7, "0 to 30"),
            ("span: 2", "span: 7", 16, "1 to 6"),
            ("[\"f\", \"g\"]", "[\"f\"]", 19, "shift_keys lacks"),
            ("\"f\", \"go\"", "\"f\", \"og\"", 23, "no key's name"),
            ("[3, 11]", "[3, 12]", 25, "0 to 11"),
            ("\"DOWN\")", "\"DOWN\", sets: [4])", 24, "sets no bit"),
            ("{\"lap\"", "{\"pal\"", 30, "no key's or function's"),
            ("count count count", "count cuont", 31, "their own names"),
            ("\"0???", "\"0??", 38, "14 characters"),
            ("mode=down", "mode=left", 40, "no mode"),
        ],
    );
}

#[test]
fn the_built_in_models_pass_the_checks_of_a_users_file() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../assets/models");
    for (name, model) in Model::builtins() {
        let file = folder.join(format!("{name}.ron"));
        assert_eq!(Model::named_or_loaded(&file).as_ref(), Ok(&model));
        assert!(model.example().is_some(), "{name}");
    }
}

#[test]
fn each_key_and_switch_has_characters_of_its_own() {
    for (name, model) in Model::builtins() {
        let keys = model
            .keys()
            .chain(model.hidden_keys())
            .map(|key| key.typed.as_str());
        let switch = (!model.switch().is_empty()).then(|| model.switch_typed());
        let mut taken = HashSet::new();
        for typed in keys.chain(switch) {
            let is_its_own = typed.chars().all(|character| taken.insert(character));
            assert!(!typed.is_empty() && is_its_own, "{name}: {typed:?}");
        }
    }
}

#[test]
fn a_model_runs_its_example_on_its_firmware_or_asks_for_a_dump() {
    for (name, model) in Model::builtins() {
        let setup = Setup::new(None, Some(model.clone()));
        if model.firmware().is_none() {
            assert_eq!(
                setup.unwrap_err(),
                SetupError::NeedsDump(model.name().into())
            );
            continue;
        }
        let mut calculator = setup.unwrap().word_calculator();
        for step in &model.example().unwrap().steps {
            let outcome = calculator.run_script(&Script::parse(&model, &step.keys).unwrap());
            assert_eq!(
                outcome.unwrap().readout.text(),
                step.shows,
                "{name}: {}",
                step.keys
            );
        }
    }
}
