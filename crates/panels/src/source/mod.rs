//! The source panel: the listing, its search, and the present instruction in plain words.

mod layout;
mod note;
mod row;

use cordic35_chipset::Address;
use cordic35_debugger::{Debugger, Direction, Listing, Motion, Row, Time, explain, purpose};
use egui::{
    Button, ComboBox, Key, Panel, Rect, RichText, ScrollArea, TextEdit, Ui, UiBuilder, Vec2,
    WidgetInfo, vec2,
};

use self::layout::Layout;
use self::note::NoteEditor;
use self::row::{Action, RowStyle};
use crate::controls::pressed_keys;
use crate::drawing::Ink;

/// The listing does not scroll after a running machine that does more words than this in a frame.
const FOLLOWED_WORDS: u64 = 8;
/// The least height of the explanation under the listing.
const EXPLANATION_HEIGHT: f32 = 74.0;

/// The source panel.
#[derive(Default)]
pub struct SourcePanel {
    search: String,
    selected: Option<usize>,
    /// The rows from which branches were followed, for the Back button.
    trail: Vec<usize>,
    /// A row to bring into view.
    wanted: Option<usize>,
    visible: std::ops::Range<usize>,
    /// The moment and revision that were last shown, and whether the machine was running then.
    shown: Option<(Time, u64, bool)>,
    /// Whether the machine has paused or waited yet. Until then the listing follows it at any
    /// speed, so that the panel opens on the line where it comes to rest.
    has_rested: bool,
    first_fault: Option<(usize, Row)>,
    layout: Layout,
    note: Option<NoteEditor>,
    /// The panel's width, and the greatest height that the explanation has needed at that width.
    /// It keeps that height, or the listing would jump at each step.
    explanation_size: Vec2,
}

impl SourcePanel {
    /// Draws the running microcode, or instead the `faults` that kept a newer one from loading.
    pub fn ui(&mut self, ui: &mut Ui, debugger: &mut Debugger, faults: Option<&Listing>) {
        self.follow(debugger, faults);
        self.toolbar(ui, debugger, faults);
        self.foot(ui, debugger, faults.is_some());
        let mut action = self.rows(ui, debugger, faults);
        if let Some(address) = self.selected_address(debugger).filter(|_| faults.is_none()) {
            for (key, direction) in pressed_keys(ui) {
                match key {
                    Key::F4 => action = Some(Action::RunTo(address, direction)),
                    Key::F9 => action = Some(Action::ToggleBreakpoint(address)),
                    _ => {}
                }
            }
        }
        match action {
            Some(Action::Select(row)) => self.selected = Some(row),
            Some(Action::Follow { from, to }) => {
                self.trail.push(from);
                self.go_to(to);
            }
            Some(Action::ToggleBreakpoint(address)) => debugger.toggle_breakpoint(address),
            Some(Action::RunTo(address, direction)) => {
                debugger.start(Motion::To(address), direction);
            }
            Some(Action::Annotate(address)) => self.note = Some(NoteEditor::new(debugger, address)),
            None => return,
        }
        ui.request_repaint();
    }

    /// The strip under the listing: the instruction in plain words, or the boxes that name it.
    fn foot(&mut self, ui: &mut Ui, debugger: &mut Debugger, has_faults: bool) {
        let room = ui.available_size();
        if self.explanation_size.x != room.x {
            self.explanation_size = vec2(room.x, EXPLANATION_HEIGHT);
        }
        let height = (self.explanation_size.y).min((room.y / 2.0).max(EXPLANATION_HEIGHT));
        let panel = Panel::bottom("explanation").exact_size(height);
        panel.resizable(false).show(ui, |ui| {
            if has_faults {
                let advice =
                    "This does not assemble. The last good microcode runs until it is saved again.";
                ui.colored_label(ui.visuals().error_fg_color, advice);
            } else if let Some(note) = &mut self.note {
                if !note.show(ui, debugger) {
                    self.note = None;
                }
            } else {
                let margins = height - ui.available_height();
                let scrolled = ScrollArea::vertical().auto_shrink(false);
                let text = scrolled.show(ui, |ui| explanation(ui, debugger));
                let needed = (text.content_size.y + margins).ceil() + 2.0;
                if needed > self.explanation_size.y + 1.0 {
                    self.explanation_size.y = needed;
                    ui.request_repaint();
                }
            }
        });
    }

