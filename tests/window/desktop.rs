//! An X server and a home folder of the test's own, and the program running in them.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use egui_kittest::{SnapshotOptions, try_image_snapshot_options};
use image::{Rgba, RgbaImage};
use tempfile::TempDir;

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub(crate) struct KilledOnDrop(pub(crate) Child);

impl Drop for KilledOnDrop {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub(crate) struct Desktop {
    display: String,
    _server: KilledOnDrop,
    pub(crate) home: TempDir,
}

/// Tries until `attempt` succeeds.
#[track_caller]
pub(crate) fn eventually(mut attempt: impl FnMut() -> Result<(), String>) {
    let deadline = Instant::now() + PATIENCE;
    while let Err(cause) = attempt() {
        assert!(Instant::now() < deadline, "{cause}");
        std::thread::sleep(Duration::from_millis(100));
    }
}

impl Desktop {
    /// That of someone who has closed the welcome.
    pub(crate) fn new() -> Self {
        let desktop = Self::of_a_newcomer();
        desktop.set_settings("");
        desktop
    }

    pub(crate) fn of_a_newcomer() -> Self {
        let home = TempDir::new().unwrap();
        let mut xvfb = Command::new("Xvfb");
        xvfb.args(
            "-displayfd 1 -screen 0 1280x800x24 -noreset -nocursor -nolisten tcp -fbdir".split(' '),
        );
        let mut server = xvfb
            .arg(home.path())
            .stdout(Stdio::piped())
            // It reports each display number that it finds taken.
            .stderr(Stdio::null())
            .spawn()
            .map(KilledOnDrop)
            .expect("Xvfb; `make test` installs it");
        let number = BufReader::new(server.0.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        Self {
            display: format!(":{number}"),
            _server: server,
            home,
        }
    }

    /// A program that sees only this desktop, and so no sound card of the user's either.
    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .env_clear()
            .env("PATH", std::env::var_os("PATH").unwrap_or_default());
        command
            .env("DISPLAY", &self.display)
            .env("WINIT_X11_SCALE_FACTOR", "1");
        command
            .env("HOME", self.home.path())
            .env("XDG_RUNTIME_DIR", self.home.path());
        command.env("ALSA_CONFIG_PATH", self.home.path().join("alsa.conf"));
        command
    }

    pub(crate) fn cordic35(&self) -> Command {
        self.command(env!("CARGO_BIN_EXE_cordic35"))
    }

    /// Starts the program, waits for its display, and gives it the keyboard.
    pub(crate) fn open(&self, program: &mut Command, display: &str) -> KilledOnDrop {
        let program = KilledOnDrop(program.spawn().unwrap());
        self.await_display(display);
        self.on_window("windowfocus --sync");
        self.xdotool("mousemove 1279 799");
        program
    }

    pub(crate) fn set_layout(&self, layout: &str) {
        let status = self.command("setxkbmap").arg(layout).status();
        assert!(status.expect("setxkbmap, which comes with Xvfb").success());
    }

    pub(crate) fn set_settings(&self, fields: &str) {
        let folder = self.home.path().join(".config/cordic35");
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::write(
            folder.join("settings.ron"),
            format!("(version: 2, welcome: false, {fields})"),
        )
        .unwrap();
    }

    /// A compositor in a window of this X server, which its one client fills.
    pub(crate) fn start_wayland(&self, width: u32, height: u32) -> KilledOnDrop {
        let mut weston = self.command("weston");
        weston.args(
            "--backend=x11-backend.so --use-pixman --shell=kiosk-shell.so --socket=wayland-test"
                .split(' '),
        );
        weston
            .args([format!("--width={width}"), format!("--height={height}")])
            .stderr(Stdio::null());
        let compositor = KilledOnDrop(weston.spawn().expect("weston; `make test` installs it"));
        let socket = self.home.path().join("wayland-test");
        eventually(|| {
            socket
                .exists()
                .then_some(())
                .ok_or("weston did not start".into())
        });
        // Its window has no name to search for. Its pointer is left on the menu bar, out of the way.
        let root = self.xdotool("mousemove 1279 799 getmouselocation");
        eventually(|| {
            let under = self.xdotool("mousemove 250 0 getmouselocation");
            let window = under.trim().rsplit(':').next().unwrap_or_default();
            if root.trim().ends_with(&format!(":{window}")) {
                return Err("weston opened no window".into());
            }
            self.xdotool(&format!("windowfocus {window}"));
            Ok(())
        });
        compositor
    }

