//! Holds the `hp45` firmware against the later HP-45's ROM, on a million key sequences and on
//! 200,000 arguments of each function. `docs/hp45.md` describes the cases.
//!
//! ```text
//! cargo run --release -p cordic35-calculator --example hp45_campaign -- hp45-early.obj
//! ```
//!
//! Two more arguments set other counts. `--list N` prints N sequences as a table, for `cordic35 check`.

mod campaign;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use campaign::{Pair, cases, later_rom};

const USAGE: &str =
    "usage: hp45_campaign DUMP [SEQUENCES ARGUMENTS], or hp45_campaign --list SEQUENCES";

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let (dump, sequences, arguments) = match &arguments[..] {
        [flag, count] if flag == "--list" => {
            println!("keys");
            (0..count.parse()?).for_each(|seed| println!("{}", cases::sequence(seed).join(" ")));
            return Ok(ExitCode::SUCCESS);
        }
        [dump] => (dump, 1_000_000, 200_000),
        [dump, sequences, arguments] => (dump, sequences.parse()?, arguments.parse()?),
        _ => return Err(USAGE.into()),
    };
    let pair = Pair::new(later_rom(Path::new(dump))?)?;
    let mut differences = 0;
    let sequence_tally = std::iter::once_with(|| pair.sequences(sequences));
    let function_tallies = cases::functions().map(|keys| pair.arguments(&keys, arguments));
    for tally in sequence_tally.chain(function_tallies) {
        println!("{tally}");
        differences += tally.differences;
    }
    Ok(ExitCode::from(u8::from(differences > 0)))
}
