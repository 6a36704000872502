//! The CORDIC lab: one angle, put through each member of the family.

mod answers;
mod experiment;
mod hexagon;

use cordic35_algorithms::decimal::{Function, Number};
use cordic35_algorithms::fixed::{Error, Precision};
use cordic35_calculator::Setup;
use cordic35_chipset::RomImage;
use cordic35_probe::Calculation;
use egui::{Align, CursorIcon, DragValue, Layout, ScrollArea, Sense, Slider, Ui, vec2};

use crate::drawing::convergence::{self, Curve};
use crate::drawing::table;
use crate::drawing::vector::Plane;
use answers::SineAndCosine;
use experiment::{Method, Settings, Trial};
use hexagon::Hexagon;

/// The room that the table of answers needs, in points.
const ANSWERS_HEIGHT: f32 = 152.0;
/// In a narrower panel, the two plots stand one above the other.
const SIDE_BY_SIDE_WIDTH: f32 = 460.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Page {
    Error,
    Steps,
    Hexagon,
}

/// The lab panel. It needs no debugger, and asks for repaints only while its hexagon turns.
pub struct LabPanel {
    method: Method,
    page: Page,
    settings: Settings,
    trials: Result<Vec<Trial>, Error>,
    /// The calculator's sine and cosine, with the angle and microcode that gave them.
    asked: Option<((Number, RomImage), SineAndCosine)>,
    hexagon: Hexagon,
    /// The title of the last calculation that it was told of.
    calculation: Option<String>,
    /// The angle in that calculation, if it has one.
    calculated_angle: Option<f64>,
}

/// The angle that a circular function took or found, in degrees, less any whole circles.
fn angle_in(calculation: &Calculation) -> Option<f64> {
    let operands = calculation.operands();
    let angle = match calculation.function() {
        Function::Sin | Function::Cos | Function::Tan => operands.x.to_f64(),
        Function::ArcSin | Function::ArcCos | Function::ArcTan => {
            let has_angle =
                calculation.function() == Function::ArcTan || operands.x.to_f64().abs() <= 1.0;
            let shown = calculation.steps().last()?.machine?.z?;
            has_angle.then(|| shown.to_f64())?
        }
        _ => return None,
    };
    let degrees = match (operands.radians, operands.grads) {
        (true, _) => angle.to_degrees(),
        (false, true) => angle * 0.9,
        (false, false) => angle,
    };
    Some(degrees % 360.0)
}

fn trials(settings: Settings) -> Result<Vec<Trial>, Error> {
    Method::ALL
        .into_iter()
        .map(|method| method.trial(settings))
        .collect()
}

impl Default for LabPanel {
    fn default() -> Self {
        let settings = Settings {
            degrees: 54.0,
            steps: 14,
            width: 48,
        };
        Self {
            method: Method::Binary,
            page: Page::Error,
            settings,
            trials: trials(settings),
            asked: None,
            hexagon: Hexagon::default(),
            calculation: None,
            calculated_angle: None,
        }
    }
}

impl LabPanel {
    /// Takes up the angle of a calculation that is new to it, and shows the calculator's own method.
    pub fn follow(&mut self, calculation: Option<&Calculation>) {
        let title = calculation.map(Calculation::title);
        if title == self.calculation {
            return;
        }
        (self.calculation, self.calculated_angle) = (title, calculation.and_then(angle_in));
        if let Some(degrees) = self.calculated_angle {
            (self.settings.degrees, self.method) = (degrees, Method::Decimal);
            self.trials = trials(self.settings);
        }
    }

    /// Draws the panel into all the room that `ui` has. A calculator of `setup` answers too.
    pub fn ui(&mut self, ui: &mut Ui, setup: &Setup) {
        let before = self.settings;
        let size = ui.available_size().max(vec2(280.0, 370.0));
        ScrollArea::both().show(ui, |ui| {
            ui.set_max_size(size);
            self.controls(ui);
            self.results(ui, setup);
        });
        if self.settings != before {
            self.trials = trials(self.settings);
            ui.ctx().request_repaint();
        }
    }

