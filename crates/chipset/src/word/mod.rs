//! The word engine: the same results as the bit engine, with no lines and far faster.
//!
//! It has two paths. The **slow path** (`step`) executes one instruction in any state, and is the
//! place to start reading. The **fast path** (`sprint`) walks a graph that is built once from the
//! ROMs, in which one node can stand for a whole loop.
//!
//! ```text
//!            decode           fuse, merge, link
//! ROM image -------> nodes ----------------------> Graph
//!            (node)          (passes, loops)         |
//!                                                    v
//!         +--> find_place --- Some(place) ------> sprint: many words (laps, transfer, bcd)
//!         |        | None                            | a rare instruction, or the limit is near
//!         |        v                                 |
//!         +----- step: one word <--------------------+
//! ```
//!
//! # The graph
//!
//! A [`Place`] is an address *and* a pointer value, and each has its own node. So every field is a
//! constant mask, even `p` and `wp`. Branches, pointer instructions and ROM selects change nothing
//! but the place, so they need no node: they become edges, which count the words that they take.
//! A node does a transfer (a move or a shift), then one piece of work, and leaves by one of two
//! edges, according to the carry.
//!
//! # An example
//!
//! This loop multiplies B by the digits of C. On the right is the one node that it becomes, for
//! the place `shift` with P = 3. A test in `passes` holds the node to this picture.
//!
//! ```text
//! add:    a + b -> a[w]            | transfer        A, shifted one digit right
//! count:  c - 1 -> c[p]            | kind            ProductDigit
//!         if no carry go to add    | to, y           A, B
//! shift:  shift right a[w]         | counter         C, from bit 16: digit 4, as P is 4 by then
//!         p + 1 -> p               | words_per_lap   3: count, branch, add
//!         if p # 13                | edges[1]        to `shift` with P = 4, in 6 words
//!         then go to count         | has_next_digit  true: that node is the same loop again
//! ```
//!
//! If digit 4 of C is 7, the node shifts A, adds 7 × B in one step, leaves 9 in the digit as the
//! last borrow would, and counts 6 + 7 × 3 = 27 words. Loops are found by their shape and never by
//! their address, so this serves any ROM.
//!
//! # The invariant
//!
//! **Running a node leaves exactly the state, and counts exactly the words, that the slow path
//! would on its way from the node's place to the end of the edge taken.** That holds while:
//!
//! - every digit of the seven registers is 0 to 9;
//! - the keys and switches are steady, so that scanning them again changes nothing;
//! - the HP-65's program store and card reader, if there are any, are at rest; and
//! - the instruction that is due is the ROM's own word at that place.
//!
//! [`WordEngine::find_place`] checks these before the fast path starts. No node can break them:
//! an instruction that might is left to the slow path. `tests/lockstep` compares the result with
//! the bit engine's on random programs, and on programs in and near the fused shapes.

mod arithmetic;
mod bcd;
mod graph;
mod laps;
mod loops;
mod node;
mod passes;
mod place;
mod slots;
mod sprint;
mod step;
mod transfer;

use std::sync::Arc;

use self::graph::Graph;
use self::passes::build_graph;
use self::place::Place;
use self::sprint::{Finish, sprint};
use crate::timing::{KEY_FLAG, LAST_BIT};
use crate::{Address, Contacts, Engine, Event, Instruction, Readout, RomImage, State};

/// Gives the same states and word counts as [`crate::BitEngine`], far faster. Clones are cheap.
#[derive(Clone, Debug)]
pub struct WordEngine {
    image: RomImage,
    graph: Arc<Graph>,
    state: State,
    contacts: Contacts,
    words: u64,
    /// Where the last sprint ended, kept until the state changes so that the next can start at once.
    place: Option<Place>,
    /// Whether the registers are known to hold only the digits 0 to 9.
    decimal: bool,
}

