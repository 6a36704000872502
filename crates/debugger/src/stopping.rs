//! Setting, listing and removing a debugger's breakpoints.

use cordic35_chipset::Address;

use crate::breakpoints::Trigger;
use crate::place::Place;
use crate::{Breakpoint, BreakpointId, DebugError, Debugger, SavedBreakpoint, refused};

impl Debugger {
    /// Takes `PLACE`, `PLACE if CONDITION` or `if CONDITION`. A place is a label, `label+2`,
    /// an octal address or `file:line`. A condition alone stops when it becomes true.
    pub fn add_breakpoint(&mut self, text: &str) -> Result<BreakpointId, DebugError> {
        let place = |text: &str| Place::parse(text, &self.setup, self.labels());
        Ok(self.add_trigger(Trigger::parse(text, place)?))
    }

    /// Stops whenever the value of `expression` changes.
    pub fn add_watch(&mut self, expression: &str) -> Result<BreakpointId, DebugError> {
        Ok(self.add_trigger(Trigger::Watch(expression.parse()?)))
    }

    fn add_trigger(&mut self, trigger: Trigger) -> BreakpointId {
        self.breakpoints.add(trigger, &self.setup, &self.names).id()
    }

    /// Removes the breakpoints at an address, or adds one if there is none.
    pub fn toggle_breakpoint(&mut self, address: Address) {
        let list = &mut self.breakpoints.list;
        let count = list.len();
        list.retain(|breakpoint| breakpoint.address() != Some(address));
        if list.len() == count {
            self.add_trigger(Trigger::At(Place::of(address, self.labels()), None));
        }
    }

    /// The breakpoints and watches as text, oldest first.
    pub fn saved_breakpoints(&self) -> Vec<SavedBreakpoint> {
        self.breakpoints().iter().map(Breakpoint::saved).collect()
    }

    /// Replaces all breakpoints and watches. One whose label this microcode lacks is kept, for
    /// when it has that label again; text that does not parse is passed over.
    pub fn restore_breakpoints(&mut self, saved: &[SavedBreakpoint]) {
        self.breakpoints.list.clear();
        for saved in saved {
            if let Some(trigger) = Trigger::restore(saved) {
                (self.breakpoints)
                    .add(trigger, &self.setup, &self.names)
                    .enabled = saved.enabled;
            }
        }
    }

    /// Removes a breakpoint or a watch.
    pub fn remove_breakpoint(&mut self, id: BreakpointId) -> Result<(), DebugError> {
        let list = &mut self.breakpoints.list;
        let index = list.iter().position(|breakpoint| breakpoint.id() == id);
        list.remove(index.ok_or_else(|| refused(format!("there is no breakpoint {}", id.0)))?);
        Ok(())
    }

    /// The breakpoints and watches, oldest first.
    pub fn breakpoints(&self) -> &[Breakpoint] {
        &self.breakpoints.list
    }

    /// The same, for enabling and disabling them.
    pub fn breakpoints_mut(&mut self) -> &mut [Breakpoint] {
        &mut self.breakpoints.list
    }
}
