//! The debugger's and the CORDIC lab's egui panels.
