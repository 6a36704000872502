//! Text from the clipboard, keyed into a calculator that is in use.

use cordic35_chipset::{Engine, KeyCode};

use crate::model::keypad::Role;
use crate::number_text::NumberText;
use crate::spelling::{is_blank, shown};
use crate::{Calculator, Script, ScriptError, Setup, Step};

const LONGEST_PASTE: usize = 64 * 1024;
/// The words that a trial on a copy of the calculator may take.
const TRIAL_LIMIT: u64 = 100_000;

impl Setup {
    /// The steps that key pasted text into `calculator`: a key script, or one number in any of
    /// the forms in which spreadsheets and web pages have it, rounded to ten digits.
    ///
    /// If the text starts with a number while another is being keyed in, ENTER comes first.
    pub fn paste<E: Engine + Clone>(
        &self,
        calculator: &Calculator<E>,
        text: &str,
    ) -> Result<Script, ScriptError> {
        let refusal = |cause: &str| ScriptError {
            column: 1,
            cause: cause.to_owned(),
        };
        let (model, text) = (self.model(), text.trim_matches(is_blank));
        if text.is_empty() {
            return Err(refusal("there is no text to paste"));
        } else if text.len() > LONGEST_PASTE {
            return Err(refusal("the text to paste is longer than 64 KiB"));
        }
        let number = NumberText::recognise(text).map(|number| number?.unambiguous());
        let mut script = match number {
            Some(Ok(number)) if ends_in_group_or_exponent(text, &number) => {
                let text = shown(text);
                let cause =
                    format!("{text} could end in an exponent; write it with e, or with no space");
                return Err(refusal(&cause));
            }
            Some(Ok(number)) => Script::of_pasted_number(model, text, &number)?,
            Some(Err(error)) => return Err(refusal(&error.to_string())),
            None => Script::parse_at(model, calculator.switches(), text)?,
        };
        if self.is_numeral(script.steps.first().copied())
            && let Some(enter) = model.key_named("enter")
            && self.needs_enter(calculator, enter)
        {
            script.steps.insert(0, Step::Key(enter));
        }
        Ok(script)
    }

    fn is_numeral(&self, step: Option<Step>) -> bool {
        let role = step
            .and_then(Step::key)
            .map(|key| self.model().keypad().role(key));
        matches!(role, Some(Role::Digit(_) | Role::Point))
    }

    /// Whether a number is being keyed in, so that a new one needs ENTER first. No register says
    /// so on every model. So a 1 is pressed on a copy: it started a new number if the display
    /// is then what it is after a 1 at power-on.
    fn needs_enter<E: Engine + Clone>(&self, calculator: &Calculator<E>, enter: KeyCode) -> bool {
        let mut ready = calculator.clone();
        if let Some(key) = ready.held() {
            ready.release(key);
        }
        let after_numeral = self.is_numeral(calculator.latest_step());
        let [Some(zero), Some(one)] = ["0", "1"].map(|name| self.model().key_named(name)) else {
            return false;
        };
        if ready.is_running() {
            return false;
        } else if !ready.settles_within(TRIAL_LIMIT) {
            return after_numeral;
        }
        let fresh = |key| display_after(&self.word_calculator(), &[key]);
        if display_after(&ready, &[one]) == fresh(one) {
            // Where leading zeros are skipped, a 1 after a keyed 0 looks like a new number.
            after_numeral && display_after(&ready, &[]) == fresh(zero)
        } else {
            display_after(&ready, &[enter, one]) == fresh(one)
        }
    }
}

/// `1.234 56` is a display's 1.234e56, but a web page may group the digits of 1.23456 so.
fn ends_in_group_or_exponent(text: &str, number: &NumberText) -> bool {
    let (fraction, exponent) = (&number.fraction, number.exponent);
    fraction.len() == 3 && exponent.is_some_and(|it| text.ends_with(&format!("{fraction} {it:02}")))
}

fn display_after<E: Engine + Clone>(
    calculator: &Calculator<E>,
    keys: &[KeyCode],
) -> Option<String> {
    let mut copy = calculator.clone();
    copy.queue(&keys.into());
    copy.settles_within(TRIAL_LIMIT)
        .then(|| copy.engine().readout().to_string())
}
