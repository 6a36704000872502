//! Keystrokes as manuals and forums print them. Reading a script needs no ROM.

use cordic35_calculator::{Model, Script, ScriptError, parse_script};

fn read(model: &str, text: &str) -> Result<Script, ScriptError> {
    Script::parse(&Model::builtin(model).unwrap(), text)
}

/// Each row is keys by their own names, then spellings of them with `|` between.
fn assert_spellings(model: &str, rows: &[(&str, &str)]) {
    let steps = |text: &str| read(model, text).map(|script| script.steps().to_vec());
    let mut wrong = Vec::new();
    for (plain, spellings) in rows {
        let expected = steps(plain).unwrap();
        let differs = |spelling: &&str| steps(spelling).as_ref() != Ok(&expected);
        wrong.extend(
            spellings
                .split('|')
                .filter(differs)
                .map(|it| (it, read(model, it).err())),
        );
    }
    assert_eq!(wrong, []);
}

#[test]
fn legends_are_read_in_print_and_in_ascii() {
    assert_spellings(
        "hp35",
        &[
            (
                "enter",
                "ENTER↑|ENTER ↑|Enter^|ENTER ^|Enter↵|↑|ENT|SAVE↑|ENTER⬆\u{fe0f}|ＥＮＴＥＲ",
            ),
            (
                "swap",
                "x⇄y|X<>Y|x<->y|x <-> y|x <> y|x ⇄ y|x↔y|x><y|x≷y|x⇆y|x<=>y|𝑥⇄𝑦",
            ),
            ("roll", "R↓|R ↓|Rv|R v|RDN|roll down|Rdown|R▼"),
            ("sqrt", "√x|√|√ x|SQRT|sqrt(x)|√(x)|√𝑥|√x̅|square root"),
            ("inv", "1/X|1 / x|¹/x|¹⁄ₓ|1⁄x|x⁻¹|x^-1"),
            ("pow", "xʸ|x ^ y|X^Y|x↑y|xy"),
            ("exp", "eˣ|e ^ x|ex|e^(x)|e^{x}"),
            (
                "chs eex clx",
                "CH S E EX CL x|CH S, E EX, CL X|+/- EE CLx|± eex clear x",
            ),
            (
                "arc sin",
                "asin|arcsin|sin⁻¹|SIN^-1|sin-1|sin^(−1)|sin ⁻¹|arc-sin|arc asin",
            ),
            ("arc cos arc tan", "acos arctan|cos⁻¹ atan|arccos tan-1"),
            ("* / - pi", "× ÷ − π|x ÷ – Pi|X ∕ — 𝜋|times divide minus pi"),
            ("1.5", "1 • 5|1 [·] 5|[1][.][5]"),
        ],
    );
}

#[test]
fn brackets_and_commas_part_keys() {
    assert_spellings(
        "hp35",
        &[
            (
                "7 enter 4 *",
                "7 [ENTER] 4 [×]|7 [ ENTER↑ ] 4 [ x ]|7[ENTER]4[*]|[7] [ENTER ↑] [4] [×]",
            ),
            (
                "7 enter 4 *",
                "7 (ENTER) 4 (×)|7(ENTER)4{x}|7 <ENTER> 4 <*>|7 <kbd>ENTER</kbd> 4 `*`",
            ),
            (
                "7 enter 4 -",
                "7, enter, 4, -|7,enter,4,-|7; ENTER; 4; −|7 , enter , 4 , -,|7↑ 4-",
            ),
            (
                "30 sin",
                "3,0,sin|3, 0, sin|30sin|30 SIN.|\u{feff}30\u{a0}sin\u{200b}|[30 sin]",
            ),
            (
                "30 sin",
                "30 # the angle\n sin|30 # the angle\r\nsin # its sine",
            ),
            ("swap sqrt chs", "<x<>y> [√ x] [CH S]|[x<>y],[√x],[CHS]"),
        ],
    );
}

