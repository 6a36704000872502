//! Names every chip that a difference leaves open: those of its line, and those that the lines
//! which were not recorded could have cleared.

use cordic35_files::InputError;

use super::finding::Blame;
use super::inquiry::Inquiry;
use super::lines::stays_wrong;
use crate::check::Step;
use crate::chips::{ANY_ROM, ARITHMETIC, CONTROL};
use crate::line::Line;

impl Inquiry<'_> {
    /// `found` is the blame, if it is already known from the capture as a whole.
    pub(super) fn blame(&self, found: Option<Blame>) -> Result<Blame, InputError> {
        let line = self.difference.line;
        let mut blame = match (found, line) {
            (Some(blame), _) => blame,
            (None, Line::Sync) => Blame::on(CONTROL, "It alone drives SYNC."),
            (None, Line::Start) => Blame::on(ARITHMETIC, "It alone drives START."),
            (None, Line::Ia) => self.on_address(),
            (None, Line::Is) => self.on_instruction()?,
            (None, Line::Ws) => self.on_word_select(),
            (None, _) => self.on_arithmetic(),
        };
        if !line.is_marker() && !self.recording.words.has(Line::Is) {
            blame = blame.or(ANY_ROM, "IS was not recorded, so a wrong instruction or the wrong dump cannot be ruled out.");
        }
        if let Some(fetch) = self.unread_fetch().filter(|_| !line.is_marker()) {
            blame = blame.or(
                &format!("ROM {}", fetch.fetched.rom()),
                format!("IS could not be read in word {}, which fetched {}, so another instruction may have run.", fetch.row.word, fetch.fetched),
            );
            blame
                .reasons
                .extend(self.on_missing_rom(fetch.fetched.rom()));
        }
        if stays_wrong(self.recording, self.difference)
            && !(line == Line::Is && self.difference.follows_select())
        {
            blame = blame.or(
                "the probe or track",
                format!("{line} keeps this level to the end of the capture."),
            );
        }
        Ok(blame)
    }

    /// The latest word shown in the report in which IS was recorded but could not be read.
    fn unread_fetch(&self) -> Option<&Step> {
        let mut earlier = self.difference.earlier.iter().rev();
        let unread = earlier.find(|step| step.row.levels[Line::Is].instruction().is_none());
        unread.filter(|_| self.recording.words.has(Line::Is))
    }
}
