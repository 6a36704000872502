//! The debugger's layout, in a form of our own that does not change with the docking library.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Tab {
    Source,
    Registers,
    Algorithm,
    Analyser,
    Breakpoints,
    Lab,
    Keys,
    Chips,
}

impl Tab {
    pub(crate) const OF_THE_DEBUGGER: [Self; 6] = [
        Self::Source,
        Self::Registers,
        Self::Algorithm,
        Self::Analyser,
        Self::Breakpoints,
        Self::Chips,
    ];

    /// Those in a small window's row of tabs. It has no room for Chips, which the View menu opens.
    pub(crate) fn in_the_chooser() -> impl Iterator<Item = Self> {
        Self::OF_THE_DEBUGGER
            .into_iter()
            .filter(|&tab| tab != Self::Chips)
    }

    pub(crate) fn title(self) -> &'static str {
        [
            "Source",
            "Registers",
            "Algorithm",
            "Logic analyser",
            "Breakpoints",
            "CORDIC lab",
            "Keys",
            "Chips",
        ][self as usize]
    }

    pub(crate) fn short_title(self) -> &'static str {
        match self {
            Self::Analyser => "Lines",
            Self::Breakpoints => "Breaks",
            _ => self.title(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Layout {
    /// Tabs, and the index of the one in front.
    Tabs(Vec<Tab>, usize),
    /// The left part's share in thousandths, the left part and the right.
    Beside(u16, Box<Layout>, Box<Layout>),
    /// The same, for an upper and a lower part.
    Above(u16, Box<Layout>, Box<Layout>),
}

impl Default for Layout {
    fn default() -> Self {
        let tabs = |tabs: &[Tab]| Box::new(Self::Tabs(tabs.to_vec(), 0));
        let left = Self::Above(
            620,
            tabs(&[Tab::Source]),
            tabs(&[Tab::Analyser, Tab::Breakpoints]),
        );
        let right = Self::Above(
            Self::REGISTERS_SHARE,
            tabs(&[Tab::Registers]),
            tabs(&[Tab::Algorithm]),
        );
        Self::Beside(500, left.into(), right.into())
    }
}

impl Layout {
    /// The Registers panel's share of the height, in thousandths, until the user moves the divider.
    pub(crate) const REGISTERS_SHARE: u16 = 395;

    /// No tab is there twice, and no part of a split is empty.
    pub(super) fn is_valid(&self) -> bool {
        matches!(self, Self::Tabs(tabs, _) if tabs.is_empty())
            || self.adds_only_new_tabs(&mut Vec::new())
    }

    fn adds_only_new_tabs(&self, seen: &mut Vec<Tab>) -> bool {
        match self {
            Self::Tabs(tabs, front) => {
                let is_new = |tab: &Tab| (!seen.contains(tab)).then(|| seen.push(*tab)).is_some();
                *front < tabs.len() && tabs.iter().all(is_new)
            }
            Self::Beside(share, one, other) | Self::Above(share, one, other) => {
                *share <= 1000 && one.adds_only_new_tabs(seen) && other.adds_only_new_tabs(seen)
            }
        }
    }
}