#[test]
fn words_that_are_keys_by_themselves_are_not_joined() {
    assert_spellings(
        "hp45",
        &[
            ("5 enter 10 *", "5 enter 10 x|5 ↑ 10 ×"),
            ("4 * 2 +", "4 x 2 +"),
            ("10 enter *", "10 ↑ x"),
            ("sin 1 chs *", "sin -1 x"),
            ("enter enter", "ENTER, ↑|[ENTER] [↑]|↑ ↑"),
            ("1 / *", "[1] [/] [x]|1, /, x"),
            ("2 enter 3 shift inv 4 +", "2 enter 3 ^ 4 +"),
        ],
    );
}

#[test]
fn numbers_are_keyed_as_a_person_would() {
    assert_spellings(
        "hp35",
        &[
            (
                "1.5 chs eex chs 12",
                "-1.5e-12|−1.5E−12|-1,5e-012|-1.5×10⁻¹²|-1.5 x 10^-12|-1.5 eex -12",
            ),
            (
                "6.02 eex 23",
                "6.02E23|+6.02e+23|6.02 E23|6.02 E 23|6.02*10^23|6.02·10²³|6.02 × 10 ^ 23",
            ),
            (".5 sqrt", ",5 sqrt"),
            ("4 chs", "−4|-4|–4|[-4]"),
            ("1.5 enter 2.5", "1,5 enter 2,5|1,5, enter, 2,5"),
            ("1234567.5", "1,234,567.5|1.234.567,5|1'234'567.5"),
            ("1.234 chs eex chs 11", "-0.00000000001234"),
            (".1234567891 chs", "-0.1234567891"),
            ("1 eex 97", "0.001e100"),
            ("0", "0e5|-0.0"),
        ],
    );
    assert_spellings("hp80", &[("1500", "1.5e3"), (".000015 chs", "-1.5e-5")]);
}

#[test]
fn shifted_functions_go_by_their_legends_and_usual_names() {
    assert_spellings(
        "hp45",
        &[
            (
                "shift square",
                "sqrt|√x|shift √x|shift sqrt|f √x|[gold] [√x]|■ x²|f-sqrt",
            ),
            (
                "shift inv shift ln shift exp",
                "y^x log 10^x|yˣ LOG 10ˣ|pow log10 10 ^ x|yx lg 10x",
            ),
            ("shift fix 4 4 chs", "SCI 4 -4|sci4 −4"),
            (
                "polar shift polar",
                "→P →R|->P ->R|>p >r|→ P → R|R→P P→R|to polar rect",
            ),
            ("shift sin", "SIN⁻¹|arc sin|shift SIN-1|asin"),
            ("shift swap", "n!|x!|!|n !|fact"),
            ("shift roll", "x̄,s|x̄, s|[x̄, s]|x̄|mean|mean,s|xbar"),
            (
                "shift sto shift rcl",
                "→D.MS D.MS→|->DMS DMS->|→ D.MS D.MS →",
            ),
            ("shift %", "Δ%|∆%|Δ %|delta%|%CH"),
            (
                "shift enter shift chs shift eex shift clx",
                "DEG RAD GRD CLEAR|deg rad grad clr",
            ),
            ("shift 7 shift 8 shift 9", "cm/in kg/lb ltr/gal"),
            ("shift 0 shift .", "LASTx π|LAST x pi|lstx shift π"),
            ("sum shift sum", "Σ+ Σ−|∑+ Σ-|Σ + Σ -|sigma+ sigma-"),
            ("square", "x²|x^2|x2|x ²"),
            (
                "sto + 1 rcl 1",
                "STO+1 RCL1|STO+ 1 RCL R1|STO +1 [RCL 1]|[STO] [+] [1] rcl 1",
            ),
            ("rcl sum rcl timer", "RCL Σ+ RCL TIMER"),
        ],
    );
    assert_spellings(
        "hp55",
        &[
            ("f pow g pow", "sin sin⁻¹|f sin g sin-1"),
            ("f 0 g 2 f 2", "→R g →R →D|f →R →rad R→D|rect D→R todeg"),
            (
                "f gto 12 g gto 05",
                "x≤y 12 x=y 05|f x<=y -12 g x=y05|x ≤ y 12 x = y 05",
            ),
            ("gto 00 rs", "GTO 00 R/S|GTO-00 r/s|GTO −00 R / S"),
            ("sto . 3", "STO.3|STO • 3|STO .3"),
            ("f clx g clx", "CL R CL.R|CLR CL•R"),
            (
                "f enter g enter g 1 f 1",
                "H.MS+ H.MS− →H.MS →H|hms+ hms- ->hms ->h",
            ),
            ("f 7 g 7 g 6", "→in →mm →°C|mm→in in→mm ->C"),
            ("f yhat yhat f sto g sto roll", "L.R. ŷ x̄ s R ↓"),
        ],
    );
    assert_spellings("hp70", &[("delta% m+ dsp 4", "Δ% M+ DSP4")]);
    assert_spellings(
        "hp80",
        &[
            (
                "enter shift pow shift i shift day shift mean",
                "SAVE↑ √x YTM DATE →Σ",
            ),
            ("shift tl shift sod", "COMPUTE TL compute SOD"),
        ],
    );
}

