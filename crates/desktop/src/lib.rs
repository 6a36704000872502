//! The calculator's window.
