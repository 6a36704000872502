//! The window: its size and title, egui's input, and the frames drawn into it.

mod canvas;

use std::sync::Arc;
use std::time::Duration;

use cordic35_face::icon;
use cordic35_panels::install_style;
use egui::{Event, Order, Popup, Pos2, ViewportId};
use egui_winit::accesskit_winit;
use winit::dpi::{LogicalSize, PhysicalPosition};
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoopProxy};
use winit::monitor::MonitorHandle;
use winit::window::{Icon, Window, WindowAttributes};

use self::canvas::Canvas;
use crate::WindowError;
use crate::desk::Desk;
use crate::store::{Settings, Shape};

pub(crate) struct Screen {
    pub(crate) input: egui_winit::State,
    canvas: Canvas,
    pub(crate) window: Arc<Window>,
    pointer: PhysicalPosition<f32>,
    shape: Shape,
    title: String,
}

impl Screen {
    pub(crate) fn open(
        event_loop: &ActiveEventLoop,
        desk: &mut Desk,
        accessibility: EventLoopProxy<accesskit_winit::Event>,
    ) -> Result<Self, WindowError> {
        let window = event_loop.create_window(attributes(event_loop, desk));
        let window = Arc::new(window.map_err(WindowError::no_display)?);
        let context = egui::Context::default();
        install_style(&context);
        // A frame that the GPU drops is asked for again only after egui's output has been taken.
        let redrawn = Arc::downgrade(&window);
        context.set_request_repaint_callback(move |request| {
            if let Some(window) = redrawn.upgrade().filter(|_| request.delay.is_zero()) {
                window.request_redraw();
            }
        });
        let canvas = Canvas::new(event_loop, &window, &context)?;
        desk.face.as_texture = !canvas.shows_the_face();
        let mut input = egui_winit::State::new(
            context,
            ViewportId::ROOT,
            &window,
            None,
            None,
            Some(canvas.largest_texture()),
        );
        input.init_accesskit(event_loop, &window, accessibility);
        window.set_visible(true);
        Ok(Self {
            input,
            canvas,
            window,
            pointer: PhysicalPosition::default(),
            shape: desk.shape(),
            title: String::new(),
        })
    }

    /// Shows an event to egui, and notes where the window and the pointer are.
    pub(crate) fn take(&mut self, event: &WindowEvent, desk: &mut Desk) {
        let response = self.input.on_window_event(&self.window, event);
        match event {
            WindowEvent::RedrawRequested => return,
            WindowEvent::CursorMoved { position, .. } => self.pointer = position.cast(),
            WindowEvent::Moved(_) if self.is_plain() && self.shape == Shape::Calculator => {
                desk.settings.window_position = self.window.outer_position().ok().map(Into::into);
            }
            WindowEvent::Resized(_) => self.note_size(desk),
            _ => {}
        }
        if response.repaint {
            self.window.request_redraw();
        }
    }

    pub(crate) fn assist(&mut self, event: accesskit_winit::WindowEvent) {
        match event {
            accesskit_winit::WindowEvent::InitialTreeRequested => {
                self.input.egui_ctx().enable_accesskit();
            }
            accesskit_winit::WindowEvent::ActionRequested(action) => {
                self.input.on_accesskit_action_request(action);
            }
            accesskit_winit::WindowEvent::AccessibilityDeactivated => {
                self.input.egui_ctx().disable_accesskit();
            }
        }
        self.window.request_redraw();
    }

    /// A text box takes every character, and any other widget in focus those that click it.
    pub(crate) fn a_widget_takes(&self, character: char) -> bool {
        let context = self.input.egui_ctx();
        context.text_edit_focused()
            || (context.egui_wants_keyboard_input() && matches!(character, '\n' | ' '))
    }

    /// The pointer in points, unless a menu, a dialog or a notice is in its way.
    pub(crate) fn uncovered_pointer(&self) -> Option<Pos2> {
        let context = self.input.egui_ctx();
        let pointer = Pos2::new(self.pointer.x, self.pointer.y) / context.pixels_per_point();
        let covered = context
            .layer_id_at(pointer)
            .is_some_and(|layer| !matches!(layer.order, Order::Background | Order::Tooltip));
        (!covered && !Popup::is_any_open(context)).then_some(pointer)
    }

    /// Gives the window the title and the size that go with what it holds.
    pub(crate) fn dress(&mut self, desk: &mut Desk) {
        let title = desk.title();
        if title != self.title {
            self.window.set_title(&title);
            self.title = title;
        }
        if std::mem::replace(&mut self.shape, desk.shape()) != self.shape && self.is_plain() {
            let size = fitted(
                *desk.settings.window_size(self.shape),
                self.window.current_monitor(),
            );
            self.make_room(desk.settings.window_position, size);
            // Whether or not it is granted at once, the next frame takes the size that there is.
            let _ = self.window.request_inner_size(size);
            self.window.request_redraw();
        }
    }

