//! The event loop: input goes to the machine, and a frame is drawn only when the picture changes.

use std::time::{Duration, Instant};

use cordic35_calculator::Setup;
use cordic35_chipset::KeyCode;
use cordic35_face::{Control, Pose};
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalPosition;
use winit::event::{ElementState, KeyEvent, MouseButton, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::keyboard::{Key, NamedKey};
use winit::window::WindowId;

use crate::WindowError;
use crate::keyboard::Keyboard;
use crate::machine::Machine;
use crate::panels::{Panels, Sheet};
use crate::screen::Screen;

const BUSY_TICK: Duration = Duration::from_millis(16);
/// Still often enough for a blink to look even.
const IDLE_TICK: Duration = Duration::from_millis(40);

pub(crate) struct App {
    machine: Machine,
    screen: Option<Screen>,
    panels: Panels,
    keyboard: Keyboard,
    pointer: PhysicalPosition<f64>,
    clicked: Option<KeyCode>,
    next_tick: Instant,
    panels_due: Option<Instant>,
    drawn: Pose,
    fitted_for_panel: bool,
    title: String,
    pub(crate) failure: Option<WindowError>,
}

impl App {
    pub(crate) fn new(setup: Setup) -> Self {
        Self {
            machine: Machine::new(setup, Instant::now()),
            screen: None,
            panels: Panels::default(),
            keyboard: Keyboard::default(),
            pointer: PhysicalPosition::default(),
            clicked: None,
            next_tick: Instant::now(),
            panels_due: None,
            drawn: Pose::default(),
            fitted_for_panel: false,
            title: String::new(),
            failure: None,
        }
    }

    fn fail(&mut self, event_loop: &ActiveEventLoop, error: WindowError) {
        self.failure = Some(error);
        event_loop.exit();
    }

    fn key(&mut self, event: &KeyEvent, taken_by_panel: bool) {
        let fresh = event.state.is_pressed() && !event.repeat;
        match event.logical_key {
            Key::Named(NamedKey::F1) if fresh => self.panels.toggle(Sheet::Keys),
            Key::Named(NamedKey::F2) if fresh => self.panels.toggle(Sheet::Lab),
            _ if taken_by_panel && fresh => {}
            _ => self.keyboard.take(event, &mut self.machine),
        }
    }

    fn click(&mut self, control: Option<Control>) {
        match control {
            Some(Control::Key(key)) => self.machine.press(*self.clicked.insert(key)),
            Some(Control::PowerSwitch) => self.machine.flip_switch(Instant::now()),
            _ => {}
        }
    }

    fn end_click(&mut self) {
        if let Some(key) = self.clicked.take() {
            self.machine.release(key);
        }
    }

    /// The title repeats the display, for task bars and screen readers.
    fn wanted_title(&self) -> String {
        let shown = self.machine.shown.to_string().replace('_', " ");
        let shown = if self.machine.pose.switched_on {
            shown.trim()
        } else {
            "off"
        };
        format!("{shown} - cordic35 (F1 for keys)")
    }
}

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.screen.is_none() {
            match Screen::open(event_loop) {
                Ok(screen) => self.screen = Some(screen),
                Err(error) => self.fail(event_loop, error),
            }
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(screen) = &mut self.screen else {
            return;
        };
        let taken_by_panel = self.panels.open.is_some() && screen.offer_to_panels(&event);
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => event_loop.exit(),
            WindowEvent::Resized(_) => screen.window.request_redraw(),
            WindowEvent::RedrawRequested => match screen.draw(&self.machine, &mut self.panels) {
                Ok(delay) => {
                    (self.panels_due, self.drawn) =
                        (Instant::now().checked_add(delay), self.machine.pose.clone());
                }
                Err(error) => self.fail(event_loop, error),
            },
            WindowEvent::ModifiersChanged(modifiers) => self.keyboard.modifiers = modifiers.state(),
            WindowEvent::KeyboardInput {
                event,
                is_synthetic: false,
                ..
            } => self.key(&event, taken_by_panel),
            WindowEvent::CursorMoved { position, .. } => self.pointer = position,
            WindowEvent::MouseInput {
                button: MouseButton::Left,
                state: ElementState::Pressed,
                ..
            } if !taken_by_panel => {
                let control = screen.control_at(self.pointer);
                self.click(control);
            }
            WindowEvent::MouseInput {
                button: MouseButton::Left,
                state: ElementState::Released,
                ..
            } => self.end_click(),
            WindowEvent::Focused(false) => {
                self.keyboard.release_all(&mut self.machine);
                self.end_click();
            }
            _ => {}
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let now = Instant::now();
        if now >= self.next_tick {
            self.machine.run_until(now);
            self.next_tick = now
                + if self.machine.is_busy() {
                    BUSY_TICK
                } else {
                    IDLE_TICK
                };
        }
        let title = self.wanted_title();
        let Some(screen) = &self.screen else { return };
        if title != self.title {
            screen.window.set_title(&title);
            self.title = title;
        }
        if self.fitted_for_panel != self.panels.open.is_some() {
            self.fitted_for_panel ^= true;
            screen.fit(self.fitted_for_panel);
        }
        if self.panels_due.take_if(|due| *due <= now).is_some() || self.machine.pose != self.drawn {
            screen.window.request_redraw();
        }
        let wake = self
            .panels_due
            .map_or(self.next_tick, |due| due.min(self.next_tick));
        event_loop.set_control_flow(ControlFlow::WaitUntil(wake));
    }
}
