//! Numbers, key scripts and links, to and from other programs.

use cordic35_algorithms::decimal::Number;
use cordic35_calculator::{Decimal, MachineFiles, SetupError, UserProgram};
use cordic35_debugger::Debugger;
use cordic35_files::quoted;
use cordic35_schematic::GuidedScene;

use super::Desk;
use crate::builtin::files_of_model;
use crate::host::Venue;
use crate::link::{Link, Start};
use crate::machine::Outlook;
use crate::sheet::Sheet;
use crate::tape::Tape;

/// How many numbers and functions of a link a notice names.
const MOST_KEYS_NAMED: usize = 12;
const SWITCHED_OFF: &str = "The calculator is switched off.";

impl Desk {
    /// Keys in a number or a key script, loads a listing, or follows a link.
    pub fn paste(&mut self, text: &str) {
        if let Some(fragment) = Link::fragment_in(text) {
            return self.follow_link(fragment);
        }
        self.prepare_for_input();
        self.view.stale = true;
        let machine = &self.session.machine;
        if !machine.pose.switched_on {
            return self.notices.remark(SWITCHED_OFF);
        }
        // A listing with no step numbers cannot be told from a script, so the open panel decides.
        let is_for_the_panel = self.view.shows_program() && text.trim().contains('\n');
        if is_for_the_panel || UserProgram::looks_like_listing(text) {
            return self.paste_program(text);
        }
        let debugger = &machine.debugger;
        match debugger.setup().paste(debugger.now().calculator(), text) {
            Ok(script) => {
                if let Some(warning) = script.warnings().first() {
                    self.notices.remark(warning);
                }
                let typed = self.type_with_care(&script);
                self.notices.unless_fault(typed);
            }
            Err(error) => self.notices.remark(format!("Nothing was pasted: {error}.")),
        }
    }

    /// Shows the calculation in what follows `#` in a link. The saved state is left as it is.
    ///
    /// The empty fragment, which a browser's Back button gives, leads back to the user's own.
    pub fn follow_link(&mut self, fragment: &str) {
        self.view.stale = true;
        let followed = Link::parse(fragment).and_then(|link| match link {
            Some(link) => self.visit(&link),
            None if self.is_visit() => self.end_visit().map_err(|error| error.to_string()),
            None => Ok(()),
        });
        if let Err(cause) = followed {
            self.notices
                .fault(format!("This link cannot be opened: {cause}."));
        }
    }

    /// Whether the calculation came from a link, and so is not being saved.
    pub fn is_visit(&self) -> bool {
        self.session.is_visit()
    }

    pub(super) fn end_visit(&mut self) -> Result<(), SetupError> {
        self.notices.clear();
        self.resume()?;
        self.show_debugger(false);
        Ok(())
    }

    /// Copies X as it will be once the queued keys are done, so that the user need not wait.
    pub(super) fn copy(&mut self) {
        let machine = &self.session.machine;
        let text = match machine.outlook() {
            _ if !machine.pose.switched_on => Err(SWITCHED_OFF),
            Outlook::Rests(state) => (machine.debugger.setup().x(&state))
                .and_then(Decimal::number)
                .map(Number::plain)
                .ok_or("X holds no number."),
            Outlook::RunsOn(_) => Ok(machine.display_text()),
        };
        match text {
            Ok(text) => self.services.clipboard.copy(text),
            Err(message) => self.notices.remark(message),
        }
    }

    pub(super) fn copy_link(&mut self) {
        let link = match self.view.chips().panel.scene() {
            Some(scene) => Ok(Link::to_chips_scene(scene)),
            None => Link::to(&mut self.session.machine.debugger, self.view.is_debugging()),
        };
        let (step, shows_chips) = (self.view.explained_step(), self.view.shows_chips());
        self.put_on_clipboard(link.map(|link| link.explaining(step).in_chips_view(shows_chips)));
    }

