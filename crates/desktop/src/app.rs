//! The event loop: input goes to the desk, and a frame is drawn only when the picture changes.

use std::collections::HashMap;
use std::time::Instant;

use cordic35_calculator::MachineFiles;
use cordic35_face::Control;
use egui_winit::accesskit_winit;
use winit::application::ApplicationHandler;
use winit::event::{KeyEvent, MouseButton, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoopProxy};
use winit::keyboard::{Key, ModifiersState, NamedKey, PhysicalKey};
use winit::window::WindowId;

use crate::WindowError;
use crate::desk::{Command, Desk, Request};
use crate::keyboard::character;
use crate::screen::Screen;
use crate::store::Tab;

/// What holds a control down. A key may type another character by the time it is released.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Finger {
    Key(PhysicalKey),
    Mouse,
}

pub(crate) struct App {
    desk: Desk,
    screen: Option<Screen>,
    accessibility: EventLoopProxy<accesskit_winit::Event>,
    modifiers: ModifiersState,
    held: HashMap<Finger, Control>,
    next_tick: Instant,
    frame_due: Option<Instant>,
    failure: Option<WindowError>,
}

impl App {
    pub(crate) fn new(desk: Desk, accessibility: EventLoopProxy<accesskit_winit::Event>) -> Self {
        Self {
            desk,
            screen: None,
            accessibility,
            modifiers: ModifiersState::empty(),
            held: HashMap::new(),
            next_tick: Instant::now(),
            frame_due: None,
            failure: None,
        }
    }

    pub(crate) fn finish(self) -> Result<(), WindowError> {
        self.failure.map_or(Ok(()), Err)
    }

    fn fail(&mut self, event_loop: &ActiveEventLoop, error: WindowError) {
        self.failure = Some(error);
        event_loop.exit();
    }

    /// Input takes effect at its own time, not at that of the last tick.
    fn catch_up(&mut self) {
        self.next_tick = Instant::now();
        self.desk.tick(self.next_tick);
    }

    fn press(&mut self, finger: Finger, control: Option<Control>) {
        if let Some(control) = control {
            self.catch_up();
            self.held.insert(finger, control);
            self.desk.press(control);
        }
    }

    fn release(&mut self, finger: Finger) {
        if let Some(control) = self.held.remove(&finger) {
            self.catch_up();
            self.desk.release(control);
        }
    }

    fn obey(&mut self, command: Command) {
        self.catch_up();
        self.desk.obey(command);
    }

    fn key_down(&mut self, event: &KeyEvent, typed: Option<char>) {
        let command_key = if cfg!(target_os = "macos") {
            ModifiersState::SUPER
        } else {
            ModifiersState::CONTROL
        };
        match (&event.logical_key, self.modifiers - ModifiersState::SHIFT) {
            (Key::Named(NamedKey::F1), _) => self.obey(Command::Toggle(Tab::Keys)),
            (Key::Named(NamedKey::F2), _) => self.obey(Command::Toggle(Tab::Lab)),
            (Key::Named(NamedKey::F12), _) => self.obey(Command::ToggleDebugger),
            (_, held) if held == command_key => typed
                .and_then(Command::of_shortcut)
                .into_iter()
                .for_each(|command| self.obey(command)),
            (_, held) if held.is_empty() => {
                let control = typed.and_then(|typed| self.desk.key_typed(typed));
                self.press(Finger::Key(event.physical_key), control);
            }
            _ => {}
        }
    }

    fn serve_requests(&mut self, event_loop: &ActiveEventLoop) {
        let Some(screen) = &mut self.screen else {
            return;
        };
        for request in std::mem::take(&mut self.desk.requests) {
            match request {
                Request::Copy(text) => screen.input.set_clipboard_text(text),
                Request::Paste => {
                    self.desk
                        .paste(&screen.input.clipboard_text().unwrap_or_default());
                    self.next_tick = Instant::now();
                }
                Request::Quit => event_loop.exit(),
            }
        }
    }
}

impl ApplicationHandler<accesskit_winit::Event> for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.screen.is_none() {
            match Screen::open(event_loop, &mut self.desk, self.accessibility.clone()) {
                Ok(screen) => self.screen = Some(screen),
                Err(error) => self.fail(event_loop, error),
            }
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, event: accesskit_winit::Event) {
        if let Some(screen) = &mut self.screen {
            screen.assist(event.window_event);
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(screen) = &mut self.screen else {
            return;
        };
        screen.take(&event, &mut self.desk);
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => event_loop.exit(),
            WindowEvent::RedrawRequested => {
                match screen.draw(&mut self.desk) {
                    Ok(delay) => self.frame_due = Instant::now().checked_add(delay),
                    Err(error) => self.fail(event_loop, error),
                }
                // A panel may have moved the machine.
                if self.desk.needs_frame() {
                    self.next_tick = Instant::now();
                }
            }
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            WindowEvent::KeyboardInput {
                event,
                is_synthetic,
                ..
            } => {
                if !event.state.is_pressed() {
                    self.release(Finger::Key(event.physical_key));
                } else if !event.repeat && !is_synthetic {
                    let typed = character(&event.logical_key, event.physical_key)
                        .filter(|&typed| !screen.a_widget_takes(typed));
                    self.key_down(&event, typed);
                }
            }
            WindowEvent::MouseInput {
                button: MouseButton::Left,
                state,
                ..
            } if state.is_pressed() => {
                let control = screen
                    .uncovered_pointer()
                    .and_then(|pointer| self.desk.face.control_at(pointer));
                self.press(Finger::Mouse, control);
            }
            WindowEvent::MouseInput {
                button: MouseButton::Left,
                ..
            } => self.release(Finger::Mouse),
            WindowEvent::Focused(false) => self
                .held
                .clone()
                .into_keys()
                .for_each(|finger| self.release(finger)),
            WindowEvent::DroppedFile(path) => self.obey(Command::Open(MachineFiles::of_rom(path))),
            _ => {}
        }
        // A paste must be queued before the next key is.
        self.serve_requests(event_loop);
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let now = Instant::now();
        if now >= self.next_tick {
            self.next_tick = now + self.desk.tick(now);
            self.serve_requests(event_loop);
        }
        let Some(screen) = &mut self.screen else {
            return;
        };
        screen.dress(&mut self.desk);
        if self.frame_due.take_if(|due| *due <= now).is_some() || self.desk.needs_frame() {
            screen.window.request_redraw();
        }
        let wake = self
            .frame_due
            .map_or(self.next_tick, |due| due.min(self.next_tick));
        event_loop.set_control_flow(ControlFlow::WaitUntil(wake));
    }

    /// The clipboard and the GPU must let go of the display before the event loop closes it.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.desk.save();
        self.screen = None;
    }
}