    fn controls(&mut self, ui: &mut Ui) {
        let Settings {
            degrees,
            steps,
            width,
        } = &mut self.settings;
        let narrow = ui.available_width() < SIDE_BY_SIDE_WIDTH;
        ui.horizontal_wrapped(|ui| {
            let label = ui.label("Angle");
            ui.add(
                DragValue::new(degrees)
                    .range(-360.0..=360.0)
                    .speed(0.25)
                    .suffix("°"),
            )
            .labelled_by(label.id);
            ui.separator();
            ui.add(Slider::new(steps, Precision::STEPS).text("steps"));
            if narrow {
                ui.end_row();
            } else {
                ui.separator();
            }
            let label = ui.label("Word");
            ui.add(
                DragValue::new(width)
                    .range(Precision::WIDTHS)
                    .suffix(" bits"),
            )
            .labelled_by(label.id);
        });
        match (&self.calculation, self.calculated_angle) {
            (Some(title), Some(angle)) if angle == *degrees => {
                ui.weak(format!("This is the angle of your {title}."));
            }
            (Some(title), None) => {
                ui.weak(format!(
                    "The lab turns a vector through an angle, and {title} has none."
                ));
            }
            _ => {}
        }
        ui.separator();
    }

    fn calculator_answer(&mut self, setup: &Setup) -> SineAndCosine {
        let question = (self.settings.keyed_angle(), setup.image().clone());
        self.asked.take_if(|(asked, _)| *asked != question);
        let answer = || (question.clone(), answers::ask_calculator(setup, question.0));
        self.asked.get_or_insert_with(answer).1
    }

    fn results(&mut self, ui: &mut Ui, setup: &Setup) {
        let calculator = (setup.model().name(), self.calculator_answer(setup));
        let trials = match &self.trials {
            Ok(trials) => trials,
            Err(error) => {
                ui.colored_label(ui.visuals().error_fg_color, error.to_string());
                return;
            }
        };
        let trial = &trials[self.method as usize];
        let height = ui.available_height() - ANSWERS_HEIGHT;
        let width = ui.available_width();
        let (side, layout) = if width < SIDE_BY_SIDE_WIDTH {
            let side = (height / 2.0 - 32.0).clamp(170.0, width.max(170.0));
            (side, Layout::top_down(Align::Min))
        } else {
            let side = (height - 24.0).min(width * 0.44);
            (side, Layout::left_to_right(Align::Min))
        };
        ui.allocate_ui_with_layout(vec2(width, side + 22.0), layout, |ui| {
            ui.vertical(|ui| {
                ui.horizontal(|ui| {
                    for method in Method::ALL {
                        ui.selectable_value(&mut self.method, method, method.name());
                    }
                });
                let plane = Plane::new(ui, side, Sense::drag(), "Vector plot");
                if let Some(radians) = plane.pointed_angle() {
                    self.settings.degrees = (radians.to_degrees() * 10.0).round() / 10.0;
                }
                plane.target(
                    self.settings.degrees.to_radians(),
                    ui.visuals().strong_text_color(),
                );
                plane.trail(&trial.trail, trial.method.ink().on(ui.visuals()));
                plane.response.on_hover_cursor(CursorIcon::Grab);
            });
            ui.vertical(|ui| {
                ui.set_height(side + 22.0);
                ui.horizontal(|ui| {
                    for (page, name) in [
                        (Page::Error, "Error"),
                        (Page::Steps, "Steps"),
                        (Page::Hexagon, "Hexagon"),
                    ] {
                        ui.selectable_value(&mut self.page, page, name);
                    }
                });
                match self.page {
                    Page::Error => {
                        let curves: Vec<_> = trials
                            .iter()
                            .map(|trial| Curve {
                                name: trial.method.name(),
                                colour: trial.method.ink().on(ui.visuals()),
                                errors: &trial.errors,
                            })
                            .collect();
                        convergence::show(ui, &curves, self.settings.steps, 0.0);
                    }
                    Page::Steps => {
                        let fitting =
                            ((ui.available_width() - 120.0) / 20.0 - 3.0).clamp(4.0, 14.0) as usize;
                        table::show(
                            ui,
                            &trial.steps,
                            if trial.method == Method::Int16 {
                                0
                            } else {
                                fitting
                            },
                        );
                    }
                    Page::Hexagon => self.hexagon.ui(ui),
                }
            });
        });
        ui.label(trial.method.explanation());
        answers::show(ui, trials, calculator, self.settings.degrees);
    }
}
