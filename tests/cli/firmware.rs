//! The bundled firmware against the algorithm library, which needs no dump.

use cordic35_algorithms::decimal::Function;
use cordic35_calculator::Setup;

use crate::arguments::{Bench, assert_none};

#[test]
fn the_firmware_computes_what_the_library_does() {
    let bench = Bench::new(Setup::bundled());
    for &function in Function::ALL {
        assert_none(&bench.differences_from_library(function));
    }
}
