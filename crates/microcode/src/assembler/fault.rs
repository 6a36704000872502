//! Faults in a line of source.

/// What is wrong, and at which column of its line.
pub(super) struct Fault {
    pub(super) column: usize,
    pub(super) cause: String,
}

impl Fault {
    pub(super) fn new(column: usize, cause: impl Into<String>) -> Self {
        Self {
            column,
            cause: cause.into(),
        }
    }
}

/// The end of a message that suggests the nearest of `candidates`; empty if none is near.
pub(super) fn suggestion(
    wrong: &str,
    candidates: impl Iterator<Item = impl AsRef<str> + Ord>,
) -> String {
    let near = wrong.len().div_ceil(3).min(4);
    candidates
        .filter(|candidate| {
            wrong.len() <= 64 && candidate.as_ref().len().abs_diff(wrong.len()) <= near
        })
        .map(|candidate| (strsim::osa_distance(wrong, candidate.as_ref()), candidate))
        .min()
        .filter(|(distance, _)| *distance <= near)
        .map_or_else(String::new, |(_, nearest)| {
            format!("; did you mean `{}`?", nearest.as_ref())
        })
}
