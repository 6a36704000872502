//! Prints a source file or a dump as octal `address:word` lines.

use std::io::Write;
use std::path::PathBuf;

use cordic35_microcode::{Format, export, load};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = PathBuf::from(std::env::args_os().nth(1).ok_or("give a file")?);
    let program = load(&path, None).unwrap_or_else(|error| {
        eprintln!("{error}");
        std::process::exit(1)
    });
    for warning in program.warnings() {
        eprintln!("warning: {warning}");
    }
    Ok(std::io::stdout().write_all(&export(program.image(), Format::Octal))?)
}
