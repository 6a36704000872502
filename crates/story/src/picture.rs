//! What each step's picture shows. Angles are in radians, and every label is ready to print.
//!
//! A `shift` is the number of places that an operation shifts its digits by. It tells the sizes of
//! turn or factor apart, so a drawing can give each its own colour.

/// The picture of one step.
#[derive(Clone, Debug, PartialEq)]
pub enum Picture {
    /// None but the working, which is drawn large.
    Paper,
    /// A function's graph.
    Curve(Curve),
    /// Two amounts side by side, each with its label.
    Lengths([(f64, String); 2]),
    /// A product as the area of a rectangle with these two sides, each with its label.
    Rectangle([(f64, String); 2]),
    /// A line at an angle, with its width and height.
    Slope(Slope),
    /// Why a shift and an add turn an arrow. It holds the size of that turn, as a label.
    CheapTurn(String),
    /// The turns that shifts of 0, 1, 2 and more places give, by their labels.
    CheapAngles(Vec<String>),
    /// Why a shift and an add multiply a number by 2, 1.1 or 1.01.
    CheapFactors,
    /// An angle being filled with the cheap ones.
    Fan(Fan),
    /// An amount being filled with pieces, each row a magnified view of the rest of the one above.
    Bars(Bars),
    /// The arrow turning towards its target.
    Turns(Turns),
    /// A product closing on its target, along a number line.
    Hops(Hops),
    /// A square growing to a given area.
    Square(Square),
    /// A value between the two results that it could be rounded to.
    Rounding(Rounding),
    /// The display, and where the time went.
    Verdict(Verdict),
}

/// A function's graph, with the argument marked.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    /// The left and right edges.
    pub across: [f64; 2],
    /// The bottom and top edges.
    pub up: [f64; 2],
    /// The function itself, and then any that it is made from.
    pub traces: Vec<Trace>,
    /// The argument, if it lies within the edges, and its label.
    pub argument: Option<(f64, String)>,
    /// The function's value there, if it has one within the edges.
    pub value: Option<f64>,
    /// For that value: `?` until it has been found.
    pub value_label: String,
    /// A second point of the curve, which the method goes by, with labels for both its parts.
    pub detour: Option<([f64; 2], [String; 2])>,
    /// Stretches in which the function has no value.
    pub gaps: Vec<[f64; 2]>,
}

/// One line of a graph.
#[derive(Clone, Debug, PartialEq)]
pub struct Trace {
    /// Such as `ln x`.
    pub label: String,
    /// Its unbroken pieces, from left to right.
    pub pieces: Vec<Vec<[f64; 2]>>,
}

/// A right-angled triangle under a line from the origin. An empty label is left out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Slope {
    /// The line's direction.
    pub angle: f64,
    /// For the angle.
    pub angle_label: String,
    /// For the side along the axis.
    pub width: String,
    /// For the upright side.
    pub height: String,
    /// For the line itself.
    pub length: String,
}

/// Some pieces of one size, and what they leave unfilled.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// Which size it is.
    pub shift: u32,
    /// How many fit.
    pub count: u32,
    /// The size of each.
    pub size: f64,
    /// For that size, such as `5.71°`.
    pub label: String,
    /// What is left.
    pub left: f64,
    /// For what is left.
    pub left_label: String,
}

impl Run {
    /// The room that there was before these pieces.
    pub fn room(&self) -> f64 {
        f64::from(self.count) * self.size + self.left
    }
}

/// An angle, and the pieces that it holds so far.
#[derive(Clone, Debug, PartialEq)]
pub struct Fan {
    /// For the whole angle.
    pub label: String,
    /// Largest first. The last is this step's.
    pub runs: Vec<Run>,
}

/// An amount, and the pieces that it holds so far.
#[derive(Clone, Debug, PartialEq)]
pub struct Bars {
    /// For the room of the first run.
    pub label: String,
    /// Largest first.
    pub runs: Vec<Run>,
    /// The index of the first run that is new in this step.
    pub first_new: usize,
}

/// The arrow's path so far. Each of the step's beats is one turn, unless it has none.
#[derive(Clone, Debug, PartialEq)]
pub struct Turns {
    /// The direction to reach.
    pub target: f64,
    /// For that direction.
    pub target_label: String,
    /// Where the tip started, and where it was after each turn.
    pub path: Vec<Tip>,
    /// The index of the tip at which this step begins.
    pub first: usize,
    /// Which size of turn this step is about.
    pub shift: u32,
    /// For that size.
    pub turn_label: String,
    /// Whether the arrow turns down to the axis, and not up from it.
    pub downwards: bool,
}

/// A place of the arrow's tip.
#[derive(Clone, Debug, PartialEq)]
pub struct Tip {
    /// Its width and height.
    pub at: [f64; 2],
    /// Which size of turn brought it here.
    pub shift: u32,
    /// For how far the arrow has come, such as `arrow at 1.447°`.
    pub label: String,
}

/// A product on a number line. Places are counted from 1, so that those near 1 keep their digits.
#[derive(Clone, Debug, PartialEq)]
pub struct Hops {
    /// Where the product starts, and its label.
    pub start: (f64, String),
    /// Where it should end, and its label.
    pub target: (f64, String),
    /// In order. The last is this step's.
    pub runs: Vec<HopRun>,
    /// Where one more of the last factor would land, if the step is about stopping short of that.
    pub overshoot: Option<f64>,
}

/// Multiplications by one factor.
#[derive(Clone, Debug, PartialEq)]
pub struct HopRun {
    /// Which factor it is.
    pub shift: u32,
    /// Such as `× 1.1`.
    pub label: String,
    /// The product before, and after each multiplication.
    pub stops: Vec<f64>,
    /// For the first stop and the last.
    pub end_labels: [String; 2],
}

/// A square whose side grows, a digit at a time, towards a root.
#[derive(Clone, Debug, PartialEq)]
pub struct Square {
    /// The area to reach.
    pub area: f64,
    /// For that area.
    pub area_label: String,
    /// The digits so far, as pieces of the side. The last is this step's.
    pub runs: Vec<Run>,
    /// For the side so far.
    pub side_label: String,
}

/// A value between two neighbouring numbers of ten digits.
#[derive(Clone, Debug, PartialEq)]
pub struct Rounding {
    /// The neighbours, the smaller in size first.
    pub neighbours: [String; 2],
    /// How far along the value is, from 0 to 1.
    pub share: f64,
    /// Whether it goes to the second.
    pub goes_up: bool,
}

/// The end of the story.
#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    /// What the display shows.
    pub display: String,
    /// Whether it blinks.
    pub blinks: bool,
    /// The whole time, in words.
    pub time_label: String,
    /// Each part of the work, and the seconds that it took.
    pub times: Vec<(&'static str, f64)>,
}
