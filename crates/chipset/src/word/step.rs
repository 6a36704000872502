//! The slow path: one word time of any instruction in any state.

use super::arithmetic::operate;
use crate::board::enabled_rom;
use crate::timing::{
    ADDRESS_FIRST, ADDRESS_LAST, EXPONENT_SIGN_MARK, INSTRUCTION_FIRST, KEY_FLAG, LAST_BIT,
};
use crate::{
    Address, Contacts, Event, Instruction, ProgramUnit, Register, Registers, RomImage, State, Word,
};

/// Executes `instruction`, which is `state.instruction` decoded, and fetches the next.
///
/// The key scan is done in two parts, because a key jump uses the buffer as it is in mid-word.
#[inline(always)]
pub(super) fn step(
    state: &mut State,
    instruction: Instruction,
    image: &RomImage,
    contacts: Contacts,
) -> Option<Event> {
    state.key_buffer = contacts
        .last_in(0..ADDRESS_FIRST)
        .unwrap_or(state.key_buffer);
    let offset = control(state, instruction);
    finish_key_scan(state, instruction, contacts);

    let address = Address::new(state.rom, offset);
    let fetched = fetch(state, image, address, instruction);
    // The 56 levels that IS had in this word, which one instruction copies into A.
    let mut is_levels = fetched.map_or(0, |word| {
        u64::from(word.bits()) << INSTRUCTION_FIRST | 1 << EXPONENT_SIGN_MARK
    });
    if state.program.is_some() {
        is_levels = run_program_unit(state, instruction, address, is_levels);
    }
    move_data(state, instruction, Register(is_levels));
    Event::of(instruction, state.carry, state.display_on)
}

/// Makes the word at `address` the next instruction. `None` if no ROM answers.
#[inline(always)]
pub(super) fn fetch(
    state: &mut State,
    image: &RomImage,
    address: Address,
    executed: Instruction,
) -> Option<Word> {
    let fetched = image.word(address);
    state.instruction = fetched.unwrap_or_default();
    state.next_offset = address.offset().wrapping_add(1);
    state.rom = enabled_rom(address.rom(), executed, state.instruction);
    fetched
}

/// The HP-65's part of a word in which the ROM at `address` gave IS these levels. Returns them with
/// what the program store adds, which may change the word that was fetched.
#[inline(never)]
fn run_program_unit(state: &mut State, executed: Instruction, address: Address, is: u64) -> u64 {
    let Some(unit) = &mut state.program else {
        return is;
    };
    let is = is | unit.is_levels(executed);
    if unit.reports_flag(executed) {
        state.status |= ProgramUnit::FLAG_STATUS;
    }
    unit.end_word(executed, address.offset(), state.switches);
    state.instruction = Word::wrapping((is >> INSTRUCTION_FIRST) as u16);
    state.rom = enabled_rom(address.rom(), executed, state.instruction);
    is
}

/// Everything that touches the carry, pointer or status. Returns the offset to fetch.
#[inline(always)]
fn control(state: &mut State, instruction: Instruction) -> u8 {
    let mut offset = state.next_offset;
    match instruction {
        // With no digit selected, nothing clocks the carry.
        Instruction::Arithmetic(_, field) if field.digits(state.pointer).is_empty() => {}
        Instruction::Arithmetic(operation, field) => {
            state.carry = operate(operation, field.mask(state.pointer), &mut state.registers);
        }
        Instruction::Call(target) => state.return_offset = std::mem::replace(&mut offset, target),
        Instruction::Branch(target) if !state.carry => offset = target,
        Instruction::Return => offset = state.return_offset,
        Instruction::KeyJump => offset = std::mem::take(&mut state.key_buffer),
        Instruction::SetStatus(n) => state.status |= 1 << n & State::STATUS_MASK,
        Instruction::ResetStatus(n) => state.status &= !(1 << n),
        Instruction::ClearStatus(n) => state.status &= (1 << n) - 1,
        Instruction::TestStatus(n) => state.carry = state.status >> n & 1 != 0,
        Instruction::SetPointer(n) => state.pointer = n,
        Instruction::IncrementPointer => state.pointer = (state.pointer + 1) & 0xf,
        Instruction::DecrementPointer => state.pointer = state.pointer.wrapping_sub(1) & 0xf,
        Instruction::TestPointer(n) => state.carry = state.pointer == n,
        Instruction::LoadConstant(digit) => {
            state.registers.c = state.registers.c.with_digit(state.pointer, digit);
            state.pointer = state.pointer.wrapping_sub(1) & 0xf;
        }
        _ => {}
    }
    state.carry &= instruction.sets_carry();
    offset
}

/// The rest of the scan, from the first address bit on. The buffer takes no code while a key jump
/// is sending it, and a key that is scanned after `KEY_FLAG` sets s0 only in the next word.
fn finish_key_scan(state: &mut State, instruction: Instruction, contacts: Contacts) {
    let listening_from = if instruction == Instruction::KeyJump {
        ADDRESS_LAST + 1
    } else {
        ADDRESS_FIRST
    };
    state.key_buffer = contacts
        .last_in(listening_from..LAST_BIT + 1)
        .unwrap_or(state.key_buffer);
    state.status |= u16::from(state.key_seen || contacts.last_in(0..KEY_FLAG).is_some());
    state.status |= state.switches;
    state.key_seen = contacts.last_in(KEY_FLAG..LAST_BIT + 1).is_some();
}

/// The instructions that move whole registers or switch the display.
fn move_data(state: &mut State, instruction: Instruction, is_levels: Register) {
    let has_storage = !state.data.is_empty();
    let selected = state.data.get_mut(usize::from(state.data_address));
    let r = &mut state.registers;
    match (instruction, selected) {
        (Instruction::DisplayToggle, _) => state.display_on ^= true,
        (Instruction::DisplayOff, _) => state.display_on = false,
        (Instruction::ExchangeCM, _) => (r.c, r.m) = (r.m, r.c),
        (Instruction::RecallM, _) => r.c = r.m,
        (Instruction::Push, _) => r.push(),
        (Instruction::Pop, _) => r.pop(),
        (Instruction::RollDown, _) => r.roll_down(),
        (Instruction::ClearRegisters, _) => *r = Registers::default(),
        (Instruction::IsToA | Instruction::MemoryFullToA, _) => r.a = is_levels,
        (Instruction::DataAddress, _) if has_storage => {
            state.data_address = state.board.data_address(r.c);
        }
        (Instruction::DataWrite, Some(register)) => *register = r.c,
        (Instruction::DataRead, selected) => r.c = selected.copied().unwrap_or_default(),
        _ => {}
    }
}
