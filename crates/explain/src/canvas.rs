//! A figure's drawing surface. Figures are laid out in fixed units and then scaled as a whole, type
//! and all, so that labels which are clear of each other at one size are so at every size.

use std::cell::RefCell;

use egui::text::LayoutJob;
use egui::{Align2, Color32, Mesh, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, Vec2, vec2};

use crate::ink::{PAPER, Pen};

/// A whole figure, in its own units. On a phone, one is about a point.
pub(crate) const FIGURE: Vec2 = vec2(360.0, 400.0);

pub(crate) struct Canvas {
    painter: Painter,
    origin: Pos2,
    scale: f32,
    /// What may be drawn on, in the figure's units.
    pub(crate) area: Rect,
    /// Where labels stand. Later ones keep clear of them.
    labelled: RefCell<Vec<Rect>>,
}

impl Canvas {
    /// `rect` has the shape of [`FIGURE`].
    pub(crate) fn new(painter: &Painter, rect: Rect) -> Self {
        Self {
            painter: painter.with_clip_rect(rect),
            origin: rect.min,
            scale: rect.width() / FIGURE.x,
            area: Rect::from_min_size(Pos2::ZERO, FIGURE),
            labelled: RefCell::default(),
        }
    }

    /// A band across the figure, with its own top as 0.
    pub(crate) fn band(&self, top: f32, height: f32) -> Self {
        let area = Rect::from_min_size(Pos2::ZERO, vec2(FIGURE.x, height));
        let origin = self.on_screen(Pos2::new(0.0, top));
        let clip = Rect::from_min_size(origin, area.size() * self.scale);
        Self {
            painter: self.painter.with_clip_rect(clip),
            origin,
            scale: self.scale,
            area,
            labelled: RefCell::default(),
        }
    }

    fn on_screen(&self, point: Pos2) -> Pos2 {
        self.origin + point.to_vec2() * self.scale
    }

    fn rect_on_screen(&self, rect: Rect) -> Rect {
        Rect::from_min_max(self.on_screen(rect.min), self.on_screen(rect.max))
    }

    fn stroke(&self, width: f32, colour: Color32) -> Stroke {
        Stroke::new(width * self.scale, colour)
    }

    pub(crate) fn line(&self, ends: [Pos2; 2], width: f32, colour: Color32) {
        self.path(&ends, width, colour);
    }

    pub(crate) fn path(&self, points: &[Pos2], width: f32, colour: Color32) {
        let points = points.iter().map(|&point| self.on_screen(point));
        self.painter
            .line(points.collect(), self.stroke(width, colour));
    }

    pub(crate) fn dashed(&self, points: &[Pos2], width: f32, colour: Color32) {
        let points = Vec::from_iter(points.iter().map(|&point| self.on_screen(point)));
        let (stroke, dash) = (self.stroke(width, colour), 5.0 * self.scale);
        self.painter
            .extend(Shape::dashed_line(&points, stroke, dash, 0.7 * dash));
    }

    /// A convex shape. Its edges are not smoothed, as that puts spikes on thin wedges.
    pub(crate) fn fill(&self, corners: &[Pos2], colour: Color32) {
        let mut mesh = Mesh::default();
        for &corner in corners {
            mesh.colored_vertex(self.on_screen(corner), colour);
        }
        for corner in 2..corners.len() as u32 {
            mesh.add_triangle(0, corner - 1, corner);
        }
        self.painter.add(mesh);
    }

    pub(crate) fn block(&self, rect: Rect, rounding: f32, fill: Color32, edge: Color32) {
        let (rect, edge) = (self.rect_on_screen(rect), self.stroke(0.8, edge));
        self.painter
            .rect(rect, rounding * self.scale, fill, edge, StrokeKind::Inside);
    }

    pub(crate) fn disc(&self, centre: Pos2, radius: f32, colour: Color32) {
        self.painter
            .circle_filled(self.on_screen(centre), radius * self.scale, colour);
    }

    pub(crate) fn ring(&self, centre: Pos2, radius: f32, width: f32, colour: Color32) {
        let stroke = self.stroke(width, colour);
        self.painter
            .circle_stroke(self.on_screen(centre), radius * self.scale, stroke);
    }

    /// An arrowhead of this length, with its point at `tip`.
    pub(crate) fn head(&self, tip: Pos2, direction: Vec2, length: f32, colour: Color32) {
        let back = direction.normalized() * length;
        let side = back.rot90() * 0.36;
        let corners = [tip, tip - back + side, tip - back - side].map(|it| self.on_screen(it));
        self.painter
            .add(Shape::convex_polygon(corners.into(), colour, Stroke::NONE));
    }

    pub(crate) fn arrow(&self, [tail, tip]: [Pos2; 2], width: f32, colour: Color32) {
        let length = (4.0 + 3.0 * width).min(0.7 * tail.distance(tip));
        if length > 0.3 {
            let neck = tip - (tip - tail).normalized() * 0.8 * length;
            self.line([tail, neck], width, colour);
            self.head(tip, tip - tail, length, colour);
        }
    }

