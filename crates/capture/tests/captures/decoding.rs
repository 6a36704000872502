//! From samples to words.

use cordic35_capture::{Options, Preset, Recording};
use cordic35_chipset::Lines;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::analyser::{Analyser, BUS, Row, line};
use crate::files::Format;
use crate::{ROWS, assert_says, cases, read, saved};

/// The lines that were found and how many cells are `-`, once every other cell is seen to be right.
#[track_caller]
fn decoded(recording: &Recording, rows: &[Row]) -> (Vec<String>, usize) {
    let mut text = Vec::new();
    recording.write_trace(&mut text).unwrap();
    let text = String::from_utf8(text).unwrap();
    let mut table = text.lines().map(|row| row.split(' ').skip(1));
    let lines: Vec<_> = table.next().unwrap().map(str::to_owned).collect();
    assert_eq!(table.clone().count(), rows.len());
    let mut unread = 0;
    for (word, (cells, row)) in table.zip(rows).enumerate() {
        for (name, cell) in lines.iter().zip(cells) {
            unread += usize::from(cell == "-");
            assert!(
                cell == "-" || cell == format!("{:014x}", row[line(name)]),
                "{name} in word {word} is {cell}"
            );
        }
    }
    (lines, unread)
}

#[track_caller]
fn assert_exact(recording: &Recording, rows: &[Row], lines: &[&str]) {
    let (found, unread) = decoded(recording, rows);
    assert_eq!((found.join(" "), unread), (lines.join(" "), 0));
}

#[test]
fn every_format_gives_every_line() {
    let capture = Analyser::on(&Lines::NAMES).record(&ROWS[..300]);
    for format in Format::ALL
        .into_iter()
        .chain(Format::DIALECTS)
        .filter(|format| format.has_names())
    {
        assert_exact(&read(&capture, format), &ROWS[..300], &Lines::NAMES);
    }
    let capture = Analyser::on(&BUS).record(&ROWS[..600]);
    for format in Format::DIALECTS
        .into_iter()
        .filter(|format| !format.has_names())
    {
        assert_exact(&read(&capture, format), &ROWS[..600], &BUS);
    }
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn rate_drift_order_and_labels_do_not_matter(
        rate in select(&[1_000_000, 1_250_000, 2_000_000, 2_400_000, 4_000_000]),
        drift in 0.0..0.08,
        lines in subsequence(&["IA", "WS", "CARRY", "BCD", "CLOCK"], 0..=5),
        markers in subsequence(&["SYNC", "START"], 1..=2),
        (order, labels) in (Just((0..8).collect::<Vec<usize>>()).prop_shuffle(), Just(BUS.to_vec()).prop_shuffle()),
        is_mislabelled: bool,
        (first, late) in (1..400_usize, 1..56_usize),
        format in select(&Format::ALL),
    ) {
        let lines = [lines, markers, vec!["IS"]].concat();
        let lines: Vec<_> = order.iter().filter_map(|&index| lines.get(index).copied()).collect();
        let mut analyser = Analyser { rate, drift, late, ..Analyser::on(&lines) };
        for (channel, (label, line)) in analyser.probes.iter_mut().enumerate() {
            // A channel with a bus line's name is never the clock.
            *label = labels.get(channel).filter(|_| is_mislabelled && *line != "CLOCK").map_or(format!("Channel {channel}"), |&label| label.to_owned());
        }
        let recording = read(&analyser.record(&ROWS[first..700]), format);
        let probed: Vec<_> = Lines::NAMES.into_iter().filter(|name| lines.contains(name)).collect();
        assert_exact(&recording, &ROWS[first + 1..700], &probed);
    }

    #[test]
    fn a_glitch_is_passed_over_or_marked(
        (rate, samples) in select(&[(1_000_000, 1), (2_000_000, 1), (2_000_000, 2), (5_000_000, 4)]),
        every in 1..5_usize,
        extra in subsequence(&["START", "CLOCK"], 0..=2),
    ) {
        let lines = [&BUS[..], &extra].concat();
        let analyser = Analyser { rate, drift: 0.02, glitches: Some((every, samples)), ..Analyser::on(&lines) };
        let (found, unread) = decoded(&read(&analyser.record(&ROWS[..400]), Format::Sr), &ROWS[..400]);
        prop_assert_eq!(&found[..6], BUS);
        prop_assert!(unread <= 24, "{unread} cells are unread");
    }
}

#[test]
fn swapped_labels_are_noticed_unless_set_by_hand() {
    let mut capture = Analyser::on(&BUS).record(&ROWS[..200]);
    capture.labels.swap(1, 2);
    let recording = read(&capture, Format::Dsl);
    assert_eq!(
        recording.notes(),
        ["IA and IS are labelled the wrong way round; they are read swapped"]
    );
    assert_exact(&recording, &ROWS[..200], &BUS);

    let mut options = Options::default();
    options.mappings = vec!["IA=ia".parse().unwrap(), "is=IS".parse().unwrap()];
    let recording = Recording::from_bytes("f", saved(&capture, Format::Dsl), &options).unwrap();
    assert_says(
        &recording.notes().join("\n"),
        "IA is read as IA, but is not like it: looks like IS",
    );
}

