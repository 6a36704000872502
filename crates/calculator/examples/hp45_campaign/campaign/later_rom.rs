//! The later HP-45's ROM, which differs from the early one in a single word.

use std::collections::BTreeSet;
use std::error::Error;
use std::path::Path;

use cordic35_calculator::{MachineFiles, Script, Setup};
use cordic35_chipset::{Engine, RomImage, Word};
use cordic35_microcode::KnownRom;

/// The later ROM, from a dump of either. The word is searched for until the later ROM's hash fits.
pub(crate) fn later_rom(dump: &Path) -> Result<RomImage, Box<dyn Error>> {
    let setup = MachineFiles::of_rom(dump.to_owned()).load()?;
    let is_later =
        |image: &RomImage| KnownRom::identify(image).is_some_and(|rom| rom.name == "hp45-later");
    if is_later(setup.image()) {
        return Ok(setup.image().clone());
    }
    // The word changes STO − and STO ÷ alone, so it is one that the other storage keys do not run.
    let others = addresses_run(&setup, "1 sto 1 rcl - 1")?;
    for &address in addresses_run(&setup, "1 sto - 1")?.difference(&others) {
        for word in Word::all() {
            let mut words = setup.image().words().to_vec();
            words[address] = word;
            let image = RomImage::new(words)?;
            if is_later(&image) {
                return Ok(image);
            }
        }
    }
    Err(format!("{} is not the early HP-45's ROM", dump.display()).into())
}

fn addresses_run(setup: &Setup, keys: &str) -> Result<BTreeSet<usize>, Box<dyn Error>> {
    /// Far more than these keys take.
    const WORDS: usize = 10_000;
    let mut calculator = setup.word_calculator();
    calculator.queue(&Script::parse(setup.model(), keys)?);
    let fetch = |_| {
        let before = calculator.engine().state();
        calculator.step_word();
        calculator.engine().state().fetched_from(&before).linear()
    };
    let addresses = (0..WORDS).map(fetch);
    Ok(addresses
        .filter(|&address| address < setup.image().words().len())
        .collect())
}
