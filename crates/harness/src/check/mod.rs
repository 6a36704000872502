//! Regression files: tables, bus traces and suites.

mod case;
mod directive;
mod expectation;
mod number;
mod recording;
mod report;
mod source;
mod suite;
mod table;

use std::io::{self, Read};
use std::path::Path;

use cordic35_calculator::Setup;
use cordic35_files::{
    InputError, SizeLimit, input_name, is_standard_stream, open_file, open_input, read_bytes,
};
use tempfile::SpooledTempFile;

use self::directive::{directives, named_model, near_misses};
#[allow(deprecated)]
pub use self::report::junit;
pub use self::report::{Finding, Report, Verdict};
use self::source::{ROW_LIMIT, Revision, Source};
use self::suite::{SUITE_LIMIT, Suite};
use self::table::{Header, Table};
use crate::trace::bus::BusReader;
use crate::{Column, OptionNames};

const FILE_LIMIT: SizeLimit = SizeLimit::mib(4096);
/// This much of a pipe is looked at first, so that endless rubbish is refused and not copied to disk.
const OPENING_BYTES: u64 = 2 * ROW_LIMIT.bytes();
/// How ZIP archives (`.xlsx`, `.ods`) and `.xls` files begin.
const WORKBOOK_SIGNATURES: [[u8; 4]; 2] = [*b"PK\x03\x04", [0xd0, 0xcf, 0x11, 0xe0]];

/// A file of keys and what they should lead to. Its content decides what kind it is.
#[derive(Clone, Debug)]
pub struct RegressionFile {
    source: Source,
}

/// The bytes of a regression file with the actual values in it.
#[derive(Debug)]
pub struct Recorded {
    bytes: SpooledTempFile,
    is_changed: bool,
}

impl Recorded {
    /// Whether any value was missing or different.
    pub fn is_changed(&self) -> bool {
        self.is_changed
    }
}

impl Read for Recorded {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(buffer)
    }
}

enum Kind {
    Table(Header),
    Recording,
    Suite,
}

impl Kind {
    /// The line of a table's headings, or 0 for a trace. `None` for a suite, whose comments mean nothing.
    fn header_line(&self) -> Option<usize> {
        match self {
            Self::Table(header) => Some(header.line),
            Self::Recording => Some(0),
            Self::Suite => None,
        }
    }
}

impl RegressionFile {
    /// Reads a file of up to 256 MiB into memory.
    #[deprecated(note = "use `open`, which needs no more memory for a large file")]
    pub fn load(path: &Path) -> Result<Self, InputError> {
        Ok(Self::from_bytes(
            &input_name(path),
            read_bytes(path, SUITE_LIMIT)?,
        ))
    }

    /// A file that is in memory already. Errors call it `name`.
    pub fn from_bytes(name: &str, bytes: Vec<u8>) -> Self {
        Self {
            source: Source::in_memory(name, bytes),
        }
    }

    /// Opens a file of up to 4 GiB, or standard input for `-`, to be read in constant memory.
    pub fn open(path: &Path) -> Result<Self, InputError> {
        let name = input_name(path);
        let source = if path.is_file() && !is_standard_stream(path) {
            Source::new(name, open_file(path)?)
        } else {
            // A pipe has to be kept, because the file is read more than once: `# rom` may be its last line.
            let mut pipe = open_input(path)?;
            let failed = |error| InputError::new(&name, error);
            let mut opening = Vec::new();
            (&mut pipe)
                .take(OPENING_BYTES)
                .read_to_end(&mut opening)
                .map_err(failed)?;
            let file = Self::from_bytes(&name, opening);
            if file.kind().is_ok() && file.source.check_size(ROW_LIMIT).is_err() {
                let mut copy = tempfile::tempfile().map_err(failed)?;
                let mut all = file
                    .source
                    .reader()
                    .chain(pipe)
                    .take(FILE_LIMIT.bytes() + 1);
                io::copy(&mut all, &mut copy).map_err(failed)?;
                Source::new(&name, copy)
            } else {
                file.source
            }
        };
        source.check_size(FILE_LIMIT)?;
        Ok(Self { source })
    }

    /// Results that any late HP-35 gives.
    pub fn built_in() -> Self {
        Self::built_in_for(cordic35_calculator::Firmware::Hp35)
    }

    /// The suite that comes with a firmware.
    pub fn built_in_for(firmware: cordic35_calculator::Firmware) -> Self {
        Self::from_bytes("built-in suite", firmware.suite().into())
    }

    /// Sets what its advice calls the options that it recommends.
    #[must_use]
    pub fn with_option_names(mut self, names: OptionNames) -> Self {
        self.source.option_names = names;
        self
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.source.name
    }

    /// The ROM file that it names.
    #[deprecated(note = "use `roms`")]
    pub fn rom(&self) -> Result<Option<String>, InputError> {
        let beside = Path::new(self.name()).with_file_name("");
        Ok(self
            .roms(|name| beside.join(name).is_file())?
            .into_iter()
            .next())
    }

