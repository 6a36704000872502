//! The manual's files, by their paths in the repository.

pub(crate) const SOURCES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

pub(crate) fn is_page(source: &str) -> bool {
    source.ends_with(".md")
}

/// Where a source goes in the manual's folder.
pub(crate) fn published_path(source: &str) -> String {
    match source.strip_suffix(".md") {
        Some("README") => crate::FIRST_PAGE.into(),
        Some(page) => format!("{page}.html"),
        None => source.into(),
    }
}

/// The source that the relative `path` on `page` leads to, if the manual has it.
pub(crate) fn linked_from(page: &str, path: &str) -> Option<&'static str> {
    let mut parts: Vec<_> = page.split('/').collect();
    parts.pop();
    for part in path.split('/') {
        match part {
            ".." => _ = parts.pop()?,
            name => parts.push(name),
        }
    }
    let wanted = parts.join("/");
    (SOURCES.iter().map(|&(source, _)| source)).find(|&source| source == wanted)
}
