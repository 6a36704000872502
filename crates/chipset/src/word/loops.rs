//! Finds the shift-and-add loops by their shape, and makes one node of each.
//!
//! Each loop has one subtraction whose borrow ends it, called its head. The fused node takes the
//! head's place. A lap is one trip round the loop. There are three shapes:
//!
//! ```text
//!        product digit          counted shift            quotient digit
//! again: a + b -> a[w]          shift right a[w]         c + 1 -> c[p]
//! head:  c - 1 -> c[p]          c - 1 -> c[s]            a - b -> a[w]
//!        if no carry go to again, in all three
//!                                                        a + b -> a[w]
//! ```
//!
//! Other registers and fields do as well. `laps` runs the nodes that are made here.

use super::bcd::lowest_bit;
use super::graph::Graph;
use super::node::{Kind, Node};
use super::place::{Edge, LONGEST_EDGE, Place};
use super::slots::Slot;
use super::transfer::Transfer;

/// The most words in one lap.
pub(super) const LONGEST_LAP: u8 = 8;
/// The most shifts in one lap of a counted shift.
const MOST_SHIFTS: u8 = 3;

/// The node for the loop whose exit test is at `head`, if it has one of the known shapes.
pub(super) fn fuse(graph: &Graph, head: Place) -> Option<Node> {
    let node = graph.at(head);
    if node.kind != Kind::Subtract || node.x != node.to {
        return None;
    }
    let lap = Lap { graph, head, node };
    // The head takes a register from another, or else 1 from a field, which must be one digit.
    let fused = if node.y != Slot::Zero {
        lap.quotient_digit()
    } else if node.mask == 15 * lowest_bit(node.mask) {
        lap.product_digit().or_else(|| lap.counted_shift())
    } else {
        None
    };
    fused.filter(|node| node.words_per_lap <= LONGEST_LAP)
}

/// The fused loop at `place`, marked as having a next digit, if its exit leads to a loop that does
/// the same work after no more than a shift of the result. The operand is then the same for both,
/// so one table of its multiples serves them all.
pub(super) fn link_digits(graph: &Graph, place: Place) -> Option<Node> {
    let node = graph.at(place);
    let kind = match node.kind {
        Kind::ProductDigit => Kind::ProductDigit,
        Kind::TrialDigit => Kind::QuotientDigit,
        _ => return None,
    };
    let next = graph.at(node.edges[1].to);
    let work = |node: &Node| (node.kind, node.y, node.to, node.mask, node.counter);
    let is_next_digit = work(next) == work(node) && next.transfer.stays_within(node.to);
    (is_next_digit && node.counter != node.y).then_some(Node {
        kind,
        has_next_digit: true,
        ..*node
    })
}

/// A possible loop: the path that starts at `head` when its subtraction does not borrow.
struct Lap<'a> {
    graph: &'a Graph,
    head: Place,
    node: &'a Node,
}

impl Lap<'_> {
    /// Whether `edge` leads back to the head.
    fn is_closed_by(&self, edge: Edge) -> bool {
        edge.to.node() == self.head.node()
    }

    /// A node that repeats `body` as often as the head's digit says, at `words` for each lap.
    /// `None` if the body reads or writes that digit.
    fn counting_down(&self, kind: Kind, body: &Node, words: u8) -> Option<Node> {
        let (counter, digit) = (self.node.to, self.node.mask);
        let touches = [body.to, body.y].contains(&counter) && body.mask & digit != 0;
        (!touches).then_some(Node {
            kind,
            counter,
            counter_bit: digit.trailing_zeros() as u8,
            words_per_lap: words,
            edges: self.node.edges,
            ..*body
        })
    }

    /// Matches a loop that does `to + y -> to` once for each count of a digit.
    fn product_digit(&self) -> Option<Node> {
        let add = self.graph.at(self.node.edges[0].to);
        let [clear, set] = add.edges;
        let ignores_carry = self.is_closed_by(clear) && self.is_closed_by(set);
        let accumulates = add.kind == Kind::Add && !add.carry_in && add.x != add.y;
        if !(accumulates && ignores_carry && clear.words == set.words) || add.to == self.node.to {
            return None;
        }
        let y = if add.x == add.to { add.y } else { add.x };
        let words = self.node.edges[0].words + clear.words;
        self.counting_down(Kind::ProductDigit, &Node { y, ..*add }, words)
    }

    /// Matches a loop that shifts one field right, up to three times, for each count of a digit.
    fn counted_shift(&self) -> Option<Node> {
        let mut edge = self.node.edges[0];
        let Transfer { to, mask, .. } = self.graph.at(edge.to).transfer;
        let mut words = edge.words;
        for shifts in 1..=MOST_SHIFTS {
            let shift = self.graph.at(edge.to);
            if shift.kind != Kind::Nothing || shift.transfer != Transfer::shift_right(to, mask) {
                break;
            }
            edge = shift.edges[0];
            words += edge.words;
            if self.is_closed_by(edge) {
                let body = Node {
                    to,
                    mask,
                    shifts,
                    ..Node::default()
                };
                return self.counting_down(Kind::CountedShift, &body, words);
            }
        }
        None
    }

    /// Matches a loop that does `to - y -> to` and counts, until it borrows, and is followed by
    /// `to + y -> to` to undo the last subtraction.
    fn quotient_digit(&self) -> Option<Node> {
        let node = self.node;
        let [again, borrowed] = node.edges;
        let (count, restore) = (self.graph.at(again.to), self.graph.at(borrowed.to));
        let counts = count.kind == Kind::Add && count.y == Slot::Zero;
        let operands = |node: &Node| (node.x, node.y, node.to, node.mask);
        let restores = restore.kind == Kind::Add && operands(restore) == operands(node);
        // Adding back what was borrowed always carries.
        let exit = Edge {
            to: restore.edges[1].to,
            words: borrowed.words + restore.edges[1].words,
        };
        if !(counts && restores && self.is_closed_by(count.edges[0])) || exit.words > LONGEST_EDGE {
            return None;
        }
        if count.to == node.to {
            return None;
        }
        Some(Node {
            kind: Kind::TrialDigit,
            counter: count.to,
            counter_bit: count.mask.trailing_zeros() as u8,
            words_per_lap: again.words + count.edges[0].words,
            edges: [again, exit],
            ..*node
        })
    }
}
