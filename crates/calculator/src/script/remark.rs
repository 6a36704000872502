//! Telling a remark in brackets from a key in brackets.
//!
//! Handbooks write `gold i (YTM)`, where the bracket only names the two keys before it. But they
//! also draw keys with brackets, and `[ENTER] [ENTER]` is two presses. A bracket that repeats the
//! last keys is a remark if those keys spelt its function out, or if it is round and no round
//! bracket has drawn a key so far.

use cordic35_chipset::KeyCode;

use crate::model::Model;
use crate::model::keypad::Role;
use crate::model::vocabulary::Meaning;
use crate::step::Step;

/// The most keys in an argument, as in `sto + . 3`.
const LONGEST_ARGUMENT: usize = 3;

/// How a bracket is taken.
pub(super) struct Verdict {
    pub(super) is_remark: bool,
    /// Whether its writer may have meant the other thing, and should be told.
    pub(super) is_doubtful: bool,
}

/// What the script so far says about its next bracket.
#[derive(Default)]
pub(super) struct Context<'a> {
    /// The last word that was keyed in.
    pub(super) last_word: &'a str,
    /// The index of that word's first step.
    pub(super) last_word_start: usize,
    /// The index of the step after the last key that takes an argument, such as STO.
    pub(super) argument_start: usize,
    /// The opening signs of the brackets that have drawn keys.
    key_outlines: Vec<&'static str>,
}

impl Context<'_> {
    /// Judges a bracket that opens with `sign`, comes after `steps`, and can be keyed in `ways`.
    pub(super) fn judge(
        &mut self,
        model: &Model,
        steps: &[Step],
        sign: &'static str,
        ways: &[Vec<Step>],
    ) -> Verdict {
        let draws_keys = self.key_outlines.contains(&sign);
        let is_aside = sign == "(" && !draws_keys;
        // In `f fix 4 (SCI)`, the remark comes after the function's argument.
        let (function, argument) = steps.split_at(self.argument_start);
        let is_argument_key = |step: &Step| {
            let role = step.key().map(|key| model.keypad().role(key));
            matches!(role, Some(Role::Digit(_) | Role::Point | Role::Operator))
        };
        let follows_argument =
            is_aside && argument.len() <= LONGEST_ARGUMENT && argument.iter().all(is_argument_key);
        // `asin (sin)` repeats only a part of the last word, and so is no repeat.
        let repeated = ways.iter().find(|way| {
            (steps.ends_with(way) && steps.len() - way.len() <= self.last_word_start)
                || (follows_argument && function.ends_with(way))
        });
        let is_spelt_out = repeated
            .is_some_and(|way| way.len() > 1 && !ways_to_key(model, self.last_word).contains(way));
        let is_remark = repeated.is_some() && (is_spelt_out || is_aside);
        if !is_remark && !draws_keys {
            self.key_outlines.push(sign);
        }
        let is_doubtful = if is_spelt_out {
            draws_keys
        } else {
            repeated.is_some() && !draws_keys
        };
        Verdict {
            is_remark,
            is_doubtful,
        }
    }
}

/// Each sequence of keys that a function's name can stand for.
pub(super) fn ways_to_key(model: &Model, name: &str) -> Vec<Vec<Step>> {
    let Some(Meaning::Keys(ways)) = model.vocabulary().meaning(name) else {
        return Vec::new();
    };
    let steps = |keys: &Vec<KeyCode>| keys.iter().copied().map(Step::Key).collect();
    ways.iter().map(steps).collect()
}
