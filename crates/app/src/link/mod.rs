//! Links: calculations that can be shared as text.

mod alike;
mod fragment;
mod make;
mod start;

pub(crate) use self::fragment::Link;
pub(crate) use self::start::Start;
