//! As much of Markdown as the manual uses, drawn with egui. Pictures are left out.

use egui::text::{CCursor, LayoutJob};
use egui::{
    Align, CursorIcon, FontId, Frame, Label, Layout, RichText, ScrollArea, Sense, TextFormat, Ui,
    vec2,
};
use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

const TEXT_SIZE: f32 = 14.0;
/// Longer lines are hard to read. In points.
const WIDEST: f32 = 820.0;
const COLUMN_GAP: f32 = 10.0;

#[derive(Clone, Default)]
struct Span {
    text: String,
    code: bool,
    strong: bool,
    italic: bool,
    link: Option<String>,
}

type Text = Vec<Span>;

enum Block {
    Heading(f32, Text),
    /// With the mark and the depth of a list's item.
    Paragraph(Option<(String, usize)>, Text),
    Code(String),
    Table(Vec<Vec<Text>>),
}

#[derive(Default)]
pub(super) struct Document {
    blocks: Vec<Block>,
}

#[derive(Default)]
struct Reader {
    blocks: Vec<Block>,
    text: Text,
    /// The style of the next span.
    style: Span,
    /// For each open list, its next number if it has numbers.
    lists: Vec<Option<u64>>,
    mark: Option<String>,
    rows: Vec<Vec<Text>>,
    in_picture: bool,
}

impl Document {
    /// A link that does not lead anywhere is shown as plain text.
    pub(super) fn parse(markdown: &str, leads_somewhere: impl Fn(&str) -> bool) -> Self {
        let mut reader = Reader::default();
        for event in Parser::new_ext(markdown, Options::ENABLE_TABLES) {
            match event {
                Event::Start(Tag::Link { dest_url, .. }) => {
                    reader.style.link = leads_somewhere(&dest_url).then(|| dest_url.to_string());
                }
                Event::Start(tag) => reader.start(&tag),
                Event::End(tag) => reader.end(tag),
                Event::Text(text) => reader.push(&text, false),
                Event::Code(text) => reader.push(&text, true),
                Event::SoftBreak | Event::HardBreak => reader.push(" ", false),
                _ => {}
            }
        }
        Self {
            blocks: reader.blocks,
        }
    }

    /// Scrolls to the heading with this anchor, and returns a link that is clicked.
    pub(super) fn ui(&self, ui: &mut Ui, anchor: Option<&str>) -> Option<String> {
        let mut clicked = None;
        ui.set_max_width(ui.available_width().min(WIDEST));
        ui.spacing_mut().item_spacing.y = 7.0;
        for (index, block) in self.blocks.iter().enumerate() {
            match block {
                Block::Heading(size, text) => {
                    ui.add_space(4.0);
                    let heading = ui.label(RichText::new(plain(text)).size(*size).strong());
                    if anchor == Some(&anchor_of(&plain(text))) {
                        heading.scroll_to_me(Some(Align::TOP));
                    }
                }
                Block::Paragraph(None, text) => show(ui, text, false, &mut clicked),
                Block::Paragraph(Some((mark, depth)), text) => {
                    ui.horizontal_top(|ui| {
                        ui.add_space(14.0 * *depth as f32 - 10.0);
                        ui.label(RichText::new(mark).size(TEXT_SIZE));
                        ui.vertical(|ui| show(ui, text, false, &mut clicked));
                    });
                }
                Block::Code(code) => {
                    let frame = Frame::new()
                        .fill(ui.visuals().extreme_bg_color)
                        .inner_margin(8.0)
                        .corner_radius(4.0);
                    frame.show(ui, |ui| {
                        let area = ScrollArea::horizontal()
                            .id_salt(index)
                            .auto_shrink([false, true]);
                        area.show(ui, |ui| {
                            ui.add(Label::new(RichText::new(code).monospace()).extend())
                        });
                    });
                }
                Block::Table(rows) => table(ui, rows, &mut clicked),
            }
        }
        clicked
    }
}

impl Reader {
    fn push(&mut self, text: &str, code: bool) {
        if !self.in_picture {
            self.text.push(Span {
                text: text.to_owned(),
                code,
                ..self.style.clone()
            });
        }
    }

