//! The ways to move through time, and the reasons to stop.

use cordic35_chipset::{Address, Instruction};

use crate::BreakpointId;

/// Which way time runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Through the recorded future, and then on.
    Forward,
    /// Through the recorded past.
    Backward,
}

/// How far to go. Breakpoints stop every motion but `Bits`, `Digits` and `Instructions`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Motion {
    /// This many bit times.
    Bits(u64),
    /// This many digit times, ending at the start of one.
    Digits(u64),
    /// This many word times, ending at the start of one.
    Instructions(u64),
    /// One instruction, or a whole subroutine with its `jsb`.
    Over,
    /// To just after the next `return`, or back to the last `jsb`.
    Out,
    /// To an instruction.
    To(Address),
    /// To just after a key is read.
    KeyRead,
    /// To a breakpoint.
    Continue,
}

/// Why the machine stands still.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The motion is complete.
    Arrived,
    /// A breakpoint or a watch fired.
    Breakpoint(BreakpointId),
    /// The microcode waits for a key, and none is queued.
    Waiting,
    /// Nothing earlier is kept.
    StartOfHistory,
    /// The microcode has run for a million words without reading a key or waiting for one.
    StillRunning,
}

/// Where a journey ends, unless a breakpoint comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Address(Address),
    /// The word after this instruction.
    After(Instruction),
    /// Any `jsb`.
    Call,
    Breakpoint,
    /// Runs on for ever, and ignores breakpoints.
    Nothing,
}

/// A motion that is under way. It is done a slice at a time, so that a window stays responsive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Journey {
    pub(crate) goal: Goal,
    pub(crate) direction: Direction,
}

impl Journey {
    pub(crate) fn is_free_run(self) -> bool {
        self.direction == Direction::Forward
            && matches!(self.goal, Goal::Breakpoint | Goal::Nothing)
    }
}