    /// A pen for this canvas's scale, for text that is set piece by piece.
    pub(crate) fn scaled(&self, pen: Pen) -> Pen {
        pen.sized(pen.size * self.scale)
    }

    pub(crate) fn measure(&self, text: &str, pen: Pen) -> Vec2 {
        self.painter.layout_job(self.scaled(pen).set(text)).size() / self.scale
    }

    /// The pen, made smaller if that is needed for the text to fit.
    pub(crate) fn fitted(&self, text: &str, pen: Pen, width: f32) -> Pen {
        pen.sized(pen.size * (width / self.measure(text, pen).x).min(1.0))
    }

    /// Text that has been set with a [scaled](Self::scaled) pen.
    pub(crate) fn job(&self, at: Pos2, anchor: Align2, job: LayoutJob) {
        if job.text.is_empty() {
            return;
        }
        let galley = self.painter.layout_job(job);
        let corner = anchor.anchor_size(self.on_screen(at), galley.size()).min;
        self.painter.galley(corner, galley, Color32::PLACEHOLDER);
    }

    /// Where text would go: at its anchor, but moved inside the edges.
    pub(crate) fn place(&self, at: Pos2, anchor: Align2, text: &str, pen: Pen) -> Rect {
        let rect = anchor.anchor_size(at, self.measure(text, pen));
        let inward =
            (self.area.min - rect.min).max(Vec2::ZERO) + (self.area.max - rect.max).min(Vec2::ZERO);
        rect.translate(inward)
    }

    pub(crate) fn text(&self, at: Pos2, anchor: Align2, text: &str, pen: Pen) -> Rect {
        let rect = self.place(at, anchor, text, pen);
        self.job(rect.min, Align2::LEFT_TOP, self.scaled(pen).set(text));
        rect
    }

    /// Keeps later labels out of this place.
    pub(crate) fn reserve(&self, place: Rect) {
        self.labelled.borrow_mut().push(place);
    }

    /// Text on a patch of paper, so that lines do not run through it. If another label is in its
    /// place, it moves up or down.
    pub(crate) fn label(&self, at: Pos2, anchor: Align2, text: &str, pen: Pen) {
        if text.is_empty() {
            return;
        }
        let wanted = self.place(at, anchor, text, pen);
        let moves = (0..12).flat_map(|step| [4.0 * step as f32, -4.0 * step as f32]);
        let is_free = |place: &Rect| {
            let is_taken = self
                .labelled
                .borrow()
                .iter()
                .any(|other| other.intersects(place.shrink(1.0)));
            !is_taken && self.area.expand(0.5).contains_rect(*place)
        };
        let place = moves
            .map(|down| wanted.translate(vec2(0.0, down)))
            .find(is_free)
            .unwrap_or(wanted);
        self.reserve(place);
        let paper = PAPER.gamma_multiply(0.88 * f32::from(pen.colour.a()) / 255.0);
        self.block(
            place.expand2(vec2(2.5, -1.0)),
            3.0,
            paper,
            Color32::TRANSPARENT,
        );
        self.text(place.min, Align2::LEFT_TOP, text, pen);
    }

    /// A length as on a plan: arrows out to both `ends`, with a label between them.
    pub(crate) fn dimension(&self, ends: [Pos2; 2], text: &str, pen: Pen) {
        let middle = ends[0].lerp(ends[1], 0.5);
        for end in ends {
            self.arrow([middle, end], 1.0, pen.colour);
        }
        self.label(middle, Align2::CENTER_CENTER, text, pen);
    }

    /// A label that lies wholly beyond `point`, in this direction.
    pub(crate) fn label_beyond(&self, point: Pos2, direction: Vec2, text: &str, pen: Pen) {
        let (half, direction) = (self.measure(text, pen) / 2.0, direction.normalized());
        let reach = half.dot(direction.abs());
        self.label(
            point + direction * (reach + 4.0),
            Align2::CENTER_CENTER,
            text,
            pen,
        );
    }
}

/// The direction of an angle on the page, where y grows downwards.
pub(crate) fn towards(angle: f64) -> Vec2 {
    vec2(angle.cos() as f32, -angle.sin() as f32)
}

/// Points along an arc, anticlockwise for growing angles.
pub(crate) fn arc(centre: Pos2, radius: f32, ends: [f64; 2]) -> Vec<Pos2> {
    let point = |angle| centre + towards(angle) * radius;
    angles_along(ends, 24.0).map(point).collect()
}

/// The angles that divide an arc into straight pieces of one length, with both its ends.
pub(crate) fn angles_along(
    [from, to]: [f64; 2],
    pieces_a_radian: f64,
) -> impl Iterator<Item = f64> {
    let pieces = ((to - from).abs() * pieces_a_radian)
        .ceil()
        .clamp(1.0, 200.0) as u32;
    (0..=pieces).map(move |piece| from + (to - from) * f64::from(piece) / f64::from(pieces))
}
