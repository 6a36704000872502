//! Films the application as a first visitor keys in `30 tan` and asks how it got that.
//!
//! The frames go to standard output as RGBA, after a line with their width, height and period in
//! milliseconds. `scripts/draw-animation` makes the README's animation from them. The clock moves
//! one period for each frame, so the film is the same however slowly it is drawn.

#[path = "../src/mock.rs"]
#[expect(dead_code, reason = "the tests use more of it")]
mod mock;

use std::error::Error;
use std::io::{Write, stdout};
use std::rc::Rc;
use std::time::Duration;

use cordic35_app::{
    Clipboard, Clock, Desk, Host, Launch, Picker, Question, Speaker, Storage, Venue, install_style,
};
use egui::{Key, Modifiers, UiBuilder};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use self::mock::{Memory, MockClipboard, MockClock};

const SIZE: [u16; 2] = [1000, 620];
const PERIOD: Duration = Duration::from_millis(100);

/// The steps to show, by their titles, and for how many frames.
const STEPS: [(&str, u32); 8] = [
    ("What is tan 30°?", 24),
    ("A turn from a shift and an add", 36),
    ("5.71° fits 5 times", 22),
    ("0.573° fits twice", 22),
    ("0.0573° fits 5 times", 26),
    ("Turn by 5.71°, 5 times", 96),
    ("Divide height by width", 24),
    ("How close is it?", 40),
];

struct Camera {
    window: Harness<'static, Desk>,
    clock: Rc<MockClock>,
    /// The last frame, and the shapes that it was drawn from.
    last: (Vec<u8>, Vec<egui::epaint::ClippedShape>),
}

impl Camera {
    fn film(&mut self, frames: u32) -> Result<(), Box<dyn Error>> {
        for _ in 0..frames {
            self.clock.advance(PERIOD);
            self.window.state_mut().tick();
            let face_has_changed = self.window.state().needs_frame();
            self.window.step();
            let shapes = self.window.output().shapes.clone();
            if face_has_changed || shapes != self.last.1 {
                self.last = (self.window.render()?.into_raw(), shapes);
            }
            stdout().write_all(&self.last.0)?;
        }
        Ok(())
    }

    fn press(&mut self, key: &str) -> Result<(), Box<dyn Error>> {
        let context = self.window.ctx.clone();
        self.window
            .state_mut()
            .key_down(&context, key, key, Modifiers::NONE);
        self.film(2)?;
        self.window.state_mut().key_up(key);
        self.film(2)
    }

    fn go_to(&mut self, title: &str) -> Result<(), Box<dyn Error>> {
        for _ in 0..20 {
            if self
                .window
                .query_by_label_contains(&format!(": {title}"))
                .is_some()
            {
                return Ok(());
            }
            self.window.key_press(Key::ArrowRight);
            self.window.step();
        }
        Err(format!("no step is called {title:?}").into())
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let (clock, memory) = (Rc::new(MockClock::default()), Memory::mounted());
    let host = mock::page(&memory, &MockClipboard::default(), &clock);
    let draw = |ui: &mut egui::Ui, desk: &mut Desk| {
        // The fonts arrive with the next frame.
        if ui.ctx().cumulative_frame_nr() == 0 {
            return install_style(ui.ctx());
        }
        // The test harness would keep a margin round the application.
        desk.ui(&mut ui.new_child(UiBuilder::new().max_rect(ui.ctx().content_rect())));
    };
    let builder = Harness::builder()
        .with_size(SIZE.map(f32::from))
        .with_step_dt(PERIOD.as_secs_f32());
    let mut window = builder.build_ui_state(draw, Desk::new(host, Launch::default())?);
    for _ in 0..5 {
        clock.advance(PERIOD);
        window.state_mut().tick();
        window.step();
    }

    println!("{} {} {}", SIZE[0], SIZE[1], PERIOD.as_millis());
    let mut camera = Camera {
        window,
        clock,
        last: Default::default(),
    };
    camera.film(8)?;
    ["3", "0", "t"]
        .into_iter()
        .try_for_each(|key| camera.press(key))?;
    camera.film(18)?;
    camera
        .window
        .get_by_label("How did it get that?")
        .click_accesskit();
    camera.window.run_steps(3);
    for (title, frames) in STEPS {
        camera.go_to(title)?;
        camera.film(frames)?;
    }
    Ok(())
}
