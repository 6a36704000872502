//! `capture`, on files that sigrok-cli, Icarus Verilog, GHDL and `trace` make from our firmware.

mod stored;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::folder::Folder;

const RUN: &str = "--words 500 --press 033@165-171 --press 056@278-286";

/// Runs another program in the folder.
#[track_caller]
fn tool(folder: &Folder, command: &str) {
    let (program, arguments) = command.split_once(' ').unwrap();
    let output = Command::new(program)
        .args(arguments.split(' '))
        .current_dir(folder.path())
        .output();
    let output = output
        .unwrap_or_else(|error| panic!("{program}: {error}; scripts/install-packages installs it"));
    assert!(output.status.success(), "{command}: {output:?}");
}

/// A folder with `2 sqrt` as `ours.vcd` and `ours.trace`.
fn with_our_run() -> Folder {
    let folder = Folder::new();
    for (format, name) in [("vcd", "ours.vcd"), ("bus", "ours.trace")] {
        folder.write(
            name,
            &folder.run(&format!("trace --format {format} {RUN}"), 0),
        );
    }
    folder
}

/// A folder with the firmware and these files of `tests/benches`, with `old` replaced by `new`.
fn with_bench(files: [&str; 2], old: &str, new: &str) -> Folder {
    let folder = Folder::new();
    let benches = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/benches");
    let sources = files.map(|name| (name, fs::read_to_string(benches.join(name)).unwrap()));
    assert!(
        sources.iter().any(|(_, text)| text.contains(old)),
        "no {old:?}"
    );
    for (name, text) in sources {
        folder.write(name, &text.replacen(old, new, 1));
    }
    folder.run("rom export --format readmemh -o firmware.hex", 0);
    folder
}

/// Simulates the VHDL bench into `tb.vcd`.
fn simulated_by_ghdl(old: &str, new: &str) -> Folder {
    let folder = with_bench(["hp35.vhd", "tb.vhd"], old, new);
    tool(&folder, "ghdl -a --std=08 hp35.vhd tb.vhd");
    tool(&folder, "ghdl --elab-run --std=08 tb --vcd=tb.vcd");
    folder
}

/// Simulates the Verilog bench into `tb.vcd`.
fn simulated(old: &str, new: &str) -> Folder {
    let folder = with_bench(["hp35.v", "tb.v"], old, new);
    tool(&folder, "iverilog -o tb tb.v hp35.v");
    tool(&folder, "vvp tb");
    folder
}

#[test]
fn every_file_that_sigrok_writes_decodes_to_our_trace() {
    let folder = with_our_run();
    tool(
        &folder,
        "sigrok-cli -I vcd:downsample=50 -i ours.vcd -o all.sr",
    );
    tool(&folder, "sigrok-cli -i all.sr -O vcd -o sigrok.vcd");
    tool(&folder, "sigrok-cli -i all.sr -O csv -o sigrok.csv");
    tool(
        &folder,
        "sigrok-cli -i all.sr -O csv:time=true:dedup=true:label=channel -o timed.csv",
    );
    let mut gzip = GzEncoder::new(
        File::create(folder.path().join("ours.gz")).unwrap(),
        Compression::fast(),
    );
    gzip.write_all(folder.read("ours.vcd").as_bytes()).unwrap();
    gzip.finish().unwrap();
    for file in [
        "ours.vcd",
        "ours.gz",
        "all.sr",
        "sigrok.vcd",
        "sigrok.csv",
        "timed.csv",
    ] {
        folder.says(&format!("capture decode {file} -o decoded"), 0, "500 words");
        assert!(
            folder.read("ours.trace").ends_with(&folder.read("decoded")),
            "{file}"
        );
    }
    tool(
        &folder,
        "sigrok-cli -I vcd:downsample=200 -i ours.vcd -o slow.sr",
    );
    folder.says(
        "capture decode slow.sr",
        1,
        "slow.sr: the sample rate of 500 kHz is too low",
    );
    let report = folder.run("capture check slow.sr", 1);
    assert!(
        report.starts_with("FAIL slow.sr: cannot tell: the sample rate"),
        "{report}"
    );
    assert!(
        report.contains("record at 2 MHz or more\nslow.sr: failed: compared no word\n"),
        "{report}"
    );
}

