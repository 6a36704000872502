//! Writes the program's icon to standard output as PNG: `icon SIZE`.

use std::io::Write;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let size = std::env::args()
        .nth(1)
        .ok_or("give a size in pixels")?
        .parse()?;
    let png = cordic35_face::icon_png(size).ok_or("no icon has that size")?;
    Ok(std::io::stdout().write_all(&png)?)
}
