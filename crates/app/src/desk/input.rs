//! The keyboard, the mouse and touch, as they work the calculator.
//!
//! They come straight from the host and not through a frame, so that they keep their order and time.

use cordic35_face::Control;
use egui::{Context, Event, Modifiers, Order, PointerButton, Popup, Pos2, TouchPhase};

use super::Desk;
use crate::command::{Command, ProgramCommand};
use crate::hands::{Finger, Stroke};
use crate::host::Venue;
use crate::sound::Click;

impl Desk {
    /// A key of the computer goes down. `code` and `key` are named as in a browser's `KeyboardEvent`.
    pub fn key_down(&mut self, context: &Context, code: &str, key: &str, modifiers: Modifiers) {
        let typed = self.keyboard.character(code, key);
        // A text box takes every key. Any other widget in focus takes Enter, Space and the arrows.
        let is_for_a_widget = context.text_edit_focused()
            || (context.egui_wants_keyboard_input() && matches!(typed, None | Some('\n' | ' ')));
        // Browsers on Windows report AltGr as Ctrl and Alt.
        let is_plain = !modifiers.mac_cmd && modifiers.ctrl == modifiers.alt;
        let command = match typed {
            None if key.starts_with("Arrow") && (is_for_a_widget || self.view.has_large_view()) => {
                None
            }
            None => Command::of_named_key(key),
            Some(_) if is_for_a_widget => None,
            Some(typed) if modifiers.command && !modifiers.alt => Command::of_shortcut(typed),
            Some(typed) if is_plain => {
                if let Some(control) = self.control_typed(typed) {
                    self.press_as(Finger::Key(code.into()), control, typed == '=');
                }
                None
            }
            Some(_) => None,
        };
        if let Some(command) = command {
            self.obey(command);
        }
    }

    /// A key of the computer comes up.
    pub fn key_up(&mut self, code: &str) {
        self.release(&Finger::Key(code.into()));
    }

    /// Takes the mouse, touches and loss of focus from among egui's events. egui must get them too.
    pub fn point(&mut self, context: &Context, event: &Event) {
        match *event {
            Event::PointerButton {
                button: PointerButton::Primary,
                pressed: true,
                pos,
                ..
            } => {
                self.press_at(context, Finger::Mouse, pos);
            }
            Event::PointerButton {
                button: PointerButton::Primary,
                ..
            }
            | Event::PointerGone => {
                self.release(&Finger::Mouse);
            }
            Event::PointerMoved(pos) => self.drag(&Finger::Mouse, pos),
            Event::Touch { id, phase, pos, .. } => match phase {
                TouchPhase::Start => self.press_at(context, Finger::Touch(id.0), pos),
                TouchPhase::Move => self.drag(&Finger::Touch(id.0), pos),
                TouchPhase::End | TouchPhase::Cancel => self.release(&Finger::Touch(id.0)),
            },
            Event::WindowFocused(false) => {
                let strokes = self.hands.release_all();
                self.apply_strokes(strokes);
            }
            _ => {}
        }
    }

    /// The control that a typed character works. None does while a file dialog or another
    /// model's face is shown.
    pub(super) fn control_typed(&self, character: char) -> Option<Control> {
        let shows_dialog = self.errands.is_asking() && self.services.venue == Venue::Window;
        if shows_dialog || self.view.needs_dump.is_some() {
            return None;
        }
        let machine = &self.session.machine;
        let model = machine.model();
        let next_mode = || {
            let next = (machine.mode() + 1).checked_rem(model.switch().len())?;
            model
                .switch_typed()
                .contains(character)
                .then_some(Control::Mode(next))
        };
        let key = self.preferences.bindings.key(model, character);
        key.map(Control::Key).or_else(next_mode)
    }

    pub(super) fn tap(&mut self, control: Control) {
        self.press(Finger::ScreenReader, control);
        self.release(&Finger::ScreenReader);
    }

    /// Presses the control at `place`, unless a menu, a dialog or a notice covers it.
    fn press_at(&mut self, context: &Context, finger: Finger, place: Pos2) {
        let is_covered = Popup::is_any_open(context)
            || (context.layer_id_at(place))
                .is_some_and(|layer| !matches!(layer.order, Order::Background | Order::Tooltip));
        if let Some(control) = self.view.face.control_at(place).filter(|_| !is_covered) {
            self.press(finger, control);
        }
    }

    /// The mode switch follows a finger that is on it.
    fn drag(&mut self, finger: &Finger, place: Pos2) {
        if let Some(Control::Mode(_)) = self.hands.holds(finger)
            && let Some(mode @ Control::Mode(_)) = self.view.face.control_at(place)
        {
            self.apply_strokes(vec![Stroke::Down(mode)]);
        }
    }

    fn press(&mut self, finger: Finger, control: Control) {
        self.press_as(finger, control, false);
    }

    /// `as_equals` says that the user typed `=`, which presses ENTER.
    fn press_as(&mut self, finger: Finger, control: Control, as_equals: bool) {
        self.stop_example();
        let machine = &self.session.machine;
        let strokes = self
            .hands
            .press(finger, control, machine.model(), machine.last_key());
        if !strokes.is_empty() {
            self.press_with_hint(strokes, as_equals);
        }
    }

    fn release(&mut self, finger: &Finger) {
        let strokes = self.hands.release(finger);
        self.apply_strokes(strokes);
    }

    pub(super) fn apply_strokes(&mut self, strokes: Vec<Stroke>) {
        for stroke in strokes {
            // Input takes effect at its own time, not at that of the last tick.
            self.run_machine();
            if matches!(stroke, Stroke::Down(_)) {
                self.follow_other_windows();
            }
            let machine = &mut self.session.machine;
            let (done, click) = match stroke {
                Stroke::Down(Control::Key(key)) => (machine.press(key), Click::KeyDown),
                Stroke::Up(Control::Key(key)) => {
                    machine.release(key);
                    (Ok(()), Click::KeyUp)
                }
                Stroke::Down(Control::PowerSwitch) => (machine.flip_power(), Click::Switch),
                Stroke::Down(Control::Mode(mode)) if mode != machine.mode() => {
                    (machine.slide_to(mode), Click::Switch)
                }
                // A browser opens a file dialog only when a finger is lifted.
                Stroke::Up(Control::CardSlot) => {
                    self.obey(Command::Program(ProgramCommand::UseCardSlot));
                    continue;
                }
                _ => continue,
            };
            self.notices.unless_fault(done);
            self.click(click);
            self.view.stale = true;
        }
    }
}
