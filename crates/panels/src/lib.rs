//! The debugger's and the CORDIC lab's egui panels.

mod drawing;
mod lab;

pub use lab::LabPanel;
