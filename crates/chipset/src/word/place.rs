//! Places, which say where the machine is, and the edges between them.
//!
//! An instruction is *idle* if it changes nothing but the place: a branch, a ROM select, a pointer
//! instruction or a no-operation. An edge runs through any idle instructions in its way.

use crate::{Address, Field, Instruction};

/// An edge is not extended past this many words. An endless loop of branches must end somewhere.
const LONG_EDGE: u8 = 32;
/// The longest run of delayed selects that is followed here. Longer ones take the slow path.
const MOST_DELAYED_SELECTS: u8 = 2;
/// The most words that one edge stands for.
pub(super) const LONGEST_EDGE: u8 = LONG_EDGE + MOST_DELAYED_SELECTS;

/// The address of the instruction that is due, with the pointer and the carry.
///
/// ```text
///  21    18 17    14 13                     6 5      1    0
/// +--------+--------+------------------------+--------+-------+
/// |  ROM   |   P    | (offset + 11 P) mod 256| unused | carry |
/// +--------+--------+------------------------+--------+-------+
///  \___________ the node's number ___________/
/// ```
///
/// A node is 64 bytes long, so masking off the low six bits gives the node's byte offset in the
/// graph with no shift. The carry does not choose the node; only a `Pass` node looks at it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Place(u32);

impl Place {
    /// The bit at which the node's number starts: log2 of a node's size in bytes.
    pub(super) const SCALE: u32 = 6;
    /// P times this is added to the offset. Without it, one instruction's nodes for successive
    /// values of P would lie exactly 16 KiB apart, and evict each other from the host's cache.
    const SKEW: u8 = 11;

    pub(super) const fn new(address: Address, pointer: u8, carry: bool) -> Self {
        let (rom, pointer) = (address.rom() as u32, pointer & 0xf);
        let offset = address.offset().wrapping_add(pointer * Self::SKEW);
        let node = rom << 12 | (pointer as u32) << 8 | offset as u32;
        Self(node << Self::SCALE | carry as u32)
    }

    /// Every place in the first `roms` ROMs, with the carry clear, in the order of their nodes.
    pub(super) fn all(roms: u8) -> impl Iterator<Item = Self> {
        (0..u32::from(roms) << 12).map(|node| Self(node << Self::SCALE))
    }

    pub(super) const fn node(self) -> usize {
        (self.0 >> Self::SCALE) as usize
    }

    pub(super) const fn address(self) -> Address {
        let offset = (self.node() as u8).wrapping_sub(self.pointer() * Self::SKEW);
        Address::new((self.node() >> 12) as u8, offset)
    }

    pub(super) const fn pointer(self) -> u8 {
        (self.node() >> 8) as u8 & 0xf
    }

    pub(super) const fn carry(self) -> bool {
        self.0 & 1 != 0
    }

    /// The place after one word that does not jump, with the carry clear.
    pub(super) const fn following(self) -> Self {
        Self::new(following(self.address()), self.pointer(), false)
    }

    /// The place `offset` words further on in the same ROM.
    pub(super) const fn plus(self, offset: u8) -> Self {
        let offsets = 0xff << Self::SCALE;
        let moved = self.0 + ((offset as u32) << Self::SCALE);
        Self(self.0 & !offsets | moved & offsets)
    }
}

/// A way to another place, and the word times that it takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, packed)]
pub(super) struct Edge {
    pub(super) to: Place,
    pub(super) words: u8,
}

impl Edge {
    /// The edge, continued through idle instructions up to the next that has work to do.
    pub(super) fn extended(mut self, code: &[Instruction]) -> Self {
        while self.words < LONG_EDGE
            && let Some(next) = Upcoming::at(code, self.to).and_then(Upcoming::idle_edge)
        {
            (self.to, self.words) = (next.to, self.words + next.words);
        }
        self
    }
}

/// The instruction at a place or, if that is a delayed select, the first after it that is not.
#[derive(Clone, Copy)]
pub(super) struct Upcoming {
    pub(super) instruction: Instruction,
    /// Its place, but in the ROM that the delayed selects have chosen, where its jumps lead.
    pub(super) place: Place,
    /// Its own word and those of the selects.
    pub(super) words: u8,
}

impl Upcoming {
    /// `None` in an absent ROM, or after too many delayed selects in a row.
    #[inline(always)]
    pub(super) fn at(code: &[Instruction], mut place: Place) -> Option<Self> {
        let mut instruction = *code.get(place.address().linear())?;
        for words in 1..=1 + MOST_DELAYED_SELECTS {
            if !instruction.is_delayed_select() {
                return Some(Self {
                    instruction,
                    place,
                    words,
                });
            }
            let next = following(place.address());
            let selected = Address::new(instruction.rom_after(next.rom()), next.offset());
            instruction = *code.get(next.linear())?;
            place = Place::new(selected, place.pointer(), false);
        }
        None
    }

    /// The edge that stands for this instruction, if it is idle.
    #[inline(always)]
    pub(super) fn idle_edge(self) -> Option<Edge> {
        let (address, pointer) = (self.place.address(), self.place.pointer());
        let next = following(address);
        let (next, pointer, carry) = match self.instruction {
            Instruction::Branch(target) if !self.place.carry() => {
                (Address::new(address.rom(), target), pointer, false)
            }
            Instruction::Branch(_) | Instruction::NoOperation => (next, pointer, false),
            select @ Instruction::SelectRom(_) => (
                Address::new(select.rom_after(address.rom()), next.offset()),
                pointer,
                false,
            ),
            Instruction::SetPointer(n) => (next, n, false),
            Instruction::IncrementPointer => (next, pointer + 1, false),
            Instruction::DecrementPointer => (next, pointer.wrapping_sub(1), false),
            Instruction::TestPointer(n) => (next, pointer, pointer == n),
            // With no digit selected, nothing clocks the carry.
            Instruction::Arithmetic(operation, Field::Pointer) if pointer >= 14 => {
                (next, pointer, self.place.carry() && operation.sets_carry())
            }
            _ => return None,
        };
        Some(Edge {
            to: Place::new(next, pointer, carry),
            words: self.words,
        })
    }
}

/// The next address, which wraps round within its ROM.
pub(super) const fn following(address: Address) -> Address {
    Address::new(address.rom(), address.offset().wrapping_add(1))
}
