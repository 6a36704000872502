//! The HP-65's program store, flags and card reader, driven by small programs on both engines.

use cordic35_chipset::StoreOperation::{
    Advance, Delete, Initialize, Insert, MarkAndSearch, SearchForLabel,
};
use cordic35_chipset::{
    BitEngine, Board, Card, Engine, Instruction, ProgramUnit, RomImage, State, Steps,
    StoreOperation, WordEngine,
};

const LBL: u8 = 0o53;
const W_PRGM: u16 = 1 << 3;

/// The state after `words` words of `code`, which both engines must agree on.
fn run(code: &[Instruction], unit: ProgramUnit, switches: u16, words: u64) -> State {
    let image = RomImage::new(code.iter().map(|each| each.encode()).collect()).unwrap();
    let mut state = State::power_on(Board::HP65, 10);
    (state.program, state.switches) = (Some(unit.into()), switches);
    let mut bit = BitEngine::new(image.clone(), state.clone());
    let mut word = WordEngine::new(image, state);
    // The first word only fetches.
    assert_eq!((bit.run(words + 1), word.run(words + 1)), (None, None));
    assert_eq!(bit.state(), word.state());
    word.state()
}

/// The steps, the main pointer and the second pointer.
type Store<'a> = (&'a [u8], u8, Option<u8>);

fn unit((steps, main, second): Store, buffer: u8) -> ProgramUnit {
    let mut unit = ProgramUnit::default();
    unit.store.steps = Steps::new(steps).unwrap();
    (unit.store.main_pointer, unit.store.second_pointer) = (main, second);
    unit.store.buffer = buffer;
    unit
}

#[test]
fn each_operation_moves_the_steps_and_pointers_and_reloads_the_buffer() {
    let twice = &[LBL, 7, 1, LBL, 7, 2][..];
    #[rustfmt::skip]
    let cases: &[(StoreOperation, Store, u8, Store, u8)] = &[
        (Advance, (&[1, 2], 1, None), 0, (&[1, 2], 2, None), 2),
        (Advance, (&[1, 2], 100, None), 0, (&[1, 2], 0, None), 0o77),
        (Advance, (&[1, 2], 2, Some(0)), 0, (&[1, 2], 2, Some(1)), 1),
        (Insert, (&[1, 2], 1, None), 9, (&[1, 9, 2], 2, None), 9),
        (Insert, (&[1, 2], 2, Some(1)), 9, (&[1, 9, 2], 3, Some(2)), 9),
        (Insert, (&[1, 2], 100, None), 9, (&[1, 2], 100, None), 0),
        (Delete, (&[1, 2, 3], 2, None), 0, (&[1, 3], 1, None), 1),
        (Delete, (&[1, 2, 3], 3, Some(1)), 0, (&[2, 3], 2, Some(0)), 0o77),
        (Delete, (&[1, 2], 0, None), 0, (&[1, 2], 0, None), 0o77),
        (SearchForLabel, (twice, 2, None), 7, (twice, 5, None), 7),
        (SearchForLabel, (twice, 5, None), 7, (twice, 2, None), 7),
        (SearchForLabel, (twice, 3, None), 1, (twice, 0, None), 0o77),
        (SearchForLabel, (twice, 3, Some(6)), 1, (twice, 3, None), 1),
        (MarkAndSearch, (twice, 3, None), 7, (twice, 3, Some(5)), 7),
        (MarkAndSearch, (twice, 3, Some(6)), 2, (twice, 3, None), 1),
        (Initialize, (twice, 3, Some(6)), 2, (&[], 0, None), 0o77),
    ];
    for &(operation, before, buffer, after, loaded) in cases {
        let state = run(&[Instruction::Store(operation)], unit(before, buffer), 0, 1);
        let expected = unit(after, loaded).store;
        assert_eq!(
            state.program.unwrap().store,
            expected,
            "{operation:?} {before:?}"
        );
    }
}

#[test]
fn flag_5_comes_eleven_words_after_an_operation() {
    let flags_after = |words| {
        let state = run(
            &[Instruction::Store(Advance)],
            ProgramUnit::default(),
            0,
            words,
        );
        state.program.unwrap().flags
    };
    assert_eq!([flags_after(11), flags_after(12)], [0, 1 << 5]);
}

#[test]
fn a_loop_that_polls_flag_5_sees_it_whenever_it_starts() {
    for delay in 0..12 {
        let mut code = vec![Instruction::Store(Advance)];
        code.resize(1 + usize::from(delay), Instruction::NoOperation);
        code.extend([Instruction::ResetFlag(5), Instruction::Branch(1 + delay)]);
        let state = run(&code, ProgramUnit::default(), 0, 20);
        assert_eq!(state.status, 1 << 11, "after {delay} words");
    }
}

#[test]
fn clearing_a_flag_sets_s11_only_if_the_flag_was_set() {
    for (cleared, status, flags) in [(4, 1 << 11, 0), (6, 0, 1 << 4)] {
        let code = [Instruction::SetFlag(4), Instruction::ResetFlag(cleared)];
        let state = run(&code, ProgramUnit::default(), 0, 2);
        assert_eq!(
            (state.status, state.program.unwrap().flags),
            (status, flags)
        );
    }
}

#[test]
fn a_call_loads_the_buffer_once_and_the_buffer_steers_a_branch() {
    let mut code = [Instruction::NoOperation; 0o130];
    code[..2].copy_from_slice(&[Instruction::SetFlag(7), Instruction::Call(0o112)]);
    code[0o112] = Instruction::Call(0o120);
    code[0o120..0o122].copy_from_slice(&[Instruction::BufferToAddress, Instruction::Branch(0)]);
    let state = run(&code, ProgramUnit::default(), 0, 4);
    assert_eq!(state.executing(), Instruction::Branch(0o12));
}

#[test]
fn memory_full_shows_in_digit_0_of_a() {
    let stores: [(Store, u8); 3] = [
        ((&[1; 99], 99, None), 0),
        ((&[1; 100], 0, None), 1),
        ((&[], 100, None), 1),
    ];
    for (store, digit) in stores {
        let state = run(&[Instruction::MemoryFullToA], unit(store, 0), 0, 1);
        assert_eq!(state.registers.a.digit(0), digit);
    }
}

#[test]
fn a_card_is_read_in_run_and_written_in_w_prgm_unless_it_is_clipped() {
    let (own, other) = (Steps::new(&[1]), Steps::new(&[2]));
    // The switch, the card and its corner; then the store, the card and the pointer afterwards.
    let cases = [
        (0, other, false, other, other, 100),
        (0, None, false, own, None, 0),
        (W_PRGM, other, false, own, own, 100),
        (W_PRGM, other, true, own, other, 100),
    ];
    for (switches, steps, clipped, stored, written, pointer) in cases {
        let mut unit = unit((&[1], 0, None), 0);
        unit.reader.card = Card { steps, clipped };
        unit.reader.insert();
        let code = [Instruction::SetFlag(3), Instruction::Branch(1)];
        let unit = run(&code, unit, switches, 4000).program.unwrap();
        assert!(!unit.reader.is_passing());
        assert_eq!(Some(unit.store.steps), stored);
        assert_eq!(
            (unit.reader.card.steps, unit.store.main_pointer),
            (written, pointer)
        );
    }
}
