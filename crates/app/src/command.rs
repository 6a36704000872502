//! What the menus and shortcuts ask for.

use std::ops::Range;

use cordic35_calculator::{MachineFiles, Script, UserProgram};
use cordic35_debugger::Time;
use cordic35_face::Control;
use cordic35_schematic::GuidedScene;

use crate::guide::Example;
use crate::sheet::Sheet;
use crate::speed::Speed;
use crate::store::Tab;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Command {
    Open(MachineFiles),
    /// A built-in model, by name.
    Model(&'static str),
    /// Leaves a link's calculation, and brings back the user's own calculator.
    EndVisit,
    /// Ends a clash between two windows' states, by keeping the one that this window shows.
    KeepThisState,
    /// Ends it by taking the other.
    TakeOtherState,
    Browse(Errand),
    Copy,
    CopyLink,
    /// Copies a link that holds the user's program, and none of their numbers.
    CopyProgramLink,
    Program(ProgramCommand),
    Paste,
    EditBindings,
    Speed(Speed),
    Mute,
    Volume(f32),
    /// Plays a key's click, so that the user hears the new volume.
    TryVolume,
    /// Moves the mode switch so many positions to the right, as far as it goes.
    Slide(isize),
    /// Presses and releases a control, as a screen reader does.
    Tap(Control),
    /// Closes the welcome for good, or brings it back.
    ToggleWelcome,
    PlayExample(&'static Example),
    /// Opens the picker for the model that is waiting for a dump.
    PickDump,
    /// Goes back from that model to the calculator that was running.
    GiveUpOnDump,
    /// How many times larger than usual text is drawn.
    TextSize(f32),
    ToggleStack,
    ToggleSheet(Sheet),
    TogglePanel(Tab),
    ToggleDebugger,
    /// Opens the debugger, paused at this moment.
    ShowMicrocode(Time),
    /// Opens the Chips view, paused at this moment.
    ShowChips(Time),
    /// Tells a scene of the Chips view, on a calculator of its own.
    ShowChipsScene(GuidedScene),
    /// Goes to the stop of the debugger's tour that has this index.
    ShowTourStop(usize),
    EndTour,
    ResetLayout,
    Quit,
}

/// What can be done with the user's program on the HP-55 or HP-65.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ProgramCommand {
    Load(Box<UserProgram>, IfBlinking),
    /// Reads a card in RUN, and writes one in W/PRGM.
    UseCardSlot,
    /// Passes the card that sits above the keys through the reader, in RUN.
    ReadCardAgain,
    /// Types a script that passes a card, in spite of the warning.
    TypeAnyway(Script),
    Copy,
}

/// What to do if the HP-65 blinks when a card is to be read, which would lose its program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IfBlinking {
    Warn,
    Stop,
    GoOn,
}

/// What a file is being picked for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Errand {
    OpenRom,
    /// A dump for a model that has no firmware, and that model's name.
    OpenDumpFor(MachineFiles, String),
    OpenSymbols,
    OpenModel,
    CopyFirmware,
    LoadState,
    SaveState,
    OpenProgram,
    SaveProgram,
    /// As `SaveProgram`, and a card also passes through the HP-65's reader.
    WriteCard,
    ExportVcd(Range<u64>),
}

impl Command {
    /// For a character typed with Ctrl, or on macOS with Command.
    pub(crate) fn of_shortcut(character: char) -> Option<Self> {
        Some(match character {
            'c' => Self::Copy,
            'v' => Self::Paste,
            'o' => Self::Browse(Errand::OpenRom),
            's' => Self::Browse(Errand::SaveState),
            'l' => Self::Browse(Errand::LoadState),
            'm' => Self::Mute,
            'q' => Self::Quit,
            _ => return None,
        })
    }

    /// For a key that types no character. The debugger's panels read their own function keys.
    pub(crate) fn of_named_key(key: &str) -> Option<Self> {
        Some(match key {
            "F1" => Self::ToggleSheet(Sheet::Keys),
            "F2" => Self::ToggleSheet(Sheet::Lab),
            "ArrowLeft" => Self::Slide(-1),
            "ArrowRight" => Self::Slide(1),
            "F12" => Self::ToggleDebugger,
            _ => return None,
        })
    }
}
