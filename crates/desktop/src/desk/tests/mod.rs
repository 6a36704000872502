//! The desk as a user meets it, with a folder of its own and a clock that the test moves.

mod interface;
mod persistence;

use std::path::Path;
use std::time::Duration;

use cordic35_calculator::MachineFiles;

use super::Desk;
use crate::machine::Speed;
use crate::store::Store;

fn start(folder: &Path, machine: Option<MachineFiles>) -> Desk {
    let mut desk = Desk::new(Store::within(folder), machine).unwrap();
    desk.wait(0.6);
    desk
}

impl Desk {
    fn wait(&mut self, seconds: f64) {
        for _ in 0..(seconds * 10.0) as u32 {
            self.tick(self.machine.reached + Duration::from_millis(100));
        }
    }

    /// Pastes, and waits until the keys are done and saved.
    fn key_in(&mut self, script: &str) {
        assert_eq!(self.settings.speed, Speed::Real);
        self.paste(script);
        while self.machine.is_busy() {
            self.wait(0.1);
        }
        self.wait(0.6);
    }

    #[track_caller]
    fn assert_says(&self, expected: &str) {
        let said: Vec<_> = self.notices.texts().collect();
        assert!(said.iter().any(|text| text.contains(expected)), "{said:?}");
    }
}
