//! Runs all the laps of a fused loop at once. `loops` shows the microcode that each stands for.

use super::bcd::{add, take};
use super::node::Node;
use super::place::{Edge, Place};
use super::slots::Slots;

/// The most laps that a loop runs at once: a digit counts no further.
pub(super) const MOST_LAPS: u8 = 9;

/// A number times 0 to 9. There are 16 entries so that indexing by a digit needs no bounds check.
struct Multiples([u64; 16]);

impl Multiples {
    #[inline(always)]
    fn of(once: u64) -> Self {
        // A fifteenth digit takes the last carry.
        let sum = |x, y| add(x, y, false, (1 << 60) - 1).0;
        let twice = sum(once, once);
        let (thrice, four) = (sum(twice, once), sum(twice, twice));
        let (five, six, seven, eight) = (
            sum(once, four),
            sum(twice, four),
            sum(thrice, four),
            sum(four, four),
        );
        let nine = sum(six, thrice);
        Self([
            0, once, twice, thrice, four, five, six, seven, eight, nine, 0, 0, 0, 0, 0, 0,
        ])
    }

    #[inline(always)]
    fn times(&self, digit: u64) -> u64 {
        self.0[digit as usize & 15]
    }

    /// How often the number fits into `rest`, up to nine times.
    #[inline(always)]
    fn fitting_into(&self, rest: u64) -> u64 {
        self.0[1..10]
            .iter()
            .map(|&each| u64::from(each <= rest))
            .sum()
    }
}

/// The two registers that a loop changes, copied out so that they stay in the host's registers.
struct Digits {
    result: u64,
    counter: u64,
}

/// The digit of `counter` in which the loop counts.
#[inline(always)]
fn count(node: &Node, counter: u64) -> u64 {
    counter >> node.counter_bit & 15
}

/// `counter` as a loop that counts down leaves it: the last borrow turns its digit from 0 to 9.
#[inline(always)]
fn counted_out(node: &Node, counter: u64) -> u64 {
    counter & !(15 << node.counter_bit) | 9 << node.counter_bit
}

/// `edge`, with the words of `laps` laps added to its own.
#[inline(always)]
fn after(laps: u64, node: &Node, edge: Edge) -> Edge {
    Edge {
        words: edge.words + laps as u8 * node.words_per_lap,
        ..edge
    }
}

#[inline(always)]
pub(super) fn counted_shift(node: &Node, slots: &mut Slots) -> Edge {
    let laps = count(node, slots[node.counter]);
    slots[node.counter] = counted_out(node, slots[node.counter]);
    let shifted = (slots[node.to] & node.mask) >> (4 * laps * u64::from(node.shifts)).min(63);
    slots.write(node.to, node.mask, shifted & node.mask);
    after(laps, node, node.edges[1])
}

/// A walk through the nodes of a product or a quotient, one for each digit.
pub(super) struct DigitRun<'a, F> {
    pub(super) node_at: F,
    pub(super) slots: &'a mut Slots,
    /// The words that may still run. The last edge is left for the caller to count.
    pub(super) left: &'a mut i64,
}

impl<'g, F: Fn(Place) -> &'g Node> DigitRun<'_, F> {
    #[inline(always)]
    pub(super) fn product(self, first: &'g Node) -> Edge {
        self.each_digit(first, |node, digits, multiples| {
            let (laps, mask) = (count(node, digits.counter), node.mask);
            let (sum, _) = add(
                digits.result & mask,
                multiples.times(laps) & mask,
                false,
                mask,
            );
            digits.result = digits.result & !mask | sum;
            digits.counter = counted_out(node, digits.counter);
            Ok(after(laps, node, node.edges[1]))
        })
    }

    #[inline(always)]
    pub(super) fn quotient(self, first: &'g Node) -> Edge {
        self.each_digit(first, |node, digits, multiples| {
            let rest = digits.result & node.mask;
            let laps = multiples.fitting_into(rest);
            let after_laps = take(rest, multiples.times(laps));
            let divisor = multiples.times(1);
            if laps + count(node, digits.counter) > 9 || after_laps >= divisor {
                // The count would pass 9. Subtract once, and let the counting node do the carry.
                digits.result ^= rest ^ take(rest, divisor);
                return Err(node.edges[0]);
            }
            digits.result = digits.result & !node.mask | after_laps;
            digits.counter += laps << node.counter_bit;
            Ok(after(laps, node, node.edges[1]))
        })
    }

    /// Calls `digit` for one linked node after another, and returns the last edge. `digit` gives
    /// `Ok` with the loop's exit, or `Err` with another edge if it could not finish the loop.
    #[inline(always)]
    fn each_digit(
        self,
        first: &'g Node,
        digit: impl Fn(&Node, &mut Digits, &Multiples) -> Result<Edge, Edge>,
    ) -> Edge {
        let multiples = Multiples::of(self.slots[first.y] & first.mask);
        let mut digits = Digits {
            result: self.slots[first.to],
            counter: self.slots[first.counter],
        };
        let mut node = first;
        let last = loop {
            match digit(node, &mut digits, &multiples) {
                Ok(edge) if node.has_next_digit && *self.left >= edge.words.into() => {
                    *self.left -= i64::from(edge.words);
                    node = (self.node_at)(edge.to);
                    digits.result = node.transfer.result(digits.result, digits.result);
                }
                Ok(edge) | Err(edge) => break edge,
            }
        };
        (self.slots[first.to], self.slots[first.counter]) = (digits.result, digits.counter);
        last
    }
}

/// One digit of a quotient whose divisor is new, or of a root, whose divisor has the count in it.
#[inline(always)]
pub(super) fn trial_digit(node: &Node, slots: &mut Slots) -> Edge {
    let (mut rest, mut divisor) = (slots[node.to] & node.mask, slots[node.y] & node.mask);
    let (counter, unit) = (slots[node.counter], 1 << node.counter_bit);
    // In a root, counting also adds to the divisor. In a quotient, `growth` is 0.
    let growth = unit & node.mask & u64::from(node.counter == node.y).wrapping_neg();
    let (room, mut laps) = (9 - count(node, counter), 0);
    let edge = loop {
        if rest < divisor {
            break node.edges[1];
        }
        rest = take(rest, divisor);
        if laps == room {
            // The count would pass 9. Leave the loop, and let the counting node do the carry.
            break node.edges[0];
        }
        (divisor, laps) = (divisor + growth, laps + 1);
    };
    slots[node.counter] = counter + laps * unit;
    slots.write(node.to, node.mask, rest);
    after(laps, node, edge)
}
