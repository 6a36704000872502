//! A calculation as the part of a link after `#`, such as `keys=30+tan&at=120`.
//!
//! Anyone can send a link, so it cannot name a file: only a built-in model, or a ROM by its hash.

use std::fmt;
use std::num::NonZeroUsize;

use cordic35_calculator::Model;
use cordic35_chipset::{Lines, RomImage};
use cordic35_debugger::Time;
use cordic35_files::quoted;
use cordic35_microcode::KnownRom;
use cordic35_schematic::GuidedScene;
use cordic35_state::{Chips, short_hash};

use crate::builtin::DEFAULT_MODEL;

pub(super) const LONGEST: usize = 8 * 1024;
pub(super) const MOST_KEYS: usize = 500;
/// The latest moment, in word times after the last key.
pub(super) const LATEST_WORD: u64 = 1_000_000;
const FIELDS: [&str; 10] = [
    "keys", "model", "rom", "state", "program", "at", "debug", "explain", "chips", "tour",
];

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Link {
    pub(super) keys: String,
    pub(super) model: Option<&'static str>,
    /// A known ROM's name, or the start of a hash.
    pub(super) rom: Option<String>,
    /// The state to start from in place of power-on, and the start of its microcode's hash.
    pub(super) state: Option<(Chips, String)>,
    /// A listing, which is loaded before the keys are pressed.
    pub(super) program: Option<String>,
    /// Where the debugger pauses, counted from the reading of the last key.
    pub(super) at: Option<Time>,
    pub(super) debug: bool,
    /// The step of Explain that it opens at, counted from 1.
    pub(super) explain: Option<NonZeroUsize>,
    /// Whether it opens the Chips view, and the guided scene that this then tells.
    pub(super) chips: bool,
    pub(super) chips_scene: Option<GuidedScene>,
    /// Whether it starts the debugger's guided tour.
    pub(super) tour: bool,
}

impl Link {
    /// Reads a link; `None` for the empty fragment. An error completes "This link cannot be opened: ".
    pub(crate) fn parse(fragment: &str) -> Result<Option<Self>, String> {
        let fragment = fragment.strip_prefix('#').unwrap_or(fragment);
        if fragment.len() > LONGEST {
            return Err(format!(
                "it is longer than the limit of {} KiB",
                LONGEST / 1024
            ));
        }
        let (mut link, mut seen) = (Self::default(), Vec::new());
        let fields: Vec<_> = fragment.split('&').map(escape_plus_keys).collect();
        let has_several_fields = fields.iter().filter(|field| !field.is_empty()).count() > 1;
        for (field, value) in form_urlencoded::parse(fields.join("&").as_bytes()) {
            let bad =
                |expected: &str| format!("{field} must be {expected}, not {}", quoted(&value));
            match &*field {
                again if seen.iter().any(|earlier| earlier == again) => {
                    return Err(format!("it gives {field} twice"));
                }
                "keys" => {
                    let words: Vec<_> = value.split(' ').filter(|word| !word.is_empty()).collect();
                    link.keys = words.join(" ");
                }
                "model" => {
                    link.model =
                        Some(Model::builtin_name(&value).ok_or_else(|| bad("a built-in model"))?);
                }
                "rom" => link.rom = Some(value.to_lowercase()),
                "state" => link.state = Some(state_in(&value).ok_or_else(|| bad("whole"))?),
                "program" => link.program = Some(value.to_string()),
                "at" => {
                    let expected =
                        format!("WORDS or WORDS.BITS, with up to {LATEST_WORD} words and 55 bits");
                    link.at = Some(moment_in(&value).ok_or_else(|| bad(&expected))?);
                }
                "debug" => link.debug = true,
                "explain" => {
                    let step = if value.is_empty() { "1" } else { &value }.parse();
                    link.explain = Some(step.map_err(|_| bad("a step's number, from 1"))?);
                }
                "tour" if has_several_fields => return Err("the tour takes no other field".into()),
                "tour" => link.tour = true,
                "chips" if value.is_empty() => link.chips = true,
                "chips" if has_several_fields => {
                    return Err("a scene of the Chips view takes no other field".into());
                }
                "chips" => {
                    let scenes = GuidedScene::ALL.map(GuidedScene::name).join(", ");
                    let scene = GuidedScene::named(&value);
                    link = Self::to_chips_scene(
                        scene.ok_or_else(|| bad(&format!("one of {scenes}")))?,
                    );
                }
                _ => {
                    return Err(format!(
                        "it has {}, which is none of {}",
                        quoted(&field),
                        FIELDS.join(", ")
                    ));
                }
            }
            seen.push(field.into_owned());
        }
        Ok((!seen.is_empty()).then_some(link))
    }

