//! Comments that mean something: `# rom NAME`, `# model NAME` and `# press CODE@FROM-TO`.

use cordic35_calculator::Model;
use cordic35_files::{InputError, listed, quoted};

use super::source::{ROW_LIMIT, Source};

/// A spreadsheet may put a comment in quotes, and add a delimiter for each empty cell of its row.
const CELL_MARKS: [char; 3] = ['"', ',', ';'];
/// A longer first word is no attempt at a keyword.
const LONGEST_KEYWORD: usize = 16;
const MOST_NEAR_MISSES: usize = 5;

/// What follows a keyword at the start of a comment or title.
pub(super) struct Directive {
    pub(super) line: usize,
    pub(super) value: String,
    form: Form,
}

#[derive(PartialEq)]
enum Form {
    /// `# rom: NAME` or `# rom = NAME`
    Declared,
    /// `# rom NAME`, which may be the start of a sentence.
    Spaced,
    /// A title, or a comment with a comma after the keyword.
    Loose,
}

fn is_filler(character: char) -> bool {
    character.is_whitespace() || CELL_MARKS.contains(&character)
}

/// The comments that open with `keyword`. Above the line `header`, titles without a `#` count too.
pub(super) fn directives(
    source: &Source,
    keyword: &str,
    header: usize,
) -> Result<Vec<Directive>, InputError> {
    let mut found = Vec::new();
    for_each_comment(source, header, |line, text| {
        found.extend(Directive::read(line, text, keyword));
    })?;
    Ok(found)
}

/// Warnings of the comments that seem to name a model or a ROM, but lack the keyword for it.
///
/// Such a line is not obeyed, so the file may pass on another machine than the one it is for.
/// `model` is the one that is checked.
pub(super) fn near_misses(
    source: &Source,
    header: usize,
    model: &Model,
) -> Result<Vec<InputError>, InputError> {
    let mut warnings = Vec::new();
    for_each_comment(source, header, |line, text| {
        if warnings.len() < MOST_NEAR_MISSES
            && let Some(advice) = near_miss_advice(line, text, model)
        {
            let text = quoted(text.trim_end_matches(is_filler));
            warnings.push(source.fault(line, format!("{text} is taken for a comment{advice}")));
        }
    })?;
    Ok(warnings)
}

fn near_miss_advice(line: usize, text: &str, model: &Model) -> Option<String> {
    let mut words = without_comment_marks(text).split(|c: char| !c.is_alphanumeric());
    let word = words.next().filter(|word| word.len() <= LONGEST_KEYWORD)?;
    // As a loose directive, it names a model only if its value resembles one.
    let directive = Directive {
        form: Form::Loose,
        ..Directive::read(line, text, word)?
    };
    let word = word.to_lowercase();
    let edits_to = |keyword| strsim::osa_distance(keyword, &word);
    let is_another_model = |name: &str| Model::builtin(name).is_some_and(|named| named != *model);
    let names_model = match edits_to("model") {
        0 => false,
        1 | 2 => (directive.model_names(|_| false))
            .map_or(true, |names| names.into_iter().any(is_another_model)),
        // As in `# calculator: HP-45`.
        _ => word != "rom" && is_another_model(&directive.value),
    };
    if names_model {
        let model = model.name();
        return Some(format!(
            ", and the {model} is checked; to name a model, write `# model NAME`"
        ));
    }
    let names_rom = edits_to("rom") == 1
        && !["from", "row"].contains(&word.as_str())
        && directive.file_name(|_| false).is_some();
    names_rom.then(|| "; to name a ROM, write `# rom NAME`".to_owned())
}

/// Calls `visit` with the number and text of each comment, and of each title above `header`.
fn for_each_comment(
    source: &Source,
    header: usize,
    mut visit: impl FnMut(usize, &str),
) -> Result<(), InputError> {
    for line in source.lines(ROW_LIMIT)? {
        let line = line?;
        if line.number < header || (line.number > header && line.bytes.contains(&b'#')) {
            let text = line.text();
            let text = text.trim_start_matches(|character: char| {
                character.is_whitespace() || character == '"'
            });
            if line.number < header || text.starts_with('#') {
                visit(line.number, text);
            }
        }
    }
    Ok(())
}

fn without_comment_marks(text: &str) -> &str {
    text.trim_start_matches(['#', '/']).trim_start()
}

