//! What the views are given to draw a frame from.

use crate::command::Command;
use crate::guide::Guide;
use crate::host::Venue;
use crate::preferences::Preferences;
use crate::session::Session;

/// The application's state for one frame.
pub(crate) struct Scene<'a> {
    pub(crate) session: &'a mut Session,
    pub(crate) preferences: &'a Preferences,
    pub(crate) venue: &'a Venue,
    pub(crate) guide: &'a Guide,
    /// Whether the system asks for less motion. Pictures should then jump, and not glide.
    pub(crate) reduced_motion: bool,
    /// Views add what the user asks for here, and the desk does it after the frame.
    pub(crate) commands: Vec<Command>,
}
