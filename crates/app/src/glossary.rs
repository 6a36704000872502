//! What each key is called aloud, and what it does.
//!
//! Entries go by the legend that is printed on or above a key. So a user's model file gets them too,
//! and a legend that is not listed is spoken as it is printed.

use cordic35_calculator::{Key, Model};
use cordic35_panels::in_plain_text;

use self::Effect::{Binary, Other, Supplies, Types, Unary};

/// What a function does to the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    /// It is a digit or the point of a number that is being keyed in.
    Types,
    /// It puts a whole number in X, as π does.
    Supplies,
    /// It calculates from X.
    Unary,
    /// It calculates from X and Y.
    Binary,
    Other,
}

/// A legend in lower case, its effect, its spoken name, and what it does.
type Entry = (&'static str, Effect, &'static str, &'static str);

#[rustfmt::skip]
const ENTRIES: &[Entry] = &[
    ("•", Types, "point", "The decimal point."),
    ("chs", Other, "change sign", "Changes the sign of X, or of the exponent being keyed in."),
    ("eex", Other, "enter exponent", "The next digits are a power of ten."),
    ("enter↑", Other, "enter", "Ends a number, and copies it up into Y."),
    ("save↑", Other, "save", "Ends a number, and copies it up into Y."),
    ("clx", Other, "clear x", "Sets X to 0."),
    ("clr", Other, "clear", "Clears the whole stack."),
    ("clear", Other, "clear", "Clears the whole stack."),
    ("x⇄y", Other, "swap x and y", "Exchanges X and Y."),
    ("r↓", Other, "roll down", "Rolls the stack down: Y comes to X, and X goes to T."),
    ("sto", Other, "store", "Copies X into storage."),
    ("rcl", Other, "recall", "Brings a stored number back to X."),
    ("lastx", Supplies, "last x", "Brings back the X of the last calculation."),
    ("π", Supplies, "pi", "Puts π in X."),
    ("+", Binary, "plus", "Adds X to Y."),
    ("−", Binary, "minus", "Subtracts X from Y."),
    ("×", Binary, "times", "Multiplies Y by X."),
    ("÷", Binary, "divide", "Divides Y by X."),
    ("x^y", Binary, "x to the y", "Raises X to the power Y."),
    ("y^x", Binary, "y to the x", "Raises Y to the power X."),
    ("1/x", Unary, "one over x", "The reciprocal of X."),
    ("√x", Unary, "square root", "The square root of X."),
    ("x^2", Unary, "x squared", "The square of X."),
    ("ln", Unary, "natural log", "The natural logarithm of X."),
    ("log", Unary, "log base 10", "The logarithm of X to base 10."),
    ("e^x", Unary, "e to the x", "Raises e to the power X."),
    ("10^x", Unary, "10 to the x", "Raises 10 to the power X."),
    ("sin", Unary, "sine", "The sine of the angle X."),
    ("cos", Unary, "cosine", "The cosine of the angle X."),
    ("tan", Unary, "tangent", "The tangent of the angle X."),
    ("sin^-1", Unary, "arc sine", "The angle whose sine is X."),
    ("cos^-1", Unary, "arc cosine", "The angle whose cosine is X."),
    ("tan^-1", Unary, "arc tangent", "The angle whose tangent is X."),
    ("sinh", Unary, "hyperbolic sine", "The hyperbolic sine of X."),
    ("cosh", Unary, "hyperbolic cosine", "The hyperbolic cosine of X."),
    ("tanh", Unary, "hyperbolic tangent", "The hyperbolic tangent of X."),
    ("sinh^-1", Unary, "inverse hyperbolic sine", "The number whose hyperbolic sine is X."),
    ("cosh^-1", Unary, "inverse hyperbolic cosine", "The number whose hyperbolic cosine is X."),
    ("tanh^-1", Unary, "inverse hyperbolic tangent", "The number whose hyperbolic tangent is X."),
    ("n!", Unary, "factorial", "The factorial of X."),
    ("%", Binary, "per cent", "X per cent of Y."),
    ("δ%", Binary, "per cent difference", "The change from Y to X, in per cent."),
    ("→p", Binary, "to polar", "Turns the point (X, Y) into a radius and an angle."),
    ("→r", Binary, "to rectangular", "Turns the radius X and the angle Y into a point."),
    ("arc", Other, "arc", "Makes the next sin, cos or tan its inverse."),
    ("", Other, "shift", "Gives the next key the function that is printed above it."),
    ("f", Other, "f shift", "Gives the next key the function above it in this colour."),
    ("g", Other, "g shift", "Gives the next key the function above it in this colour."),
    ("fix", Other, "fixed point", "The next digit sets how many decimal places show."),
    ("dsp", Other, "display", "The next digit sets how many decimal places show."),
    ("sci", Other, "scientific notation", "Shows a power of ten; the next digit sets the places."),
    ("deg", Other, "degrees", "Angles are in degrees from now on."),
    ("rad", Other, "radians", "Angles are in radians from now on."),
    ("grd", Other, "grads", "Angles are in grads from now on."),
    ("→d.ms", Unary, "to degrees minutes seconds", "Turns the angle X into degrees, minutes and seconds."),
    ("d.ms→", Unary, "from degrees minutes seconds", "Turns degrees, minutes and seconds into a decimal angle."),
    ("h.ms+", Binary, "add times", "Adds in hours, minutes and seconds."),
    ("h.ms−", Binary, "subtract times", "Subtracts in hours, minutes and seconds."),
    ("cm/in", Supplies, "centimetres per inch", "Puts the centimetres in an inch in X."),
    ("kg/lb", Supplies, "kilograms per pound", "Puts the kilograms in a pound in X."),
    ("ltr/gal", Supplies, "litres per gallon", "Puts the litres in a US gallon in X."),
    ("σ+", Other, "sigma plus", "Adds an entry to the statistics."),
    ("σ−", Other, "sigma minus", "Takes an entry out of the statistics."),
    ("→σ", Other, "back to the sums", "Goes back from the mean to the sums, for more entries."),
    ("x̄", Other, "mean", "The mean of the entries."),
    ("x̄,s", Other, "mean and deviation", "The mean of the entries in X, and their standard deviation in Y."),
    ("s", Other, "standard deviation", "The standard deviation of the entries."),
    ("l.r.", Other, "linear regression", "The intercept and the slope of the line through the entries."),
    ("ŷ", Other, "estimate y", "The y of the fitted line at X."),
    ("cl r", Other, "clear registers", "Clears registers 0 to 9."),
    ("cl.r", Other, "clear point registers", "Clears registers .0 to .9, which hold the statistics."),
    ("gto", Other, "go to", "Goes to the program line or the label that follows."),
    ("x≤y", Other, "if x is at most y", "Goes to the line of the next two digits if X ≤ Y."),
    ("x=y", Other, "if x equals y", "Goes to the line of the next two digits if X = Y."),
    ("lbl", Other, "label", "Marks a place in the program with the next key."),
    ("rtn", Other, "return", "Ends a program or a subroutine; in RUN, goes to the top."),
    ("f^-1", Other, "f inverse shift", "Gives the next key the inverse of the gold function above it."),
    ("a", Other, "A", "Runs the program from the label A."),
    ("b", Other, "B", "Runs the program from the label B."),
    ("c", Other, "C", "Runs the program from the label C."),
    ("d", Other, "D", "Runs the program from the label D."),
    ("e", Other, "E", "Runs the program from the label E."),
    ("sst", Other, "single step", "Goes on by one line of the program."),
    ("bst", Other, "back step", "Goes back one line, or in RUN to line 00."),
    ("r/s", Other, "run or stop", "Starts or stops the program or the timer."),
    ("n", Other, "number of periods", "Takes, or solves for, the number of periods."),
    ("i", Other, "interest rate", "Takes, or solves for, the interest per period."),
    ("pmt", Other, "payment", "Takes, or solves for, the payment per period."),
    ("pv", Other, "present value", "Takes, or solves for, the present value."),
    ("fv", Other, "future value", "Takes, or solves for, the future value."),
    ("int", Other, "interest", "Works out simple interest."),
    ("intr", Other, "interest", "Works out accrued interest."),
    ("ytm", Other, "yield to maturity", "Works out a bond's yield to maturity."),
    ("bond", Other, "bond price", "Works out a bond's price."),
    ("tl", Other, "trend line", "Takes the next value of a trend line."),
    ("sod", Other, "sum of digits", "Depreciation by the sum of the years' digits."),
    ("compute", Other, "compute", "Works out the trend line or the depreciation."),
    ("day", Other, "days between dates", "The days between the dates Y and X."),
    ("date", Other, "date", "The date that is X days from the date Y."),
    ("k", Other, "constant", "Recalls the constant K, which starts as 12."),
    ("m", Other, "memory", "Recalls the memory M."),
    ("m+", Other, "memory plus", "Adds X to the memory M."),
];

/// The shifted functions of a model with a program store. Some legends mean other things elsewhere.
#[rustfmt::skip]
const HP65_ENTRIES: &[Entry] = &[
    ("x≠y", Other, "if x is not y", "Skips two steps unless X ≠ Y."),
    ("x≤y", Other, "if x is at most y", "Skips two steps unless X ≤ Y."),
    ("x=y", Other, "if x equals y", "Skips two steps unless X = Y."),
    ("x>y", Other, "if x is above y", "Skips two steps unless X > Y."),
    ("dsz", Other, "decrement and skip", "Takes 1 from register 8, and skips two steps if that leaves 0."),
    ("sf 1", Other, "set flag 1", "Sets flag 1."),
    ("sf 2", Other, "set flag 2", "Sets flag 2."),
    ("cf 1", Other, "clear flag 1", "Clears flag 1."),
    ("cf 2", Other, "clear flag 2", "Clears flag 2."),
    ("tf 1", Other, "if flag 1 is set", "Skips two steps unless flag 1 is set."),
    ("tf 2", Other, "if flag 2 is set", "Skips two steps unless flag 2 is set."),
    ("tc 1", Other, "if flag 1 is clear", "Skips two steps unless flag 1 is clear."),
    ("tc 2", Other, "if flag 2 is clear", "Skips two steps unless flag 2 is clear."),
    ("clear prefix", Other, "clear prefix", "Takes back a shift key."),
    ("stk", Other, "clear stack", "Clears the whole stack."),
    ("reg", Other, "clear registers", "Clears registers 1 to 9."),
    ("prgm", Other, "clear program", "In W/PRGM, clears the program."),
    ("del", Other, "delete", "In W/PRGM, deletes the step on show."),
    ("nop", Other, "no operation", "A step that does nothing."),
    ("r↑", Other, "roll up", "Rolls the stack up: T comes to X, and X goes to Y."),
    ("lstx", Supplies, "last x", "Brings back the X of the last calculation."),
    ("abs", Unary, "absolute value", "Makes X positive."),
    ("int", Unary, "whole part", "Drops the fraction of X."),
    ("frac", Unary, "fraction", "Drops the whole part of X."),
    ("→oct", Unary, "to octal", "Writes the whole number X in base 8."),
    ("→dec", Unary, "from octal", "Reads X as a number in base 8."),
    ("r→p", Binary, "to polar", "Turns the point (X, Y) into a radius and an angle."),
    ("d.ms+", Binary, "add angles", "Adds in degrees, minutes and seconds."),
    ("d.ms−", Binary, "subtract angles", "Subtracts in degrees, minutes and seconds."),
];

/// A gold legend, and the legend that its inverse would have. The HP-65 prints only the first.
#[rustfmt::skip]
const INVERSES: &[(&str, &str)] = &[
    ("LN", "e^x"), ("LOG", "10^x"), ("√x", "x^2"), ("SIN", "SIN^-1"), ("COS", "COS^-1"), ("TAN", "TAN^-1"),
    ("R→P", "→R"), ("D.MS+", "D.MS−"), ("→D.MS", "D.MS→"), ("→OCT", "→DEC"), ("INT", "FRAC"),
    ("SF 1", "CF 1"), ("SF 2", "CF 2"), ("TF 1", "TC 1"), ("TF 2", "TC 2"),
];

/// The units of the conversion keys, as printed and as spoken.
#[rustfmt::skip]
const UNITS: &[(&str, &str)] = &[
    ("in", "inches"), ("mm", "millimetres"), ("ft", "feet"), ("m", "metres"),
    ("gal", "US gallons"), ("l", "litres"), ("lbm", "pounds"), ("kg", "kilograms"),
    ("lbf", "pounds of force"), ("N", "newtons"), ("°F", "Fahrenheit"), ("°C", "Celsius"),
    ("H", "decimal hours"), ("H.MS", "hours, minutes and seconds"), ("D", "degrees"), ("R", "radians"),
    ("Btu", "British thermal units"), ("J", "joules"),
];

/// One thing that a key does, by itself or after a shift key.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Function {
    /// Its legend in plain text, such as `sin⁻¹`.
    pub(crate) printed: String,
    pub(crate) spoken: String,
    /// A sentence, or nothing if the legend is not known.
    pub(crate) does: String,
    pub(crate) effect: Effect,
}

