//! The display as text for other programs, and their text as keys.

use cordic35_algorithms::decimal::Number;
use cordic35_calculator::{Model, parse_script};
use cordic35_chipset::KeyCode;

const LONGEST_PASTE: usize = 64 * 1024;

/// Turns the display's 15 positions into a number that a spreadsheet reads, such as `-1.5e-12`.
pub(crate) fn number_shown(positions: &str) -> Option<String> {
    let (mantissa, exponent) = positions.split_at_checked(12)?;
    let (mantissa, exponent) = (mantissa.replace('_', ""), exponent.replace('_', ""));
    let (sign, digits) = mantissa.split_at(usize::from(mantissa.starts_with('-')));
    let zero = if digits.starts_with('.') { "0" } else { "" };
    let mut text = format!("{sign}{zero}{}", digits.trim_end_matches('.'));
    if !exponent.is_empty() {
        text += &format!("e{}", exponent.parse::<i8>().ok()?);
    }
    text.parse::<f64>().is_ok().then_some(text)
}

/// The keys that enter a number, or those of a key script. The error is a message for the user.
pub(crate) fn keys_for(model: &Model, text: &str) -> Result<Vec<KeyCode>, String> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    if text.is_empty() {
        return Err("The clipboard holds no text.".into());
    } else if text.len() > LONGEST_PASTE {
        return Err("The clipboard holds more than 64 KiB of text.".into());
    }
    let script = match plain_number(text)? {
        Some(plain) => plain
            .parse::<Number>()
            .map_err(|error| format!("{text:.40}: {error}."))?
            .keys(),
        None => text.to_owned(),
    };
    let lines = script.lines().map(|line| parse_script(model, line));
    let keys = lines.collect::<Result<Vec<_>, _>>();
    Ok(keys
        .map_err(|error| format!("This is no number or key script: {error}."))?
        .concat())
}

/// A number with a point and no grouping; `None` if the text does not look like a number.
fn plain_number(text: &str) -> Result<Option<String>, String> {
    let tidy = text
        .replace(['−', '–'], "-")
        .replace(['\u{a0}', '\u{2009}', '\u{202f}', '\'', '’'], " ");
    let (mantissa, exponent) = tidy.split_at(tidy.find(['e', 'E']).unwrap_or(tidy.len()));
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let is_numeric = |c: char| c.is_ascii_digit() || c.is_whitespace() || matches!(c, '.' | ',');
    let has_exponent = exponent
        .get(1..)
        .is_some_and(|digits| digits.parse::<i64>().is_ok());
    if !unsigned.chars().all(is_numeric)
        || !unsigned.contains(|c: char| c.is_ascii_digit())
        || !(exponent.is_empty() || has_exponent)
    {
        return Ok(None);
    }
    let read_with = |point: char| {
        let (whole, fraction) = unsigned.split_once(point).unwrap_or((unsigned, ""));
        let fraction = (!fraction.starts_with(' ')).then(|| fraction.replace(' ', ""))?;
        let sign = if mantissa.starts_with('-') { "-" } else { "" };
        is_digits(&fraction).then_some(format!("{sign}{}.{fraction}{exponent}", ungrouped(whole)?))
    };
    match (read_with('.'), read_with(',')) {
        // A lone point is the calculator's own, so only a lone comma leaves doubt.
        (Some(one), Some(other)) if one != other && !unsigned.contains('.') => Err(format!(
            "{text:.40} could be {} or {other}. Paste it with a point, or with no comma.",
            one.replace(".e", "e").trim_end_matches('.')
        )),
        (None, None) => Err(format!("{text:.40} is not one number.")),
        (one, other) => Ok(one.or(other)),
    }
}

/// Takes out one kind of separator between groups of three digits.
fn ungrouped(whole: &str) -> Option<String> {
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return Some(whole.to_owned());
    };
    let (first, rest) = whole.split_once(
        [' ', '.', ',']
            .into_iter()
            .find(|known| *known == separator)?,
    )?;
    let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let grouped = rest
        .split(separator)
        .all(|group| group.len() == 3 && is_digits(group));
    (leads && grouped).then(|| whole.replace(separator, ""))
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use cordic35_calculator::Setup;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// Pastes into a calculator, and copies from it.
    fn round_trip(text: &str) -> Result<String, String> {
        static SETUP: std::sync::LazyLock<Setup> = std::sync::LazyLock::new(Setup::bundled);
        let outcome = SETUP
            .word_calculator()
            .run_keys(&keys_for(SETUP.model(), text)?)
            .unwrap();
        Ok(number_shown(&outcome.readout.to_string()).unwrap())
    }

    #[test]
    fn numbers_are_read_as_people_write_them() {
        for (pasted, copied) in [
            ("-1.5e-12", "-1.5e-12"),
            ("1,5", "1.5"),
            ("1 234.5", "1234.5"),
            ("−3E4", "-30000"),
            ("+.25\r\n", "0.25"),
            ("1.234", "1.234"),
            ("0,123", "0.123"),
            ("1234,567", "1234.567"),
            ("1,234.5", "1234.5"),
            ("1.234,5", "1234.5"),
            ("1,234,567", "1234567"),
            ("1.234.567", "1234567"),
            ("1'234'567.25", "1234567.25"),
            ("1\u{202f}234,5", "1234.5"),
            ("6.02214076E+23", "6.02214076e23"),
            ("3.141 592 653 589 793", "3.141592654"),
            ("123456789012345", "1.23456789e14"),
            ("30 SIN # a script\n2 *", "1"),
            ("2 enter 3 -", "-1"),
        ] {
            assert_eq!(round_trip(pasted).as_deref(), Ok(copied), "{pasted}");
        }
    }

    #[test]
    fn what_is_in_doubt_gets_a_message() {
        for (pasted, message) in [
            ("1,234", "could be 1234 or 1.234"),
            ("12\t34", "not one number"),
            ("1\n2", "not one number"),
            ("1.2.3", "not one number"),
            ("1e100", "9.999999999e99"),
            ("hello", "no key \"hello\""),
            (" ", "no text"),
        ] {
            assert!(
                round_trip(pasted).unwrap_err().contains(message),
                "{pasted}"
            );
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(35), ..ProptestConfig::default() })]

        #[test]
        fn any_number_comes_back_from_the_display(units in -9_999_999_999..9_999_999_999i128, power in prop_oneof![-14..3, -99..90]) {
            let number = Number::new(units, power).unwrap();
            prop_assert_eq!(round_trip(&number.to_string()).unwrap().parse(), Ok(number));
        }

        #[test]
        fn any_text_gives_keys_or_a_message(text in "[0-9 .,eE+−'\t\né-]{0,14}") {
            prop_assert!(keys_for(&Model::hp35(), &text).map_or_else(|message| message.ends_with('.'), |keys| !keys.is_empty()));
        }
    }
}
