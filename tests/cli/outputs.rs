//! What every command owes its user: no input is lost, and no failure passes for success.

use std::fs;

use crate::folder::Folder;

/// Each command that writes a file, with `{}` for that file, and the files that it reads.
const WRITERS: [(&str, &[&str]); 9] = [
    ("check --rom my.obj --junit {}", &["my.obj"]),
    ("check t.tsv --junit {}", &["t.tsv", "my.obj"]),
    ("check t.tsv --bundled --junit {}", &["my.obj"]),
    (
        "check --rom main.asm --junit {}",
        &["main.asm", "stack.asm"],
    ),
    ("asm main.asm -o {}", &["main.asm", "stack.asm"]),
    ("rom export my.obj -o {}", &["my.obj"]),
    (
        "disasm my.obj --symbols my.ron -o {}",
        &["my.obj", "my.ron"],
    ),
    (
        "trace --rom my.obj --symbols my.ron --words 2 -o {}",
        &["my.obj", "my.ron"],
    ),
    ("compare sin --at 1 --against my.obj --plot {}", &["my.obj"]),
];

fn folder_of_inputs() -> Folder {
    let folder = Folder::new();
    folder.run("rom source .", 0);
    folder.run("asm main.asm -o my.obj --write-symbols my.ron", 0);
    folder.write("t.tsv", "# rom my.obj\nkeys\texpected\n30 sin\t0.5\n");
    folder
}

#[test]
fn no_output_replaces_an_input() {
    let folder = folder_of_inputs();
    for (command, inputs) in WRITERS {
        for input in inputs {
            let contents = folder.bytes(input);
            folder.says(
                &command.replace("{}", &format!("./{input}")),
                1,
                "is an input",
            );
            assert_eq!(folder.bytes(input), contents, "{command}");
        }
    }
}

#[test]
fn two_outputs_may_not_be_one_file() {
    let folder = folder_of_inputs();
    fs::create_dir(folder.path().join("d")).unwrap();
    let image = folder.read("my.obj");
    for (first, second) in [
        ("x", "d/../x"),
        ("./x", "x"),
        ("my.obj", "d/../my.obj"),
        ("-", "-"),
    ] {
        folder.says(
            &format!("asm main.asm -o {first} --write-symbols {second}"),
            1,
            "two outputs",
        );
    }
    assert!(!folder.path().join("x").exists());
    assert_eq!(folder.read("my.obj"), image);
}

#[test]
fn a_read_only_file_is_kept() {
    let folder = folder_of_inputs();
    let path = folder.path().join("kept");
    folder.write("kept", "keys\n1\n");
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    for command in [
        "check --record kept",
        "rom export -o kept",
        "check t.tsv --junit kept",
    ] {
        folder.says(command, 1, "read-only");
        assert_eq!(folder.read("kept"), "keys\n1\n");
    }
}

#[test]
fn a_dash_is_standard_input_or_output() {
    let folder = folder_of_inputs();
    let image = folder.read("my.obj");
    assert_eq!(folder.feed("rom export - -o -", &image, 0), image);
    assert_eq!(folder.feed("run --rom - 30 sin", &image, 0), ".5\n");
    assert!(
        folder
            .feed("run --rom - --batch -", &image, 1)
            .contains("only one of the files")
    );
    assert_eq!(
        folder.feed("check --record -", "keys,expected\r\n30 sin,", 0),
        "keys,expected\r\n30 sin,0.5"
    );
    let xml = folder
        .command("check t.tsv --junit -")
        .output()
        .unwrap()
        .stdout;
    assert!(xml.starts_with(b"<?xml") && xml.ends_with(b"</testsuites>\n"));
    assert!(!folder.path().join("-").exists());
}

#[test]
fn junit_cases_have_distinct_names_and_no_control_characters() {
    let folder = Folder::new();
    let case = r#"(name: "\u{1b}[31m\u{ffff}\u{9b}", keys: "1", blinking: true)"#;
    folder.write(
        "s.ron",
        &format!("Suite(version: 1, cases: [{case}, {case}])"),
    );
    let printed = folder.run("check s.ron s.ron --junit j.xml", 1);
    let xml = folder.read("j.xml");
    for text in [&printed, &xml] {
        assert!(!text.contains(['\u{1b}', '\u{ffff}', '\u{9b}']), "{text}");
    }
    let names = xml
        .split("<testcase name=\"")
        .skip(1)
        .map(|rest| rest.split('"').next());
    assert_eq!(
        names.collect::<std::collections::HashSet<_>>().len(),
        4,
        "{xml}"
    );
}

#[cfg(target_os = "linux")]
mod streams {
    use std::fs::File;
    use std::process::{Command, Stdio};

    use super::*;

    const FAILING_TABLE: &str = "keys\texpected\n60 cos\t0.7\n";

