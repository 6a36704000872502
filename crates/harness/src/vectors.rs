//! Single-instruction test cases, for trying one chip alone.

use std::io::{self, Write};

use cordic35_calculator::Model;
use cordic35_chipset::{
    Address, Board, Engine, Instruction, Register, RomImage, State, Word, WordEngine,
};
use cordic35_microcode::{Symbols, instruction_text_on};
use cordic35_probe::Part;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

const POINTER_VALUES: u32 = 16;

/// How vectors are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// An object for each case, one to a line.
    JsonLines,
    /// One wide hexadecimal word for each case, for Verilog's `$readmemh`.
    Readmemh,
}

/// A set of cases for every instruction word of one board.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Vectors {
    /// The same seed gives the same cases.
    pub seed: u64,
    /// The cases for each word. Sixteen take the pointer through all its values.
    pub per_word: u32,
    /// Only the words that published listings use, and not those that mean the same or nothing.
    pub listed_only: bool,
    /// Registers also hold the digits 10 to 15, which microcode seldom makes.
    pub any_digits: bool,
    power_on: State,
}

/// What one instruction does.
struct Case {
    word: Word,
    /// The instruction's address, and the state that it meets.
    before: (Address, State),
    /// The next instruction's address, and the state that this one leaves.
    after: (Address, State),
}

impl Vectors {
    /// Sixteen cases for each word, on the board of `model`.
    pub fn new(model: &Model, seed: u64) -> Self {
        Self {
            seed,
            per_word: POINTER_VALUES,
            listed_only: false,
            any_digits: false,
            power_on: State::power_on(model.board(), model.data_registers()),
        }
    }

    /// Writes the cases, in constant memory.
    pub fn write(&self, format: Format, out: &mut impl Write) -> io::Result<()> {
        let parts = self.parts();
        if format == Format::Readmemh {
            self.write_layout(&parts, out)?;
        }
        // Every ROM answers, with `no operation`, so the fetch that follows changes nothing.
        let words = usize::from(self.board().max_roms()) * RomImage::WORDS_PER_ROM;
        let blank = RomImage::new(vec![Word::default(); words]).map_err(io::Error::other)?;
        let mut engine = WordEngine::new(blank, self.power_on.clone());
        for word in self.words() {
            // Each word has its own random stream, so its cases do not depend on which others are written.
            let mut random =
                Pcg64Mcg::seed_from_u64(self.seed.rotate_left(10) ^ u64::from(word.bits()));
            let first_pointer = random.random_range(0..POINTER_VALUES);
            for index in 0..self.per_word {
                let pointer = (first_pointer + index % POINTER_VALUES) % POINTER_VALUES;
                let case = self.case(word, pointer as u8, &mut random, &mut engine);
                match format {
                    Format::JsonLines => self.write_object(&case, &parts, out)?,
                    Format::Readmemh => write_wide_word(&case, &parts, out)?,
                }
            }
        }
        Ok(())
    }

    fn board(&self) -> Board {
        self.power_on.board
    }

    fn words(&self) -> impl Iterator<Item = Word> {
        Word::all().filter(|&word| !self.listed_only || self.board().decode(word).encode() == word)
    }

    fn parts(&self) -> Vec<Part> {
        let board = self.board();
        let enabled = (board.delayed_selects || board.rom_groups).then_some(Part::EnabledRom);
        let state = Part::of_state(self.power_on.data.len() as u8);
        [Part::Address]
            .into_iter()
            .chain(enabled)
            .chain(state)
            .collect()
    }

    fn case(
        &self,
        word: Word,
        pointer: u8,
        random: &mut Pcg64Mcg,
        engine: &mut WordEngine,
    ) -> Case {
        let roms = self.board().max_roms();
        let address = Address::new(random.random_range(0..roms), random.random());
        let mut before = self.random_state(random);
        (before.instruction, before.pointer) = (word, pointer);
        before.next_offset = address.offset().wrapping_add(1);
        let follows_delayed_select = self.board().delayed_selects && random.random_ratio(1, 4);
        before.rom = if follows_delayed_select {
            random.random_range(0..roms)
        } else {
            address.rom()
        };
        // The ROMs obey a plain select as they send it, before it executes.
        let mut executing = before.clone();
        if let select @ Instruction::SelectRom(_) = before.executing() {
            executing.rom = select.rom_after(before.rom);
        }
        engine.set_state(executing.clone());
        engine.step_word();
        let after = engine.state();
        Case {
            word,
            before: (address, before),
            after: (after.fetched_from(&executing), after),
        }
    }

