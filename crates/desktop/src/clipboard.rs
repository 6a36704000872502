//! The system's clipboard, which can be reached only while there is a window.

use std::cell::RefCell;
use std::rc::Rc;

use winit::event_loop::ActiveEventLoop;
use winit::raw_window_handle::HasDisplayHandle;

use cordic35_app::Clipboard;

/// Its clones share one connection.
#[derive(Clone, Default)]
pub(crate) struct SystemClipboard(Rc<RefCell<Option<egui_winit::clipboard::Clipboard>>>);

impl SystemClipboard {
    pub(crate) fn connect(&self, event_loop: &ActiveEventLoop) {
        let display = event_loop
            .display_handle()
            .ok()
            .map(|handle| handle.as_raw());
        self.0
            .replace(Some(egui_winit::clipboard::Clipboard::new(display)));
    }

    pub(crate) fn disconnect(&self) {
        self.0.take();
    }
}

impl Clipboard for SystemClipboard {
    fn copy(&mut self, text: String) {
        if let Some(clipboard) = self.0.borrow_mut().as_mut() {
            clipboard.set_text(text);
        }
    }

    fn paste(&mut self) -> Option<String> {
        Some(self.0.borrow_mut().as_mut()?.get().unwrap_or_default())
    }
}
