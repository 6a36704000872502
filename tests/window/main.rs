//! The real window, under Xvfb, worked by xdotool.

#![cfg(target_os = "linux")]

mod desktop;

use std::fs::{self, File};
use std::path::Path;

use self::desktop::{Desktop, KilledOnDrop, eventually};

/// All of the first window but its menu.
const FACE: [u32; 4] = [0, 24, 374, 682];
const NO_DRIVER: &str = "/nonexistent.json";

#[test]
fn keyboard_numpad_mouse_and_switch_work_and_the_terminal_stays_quiet() {
    let desktop = Desktop::new();
    let log = desktop.home.path().join("stderr");
    let _program = desktop.open(desktop.cordic35().stderr(File::create(&log).unwrap()), "0.");
    desktop.xdotool("type --delay 10 9sctatacas");
    desktop.await_display("9.004076901");
    desktop.await_picture("calculator", FACE);
    desktop.xdotool("key KP_1 comma KP_5 KP_Enter KP_4 KP_Multiply super+7 alt+7");
    desktop.await_display("6.");
    desktop.click(302, 622);
    desktop.await_display("3.141592654");
    desktop.click(104, 154);
    desktop.await_display("off");
    desktop.click(104, 154);
    desktop.await_display("0.");
    assert_eq!(fs::read_to_string(log).unwrap(), "");
}

#[test]
fn no_key_is_lost_or_repeated() {
    let desktop = Desktop::new();
    let _program = desktop.open(&mut desktop.cordic35(), "0.");
    desktop.await_picture("zero", FACE);
    desktop.xdotool(&format!("type --delay 10 {}", "123+".repeat(50)));
    desktop.await_display("6150.");
    desktop.xdotool("keydown 1 keydown 2 keyup 1 keydown 3 keyup 2 keyup 3");
    desktop.xdotool("keydown 4 sleep 1.5 keyup 4 key plus");
    desktop.await_display("7384.");
    // The key comes up in another window.
    desktop.xdotool("keydown 7");
    desktop.await_display("7.");
    let root = desktop.xdotool("search --maxdepth 0 --name .*");
    desktop.xdotool(&format!("windowfocus {} sleep 0.5 keyup 7", root.trim()));
    desktop.await_picture("seven", FACE);
}

#[test]
fn numbers_go_through_the_clipboard_and_survive_a_kill() {
    let desktop = Desktop::new();
    let program = desktop.open(&mut desktop.cordic35(), "0.");
    desktop.set_clipboard("−1,5E-12");
    desktop.on_window("windowsize 300 560");
    desktop.xdotool("key ctrl+v Return 2 asterisk ctrl+c");
    eventually(|| match desktop.clipboard() {
        text if text == "-3e-12" => Ok(()),
        text => Err(format!("the clipboard holds {text}")),
    });
    for (file, saved) in [
        (
            ".local/share/cordic35/state-hp35-bundled.ron",
            "93000000000988",
        ),
        (".config/cordic35/settings.ron", "(300, 560)"),
    ] {
        let text = || fs::read_to_string(desktop.home.path().join(file)).unwrap_or_default();
        eventually(|| text().contains(saved).then_some(()).ok_or_else(text));
    }
    drop(program);
    let _program = desktop.open(&mut desktop.cordic35(), "-3.         -12");
    assert!(desktop.on_window("getwindowgeometry").contains("300x560"));
}

#[test]
fn clicks_reach_the_sound_device() {
    let desktop = Desktop::new();
    let recording = desktop.home.path().join("sound.raw");
    let device = format!(
        "pcm.default {{ type file slave.pcm {{ type null }} file \"|tr -d '\\\\000' > {}\" format raw }}",
        recording.display()
    );
    fs::write(desktop.home.path().join("alsa.conf"), device).unwrap();
    let _program = desktop.open(&mut desktop.cordic35(), "0.");
    desktop.xdotool("key 7");
    let heard = || fs::metadata(&recording).is_ok_and(|recording| recording.len() > 0);
    eventually(|| heard().then_some(()).ok_or("only silence".into()));
}