impl Function {
    /// What `key` does by itself.
    pub(crate) fn of(key: &Key) -> Self {
        let mut function = Self::with_legend(&key.legend);
        if key.legend.is_empty() {
            function.printed = key.names[0].clone();
        }
        function
    }

    /// What `key` does after one of the model's shift keys, if that makes a difference.
    pub(crate) fn shifted(model: &Model, key: &Key, shift: usize) -> Option<Self> {
        let inverse = INVERSES.iter().find(|(gold, _)| *gold == key.shifted);
        let inverse = inverse.map_or("", |(_, inverse)| inverse);
        let legends = [key.shifted.as_str(), &key.second_shifted, inverse];
        let legend = *legends.get(shift)?;
        if model.key_name(*model.shift_keys().get(shift)?) == "arc" && legend.is_empty() {
            // The HP-35 prints nothing above its keys.
            let inverse = Self::with_legend(&format!("{}^-1", key.legend));
            let printed = in_plain_text(&key.legend);
            return (inverse.effect == Unary).then_some(Self { printed, ..inverse });
        }
        match legend {
            "" => None,
            _ if model.board().program_store => Some(Self::looked_up(legend, HP65_ENTRIES)),
            _ if key.converts && shift < 2 => Some(Self::conversion(legends[1 - shift], legend)),
            _ if legend.starts_with('^') => {
                Some(Self::with_legend(&format!("{}{legend}", key.shifted)))
            }
            _ => Some(Self::with_legend(legend)),
        }
    }

