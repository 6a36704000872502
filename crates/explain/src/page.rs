//! The page: its heading, figure, text and controls, upright or side by side.

use cordic35_story::{Step, Story};
use egui::accesskit::Live;
use egui::{
    Align, Button, Color32, CursorIcon, Frame, Label, Layout, Margin, Rect, Response, ScrollArea,
    Sense, Stroke, Ui, UiBuilder, UiStackInfo, Vec2, WidgetInfo, WidgetType, pos2, vec2,
};

use crate::canvas::{Canvas, FIGURE};
use crate::figures;
use crate::ink::{ACCENT, CARD, FAINT, GREY, INK, PAPER, Pen, pen, tint};
use crate::player::{Player, Progress};

/// A larger page would only have longer lines.
const LARGEST_PAGE: Vec2 = vec2(1240.0, 860.0);
const HEADER_HEIGHT: f32 = 46.0;
const LINKS_HEIGHT: f32 = 32.0;
/// The width that the three links need, in units of their type's size.
const LINKS_WIDTH: f32 = 24.0;
/// Tall enough for a thumb.
const BUTTON_HEIGHT: f32 = 42.0;
/// On an upright page, the text keeps this much height if the figure can spare it.
const TEXT_HEIGHT: f32 = 226.0;
/// The figure is not made smaller than this for the sake of the text, which can scroll.
const SMALLEST_SCALE: f32 = 0.8;

/// What the reader asks of the program around the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// To put the page away.
    Close,
    /// To open the debugger at the start of this word time.
    Microcode(u64),
    /// To open the Chips view at the start of this word time.
    Chips(u64),
    /// To copy a link to the step that shows.
    CopyLink,
}

/// Where each part of the page goes.
struct Places {
    header: Rect,
    title: Rect,
    figure: Rect,
    text: Rect,
    controls: Rect,
    /// The size of the text's type.
    type_size: f32,
}

impl Places {
    fn within(whole: Rect) -> Self {
        let is_roomy = whole.width() >= 760.0 && whole.height() >= 560.0;
        let page = Rect::from_center_size(whole.center(), whole.size().min(LARGEST_PAGE));
        let page = page.shrink2(if is_roomy {
            vec2(28.0, 20.0)
        } else {
            vec2(14.0, 6.0)
        });
        let (type_size, space) = match whole.height() {
            _ if is_roomy => ((page.width() / 50.0).clamp(16.0, 19.0), 10.0),
            820.0.. => (16.5, 10.0),
            _ => (15.5, 2.0),
        };
        let is_wide = page.width() > 1.1 * page.height();
        let beside = (0.56 * page.width() / FIGURE.x).min(page.height() / FIGURE.y);
        let mut column = page;
        if is_wide {
            column.min.x += beside * FIGURE.x + 2.2 * type_size;
        }
        let take = |column: &mut Rect, height: f32| {
            let taken;
            (taken, *column) = column.split_top_bottom_at_y(column.top() + height);
            taken
        };
        let header = take(&mut column, HEADER_HEIGHT);
        if is_roomy && is_wide {
            take(&mut column, 0.4 * (page.height() - 520.0).max(0.0));
        }
        let title = take(&mut column, 2.1 * type_size + space);
        let controls_top = column.bottom() - LINKS_HEIGHT - BUTTON_HEIGHT - 4.0;
        let (mut text, controls) = column.split_top_bottom_at_y(controls_top);
        let figure = if is_wide {
            let size = FIGURE * beside;
            Rect::from_min_size(pos2(page.left(), page.center().y - size.y / 2.0), size)
        } else {
            let spare = ((text.height() - TEXT_HEIGHT) / FIGURE.y).max(SMALLEST_SCALE);
            let scale = spare
                .min(text.width() / FIGURE.x)
                .min(0.72 * text.height() / FIGURE.y);
            let size = FIGURE * scale.max(0.1);
            let figure = Rect::from_center_size(take(&mut text, size.y).center(), size);
            take(&mut text, space);
            figure
        };
        Self {
            header,
            title,
            figure,
            text,
            controls,
            type_size,
        }
    }
}

