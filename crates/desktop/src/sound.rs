//! Synthesised clicks, played on a thread of their own so that no device can hold up a key.

use std::f32::consts::TAU;
use std::num::NonZero;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use rodio::DeviceSinkBuilder;
use rodio::buffer::SamplesBuffer;

const SAMPLE_RATE: NonZero<u32> = NonZero::new(48_000).unwrap();
/// An open device mixes silence all the time, so it is closed after this much of it.
const LINGER: Duration = Duration::from_secs(8);
const RETRY_AFTER: Duration = Duration::from_secs(30);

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

    fn samples(self, volume: f32) -> Vec<f32> {
        let per_ms = SAMPLE_RATE.get() / 1000;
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

/// With no sound device it is silent.
#[derive(Default)]
pub(crate) struct Speaker(Option<Sender<Vec<f32>>>);

impl Speaker {
    /// `volume` runs from 0 to 1.
    pub(crate) fn play(&mut self, click: Click, volume: f32) {
        if volume > 0.0 {
            let player = self.0.get_or_insert_with(|| {
                let (sender, sounds) = channel();
                std::thread::spawn(move || play_all(&sounds));
                sender
            });
            // If the thread has gone, so has the sound; nothing else depends on it.
            let _ = player.send(click.samples(volume.min(1.0)));
        }
    }
}

fn play_all(sounds: &Receiver<Vec<f32>>) {
    let mut failed_at: Option<Instant> = None;
    while let Ok(first) = sounds.recv() {
        if failed_at.is_some_and(|then| then.elapsed() < RETRY_AFTER) {
            continue;
        }
        // Otherwise ALSA reports every missing card on the terminal.
        #[cfg(target_os = "linux")]
        let _complaints = alsa::Output::local_error_handler();
        let quiet =
            |device: DeviceSinkBuilder| device.with_error_callback(|_| {}).open_sink_or_fallback();
        let Ok(mut device) = DeviceSinkBuilder::from_default_device().and_then(quiet) else {
            failed_at = Some(Instant::now());
            continue;
        };
        device.log_on_drop(false);
        let later = std::iter::from_fn(|| sounds.recv_timeout(LINGER).ok());
        for samples in [first].into_iter().chain(later) {
            device.mixer().add(SamplesBuffer::new(
                NonZero::<u16>::MIN,
                SAMPLE_RATE,
                samples,
            ));
        }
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