    fn start(&mut self, tag: &Tag<'_>) {
        match tag {
            Tag::Strong => self.style.strong = true,
            Tag::Emphasis => self.style.italic = true,
            Tag::Image { .. } => self.in_picture = true,
            Tag::CodeBlock(_) => self.end_paragraph(),
            Tag::List(first) => {
                self.end_paragraph();
                self.lists.push(*first);
            }
            Tag::Item => {
                let number = self.lists.last_mut().and_then(Option::as_mut);
                let number = number.map(|next| std::mem::replace(next, *next + 1));
                self.mark = Some(number.map_or("•".into(), |number| format!("{number}.")));
            }
            Tag::TableHead | Tag::TableRow => self.rows.push(Vec::new()),
            _ => {}
        }
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Strong => self.style.strong = false,
            TagEnd::Emphasis => self.style.italic = false,
            TagEnd::Link => self.style.link = None,
            TagEnd::Image => self.in_picture = false,
            TagEnd::Paragraph | TagEnd::Item => self.end_paragraph(),
            TagEnd::List(_) => _ = self.lists.pop(),
            TagEnd::Heading(level) => {
                let size = if level == HeadingLevel::H1 {
                    22.0
                } else {
                    17.0
                };
                self.blocks
                    .push(Block::Heading(size, std::mem::take(&mut self.text)));
            }
            TagEnd::CodeBlock => {
                let code = plain(&std::mem::take(&mut self.text));
                self.blocks.push(Block::Code(code.trim_end().to_owned()));
            }
            TagEnd::TableCell => {
                if let Some(row) = self.rows.last_mut() {
                    row.push(std::mem::take(&mut self.text));
                }
            }
            TagEnd::Table => self
                .blocks
                .push(Block::Table(std::mem::take(&mut self.rows))),
            _ => {}
        }
    }

    fn end_paragraph(&mut self) {
        if !self.text.is_empty() {
            let item = self.mark.take().map(|mark| (mark, self.lists.len()));
            self.blocks
                .push(Block::Paragraph(item, std::mem::take(&mut self.text)));
        }
    }
}

/// One wrapped label. A click is traced back to its span through the character under it.
fn show(ui: &mut Ui, text: &Text, strong: bool, clicked: &mut Option<String>) {
    let (visuals, mut job) = (ui.visuals(), LayoutJob::default());
    for span in text {
        let format = TextFormat {
            font_id: if span.code {
                FontId::monospace(TEXT_SIZE - 1.5)
            } else {
                FontId::proportional(TEXT_SIZE)
            },
            color: match span.link {
                Some(_) => visuals.hyperlink_color,
                None if strong || span.strong || span.code => visuals.strong_text_color(),
                None => visuals.text_color(),
            },
            italics: span.italic,
            valign: Align::Center,
            ..TextFormat::default()
        };
        job.append(&span.text, 0.0, format);
    }
    job.wrap.max_width = ui.available_width();
    let galley = ui.painter().layout_job(job);
    let response = ui.add(Label::new(galley.clone()).sense(Sense::CLICK));
    let Some(pointer) = response.hover_pos().or(response.interact_pointer_pos()) else {
        return;
    };
    let under = galley.cursor_from_pos(pointer - response.rect.min);
    let mut end = 0;
    let span = text.iter().find(|span| {
        end += span.text.chars().count();
        under.index < CCursor::new(end).index
    });
    if let Some(link) = span.and_then(|span| span.link.as_ref()) {
        ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
        if response.clicked() {
            *clicked = Some(link.clone());
        }
    }
}

/// Each column gets a share of the width that grows with its longest cell.
fn table(ui: &mut Ui, rows: &[Vec<Text>], clicked: &mut Option<String>) {
    let weight = |column: usize| {
        let lengths = rows
            .iter()
            .filter_map(|row| Some(plain(row.get(column)?).chars().count()));
        (lengths.max().unwrap_or(0) as f32 + 2.0).powf(0.7)
    };
    let weights: Vec<_> = (0..rows.first().map_or(0, Vec::len)).map(weight).collect();
    let room = (ui.available_width() - COLUMN_GAP * weights.len() as f32).max(0.0)
        / weights.iter().sum::<f32>();
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = vec2(COLUMN_GAP, 0.0);
        for (index, row) in rows.iter().enumerate() {
            let fill = if index % 2 == 0 {
                ui.visuals().window_fill
            } else {
                ui.visuals().panel_fill
            };
            Frame::new().fill(fill).inner_margin(3.0).show(ui, |ui| {
                ui.horizontal_top(|ui| {
                    for (cell, weight) in row.iter().zip(&weights) {
                        ui.allocate_ui_with_layout(
                            vec2(room * weight, 0.0),
                            Layout::top_down(Align::Min),
                            |ui| {
                                ui.set_width(room * weight);
                                show(ui, cell, index == 0, clicked);
                            },
                        );
                    }
                });
            });
        }
    });
}

fn plain(text: &Text) -> String {
    text.iter().map(|span| span.text.as_str()).collect()
}

/// `Copy and paste` is linked to as `#copy-and-paste`.
fn anchor_of(heading: &str) -> String {
    let kept = heading
        .chars()
        .filter(|character| character.is_alphanumeric() || " -_".contains(*character));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}
