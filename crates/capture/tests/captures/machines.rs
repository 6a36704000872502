//! Calculators with the faults that real ones have, and random programs for them to run.

use cordic35_chipset::{
    Address, BitEngine, Contacts, Engine, Instruction, Register, RomImage, State, Word,
};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use crate::analyser::{Row, line, row};

/// CARRY's pulses while no arithmetic is done.
const IDLE_CARRIES: u64 = 0x11_1111_1111_1110;

/// A fault inside a chip.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Fault {
    /// One bit of one word is the wrong way round.
    RomBit(Address, u32),
    /// One bit has this level in every word of a ROM.
    RomOutput(u8, u32, bool),
    DeadRom(u8),
    /// A register, by its place in `Registers::all`, has one bit stuck at this level.
    RegisterBit(usize, u32, bool),
    /// The control and timing chip obeys no jump.
    AddressCounts,
}

impl Fault {
    /// The word that the machine has where `word` should be.
    fn spoil(self, address: Address, word: Word) -> Word {
        let bits = match self {
            Self::RomBit(at, bit) if at == address => word.bits() ^ 1 << bit,
            Self::RomOutput(rom, bit, level) if rom == address.rom() => {
                word.bits() & !(1 << bit) | u16::from(level) << bit
            }
            Self::DeadRom(rom) if rom == address.rom() => 0,
            _ => word.bits(),
        };
        Word::new(bits).unwrap()
    }
}

#[derive(Clone)]
pub(crate) struct Machine {
    board: BitEngine,
    fault: Option<Fault>,
    /// Whether CARRY pulses while no arithmetic is done. Setting a state loses this latch.
    carry_pulses: bool,
    /// The last of those pulses falls in b0 of the next word.
    pulse_runs_over: bool,
    /// The chips as the reset left them, whose output latches show in word 0.
    after_reset: Option<BitEngine>,
}

impl Machine {
    pub(crate) fn new(image: &RomImage, state: State) -> Self {
        Self {
            board: BitEngine::new(image.clone(), state),
            fault: None,
            carry_pulses: false,
            pulse_runs_over: false,
            after_reset: None,
        }
    }

    pub(crate) fn state(&self) -> State {
        self.board.state()
    }

    /// The same machine in the same state, but with a fault from now on.
    pub(crate) fn with_fault(&self, image: &RomImage, fault: Fault) -> Self {
        let words = image
            .iter()
            .map(|(address, word)| fault.spoil(address, word));
        Self {
            board: BitEngine::new(RomImage::new(words.collect()).unwrap(), self.state()),
            fault: Some(fault),
            ..self.clone()
        }
    }

    /// A sound machine in the same state, but for its registers.
    pub(crate) fn repaired(&self, image: &RomImage, registers: [Register; 7]) -> Self {
        let mut state = self.state();
        state.registers = registers.into();
        Self {
            carry_pulses: self.carry_pulses,
            pulse_runs_over: self.pulse_runs_over,
            ..Self::new(image, state)
        }
    }

    /// Runs so many words of reset, so that word 0 comes next. As on the real chips, the address
    /// counts, and neither jumps nor selects nor the pointer's fields act.
    pub(crate) fn reset(&mut self, words: usize) -> Vec<Row> {
        let held = |state: &mut State| {
            let uses_pointer = state
                .executing()
                .field()
                .is_some_and(|field| field.digits(0) != field.digits(1));
            if is_jump(state.executing()) || uses_pointer {
                state.instruction = Word::NO_OPERATION;
            }
            state.rom = 0;
        };
        let rows = (0..words)
            .map(|_| self.step_changed(Contacts::OPEN, held))
            .collect();
        let mut state = self.state();
        (state.instruction, state.rom, state.next_offset) = (Word::NO_OPERATION, 0, 0);
        (state.status, state.return_offset, state.carry) = (0, 0, false);
        self.after_reset = Some(self.board.clone());
        self.board.set_state(state);
        rows
    }

    pub(crate) fn step(&mut self, contacts: Contacts) -> Row {
        self.step_changed(contacts, |_| ())
    }

