//! Tab-separated tables, as `run --format tsv` writes them.

use cordic35_calculator::Setup;
use cordic35_files::InputError;

use super::case::{Case, outcomes};
use super::{Edit, RegressionFile};
use crate::Column;

const NOT_COMPARED: &str = "-";

pub(super) fn is_keys_column(name: &str) -> bool {
    name.trim().eq_ignore_ascii_case("keys")
}

pub(super) struct Table<'a> {
    file: &'a RegressionFile,
    column_line: &'a str,
    names: Vec<&'a str>,
    keys_at: usize,
}

impl<'a> Table<'a> {
    pub(super) fn read(file: &'a RegressionFile) -> Result<Self, InputError> {
        let (number, column_line) = file.rows().next().unwrap_or((1, ""));
        let names: Vec<_> = column_line.trim_end().split('\t').collect();
        let keys_at = names.iter().position(|name| is_keys_column(name));
        let keys_at = keys_at.ok_or_else(|| file.fault(number, "there is no `keys` column"))?;
        Ok(Self {
            file,
            column_line,
            names,
            keys_at,
        })
    }

    pub(super) fn unknown_columns(&self) -> Vec<String> {
        let unknown = |name: &&&str| !is_keys_column(name) && name.parse::<Column>().is_err();
        self.names
            .iter()
            .filter(unknown)
            .map(|name| name.trim().to_owned())
            .collect()
    }

    /// The known columns, each with its place.
    fn columns(&self) -> impl Iterator<Item = (usize, Column)> {
        self.names
            .iter()
            .enumerate()
            .filter_map(|(at, name)| Some((at, name.parse().ok()?)))
    }

    /// With `keys_only`, the other cells may be missing or malformed.
    pub(super) fn cases(&self, keys_only: bool) -> Result<Vec<Case>, InputError> {
        let case = |line, row: &str| {
            let cells: Vec<_> = row.split('\t').map(str::trim).collect();
            if cells
                .iter()
                .skip(self.names.len())
                .any(|cell| !cell.is_empty())
            {
                return Err(format!(
                    "the row has more than the table's {} columns",
                    self.names.len()
                ));
            }
            let keys = (*cells.get(self.keys_at).ok_or("the row has no keys")?).to_owned();
            let mut expected = Vec::new();
            for (at, column) in self.columns().filter(|_| !keys_only) {
                match cells.get(at).copied().unwrap_or_default() {
                    NOT_COMPARED => {}
                    "" => {
                        return Err(format!(
                            "{} is missing; write `-` or use --record",
                            column.name()
                        ));
                    }
                    cell => expected.push((column, column.read(cell)?)),
                }
            }
            Ok(Case {
                line,
                name: None,
                keys,
                expected,
            })
        };
        let rows = self.file.rows().skip(1);
        rows.map(|(line, row)| case(line, row).map_err(|cause| self.file.fault(line, cause)))
            .collect()
    }

    /// Fills every known column, leaving `-` alone. A table with none gains them all.
    pub(super) fn record(&self, setup: &Setup) -> Result<Vec<Edit>, InputError> {
        let (mut columns, mut names): (Vec<_>, _) = (self.columns().collect(), self.names.clone());
        if columns.is_empty() {
            columns.extend((names.len()..).zip(Column::ALL));
            names.extend(Column::ALL.map(Column::name));
        }
        let mut edits = vec![(self.file.span(self.column_line), names.join("\t"))];
        let outcomes = outcomes(self.file, &self.cases(true)?, setup)?;
        for ((_, row), outcome) in self.file.rows().skip(1).zip(outcomes) {
            let mut cells: Vec<_> = row.split('\t').map(str::to_owned).collect();
            cells.resize(names.len(), String::new());
            for &(at, column) in &columns {
                cells[at] = match cells[at].trim() {
                    NOT_COMPARED => continue,
                    "" if !column.is_meaningful(&outcome) => NOT_COMPARED.to_owned(),
                    _ => column.of(&outcome).to_string(),
                };
            }
            edits.push((self.file.span(row), cells.join("\t")));
        }
        Ok(edits)
    }
}
