//! The debugger's and the CORDIC lab's egui panels.

mod algorithm;
mod drawing;
mod lab;

pub use algorithm::{AlgorithmPanel, Calculation, CalculationKind, ComparedStep};
pub use lab::LabPanel;
