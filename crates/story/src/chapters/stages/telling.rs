//! What is said of one stage.

use crate::step::WHY_CHEAP;

const LONGHAND: &str = "The chips multiply, divide and take roots longhand, as on paper. That is \
    many shifts and adds each time, so the method uses only a few.";
pub(super) const POINT: &str = "Multiplying or dividing by ten only moves the point.";
pub(super) const SUBTRACTING: &str = "It takes only shifting and subtracting.";

/// What to say of a stage.
pub(crate) struct Telling {
    pub(crate) title: String,
    pub(crate) text: String,
    /// The heading of the remark on its cost, and that remark.
    pub(crate) heading: &'static str,
    pub(crate) why: &'static str,
    /// To show in place of the rows' own formulas.
    pub(crate) equations: Option<Vec<String>>,
    /// Whether to leave the stage out when it changes nothing.
    pub(crate) is_optional: bool,
}

pub(super) fn told(title: impl Into<String>, text: impl Into<String>) -> Telling {
    Telling {
        title: title.into(),
        text: text.into(),
        heading: "What it costs",
        why: LONGHAND,
        equations: None,
        is_optional: false,
    }
}

impl Telling {
    pub(super) fn because(self, why: &'static str) -> Self {
        Self {
            heading: WHY_CHEAP,
            why,
            ..self
        }
    }

    pub(super) fn showing(self, equation: String) -> Self {
        self.showing_all(vec![equation])
    }

    pub(super) fn showing_all(self, equations: Vec<String>) -> Self {
        let equations = Some(equations);
        Self { equations, ..self }
    }

    pub(super) fn optional(self) -> Self {
        let is_optional = true;
        Self {
            is_optional,
            ..self
        }
    }
}

/// `None` for a stage that is unknown, and `Some(None)` for one that is best left out.
pub(super) type Known = Option<Option<Telling>>;
