//! The one control of time: how fast the debugger's clock runs, and which way.

use std::time::Duration;

use cordic35_chipset::Lines;
use cordic35_debugger::{Debugger, Direction, Motion, Time};
use cordic35_panels::{motion_button, pressed_keys};
use egui::{Key, Slider, Ui, WidgetInfo};

/// Above this many bit times a second, single bits would only flicker.
const FASTEST_TO_FOLLOW: u32 = 16;
/// How often a picture of activity is renewed.
pub(super) const ACTIVITY_PERIOD: Duration = Duration::from_millis(250);
/// Activity is averaged over at most this many words, which bounds the cost of a frame.
const MOST_WORDS_AVERAGED: u64 = 64;

/// The steps that have buttons: the motion, its name and its key, as in the debugger.
const STEPS: [(Motion, &str, Key); 2] = [
    (Motion::Bits(1), "bit", Key::F6),
    (Motion::Instructions(1), "word", Key::F8),
];

#[derive(Debug)]
pub(super) struct Clock {
    /// Bit times a second. Anything above the model's clock rate means real time.
    pub(super) rate: u32,
    /// While it runs backwards: the time on egui's clock up to which it has done so. Forward, it
    /// is the debugger that runs, at [`Clock::bits_per_second`].
    rewound_until: Option<f64>,
}

impl Default for Clock {
    fn default() -> Self {
        Self {
            rate: u32::MAX,
            rewound_until: None,
        }
    }
}

impl Clock {
    pub(super) fn bits_per_second(&self, debugger: &Debugger) -> u32 {
        self.rate.min(debugger.setup().model().clock_hz())
    }

    pub(super) fn is_moving(&self, debugger: &Debugger) -> bool {
        debugger.running().is_some() || self.rewound_until.is_some()
    }

    /// How many words to average, if the bits are too quick to follow.
    pub(super) fn words_to_average(&self, debugger: &Debugger) -> Option<u64> {
        let rate = self.bits_per_second(debugger);
        let words = ACTIVITY_PERIOD.as_secs_f32() * rate as f32 / f32::from(Lines::BITS_PER_WORD);
        (self.is_moving(debugger) && rate > FASTEST_TO_FOLLOW)
            .then_some((words as u64).clamp(1, MOST_WORDS_AVERAGED))
    }

    /// Stops at this very bit time, where `Debugger::pause` would finish the word.
    pub(super) fn pause(&mut self, debugger: &mut Debugger) {
        self.rewound_until = None;
        debugger.seek(debugger.now().time());
    }

    /// Goes back by the bit times that are due, if it is running backwards.
    pub(super) fn rewind(&mut self, ui: &Ui, debugger: &mut Debugger) {
        self.rewound_until.take_if(|_| debugger.running().is_some());
        let Some(until) = self.rewound_until else {
            return;
        };
        let (now, rate) = (
            ui.input(|input| input.time),
            f64::from(self.bits_per_second(debugger)),
        );
        // After a spell in which the view was hidden, it goes on from where it was.
        let until = until.max(now - 1.5);
        let bits = ((now - until) * rate).floor();
        debugger.seek(Time(debugger.now().time().0.saturating_sub(bits as u64)));
        let has_past = debugger.now().time() > *debugger.recorded().start();
        self.rewound_until = has_past.then_some(until + bits / rate);
        if self.words_to_average(debugger).is_none() {
            ui.ctx()
                .request_repaint_after_secs((until + (bits + 1.0) / rate - now) as f32);
        }
    }

    fn play(
        &mut self,
        ui: &Ui,
        debugger: &mut Debugger,
        direction: Direction,
        heeds_breakpoints: bool,
    ) {
        let was_moving_that_way = match direction {
            Direction::Forward => self.is_moving(debugger),
            Direction::Backward => self.rewound_until.is_some(),
        };
        self.pause(debugger);
        match direction {
            _ if was_moving_that_way => {}
            Direction::Forward if heeds_breakpoints => debugger.start(Motion::Continue, direction),
            Direction::Forward => debugger.run_free(),
            Direction::Backward => self.rewound_until = Some(ui.input(|input| input.time)),
        }
    }

    fn step(&mut self, debugger: &mut Debugger, motion: Motion, direction: Direction) {
        self.rewound_until = None;
        debugger.start(motion, direction);
    }

    /// The buttons. In the debugger, its own controls do the steps and take the function keys,
    /// and breakpoints count.
    pub(super) fn buttons(&mut self, ui: &mut Ui, debugger: &mut Debugger, in_debugger: bool) {
        let is_chosen =
            |ui: &mut Ui, text: &str, width: f32, name: &str, shortcut: (Key, Direction)| {
                motion_button(ui, text, width, name, shortcut)
                    || (!in_debugger && pressed_keys(ui).contains(&shortcut))
            };
        let (text, name) = if self.is_moving(debugger) {
            ("⏸ Pause", "Pause the chips")
        } else {
            ("▶ Play", "Play the chips")
        };
        for (direction, text, width, name) in [
            (Direction::Backward, "⏪", 28.0, "Play backwards"),
            (Direction::Forward, text, 68.0, name),
        ] {
            if is_chosen(ui, text, width, name, (Key::F5, direction)) {
                self.play(ui, debugger, direction, in_debugger);
            }
        }
        for (motion, unit, key) in STEPS.into_iter().filter(|_| !in_debugger) {
            ui.add_space(4.0);
            for (direction, text, name) in [
                (
                    Direction::Backward,
                    "⏴".to_owned(),
                    format!("One {unit} back"),
                ),
                (
                    Direction::Forward,
                    format!("{unit} ⏵"),
                    format!("One {unit} on"),
                ),
            ] {
                if is_chosen(ui, &text, 24.0, &name, (key, direction)) {
                    self.step(debugger, motion, direction);
                }
            }
        }
    }

    /// The slider, from one bit time a second to real time, and what it is set to.
    pub(super) fn slider(&mut self, ui: &mut Ui, debugger: &Debugger, is_narrow: bool) {
        let real_time = debugger.setup().model().clock_hz();
        let mut rate = self.bits_per_second(debugger);
        let (slider_width, text_width) = if is_narrow {
            (100.0, 82.0)
        } else {
            (190.0, 128.0)
        };
        ui.spacing_mut().slider_width = slider_width;
        let response = ui.add(
            Slider::new(&mut rate, 1..=real_time)
                .logarithmic(true)
                .show_value(false),
        );
        response.widget_info(|| WidgetInfo::slider(true, rate.into(), "Bit times a second"));
        if response.changed() {
            self.rate = if rate == real_time { u32::MAX } else { rate };
        }
        let text = match rate {
            _ if rate == real_time => "real time".to_owned(),
            _ if is_narrow => format!("{rate} bit/s"),
            1 => "1 bit a second".to_owned(),
            _ => format!("{rate} bits a second"),
        };
        ui.add_sized([text_width, 20.0], egui::Label::new(text).truncate());
    }
}
