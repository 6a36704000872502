//! The picture, read back from its shapes and held against a second bit engine.

use cordic35_calculator::{Model, Setup};
use cordic35_chipset::{
    BitEngine, Contacts, DisplayDriver, Engine, Instruction, Lines, Readout, Register, Registers,
    RomImage, Source, State, Word,
};
use cordic35_debugger::{Debugger, Time};
use cordic35_microcode::Program;
use cordic35_schematic::{Drawing, Ink, Line, Part, Shape, Sight, draw_board};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

fn shapes(drawing: &Drawing, part: Part) -> impl Iterator<Item = &Shape> {
    let marks = drawing.marks().iter().filter(move |mark| mark.part == part);
    marks.map(|mark| &mark.shape)
}

/// A part's bits in the order in which they are drawn, each with its distance from the left.
fn bits(drawing: &Drawing, part: Part) -> Vec<(f32, f32)> {
    let bit = |shape: &Shape| match shape {
        Shape::Bit { rect, level, .. } => Some((rect.left(), *level)),
        _ => None,
    };
    shapes(drawing, part).filter_map(bit).collect()
}

fn levels(drawing: &Drawing, part: Part) -> Vec<f32> {
    bits(drawing, part).into_iter().map(|bit| bit.1).collect()
}

/// A row of bits as someone would read it: from the left, highest first.
fn number(drawing: &Drawing, part: Part) -> u64 {
    let mut bits = bits(drawing, part);
    assert!(!bits.is_empty(), "{part:?} has no bits");
    bits.sort_by(|one, other| one.0.total_cmp(&other.0));
    bits.iter()
        .fold(0, |value, bit| value << 1 | u64::from(bit.1 == 1.0))
}

fn has_open_path(drawing: &Drawing, part: Part) -> bool {
    shapes(drawing, part).any(|shape| {
        matches!(
            shape,
            Shape::Wire {
                ink: Ink::Selected,
                level: 1.0,
                ..
            }
        )
    })
}

fn segments(readout: Readout) -> Vec<f32> {
    let of_position = |bits: u8| (0..8).map(move |segment| f32::from(bits >> segment & 1));
    readout
        .positions()
        .iter()
        .flat_map(|position| of_position(position.bits()))
        .collect()
}

/// A random program and state on each model's board.
fn machines() -> Vec<impl Strategy<Value = (Setup, State)>> {
    Model::builtins().map(|(_, model)| machine(model)).collect()
}

fn machine(model: Model) -> impl Strategy<Value = (Setup, State)> {
    let word = (0..1024u16).prop_map(|bits| Word::new(bits).unwrap());
    let words = select(vec![256, 768, 2048]).prop_flat_map(move |size| vec(word.clone(), size));
    (Just(model), words, any::<([u64; 7], u16, u8, bool)>()).prop_map(|(model, words, contents)| {
        let mut state = State::power_on(model.board(), model.data_registers());
        state.registers = Registers::from(contents.0.map(Register::new));
        (state.status, state.pointer, state.display_on) = (contents.1, contents.2, contents.3);
        let program = Program::from(RomImage::new(words).unwrap());
        (Setup::new(Some(program), Some(model)).unwrap(), state)
    })
}

/// The engine that the picture is held against. It is only ticked and asked for its state, so the
/// test does not rest on `BitEngine::latches`, from which the picture is made.
struct Witness {
    engine: BitEngine,
    driver: DisplayDriver,
    last_scan: Readout,
    /// The levels of IA and IS in this word so far; bit n is that of bit time n.
    ia: u64,
    is: u64,
}

impl Witness {
    fn tick(&mut self) -> Lines {
        let now = self.engine.bit_time();
        let lines = self.engine.tick();
        self.last_scan = self.driver.clock(lines).unwrap_or(self.last_scan);
        if now == 0 {
            (self.ia, self.is) = (0, 0);
        }
        self.ia |= u64::from(lines.ia) << now;
        self.is |= u64::from(lines.is) << now;
        lines
    }

