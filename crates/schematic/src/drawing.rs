//! A picture as plain data, which egui can paint and which can be written as SVG.

use egui::{Align, Color32, Pos2, Rect, Vec2, pos2, vec2};

use crate::part::Part;

pub(crate) const BACKGROUND: Color32 = Color32::from_rgb(14, 16, 21);
pub(crate) const CHIP: Color32 = Color32::from_rgb(27, 31, 41);
pub(crate) const INSET: Color32 = Color32::from_rgb(19, 22, 29);
pub(crate) const OUTLINE: Color32 = Color32::from_rgb(66, 75, 94);
pub(crate) const BRIGHT: Color32 = Color32::from_rgb(244, 247, 252);
pub(crate) const TEXT: Color32 = Color32::from_rgb(196, 204, 218);
pub(crate) const FAINT: Color32 = Color32::from_rgb(138, 148, 168);

/// How near to a wire, in the drawing's units, counts as pointing at it.
const WIRE_REACH: f32 = 5.0;

/// A colour with a meaning. Each is the same wherever that kind of signal goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    /// Numbers.
    Data,
    /// Addresses.
    Address,
    /// Instructions.
    Instruction,
    /// The selected field, and the path that it takes.
    Selected,
    /// Carries, flags and keys.
    Flag,
    /// The display's signals.
    Display,
    /// A segment of an LED, which is nearly black while it is off.
    Led,
    /// Bits that are left over from earlier, and wires that only keep a register's value.
    Idle,
}

impl Ink {
    pub(crate) const fn colour(self) -> Color32 {
        match self {
            Self::Data => Color32::from_rgb(214, 232, 250),
            Self::Address => Color32::from_rgb(86, 180, 245),
            Self::Instruction => Color32::from_rgb(206, 150, 255),
            Self::Selected => Color32::from_rgb(255, 184, 64),
            Self::Flag => Color32::from_rgb(84, 220, 160),
            Self::Display => Color32::from_rgb(255, 116, 100),
            Self::Led => Color32::from_rgb(255, 72, 56),
            Self::Idle => Color32::from_rgb(104, 115, 138),
        }
    }

    /// The colour at a level from 0 (off) to 1 (on). Small shares are brightened, as the eye
    /// would brighten them.
    pub(crate) fn at(self, level: f32) -> Color32 {
        let off = match self {
            Self::Led => Color32::from_rgb(24, 13, 15),
            _ => Color32::from_rgb(40, 45, 58).lerp_to_gamma(self.colour(), 0.1),
        };
        off.lerp_to_gamma(self.colour(), level.sqrt())
    }

    /// The colour and width of a wire at a level.
    pub(crate) fn wire(self, level: f32) -> (Color32, f32) {
        (self.at(level.max(0.03)), 1.2 + 1.5 * level)
    }

    /// A dark shade, to lie behind text.
    pub(crate) fn tint(self, strength: f32) -> Color32 {
        INSET.lerp_to_gamma(self.colour(), 0.3 * strength)
    }
}

/// One thing to paint. A level is 0 or 1 for a moment, and a share of the time for activity.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the fields' names say it all")]
pub enum Shape {
    /// A rectangle with round corners. Either colour may be transparent.
    Box {
        rect: Rect,
        radius: f32,
        fill: Color32,
        outline: Color32,
    },
    /// One latch or lamp.
    Bit { rect: Rect, ink: Ink, level: f32 },
    /// A wire through these points.
    Wire {
        points: Vec<Pos2>,
        ink: Ink,
        level: f32,
    },
    /// The head of an arrow.
    Triangle { corners: [Pos2; 3], fill: Color32 },
    /// One line of text.
    Text(Text),
}

/// One line of text, whose middle is at the height of `at`.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub(crate) at: Pos2,
    pub(crate) align: Align,
    pub(crate) words: String,
    pub(crate) font: Font,
    pub(crate) colour: Color32,
}

/// A shape, and the part of the machine that it shows.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    /// The part.
    pub part: Part,
    /// The shape.
    pub shape: Shape,
}

/// The size and face of some text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Font {
    Title,
    Label,
    Small,
    Value,
    Numeral,
}

impl Font {
    pub(crate) const fn size(self) -> f32 {
        match self {
            Self::Title => 15.0,
            Self::Value => 13.0,
            Self::Label => 12.5,
            Self::Small | Self::Numeral => 11.0,
        }
    }

    pub(crate) const fn is_monospace(self) -> bool {
        matches!(self, Self::Value | Self::Numeral)
    }
}

/// The picture. Its units are points at a scale of 1, from the top left corner.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    pub(crate) size: Vec2,
    marks: Vec<Mark>,
    /// Where each part can be pointed at.
    areas: Vec<(Part, Rect)>,
    /// The part that new marks belong to.
    current: Part,
}

impl Drawing {
    pub(crate) fn new(size: Vec2) -> Self {
        Self {
            size,
            marks: Vec::with_capacity(2000),
            areas: Vec::new(),
            current: Part::Word,
        }
    }

