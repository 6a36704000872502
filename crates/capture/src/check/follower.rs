//! Follows a capture with every machine that it could be.
//!
//! With IA and IS there is soon just one. Without either, or in mid-run, several may fit for a
//! while. A word is wrong only if it fits none.

use std::collections::BTreeMap;
use std::rc::Rc;

use cordic35_calculator::Setup;
use cordic35_chipset::{Address, Instruction, State, Word};
use cordic35_files::InputError;

use super::machine::{Bench, Difference, Machine, Step};
use crate::identify::{Prior, Row, Rows, Words};
use crate::line::{Bus, Line};

/// With more machines than this, too little is known to compare anything.
const MAX_MACHINES: usize = 128;
/// How many words are looked at to tell which ROM is enabled in mid-run.
const LOOKAHEAD_WORDS: usize = 256;
/// The status bit that a key sets.
const KEY_STATUS: u16 = 1;

pub(crate) struct Follower<'a> {
    bench: Bench<'a>,
    power_on: State,
    /// Whether IA and IS were both recorded.
    has_both: bool,
    /// Every machine that fits so far. While there is none, each word tries to *join* the run.
    machines: Vec<Machine>,
    /// Whether the capture has differed before, so that it may not have run the dump's words.
    has_erred: bool,
    /// The first difference on CARRY, and the first on any other line.
    pub(super) carry_difference: Option<Rc<Difference>>,
    pub(super) difference: Option<Difference>,
}

impl<'a> Follower<'a> {
    pub(crate) fn new(recording: &Words, setup: &'a Setup) -> Self {
        let model = setup.model();
        Self {
            bench: Bench {
                image: setup.image(),
                external_status: model
                    .switch()
                    .iter()
                    .fold(KEY_STATUS, |bits, position| bits | position.status),
                digit_carries_only: recording.preset.digit_carries_only,
            },
            power_on: State::power_on(model.board(), model.data_registers()),
            has_both: recording.has(Line::Ia) && recording.has(Line::Is),
            machines: Vec::new(),
            has_erred: false,
            carry_difference: None,
            difference: None,
        }
    }

    /// Forgets a difference and all that was known, so that the next word joins the run anew.
    pub(super) fn start_again(&mut self) {
        (self.carry_difference, self.difference, self.has_erred) = (None, None, true);
        self.machines.clear();
    }

    /// Follows one word. `next` is the row after it, if the caller has read that, and `later` gives
    /// the rows that the caller has not read.
    pub(crate) fn step(
        &mut self,
        row: &Row,
        next: Option<&Row>,
        later: &Rows<'_>,
    ) -> Result<(), InputError> {
        let machines = match row.prior {
            Prior::Reset => vec![Machine::after_reset(
                self.power_on.clone(),
                self.bench.external_status,
            )],
            Prior::Word if !self.machines.is_empty() => std::mem::take(&mut self.machines),
            _ => self.join(row, next, later)?,
        };
        let next = next
            .filter(|next| next.prior == Prior::Word)
            .map_or(Bus::default(), |next| next.levels);
        let (mut right, mut wrong) = (Vec::<Machine>::new(), Vec::new());
        for mut machine in machines
            .into_iter()
            .flat_map(|machine| machine.continuations(self.bench.image, row))
        {
            match machine.step(&self.bench, row, &next) {
                None => right.push(machine),
                Some(difference) => wrong.push((machine.carry_difference, difference)),
            }
        }
        if right
            .iter()
            .any(|machine| machine.carry_difference.is_none())
        {
            right.retain(|machine| machine.carry_difference.is_none());
        }
        right.sort_by_key(Machine::place);
        right.dedup_by(|other, kept| {
            let is_same = kept.place() == other.place();
            if is_same {
                kept.merge(other);
            }
            is_same
        });
        // Of machines that all fail, the one that lasted longest is the likeliest.
        let latest = wrong
            .into_iter()
            .max_by_key(|(on_carry, difference)| (on_carry.is_none(), difference.bit_time));
        let on_carry = match (right.first(), latest) {
            (Some(machine), _) => machine.carry_difference.clone(),
            (None, Some((on_carry, difference))) => {
                self.difference = Some(difference);
                on_carry
            }
            (None, None) => None,
        };
        self.carry_difference = self.carry_difference.take().or(on_carry);
        self.machines = if right.len() <= MAX_MACHINES {
            right
        } else {
            Vec::new()
        };
        Ok(())
    }

