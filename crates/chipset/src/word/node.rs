//! A node of the graph: a transfer, then one piece of work, then one of two edges.

use super::place::{Edge, LONGEST_EDGE, Place, Upcoming, following};
use super::slots::Slot;
use super::transfer::Transfer;
use crate::operation::{AdderInputs, Route};
use crate::{Address, Instruction};

/// The work that a node does after its transfer.
///
/// Each kind has a bit of its own, so that the fast path can choose by testing bits. Some host
/// processors predict a few such tests far better than one jump through a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u16)]
pub(super) enum Kind {
    /// The transfer is all that there is to do.
    Nothing = 0,
    /// `to = x + y`
    Add = 1 << 0,
    /// `to = x - y`
    Subtract = 1 << 1,
    /// A `Subtract` for the sake of its borrow, which stores nothing.
    Test = 1 << 2,
    /// A loop that counts a digit down, and shifts `to` right by `shifts` digits in each lap.
    CountedShift = 1 << 3,
    /// A loop that counts a digit down, and adds `y` to `to` in each lap.
    ProductDigit = 1 << 4,
    /// A loop that takes `y` from `to` as often as it fits, and counts a digit up. It looks the
    /// count up in a table of `y`'s multiples, which the following digits use too.
    QuotientDigit = 1 << 5,
    /// The same loop, run by repeated subtraction. A table would not pay where `y` changes with
    /// every digit, as in a square root or a CORDIC step.
    TrialDigit = 1 << 6,
    /// `return`. Its edge leads to offset 0, and the return offset is added at run time.
    Return = 1 << 7,
    /// No work: the carry that the node is reached with chooses the edge, as for a branch.
    Pass = 1 << 8,
    /// Any other `instruction`, which may be left to the slow path. Such a node has no transfer.
    #[default]
    Rare = 1 << 9,
}

impl Kind {
    #[inline(always)]
    pub(super) fn is_among<const N: usize>(self, kinds: [Self; N]) -> bool {
        let bits = kinds.iter().fold(0, |bits, &kind| bits | kind as u16);
        self as u16 & bits != 0
    }
}

/// What to do at one place. It fills exactly one 64-byte line of the host's cache.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct Node {
    pub(super) transfer: Transfer,
    pub(super) kind: Kind,
    /// Where to go if the work leaves the carry clear, and if it leaves it set.
    pub(super) edges: [Edge; 2],
    /// The bits of the work's field.
    pub(super) mask: u64,
    /// The work's two operands, and where its result goes.
    pub(super) x: Slot,
    pub(super) y: Slot,
    pub(super) to: Slot,
    pub(super) carry_in: bool,
    /// The register in which a loop counts, and the lowest bit of the digit.
    pub(super) counter: Slot,
    pub(super) counter_bit: u8,
    /// Only for `CountedShift`: the shifts in one lap.
    pub(super) shifts: u8,
    pub(super) words_per_lap: u8,
    /// Whether a loop's exit leads to the next digit of the same product or quotient.
    pub(super) has_next_digit: bool,
    /// Only for `Rare`. The default stands for anything that the fast path cannot do.
    pub(super) instruction: Instruction,
}

const _: () = assert!(size_of::<Node>() == 1 << Place::SCALE);

