//! The window: its size and title, egui's input, and the frames drawn into it.

use std::sync::Arc;
use std::time::Duration;

use cordic35_face::icon;
use egui::{Context, Event, OutputCommand, ViewportId};
use egui_winit::accesskit_winit;
use winit::dpi::{LogicalSize, PhysicalSize};
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoopProxy};
use winit::window::{Icon, Window, WindowAttributes};

use crate::browser::Browser;
use crate::canvas::Canvas;
use crate::error::WindowError;
use crate::placement::{LARGEST_SIDE, Monitor};
use cordic35_app::{Desk, Placement, Shape, install_style};

pub(crate) struct Screen {
    input: egui_winit::State,
    canvas: Canvas,
    pub(crate) window: Arc<Window>,
    pub(crate) browser: Browser,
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
        if let Some(cause) = too_large(window.inner_size(), LARGEST_SIDE) {
            return Err(WindowError::no_graphics(cause));
        }
        let context = Context::default();
        install_style(&context);
        // When the GPU drops a frame, the painter asks egui for another. By then this frame's output
        // has been read, so only a callback hears of the request.
        let redrawn = Arc::downgrade(&window);
        context.set_request_repaint_callback(move |request| {
            if let Some(window) = redrawn.upgrade().filter(|_| request.delay.is_zero()) {
                window.request_redraw();
            }
        });
        let canvas = Canvas::new(event_loop, &window, &context)?;
        if canvas.shows_the_face() {
            desk.leave_face_to_host();
        }
        let largest = Some(canvas.largest_texture() as usize);
        let mut input =
            egui_winit::State::new(context, ViewportId::ROOT, &window, None, None, largest);
        input.init_accesskit(event_loop, &window, accessibility);
        window.set_visible(true);
        Ok(Self {
            input,
            canvas,
            window,
            browser: Browser::default(),
            shape: desk.shape(),
            title: String::new(),
        })
    }

    pub(crate) fn context(&self) -> &Context {
        self.input.egui_ctx()
    }

    /// Shows an event to egui and to the desk's pointer, and notes where the window is.
    pub(crate) fn handle_event(&mut self, event: &WindowEvent, desk: &mut Desk) {
        let earlier = self.input.egui_input().events.len();
        let response = self.input.on_window_event(&self.window, event);
        for event in self.input.egui_input().events.iter().skip(earlier) {
            desk.point(self.context(), event);
        }
        match event {
            WindowEvent::RedrawRequested => return,
            WindowEvent::Moved(_) | WindowEvent::Resized(_) if self.is_in_normal_state() => {
                self.note_placement(desk);
            }
            _ => {}
        }
        if response.repaint {
            self.window.request_redraw();
        }
    }

    pub(crate) fn handle_accessibility(&mut self, event: accesskit_winit::WindowEvent) {
        match event {
            accesskit_winit::WindowEvent::InitialTreeRequested => self.context().enable_accesskit(),
            accesskit_winit::WindowEvent::ActionRequested(action) => {
                self.input.on_accesskit_action_request(action);
            }
            accesskit_winit::WindowEvent::AccessibilityDeactivated => {
                self.context().disable_accesskit();
            }
        }
        self.window.request_redraw();
    }

    /// Gives the window the title and the size that go with what it holds.
    pub(crate) fn update_title_and_size(&mut self, desk: &Desk) {
        let title = desk.title();
        if title != self.title {
            self.window.set_title(&title);
            self.title = title;
        }
        if std::mem::replace(&mut self.shape, desk.shape()) != self.shape
            && self.is_in_normal_state()
        {
            let mut placement = desk.placement(self.shape);
            placement.home = placement
                .home
                .or(self.window.outer_position().ok().map(Into::into));
            let monitor = self.window.current_monitor().as_ref().and_then(Monitor::of);
            let (size, position) = monitor.map_or((placement.size.into(), None), |monitor| {
                monitor.fit(placement)
            });
            if let Some(position) = position {
                self.window.set_outer_position(position);
            }
            // The system may grant the size later or never. Each frame uses the size that it finds.
            let _ = self.window.request_inner_size(size);
            self.window.request_redraw();
        }
    }

    pub(crate) fn shrink_to_fit_the_gpu(&self, desk: &mut Desk) {
        let (size, largest) = (self.window.inner_size(), self.canvas.largest_texture());
        let Some(cause) = too_large(size, largest) else {
            return;
        };
        desk.report(cause);
        self.window.set_maximized(false);
        let _ = (self.window).request_inner_size(PhysicalSize::new(
            size.width.min(largest),
            size.height.min(largest),
        ));
    }

    pub(crate) fn can_be_drawn(&self) -> bool {
        too_large(self.window.inner_size(), self.canvas.largest_texture()).is_none()
    }

    /// Draws a frame, and returns how soon egui wants another.
    pub(crate) fn draw(&mut self, desk: &mut Desk) -> Result<Duration, WindowError> {
        let context = self.context().clone();
        let mut input = self.input.take_egui_input(&self.window);
        let later = split_after_click(&mut input.events);
        if !later.is_empty() {
            self.input.egui_input_mut().events = later;
            self.window.request_redraw();
        }
        let output = context.run_ui(input, |ui| desk.ui(ui));
        for command in &output.platform_output.commands {
            if let OutputCommand::OpenUrl(link) = command {
                self.browser.open(link.url.clone());
            }
        }
        self.input
            .handle_platform_output(&self.window, output.platform_output);
        let shapes = context.tessellate(output.shapes, output.pixels_per_point);
        self.canvas.present(
            &self.window,
            desk.face_pixels(),
            (&shapes, &output.textures_delta),
            output.pixels_per_point,
        )?;
        let root = output.viewport_output.get(&ViewportId::ROOT);
        Ok(root.map_or(Duration::MAX, |root| root.repaint_delay))
    }

    /// Whether it is neither maximised, minimised nor full screen.
    fn is_in_normal_state(&self) -> bool {
        !self.window.is_maximized()
            && self.window.fullscreen().is_none()
            && self.window.is_minimized() != Some(true)
    }

    fn note_placement(&self, desk: &mut Desk) {
        let mut placement = desk.placement(self.shape);
        let size: LogicalSize<u32> = self
            .window
            .inner_size()
            .to_logical(self.window.scale_factor());
        if size.width > 0 {
            placement.size = size.into();
        }
        if matches!(self.shape, Shape::Calculator | Shape::Welcome) {
            placement.home = self.window.outer_position().ok().map(Into::into);
        }
        desk.place(self.shape, placement);
    }
}

