//! Which step shows, how far its figure has moved, and when Play turns the page.

use std::time::Duration;

use cordic35_story::Step;
use egui::Context;

/// How long one beat moves for, unless the step has so many that it would take too long.
const BEAT_SECONDS: f64 = 1.8;
const LONGEST_MOTION_SECONDS: f64 = 9.0;
/// How fast Play expects a step to be read.
const CHARACTERS_A_SECOND: f64 = 26.0;
/// How often the bar that shows Play's wait is redrawn.
const WAITING_FRAME: Duration = Duration::from_millis(200);

/// How far a step's figure has moved.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    /// The index of the beat that is under way, or has just ended.
    pub(crate) beat: usize,
    /// From 0 to 1 through that beat.
    pub(crate) within: f32,
    /// From 0 to 1 through the time for which Play shows the step.
    pub(crate) waited: f32,
}

impl Progress {
    /// From 0 to 1, gently, while the beat goes from `start` to `end`.
    pub(crate) fn between(self, start: f32, end: f32) -> f32 {
        let share = ((self.within - start) / (end - start)).clamp(0.0, 1.0);
        share * share * (3.0 - 2.0 * share)
    }

    /// The same for what happens once in a step: after the first beat it is 1.
    pub(crate) fn opening(self, start: f32, end: f32) -> f32 {
        if self.beat == 0 {
            self.between(start, end)
        } else {
            1.0
        }
    }
}

pub(crate) struct Player {
    steps: usize,
    step: usize,
    /// A beat that the reader has picked. It is then the only one that moves.
    chosen_beat: Option<usize>,
    /// egui's time when the motion began, or `None` if it begins with the next frame.
    began: Option<f64>,
    is_playing: bool,
}

impl Player {
    pub(crate) fn new(steps: usize) -> Self {
        Self {
            steps,
            step: 0,
            chosen_beat: None,
            began: None,
            is_playing: false,
        }
    }

    pub(crate) fn step(&self) -> usize {
        self.step
    }

    pub(crate) fn is_playing(&self) -> bool {
        self.is_playing
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.step + 1 >= self.steps
    }

    /// Changes whenever the reader does something.
    pub(crate) fn place(&self) -> impl PartialEq + use<> {
        (self.step, self.chosen_beat, self.began, self.is_playing)
    }

    pub(crate) fn go_to(&mut self, step: usize) {
        let step = step.min(self.steps.saturating_sub(1));
        if step != self.step {
            self.step = step;
            self.replay();
        }
        self.is_playing = false;
    }

    fn replay(&mut self) {
        (self.chosen_beat, self.began) = (None, None);
    }

    /// Plays one beat by itself, so many on from the last that was picked. They go round in a ring.
    pub(crate) fn step_beat(&mut self, by: isize, beats: usize) {
        let beat = self.chosen_beat.unwrap_or(beats - 1) as isize + by;
        self.chosen_beat = Some(beat.rem_euclid(beats as isize) as usize);
        (self.began, self.is_playing) = (None, false);
    }

    /// At the last step, Play starts again from the first.
    pub(crate) fn toggle_play(&mut self) {
        self.is_playing ^= true;
        if self.is_playing {
            self.step = if self.is_at_end() { 0 } else { self.step };
            self.replay();
        }
    }

    /// Turns the page if Play is due to, and asks for the next frame while anything moves.
    pub(crate) fn advance(
        &mut self,
        context: &Context,
        steps: &[Step],
        is_still: bool,
    ) -> Progress {
        let now = context.input(|input| input.time);
        let due = |began: f64| now - began >= reading_seconds(&steps[self.step]);
        if self.is_playing && self.began.is_some_and(due) {
            self.go_to(self.step + 1);
            self.is_playing = !self.is_at_end();
        }
        let (step, elapsed) = (&steps[self.step], now - *self.began.get_or_insert(now));
        let last = self.chosen_beat.unwrap_or(step.beats.len() - 1) as f64;
        let first = self.chosen_beat.unwrap_or(0) as f64;
        let beats = if is_still {
            f64::MAX
        } else {
            first + elapsed / beat_seconds(step)
        };
        if beats < last + 1.0 {
            context.request_repaint();
        } else if self.is_playing {
            context.request_repaint_after(WAITING_FRAME);
        }
        let beat = beats.floor().min(last);
        Progress {
            beat: beat as usize,
            within: (beats - beat).min(1.0) as f32,
            waited: match self.is_playing && !is_still {
                true => (elapsed / reading_seconds(step)).min(1.0) as f32,
                false => 1.0,
            },
        }
    }
}

fn beat_seconds(step: &Step) -> f64 {
    BEAT_SECONDS.min(LONGEST_MOTION_SECONDS / step.beats.len() as f64)
}

fn reading_seconds(step: &Step) -> f64 {
    let characters = step.text.len() + step.aside.text.len();
    let motion = beat_seconds(step) * step.beats.len() as f64;
    (characters as f64 / CHARACTERS_A_SECOND).max(motion + 2.0)
}
