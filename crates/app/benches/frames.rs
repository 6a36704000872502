//! What a frame costs the main thread, in each of the application's views.
//!
//! A frame is the desk's tick, its drawing, and egui's tessellation, all in the thread's CPU time.
//! Handing the triangles to the graphics driver is the host's work, and is not counted. Arguments
//! choose the scenes whose names contain them. To measure another view, add a row to [`SCENES`].

#[path = "../../../tests/reference/folder.rs"]
mod folder;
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
use egui::{Context, Event, Key, Modifiers, Pos2, RawInput, Rect, Vec2, ViewportId, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use self::folder::reference_folder;
use self::mock::{Memory, MockClipboard, MockClock};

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
    /// A dump to open, from the reference folder. Without that folder the scene is skipped.
    dump: Option<&'static str>,
    /// If set, the desk is ticked and drawn only when it asks, as by a host with no input. The
    /// benchmark then also fails if the scene takes more than this percentage of a core.
    core_limit: Option<f64>,
}

const PLAIN: Scene = Scene {
    name: "",
    size: LAPTOP,
    link: "",
    prepare: |_| {},
    act: |_, _, _| {},
    limit: 8.0,
    dump: None,
    core_limit: None,
};

const HP55_PROGRAM: Scene = Scene {
    dump: Some("family/hp55.obj"),
    prepare: |window| {
        (window.state_mut()).paste("mode=prgm 1 sto + 0 rcl 0 sin gto 01 mode=run bst rs");
    },
    limit: 50.0,
    core_limit: Some(5.0),
    ..PLAIN
};

