//! What a difference on IA, WS, CARRY, BCD or a display line points to.

use cordic35_chipset::{Address, Field, Instruction};

use super::finding::Blame;
use super::inquiry::Inquiry;
use crate::check::{Difference, Executed};
use crate::chips::{ANY_ROM, ARITHMETIC, CONTROL, STORAGE};
use crate::line::{ADDRESS, Line};

/// The bit times in which Weinstein's design pulses IA.
const WEINSTEIN_MARKS: u64 = 1 << 11 | 1 << 43;

impl Inquiry<'_> {
    pub(super) fn on_address(&self) -> Blame {
        let step = &self.difference.step;
        if !self.is_within(ADDRESS) {
            let blame = Blame::on(CONTROL, "IA should be low outside b19 to b26.");
            return match step.row.levels[Line::Ia].high & !ADDRESS {
                WEINSTEIN_MARKS => blame.because(format!(
                    "Weinstein's design pulses IA in b11 and b43: for that, give {} weinstein.",
                    self.recording.setting_names.preset
                )),
                _ => blame,
            };
        }
        let Some(sent) = step.row.levels[Line::Ia].offset() else {
            return Blame::on(
                CONTROL,
                "It alone drives IA, which here is partly unreadable.",
            );
        };
        let sends = format!(
            "It sent offset {sent:03o} where {:03o} was due.",
            step.fetched.offset()
        );
        let next = step
            .executed
            .map(|executed| executed.address.offset().wrapping_add(1));
        let mut blame = match self.executing() {
            Some(Instruction::Branch(target))
                if !step.address_was_open && [Some(target), next].contains(&Some(sent)) =>
            {
                self.on_branch()
            }
            Some(Instruction::KeyJump) => Blame::on(
                CONTROL,
                format!("It sent offset {sent:03o}, which is no key's code."),
            ),
            Some(Instruction::Branch(_)) if step.address_was_open => Blame::on(
                CONTROL,
                format!("It sent offset {sent:03o}, which is neither way on from the branch."),
            ),
            _ => Blame::on(CONTROL, sends),
        };
        // If the ROM answered for the right address, the chips did not see what the analyser saw.
        if step.row.levels[Line::Is].instruction().is_some_and(|word| {
            let at = |offset| {
                self.setup
                    .image()
                    .word(Address::new(step.fetched.rom(), offset))
            };
            at(step.fetched.offset()) == Some(word)
                && at(sent) != Some(word)
                && !self.recording.words.is_exact(self.recording.timing.marker)
        }) {
            blame = blame.because("Yet IS brings the word of the right address, so this may be a glitch in the capture.");
        } else if sent == 0
            || Some(sent) == next && matches!(self.executing(), Some(Instruction::Call(_)))
        {
            blame = blame.because("A reset does the same, so look at PWO and the supply too.");
        }
        blame
    }

    /// For a branch that went the other way.
    fn on_branch(&self) -> Blame {
        let before = self.difference.earlier.last();
        let Some((step, test)) = before.and_then(|step| Some((step, step.executed?))) else {
            let reason = "The word before it is not in the capture, and may have been a wrong one that set the carry.";
            return Blame::on(CONTROL, "The branch went the wrong way.").or(ANY_ROM, reason);
        };
        let after = format!("The branch went the wrong way after {}.", self.cite(test));
        if !matches!(test.instruction, Instruction::Arithmetic(..))
            || !test.instruction.sets_carry()
        {
            Blame::on(CONTROL, after).because("No other chip has a part in that decision.")
        } else if self.carry_erred {
            self.with_word_select(Blame::on(ARITHMETIC, after).because(
                "CARRY had gone wrong before it, so the sums are at fault and not the branch.",
            ))
        } else if step.carry_was_seen {
            Blame::on(CONTROL, after)
                .because("CARRY brought the right carry, and it was not obeyed.")
        } else {
            Blame::on(ARITHMETIC, after).or(CONTROL, "CARRY was not compared, so either the carry was wrong or it was not obeyed. Record CARRY to tell which.")
        }
    }

    pub(super) fn on_word_select(&self) -> Blame {
        let is_high = self.difference.is_high();
        let blame = match self.executing().and_then(Instruction::field) {
            Some(Field::Pointer | Field::WordThroughPointer) => Blame::on(
                CONTROL,
                "It holds the pointer, and makes WS for the fields p and wp.",
            ),
            Some(field) => Blame::on(
                &self.enabled_rom(),
                format!("The enabled ROM makes WS for the field {field}."),
            ),
            None => {
                return Blame::on(ANY_ROM, "WS should be low through this instruction.")
                    .or(CONTROL, "It and every ROM can drive WS.");
            }
        };
        if is_high {
            blame.because("The other chips on WS can also drive it high.")
        } else {
            blame
        }
    }

    /// For CARRY, BCD and the display lines.
    pub(super) fn on_arithmetic(&self) -> Blame {
        let Difference {
            line,
            bit_time,
            c_written_by,
            ..
        } = *self.difference;
        // These lines run a bit time late, so b0 shows the end of the word before.
        let step = self
            .difference
            .earlier
            .last()
            .filter(|_| bit_time == 0)
            .unwrap_or(&self.difference.step);
        let is_read = |executed: Option<Executed>| {
            executed.is_some_and(|executed| executed.instruction == Instruction::DataRead)
        };
        let digit = (bit_time + 55) % 56 / 4;
        let blame = match (line, c_written_by) {
            (Line::Bcd, _) if is_read(step.executed) && self.setup.model().data_registers() > 0 => {
                Blame::on(STORAGE, format!("It drives BCD during `data -> c`, and digit {digit} is not what was stored."))
            }
            (Line::Bcd, Some(writer)) => Blame::on(ARITHMETIC, format!("BCD shows C, whose digit {digit} is wrong."))
                .because(format!("That digit was last written by {}; the fault is there or before, or the digit was not held.", self.cite(writer))),
            (Line::Bcd, None) => Blame::on(ARITHMETIC, format!("BCD shows C, whose digit {digit} is wrong.")),
            (Line::Carry, _) => Blame::on(ARITHMETIC, format!("CARRY shows its adder at digit {digit}: the adder errs, or a register that feeds it went wrong earlier.")),
            _ => Blame::on(ARITHMETIC, format!("It drives {line} from A and B: either is wrong, or its display decoder, or the line is loaded.")),
        };
        let may_be_storage = line == Line::Bcd
            && self.setup.model().data_registers() > 0
            && self.difference.is_high();
        let blame = if may_be_storage && blame.suspects != [STORAGE] {
            blame.because("The storage chip can also drive BCD high.")
        } else {
            blame
        };
        self.with_word_select(blame)
    }

    /// Adds the chips that make WS, if WS does not clear them.
    fn with_word_select(&self, blame: Blame) -> Blame {
        if self.recording.words.has(Line::Ws) {
            return blame;
        }
        let reason = "WS was not recorded, so the wrong digits may have been selected.";
        blame.or(CONTROL, reason).or_also(ANY_ROM)
    }
}
