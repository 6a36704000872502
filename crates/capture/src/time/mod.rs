//! Step 2: finds the bit times and words in a stream of changes.
//!
//! A short first pass, the [`Survey`], finds the *marker*, which is SYNC or START, and any clock.
//! Each pulse of the marker is a *mark*. The second pass, [`cut`], follows the marks through the
//! file and reads every channel in each bit time. It gives a [`Frame`] for each word.

mod exactness;
mod eye;
mod framer;
mod rhythm;
mod sample_step;
mod spool;
mod survey;
mod timing;
mod track;
mod unframed;

pub(crate) use self::framer::{Framed, cut};
pub(crate) use self::spool::{Frame, Frames};
pub(crate) use self::survey::Survey;
pub(crate) use self::timing::Timing;
pub(crate) use self::unframed::Unframed;
