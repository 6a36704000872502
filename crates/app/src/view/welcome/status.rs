//! What the welcome says of the calculator at this moment.

use crate::tape::Tape;
use crate::view::scene::Scene;

pub(crate) struct Status {
    /// The keys of the latest calculation, or all of a link's.
    pub(super) tape: Tape,
    pub(super) is_from_link: bool,
    model: String,
    /// The display, once the tape's last key has calculated something.
    pub(super) result: Option<String>,
    pub(super) hint: Option<&'static str>,
    /// Whether there is a finished calculation to explain.
    pub(crate) can_explain: bool,
}

impl Status {
    pub(crate) fn of(scene: &Scene<'_>) -> Self {
        let machine = &scene.session.machine;
        let is_from_link = scene.guide.link_revision == Some(machine.debugger.revision());
        let mut tape = Tape::of(&machine.debugger);
        if !is_from_link {
            tape = tape.latest_calculation();
        }
        let is_done = machine.pose.switched_on && !machine.is_busy() && machine.obeys_keys();
        let display = machine.display_text();
        Self {
            result: (is_done && !tape.0.is_empty() && (is_from_link || tape.ends_in_result()))
                .then(|| display.split_whitespace().collect::<Vec<_>>().join(" ")),
            can_explain: is_done && tape.ends_in_result(),
            hint: scene.guide.hint,
            is_from_link: is_from_link && !tape.0.is_empty(),
            tape,
            model: machine.model().name().into(),
        }
    }

    /// What the last key did; `None` before the first key.
    pub(super) fn sentence(&self) -> Option<String> {
        let last = self.tape.last()?;
        Some(if self.is_from_link {
            format!(
                "Your link pressed these keys on an emulated {}.",
                self.model
            )
        } else {
            last.does.clone()
        })
    }
}
