//! Sums, products, quotients and roots, set out as on paper.

mod paper;
mod product;
mod quotient;
mod root;
mod staircase;
mod sum;

pub(super) use self::product::product;
pub(super) use self::quotient::quotient;
pub(super) use self::root::root;
pub(super) use self::sum::sum;
