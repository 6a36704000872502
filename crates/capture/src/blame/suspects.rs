//! Names every chip that a difference leaves open: those of its line, and those that the lines
//! which were not recorded could have cleared.

use cordic35_files::InputError;

use super::evidence::SEARCHED_WORDS;
use super::finding::Blame;
use super::inquiry::Inquiry;
use super::lines::stays_wrong;
use crate::check::{Step, mismatches};
use crate::chips::{ANY_ROM, ARITHMETIC, CONTROL};
use crate::identify::Supposition;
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
        if stays_wrong(self.recording, self.difference)?
            && !(line == Line::Is && self.difference.follows_select())
        {
            blame = blame.or(
                "the probe or track",
                format!("{line} then keeps this level, as it would with a loose probe."),
            );
        }
        if self.is_lone_slip()? {
            let reason =
                "All is right again after this word, as if no chip had seen the difference.";
            blame = blame.or("a glitch in the capture", reason);
        }
        let bcd = self.recording.words.tally(Line::Bcd);
        if line == Line::Carry && bcd.is_some_and(|bcd| bcd.constant_since == Some((0, false))) {
            let reason = "BCD is low through the whole capture, and C is learnt from it.";
            blame = blame.or("the probe or track of BCD", reason);
        }
        Ok(blame)
    }

    /// Whether BCD or WS is wrong in this word of a real recording, and no word after it differs.
    fn is_lone_slip(&self) -> Result<bool, InputError> {
        let (words, line, row) = (
            &self.recording.words,
            self.difference.line,
            self.difference.step.row,
        );
        if !matches!(line, Line::Bcd | Line::Ws) || words.is_exact(self.recording.timing.marker) {
            return Ok(false);
        }
        let rows = words
            .rows()
            .supposing(Supposition::Misread(line, row.frame));
        let goes_on = rows.clone().after(row.word)?.next().is_some();
        Ok(goes_on && mismatches(rows, self.setup, row.word + SEARCHED_WORDS)?.is_empty())
    }

    /// The latest word shown in the report in which IS was recorded but could not be read.
    fn unread_fetch(&self) -> Option<&Step> {
        let mut earlier = self.difference.earlier.iter().rev();
        let unread = earlier.find(|step| step.row.levels[Line::Is].instruction().is_none());
        unread.filter(|_| self.recording.words.has(Line::Is))
    }
}