#[test]
fn every_legend_of_every_model_presses_its_own_key() {
    for (name, model) in Model::builtins() {
        let keys_of = |text: &str| parse_script(&model, text).unwrap();
        for key in model.keys() {
            if !key.legend.is_empty() {
                assert_eq!(keys_of(&key.legend), [key.code], "{name}: {}", key.legend);
            }
            let legends = model
                .shift_keys()
                .iter()
                .zip([&key.shifted, &key.second_shifted]);
            for (&shift, legend) in legends.filter(|it| !it.1.is_empty() && key.span == 1) {
                let start = match legend.starts_with('^') {
                    true => &key.shifted,
                    false if key.converts => "→",
                    false => "",
                };
                let printed = format!("{} {start}{legend}", model.key_name(shift));
                assert_eq!(keys_of(&printed), [shift, key.code], "{name}: {printed}");
            }
        }
    }
}

#[test]
fn what_could_be_misread_is_refused_with_advice() {
    for (model, text, column, advice) in [
        ("hp35", "4 sqtr", 3, "nearest is \"sqrt\""),
        ("hp35", "entre", 1, "nearest is \"enter\""),
        ("hp35", "tangent", 1, "nearest is \"tan\""),
        ("hp45", "1 lastz", 3, "nearest is \"lastx\""),
        ("hp35", "2 enter 3 y^x", 11, "use \"swap pow\""),
        ("hp35", "2 enter 3 =", 11, "needs none"),
        ("hp35", "5 -3 +", 3, "put enter between"),
        ("hp35", "1e3 5 +", 5, "put enter between"),
        ("hp35", "1,234 sin", 1, "1234 or 1.234"),
        ("hp35", "7 enter ,5", 9, "with a point"),
        ("hp35", "30 sin (0.5)", 8, "remark"),
        ("hp35", "7 [ENTER 4", 3, "no ] after"),
        ("hp35", "7 [ ]", 3, "names no key"),
        ("hp35", "1e100", 1, "out of range"),
        ("hp35", "1e-99999999999999999999", 1, "out of range"),
        ("hp35", "mode=run", 1, "no mode switch"),
        ("hp35", "wait=-1", 1, "whole number"),
        ("hp35", "wait=1,000", 1, "whole number"),
        ("hp35", "wait=1300000001", 1, "up to"),
        ("hp55", "mode=fast", 1, "timer, prgm, run"),
        ("hp55", "1 g sin", 5, "after f, not after g"),
        ("hp55", "f -5", 3, "waits for another key"),
        ("hp80", "1e20", 1, "no eex key"),
    ] {
        let error = read(model, text).unwrap_err();
        assert!(
            error.column == column && error.cause.contains(advice),
            "{text}: {error:?}"
        );
    }
    let formulas = "2+3 1/2 sin30 sin(30) log(10) 2π 2^3 1) 3.3-4 0x10 ²";
    for text in formulas.split(' ').chain(["x y"]) {
        assert!(read("hp35", text).is_err(), "{text}");
    }
    assert!(parse_script(&Model::hp35(), "wait=5").is_err());
}

