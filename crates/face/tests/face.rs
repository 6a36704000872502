//! The picture and its controls, on every model.

use std::collections::HashSet;

use cordic35_calculator::{Model, Script, Setup};
use cordic35_face::{Control, Exposure, Face, Form, Glow, Pose};

/// The smallest window, and one that leaves a margin on each side.
const SIZES: [(u32, u32); 2] = [(240, 440), (500, 300)];

fn picture(face: &Face, (width, height): (u32, u32), pose: &Pose, mode: usize) -> Vec<u8> {
    let mut rgba = vec![0; 4 * (width * height) as usize];
    face.draw_in_mode(pose, mode, &mut rgba);
    rgba
}

#[test]
fn every_control_takes_the_clicks_on_its_own_area() {
    for (name, model) in Model::builtins() {
        for (width, height) in SIZES {
            let face = Face::new(&model, width, height).unwrap();
            let slots = usize::from(model.board().program_store);
            let controls = model.keys().count() + model.switch().len() + 1 + slots;
            assert_eq!(face.controls().count(), controls, "{name}");
            for (control, [left, top, width, height]) in face.controls() {
                for (across, down) in [(0.02, 0.02), (0.98, 0.02), (0.02, 0.98), (0.98, 0.98)] {
                    let found = face.control_at(left + across * width, top + down * height);
                    assert_eq!(found, Some(control), "{name}");
                }
            }
        }
    }
}

#[test]
fn every_control_moves_when_it_is_worked() {
    let size = SIZES[0];
    for (name, model) in Model::builtins() {
        let face = Face::new(&model, size.0, size.1).unwrap();
        let mut pictures = HashSet::from([picture(&face, size, &Pose::default(), 0)]);
        for (control, _) in face.controls() {
            let (mut pose, mut mode) = (Pose::default(), 0);
            match control {
                Control::Key(key) => pose.pressed = Some(key),
                Control::Mode(0) => continue,
                Control::Mode(position) => mode = position,
                Control::CardSlot => continue,
                _ => pose.switched_on = true,
            }
            let is_new = pictures.insert(picture(&face, size, &pose, mode));
            assert!(is_new, "{name}: {control:?} does not move");
        }
    }
}

#[test]
fn redrawing_the_display_alone_gives_the_whole_picture_and_names_every_changed_row() {
    let setup = Setup::bundled();
    let poses = ["8888888888 chs eex 88 chs", "1"].map(|script| {
        let mut calculator = setup.word_calculator();
        calculator.queue(&Script::parse(setup.model(), script).unwrap());
        let mut exposure = Exposure::default();
        exposure.add(&calculator.run_keys(&[]).unwrap().readout);
        Pose {
            glow: exposure.glow().unwrap(),
            ..Pose::default()
        }
    });
    for form in [Form::Upright, Form::Wide] {
        for size in [SIZES[0], SIZES[1], (97, 61), (701, 1303)] {
            let face = Face::in_form(setup.model(), form, size.0, size.1).unwrap();
            let [before, after] = poses.each_ref().map(|pose| picture(&face, size, pose, 0));
            let mut redrawn = before.clone();
            let rows = face.redraw_display(&poses[1].glow, &mut redrawn);
            assert!(before != after && redrawn == after, "{size:?}");
            let [start, end] = [rows.start, rows.end].map(|row| 4 * size.0 as usize * row);
            assert!(before[..start] == after[..start] && before[end..] == after[end..]);
        }
    }
}

#[test]
fn a_card_shows_only_on_a_model_with_a_slot() {
    let size = SIZES[0];
    for (name, model) in Model::builtins() {
        let face = Face::new(&model, size.0, size.1).unwrap();
        let empty = picture(&face, size, &Pose::default(), 0);
        let mut with_card = empty.clone();
        face.draw_card(&cordic35_face::CardLabel::default(), &mut with_card);
        assert_eq!(with_card != empty, name == "hp65", "{name}");
    }
}

#[test]
fn a_pose_alone_shows_the_mode_switch_where_it_starts() {
    let size = SIZES[0];
    let face = Face::new(&Model::builtin("hp55").unwrap(), size.0, size.1).unwrap();
    // Released programs name every field, so a new one would break them.
    let pose = Pose {
        switched_on: true,
        pressed: None,
        glow: Glow::default(),
    };
    let mut rgba = picture(&face, size, &pose, 0);
    face.draw(&pose, &mut rgba);
    assert!(rgba == picture(&face, size, &pose, 2));
}

#[test]
fn a_users_model_is_drawn_whatever_its_rows_and_legends() {
    let key = |index: usize, legend: &str| {
        let code = [0o02, 0o03, 0o04, 0o06][index];
        format!(
            "(code: {code}, names: [\"k{index}\"], cap: \"a\", legend: {legend:?}, \
             shifted: {legend:?}, wide: {}),",
            index == 1
        )
    };
    for legend in ["", "^", "√", "\u{304}", " ", "漢", &"W".repeat(300)] {
        let row: String = (1..4).map(|index| key(index, legend)).collect();
        let text = format!(
            "Model(version: 1, name: {legend:?}, roms: 3, data_registers: 0, clock_hz: 200000, \
             case: (50, 50, 50), shifted_legend: (200, 160, 60), \
             caps: {{\"a\": (face: (9, 9, 9), legend: (240, 240, 240))}}, \
             rows: [[{}], [], [{row}]])",
            key(0, legend)
        );
        let model = Model::from_ron("m", &text).unwrap();
        for size in [(1, 1), SIZES[0]] {
            let face = Face::new(&model, size.0, size.1).unwrap();
            let pixels = picture(&face, size, &Pose::default(), 0);
            assert!(pixels.chunks(4).all(|pixel| pixel[3] == 255), "{legend}");
        }
    }
}