    /// Draws a frame, and returns how soon egui wants another.
    pub(crate) fn draw(&mut self, desk: &mut Desk) -> Result<Duration, WindowError> {
        let context = self.input.egui_ctx().clone();
        let mut input = self.input.take_egui_input(&self.window);
        let later = split_after_click(&mut input.events);
        if !later.is_empty() {
            self.input.egui_input_mut().events = later;
            self.window.request_redraw();
        }
        let output = context.run_ui(input, |ui| desk.ui(ui));
        self.input
            .handle_platform_output(&self.window, output.platform_output);
        let shapes = context.tessellate(output.shapes, output.pixels_per_point);
        self.canvas.present(
            &self.window,
            &desk.face,
            (&shapes, &output.textures_delta),
            output.pixels_per_point,
        )?;
        let root = output.viewport_output.get(&ViewportId::ROOT);
        Ok(root.map_or(Duration::MAX, |root| root.repaint_delay))
    }

    /// Moves the window as little from the calculator's `home` as lets it fit on the monitor.
    fn make_room(&self, home: Option<(i32, i32)>, size: LogicalSize<u32>) {
        if let Some(((x, y), monitor)) = home.zip(self.window.current_monitor()) {
            let width = size.to_physical::<i32>(monitor.scale_factor()).width;
            let rightmost = monitor.position().x + (monitor.size().width as i32 - width).max(0);
            self.window
                .set_outer_position(PhysicalPosition::new(x.min(rightmost), y));
        }
    }

    fn is_plain(&self) -> bool {
        !self.window.is_maximized()
            && self.window.fullscreen().is_none()
            && self.window.is_minimized() != Some(true)
    }

    fn note_size(&self, desk: &mut Desk) {
        let size: LogicalSize<u32> = self
            .window
            .inner_size()
            .to_logical(self.window.scale_factor());
        if self.is_plain() && size.width > 0 {
            *desk.settings.window_size(self.shape) = size.into();
        }
    }
}

/// egui looks for widgets only where the pointer is at the end of a frame's events. So a move that
/// follows a button is split off, with all after it, for the next frame.
fn split_after_click(events: &mut Vec<Event>) -> Vec<Event> {
    let mut clicked = false;
    let moves_on = events.iter().position(|event| {
        clicked |= matches!(event, Event::PointerButton { .. });
        clicked && matches!(event, Event::PointerMoved(_) | Event::PointerGone)
    });
    events.split_off(moves_on.unwrap_or(events.len()))
}

/// It starts hidden, as AccessKit must be ready before it shows.
fn attributes(event_loop: &ActiveEventLoop, desk: &mut Desk) -> WindowAttributes {
    const ICON_SIZE: u32 = 64;
    let position = desk
        .settings
        .window_position
        .map(PhysicalPosition::<i32>::from);
    let holds_window = |monitor: &MonitorHandle| {
        let (corner, size) = (monitor.position(), monitor.size().cast::<i32>());
        position.is_some_and(|at| {
            (corner.x..corner.x + size.width).contains(&at.x)
                && (corner.y..corner.y + size.height).contains(&at.y)
        })
    };
    let monitor = event_loop.available_monitors().find(holds_window);
    let mut attributes = Window::default_attributes();
    attributes.position = monitor.as_ref().and(position).map(Into::into);
    #[cfg(all(unix, not(target_vendor = "apple"), not(target_os = "android")))]
    let attributes = winit::platform::wayland::WindowAttributesExtWayland::with_name(
        attributes, "cordic35", "cordic35",
    );
    let shape = desk.shape();
    attributes
        .with_title("cordic35")
        .with_visible(false)
        .with_window_icon(Icon::from_rgba(icon(ICON_SIZE), ICON_SIZE, ICON_SIZE).ok())
        .with_min_inner_size(LogicalSize::<u32>::from(Settings::SMALLEST_WINDOW))
        .with_inner_size(fitted(
            *desk.settings.window_size(shape),
            monitor.or(event_loop.primary_monitor()),
        ))
}

fn fitted((width, height): (u32, u32), monitor: Option<MonitorHandle>) -> LogicalSize<u32> {
    let room = monitor.map(|monitor| monitor.size().to_logical::<u32>(monitor.scale_factor()));
    let room = room
        .filter(|room| room.width > 0)
        .unwrap_or(LogicalSize::new(width, height));
    LogicalSize::new(width.min(room.width), height.min(room.height))
}