    fn step_changed(&mut self, contacts: Contacts, change: impl Fn(&mut State)) -> Row {
        let before = self.state();
        let mut state = before.clone();
        change(&mut state);
        match self.fault {
            Some(Fault::RegisterBit(register, bit, level)) => {
                let mut registers = state.registers.all();
                registers[register] = Register::new(
                    registers[register].bits() & !(1 << bit) | u64::from(level) << bit,
                );
                state.registers = registers.into();
            }
            Some(Fault::AddressCounts) if is_jump(state.executing()) => {
                state.instruction = Word::NO_OPERATION;
            }
            _ => {}
        }
        // Setting a state empties the output latches, which hold the end of the word before.
        let unchanged = (self.after_reset.take())
            .or_else(|| (state != before).then(|| self.board.clone()))
            .map(|mut board| row(&mut board, contacts));
        if state != before {
            self.board.set_state(state.clone());
        }
        let mut row = row(&mut self.board, contacts);
        for (name, latched) in [
            ("CARRY", 1),
            ("BCD", 1),
            ("DA", 0x1f),
            ("DB", 0xf),
            ("DC", 0x1f),
            ("DD", 0x1f),
            ("DE", 0xf),
        ] {
            row[line(name)] |= unchanged.map_or(0, |unchanged| unchanged[line(name)] & latched);
        }
        let bits = state.instruction.bits();
        if bits & 0b11 == 0b10 || bits & 0b1111 == 0b1000 {
            self.carry_pulses = bits & 0o1100 == 0o1100;
        }
        let is_idle = !matches!(state.executing(), Instruction::Arithmetic(..));
        row[line("CARRY")] |= u64::from(self.pulse_runs_over);
        self.pulse_runs_over = is_idle && self.carry_pulses;
        if is_idle {
            row[line("CARRY")] =
                row[line("CARRY")] & 1 | if self.carry_pulses { IDLE_CARRIES } else { 0 };
        }
        if matches!(self.fault, Some(Fault::DeadRom(rom)) if rom == state.rom) {
            row[line("IS")] = 0;
        }
        row
    }
}

const fn is_jump(instruction: Instruction) -> bool {
    use Instruction::{Branch, Call, KeyJump, Return};
    matches!(instruction, Branch(_) | Call(_) | KeyJump | Return)
}

/// The machine as the power comes: its registers hold anything.
pub(crate) fn random_state(random: &mut Pcg64Mcg) -> State {
    let mut state = State::default();
    let mut register = || {
        (0..14).fold(Register::default(), |register, digit| {
            register.with_digit(digit, random.random_range(0..10))
        })
    };
    state.registers = [(); 7].map(|()| register()).into();
    (state.pointer, state.next_offset) = (random.random_range(0..14), random.random());
    state
}

/// A loop of 10 to 60 words through one to three ROMs, which jumps back to address 0. It clears the
/// registers and loads a number, and then does random arithmetic, moves and tests.
pub(crate) fn random_program(random: &mut Pcg64Mcg) -> RomImage {
    const CLEAR_REGISTERS: u16 = 0o1650;
    const COPY_C_TO_A: u16 = 0o616;
    const MOVES: [u16; 7] = [0o50, 0o250, 0o450, 0o650, 0o1250, 0o1450, 0o1050];
    let (select, go_to) = (
        |rom: usize| (rom as u16) << 7 | 0o20,
        |offset: usize| (offset as u16) << 2 | 3,
    );
    let roms = random.random_range(1..=3);
    let mut words = vec![0; 256 * roms];
    let mut code = vec![CLEAR_REGISTERS, random.random_range(3..14) << 6 | 0o14];
    code.extend((0..3).map(|_| random.random_range(1..10) << 6 | 0o30));
    code.push(COPY_C_TO_A);
    let mut placed = 0;
    for rom in 0..roms {
        for _ in 0..random.random_range(3..14) {
            let (arithmetic, n) = (
                random.random_range(0..256) << 2 | 2,
                random.random_range(1..12) << 6,
            );
            match random.random_range(0..10) {
                0 => code.push(n | [0o4, 0o44, 0o14][random.random_range(0..3)]),
                1 => code.push(MOVES[random.random_range(0..MOVES.len())]),
                // A test of the status, the pointer or a sum, and a branch over the next word.
                2 | 3 => {
                    let test = [n | 0o24, n | 0o54, random.random_range(0..256) << 2 | 2]
                        [random.random_range(0..3)];
                    code.extend([test, go_to(code.len() + 3), arithmetic]);
                }
                _ => code.push(arithmetic),
            }
        }
        code.push(if roms == 1 {
            0
        } else {
            select((rom + 1) % roms)
        });
        words[256 * rom + placed..256 * rom + code.len()].copy_from_slice(&code[placed..]);
        placed = code.len();
    }
    words[placed] = go_to(0);
    RomImage::new(
        words
            .into_iter()
            .map(|bits| Word::new(bits).unwrap())
            .collect(),
    )
    .unwrap()
}
