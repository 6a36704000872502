//! The page, used as a reader would.

use cordic35_calculator::{Model, Script, Setup};
use cordic35_debugger::{Debugger, Direction, Motion};
use cordic35_explain::{ExplainView, Request};
use cordic35_story::Story;
use egui::{Key, Rect, Shape, UiBuilder, Vec2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

const PHONE: Vec2 = vec2(390.0, 844.0);
/// What is left beside the calculator in a window of 1366 × 768.
const LAPTOP: Vec2 = vec2(1045.0, 744.0);

struct Reader {
    view: ExplainView,
    reduced_motion: bool,
    requests: Vec<Request>,
}

fn story(model: &str, keys: &str) -> Story {
    let model = Model::named_or_loaded(model.as_ref()).unwrap();
    let mut debugger = Debugger::new(Setup::new(None, Some(model)).unwrap());
    let script = Script::parse(debugger.setup().model(), keys).unwrap();
    debugger.type_script(&script).unwrap();
    debugger.go(Motion::Continue, Direction::Forward);
    Story::of(debugger.calculation().unwrap(), 200_000).unwrap()
}

/// Each of its frames is half a second after the last.
fn open(story: Story, size: Vec2, reduced_motion: bool) -> Harness<'static, Reader> {
    let draw = |ui: &mut egui::Ui, reader: &mut Reader| {
        let mut page = ui.new_child(UiBuilder::new().max_rect(ui.ctx().content_rect()));
        let request = reader.view.ui(&mut page, reader.reduced_motion);
        reader.requests.extend(request);
    };
    let reader = Reader {
        view: ExplainView::new(story),
        reduced_motion,
        requests: Vec::new(),
    };
    let builder = Harness::builder().with_size(size).with_step_dt(0.5);
    let mut page = builder.build_ui_state(draw, reader);
    page.run_steps(2);
    page
}

fn click(page: &mut Harness<'_, Reader>, label: &str) {
    page.get_by_label(label).click();
    page.run_steps(2);
}

fn press(page: &mut Harness<'_, Reader>, key: Key) {
    page.key_press(key);
    page.run_steps(2);
}

#[test]
fn buttons_and_arrow_keys_turn_the_pages() {
    let mut page = open(story("hp35", "30 tan"), PHONE, true);
    page.get_by_label_contains("Step 1 of 17: What is tan 30°?");
    press(&mut page, Key::ArrowLeft);
    click(&mut page, "Next");
    press(&mut page, Key::ArrowRight);
    page.get_by_label_contains("Step 3 of 17");
    click(&mut page, "Back");
    press(&mut page, Key::ArrowLeft);
    assert_eq!(page.state().view.step(), 0);
    page.state_mut().view.go_to(99);
    press(&mut page, Key::ArrowRight);
    page.get_by_label_contains("0.5773502691896 true value");
    click(&mut page, "Close");
    assert_eq!(page.state().requests, [Request::Close]);
}

#[test]
fn play_goes_to_the_end_and_stops() {
    let mut page = open(story("hp35", "1 enter 8 -"), PHONE, false);
    click(&mut page, "Play");
    assert_eq!(page.state().view.step(), 0);
    page.get_by_label("Pause");
    page.run_steps(70);
    assert_eq!(
        page.state().view.step() + 1,
        page.state().view.story().steps.len()
    );
    page.get_by_label("Play");
    assert_eq!(page.run(), 1, "a page at rest asks for no frames");
}

#[test]
fn the_microcode_is_shown_at_the_beat_that_is_picked() {
    let story = story("hp35", "30 tan");
    let index = story
        .steps
        .iter()
        .position(|step| step.title == "Turn by 5.71°, 5 times")
        .unwrap();
    let words = Vec::from_iter(story.steps[index].beats.iter().map(|beat| beat.word));
    let mut page = open(story, PHONE, true);
    page.state_mut().view.go_to(index);
    assert!(page.run() <= 2, "with reduced motion nothing moves");
    click(&mut page, "Show the microcode");
    press(&mut page, Key::ArrowDown);
    press(&mut page, Key::ArrowDown);
    click(&mut page, "Show the microcode");
    assert_eq!(
        page.state().requests,
        [words[4], words[1]].map(Request::Microcode)
    );
}

/// Whether every shape has a place, and every character a glyph of the page's own fonts.
fn check_frame(page: &Harness<'_, Reader>, case: &str) {
    for clipped in &page.output().shapes {
        let bounds = clipped.shape.visual_bounding_rect();
        assert!(
            bounds == Rect::NOTHING || bounds.is_finite(),
            "{case}: {:?}",
            clipped.shape
        );
        if let Shape::Text(text) = &clipped.shape {
            let (font, words) = (
                &text.galley.job.sections[0].format.font_id,
                text.galley.text(),
            );
            let is_missing = |it: &char| {
                page.ctx
                    .fonts_mut(|fonts| fonts.glyph_width(font, *it) == 0.0)
            };
            assert_eq!(words.chars().find(is_missing), None, "{case}: {words}");
        }
    }
}

#[test]
fn every_kind_of_figure_is_drawn_while_it_moves() {
    let cases = [
        ("hp35", "330 cos"),
        ("hp35", "0 sin"),
        ("hp35", "eex 99 arc tan"),
        ("hp35", "0 arc cos"),
        ("hp35", "0 exp"),
        ("hp35", "eex 99 exp"),
        ("hp35", "eex chs 99 ln"),
        ("hp35", "1 chs sqrt"),
        ("hp35", "eex 51 sqrt"),
        ("hp35", "pi enter *"),
        ("hp35", "0 inv"),
        ("plus", "eex chs 9 sinh"),
        ("plus", "3 chs enter 4 polar"),
    ];
    let mut page = open(story("hp35", "1 inv"), vec2(844.0, 390.0), false);
    for (model, keys) in cases {
        page.state_mut().view = ExplainView::new(story(model, keys));
        for step in 0..page.state().view.story().steps.len() {
            page.state_mut().view.go_to(step);
            for reduced_motion in [false, false, true] {
                page.state_mut().reduced_motion = reduced_motion;
                page.step();
                check_frame(&page, &format!("{keys}, step {}", step + 1));
            }
        }
    }
}

#[test]
fn the_central_pages_look_as_they_should() {
    let mut page = open(story("hp35", "30 tan"), PHONE, true);
    page.state_mut().view.go_to(7);
    page.run_steps(2);
    page.snapshot("filling_on_a_phone");
    page.set_size(LAPTOP);
    page.state_mut().view.go_to(14);
    page.run_steps(2);
    page.snapshot("turning_on_a_laptop");
}
