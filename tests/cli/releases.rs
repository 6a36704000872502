//! What each release wrote or read still opens, and gives the results that it gave.

use std::fs;
use std::path::Path;

use crate::folder::Folder;

/// One command of a transcript, with what the release printed.
struct Recorded<'a> {
    arguments: &'a str,
    lines: Vec<&'a str>,
    status: i32,
}

/// `tests/releases/README.md` describes the format.
fn commands(transcript: &str) -> Vec<Recorded<'_>> {
    let mut commands = Vec::new();
    for line in transcript.lines().filter(|line| !line.starts_with("> ")) {
        if let Some(arguments) = line.strip_prefix("$ ") {
            commands.push(Recorded {
                arguments,
                lines: Vec::new(),
                status: 0,
            });
        } else if let Some(status) = line.strip_prefix("exit ") {
            commands.last_mut().unwrap().status = status.parse().unwrap();
        } else {
            commands.last_mut().unwrap().lines.push(line);
        }
    }
    commands
}

/// Runs a command, and says how it falls short of the record, if it does.
fn broken_promise(folder: &Folder, recorded: &Recorded<'_>) -> Option<String> {
    // The first release has no `-o` for a trace, so a transcript redirects as a shell would.
    let (arguments, file) = match recorded.arguments.split_once(" > ") {
        Some((arguments, file)) => (arguments, Some(file)),
        None => (recorded.arguments, None),
    };
    let output = folder.command(arguments).output().unwrap();
    if let Some(file) = file {
        folder.write(file, &output.stdout);
    }
    let [printed, errors] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    let mut lines = printed.lines();
    let missing = recorded
        .lines
        .iter()
        .find(|&&old| !lines.any(|new| new == old));
    (missing.is_some() || output.status.code() != Some(recorded.status)).then(|| {
        format!(
            "$ {arguments}\n{}, and {missing:?} is missing from:\n{printed:.2000}{errors}",
            output.status
        )
    })
}

#[test]
fn every_release_keeps_its_promises() {
    let releases = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/releases");
    let releases = fs::read_dir(releases)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let (mut replayed, mut broken) = (0, Vec::new());
    for release in releases.filter(|path| path.is_dir()) {
        let folder = Folder::new();
        for file in fs::read_dir(&release).unwrap().map(Result::unwrap) {
            fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
        }
        for recorded in commands(&folder.read("transcript.txt")) {
            replayed += 1;
            let failure = broken_promise(&folder, &recorded);
            broken.extend(failure.map(|failure| format!("{}: {failure}", release.display())));
        }
    }
    assert!(replayed > 0 && broken.is_empty(), "{}", broken.join("\n"));
}
