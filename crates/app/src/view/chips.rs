//! The Chips view's place in the application: whose clock runs the machine, and what its requests do.

use cordic35_debugger::{Debugger, Direction, Motion};
use cordic35_face::Control;
use cordic35_schematic::{ChipsPanel, Request};
use egui::Ui;

use super::scene::Scene;
use crate::command::Command;
use crate::sheet::Sheet;

/// Where the view is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Placing {
    WholeWindow,
    DebuggerPanel,
}

#[derive(Default)]
pub(crate) struct ChipsView {
    pub(crate) panel: ChipsPanel,
    /// Whether a guided scene has taken the place of the user's own calculator.
    pub(crate) has_begun_a_visit: bool,
    last_frame: Option<Placing>,
    this_frame: Option<Placing>,
}

impl ChipsView {
    /// While the view shows, its slider sets the machine's speed, in bit times a second.
    pub(crate) fn clock_rate(&self, debugger: &Debugger) -> Option<u32> {
        self.last_frame
            .map(|_| self.panel.bits_per_second(debugger))
    }

    /// Whether each bit time needs a frame.
    pub(crate) fn follows_bits(&self, debugger: &Debugger) -> bool {
        self.last_frame.is_some() && self.panel.follows_bits(debugger)
    }

    pub(super) fn show(&mut self, ui: &mut Ui, scene: &mut Scene<'_>, placing: Placing) {
        let machine = &mut scene.session.machine;
        let is_opening = placing == Placing::WholeWindow && self.last_frame != Some(placing);
        if is_opening && self.panel.scene().is_none() {
            self.panel.slow_down();
            if scene.reduced_motion {
                machine.debugger.seek(machine.debugger.now().time());
            }
        }
        self.this_frame = Some(placing);
        if !machine.pose.switched_on && ui.button("The calculator is off. Switch it on").clicked() {
            scene.commands.push(Command::Tap(Control::PowerSwitch));
        }
        let request = self
            .panel
            .ui(ui, &mut machine.debugger, placing == Placing::DebuggerPanel);
        scene.commands.extend(request.map(|request| match request {
            Request::Tap(key) => Command::Tap(Control::Key(key)),
            Request::Scene(guided) => Command::ShowChipsScene(guided),
            Request::CopyLink => Command::CopyLink,
            Request::Close => Command::ToggleSheet(Sheet::Chips),
        }));
    }

    /// Call it after every frame, with what else is open. When the view has just closed, this gives
    /// the user back a calculator that runs, and is their own.
    pub(super) fn end_frame(&mut self, scene: &mut Scene<'_>, debugging: bool, has_sheet: bool) {
        let was_open = self.last_frame == Some(Placing::WholeWindow);
        self.last_frame = self.this_frame.take();
        if !was_open || self.last_frame == Some(Placing::WholeWindow) {
            return;
        }
        self.panel = ChipsPanel::default();
        let ends_visit = std::mem::take(&mut self.has_begun_a_visit) && scene.session.is_visit();
        let machine = &mut scene.session.machine;
        if debugging {
            // The view ran the machine with no regard for breakpoints.
            if machine.debugger.running() == Some(Direction::Forward) {
                machine.debugger.start(Motion::Continue, Direction::Forward);
            }
        } else if ends_visit && !has_sheet {
            scene.commands.push(Command::EndVisit);
        } else {
            machine.run_on_from_the_latest_moment();
        }
    }
}
