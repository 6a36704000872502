//! A capture taken through the first three steps: read, timed and identified.

use std::io::{self, Cursor, Write};
use std::path::Path;

use cordic35_files::{InputError, counted};

use crate::channel::Channel;
use crate::identify::{Prior, Words, identify};
use crate::line::{Bus, Levels, Line};
use crate::names::Names;
use crate::options::{Options, SettingNames};
use crate::read::{self, Input};
use crate::time::{Survey, Timing, cut};
use crate::wording::frequency;

/// The words of a capture, with each line found. They are kept on disk if there are many.
pub struct Recording {
    pub(crate) name: String,
    pub(crate) channels: Vec<Channel>,
    /// Bit n is set if a mapping inverts channel n.
    pub(crate) inverted: u64,
    pub(crate) timing: Timing,
    pub(crate) words: Words,
    pub(crate) setting_names: SettingNames,
    notes: Vec<String>,
}

/// Why a file gives no recording.
pub(crate) enum Refusal {
    /// The file is damaged or of another kind, or the options do not fit it.
    Unreadable(InputError),
    /// The file is sound, but its signals do not show the words or the lines.
    Undecodable(InputError),
}

impl From<InputError> for Refusal {
    fn from(error: InputError) -> Self {
        Self::Unreadable(error)
    }
}

impl From<Refusal> for InputError {
    fn from(refusal: Refusal) -> Self {
        let (Refusal::Unreadable(error) | Refusal::Undecodable(error)) = refusal;
        error
    }
}

impl Recording {
    /// Reads a `DSView` `.dsl`, sigrok `.sr`, CSV or VCD file, or standard input for `-`.
    ///
    /// `progress` is told how many of the file's bytes have been read, and of how many.
    pub fn open(
        path: &Path,
        options: &Options,
        progress: impl FnMut(u64, u64) + 'static,
    ) -> Result<Self, InputError> {
        Ok(Self::read(&Input::open(path, progress)?, options)?)
    }

    /// As [`Recording::open`], from memory. Errors call it `name`.
    pub fn from_bytes(name: &str, bytes: Vec<u8>, options: &Options) -> Result<Self, InputError> {
        Ok(Self::read(
            &Input::new(name, Cursor::new(bytes), |_, _| ())?,
            options,
        )?)
    }

    pub(crate) fn read(input: &Input, options: &Options) -> Result<Self, Refusal> {
        let mappings = options.mappings.iter().chain(&options.preset.channels);
        let wanted: Vec<_> = mappings.map(|mapping| mapping.channel.as_str()).collect();
        let (header, mut surveyed) = read::open(input, &wanted)?;
        let (count, mut notes) = (header.channels.len(), header.notes.clone());
        let names = Names::new(&header.channels, options, &mut notes)
            .map_err(|cause| input.fault(cause))?;
        let survey = Survey::read(&header, &names, &mut *surveyed)?;
        let timings = survey.timings();
        let mut first_cause = timings.clone().err();
        let dead_marker = survey.dead_marker();
        // Of several channels that look like START, one by which IS is found is the true one.
        let timings = timings.unwrap_or_default();
        let with_is = timings.iter().filter(|_| timings.len() > 1);
        let tries = (with_is.map(|&timing| (timing, true)))
            .chain(timings.iter().map(|&timing| (timing, false)));
        for (timing, needs_is) in tries {
            // Many a line can look like START. That is no reason to overlook a dead marker.
            let is_guess =
                timing.line == Line::Start && names.called(timing.marker) != Some(Line::Start);
            if is_guess && dead_marker.is_some() {
                continue;
            }
            let mut changes = read::open(input, &wanted)?.1;
            let framed = cut(&input.name, &mut *changes, count, timing, names.inverted)?;
            let wiring = match framed.frames.clone().next() {
                Some(_) => identify(
                    &header,
                    &names,
                    &timing,
                    &framed.frames,
                    options.setting_names,
                )?,
                None => Err(
                    "it holds no whole word between two pulses of SYNC or START; record for longer"
                        .to_owned(),
                ),
            };
            let mut wiring = match wiring {
                Ok(wiring) if is_guess && needs_is && !wiring.channels.contains_key(&Line::Is) => {
                    continue;
                }
                Ok(wiring) => wiring,
                Err(cause) => {
                    first_cause.get_or_insert(cause);
                    continue;
                }
            };
            notes.append(&mut wiring.notes);
            if timing.upside_down {
                let marker = timing.line;
                notes.push(format!(
                    "{marker} is upside down, so every channel is read inverted"
                ));
            }
            let words = Words::new(framed, wiring, options)?;
            let used = words.wiring.channels.values();
            let bad_values = used.filter_map(|&channel| changes.bad_value(channel));
            if let Some(error) = bad_values.min_by_key(|error| error.line) {
                return Err(error.into());
            }
            return Ok(Self {
                name: input.name.to_string(),
                channels: header.channels.clone(),
                inverted: names.inverted,
                timing,
                words,
                setting_names: options.setting_names,
                notes,
            });
        }
        // With no line found, any channel may have been needed, unless the markers have names.
        let is_marker = |channel: &usize| names.called(*channel).is_some_and(Line::is_marker);
        let has_marker = (0..count).any(|channel| is_marker(&channel));
        let needed = (0..count).filter(|channel| !has_marker || is_marker(channel));
        let bad_values = needed.filter_map(|channel| surveyed.bad_value(channel));
        let cause = dead_marker.or(first_cause).unwrap_or_default();
        Err(match bad_values.min_by_key(|error| error.line) {
            Some(error) => error.into(),
            None => Refusal::Undecodable(input.fault(cause)),
        })
    }

