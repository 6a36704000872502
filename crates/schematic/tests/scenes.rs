//! The guided scenes tell the truth, and the manual's picture is the program's.

use std::path::Path;

use cordic35_calculator::Setup;
use cordic35_chipset::{Instruction, Latches, RomImage, Word};
use cordic35_debugger::Debugger;
use cordic35_microcode::Program;
use cordic35_schematic::{GuidedScene, Sight, Tour, TourStop, draw_board};

fn begin(scene: GuidedScene) -> (Debugger, Tour) {
    let mut debugger = Debugger::new(Setup::bundled());
    let tour = Tour::begin(scene, &mut debugger).unwrap();
    (debugger, tour)
}

fn latches_at_each_stop(scene: GuidedScene) -> Vec<Latches> {
    let (mut debugger, tour) = begin(scene);
    assert!(tour.stops.is_sorted_by(|one, next| one.time < next.time));
    let visit = |stop: &TourStop| {
        debugger.seek(stop.time);
        debugger.now().calculator().engine().latches()
    };
    tour.stops.iter().map(visit).collect()
}

#[test]
fn seven_and_five_are_added_as_the_scene_says() {
    let stops = latches_at_each_stop(GuidedScene::Carry);
    let columns: Vec<_> = (stops[1..6]
        .iter()
        .map(|stop| stop.arithmetic.adder.unwrap()))
    .map(|bit| [bit.x, bit.y, bit.carry_in, bit.sum, bit.carry_out].map(u8::from))
    .collect();
    let told = [
        [1, 1, 0, 0, 1],
        [1, 0, 1, 0, 1],
        [1, 1, 1, 1, 1],
        [0, 0, 1, 1, 1],
        [0, 0, 1, 1, 0],
    ];
    assert_eq!(columns, told);
    assert_eq!(stops[4].arithmetic.adder.unwrap().digit, Some(2));
    let registers = stops[6].arithmetic.registers;
    assert_eq!(registers.a.to_string(), "12000000000000");
    assert_eq!(registers.b.to_string(), "05000000000000");
}

#[test]
fn the_instruction_is_fetched_as_the_scene_says() {
    let stops = latches_at_each_stop(GuidedScene::Fetch);
    assert_eq!(stops[0].control.next_offset, stops[3].roms.incoming_address);
    assert!(stops[4].lines.sync && stops[5].arithmetic.adder.is_some() && !stops[6].lines.sync);
    assert_eq!(stops[4].roms.outgoing_word, stops[6].control.word);
    let (debugger, tour) = begin(GuidedScene::Fetch);
    assert!(tour.stops[6].text.contains("“go to normalise”"));
    assert_eq!(debugger.now().time(), tour.stops[0].time);
}

#[test]
fn the_key_reaches_the_display_as_the_scene_says() {
    let stops = latches_at_each_stop(GuidedScene::Key);
    assert!(!stops[0].control.key_seen && stops[2].control.key_seen);
    assert_eq!((stops[3].bit_time, stops[3].control.status & 1), (36, 1));
    assert_eq!(stops[4].control.instruction, Instruction::KeyJump);
    assert_eq!(
        stops[4].control.outgoing_address,
        stops[2].control.key_buffer
    );
    let registers = stops[5].arithmetic.registers;
    assert_eq!(
        [
            registers.a.digit(12),
            registers.b.digit(12),
            registers.b.digit(11)
        ],
        [7, 2, 9]
    );
    assert_eq!(stops[6].arithmetic.glyph.bits(), 0b111);
}

#[test]
fn a_scene_is_refused_on_microcode_that_does_not_do_what_it_tells_of() {
    let program = Program::from(RomImage::new(vec![Word::NO_OPERATION]).unwrap());
    let mut debugger = Debugger::new(Setup::new(Some(program), None).unwrap());
    assert!(Tour::begin(GuidedScene::Carry, &mut debugger).is_none());
}

#[test]
fn the_manuals_picture_is_the_drawing_of_the_decimal_carry() {
    let (mut debugger, tour) = begin(GuidedScene::Carry);
    debugger.seek(tour.stops[4].time);
    let sight = Sight::of_moment(&debugger);
    assert!(
        sight
            .caption()
            .contains("The bits 1100 are corrected to the digit 2, carry 1.")
    );
    let (svg, path) = (
        draw_board(&sight).to_svg(),
        Path::new("../../docs/images/chips.svg"),
    );
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        std::fs::write(path, &svg).unwrap();
    }
    let kept = std::fs::read_to_string(path).unwrap().replace('\r', "");
    assert!(
        kept == svg,
        "the picture has changed; UPDATE_SNAPSHOTS=1 accepts the new one"
    );
}