    /// Every ROM file that it names. Words after `# rom` are a name if such a file `exists`,
    /// or if they look like one.
    pub fn roms(&self, exists: impl Fn(&str) -> bool) -> Result<Vec<String>, InputError> {
        let Some(header) = self.kind()?.header_line() else {
            return Ok(Suite::read(&self.source)?.rom().into_iter().collect());
        };
        let directives = directives(&self.source, "rom", header)?;
        let names = directives
            .iter()
            .filter_map(|directive| directive.file_name(&exists));
        let mut names: Vec<_> = names.map(str::to_owned).collect();
        names.dedup();
        Ok(names)
    }

    /// The built-in model or the model file that a table or trace names.
    #[deprecated(note = "use `named_model`")]
    pub fn model(&self) -> Result<Option<String>, InputError> {
        self.named_model(|name| Path::new(self.name()).with_file_name(name).is_file())
    }

    /// The built-in model that a table or trace names, or the model file, which `exists` looks for.
    ///
    /// A name that is neither is refused, and so are two different models.
    pub fn named_model(&self, exists: impl Fn(&str) -> bool) -> Result<Option<String>, InputError> {
        let header = self.kind()?.header_line();
        header.map_or(Ok(None), |header| named_model(&self.source, header, exists))
    }

    /// Runs every case from power-on.
    pub fn check(&self, setup: &Setup, ignored: &[Column]) -> Result<Report, InputError> {
        let mut report = Report {
            name: self.name().to_owned(),
            ..Report::default()
        };
        self.check_each(setup, ignored, |finding| {
            report.add(finding);
            Ok::<_, InputError>(())
        })?;
        Ok(report)
    }

    /// As [`RegressionFile::check`], but it hands over each finding and keeps none.
    pub fn check_each<E: From<InputError>>(
        &self,
        setup: &Setup,
        ignored: &[Column],
        mut report: impl FnMut(Finding) -> Result<(), E>,
    ) -> Result<(), E> {
        let kind = self.kind()?;
        self.warn_of_near_misses(&kind, setup, &mut report)?;
        match kind {
            Kind::Recording => report(Finding::Verdict(recording::check(&self.source, setup)?)),
            Kind::Suite => Suite::read(&self.source)?.check(setup, ignored, &mut report),
            Kind::Table(header) => {
                Table::new(&self.source, &header, setup).check(ignored, &mut report)
            }
        }
    }

    /// The file with the values that `setup` gives, and every other byte as it was.
    pub fn record<E: From<InputError>>(
        &self,
        setup: &Setup,
        mut report: impl FnMut(Finding) -> Result<(), E>,
    ) -> Result<Recorded, E> {
        let (source, mut revision) = (&self.source, Revision::of(&self.source)?);
        let kind = self.kind()?;
        self.warn_of_near_misses(&kind, setup, &mut report)?;
        match kind {
            Kind::Recording => recording::record(source, setup, &mut revision)?,
            Kind::Suite => Suite::read(source)?.record(setup, &mut revision, &mut report)?,
            Kind::Table(header) => {
                Table::new(source, &header, setup).record(&mut revision, &mut report)?;
            }
        }
        let (bytes, is_changed) = revision.finish()?;
        Ok(Recorded { bytes, is_changed })
    }

    /// The file's text with the values that `setup` gives, or `None` if it has them already.
    ///
    /// It has plain line ends; [`RegressionFile::record`] keeps the file's own, and its encoding.
    #[deprecated(note = "use `record`")]
    pub fn recorded(&self, setup: &Setup) -> Result<Option<String>, InputError> {
        let recorded = self.record(setup, |_| Ok::<_, InputError>(()))?;
        let text = || {
            let lines = Source::new(self.name(), recorded.bytes).lines(SUITE_LIMIT)?;
            lines
                .map(|line| Ok(line?.text().into_owned() + "\n"))
                .collect()
        };
        recorded.is_changed.then(text).transpose()
    }

    fn warn_of_near_misses<E: From<InputError>>(
        &self,
        kind: &Kind,
        setup: &Setup,
        report: &mut impl FnMut(Finding) -> Result<(), E>,
    ) -> Result<(), E> {
        let Some(header) = kind.header_line() else {
            return Ok(());
        };
        let warnings = near_misses(&self.source, header, setup.model())?;
        warnings
            .into_iter()
            .map(Finding::Warning)
            .try_for_each(report)
    }

    fn kind(&self) -> Result<Kind, InputError> {
        let source = &self.source;
        let mut signature = [0; 4];
        if source.reader().read_exact(&mut signature).is_ok()
            && WORKBOOK_SIGNATURES.contains(&signature)
        {
            return Err(InputError::new(
                self.name(),
                "this is a workbook or an archive; save the sheet as CSV",
            ));
        }
        let first = source.content_lines(SUITE_LIMIT)?.next();
        let first = first.ok_or_else(|| InputError::new(self.name(), "the file is empty"))??;
        if suite::recognises(&first.text()) {
            return Ok(Kind::Suite);
        }
        let is_trace = BusReader::recognises(&first.text());
        match Header::find(source)? {
            Some(header) if !(is_trace && header.is_comment) => Ok(Kind::Table(header)),
            _ if is_trace => Ok(Kind::Recording),
            _ if first.text().trim_start().starts_with("Suite(") => Ok(Kind::Suite),
            _ => Err(source.fault(
                first.number,
                "expected a table with a `keys` column and tabs, commas or semicolons between its cells, \
                 a bus trace with its `word` column, or `Suite(`",
            )),
        }
    }
}