    /// Each function of `key` after a shift key, with that shift key.
    pub(crate) fn all_shifted<'a>(
        model: &'a Model,
        key: &'a Key,
    ) -> impl Iterator<Item = (&'a Key, Self)> {
        (model.shift_keys().iter().enumerate()).filter_map(|(index, &code)| {
            let shift = model.key(code)?;
            Some((shift, Self::shifted(model, key, index)?))
        })
    }

    fn with_legend(legend: &str) -> Self {
        Self::looked_up(legend, &[])
    }

    /// `own` are a model's own entries, which come before the common ones.
    fn looked_up(legend: &str, own: &[Entry]) -> Self {
        let printed = in_plain_text(legend);
        // Letter by letter, since `str::to_lowercase` has a special rule for a final Σ.
        let lower: String = legend.chars().flat_map(char::to_lowercase).collect();
        let (effect, spoken, does) = match own.iter().chain(ENTRIES).find(|entry| entry.0 == lower)
        {
            Some(&(_, effect, spoken, does)) => (effect, spoken, does),
            None if legend.parse::<u8>().is_ok() => (Types, legend, "Keys in a digit."),
            None => (Other, &*printed, ""),
        };
        Self {
            spoken: spoken.into(),
            does: does.into(),
            printed,
            effect,
        }
    }

    fn conversion(from: &str, to: &str) -> Self {
        let [from_unit, to_unit] = [from, to].map(|unit| {
            let known = UNITS.iter().find(|(printed, _)| *printed == unit);
            known.map_or(unit, |(_, spoken)| spoken)
        });
        Self {
            printed: format!("→{to}"),
            spoken: format!("to {to_unit}"),
            does: format!("Converts X from {from_unit} to {to_unit}."),
            effect: Unary,
        }
    }
}

