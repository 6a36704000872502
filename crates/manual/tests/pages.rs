//! The built-in manual is whole, and a package's is found.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use cordic35_manual::{installed_with, write_into};
use tempfile::TempDir;

fn values_of<'a>(attribute: &str, html: &'a str) -> Vec<&'a str> {
    let opening = format!(" {attribute}=\"");
    let values = html.split(&opening).skip(1);
    values.filter_map(|rest| rest.split('"').next()).collect()
}

#[test]
fn every_page_and_picture_is_reached_from_the_first_page_and_no_link_is_broken() {
    let folder = TempDir::new().unwrap();
    let top = folder.path().canonicalize().unwrap();
    let mut unread = vec![write_into(&top).unwrap()];
    let mut reached = BTreeSet::from_iter(unread.clone());
    while let Some(page) = unread.pop() {
        let html = fs::read_to_string(&page).unwrap();
        let links = [values_of("href", &html), values_of("src", &html)].concat();
        for link in links.into_iter().filter(|link| !link.contains(':')) {
            let (path, anchor) = link.split_once('#').unwrap_or((link, ""));
            let broken = format!("{} links to {link}", page.display());
            let target = match path {
                "" => page.clone(),
                _ => page.with_file_name(path).canonicalize().expect(&broken),
            };
            if !anchor.is_empty() {
                let target = fs::read_to_string(&target).unwrap();
                assert!(values_of("id", &target).contains(&anchor), "{broken}");
            }
            if reached.insert(target.clone()) && path.ends_with(".html") {
                unread.push(target);
            }
        }
    }
    for part in ["docs", "docs/images"] {
        for entry in fs::read_dir(top.join(part)).unwrap() {
            let path = entry.unwrap().path();
            assert!(path.is_dir() || reached.contains(&path), "{path:?}");
        }
    }
    assert!(reached.contains(&top.join("docs/images/explain.gif")));
}

#[test]
fn each_packages_manual_is_found_from_its_program() {
    for (program, manual) in [
        ("cordic35-window.exe", "manual"),
        ("usr/bin/cordic35", "usr/share/doc/cordic35/manual"),
    ] {
        let root = TempDir::new().unwrap();
        let (program, manual) = (root.path().join(program), root.path().join(manual));
        fs::create_dir_all(&manual).unwrap();
        fs::write(manual.join("index.html"), "something else's").unwrap();
        assert_eq!(installed_with(&program), None);
        let first_page = write_into(&manual).unwrap();
        assert_eq!(installed_with(&program), Some(first_page));
    }
    assert_eq!(installed_with(Path::new("/")), None);
}
