//! A model together with the microcode that it runs.

use std::sync::OnceLock;

use cordic35_chipset::{BitEngine, Engine, RomImage, State, WordEngine};
use cordic35_files::InputError;
use cordic35_microcode::{KnownRom, LoadError, Program, Symbols};

use crate::assumed_model::{ModelGuess, assume_model};
use crate::coverage::Coverage;
use crate::{Calculator, Decimal, Firmware, Model, Script};

/// The word times allowed for the steps that bring X to its register. A few hundred suffice.
const X_READING_LIMIT: u64 = 50_000;

/// Why a calculator cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SetupError {
    /// The microcode does not load.
    #[error(transparent)]
    Microcode(#[from] LoadError),
    /// A model file or a symbol file does not load.
    #[error(transparent)]
    File(#[from] InputError),
    /// The model, which is named, has no bundled firmware, and no microcode was given.
    #[error("the {0} needs a dump of its ROMs, which cordic35 cannot include")]
    NeedsDump(String),
    /// The image has too few ROMs.
    #[error("the {model} has {needed} ROMs, but the image fills only {found}")]
    TooFewRoms {
        /// The model's name.
        model: String,
        /// The model's ROM count.
        needed: u8,
        /// The image's ROM count.
        found: u8,
    },
}

/// All that is needed to build a calculator.
#[derive(Clone, Debug)]
pub struct Setup {
    model: Model,
    image: RomImage,
    firmware: Option<Firmware>,
    warnings: Vec<String>,
    model_guess: Option<ModelGuess>,
    coverage: Option<Coverage>,
    /// A bundled firmware is assembled again only when its labels are needed, which few runs do.
    program: OnceLock<Program>,
    /// An engine at power-on, to be copied. Building one decodes the whole image, which is slow.
    word_engine: OnceLock<WordEngine>,
}

impl Setup {
    /// An HP-35 with the bundled firmware.
    pub fn bundled() -> Self {
        Self::with_firmware(Model::hp35(), Firmware::Hp35)
    }

    fn with_firmware(model: Model, firmware: Firmware) -> Self {
        Self {
            model,
            image: firmware.image(),
            firmware: Some(firmware),
            warnings: Vec::new(),
            model_guess: None,
            coverage: None,
            program: OnceLock::new(),
            word_engine: OnceLock::new(),
        }
    }

    /// Without a program the model's bundled firmware runs. Without a model, a known ROM selects
    /// its own, and for any other one is assumed: see [`Setup::warnings`].
    pub fn new(program: Option<Program>, model: Option<Model>) -> Result<Self, SetupError> {
        let Some(program) = program else {
            let model = model.unwrap_or_else(Model::hp35);
            return match model.firmware() {
                Some(firmware) => Ok(Self::with_firmware(model, firmware)),
                None => Err(SetupError::NeedsDump(model.name().to_owned())),
            };
        };
        let image = program.image().clone();
        let known = KnownRom::identify(&image);
        let (model, model_guess) = match model.or_else(|| Model::builtin(known?.model)) {
            Some(model) => (model, None),
            None => assume_model(&image),
        };
        let warnings = (program.warnings().iter().map(ToString::to_string))
            .chain(known.and_then(|known| known.warning).map(str::to_owned))
            .chain(model_guess.iter().map(|guess| guess.warning.clone()))
            .collect();
        // Users' own programs may be as short as they like; a factory set may not.
        if known.is_some() && image.rom_count() < model.roms() {
            let (needed, found) = (model.roms(), image.rom_count());
            return Err(SetupError::TooFewRoms {
                model: model.name().to_owned(),
                needed,
                found,
            });
        }
        Ok(Self {
            model,
            image,
            firmware: None,
            warnings,
            model_guess,
            coverage: None,
            program: program.into(),
            word_engine: OnceLock::new(),
        })
    }

    /// Replaces the program's labels, as with those of a symbol file.
    #[must_use]
    pub fn with_symbols(self, symbols: Symbols) -> Self {
        Self {
            program: self.program().clone().with_symbols(symbols).into(),
            ..self
        }
    }

    /// Makes its word calculators mark `coverage` with all that they run, which slows them greatly.
    #[must_use]
    pub fn with_coverage(self, coverage: Coverage) -> Self {
        Self {
            coverage: Some(coverage),
            ..self
        }
    }

    /// The record that [`Setup::with_coverage`] was given.
    pub fn coverage(&self) -> Option<&Coverage> {
        self.coverage.as_ref()
    }

    /// The keyboard, storage and clock.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The microcode's words.
    pub fn image(&self) -> &RomImage {
        &self.image
    }

    /// The microcode, with whatever source and labels it came with.
    pub fn program(&self) -> &Program {
        let bundled = || {
            self.firmware
                .expect("only a firmware comes without its program")
        };
        self.program.get_or_init(|| bundled().program())
    }

    /// The bundled firmware that runs; `None` for a user's microcode.
    pub fn firmware(&self) -> Option<Firmware> {
        self.firmware
    }

    /// What the user should be told of the microcode, such as which model was assumed for it.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Set if the model is a guess, so that a front end can say how to choose another.
    pub fn model_guess(&self) -> Option<&ModelGuess> {
        self.model_guess.as_ref()
    }

    /// X with all ten digits, whatever the display shows, from the state of a waiting machine.
    ///
    /// `None` if it holds no number, as in the HP-45's timer. Under a blinking display X need
    /// not be what is shown.
    pub fn x(&self, state: &State) -> Option<Decimal> {
        let location = &self.model.file().x;
        let read = |state: &State| {
            Decimal::from_register(location.register.of(state))
                .filter(|_| !self.model.habits().shows_timer(state))
        };
        if location.after.is_empty() {
            return read(state);
        }
        let mut copy = self.word_calculator_at(state);
        // A blinking machine ignores the steps, and already has X in its place.
        copy.queue(&Script::parse(&self.model, &location.after).ok()?);
        copy.settles_within(X_READING_LIMIT).then_some(())?;
        read(&copy.engine().state())
    }

    /// A calculator on the bit-serial chips, just switched on.
    pub fn bit_calculator(&self) -> Calculator<BitEngine> {
        let engine = BitEngine::new(self.image.clone(), self.power_on());
        Calculator::with_habits(engine, self.model.habits())
    }

    /// A calculator on the word engine, just switched on.
    pub fn word_calculator(&self) -> Calculator<WordEngine> {
        let decode = || WordEngine::new(self.image.clone(), self.power_on());
        let engine = self.word_engine.get_or_init(decode).clone();
        let mut calculator = Calculator::with_habits(engine, self.model.habits());
        calculator.coverage.clone_from(&self.coverage);
        calculator
    }

    /// A word calculator that starts from `state`, for trying keys without disturbing a machine.
    pub fn word_calculator_at(&self, state: &State) -> Calculator<WordEngine> {
        let mut calculator = self.word_calculator();
        calculator.engine_mut().set_state(state.clone());
        calculator
    }

    fn power_on(&self) -> State {
        State::power_on(self.model.board(), self.model.data_registers())
    }
}
