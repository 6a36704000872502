//! Step 4: runs our chips beside a recording, and finds the words in which the two differ.

mod candidates;
mod coverage;
mod fetches;
mod follower;
mod machine;
mod prediction;
mod run;
mod sightings;
mod unknowns;

pub(crate) use self::coverage::Coverage;
pub(crate) use self::fetches::{Fetch, Fetches};
pub(crate) use self::follower::Follower;
pub(crate) use self::machine::{Difference, Executed, Step};
pub(crate) use self::run::{Mismatch, Run, mismatches};
pub(crate) use self::sightings::{Sightings, known_fit};
