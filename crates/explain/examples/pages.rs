//! Draws every step of some calculations as PNG files, for looking over the figures.
//!
//! `cargo run -p cordic35-explain --example pages FOLDER 390x844 "30 tan" "plus: 1 sinh"`
//!
//! A model's name, or a ROM's file, may stand before a colon.

use std::error::Error;
use std::path::Path;

use cordic35_calculator::{MachineFiles, Script};
use cordic35_debugger::{Debugger, Direction, Motion};
use cordic35_explain::ExplainView;
use cordic35_story::Story;
use egui_kittest::Harness;

fn story(calculation: &str) -> Result<Story, Box<dyn Error>> {
    let (machine, keys) = calculation.split_once(':').unwrap_or(("hp35", calculation));
    let mut files = MachineFiles::default();
    match Path::new(machine).is_file() {
        true => files.rom = Some(machine.into()),
        false => files.model = Some(machine.into()),
    }
    let mut debugger = Debugger::new(files.load()?);
    debugger.type_script(&Script::parse(debugger.setup().model(), keys)?)?;
    debugger.go(Motion::Continue, Direction::Forward);
    let clock_hz = debugger.setup().model().clock_hz();
    let story = debugger
        .calculation()
        .and_then(|it| Story::of(it, clock_hz));
    Ok(story.ok_or("these keys have no story")?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let [folder, size, calculations @ ..] = &arguments[..] else {
        return Err("give a folder, a size such as 390x844, and some calculations".into());
    };
    let (width, height) = size.split_once('x').ok_or("a size is WIDTHxHEIGHT")?;
    let draw = |ui: &mut egui::Ui, view: &mut Option<ExplainView>| {
        let mut page = ui.new_child(egui::UiBuilder::new().max_rect(ui.ctx().content_rect()));
        view.as_mut().map(|view| view.ui(&mut page, true));
    };
    let builder = Harness::builder().with_size([width.parse::<f32>()?, height.parse()?]);
    let mut harness = builder.build_ui_state(draw, None);
    std::fs::create_dir_all(folder)?;
    for (number, calculation) in (1..).zip(calculations) {
        let story = story(calculation)?;
        let steps = story.steps.len();
        *harness.state_mut() = Some(ExplainView::new(story));
        for step in 1..=steps {
            harness.run_steps(2);
            harness
                .render()?
                .save(Path::new(folder).join(format!("{number}-{step:02}.png")))?;
            harness
                .state_mut()
                .iter_mut()
                .for_each(|view| view.turn_page(1));
        }
    }
    Ok(())
}
