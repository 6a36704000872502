//! Which finger holds which control, and when keys held together make a chord.

use cordic35_calculator::Model;
use cordic35_chipset::KeyCode;
use cordic35_face::Control;

/// Keys form a chord only after this key, which is how the HP-45's timer is entered.
const BEFORE_A_CHORD: &str = "rcl";

/// What holds a control down.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Finger {
    /// A key of the computer, named by its position: its character changes if Shift is let go first.
    Key(String),
    Mouse,
    Touch(u64),
    ScreenReader,
}

/// A press or a release that is passed on to the calculator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stroke {
    Down(Control),
    Up(Control),
}

#[derive(Default)]
pub(crate) struct Hands {
    held: Vec<(Finger, Control)>,
    /// Keys that are down, but are kept from the calculator while they may yet become a chord.
    gathering: Vec<KeyCode>,
}

impl Hands {
    /// Returns what to pass on to the calculator. `last_key` is the last key that it was given.
    pub(crate) fn press(
        &mut self,
        finger: Finger,
        control: Control,
        model: &Model,
        last_key: Option<KeyCode>,
    ) -> Vec<Stroke> {
        // egui reports the first touch as the mouse too.
        let is_echo = self.held.iter().any(|(other, held)| {
            *held == control && (*other == Finger::Mouse || finger == Finger::Mouse)
        });
        self.held.retain(|(other, _)| *other != finger);
        self.held.push((finger, control));
        if is_echo {
            return Vec::new();
        }
        if let Control::Key(key) = control
            && last_key.is_some()
            && last_key == model.key_named(BEFORE_A_CHORD)
            && !self.gathering.contains(&key)
        {
            for hidden in model.hidden_keys() {
                let chord = model.chord(hidden);
                if self
                    .gathering
                    .iter()
                    .chain([&key])
                    .all(|down| chord.contains(down))
                {
                    self.gathering.push(key);
                    if self.gathering.len() < chord.len() {
                        return Vec::new();
                    }
                    self.gathering.clear();
                    let closed = Control::Key(hidden.code);
                    return vec![Stroke::Down(closed), Stroke::Up(closed)];
                }
            }
        }
        self.give_up_chord(Stroke::Down(control))
    }

    pub(crate) fn release(&mut self, finger: &Finger) -> Vec<Stroke> {
        let Some(control) = self.holds(finger) else {
            return Vec::new();
        };
        self.held.retain(|(other, _)| other != finger);
        if self.held.iter().any(|(_, held)| *held == control) {
            return Vec::new();
        }
        // The key before a chord may still be on its way up.
        if matches!(control, Control::Key(key) if !self.gathering.contains(&key)) {
            return vec![Stroke::Up(control)];
        }
        self.give_up_chord(Stroke::Up(control))
    }

    pub(crate) fn release_all(&mut self) -> Vec<Stroke> {
        let held = self.held.clone();
        held.iter()
            .flat_map(|(finger, _)| self.release(finger))
            .collect()
    }

    pub(crate) fn holds(&self, finger: &Finger) -> Option<Control> {
        let held = self.held.iter().find(|(other, _)| other == finger);
        held.map(|&(_, control)| control)
    }

    /// Passes on the keys that were kept back for a chord as plain presses, and then `stroke`.
    fn give_up_chord(&mut self, stroke: Stroke) -> Vec<Stroke> {
        let gathered = self.gathering.drain(..);
        let downs = gathered.map(|key| Stroke::Down(Control::Key(key)));
        downs.chain([stroke]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `+7` presses 7 and `-7` lets it go. Returns the keys that went down.
    fn felt(model: &str, moves: &str) -> String {
        let model = Model::builtin(model).unwrap();
        let (mut hands, mut felt) = (Hands::default(), Vec::new());
        for (sign, name) in moves.split(' ').map(|word| word.split_at(1)) {
            let (finger, key) = (Finger::Key(name.into()), model.key_named(name).unwrap());
            let strokes = match sign {
                "+" => hands.press(finger, Control::Key(key), &model, felt.last().copied()),
                _ => hands.release(&finger),
            };
            for stroke in strokes {
                if let Stroke::Down(Control::Key(key)) = stroke {
                    felt.push(key);
                }
            }
        }
        let names: Vec<_> = felt.into_iter().map(|key| model.key_name(key)).collect();
        names.join(" ")
    }

    #[test]
    fn only_all_three_keys_held_after_rcl_make_the_timers_chord() {
        for (moves, expected) in [
            ("+rcl -rcl +chs +7 +8 -7 -8 -chs", "rcl timer"),
            ("+rcl +8 -rcl +chs +7 -chs -7 -8 +7", "rcl timer 7"),
            ("+rcl -rcl +7 -7", "rcl 7"),
            ("+rcl -rcl +7 +8 -7 +chs", "rcl 7 8 chs"),
            ("+rcl -rcl +7 +sin", "rcl 7 sin"),
            ("+chs +7 +8", "chs 7 8"),
        ] {
            assert_eq!(felt("hp45", moves), expected, "{moves}");
        }
        assert_eq!(felt("hp35", "+rcl -rcl +chs +7 +8"), "rcl chs 7 8");
    }
}
