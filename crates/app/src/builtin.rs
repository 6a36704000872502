//! Which files a built-in model is opened from.

use cordic35_calculator::{MachineFiles, Model};

/// The model that is meant where files or a link name none.
pub(crate) const DEFAULT_MODEL: &str = "hp35";

/// The model of this name with its bundled firmware, if it has one.
pub(crate) fn files_of_model(name: &str) -> MachineFiles {
    let mut files = MachineFiles::default();
    files.model = (name != DEFAULT_MODEL).then(|| name.into());
    files
}

/// Whether choosing this model means the user's dump of it, if they have opened one. The HP-45's
/// dump has the timer, and states from before there was a firmware belong to it.
pub(crate) fn prefers_dump(model: &Model) -> bool {
    model.firmware().is_none() || model.name() == "HP-45"
}
