//! Pairs the rows of two traces, and compares them up to the first difference.
//!
//! Every format is compared by [`Comparison::run`]. A format supplies only its rows, and says which
//! columns of two rows agree.

use std::collections::{BTreeMap, VecDeque};
use std::fmt::Display;

use cordic35_files::{InputError, counted};

/// A trace that is read a row at a time.
pub(super) trait Trace {
    type Row;

    /// `None` at the end of the trace.
    fn next_row(&mut self) -> Result<Option<Self::Row>, InputError>;

    /// The word time by which a row is paired. Rows without one are paired in their order.
    fn word(row: &Self::Row) -> Option<u64>;
}

/// Where and why a comparison stopped. The expected trace's row comes first.
pub(super) enum Stop<Row> {
    /// Both traces ended, with no difference.
    Agreed,
    /// One trace has ended, and the other has this row next.
    OneEnded([Option<Row>; 2]),
    /// One trace leaves out this word.
    WordMissing(u64, [Row; 2]),
    /// A column of these rows differs.
    Differ([Row; 2]),
}

/// What two traces had in common before the comparison stopped.
pub(super) struct Comparison<Row, Column> {
    /// The expected trace's latest rows, oldest first.
    pub(super) earlier: VecDeque<Row>,
    /// The pairs of rows, whether or not they had anything to compare.
    pub(super) pairs: u64,
    /// The pairs in which at least one value was compared.
    pub(super) compared: u64,
    /// For each column, the pairs in which both rows had a value.
    pub(super) columns: BTreeMap<Column, u64>,
    /// The rows before the first word that both traces have.
    unpaired: u64,
}

impl<Row, Column: Copy + Ord> Comparison<Row, Column> {
    /// Reads both traces up to their first difference, keeping `kept` of the rows before it.
    ///
    /// `compare` is given the expected row, the actual one, and the expected row before. It returns
    /// each column that has a value on both sides, and whether the two agree.
    pub(super) fn run<T: Trace<Row = Row>>(
        [expected, actual]: [&mut T; 2],
        kept: usize,
        compare: impl Fn(&Row, &Row, Option<&Row>) -> Vec<(Column, bool)>,
    ) -> Result<(Self, Stop<Row>), InputError> {
        let mut comparison = Self {
            earlier: VecDeque::new(),
            pairs: 0,
            compared: 0,
            columns: BTreeMap::new(),
            unpaired: 0,
        };
        let mut rows = [expected.next_row()?, actual.next_row()?];
        let stop = loop {
            let (left, right) = match rows {
                [Some(left), Some(right)] => (left, right),
                [None, None] => break Stop::Agreed,
                rows => break Stop::OneEnded(rows),
            };
            let words = T::word(&left).zip(T::word(&right));
            rows = match words.filter(|(left, right)| left != right) {
                Some((first, second)) if comparison.pairs > 0 => {
                    break Stop::WordMissing(first.min(second), [left, right]);
                }
                Some((first, second)) if first < second => {
                    comparison.unpaired += 1;
                    comparison.keep(left, kept);
                    [expected.next_row()?, Some(right)]
                }
                Some(_) => {
                    comparison.unpaired += 1;
                    [Some(left), actual.next_row()?]
                }
                None => {
                    let columns = compare(&left, &right, comparison.earlier.back());
                    if columns.iter().any(|(_, agrees)| !agrees) {
                        break Stop::Differ([left, right]);
                    }
                    comparison.pairs += 1;
                    comparison.compared += u64::from(!columns.is_empty());
                    for (column, _) in columns {
                        *comparison.columns.entry(column).or_default() += 1;
                    }
                    comparison.keep(left, kept);
                    [expected.next_row()?, actual.next_row()?]
                }
            };
        };
        Ok((comparison, stop))
    }

    fn keep(&mut self, row: Row, kept: usize) {
        self.earlier.push_back(row);
        if self.earlier.len() > kept {
            self.earlier.pop_front();
        }
    }

    /// The compared columns, as in `IA IS (in 13)`: one that some rows lacked has its own count.
    pub(super) fn column_list<Name: Display>(&self, name: impl Fn(Column) -> Name) -> String {
        let entries = self.columns.iter().map(|(&column, &count)| {
            if count == self.compared {
                name(column).to_string()
            } else {
                format!("{} (in {count})", name(column))
            }
        });
        entries.collect::<Vec<_>>().join(" ")
    }

    /// The rows that were not compared, on lines that each start with a line feed.
    pub(super) fn rows_left_out(&self) -> String {
        let kinds = [
            (self.unpaired, "before the first that both have"),
            (self.pairs - self.compared, "with no value that both have"),
        ];
        let kinds = kinds.into_iter().filter(|&(count, _)| count > 0);
        kinds
            .map(|(count, why)| format!("\nnot compared: {} {why}", counted(count, "word")))
            .collect()
    }
}
