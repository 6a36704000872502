//! The recent edges of each channel.

use std::ops::Range;

use crate::read::Change;

/// The most edges that are kept of one channel. Past that, the older half becomes unknown.
const EDGE_LIMIT: usize = 1 << 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Level {
    Low,
    High,
    Unknown,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    /// In ticks from the beginning of the file. It is a whole number, which an `f64` holds exactly
    /// below 2^53; the boundaries that it is compared with fall between ticks.
    pub(super) time: f64,
    /// The level from `time` on.
    pub(super) level: Level,
}

/// The shares of a span of time in which a channel was high, and unknown.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shares {
    pub(super) high: f64,
    pub(super) unknown: f64,
}

/// One channel's recent edges.
#[derive(Clone, Debug)]
pub(super) struct Track {
    /// The first is at minus infinity, so that every time has a level.
    pub(super) edges: Vec<Edge>,
    /// How often it has risen since the file began.
    pub(super) rises: u64,
    /// In how many word times it has risen, and the number of the latest of them.
    pub(super) busy_words: u64,
    latest_busy_word: Option<u64>,
}

impl Track {
    const BEGINNING: Edge = Edge {
        time: f64::NEG_INFINITY,
        level: Level::Unknown,
    };

    fn push(&mut self, edge: Edge, word_time: f64) {
        let was_low = self
            .edges
            .last()
            .is_some_and(|last| last.level == Level::Low);
        if was_low && edge.level == Level::High {
            let word = (edge.time / word_time) as u64;
            self.rises += 1;
            self.busy_words += u64::from(self.latest_busy_word.replace(word) != Some(word));
        }
        if self.edges.len() == EDGE_LIMIT {
            self.edges.drain(1..EDGE_LIMIT / 2);
            self.edges[0] = Self::BEGINNING;
        }
        self.edges.push(edge);
    }

    /// The index of the edge whose level holds at `time`.
    pub(super) fn index_at(&self, time: f64) -> usize {
        self.edges
            .partition_point(|edge| edge.time <= time)
            .saturating_sub(1)
    }

    /// The edges after `from`, up to and including `to`.
    pub(super) fn edges_within(&self, from: f64, to: f64) -> &[Edge] {
        let first = self.index_at(from);
        &self.edges[first + 1..=self.index_at(to).max(first)]
    }

    /// The times after `time` at which it goes to `level` from the opposite one.
    pub(super) fn turns(&self, level: Level, time: f64) -> impl Iterator<Item = f64> {
        let pairs = self.edges[self.index_at(time)..].windows(2);
        pairs
            .filter(move |pair| pair[1].level == level && pair[0].level != Level::Unknown)
            .map(|pair| pair[1].time)
    }

    pub(super) fn high_share(&self, span: Range<f64>) -> f64 {
        self.shares(&mut self.index_at(span.start), span).high
    }

    /// How much of `span` it is high, and unknown. The search starts at the edge `index`, which is
    /// moved on, so that reading one span after another is quick.
    pub(super) fn shares(&self, index: &mut usize, span: Range<f64>) -> Shares {
        while self
            .edges
            .get(*index + 1)
            .is_some_and(|next| next.time <= span.start)
        {
            *index += 1;
        }
        let (mut shares, mut from) = (Shares::default(), span.start);
        for at in *index.. {
            let next = self.edges.get(at + 1).filter(|next| next.time < span.end);
            let to = next.map_or(span.end, |next| next.time);
            let share = match next {
                None if at == *index => 1.0,
                _ => (to - from) / (span.end - span.start),
            };
            match self.edges[at].level {
                Level::Low => {}
                Level::High => shares.high += share,
                Level::Unknown => shares.unknown += share,
            }
            if next.is_none() {
                break;
            }
            from = to;
        }
        shares
    }
}

/// Every channel's track, as far as the file has been read.
pub(super) struct Tracks {
    pub(super) channels: Vec<Track>,
    /// The times of the file's first change and of the latest.
    pub(super) span: Option<Range<f64>>,
    /// The channels that are read upside down.
    inverted: u64,
    word_time: f64,
    last: Change,
}

impl Tracks {
    pub(super) fn new(count: usize, inverted: u64, word_time: f64) -> Self {
        let track = Track {
            edges: vec![Track::BEGINNING],
            rises: 0,
            busy_words: 0,
            latest_busy_word: None,
        };
        Self {
            channels: vec![track; count],
            span: None,
            inverted,
            word_time,
            last: Change::BEFORE_THE_FILE,
        }
    }

    pub(super) fn push(&mut self, mut change: Change) {
        change.high = (change.high ^ self.inverted) & !change.unknown;
        let time = change.time as f64;
        self.span.get_or_insert(time..time).end = time;
        let mut changed = (change.high ^ self.last.high) | (change.unknown ^ self.last.unknown);
        while let Some(track) = self.channels.get_mut(changed.trailing_zeros() as usize) {
            let bit = changed & changed.wrapping_neg();
            let level = match (change.unknown & bit, change.high & bit) {
                (0, 0) => Level::Low,
                (0, _) => Level::High,
                _ => Level::Unknown,
            };
            track.push(Edge { time, level }, self.word_time);
            changed ^= bit;
        }
        self.last = change;
    }

    pub(super) fn forget_before(&mut self, time: f64) {
        for track in &mut self.channels {
            track.edges.drain(..track.index_at(time));
            track.edges[0].time = f64::NEG_INFINITY;
        }
    }
}
