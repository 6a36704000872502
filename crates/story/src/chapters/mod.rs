//! Divides the machine's rows among the chapters, each of which tells one method.

mod between;
mod curve;
mod ending;
mod factors;
mod filling;
mod ideas;
mod longhand;
mod opening;
mod rounding;
mod stages;
mod turning;

use cordic35_algorithms::decimal::Function;

use crate::draft::Draft;
use crate::reading::Reading;

/// Who tells a row.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Chapter {
    FillAngle,
    TurnUp,
    TurnDown,
    LastAngle,
    AddAngles,
    CloseOnOne,
    AddLogarithms,
    FillExponent,
    BuildPower,
    Sum,
    Product,
    Quotient,
    Root,
    Rounding,
    Ending,
    /// An ordinary operation between the methods, in the stage of this name.
    Between(&'static str),
}

impl Chapter {
    fn of(reading: &Reading, draft: &Draft) -> Self {
        let is_a_sum = matches!(draft.function, Function::Add | Function::Subtract);
        match reading.id {
            "angle_digit" => Self::FillAngle,
            "table_digit" if draft.takes_an_angle() => Self::FillAngle,
            "exp_digit" | "table_digit" => Self::FillExponent,
            "vector_seed" | "turn" if draft.takes_an_angle() => Self::TurnUp,
            "vector_start" | "turn" | "turn_count" => Self::TurnDown,
            "last_angle" => Self::LastAngle,
            "table_sum" if draft.finds_an_angle() => Self::AddAngles,
            "table_sum" => Self::AddLogarithms,
            "ln_digit" | "factor_digit" => Self::CloseOnOne,
            "exp_seed" | "exp_factor" | "factor" => Self::BuildPower,
            "product_digit" => Self::Product,
            "quotient_digit" => Self::Quotient,
            "root_digit" => Self::Root,
            "blinking" | "shown" => Self::Ending,
            _ if reading.stage.0 == "Rounding" => Self::Rounding,
            _ if is_a_sum => Self::Sum,
            _ => Self::Between(reading.stage.0),
        }
    }
}

/// Writes all the steps.
pub(crate) fn tell(draft: &mut Draft, readings: &[Reading]) {
    opening::tell(draft, readings);
    let chapters: Vec<_> = readings.iter().map(|row| Chapter::of(row, draft)).collect();
    let mut done = 0;
    for alike in chapters.chunk_by(|one, next| one == next) {
        let (earlier, rest) = readings.split_at(done);
        let (rows, later) = rest.split_at(alike.len());
        done += alike.len();
        match alike[0] {
            Chapter::FillAngle => filling::angle(draft, rows, later),
            Chapter::TurnUp => turning::up(draft, rows, earlier),
            Chapter::TurnDown => turning::down(draft, rows, earlier),
            Chapter::LastAngle => turning::last_angle(draft, &rows[0], earlier),
            Chapter::AddAngles | Chapter::AddLogarithms => filling::add_up(draft, rows),
            Chapter::CloseOnOne => factors::close_on_one(draft, rows, earlier),
            Chapter::FillExponent => filling::exponent(draft, rows),
            Chapter::BuildPower => factors::build_power(draft, rows, earlier),
            Chapter::Sum => longhand::sum(draft, rows),
            Chapter::Product => longhand::product(draft, rows),
            Chapter::Quotient => longhand::quotient(draft, rows),
            Chapter::Root => longhand::root(draft, rows),
            // A rounding on the way is too small a thing for a step.
            Chapter::Rounding if chapters[done..].iter().any(|next| *next != Chapter::Ending) => {}
            Chapter::Rounding => rounding::tell(draft, rows, earlier),
            Chapter::Between(_) => between::tell(draft, rows, earlier),
            Chapter::Ending => {}
        }
    }
    ending::tell(draft, readings);
}
