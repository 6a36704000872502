//! The one instruction decoder.

use crate::{Field, Operation, StoreOperation, Word};

/// What a [`Word`] means. Operands wider than their bits in the word are cut by `encode`.
///
/// Later chips of the family gave meanings to words that do nothing here, so the list may grow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Instruction {
    /// `no operation`, and every word that no chip obeys.
    #[default]
    NoOperation,
    /// `jsb`: keeps the next offset as the return address and jumps within the ROM.
    Call(u8),
    /// `go to`: jumps within the ROM unless the instruction before set the carry.
    Branch(u8),
    /// `return`
    Return,
    /// `select rom n`: the next offset is read from ROM n.
    SelectRom(u8),
    /// `keys -> rom address`
    KeyJump,
    /// An operation on one field of A, B and C.
    Arithmetic(Operation, Field),
    /// `1 -> sn`
    SetStatus(u8),
    /// `0 -> sn`
    ResetStatus(u8),
    /// `if sn = 0`
    TestStatus(u8),
    /// Clears the status bits from n up. `clear status` is the form with n = 0.
    ClearStatus(u8),
    /// `n -> p`
    SetPointer(u8),
    /// `p + 1 -> p`
    IncrementPointer,
    /// `p - 1 -> p`
    DecrementPointer,
    /// `if p # n`
    TestPointer(u8),
    /// `load constant n`
    LoadConstant(u8),
    /// `display toggle`
    DisplayToggle,
    /// `display off`
    DisplayOff,
    /// `c exchange m`
    ExchangeCM,
    /// `m -> c`
    RecallM,
    /// `c -> stack`
    Push,
    /// `stack -> a`
    Pop,
    /// `down rotate`
    RollDown,
    /// `clear registers`
    ClearRegisters,
    /// A takes the 56 levels of the IS line. Published listings have no name for it.
    IsToA,
    /// `c -> data address`
    DataAddress,
    /// `c -> data`
    DataWrite,
    /// `data -> c`
    DataRead,
    /// `delayed select rom n`: one more instruction comes from this ROM, and then ROM n's.
    DelayedSelectRom(u8),
    /// `delayed select group n`: likewise, for the same ROM of group n.
    DelayedSelectGroup(u8),
    /// `1 -> fn`, on the HP-65.
    SetFlag(u8),
    /// `0 -> fn`, on the HP-65: sets s11 if the flag was set, and clears the flag.
    ResetFlag(u8),
    /// An operation of the HP-65's program store.
    Store(StoreOperation),
    /// `buffer -> rom address`: the store's buffer is combined, by OR, with bits 2 to 7 of the next word.
    BufferToAddress,
    /// `memory full -> a`: like [`Self::IsToA`], and digit 0 of A is not 0 if the store is full.
    MemoryFullToA,
}

impl Instruction {
    /// Every word decodes. The chips ignore some bits, so several words can mean the same.
    ///
    /// This is the meaning on the HP-35 and HP-45; [`crate::Board::decode`] serves any board.
    #[inline(always)]
    pub const fn decode(word: Word) -> Self {
        let bits = word.bits();
        let n = (bits >> 6) as u8;
        match bits & 0b11 {
            0b01 => return Self::Call((bits >> 2) as u8),
            0b11 => return Self::Branch((bits >> 2) as u8),
            0b10 => {
                let operation = Operation::ALL[bits as usize >> 5];
                return Self::Arithmetic(operation, Field::ALL[bits as usize >> 2 & 7]);
            }
            _ => {}
        }
        match bits & 0o77 {
            0o04 => Self::SetStatus(n),
            0o24 => Self::TestStatus(n),
            0o44 => Self::ResetStatus(n),
            0o64 => Self::ClearStatus(n),
            0o14 => Self::SetPointer(n),
            0o34 => Self::DecrementPointer,
            0o54 => Self::TestPointer(n),
            0o74 => Self::IncrementPointer,
            0o30 => Self::LoadConstant(n),
            0o50 | 0o70 => Self::decode_register_move(n),
            0o20 if let Some(rom) = word.selected_rom() => Self::SelectRom(rom),
            0o20 if n & 3 == 3 => Self::KeyJump,
            0o60 if n & 1 == 0 => Self::Return,
            0o60 if n == 0b1001 => Self::DataAddress,
            0o60 if n == 0b1011 => Self::DataWrite,
            _ => Self::NoOperation,
        }
    }

    const fn decode_register_move(n: u8) -> Self {
        match n {
            0 => Self::DisplayToggle,
            2 => Self::ExchangeCM,
            4 => Self::Push,
            6 => Self::Pop,
            8 => Self::DisplayOff,
            10 => Self::RecallM,
            12 => Self::RollDown,
            14 => Self::ClearRegisters,
            _ if n & 3 == 1 => Self::IsToA,
            _ => Self::DataRead,
        }
    }

