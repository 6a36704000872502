//! What advice calls the options that it recommends.

/// The names that the user knows the harness's options by. A command line gives its flags.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OptionNames {
    /// Writing the actual values into a regression file.
    pub record: &'static str,
    /// Writing a table of results that is safe to open in a spreadsheet.
    pub write_csv: &'static str,
    /// Saying which of a log's columns is which.
    pub map: &'static str,
    /// Saying that a log holds the state before each instruction.
    pub before: &'static str,
}

impl Default for OptionNames {
    fn default() -> Self {
        Self {
            record: "`record`",
            write_csv: "a table whose cells are marked as text",
            map: "the column map",
            before: "the option `before`",
        }
    }
}
