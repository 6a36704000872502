//! The two engines, on random programs, registers and keys.

mod fusable;

use cordic35_chipset::{
    BitEngine, Board, Contacts, Engine, Instruction, KeyCode, ProgramUnit, Register, Registers,
    RomImage, Source, State, Steps, Word, WordEngine,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// With `decimal`, the digits stay 0 to 9, which keeps the word engine on its fast path.
fn register(decimal: bool) -> impl Strategy<Value = Register> {
    let digit = prop_oneof![Just(0), Just(9), 0..if decimal { 10u64 } else { 16 }];
    vec(digit, 14)
        .prop_map(|digits| Register::new(digits.iter().fold(0, |bits, digit| bits << 4 | digit)))
}

fn machine(decimal: bool) -> impl Strategy<Value = (RomImage, State)> {
    let word = (0..1024u16).prop_map(move |bits| {
        let word = Word::new(bits).unwrap();
        match Instruction::decode(word) {
            Instruction::LoadConstant(10..) | Instruction::IsToA if decimal => Word::NO_OPERATION,
            _ => word,
        }
    });
    let sizes = [4096, 4096, 3072, 2048, 768];
    let words = select(sizes.to_vec()).prop_flat_map(move |size| vec(word.clone(), size));
    let registers = vec(register(decimal), 7);
    let data = prop_oneof![
        Just(Vec::new()),
        vec(register(decimal), 10),
        vec(register(decimal), 30)
    ];
    (
        words,
        registers,
        data,
        any::<(u8, u8, u16, bool)>(),
        board(),
        program_unit(),
    )
        .prop_map(|(words, r, data, control, board, unit)| {
            let mut state = State::power_on(board, 0);
            state.registers = Registers::from(std::array::from_fn(|index| r[index]));
            state.data = data;
            state.program = board.program_store.then(|| unit.into());
            (
                state.next_offset,
                state.pointer,
                state.status,
                state.display_on,
            ) = control;
            (RomImage::new(words).unwrap(), state)
        })
}

/// Labels are frequent, so that searches succeed, and a card may be about to be read or written.
fn program_unit() -> impl Strategy<Value = ProgramUnit> {
    let steps = || vec(prop_oneof![Just(0o53), Just(0), 0..64u8], 100);
    let place = || prop_oneof![Just(0), Just(100), 0..=100u8];
    let pointers = (place(), proptest::option::of(place()));
    let words_left = prop_oneof![Just(0), 490..540u16];
    (steps(), steps(), pointers, any::<u8>(), words_left).prop_map(
        |(steps, card, pointers, flags, words_left)| {
            let mut unit = ProgramUnit::default();
            unit.store.steps = Steps::new(&steps).unwrap();
            (unit.store.main_pointer, unit.store.second_pointer) = pointers;
            (unit.reader.card.steps, unit.reader.words_left) = (Steps::new(&card), words_left);
            unit.flags = flags;
            unit
        },
    )
}

fn board() -> impl Strategy<Value = Board> {
    let any_mixture = any::<[bool; 4]>().prop_map(|abilities| {
        let mut board = Board::default();
        [
            board.delayed_selects,
            board.rom_groups,
            board.two_digit_data_address,
            board.program_store,
        ] = abilities;
        board
    });
    prop_oneof![
        Just(Board::default()),
        Just(Board::HP55),
        Just(Board::HP65),
        any_mixture
    ]
}

fn switches() -> impl Strategy<Value = u16> {
    prop_oneof![3 => Just(0), 1 => (0..12).prop_map(|n| 1u16 << n)]
}

fn contacts() -> impl Strategy<Value = Contacts> {
    vec(0..64u8, 0..4).prop_map(|codes| codes.into_iter().filter_map(KeyCode::new).collect())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(35), max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn the_engines_agree_and_hand_over_at_any_word(
        (image, state) in any::<bool>().prop_flat_map(machine),
        stretches in vec((contacts(), switches(), prop_oneof![1..24u64, 60..400u64], any::<bool>()), 60),
    ) {
        let mut bit = BitEngine::new(image.clone(), state.clone());
        let mut word = WordEngine::new(image, state);
        for (contacts, switches, limit, hand_over) in stretches {
            bit.set_contacts(contacts);
            word.set_contacts(contacts);
            if switches != bit.state().switches {
                bit.set_switches(switches);
                word.set_switches(switches);
            }
            prop_assert_eq!(bit.run(limit), word.run(limit));
            prop_assert_eq!((bit.words(), bit.state()), (word.words(), word.state()));
            prop_assert_eq!(bit.readout(), word.readout());
            if hand_over {
                let from_bit = bit.state();
                bit.set_state(word.state());
                word.set_state(from_bit);
            }
        }
    }

    #[test]
    fn the_engines_agree_on_what_the_word_engine_fuses(
        image in prop_oneof![3 => fusable::rom_of_loops(), 1 => fusable::rom_of_moves()],
        starts in vec((vec(register(true), 7), 1..600u64), 12),
    ) {
        let mut word = WordEngine::new(image.clone(), State::default());
        for (r, limit) in starts {
            let mut state = State::default();
            state.registers = Registers::from(std::array::from_fn(|index| r[index]));
            let mut bit = BitEngine::new(image.clone(), state.clone());
            word.set_state(state);
            prop_assert_eq!(bit.run(limit), word.run(limit));
            prop_assert_eq!(bit.state(), word.state());
        }
    }

    #[test]
    fn a_register_that_is_its_own_source_keeps_its_value((image, state) in machine(false)) {
        let mut board = BitEngine::new(image, state);
        for _ in 0..40 {
            let before = board.state();
            board.step_word();
            let after = board.state().registers.all();
            for (index, source) in before.executing().sources().into_iter().enumerate() {
                if source == Source::Register(index) {
                    prop_assert_eq!(before.registers.all()[index], after[index]);
                }
            }
        }
    }

    #[test]
    fn ticks_and_whole_words_leave_the_same_board((image, state) in machine(false), contacts in contacts(), lead in 0..56) {
        let mut by_words = BitEngine::new(image, state);
        by_words.set_contacts(contacts);
        for _ in 0..lead {
            by_words.tick();
        }
        let mut by_ticks = by_words.clone();
        for _ in 0..40 {
            let event = by_words.step_word();
            while by_ticks.words() < by_words.words() {
                by_ticks.tick();
            }
            prop_assert_eq!((event, &by_words), (by_ticks.event(), &by_ticks));
        }
    }
}
