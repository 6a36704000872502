//! Users' programs for the HP-55 and HP-65: loading and saving listings, and the HP-65's cards.

use std::path::Path;

use cordic35_calculator::{CardAction, CardHazard, MachineFiles, Model, Script, Step, UserProgram};
use cordic35_chipset::{Card, State};
use cordic35_files::{InputError, input_name};
use cordic35_state::{ProgramLabel, Snapshot};

use super::{Desk, Outcome};
use crate::command::{Command, Errand, IfBlinking, ProgramCommand};
use crate::machine::{Outlook, PASS_CARD, SWITCH_TO_RUN, with_card};

const SWITCHED_OFF: &str = "the calculator is switched off";
const ANYWAY: &str = "Put it through anyway";

impl Desk {
    pub(super) fn obey_program_command(&mut self, command: ProgramCommand) {
        let done = match command {
            ProgramCommand::Load(program, if_blinking) => {
                self.withdraw_card_warnings();
                self.load_program(&program, if_blinking)
            }
            ProgramCommand::UseCardSlot => self.use_card_slot(),
            ProgramCommand::ReadCardAgain => {
                self.type_with_care(&Script::from_iter([SWITCH_TO_RUN, PASS_CARD]))
            }
            ProgramCommand::TypeAnyway(script) => {
                self.withdraw_card_warnings();
                let typed = self.session.machine.debugger.type_script(&script);
                typed.map_err(Into::into)
            }
            ProgramCommand::Copy => self.program_text().map(|text| {
                self.services.clipboard.copy(text);
                self.notices.remark("The program is on the clipboard.");
            }),
        };
        self.notices.unless_fault(done);
    }

    /// Loads a listing or a card file.
    pub(super) fn open_program(&mut self, path: &Path) -> Result<(), InputError> {
        let program = UserProgram::open(self.session.machine.model(), path);
        self.take_program(&input_name(path), program)
    }

    pub(super) fn paste_program(&mut self, text: &str) {
        let name = "the pasted listing";
        let program = UserProgram::read(self.session.machine.model(), name, text);
        let loaded = self.take_program(name, program);
        self.notices.unless_fault(loaded);
    }

    /// Whether a file that is not one of our own formats holds a user's program, and not microcode.
    pub(super) fn is_program_file(&self, path: &Path, text: &str) -> bool {
        let reads = |model: &Model| UserProgram::open(model, path).is_ok();
        let model = self.session.machine.model();
        let is_for_a_model = || Model::builtins().any(|(_, model)| reads(&model));
        let is_microcode = || MachineFiles::of_rom(path.into()).load().is_ok();
        // A faulty listing is told by its look, so that the user hears what is wrong with it.
        let is_faulty = || model.program_steps().is_some() && !is_microcode();
        let is_listing = UserProgram::looks_like_listing(text);
        reads(model) && (is_listing || !is_microcode())
            || is_listing && (is_for_a_model() || is_faulty())
    }

    /// The machine's program, as a listing in the clean form.
    pub(super) fn program_text(&self) -> Outcome<String> {
        let machine = &self.session.machine;
        if !machine.pose.switched_on {
            return Err(format!("There is no program: {SWITCHED_OFF}.").into());
        }
        let program = machine.label.written_on(machine.program()?);
        Ok(program.text(machine.model()))
    }

    /// Types a script, but asks first if a card that it passes would do harm.
    pub(super) fn type_with_care(&mut self, script: &Script) -> Outcome {
        if !self.warn_of_hazard(script) {
            self.session.machine.debugger.type_script(script)?;
        }
        Ok(())
    }

    /// Puts a new card through the reader in W/PRGM, once its file has been saved.
    pub(super) fn write_card(&mut self) -> Outcome {
        let new_card = Step::Card(CardAction::Replace);
        self.type_with_care(&Script::from_iter([new_card, PASS_CARD]))
    }

    /// Asks for a card to read, or in W/PRGM for a file to write one to.
    fn use_card_slot(&mut self) -> Outcome {
        let machine = &self.session.machine;
        if !machine.pose.switched_on {
            return Err(format!("The card does not move: {SWITCHED_OFF}.").into());
        } else if machine.obeys_keys() {
            self.browse(Errand::OpenProgram);
        } else if !self.warn_of_hazard(&Script::from_iter([PASS_CARD])) {
            self.browse(Errand::WriteCard);
        }
        Ok(())
    }