    /// Every mark, from the bottom layer up.
    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }

    /// The smallest part at a point, or else a wire that passes close by.
    pub fn part_at(&self, point: Pos2) -> Option<Part> {
        let under = self.areas.iter().filter(|(_, area)| area.contains(point));
        let smallest = under.min_by(|one, other| one.1.area().total_cmp(&other.1.area()));
        let is_near = |ends: &[Pos2]| Rect::from_points(ends).distance_to_pos(point) < WIRE_REACH;
        let wire = || {
            self.marks.iter().find(|mark| {
                matches!(&mark.shape, Shape::Wire { points, .. } if points.windows(2).any(is_near))
            })
        };
        smallest.map(|found| found.0).or_else(|| Some(wire()?.part))
    }

    /// Where a part is, if the board has it.
    pub fn area_of(&self, part: Part) -> Option<Rect> {
        let found = self.areas.iter().find(|(each, _)| *each == part);
        found.map(|(_, area)| *area)
    }

    /// Draws the eye to `parts`. Each gets a ring, and everything is dimmed but they, the chips
    /// that they are in, and the word's bit times.
    pub(crate) fn spotlight(&mut self, parts: &[Part]) {
        let rings: Vec<_> = (self.areas.iter().copied())
            .filter(|(part, _)| parts.contains(part) && !matches!(part, Part::Line(_)))
            .collect();
        let bright_chips: Vec<_> = (self.areas.iter().copied())
            .filter(|(part, chip)| {
                part.is_chip() && rings.iter().any(|ring| chip.contains_rect(ring.1))
            })
            .collect();
        let is_bright = |part: Part| {
            let area = self.area_of(part.surroundings());
            let is_within =
                |chip: &(Part, Rect)| area.is_some_and(|area| chip.1.contains_rect(area));
            part == Part::Word || parts.contains(&part) || bright_chips.iter().any(is_within)
        };
        let marks = self.marks.iter().cloned();
        let (bright, dim): (Vec<_>, Vec<_>) = marks.partition(|mark| is_bright(mark.part));
        self.marks = dim;
        self.fill(
            Rect::from_min_size(Pos2::ZERO, self.size),
            0.0,
            BACKGROUND.gamma_multiply(0.5),
        );
        self.marks.extend(bright);
        for (part, area) in rings {
            self.current = part;
            let (wash, outline) = (Color32::from_white_alpha(9), Color32::from_white_alpha(130));
            self.frame(area.expand2(vec2(3.0, 1.0)), 6.0, wash, outline);
        }
    }

    /// The marks that follow belong to `part`, which covers `area`.
    pub(crate) fn begin(&mut self, part: Part, area: Rect) {
        self.areas.push((part, area));
        self.current = part;
    }

    /// The marks that follow belong to `part`, without adding to its area.
    pub(crate) fn resume(&mut self, part: Part) {
        self.current = part;
    }

    fn add(&mut self, shape: Shape) {
        self.marks.push(Mark {
            part: self.current,
            shape,
        });
    }

    pub(crate) fn frame(&mut self, rect: Rect, radius: f32, fill: Color32, outline: Color32) {
        self.add(Shape::Box {
            rect,
            radius,
            fill,
            outline,
        });
    }

    pub(crate) fn fill(&mut self, rect: Rect, radius: f32, fill: Color32) {
        self.frame(rect, radius, fill, Color32::TRANSPARENT);
    }

    pub(crate) fn ring(&mut self, rect: Rect, radius: f32, outline: Color32) {
        self.frame(rect, radius, Color32::TRANSPARENT, outline);
    }

    pub(crate) fn bit(&mut self, rect: Rect, ink: Ink, level: f32) {
        self.add(Shape::Bit { rect, ink, level });
    }

    pub(crate) fn wire(&mut self, points: &[(f32, f32)], ink: Ink, level: f32) {
        let points = points.iter().map(Pos2::from).collect();
        self.add(Shape::Wire { points, ink, level });
    }

    /// A wire with an arrowhead at its end.
    pub(crate) fn arrow(&mut self, points: &[(f32, f32)], ink: Ink, level: f32) {
        let [.., from, tip] = *points else { return };
        let tip = Pos2::from(tip);
        let along = (tip - Pos2::from(from)).normalized();
        let (base, across) = (tip - 6.0 * along, 3.8 * along.rot90());
        let shaft = [&points[..points.len() - 1], &[(base.x, base.y)]].concat();
        self.wire(&shaft, ink, level);
        self.add(Shape::Triangle {
            corners: [tip, base + across, base - across],
            fill: ink.at(level.max(0.12)),
        });
    }

    /// The dot where two wires join.
    pub(crate) fn junction(&mut self, x: f32, y: f32, ink: Ink, level: f32) {
        let dot = Rect::from_center_size(pos2(x, y), vec2(6.0, 6.0));
        self.fill(dot, 3.0, ink.at(level.max(0.12)));
    }

    /// Text that starts at `at`.
    pub(crate) fn text(&mut self, at: Pos2, font: Font, colour: Color32, text: impl Into<String>) {
        self.aligned(at, Align::Min, font, colour, text);
    }

    pub(crate) fn centred(
        &mut self,
        at: Pos2,
        font: Font,
        colour: Color32,
        text: impl Into<String>,
    ) {
        self.aligned(at, Align::Center, font, colour, text);
    }

    pub(crate) fn aligned(
        &mut self,
        at: Pos2,
        align: Align,
        font: Font,
        colour: Color32,
        text: impl Into<String>,
    ) {
        self.add(Shape::Text(Text {
            at,
            align,
            words: text.into(),
            font,
            colour,
        }));
    }
}

/// The rectangle with this top left corner and size.
pub(crate) fn rect(x: f32, y: f32, width: f32, height: f32) -> Rect {
    Rect::from_min_size(pos2(x, y), vec2(width, height))
}
