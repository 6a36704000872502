//! Writes a stop of a guided scene as SVG: `cargo run --example svg -- carry 5 > carry.svg`.

use cordic35_calculator::Setup;
use cordic35_debugger::Debugger;
use cordic35_schematic::{GuidedScene, Sight, Tour, draw_board};

fn main() -> Result<(), &'static str> {
    let usage = "give a scene (carry, fetch or key) and the number of one of its stops";
    let mut arguments = std::env::args().skip(1);
    let scene = arguments
        .next()
        .and_then(|name| GuidedScene::named(&name))
        .ok_or(usage)?;
    let number: usize = arguments
        .next()
        .and_then(|text| text.parse().ok())
        .ok_or(usage)?;
    let mut debugger = Debugger::new(Setup::bundled());
    let tour = Tour::begin(scene, &mut debugger).ok_or("the firmware does not suit the scene")?;
    debugger.seek(tour.stops.get(number.wrapping_sub(1)).ok_or(usage)?.time);
    print!("{}", draw_board(&Sight::of_moment(&debugger)).to_svg());
    Ok(())
}
