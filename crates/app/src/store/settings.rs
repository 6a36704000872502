//! The settings file.

use cordic35_calculator::MachineFiles;
use serde::{Deserialize, Serialize};

use super::format::Stored;
use super::layout::Layout;
use crate::speed::Speed;

const MOST_RECENT: usize = 8;

/// What the window holds beside the calculator. It has a size for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Nothing.
    Calculator,
    /// The welcome.
    Welcome,
    /// A sheet of help, the lab, or a dialog.
    Sheet,
    /// The debugger's panels.
    Debugger,
}

/// Where a window of some [`Shape`] was last left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placement {
    /// The corner of the window when it holds only the calculator, in pixels.
    pub home: Option<(i32, i32)>,
    /// Width and height in points.
    pub size: (u32, u32),
}

impl Placement {
    /// The least width and height.
    pub const SMALLEST: (u32, u32) = (120, 200);
}

/// A field that a file leaves out has its default, but for `welcome`: someone whose file is older
/// than the welcome is no newcomer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Settings {
    version: u32,
    pub(crate) machine: MachineFiles,
    pub(crate) recent: Vec<Recent>,
    pub(crate) speed: Speed,
    /// 0 to 1.
    pub(crate) volume: f32,
    pub(crate) muted: bool,
    pub(crate) show_stack: bool,
    /// Whether the welcome shows. It does on a first visit, which is when there is no file.
    #[serde(default)]
    pub(crate) welcome: bool,
    /// How many times larger than usual text is drawn.
    pub(crate) text_size: f32,
    /// In pixels.
    window_position: Option<(i32, i32)>,
    /// These four are in points.
    window_size: (u32, u32),
    window_size_with_welcome: (u32, u32),
    window_size_with_sheet: (u32, u32),
    window_size_with_debugger: (u32, u32),
    pub(crate) layout: Layout,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Recent {
    pub(crate) machine: MachineFiles,
    /// The name of the model that it ran on.
    pub(crate) model: String,
}

impl Stored for Settings {
    const VERSION: u32 = 2;
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: Self::VERSION,
            machine: MachineFiles::default(),
            recent: Vec::new(),
            speed: Speed::Real,
            volume: 0.6,
            muted: false,
            show_stack: false,
            welcome: true,
            text_size: 1.0,
            window_position: None,
            window_size: (374, 706),
            window_size_with_welcome: (1040, 706),
            window_size_with_sheet: (1040, 706),
            window_size_with_debugger: (1280, 800),
            layout: Layout::default(),
        }
    }
}

impl Settings {
    /// The sizes of text that are offered, with their names.
    pub(crate) const TEXT_SIZES: [(f32, &str); 3] = [
        (1.0, "Normal text"),
        (1.25, "Large text"),
        (1.5, "Largest text"),
    ];

    pub(crate) fn placement(&self, shape: Shape) -> Placement {
        Placement {
            home: self.window_position,
            size: match shape {
                Shape::Calculator => self.window_size,
                Shape::Welcome => self.window_size_with_welcome,
                Shape::Sheet => self.window_size_with_sheet,
                Shape::Debugger => self.window_size_with_debugger,
            },
        }
    }

    pub(crate) fn place(&mut self, shape: Shape, placement: Placement) {
        self.window_position = placement.home;
        *self.window_size(shape) = placement.size;
    }

    fn window_size(&mut self, shape: Shape) -> &mut (u32, u32) {
        match shape {
            Shape::Calculator => &mut self.window_size,
            Shape::Welcome => &mut self.window_size_with_welcome,
            Shape::Sheet => &mut self.window_size_with_sheet,
            Shape::Debugger => &mut self.window_size_with_debugger,
        }
    }

    /// Remembers the machine in use for the next start, and adds its ROM to the recent ones. It is
    /// skipped if a path is not Unicode, since the file could not hold that.
    pub(crate) fn choose(&mut self, machine: &MachineFiles, model: &str) {
        if machine.paths().any(|path| path.to_str().is_none()) {
            return;
        }
        self.machine = machine.clone();
        if machine.rom.is_some() {
            self.recent.retain(|Recent { machine: other, .. }| {
                other.rom != machine.rom || other.rom_table != machine.rom_table
            });
            self.recent.insert(
                0,
                Recent {
                    machine: machine.clone(),
                    model: model.to_owned(),
                },
            );
            self.recent.truncate(MOST_RECENT);
        }
    }

    /// `theirs`, which another window may have changed, with the changes from `before` to `self`.
    pub(crate) fn changes_applied_to(&self, before: &Self, mut theirs: Self) -> Self {
        // With no `..`, a new field cannot be forgotten here.
        macro_rules! take_changed {
            ($($field:ident),*) => {
                let Self { version: _, recent: _, $($field),* } = self;
                $(if *$field != before.$field {
                    theirs.$field.clone_from($field);
                })*
            };
        }
        take_changed!(
            machine,
            speed,
            volume,
            muted,
            show_stack,
            welcome,
            text_size,
            window_size_with_welcome,
            window_position,
            window_size,
            window_size_with_sheet,
            window_size_with_debugger,
            layout
        );
        if self.recent != before.recent {
            // The ROM that was just opened stays first, and those that the other window added follow.
            let mut recent = self.recent.clone();
            theirs
                .recent
                .retain(|added| !before.recent.contains(added) && !recent.contains(added));
            let second = recent.len().min(1);
            recent.splice(second..second, theirs.recent);
            theirs.recent = recent;
        }
        theirs.within_bounds()
    }

    /// Brings an earlier version up to date, and mends values that were edited out of range.
    pub(super) fn within_bounds(mut self) -> Self {
        self.volume = if self.volume.is_nan() {
            0.0
        } else {
            self.volume.clamp(0.0, 1.0)
        };
        self.version = Self::VERSION;
        if !(1.0..=2.0).contains(&self.text_size) {
            self.text_size = if self.text_size > 2.0 { 2.0 } else { 1.0 };
        }
        self.recent.truncate(MOST_RECENT);
        for shape in [
            Shape::Calculator,
            Shape::Welcome,
            Shape::Sheet,
            Shape::Debugger,
        ] {
            let (width, height) = self.window_size(shape);
            *width = (*width).clamp(Placement::SMALLEST.0, 8192);
            *height = (*height).clamp(Placement::SMALLEST.1, 8192);
        }
        if !self.layout.is_valid() {
            self.layout = Layout::default();
        }
        self
    }
}
