//! Writing a label and a comment into a user's symbol file.

use cordic35_chipset::Address;
use cordic35_files::{InputError, from_ron};

use super::ron_text::RonText;
use super::{SymbolFile, Symbols, comment_entry, label_entry, label_fault};

impl Symbols {
    /// The text of a symbol file after [`Symbols::set_label`] and [`Symbols::set_comment`].
    ///
    /// `text` is the file as it stands, or empty for a new one; errors call it `name`. All else in it
    /// stays as it was written, and probe points follow a label that is renamed.
    pub fn annotate(
        name: &str,
        text: &str,
        address: Address,
        label: &str,
        comment: &str,
    ) -> Result<String, InputError> {
        let mut edited = RonText(match text.trim() {
            "" => Self::default().to_ron(),
            _ => text.to_owned(),
        });
        let before = Self::from_ron(name, &edited.0)?;
        let file: SymbolFile = from_ron(name, &edited.0)?;
        let refusal = |cause: String| InputError::new(name, cause);
        let mut after = before.clone();
        after.set_label(address, label).map_err(refusal)?;
        after.set_comment(address, comment);

        let label = Some(label.trim()).filter(|label| !label.is_empty());
        if before.label(address) != label {
            if let Some(old) = before.label(address) {
                move_probes(&mut edited, old, label).map_err(refusal)?;
            }
            let index = file.labels.iter().position(|entry| entry.1 == address);
            let entry = label.map(|label| label_entry((label, address)));
            put(&mut edited, "labels", index, entry.as_deref());
        }
        if before.comment(address) != after.comment(address) {
            let index = file.comments.iter().rposition(|entry| entry.0 == address);
            let entry = (after.comment(address)).map(|comment| comment_entry((address, comment)));
            put(&mut edited, "comments", index, entry.as_deref());
            // An older cordic35 should say that the file is newer, and not drop its comments.
            if let Some(version) = edited.values_of("version").into_iter().next() {
                edited.0.replace_range(version, &Self::VERSION.to_string());
            }
        }
        if Self::from_ron(name, &edited.0).ok() != Some(after) {
            let cause = "its layout is too unusual to change safely; edit it by hand";
            return Err(refusal(cause.into()));
        }
        Ok(edited.0)
    }
}

/// Replaces, adds or removes an entry of the list `field`. `index` is its place, if it has one.
fn put(text: &mut RonText, field: &str, index: Option<usize>, entry: Option<&str>) {
    match (index, entry) {
        (Some(index), entry) => text.replace_entry(field, index, entry),
        (None, Some(entry)) => text.push_entry(field, entry),
        (None, None) => {}
    }
}

/// Points the probes that are at the label `old` to its new name.
fn move_probes(text: &mut RonText, old: &str, new: Option<&str>) -> Result<(), String> {
    for place in text.values_of("at").into_iter().rev() {
        if text.0[place.clone()].eq_ignore_ascii_case(&format!("{old:?}")) {
            let new = new.ok_or_else(|| label_fault(old, "has a probe point, so it must stay"))?;
            text.0.replace_range(place, &format!("{new:?}"));
        }
    }
    Ok(())
}