    fn random_state(&self, random: &mut Pcg64Mcg) -> State {
        let mut state = self.power_on.clone();
        let shared = self.random_register(random);
        // Comparisons need registers that are equal, or nearly so.
        let mut register = || match random.random_range(0..6) {
            0 => shared,
            1 => shared.with_digit(
                random.random_range(0..Register::DIGITS),
                random.random_range(0..10),
            ),
            _ => self.random_register(random),
        };
        state.registers = [(); 7].map(|()| register()).into();
        state.data.fill_with(register);
        state.data_address = random.random_range(0..state.data.len().max(1) as u8);
        state.status = random.random_range(0..1 << Part::Status.bits());
        state.key_buffer = random.random_range(0..1 << Part::KeyBuffer.bits());
        (state.carry, state.display_on, state.return_offset) = random.random();
        state
    }

    /// Runs of 0 and 9 are common, so that carries and borrows travel through whole fields.
    fn random_register(&self, random: &mut Pcg64Mcg) -> Register {
        let (filler, other_digits_in_8) =
            [(0, 8), (0, 8), (0, 0), (9, 0), (0, 1), (9, 1)][random.random_range(0..6)];
        let radix = if self.any_digits { 16 } else { 10 };
        (0..Register::DIGITS).fold(Register::default(), |register, index| {
            let is_other = random.random_ratio(other_digits_in_8, 8);
            register.with_digit(
                index,
                if is_other {
                    random.random_range(0..radix)
                } else {
                    filler
                },
            )
        })
    }

    fn write_object(&self, case: &Case, parts: &[Part], out: &mut impl Write) -> io::Result<()> {
        let text = instruction_text_on(self.board(), case.word, case.before.0, &Symbols::default());
        write!(
            out,
            r#"{{"opcode":"{}","instruction":{}"#,
            case.word,
            serde_json::Value::from(text)
        )?;
        for (name, moment) in [("before", &case.before), ("after", &case.after)] {
            let member = |part: &Part| match part.spell(value(*part, moment)) {
                number if part.radix() == 10 => format!(r#""{part}":{number}"#),
                digits => format!(r#""{part}":"{digits}""#),
            };
            write!(
                out,
                r#","{name}":{{{}}}"#,
                parts.iter().map(member).collect::<Vec<_>>().join(",")
            )?;
        }
        writeln!(out, "}}")
    }

    fn write_layout(&self, parts: &[Part], out: &mut impl Write) -> io::Result<()> {
        let cases = self.words().count() as u64 * u64::from(self.per_word);
        let state_bits = 4 * parts.iter().map(|&part| hex_digits(part)).sum::<usize>();
        let opcode_bits = 4 * hex_digits(Part::Opcode);
        let fields: Vec<_> = parts
            .iter()
            .map(|&part| format!("{part}[{}:0]", 4 * hex_digits(part) - 1))
            .collect();
        writeln!(out, "// cordic35 vectors, version 1, seed {}", self.seed)?;
        writeln!(
            out,
            "// reg [{}:0] vectors [0:{}];",
            2 * state_bits + opcode_bits - 1,
            cases.saturating_sub(1)
        )?;
        writeln!(
            out,
            "// a vector is {{before[{0}:0], opcode[{1}:0], after[{0}:0]}}",
            state_bits - 1,
            opcode_bits - 1
        )?;
        writeln!(out, "// a state is {{{}}}", fields.join(", "))
    }
}

fn value(part: Part, (address, state): &(Address, State)) -> u64 {
    match part {
        Part::Address => address.linear() as u64,
        _ => part.read(state).unwrap_or_default(),
    }
}

fn hex_digits(part: Part) -> usize {
    part.bits().div_ceil(4) as usize
}

fn write_wide_word(case: &Case, parts: &[Part], out: &mut impl Write) -> io::Result<()> {
    let fields = (parts.iter().map(|&part| (part, value(part, &case.before))))
        .chain([(Part::Opcode, case.word.bits().into())])
        .chain(parts.iter().map(|&part| (part, value(part, &case.after))));
    let digits = fields.map(|(part, value)| format!("{value:00$x}", hex_digits(part)));
    writeln!(out, "{}", digits.collect::<Vec<_>>().join("_"))
}
