//! Taking the debugger's guided tour from stop to stop.

use cordic35_calculator::MachineFiles;

use super::Desk;
use crate::store::Tab;
use crate::tour::{Target, Tour};

impl Desk {
    /// The tour is a visit, so the user's own calculator is kept as it is.
    pub(super) fn show_tour_stop(&mut self, index: usize) -> Result<(), String> {
        self.notices.clear();
        let bundled = MachineFiles::default();
        if !self.session.is_visit() || *self.session.files() != bundled {
            self.begin_visit(bundled)?;
        }
        (self.guide.visits_for_example, self.guide.hint) = (true, None);
        self.show_debugger(true);
        let (tour, machine) = (Tour { index }, &mut self.session.machine);
        machine.pose.switched_on = true;
        (tour.play(&mut machine.debugger))
            .ok_or("the firmware does not do what the tour tells of")?;
        self.view.show_panel(match tour.stop().target {
            Target::Panel(tab) => tab,
            Target::Timeline => Tab::Algorithm,
        });
        self.view.tour = Some(tour);
        Ok(())
    }
}
