//! Instructions and registers in plain words.

use cordic35_algorithms::decimal::Number;
use cordic35_chipset::{Address, Field, Instruction, Register, State, StoreOperation};

use crate::Debugger;

/// In the order of the operations' codes.
const OPERATIONS: [&str; 32] = [
    "Test whether B is zero",
    "Clear B",
    "Test whether A is at least C",
    "Test whether C is not zero",
    "Copy B to C",
    "Replace C by its ten's complement",
    "Clear C",
    "Replace C by its nine's complement",
    "Shift A one digit left",
    "Copy A to B",
    "Put A minus C into C",
    "Take 1 from C",
    "Copy C to A",
    "Test whether C is zero",
    "Add A to C",
    "Add 1 to C",
    "Test whether A is at least B",
    "Exchange B and C",
    "Shift C one digit right",
    "Test whether A is not zero",
    "Shift B one digit right",
    "Double C",
    "Shift A one digit right",
    "Clear A",
    "Take B from A",
    "Exchange A and B",
    "Take C from A",
    "Take 1 from A",
    "Add B to A",
    "Exchange A and C",
    "Add C to A",
    "Add 1 to A",
];

/// What the present instruction does, given the present state.
pub fn explain(debugger: &Debugger) -> String {
    let state = &debugger.now().at_word_start;
    let delayed = match debugger.now().previous_instruction() {
        Instruction::DelayedSelectRom(_) => format!("ROM {}", state.rom % 8),
        Instruction::DelayedSelectGroup(_) => format!("group {}", state.rom / 8),
        _ => return own_effect(debugger),
    };
    let effect = own_effect(debugger);
    format!("{effect} The delayed select now acts, so the next word comes from {delayed}.")
}

fn own_effect(debugger: &Debugger) -> String {
    let (now, state) = (debugger.now(), &debugger.now().at_word_start);
    // The state's ROM is that of the next fetch, which a select has already chosen.
    let place = |offset| debugger.place_name(Address::new(state.rom, offset));
    let (p, if_not) = (
        state.pointer,
        "If not, the carry is set and the next branch is not taken.",
    );
    match now.instruction() {
        Instruction::Arithmetic(operation, field) => {
            let carry = match operation {
                _ if operation.is_test() => if_not,
                _ if operation.sets_carry() => "A carry or borrow out of the field sets the carry.",
                _ => "",
            };
            format!(
                "{}, in {}. {carry}",
                OPERATIONS[operation as usize],
                digits(field, p)
            )
            .trim_end()
            .to_owned()
        }
        Instruction::Branch(target) if state.carry => {
            format!("The carry is set, so go on, and not to {}.", place(target))
        }
        Instruction::Branch(target) => format!("The carry is clear, so go to {}.", place(target)),
        Instruction::Call(target) => format!(
            "Call {}. The one return address is overwritten.",
            place(target)
        ),
        Instruction::Return => format!("Return to {}.", place(state.return_offset)),
        Instruction::SelectRom(rom) => {
            let next = place(state.next_offset);
            format!("Go on at the next offset, but in ROM {rom}: at {next}.")
        }
        Instruction::DelayedSelectRom(rom) => format!(
            "Take one more instruction from this ROM, and then go on in ROM {rom} of this group."
        ),
        Instruction::DelayedSelectGroup(group) => format!(
            "Take one more instruction from this group of ROMs, and then go on in group {group}."
        ),
        Instruction::DataAddress if state.board.two_digit_data_address => format!(
            "Select data register {}: digits 12 and 11 of C name it, or digit 12 alone if digit 0 is zero.",
            state.board.data_address(state.registers.c)
        ),
        Instruction::TestStatus(n) if switch_bits(debugger) >> n & 1 != 0 => {
            format!("Test whether s{n}, which the mode switch sets, is clear. {if_not}")
        }
        Instruction::ResetStatus(n) if state.switches >> n & 1 != 0 => {
            format!("Clear status bit s{n}. The mode switch sets it again in the next word.")
        }
        Instruction::KeyJump => format!(
            "Go to the offset that is the key's code, {:03o}.",
            state.key_buffer
        ),
        Instruction::SetFlag(n) => format!("Set flag f{n}."),
        Instruction::ResetFlag(n) => format!("Set s11 if flag f{n} is set, and clear the flag."),
        Instruction::SetStatus(n) => format!("Set status bit s{n}."),
        Instruction::ResetStatus(n) => format!("Clear status bit s{n}."),
        Instruction::TestStatus(0) => {
            format!("Test whether s0, which a key sets, is clear. {if_not}")
        }
        Instruction::TestStatus(n) => format!("Test whether status bit s{n} is clear. {if_not}"),
        Instruction::ClearStatus(n) => format!("Clear the status bits from s{n} up."),
        Instruction::SetPointer(n) => format!("Point P at digit {n}."),
        Instruction::IncrementPointer => format!("Move P left, from {p} to {}.", (p + 1) % 16),
        Instruction::DecrementPointer => format!("Move P right, from {p} to {}.", (p + 15) % 16),
        Instruction::TestPointer(n) => {
            format!("Test whether P, now {p}, differs from {n}. {if_not}")
        }
        Instruction::LoadConstant(n) => format!(
            "Put {n} into C, in {}, and move P right.",
            digits(Field::Pointer, p)
        ),
        Instruction::DisplayToggle if state.display_on => {
            "Toggle the display, which turns it off.".into()
        }
        Instruction::DisplayToggle => {
            "Toggle the display, which lights it: A gives the digits, and B the mask.".into()
        }
        other => fixed_explanation(other).into(),
    }
}

