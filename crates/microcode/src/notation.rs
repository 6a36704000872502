//! How labels and instructions are spelt: one table for the assembler and the disassembler.
//!
//! In a spelling, `F` stands for a field, `N` for a value, `S` for a status bit and `G` for a flag.

use cordic35_chipset::{Instruction, Operation, StoreOperation};

pub(crate) fn continues_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | '$')
}

/// Whether `text` can be a label.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && text.chars().all(continues_name)
}

/// What a spelling assembles to.
#[derive(Clone, Copy)]
pub(crate) enum Meaning {
    Plain(Instruction),
    Arithmetic(Operation),
    /// The operand is a number up to the limit.
    Numbered(fn(u8) -> Instruction, u8),
    /// The operand is a place in the same ROM.
    Jump(fn(u8) -> Instruction),
    /// The operand is the next offset in another ROM.
    SelectRomAt,
    /// The operand is the word itself.
    Word,
    /// A word that has a name in published listings, and that the chips take for no operation.
    Raw(u16),
    Far(Far),
}

/// The ways to another ROM for which the assembler chooses the delayed select.
#[derive(Clone, Copy)]
pub(crate) enum Far {
    /// A `go to` that is always taken.
    GoTo,
    /// A `go to` that depends on the carry.
    Branch,
    /// A call that a plain `return` ends.
    Call,
    /// Only the select, for the ROM of the operand.
    Select,
    /// The select for the operand's ROM, and then a jump or call to the operand.
    SelectThen(fn(u8) -> Instruction),
    /// A select and a `return`; the operand is the ROM's number.
    ReturnToRom,
    /// A select and a `return`; the operand is an address in the ROM.
    ReturnToRomOf,
}

impl Meaning {
    pub(crate) fn takes_two_words(self) -> bool {
        matches!(self, Self::Far(far) if !matches!(far, Far::Branch | Far::Select))
    }
}

/// In the order of the operations' codes.
const ARITHMETIC: [&str; 32] = [
    "if b[F] = 0",
    "0 -> b[F]",
    "if a >= c[F]",
    "if c[F] >= 1",
    "b -> c[F]",
    "0 - c -> c[F]",
    "0 -> c[F]",
    "0 - c - 1 -> c[F]",
    "shift left a[F]",
    "a -> b[F]",
    "a - c -> c[F]",
    "c - 1 -> c[F]",
    "c -> a[F]",
    "if c[F] = 0",
    "a + c -> c[F]",
    "c + 1 -> c[F]",
    "if a >= b[F]",
    "b exchange c[F]",
    "shift right c[F]",
    "if a[F] >= 1",
    "shift right b[F]",
    "c + c -> c[F]",
    "shift right a[F]",
    "0 -> a[F]",
    "a - b -> a[F]",
    "a exchange b[F]",
    "a - c -> a[F]",
    "a - 1 -> a[F]",
    "a + b -> a[F]",
    "a exchange c[F]",
    "a + c -> a[F]",
    "a + 1 -> a[F]",
];

