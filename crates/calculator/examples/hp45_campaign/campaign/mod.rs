//! The `hp45` firmware beside the original. The tests in `tests/reference` run a short campaign.

pub(crate) mod cases;
mod later_rom;
mod pair;

pub(crate) use later_rom::later_rom;
pub(crate) use pair::Pair;
