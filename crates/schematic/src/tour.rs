//! The guided scenes. Each presses some keys, and finds its moments in what the chips then did.

use cordic35_calculator::Script;
use cordic35_chipset::timing::{ADDRESS_FIRST, ADDRESS_LAST, INSTRUCTION_FIRST, LAST_BIT};
use cordic35_chipset::{Contacts, Field, Instruction, Latches, Lines, Operation};
use cordic35_debugger::{Debugger, Time};

use crate::line::Line;
use crate::part::Part;
use crate::sight::scan_meets_key;

/// Far longer than the bundled firmware takes for any scene.
const MOST_WORDS: u64 = 5000;
const WORD: u8 = Lines::BITS_PER_WORD;
const A: Part = Part::Register(0);
const B: Part = Part::Register(1);
const SYNC: Part = Part::Line(Line::Sync);
const IA: Part = Part::Line(Line::Ia);
const IS: Part = Part::Line(Line::Is);

/// One of the stories that the view can tell. They are written for the HP-35's bundled firmware.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GuidedScene {
    /// Adding 7 and 5, with a decimal carry.
    Carry,
    /// Fetching an instruction.
    Fetch,
    /// A key press reaching the display.
    Key,
}

impl GuidedScene {
    /// In the order in which they are best seen.
    pub const ALL: [Self; 3] = [Self::Carry, Self::Fetch, Self::Key];

    /// What a link calls it.
    pub fn name(self) -> &'static str {
        ["carry", "fetch", "key"][self as usize]
    }

    /// The scene that a link calls `name`, in any case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|scene| scene.name().eq_ignore_ascii_case(name))
    }

    /// What a button calls it.
    pub fn title(self) -> &'static str {
        ["Add 7 and 5", "Fetch an instruction", "Press a key"][self as usize]
    }
}

/// A moment of a scene, with what to say and where to look.
#[derive(Clone, Debug)]
pub struct TourStop {
    /// When it is.
    pub time: Time,
    /// The parts to look at. A small screen shows the first.
    pub focus: Vec<Part>,
    /// What is happening.
    pub text: String,
}

/// A scene that has been run, and whose moments are in the debugger's recorded past.
#[derive(Clone, Debug)]
pub struct Tour {
    /// Which it is.
    pub scene: GuidedScene,
    /// In order of time, and never empty.
    pub stops: Vec<TourStop>,
}

impl Tour {
    /// Restarts the machine, runs the scene, and pauses at its first stop. `None` if the microcode
    /// does not do what the scene tells of.
    pub fn begin(scene: GuidedScene, debugger: &mut Debugger) -> Option<Self> {
        debugger.restart(None);
        let (before, last) = match scene {
            GuidedScene::Carry | GuidedScene::Fetch => ("7 enter 5", "+"),
            GuidedScene::Key => ("", "7"),
        };
        press(debugger, before)?;
        let start = debugger.now().time();
        press(debugger, last)?;
        let latches = debugger.latches(start..debugger.now().time()).collect();
        let run = Run { start, latches };
        let stops = match scene {
            GuidedScene::Carry => carry(&run),
            GuidedScene::Fetch => fetch(&run, debugger),
            GuidedScene::Key => key(&run),
        }?;
        debugger.seek(stops[0].time);
        Some(Self { scene, stops })
    }

    /// The index of the last stop that is not after `time`, or else of the first.
    pub fn stop_at(&self, time: Time) -> usize {
        self.stops
            .partition_point(|stop| stop.time <= time)
            .saturating_sub(1)
    }
}

/// Presses `keys`, and runs until the machine waits again.
fn press(debugger: &mut Debugger, keys: &str) -> Option<()> {
    let script = Script::parse(debugger.setup().model(), keys).ok()?;
    debugger.type_script(&script).ok()?;
    debugger.run_free();
    let waits = (0..MOST_WORDS).any(|_| {
        debugger.advance(Time::of_word(1).0, None);
        debugger.now().calculator().is_waiting()
    });
    waits.then_some(())
}

/// The latches of every bit time from the scene's last key on.
struct Run {
    start: Time,
    latches: Vec<Latches>,
}

impl Run {
    fn at(&self, time: Time) -> Option<&Latches> {
        self.latches.get((time.0 - self.start.0) as usize)
    }

    /// The first bit time, from `from` on, that passes `test`.
    fn find(&self, from: Time, test: impl Fn(&Latches) -> bool) -> Option<Time> {
        let later = self.latches.get((from.0 - self.start.0) as usize..)?;
        Some(Time(from.0 + later.iter().position(test)? as u64))
    }