    /// Checks the picture of the coming bit time, and runs that bit time.
    fn check(&mut self, drawing: &Drawing) {
        let (now, before, adder) = (
            self.engine.bit_time(),
            self.engine.state(),
            self.engine.adder(),
        );
        assert_eq!(levels(drawing, Part::AsSeen), segments(self.last_scan));
        let lines = self.tick();
        for (line, high) in Line::ALL.into_iter().zip(lines.levels()) {
            let wires = shapes(drawing, Part::Line(line)).filter_map(|shape| match shape {
                Shape::Wire { level, .. } => Some(*level),
                _ => None,
            });
            let wires: Vec<_> = wires.collect();
            assert!(
                !wires.is_empty() && wires.iter().all(|&level| level == f32::from(high)),
                "{line:?}"
            );
        }
        self.check_registers(drawing, now, &before, lines);
        assert_eq!(number(drawing, Part::Status), before.status.into());
        assert_eq!(number(drawing, Part::Pointer), before.pointer.into());
        assert_eq!(
            number(drawing, Part::ReturnAddress),
            before.return_offset.into()
        );
        assert_eq!(
            number(drawing, Part::NextAddress),
            before.next_offset.into()
        );
        assert_eq!(number(drawing, Part::KeyCode), before.key_buffer.into());
        assert_eq!(number(drawing, Part::KeySeen), before.key_seen.into());
        assert_eq!(
            number(drawing, Part::Executing),
            before.instruction.bits().into()
        );
        // A state takes in a carry that is still on the line; the latch has it one bit time later.
        if now % 4 != 0 {
            assert_eq!(number(drawing, Part::Carry), before.carry.into());
        }
        let enabled = levels(drawing, Part::RomChips);
        assert!(
            (0..)
                .zip(enabled)
                .all(|(rom, level)| level == f32::from(rom == before.rom))
        );
        assert_eq!(
            levels(drawing, Part::StorageRegisters).len(),
            before.data.len()
        );
        assert_eq!(
            drawing.area_of(Part::Program).is_some(),
            before.program.is_some()
        );
        if let Some(unit) = &before.program {
            assert_eq!(number(drawing, Part::Line(Line::Flag)), lines.flag.into());
            assert_eq!(number(drawing, Part::ProgramFlags), unit.flags.into());
            assert_eq!(
                number(drawing, Part::ProgramBuffer),
                unit.store.buffer.into()
            );
            let lit = levels(drawing, Part::ProgramSteps)
                .iter()
                .position(|&level| level == 1.0);
            assert_eq!(
                lit.map_or(0, |index| index + 1),
                unit.store.active_pointer().into()
            );
        }
        if now > 26 {
            assert_eq!(number(drawing, Part::AddressOut), self.ia >> 19);
            assert_eq!(number(drawing, Part::AddressIn), self.ia >> 19);
        }
        if now >= 45 {
            let arrived = now - 45;
            let sent = self.is >> 45 & ((1 << arrived) - 1);
            assert_eq!(number(drawing, Part::Arriving), sent << (10 - arrived));
            assert_eq!(number(drawing, Part::WordOut) & ((1 << arrived) - 1), sent);
        }
        if let Some(bit) = adder {
            let drawn = [bit.x, bit.y, bit.carry_in, bit.carry_out].map(f32::from);
            assert_eq!(levels(drawing, Part::Adder), drawn);
            assert_eq!(number(drawing, Part::Sum) >> (now % 4), bit.sum.into());
        }
        let lit = levels(drawing, Part::LitNow);
        let fully_lit = lit.chunks(8).filter(|position| position.contains(&1.0));
        assert!(fully_lit.count() <= 1, "one digit at a time");
    }

    fn check_registers(&self, drawing: &Drawing, now: u8, before: &State, lines: Lines) {
        let (instruction, after) = (before.executing(), self.engine.state().registers.all());
        for (index, register) in before.registers.all().into_iter().enumerate() {
            // The bit that this bit time handles is at the exit, on the right.
            let turned = Register::new(register.bits() >> now | register.bits() << (56 - now));
            // A state also takes in the newest bit of C while it is still on BCD.
            let settled = if index == 2 { (1 << 55) - 1 } else { u64::MAX };
            assert_eq!(
                number(drawing, Part::Register(index)) & settled,
                turned.bits() & settled
            );

            let is_fed = instruction.sources()[index] != Source::Register(index);
            let is_open = is_fed && (lines.ws || instruction.field().is_none());
            assert_eq!(
                has_open_path(drawing, Part::PathInto(index)),
                is_open,
                "{instruction:?}"
            );
            assert!(
                is_open || after[index] == register,
                "a register changed with no path lit"
            );
            if let Instruction::Arithmetic(operation, _) = instruction {
                let is_read = lines.ws && operation.adder_operands().contains(&Some(index));
                assert_eq!(has_open_path(drawing, Part::PathToAdder(index)), is_read);
            }
        }
    }
}

