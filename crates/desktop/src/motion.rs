//! The system's reduced-motion setting, which winit does not report.

use std::sync::mpsc::{Receiver, channel};

/// Asks on another thread, since some systems answer only through a program of their own.
pub(crate) fn ask() -> Receiver<bool> {
    let (sender, answer) = channel();
    std::thread::spawn(move || sender.send(is_reduced()));
    answer
}

#[cfg(windows)]
#[expect(unsafe_code, reason = "the setting is a call into Windows")]
fn is_reduced() -> bool {
    use windows_sys::Win32::UI::WindowsAndMessaging::{
        SPI_GETCLIENTAREAANIMATION, SystemParametersInfoW,
    };

    let mut animates: i32 = 1;
    // SAFETY: this action writes one BOOL, which is an `i32`, through the pointer.
    unsafe { SystemParametersInfoW(SPI_GETCLIENTAREAANIMATION, 0, (&raw mut animates).cast(), 0) };
    animates == 0
}

#[cfg(not(windows))]
fn is_reduced() -> bool {
    // Each command, and what it prints when animations are off.
    let queries: &[(&str, &str)] = if cfg!(target_os = "macos") {
        &[("defaults read com.apple.universalaccess reduceMotion", "1")]
    } else {
        &[
            (
                "gsettings get org.gnome.desktop.interface enable-animations",
                "false",
            ),
            (
                "kreadconfig6 --group KDE --key AnimationDurationFactor",
                "0",
            ),
            (
                "kreadconfig5 --group KDE --key AnimationDurationFactor",
                "0",
            ),
        ]
    };
    queries.iter().any(|(command, when_off)| {
        let (program, arguments) = command.split_once(' ').unwrap_or_default();
        let output = std::process::Command::new(program)
            .args(arguments.split(' '))
            .output();
        output.is_ok_and(|output| output.stdout.trim_ascii() == when_off.as_bytes())
    })
}
