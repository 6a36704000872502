//! What the registers are said to hold, through whole calculations.

use cordic35_calculator::{Model, Script, Setup};
use cordic35_debugger::{Debugger, Time};

fn after(model: &str, keys: &str) -> Debugger {
    let mut debugger = Debugger::new(Setup::new(None, Model::builtin(model)).unwrap());
    debugger.type_again(&Script::parse(debugger.setup().model(), keys).unwrap());
    debugger
}

fn labels_at(debugger: &mut Debugger, word: u64) -> [String; 7] {
    debugger.seek(Time::of_word(word));
    (debugger.register_labels().unwrap()).map(Option::unwrap_or_default)
}

#[test]
fn the_vector_and_the_stack_are_followed_from_register_to_register() {
    let mut debugger = after("hp35", "4 enter 30 tan");
    assert_eq!(debugger.register_labels(), None);
    let key = debugger.latest_work().unwrap().start.word();
    let last_turn = debugger.calculation().unwrap().steps()[22].word.unwrap();
    assert_eq!(
        labels_at(&mut debugger, key)[2..4],
        ["input x = 30", "stack Y = 4"]
    );
    let [a, b, c, _, e, ..] = labels_at(&mut debugger, last_turn - 1);
    assert_eq!(
        [a, b, c, e],
        [
            "X = 0.9298953949",
            "Y, shifted",
            "new Y = 0.51264645325",
            "stack Y = 4"
        ]
    );
    assert_eq!(labels_at(&mut debugger, last_turn)[0], "X = 0.8879297036");
}

#[test]
fn a_register_that_is_said_to_hold_a_number_has_its_digits() {
    let calculations = [
        "30 tan",
        "7 ln",
        "2 sqrt",
        ".7 atan",
        "13 enter 17 /",
        "1.5 exp",
    ];
    for (model, keys) in ["hp35", "plus"]
        .into_iter()
        .flat_map(|model| calculations.map(|keys| (model, keys)))
    {
        let mut debugger = after(model, keys);
        let (work, mut checked) = (debugger.latest_work().unwrap(), 0);
        for word in (work.start.word()..work.end.word()).step_by(7) {
            let labels = labels_at(&mut debugger, word);
            for (label, register) in labels.iter().zip(debugger.now().state().registers.all()) {
                let Some((_, value)) = label.split_once(" = ") else {
                    continue;
                };
                if label.starts_with("gives") || value.contains(',') {
                    continue;
                }
                let mantissa = value.split('e').next().unwrap().replace(['.', '-'], "");
                let digits = mantissa.trim_matches('0');
                assert!(
                    register.to_string().contains(digits),
                    "{model} {keys}: {label} in {register}"
                );
                checked += usize::from(digits.len() > 1);
            }
        }
        assert!(checked > 0, "{model} {keys}");
    }
}
