//! Labelled points at which registers hold the steps of an algorithm.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::path::Path;

use cordic35_algorithms::decimal::{self, Function};
use cordic35_algorithms::{Library, Operands};
use cordic35_calculator::{Firmware, Model, Setup, parse_script};
use cordic35_chipset::{KeyCode, Registers, State};
use cordic35_files::{InputError, from_versioned_ron, input_name, read_text};
use cordic35_microcode::{KnownRom, Symbols};
use serde::Deserialize;

use crate::point::{Formula, Parsed, Point};

/// For the original HP-35, at the [labels that we ship](Symbols::shipped).
const ORIGINAL_PROBES: &str = include_str!("../probes/hp35-original.ron");

/// The firmware whose mathematics and probe points serve this model. A dump for a model that has
/// no firmware is held against the HP-35's, whose routines the later models inherited.
fn firmware_of(model: &Model) -> Firmware {
    model.firmware().unwrap_or(Firmware::Hp35)
}

/// As [`firmware_of`] its model, but on an HP-35, microcode that is known to be of the early or the
/// late revision gets that revision's.
fn firmware_for(setup: &Setup) -> Firmware {
    let (of_model, image) = (firmware_of(setup.model()), setup.image());
    let of_image = match KnownRom::identify(image).map(|known| known.name) {
        Some("hp35-v2") => Some(Firmware::Hp35Early),
        Some("hp35-v4") => Some(Firmware::Hp35),
        _ => Firmware::identify(image),
    };
    let suits = |own: &Firmware| own.library().is_for_same_calculator(of_model.library());
    of_image.filter(suits).unwrap_or(of_model)
}

/// The mathematics that microcode on this model's keyboard is usually held against.
pub fn library_of(model: &Model) -> &'static Library {
    firmware_of(model).library()
}

/// The mathematics that this microcode is held against: [`library_of`] its model, except that the
/// early and the late HP-35's ROMs each get their own revision's.
pub fn library_for(setup: &Setup) -> &'static Library {
    firmware_for(setup).library()
}

/// The fields of a symbol file that are about probe points. [`Symbols`] reads the others.
#[derive(Deserialize)]
struct ProbeFile {
    radians: Option<Formula>,
    grads: Option<Formula>,
    probes: Option<Vec<Group>>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Group {
    keys: Vec<Parsed<Function>>,
    points: Vec<Point>,
}

/// Where and how to read the algorithms' steps from one program. The default has no points.
#[derive(Clone, Debug)]
pub struct Probes {
    library: &'static Library,
    /// A condition that is true while the machine is in radian mode.
    radians: Option<Formula>,
    /// The same for grads.
    grads: Option<Formula>,
    groups: Vec<Group>,
    /// Operands and results are read from C, so no steps are given for a model that has X elsewhere.
    pub(crate) x_is_in_c: bool,
}

impl Default for Probes {
    fn default() -> Self {
        Self {
            library: &decimal::LIBRARY,
            radians: None,
            grads: None,
            groups: Vec::new(),
            x_is_in_c: true,
        }
    }
}

impl Probes {
    /// The points that come with cordic35: by hash for an original HP-35, and otherwise those of
    /// the model's own firmware, wherever the program has their labels.
    pub fn of(setup: &Setup) -> Self {
        let firmware = firmware_for(setup);
        let probes = match KnownRom::identify(setup.image())
            .and_then(|known| Symbols::shipped(known.name))
        {
            Some(symbols) => Self::placed(firmware.library(), ORIGINAL_PROBES, &symbols),
            None => Self::own(firmware, setup.program().symbols()),
        };
        probes.on(setup.model())
    }

    /// The points that a symbol file lists. Without a file or a list, [`Probes::of`].
    pub fn open(setup: &Setup, symbol_file: Option<&Path>) -> Result<Self, InputError> {
        let (firmware, symbols) = (firmware_for(setup), setup.program().symbols());
        let listed = symbol_file.map(|path| Self::listed(path, firmware, symbols));
        let listed = listed.transpose()?.flatten();
        Ok(listed.map_or_else(|| Self::of(setup), |probes| probes.on(setup.model())))
    }

    /// The bundled firmware's points, for each algorithm of which `symbols` has every label.
    #[deprecated(note = "use `Probes::of`, which suits every model")]
    pub fn by_labels(symbols: &Symbols) -> Self {
        Self::own(Firmware::Hp35, symbols)
    }

    /// The points that a symbol file lists, or if it lists none, [`Probes::by_labels`].
    #[deprecated(note = "use `Probes::open`, which suits every model")]
    pub fn load(path: &Path, symbols: &Symbols) -> Result<Self, InputError> {
        let listed = Self::listed(path, Firmware::Hp35, symbols)?;
        Ok(listed.unwrap_or_else(|| Self::own(Firmware::Hp35, symbols)))
    }

    /// Whether there are points for `function`.
    pub fn cover(&self, function: Function) -> bool {
        self.points(function).next().is_some()
    }

