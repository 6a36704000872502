//! The sound card, on a thread of its own so that no device can hold up a key.

use std::num::NonZero;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, SyncSender, channel, sync_channel};
use std::time::{Duration, Instant};

use rodio::DeviceSinkBuilder;
use rodio::buffer::SamplesBuffer;
use rodio::cpal::ErrorKind;

use cordic35_app::{SAMPLE_RATE, Speaker};

/// An open device mixes silence all the time, so it is closed after this much of it.
const LINGER: Duration = Duration::from_secs(8);
const RETRY_AFTER: Duration = Duration::from_secs(30);
const LOOK_FOR_FAULTS_EVERY: Duration = Duration::from_millis(100);

/// With no sound device it is silent.
#[derive(Default)]
pub(crate) struct SoundCard(Option<Sender<Vec<f32>>>);

impl Speaker for SoundCard {
    fn play(&mut self, samples: Vec<f32>) {
        let player = self.0.get_or_insert_with(|| {
            let (sender, sounds) = channel();
            std::thread::spawn(move || play_all(&sounds, open_device));
            sender
        });
        // If the thread has gone, so has the sound; nothing else depends on it.
        let _ = player.send(samples);
    }
}

/// The sound thread's loop: opens a device for the first sound, and closes it after a silence.
///
/// `open` returns a function that plays samples; dropping that function closes the device. `open`
/// is given a channel, on which the device reports that it has failed.
fn play_all<Play: FnMut(Vec<f32>)>(
    sounds: &Receiver<Vec<f32>>,
    mut open: impl FnMut(SyncSender<()>) -> Option<Play>,
) {
    let mut failed_at: Option<Instant> = None;
    while let Ok(first) = sounds.recv() {
        if failed_at.is_some_and(|then| then.elapsed() < RETRY_AFTER) {
            continue;
        }
        let (report, faults) = sync_channel(1);
        let Some(mut play) = open(report) else {
            failed_at = Some(Instant::now());
            continue;
        };
        play(first);
        let mut played_at = Instant::now();
        while faults.try_recv().is_err() && played_at.elapsed() < LINGER {
            match sounds.recv_timeout(LOOK_FOR_FAULTS_EVERY) {
                Ok(samples) => {
                    play(samples);
                    played_at = Instant::now();
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }
}

fn open_device(report: SyncSender<()>) -> Option<impl FnMut(Vec<f32>)> {
    // Otherwise ALSA reports every missing card on the terminal.
    #[cfg(target_os = "linux")]
    let complaints = alsa::Output::local_error_handler();
    let on_error = move |error: rodio::cpal::Error| {
        // After a gap or a change of route, the stream plays on.
        if !matches!(
            error.kind(),
            ErrorKind::Xrun | ErrorKind::DeviceChanged | ErrorKind::RealtimeDenied
        ) {
            let _ = report.try_send(());
        }
    };
    let builder = DeviceSinkBuilder::from_default_device().ok()?;
    let mut device = builder
        .with_error_callback(on_error)
        .open_sink_or_fallback()
        .ok()?;
    device.log_on_drop(false);
    #[cfg(target_os = "linux")]
    drop(complaints);
    let rate = NonZero::new(SAMPLE_RATE)?;
    Some(move |samples| {
        device
            .mixer()
            .add(SamplesBuffer::new(NonZero::<u16>::MIN, rate, samples));
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_device_that_fails_is_let_go_and_the_next_click_opens_another() {
        let (speaker, sounds) = channel();
        let (opened, devices) = channel();
        let player = std::thread::spawn(move || {
            play_all(&sounds, |report| {
                let (device, heard) = channel();
                opened.send((report, heard)).unwrap();
                Some(move |samples| device.send(samples).unwrap())
            });
        });
        for click in [1.0, 2.0] {
            speaker.send(vec![click]).unwrap();
            let (unplug, heard) = devices.recv().unwrap();
            assert_eq!(heard.recv(), Ok(vec![click]));
            unplug.send(()).unwrap();
            // Its channel closes with it, well before an idle device's would.
            let after = heard.recv_timeout(LINGER / 2);
            assert_eq!(after, Err(RecvTimeoutError::Disconnected));
        }
        drop(speaker);
        player.join().unwrap();
    }
}
