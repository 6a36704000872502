//! Labelled points at which registers hold the steps of an algorithm.

use std::path::Path;

use cordic35_algorithms::decimal::Function;
use cordic35_algorithms::{Quantity, Stage, Step};
use cordic35_chipset::{Address, State};
use cordic35_files::{InputError, from_versioned_ron, read_text};
use cordic35_microcode::Symbols;
use serde::{Deserialize, Deserializer, de};

use crate::Expression;

const FIRMWARE_PROBES: &str = include_str!("../../../roms/probes.ron");

/// The part of a symbol file that [`Symbols`] leaves alone.
#[derive(Deserialize)]
struct ProbeFile {
    probes: Option<Vec<Group>>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Group {
    keys: Vec<Parsed<Function>>,
    points: Vec<Point>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Point {
    at: String,
    #[serde(skip)]
    address: Address,
    #[serde(default)]
    after: bool,
    when: Option<Formula>,
    stage: Parsed<Stage>,
    decade: Option<Formula>,
    digit: Option<Formula>,
    x: Option<Scaled>,
    y: Option<Scaled>,
    z: Option<Scaled>,
}

type Formula = Parsed<Expression>;

/// Digits, and how many of them are decimal places.
#[derive(Clone, Debug, Deserialize)]
struct Scaled(Formula, Formula);

/// A value that a file gives as a string.
#[derive(Clone, Debug)]
struct Parsed<T>(T);

impl<'de, T: std::str::FromStr<Err: std::fmt::Display>> Deserialize<'de> for Parsed<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.parse().map(Self).map_err(de::Error::custom)
    }
}

/// Where and how to read the algorithms' steps from one program. The default has no points.
#[derive(Clone, Debug, Default)]
pub struct Probes(Vec<Group>);

impl Probes {
    /// The bundled firmware's points, for each algorithm of which `symbols` has every label.
    pub fn by_labels(symbols: &Symbols) -> Self {
        let groups = read("probes.ron", FIRMWARE_PROBES).expect("the firmware's probes are valid");
        let placed = groups
            .into_iter()
            .flatten()
            .map(|group| group.place(symbols));
        Self(placed.flatten().collect())
    }

    /// The points that a symbol file lists, or if it lists none, [`Probes::by_labels`].
    pub fn load(path: &Path, symbols: &Symbols) -> Result<Self, InputError> {
        let (name, text) = (
            path.display().to_string(),
            read_text(path, Symbols::FILE_LIMIT)?,
        );
        let Some(groups) = read(&name, &text)? else {
            return Ok(Self::by_labels(symbols));
        };
        let unknown = |label: String| {
            let cause = format!("a probe is at {label:?}, which is not a label");
            InputError::new(&name, cause).at_last(&text, &format!("{label:?}"))
        };
        let placed = groups
            .into_iter()
            .map(|group| group.place(symbols).map_err(unknown));
        placed.collect::<Result<_, _>>().map(Self)
    }

    /// Whether there are points for `function`.
    pub fn cover(&self, function: Function) -> bool {
        self.points(function).next().is_some()
    }

    /// Whether some point for `function` reads steps of this stage.
    pub(crate) fn read_stage(&self, function: Function, stage: Stage) -> bool {
        self.points(function).any(|point| point.stage.0 == stage)
    }

    /// The steps that the word at `address` shows, each with whether it is read after that word.
    pub(crate) fn steps<'a>(
        &'a self,
        function: Function,
        address: Address,
        [before, after]: [&'a State; 2],
    ) -> impl Iterator<Item = (Step, bool)> + 'a {
        let here = self
            .points(function)
            .filter(move |point| point.address == address);
        here.filter_map(move |point| {
            Some((
                point.step(if point.after { after } else { before })?,
                point.after,
            ))
        })
    }

    fn points(&self, function: Function) -> impl Iterator<Item = &Point> {
        let serves = move |group: &&Group| group.keys.iter().any(|key| key.0 == function);
        self.0.iter().filter(serves).flat_map(|group| &group.points)
    }
}

fn read(name: &str, text: &str) -> Result<Option<Vec<Group>>, InputError> {
    from_versioned_ron(name, text, Symbols::VERSION).map(|file: ProbeFile| file.probes)
}

impl Group {
    /// Fails with the first label that is missing.
    fn place(mut self, symbols: &Symbols) -> Result<Self, String> {
        for point in &mut self.points {
            point.address = symbols.address(&point.at).ok_or_else(|| point.at.clone())?;
        }
        Ok(self)
    }
}

impl Point {
    fn step(&self, state: &State) -> Option<Step> {
        let value =
            |formula: &Option<Formula>| formula.as_ref().map(|formula| formula.0.value(state));
        let quantity = |scaled: &Option<Scaled>| {
            let Scaled(digits, places) = scaled.as_ref()?;
            let exponent = -places.0.value(state).clamp(-9999, 9999) as i32;
            Some(Quantity::decimal(digits.0.value(state), exponent))
        };
        (value(&self.when) != Some(0)).then(|| Step {
            stage: self.stage.0,
            shift: value(&self.decade).unwrap_or(0).clamp(0, 99) as u32,
            digit: value(&self.digit).map(|digit| digit.clamp(-99, 99) as i8),
            x: quantity(&self.x),
            y: quantity(&self.y),
            z: quantity(&self.z),
        })
    }
}
