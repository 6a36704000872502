//! The picture and its controls, at several sizes.

use std::collections::HashSet;

use cordic35_calculator::Model;
use cordic35_face::{Control, Face, Pose};

#[test]
fn every_key_can_be_clicked_and_moves_when_pressed() {
    for (name, width, height) in [("hp35", 240, 440), ("hp45", 500, 300)] {
        let face = Face::new(&Model::builtin(name).unwrap(), width, height).unwrap();
        let picture = |pressed| {
            let mut rgba = vec![0; 4 * (width * height) as usize];
            face.draw(
                &Pose {
                    pressed,
                    ..Pose::default()
                },
                &mut rgba,
            );
            rgba
        };
        let resting = picture(None);
        let mut keys = HashSet::new();
        for pixel in (0..width * height).step_by(7) {
            if let Some(Control::Key(key)) =
                face.control_at((pixel % width) as f32, (pixel / width) as f32)
                && keys.insert(key)
            {
                assert!(
                    picture(Some(key)) != resting,
                    "{name} key {key} does not move"
                );
            }
        }
        assert_eq!(keys.len(), 35, "{name}");
    }
}
