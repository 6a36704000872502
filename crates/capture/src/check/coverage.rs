//! The account of a check: which words and lines were compared, and why the others were not.

use cordic35_files::{counted, listed};

use super::follower::Follower;
use crate::identify::{Prior, Row, Words};
use crate::line::{Bus, Line};
use crate::recording::Recording;

/// Words in a row.
#[derive(Clone, Copy, Default)]
pub(crate) struct Streak {
    pub(crate) first_word: u64,
    pub(crate) length: u64,
}

/// What was seen of one line.
#[derive(Clone, Copy, Default)]
pub(crate) struct LineCoverage {
    /// The words in which something on it was compared.
    compared: u64,
    was_high: bool,
    /// The words in which a bit that was needed could not be read.
    pub(crate) unreadable: u64,
    pub(crate) longest_unreadable: Streak,
    latest_unreadable: Streak,
}

/// Each word of a recording is counted in just one of the first five fields.
#[derive(Default)]
pub(crate) struct Coverage {
    /// Words that were compared.
    pub(crate) compared: u64,
    /// Words that served to find where in its program the machine was.
    pub(crate) joining: u64,
    /// Words with neither a readable address nor a readable instruction, or with only one of them
    /// while the machine was still to be found.
    pub(crate) unreadable: u64,
    pub(crate) in_reset: u64,
    /// Words in which the machine was just starting or stopping.
    pub(crate) cut_short: u64,
    pub(crate) lines: Bus<LineCoverage>,
    /// How often the words broke off, and the machine had to be joined again.
    pub(crate) gaps: u64,
    pub(crate) last_word: Option<u64>,
}

impl Coverage {
    pub(super) fn count(&mut self, words: &Words, row: &Row, follower: &Follower<'_>) {
        self.gaps += u64::from(self.last_word.is_some() && row.prior == Prior::Gap);
        self.last_word = Some(row.word);
        // A machine is chosen to fit the word in which it is joined, so that word proves nothing.
        let is_tested = row.prior == Prior::Reset || follower.difference.is_some();
        let step = follower
            .last_step()
            .filter(|step| is_tested || step.executed.is_some());
        let fetched = row.fetched();
        let is_compared =
            step.is_some() && (fetched.offset.is_some() || fetched.instruction.is_some());
        let mut lacks_fetch = false;
        for (line, _) in words.lines() {
            let (levels, coverage) = (row.levels[line], &mut self.lines[line]);
            let needed = step.map_or(0, |step| step.expected[line].known);
            let is_unreadable = match line {
                Line::Ia if fetched.offset.is_none() => true,
                Line::Is if fetched.instruction.is_none() => true,
                _ => needed & !levels.known & !words.preset.ignored_bits[line] != 0,
            };
            lacks_fetch |= is_unreadable && matches!(line, Line::Ia | Line::Is);
            coverage.compared +=
                u64::from(is_compared && step.is_some_and(|step| step.compared[line]));
            coverage.was_high |= levels.high != 0;
            coverage.note_readability(row.word, is_unreadable);
        }
        match (is_compared, lacks_fetch) {
            (true, _) => self.compared += 1,
            (false, true) => self.unreadable += 1,
            (false, false) => self.joining += 1,
        }
    }

    /// `compared 940 words on SYNC, IA and IS`, and then why any line is missing from that list.
    pub(crate) fn summary(&self, recording: &Recording) -> String {
        let mut clauses = Vec::new();
        let lines = recording.words.lines().map(|(line, _)| line);
        let (compared, idle): (Vec<_>, Vec<_>) =
            lines.partition(|&line| self.lines[line].compared > 0);
        let with_count = compared
            .into_iter()
            .map(|line| match self.lines[line].compared {
                count if 10 * count < 9 * self.compared => format!("{line} (in {count})"),
                _ => line.to_string(),
            });
        if self.compared == 0 {
            clauses.push("compared no word".to_owned());
        } else {
            let words = counted(self.compared, "word");
            clauses.push(format!("compared {words} on {}", listed(with_count, "and")));
            if !idle.is_empty() {
                clauses.push(format!(
                    "too little is known to compare {}",
                    listed(idle, "or")
                ));
            }
        }
        clauses.extend(recording.words.wiring.left_out.iter().cloned());
        clauses.join("; ")
    }

    /// What a run to the end has left uncompared: clauses to follow the summary, and then remarks on
    /// what holds for nearly any capture, and would only lengthen it.
    pub(crate) fn account(&self, recording: &Recording) -> (String, Vec<String>) {
        let (words, marker) = (&recording.words, recording.timing.line);
        let set_aside = [
            (words.unframed.before, format!("before the first {marker}")),
            (self.in_reset, "in reset".to_owned()),
            (self.joining, "to find the place in the program".to_owned()),
            (self.unreadable, "unreadable".to_owned()),
            (self.cut_short, "cut short by the power".to_owned()),
            (words.unframed.between, format!("without {marker}")),
            (words.unframed.after, format!("after the last {marker}")),
        ];
        let is_first_word_alone =
            self.joining == 1 && set_aside.iter().map(|(count, _)| count).sum::<u64>() == 1;
        let set_aside = set_aside.iter().filter(|(count, _)| *count > 0);
        let set_aside = set_aside.map(|(count, why)| format!("{} {why}", counted(*count, "word")));
        let lines = || words.lines().map(|(line, _)| (line, self.lines[line]));
        let unreadable = lines().filter(|(_, seen)| seen.unreadable > 0);
        let unreadable = unreadable
            .map(|(line, seen)| format!("{line} in {}", counted(seen.unreadable, "word")));
        let low = lines().filter(|(_, seen)| seen.compared > 0 && !seen.was_high);
        let clause =
            |opening: &str, list: String| (!list.is_empty()).then(|| format!("{opening} {list}"));
        let mut set_aside = clause("set aside", listed(set_aside, "and"));
        let remarks = [
            set_aside.take_if(|_| is_first_word_alone),
            clause(
                "a dead probe would not have shown on",
                listed(low.map(|(line, _)| line), "or"),
            ),
        ];
        let gaps = counted(self.gaps, "gap");
        let clauses = [
            set_aside,
            (self.gaps > 0)
                .then(|| format!("{marker} has {gaps}, after which the machine was joined again")),
            clause("partly unreadable:", listed(unreadable, "and")),
        ];
        let clauses = clauses
            .into_iter()
            .flatten()
            .map(|clause| format!("; {clause}"));
        (clauses.collect(), remarks.into_iter().flatten().collect())
    }
}

impl LineCoverage {
    fn note_readability(&mut self, word: u64, is_unreadable: bool) {
        let streak = &mut self.latest_unreadable;
        if !is_unreadable {
            *streak = Streak::default();
            return;
        } else if streak.length == 0 {
            streak.first_word = word;
        }
        streak.length += 1;
        self.unreadable += 1;
        if streak.length > self.longest_unreadable.length {
            self.longest_unreadable = *streak;
        }
    }
}
