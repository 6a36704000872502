//! Opens the window, or says why not.

use std::process::ExitCode;
use std::{env, panic, ptr};

use cordic35_calculator::MachineFiles;
use windows_sys::Win32::UI::WindowsAndMessaging::{MB_ICONERROR, MessageBoxW};
use windows_sys::w;

const USAGE: &str = "This program opens the calculator, and takes only --debug and one ROM file.\n\
    For the commands, run cordic35.exe in a terminal.";

pub(crate) fn open() -> ExitCode {
    panic::set_hook(Box::new(|panic| {
        alert(&format!("cordic35 has met a fault of its own.\n\n{panic}"));
    }));
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            alert(&message);
            ExitCode::FAILURE
        }
    }
}

/// Explorer passes a file that is dropped on the program as its argument.
fn run() -> Result<(), String> {
    let (mut machine, mut with_debugger) = (None, false);
    for argument in env::args_os().skip(1) {
        if argument == "--debug" {
            with_debugger = true;
        } else if machine.is_some() || argument.to_string_lossy().starts_with('-') {
            return Err(USAGE.into());
        } else {
            machine = Some(MachineFiles::of_rom(argument.into()));
        }
    }
    cordic35_desktop::run(machine, with_debugger).map_err(|error| error.to_string())
}

#[expect(unsafe_code, reason = "the message box is a call into Windows")]
fn alert(message: &str) {
    let text: Vec<u16> = message.encode_utf16().chain([0]).collect();
    // SAFETY: both strings end in a zero and outlive the call, and a box needs no owner.
    unsafe { MessageBoxW(ptr::null_mut(), text.as_ptr(), w!("cordic35"), MB_ICONERROR) };
}
