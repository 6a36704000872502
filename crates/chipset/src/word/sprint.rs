//! The fast path: a walk through the [`Graph`], on decimal digits and a steady keyboard.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::atomic::{Ordering, compiler_fence};

use super::bcd::{add, subtract};
use super::graph::Graph;
use super::laps::{self, DigitRun, MOST_LAPS};
use super::loops::LONGEST_LAP;
use super::node::{Kind, Node};
use super::place::{Edge, LONGEST_EDGE, Place};
use super::slots::{Slot, Slots};
use crate::{Event, Instruction, Register, Registers, State};

const MOST_WORDS_IN_A_NODE: u8 = LONGEST_EDGE + MOST_LAPS * LONGEST_LAP;

/// How far a sprint got.
pub(super) struct Finish {
    pub(super) place: Place,
    pub(super) words: u64,
    pub(super) event: Option<Event>,
}

/// Runs from `place` for at most `limit` words, and stops after an event or before an instruction
/// for the slow path. The caller must copy the final place (address, pointer, carry) to `state`.
///
/// `held` is the status bits that the keyboard and the switches set after every word.
#[inline(always)]
pub(super) fn sprint(
    graph: &Graph,
    state: &mut State,
    mut place: Place,
    limit: u64,
    held: u16,
) -> Finish {
    // A node cannot stop half way, so none is started unless the longest possible would fit.
    let budget = limit.min(u32::MAX.into()) as i64 - i64::from(MOST_WORDS_IN_A_NODE);
    let (mut left, mut event) = (budget, None);
    let (node_at, slots) = (graph.lookup(), &mut Slots::of(state, held));
    while left >= 0 {
        let node = node_at(place);
        let kind = node.kind;
        node.transfer.apply(slots);
        let edge = if kind.is_among([Kind::Add, Kind::Subtract, Kind::Test]) {
            use_adder(node, slots)
        } else if kind == Kind::Nothing {
            node.edges[0]
        } else if kind.is_among([Kind::CountedShift]) {
            laps::counted_shift(node, slots)
        } else if kind.is_among([Kind::TrialDigit]) {
            laps::trial_digit(node, slots)
        } else if kind.is_among([Kind::ProductDigit, Kind::QuotientDigit]) {
            let run = DigitRun {
                node_at: &node_at,
                slots,
                left: &mut left,
            };
            if kind == Kind::ProductDigit {
                run.product(node)
            } else {
                run.quotient(node)
            }
        } else if kind.is_among([Kind::Return]) {
            let Edge { to, words } = node.edges[0];
            let to = to.plus(slots[Slot::ReturnOffset] as u8);
            Edge { to, words }
        } else if kind.is_among([Kind::Pass]) {
            edge_for(node, place.carry())
        } else {
            match do_rare(node, slots, state) {
                Continue(carry) => edge_for(node, carry),
                Break(None) => break,
                Break(happened) => {
                    (place, left, event) = (place.following(), left - 1, happened);
                    break;
                }
            }
        };
        (place, left) = (edge.to, left - i64::from(edge.words));
    }
    slots.store(state);
    Finish {
        place,
        words: (budget - left) as u64,
        event,
    }
}

#[inline(always)]
fn edge_for(node: &Node, carry: bool) -> Edge {
    if carry {
        // The fence makes the compiler emit a branch, not a conditional move. The host can then
        // predict it, and start on the next node before the sum is known.
        compiler_fence(Ordering::SeqCst);
        node.edges[1]
    } else {
        node.edges[0]
    }
}

#[inline(always)]
fn use_adder(node: &Node, slots: &mut Slots) -> Edge {
    let (x, y) = (slots[node.x] & node.mask, slots[node.y] & node.mask);
    if node.kind.is_among([Kind::Test]) {
        return edge_for(node, x < y + u64::from(node.carry_in));
    }
    let (result, carry) = if node.kind.is_among([Kind::Add]) {
        add(x, y, node.carry_in, node.mask)
    } else {
        subtract(x, y, node.carry_in, node.mask)
    };
    slots.write(node.to, node.mask, result);
    edge_for(node, carry)
}

/// Executes a `Rare` node, if the fast path can.
///
/// - `Continue(carry)`: it is done, and the sprint goes on.
/// - `Break(Some(event))`: it is done, and the sprint ends to report the event.
/// - `Break(None)`: nothing is done, and the slow path must execute it.
#[inline(always)]
fn do_rare(node: &Node, slots: &mut Slots, state: &mut State) -> ControlFlow<Option<Event>, bool> {
    let c = Register(slots[Slot::C]);
    let selected = usize::from(state.data_address);
    match node.instruction {
        Instruction::TestStatus(0) if slots[Slot::Status] & 1 != 0 => return Continue(true),
        Instruction::TestStatus(0) => return Break(Some(Event::NoKeyFound)),
        Instruction::DisplayToggle => {
            slots[Slot::DisplayOn] ^= 1;
            if slots[Slot::DisplayOn] != 0 {
                return Break(Some(Event::DisplayLit));
            }
        }
        Instruction::Push => slots.change_registers(Registers::push),
        Instruction::Pop => slots.change_registers(Registers::pop),
        Instruction::RollDown => slots.change_registers(Registers::roll_down),
        Instruction::DataAddress if !state.data.is_empty() => {
            state.data_address = state.board.data_address(c);
        }
        Instruction::DataWrite if selected < state.data.len() => state.data[selected] = c,
        Instruction::DataRead => match state.data.get(selected) {
            Some(register) if register.is_decimal() => slots[Slot::C] = register.bits(),
            _ => return Break(None),
        },
        _ => return Break(None),
    }
    Continue(false)
}