fn too_large(size: PhysicalSize<u32>, largest: u32) -> Option<String> {
    (size.width.max(size.height) > largest).then(|| {
        format!(
            "a window of {} by {} pixels is too large for the GPU, which draws at most {largest} each way",
            size.width, size.height
        )
    })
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

/// How the window is first made. It starts hidden, because AccessKit must be set up before it shows.
fn attributes(event_loop: &ActiveEventLoop, desk: &Desk) -> WindowAttributes {
    const ICON_SIZE: u32 = 64;
    let mut placement = desk.placement(desk.shape());
    let monitors = || {
        event_loop
            .available_monitors()
            .filter_map(|handle| Monitor::of(&handle))
    };
    let at_home = monitors().find(|monitor| placement.home.is_some_and(|home| monitor.holds(home)));
    placement.home = at_home.and(placement.home);
    let primary = || event_loop.primary_monitor().as_ref().and_then(Monitor::of);
    let monitor = at_home.or_else(primary).or_else(|| monitors().next());
    let (size, position) = monitor.map_or((placement.size.into(), None), |monitor| {
        monitor.fit(placement)
    });

    let mut attributes = Window::default_attributes();
    attributes.position = position.map(Into::into);
    #[cfg(all(unix, not(target_vendor = "apple"), not(target_os = "android")))]
    let attributes = winit::platform::wayland::WindowAttributesExtWayland::with_name(
        attributes, "cordic35", "cordic35",
    );
    attributes
        .with_title("cordic35")
        .with_visible(false)
        .with_window_icon(Icon::from_rgba(icon(ICON_SIZE), ICON_SIZE, ICON_SIZE).ok())
        .with_min_inner_size(LogicalSize::<u32>::from(Placement::SMALLEST))
        .with_inner_size(size)
}
