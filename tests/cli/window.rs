//! The real window, on an X server of its own.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

const PROGRAM: &str = env!("CARGO_BIN_EXE_cordic35");

struct KilledOnDrop(Child);

impl Drop for KilledOnDrop {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

struct Desktop {
    display: String,
    _program: KilledOnDrop,
    _server: KilledOnDrop,
}

impl Desktop {
    fn start() -> Self {
        let mut xvfb = Command::new("Xvfb");
        xvfb.args([
            "-displayfd",
            "1",
            "-screen",
            "0",
            "1280x800x24",
            "-noreset",
            "-nolisten",
            "tcp",
        ]);
        let mut server = KilledOnDrop(
            xvfb.stdout(Stdio::piped())
                .spawn()
                .expect("Xvfb; `make test` installs it"),
        );
        let number = BufReader::new(server.0.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        let display = format!(":{number}");
        let mut program = Command::new(PROGRAM);
        program
            .env("DISPLAY", &display)
            .env_remove("WAYLAND_DISPLAY")
            .env("WINIT_X11_SCALE_FACTOR", "1");
        Self {
            _program: KilledOnDrop(program.spawn().unwrap()),
            _server: server,
            display,
        }
    }

    fn xdotool(&self, arguments: &str) -> String {
        let output = Command::new("xdotool")
            .env("DISPLAY", &self.display)
            .args(arguments.split(' '))
            .output();
        String::from_utf8(output.expect("xdotool; `make test` installs it").stdout).unwrap()
    }

    /// The title is made from the same scans of the display lines as the LEDs.
    fn await_display(&self, expected: &str) {
        let deadline = Instant::now() + Duration::from_secs(120);
        loop {
            let title = self.xdotool("search --name cordic35 getwindowname");
            if title.starts_with(&format!("{expected} - ")) {
                return;
            }
            assert!(
                Instant::now() < deadline,
                "expected {expected}, but the title is {title}"
            );
            std::thread::sleep(Duration::from_millis(50));
        }
    }

    fn click(&self, x: u32, y: u32) {
        self.xdotool(&format!(
            "search --name cordic35 mousemove --window %1 {x} {y} click 1"
        ));
    }
}

#[test]
fn keyboard_mouse_and_switch_work() {
    let desktop = Desktop::start();
    desktop.await_display("0.");
    desktop.xdotool("search --name cordic35 windowfocus --sync");
    desktop.xdotool("type --delay 10 9sctatacas");
    desktop.await_display("9.004076901");
    desktop.xdotool("key KP_1 comma KP_5 KP_Enter KP_4 KP_Multiply");
    desktop.await_display("6.");
    desktop.click(302, 600);
    desktop.await_display("3.141592654");
    desktop.click(104, 130);
    desktop.await_display("off");
    desktop.click(104, 130);
    desktop.await_display("0.");
}

#[test]
fn without_a_display_it_points_to_the_command_line() {
    let output = Command::new(PROGRAM)
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cordic35 run"));
}
