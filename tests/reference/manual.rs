//! The manual: its links lead somewhere, and its `console` blocks print what they show.
//!
//! Each block runs in a folder of its own, with the page's example files: those blocks whose first
//! line is a comment with just a file name. A line of `...` stands for any lines.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use libtest_mimic::{Failed, Trial};

use crate::{PROGRAM, trial};

/// What a block may name, with its folder in the reference.
const DUMPS: [(&str, &str); 7] = [
    ("roms", "hp35-v2.obj"),
    ("roms", "hp35-v4.obj"),
    ("roms", "hp45-early.obj"),
    ("family", "hp55.obj"),
    ("hp65", "hp65.bin"),
    ("family", "hp70.rom"),
    ("family", "hp80.obj"),
];

pub(crate) fn trials() -> Vec<Trial> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let chapters = fs::read_dir(root.join("docs"))
        .expect("the manual")
        .map(|entry| entry.expect("a page").path());
    let pages = chapters.chain(["README.md", "roms/README.md"].map(|page| root.join(page)));
    pages
        .filter(|page| page.is_file())
        .flat_map(|page| page_trials(&page))
        .collect()
}

fn page_trials(page: &Path) -> Vec<Trial> {
    let text = fs::read_to_string(page).expect("a page");
    let name = format!(
        "manual::{}",
        page.to_string_lossy()
            .rsplit("../")
            .next()
            .unwrap_or_default()
    );
    let blocks: Vec<_> = text
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.split_once('\n'))
        .collect();
    let example = |&(_, body): &(&str, &str)| {
        let file = body
            .lines()
            .next()?
            .strip_prefix(['/', ';'])?
            .trim_start_matches('/')
            .trim();
        (!file.contains(' ')).then(|| (file.to_owned(), body.to_owned()))
    };
    let examples: Vec<_> = blocks.iter().filter_map(example).collect();
    let (page, whole) = (page.to_owned(), text.clone());
    let mut trials = vec![Trial::test(format!("{name} links"), move || {
        follow_links(&page, &whole)
    })];
    for (number, (_, block)) in (1..).zip(blocks.iter().filter(|block| block.0 == "console")) {
        let (name, block, examples) = (
            format!("{name} block {number}"),
            block.to_string(),
            examples.clone(),
        );
        let trial = if DUMPS.iter().any(|(_, dump)| block.contains(dump)) {
            trial(&name, move |reference| {
                run(
                    &block,
                    &examples,
                    &DUMPS.map(|(folder, dump)| reference.join(folder).join(dump)),
                )
            })
        } else {
            Trial::test(name, move || run(&block, &examples, &[]))
        };
        // The blocks are written for `sh`, which Windows lacks.
        let ignored = trial.has_ignored_flag() || cfg!(windows);
        trials.push(trial.with_ignored_flag(ignored));
    }
    trials
}

fn follow_links(page: &Path, text: &str) -> Result<(), Failed> {
    let targets = text.split("](").skip(1).chain(text.split("src=\"").skip(1));
    for target in targets
        .filter_map(|rest| rest.split([')', '"']).next())
        .filter(|target| !target.contains("://"))
    {
        let (file, heading) = target.split_once('#').unwrap_or((target, ""));
        let path = if file.is_empty() {
            page.to_owned()
        } else {
            page.with_file_name(file)
        };
        let has_heading = |text: String| text.lines().filter_map(anchor).any(|own| own == heading);
        if !path.exists()
            || !(heading.is_empty() || fs::read_to_string(&path).is_ok_and(has_heading))
        {
            return Err(format!("{target} leads nowhere").into());
        }
    }
    Ok(())
}

/// What follows `#` in a link to this line, if it is a heading.
fn anchor(line: &str) -> Option<String> {
    let title = line.strip_prefix('#')?.trim_start_matches('#').trim();
    let is_kept = |character: &char| character.is_alphanumeric() || "-_ ".contains(*character);
    let kept: String = title.chars().filter(is_kept).collect();
    Some(kept.to_lowercase().replace(' ', "-"))
}

fn run(block: &str, examples: &[(String, String)], dumps: &[PathBuf]) -> Result<(), Failed> {
    let folder = tempfile::tempdir()?;
    for (name, text) in examples {
        fs::write(folder.path().join(name), text)?;
    }
    for dump in dumps {
        fs::copy(dump, folder.path().join(dump.file_name().ok_or("no name")?))?;
    }
    for exchange in format!("\n{block}").split("\n$ ").skip(1) {
        let (command, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
        let script = format!("cordic35() {{ \"$0\" \"$@\"; }}; exec 2>&1; {command}");
        let output = Command::new("sh")
            .args(["-c", &script, PROGRAM])
            .current_dir(&folder)
            .output()?;
        let actual = String::from_utf8(output.stdout)?;
        let [expected, lines] =
            [expected, &actual].map(|text| text.lines().map(str::trim_end).collect::<Vec<_>>());
        if !fits(&expected, &lines) {
            return Err(format!("$ {command}\n{actual}").into());
        }
    }
    Ok(())
}

fn fits(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((&"...", rest)) => (0..=actual.len()).any(|skipped| fits(rest, &actual[skipped..])),
        Some((line, rest)) => actual.first() == Some(line) && fits(rest, &actual[1..]),
    }
}