/// The other spellings. Their order matters twice: the disassembler writes an instruction's first
/// spelling, and the assembler takes the first that fits, so `return to rom of N` must be tried
/// before a spelling whose `N` could take `of` for a name.
const OTHERS: &[(&str, Meaning)] = {
    use Instruction as I;
    use Meaning::{Arithmetic, Jump, Numbered, Plain};
    &[
        ("no operation", Plain(I::NoOperation)),
        ("nop", Plain(I::NoOperation)),
        ("return", Plain(I::Return)),
        ("keys -> rom address", Plain(I::KeyJump)),
        ("clear status", Plain(I::ClearStatus(0))),
        ("p + 1 -> p", Plain(I::IncrementPointer)),
        ("p - 1 -> p", Plain(I::DecrementPointer)),
        ("display toggle", Plain(I::DisplayToggle)),
        ("display off", Plain(I::DisplayOff)),
        ("c exchange m", Plain(I::ExchangeCM)),
        ("m exchange c", Plain(I::ExchangeCM)),
        ("m -> c", Plain(I::RecallM)),
        ("c -> stack", Plain(I::Push)),
        ("stack -> a", Plain(I::Pop)),
        ("down rotate", Plain(I::RollDown)),
        ("clear registers", Plain(I::ClearRegisters)),
        ("c -> data address", Plain(I::DataAddress)),
        ("c -> data", Plain(I::DataWrite)),
        ("data -> c", Plain(I::DataRead)),
        ("b exchange a[F]", Arithmetic(Operation::ExchangeAB)),
        ("c exchange a[F]", Arithmetic(Operation::ExchangeAC)),
        ("c exchange b[F]", Arithmetic(Operation::ExchangeBC)),
        ("b + a -> a[F]", Arithmetic(Operation::APlusBToA)),
        ("c + a -> a[F]", Arithmetic(Operation::APlusCToA)),
        ("c + a -> c[F]", Arithmetic(Operation::APlusCToC)),
        ("if a[F] # 0", Arithmetic(Operation::IfANonZero)),
        ("if c[F] # 0", Arithmetic(Operation::IfCNonZero)),
        ("jsb N", Jump(I::Call)),
        ("go to N", Jump(I::Branch)),
        ("goto N", Jump(I::Branch)),
        ("then go to N", Jump(I::Branch)),
        ("if no carry go to N", Jump(I::Branch)),
        ("if n/c go to N", Jump(I::Branch)),
        ("select rom go to N", Meaning::SelectRomAt),
        ("select rom N", Numbered(I::SelectRom, 7)),
        ("delayed select rom of N", Meaning::Far(Far::Select)),
        ("delayed select rom N", Numbered(I::DelayedSelectRom, 7)),
        ("delayed select group N", Numbered(I::DelayedSelectGroup, 1)),
        (
            "delayed rom go to N",
            Meaning::Far(Far::SelectThen(I::Branch)),
        ),
        ("delayed rom jsb N", Meaning::Far(Far::SelectThen(I::Call))),
        ("return to rom of N", Meaning::Far(Far::ReturnToRomOf)),
        ("return to rom N", Meaning::Far(Far::ReturnToRom)),
        ("far go to N", Meaning::Far(Far::GoTo)),
        ("then far go to N", Meaning::Far(Far::Branch)),
        ("if no carry far go to N", Meaning::Far(Far::Branch)),
        ("far jsb N", Meaning::Far(Far::Call)),
        ("1 -> S", Numbered(I::SetStatus, 15)),
        ("0 -> S", Numbered(I::ResetStatus, 15)),
        ("if S = 0", Numbered(I::TestStatus, 15)),
        ("if S # 1", Numbered(I::TestStatus, 15)),
        ("N -> p", Numbered(I::SetPointer, 15)),
        ("if p # N", Numbered(I::TestPointer, 15)),
        ("load constant N", Numbered(I::LoadConstant, 15)),
        ("rom address -> buffer", Meaning::Raw(0o1000)),
        (".word N", Meaning::Word),
        (".dw N", Meaning::Word),
    ]
};

/// The HP-65's instructions, as Nonpareil's assembler spells them.
const PROGRAM_STORE: &[(&str, Meaning)] = {
    use Instruction as I;
    use Meaning::{Numbered, Plain};
    use StoreOperation::{Advance, Delete, Initialize, Insert, MarkAndSearch, SearchForLabel};
    &[
        ("1 -> G", Numbered(I::SetFlag, 7)),
        ("0 -> G", Numbered(I::ResetFlag, 7)),
        ("buffer -> rom address", Plain(I::BufferToAddress)),
        ("memory full -> a", Plain(I::MemoryFullToA)),
        ("memory insert", Plain(I::Store(Insert))),
        ("memory delete", Plain(I::Store(Delete))),
        ("memory initialize", Plain(I::Store(Initialize))),
        ("mark and search", Plain(I::Store(MarkAndSearch))),
        ("search for label", Plain(I::Store(SearchForLabel))),
        ("pointer advance", Plain(I::Store(Advance))),
    ]
};

pub(crate) fn spellings() -> impl Iterator<Item = (&'static str, Meaning)> {
    reserved_spellings().chain(PROGRAM_STORE.iter().copied())
}

/// The spellings whose words a macro may not use as names. The HP-65's are left out, because
/// existing source may have a macro with a parameter called `label` or `pointer`.
pub(crate) fn reserved_spellings() -> impl Iterator<Item = (&'static str, Meaning)> {
    let arithmetic = ARITHMETIC
        .into_iter()
        .zip(Operation::ALL.map(Meaning::Arithmetic));
    arithmetic.chain(OTHERS.iter().copied())
}

/// A spelling with its status bit or flag written out as `sN` or `fN`.
pub(crate) fn with_bits_as_values(spelling: &str) -> String {
    spelling.replace('S', "sN").replace('G', "fN")
}

/// An instruction's usual spelling. `None` for a jump, and for an instruction that has no name.
pub(crate) fn spell(instruction: Instruction) -> Option<String> {
    if let Instruction::Arithmetic(operation, field) = instruction {
        return Some(ARITHMETIC[operation as usize].replace('F', field.name()));
    }
    (OTHERS.iter().chain(PROGRAM_STORE)).find_map(|&(spelling, meaning)| match meaning {
        Meaning::Plain(plain) if plain == instruction => Some(spelling.to_owned()),
        Meaning::Numbered(make, limit) => {
            let number = (0..=limit).find(|&number| make(number) == instruction)?;
            Some(with_bits_as_values(spelling).replace('N', &number.to_string()))
        }
        _ => None,
    })
}
