//! Loading a user's model file, and finding the faults that parsing alone does not.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::path::Path;

use cordic35_files::{
    InputError, SizeLimit, exists, from_versioned_ron, input_name, is_standard_stream, read_text,
};

use crate::model::file::{self, ModelFile};
use crate::model::memory::ProgramMemory;
use crate::{Key, Model, Script};

const FILE_LIMIT: SizeLimit = SizeLimit::mib(1);

impl Model {
    /// The built-in model of this name, or else the model file, of up to 1 MiB, at this path.
    pub fn named_or_loaded(name: &Path) -> Result<Self, InputError> {
        if let Some(builtin) = name.to_str().and_then(Self::builtin) {
            return Ok(builtin);
        }
        if !exists(name) && !is_standard_stream(name) {
            let names = Vec::from_iter(Self::builtin_names()).join(", ");
            let cause = format!("no such model; give {names} or a model file");
            return Err(InputError::new(name.display(), cause));
        }
        Self::from_ron(&input_name(name), &read_text(name, FILE_LIMIT)?)
    }

    /// Parses the text of a model file, which errors call `name`.
    pub fn from_ron(name: &str, text: &str) -> Result<Self, InputError> {
        let model = Self::unchecked(from_versioned_ron(name, text, file::VERSION)?);
        match check(&model) {
            Ok(()) => Ok(model),
            Err(fault) => Err(InputError::new(name, fault.cause).at_last(text, &fault.marker)),
        }
    }
}

struct Fault {
    /// Text to search the file for, to find the fault's line.
    marker: String,
    cause: String,
}

/// Finds the first fault.
fn check(model: &Model) -> Result<(), Fault> {
    check_sizes(model.file())?;
    check_keys(model.file())?;
    check_switch(model.file())?;
    check_references(model)?;
    check_scripts(model)
}

fn fault(marker: String, cause: String) -> Result<(), Fault> {
    Err(Fault { marker, cause })
}

/// A fault in one of the file's strings.
fn bad_string(text: &str, cause: &str) -> Result<(), Fault> {
    fault(format!("{text:?}"), format!("{text:?} {cause}"))
}

fn within(field: &str, value: usize, range: RangeInclusive<usize>) -> Result<(), Fault> {
    if range.contains(&value) {
        return Ok(());
    }
    let (least, most) = range.into_inner();
    let cause = format!("{field} must be {least} to {most}, not {value}");
    fault(format!("{field}:"), cause)
}

fn check_sizes(file: &ModelFile) -> Result<(), Fault> {
    let registers = file.board.max_data_registers().into();
    within("roms", file.roms.into(), 1..=file.board.max_roms().into())?;
    within("data_registers", file.data_registers.into(), 0..=registers)?;
    within("clock_hz", file.clock_hz as usize, 56..=10_000_000)?;
    within("rows", file.rows.len(), 1..=10)?;
    within("shift_keys", file.shift_keys.len(), 0..=3)?;
    within("switch", file.switch.len(), 0..=4)?;
    within("takes_digits", file.takes_digits.len(), 0..=40)?;
    within("phrases", file.phrases.len(), 0..=200)
}

fn is_one_word(name: &str) -> bool {
    !name.is_empty() && !name.contains(|c: char| c.is_whitespace() || c == '#')
}

fn check_keys(file: &ModelFile) -> Result<(), Fault> {
    let (mut codes, mut names) = (HashSet::new(), HashSet::new());
    for key in file.all_keys() {
        let code = format!("0o{:02o}", key.code.code());
        let shifted = key.names_by_shift();
        if !codes.insert(key.code) {
            return fault(code.clone(), format!("two keys have the code {code}"));
        } else if key.names.is_empty() {
            return fault(code.clone(), format!("key {code} has no name"));
        } else if (shifted.iter().skip(file.shift_keys.len())).any(|names| !names.is_empty()) {
            let cause = format!("key {code} has names for a shift key that shift_keys lacks");
            return fault(code, cause);
        }
        for name in key.names.iter().chain(shifted.into_iter().flatten()) {
            if !is_one_word(name) || !names.insert(name.to_lowercase()) {
                let cause = format!("the key name {name:?} is used twice or is not one word");
                return fault(format!("{name:?}"), cause);
            }
        }
    }
    for row in &file.rows {
        let mut keys = row.iter().enumerate();
        keys.try_for_each(|(place, key)| check_cap(file, key, row.len() - place))?;
    }
    Ok(())
}

/// `room` counts the keys from this one to the end of its row.
fn check_cap(file: &ModelFile, key: &Key, room: usize) -> Result<(), Fault> {
    if !file.caps.contains_key(&key.cap) {
        let marker = if key.cap.is_empty() {
            &key.names[0]
        } else {
            &key.cap
        };
        return fault(format!("{marker:?}"), format!("caps has no {:?}", key.cap));
    }
    within("span", key.span.into(), 1..=room)
}

fn check_switch(file: &ModelFile) -> Result<(), Fault> {
    let (mut names, mut masks) = (HashSet::new(), HashSet::new());
    for position in &file.switch {
        if !is_one_word(&position.name) || !names.insert(position.name.to_lowercase()) {
            return bad_string(&position.name, "is used twice or is not one word");
        } else if !masks.insert(position.status) {
            return bad_string(&position.name, "sets the same bits as another position");
        }
    }
    if !masks.is_empty() && !masks.contains(&0) {
        let cause = "the switch needs a position that sets no bit, to start in";
        return fault("switch:".into(), cause.into());
    }
    Ok(())
}

/// Checks that each key or function that a field refers to exists.
fn check_references(model: &Model) -> Result<(), Fault> {
    let file = model.file();
    let chords = file.all_keys().flat_map(|key| &key.chord);
    let mut keys = file.shift_keys.iter().chain(chords);
    if let Some(name) = keys.find(|name| model.key_named(name).is_none()) {
        return bad_string(name, "is no key's name");
    }
    for merge in file.program.iter().flat_map(|memory| &memory.merges) {
        let are_keys = merge
            .split([' ', '|'])
            .all(|name| model.key_named(name).is_some());
        if !are_keys || !(2..=3).contains(&merge.split(' ').count()) {
            return bad_string(merge, "must be two or three keys, by their own names");
        }
    }
    if let Some(memory) = file
        .program
        .as_ref()
        .filter(|it| it.empty.trim().is_empty())
    {
        return bad_string(&memory.empty, "must be the keys of a step");
    }
    for phrase in file.phrases.iter().chain(&file.lacks) {
        let codes = phrase.codes(model.keypad());
        if codes.is_none_or(|codes| !(1..=20).contains(&codes.len())) {
            return bad_string(&phrase.keys, "must be 1 to 20 keys, by their own names");
        } else if let Some(name) = phrase.names.iter().find(|name| !is_one_word(name)) {
            return bad_string(name, "is not one word");
        }
    }
    let functions = file.functions(model.keypad());
    let is_known = |name: &String| functions.iter().any(|(known, _)| known == name);
    let unknown = file.takes_digits.keys().find(|name| !is_known(name));
    unknown.map_or(Ok(()), |name| {
        bad_string(name, "is no key's or function's name")
    })
}

fn check_scripts(model: &Model) -> Result<(), Fault> {
    let steps = model.example().into_iter().flat_map(|it| &it.steps);
    let of_memory = model.file().program.iter().flat_map(ProgramMemory::scripts);
    for script in steps
        .map(|step| &step.keys)
        .chain([&model.file().x.after])
        .chain(of_memory)
    {
        if let Err(error) = Script::parse(model, script) {
            return fault(format!("{script:?}"), error.cause);
        }
    }
    Ok(())
}
