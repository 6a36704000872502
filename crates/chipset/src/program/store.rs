//! The program store: a ring of 100 steps and a marker, with one or two pointers into it.
//!
//! ```text
//!  place   0        1     2     3          100
//!        marker -> step  step  step  ...  step --+
//!          ^                                     |
//!          +-------------------------------------+
//! ```
//!
//! The real store is a circulating shift register, in which the pointers travel as codes. Nothing
//! that the microcode can see depends on that.

use serde::{Deserialize, Serialize};

use super::steps::Steps;

const LAST: u8 = Steps::COUNT as u8;
/// What place 0 reads as.
const MARKER: u8 = 0o77;
/// The step that the LBL key makes.
const LABEL: u8 = 0o53;

/// What the microcode can ask of the store. Each ends by loading the buffer from the active pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StoreOperation {
    /// `memory insert`: the buffer becomes a new step after the active pointer. Step 100 is lost.
    Insert,
    /// `mark and search`: a call. The second pointer goes to the label that the buffer names.
    MarkAndSearch,
    /// `memory delete`: the step at the active pointer goes, and the pointer moves back.
    Delete,
    /// `search for label`: a jump. The active pointer goes to the label that the buffer names.
    SearchForLabel,
    /// `pointer advance`: the active pointer goes to the next place.
    Advance,
    /// `memory initialize`: every step becomes 0, and the pointer goes to the marker.
    Initialize,
}

/// The steps, the pointers, and the buffer through which the microcode reaches them.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ProgramStore {
    /// Steps 1 to 100.
    pub steps: Steps,
    /// The place, 0 to 100, of the main program's last step executed or keyed in.
    pub main_pointer: u8,
    /// The same for a subroutine, while one runs.
    pub second_pointer: Option<u8>,
    /// One step's code.
    pub buffer: u8,
}

impl Default for ProgramStore {
    fn default() -> Self {
        Self {
            steps: Steps::default(),
            main_pointer: 0,
            second_pointer: None,
            buffer: MARKER,
        }
    }
}

impl ProgramStore {
    /// The second pointer if there is one, and otherwise the main pointer.
    pub fn active_pointer(&self) -> u8 {
        self.second_pointer.unwrap_or(self.main_pointer)
    }

    /// Whether an insertion would lose a step, or has no place to go.
    pub fn is_full(&self) -> bool {
        self.code_at(LAST) != 0 || self.is_at_end()
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.active_pointer() == LAST
    }

    /// Where a card leaves the pointer.
    pub(super) fn point_at_end(&mut self) {
        (self.main_pointer, self.second_pointer) = (LAST, None);
    }

    /// Drops what the hardware has no room for.
    pub(crate) fn fit(&mut self) {
        self.main_pointer = self.main_pointer.min(LAST);
        self.second_pointer = self.second_pointer.map(|place| place.min(LAST));
        self.buffer &= Steps::CODE_MASK;
    }

    pub(super) fn perform(&mut self, operation: StoreOperation) {
        let active = self.active_pointer();
        match operation {
            StoreOperation::Advance => self.move_active((active + 1) % (LAST + 1)),
            StoreOperation::Insert if active < LAST => self.insert_after(active),
            StoreOperation::Delete if active > 0 => self.delete_at(active),
            // Unverified: a real store is said to crash on deleting its marker.
            StoreOperation::Insert | StoreOperation::Delete => {}
            // A search that fails is how the microcode returns from a subroutine.
            StoreOperation::SearchForLabel => match self.find_label() {
                Some(place) => self.move_active(place),
                None if self.second_pointer.is_some() => self.second_pointer = None,
                None => self.main_pointer = 0,
            },
            StoreOperation::MarkAndSearch => self.second_pointer = self.find_label(),
            StoreOperation::Initialize => *self = Self::default(),
        }
        self.buffer = self.code_at(self.active_pointer());
    }

    fn code_at(&self, place: u8) -> u8 {
        match place {
            0 => MARKER,
            _ => self.steps.0[usize::from(place) - 1],
        }
    }

    fn move_active(&mut self, place: u8) {
        *self
            .second_pointer
            .as_mut()
            .unwrap_or(&mut self.main_pointer) = place;
    }

    fn insert_after(&mut self, place: u8) {
        let later = &mut self.steps.0[usize::from(place)..];
        later.rotate_right(1);
        later[0] = self.buffer;
        // Unverified: while a subroutine is edited, the main pointer stays with its step.
        if self.main_pointer > place {
            self.main_pointer = (self.main_pointer + 1).min(LAST);
        }
        self.move_active(place + 1);
    }

    fn delete_at(&mut self, place: u8) {
        let later = &mut self.steps.0[usize::from(place) - 1..];
        later[0] = 0;
        later.rotate_left(1);
        if self.main_pointer >= place {
            self.main_pointer -= 1;
        }
        self.move_active(place - 1);
    }

    /// The first place after the active pointer, going once round, that has the buffer's code and
    /// follows a LBL.
    fn find_label(&self) -> Option<u8> {
        let active = self.active_pointer();
        let mut places = (active + 1..=LAST).chain(1..=active);
        places.find(|&place| self.code_at(place) == self.buffer && self.code_at(place - 1) == LABEL)
    }
}