    fn go_to(&mut self, row: usize) {
        (self.selected, self.wanted) = (Some(row), Some(row));
    }

    fn selected_address(&self, debugger: &Debugger) -> Option<Address> {
        debugger
            .listing()
            .rows()
            .get(self.selected?..)?
            .iter()
            .find_map(|row| match row {
                Row::Line(_, address) => *address,
                _ => None,
            })
    }

    /// Scrolls to a new fault, or to the present line when the machine has moved.
    fn follow(&mut self, debugger: &Debugger, faults: Option<&Listing>) {
        let rows = faults.map_or(&[][..], Listing::rows).iter().enumerate();
        let fault = rows
            .filter(|(_, row)| matches!(row, Row::Fault(..)))
            .map(|(index, row)| (index, row.clone()))
            .next();
        if fault != self.first_fault {
            self.wanted = fault.as_ref().map(|(index, _)| *index);
            (self.first_fault, self.shown) = (fault, None);
        }
        let (now, running) = (debugger.now().time(), debugger.running().is_some());
        let shown = self.shown.replace((now, debugger.revision(), running));
        let too_quick = running
            && self.has_rested
            && shown.is_some_and(|(then, ..)| now.word().abs_diff(then.word()) > FOLLOWED_WORDS);
        self.has_rested |= !running || debugger.now().calculator().is_waiting();
        if shown != self.shown && !too_quick && faults.is_none() {
            self.wanted = debugger.listing().row_of(debugger.now().address());
        }
    }

    fn toolbar(&mut self, ui: &mut Ui, debugger: &mut Debugger, faults: Option<&Listing>) {
        ui.horizontal_wrapped(|ui| {
            let listing = faults.unwrap_or(debugger.listing());
            if ui
                .add_enabled(!self.trail.is_empty(), Button::new("Back"))
                .on_hover_text("Back to the branch")
                .clicked()
            {
                self.trail.pop().into_iter().for_each(|row| self.go_to(row));
            }
            self.file_chooser(ui, listing);
            // The search box leaves room on its line for the buttons, unless it would be too narrow.
            let room = ui.available_size_before_wrap().x;
            let width = if room > 275.0 {
                room - 220.0
            } else {
                room - 10.0
            };
            let search = ui.add(
                TextEdit::singleline(&mut self.search)
                    .hint_text("Search")
                    .desired_width(width),
            );
            search.widget_info(|| WidgetInfo {
                label: Some("Search".into()),
                ..WidgetInfo::text_edit(true, "", &self.search, "")
            });
            let again = search.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            if (search.changed() || again) && !self.search.is_empty() {
                let start = self
                    .selected
                    .map_or(self.visible.start, |row| row + usize::from(again));
                match listing.find(&self.search, start) {
                    Some(row) => self.go_to(row),
                    None => self.selected = None,
                }
                search.request_focus();
            }
            let target = self.selected_address(debugger).filter(|_| faults.is_none());
            let run = ui.add_enabled(target.is_some(), Button::new("Run to line"));
            if let Some(address) =
                target.filter(|_| run.on_hover_text("F4, or Shift+F4 backwards").clicked())
            {
                debugger.start(Motion::To(address), Direction::Forward);
            }
            let name = ui.add_enabled(target.is_some(), Button::new("Name…"));
            if name
                .on_hover_text("Name the selected address, and comment on it")
                .clicked()
            {
                self.note = target.map(|address| NoteEditor::new(debugger, address));
            }
            if ui
                .button("Clear heat")
                .on_hover_text("Set the execution counts to zero")
                .clicked()
            {
                debugger.clear_execution_counts();
            }
        });
    }