    /// The start of the word that adds the 7 to the 5.
    fn addition(&self) -> Option<Time> {
        self.find(self.start, |latches| {
            let registers = latches.arithmetic.registers;
            latches.control.instruction
                == Instruction::Arithmetic(Operation::APlusBToA, Field::Word)
                && (registers.a.digit(12), registers.b.digit(12)) == (7, 5)
        })
    }
}

fn stop(time: Time, focus: &[Part], text: impl Into<String>) -> TourStop {
    TourStop {
        time,
        focus: focus.to_vec(),
        text: text.into(),
    }
}

fn later(time: Time, bits: u8) -> Time {
    Time(time.0 + u64::from(bits))
}

#[rustfmt::skip]
fn carry(run: &Run) -> Option<Vec<TourStop>> {
    let word = run.addition()?;
    let at = |bit| later(word, bit);
    Some(vec![
        stop(at(0), &[A, B], "You pressed 7 ENTER 5 +. The calculator keeps numbers in registers: rows of 14 digits, each made of the four bits drawn under it. \
            A number's first digit goes in place 12, so A has its 7 there and B its 5. (C has a spare copy.) \
            A register never stands still. At every tick of the clock, called a bit time, its 56 bits move one place right, and the bit that leaves comes round to the left."),
        stop(at(48), &[Part::Adder, A, B], "48 bit times later, 7 (0111) and 5 (0101) have reached the right-hand end. The instruction “a + b -> a[w]”, which adds the whole of B to A, \
            has opened the orange path: from A and B, through the adder, and back into A. The adder takes just one bit of each, lowest first. 1 + 1 is two, or 10 in binary: write 0, carry 1."),
        stop(at(49), &[Part::Adder], "Everything has moved one place, so digit 12 is now in two pieces: three bits still to leave on the right, and one that has come round to the left. \
            The carry that came out is now the carry that goes in. With the second bits, 1 and 0, it makes two again: write 0, carry 1."),
        stop(at(50), &[Part::Adder], "The third bits are 1 and 1. With the carry that makes three, or 11 in binary: write 1, carry 1. \
            The sum's bits collect under the adder, newest on the left. They also go into A, where they can still be corrected."),
        stop(at(51), &[Part::Adder], "The last bits are 0 and 0, and with the carry they give 1. The sum is 1100, which is 12: too much for a decimal digit. \
            Four bits overflow at 16, not at 10, so the decimal correction adds the missing 6. That makes 18, which is 16 + 2. The 16 goes up the green wire as a carry, and the digit 2 remains."),
        stop(at(52), &[Part::Adder, A], "The corrected digit, 2, has replaced the sum's bits at the left end of A. Now digit 13 comes to the adder. \
            It is 0 in both registers, but the decimal carry is waiting: 0 + 0 + 1 gives 1."),
        stop(at(56), &[A], "After 56 bit times the registers have gone round once, and A begins 1 2: twelve. B went round unchanged. \
            That was one instruction, 0.28 thousandths of a second on the real machine. Every function of the calculator is made of such passes through this one-bit adder."),
    ])
}

#[rustfmt::skip]
fn fetch(run: &Run, debugger: &Debugger) -> Option<Vec<TourStop>> {
    let word = run.addition()?;
    let at = |bit| later(word, bit);
    let (place, next) = debugger.bus(word.word()..word.word() + 1).next()?.fetched;
    let (rom, address, bits) = (place.rom(), place.offset(), next.bits());
    let text = debugger.instruction_text(place, next);
    Some(vec![
        stop(at(0), &[Part::Executing, Part::NextAddress], format!("The calculator runs a fixed program, its microcode, kept in read-only memory chips: the ROMs. Each instruction takes 56 ticks of the clock, or bit times. That is called a word, and is shown along the top. \
            While this instruction adds A and B, the next must be fetched. Its address is {address:08b}, written {address:03o} for short: each of those digits, called octal, stands for three bits.")),
        stop(at(ADDRESS_FIRST), &[Part::AddressOut, IA], format!("There is only one wire for the address, called IA, so its eight bits leave one after another, lowest first. The ringed bit, a {}, is on the wire now. \
            A wire is bright for a 1 and dark for a 0. The address to follow has already counted on by one, ready for the next word.", address & 1)),
        stop(at(ADDRESS_FIRST + 4), &[Part::AddressIn, Part::AddressOut, IA], "Four bits have crossed. The ROMs shift each one in from the left; the grey bits are what remains of the last address."),
        stop(at(ADDRESS_LAST + 1), &[Part::AddressIn, Part::RomChips], format!("The ROMs have the whole address, {address:03o}. Eight bits can name only 256 instructions, which is what one ROM holds. \
            So all the ROMs hear it, but only the enabled one, ROM {rom}, looks it up. It stays enabled until an instruction selects another.")),
        stop(at(INSTRUCTION_FIRST), &[Part::WordOut, SYNC, IS], format!("ROM {rom} has found ten bits there, {bits:010b}, and starts to send them on the wire IS, again lowest first. \
            SYNC goes high for these ten bit times, to tell every chip to listen.")),
        stop(at(INSTRUCTION_FIRST + 6), &[Part::Arriving, Part::WordOut, Part::Adder, SYNC, IS], "Six bits of the next instruction have built up. Meanwhile, below, the adder is still at work on the present one. \
            Fetching and executing overlap, so neither ever waits for the other."),
        stop(at(LAST_BIT + 2), &[Part::Executing], format!("A new word has begun, and the ten bits that arrived are now the instruction to execute. They mean “{text}”: jump to the routine that tidies a result, here 12 into 1.2 × 10. \
            The fetch of the one after it starts in the same way, about 3,600 times a second.")),
    ])
}

