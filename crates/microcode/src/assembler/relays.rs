//! Far jumps and calls, and the relays that they need in words that the source left unfilled.
//!
//! A delayed select and a `go to` reach any word of a ROM that has the same group or the same
//! number. A relay is such a pair that is placed apart from the code that goes through it.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use cordic35_chipset::{Address, Instruction, RomImage};

const ROMS_PER_GROUP: u8 = 8;

/// The delayed select that leads from one ROM to another, if a single one does.
pub(super) fn select_between(from: u8, to: u8) -> Option<Instruction> {
    let selects = [
        Instruction::DelayedSelectRom(to % ROMS_PER_GROUP),
        Instruction::DelayedSelectGroup(to / ROMS_PER_GROUP),
    ];
    selects
        .into_iter()
        .find(|select| select.rom_after(from) == to)
}

/// Finds room for relays among the unfilled words, and makes the jumps that go through them.
///
/// An error is only the cause; the caller adds the file and line.
pub(super) struct Relays {
    /// Whether each word, by linear address, holds code or a relay.
    filled: Vec<bool>,
    last_rom: u8,
    /// The relays made so far, by their ROM and target, so that jumps can share them.
    shared: BTreeMap<(u8, Address), Address>,
    /// The words of the relays made since this was last emptied.
    pub(super) new_words: Vec<(Address, Instruction)>,
}

impl Relays {
    /// Starts with no relays. `code` gives the addresses that the source has filled.
    pub(super) fn around(code: impl Iterator<Item = Address>) -> Self {
        let (mut filled, mut last_rom) = (vec![false; RomImage::MAX_WORDS], 0);
        for address in code {
            filled[address.linear()] = true;
            last_rom = last_rom.max(address.rom());
        }
        Self {
            filled,
            last_rom,
            shared: BTreeMap::new(),
            new_words: Vec::new(),
        }
    }

    /// Two words that go from anywhere in ROM `from` to `target`.
    pub(super) fn jump(&mut self, from: u8, target: Address) -> Result<[Instruction; 2], String> {
        if let Some(select) = select_between(from, target.rom()) {
            return Ok([select, Instruction::Branch(target.offset())]);
        }
        // Both group and number differ: change one, and let a relay change the other.
        let [one, other] = [(from, target.rom()), (target.rom(), from)].map(|(group, number)| {
            group / ROMS_PER_GROUP * ROMS_PER_GROUP + number % ROMS_PER_GROUP
        });
        let halfway = std::cmp::min_by_key(one, other, |&rom| {
            let needs_new_relay = !self.shared.contains_key(&(rom, target));
            let is_full = self.free_run(rom, 2).is_none();
            let room = self.rom(rom).iter().filter(|&&filled| !filled).count();
            (needs_new_relay, is_full, rom > self.last_rom, Reverse(room))
        });
        let relay = self.relay(halfway, target)?;
        self.jump(from, relay)
    }

    /// A conditional branch from ROM `from` to `target`.
    ///
    /// A delayed select before it would clear the carry that it tests, so it branches to a relay.
    pub(super) fn branch(&mut self, from: u8, target: Address) -> Result<Instruction, String> {
        let first_stop = match target.rom() == from {
            true => target,
            false => self.relay(from, target)?,
        };
        Ok(Instruction::Branch(first_stop.offset()))
    }

    /// The two words at `here` that call `target`.
    ///
    /// `return` cannot change ROM. So a relay in the routine's ROM makes the call, and then jumps back.
    pub(super) fn call(
        &mut self,
        here: Address,
        target: Address,
    ) -> Result<[Instruction; 2], String> {
        let call = Instruction::Call(target.offset());
        if target.rom() == here.rom() {
            return Ok([call, Instruction::NoOperation]);
        }
        let relay = self.reserve(target.rom(), 3)?;
        let after_the_call = Address::new(here.rom(), here.offset().wrapping_add(2));
        let [select, branch] = self.jump(target.rom(), after_the_call)?;
        self.write(relay, &[call, select, branch]);
        self.jump(here.rom(), relay)
    }

    /// The address of a relay in `rom` that leads to `target`. One is made if there is none.
    fn relay(&mut self, rom: u8, target: Address) -> Result<Address, String> {
        if let Some(&relay) = self.shared.get(&(rom, target)) {
            return Ok(relay);
        }
        let relay = self.reserve(rom, 2)?;
        let words = self.jump(rom, target)?;
        self.write(relay, &words);
        self.shared.insert((rom, target), relay);
        Ok(relay)
    }

    fn rom(&self, rom: u8) -> &[bool] {
        &self.filled[Address::new(rom, 0).linear()..][..RomImage::WORDS_PER_ROM]
    }

    /// The start of the highest run of `length` unfilled words.
    fn free_run(&self, rom: u8, length: usize) -> Option<Address> {
        let offset = self
            .rom(rom)
            .windows(length)
            .rposition(|run| !run.contains(&true))?;
        Some(Address::new(rom, offset as u8))
    }

    fn reserve(&mut self, rom: u8, length: usize) -> Result<Address, String> {
        let start = self.free_run(rom, length).ok_or_else(|| {
            format!("this needs a relay of {length} words in ROM {rom}, which has no room for it")
        })?;
        self.filled[start.linear()..][..length].fill(true);
        Ok(start)
    }

    fn write(&mut self, start: Address, words: &[Instruction]) {
        let addresses = (start.offset()..=u8::MAX).map(|offset| Address::new(start.rom(), offset));
        self.new_words.extend(addresses.zip(words.iter().copied()));
    }
}
