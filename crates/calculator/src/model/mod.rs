//! Models as data: a calculator's chips, clock, keys and colours.

mod builtin;
pub(crate) mod file;
pub(crate) mod habits;
pub(crate) mod keypad;
pub(crate) mod memory;
mod parts;
pub(crate) mod vocabulary;

use std::sync::{Arc, OnceLock};

use cordic35_chipset::{Board, KeyCode};

use self::file::ModelFile;
use self::habits::Habits;
use self::keypad::Keypad;
pub use self::parts::{Cap, Colour, Example, ExampleStep, Key, SwitchPosition};
use self::vocabulary::Vocabulary;
use crate::firmware::Firmware;
use crate::step::Step;

/// A calculator built on the chipset. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Model(Arc<Indexed>);

/// A model file, with the tables that scripts are read by.
#[derive(Debug)]
struct Indexed {
    file: ModelFile,
    keypad: Keypad,
    /// Built when a script first has more than digits and keys' own names.
    vocabulary: OnceLock<Vocabulary>,
}

impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        self.0.file == other.0.file
    }
}

impl Eq for Model {}

impl Model {
    /// Indexes a file without looking for faults in it.
    pub(crate) fn unchecked(file: ModelFile) -> Self {
        let mut keypad = Keypad::new(file.all_keys(), &file.shift_keys);
        for (name, &digits) in &file.takes_digits {
            let mut functions = file.functions(&keypad).into_iter();
            if let Some((_, keys)) = functions.find(|(known, _)| known == name) {
                keypad.set_argument_digits(&keys, digits);
            }
        }
        Self(Arc::new(Indexed {
            file,
            keypad,
            vocabulary: OnceLock::new(),
        }))
    }

    /// The name on its case, such as `HP-35`.
    pub fn name(&self) -> &str {
        &self.0.file.name
    }

    /// The bundled firmware that it runs; `None` if it needs a dump.
    pub fn firmware(&self) -> Option<Firmware> {
        self.0.file.firmware()
    }

    /// What its chips can do beyond the HP-35's.
    pub fn board(&self) -> Board {
        self.0.file.board
    }

    /// How many ROM chips it left the factory with.
    pub fn roms(&self) -> u8 {
        self.0.file.roms
    }

    /// How many registers its data storage chips hold; 0 without one.
    pub fn data_registers(&self) -> u8 {
        self.0.file.data_registers
    }

    /// Bit times a second.
    pub fn clock_hz(&self) -> u32 {
        self.0.file.clock_hz
    }

    /// The register that holds X while the machine waits, as an index into
    /// [`Registers::all`](cordic35_chipset::Registers::all). [`Setup::x`](crate::Setup::x) reads it.
    pub fn x_register(&self) -> usize {
        self.0.file.x.register as usize
    }

    /// The colour of the case.
    pub fn case_colour(&self) -> Colour {
        self.0.file.case
    }

    /// The colour of the case's rim, if it has one of its own.
    pub fn rim_colour(&self) -> Option<Colour> {
        self.0.file.rim
    }

    /// The colour of the shifted legends.
    pub fn shifted_legend_colour(&self) -> Colour {
        self.0.file.shifted_legend
    }

    /// The colour of the second shift key's legends, if there is such a key.
    pub fn second_shifted_legend_colour(&self) -> Option<Colour> {
        self.0.file.second_shifted_legend
    }

    /// The keys, top row first.
    pub fn rows(&self) -> &[Vec<Key>] {
        &self.0.file.rows
    }

    /// Every key that has a cap, row by row.
    pub fn keys(&self) -> impl Iterator<Item = &Key> {
        self.rows().iter().flatten()
    }

    /// Crossings of the matrix that the microcode answers to, but that have no cap.
    pub fn hidden_keys(&self) -> &[Key] {
        &self.0.file.hidden_keys
    }

    /// The keys that close a hidden key's contact when they are held together.
    pub fn chord(&self, key: &Key) -> Vec<KeyCode> {
        let codes = key.chord.iter().filter_map(|name| self.key_named(name));
        codes.collect()
    }

    /// The keys that give the next key another function, such as `f` and `g`.
    pub fn shift_keys(&self) -> &[KeyCode] {
        self.keypad().shift_keys()
    }

    /// The colours of one of this model's keys.
    pub fn cap(&self, key: &Key) -> Cap {
        let plain = Cap {
            face: self.case_colour(),
            legend: self.shifted_legend_colour(),
        };
        self.0.file.caps.get(&key.cap).copied().unwrap_or(plain)
    }

    /// The positions of the mode switch from left to right; none without such a switch.
    pub fn switch(&self) -> &[SwitchPosition] {
        &self.0.file.switch
    }

    /// The characters that move the mode switch to its next position.
    pub fn switch_typed(&self) -> &str {
        &self.0.file.switch_typed
    }

    /// A calculation that shows a newcomer how the model is used.
    pub fn example(&self) -> Option<&Example> {
        self.0.file.example.as_ref()
    }

    /// The key that has this among its `names`, in any case.
    pub fn key_named(&self, name: &str) -> Option<KeyCode> {
        self.keypad().key_named(name)
    }

    /// How many steps its programs may have; `None` if it is not programmable.
    pub fn program_steps(&self) -> Option<usize> {
        self.0
            .file
            .program
            .as_ref()
            .map(|memory| memory.steps.into())
    }

    /// Whether the second shift's legends are on the keys' sloping fronts, and not on the case.
    pub fn has_legends_on_key_fronts(&self) -> bool {
        self.0.file.second_shifted_on_keys
    }

    /// The one of [`Model::keys`] that has this code.
    pub fn key(&self, code: KeyCode) -> Option<&Key> {
        self.keys().find(|key| key.code == code)
    }

    /// What scripts usually call a key; its code if the model has no such key.
    pub fn key_name(&self, code: KeyCode) -> String {
        let key = self.0.file.all_keys().find(|key| key.code == code);
        key.map_or_else(|| code.to_string(), |key| key.names[0].clone())
    }

    /// A step as a script spells it.
    pub fn step_name(&self, step: Step) -> String {
        match step {
            Step::Key(code) => self.key_name(code),
            Step::Card(action) => action.word().to_owned(),
            Step::Wait(words) => format!("wait={words}"),
            Step::Switch(status) => match self.switch().iter().find(|at| at.status == status) {
                Some(position) => format!("mode={}", position.name),
                None => format!("mode={status:#x}"),
            },
        }
    }

    /// Whether digits make numbers while the mode switch holds these status bits.
    pub(crate) fn enters_numbers(&self, switches: u16) -> bool {
        (self.switch().iter()).all(|at| at.status != switches || at.enters_numbers)
    }

    pub(crate) fn keypad(&self) -> &Keypad {
        &self.0.keypad
    }

    pub(crate) fn vocabulary(&self) -> &Vocabulary {
        let (file, keypad) = (&self.0.file, self.keypad());
        self.0.vocabulary.get_or_init(|| {
            let names = [file.functions(keypad), file.legends(keypad)].concat();
            Vocabulary::new(names, &file.lacks)
        })
    }

    pub(crate) fn habits(&self) -> Habits {
        self.0.file.habits
    }

    pub(crate) fn file(&self) -> &ModelFile {
        &self.0.file
    }
}
