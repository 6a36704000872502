//! Builds an HP-35, presses keys and reads the display: `press_keys [KEY]...`.

use cordic35_calculator::{Setup, parse_script};
use cordic35_chipset::Engine;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let script = if words.is_empty() {
        "30 sin".to_owned()
    } else {
        words.join(" ")
    };

    let setup = Setup::bundled();
    // The serial chips. `word_calculator` gives the same results without the lines, far faster.
    let mut calculator = setup.bit_calculator();
    for key in parse_script(setup.model(), &script)? {
        let outcome = calculator.run_keys(&[key])?;
        println!(
            "{:6} {}",
            setup.model().key_name(key),
            outcome.readout.text()
        );
    }
    println!(
        "X is {} after {} word times",
        calculator.engine().state().registers.c,
        calculator.engine().words()
    );
    Ok(())
}