    pub(super) fn copy_program_link(&mut self) {
        let text = self.program_text().map_err(|error| error.to_string());
        let model = self.session.machine.model();
        self.put_on_clipboard(text.and_then(|text| Link::to_program(model, text)));
    }

    fn put_on_clipboard(&mut self, link: Result<Link, String>) {
        let link = match link {
            Ok(link) => link,
            Err(cause) => {
                return self
                    .notices
                    .remark(format!("There is no link to this: {cause}."));
            }
        };
        let (address, remark) = match &self.services.venue {
            Venue::Page(address) => (address.as_str(), "The link is on the clipboard."),
            Venue::Window => (
                "",
                "The link is on the clipboard. Paste it into cordic35, or after the address of its page.",
            ),
        };
        self.services.clipboard.copy(format!("{address}#{link}"));
        self.notices.remark(remark);
    }

    /// The scene is a visit, so the user's own calculator is kept as it is.
    pub(super) fn show_chips_scene(&mut self, scene: GuidedScene) -> Result<(), String> {
        self.notices.clear();
        self.begin_visit(MachineFiles::default())?;
        if !self.view.shows_chips() {
            self.view.toggle_sheet(Sheet::Chips);
        }
        let chips = self.view.chips();
        chips.has_begun_a_visit = true;
        let has_begun = chips
            .panel
            .begin_tour(scene, &mut self.session.machine.debugger);
        has_begun
            .then_some(())
            .ok_or_else(|| "the firmware does not do what this scene tells of".into())
    }

    fn visit(&mut self, link: &Link) -> Result<(), String> {
        if let Some(scene) = link.chips_scene() {
            return self.show_chips_scene(scene);
        }
        if link.opens_tour() {
            return self.show_tour_stop(0);
        }
        let files = self.files_for(link)?;
        // It is played on a spare machine first, so that a bad link leaves the user's as it is.
        let setup = files.load().map_err(|error| error.to_string())?;
        let start = Start::of(link, &setup)?;
        start.play(&mut Debugger::new(setup))?;

        self.notices.clear();
        self.begin_visit(files)?;
        self.show_debugger(link.opens_debugger());
        if link.opens_chips_view() {
            self.view.toggle_sheet(Sheet::Chips);
        }
        start.play(&mut self.session.machine.debugger)?;
        self.session.machine.label = start.label;
        let debugger = &self.session.machine.debugger;
        (self.guide.link_revision, self.guide.visits_for_example) =
            (Some(debugger.revision()), false);
        self.guide.hint = None;
        if let Some(step) = link.explained_step() {
            // The page says what was calculated, and a notice would only cover it.
            self.view.explain_step(step);
            return Ok(());
        }
        // The welcome says as much, if it shows.
        if !(self.preferences.settings.welcome && self.view.has_room_for_welcome()) {
            let what = match Tape::of(debugger).text(MOST_KEYS_NAMED) {
                keys if keys.is_empty() => "This came from a link".into(),
                keys => format!("This link pressed {keys}"),
            };
            self.notices
                .remark(format!("{what}. The Model menu has your own calculator."));
        }
        Ok(())
    }

    /// The machine that a link runs on. A ROM that it names must be among the user's recent ones.
    fn files_for(&self, link: &Link) -> Result<MachineFiles, String> {
        let mut files = files_of_model(link.model());
        let Some(rom) = link.rom() else {
            files = self.with_remembered_dump(files);
            return match files.load() {
                Ok(_) => Ok(files),
                Err(_) => Err(
                    "it needs a dump of its model's ROMs; open yours, and then the link again"
                        .into(),
                ),
            };
        };
        let recent = self.preferences.settings.recent.iter();
        let mut machines = recent.map(|recent| &recent.machine);
        let found =
            machines.find(|files| files.load().is_ok_and(|setup| link.is_for(setup.image())));
        found.cloned().ok_or_else(|| {
            let rom = quoted(rom);
            format!("it needs the ROM {rom}; open your dump of that, and then the link again")
        })
    }
}
