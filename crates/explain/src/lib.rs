//! Explain: a calculation's [`Story`] as the pages of a textbook, with a moving figure on each.
//!
//! [`ExplainView`] draws into any `Ui`, and knows no window. What it cannot do itself, such as
//! opening the debugger, it hands back as a [`Request`].
//!
//! This crate is a part of the `cordic35` program, and its items may change with any release.

mod canvas;
mod figures;
mod ink;
mod lens;
mod page;
mod player;
mod working;

use cordic35_story::Story;
use egui::{FocusDirection, Key, Modifiers, Ui};

pub use self::page::Request;
use self::player::Player;

/// A story, and the reader's place in it.
pub struct ExplainView {
    story: Story,
    player: Player,
}

impl ExplainView {
    /// Opens a story at its beginning.
    pub fn new(story: Story) -> Self {
        let player = Player::new(story.steps.len());
        Self { story, player }
    }

    /// The story.
    pub fn story(&self) -> &Story {
        &self.story
    }

    /// The index of the step that shows.
    pub fn step(&self) -> usize {
        self.player.step()
    }

    /// Shows the step with this index, or the last if there are fewer.
    pub fn go_to(&mut self, step: usize) {
        self.player.go_to(step);
    }

    /// Goes so many steps forward, or back, as far as there are any.
    pub fn turn_page(&mut self, steps: isize) {
        self.go_to(self.step().saturating_add_signed(steps));
    }

    /// Fills `ui` with the present page. With `reduced_motion`, figures are drawn as they end.
    pub fn ui(&mut self, ui: &mut Ui, reduced_motion: bool) -> Option<Request> {
        ui.painter().rect_filled(ui.max_rect(), 0.0, ink::PAPER);
        if !ink::fonts_are_ready(ui.ctx()) {
            return None;
        }
        self.follow_arrow_keys(ui);
        let progress = self
            .player
            .advance(ui.ctx(), &self.story.steps, reduced_motion);
        let place = self.player.place();
        let request = page::show(ui, &self.story, &mut self.player, progress);
        if self.player.place() != place {
            ui.ctx().request_repaint();
        }
        request
    }

    /// Left and right turn the page, and up and down go through a step's beats.
    fn follow_arrow_keys(&mut self, ui: &Ui) {
        let presses = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key));
        let [left, right, up, down] = [
            Key::ArrowLeft,
            Key::ArrowRight,
            Key::ArrowUp,
            Key::ArrowDown,
        ]
        .map(|key| presses(key) as isize);
        if left + right + up + down > 0 {
            // egui would also move the focus.
            ui.memory_mut(|memory| memory.move_focus(FocusDirection::None));
        }
        if left != right {
            self.turn_page(right - left);
        }
        if up != down {
            self.player
                .step_beat(down - up, self.story.steps[self.step()].beats.len());
        }
    }
}
