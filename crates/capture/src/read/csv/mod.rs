//! CSV from sigrok, `DSView` and Saleae: a row for each sample, or a time and a row for each change.

mod cells;
mod layout;
mod rows;
mod times;

use cordic35_files::InputError;

use self::layout::Layout;
use self::rows::Rows;
use super::input::Input;
use super::stream::{Change, Changes, Opened};
use super::text::{self, Text};

/// `opening` is the text of `input`, still unread.
pub(super) fn open(opening: Text, input: &Input) -> Result<Opened, InputError> {
    let layout = Layout::read(opening)?;
    let mut readers = Vec::new();
    for group in &layout.groups {
        readers.push(Rows::new(text::open(input)?, &layout, group));
    }
    let changes: Box<dyn Changes> = match <[Rows; 1]>::try_from(readers) {
        Ok([rows]) => Box::new(rows),
        Err(readers) => Box::new(Merged::new(readers)?),
    };
    Ok((layout.header, changes))
}

/// For a file with a column of times for each channel. Its rows are not moments: a busy channel's
/// nth change comes long before a quiet one's. So each channel has a reader of its own.
struct Merged {
    /// Each channel's reader, and its next change.
    channels: Vec<(Rows, Option<Change>)>,
    now: Change,
}

impl Merged {
    fn new(readers: Vec<Rows>) -> Result<Self, InputError> {
        let mut channels = Vec::new();
        for mut rows in readers {
            let first = rows.next_change()?;
            channels.push((rows, first));
        }
        let now = Change::BEFORE_THE_FILE;
        Ok(Self { channels, now })
    }
}

impl Changes for Merged {
    fn next_change(&mut self) -> Result<Option<Change>, InputError> {
        let times = self
            .channels
            .iter()
            .filter_map(|(_, next)| Some(next.as_ref()?.time));
        let Some(time) = times.min() else {
            return Ok(None);
        };
        self.now.time = time;
        for (channel, (rows, next)) in self.channels.iter_mut().enumerate() {
            while let Some(change) = next.filter(|change| change.time == time) {
                let level = (change.unknown == 0).then_some(change.high != 0);
                self.now.set(channel, level);
                *next = rows.next_change()?;
            }
        }
        Ok(Some(self.now))
    }

    fn bad_value(&self, channel: usize) -> Option<InputError> {
        self.channels[channel].0.bad_value(0)
    }
}
