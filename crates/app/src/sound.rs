//! Synthesised clicks.

use std::f32::consts::TAU;

/// Samples a second in what a [`Speaker`](crate::Speaker) is given.
pub const SAMPLE_RATE: u32 = 48_000;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Click {
    KeyDown,
    KeyUp,
    Switch,
}

impl Click {
    /// Each resonance of the plastic: delay in ms, pitch in Hz, decay in ms, and strength.
    fn resonances(self) -> &'static [[f32; 4]] {
        match self {
            Self::KeyDown => &[
                [0.0, 3400.0, 1.2, 0.35],
                [0.0, 1250.0, 3.5, 0.3],
                [2.0, 310.0, 7.0, 0.3],
            ],
            Self::KeyUp => &[[0.0, 4100.0, 0.9, 0.15], [0.0, 1600.0, 2.2, 0.12]],
            Self::Switch => &[
                [0.0, 2300.0, 2.0, 0.15],
                [22.0, 1800.0, 2.5, 0.45],
                [22.0, 520.0, 6.0, 0.4],
            ],
        }
    }

    /// `volume` runs from 0 to 1.
    pub(crate) fn samples(self, volume: f32) -> Vec<f32> {
        let per_ms = SAMPLE_RATE / 1000;
        let level = |ms: f32| {
            let ring = |&[delay, pitch, decay, strength]: &[f32; 4]| {
                let age = (ms - delay).max(0.0);
                strength * (TAU * pitch * age / 1000.0).sin() * (-age / decay).exp()
            };
            // The ear hears the square as the more even scale.
            volume * volume * self.resonances().iter().map(ring).sum::<f32>()
        };
        (0..70 * per_ms)
            .map(|sample| level(sample as f32 / per_ms as f32))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::Click;

    #[test]
    fn a_click_is_audible_does_not_clip_and_dies_away() {
        for click in [Click::KeyDown, Click::KeyUp, Click::Switch] {
            let peak = |samples: &[f32]| {
                samples
                    .iter()
                    .fold(0f32, |peak, sample| peak.max(sample.abs()))
            };
            let (loud, soft) = (click.samples(1.0), click.samples(0.5));
            assert!(
                (0.1..1.0).contains(&peak(&loud)) && peak(&soft) < peak(&loud) / 2.0,
                "{click:?}"
            );
            assert!(peak(&loud[loud.len() - 48..]) < 0.001, "{click:?}");
        }
    }
}