    /// The latest word, or `None` if no machine could be joined in it.
    pub(super) fn last_step(&self) -> Option<&Step> {
        let failed = self.difference.as_ref().map(|difference| &difference.step);
        failed.or_else(|| self.machines.first()?.last_step())
    }

    /// The word just fetched and its address, if only one machine fits.
    pub(crate) fn fetched(&self) -> Option<(Address, Word)> {
        let [machine] = self.machines.as_slice() else {
            return None;
        };
        Some((machine.last_step()?.fetched, machine.state.instruction))
    }

    /// The machines that could send this word, when nothing is known of the words before it.
    fn join(
        &self,
        row: &Row,
        next: Option<&Row>,
        later: &Rows<'_>,
    ) -> Result<Vec<Machine>, InputError> {
        let image = self.bench.image;
        let roms = 0..image.rom_count().min(self.power_on.board.max_roms());
        let addresses: Vec<_> = match (
            row.levels[Line::Ia].offset(),
            row.levels[Line::Is].instruction(),
        ) {
            (Some(offset), Some(word)) => {
                let ahead = self.words_ahead(row, next, later)?;
                let errors = |rom: u8| {
                    let wrong_bits = |(&offset, word): (&u8, &Word)| {
                        let right = image.word(Address::new(rom, offset));
                        right.map_or(u16::BITS, |right| (right.bits() ^ word.bits()).count_ones())
                    };
                    ahead.iter().map(wrong_bits).sum::<u32>()
                };
                let least = roms.clone().map(errors).min();
                let best = roms
                    .filter(|&rom| Some(errors(rom)) == least)
                    .map(|rom| Address::new(rom, offset));
                // A delayed select may make this word the last of another ROM.
                let may_be_last = self.power_on.board.delayed_selects && row.prior == Prior::Gap;
                best.filter(|&address| !may_be_last || image.word(address) == Some(word))
                    .collect()
            }
            _ if self.has_both => Vec::new(),
            (Some(offset), None) => roms.map(|rom| Address::new(rom, offset)).collect(),
            (None, Some(word)) => {
                let errors = |other: Word| (word.bits() ^ other.bits()).count_ones();
                let least = image.words().iter().copied().map(errors).min();
                let nearest = image
                    .iter()
                    .filter(|&(_, other)| Some(errors(other)) == least);
                nearest.map(|(address, _)| address).collect()
            }
            (None, None) => Vec::new(),
        };
        let mut machines = Vec::new();
        for address in addresses.iter().filter(|_| addresses.len() <= MAX_MACHINES) {
            let mut state = self.power_on.clone();
            (state.rom, state.next_offset) = (address.rom(), address.offset());
            let mut machine = Machine::joining(state.clone());
            let before = Address::new(address.rom(), address.offset().wrapping_sub(1));
            state.instruction = image.word(before).unwrap_or_default();
            // The machine came from the word before, or by a jump, which leaves no carry.
            if !self.has_erred && !state.executing().sets_carry() {
                machine.rule_out_carry();
            }
            machines.push(machine);
            if state.executing().is_delayed_select() {
                machines.push(Machine::joining(state));
            }
        }
        Ok(machines)
    }

    /// The words that are fetched from this row on, until another ROM may be enabled.
    fn words_ahead(
        &self,
        row: &Row,
        next: Option<&Row>,
        later: &Rows<'_>,
    ) -> Result<BTreeMap<u8, Word>, InputError> {
        let mut words = BTreeMap::new();
        let rows = [row]
            .into_iter()
            .chain(next)
            .map(|&row| Ok(row))
            .chain(later.clone());
        for ahead in rows.take(LOOKAHEAD_WORDS) {
            let ahead = ahead?;
            let fetch = ahead.levels[Line::Ia]
                .offset()
                .zip(ahead.levels[Line::Is].instruction());
            let Some((offset, word)) =
                fetch.filter(|_| ahead.word == row.word || ahead.prior == Prior::Word)
            else {
                break;
            };
            words.insert(offset, word);
            let instruction = self.power_on.board.decode(word);
            if instruction.is_delayed_select() || matches!(instruction, Instruction::SelectRom(_)) {
                break;
            }
        }
        Ok(words)
    }
}
