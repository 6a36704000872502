//! What one bit time is doing, in words.

use cordic35_chipset::timing::{
    ADDRESS_FIRST, ADDRESS_LAST, DECISION, EXPONENT_SIGN_MARK, INSTRUCTION_FIRST, INSTRUCTION_LAST,
    KEY_FLAG, LAST_BIT,
};
use cordic35_chipset::{AdderBit, Latches, Source};

use crate::part::register_name;
use crate::sight::{Sight, scan_meets_key, sign_and_carry, sum_bits};

impl Sight {
    /// A few sentences on what the registers, the fetch and the keyboard do in this bit time.
    pub fn caption(&self) -> String {
        let Some(latches) = self.moment() else {
            return "The bits are too quick to follow, so each line and latch glows with the share of the time \
                    for which it is 1, and the registers are drawn at rest. Slow down or pause to see single bits."
                .to_owned();
        };
        let sentences = [Some(registers(latches)), fetch(latches), keyboard(latches)];
        sentences
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" ")
    }
}

fn registers(latches: &Latches) -> String {
    let (digit, bit) = (latches.bit_time / 4, latches.bit_time % 4);
    let passing = format!(
        "The {} bit of digit {digit}",
        ["first", "second", "third", "last"][usize::from(bit)]
    );
    let instruction = latches.control.instruction;
    if !latches.arithmetic.gates_open {
        let reason = if instruction.field().is_some() {
            ", as that digit is not selected"
        } else {
            ""
        };
        return format!("{passing} leaves each register and goes straight back in{reason}.");
    }
    if let Some(adder) = latches
        .arithmetic
        .adder
        .filter(|_| instruction.sets_carry())
    {
        return format!(
            "{passing} is in the adder: {}",
            sum(adder, sum_bits(latches))
        );
    }
    let sources = instruction.sources().into_iter().enumerate();
    let moves: Vec<_> = sources
        .filter_map(|(register, source)| movement(register, source))
        .collect();
    format!("{passing} passes the gates: {}.", moves.join(", "))
}

/// `binary` is the digit's four sum bits, which count only once the last has been made.
fn sum(bit: AdderBit, binary: u8) -> String {
    let [x, y, carry_in, sum, carry_out] =
        [bit.x, bit.y, bit.carry_in, bit.sum, bit.carry_out].map(u8::from);
    let (sign, carry) = sign_and_carry(bit);
    let column = format!("{x} {sign} {y} {sign} {carry} {carry_in} gives {sum}");
    match bit.digit {
        None => format!("{column}, {carry} {carry_out}."),
        Some(digit) if !bit.carry_out => {
            format!("{column}. That completes the sum {binary:04b}, the digit {digit}.")
        }
        Some(digit) => format!(
            "{column}. The bits {binary:04b} are corrected to the digit {digit}, {carry} 1."
        ),
    }
}

/// `None` if the register only keeps its value.
fn movement(register: usize, source: Source) -> Option<String> {
    let what = match source {
        Source::Register(from) if from == register => return None,
        Source::Register(from) => format!("takes {}'s bit", register_name(from)),
        Source::Constant(0) => "takes a 0".to_owned(),
        Source::Constant(digit) => format!("takes a bit of the digit {digit}"),
        Source::ShiftLeft => {
            "gets its bits back four bit times late, which shifts it left".to_owned()
        }
        Source::ShiftRight => {
            "gets its bits back four bit times early, which shifts it right".to_owned()
        }
        Source::Is => "takes the level of IS".to_owned(),
        Source::Bcd => "takes a stored bit from BCD".to_owned(),
        _ => "takes the adder's bit".to_owned(),
    };
    Some(format!("{} {what}", register_name(register)))
}

fn fetch(latches: &Latches) -> Option<String> {
    let (now, lines, rom) = (latches.bit_time, latches.lines, latches.roms.enabled);
    Some(match now {
        EXPONENT_SIGN_MARK if lines.is => {
            "A pulse on IS tells the display that digit 2 is a sign.".to_owned()
        }
        DECISION => "Control and timing chooses the next address.".to_owned(),
        ADDRESS_FIRST..=ADDRESS_LAST => format!(
            "IA carries a {}: bit {} of the 8 in address {:03o}.",
            u8::from(lines.ia),
            now - ADDRESS_FIRST + 1,
            latches.control.outgoing_address
        ),
        INSTRUCTION_FIRST..=INSTRUCTION_LAST if rom >= latches.roms.count => {
            format!("The board has no ROM {rom}, so nothing answers on IS.")
        }
        INSTRUCTION_FIRST..=INSTRUCTION_LAST => format!(
            "ROM {rom} sends a {} on IS: bit {} of the 10 in the next instruction.",
            u8::from(lines.is),
            now - INSTRUCTION_FIRST + 1
        ),
        LAST_BIT => {
            "The next instruction has arrived, and takes over when this bit time ends.".to_owned()
        }
        _ => return None,
    })
}

fn keyboard(latches: &Latches) -> Option<String> {
    if scan_meets_key(latches) {
        Some(format!(
            "The scan finds the key with code {:03o} down.",
            latches.control.scanned_code
        ))
    } else {
        let sets_flag = latches.bit_time == KEY_FLAG && latches.control.key_seen;
        sets_flag.then(|| "The key that the scan found sets status bit s0.".to_owned())
    }
}