#[test]
fn digits_that_the_keyboard_drops_get_one_warning() {
    for (model, text, columns) in [
        ("hp35", "12345678901234", &[1][..]),
        ("hp35", "0.00000000001234 enter 0.1234567891", &[1, 24]),
        ("hp35", "12345 678901", &[7]),
        ("hp35", "1 eex 100", &[7]),
        ("hp35", "-1.23456789012e5", &[1]),
        ("hp35", "2.5e3 chs", &[7]),
        (
            "hp35",
            "1234567890 enter 1.50000000000 enter 1 eex 005",
            &[],
        ),
        (
            "hp45",
            "sto 1 1234567890 fix 9 1234567890 shift 7 1234567890",
            &[],
        ),
        ("hp55", "gto 12 1234567890 sto + . 3 1234567890", &[]),
        ("hp70", "0.1234567891", &[]),
    ] {
        let script = read(model, text).unwrap();
        let warned = script.warnings().iter().map(|warning| warning.column);
        assert_eq!(Vec::from_iter(warned), columns, "{text}");
    }
}

/// A script's keys by name, and how many warnings it gets.
fn pressed(model: &str, text: &str) -> (String, usize) {
    let (script, model) = (read(model, text).unwrap(), Model::builtin(model).unwrap());
    let names = script.steps().iter().map(|&step| model.step_name(step));
    (Vec::from_iter(names).join(" "), script.warnings().len())
}

#[test]
fn a_remark_in_brackets_is_not_pressed_again() {
    for (model, text, keys, warnings) in [
        ("hp55", "1 g 7 (→mm)", "1 g 7", 0),
        ("hp55", "1 g 7 [in→mm]", "1 g 7", 0),
        ("hp55", "[1] [g] [7] (→mm)", "1 g 7", 0),
        ("hp55", "g 2 (→R)", "g 2", 0),
        ("hp55", "f fix 4 (SCI)", "f fix 4", 0),
        ("hp55", "sqrt (f chs)", "f chs", 1),
        ("hp80", "gold i (YTM)", "shift i", 0),
        ("hp35", "arc sin (sin⁻¹)", "arc sin", 0),
        ("hp35", "2 √x (sqrt)", "2 sqrt", 1),
        // These brackets draw keys.
        ("hp55", "1 g (→mm)", "1 g 7", 0),
        ("hp55", "[f] [sin] [sin]", "f pow f pow", 0),
        ("hp45", "(STO) 1 (STO) 2", "sto 1 sto 2", 0),
        ("hp35", "2 (ENTER) (ENTER) (×) (×)", "2 enter enter * *", 0),
        ("hp35", "asin (sin)", "arc sin sin", 0),
        ("hp35", "2 sqrt [√x]", "2 sqrt sqrt", 1),
    ] {
        assert_eq!(pressed(model, text), (keys.into(), warnings), "{text}");
    }
}

#[test]
fn numbers_that_run_together_get_a_warning_on_every_model() {
    for name in Model::builtin_names() {
        for text in [
            "2.5 3.5 +",
            "12 34",
            "2 3.5",
            "2.5 3",
            "2 3 +",
            "2.5 chs 3.5",
            "25 [35]",
        ] {
            assert_eq!(pressed(name, text).1, 1, "{name}: {text}");
        }
        for text in [
            "1 2 3",
            "1 2 . 5",
            "12 . 25",
            "23 +",
            "1 enter 2 3 +",
            "2.5 enter 3.5",
        ] {
            assert_eq!(pressed(name, text).1, 0, "{name}: {text}");
        }
    }
    assert_eq!(pressed("hp45", "12 sto 1 25 fix 2 35 eex 12").1, 0);
    let model = Model::hp35();
    let second_line = Script::parse(&model, "2.5")
        .unwrap()
        .parse_next(&model, "3.5");
    assert_eq!(second_line.unwrap().warnings().len(), 1);
}

#[test]
fn digits_are_no_number_in_a_program_or_a_timer() {
    for (mode, warnings) in [("prgm", 0), ("timer", 0), ("prgm mode=run", 1)] {
        let text = format!("mode={mode} 1 2 3 4 5 6 7 8 9 1 2 3");
        assert_eq!(pressed("hp55", &text).1, warnings, "{text}");
    }
}

#[test]
fn a_later_line_goes_on_from_the_keys_before_it() {
    let model = Model::builtin("hp45").unwrap();
    let next = |first, second| Script::parse(&model, first)?.parse_next(&model, second);
    assert_eq!(next("49 shift", "√x").unwrap().steps().len(), 1);
    assert!(next("5", "-3").is_err() && next("5 enter", "-3").is_ok());
}
