//! Playing the welcome's examples, and giving its hints.

use cordic35_calculator::{Model, Step};
use cordic35_face::Control;

use super::Desk;
use crate::builtin::files_of_model;
use crate::guide::{Example, Move};
use crate::hands::Stroke;

/// A hint depends on what Y will hold, and finding that out means running the queued keys ahead.
/// With more keys queued than this, that is skipped, so that a fast typist does not wait.
const MOST_KEYS_LOOKED_THROUGH: usize = 6;

impl Desk {
    /// Starts to press an example's keys, one by one.
    pub(super) fn play_example(&mut self, example: &'static Example) -> Result<(), String> {
        self.stop_example();
        self.follow_other_windows();
        let is_on_its_model = |desk: &Self| {
            Model::builtin(example.model)
                .is_some_and(|model| model.name() == desk.session.machine.model().name())
        };
        if !is_on_its_model(self) && self.session.is_visit() {
            self.end_visit().map_err(|error| error.to_string())?;
        }
        if !is_on_its_model(self) {
            self.begin_visit(files_of_model(example.model))?;
            self.guide.visits_for_example = true;
        }
        if !self.session.machine.pose.switched_on {
            self.tap(Control::PowerSwitch);
        }
        // As for a paste, ENTER comes first if the user was in the middle of a number.
        let debugger = &self.session.machine.debugger;
        let script = debugger
            .setup()
            .paste(debugger.now().calculator(), example.keys);
        let script = script.map_err(|error| error.to_string())?;
        let keys = script
            .steps()
            .iter()
            .copied()
            .filter_map(Step::key)
            .collect();
        self.guide.play(example, keys, self.services.clock.now());
        Ok(())
    }

    /// Makes the playing example's next move, if that is due.
    pub(super) fn go_on_with_example(&mut self) {
        let (now, is_busy) = (self.services.clock.now(), self.session.machine.is_busy());
        match self.guide.next_move(now, is_busy) {
            Some(Move::Press(key)) => self.apply_strokes(vec![Stroke::Down(Control::Key(key))]),
            Some(Move::Release(key)) => self.apply_strokes(vec![Stroke::Up(Control::Key(key))]),
            None => {}
        }
    }

    /// Ends any example, since the user has taken over.
    pub(super) fn stop_example(&mut self) {
        if let Some(key) = self.guide.stop() {
            self.session.machine.release(key);
        }
    }

    /// Passes on the strokes of a key that the user has pressed, and gives any hint that it calls for.
    pub(super) fn press_with_hint(&mut self, strokes: Vec<Stroke>, as_equals: bool) {
        let is_key = |stroke: &Stroke| matches!(stroke, Stroke::Down(Control::Key(_)));
        if !self.preferences.settings.welcome || !strokes.iter().any(is_key) {
            self.guide.hint = None;
            return self.apply_strokes(strokes);
        }
        let machine = &self.session.machine;
        let queued = machine.debugger.now().calculator().unread().count();
        let y_is_empty =
            queued <= MOST_KEYS_LOOKED_THROUGH && machine.outlook().state().registers.d.bits() == 0;
        self.apply_strokes(strokes);
        let hint = self
            .guide
            .consider_key(&self.session.machine, y_is_empty, as_equals);
        if let Some(hint) = hint.filter(|_| !self.view.has_room_for_welcome()) {
            self.notices.remark(hint);
        }
    }
}
