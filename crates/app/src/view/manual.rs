//! The manual, which is built into the program so that it is there wherever that runs.

use egui::{ComboBox, ScrollArea, Ui};

use super::markdown::Document;

/// Each page's file name and text.
const PAGES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/pages.rs"));
const FIRST_PAGE: &str = "calculator.md";

pub(super) struct Manual {
    page: usize,
    /// Parsed when it is first shown.
    document: Option<Document>,
    /// The heading to scroll to; empty for the top.
    heading: Option<String>,
}

impl Default for Manual {
    fn default() -> Self {
        Self {
            page: page_named(FIRST_PAGE).unwrap_or(0),
            document: None,
            heading: None,
        }
    }
}

impl Manual {
    pub(super) fn ui(&mut self, ui: &mut Ui) {
        let mut chosen = self.page;
        let pages = ComboBox::from_label("Page")
            .width(240.0)
            .height(480.0)
            .truncate();
        pages.selected_text(title(chosen)).show_ui(ui, |ui| {
            for page in 0..PAGES.len() {
                ui.selectable_value(&mut chosen, page, title(page));
            }
        });
        if chosen != self.page {
            self.turn_to(chosen, "");
        }
        ui.add_space(4.0);

        let (mut area, heading) = (
            ScrollArea::vertical().auto_shrink(false),
            self.heading.take(),
        );
        if heading.as_deref() == Some("") {
            area = area.vertical_scroll_offset(0.0);
        }
        let document = (self.document).get_or_insert_with(|| {
            Document::parse(PAGES[self.page].1, |link| target(link, 0).is_some())
        });
        let clicked = area
            .show(ui, |ui| document.ui(ui, heading.as_deref()))
            .inner;
        if let Some(link) = clicked
            && let Some((page, heading)) = target(&link, self.page)
        {
            self.turn_to(page, heading);
        }
    }

    fn turn_to(&mut self, page: usize, heading: &str) {
        (self.page, self.document, self.heading) = (page, None, Some(heading.to_owned()));
    }
}

/// The page and the heading that a link on page `from` leads to, if they are in the manual.
fn target(link: &str, from: usize) -> Option<(usize, &str)> {
    let (path, heading) = link.split_once('#').unwrap_or((link, ""));
    let name = path.trim_start_matches("../").trim_start_matches("docs/");
    let page = if path.is_empty() {
        from
    } else {
        page_named(name)?
    };
    Some((page, heading))
}

fn page_named(name: &str) -> Option<usize> {
    PAGES.iter().position(|(page, _)| *page == name)
}

fn title(page: usize) -> &'static str {
    let (name, text) = PAGES[page];
    text.lines()
        .find_map(|line| line.strip_prefix("# "))
        .unwrap_or(name)
}
