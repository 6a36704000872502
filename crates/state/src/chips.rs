//! The chips' state as files and links hold it.
//!
//! These types are the format. They share nothing with the chipset's, which are free to change.

use cordic35_calculator::Model;
use cordic35_chipset::{Register, State, Word};
use serde::{Deserialize, Serialize};

use crate::program_unit::SavedUnit;

const DIGITS: usize = 14;

/// A register, written as 14 hexadecimal digits with digit 13 first.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
struct Digits(u64);

/// A word of microcode.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "u16", into = "u16")]
struct TenBits(u16);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Registers {
    a: Digits,
    b: Digits,
    c: Digits,
    d: Digits,
    e: Digits,
    f: Digits,
    m: Digits,
}

/// Every register and flag at the start of a word. The kind of board is not stored: the model has it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "State")]
pub struct Chips {
    registers: Registers,
    display_on: bool,
    instruction: TenBits,
    rom: u8,
    next_offset: u8,
    return_offset: u8,
    status: u16,
    pointer: u8,
    carry: bool,
    key_buffer: u8,
    key_seen: bool,
    data_address: u8,
    data: Vec<Digits>,
    /// The status bits that a switch holds set.
    #[serde(default, skip_serializing_if = "is_zero")]
    switches: u16,
    /// Only on the HP-65.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    program: Option<SavedUnit>,
}

fn is_zero(bits: &u16) -> bool {
    *bits == 0
}

impl Chips {
    /// The stored form of the chipset's state.
    pub fn of(state: &State) -> Self {
        let digits = |register: Register| Digits(register.bits());
        Self {
            registers: state.registers.all().map(digits).into(),
            display_on: state.display_on,
            instruction: TenBits(state.instruction.bits()),
            rom: state.rom,
            next_offset: state.next_offset,
            return_offset: state.return_offset,
            status: state.status,
            pointer: state.pointer,
            carry: state.carry,
            key_buffer: state.key_buffer,
            key_seen: state.key_seen,
            data_address: state.data_address,
            data: state.data.iter().copied().map(digits).collect(),
            switches: state.switches,
            program: state.program.as_deref().map(SavedUnit::of),
        }
    }

    /// The chipset's state on `model`'s board.
    pub fn on(&self, model: &Model) -> State {
        let mut state = State::power_on(model.board(), model.data_registers());
        state.registers = self.working().map(|digits| Register::new(digits.0)).into();
        state.display_on = self.display_on;
        state.instruction = Word::new(self.instruction.0).unwrap_or_default();
        state.rom = self.rom;
        state.next_offset = self.next_offset;
        state.return_offset = self.return_offset;
        state.status = self.status;
        state.pointer = self.pointer;
        state.carry = self.carry;
        state.key_buffer = self.key_buffer;
        state.key_seen = self.key_seen;
        state.data_address = self.data_address;
        for (register, digits) in state.data.iter_mut().zip(&self.data) {
            *register = Register::new(digits.0);
        }
        if let (Some(saved), Some(unit)) = (&self.program, &mut state.program) {
            saved.restore(unit);
        }
        // Bits that no position of the switch sets could never be released.
        if model
            .switch()
            .iter()
            .any(|position| position.status == self.switches)
        {
            state.switches = self.switches;
        }
        state
    }

    /// For a link: hexadecimal numbers with points between them, in the order of [`Chips::unpack`].
    /// An HP-65's program follows, after `_`.
    pub fn pack(&self) -> String {
        let flags = [self.display_on, self.carry, self.key_seen].map(u64::from);
        let bytes = [
            self.rom,
            self.next_offset,
            self.return_offset,
            self.pointer,
            self.key_buffer,
            self.data_address,
        ];
        let words = [self.instruction.0, self.status, self.switches];
        let registers = self.working().into_iter().chain(self.data.iter().copied());
        let numbers = (flags.into_iter().chain(bytes.map(u64::from)))
            .chain(words.map(u64::from))
            .chain(registers.map(|digits| digits.0));
        let numbers: Vec<_> = numbers.map(|number| format!("{number:x}")).collect();
        let program = self.program.iter().map(|unit| format!("_{}", unit.pack()));
        numbers.join(".") + &String::from_iter(program)
    }