    fn take_program(
        &mut self,
        name: &str,
        program: Result<UserProgram, InputError>,
    ) -> Result<(), InputError> {
        let model = self.session.machine.model();
        if model.program_steps().is_none() {
            let model = model.name();
            let cause = format!("the {model} takes no programs; choose the HP-55 or HP-65 first");
            return Err(InputError::new(name, cause));
        }
        let program = program?;
        self.load_program(&program, IfBlinking::Warn)
            .map_err(|cause| InputError::new(name, format!("nothing was loaded: {cause}")))?;
        for warning in program.warnings() {
            self.notices.advice(warning);
        }
        Ok(())
    }

    /// Each way is tried on a copy of the machine first, so that a failure changes nothing.
    fn load_program(&mut self, program: &UserProgram, if_blinking: IfBlinking) -> Outcome {
        self.prepare_for_input();
        let machine = &self.session.machine;
        if !machine.pose.switched_on {
            return Err(SWITCHED_OFF.into());
        }
        let (setup, outlook) = (machine.debugger.setup(), machine.outlook());
        let label = ProgramLabel::of(program);
        if !setup.model().board().program_store {
            let state = program.load(setup, outlook.state())?;
            self.session.machine.resume(Snapshot { state, label });
            self.notices.remark("The program is loaded. R/S starts it.");
            return Ok(());
        }

        let card = program.card(setup)?;
        let pass = Script::from_iter([SWITCH_TO_RUN, PASS_CARD]);
        let mut state = with_card(outlook.state().clone(), card);
        // Keying the program in is what stops one that is running, or a blinking display.
        if matches!(outlook, Outlook::RunsOn(_)) || if_blinking == IfBlinking::Stop {
            state = program.load(setup, &state)?;
        }
        match CardHazard::in_script(&setup.word_calculator_at(&state), &pass) {
            None => self.check_reading(&state, &pass, card)?,
            Some(_) if if_blinking == IfBlinking::GoOn => {}
            Some(hazard) => {
                let answer = |words: &str, choice| {
                    let load = ProgramCommand::Load(program.clone().into(), choice);
                    (words.to_owned(), Command::Program(load))
                };
                let answers = vec![
                    answer("Stop it, and read the card", IfBlinking::Stop),
                    answer(ANYWAY, IfBlinking::GoOn),
                ];
                self.notices.question(hazard.warning(), answers);
                return Ok(());
            }
        }
        self.session.machine.resume(Snapshot { state, label });
        Ok(self.session.machine.debugger.type_script(&pass)?)
    }

    /// Fails unless `pass` brings the steps of `card` into a machine in `state`.
    fn check_reading(&self, state: &State, pass: &Script, card: Card) -> Outcome {
        let setup = self.session.machine.debugger.setup();
        let mut trial = setup.word_calculator_at(state);
        let unit = trial.run_script(pass)?.state.program;
        if unit.map(|unit| unit.store.steps) != card.steps {
            return Err("the microcode did not read the card".into());
        }
        Ok(())
    }

    /// Asks whether to go on if a card in `script` would do harm, and returns whether it asked.
    fn warn_of_hazard(&mut self, script: &Script) -> bool {
        let machine = &self.session.machine;
        if !script.steps().contains(&PASS_CARD) {
            return false;
        }
        let (setup, outlook) = (machine.debugger.setup(), machine.outlook());
        let ahead = setup.word_calculator_at(outlook.state());
        let Some(hazard) = CardHazard::in_script(&ahead, script) else {
            return false;
        };
        let go_on = Command::Program(ProgramCommand::TypeAnyway(script.clone()));
        let answers = vec![(ANYWAY.to_owned(), go_on)];
        self.notices.question(hazard.warning(), answers);
        true
    }

    fn withdraw_card_warnings(&mut self) {
        for hazard in CardHazard::ALL {
            self.notices.withdraw(hazard.warning());
        }
    }
}
