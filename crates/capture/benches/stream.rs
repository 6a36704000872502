//! Time and memory to read and check 100 million samples in each format:
//! `cargo bench -p cordic35-capture`. Each file is read by a process of its own.

#[path = "../tests/captures/analyser.rs"]
#[expect(dead_code, reason = "only the tests look lines up by name")]
mod analyser;
#[path = "../tests/captures/files.rs"]
#[expect(dead_code, reason = "the dialects are only for the tests")]
mod files;

use std::error::Error;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::process::Command;
use std::time::Instant;

use cordic35_calculator::{Setup, parse_script};
use cordic35_capture::{Options, Recording};

use self::analyser::{Analyser, BUS, row};
use self::files::Format;

/// At 2 MHz, these take 100 million samples.
const WORDS: usize = 157_800;

fn main() -> Result<(), Box<dyn Error>> {
    let setup = Setup::bundled();
    if let [_, flag, file] = std::env::args().collect::<Vec<_>>().as_slice()
        && flag == "--measure"
    {
        return measure(file, &setup);
    }
    // The machine computes nearly all the time, which makes the most edges.
    let keys = parse_script(setup.model(), "3 0 sin cos tan")?;
    let mut board = setup.bit_calculator().engine().clone();
    let held = |word: usize| (word % 1500 > 1200).then(|| keys[word / 1500 % keys.len()]);
    let rows: Vec<_> = (0..WORDS)
        .map(|word| row(&mut board, held(word).into_iter().collect()))
        .collect();
    let capture = Analyser::on(&BUS).record(&rows);
    println!("{} samples of {} channels", capture.length(), BUS.len());
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("capture");
    for format in Format::ALL {
        let mut file = BufWriter::new(File::create(&path)?);
        capture.save(format, &mut file)?;
        file.flush()?;
        let output = Command::new(std::env::current_exe()?)
            .arg("--measure")
            .arg(&path)
            .output()?;
        let text = String::from_utf8([output.stdout, output.stderr].concat())?;
        let megabytes = fs::metadata(&path)?.len() as f64 / 1e6;
        print!(
            "{:10} {megabytes:7.1} MB on disk: {text}",
            format!("{format:?}")
        );
        if !output.status.success() {
            return Err("the check failed".into());
        }
    }
    Ok(())
}

fn measure(file: &str, setup: &Setup) -> Result<(), Box<dyn Error>> {
    let start = Instant::now();
    let recording = Recording::open(file.as_ref(), &Options::default(), |_, _| ())?;
    let verdict = recording.check(setup)?;
    if let Some(failure) = verdict.failure {
        return Err(failure.headline.into());
    }
    let seconds = start.elapsed().as_secs_f64();
    // Only Linux has these two files.
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    let schedule = fs::read_to_string("/proc/self/schedstat").unwrap_or_default();
    let running = schedule
        .split(' ')
        .next()
        .and_then(|nanoseconds| nanoseconds.parse::<f64>().ok());
    println!(
        "{} words in {seconds:.1} s ({} of CPU), peak memory {}",
        verdict.words,
        running.map_or("?".to_owned(), |running| format!("{:.1} s", running / 1e9)),
        peak.unwrap_or("?").trim()
    );
    Ok(())
}