    /// Reads what [`Chips::pack`] wrote.
    pub fn unpack(text: &str) -> Option<Self> {
        let (text, program) = match text.split_once('_') {
            Some((chips, program)) => (chips, Some(SavedUnit::unpack(program)?)),
            None => (text, None),
        };
        let numbers = text
            .split('.')
            .map(|number| u64::from_str_radix(number, 16).ok());
        let numbers: Vec<_> = numbers.collect::<Option<_>>()?;
        let (flags, rest) = numbers.split_first_chunk::<3>()?;
        let (bytes, rest) = rest.split_first_chunk::<6>()?;
        let (words, rest) = rest.split_first_chunk::<3>()?;
        let (working, data) = rest.split_first_chunk::<7>()?;
        let [display_on, carry, key_seen] = flags.map(|flag| flag != 0);
        let [
            rom,
            next_offset,
            return_offset,
            pointer,
            key_buffer,
            data_address,
        ] = bytes.map(|byte| u8::try_from(byte).ok());
        let [instruction, status, switches] = words.map(|word| u16::try_from(word).ok());
        Some(Self {
            registers: working.map(Digits).into(),
            display_on,
            instruction: instruction?.try_into().ok()?,
            rom: rom?,
            next_offset: next_offset?,
            return_offset: return_offset?,
            status: status?,
            pointer: pointer?,
            carry,
            key_buffer: key_buffer?,
            key_seen,
            data_address: data_address?,
            data: data.iter().copied().map(Digits).collect(),
            switches: switches?,
            program,
        })
    }

    fn working(&self) -> [Digits; 7] {
        let from = &self.registers;
        [from.a, from.b, from.c, from.d, from.e, from.f, from.m]
    }
}

impl From<[Digits; 7]> for Registers {
    fn from([a, b, c, d, e, f, m]: [Digits; 7]) -> Self {
        Self {
            a,
            b,
            c,
            d,
            e,
            f,
            m,
        }
    }
}

impl TryFrom<String> for Digits {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let is_whole = text.len() == DIGITS && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        let bits = u64::from_str_radix(&text, 16).ok().filter(|_| is_whole);
        bits.map(Self).ok_or("a register is 14 hexadecimal digits")
    }
}

impl From<Digits> for String {
    fn from(digits: Digits) -> Self {
        format!("{:0DIGITS$x}", digits.0)
    }
}

impl TryFrom<u16> for TenBits {
    type Error = &'static str;

    fn try_from(bits: u16) -> Result<Self, Self::Error> {
        (bits < 1 << 10)
            .then_some(Self(bits))
            .ok_or("an instruction has ten bits")
    }
}

impl From<TenBits> for u16 {
    fn from(word: TenBits) -> Self {
        word.0
    }
}

#[cfg(test)]
mod tests {
    use cordic35_chipset::{BitEngine, Engine, RomImage};
    use cordic35_files::{from_ron, to_ron};
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(35), ..ProptestConfig::default() })]

        /// This fails when the chips gain state that the format has no place for.
        #[test]
        fn whatever_state_the_chips_reach_comes_back_from_a_file_and_a_link(
            words in prop::collection::vec(0..1024u16, 4096),
            mode in 0..3usize,
        ) {
            let model = Model::builtin("hp55").unwrap();
            let image = RomImage::new(words.into_iter().filter_map(Word::new).collect()).unwrap();
            let mut engine = BitEngine::new(image, State::power_on(model.board(), model.data_registers()));
            engine.set_switches(model.switch()[mode].status);
            for _ in 0..100 {
                engine.step_word();
                let chips = Chips::of(&engine.state());
                prop_assert_eq!(Chips::unpack(&chips.pack()).unwrap().on(&model), engine.state());
            }
            let text = to_ron(&Chips::of(&engine.state())).unwrap();
            prop_assert_eq!(from_ron::<Chips>("", &text).unwrap().on(&model), engine.state());
        }
    }
}
