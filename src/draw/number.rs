//! Numbers and names as short text.

/// As many digits as a weight keeps in a float.
pub const DIGITS: i32 = 15;

/// A count with commas between the thousands.
pub fn count(value: usize) -> String {
    grouped(&value.to_string())
}

/// A sum of weights, without the noise of binary fractions: 0.1 + 0.2 is 0.3.
#[derive(Clone, Copy, Default)]
pub struct Sum {
    total: f64,
    lost: f64,
    magnitude: f64,
}

impl Sum {
    #[inline]
    pub fn add(&mut self, weight: f64) {
        // Knuth's two-sum recovers what each addition rounds away.
        let next = self.total + weight;
        let added = next - self.total;
        self.lost += (self.total - (next - added)) + (weight - added);
        (self.total, self.magnitude) = (next, self.magnitude + weight.abs());
    }

    pub fn value(&self) -> f64 {
        self.total + self.lost
    }

    pub fn text(&self) -> String {
        decimal(self.value(), self.magnitude, DIGITS)
    }
}

pub fn sum(weights: impl Iterator<Item = f64>) -> String {
    let mut sum = Sum::default();
    weights.for_each(|weight| sum.add(weight));
    sum.text()
}

/// `value`, rounded where `magnitude` would have so many digits, but never before the point.
pub fn decimal(value: f64, magnitude: f64, digits: i32) -> String {
    let sign = |text: &str| {
        if value < 0.0 && text != "0" { format!("−{text}") } else { text.to_owned() }
    };
    if magnitude != 0.0 && !(1e-6..1e18).contains(&magnitude) {
        let rounded = format!("{:.*e}", digits.min(12) as usize - 1, value.abs());
        return sign(&format!("{:e}", rounded.parse().unwrap_or(value.abs())));
    }
    let decimals = (digits - 1 - magnitude.max(1e-6).log10().floor() as i32).max(0) as usize;
    let text = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    sign(format!("{}.{}", grouped(whole), fraction.trim_end_matches('0')).trim_end_matches('.'))
}

fn grouped(digits: &str) -> String {
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// The text with a capital first letter.
#[cfg(feature = "web")]
pub fn sentence(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// At most `limit` characters, the last of them an ellipsis if any are left out.
pub fn shortened(text: &str, limit: usize) -> String {
    match text.chars().nth(limit) {
        Some(_) => text.chars().take(limit - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_read_as_the_weights_were_written() {
        assert_eq!(sum([0.1, 0.2].into_iter()), "0.3");
        assert_eq!(sum([0.3, -0.1, -0.2].into_iter()), "0");
        assert_eq!(sum(std::iter::repeat_n(0.1, 1_000_000)), "100,000");
        assert_eq!(sum([-1234.5].into_iter()), "−1,234.5");
        assert_eq!(sum([1e-9, 2e-9].into_iter()), "3e-9");
        assert_eq!(sum(std::iter::empty()), "0");
    }
}