    fn exit_code(
        folder: &Folder,
        arguments: &str,
        connect: impl FnOnce(&mut Command) -> &mut Command,
    ) -> Option<i32> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cordic35"));
        command
            .current_dir(folder.path())
            .args(arguments.split(' '));
        command
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        connect(&mut command).status().unwrap().code()
    }

    fn full_disk() -> File {
        File::create("/dev/full").unwrap()
    }

    #[test]
    fn an_input_is_known_through_links_and_redirection() {
        let folder = folder_of_inputs();
        let path = |name| folder.path().join(name);
        std::os::unix::fs::symlink("my.obj", path("soft")).unwrap();
        fs::hard_link(path("my.obj"), path("hard")).unwrap();
        folder.says("rom export my.obj -o soft", 1, "is an input");
        folder.says("rom export soft -o hard", 1, "is an input");
        let image = File::open(path("my.obj")).unwrap();
        assert_eq!(
            exit_code(&folder, "disasm - -o my.obj", |run| run.stdin(image)),
            Some(1)
        );
    }

    #[test]
    fn an_output_is_known_through_links_and_redirection() {
        let folder = folder_of_inputs();
        let path = |name| folder.path().join(name);
        std::os::unix::fs::symlink("new", path("dangling")).unwrap();
        std::os::unix::fs::symlink(".", path("here")).unwrap();
        fs::hard_link(path("my.obj"), path("hard")).unwrap();
        let asm = |first, second| format!("asm main.asm -o {first} --write-symbols {second}");
        for (first, second) in [
            ("new", "dangling"),
            ("new", "here/new"),
            ("my.obj", "hard"),
            ("-", "/dev/stdout"),
        ] {
            folder.says(&asm(first, second), 1, "two outputs");
        }
        folder.run(&asm("/dev/null", "/dev/null"), 0);
        for command in ["asm main.asm --write-symbols out", "check --junit out"] {
            let out = File::create(path("out")).unwrap();
            assert_eq!(exit_code(&folder, command, |run| run.stdout(out)), Some(1));
        }
    }

    #[test]
    fn a_run_that_is_stopped_leaves_nothing_half_written() {
        let folder = Folder::new();
        folder.write("good.tsv", "keys\texpected\n1\t1\n");
        folder.run("check good.tsv --junit j.xml", 0);
        let mut run = Command::new(env!("CARGO_BIN_EXE_cordic35"))
            .current_dir(folder.path())
            .args(["check", "good.tsv", "-", "--junit", "j.xml"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        // Once it has reported the first file, its output is open and it waits for the second.
        std::io::Read::read_exact(run.stdout.as_mut().unwrap(), &mut [0]).unwrap();
        run.kill().unwrap();
        run.wait().unwrap();
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
        assert!(folder.read("j.xml").contains("stopped before it finished"));
    }

    #[test]
    fn a_log_on_standard_output_is_appended_to() {
        let folder = Folder::new();
        for name in ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"] {
            folder.write("log", "earlier\n");
            let log = File::options()
                .append(true)
                .open(folder.path().join("log"))
                .unwrap();
            assert_eq!(
                exit_code(&folder, &format!("check --junit {name}"), |run| run
                    .stdout(log)),
                Some(0)
            );
            let log = folder.read("log");
            assert!(
                log.starts_with("earlier\nbuilt-in suite") && log.ends_with("</testsuites>\n"),
                "{log}"
            );
        }
    }

    #[test]
    fn a_closed_pipe_changes_no_verdict() {
        let folder = Folder::new();
        folder.write("bad.tsv", FAILING_TABLE);
        folder.write("other", "text\n");
        for (command, code) in [
            ("check bad.tsv", 1),
            ("check bad.tsv --junit -", 1),
            ("check bad.tsv --junit /dev/stdout", 1),
            ("trace diff bad.tsv other", 1),
            ("check", 0),
            ("trace --words 1000000000", 0),
            ("vectors", 0),
        ] {
            let (_, closed) = std::io::pipe().unwrap();
            assert_eq!(
                exit_code(&folder, command, |run| run.stdout(closed)),
                Some(code),
                "{command}"
            );
        }
    }

    #[test]
    fn a_full_disk_is_a_failure_and_no_panic() {
        let folder = Folder::new();
        for command in [
            "--help",
            "check",
            "run 1",
            "rom info",
            "rom export --format raw-le",
            "trace --words 2",
            "vectors",
            "completions bash",
        ] {
            assert_eq!(
                exit_code(&folder, command, |run| run.stdout(full_disk())),
                Some(1),
                "{command}"
            );
        }
        folder.says("rom export -o /dev/full", 1, "No space left");
        folder.write("bad.tsv", FAILING_TABLE);
        for (command, code) in [
            ("run bogus", 1),
            ("check bad.tsv", 1),
            ("run --count-words 1", 0),
            ("--bogus", 2),
        ] {
            assert_eq!(
                exit_code(&folder, command, |run| run.stderr(full_disk())),
                Some(code),
                "{command}"
            );
        }
    }
}