    /// What the HP-65's program store and flags make of a word, if anything.
    pub(crate) const fn decode_for_program_store(word: Word) -> Option<Self> {
        let bits = word.bits();
        Some(match bits {
            _ if bits & 0o177 == 0o040 => Self::SetFlag((bits >> 7) as u8),
            _ if bits & 0o177 == 0o140 => Self::ResetFlag((bits >> 7) as u8),
            0o0100 => Self::BufferToAddress,
            0o0170 => Self::MemoryFullToA,
            0o0200 => Self::Store(StoreOperation::Insert),
            0o0400 => Self::Store(StoreOperation::MarkAndSearch),
            0o0600 => Self::Store(StoreOperation::Delete),
            0o1200 => Self::Store(StoreOperation::SearchForLabel),
            0o1400 => Self::Store(StoreOperation::Advance),
            0o1600 => Self::Store(StoreOperation::Initialize),
            _ => return None,
        })
    }

    /// The word that published listings use for this instruction.
    pub const fn encode(self) -> Word {
        const fn numbered(n: u8, low_bits: u16) -> u16 {
            (n as u16) << 6 | low_bits
        }
        Word::wrapping(match self {
            Self::NoOperation => 0,
            Self::Call(offset) => (offset as u16) << 2 | 0b01,
            Self::Branch(offset) => (offset as u16) << 2 | 0b11,
            Self::Arithmetic(operation, field) => {
                (operation as u16) << 5 | (field as u16) << 2 | 0b10
            }
            Self::Return => 0o60,
            Self::SelectRom(rom) => numbered((rom & 7) << 1, 0o20),
            Self::KeyJump => 0o320,
            Self::SetStatus(n) => numbered(n, 0o04),
            Self::TestStatus(n) => numbered(n, 0o24),
            Self::ResetStatus(n) => numbered(n, 0o44),
            Self::ClearStatus(n) => numbered(n, 0o64),
            Self::SetPointer(n) => numbered(n, 0o14),
            Self::DecrementPointer => 0o34,
            Self::TestPointer(n) => numbered(n, 0o54),
            Self::IncrementPointer => 0o74,
            Self::LoadConstant(n) => numbered(n, 0o30),
            Self::DisplayToggle => 0o50,
            Self::IsToA => 0o150,
            Self::ExchangeCM => 0o250,
            Self::Push => 0o450,
            Self::Pop => 0o650,
            Self::DisplayOff => 0o1050,
            Self::RecallM => 0o1250,
            Self::RollDown => 0o1450,
            Self::ClearRegisters => 0o1650,
            Self::DataAddress => 0o1160,
            Self::DataWrite => 0o1360,
            Self::DataRead => 0o1370,
            Self::DelayedSelectRom(rom) => numbered((rom & 7) << 1 | 1, 0o64),
            Self::DelayedSelectGroup(group) => numbered(0b1000 | (group & 1) << 1, 0o64),
            Self::SetFlag(n) => numbered((n & 7) << 1, 0o40),
            Self::ResetFlag(n) => numbered((n & 7) << 1 | 1, 0o40),
            Self::BufferToAddress => 0o100,
            Self::MemoryFullToA => 0o170,
            Self::Store(StoreOperation::Insert) => 0o200,
            Self::Store(StoreOperation::MarkAndSearch) => 0o400,
            Self::Store(StoreOperation::Delete) => 0o600,
            Self::Store(StoreOperation::SearchForLabel) => 0o1200,
            Self::Store(StoreOperation::Advance) => 0o1400,
            Self::Store(StoreOperation::Initialize) => 0o1600,
        })
    }

    /// The field that WS shows while this instruction executes.
    pub const fn field(self) -> Option<Field> {
        match self {
            Self::Arithmetic(_, field) => Some(field),
            Self::LoadConstant(_) => Some(Field::Pointer),
            _ => None,
        }
    }

    /// Whether a branch that follows this instruction can fall through.
    pub const fn sets_carry(self) -> bool {
        match self {
            Self::Arithmetic(operation, _) => operation.sets_carry(),
            Self::TestStatus(_) | Self::TestPointer(_) => true,
            _ => false,
        }
    }
}

impl Word {
    /// The ROM that this word enables, if it is a `select rom`; quicker than decoding it.
    pub(crate) const fn selected_rom(self) -> Option<u8> {
        if self.bits() & 0o177 == 0o20 {
            Some((self.bits() >> 7) as u8)
        } else {
            None
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Board;

    #[test]
    fn encoding_keeps_the_meaning_of_every_word() {
        for board in [Board::default(), Board::HP55, Board::HP65] {
            for word in Word::all() {
                let instruction = board.decode(word);
                assert_eq!(board.decode(instruction.encode()), instruction, "{word}");
            }
        }
    }

    #[test]
    fn ignored_bits_give_each_instruction_its_share_of_the_words() {
        let shares = [
            (Instruction::Return, 8),
            (Instruction::KeyJump, 4),
            (Instruction::IncrementPointer, 16),
            (Instruction::Push, 2),
            (Instruction::IsToA, 8),
            (Instruction::DataRead, 8),
            (Instruction::DataWrite, 1),
            (Instruction::NoOperation, 58),
        ];
        for (instruction, share) in shares {
            let words = Word::all().filter(|&word| Instruction::decode(word) == instruction);
            assert_eq!(words.count(), share, "{instruction:?}");
        }
    }
}
