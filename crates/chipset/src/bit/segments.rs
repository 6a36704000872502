//! The arithmetic chip's display decoder, which turns A and B into pulses on DA to DE.

use crate::Segments;
use crate::display::LINE_SEGMENTS;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct SegmentEncoder {
    /// The segments of the digit that is being sent.
    pub(super) glyph: Segments,
    /// The digits of A and B that are passing.
    digit: u8,
    mask: u8,
    pub(super) outputs: [bool; 5],
}

impl SegmentEncoder {
    /// In the first bit time of a digit: notes the digits that are about to leave A and B.
    #[inline(always)]
    pub(super) const fn begin_digit(&mut self, digit: u8, mask: u8) {
        (self.digit, self.mask) = (digit, mask);
    }

    /// `phase` is the bit time within the digit, 0 to 3. A digit's segments are sent while the
    /// next digit passes. Its decimal point is sent before them, in the digit's own last bit time.
    #[inline(always)]
    pub(super) fn clock(&mut self, phase: u8, enabled: bool, is_sign: bool) {
        self.outputs = [false; 5];
        if self.glyph != Segments::default() {
            self.outputs =
                LINE_SEGMENTS[usize::from(phase)].map(|bit| self.glyph.bits() & bit != 0);
        }
        if phase == 3 {
            self.glyph = Segments::default();
            if enabled {
                let point = self.mask & 2 != 0;
                (self.outputs[1], self.outputs[4]) = (point, point);
                self.glyph = Segments::decode(self.digit, self.mask, is_sign);
            }
        }
    }
}