#[test]
fn the_test_bench_passes() {
    let folder = simulated("", "");
    folder.says(
        "capture check tb.vcd --rom firmware.hex --junit capture.xml",
        0,
        "tb.vcd: passed: compared 940 words on SYNC, IA, IS, WS and BCD",
    );
    assert!(folder.read("capture.xml").contains("failures=\"0\""));
    folder.says("capture list tb.vcd", 0, "# keys: 2 sqrt\n");
    folder.says(
        "capture check tb.vcd --map IS=tb.key_code[1]",
        1,
        "is not like it",
    );
    folder.says(
        "capture check tb.vcd --map IS=nothing",
        1,
        "no channel is called nothing; the channels are tb.",
    );
}

#[test]
fn the_vhdl_bench_passes_until_it_has_a_fault() {
    let folder = simulated_by_ghdl("", "");
    folder.says(
        "capture check tb.vcd --rom firmware.hex",
        0,
        "tb.vcd: passed: compared 940 words on SYNC, IA, IS, WS and BCD",
    );
    folder.says("capture list tb.vcd", 0, "# keys: 2 sqrt\n");
    simulated_by_ghdl("digit - 10 * sign * carry", "digit").says(
        "capture check tb.vcd",
        1,
        "points to  the arithmetic and register chip (A&R)\n",
    );
}

#[test]
fn an_endless_line_on_a_pipe_is_refused_at_the_limit() {
    for opening in ["", "$timescale 1 ns $end\n", "Time [s],SYNC,IS\n0.1,0,1\n"] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cordic35"));
        command.args(["capture", "check", "-"]);
        let mut child = command
            .stdin(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut pipe = child.stdin.take().unwrap();
        let mut endless = opening.as_bytes().chain(io::repeat(b'0').take(16 << 20));
        assert!(
            io::copy(&mut endless, &mut pipe).is_err(),
            "all of it was read"
        );
        let complaint = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
        assert!(
            complaint.contains("the line is longer than the limit of 1 MiB"),
            "{complaint}"
        );
    }
}

#[test]
fn each_fault_in_the_test_bench_points_to_its_chip() {
    for (old, new, line, chip) in [
        (
            ": raw + 6",
            ": raw",
            "BCD",
            "the arithmetic and register chip (A&R)\n",
        ),
        (
            "link <= pc",
            "link <= pc + 1",
            "IA",
            "the control and timing chip (C&T)\n",
        ),
        (
            "carry <= p == n",
            "carry <= p != n",
            "IA",
            "the control and timing chip (C&T)\n",
        ),
        (
            "(2 << p) - 1",
            "(1 << p) - 1",
            "WS",
            "the control and timing chip (C&T)\n",
        ),
        (
            "t <= 54;",
            "t <= 54 && ir != 10'o1650;",
            "SYNC",
            "the control and timing chip (C&T)\n",
        ),
        (
            "status, carry} <= 0",
            "status, carry} <= 1 << 21",
            "IA",
            "the control and timing chip (C&T)\n",
        ),
        ("14'h1ff8", "14'h1ff0", "WS", "ROM "),
        (
            "rom[{chip, address}]",
            "rom[{chip, address}] | (chip == 3) << 8",
            "IS",
            "ROM 3",
        ),
    ] {
        let folder = simulated(old, new);
        let report = folder.run("capture check tb.vcd --junit capture.xml", 1);
        assert!(
            report.contains(&format!(": {line} is"))
                && report.contains(&format!("points to  {chip}")),
            "{new}: {report}"
        );
        assert!(
            folder
                .read("capture.xml")
                .contains("<failure message=\"word ")
        );
    }
}

#[test]
fn a_design_with_three_roms_is_told_that_it_needs_six() {
    simulated("rom[0:1535]", "rom[0:767]").says("capture check tb.vcd", 1, "needs 6 ROM chips");
}