pub(crate) fn show(
    ui: &mut Ui,
    story: &Story,
    player: &mut Player,
    progress: Progress,
) -> Option<Request> {
    let (places, index) = (Places::within(ui.max_rect()), player.step());
    let step = &story.steps[index];
    ui.take_available_space();
    let mut part = |name: &str, rect: Rect| {
        let layout = Layout::top_down(Align::Min);
        let builder = UiBuilder::new().id_salt(name).max_rect(rect).layout(layout);
        // Text that scrolls fades into this colour.
        let paper = UiStackInfo::default().with_frame(Frame::new().fill(PAPER));
        let mut part = ui.new_child(builder.ui_stack_info(paper));
        *part.visuals_mut() = egui::Visuals::light();
        part.spacing_mut().item_spacing = vec2(8.0, 0.0);
        part.spacing_mut().button_padding = vec2(2.0, 2.0);
        part
    };
    // The order here is the order in which a screen reader meets them.
    let closed = header(&mut part("header", places.header), story, player, progress);
    title(
        &mut part("title", places.title),
        story,
        index,
        places.type_size,
    );
    text(
        &mut part("text", places.text),
        step,
        index,
        places.type_size,
    );
    figure(&mut part("figure", places.figure), step, player, progress);
    let asked = controls(
        &mut part("controls", places.controls),
        step,
        player,
        progress,
    );
    asked.or(closed.then_some(Request::Close))
}

/// A label whose exponents are raised on the page, but keep their `^` for a screen reader.
fn prose(ui: &mut Ui, text: &str, pen: Pen) -> Response {
    let response = ui.add(
        Label::new(pen.set(&unbroken(text)))
            .selectable(false)
            .wrap(),
    );
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, text));
    response
}

/// Keeps a line from ending in the middle of a formula.
fn unbroken(text: &str) -> String {
    let joints = [" ÷ ", " × ", " − ", " + ", "ln ", " kHz"];
    joints.into_iter().fold(text.to_owned(), |text, joint| {
        text.replace(joint, &joint.replace(' ', "\u{a0}"))
    })
}

/// A pen that is made smaller, if need be, for the text to fit on one line.
fn fitted(ui: &Ui, text: &str, pen: Pen, width: f32) -> Pen {
    let natural = ui.painter().layout_job(pen.set(text)).size().x;
    pen.sized(pen.size * (0.97 * width / natural).clamp(0.5, 1.0))
}

fn link(ui: &mut Ui, text: &str, size: f32) -> bool {
    let button = Button::new(pen(size, ACCENT).set(text)).frame_when_inactive(false);
    let button = ui.add(button.min_size(vec2(44.0, LINKS_HEIGHT - 2.0)));
    button.on_hover_cursor(CursorIcon::PointingHand).clicked()
}

/// Returns whether Close was clicked.
fn header(ui: &mut Ui, story: &Story, player: &mut Player, progress: Progress) -> bool {
    let row = vec2(ui.available_width(), LINKS_HEIGHT);
    let closed = ui.allocate_ui_with_layout(row, Layout::left_to_right(Align::Center), |ui| {
        let place = format!("{} of {}", player.step() + 1, story.steps.len());
        let text = format!(
            "{}  ·  {}  ·  {place}",
            story.title,
            story.steps[player.step()].part.name()
        );
        prose(ui, &text, fitted(ui, &text, pen(14.0, GREY), row.x - 56.0));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            link(ui, "Close", 14.0)
        })
        .inner
    });
    let (strip, response) = ui.allocate_exact_size(vec2(row.x, 12.0), Sense::CLICK);
    let width = strip.width() / story.steps.len() as f32;
    for index in 0..story.steps.len() {
        let corner = strip.min + vec2(index as f32 * width, 2.0);
        let mut mark = Rect::from_min_size(corner, vec2(width - 2.0, 4.0));
        ui.painter().rect_filled(mark, 2.0, tint(FAINT, 0.5));
        if index == player.step() {
            mark.set_width(mark.width() * progress.waited);
        }
        if index <= player.step() {
            ui.painter().rect_filled(mark, 2.0, ACCENT);
        }
    }
    if let Some(pointer) = response
        .interact_pointer_pos()
        .filter(|_| response.clicked())
    {
        player.go_to(((pointer.x - strip.left()) / width) as usize);
    }
    closed.inner
}

fn title(ui: &mut Ui, story: &Story, index: usize, type_size: f32) {
    let step = &story.steps[index];
    let heading = pen(1.36 * type_size, INK).bold();
    let response = prose(
        ui,
        &step.title,
        fitted(ui, &step.title, heading, ui.available_width()),
    );
    // A screen reader says this by itself when the page is turned.
    let stop = if step.title.ends_with('?') { "" } else { "." };
    let spoken = format!(
        "Step {} of {}: {}{stop} {}",
        index + 1,
        story.steps.len(),
        step.title,
        step.text
    );
    ui.ctx().accesskit_node_builder(response.id, |node| {
        node.set_value(spoken);
        node.set_live(Live::Polite);
    });
}

