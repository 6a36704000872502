//! A model together with the microcode that it runs.

use std::sync::OnceLock;

use cordic35_chipset::{BitEngine, RomImage, State, WordEngine};
use cordic35_files::InputError;
use cordic35_microcode::{KnownRom, LoadError, Program, Symbols};

use crate::firmware::bundled_image;
use crate::{Calculator, Model, bundled_firmware};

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
    /// The bundled firmware was asked to run on a keyboard that it was not written for.
    #[error(
        "the {0} needs a dump of its ROMs, which cordic35 cannot include; give one with --rom FILE"
    )]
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
    /// Empty at first for the bundled firmware, whose labels few runs need.
    program: OnceLock<Program>,
    /// At power-on. It is kept because it decodes the whole image.
    word_engine: OnceLock<WordEngine>,
}

impl Setup {
    /// An HP-35 with the bundled firmware.
    pub fn bundled() -> Self {
        Self {
            model: Model::hp35(),
            image: bundled_image(),
            program: OnceLock::new(),
            word_engine: OnceLock::new(),
        }
    }

    /// Without a program the bundled firmware runs. Without a model, a known ROM selects its own
    /// and any other runs on the HP-35's keyboard.
    pub fn new(program: Option<Program>, model: Option<Model>) -> Result<Self, SetupError> {
        let Some(program) = program else {
            let bundled = Self::bundled();
            return match model {
                None => Ok(bundled),
                Some(model) if model.data_registers() == 0 => Ok(Self { model, ..bundled }),
                Some(model) => Err(SetupError::NeedsDump(model.name().to_owned())),
            };
        };
        let image = program.image().clone();
        let known = KnownRom::identify(&image);
        let model = model
            .or_else(|| Model::builtin(known?.model))
            .unwrap_or_else(Model::hp35);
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
            program: program.into(),
            word_engine: OnceLock::new(),
        })
    }

    /// Replaces the program's labels, as with those of a symbol file.
    #[must_use]
    pub(crate) fn with_symbols(self, symbols: Symbols) -> Self {
        Self {
            program: self.program().clone().with_symbols(symbols).into(),
            ..self
        }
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
        self.program.get_or_init(bundled_firmware)
    }

    /// A calculator on the bit-serial chips, just switched on.
    pub fn bit_calculator(&self) -> Calculator<BitEngine> {
        Calculator::new(BitEngine::new(self.image.clone(), self.power_on()))
    }

    /// A calculator on the word engine, just switched on.
    pub fn word_calculator(&self) -> Calculator<WordEngine> {
        let decode = || WordEngine::new(self.image.clone(), self.power_on());
        Calculator::new(self.word_engine.get_or_init(decode).clone())
    }

    fn power_on(&self) -> State {
        State::with_data_registers(self.model.data_registers())
    }
}