/// The one model that the `# model` lines name, if there are any.
pub(super) fn named_model(
    source: &Source,
    header: usize,
    exists: impl Fn(&str) -> bool,
) -> Result<Option<String>, InputError> {
    let mut chosen: Option<&str> = None;
    let directives = directives(source, "model", header)?;
    for directive in &directives {
        let names = directive.model_names(&exists);
        for name in names.map_err(|cause| source.fault(directive.line, cause))? {
            let first = *chosen.get_or_insert(name);
            if first != name
                && Model::builtin(first).is_none_or(|first| Some(first) != Model::builtin(name))
            {
                let cause = format!(
                    "it names two models, {} and {}; give each a file of its own",
                    quoted(first),
                    quoted(name)
                );
                return Err(source.fault(directive.line, cause));
            }
        }
    }
    Ok(chosen.map(str::to_owned))
}

impl Directive {
    fn read(line: usize, text: &str, keyword: &str) -> Option<Self> {
        let (word, rest) = without_comment_marks(text).split_at_checked(keyword.len())?;
        let declared = rest.trim_start().strip_prefix([':', '=']);
        let form = match declared {
            None if !rest.starts_with(is_filler) => return None,
            _ if !text.starts_with('#') => Form::Loose,
            Some(_) => Form::Declared,
            None if rest.starts_with(char::is_whitespace) => Form::Spaced,
            None => Form::Loose,
        };
        let value = declared.unwrap_or(rest).trim_matches(is_filler);
        (word.eq_ignore_ascii_case(keyword) && !value.is_empty()).then(|| Self {
            line,
            value: value.to_owned(),
            form,
        })
    }

    /// The file that it names, unless it is prose such as "ROM results from the manual".
    pub(super) fn file_name(&self, exists: impl Fn(&str) -> bool) -> Option<&str> {
        let whole = self.value.as_str();
        let first = whole.split(is_filler).next().unwrap_or(whole);
        if exists(whole) {
            Some(whole)
        } else if has_extension(first) {
            Some(first)
        } else {
            let is_meant =
                self.form == Form::Declared || (self.form == Form::Spaced && first == whole);
            (is_meant || has_extension(whole)).then_some(whole)
        }
    }

    /// The models that it names: none in prose such as "model answers from the manual".
    fn model_names(&self, exists: impl Fn(&str) -> bool) -> Result<Vec<&str>, String> {
        let is_model = |name: &str| Model::builtin(name).is_some() || exists(name);
        let mut links = ["- ", "– ", "is "].iter();
        let whole = links
            .find_map(|link| self.value.strip_prefix(link))
            .unwrap_or(&self.value);
        if is_model(whole) {
            return Ok(vec![whole]);
        }
        let name = whole
            .split(['(', '[', '#'])
            .next()
            .unwrap_or(whole)
            .trim_matches(is_filler);
        if is_model(name) {
            return Ok(vec![name]);
        }
        let words: Vec<_> = (name.split(|character| is_filler(character) || character == '/'))
            .map(|word| word.trim_matches(['.', '\'', '`']))
            .filter(|word| !word.is_empty())
            .collect();
        let first = words.first().copied().unwrap_or_default();
        if is_model(first) {
            // The rest is a remark, unless it names another model, as in "plus or hp35".
            return Ok(words.into_iter().filter(|word| is_model(word)).collect());
        }
        let first = first.to_lowercase();
        let resembles_a_model = first.starts_with("hp")
            || name.to_lowercase().contains(".ron")
            || Model::builtin_names().any(|known| strsim::osa_distance(known, &first) <= 1);
        let is_meant = match self.form {
            Form::Declared => true,
            Form::Spaced => words.len() == 1 || resembles_a_model,
            Form::Loose => resembles_a_model,
        };
        if is_meant {
            let known = listed(Model::builtin_names(), "and");
            return Err(format!(
                "there is no model {}, and no such model file; the built-in models are {known}",
                quoted(name)
            ));
        }
        Ok(Vec::new())
    }
}

fn has_extension(name: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(_, extension)| {
        extension.len() <= 4
            && extension.starts_with(|first: char| first.is_ascii_alphabetic())
            && extension.bytes().all(|byte| byte.is_ascii_alphanumeric())
    })
}
