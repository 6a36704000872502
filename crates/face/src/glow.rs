//! How bright each segment looks: the share of display scans in which it was lit.

use cordic35_chipset::Readout;

/// The brightness, 0 to 255, of segments a to g and the point at each of the 15 positions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Glow(pub(crate) [[u8; 8]; 15]);

/// Adds up scans, as an eye does.
#[derive(Clone, Debug, Default)]
pub struct Exposure {
    lit: [[u64; 8]; 15],
    scans: u64,
}

impl Exposure {
    /// Counts one scan.
    pub fn add(&mut self, scan: &Readout) {
        self.scans += 1;
        for (counts, segments) in self.lit.iter_mut().zip(scan.positions()) {
            for (segment, count) in counts.iter_mut().enumerate() {
                *count += u64::from(segments.bits() >> segment & 1);
            }
        }
    }

    /// `None` if no scan has been counted.
    pub fn glow(&self) -> Option<Glow> {
        (self.scans > 0).then(|| {
            Glow(
                self.lit
                    .map(|counts| counts.map(|lit| (255 * lit / self.scans) as u8)),
            )
        })
    }
}
