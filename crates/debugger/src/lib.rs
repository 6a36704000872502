//! A reversible microcode debugger that needs no window.
