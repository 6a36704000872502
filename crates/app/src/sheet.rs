//! The views that open beside the calculator without the debugger.

use crate::store::Tab;

/// The title of Explain, and the words of each button that opens it.
pub(crate) const HOW: &str = "How did it get that?";

/// A view that opens beside the calculator, or in its place on a phone. One is open at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sheet {
    Keys,
    Lab,
    About,
    Explain,
    Chips,
    Program,
}

impl Sheet {
    /// These share one row of tabs. Each of the others stands alone under its title.
    pub(crate) const TABBED: [Self; 3] = [Self::Keys, Self::Lab, Self::About];

    /// A large view has most of a wide window
    /// and the whole of a phone's screen, and gets the arrow keys.
    pub(crate) fn is_large(self) -> bool {
        self != Self::Program && !Self::TABBED.contains(&self)
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Keys => Tab::Keys.title(),
            Self::Lab => Tab::Lab.title(),
            Self::About => "About",
            Self::Explain => HOW,
            Self::Chips => "Chips view",
            Self::Program => "Program",
        }
    }

    /// The tab that it becomes while the debugger is open, if it can be docked.
    pub(crate) fn tab(self) -> Option<Tab> {
        match self {
            Self::Keys => Some(Tab::Keys),
            Self::Lab => Some(Tab::Lab),
            _ => None,
        }
    }
}
