//! What reports call the chips, and which of them drive each line.

use crate::line::Line;

pub(crate) const ARITHMETIC: &str = "the arithmetic and register chip (A&R)";
pub(crate) const CONTROL: &str = "the control and timing chip (C&T)";
pub(crate) const STORAGE: &str = "the data storage chip";
pub(crate) const ANY_ROM: &str = "a ROM";

/// Everything that can hold a line at one level. A recording cannot tell these apart.
pub(crate) const fn causes_of_a_dead(line: Line) -> &'static str {
    match line {
        Line::Sync | Line::Ia => "a probe, a track or C&T",
        Line::Is => "a probe, a track or a ROM",
        Line::Ws => "a probe, a track, C&T or a ROM",
        _ => "a probe, a track or A&R",
    }
}

/// `is dead` for a line that stays low, and `is stuck high` for one that stays high.
pub(crate) const fn dead_or_stuck(high: bool) -> &'static str {
    if high { "is stuck high" } else { "is dead" }
}
