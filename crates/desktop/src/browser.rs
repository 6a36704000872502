//! The user's web browser, which shows the manual and follows links.

use std::ffi::{OsStr, OsString};
use std::io;
use std::sync::mpsc::{Receiver, Sender, channel};

use cordic35_app::MANUAL_ADDRESS;

use crate::files::Disk;

pub(crate) struct Browser {
    report: Sender<String>,
    failures: Receiver<String>,
}

impl Default for Browser {
    fn default() -> Self {
        let (report, failures) = channel();
        Self { report, failures }
    }
}

impl Browser {
    /// Returns at once. The manual may have to be written first, and a launcher may wait until the
    /// browser is closed.
    pub(crate) fn open(&self, address: String) {
        let report = self.report.clone();
        std::thread::spawn(move || {
            if let Err(failure) = resolve(address).and_then(|page| show(&page)) {
                // The window may have been closed by now.
                let _ = report.send(failure);
            }
        });
    }

    /// Why a page could not be shown. Each failure is given once.
    pub(crate) fn failure(&self) -> Option<String> {
        self.failures.try_recv().ok()
    }
}

/// A web address as it is, and the manual's as the path of its first page.
fn resolve(address: String) -> Result<OsString, String> {
    if address != MANUAL_ADDRESS {
        return Ok(address.into());
    }
    let program = std::env::current_exe().unwrap_or_default();
    if let Some(page) = cordic35_manual::installed_with(&program) {
        return Ok(page.into());
    }
    let folder = Disk::for_user().cache_folder().join("manual");
    let written = cordic35_manual::write_into(&folder).and_then(std::path::absolute);
    written
        .map(Into::into)
        .map_err(|cause| format!("cannot write the manual in {}: {cause}", folder.display()))
}

fn show(page: &OsStr) -> Result<(), String> {
    let chosen = std::env::var("BROWSER").map_err(io::Error::other);
    (chosen.and_then(|browser| open::with(page, browser)))
        .or_else(|_| open::that(page))
        .map_err(|_| format!("no web browser could be started. Open {}", page.display()))
}
