//! Which of a design's columns is which of ours.

use std::str::FromStr;

use cordic35_probe::Part;

/// `c=reg_c` reads our column from one of another name. `address=pc:hex` gives its radix too,
/// `c=5` takes a row's fifth cell, and `carry=-` leaves the column out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ColumnMap {
    pub(super) part: Part,
    /// `None` leaves it out.
    pub(super) name: Option<String>,
    pub(super) radix: Option<u32>,
}

pub(super) const RADIXES: [(&str, u32); 4] = [("hex", 16), ("dec", 10), ("oct", 8), ("bin", 2)];

impl FromStr for ColumnMap {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (ours, theirs) = text
            .split_once('=')
            .ok_or("expected OURS=THEIRS, such as c=reg_c or address=pc:hex")?;
        let part = Part::named(ours.trim()).ok_or(
            "our columns are word, address, rom, offset, opcode, a to f, m, p, status, s0 to s11, \
             carry, display, return, key_buffer, data_address and r0 to r29",
        )?;
        // Other colons belong to the name, as in `pc[7:0]`.
        let suffix = theirs.rsplit_once(':').and_then(|(name, suffix)| {
            let (_, radix) = RADIXES
                .iter()
                .find(|(known, _)| known.eq_ignore_ascii_case(suffix))?;
            Some((name, *radix))
        });
        let name = match suffix.map_or(theirs, |(name, _)| name).trim() {
            "-" => None,
            "" => Some(part.to_string()),
            name => Some(name.to_owned()),
        };
        Ok(Self {
            part,
            name,
            radix: suffix.map(|(_, radix)| radix),
        })
    }
}
