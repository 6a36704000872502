//! The models that come with the program.

use std::sync::OnceLock;

use cordic35_files::from_ron;

use super::Model;

/// In the order in which menus list them.
const FILES: &[(&str, &str)] = &[
    ("hp35", include_from_top!("assets/models/hp35.ron")),
    (
        "hp35-early",
        include_from_top!("assets/models/hp35-early.ron"),
    ),
    ("plus", include_from_top!("assets/models/plus.ron")),
    ("hp45", include_from_top!("assets/models/hp45.ron")),
    ("hp55", include_from_top!("assets/models/hp55.ron")),
    ("hp65", include_from_top!("assets/models/hp65.ron")),
    ("hp70", include_from_top!("assets/models/hp70.ron")),
    ("hp80", include_from_top!("assets/models/hp80.ron")),
];

/// Each is parsed once. A test checks them for faults, so that every run need not.
fn parsed(index: usize) -> Model {
    static PARSED: [OnceLock<Model>; FILES.len()] = [const { OnceLock::new() }; FILES.len()];
    let (name, text) = FILES[index];
    let parse = || Model::unchecked(from_ron(name, text).expect("the built-in models are valid"));
    PARSED[index].get_or_init(parse).clone()
}

impl Model {
    /// The HP-35.
    pub fn hp35() -> Self {
        parsed(0)
    }

    /// One of [`Model::builtins`] by its name, in any case and with or without a hyphen.
    pub fn builtin(name: &str) -> Option<Self> {
        let wanted = Self::builtin_name(name)?;
        (Self::builtin_names().position(|name| name == wanted)).map(parsed)
    }

    /// The one of [`Model::builtin_names`] that `name` spells, in any case and with any hyphens.
    pub fn builtin_name(name: &str) -> Option<&'static str> {
        let plain = |name: &str| name.to_lowercase().replace(['-', ' '], "");
        let wanted = plain(name);
        Self::builtin_names().find(|name| plain(name) == wanted)
    }

    /// The names of [`Model::builtins`], without the cost of reading their files.
    pub fn builtin_names() -> impl Iterator<Item = &'static str> {
        FILES.iter().map(|&(name, _)| name)
    }

    /// Every built-in model with its short name, such as `hp55`. The HP-35 is first.
    pub fn builtins() -> impl Iterator<Item = (&'static str, Self)> {
        (0..FILES.len()).map(|index| (FILES[index].0, parsed(index)))
    }
}
