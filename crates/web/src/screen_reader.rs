//! A canvas says nothing to a screen reader, so egui's widgets are described in the document.

use std::collections::HashMap;

use egui::accesskit::{Action, ActionRequest, Node, NodeId, Role, Toggled, TreeId};
use egui::{Context, Event, FullOutput, Plugin, RawInput};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./screen-reader.js")]
extern "C" {
    /// `area` is left, top, width and height, in CSS pixels.
    fn describe(
        widget: u64,
        role: &str,
        text: &str,
        checked: Option<bool>,
        disabled: bool,
        area: &[f64],
    );
    #[wasm_bindgen(js_name = endFrame)]
    fn end_frame();
}

#[derive(Default)]
pub(crate) struct ScreenReader {
    operated: Vec<NodeId>,
}

impl ScreenReader {
    pub(crate) fn operate(&mut self, widget: u64) {
        self.operated.push(NodeId(widget));
    }
}

impl Plugin for ScreenReader {
    fn debug_name(&self) -> &'static str {
        "screen reader"
    }

    fn input_hook(&mut self, _: &Context, input: &mut RawInput) {
        input.events.extend(self.operated.drain(..).map(|widget| {
            Event::AccessKitActionRequest(ActionRequest {
                action: Action::Click,
                target_tree: TreeId::ROOT,
                target_node: widget,
                data: None,
            })
        }));
    }

    fn output_hook(&mut self, context: &Context, output: &mut FullOutput) {
        let Some(update) = output.platform_output.accesskit_update.take() else {
            return;
        };
        let mut nodes: HashMap<NodeId, Node> = update.nodes.into_iter().collect();
        let mut waiting = Vec::from_iter(update.tree.map(|tree| tree.root));
        let zoom = f64::from(context.zoom_factor());
        // Depth first, which is the order of reading.
        while let Some((widget, node)) = waiting.pop().and_then(|id| nodes.remove_entry(&id)) {
            waiting.extend(node.children().iter().rev());
            let text = node.label().or(node.value());
            if let (Some(role), Some(text), Some(area)) = (aria_role(&node), text, node.bounds()) {
                let checked = node.toggled().map(|toggled| toggled == Toggled::True);
                let area =
                    [area.x0, area.y0, area.width(), area.height()].map(|points| points * zoom);
                describe(widget.0, role, text, checked, node.is_disabled(), &area);
            }
        }
        end_frame();
    }
}

fn aria_role(node: &Node) -> Option<&'static str> {
    Some(match node.role() {
        // These repeat their label's text, a line at a time.
        Role::TextRun => return None,
        Role::CheckBox => "checkbox",
        Role::RadioButton => "radio",
        Role::TextInput | Role::SpinButton => "textbox",
        _ if node.live().is_some() => "status",
        Role::Label => "paragraph",
        _ if node.supports_action(Action::Click) => "button",
        _ => "paragraph",
    })
}
