//! The GPU's side of a frame.

use std::num::NonZeroU32;
use std::sync::Arc;

use egui::{ClippedPrimitive, TexturesDelta, ViewportId};
use egui_wgpu::winit::Painter;
use egui_wgpu::{Renderer, RendererOptions, ScreenDescriptor, WgpuConfiguration, WgpuSetup};
use pixels::{Pixels, PixelsBuilder, SurfaceTexture, wgpu};
use winit::dpi::PhysicalSize;
use winit::event_loop::ActiveEventLoop;
use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use winit::window::Window;

use crate::error::WindowError;
use cordic35_app::FacePixels;

type Drawing<'a> = (&'a [ClippedPrimitive], &'a TexturesDelta);

pub(crate) struct Canvas {
    backend: Backend,
    size: PhysicalSize<u32>,
}

enum Backend {
    /// The face through pixels, with egui drawn over it.
    Pixels(Box<Pixels<'static>>, Box<Renderer>),
    /// egui draws the face too, in the two places where pixels 0.17 cannot be used. On X11 it
    /// retries for ever if the window manager resizes the window in the middle of a frame.
    /// And it gives wgpu no display handle, without which OpenGL cannot draw into a window.
    Egui(Box<Painter>),
}

impl Canvas {
    pub(crate) fn new(
        event_loop: &ActiveEventLoop,
        window: &Arc<Window>,
        context: &egui::Context,
    ) -> Result<Self, WindowError> {
        let size = window.inner_size();
        let backend = if let Some(pixels) = open_pixels(window, size) {
            let renderer = Renderer::new(
                pixels.device(),
                pixels.render_texture_format(),
                RendererOptions::default(),
            );
            Backend::Pixels(pixels.into(), renderer.into())
        } else {
            let configuration = WgpuConfiguration {
                wgpu_setup: WgpuSetup::from_display_handle(event_loop.owned_display_handle()),
                ..WgpuConfiguration::default()
            };
            let mut painter = pollster::block_on(Painter::new(
                context.clone(),
                configuration,
                false,
                RendererOptions::default(),
            ));
            let attached =
                pollster::block_on(painter.set_window(ViewportId::ROOT, Some(Arc::clone(window))));
            attached.map_err(|_| WindowError::no_graphics("no graphics adapter was found"))?;
            Backend::Egui(painter.into())
        };
        Ok(Self { backend, size })
    }

    pub(crate) fn shows_the_face(&self) -> bool {
        matches!(self.backend, Backend::Pixels(..))
    }

    pub(crate) fn largest_texture(&self) -> u32 {
        match &self.backend {
            Backend::Pixels(pixels, _) => pixels.device().limits().max_texture_dimension_2d,
            Backend::Egui(painter) => painter.max_texture_side().map_or(2048, |side| side as u32),
        }
    }

    pub(crate) fn present(
        &mut self,
        window: &Arc<Window>,
        face: Option<FacePixels<'_>>,
        (shapes, textures): Drawing<'_>,
        pixels_per_point: f32,
    ) -> Result<(), WindowError> {
        // A minimised window may have no size, but egui's textures must still be kept up.
        // It may also have outgrown the GPU while the frame was being made.
        let [width, height] = <[u32; 2]>::from(window.inner_size()).map(|length| {
            NonZeroU32::new(length.min(self.largest_texture())).unwrap_or(NonZeroU32::MIN)
        });
        let size = PhysicalSize::new(width.get(), height.get());
        let resized = std::mem::replace(&mut self.size, size) != size;
        window.pre_present_notify();
        match &mut self.backend {
            Backend::Egui(painter) => {
                if resized {
                    painter.on_window_resized(ViewportId::ROOT, width, height);
                }
                painter.paint_and_update_textures(
                    ViewportId::ROOT,
                    pixels_per_point,
                    [0.0, 0.0, 0.0, 1.0],
                    shapes,
                    textures,
                    Vec::new(),
                    window,
                );
                Ok(())
            }
            Backend::Pixels(pixels, renderer) => {
                if resized {
                    pixels
                        .resize_buffer(size.width, size.height)
                        .map_err(WindowError::no_graphics)?;
                    pixels
                        .resize_surface(size.width, size.height)
                        .map_err(WindowError::no_graphics)?;
                }
                if let Some(face) = face {
                    copy_face(face, pixels.frame_mut(), size.width as usize);
                }
                let screen = ScreenDescriptor {
                    size_in_pixels: size.into(),
                    pixels_per_point,
                };
                draw_over(pixels, renderer, (shapes, textures), &screen)
                    .map_err(WindowError::no_graphics)
            }
        }
    }
}

fn open_pixels(window: &Arc<Window>, size: PhysicalSize<u32>) -> Option<Pixels<'static>> {
    if let RawWindowHandle::Xlib(_) | RawWindowHandle::Xcb(_) =
        window.window_handle().ok()?.as_raw()
    {
        return None;
    }
    let surface = SurfaceTexture::new(size.width, size.height, Arc::clone(window));
    // egui's colours are made for blending as they are stored, not in linear light.
    let builder = PixelsBuilder::new(size.width, size.height, surface)
        .texture_format(wgpu::TextureFormat::Rgba8Unorm)
        .surface_texture_format(wgpu::TextureFormat::Bgra8Unorm)
        .wgpu_backend(wgpu::Backends::from_env().unwrap_or_default() & wgpu::Backends::PRIMARY);
    builder.build().ok()
}

/// `frame` is the whole window, `width` pixels wide.
fn copy_face(face: FacePixels<'_>, frame: &mut [u8], width: usize) {
    let [left, top] = face.corner;
    let rows = frame.chunks_exact_mut(4 * width).skip(top);
    for (row, source) in rows.zip(face.rgba.chunks_exact(4 * face.width)) {
        let row = row.get_mut(4 * left..).unwrap_or_default();
        let length = row.len().min(source.len());
        row[..length].copy_from_slice(&source[..length]);
    }
}

fn draw_over(
    pixels: &Pixels<'_>,
    renderer: &mut Renderer,
    (shapes, textures): Drawing<'_>,
    screen: &ScreenDescriptor,
) -> Result<(), pixels::Error> {
    for (id, delta) in &textures.set {
        renderer.update_texture(pixels.device(), pixels.queue(), *id, delta);
    }
    let drawn = pixels.render_with(|encoder, view, gpu| {
        gpu.scaling_renderer.render(encoder, view);
        renderer.update_buffers(&gpu.device, &gpu.queue, encoder, shapes, screen);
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
        renderer.render(&mut pass.forget_lifetime(), shapes, screen);
        Ok(())
    });
    textures
        .free
        .iter()
        .for_each(|id| renderer.free_texture(id));
    drawn
}