    /// Whether they [cover](Probes::cover) any of the library's functions.
    pub fn cover_any(&self) -> bool {
        (self.library.functions()).any(|function| self.cover(function))
    }

    /// The mathematics that the steps are held against.
    pub fn library(&self) -> &'static Library {
        self.library
    }

    /// The latest function with points among the `keys` that were read, and its last key's index.
    pub fn latest_function(&self, model: &Model, keys: &[KeyCode]) -> Option<(usize, Function)> {
        let with_keys = |function| {
            let keys = parse_script(model, self.library.keys(function)?).ok()?;
            Some((function, keys))
        };
        let mut functions: Vec<_> = self.library.functions().filter_map(with_keys).collect();
        // So that `arc sin` is not taken for `sin`.
        functions.sort_by_key(|(_, keys)| Reverse(keys.len()));
        (0..keys.len()).rev().find_map(|last| {
            let (function, _) = (functions.iter()).find(|(_, own)| keys[..=last].ends_with(own))?;
            self.cover(*function).then_some((last, *function))
        })
    }

    /// The operands, in the unit of angles that the machine is set to.
    pub(crate) fn in_its_unit(&self, operands: Operands, state: &State) -> Operands {
        let holds = |test: &Option<Formula>| test.as_ref().is_some_and(|test| test.0.holds(state));
        operands
            .in_radians(holds(&self.radians))
            .in_grads(holds(&self.grads))
    }

    pub(crate) fn points(&self, function: Function) -> impl Iterator<Item = &Point> {
        let serves = move |group: &&Group| group.keys.iter().any(|key| key.0 == function);
        (self.groups.iter().filter(serves)).flat_map(|group| &group.points)
    }

    fn on(self, model: &Model) -> Self {
        let x_is_in_c = Registers::NAMES[model.x_register()].eq_ignore_ascii_case("c");
        Self { x_is_in_c, ..self }
    }

    fn own(firmware: Firmware, symbols: &Symbols) -> Self {
        Self::placed(firmware.library(), firmware.probes(), symbols)
    }

    /// Those groups of an embedded file that have all their labels.
    fn placed(library: &'static Library, embedded: &str, symbols: &Symbols) -> Self {
        let file = ProbeFile::embedded(embedded);
        let groups = file.probes.into_iter().flatten();
        Self {
            library,
            radians: file.radians,
            grads: file.grads,
            groups: groups.flat_map(|group| group.place(symbols)).collect(),
            ..Self::default()
        }
    }

    /// The points that a symbol file lists; `None` if it has no such list.
    fn listed(
        path: &Path,
        firmware: Firmware,
        symbols: &Symbols,
    ) -> Result<Option<Self>, InputError> {
        let name = input_name(path);
        let text = read_text(path, Symbols::FILE_LIMIT)?;
        let file: ProbeFile = from_versioned_ron(&name, &text, Symbols::VERSION)?;
        let Some(groups) = file.probes else {
            return Ok(None);
        };
        let fault = |word: &str, cause: String| {
            InputError::new(&name, cause).at_last(&text, &format!("{word:?}"))
        };
        // Our own firmware has a point for every row, so its file gives the rows' names.
        let own = ProbeFile::embedded(firmware.probes());
        let own_points = own.probes.iter().flatten().flat_map(|group| &group.points);
        let rows: BTreeSet<_> = own_points
            .filter_map(|point| point.row.as_deref())
            .collect();
        for point in groups.iter().flat_map(|group| &group.points) {
            if point.row.is_some() == point.stage.is_some() {
                let cause = format!("the probe at {:?} needs one of `row` and `stage`", point.at);
                return Err(fault(&point.at, cause));
            }
            let mut named = point.row.iter().chain(&point.follows);
            if let Some(id) = named.find(|id| !rows.contains(id.as_str())) {
                let known = Vec::from_iter(rows).join(", ");
                return Err(fault(
                    id,
                    format!("no row is called {id:?}; there are {known}"),
                ));
            }
        }
        let unknown = |label: String| {
            fault(
                &label,
                format!("a probe is at {label:?}, which is not a label"),
            )
        };
        let placed = groups.into_iter().map(|group| group.place(symbols));
        Ok(Some(Self {
            library: firmware.library(),
            radians: file.radians.or(own.radians),
            grads: file.grads.or(own.grads),
            groups: placed.collect::<Result<_, _>>().map_err(unknown)?,
            ..Self::default()
        }))
    }
}

impl ProbeFile {
    fn embedded(text: &str) -> Self {
        from_versioned_ron("probes.ron", text, Symbols::VERSION).expect("our own probes are valid")
    }
}

impl Group {
    /// Looks up each point's address. The error is the first label that is missing.
    fn place(mut self, symbols: &Symbols) -> Result<Self, String> {
        for point in &mut self.points {
            point.address = symbols.address(&point.at).ok_or_else(|| point.at.clone())?;
        }
        Ok(self)
    }
}