    fn file_chooser(&mut self, ui: &mut Ui, listing: &Listing) {
        let files = listing
            .rows()
            .iter()
            .enumerate()
            .filter_map(|(index, row)| match row {
                Row::File(path) => Some((index, path.rsplit(['/', '\\']).next().unwrap_or(path))),
                _ => None,
            });
        let middle = self.visible.start.midpoint(self.visible.end);
        let current = files
            .clone()
            .take_while(|(index, _)| *index <= middle)
            .last();
        ComboBox::from_id_salt("file")
            .width(110.0)
            .selected_text(current.map_or("", |file| file.1))
            .show_ui(ui, |ui| {
                for (index, name) in files {
                    if ui
                        .selectable_label(current == Some((index, name)), name)
                        .clicked()
                    {
                        self.go_to(index);
                    }
                }
            });
    }

    /// Draws the rows that are in view, and returns what was clicked in them.
    fn rows(
        &mut self,
        ui: &mut Ui,
        debugger: &Debugger,
        faults: Option<&Listing>,
    ) -> Option<Action> {
        let listing = faults.unwrap_or(debugger.listing());
        let style = RowStyle::new(ui, debugger, listing, self.selected);
        let revision = faults.is_none().then(|| debugger.revision());
        let is_wrapped_anew = self.layout.columns() != style.columns;
        self.layout.update(listing, style.columns, revision);
        let mut area = ScrollArea::both().auto_shrink(false);
        // At another width the comments take other numbers of lines. The top row stays the top row.
        if is_wrapped_anew && self.visible.start < listing.rows().len() {
            let top = self.layout.lines_of(self.visible.start).start as f32 * row::HEIGHT;
            area = area.vertical_scroll_offset(top);
        }
        // A row that is already well within view needs no scrolling.
        let comfortable = self.visible.start + 2..self.visible.end.saturating_sub(4);
        if let Some(row) = self.wanted.take().filter(|row| !comfortable.contains(row)) {
            let top = self.layout.lines_of(row).start as f32 * row::HEIGHT;
            area = area.vertical_scroll_offset((top - ui.available_height() * 0.4).max(0.0));
            // A running machine brings the next frame anyway, and may do so for hours.
            if debugger.running().is_none() || self.visible.is_empty() {
                ui.request_repaint();
            }
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let drawn = area.show_viewport(ui, |ui, view| {
            let (corner, layout) = (ui.max_rect().min, &self.layout);
            ui.set_height(layout.lines() as f32 * row::HEIGHT);
            let line = |y: f32| (y / row::HEIGHT) as usize;
            self.visible = layout.rows_in(line(view.top())..line(view.bottom()) + 1);
            let above = layout.lines_of(self.visible.start).start as f32 * row::HEIGHT;
            let place = Rect::from_min_size(corner + vec2(0.0, above), view.size());
            let shown = ui.scope_builder(UiBuilder::new().max_rect(place), |ui| {
                // Each row keeps its widget id as the list scrolls, so that its menu stays open.
                ui.skip_ahead_auto_ids(self.visible.start);
                let rows = self.visible.clone();
                rows.filter_map(|index| style.show(ui, index, layout.lines_of(index).len()))
                    .last()
            });
            shown.inner
        });
        drawn.inner
    }
}

fn explanation(ui: &mut Ui, debugger: &Debugger) {
    let (now, address) = (debugger.now(), debugger.now().address());
    let instruction = debugger.instruction_text(address, now.word());
    ui.add_space(2.0);
    ui.horizontal(|ui| {
        ui.label(
            RichText::new(instruction)
                .monospace()
                .color(Ink::Orange.on(ui.visuals())),
        );
        ui.weak(format!("at {}", debugger.place_name(address)));
    });
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.label(explain(debugger));
    if let Some(purpose) = purpose(debugger) {
        ui.colored_label(Ink::Green.on(ui.visuals()), format!("Purpose: {purpose}"));
    }
}