impl Node {
    /// The node for the single instruction at `place`. `code` is all the ROMs, decoded.
    pub(super) fn new(code: &[Instruction], place: Place) -> Self {
        let Some(upcoming) = Upcoming::at(code, place) else {
            return Self::default();
        };
        if upcoming.idle_edge().is_some() {
            return Self::only_edges(code, place);
        }
        let (address, mut pointer) = (upcoming.place.address(), upcoming.place.pointer());
        let (mut node, mut offset) = (
            Self::doing(upcoming.instruction, pointer),
            following(address).offset(),
        );
        match upcoming.instruction {
            Instruction::Call(target) => {
                node = Self::moving(Transfer::set(Slot::ReturnOffset, !0, offset.into()));
                offset = target;
            }
            Instruction::Return => (node.kind, offset) = (Kind::Return, 0),
            Instruction::LoadConstant(_) => pointer = pointer.wrapping_sub(1),
            // The slow path must execute the delayed selects before this instruction itself.
            _ if node.kind == Kind::Rare && upcoming.words > 1 => return Self::default(),
            _ => {}
        }
        node.edges = [false, upcoming.instruction.sets_carry()].map(|carry| {
            let edge = Edge {
                to: Place::new(Address::new(address.rom(), offset), pointer, carry),
                words: upcoming.words,
            };
            match node.kind {
                Kind::Return => edge,
                _ => edge.extended(code),
            }
        });
        node
    }

    /// One node that does the work of this one and then of `next`. There is one only if this node
    /// is just a transfer, and the two transfers combine.
    pub(super) fn merged_with(&self, next: &Self) -> Option<Self> {
        let edges = next.edges.map(|edge| Edge {
            words: self.edges[0].words + edge.words,
            ..edge
        });
        let fits = edges.iter().all(|edge| edge.words <= LONGEST_EDGE);
        if self.kind != Kind::Nothing || next.kind.is_among([Kind::Pass, Kind::Rare]) || !fits {
            return None;
        }
        Some(Self {
            transfer: self.transfer.then(next.transfer)?,
            edges,
            ..*next
        })
    }

    /// The node for an instruction that changes nothing but the place, such as a branch. Edges
    /// skip these, so one is reached only by a return, by a very long edge, or at the start.
    fn only_edges(code: &[Instruction], place: Place) -> Self {
        let edges = [false, true].map(|carry| {
            let place = Place::new(place.address(), place.pointer(), carry);
            let upcoming = Upcoming::at(code, place).expect("the caller found an instruction here");
            let edge = upcoming
                .idle_edge()
                .expect("an instruction that is idle is so with either carry");
            // Unused ROM is long runs of no-operations. Following each would slow the build.
            match upcoming.instruction {
                Instruction::NoOperation => edge,
                _ => edge.extended(code),
            }
        });
        let is_unused = code[place.address().linear()] == Instruction::NoOperation;
        Self {
            kind: if edges[0] == edges[1] && !is_unused {
                Kind::Nothing
            } else {
                Kind::Pass
            },
            edges,
            ..Self::default()
        }
    }

    /// A node that is only a transfer, still without edges.
    fn moving(transfer: Transfer) -> Self {
        Self {
            kind: Kind::Nothing,
            transfer,
            ..Self::default()
        }
    }

    /// A node for what `instruction` does to registers and status bits, still without edges.
    fn doing(instruction: Instruction, pointer: u8) -> Self {
        if let Some(transfer) = Transfer::of(instruction, pointer) {
            return Self::moving(transfer);
        }
        match instruction {
            Instruction::Arithmetic(operation, field)
                if let Route::Adder { inputs, to } = operation.route() =>
            {
                let AdderInputs { x, y, subtract } = inputs;
                Self {
                    kind: match to {
                        None => Kind::Test,
                        Some(_) if subtract => Kind::Subtract,
                        Some(_) => Kind::Add,
                    },
                    mask: field.mask(pointer),
                    x: x.map_or(Slot::Zero, Slot::from),
                    y: y.map_or(Slot::Zero, Slot::from),
                    to: to.map_or(Slot::Zero, Slot::from),
                    carry_in: operation.carry_in(),
                    ..Self::default()
                }
            }
            // Done as 0 - sn, which borrows if the bit is set. A test of s0 may be an event, so
            // it is left as `Rare`.
            Instruction::TestStatus(n @ 1..) => Self {
                kind: Kind::Test,
                mask: 1 << n,
                y: Slot::Status,
                ..Self::default()
            },
            instruction => Self {
                instruction,
                ..Self::default()
            },
        }
    }
}
