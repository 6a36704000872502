//! What a frame costs the main thread, in each of the application's views.
//!
//! A frame is the desk's tick, its drawing, and egui's tessellation, all in the thread's CPU time.
//! Handing the triangles to the graphics driver is the host's work, and is not counted. Arguments
//! choose the scenes whose names contain them. To measure another view, add a row to [`SCENES`].

#[path = "../src/mock.rs"]
#[expect(dead_code, reason = "the tests use more of it")]
mod mock;

use std::process::ExitCode;
use std::rc::Rc;
use std::time::Duration;

use cordic35_app::{
    Clipboard, Clock, Desk, Host, Launch, Picker, Question, Speaker, Storage, Venue, install_style,
};
use cpu_time::ThreadTime;
use egui::{Event, Key, Modifiers, Pos2, RawInput, Rect, Vec2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use self::mock::{Memory, MockClipboard, MockClock, Silence};

const FRAMES: u32 = 240;
const FRAME_PERIOD: Duration = Duration::from_micros(16_667);
const LAPTOP: Vec2 = vec2(1366.0, 768.0);
const PHONE: Vec2 = vec2(390.0, 844.0);

struct Scene {
    name: &'static str,
    size: Vec2,
    /// The link that the application starts from.
    link: &'static str,
    /// Clicks through to the scene. It is not measured.
    prepare: fn(&mut Harness<'_, Desk>),
    /// What the user does before a frame, given its number. It is measured.
    act: fn(u32, &mut Desk, &mut RawInput),
    /// The benchmark fails if any frame takes longer than this, in milliseconds.
    limit: f64,
}

const PLAIN: Scene = Scene {
    name: "",
    size: LAPTOP,
    link: "",
    prepare: |_| {},
    act: |_, _, _| {},
    limit: 8.0,
};

const SCENES: &[Scene] = &[
    Scene {
        name: "explain: opening, and turning the arrow",
        link: "keys=30+tan&explain=13",
        limit: 50.0,
        ..PLAIN
    },
    Scene {
        name: "explain: a new page five times a second",
        size: PHONE,
        link: "keys=2+enter+9+pow&explain",
        act: |frame, _, input| {
            if frame % 12 == 0 {
                press(input, Key::ArrowRight);
            }
        },
        limit: 50.0,
        ..PLAIN
    },
    Scene {
        name: "chips: a new bit time in every frame",
        link: "keys=30+tan&at=300&chips",
        act: |_, _, input| press(input, Key::F6),
        ..PLAIN
    },
    Scene {
        name: "chips: the same on a phone",
        size: PHONE,
        link: "keys=30+tan&at=300&chips",
        act: |_, _, input| press(input, Key::F6),
        ..PLAIN
    },
    Scene {
        name: "chips: real time, with storage",
        link: "model=plus&keys=30+tan+7+ln+2+sqrt&chips",
        prepare: |window| {
            let slider = window.get_by_label("Bit times a second").rect();
            window.drag_at(slider.right_center() - vec2(1.0, 0.0));
            window.drop_at(slider.right_center() - vec2(1.0, 0.0));
        },
        ..PLAIN
    },
    Scene {
        name: "chips: zooming",
        link: "chips=carry",
        act: |frame, _, input| {
            let zoom = if frame < FRAMES / 2 { 1.005 } else { 0.995 };
            input.events.extend([
                Event::PointerMoved(Pos2::new(700.0, 400.0)),
                Event::Zoom(zoom),
            ]);
        },
        ..PLAIN
    },
    Scene {
        name: "chips: opening a guided scene",
        act: |frame, desk, _| {
            if frame == 0 {
                desk.follow_link("chips=carry");
            }
        },
        limit: 50.0,
        ..PLAIN
    },
];

fn press(input: &mut RawInput, key: Key) {
    input.events.extend([true, false].map(|pressed| Event::Key {
        key,
        physical_key: None,
        pressed,
        repeat: false,
        modifiers: Modifiers::NONE,
    }));
}

/// Each frame's CPU time in milliseconds, shortest first.
fn measure(scene: &Scene) -> Vec<f64> {
    let (clock, memory) = (Rc::new(MockClock::default()), Memory::mounted());
    let host = Host {
        storage: Rc::new(memory.clone()),
        picker: Box::new(memory),
        clipboard: Box::new(MockClipboard::default()),
        speaker: Box::new(Silence),
        clock: clock.clone(),
        venue: Venue::Page(String::new()),
    };
    let launch = Launch {
        link: Some(scene.link.into()),
        ..Launch::default()
    };
    let desk = Desk::new(host, launch).expect("the bundled machine");
    let builder = Harness::builder().with_size(scene.size);
    // The harness draws its first frame at once, and new fonts arrive only in the next.
    let mut has_fonts = false;
    let draw = move |ui: &mut egui::Ui, desk: &mut Desk| {
        if std::mem::replace(&mut has_fonts, true) {
            desk.ui(ui);
        } else {
            install_style(ui.ctx());
        }
    };
    let mut window = builder.build_ui_state(draw, desk);
    window.run_steps(3);
    (scene.prepare)(&mut window);
    window.run_steps(3);

    // From here on the frames are run as a host runs them, without the test harness's extras.
    let (context, desk) = (window.ctx.clone(), window.state_mut());
    context.disable_accesskit();
    let start = context.input(|input| input.time);
    let frame = |number| {
        clock.advance(FRAME_PERIOD);
        let mut input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, scene.size)),
            time: Some(start + clock.now().as_secs_f64()),
            ..RawInput::default()
        };
        let began = ThreadTime::now();
        (scene.act)(number, desk, &mut input);
        desk.tick();
        let output = context.run_ui(input, |ui| desk.ui(ui));
        std::hint::black_box(context.tessellate(output.shapes, output.pixels_per_point));
        began.elapsed().as_secs_f64() * 1000.0
    };
    let mut times: Vec<_> = (0..FRAMES).map(frame).collect();
    times.sort_by(f64::total_cmp);
    times
}

fn main() -> ExitCode {
    let wanted: Vec<_> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    let is_wanted =
        |scene: &&Scene| wanted.is_empty() || wanted.iter().any(|word| scene.name.contains(word));
    println!(
        "{:44} {:>8} {:>8} {:>8}",
        "ms of CPU time a frame", "median", "longest", "limit"
    );
    let mut verdict = ExitCode::SUCCESS;
    for scene in SCENES.iter().filter(is_wanted) {
        let times = measure(scene);
        let (median, longest) = (times[times.len() / 2], times[times.len() - 1]);
        let remark = if longest > scene.limit {
            "  too slow"
        } else {
            ""
        };
        println!(
            "{:44} {median:8.2} {longest:8.2} {:8.0}{remark}",
            scene.name, scene.limit
        );
        if longest > scene.limit {
            verdict = ExitCode::FAILURE;
        }
    }
    verdict
}
