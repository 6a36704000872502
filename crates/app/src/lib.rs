//! The application: the face, the menus and the panels, and all that they save.
//!
//! A [`Desk`] is the whole program, drawn with egui. It reaches its surroundings only through a
//! [`Host`]. `cordic35-desktop` hosts it in a window, and `cordic35-web` in a page.
//!
//! Each module imports only from those in the rows below it:
//!
//! ```text
//! desk                          passes input, commands and time between the rest
//! view                          draws a frame, and collects the commands clicked in it
//! session   preferences         the machine and the settings, kept in step with their files
//! notices   link
//! command
//! guide   sheet   tour
//! machine   tape
//! store                         the stored formats
//! host  bindings  builtin  glossary  hands  keyboard  sound  speed
//! ```
//!
//! This crate is a part of the `cordic35` program, and its items may change with any release.

mod bindings;
mod builtin;
mod command;
mod desk;
mod glossary;
mod guide;
mod hands;
mod host;
mod keyboard;
mod link;
mod machine;
#[cfg(test)]
mod mock;
mod notices;
mod preferences;
mod session;
mod sheet;
mod sound;
mod speed;
mod store;
mod tape;
mod tour;
mod view;

pub use cordic35_panels::{LEGEND_FONT, install_style, install_style_with_signs};

pub use self::desk::Desk;
pub use self::host::{
    Clipboard, Clock, Host, Launch, MANUAL_ADDRESS, Picker, Question, Speaker, Storage, Venue,
};
pub use self::sound::SAMPLE_RATE;
pub use self::store::{Placement, Shape};
pub use self::view::FacePixels;
