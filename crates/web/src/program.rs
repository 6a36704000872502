//! What the page's scripts can ask of the program.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;
use std::time::Duration;

use cordic35_app::{Desk, Launch};
use egui::{Context, Modifiers};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::canvas::Canvas;
use crate::fonts;
use crate::host::{self, Choice};
use crate::screen_reader::ScreenReader;

/// The calculator, running in a canvas.
#[wasm_bindgen]
pub struct Program {
    desk: Rc<RefCell<Desk>>,
    context: Context,
    choice: Choice,
}

#[wasm_bindgen]
impl Program {
    /// `address` is the page's up to its `#`, and `link` is the rest.
    pub async fn start(
        canvas: HtmlCanvasElement,
        address: String,
        link: Option<String>,
    ) -> Result<Self, JsValue> {
        // First, as it sends any panic to the console.
        let runner = eframe::WebRunner::new();
        let choice = Choice::default();
        let launch = Launch {
            link,
            ..Launch::default()
        };
        let desk = Desk::new(host::connect(address, Rc::clone(&choice)), launch)
            .map_err(|error| error.to_string())?;
        let desk = Rc::new(RefCell::new(desk));
        let app = Canvas(Rc::clone(&desk));
        let made = Rc::new(RefCell::new(Context::default()));
        let made_by_eframe = Rc::clone(&made);
        let create: eframe::AppCreator<'_> = Box::new(move |creation| {
            fonts::install(&creation.egui_ctx);
            made_by_eframe.replace(creation.egui_ctx.clone());
            Ok(Box::new(app))
        });
        runner
            .start(canvas, eframe::WebOptions::default(), create)
            .await?;
        let context = made.take();
        context.add_plugin(ScreenReader::default());
        Ok(Self {
            desk,
            context,
            choice,
        })
    }

    /// Runs the machine up to now. Returns in how many milliseconds to call again.
    pub fn tick(&self) -> f64 {
        let mut desk = self.desk.borrow_mut();
        let pause = desk.tick();
        if desk.needs_frame() {
            // With no delay at all, egui would draw two frames.
            self.context.request_repaint_after(Duration::from_millis(1));
        }
        pause.as_secs_f64() * 1000.0
    }

    /// The page's title, which starts with the display.
    pub fn title(&self) -> String {
        self.desk.borrow().title()
    }

    /// Saves whatever has changed.
    pub fn save(&self) {
        self.desk.borrow_mut().save();
    }

    /// Whether the debugger is open.
    #[wasm_bindgen(js_name = showsDebugger)]
    pub fn shows_debugger(&self) -> bool {
        self.desk.borrow().shows_debugger()
    }

    /// Whether the calculation came from a link, and is not the visitor's own.
    #[wasm_bindgen(js_name = isVisit)]
    pub fn is_visit(&self) -> bool {
        self.desk.borrow().is_visit()
    }

    /// Whether a text box has the keyboard.
    #[wasm_bindgen(js_name = editsText)]
    pub fn edits_text(&self) -> bool {
        self.context.text_edit_focused()
    }

    /// `code` and `key` are the keyboard event's. `command` is Ctrl, or Command on a Mac.
    #[wasm_bindgen(js_name = keyDown)]
    pub fn key_down(&self, code: &str, key: &str, shift: bool, alt: bool, command: bool) {
        let modifiers = Modifiers {
            shift,
            alt,
            command,
            ..Modifiers::NONE
        };
        self.change(|desk| desk.key_down(&self.context, code, key, modifiers));
    }

    /// Lets go of whatever the key with this `code` holds down.
    #[wasm_bindgen(js_name = keyUp)]
    pub fn key_up(&self, code: &str) {
        self.change(|desk| desk.key_up(code));
    }

    /// Keys in a number or a key script.
    pub fn paste(&self, text: &str) {
        self.change(|desk| desk.paste(text));
    }

    /// Answers the file picker with stored files, or with none if it was cancelled.
    pub fn choose(&self, paths: Vec<String>) {
        self.choice.replace(Some(to_paths(paths)));
        self.context.request_repaint();
    }

    /// Opens stored files that were dropped together.
    #[wasm_bindgen(js_name = openDropped)]
    pub fn open_dropped(&self, paths: Vec<String>) {
        self.change(|desk| desk.open_dropped(&to_paths(paths)));
    }

    /// `link` is what follows the `#` of the page's new address.
    #[wasm_bindgen(js_name = followLink)]
    pub fn follow_link(&self, link: &str) {
        self.change(|desk| desk.follow_link(link));
    }

    /// Adds a fallback font.
    #[wasm_bindgen(js_name = addFont)]
    pub fn add_font(&self, name: &str, bytes: Vec<u8>, scale: f32) {
        fonts::add_fallback(&self.context, name, bytes, scale);
        self.context.request_repaint();
    }

    /// Adds the whole monospace font.
    #[wasm_bindgen(js_name = addMonospace)]
    pub fn add_monospace(&self, bytes: Vec<u8>) {
        fonts::complete_monospace(&self.context, bytes);
        self.context.request_repaint();
    }

    /// Passes on the system's reduced-motion setting.
    #[wasm_bindgen(js_name = setReducedMotion)]
    pub fn set_reduced_motion(&self, reduced: bool) {
        self.change(|desk| desk.set_reduced_motion(reduced));
    }

    /// Shows a fault to the user.
    pub fn report(&self, fault: &str) {
        self.change(|desk| desk.report(fault));
    }

    /// From now on each frame's widgets are described in the document.
    #[wasm_bindgen(js_name = describeWidgets)]
    pub fn describe_widgets(&self) {
        self.context.enable_accesskit();
        self.context.request_repaint();
    }

    /// Operates a described widget, as a screen reader asks.
    pub fn operate(&self, widget: u64) {
        self.context
            .with_plugin(|reader: &mut ScreenReader| reader.operate(widget));
        self.context.request_repaint();
    }
}

impl Program {
    fn change(&self, action: impl FnOnce(&mut Desk)) {
        action(&mut self.desk.borrow_mut());
        self.context.request_repaint();
    }
}

fn to_paths(paths: Vec<String>) -> Vec<PathBuf> {
    paths.into_iter().map(PathBuf::from).collect()
}
