//! A CSV file's column of times.

use crate::read::units::{scaled_decimal, scaled_time_of_day, split_unit};

/// Times with a unit are counted in picoseconds: this many digits after the second.
const TICK_DIGITS: i32 = 12;
/// The digits that are kept after the point of a number whose unit is unknown, and may be a second.
const UNNAMED_UNIT_DIGITS: i32 = 8;
const TICKS_A_DAY: i128 = 86_400 * 10_i128.pow(TICK_DIGITS as u32);

#[derive(Clone, Copy)]
pub(super) struct TimeColumn {
    pub(super) column: usize,
    /// `None` if the file does not say in what unit it counts.
    pub(super) seconds_per_tick: Option<f64>,
    /// A bare number is multiplied by 10 to this power to give ticks.
    scale: i32,
    /// The first row's time, in ticks.
    origin: i128,
    /// Whether it is a time of day, which begins again at midnight.
    wraps: bool,
}

/// Whether a cell is a number, a number with a unit of time, or an ISO 8601 time.
pub(super) fn is_time(cell: &str) -> bool {
    ticks(cell, 0).is_some()
}

fn ticks(cell: &str, scale: i32) -> Option<i128> {
    scaled_decimal(cell, scale)
        .or_else(|| {
            let (number, unit) = split_unit(cell)?;
            scaled_decimal(number, unit + TICK_DIGITS)
        })
        .or_else(|| scaled_time_of_day(cell, TICK_DIGITS))
}

impl TimeColumn {
    /// `cells` are its first few, and `unit` is the power of ten that its heading states. In a file
    /// that states its sample rate, whole numbers without a unit count samples.
    pub(super) fn new(column: usize, cells: &[&str], unit: Option<i32>, states_rate: bool) -> Self {
        let are_whole = cells.iter().all(|cell| cell.parse::<i64>().is_ok());
        let unit = unit.or((!are_whole).then_some(0));
        let scale = match unit {
            Some(unit) => unit + TICK_DIGITS,
            None if states_rate => 0,
            None => UNNAMED_UNIT_DIGITS,
        };
        let first = cells.first().copied().unwrap_or_default();
        Self {
            column,
            seconds_per_tick: unit.map(|_| 10_f64.powi(-TICK_DIGITS)),
            scale,
            origin: ticks(first, scale).unwrap_or_default(),
            wraps: first.contains(':'),
        }
    }

    /// For another column that counts in the same way, from the same moment.
    pub(super) const fn moved_to(self, column: usize) -> Self {
        Self { column, ..self }
    }

    /// The ticks since the first row. `None` if the cell is no time, or an earlier one.
    pub(super) fn read(&self, cell: &str) -> Option<u64> {
        let since = ticks(cell, self.scale)?.checked_sub(self.origin)?;
        let since = if self.wraps {
            since.rem_euclid(TICKS_A_DAY)
        } else {
            since
        };
        since.try_into().ok()
    }
}
