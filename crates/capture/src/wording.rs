//! Rates, as messages give them.

/// The usual advice is for a few more samples in a bit time than this: 2 MHz for a real calculator.
pub(crate) const ADVISED_SAMPLES_PER_BIT: f64 = 9.0;

/// `176.7 kHz`
pub(crate) fn frequency(hertz: f64) -> String {
    let (scale, unit) = match hertz {
        1e9.. => (1e9, "GHz"),
        1e6.. => (1e6, "MHz"),
        1e3.. => (1e3, "kHz"),
        _ => (1.0, "Hz"),
    };
    format!("{} {unit}", (10.0 * hertz / scale).round() / 10.0)
}

/// `record at 2 MHz or more`, for a machine with so many bit times in a second, if that is known.
pub(crate) fn rate_advice(bit_rate: Option<f64>) -> String {
    let Some(least) = bit_rate.map(|rate| ADVISED_SAMPLES_PER_BIT * rate) else {
        return "record with 10 samples or more in a bit time".to_owned();
    };
    let unit = 10_f64.powf(least.log10().floor());
    format!(
        "record at {} or more",
        frequency((least / unit).ceil() * unit)
    )
}
