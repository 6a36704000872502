//! The machine in use: the files that it comes from, and what is saved of it.

use std::path::{Path, PathBuf};
use std::time::Duration;

use cordic35_calculator::{MachineFiles, SetupError};
use cordic35_chipset::{BitEngine, Engine};
use cordic35_debugger::{Debugger, FileWatch, Listing, SavedBreakpoint, Time};
use cordic35_microcode::KnownRom;
use cordic35_state::{ProgramLabel, SavedState, Snapshot};

use crate::command::Command;
use crate::machine::{Machine, Outlook};
use crate::notices::Notices;
use crate::store::{Clash, PerMachine, Store};

/// A change is saved when the machine rests, or after this long if it does not.
const LONGEST_UNSAVED: Duration = Duration::from_secs(2);

const CLASH_QUESTION: &str =
    "Two windows changed this calculator at once. Both versions are saved. Which one stays?";

pub(crate) struct Session {
    pub(crate) machine: Machine,
    /// Why the microcode's source did not assemble when it was last read.
    pub(crate) faults: Option<Listing>,
    /// Source that has never assembled, to be opened as soon as it does.
    unopened: Option<(MachineFiles, FileWatch)>,
    /// A calculation that came from a link is a visit, and its state is not saved.
    is_visit: bool,
    /// Such as `HP-35 v2`.
    name: String,
    stored: LastStored,
    /// The clash with another window that the user has been asked to settle.
    clash: Option<Clash>,
}

/// What was last given to the store, by which later changes are noticed.
#[derive(Default)]
struct LastStored {
    revision: u64,
    /// The time of the stored state, if a program or a timer was running. Such a machine changes
    /// without any key, so the revision does not tell.
    running_at: Option<Time>,
    label: ProgramLabel,
    breakpoints: Vec<SavedBreakpoint>,
    behind_since: Option<Duration>,
}

impl Session {
    pub(crate) fn new(machine: Machine) -> Self {
        Self {
            name: name_of(&machine.debugger),
            machine,
            faults: None,
            unopened: None,
            is_visit: false,
            stored: LastStored::default(),
            clash: None,
        }
    }