#[rustfmt::skip]
fn key(run: &Run) -> Option<Vec<TourStop>> {
    let closed = run.find(run.start, |latches| latches.contacts != Contacts::OPEN)?;
    let found = run.find(closed, scan_meets_key)?;
    let code = run.at(found)?.control.scanned_code;
    let key = Part::Key(code.try_into().ok()?);
    let flagged = run.find(found, |latches| latches.control.status & 1 != 0)?;
    let jump = run.find(flagged, |latches| latches.control.instruction == Instruction::KeyJump)?;
    let dark = run.find(jump, |latches| !latches.arithmetic.display_on)?;
    let lit = run.find(dark, |latches| latches.arithmetic.display_on)?;
    let (row, column, work) = (code / 8, code % 8, lit.word() - jump.word());
    Some(vec![
        stop(closed, &[key, Part::KeyLines], "The 7 key has just gone down, and shows green. A key is only a switch where a row wire crosses a column wire, and nothing has noticed it yet. The keys are drawn as they are wired, not as they lie on the case. \
            Control and timing tests one crossing at each tick of its clock, or bit time. Each of the eight rows gets seven bit times, of which two find no keys. So one sweep takes 56 bit times, which is called a word."),
        stop(found, &[key, Part::KeyLines], format!("The scan has reached the 7, in row {row} and column {column}. The switch is closed, so the signal sent along the row comes back: a key is found.")),
        stop(later(found, 1), &[Part::KeyCode, Part::KeySeen], format!("Control and timing notes that it has seen a key, and where: row {row} and column {column} make the key code {code:03o}. The code says where the key is, not what it means.")),
        stop(flagged, &[Part::Status], "Bit time 35 has just passed the news to status bit s0, the rightmost of twelve flags. While the calculator seems to do nothing, its built-in program, the microcode, goes round a short loop that tests this bit. Now it will leave that loop."),
        stop(later(jump, ADDRESS_FIRST), &[Part::AddressOut, Part::KeyCode, Part::Executing], format!("After {} more words, the microcode asks which key it was. This instruction sends the key code, {code:03o}, to the ROMs, which hold the program, as the next address. \
            So each key starts its own piece of the program, and the piece at {code:03o} is the one that enters a 7.", jump.word() - flagged.word())),
        stop(lit, &[Part::Decoder, A, B], format!("That piece has taken {work} more words. It has put the 7 into register A, as digit 12, and a mask into register B: a 9 there blanks a digit, and a 2 shows it with a decimal point. \
            Now it switches the display on, and the decoder reads A and B as they go round.")),
        stop(later(lit, WORD + LAST_BIT), &[[Part::LitNow, Part::Decoder, Part::Anodes, Part::Cathodes].as_slice(), &Line::SEGMENTS.map(Part::Line)].concat(), "Digit 12 has just passed, and the decoder has sent its shape over the wires DA to DE: segments a, b and c, the top and the two on the right. \
            The drivers light those segments in one position. Only one digit is ever lit at a time."),
        stop(later(lit, 2 * WORD + 1), &[Part::AsSeen, Part::LitNow], "The 7 is already dark again, and the drivers have moved on. But every position gets its turn in every word, about 3,600 times a second, so the eye sees a steady “7.”"),
    ])
}
