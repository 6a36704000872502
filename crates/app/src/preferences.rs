//! The settings and the key bindings, kept in step with their files.

use cordic35_calculator::Model;
use cordic35_debugger::FileWatch;

use crate::bindings::Bindings;
use crate::notices::Notices;
use crate::store::{Settings, Store};

pub(crate) struct Preferences {
    pub(crate) settings: Settings,
    pub(crate) bindings: Bindings,
    stored_settings: Settings,
    bindings_watch: FileWatch,
}

impl Preferences {
    /// The bindings are read later, when the model is known.
    pub(crate) fn read(store: &mut Store, notices: &mut Notices) -> Self {
        let settings = notices
            .unless_fault(store.settings())
            .flatten()
            .unwrap_or_default();
        let mut bindings_watch = FileWatch::default();
        bindings_watch.add(&store.bindings_file());
        Self {
            stored_settings: settings.clone(),
            settings,
            bindings: Bindings::default(),
            bindings_watch,
        }
    }

    pub(crate) fn bindings_were_saved(&mut self) -> bool {
        self.bindings_watch.changed()
    }

    pub(crate) fn read_bindings(&mut self, store: &Store, model: &Model, notices: &mut Notices) {
        self.bindings_watch.changed();
        self.bindings = notices
            .unless_fault(store.bindings(model))
            .unwrap_or_default();
    }

    /// Stores only the settings that have changed here, and leaves the rest as any other window set them.
    pub(crate) fn put_if_changed(&mut self, store: &mut Store) {
        if self.settings != self.stored_settings {
            let before = &self.stored_settings;
            let theirs = store
                .settings()
                .ok()
                .flatten()
                .unwrap_or_else(|| before.clone());
            let merged = self.settings.changes_applied_to(before, theirs);
            store.put_settings(&merged);
            self.settings.recent = merged.recent;
            self.stored_settings = self.settings.clone();
        }
    }
}
