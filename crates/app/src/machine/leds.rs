//! The LED display as a person sees it, worked out from the chips' display lines.

use cordic35_chipset::{DisplayDriver, Lines, Readout};
use cordic35_face::{Exposure, Glow};

/// After unwatched time, the driver needs so many scans to fall into step.
const SCANS_TO_SETTLE: u32 = 2;

#[derive(Default)]
pub(super) struct Leds {
    /// The last picture that stood on the display.
    pub(super) shown: Readout,
    driver: DisplayDriver,
    unsettled_scans: u32,
    last_scan: Readout,
    exposure: Exposure,
}

impl Leds {
    /// Notes that some bit times were run without [`Leds::watch`], so the next scans are wrong.
    pub(super) fn lose_step(&mut self) {
        self.unsettled_scans = SCANS_TO_SETTLE;
    }

    /// Takes the lines of one bit time.
    pub(super) fn watch(&mut self, lines: Lines) {
        let Some(scan) = self.driver.clock(lines) else {
            return;
        };
        if let Some(fewer) = self.unsettled_scans.checked_sub(1) {
            self.unsettled_scans = fewer;
            return;
        }
        self.exposure.add(&scan);
        // The scans at either end of a lit spell are partial.
        if std::mem::replace(&mut self.last_scan, scan) == scan && scan != Readout::default() {
            self.shown = scan;
        }
    }

    /// Counts a scan that was read from the registers, for when the clock is stopped.
    pub(super) fn add_whole_scan(&mut self, scan: Readout) {
        self.shown = scan;
        self.exposure.add(&scan);
    }

    /// The brightness over the scans since this was last asked; `None` if there were none.
    pub(super) fn take_glow(&mut self) -> Option<Glow> {
        std::mem::take(&mut self.exposure).glow()
    }
}
