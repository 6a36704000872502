//! Takes a [`Follower`] through the rows: to the first difference, or through all of them.

use std::rc::Rc;

use cordic35_calculator::Setup;
use cordic35_files::InputError;

use super::coverage::Coverage;
use super::follower::Follower;
use super::machine::Difference;
use crate::identify::Rows;
use crate::line::Line;

/// A recording, followed to its end or to the first difference on a line other than CARRY.
pub(crate) struct Run {
    pub(crate) coverage: Coverage,
    /// The first difference on CARRY. It does not end the run, since a later one tells more.
    pub(crate) on_carry: Option<Rc<Difference>>,
    pub(crate) on_other_line: Option<Difference>,
}

impl Run {
    pub(crate) fn through(mut rows: Rows<'_>, setup: &Setup) -> Result<Self, InputError> {
        let (mut follower, mut coverage) = (Follower::new(rows.words, setup), Coverage::default());
        let mut next = rows.next().transpose()?;
        while let Some(row) = next.filter(|_| follower.difference.is_none()) {
            next = rows.next().transpose()?;
            follower.step(&row, next.as_ref(), &rows)?;
            coverage.count(rows.words, &row, &follower);
        }
        (coverage.in_reset, coverage.cut_short) = (rows.in_reset, rows.cut_short);
        Ok(Self {
            coverage,
            on_carry: follower.carry_difference,
            on_other_line: follower.difference,
        })
    }

    pub(crate) fn first_difference(&self) -> Option<&Difference> {
        self.on_carry.as_deref().or(self.on_other_line.as_ref())
    }
}

/// A [`Difference`] in brief.
#[derive(Clone, Copy)]
pub(crate) struct Mismatch {
    pub(crate) word: u64,
    pub(crate) line: Line,
    pub(crate) bit_time: u32,
    /// The level in the capture.
    pub(crate) is_high: bool,
}

/// Every difference up to `last_word`. After each, all that was known is forgotten and the machine
/// is joined anew, so that one misread bit makes only one difference.
pub(crate) fn mismatches(
    mut rows: Rows<'_>,
    setup: &Setup,
    last_word: u64,
) -> Result<Vec<Mismatch>, InputError> {
    let (mut follower, mut found) = (Follower::new(rows.words, setup), Vec::new());
    let mut next = rows.next().transpose()?;
    while let Some(row) = next.filter(|row| row.word <= last_word) {
        next = rows.next().transpose()?;
        follower.step(&row, next.as_ref(), &rows)?;
        if let Some(difference) = follower
            .carry_difference
            .as_deref()
            .or(follower.difference.as_ref())
        {
            found.push(Mismatch {
                word: row.word,
                line: difference.line,
                bit_time: difference.bit_time,
                is_high: difference.is_high(),
            });
            follower.start_again();
        }
    }
    Ok(found)
}
