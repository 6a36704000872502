//! Whether a recording in which nothing differs has shown enough to pass.

use cordic35_files::{InputError, counted};

use super::evidence::noise;
use super::finding::Doubt;
use crate::check::{Coverage, Difference};
use crate::chips::causes_of_a_dead;
use crate::identify::{LASTING_WORDS, Prior};
use crate::line::Line;
use crate::recording::Recording;

/// A real reset is over within so many words.
pub(super) const RESET_WORDS: u64 = 300;
/// A reset does not count against a capture that has at least so many words besides.
const WORDS_AFTER_RESET: u64 = 20;
/// So many words may always be set aside: one to join the machine in, and one at each end.
const SPARE_WORDS: u64 = 3;
/// A line that is unreadable for so many words in a row may have failed there.
const BLIND_WORDS: u64 = 16;
/// A difference this near to where the lines stop may be the power going.
const DYING_WORDS: u64 = 16;
/// A clock may outlive the chips' other lines by so many words, as the power goes.
const CLOCK_AFTER_POWER: u64 = 36;

/// The lines that show a machine running while its marker is missing, the surest first.
const WITNESSES: [Line; 8] = {
    use Line::*;
    [Is, Ia, Start, Sync, Clock, Bcd, Carry, Ws]
};

/// Why agreement in every word that was compared proves too little, if it does.
pub(super) fn doubt(recording: &Recording, coverage: &Coverage) -> Option<Doubt> {
    nothing_compared(recording, coverage)
        .or_else(|| marker_missing(recording))
        .or_else(|| much_set_aside(recording, coverage))
        .or_else(|| {
            recording
                .words
                .lines()
                .find_map(|(line, _)| unreadable(recording, coverage, line))
        })
}

fn nothing_compared(recording: &Recording, coverage: &Coverage) -> Option<Doubt> {
    let words = &recording.words;
    let (evidence, advice) = if !words.has(Line::Ia) && !words.has(Line::Is) {
        let evidence = format!(
            "The program cannot be followed without IA or IS, and {}.",
            words.has_only()
        );
        (evidence, "Record IA and IS too.")
    } else if coverage.compared > 0 {
        return None;
    } else if coverage.in_reset > 0 && coverage.last_word.is_none() {
        (
            "The machine never leaves reset.".to_owned(),
            "Record for longer, and look at PWO.",
        )
    } else {
        let evidence = "The capture has no two readable words in a row.".to_owned();
        (
            evidence,
            "Record for longer, and look at the probes on IA and IS.",
        )
    };
    Some(Doubt::new("nothing was compared", evidence, advice))
}

/// For a marker that is missing while other lines show that the machine runs.
fn marker_missing(recording: &Recording) -> Option<Doubt> {
    let (words, marker) = (&recording.words, recording.timing.line);
    let begins_in_reset = matches!(words.rows().next(), Some(Ok(row)) if row.prior == Prior::Reset);
    let starts_anew_at = |frame: u64| {
        let first = words.rows().flatten().find(|row| row.frame >= frame);
        first.is_none_or(|row| row.prior == Prior::Reset || row.fetched().offset == Some(0))
    };
    let mut witnesses = WITNESSES.into_iter().filter(|&line| line != marker);
    let (line, busy, when) = witnesses.find_map(|line| {
        let activity = words.unframed.activity[*words.wiring.channels.get(&line)?];
        let (between, frame) = activity.between;
        let word = words.word_number(frame).unwrap_or(0);
        // A clock and A&R may run through a reset, and before and after the other chips do.
        let (least, is_witness) = match line {
            Line::Clock | Line::Bcd | Line::Carry | Line::Ws => (CLOCK_AFTER_POWER, false),
            _ => (LASTING_WORDS, true),
        };
        if activity.after >= least {
            Some((line, activity.after, "after its last pulse".to_owned()))
        } else if between >= least && (is_witness || !starts_anew_at(frame)) {
            Some((line, between, format!("before word {word}")))
        } else {
            (activity.before >= least && is_witness && !begins_in_reset)
                .then(|| (line, activity.before, "before its first pulse".to_owned()))
        }
    })?;
    let busy = counted(busy, "word");
    let evidence = format!("{marker} is missing for {busy} {when}, and {line} pulses in each.");
    Some(marker_stops(marker, line, evidence))
}

