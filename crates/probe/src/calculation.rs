//! One function key's work, as the machine did it and as the library does.

use cordic35_algorithms::decimal::{Function, Number};
use cordic35_algorithms::{Operands, Row, Step, Working};
use cordic35_chipset::{Address, Field, Register, State};

use crate::Probes;
use crate::ending::{self, DisplayWatch};
use crate::point::Point;

/// More steps than any algorithm takes; microcode that loops for ever adds no more.
const MOST_STEPS: usize = 1000;

/// The same step of the machine and of the library. One that has finished has `None`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ComparedStep {
    /// Read from the registers.
    pub machine: Option<Step>,
    /// The word time at whose start the registers held it.
    pub word: Option<u64>,
    /// The library's step.
    pub library: Option<Step>,
}

impl ComparedStep {
    /// Whether both have the step, and the library has every value that was read.
    pub fn agrees(&self) -> bool {
        let Some((machine, library)) = self.machine.zip(self.library) else {
            return false;
        };
        let values = [
            (machine.x, library.x),
            (machine.y, library.y),
            (machine.z, library.z),
        ];
        (machine.stage, machine.shift) == (library.stage, library.shift)
            && (machine.digit.is_none() || machine.digit == library.digit)
            && values
                .iter()
                .all(|(read, known)| read.is_none() || read == known)
    }
}

/// A row of the calculation, whether or not both sides have it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    /// The library's row, or for a step that only a machine took, one of the same kind.
    pub(crate) row: Row,
    /// Its index among the library's rows.
    pub(crate) origin: usize,
    /// Whether a probe point reads it. A row that none reads is shown, but not numbered or compared.
    pub(crate) probed: bool,
    pub(crate) step: ComparedStep,
}

/// A function's steps, from its key to the display. Show it each word that the machine runs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Calculation {
    function: Function,
    pub(crate) operands: Operands,
    pub(crate) working: Working,
    pub(crate) entries: Vec<Entry>,
    /// Those of `entries` that are probed.
    steps: Vec<ComparedStep>,
    /// The index after the entry that was read last.
    cursor: usize,
    /// How often a counting point has been passed since then. That is the next row's digit.
    passes: i8,
    pub(crate) first_word: Option<u64>,
    pub(crate) display: DisplayWatch,
    /// What the two sides are called.
    pub(crate) sides: [String; 2],
}

impl Calculation {
    /// Begins with the state in which the key was read. `None` unless the stack holds numbers,
    /// and for a model such as the HP-55 whose X is in no one register at that moment.
    pub fn begin(function: Function, state: &State, probes: &Probes) -> Option<Self> {
        probes.x_is_in_c.then_some(())?;
        let (x, y) = (operand(state.registers.c)?, operand(state.registers.d));
        let y = y.or((!function.takes_y()).then_some(Number::ZERO))?;
        let operands = probes.in_its_unit(Operands::new(x, y), state);
        let mut working = Working::default();
        let outcome = probes.library().evaluate(function, operands, &mut working);
        ending::record(
            &mut working,
            outcome,
            probes.library().x_after_error(operands),
        );
        let is_probed = |row: &Row| {
            // The ending is read from the display and needs no point of its own. Files of
            // version 1, whose points name no row, get only the steps that they list.
            let reads_ending = |point: &Point| point.row.is_some() && ending::is_ending(row);
            (probes.points(function)).any(|point| point.reads(row) || reads_ending(point))
        };
        let entries = working
            .rows()
            .iter()
            .enumerate()
            .map(|(origin, row)| Entry {
                row: *row,
                origin,
                probed: is_probed(row),
                step: ComparedStep {
                    machine: None,
                    word: None,
                    library: Some(row.step),
                },
            });
        let mut calculation = Self {
            function,
            operands,
            entries: entries.collect(),
            working,
            steps: Vec::new(),
            cursor: 0,
            passes: 0,
            first_word: None,
            display: DisplayWatch::default(),
            sides: ["microcode", "library"].map(String::from),
        };
        calculation.list_steps();
        Some(calculation)
    }

    /// Records word time `word`, which executed the instruction at `address` between two states.
    ///
    /// Go on until the machine waits for a key, as only then has a blinking display been seen to blink.
    pub fn observe(&mut self, probes: &Probes, word: u64, address: Address, states: [&State; 2]) {
        self.first_word.get_or_insert(word);
        let function = self.function;
        for point in probes
            .points(function)
            .filter(|point| point.address == address)
        {
            let state = states[usize::from(point.after)];
            let latest = self
                .cursor
                .checked_sub(1)
                .map(|index| self.entries[index].row);
            if !point.applies(state, latest.map_or("", |row| row.rule.id)) {
                continue;
            } else if point.counts {
                self.passes = self.passes.saturating_add(1);
                continue;
            }
            let is_counted =
                (probes.points(function)).any(|other| other.counts && other.row == point.row);
            let passes = is_counted.then(|| std::mem::take(&mut self.passes));
            let read = |row: &Row| {
                let step = point.step(row.step.stage, state);
                let digit = passes.or(step.digit);
                point.reads(row).then_some(Step { digit, ..step })
            };
            self.place(word + u64::from(point.after), read);
        }
        if let Some((lit_at, event)) = self.display.observe(word, states) {
            if (self.entries.iter()).all(|entry| event.read(&entry.row).is_none()) {
                self.add_row_for_blinking();
            }
            self.place(lit_at, |row| event.read(row));
        }
    }

