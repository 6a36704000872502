//! Choosing a model for an image that is no known ROM set.

use cordic35_chipset::{Board, RomImage, Word};
use cordic35_microcode::{KnownRom, Uses, without_blank_roms};

use crate::{Firmware, Model};

/// A model was chosen on a guess, for an image that is no known ROM set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModelGuess {
    /// Which was assumed, and why. It is one of [`Setup::warnings`](crate::Setup::warnings).
    pub warning: String,
    /// The name of a built-in model that may suit the image better.
    pub alternative: Option<&'static str>,
}

/// The model to run `image` on, and a warning unless an HP-35 is the obvious choice.
///
/// A patched or mistyped set gets its original's model. Any other image gets an HP-35 if that
/// can hold it.
pub(crate) fn assume_model(image: &RomImage) -> (Model, Option<ModelGuess>) {
    // A memory that is larger than its contents says nothing about the calculator.
    let image = &without_blank_roms(image);
    if let Some(model) = Firmware::identify(image).and_then(|own| Model::builtin(own.model_name()))
    {
        return (model, None);
    }
    let nearest = KnownRom::nearest(image).filter(|nearest| nearest.known.model != "hp35");
    let uses = Uses::of(image);
    let (name, reason, alternative) = if let Some(nearest) = nearest {
        let reason = format!("the image is like the {nearest}");
        (nearest.known.model, reason, None)
    } else if let Some(name) = edited_firmware(image).filter(|name| *name != "hp35") {
        let reason = format!("the image is like the {name} firmware");
        (name, reason, None)
    } else if image.rom_count() > Board::default().max_roms() {
        let reason = format!("the image has {} ROMs", image.rom_count());
        ("hp55", reason, None)
    } else if uses.exceeds_hp35() {
        let reason = format!("the image uses {uses}, which an HP-35 lacks");
        ("hp35", reason, Some(simplest_model_with(uses)))
    } else {
        return (Model::hp35(), None);
    };
    let model = Model::builtin(name).expect("these models are built in");
    let warning = format!("{reason}; the {} is assumed", model.name());
    (
        model,
        Some(ModelGuess {
            warning,
            alternative,
        }),
    )
}

/// The model of the firmware that `image` is an edited copy of, if any.
///
/// An edit moves the words of a few ROMs, so more than half of them stay in their places.
fn edited_firmware(image: &RomImage) -> Option<&'static str> {
    let percent_changed = |firmware: Firmware| {
        let ours = firmware.image();
        let is_filled = |word: &Word| word.bits() != 0;
        let pairs = ours.words().iter().zip(image.words());
        let same = pairs.filter(|(ours, theirs)| is_filled(ours) && ours == theirs);
        let filled = ours.words().iter().filter(|word| is_filled(word));
        100 - 100 * same.count() / filled.count()
    };
    let nearest = Firmware::all().min_by_key(|&firmware| percent_changed(firmware))?;
    (percent_changed(nearest) < 50).then(|| nearest.model_name())
}

fn simplest_model_with(uses: Uses) -> &'static str {
    if uses.rom_groups {
        "hp55"
    } else if uses.delayed_selects {
        "hp70"
    } else {
        "hp45"
    }
}
