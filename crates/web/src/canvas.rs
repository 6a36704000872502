//! The desk as eframe sees it.

use std::cell::RefCell;
use std::rc::Rc;

use cordic35_app::Desk;
use egui::{Context, Event, RawInput, Ui};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./pace.js")]
extern "C" {
    fn wake();
}

#[wasm_bindgen(raw_module = "./input.js")]
extern "C" {
    #[wasm_bindgen(js_name = isTouching)]
    fn is_touching() -> bool;
}

pub(crate) struct Canvas(pub(crate) Rc<RefCell<Desk>>);

impl eframe::App for Canvas {
    fn raw_input_hook(&mut self, context: &Context, input: &mut RawInput) {
        // eframe reports a finger as a touch, and twice more as a mouse.
        let is_echo = |event: &Event| matches!(event, Event::PointerButton { .. }) && is_touching();
        for event in input.events.iter().filter(|event| !is_echo(event)) {
            self.0.borrow_mut().point(context, event);
        }
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.0.borrow_mut().ui(ui);
        // A key or a panel may have set the machine going.
        wake();
    }
}
