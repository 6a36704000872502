//! Places in microcode, which follow their labels when the code moves.

use std::fmt;

use cordic35_calculator::Setup;
use cordic35_chipset::Address;
use cordic35_files::quoted;
use cordic35_microcode::Program;

use crate::key_labels::shifted_entry;
use crate::names::Labels;
use crate::{DebugError, refused};

/// A label and a number of words after it, or a plain address where no label comes before.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Labelled(String, usize),
    Fixed(Address),
}

impl Place {
    pub(crate) fn of(address: Address, labels: &Labels) -> Self {
        let labelled = (0..=address.offset()).find_map(|distance| {
            let earlier = Address::new(address.rom(), address.offset() - distance);
            let reaches = distance == 0 || !labels.key_entries.contains(&earlier);
            let label = labels.symbols.label(earlier).filter(|_| reaches)?;
            Some(Self::Labelled(label.to_owned(), distance.into()))
        });
        labelled.unwrap_or(Self::Fixed(address))
    }

    /// Takes `label`, `label+2`, an octal address or `file:line`.
    pub(crate) fn parse(text: &str, setup: &Setup, labels: &Labels) -> Result<Self, DebugError> {
        let (text, program) = (text.trim(), setup.program());
        let (name, distance) = text.split_once('+').unwrap_or((text, "0"));
        let octal = text.trim_start_matches('@').trim_start_matches("0o");
        let place = if labels.symbols.address(name.trim()).is_some() {
            (distance.trim().parse::<u8>().ok())
                .map(|distance| Self::Labelled(name.trim().to_owned(), distance.into()))
        } else if let Some(entry) = shifted_entry(setup, text) {
            Some(Self::of(entry, labels))
        } else if let Some((file, line)) = text.rsplit_once(':') {
            on_line(file, line, program).map(|address| Self::of(address, labels))
        } else {
            let linear = usize::from_str_radix(octal, 8).ok();
            linear
                .and_then(Address::from_linear)
                .map(|address| Self::of(address, labels))
        };
        place
            .filter(|place| place.address(program, labels).is_some())
            .ok_or_else(|| {
                refused(format!(
                    "{} is no label, octal address or FILE:LINE of this microcode",
                    quoted(text)
                ))
            })
    }

    /// Reads what `Display` wrote, whether or not the microcode still has that label.
    pub(crate) fn restore(text: &str) -> Option<Self> {
        let (name, distance) = text.split_once('+').unwrap_or((text, "0"));
        match usize::from_str_radix(text, 8) {
            Ok(linear) => Address::from_linear(linear).map(Self::Fixed),
            Err(_) => Some(Self::Labelled(
                name.to_owned(),
                distance.parse::<u8>().ok()?.into(),
            )),
        }
    }

    /// `None` if the program has no such place.
    pub(crate) fn address(&self, program: &Program, labels: &Labels) -> Option<Address> {
        let address = match self {
            Self::Labelled(label, distance) => {
                Address::from_linear(labels.symbols.address(label)?.linear() + distance)?
            }
            Self::Fixed(address) => *address,
        };
        program.image().word(address).and(Some(address))
    }
}

/// The first word assembled from that line or a later one.
fn on_line(file: &str, line: &str, program: &Program) -> Option<Address> {
    let line: usize = line.parse().ok()?;
    let mut sources = program.sources().iter();
    let file = sources.position(|source| std::path::Path::new(&source.name).ends_with(file))?;
    let later = program
        .origins()
        .filter(|(_, origin)| origin.file == file && origin.line >= line);
    later
        .min_by_key(|(_, origin)| origin.line)
        .map(|(address, _)| address)
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Labelled(label, 0) => f.write_str(label),
            Self::Labelled(label, distance) => write!(f, "{label}+{distance}"),
            Self::Fixed(address) => address.fmt(f),
        }
    }
}