pub(super) fn marker_stops(marker: Line, going_on: Line, evidence: String) -> Doubt {
    let causes = causes_of_a_dead(marker);
    Doubt::new(
        format!("{marker} stops, while {going_on} goes on: {causes}"),
        evidence,
        format!(
            "Check the probe's contact. Then measure {marker} at the pin of the chip that drives it."
        ),
    )
}

fn much_set_aside(recording: &Recording, coverage: &Coverage) -> Option<Doubt> {
    let (words, compared) = (&recording.words, coverage.compared);
    // Short breaks in a running machine's marker lose words too. Long ones are the power off.
    let is_running = |line| {
        let channel = words.wiring.channels.get(&line);
        channel.is_some_and(|&channel| words.unframed.activity[channel].between.0 > 0)
    };
    let is_brief = words.unframed.between <= LASTING_WORDS * coverage.gaps;
    let in_gaps = if is_brief && (is_running(Line::Is) || is_running(Line::Ia)) {
        words.unframed.between
    } else {
        0
    };
    let lost = coverage.joining + coverage.unreadable + coverage.cut_short + in_gaps;
    let all = compared + lost + coverage.in_reset;
    let cause = format!("only {compared} of {all} words could be compared");
    let is_usual_reset =
        coverage.in_reset <= RESET_WORDS * words.reset_count() && compared >= WORDS_AFTER_RESET;
    if lost > SPARE_WORDS + compared / 10 {
        let evidence = format!(
            "{} had to be set aside, and a fault may be in any of them.",
            counted(lost, "word")
        );
        let doubt = noise(recording, evidence);
        Some(Doubt {
            cause: format!("{cause}: {}", doubt.cause),
            ..doubt
        })
    } else if coverage.in_reset > compared && !is_usual_reset {
        let evidence = format!(
            "The machine is in reset for {}.",
            counted(coverage.in_reset, "word")
        );
        Some(Doubt::new(
            cause,
            evidence,
            "Record for longer after power-on, and look at PWO.",
        ))
    } else {
        None
    }
}

/// For a line that cannot be read for long, or in many words.
fn unreadable(recording: &Recording, coverage: &Coverage, line: Line) -> Option<Doubt> {
    let (count, streak) = (
        coverage.lines[line].unreadable,
        coverage.lines[line].longest_unreadable,
    );
    // An unreadable word of SYNC or START is a drop-out, and those are excused more readily.
    let (longest, most) = match line.is_marker() {
        true => (LASTING_WORDS, LASTING_WORDS.max(coverage.compared / 4)),
        false => (BLIND_WORDS, SPARE_WORDS + coverage.compared / 10),
    };
    let extent = if streak.length >= longest {
        format!(
            "for {} words from word {}",
            streak.length, streak.first_word
        )
    } else if count > most {
        format!(
            "in {count} of {} words",
            coverage.compared + coverage.unreadable
        )
    } else {
        return None;
    };
    let (cause, evidence) = (
        format!("{line} is unreadable {extent}"),
        "A fault may be in any of them.".to_owned(),
    );
    Some(match recording.timing.samples_per_bit() {
        None => Doubt::new(
            cause,
            evidence,
            "In a simulation, look for an x or a U on the line.",
        ),
        Some(_) => {
            let doubt = noise(recording, evidence);
            Doubt {
                cause: format!("{cause}: {}", doubt.cause),
                ..doubt
            }
        }
    })
}

/// For a difference just before a recording's lines stop.
pub(super) fn power_going(
    recording: &Recording,
    first: &Difference,
) -> Result<Option<Doubt>, InputError> {
    let words = &recording.words;
    let later = words
        .rows()
        .after(first.step.row.word)?
        .take(DYING_WORDS as usize);
    let is_dying = words.unframed.after > DYING_WORDS
        && !words.is_exact(recording.timing.marker)
        && (later.count() as u64) < DYING_WORDS;
    Ok(is_dying.then(|| {
        marker_missing(recording).unwrap_or_else(|| {
            Doubt::new(
                "the lines stop soon after",
                "A sound machine goes wrong too as its power goes.",
                "End the recording before you switch off. If you did, look at the supply and the clock.",
            )
        })
    }))
}