/// What a screen reader calls a key, such as `sine; after arc, arc sine`.
pub(crate) fn spoken_name(model: &Model, key: &Key) -> String {
    let mut name = Function::of(key).spoken;
    for (shift, function) in Function::all_shifted(model, key) {
        name += &format!(
            "; after {}, {}",
            Function::of(shift).spoken,
            function.spoken
        );
    }
    name
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn every_function_of_every_model_says_what_it_does_and_no_two_keys_sound_alike() {
        for (name, model) in Model::builtins() {
            let mut heard = HashSet::new();
            for key in model.keys() {
                let shifted = Function::all_shifted(&model, key).map(|(_, function)| function);
                for function in shifted.chain([Function::of(key)]) {
                    assert!(function.does.ends_with('.'), "{name}: {function:?}");
                    assert!(function.spoken.is_ascii(), "{name}: {function:?}");
                }
                assert!(heard.insert(spoken_name(&model, key)), "{name}: {key:?}");
            }
        }
    }

    #[test]
    fn shifted_functions_are_spoken_with_their_shift_keys() {
        for (model, key, expected) in [
            ("hp35", "sin", "sine; after arc, arc sine"),
            ("hp35", "ln", "natural log"),
            ("hp45", "square", "x squared; after shift, square root"),
            (
                "hp55",
                "pow",
                "y to the x; after f shift, sine; after g shift, arc sine",
            ),
            (
                "hp55",
                "8",
                "8; after f shift, to feet; after g shift, to metres",
            ),
        ] {
            let model = Model::builtin(model).unwrap();
            let key = model.keys().find(|found| found.names[0] == key).unwrap();
            assert_eq!(spoken_name(&model, key), expected);
        }
    }
}