#[test]
fn a_register_inside_the_design_is_not_taken_for_a_line() {
    let folder = simulated("$dumpvars(1", "$dumpvars(0");
    folder.says(
        "capture check tb.vcd",
        0,
        "tb.calculator.carry is not like CARRY",
    );
    folder.says(
        "capture check tb.vcd --map CARRY=calculator.carry",
        1,
        ": CARRY is",
    );
}

#[test]
fn a_later_board_is_traced_and_listed_with_its_delayed_selects() {
    let folder = Folder::new();
    let source = ".rom 0\ndelayed select rom 1\ngo to far\n.rom 1\nno operation\nfar: go to far\n";
    folder.write("far.asm", source);
    let machine = "--rom far.asm --model hp55";
    folder.run(
        &format!("trace {machine} --words 9 --format vcd -o far.vcd"),
        0,
    );
    for command in ["trace --words 9", "capture list far.vcd"] {
        let output = folder.run(&format!("{command} {machine}"), 0);
        let texts: Vec<_> = output
            .lines()
            .take(2)
            .map(|line| line[14..].trim())
            .collect();
        assert_eq!(texts, ["delayed select rom 1", "go to far"], "{output}");
    }
    folder.says(
        "vectors --model hp55 --count 1",
        0,
        "delayed select group 1",
    );
}

#[test]
fn a_preset_names_the_lines_and_excuses_known_differences() {
    let folder = simulated("bcd <= c[t]", "bcd <= c[t == 55 ? 0 : t + 1] & t != 55");
    folder.write("mine.ron", "Preset(version: 1, channels: {\"BCD\": \"tb.bcd\"}, early: {\"BCD\": 1}, ignored_bits: {\"BCD\": [1]})");
    folder.says("capture check tb.vcd", 1, ": BCD is");
    folder.says("capture check tb.vcd --preset mine.ron", 0, "WS and BCD");
    folder.says("capture check tb.vcd --ignore bcd", 0, "IS and WS");
    folder.says(
        "capture check tb.vcd --preset wienstein",
        1,
        "built in: weinstein",
    );
}

#[test]
fn the_listing_is_the_trace_and_the_rom_loads() {
    let folder = with_our_run();
    let (listing, trace) = (
        folder.run("capture list ours.vcd", 0),
        folder.run(&format!("trace {RUN}"), 0),
    );
    assert_eq!(
        listing
            .lines()
            .filter(|line| !line.starts_with('#'))
            .count(),
        499
    );
    for (listed, traced) in listing.lines().zip(trace.lines()) {
        assert!(
            traced.starts_with(listed.split("  key ").next().unwrap().trim_end()),
            "{listed}\n{traced}"
        );
    }
    // Without IS, the first address does not yet tell which ROM it is in.
    let without_is = folder.run("capture list ours.vcd --ignore IS", 0);
    assert!(without_is.lines().skip(1).eq(listing.lines().skip(1)));

    folder.says(
        "capture rom ours.vcd -o seen.obj",
        0,
        "they all fit cordic35's firmware",
    );
    assert!(folder.read("seen.obj").contains(" not seen\n"));
    folder.says(
        "capture check ours.vcd --rom seen.obj --rom-format sparse",
        0,
        "compared 499 words",
    );
}

#[test]
fn no_output_replaces_an_input_and_pipes_work() {
    let folder = with_our_run();
    let capture = folder.read("ours.vcd");
    for command in [
        "decode ours.vcd -o",
        "list ours.vcd -o",
        "rom ours.vcd -o",
        "check ours.vcd --junit",
    ] {
        folder.says(&format!("capture {command} ./ours.vcd"), 1, "input");
    }
    folder.run("rom export -o my.obj", 0);
    folder.says("trace --rom my.obj pi -o my.obj", 1, "is an input");
    assert_eq!(folder.read("ours.vcd"), capture);
    assert!(
        folder
            .feed("capture check -", &capture, 0)
            .starts_with("standard input: passed")
    );
    assert!(
        folder
            .run("capture check ours.vcd --junit -", 0)
            .starts_with("<?xml")
    );
    folder.says(
        "capture check ours.vcd ours.trace --junit both.xml",
        1,
        "ours.trace: this is not",
    );
    assert!(
        folder
            .read("both.xml")
            .contains("the capture cannot be read")
    );
}