const SCENES: &[Scene] = &[
    Scene {
        name: "debugger: opening",
        link: "keys=30+tan",
        act: |frame, desk, _| {
            if frame == FRAMES - 30 {
                toggle_debugger(desk);
            }
        },
        limit: 50.0,
        ..PLAIN
    },
    Scene {
        name: "debugger: an instruction in every frame",
        link: "keys=30+tan&at=900",
        act: |_, _, input| press(input, Key::F8),
        limit: 50.0,
        ..PLAIN
    },
    Scene {
        name: "debugger: opening the tour",
        act: |frame, desk, _| {
            if frame == FRAMES - 30 {
                desk.follow_link("tour");
            }
        },
        limit: 50.0,
        ..PLAIN
    },
    Scene {
        name: "resizing: the welcome",
        act: |frame, _, input| resize(frame, input),
        limit: 50.0,
        ..PLAIN
    },
    Scene {
        name: "resizing: the debugger",
        link: "keys=30+tan&at=1100",
        act: |frame, _, input| resize(frame, input),
        limit: 50.0,
        ..PLAIN
    },
    Scene {
        name: "hp55: a running program",
        ..HP55_PROGRAM
    },
    Scene {
        name: "hp55: the same, with the debugger open",
        prepare: |window| {
            toggle_debugger(window.state_mut());
            (HP55_PROGRAM.prepare)(window);
        },
        ..HP55_PROGRAM
    },
    Scene {
        name: "explain: its first frame",
        act: |frame, desk, _| {
            if frame == 0 {
                desk.follow_link("keys=30+tan&explain");
            }
        },
        limit: 50.0,
        ..PLAIN
    },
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

fn toggle_debugger(desk: &mut Desk) {
    desk.key_down(&Context::default(), "F12", "F12", Modifiers::NONE);
}

/// Drags the window's corner, with a rest in each second so that the face is drawn anew.
fn resize(frame: u32, input: &mut RawInput) {
    let dragged = frame / 60 * 40 + (frame % 60).min(40);
    let size = LAPTOP + (dragged as f32 - 80.0) * vec2(2.0, 1.0);
    input.screen_rect = Some(Rect::from_min_size(Pos2::ZERO, size));
}

/// Each frame's CPU time in milliseconds, shortest first. `None` if the scene's dump is missing.
fn measure(scene: &Scene) -> Option<Vec<f64>> {
    let (clock, memory) = (Rc::new(MockClock::default()), Memory::mounted());
    let host = mock::page(&memory, &MockClipboard::default(), &clock);
    let launch = Launch {
        link: Some(scene.link.into()),
        ..Launch::default()
    };
    let mut desk = Desk::new(host, launch).expect("the bundled machine");
    desk.allow_threads();
    if let Some(dump) = scene.dump {
        let text = std::fs::read_to_string(reference_folder().join(dump)).ok()?;
        desk.open_dropped(&[memory.upload("dump", &text)]);
    }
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
    if scene.core_limit.is_some() {
        // The keys are read before the measuring begins.
        for _ in 0..10 {
            clock.advance(Duration::from_secs(1));
            window.state_mut().tick();
            window.step();
        }
    }

    // From here on the frames are run as a host runs them, without the test harness's extras.
    let (context, desk) = (window.ctx.clone(), window.state_mut());
    context.disable_accesskit();
    // The harness has margins. Losing them is a resize, which must settle before the measuring.
    for _ in 0..4 {
        std::thread::sleep(Duration::from_millis(100));
        let input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, scene.size)),
            time: Some(context.input(|input| input.time) + 1.0),
            ..RawInput::default()
        };
        _ = context.run_ui(input, |ui| desk.ui(ui));
    }
    let start = context.input(|input| input.time);
    let (mut next_tick, mut next_frame) = (Duration::ZERO, Duration::ZERO);
    let frame = |number| {
        clock.advance(FRAME_PERIOD);
        let is_due = |time: Duration| scene.core_limit.is_none() || clock.now() >= time;
        let mut input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, scene.size)),
            time: Some(start + clock.now().as_secs_f64()),
            ..RawInput::default()
        };
        // As between real frames, other threads get time in which to finish their work.
        std::thread::sleep(FRAME_PERIOD / 4);
        let began = ThreadTime::now();
        (scene.act)(number, desk, &mut input);
        if is_due(next_tick) {
            next_tick = clock.now() + desk.tick();
        }
        if is_due(next_frame) || desk.needs_frame() {
            let output = context.run_ui(input, |ui| desk.ui(ui));
            let delay = output.viewport_output[&ViewportId::ROOT].repaint_delay;
            next_frame = clock.now().saturating_add(delay);
            std::hint::black_box(context.tessellate(output.shapes, output.pixels_per_point));
        }
        began.elapsed().as_secs_f64() * 1000.0
    };
    let mut times: Vec<_> = (0..FRAMES).map(frame).collect();
    times.sort_by(f64::total_cmp);
    Some(times)
}

fn main() -> ExitCode {
    let wanted: Vec<_> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    let is_wanted =
        |scene: &&Scene| wanted.is_empty() || wanted.iter().any(|word| scene.name.contains(word));
    println!(
        "{:44} {:>8} {:>8} {:>8} {:>10}",
        "ms of CPU time a frame", "median", "longest", "limit", "% of core"
    );
    let mut verdict = ExitCode::SUCCESS;
    for scene in SCENES.iter().filter(is_wanted) {
        let Some(times) = measure(scene) else {
            println!("{:44} skipped: it needs the reference folder", scene.name);
            continue;
        };
        let core = times.iter().sum::<f64>() / 10.0 / (FRAME_PERIOD * FRAMES).as_secs_f64();
        let (median, longest) = (times[times.len() / 2], times[times.len() - 1]);
        let is_too_slow = longest > scene.limit || scene.core_limit.is_some_and(|most| core > most);
        let remark = if is_too_slow { "  too slow" } else { "" };
        println!(
            "{:44} {median:8.2} {longest:8.2} {:8.0} {core:10.1}{remark}",
            scene.name, scene.limit
        );
        if is_too_slow {
            verdict = ExitCode::FAILURE;
        }
    }
    verdict
}