    /// What messages call the capture.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What a user should know of how it was read, such as that two labels were swapped.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// One sentence each on its timing, its beginning, and its channels.
    pub fn description(&self) -> Result<Vec<String>, InputError> {
        let name = |channel: usize| self.channels[channel].name();
        let rate = self.timing.bit_rate();
        let rate = rate.map_or(String::new(), |rate| format!(" at {}", frequency(rate)));
        let source = self
            .timing
            .clock
            .map_or(self.timing.line.name(), |_| "the clock");
        let beginning = match self.words.rows().next().transpose()? {
            Some(row) if row.prior == Prior::Reset => "begins at power-on; the reset is left out",
            Some(row) if row.levels[Line::Ia].offset() == Some(0) => {
                "begins at address 0, as after power-on"
            }
            _ => "begins in mid-run; the first whole word is numbered first",
        };
        let channels = self.words.wiring.channels.iter();
        let channels = channels.map(|(line, &channel)| format!("{line}={}", name(channel)));
        Ok(vec![
            format!(
                "{}{rate}, timed by {source}",
                counted(self.words.rows().count() as u64, "word")
            ),
            beginning.to_owned(),
            channels.collect::<Vec<_>>().join(" "),
        ])
    }

    /// Writes a bus trace of the lines that were found, with `-` for what could not be read.
    ///
    /// A preset's rules are applied, so that a right design gives the real chips' trace.
    pub fn write_trace(&self, out: &mut impl Write) -> io::Result<()> {
        let lines: Vec<_> = self.words.lines().map(|(line, _)| line).collect();
        let names: Vec<_> = lines.iter().map(|line| line.name()).collect();
        writeln!(out, "word {}", names.join(" "))?;
        let mut write = |word: u64, levels: &Bus<Levels>| {
            write!(out, "{word}")?;
            for &line in &lines {
                let Levels { high, known } = levels[line];
                let levels =
                    Levels::new(high, known | self.words.preset.ignored_bits[line]).whole();
                match levels
                    .filter(|_| line != Line::Carry || !self.words.preset.digit_carries_only)
                {
                    Some(high) => write!(out, " {high:014x}")?,
                    None => out.write_all(b" -")?,
                }
            }
            writeln!(out)
        };
        let mut next = None;
        for row in self.words.rows() {
            let row = row.map_err(io::Error::other)?;
            for lost in next.unwrap_or(row.word)..row.word {
                write(lost, &Bus::default())?;
            }
            write(row.word, &row.levels)?;
            next = Some(row.word + 1);
        }
        Ok(())
    }
}
