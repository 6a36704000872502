//! One web page. pulldown-cmark renders it; this adds the frame, and keeps links inside the manual.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, html::push_html};

use crate::sources::{linked_from, published_path};

const FRAME: &str = include_str!("frame.html");

/// `source` is the page's path in the repository.
pub(crate) fn html(source: &str, markdown: &str) -> String {
    let mut events: Vec<_> = Parser::new_ext(markdown, Options::ENABLE_TABLES).collect();
    let headings = name_headings(&mut events);
    let top = "../".repeat(source.matches('/').count());

    // A link to a file that only a clone has is left as its words.
    let mut is_link_kept = true;
    events.retain_mut(|event| match event {
        Event::Start(Tag::Link { dest_url, .. }) => {
            let address = address(source, &top, dest_url);
            is_link_kept = address.is_some();
            *dest_url = address.unwrap_or_default().into();
            is_link_kept
        }
        Event::End(TagEnd::Link) => is_link_kept,
        _ => true,
    });

    let (mut title, mut body) = (String::new(), String::new());
    let first_heading = headings.into_iter().take(1);
    push_html(
        &mut title,
        first_heading.map(|text| Event::Text(text.into())),
    );
    push_html(&mut body, events.into_iter());
    (FRAME.replace("@TOP@", &top).replace("@TITLE@", &title)).replace("@BODY@", &body)
}

/// Gives each heading the name that links know it by, and returns their texts.
fn name_headings(events: &mut [Event<'_>]) -> Vec<String> {
    let (mut headings, mut words) = (Vec::new(), String::new());
    // Backwards, so that a heading's words are known by the time its start is met.
    for event in events.iter_mut().rev() {
        match event {
            Event::End(TagEnd::Heading(_)) => words.clear(),
            Event::Text(text) | Event::Code(text) => words.insert_str(0, text),
            Event::Start(Tag::Heading { id, .. }) => {
                *id = Some(anchor_of(&words).into());
                headings.insert(0, std::mem::take(&mut words));
            }
            _ => {}
        }
    }
    headings
}

/// `Copy and paste` is linked to as `#copy-and-paste`.
fn anchor_of(heading: &str) -> String {
    let is_kept = |character: &char| character.is_alphanumeric() || " -_".contains(*character);
    let kept: String = heading.chars().filter(is_kept).collect();
    kept.to_lowercase().replace(' ', "-")
}

/// What `link` on the page `source` becomes. `top` leads from that page to the manual's folder.
fn address(source: &str, top: &str, link: &str) -> Option<String> {
    let (path, fragment) = link.split_at(link.find('#').unwrap_or(link.len()));
    if path.is_empty() || path.contains(':') {
        return Some(link.into());
    }
    let target = published_path(linked_from(source, path)?);
    Some(format!("{top}{target}{fragment}"))
}
