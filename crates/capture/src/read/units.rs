//! Times and rates as files write them. Times are read as integers: in an `f64`, a time of day has
//! too few digits left for the step from one sample to the next.

/// Reads `2 MHz`, `2.4MHz` or `2000000`.
pub(super) fn parse_rate(text: &str) -> Option<f64> {
    let text = text.trim().to_ascii_lowercase();
    let text = text.strip_suffix("hz").unwrap_or(&text);
    let prefixes = [('k', 1e3), ('m', 1e6), ('g', 1e9)];
    let (number, scale) = prefixes
        .iter()
        .find_map(|&(prefix, scale)| Some((text.strip_suffix(prefix)?, scale)))
        .unwrap_or((text, 1.0));
    let rate = number.trim().parse::<f64>().ok()? * scale;
    (rate.is_finite() && rate > 0.0).then_some(rate)
}

/// A unit of time as a power of ten: -3 for `ms`.
pub(super) fn unit_exponent(unit: &str) -> Option<i32> {
    Some(match unit.to_lowercase().as_str() {
        "s" | "sec" | "seconds" => 0,
        "ms" | "milliseconds" => -3,
        "us" | "µs" | "μs" | "microseconds" => -6,
        "ns" | "nanoseconds" => -9,
        "ps" | "picoseconds" => -12,
        "fs" | "femtoseconds" => -15,
        _ => return None,
    })
}

/// A decimal number times 10 to the power `scale`, rounded to an integer.
///
/// It may have a sign, a point or a comma, an exponent, and spaces between groups of digits.
pub(super) fn scaled_decimal(text: &str, mut scale: i32) -> Option<i128> {
    let (mut value, mut has_digit, mut has_point) = (0_i128, false, false);
    let is_negative = text.as_bytes().first() == Some(&b'-');
    for (at, &byte) in text.as_bytes().iter().enumerate() {
        match byte {
            b'0'..=b'9' if value < i128::MAX / 100 => {
                value = 10 * value + i128::from(byte - b'0');
                scale -= i32::from(has_point);
                has_digit = true;
            }
            b'-' | b'+' if at == 0 => {}
            b'.' | b',' if !has_point => has_point = true,
            b'e' | b'E' => {
                scale += i32::from(text[at + 1..].trim().parse::<i16>().ok()?);
                break;
            }
            b' ' => {}
            // Thin and no-break spaces.
            0x80..
                if text
                    .get(at..)
                    .is_none_or(|rest| rest.starts_with(char::is_whitespace)) => {}
            _ => return None,
        }
    }
    let value = match 10_i128.checked_pow(scale.unsigned_abs()) {
        power if scale >= 0 => value.checked_mul(power?)?,
        Some(power) => value.checked_add(power / 2)? / power,
        None => 0,
    };
    has_digit.then_some(if is_negative { -value } else { value })
}

/// Splits `55.000 µs` into its number and its unit's power of ten.
pub(super) fn split_unit(text: &str) -> Option<(&str, i32)> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = Some(&text[number.len()..]).filter(|unit| !unit.is_empty())?;
    Some((number, unit_exponent(unit)?))
}

/// The seconds since midnight of an ISO 8601 time, times 10 to the power `scale`.
pub(super) fn scaled_time_of_day(text: &str, scale: i32) -> Option<i128> {
    let (hours, rest) = text.split_once(':')?;
    let hours: u8 = hours.rsplit(['T', ' ']).next()?.parse().ok()?;
    let (minutes, seconds) = rest.split(['+', '-', 'Z']).next()?.split_once(':')?;
    let minutes = 60 * i128::from(hours) + i128::from(minutes.parse::<u8>().ok()?);
    scaled_decimal(seconds, scale)?.checked_add(minutes * scaled_decimal("60", scale)?)
}