fn switch_bits(debugger: &Debugger) -> u16 {
    let positions = debugger.setup().model().switch().iter();
    positions.fold(0, |bits, position| bits | position.status)
}

/// For the instructions whose explanation does not depend on the state.
fn fixed_explanation(instruction: Instruction) -> &'static str {
    match instruction {
        Instruction::DisplayOff => "Turn the display off.",
        Instruction::ExchangeCM => "Exchange C and the storage register M.",
        Instruction::RecallM => "Copy the storage register M to C.",
        Instruction::Push => "Push the stack: C goes to D, D to E and E to F.",
        Instruction::Pop => "Pop the stack: D goes to A, E to D and F to E.",
        Instruction::RollDown => "Roll the stack down: D goes to C, E to D, F to E and C to F.",
        Instruction::ClearRegisters => "Clear all seven registers.",
        Instruction::IsToA => "Fill A with the levels of the IS line.",
        Instruction::MemoryFullToA => {
            "Fill A from the IS line. Its digit 0 is not zero if the program store is full."
        }
        Instruction::BufferToAddress => {
            "Put the step in the buffer into the next word, so that it branches by that step's code."
        }
        Instruction::Store(operation) => store_operation(operation),
        Instruction::DataAddress => "Select the data register that digit 12 of C names.",
        Instruction::DataWrite => "Copy C to the selected data register.",
        Instruction::DataRead => "Copy the selected data register to C.",
        _ => "Do nothing, but clear the carry.",
    }
}

fn store_operation(operation: StoreOperation) -> &'static str {
    match operation {
        StoreOperation::Insert => "Insert the buffer as a new step after the program's pointer.",
        StoreOperation::Delete => "Delete the step at the program's pointer.",
        StoreOperation::Advance => {
            "Move the program's pointer on, and put that step in the buffer."
        }
        StoreOperation::SearchForLabel => {
            "Jump to the label in the buffer. With no such label, leave the subroutine, or go to the top."
        }
        StoreOperation::MarkAndSearch => {
            "Call the label in the buffer, with a second pointer. With no such label, leave the subroutine."
        }
        StoreOperation::Initialize => "Clear the program store.",
    }
}

fn digits(field: Field, pointer: u8) -> String {
    match field {
        Field::Pointer if pointer >= Register::DIGITS => format!("no digit, as P is {pointer}"),
        Field::Pointer => format!("digit {pointer}, where P points"),
        Field::WordThroughPointer => format!("the digits from P, now {pointer}, down to 0"),
        Field::Mantissa => "the mantissa (digits 12 to 3)".into(),
        Field::Exponent => "the exponent (digits 2 to 0)".into(),
        Field::Word => "all 14 digits".into(),
        Field::MantissaAndSign => "the sign and mantissa (digits 13 to 3)".into(),
        Field::ExponentSign => "the exponent's sign (digit 2)".into(),
        Field::Sign => "the sign (digit 13)".into(),
    }
}

/// What A (`index` 0) or B (1) means while the display is lit: A its digits, and B its mask, drawn
/// with `#` for each position that is lit. `None` for other registers, and while it is dark.
pub fn display_role(state: &State, index: usize) -> Option<String> {
    let shown = state.readout().text();
    let masked = |position| {
        if matches!(position, '.' | ' ') {
            position
        } else {
            '#'
        }
    };
    match (state.display_on, index) {
        (true, 0) => Some(format!("digits {shown}")),
        (true, 1) => Some(format!(
            "mask   {}",
            String::from_iter(shown.chars().map(masked))
        )),
        _ => None,
    }
}

/// A register as a number. One that is not in the calculator's own form, as in the middle of an
/// algorithm, is read with a point after digit 12 and put in brackets.
pub fn register_value(register: Register) -> String {
    if let Some(number) = Number::from_bcd(register.bits()) {
        return number.plain();
    }
    let digits = register.to_string();
    let (whole, fraction) = digits.split_at(2);
    let number = format!("{}.{fraction}", whole.strip_prefix('0').unwrap_or(whole));
    format!("({})", number.trim_end_matches('0').trim_end_matches('.'))
}
