//! Numbers in a table's cells, where the rest of the table can tell what a mark means.

use cordic35_algorithms::decimal::Number;
use cordic35_calculator::NumberText;

/// Which decimal marks a table is known to use.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct DecimalMarks {
    pub(super) point: bool,
    pub(super) comma: bool,
    /// Semicolons part the cells, as they do where the comma is taken for decimals.
    pub(super) semicolons: bool,
}

impl DecimalMarks {
    /// Learns from a cell whose mark can only be a decimal one.
    pub(super) fn observe(&mut self, cell: &str) {
        let number = cell
            .parse()
            .ok()
            .filter(|it| !NumberText::may_be_grouped(it));
        let mark = number.and_then(|number| number.mark);
        self.point |= mark == Some('.');
        self.comma |= mark == Some(',');
    }

    /// Whether `mark`, in a number such as `1,234`, parts decimals. `None` if nothing tells.
    fn is_decimal(self, mark: char) -> Option<bool> {
        match mark {
            '.' => (self.point || !self.comma).then_some(true),
            _ if self.comma || self.point => Some(self.comma),
            _ => self.semicolons.then_some(true),
        }
    }

    /// A number as this table would write it.
    pub(super) fn write(self, number: Number) -> String {
        if !self.point && (self.comma || self.semicolons) {
            number.plain().replace('.', ",")
        } else {
            number.plain()
        }
    }
}

/// A cell that holds a number.
pub(super) struct WrittenNumber(NumberText);

impl WrittenNumber {
    pub(super) fn split(text: &str) -> Option<Self> {
        text.parse().ok().map(Self)
    }

    /// The value rounded to ten digits. `marks` is asked only if the number is like `1,234`.
    pub(super) fn value(&self, marks: impl FnOnce() -> DecimalMarks) -> Result<Number, String> {
        let mut number = self.0.clone();
        let (whole, fraction) = (&self.0.whole, &self.0.fraction);
        if let Some(mark) = number.mark.filter(|_| number.may_be_grouped()) {
            let is_decimal = marks().is_decimal(mark).ok_or_else(|| {
                format!(
                    "{whole}{mark}{fraction} may be a fraction or {whole}{fraction}; \
                     write {whole}{mark}{fraction}0 for the one, or {whole}{fraction} for the other"
                )
            })?;
            number.exponent = (!is_decimal).then_some(3);
        }
        number.value().map_err(|error| error.to_string())
    }

    /// The value if its mark is a decimal one, as any on a display is.
    pub(super) fn decimal_value(&self) -> Option<Number> {
        self.0.value().ok()
    }

    /// Whether a spreadsheet could have made this of some other spelling of the same value,
    /// as it makes `0.5` of `.50`.
    pub(super) fn is_respelt(&self) -> bool {
        let (number, fraction) = (&self.0, &self.0.fraction);
        let is_shortest =
            number.mark.is_none() || !(fraction.is_empty() || fraction.ends_with('0'));
        !number.whole.is_empty() && (is_shortest || number.exponent.is_some())
    }

    /// Whether an exponent stands for digits that are not written, as in `5E+12`.
    pub(super) fn is_rounded(&self) -> bool {
        (self.0.exponent).is_some_and(|exponent| exponent > self.0.fraction.len() as i32)
    }

    /// The digits of a whole number that lacks none, such as `1,550`, `443.0` or `1.25E+2`.
    pub(super) fn whole_digits(&self) -> Option<String> {
        let number = &self.0;
        let shift = match number.exponent {
            Some(exponent) => usize::try_from(exponent).ok()?,
            None if number.may_be_grouped() => 3,
            None => 0,
        };
        let (more, rest) = number.fraction.split_at_checked(shift)?;
        let is_whole = !number.negative && rest.bytes().all(|digit| digit == b'0');
        is_whole.then(|| format!("{}{more}", number.whole))
    }
}
