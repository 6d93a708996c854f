//! Numbers in a few characters.

/// `value` to three significant digits, with no trailing zero and no digit lost before the point.
pub fn short(value: f64) -> String {
    if value == 0.0 {
        return "0".to_owned();
    }
    let decimals = (2.0 - value.abs().log10().floor()).max(0.0) as usize;
    let text = format!("{value:.decimals$}");
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').to_owned() }
}

/// Such as `40 µs`, `1.25 ms` or `180 s`.
pub fn duration(seconds: f64) -> String {
    match seconds {
        ..0.000_999_5 if seconds > 0.0 => format!("{} µs", short(seconds * 1e6)),
        ..0.999_5 => format!("{} ms", short(seconds * 1e3)),
        _ => format!("{} s", short(seconds)),
    }
}

/// Such as `500`, `20k` or `1M`.
pub fn count(value: f64) -> String {
    match value {
        ..1e3 => short(value),
        ..1e6 => format!("{}k", short(value / 1e3)),
        _ => format!("{}M", short(value / 1e6)),
    }
}

pub fn percent(value: f64) -> String {
    format!("{}%", short(value))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_three_digits_in_a_fitting_unit() {
        assert_eq!(
            [0.0, 0.012_34, -2.5, 100.0, 12_345.6].map(short),
            ["0", "0.0123", "-2.5", "100", "12346"]
        );
        assert_eq!(
            [0.0, 4e-5, 0.001, 0.999_9, 180.0].map(duration),
            ["0 ms", "40 µs", "1 ms", "1 s", "180 s"]
        );
        assert_eq!([500.0, 2e4, 1e6].map(count), ["500", "20k", "1M"]);
    }
}