fn text(ui: &mut Ui, step: &Step, index: usize, type_size: f32) {
    let area = ScrollArea::vertical()
        .id_salt(index)
        .auto_shrink(false)
        .min_scrolled_height(0.0);
    area.show(ui, |ui| {
        ui.add_space(4.0);
        prose(ui, &step.text, pen(type_size, INK));
        ui.add_space(0.55 * type_size);
        let margin = Margin::symmetric(10, (0.4 * type_size) as i8);
        let card = Frame::new().fill(CARD).inner_margin(margin).show(ui, |ui| {
            ui.take_available_width();
            let (aside, small) = (&step.aside, pen(type_size - 1.5, INK));
            let mut job = pen(small.size, ACCENT)
                .bold()
                .set(&format!("{}. ", aside.heading));
            small.append(&mut job, &unbroken(&aside.text));
            let response = ui.add(Label::new(job).selectable(false).wrap());
            let spoken = format!("{}: {}", aside.heading, aside.text);
            response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, &spoken));
        });
        let card = card.response.rect;
        ui.painter()
            .vline(card.left(), card.y_range(), Stroke::new(2.5, ACCENT));
    });
}

fn figure(ui: &mut Ui, step: &Step, player: &mut Player, progress: Progress) {
    let (rect, response) = ui.allocate_exact_size(ui.max_rect().size(), Sense::CLICK);
    figures::draw(&Canvas::new(ui.painter(), rect), step, progress);
    response.widget_info(|| {
        let lines = step.working_lines();
        let words = lines
            .iter()
            .filter(|line| !line.trim_start().starts_with("--"));
        let words = words.map(|line| Vec::from_iter(line.split_whitespace()).join(" "));
        let spoken = format!("Figure. {}", Vec::from_iter(words).join("; "));
        WidgetInfo::labeled(WidgetType::Label, true, spoken)
    });
    // A tap shows the motion again, and where there are several beats, the next one by itself.
    if response.clicked() {
        player.step_beat(1, step.beats.len());
    }
}

fn controls(ui: &mut Ui, step: &Step, player: &mut Player, progress: Progress) -> Option<Request> {
    let (width, mut request) = (ui.available_width(), None);
    let (links, buttons) = ui
        .max_rect()
        .split_top_bottom_at_y(ui.max_rect().top() + LINKS_HEIGHT);
    let row = |rect| {
        UiBuilder::new()
            .max_rect(rect)
            .layout(Layout::left_to_right(Align::Center))
    };
    ui.scope_builder(row(buttons), |ui| {
        let mut button = |text, share: f32, is_enabled, [ink, fill]: [Color32; 2]| {
            let size = vec2(share * (width - 16.0), BUTTON_HEIGHT);
            let button = Button::new(pen(16.0, ink).bold().set(text))
                .fill(fill)
                .corner_radius(8.0);
            let button = button.stroke(Stroke::new(1.0, ACCENT));
            ui.add_enabled_ui(is_enabled, |ui| ui.add_sized(size, button))
                .inner
                .clicked()
        };
        if button("Back", 0.28, player.step() > 0, [ACCENT, PAPER]) {
            player.go_to(player.step() - 1);
        }
        if button(
            if player.is_playing() { "Pause" } else { "Play" },
            0.28,
            true,
            [ACCENT, PAPER],
        ) {
            player.toggle_play();
        }
        if button("Next", 0.44, !player.is_at_end(), [PAPER, ACCENT]) {
            player.go_to(player.step() + 1);
        }
    });
    let size = (width / LINKS_WIDTH).min(14.0);
    ui.scope_builder(row(links), |ui| {
        let word = step.beats[progress.beat].word;
        if link(ui, "Show the microcode", size) {
            request = Some(Request::Microcode(word));
        }
        ui.add_space(((width - LINKS_WIDTH * size) / 2.0).max(0.0));
        if link(ui, "Watch the chips", size) {
            request = Some(Request::Chips(word));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if link(ui, "Copy link", size) {
                request = Some(Request::CopyLink);
            }
        });
    });
    request
}