#[test]
fn a_walk_through_the_debugger() {
    let desktop = Desktop::new();
    let program = desktop.open(desktop.cordic35().arg("--debug"), "0.");
    let (breakpoints, algorithm) = ([304, 512, 484, 222], [792, 366, 484, 368]);
    desktop.await_picture("algorithm_idle", algorithm);
    // A click counts where it was made, even if the pointer has left by the next frame.
    for (x, y, picture) in [
        (464, 499, "breakpoints_empty"),
        (520, 524, "breakpoints_focused"),
    ] {
        desktop.while_stopped(&program, || {
            desktop.click(x, y);
            desktop.xdotool("mousemove 1279 799");
        });
        desktop.await_picture(picture, breakpoints);
    }
    desktop.xdotool("type --delay 10 vector_found");
    desktop.xdotool("key Return");
    desktop.await_picture("breakpoints_set", breakpoints);
    desktop.xdotool("type 30t");
    desktop.await_display("");
    desktop.await_picture("algorithm", algorithm);
    // Back to the reading of tan, and on back into the wait before it.
    desktop.xdotool("key shift+F3");
    desktop.await_picture("algorithm_at_the_key", algorithm);
    desktop.xdotool("key --repeat 6 shift+F8");
    desktop.await_display("30.");
    desktop.xdotool("key F5");
    desktop.await_picture("algorithm", algorithm);
    desktop.xdotool("key F12");
    desktop.await_display(".577350269");
}

#[test]
fn a_storm_of_resizes_leaves_it_answering() {
    let desktop = Desktop::new();
    let _program = desktop.open(&mut desktop.cordic35(), "0.");
    for step in 0..80 {
        desktop.on_window(&format!(
            "windowsize {} {}",
            240 + step * 37 % 700,
            300 + step * 53 % 480
        ));
    }
    desktop.on_window("windowsize 374 706");
    desktop.xdotool("key 7");
    desktop.await_picture("seven", FACE);
}

#[test]
fn wayland_shows_the_same_picture() {
    let desktop = Desktop::new();
    let _compositor = desktop.start_wayland(374, 706);
    let mut program = desktop.cordic35();
    program
        .env_remove("DISPLAY")
        .env("WAYLAND_DISPLAY", "wayland-test");
    let _program = KilledOnDrop(program.spawn().unwrap());
    desktop.await_picture("zero", FACE);
    desktop.xdotool("key 7");
    desktop.await_picture("seven", FACE);
}

#[test]
fn without_vulkan_opengl_draws_the_same_picture() {
    let desktop = Desktop::new();
    let _program = desktop.open(desktop.cordic35().env("VK_ICD_FILENAMES", NO_DRIVER), "0.");
    desktop.xdotool("type --delay 10 9sctatacas");
    desktop.await_display("9.004076901");
    desktop.await_picture("calculator", FACE);
}

#[test]
fn without_an_adapter_or_a_display_it_says_what_to_do() {
    let desktop = Desktop::new();
    let (mut blind, mut headless) = (desktop.cordic35(), desktop.cordic35());
    blind
        .env("VK_ICD_FILENAMES", NO_DRIVER)
        .env("__EGL_VENDOR_LIBRARY_FILENAMES", NO_DRIVER);
    headless.env_remove("DISPLAY");
    for (mut program, advice) in [(blind, "mesa-vulkan-drivers"), (headless, "X11 or Wayland")] {
        let output = program.output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(
            said.contains(advice) && said.contains("cordic35 run"),
            "{said}"
        );
        assert_eq!(output.status.code(), Some(1));
    }
}

#[test]
fn a_dead_circumflex_on_a_german_layout_leaves_the_next_key_alone() {
    let desktop = Desktop::new();
    desktop.set_layout("de");
    let mut program = desktop.cordic35();
    let _program = desktop.open(program.env("LANG", "C.UTF-8"), "0.");
    desktop.xdotool("key 2 Return 3 dead_circumflex 2 plus");
    desktop.await_display("11.00000001");
    // xdotool chose AltGr+Ä for that. Keycode 49 is the usual key, left of 1.
    desktop.xdotool("key 2 Return 4 49 q");
    desktop.await_display("3.999999999");
}

