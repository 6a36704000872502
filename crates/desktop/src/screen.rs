//! The window's surface: the face through pixels, with egui drawn over it.

use std::sync::Arc;
use std::time::Duration;

use cordic35_face::{Control, Face};
use egui::ViewportId;
use pixels::{Pixels, PixelsBuilder, SurfaceTexture, wgpu};
use winit::dpi::{LogicalSize, PhysicalPosition, PhysicalSize};
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::Window;

use crate::WindowError;
use crate::machine::Machine;
use crate::panels::Panels;

pub(crate) struct Screen {
    pub(crate) window: Arc<Window>,
    pixels: Pixels<'static>,
    input: egui_winit::State,
    renderer: egui_wgpu::Renderer,
    size: PhysicalSize<u32>,
    /// The face, with the width that it was drawn for and room to draw it in.
    face: Option<(Face, u32, Vec<u8>)>,
}

impl Screen {
    pub(crate) fn open(event_loop: &ActiveEventLoop) -> Result<Self, WindowError> {
        let shape = |scale: f32| LogicalSize::new(Face::SHAPE.0 * scale, Face::SHAPE.1 * scale);
        let attributes = Window::default_attributes()
            .with_title("cordic35")
            .with_inner_size(shape(1.1))
            .with_min_inner_size(shape(0.35));
        let window = Arc::new(
            event_loop
                .create_window(attributes)
                .map_err(WindowError::no_display)?,
        );
        let size = window.inner_size();
        let surface = SurfaceTexture::new(size.width, size.height, Arc::clone(&window));
        let pixels = PixelsBuilder::new(size.width, size.height, surface)
            .build()
            .map_err(WindowError::no_graphics)?;
        let context = egui::Context::default();
        context.set_theme(egui::Theme::Dark);
        let input = egui_winit::State::new(context, ViewportId::ROOT, &window, None, None, None);
        let renderer = egui_wgpu::Renderer::new(
            pixels.device(),
            pixels.render_texture_format(),
            Default::default(),
        );
        Ok(Self {
            window,
            pixels,
            input,
            renderer,
            size,
            face: None,
        })
    }

    /// Shows the event to egui, and returns whether a panel has used it up.
    pub(crate) fn offer_to_panels(&mut self, event: &WindowEvent) -> bool {
        let response = self.input.on_window_event(&self.window, event);
        if response.repaint && !matches!(event, WindowEvent::RedrawRequested) {
            self.window.request_redraw();
        }
        response.consumed
    }

    pub(crate) fn control_at(&self, pointer: PhysicalPosition<f64>) -> Option<Control> {
        self.face
            .as_ref()?
            .0
            .control_at(pointer.x as f32, pointer.y as f32)
    }

    /// Asks for a window just wide enough for the face, and for a panel if one is open.
    pub(crate) fn fit(&self, with_panel: bool) {
        let panel = if with_panel {
            Panels::WIDTH * self.window.scale_factor() as f32
        } else {
            0.0
        };
        let _ = self.window.request_inner_size(PhysicalSize::new(
            self.natural_width() + panel as u32,
            self.size.height,
        ));
        self.window.request_redraw();
    }

    fn natural_width(&self) -> u32 {
        (self.size.height as f32 * Face::SHAPE.0 / Face::SHAPE.1).round() as u32
    }

    /// Draws a frame, and returns how soon the panels want another.
    pub(crate) fn draw(
        &mut self,
        machine: &Machine,
        panels: &mut Panels,
    ) -> Result<Duration, WindowError> {
        let size = self.window.inner_size();
        if size.width == 0 || size.height == 0 {
            return Ok(Duration::MAX);
        }
        if size != self.size {
            self.pixels
                .resize_surface(size.width, size.height)
                .map_err(WindowError::no_graphics)?;
            self.pixels
                .resize_buffer(size.width, size.height)
                .map_err(WindowError::no_graphics)?;
            (self.size, self.face) = (size, None);
        }
        let face_width = if panels.open.is_some() {
            self.natural_width().min(size.width / 2).max(1)
        } else {
            size.width
        };
        self.draw_face(machine, face_width);

        let context = self.input.egui_ctx().clone();
        let output = context.run_ui(self.input.take_egui_input(&self.window), |ui| {
            panels.ui(
                ui,
                machine.model(),
                face_width as f32 / context.pixels_per_point(),
            );
        });
        self.input
            .handle_platform_output(&self.window, output.platform_output);
        let shapes = context.tessellate(output.shapes, output.pixels_per_point);
        self.present(&shapes, &output.textures_delta, output.pixels_per_point)?;
        Ok(output
            .viewport_output
            .get(&ViewportId::ROOT)
            .map_or(Duration::MAX, |root| root.repaint_delay))
    }

    fn draw_face(&mut self, machine: &Machine, width: u32) {
        let row_bytes = 4 * width as usize;
        if self
            .face
            .as_ref()
            .is_none_or(|(_, drawn_for, _)| *drawn_for != width)
        {
            let face = Face::new(machine.model(), width, self.size.height);
            self.face =
                face.map(|face| (face, width, vec![0; row_bytes * self.size.height as usize]));
        }
        let Some((face, _, picture)) = &mut self.face else {
            return;
        };
        face.draw(&machine.pose, picture);
        let frame_rows = self
            .pixels
            .frame_mut()
            .chunks_exact_mut(4 * self.size.width as usize);
        for (frame_row, row) in frame_rows.zip(picture.chunks_exact(row_bytes)) {
            frame_row[..row_bytes].copy_from_slice(row);
        }
    }

    fn present(
        &mut self,
        shapes: &[egui::ClippedPrimitive],
        textures: &egui::TexturesDelta,
        pixels_per_point: f32,
    ) -> Result<(), WindowError> {
        let screen = egui_wgpu::ScreenDescriptor {
            size_in_pixels: self.size.into(),
            pixels_per_point,
        };
        let renderer = &mut self.renderer;
        for (id, delta) in &textures.set {
            renderer.update_texture(self.pixels.device(), self.pixels.queue(), *id, delta);
        }
        let drawn = self.pixels.render_with(|encoder, view, gpu| {
            gpu.scaling_renderer.render(encoder, view);
            renderer.update_buffers(&gpu.device, &gpu.queue, encoder, shapes, &screen);
            let over_the_face = wgpu::RenderPassColorAttachment {
                view,
                depth_slice: None,
                resolve_target: None,
                ops: wgpu::Operations {
                    load: wgpu::LoadOp::Load,
                    store: wgpu::StoreOp::Store,
                },
            };
            let pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
                color_attachments: &[Some(over_the_face)],
                ..Default::default()
            });
            renderer.render(&mut pass.forget_lifetime(), shapes, &screen);
            Ok(())
        });
        textures
            .free
            .iter()
            .for_each(|id| renderer.free_texture(id));
        drawn.map_err(WindowError::no_graphics)
    }
}