    /// The fragment, if pasted text is a link and not a key script with a comment.
    pub(crate) fn fragment_in(text: &str) -> Option<&str> {
        let text = text.trim();
        let (address, fragment) = text.split_once('#')?;
        let field = fragment.split(['=', '&']).next()?;
        let is_address = address.is_empty() || address.contains("://");
        (is_address && FIELDS.contains(&field) && !text.contains(char::is_whitespace))
            .then_some(fragment)
    }

    pub(crate) fn model(&self) -> &'static str {
        self.model.unwrap_or(DEFAULT_MODEL)
    }

    pub(crate) fn rom(&self) -> Option<&str> {
        self.rom.as_deref()
    }

    /// Whether `image` is the ROM that it names.
    pub(crate) fn is_for(&self, image: &RomImage) -> bool {
        self.rom()
            .is_some_and(|rom| rom == name_of(image) || rom == short_hash(image))
    }

    /// The same link, opening Explain at the step with this index.
    pub(crate) fn explaining(self, step: Option<usize>) -> Self {
        let explain = step.and_then(|index| NonZeroUsize::new(index + 1));
        Self { explain, ..self }
    }

    /// The index of the step at which it opens Explain.
    pub(crate) fn explained_step(&self) -> Option<usize> {
        self.explain.map(|number| number.get() - 1)
    }

    pub(crate) fn opens_debugger(&self) -> bool {
        self.debug || (self.at.is_some() && !self.chips)
    }

    pub(crate) fn opens_tour(&self) -> bool {
        self.tour
    }

    pub(crate) fn to_chips_scene(scene: GuidedScene) -> Self {
        Self {
            chips_scene: Some(scene),
            ..Self::default()
        }
    }

    pub(crate) fn in_chips_view(self, chips: bool) -> Self {
        Self { chips, ..self }
    }

    pub(crate) fn opens_chips_view(&self) -> bool {
        self.chips
    }

    pub(crate) fn chips_scene(&self) -> Option<GuidedScene> {
        self.chips_scene
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(scene) = self.chips_scene {
            return write!(f, "chips={}", scene.name());
        } else if self.tour {
            return f.write_str("tour");
        }
        let mut fields = form_urlencoded::Serializer::new(String::new());
        if self.program.is_none() || !self.keys.is_empty() {
            fields.append_pair("keys", &self.keys);
        }
        fields.extend_pairs(self.model.map(|model| ("model", model)));
        fields.extend_pairs(self.rom().map(|rom| ("rom", rom)));
        fields.extend_pairs(
            (self.state.as_ref())
                .map(|(chips, hash)| ("state", format!("{hash}-{}", chips.pack()))),
        );
        fields.extend_pairs(self.program.iter().map(|text| ("program", text)));
        match self.at {
            Some(at) if at.bit() == 0 => fields.append_pair("at", &at.word().to_string()),
            Some(at) => fields.append_pair("at", &format!("{}.{}", at.word(), at.bit())),
            None if self.debug => fields.append_key_only("debug"),
            None => &mut fields,
        };
        fields.extend_pairs(self.explain.map(|step| ("explain", step.to_string())));
        if self.chips {
            fields.append_key_only("chips");
        }
        // Chat programs take a star in a link for markup.
        f.write_str(&fields.finish().replace('*', "%2A"))
    }
}

/// In a link `+` is a space, but people type it for the plus key too. It is the key wherever it
/// is not needed to part two words: in `3++`, and in `3 +` or `3%20+`.
fn escape_plus_keys(field: &str) -> String {
    let Some(keys) = field.strip_prefix("keys=") else {
        return field.to_owned();
    };
    if keys.contains(' ') || keys.contains("%20") {
        return field.replace('+', "%2B");
    }
    let (mut escaped, mut in_word) = (String::from("keys="), false);
    for character in keys.chars() {
        match character {
            '+' if !in_word => escaped += "%2B+",
            _ => escaped.push(character),
        }
        in_word = character != '+' || !in_word;
    }
    escaped
}

fn state_in(text: &str) -> Option<(Chips, String)> {
    let (hash, chips) = text.split_once('-')?;
    Some((Chips::unpack(chips)?, hash.to_owned()))
}

fn moment_in(text: &str) -> Option<Time> {
    let (words, bits) = text.split_once('.').unwrap_or((text, "0"));
    let words = words.parse().ok().filter(|&words| words <= LATEST_WORD)?;
    let bits: u64 = bits
        .parse()
        .ok()
        .filter(|&bits| bits < u64::from(Lines::BITS_PER_WORD))?;
    Some(Time(Time::of_word(words).0 + bits))
}

pub(super) fn name_of(image: &RomImage) -> String {
    KnownRom::identify(image).map_or_else(|| short_hash(image), |known| known.name.to_owned())
}
