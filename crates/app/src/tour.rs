//! The debugger's guided tour: `30 tan` on the bundled HP-35 firmware, from the key to the display.

use cordic35_calculator::parse_script;
use cordic35_debugger::{Debugger, Time};

use crate::store::Tab;

const KEYS: &str = "30 tan";

/// The part of the debugger that a stop talks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Timeline,
    Panel(Tab),
}

/// Where in the calculation a stop pauses the machine.
#[derive(Clone, Copy)]
enum Moment {
    /// Just after the last key is read.
    KeyRead,
    /// At a row of the algorithm view, counted from 1.
    Row(usize),
    /// So many bit times into the instruction that completes a row.
    Before { row: usize, bit: u64 },
}

pub(crate) struct TourStop {
    pub(crate) title: &'static str,
    pub(crate) words: &'static str,
    /// Something for the user to do at this stop.
    pub(crate) to_try: &'static str,
    pub(crate) target: Target,
    moment: Moment,
}

pub(crate) const STOPS: &[TourStop] = &[
    TourStop {
        title: "Following tan 30",
        words: "The calculator has just worked out the tangent of 30°. That took half a second, and \
                every bit of it was recorded. We have gone back to the moment when it read the tan \
                key.\n\nThe coloured bands on the timeline are the seven stages that lie ahead.",
        to_try: "Drag along the timeline, and watch the panels follow. Next and Back always put the \
                 machine where the tour needs it.",
        target: Target::Timeline,
        moment: Moment::KeyRead,
    },
    TourStop {
        title: "The key is an address",
        words: "The last instruction was “keys -> rom address”. It used the key's code, 050, as the \
                address of the next one, so the microcode is now at key_tan.\n\nUnder the listing, \
                each instruction is told in plain words.",
        to_try: "Press the Instruction button (F8) to take one step. The arrow to its left goes back.",
        target: Target::Panel(Tab::Source),
        moment: Moment::KeyRead,
    },
    TourStop {
        title: "The wires",
        words: "The chips talk one bit at a time. The address goes to the ROMs on the line IA, and \
                the instruction comes back on IS, while the one before it executes. Just left of the \
                cursor, the key's code 050 is going out on IA.",
        to_try: "Click a waveform to go to that bit time.",
        target: Target::Panel(Tab::Analyser),
        moment: Moment::KeyRead,
    },
    TourStop {
        title: "The angle in radians",
        words: "The microcode has turned 30° into radians, and found no whole circle to \
                take off. Register A holds the angle, r = 0.5235987756.\n\nEach register has \
                14 decimal digits. The green note beside it says what it holds at this moment.",
        to_try: "Step on a little, and watch the notes follow the numbers from register to register.",
        target: Target::Panel(Tab::Registers),
        moment: Moment::Row(3),
    },
    TourStop {
        title: "Breaking up the angle",
        words: "The machine can turn a vector cheaply by only five angles: 45°, 5.71°, 0.573° and so \
                on, whose tangents are 1, 0.1, 0.01… It counts how often each fits, by subtracting \
                as in long division:\n\n30° = 5 × 5.71° + 2 × 0.573° + 5 × 0.0573°\n+ 2 × 0.00573° \
                + a tiny rest.",
        to_try: "Click rows 4 to 8. The counts 0, 5, 2, 5, 2 pile up in C, while A keeps the rest.",
        target: Target::Panel(Tab::Algorithm),
        moment: Moment::Row(8),
    },
    TourStop {
        title: "Turning the vector",
        words: "The rest, 0.000056, is so small that it is its own tangent. So the vector starts as \
                (1, 0.000056), and takes the 14 turns, smallest first. A turn by 5.71° needs only a \
                shift by one digit and an addition:\n\nnew X = X − 0.1 Y\nnew Y = Y + 0.1 X",
        to_try: "Click rows 19 to 23, and watch the vector climb to 30°.",
        target: Target::Panel(Tab::Algorithm),
        moment: Moment::Row(21),
    },
    TourStop {
        title: "One bit at a time",
        words: "This is the middle of one such subtraction. A is X, and B is Y shifted to the right. \
                They pass through the machine's only adder, which is one bit wide.\n\nAfter a digit's \
                fourth bit, the adder corrects it to decimal. Until then A may hold a digit above 9.",
        to_try: "Press the Bit button (F6) again and again.",
        target: Target::Panel(Tab::Registers),
        moment: Moment::Before { row: 23, bit: 22 },
    },
    TourStop {
        title: "The answer",
        words: "X is 0.8879297036 and Y is 0.5126464532. Neither is a sine or a cosine, because every \
                turn also stretched the vector. But the stretch cancels in Y ÷ X, which is the \
                tangent: 0.577350269.",
        to_try: "Any row can be checked from those above it, with a pocket calculator.",
        target: Target::Panel(Tab::Algorithm),
        moment: Moment::Row(25),
    },
    TourStop {
        title: "The display lights",
        words: "The last stage copies the result's digits to A, and builds a mask in B that places the \
                point and hides the last zero. “display toggle” has just lit the LEDs, and C is the \
                stack's X again.",
        to_try: "In the logic analyser, see the segment lines DA to DE come alive.",
        target: Target::Panel(Tab::Registers),
        moment: Moment::Row(26),
    },
    TourStop {
        title: "What if?",
        words: "We are back at the angle in radians. While the machine is paused, you can change \
                anything in it.\n\nTo change the microcode itself, choose File > Edit the firmware. \
                Each save presses these keys again.",
        to_try: "Click the first 5 in A, type 7, and press Run. The display shows .8834552146, and \
                 the algorithm view marks the rows that have changed.",
        target: Target::Panel(Tab::Registers),
        moment: Moment::Row(3),
    },
];

/// A tour that is under way.
pub(crate) struct Tour {
    /// An index into [`STOPS`].
    pub(crate) index: usize,
}

impl Tour {
    pub(crate) fn stop(&self) -> &'static TourStop {
        &STOPS[self.index]
    }

    /// Runs the calculation afresh, since the user may have pressed keys or changed registers, and
    /// pauses at the stop's moment. `None` if the microcode has no such moment.
    pub(crate) fn play(&self, debugger: &mut Debugger) -> Option<()> {
        let keys = parse_script(debugger.setup().model(), KEYS).ok()?;
        debugger.restart(None);
        debugger.type_again(&keys.as_slice().into());
        let key_read = debugger.key_marks().next_back()?.time;
        let steps = debugger.calculation()?.steps();
        let word_of = |row: usize| steps.get(row - 1)?.word;
        let time = match self.stop().moment {
            Moment::KeyRead => key_read,
            Moment::Row(row) => Time::of_word(word_of(row)?),
            Moment::Before { row, bit } => Time(Time::of_word(word_of(row)? - 1).0 + bit),
        };
        debugger.seek(time);
        Some(())
    }
}