impl WordEngine {
    /// A board at the start of a word. [`State::default`] is an HP-35 at power-on.
    pub fn new(image: RomImage, state: State) -> Self {
        Self {
            graph: Arc::new(build_graph(&image, state.board)),
            image,
            state: state.fitted(),
            contacts: Contacts::OPEN,
            words: 0,
            place: None,
            decimal: false,
        }
    }

    /// Whether further scans of the keyboard would leave the state as it is.
    fn key_scan_is_steady(&self) -> bool {
        let state = &self.state;
        match self.contacts.last_in(0..LAST_BIT + 1) {
            None => !state.key_seen,
            Some(code) => {
                let scanned_late = self.contacts.last_in(KEY_FLAG..LAST_BIT + 1).is_some();
                state.key_buffer == code && state.status & 1 != 0 && state.key_seen == scanned_late
            }
        }
    }

    /// The state's place in the graph, or `None` unless the invariant's four conditions hold.
    fn find_place(&mut self) -> Option<Place> {
        let state = &self.state;
        let address = Address::new(state.rom, state.next_offset.wrapping_sub(1));
        let all_decimal = || state.registers.all().iter().all(|each| each.is_decimal());
        self.decimal = self.decimal || all_decimal();
        // After a ROM select, `state.rom` is no longer the ROM that the instruction came from.
        let ready = self.decimal
            && self.key_scan_is_steady()
            && state.status & state.switches == state.switches
            && state.program.as_ref().is_none_or(|unit| unit.is_at_rest())
            && self.image.word(address) == Some(state.instruction)
            && state.instruction.selected_rom().is_none();
        ready.then(|| Place::new(address, state.pointer, state.carry))
    }

    /// Runs as many words as the fast path can take, up to `limit`.
    fn sprint(&mut self, from: Place, limit: u64) -> Option<Event> {
        let held = u16::from(self.contacts != Contacts::OPEN) | self.state.switches;
        let Finish {
            place,
            words,
            event,
        } = sprint(&self.graph, &mut self.state, from, limit, held);
        self.words += words;
        (self.state.pointer, self.state.carry) = (place.pointer(), place.carry());
        // A place names an instruction that is due; the state holds it as already fetched.
        step::fetch(
            &mut self.state,
            &self.image,
            place.address(),
            Instruction::NoOperation,
        );
        self.place = Some(place);
        event
    }
}

impl Engine for WordEngine {
    #[inline]
    fn state(&self) -> State {
        self.state.clone()
    }

    fn set_state(&mut self, state: State) {
        if state.board != self.state.board {
            self.graph = Arc::new(build_graph(&self.image, state.board));
        }
        (self.state, self.place, self.decimal) = (state.fitted(), None, false);
    }

    #[inline]
    fn set_contacts(&mut self, contacts: Contacts) {
        (self.contacts, self.place) = (contacts, None);
    }

    #[inline]
    fn words(&self) -> u64 {
        self.words
    }

    fn step_word(&mut self) -> Option<Event> {
        let instruction = self.state.executing();
        // Only these can bring a digit above 9 into a register.
        self.decimal &= !matches!(
            instruction,
            Instruction::LoadConstant(10..)
                | Instruction::IsToA
                | Instruction::MemoryFullToA
                | Instruction::DataRead
        );
        (self.words, self.place) = (self.words + 1, None);
        step::step(&mut self.state, instruction, &self.image, self.contacts)
    }

    fn run(&mut self, limit: u64) -> Option<Event> {
        let end = self.words.saturating_add(limit);
        while self.words < end {
            // The sprint leaves one word of the limit for the slow path's step that follows it.
            if let Some(place) = self.place.or_else(|| self.find_place())
                && let Some(event) = self.sprint(place, end - self.words - 1)
            {
                return Some(event);
            }
            if let Some(event) = self.step_word() {
                return Some(event);
            }
        }
        None
    }

    fn readout(&self) -> Readout {
        let State {
            registers,
            display_on,
            rom,
            ..
        } = self.state;
        if !display_on {
            return Readout::default();
        }
        Readout::of_registers(registers.a, registers.b, rom < self.image.rom_count())
    }
}
