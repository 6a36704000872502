//! The event loop: input goes to the desk, and a frame is drawn only when the picture changes.

use std::path::PathBuf;
use std::sync::mpsc::Receiver;
use std::time::Instant;

use egui_winit::accesskit_winit;
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoopProxy};
use winit::keyboard::{Key, ModifiersState};
use winit::window::WindowId;

use crate::clipboard::SystemClipboard;
use crate::error::WindowError;
use crate::screen::Screen;
use crate::{keys, motion};
use cordic35_app::Desk;

pub(crate) struct Handler {
    desk: Desk,
    screen: Option<Screen>,
    clipboard: SystemClipboard,
    accessibility: EventLoopProxy<accesskit_winit::Event>,
    modifiers: ModifiersState,
    /// Files that are dropped together arrive one by one.
    dropped: Vec<PathBuf>,
    /// Where the latest question about reduced motion is answered.
    reduced_motion: Receiver<bool>,
    next_tick: Instant,
    frame_due: Option<Instant>,
    failure: Option<WindowError>,
}

impl Handler {
    pub(crate) fn new(
        desk: Desk,
        clipboard: SystemClipboard,
        accessibility: EventLoopProxy<accesskit_winit::Event>,
    ) -> Self {
        Self {
            desk,
            screen: None,
            clipboard,
            accessibility,
            modifiers: ModifiersState::empty(),
            dropped: Vec::new(),
            reduced_motion: motion::ask(),
            next_tick: Instant::now(),
            frame_due: None,
            failure: None,
        }
    }

    pub(crate) fn finish(self) -> Result<(), WindowError> {
        let not_saved = self
            .desk
            .save_failure()
            .map(|cause| WindowError::NotSaved(cause.to_owned()));
        self.failure.or(not_saved).map_or(Ok(()), Err)
    }

    fn fail(&mut self, event_loop: &ActiveEventLoop, error: WindowError) {
        self.failure = Some(error);
        event_loop.exit();
    }
}

impl ApplicationHandler<accesskit_winit::Event> for Handler {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.screen.is_none() {
            self.clipboard.connect(event_loop);
            match Screen::open(event_loop, &mut self.desk, self.accessibility.clone()) {
                Ok(screen) => self.screen = Some(screen),
                Err(error) => self.fail(event_loop, error),
            }
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, event: accesskit_winit::Event) {
        if let Some(screen) = &mut self.screen {
            screen.handle_accessibility(event.window_event);
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(screen) = &mut self.screen else {
            return;
        };
        screen.handle_event(&event, &mut self.desk);
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => event_loop.exit(),
            WindowEvent::Resized(_) => screen.shrink_to_fit_the_gpu(&mut self.desk),
            WindowEvent::RedrawRequested if screen.can_be_drawn() => {
                match screen.draw(&mut self.desk) {
                    Ok(delay) => self.frame_due = Instant::now().checked_add(delay),
                    Err(error) => self.fail(event_loop, error),
                }
            }
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            WindowEvent::KeyboardInput {
                event,
                is_synthetic,
                ..
            } => {
                let code = keys::code_name(event.physical_key);
                if !event.state.is_pressed() {
                    self.desk.key_up(&code);
                } else if !event.repeat && !is_synthetic {
                    let key = keys::key_name(&event.logical_key);
                    self.desk.key_down(
                        screen.context(),
                        &code,
                        &key,
                        keys::modifiers(self.modifiers),
                    );
                }
                // The accent has been taken as a key, and must not combine with the next.
                if matches!(event.logical_key, Key::Dead(_))
                    && !screen.context().text_edit_focused()
                {
                    screen.window.reset_dead_keys();
                }
            }
            // The user may have been in the system's settings.
            WindowEvent::Focused(true) => self.reduced_motion = motion::ask(),
            WindowEvent::DroppedFile(path) => self.dropped.push(path),
            _ => {}
        }
        // A key or a panel may have set the machine going.
        if self.desk.needs_frame() {
            self.next_tick = Instant::now();
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if !self.dropped.is_empty() {
            self.desk.open_dropped(&std::mem::take(&mut self.dropped));
        }
        if let Ok(reduced) = self.reduced_motion.try_recv() {
            self.desk.set_reduced_motion(reduced);
        }
        let now = Instant::now();
        if now >= self.next_tick {
            self.next_tick = now + self.desk.tick();
        }
        if self.desk.wants_to_quit() {
            event_loop.exit();
        }
        let Some(screen) = &mut self.screen else {
            return;
        };
        if let Some(failure) = screen.browser.failure() {
            self.desk.report(failure);
        }
        screen.update_title_and_size(&self.desk);
        let is_due = self.frame_due.take_if(|due| *due <= now).is_some() || self.desk.needs_frame();
        if is_due && screen.can_be_drawn() {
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
        self.clipboard.disconnect();
        self.screen = None;
    }
}
