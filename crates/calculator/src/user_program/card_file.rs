//! The HP-65 card files of other emulators, turned into lines of a listing.

/// A listing's lines, each with its line number in the file.
pub(super) type Lines = Vec<(usize, String)>;

/// Whether the text is one of the card files that [`lines`] knows.
pub(super) fn is_card_file(text: &str) -> bool {
    is_cuvee(text) || is_teocalc(text) || is_panamatik(text)
}

/// The lines that hold the program. The second part is the line of any data, which is left out.
pub(super) fn lines(text: &str) -> (Lines, Option<usize>) {
    let all = || (1..).zip(text.lines().map(|line| line.trim().to_owned()));
    let section = |name: &'static str, ends: fn(&str) -> bool| {
        let inside = all()
            .skip_while(move |(_, line)| !line.eq_ignore_ascii_case(name))
            .skip(1);
        Vec::from_iter(inside.take_while(|(_, line)| !ends(line)))
    };
    let first_line = |data: Lines| {
        data.iter()
            .find(|(_, line)| !line.is_empty())
            .map(|it| it.0)
    };
    if is_cuvee(text) {
        (cuvee_lines(text), None)
    } else if is_teocalc(text) {
        let ends = |line: &str| line.starts_with('[');
        (section("[Code]", ends), first_line(section("[Data]", ends)))
    } else if is_panamatik(text) {
        let ends = |line: &str| line.eq_ignore_ascii_case("END");
        (section("PROGRAM", ends), first_line(section("DATA", ends)))
    } else {
        (all().collect(), None)
    }
}

fn has_line(text: &str, wanted: &str) -> bool {
    text.lines()
        .any(|line| line.trim().eq_ignore_ascii_case(wanted))
}

/// Panamatik's `.hp65`: `HP65`, then `PROGRAM`, a name a line, and `END`.
fn is_panamatik(text: &str) -> bool {
    has_line(text, "HP65") && has_line(text, "PROGRAM")
}

/// `TeoCalc`'s `.t65`: sections in square brackets, of which `[Code]` has a name a line.
fn is_teocalc(text: &str) -> bool {
    has_line(text, "[Code]")
}

/// Cuvee's RPN-65: an XML property list, whose `cardData` is an array of codes.
fn is_cuvee(text: &str) -> bool {
    text.contains("<key>cardData</key>")
}

fn cuvee_lines(text: &str) -> Lines {
    let title = values(text, "cardTitle")
        .into_iter()
        .map(|(line, it)| (line, format!("Title: {it}")));
    let labels = ('A'..='E').zip(values(text, "cardLabels"));
    let labels = labels.map(|(key, (line, label))| (line, format!("{key}: {label}")));
    // The first entry is not a step. What it means is not known.
    let steps = (1..).zip(values(text, "cardData").into_iter().skip(1));
    let steps = steps.map(|(number, (line, code))| (line, format!("{number} {code:0>2}")));
    title.chain(labels).chain(steps).collect()
}

/// The text of each element in the value of a property, with its line.
fn values(text: &str, key: &str) -> Lines {
    let Some((before, after)) = text.split_once(&format!("<key>{key}</key>")) else {
        return Vec::new();
    };
    let value = after.split("<key>").next().unwrap_or_default();
    let (mut line, mut found) = (1 + before.matches('\n').count(), Vec::new());
    for piece in value.split('<') {
        match piece.split_once('>') {
            Some(("string" | "integer" | "string/", content)) => {
                let entities = [
                    ("&lt;", "<"),
                    ("&gt;", ">"),
                    ("&quot;", "\""),
                    ("&apos;", "'"),
                    ("&amp;", "&"),
                ];
                let unescape = |text: String, (entity, sign)| text.replace(entity, sign);
                found.push((
                    line,
                    entities
                        .into_iter()
                        .fold(content.trim().to_owned(), unescape),
                ));
            }
            Some(("/array", _)) => break,
            _ => {}
        }
        line += piece.matches('\n').count();
    }
    found
}