#[test]
fn the_display_lines_are_told_by_what_they_spell() {
    let lines = ["DC", "DE", "START", "DD", "DB", "DA"];
    let mut capture = Analyser::on(&lines).record(&ROWS[100..]);
    capture.labels = ["A", "B", "C", "D", "E", "F"].map(str::to_owned).into();
    assert_exact(
        &read(&capture, Format::Sr),
        &ROWS[100..],
        &Lines::NAMES[6..],
    );
}

#[test]
fn inverted_probes_are_turned_over() {
    let mut capture = Analyser::on(&BUS).record(&ROWS[..200]);
    capture
        .runs
        .iter_mut()
        .for_each(|(levels, _)| *levels ^= 0b100);
    let mut options = Options::default();
    options.mappings = vec!["IS=!IS".parse().unwrap()];
    let recording = Recording::from_bytes("f", saved(&capture, Format::Sr), &options).unwrap();
    assert_exact(&recording, &ROWS[..200], &BUS);

    capture
        .runs
        .iter_mut()
        .for_each(|(levels, _)| *levels ^= 0b111011);
    assert_exact(&read(&capture, Format::Sr), &ROWS[..200], &BUS);
}

#[test]
fn missing_and_damaged_marks_are_bridged() {
    let mut rows = ROWS[..200].to_vec();
    (rows[50][0], rows[90][0], rows[91][0]) = (0, 0, 0);
    rows[120][0] &= !(1 << 45);
    rows[140][0] |= 1 << 43;
    let recording = read(&Analyser::on(&BUS).record(&rows), Format::Sr);
    assert_eq!(decoded(&recording, &ROWS[..200]).1, 5);
}

#[test]
fn a_clock_that_pauses_still_times_the_bits() {
    let lines = ["SYNC", "IA", "IS", "CLOCK"];
    let mut capture = Analyser::on(&lines).record(&ROWS[..200]);
    capture
        .runs
        .iter_mut()
        .skip(500)
        .step_by(1201)
        .for_each(|(_, count)| *count += 150);
    let (_, unread) = decoded(&read(&capture, Format::Sr), &ROWS[..200]);
    // A pause hides the bit of a line that pulses within it.
    assert!(unread <= capture.runs.len() / 1201, "{unread}");
}

#[test]
fn a_slow_signal_does_not_make_sync_a_clock() {
    let mut rows = ROWS[..300].to_vec();
    for (word, row) in rows.iter_mut().enumerate() {
        row[line("DA")] = if word % 56 < 20 { (1 << 56) - 1 } else { 0 };
    }
    let lines = ["SYNC", "IA", "IS", "DA"];
    assert_exact(
        &read(&Analyser::on(&lines).record(&rows), Format::Sr),
        &rows,
        &lines,
    );
}

#[test]
fn a_reset_is_left_out_however_it_passes_address_zero() {
    let image = cordic35_calculator::Setup::bundled().image().clone();
    for last in [0o022_u8, 0o200, 0o377] {
        let counting = (0..100).rev().map(|before| {
            let offset = last.wrapping_sub(before);
            let word = u64::from(image.words()[usize::from(offset)].bits());
            [
                ROWS[0][0],
                u64::from(offset) << 19,
                word << 45 | 1 << 11,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                1,
            ]
        });
        let rows: Vec<_> = counting.chain(ROWS[..100].iter().copied()).collect();
        assert_exact(
            &read(&Analyser::on(&BUS).record(&rows), Format::Dsl),
            &ROWS[..100],
            &BUS,
        );
    }
}

#[test]
fn text_is_read_as_people_save_it() {
    let capture = Analyser::on(&BUS).record(&ROWS[..40]);
    for format in [Format::SigrokCsv, Format::SaleaeCsv, Format::Vcd] {
        let text = String::from_utf8(saved(&capture, format)).unwrap();
        let mut forms = vec![
            format!("\u{feff}{text}").into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('\n', "\n\n").into_bytes(),
            text.trim_end().into(),
            format!("{text}\n\n").into_bytes(),
            format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect(),
        ];
        if matches!(format, Format::SaleaeCsv) {
            forms.push(text.replace(',', ";").replace('.', ",").into_bytes());
            forms.push(
                text.replacen('\n', "\ns,V,V,V,V,V,V\n,,,,,,\n", 1)
                    .into_bytes(),
            );
            forms.push(format!("My HP-35\n{}", text.replace(',', ", ")).into_bytes());
        }
        for bytes in forms {
            let recording = Recording::from_bytes("f", bytes, &Options::default()).unwrap();
            assert_exact(&recording, &ROWS[..40], &BUS);
        }
    }
}

#[test]
fn a_preset_of_version_1_still_loads() {
    let sample = Preset::from_ron("sample", include_str!("../samples/preset-v1.ron")).unwrap();
    assert_eq!(
        sample,
        Preset::named_or_loaded("Weinstein".as_ref()).unwrap()
    );
    assert_ne!(sample, Preset::default());
}
