//! The buttons and shortcuts that run the machine forwards and backwards.

use cordic35_debugger::{Debugger, Direction, Motion, Stop};
use egui::{
    Button, Color32, Event, Key, TextStyle, TextWrapMode, Ui, WidgetInfo, WidgetType, vec2,
};

use crate::drawing::Ink;

const BACK_WIDTH: f32 = 20.0;

/// Each motion's name, its shortcut, and what it does forward and backward.
const STEPS: [(Motion, &str, Key, [&str; 2]); 6] = [
    (
        Motion::Bits(1),
        "Bit",
        Key::F6,
        ["Step one bit time", "Back one bit time"],
    ),
    (
        Motion::Digits(1),
        "Digit",
        Key::F7,
        ["Step one digit time", "Back one digit time"],
    ),
    (
        Motion::Instructions(1),
        "Instruction",
        Key::F8,
        ["Step one instruction", "Back one instruction"],
    ),
    (
        Motion::Over,
        "Over",
        Key::F10,
        ["Step over a subroutine", "Back over a subroutine"],
    ),
    (
        Motion::Out,
        "Out",
        Key::F11,
        ["Run until a return", "Back to the last jsb"],
    ),
    (
        Motion::KeyRead,
        "Key",
        Key::F3,
        ["Run until a key is read", "Back to the last key read"],
    ),
];

/// Draws the run controls and why the machine stands still, and obeys their shortcuts.
pub fn run_controls(ui: &mut Ui, debugger: &mut Debugger) {
    for (key, direction) in pressed_keys(ui) {
        if key == Key::F5 {
            run_or_pause(debugger, direction);
        } else if let Some((motion, ..)) = STEPS.iter().find(|step| step.2 == key) {
            debugger.start(*motion, direction);
        }
    }
    ui.horizontal_wrapped(|ui| {
        // A motion's back and forward buttons touch, and a gap follows each pair.
        let gap_after = |ui: &mut Ui, gap| ui.spacing_mut().item_spacing.x = gap;
        gap_after(ui, 1.0);
        let running = debugger.running().is_some();
        if motion_button(
            ui,
            "⏪",
            28.0,
            "Run backwards",
            (Key::F5, Direction::Backward),
        ) {
            debugger.start(Motion::Continue, Direction::Backward);
        }
        let (text, name) = if running {
            ("⏸ Pause", "Pause")
        } else {
            ("▶ Run", "Run")
        };
        gap_after(ui, 9.0);
        if motion_button(ui, text, 70.0, name, (Key::F5, Direction::Forward)) {
            run_or_pause(debugger, Direction::Forward);
        }
        for (motion, name, key, [forward, backward]) in STEPS {
            let text = format!("{name} ⏵");
            if ui.available_size_before_wrap().x < pair_width(ui, &text) {
                ui.end_row();
            }
            gap_after(ui, 1.0);
            if motion_button(ui, "⏴", BACK_WIDTH, backward, (key, Direction::Backward)) {
                debugger.start(motion, Direction::Backward);
            }
            gap_after(ui, 9.0);
            if motion_button(ui, &text, 0.0, forward, (key, Direction::Forward)) {
                debugger.start(motion, Direction::Forward);
            }
        }
        status(ui, debugger);
    });
}

/// The width of a back arrow together with the forward button that has this text.
fn pair_width(ui: &Ui, text: &str) -> f32 {
    let font = TextStyle::Button.resolve(ui.style());
    let text = (ui.painter()).layout_no_wrap(text.to_owned(), font, Color32::PLACEHOLDER);
    BACK_WIDTH + text.size().x + 4.0 * ui.spacing().button_padding.x
}

/// The keys pressed in this frame, in order. With Shift, a key means the backward direction.
pub fn pressed_keys(ui: &Ui) -> Vec<(Key, Direction)> {
    let of_event = |event: &Event| match *event {
        Event::Key {
            key,
            pressed: true,
            modifiers,
            ..
        } => Some((
            key,
            if modifiers.shift {
                Direction::Backward
            } else {
                Direction::Forward
            },
        )),
        _ => None,
    };
    ui.input(|input| input.events.iter().filter_map(of_event).collect())
}

fn run_or_pause(debugger: &mut Debugger, direction: Direction) {
    if debugger.running().is_some() && direction == Direction::Forward {
        debugger.pause();
    } else {
        debugger.start(Motion::Continue, direction);
    }
}

/// A button that moves the machine. Screen readers call it `name`, and its tooltip adds its shortcut,
/// which is given as [`pressed_keys`] reports it. Returns whether it was clicked.
pub fn motion_button(
    ui: &mut Ui,
    text: &str,
    width: f32,
    name: &str,
    (key, direction): (Key, Direction),
) -> bool {
    let shift = match direction {
        Direction::Forward => "",
        Direction::Backward => "Shift+",
    };
    let response = ui.add(Button::new(text).min_size(vec2(width, 22.0)));
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, name));
    response
        .on_hover_text(format!("{name} ({shift}{})", key.name()))
        .clicked()
}

fn status(ui: &mut Ui, debugger: &Debugger) {
    let (text, ink) = match (debugger.running(), debugger.last_stop()) {
        (Some(Direction::Forward), _) if debugger.now().calculator().is_waiting() => {
            ("Running: waiting for a key".to_owned(), Ink::Green)
        }
        (Some(Direction::Forward), _) => ("Running".to_owned(), Ink::Green),
        (Some(Direction::Backward), _) => ("Searching the past".to_owned(), Ink::Green),
        (None, Some(Stop::Breakpoint(id))) => {
            (format!("Stopped by breakpoint {}", id.0), Ink::Orange)
        }
        (None, Some(Stop::StartOfHistory)) => {
            ("Nothing earlier is recorded".to_owned(), Ink::Orange)
        }
        (None, Some(Stop::Waiting)) => ("Paused: no return came".to_owned(), Ink::Orange),
        (None, _) => ("Paused".to_owned(), Ink::Orange),
    };
    ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
    ui.colored_label(ink.on(ui.visuals()), text);
    let unread: Vec<_> = debugger.now().calculator().pending().collect();
    if let Some(&next) = unread.first() {
        let more = if unread.len() > 1 {
            format!(" and {} more", unread.len() - 1)
        } else {
            String::new()
        };
        ui.weak(format!(
            "queued: {}{more}",
            debugger.setup().model().step_name(next)
        ));
    }
}