/// A debugger and a witness, both at the start of word 3, when the display has had a whole scan.
fn start(setup: Setup, state: State) -> (Debugger, Witness) {
    let mut witness = Witness {
        engine: BitEngine::new(setup.image().clone(), state.clone()),
        driver: DisplayDriver::default(),
        last_scan: Readout::default(),
        ia: 0,
        is: 0,
    };
    let mut debugger = Debugger::new(setup);
    debugger.restart(Some(state));
    debugger.seek(Time::of_word(3));
    (0..Time::of_word(3).0).for_each(|_| _ = witness.tick());
    (debugger, witness)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3, rng_seed: RngSeed::Fixed(35), max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn every_bit_in_the_picture_is_the_engines(machines in machines(), gaps in vec(0..40u64, 50)) {
        for (setup, state) in machines {
            let (mut debugger, mut witness) = start(setup, state);
            for &gap in &gaps {
                witness.check(&draw_board(&Sight::of_moment(&debugger)));
                (0..gap).for_each(|_| _ = witness.tick());
                debugger.seek(Time(debugger.now().time().0 + 1 + gap));
            }
        }
    }

    #[test]
    fn activity_is_the_share_of_the_time_for_which_a_line_is_high((setup, state) in machine(Model::hp35()), words in 1..20u64) {
        let (mut debugger, mut witness) = start(setup, state);
        let seen: Vec<_> = (0..Time::of_word(words).0).map(|_| witness.tick().levels()).collect();
        debugger.seek(Time(Time::of_word(3 + words).0 + 30));
        let drawing = draw_board(&Sight::of_activity(&debugger, words));
        for line in 0..6 {
            let high = seen.iter().filter(|levels| levels[line]).count();
            prop_assert_eq!(levels(&drawing, Part::Line(Line::ALL[line])), [high as f32 / seen.len() as f32]);
        }
    }
}

#[test]
fn a_key_shows_down_in_the_very_bit_time_in_which_the_engine_finds_it() {
    let mut debugger = Debugger::new(Setup::bundled());
    debugger.seek(Time::of_word(2000));
    // This key is scanned in bit time 0, just as its contact closes.
    let key = debugger.setup().model().key_named("clr").unwrap();
    debugger.tap(&[key]).unwrap();
    let sight = Sight::of_moment(&debugger);
    assert_eq!(levels(&draw_board(&sight), Part::Key(key)), [1.0]);
    assert!(sight.caption().contains("finds the key with code 000"));
    debugger.seek(Time(debugger.now().time().0 + 1));
    assert!(debugger.now().state().key_seen);
    assert_ne!(
        debugger.now().calculator().engine().latches().contacts,
        Contacts::OPEN
    );
}

#[test]
fn every_part_of_every_model_says_what_it_is_for() {
    for (name, _) in Model::builtins() {
        let program = Program::from(RomImage::new(vec![Word::NO_OPERATION]).unwrap());
        let debugger = Debugger::new(Setup::new(Some(program), Model::builtin(name)).unwrap());
        let drawing = draw_board(&Sight::of_moment(&debugger));
        for part in drawing.marks().iter().map(|mark| mark.part) {
            let is_a_path = matches!(part, Part::Gates | Part::PathInto(_) | Part::PathToAdder(_));
            assert_eq!(
                part.description() == Part::Gates.description(),
                is_a_path,
                "{part:?}"
            );
        }
        let centre = drawing.area_of(Part::Pointer).unwrap().center();
        assert_eq!(drawing.part_at(centre), Some(Part::Pointer));
    }
}