    pub(crate) fn files(&self) -> &MachineFiles {
        self.machine.debugger.files()
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn is_visit(&self) -> bool {
        self.is_visit
    }

    /// Changes to another machine, in the state that it was left in.
    pub(crate) fn open(
        &mut self,
        files: MachineFiles,
        store: &mut Store,
        notices: &mut Notices,
    ) -> Result<(), SetupError> {
        self.change_to(files, store, notices)?;
        let state = notices.unless_fault(store.state(&self.machine.debugger));
        self.start_from_stored(state.flatten());
        self.is_visit = false;
        self.ask_about(store.old_clash(&self.machine.debugger), notices);
        Ok(())
    }

    /// Changes to another machine, just switched on, and leaves its saved state alone.
    pub(crate) fn visit(
        &mut self,
        files: MachineFiles,
        store: &mut Store,
        notices: &mut Notices,
    ) -> Result<(), SetupError> {
        self.change_to(files, store, notices)?;
        self.machine.restart(None);
        self.begin_visit();
        Ok(())
    }

    /// Makes what the machine does from now on a visit, so that its saved state is left alone.
    pub(crate) fn begin_visit(&mut self) {
        self.is_visit = true;
    }

    fn change_to(
        &mut self,
        files: MachineFiles,
        store: &mut Store,
        notices: &mut Notices,
    ) -> Result<(), SetupError> {
        self.put_changes(store);
        let debugger = &mut self.machine.debugger;
        debugger.open(files.absolute())?;
        self.clash = None;
        notices.withdraw(CLASH_QUESTION);
        if debugger.files().symbols.is_none() {
            notices.unless_fault(store.add_symbols(debugger));
        }
        let breakpoints = notices.unless_fault(store.breakpoints(debugger));
        debugger.restore_breakpoints(&breakpoints.unwrap_or_default());
        for warning in debugger.setup().warnings() {
            notices.advice(warning);
        }
        self.stored = LastStored {
            breakpoints: debugger.saved_breakpoints(),
            ..LastStored::default()
        };
        (self.name, self.faults, self.unopened) = (name_of(debugger), None, None);
        Ok(())
    }

    /// The files that the machine was made from, included source among them.
    pub(crate) fn inputs(&self) -> Vec<PathBuf> {
        let sources = self.machine.debugger.setup().program().sources().iter();
        let on_disk = sources.filter(|_| self.files().rom.is_some());
        let included = on_disk.map(|source| PathBuf::from(&source.name));
        self.files().paths().cloned().chain(included).collect()
    }

    /// Reads the files again, and presses the recorded keys on what they now hold.
    pub(crate) fn reload(&mut self, notices: &mut Notices) {
        let reloaded = self.machine.debugger.reload();
        self.after_reload(reloaded, notices);
    }

    /// Reloads if one of the files has changed on disk, and returns whether one has.
    pub(crate) fn reload_if_saved(&mut self, notices: &mut Notices) -> bool {
        let reloaded = self.machine.debugger.reload_if_saved();
        reloaded
            .map(|reloaded| self.after_reload(reloaded, notices))
            .is_some()
    }

    fn after_reload(&mut self, reloaded: Result<(), SetupError>, notices: &mut Notices) {
        notices.clear();
        match reloaded {
            Ok(()) => {
                self.machine.replay_from_origin();
                (self.name, self.faults) = (name_of(&self.machine.debugger), None);
                notices.remark("The microcode has changed. The recorded keys are pressed again.");
            }
            Err(error) => self.refuse(self.files().clone(), &error, notices),
        }
    }

    /// Source that did not assemble when it was opened.
    pub(crate) fn unopened(&self) -> Option<&MachineFiles> {
        self.unopened.as_ref().map(|(files, _)| files)
    }

    /// Takes the source that did not assemble, if it has been edited since.
    pub(crate) fn take_unopened_if_saved(&mut self) -> Option<MachineFiles> {
        let saved = self.unopened.take_if(|(_, watch)| watch.changed());
        saved.map(|(files, _)| files)
    }

    /// Reports why `files` did not open. Faults in source also go to the Source panel, and the files
    /// are watched, so that they open once they are mended.
    pub(crate) fn refuse(
        &mut self,
        files: MachineFiles,
        error: &SetupError,
        notices: &mut Notices,
    ) {
        notices.fault(error);
        let SetupError::Microcode(faults) = error else {
            return;
        };
        let diagnostics = faults.diagnostics();
        if diagnostics.iter().all(|fault| fault.source_line.is_none()) {
            return;
        }
        self.faults = Some(Listing::of_faults(faults));
        if files != *self.files() {
            let mut watch = FileWatch::default();
            files.paths().for_each(|path| watch.add(path));
            for fault in diagnostics {
                watch.add(Path::new(&fault.error.file));
            }
            self.unopened = Some((files, watch));
        }
    }

    /// As [`Session::put_changes`], but waits up to [`LONGEST_UNSAVED`] for a busy machine to finish.
    pub(crate) fn put_changes_when_due(&mut self, store: &mut Store, now: Duration) {
        self.put_breakpoints_and_symbols(store);
        if self.state_has_changed() {
            let overdue = now >= *self.stored.behind_since.get_or_insert(now) + LONGEST_UNSAVED;
            if overdue || !self.machine.is_busy() {
                self.put_state(store);
            }
        }
    }

    /// Gives the store whatever has changed.
    pub(crate) fn put_changes(&mut self, store: &mut Store) {
        self.put_breakpoints_and_symbols(store);
        if self.state_has_changed() {
            self.put_state(store);
        }
    }

    /// Takes up the breakpoints, the symbols and, if `with_state`, the state that another window has
    /// saved, wherever this one has no change of its own. Returns whether it took any.
    pub(crate) fn take_up_newer(
        &mut self,
        with_state: bool,
        store: &mut Store,
        notices: &mut Notices,
    ) -> bool {
        self.put_breakpoints_and_symbols(store);
        let is_idle = !self.is_visit && !self.state_has_changed() && !self.machine.is_busy();
        let debugger = &mut self.machine.debugger;
        let breakpoints = store.has_newer(PerMachine::Breakpoints, debugger);
        let symbols =
            debugger.files().symbols.is_none() && store.has_newer(PerMachine::Symbols, debugger);
        let state = with_state && is_idle && store.has_newer(PerMachine::State, debugger);
        if symbols {
            notices.unless_fault(store.add_symbols(debugger));
        }
        if breakpoints && let Some(newer) = notices.unless_fault(store.breakpoints(debugger)) {
            debugger.restore_breakpoints(&newer);
            self.stored.breakpoints = debugger.saved_breakpoints();
        }
        if state && let Some(newer) = notices.unless_fault(store.state(debugger)).flatten() {
            self.start_from_stored(Some(newer));
            notices.remark("This now shows what you did in another window.");
        }
        breakpoints || symbols || state
    }

    /// Tells the user of any clash with another window that the last writes ran into.
    pub(crate) fn report_clashes(&mut self, store: &mut Store, notices: &mut Notices) {
        for path in store.take_moved_aside() {
            notices.advice(format!(
                "Another window changed the same breakpoints or names. Its version is kept as {}.",
                path.display()
            ));
        }
        let clash = store.new_clash(&self.machine.debugger);
        if !self.is_visit && clash != self.clash {
            self.ask_about(clash, notices);
        }
    }

    /// Keeps one of two states that clashed, and drops the other.
    pub(crate) fn settle_clash(
        &mut self,
        take_other: bool,
        store: &mut Store,
        notices: &mut Notices,
    ) -> Result<(), String> {
        notices.withdraw(CLASH_QUESTION);
        let Some(clash) = self.clash.take() else {
            return Ok(());
        };
        if take_other {
            let other = SavedState::load(&clash.other, &self.machine.debugger)?;
            self.start_from_stored(Some(other));
        }
        let debugger = &self.machine.debugger;
        let saved = self.machine.saved(&self.machine.outlook());
        store.settle(&clash, debugger, saved)?;
        self.ask_about(store.old_clash(debugger), notices);
        Ok(())
    }

    fn ask_about(&mut self, clash: Option<Clash>, notices: &mut Notices) {
        let Some(clash) = clash else { return };
        let debugger = &self.machine.debugger;
        let other = SavedState::load(&clash.other, debugger).map(|Snapshot { state, .. }| {
            let display = BitEngine::new(debugger.setup().image().clone(), state).readout();
            format!("The other, which shows {}", display.text())
        });
        let other = other.unwrap_or_else(|_| "The other".into());
        let answers = vec![
            ("This one".into(), Command::KeepThisState),
            (other, Command::TakeOtherState),
        ];
        notices.question(CLASH_QUESTION, answers);
        self.clash = Some(clash);
    }

    /// Restarts the machine in a state that the store already has.
    fn start_from_stored(&mut self, snapshot: Option<Snapshot>) {
        match snapshot {
            Some(snapshot) => self.machine.resume(snapshot),
            None => self.machine.restart(None),
        }
        self.stored.label = self.machine.label.clone();
        self.stored.revision = self.machine.debugger.revision();
        (self.stored.running_at, self.stored.behind_since) = (None, None);
    }

    fn state_has_changed(&self) -> bool {
        let debugger = &self.machine.debugger;
        let has_run_on = (self.stored.running_at).is_some_and(|then| then != debugger.now().time());
        !self.is_visit && (self.was_worked_on() || has_run_on)
    }

    fn was_worked_on(&self) -> bool {
        self.machine.debugger.revision() != self.stored.revision
            || self.machine.label != self.stored.label
    }

    fn put_state(&mut self, store: &mut Store) {
        let (debugger, outlook) = (&self.machine.debugger, self.machine.outlook());
        store.put_state(debugger, self.machine.saved(&outlook), self.was_worked_on());
        self.stored.label = self.machine.label.clone();
        self.stored.revision = debugger.revision();
        self.stored.running_at =
            matches!(outlook, Outlook::RunsOn(_)).then(|| debugger.now().time());
        self.stored.behind_since = None;
    }

    fn put_breakpoints_and_symbols(&mut self, store: &mut Store) {
        let debugger = &mut self.machine.debugger;
        let breakpoints = debugger.saved_breakpoints();
        if breakpoints != self.stored.breakpoints {
            store.put_breakpoints(debugger);
            self.stored.breakpoints = breakpoints;
        }
        if let Some(text) = debugger.take_symbol_file() {
            store.put_symbols(debugger, text);
        }
    }
}

fn name_of(machine: &Debugger) -> String {
    let model = machine.setup().model().name();
    match (
        KnownRom::identify(machine.setup().image()),
        &machine.files().rom,
    ) {
        (Some(known), _) => known_name(known),
        (None, None) => format!("{model:.40} bundled"),
        (None, Some(path)) => format!(
            "{model:.40} {:.40}",
            path.file_name().unwrap_or_default().to_string_lossy()
        ),
    }
}

/// `hp35-v2` is called `HP-35 v2`.
pub(crate) fn known_name(known: KnownRom) -> String {
    known.name.replace('-', " ").replacen("hp", "HP-", 1)
}