    /// Its `--sync` can wait for ever, hence the time limit.
    pub(crate) fn xdotool(&self, arguments: &str) -> String {
        let output = self
            .command("timeout")
            .args(["60", "xdotool"])
            .args(arguments.split(' '))
            .output()
            .unwrap();
        assert_ne!(
            output.status.code(),
            Some(127),
            "no xdotool; `make test` installs it"
        );
        String::from_utf8(output.stdout).unwrap()
    }

    pub(crate) fn on_window(&self, arguments: &str) -> String {
        self.xdotool(&format!("search --onlyvisible --name cordic35 {arguments}"))
    }

    /// Whatever `act` does reaches the program all at once, as after a slow frame.
    pub(crate) fn while_stopped(&self, program: &KilledOnDrop, act: impl FnOnce()) {
        let signal = |name| {
            let script = format!("kill -{name} {}", program.0.id());
            let status = self.command("sh").args(["-c", &script]).status();
            assert!(status.unwrap().success());
        };
        signal("STOP");
        act();
        signal("CONT");
    }

    pub(crate) fn click(&self, x: u32, y: u32) {
        self.on_window(&format!("mousemove --window %1 {x} {y} click 1"));
    }

    /// The title is made from the same scans of the display lines as the LEDs.
    #[track_caller]
    pub(crate) fn await_display(&self, expected: &str) {
        eventually(|| match self.on_window("getwindowname") {
            title if title.starts_with(&format!("{expected} - ")) => Ok(()),
            title => Err(format!("expected {expected}, but the title is {title}")),
        });
    }

    pub(crate) fn clipboard(&self) -> String {
        let output = self
            .command("xclip")
            .args(["-selection", "clipboard", "-out"])
            .output();
        String::from_utf8(output.expect("xclip; `make test` installs it").stdout).unwrap()
    }

    pub(crate) fn set_clipboard(&self, text: &str) {
        let mut xclip = self.command("xclip");
        xclip
            .args(["-selection", "clipboard"])
            .stdin(Stdio::piped())
            .stderr(Stdio::null());
        let mut owner = xclip.spawn().unwrap();
        owner
            .stdin
            .take()
            .unwrap()
            .write_all(text.as_bytes())
            .unwrap();
        owner.wait().unwrap();
        eventually(|| {
            (self.clipboard() == text)
                .then_some(())
                .ok_or("xclip failed".into())
        });
    }

    /// Waits for part of the screen to look like `snapshots/NAME.png`. A failure leaves
    /// `NAME.new.png` and `NAME.diff.png` beside it.
    #[track_caller]
    pub(crate) fn await_picture(&self, name: &str, [left, top, width, height]: [u32; 4]) {
        let options = SnapshotOptions::new().output_path("../../tests/window/snapshots");
        if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
            std::thread::sleep(Duration::from_secs(8));
        }
        eventually(|| {
            // An XWD file ends with its pixels, as blue, green, red and a spare byte.
            let dump = std::fs::read(self.home.path().join("Xvfb_screen0")).unwrap();
            let pixels = &dump[dump.len() - 4 * 1280 * 800..];
            let picture = RgbaImage::from_fn(width, height, |x, y| {
                let pixel = &pixels[4 * (1280 * (top + y) + left + x) as usize..];
                Rgba([pixel[2], pixel[1], pixel[0], 255])
            });
            try_image_snapshot_options(&picture, name, &options).map_err(|error| error.to_string())
        });
    }
}
