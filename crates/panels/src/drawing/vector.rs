//! A vector turning about the origin.

use egui::{
    Align2, Color32, FontId, Pos2, Response, Sense, Shape, Stroke, Ui, Vec2, WidgetInfo,
    WidgetType, pos2, vec2,
};

const LABEL_FONT: FontId = FontId::proportional(11.0);

/// A square with axes and a unit circle.
pub(crate) struct Plane {
    pub(crate) response: Response,
    painter: egui::Painter,
    origin: Pos2,
    radius: f32,
}

impl Plane {
    /// `label` names the picture for screen readers.
    pub(crate) fn new(ui: &mut Ui, side: f32, sense: Sense, label: &str) -> Self {
        Self::with_circle(ui, side, sense, label, (0.5, 0.43))
    }

    /// A picture that cannot be dragged. With `first_quadrant`, it shows only that quadrant.
    pub(crate) fn fixed(ui: &mut Ui, side: f32, first_quadrant: bool) -> Self {
        let circle = if first_quadrant {
            (0.08, 0.84)
        } else {
            (0.5, 0.43)
        };
        Self::with_circle(ui, side, Sense::hover(), "Vector plot", circle)
    }

    /// `inset` is the origin's distance from the left and lower edges. It and `radius` are
    /// fractions of `side`.
    fn with_circle(
        ui: &mut Ui,
        side: f32,
        sense: Sense,
        label: &str,
        (inset, radius): (f32, f32),
    ) -> Self {
        let (response, painter) = ui.allocate_painter(Vec2::splat(side), sense);
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Image, true, label));
        let (rect, radius) = (response.rect, side * radius);
        let origin = rect.left_bottom() + side * vec2(inset, -inset);
        let rule = Stroke::new(1.0, ui.visuals().weak_text_color().gamma_multiply(0.45));
        painter.rect_filled(rect, 4.0, ui.visuals().extreme_bg_color);
        painter.hline(rect.x_range().shrink(6.0), origin.y, rule);
        painter.vline(origin.x, rect.y_range().shrink(6.0), rule);
        painter.circle_stroke(origin, radius, rule);
        for (name, place, anchor) in [
            (
                "X",
                pos2(rect.right() - 1.0, origin.y - 1.0),
                Align2::RIGHT_BOTTOM,
            ),
            (
                "Y",
                pos2(origin.x + 3.0, rect.top() + 1.0),
                Align2::LEFT_TOP,
            ),
        ] {
            painter.text(place, anchor, name, LABEL_FONT, ui.visuals().text_color());
        }
        Self {
            response,
            painter,
            origin,
            radius,
        }
    }

    fn place(&self, [x, y]: [f64; 2]) -> Pos2 {
        self.origin + self.radius * vec2(x as f32, -y as f32)
    }

    /// The direction of the pointer, in radians, while it is pressed on the plane.
    pub(crate) fn pointed_angle(&self) -> Option<f64> {
        let offset = self.response.interact_pointer_pos()? - self.origin;
        Some(f64::from(-offset.y).atan2(offset.x.into()))
    }

    /// Writes `text` in the upper right corner.
    pub(crate) fn caption(&self, text: &str, colour: Color32) {
        let corner = self.response.rect.right_top() + vec2(-4.0, 2.0);
        (self.painter).text(corner, Align2::RIGHT_TOP, text, LABEL_FONT, colour);
    }

    /// A dashed ray to a handle on the circle.
    pub(crate) fn target(&self, radians: f64, colour: Color32) {
        let ends = [
            self.place([0.0; 2]),
            self.place([radians.cos(), radians.sin()]),
        ];
        self.painter.extend(Shape::dashed_line(
            &ends,
            Stroke::new(1.0, colour),
            4.0,
            3.0,
        ));
        self.painter
            .circle_stroke(ends[1], 7.0, Stroke::new(1.5, colour));
    }

    /// Each position that the vector has taken, the last in bold.
    pub(crate) fn trail(&self, tips: &[[f64; 2]], colour: Color32) {
        let origin = self.place([0.0; 2]);
        let tips: Vec<_> = tips.iter().map(|&tip| self.place(tip)).collect();
        for pair in tips
            .windows(2)
            .filter(|pair| pair[0].distance(pair[1]) > 0.5)
        {
            self.painter
                .line_segment([origin, pair[0]], (1.0, colour.gamma_multiply(0.3)));
            self.painter
                .line_segment([pair[0], pair[1]], (1.2, colour.gamma_multiply(0.8)));
            self.painter.circle_filled(pair[0], 2.0, colour);
        }
        if let Some(&tip) = tips.last() {
            self.painter.line_segment([origin, tip], (2.5, colour));
            self.painter.circle_filled(tip, 4.0, colour);
        }
    }

    /// A convex figure, with its first corner marked.
    pub(crate) fn polygon(&self, corners: &[[f64; 2]], colour: Color32) {
        let outline = corners.iter().map(|&corner| self.place(corner)).collect();
        self.painter.add(Shape::convex_polygon(
            outline,
            colour.gamma_multiply(0.15),
            (2.0, colour),
        ));
        self.trail(&corners[..1], colour);
    }
}
