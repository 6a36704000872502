//! Everything that can stand beside the calculator, and what each remembers between frames.

use cordic35_panels::{
    AlgorithmPanel, AnalyserPanel, BreakpointPanel, LabPanel, RegisterPanel, SourcePanel, Timeline,
    run_controls,
};
use egui::Ui;

use super::chips::{ChipsView, Placing};
use super::comfort::has_keyboard;
use super::explain::Explain;
use super::program::ProgramPanel;
use super::scene::Scene;
use super::{about, key_sheet, tour};
use crate::command::{Command, Errand};
use crate::sheet::Sheet;
use crate::store::Tab;
use crate::tour::Target;

#[derive(Default)]
pub(super) struct Panels {
    source: SourcePanel,
    registers: RegisterPanel,
    algorithm: AlgorithmPanel,
    analyser: AnalyserPanel,
    breakpoints: BreakpointPanel,
    timeline: Timeline,
    /// Made when first shown, as it works out its curves.
    lab: Option<LabPanel>,
    program: ProgramPanel,
    pub(super) explain: Explain,
    pub(super) chips: ChipsView,
    /// The panel that the tour is talking about, which gets a frame.
    pub(super) pointed_at: Option<Target>,
    /// The tabs that have been drawn, each with the number of the frame in which it first was.
    introduced: Vec<(Tab, u64)>,
}

impl Panels {
    pub(super) fn run_controls(&mut self, ui: &mut Ui, scene: &mut Scene<'_>) {
        let debugger = &mut scene.session.machine.debugger;
        ui.add_space(3.0);
        run_controls(ui, debugger);
        let timeline = ui.scope(|ui| self.timeline.ui(ui, debugger));
        if self.pointed_at == Some(Target::Timeline) {
            tour::point_at(ui, timeline.response.rect);
        }
    }

    /// A panel's first frame is slow, as its glyphs are drawn then. So each frame takes one new
    /// panel, and the others wait.
    fn must_wait(&mut self, ui: &Ui, tab: Tab) -> bool {
        if self.introduced.iter().any(|&(known, _)| known == tab) {
            return false;
        }
        let frame = ui.ctx().cumulative_frame_nr();
        let is_taken = self.introduced.last().is_some_and(|&(_, at)| at == frame);
        if is_taken {
            ui.ctx().request_repaint();
        } else {
            self.introduced.push((tab, frame));
        }
        is_taken
    }

    pub(super) fn show(&mut self, ui: &mut Ui, tab: Tab, scene: &mut Scene<'_>) {
        if self.must_wait(ui, tab) {
            return;
        }
        if self.pointed_at == Some(Target::Panel(tab)) {
            tour::point_at(ui, ui.available_rect_before_wrap());
        }
        let debugger = &mut scene.session.machine.debugger;
        match tab {
            Tab::Source => self.source.ui(ui, debugger, scene.session.faults.as_ref()),
            Tab::Registers => self.registers.ui(ui, debugger),
            Tab::Algorithm => self.algorithm.ui(ui, debugger),
            Tab::Analyser => {
                let export = self.analyser.ui(ui, debugger).map(Errand::ExportVcd);
                scene.commands.extend(export.map(Command::Browse));
            }
            Tab::Breakpoints => self.breakpoints.ui(ui, debugger),
            Tab::Chips => self.chips.show(ui, scene, Placing::DebuggerPanel),
            Tab::Lab => {
                let lab = self.lab.get_or_insert_default();
                lab.follow(debugger.calculation());
                lab.ui(ui, debugger.setup());
            }
            Tab::Keys => {
                let bindings = has_keyboard(ui, scene.venue).then_some(&scene.preferences.bindings);
                key_sheet::show(ui, debugger.setup().model(), bindings);
            }
        }
    }

    pub(super) fn show_sheet(&mut self, ui: &mut Ui, sheet: Sheet, scene: &mut Scene<'_>) {
        match sheet {
            Sheet::Keys => self.show(ui, Tab::Keys, scene),
            Sheet::Lab => self.show(ui, Tab::Lab, scene),
            Sheet::Chips => self.chips.show(ui, scene, Placing::WholeWindow),
            Sheet::Program => self.program.ui(ui, scene),
            Sheet::About => about::show(ui),
            Sheet::Explain => self.explain.ui(ui, scene),
        }
    }
}
