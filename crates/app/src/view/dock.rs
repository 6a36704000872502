//! The debugger's panels as tabs that can be moved, split and closed.

use cordic35_panels::RegisterPanel;
use egui::{Ui, WidgetText};
use egui_dock::{DockArea, DockState, Node, NodeIndex, Split, Style, TabViewer, Tree};

use super::panels::Panels;
use super::scene::Scene;
use crate::store::{Layout, Tab};

pub(super) struct Dock {
    tabs: DockState<Tab>,
}

impl Dock {
    pub(super) fn new(layout: &Layout) -> Self {
        let mut tabs = DockState::new(vec![Tab::Source]);
        build(tabs.main_surface_mut(), NodeIndex::root(), layout);
        Self { tabs }
    }

    pub(super) fn layout(&self) -> Layout {
        describe(self.tabs.main_surface(), NodeIndex::root())
    }

    pub(super) fn tabs(&self) -> Vec<Tab> {
        self.tabs.iter_all_tabs().map(|(_, tab)| *tab).collect()
    }

    pub(super) fn toggle(&mut self, tab: Tab) {
        match self.tabs.find_tab(&tab) {
            Some(path) => _ = self.tabs.remove_tab(path),
            None => self.tabs.push_to_first_leaf(tab),
        }
    }

    /// Opens a tab if it is closed, and puts it in front of those that share its place.
    pub(super) fn bring_forward(&mut self, tab: Tab) {
        match self.tabs.find_tab(&tab) {
            Some(path) => _ = self.tabs.set_active_tab(path),
            None => self.tabs.push_to_first_leaf(tab),
        }
    }

    pub(super) fn ui(&mut self, ui: &mut Ui, panels: &mut Panels, scene: &mut Scene<'_>) {
        if self.tabs.iter_all_tabs().next().is_none() {
            ui.centered_and_justified(|ui| ui.weak("The View menu brings the panels back."));
            return;
        }
        let mut style = Style::from_egui(ui.style());
        style.tab.tab_body.inner_margin = 6.into();
        style.tab.tab_body.bg_fill = ui.visuals().panel_fill;
        style.separator.extra = 60.0;
        // On a low screen the registers need more than their usual share. The divider is moved for
        // this frame only, so that the saved layout does not change.
        let usual = fraction_of(Layout::REGISTERS_SHARE);
        let needed = (RegisterPanel::HEIGHT / ui.available_height()).max(usual);
        self.move_divider_under_registers(usual, needed);
        DockArea::new(&mut self.tabs)
            .style(style)
            .show_leaf_collapse_buttons(false)
            .show_leaf_close_all_buttons(false)
            .show_inside(ui, &mut Viewer(panels, scene));
        self.move_divider_under_registers(needed, usual);
    }

    /// Moves the divider to `to` if it stands at `from`, and so leaves one that the user has moved.
    fn move_divider_under_registers(&mut self, from: f32, to: f32) {
        let registers = self.tabs.find_tab(&Tab::Registers).map(|path| path.node);
        if let Some(parent) = registers
            .filter(|node| node.is_left())
            .and_then(NodeIndex::parent)
            && let Node::Vertical(split) = &mut self.tabs.main_surface_mut()[parent]
            && share_of(split.fraction) == share_of(from)
        {
            split.fraction = to;
        }
    }
}

fn fraction_of(share: u16) -> f32 {
    f32::from(share) / 1000.0
}

fn share_of(fraction: f32) -> u16 {
    (fraction * 1000.0).round() as u16
}

fn build(tree: &mut Tree<Tab>, node: NodeIndex, layout: &Layout) {
    let (split, share, first, second) = match layout {
        Layout::Tabs(tabs, front) => {
            if let Ok(leaf) = tree.leaf_mut(node) {
                (leaf.tabs, leaf.active) = (tabs.clone(), (*front).into());
            }
            return;
        }
        Layout::Beside(share, left, right) => (Split::Right, share, left, right),
        Layout::Above(share, upper, lower) => (Split::Below, share, upper, lower),
    };
    let [old, new] = tree.split(node, split, fraction_of(*share), Node::leaf(Tab::Source));
    build(tree, old, first);
    build(tree, new, second);
}

fn describe(tree: &Tree<Tab>, node: NodeIndex) -> Layout {
    let part = |node| Box::new(describe(tree, node));
    match tree.iter().nth(node.0) {
        Some(Node::Leaf(leaf)) => Layout::Tabs(leaf.tabs.clone(), leaf.active.0),
        Some(Node::Horizontal(split)) => Layout::Beside(
            share_of(split.fraction),
            part(node.left()),
            part(node.right()),
        ),
        Some(Node::Vertical(split)) => Layout::Above(
            share_of(split.fraction),
            part(node.left()),
            part(node.right()),
        ),
        Some(Node::Empty) | None => Layout::Tabs(Vec::new(), 0),
    }
}

struct Viewer<'a, 'b>(&'a mut Panels, &'a mut Scene<'b>);

impl TabViewer for Viewer<'_, '_> {
    type Tab = Tab;

    fn title(&mut self, tab: &mut Tab) -> WidgetText {
        tab.title().into()
    }

    fn ui(&mut self, ui: &mut Ui, tab: &mut Tab) {
        self.0.show(ui, *tab, self.1);
    }

    fn allowed_in_windows(&self, _: &mut Tab) -> bool {
        false
    }

    /// Each panel scrolls its own parts.
    fn scroll_bars(&self, _: &Tab) -> [bool; 2] {
        [false; 2]
    }
}