#[test]
fn the_debugger_opens_whole_on_the_screen_wherever_the_calculator_was_left() {
    let desktop = Desktop::new();
    desktop.set_settings("window_position: (900, 90), window_size_with_debugger: (1000, 720)");
    let _program = desktop.open(desktop.cordic35().arg("--debug"), "0.");
    let geometry = desktop.on_window("getwindowgeometry");
    assert!(
        geometry.contains("264,16") && geometry.contains("1000x720"),
        "{geometry}"
    );
}

#[test]
fn a_window_too_large_for_the_gpu_gets_a_message_and_goes_on() {
    let desktop = Desktop::new();
    let log = desktop.home.path().join("stderr");
    let _program = desktop.open(desktop.cordic35().stderr(File::create(&log).unwrap()), "0.");
    desktop.on_window("windowsize 20000 300");
    eventually(|| {
        let said = fs::read_to_string(&log).unwrap();
        said.contains("too large for the GPU")
            .then_some(())
            .ok_or(said)
    });
    desktop.xdotool("key 7");
    desktop.await_display("7.");
}

#[test]
fn a_missing_keyboard_library_is_named() {
    let desktop = Desktop::new();
    // It is found first, and has none of the functions.
    let other_library = fs::read_to_string("/proc/self/maps").unwrap();
    let other_library = other_library
        .split_whitespace()
        .find(|word| word.contains("/libgcc_s."))
        .unwrap();
    for name in ["libxkbcommon-x11.so.0", "libxkbcommon-x11.so"] {
        fs::copy(other_library, desktop.home.path().join(name)).unwrap();
    }
    let output = desktop
        .cordic35()
        .env("LD_LIBRARY_PATH", desktop.home.path())
        .output()
        .unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(said.contains("libxkbcommon-x11 is missing"), "{said}");
    assert_eq!(output.status.code(), Some(1));
}

#[test]
fn a_model_with_no_dump_opens_the_window_and_asks_for_one() {
    let desktop = Desktop::new();
    let _program = desktop.open(desktop.cordic35().args(["--model", "hp55"]), "0.");
    assert!(desktop.on_window("getwindowgeometry").contains("1040x706"));
}

#[test]
fn a_first_start_makes_room_for_the_welcome() {
    let desktop = Desktop::of_a_newcomer();
    let _program = desktop.open(&mut desktop.cordic35(), "0.");
    assert!(desktop.on_window("getwindowgeometry").contains("1040x706"));
    desktop.click(302, 622);
    desktop.await_display("3.141592654");
}

#[test]
fn help_opens_the_manual_with_its_pictures_or_says_where_it_is() {
    let desktop = Desktop::new();
    let [browser, shown, log] =
        ["browser", "shown", "stderr"].map(|name| desktop.home.path().join(name));
    let manual = desktop.home.path().join(".cache/cordic35/manual");
    let mut program = desktop.cordic35();
    // With nothing on the path, the system has no browser of its own.
    program.env("PATH", "/nonexistent").env("BROWSER", &browser);
    let _program = desktop.open(program.stderr(File::create(&log).unwrap()), "0.");
    let choose_manual_until_named_in = |file: &Path| {
        eventually(|| {
            desktop.click(226, 11);
            desktop.xdotool("sleep 0.5");
            desktop.click(242, 99);
            desktop.xdotool("sleep 0.5");
            let said = fs::read_to_string(file).unwrap_or_default();
            let is_named = said.contains(manual.join("index.html").to_str().unwrap());
            is_named.then_some(()).ok_or(said)
        });
    };
    choose_manual_until_named_in(&log);
    assert!(manual.join("docs/images/explain.gif").is_file());

    fs::write(
        &browser,
        format!("#!/bin/sh\necho \"$1\" >'{}'\n", shown.display()),
    )
    .unwrap();
    fs::set_permissions(
        &browser,
        std::os::unix::fs::PermissionsExt::from_mode(0o755),
    )
    .unwrap();
    choose_manual_until_named_in(&shown);
}