    /// The same calculation held against a second machine's, in place of the library's.
    ///
    /// `names` are what to call this machine and the other.
    #[must_use]
    pub fn against(mut self, other: &Self, names: [&str; 2]) -> Self {
        // Keep the steps that this machine took, and compare the kinds that both sides' points read.
        let is_unread =
            |id| (other.entries.iter()).any(|entry| !entry.probed && entry.row.rule.id == id);
        self.entries
            .retain(|entry| !entry.probed || entry.step.machine.is_some());
        for entry in self.entries.iter_mut().filter(|entry| entry.probed) {
            entry.probed = !is_unread(entry.row.rule.id);
            entry.step.library = None;
        }
        // Put each of the other's steps beside its counterpart, or else on a row of its own.
        let mut cursor = 0;
        for theirs in &other.entries {
            let Some(step) = theirs.step.machine else {
                continue;
            };
            let same_kind = |entry: &Entry| entry.row.rule.id == theirs.row.rule.id;
            if self
                .entries
                .iter()
                .any(|entry| same_kind(entry) && !entry.probed)
            {
                continue;
            }
            let is_counterpart = |entry: &Entry| {
                let shift = entry.step.machine.map(|own| own.shift);
                same_kind(entry) && entry.step.library.is_none() && shift == Some(step.shift)
            };
            let index = self
                .entries
                .iter()
                .position(is_counterpart)
                .unwrap_or_else(|| {
                    let mut missing = *theirs;
                    let neighbour = self.entries.get(cursor.max(1) - 1);
                    missing.row.phase = neighbour.map_or(0, |entry| entry.row.phase);
                    (missing.step.machine, missing.step.word) = (None, None);
                    self.entries.insert(cursor, missing);
                    cursor
                });
            let compared = &mut self.entries[index].step;
            // A value that only this machine's points read cannot differ.
            let own = compared.machine.unwrap_or(step);
            compared.library = Some(Step {
                digit: step.digit.or(own.digit),
                x: step.x.or(own.x),
                y: step.y.or(own.y),
                z: step.z.or(own.z),
                ..step
            });
            cursor = index + 1;
        }
        self.sides = names.map(String::from);
        self.list_steps();
        self
    }

    /// The function.
    pub fn function(&self) -> Function {
        self.function
    }

    /// What the stack held when the function's key was read.
    pub fn operands(&self) -> Operands {
        self.operands
    }

    /// The steps in order. The last is the displayed result.
    pub fn steps(&self) -> &[ComparedStep] {
        &self.steps
    }

    /// The index of the first step in which machine and library differ.
    pub fn first_difference(&self) -> Option<usize> {
        self.steps.iter().position(|step| !step.agrees())
    }

    /// Puts what was read from the machine beside the library's row for it: the first of the same
    /// kind and decade that has no reading yet. If all have one, the machine took an extra step,
    /// which gets a new row. A reading of a kind that the library lacks is dropped.
    ///
    /// `read` returns the reading for a row of the right kind, and `None` for any other.
    fn place(&mut self, word: u64, read: impl Fn(&Row) -> Option<Step>) {
        let reading = |(index, entry): (usize, &Entry)| {
            Some((index, *entry, read(&entry.row).filter(|_| entry.probed)?))
        };
        let alike: Vec<_> = self
            .entries
            .iter()
            .enumerate()
            .filter_map(reading)
            .collect();
        let open = alike.iter().find(|(_, entry, step)| {
            entry.step.machine.is_none() && entry.row.step.shift == step.shift
        });
        let nearest = alike.iter().find(|(index, ..)| index + 1 >= self.cursor);
        let (index, step) = match (open, nearest.or(alike.last())) {
            (Some(&(index, _, step)), _) => (index, step),
            (None, Some(&(_, mut extra, step))) if self.entries.len() < MOST_STEPS => {
                extra.step.library = None;
                self.entries.insert(self.cursor, extra);
                (self.cursor, step)
            }
            _ => return,
        };
        let compared = &mut self.entries[index].step;
        (compared.machine, compared.word) = (Some(step), Some(word));
        self.cursor = index + 1;
        self.list_steps();
    }

    /// For a display that blinks when the library says that it should not: adds a row before the
    /// last, on which the two can be seen to differ.
    fn add_row_for_blinking(&mut self) {
        if let Some(last) = self.entries.pop() {
            let mut steady = last;
            (steady.row.rule, steady.row.step) = (&ending::BLINKING, ending::STEADY);
            (steady.step.machine, steady.step.library) = (None, Some(ending::STEADY));
            self.entries.extend([steady, last]);
        }
    }

    fn list_steps(&mut self) {
        let probed = self.entries.iter().filter(|entry| entry.probed);
        self.steps = probed.map(|entry| entry.step).collect();
    }
}

/// The number in a register. A zero's exponent is ignored: the early HP-35 holds a typed 0 as 0e-1.
fn operand(register: Register) -> Option<Number> {
    let is_zero = (Field::Mantissa.digits(0)).all(|index| register.digit(index) == 0);
    let exponent = Field::Exponent.digits(0).filter(|_| is_zero);
    let plain = exponent.fold(register, |plain, index| plain.with_digit(index, 0));
    Number::from_bcd(plain.bits())
}
