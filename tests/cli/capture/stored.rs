//! `capture`, on the files in `tests/captures`.

use std::path::Path;

use assert_cmd::Command;

const FIRMWARE: &str = "--rom weinstein/firmware.obj";
const WEINSTEIN: &str = "--rom weinstein/firmware.obj --preset weinstein";

#[track_caller]
fn says(arguments: &str, code: i32, expected: &[&str]) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cordic35"));
    command.current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/captures"));
    let run = command
        .arg("capture")
        .args(arguments.split(' '))
        .assert()
        .code(code);
    let output = run.get_output();
    let output = String::from_utf8([&output.stdout[..], &output.stderr].concat()).unwrap();
    for part in expected {
        assert!(
            output.contains(part),
            "{arguments}: no {part:?} in\n{output:.4000}"
        );
    }
    output
}

#[test]
fn a_third_partys_design_passes_and_its_faults_point_to_their_chips() {
    for (file, code, expected) in [
        (
            "clean",
            0,
            &["700 words on SYNC, IA, IS, WS, CARRY (in 183), BCD, DA, DB, DC, DD, DE and START"][..],
        ),
        ("clean-verilator", 0, &["700 words"]),
        (
            "bug-bcd",
            1,
            &[
                "word 208, bit time b2 (b1 in the file): BCD is 1",
                "points to  the arithmetic and register chip (A&R)\n",
                "in word 207",
            ],
        ),
        (
            "bug-shift",
            1,
            &[
                "word 404, bit time b19: IA is 1",
                "points to  the arithmetic and register chip (A&R)\n",
                "An earlier sign: word 394, b47: CARRY",
            ],
        ),
        (
            "bug-rom-bit",
            1,
            &[
                "word 332, bit time b51: IS is 0",
                "points to  ROM 3, at address 1574",
            ],
        ),
    ] {
        says(
            &format!("check weinstein/{file}.vcd.gz {WEINSTEIN}"),
            code,
            expected,
        );
    }
    says(
        &format!("check weinstein/bug-shift.vcd.gz {WEINSTEIN} --ignore CARRY"),
        1,
        &[
            "(A&R) or the control and timing chip",
            "CARRY is left out on request",
        ],
    );
    says(
        "decode weinstein/clean.vcd.gz --map DA=tb.DD[0]",
        0,
        &["DA=tb.DD[0] DB=tb.DD[1] DC=tb.DD[2] DD=tb.DD[3] DE=tb.DD[4]"],
    );
}

#[test]
fn a_sound_machine_passes_in_every_tools_layout() {
    for file in [
        "no-version.vcd.gz",
        "dsview-sync-dropout.vcd.gz",
        "saleae-iso-1mhz.csv.gz",
        "dsview-export-gap.sr",
        "ghdl-uninitialised.vcd.gz",
        "fractional-times.vcd.gz",
        "dsview-saved-range.dsl",
        "sigrok-16-probes-unitsize-1.sr",
        "sigrok-trigger.csv.gz",
        "times-with-units.csv.gz",
        "saleae1-sample-numbers-no-header.csv.gz",
        "saleae1-hex.csv.gz",
        "saleae1-time-per-channel.csv.gz",
    ] {
        says(
            &format!("check tools/{file} {FIRMWARE}"),
            0,
            &["words on SYNC, IA, IS, WS, CARRY"],
        );
    }
}

#[test]
fn a_fault_in_a_small_program_is_found() {
    says(
        "check tools/loop0-fault.vcd.gz --rom tools/loop0.asm",
        1,
        &["word 10, bit time b30: BCD"],
    );
    says(
        "check tools/ws-fault.vcd.gz --rom tools/busy.asm",
        1,
        &["word 2, bit time b52: WS"],
    );
}

#[test]
fn a_recording_that_cannot_decide_blames_no_chip() {
    for (file, expected) in [
        (
            "dead-bcd-one-bit-vector",
            &["word 187, ", "BCD is dead"][..],
        ),
        ("ia-probe-off", &["IA is dead: a probe, a track or C&T"]),
        ("is-inverted", &["IS is upside down", "--map 'IS=!IS'"]),
        ("fast-no-clock", &["record at 700 MHz or more"]),
    ] {
        let report = says(
            &format!("check tools/{file}.vcd.gz {FIRMWARE}"),
            1,
            expected,
        );
        assert!(
            report.contains("cannot tell") && !report.contains("points to"),
            "{report}"
        );
    }
    says(
        &format!("check tools/is-inverted.vcd.gz {FIRMWARE} --map IS=!IS"),
        0,
        &["passed"],
    );
}
