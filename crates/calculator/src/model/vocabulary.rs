//! Every name that a model's functions go by.

use std::collections::HashMap;
use std::sync::LazyLock;

use cordic35_chipset::KeyCode;
use cordic35_files::from_ron;

use super::file::Phrase;
use crate::spelling::fold;

/// A longer word is no name, and is not worth folding.
const LONGEST_NAME: usize = 100;

static SYNONYMS: LazyLock<Vec<Vec<String>>> = LazyLock::new(|| {
    from_ron("synonyms", include_str!("synonyms.ron")).expect("the built-in synonyms are valid")
});

#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    /// The ways to key it, the usual one first. The HP-55 has one →R after f and another after g.
    Keys(Vec<Vec<KeyCode>>),
    /// The model has no such function, but these keys do the same.
    Lacked(String),
}

#[derive(Debug)]
struct Name {
    spelt: String,
    folded: String,
    meaning: Meaning,
}

#[derive(Debug, Default)]
pub(crate) struct Vocabulary {
    /// The model's own names come first.
    names: Vec<Name>,
    by_folded: HashMap<String, usize>,
}

impl Vocabulary {
    /// `functions` are the model's names and legends. Of two that are alike, the first counts.
    pub(crate) fn new(functions: Vec<(String, Vec<KeyCode>)>, lacks: &[Phrase]) -> Self {
        let mut vocabulary = Self::default();
        for (name, keys) in functions {
            if let Some(Meaning::Keys(ways)) = vocabulary.add(&name, Meaning::Keys(Vec::new())) {
                ways.push(keys);
            }
        }
        for phrase in lacks {
            for name in &phrase.names {
                vocabulary.add(name, Meaning::Lacked(phrase.keys.clone()));
            }
        }
        for group in SYNONYMS.iter() {
            let known = group.iter().find_map(|name| vocabulary.meaning(name));
            if let Some(mut meaning) = known.cloned() {
                if let Meaning::Keys(ways) = &mut meaning {
                    ways.truncate(1);
                }
                for name in group {
                    vocabulary.add(name, meaning.clone());
                }
            }
        }
        vocabulary
    }

    /// Adds the name unless it is known already. Either way, returns its meaning.
    fn add(&mut self, name: &str, meaning: Meaning) -> Option<&mut Meaning> {
        let folded = Some(fold(name)).filter(|folded| !folded.is_empty())?;
        let next = self.names.len();
        let index = *self.by_folded.entry(folded.clone()).or_insert(next);
        if index == next {
            self.names.push(Name {
                spelt: name.to_owned(),
                folded,
                meaning,
            });
        }
        Some(&mut self.names[index].meaning)
    }

    pub(crate) fn meaning(&self, name: &str) -> Option<&Meaning> {
        if name.len() > LONGEST_NAME {
            return None;
        }
        let index = self.by_folded.get(&fold(name))?;
        Some(&self.names[*index].meaning)
    }

    /// The name that `word` is most likely a slip for.
    pub(crate) fn nearest(&self, word: &str) -> Option<&str> {
        let word = fold(&String::from_iter(word.chars().take(LONGEST_NAME)));
        let rank = |name: &&Name| {
            let name = &name.folded;
            // A name written out in full, as `tangent`, is as near as one wrong letter.
            let is_stem = name.chars().count() >= 3 && word.starts_with(name);
            let edits = strsim::osa_distance(&word, name);
            let unlikeness = (1000.0 * (1.0 - strsim::jaro_winkler(&word, name))) as u32;
            (if is_stem { 1 } else { edits }, unlikeness)
        };
        let usable = |name: &&Name| matches!(name.meaning, Meaning::Keys(_));
        let nearest = self.names.iter().filter(usable).min_by_key(rank)?;
        Some(&nearest.spelt)
    }
}
