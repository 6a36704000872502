//! Messages, shown over the foot of the calculator.

use std::fmt::Display;
use std::io::{self, Write};
use std::time::Duration;

use egui::{Align2, Area, Context, Frame, Order, Rect, RichText, Ui, vec2};

use crate::command::Command;

const REMARK_LASTS: Duration = Duration::from_secs(6);
const MOST_SHOWN: usize = 3;
const MOST_LINES: usize = 4;

#[derive(PartialEq)]
enum Kind {
    /// Disappears by itself. The time at which it does is set when it is first drawn.
    Remark(Option<Duration>),
    /// Stays until it is dismissed.
    Advice,
    Fault,
    /// Each answer's words, and what it does.
    Question(Vec<(String, Command)>),
}

struct Notice {
    kind: Kind,
    text: String,
}

#[derive(Default)]
pub(crate) struct Notices {
    shown: Vec<Notice>,
    new: bool,
}

impl Notices {
    pub(crate) fn remark(&mut self, text: impl Display) {
        self.add(Kind::Remark(None), text.to_string());
    }

    pub(crate) fn advice(&mut self, text: impl Display) {
        self.add(Kind::Advice, text.to_string());
    }

    pub(crate) fn question(&mut self, text: impl Display, answers: Vec<(String, Command)>) {
        self.add(Kind::Question(answers), text.to_string());
    }

    /// A fault also goes to the terminal.
    pub(crate) fn fault(&mut self, error: impl Display) {
        let text = error.to_string();
        if self.shown.iter().all(|notice| notice.text != text) {
            // There may be no terminal, and the notice is shown anyway.
            let _ = writeln!(io::stderr(), "cordic35: {text}");
        }
        self.add(Kind::Fault, text);
    }

    /// The value of `result`. An error is shown as a fault, and gives `None`.
    pub(crate) fn unless_fault<T>(&mut self, result: Result<T, impl Display>) -> Option<T> {
        result.map_err(|error| self.fault(error)).ok()
    }

    pub(crate) fn clear(&mut self) {
        self.shown.clear();
        self.new = true;
    }

    /// Takes back a notice that is no longer true.
    pub(crate) fn withdraw(&mut self, text: &str) {
        self.shown.retain(|notice| notice.text != text);
        self.new = true;
    }

    pub(crate) fn are_new(&self) -> bool {
        self.new
    }

    #[cfg(test)]
    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        self.shown.iter().map(|notice| notice.text.as_str())
    }

    fn add(&mut self, kind: Kind, text: String) {
        self.withdraw(&text);
        self.shown.push(Notice { kind, text });
        self.shown
            .drain(..self.shown.len().saturating_sub(MOST_SHOWN));
    }

    /// Returns the answer to a question, if one was clicked.
    pub(crate) fn ui(&mut self, context: &Context, over: Rect, now: Duration) -> Option<Command> {
        self.new = false;
        self.shown.retain_mut(|notice| match &mut notice.kind {
            Kind::Remark(until) => {
                let left = until.get_or_insert(now + REMARK_LASTS).saturating_sub(now);
                context.request_repaint_after(left);
                !left.is_zero()
            }
            _ => true,
        });
        if self.shown.is_empty() {
            return None;
        }
        let mut answer = None;
        Area::new("notices".into())
            .order(Order::Foreground)
            .pivot(Align2::CENTER_BOTTOM)
            .fixed_pos(over.center_bottom() - vec2(0.0, 6.0))
            .show(context, |ui| {
                self.shown
                    .retain(|notice| !notice.ui(ui, over.width(), &mut answer));
            });
        answer
    }
}

impl Notice {
    /// Returns whether it was dismissed. The button stands beside the text, so as to hide fewer keys.
    fn ui(&self, ui: &mut Ui, room: f32, answer: &mut Option<Command>) -> bool {
        let (visuals, no_answers) = (ui.visuals(), &[][..]);
        let (colour, answers, dismissal) = match &self.kind {
            Kind::Fault => (visuals.error_fg_color, no_answers, "OK"),
            Kind::Question(answers) => (visuals.strong_text_color(), &answers[..], "Not now"),
            _ => (visuals.strong_text_color(), no_answers, "OK"),
        };
        // The source lines that an assembler's message quotes are left to the Source panel.
        let lines = self.text.lines().filter(|line| !line.starts_with("  |"));
        let text = lines.take(MOST_LINES).collect::<Vec<_>>().join("\n");
        let body = |ui: &mut Ui| {
            ui.set_width((room - if answers.is_empty() { 82.0 } else { 112.0 }).clamp(50.0, 420.0));
            ui.label(RichText::new(format!("{text:.500}")).color(colour));
            for (words, command) in answers {
                if ui.button(words).clicked() {
                    *answer = Some(command.clone());
                }
            }
        };
        let row = |ui: &mut Ui| {
            ui.vertical(body);
            ui.button(dismissal).clicked()
        };
        let frame = Frame::popup(ui.style());
        frame.show(ui, |ui| ui.horizontal(row).inner).inner
    }
}
