//! Explain's place in the program: it keeps the story of the latest function, and acts for the page.

use std::time::Duration;

use cordic35_debugger::{Debugger, Time};
use cordic35_explain::{ExplainView, Request};
use cordic35_story::Story;
use egui::{RichText, Ui};

use super::scene::Scene;
use crate::command::Command;
use crate::sheet::Sheet;
use crate::tape::Tape;

/// How often to look whether the calculator has read its last key.
const WHILE_KEYS_ARE_READ: Duration = Duration::from_millis(100);

#[derive(Default)]
pub(crate) struct Explain {
    view: Option<ExplainView>,
    /// The debugger's revision and its latest key when the story was last looked for.
    looked_at: Option<(u64, Option<Time>)>,
    /// The step to show next time, in place of the first: a link's, or the one that was left.
    resume_at: Option<usize>,
    /// egui's count of passes when it was last drawn. After a gap, it has been opened anew.
    drawn_in: Option<u64>,
}

impl Explain {
    /// The index of the step that shows, if there is a story.
    pub(crate) fn step(&self) -> Option<usize> {
        self.view.as_ref().map(ExplainView::step)
    }

    /// Shows this step, once the calculator has read the keys that are waiting.
    pub(crate) fn open_at(&mut self, step: usize) {
        (self.view, self.looked_at, self.resume_at) = (None, None, Some(step));
    }

    pub(super) fn ui(&mut self, ui: &mut Ui, scene: &mut Scene<'_>) {
        let pass = ui.ctx().cumulative_pass_nr();
        if self
            .drawn_in
            .replace(pass)
            .is_none_or(|last| last + 1 < pass)
        {
            self.resume_at.get_or_insert(0);
            self.looked_at = None;
        }
        let debugger = &mut scene.session.machine.debugger;
        let has_keys = debugger.now().calculator().unread().next().is_some();
        let is_reading_keys = has_keys && debugger.running().is_some();
        if is_reading_keys {
            ui.ctx().request_repaint_after(WHILE_KEYS_ARE_READ);
        } else {
            self.follow(debugger);
        }
        let request = match &mut self.view {
            Some(view) if self.looked_at.is_some() => view.ui(ui, scene.reduced_motion),
            _ if is_reading_keys => without_a_story(ui, "The calculator is reading its keys…"),
            _ => without_a_story(ui, why_no_story(debugger)),
        };
        scene.commands.extend(request.map(|request| match request {
            Request::Close => Command::ToggleSheet(Sheet::Explain),
            Request::CopyLink => Command::CopyLink,
            Request::Microcode(word) => {
                self.resume_at = self.step();
                Command::ShowMicrocode(Time::of_word(word))
            }
            Request::Chips(word) => {
                self.resume_at = self.step();
                Command::ShowChips(Time::of_word(word))
            }
        }));
    }

    /// Changes to the story of the latest function, if that is not the one that shows.
    fn follow(&mut self, debugger: &mut Debugger) {
        let now = debugger.now().time();
        let latest_key = debugger
            .key_marks()
            .map(|mark| mark.time)
            .rfind(|time| *time <= now);
        let present = Some((debugger.revision(), latest_key));
        let before = std::mem::replace(&mut self.looked_at, present);
        // The debugger forgets keys after a quarter of an hour, but a slow reader keeps the story.
        let is_forgotten = latest_key.is_none()
            && before.is_some_and(|(revision, _)| revision == debugger.revision());
        if before == present || is_forgotten {
            return;
        }
        let clock_hz = debugger.setup().model().clock_hz();
        let story =
            (debugger.calculation()).and_then(|calculation| Story::of(calculation, clock_hz));
        // After a key that has no story, such as Σ+, an earlier function's would mislead.
        let is_of_the_latest_key =
            |story: &Story| latest_key.map(Time::word) == Some(story.steps[0].word());
        let story = story
            .filter(|story| is_of_the_latest_key(story) || !Tape::of(debugger).ends_in_result());
        let is_the_same = story.as_ref() == self.view.as_ref().map(ExplainView::story);
        // A step that was left for another view belongs to its own story only.
        let step = self
            .resume_at
            .take()
            .filter(|_| is_the_same || self.view.is_none());
        if !is_the_same || step.is_some() {
            self.view = story.map(ExplainView::new);
        }
        if let Some((view, step)) = self.view.as_mut().zip(step) {
            view.go_to(step);
        }
    }
}

fn why_no_story(debugger: &Debugger) -> &'static str {
    let probes = debugger.probes();
    if !probes.cover_any() {
        "Explain cannot follow this microcode, as it has no probe points. The Model menu has \
         calculators that it can follow."
    } else if Tape::of(debugger).ends_in_result() {
        "That key has no story. Arithmetic, roots, logarithms, powers and trigonometry have."
    } else {
        "Work something out first, such as 30 and then tan. Its story will appear here."
    }
}

fn without_a_story(ui: &mut Ui, message: &str) -> Option<Request> {
    let page = ui.vertical_centered(|ui| {
        ui.set_max_width(320.0);
        ui.add_space(0.3 * ui.available_height());
        ui.label(RichText::new(Sheet::Explain.title()).heading().strong());
        ui.add_space(8.0);
        ui.label(RichText::new(message).size(15.0));
        ui.add_space(12.0);
        ui.button("Close").clicked()
    });
    page.inner.then_some(Request::Close)
}
