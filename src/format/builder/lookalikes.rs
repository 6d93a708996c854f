//! A vertex is its id as written, so a slip of the keyboard makes a second one. This points it out.

use crate::format::error::quoted;
use crate::format::notes::{Notes, counted};
use crate::graph::instance::Labels;
use std::collections::HashMap;

/// Larger graphs come from programs, and are not worth the time.
const MOST_LABELS: usize = 50_000;

pub fn note(labels: &Labels, notes: &mut Notes) {
    if labels.count() > MOST_LABELS {
        return;
    }
    let mut alike = Vec::new();
    let mut seen = HashMap::new();
    for label in labels.iter() {
        let earlier = *seen.entry(folded(label)).or_insert(label);
        alike.extend((earlier != label).then_some([earlier, label]));
    }
    // `é` may be one character or two.
    let (split, whole): (Vec<_>, Vec<_>) = labels
        .iter()
        .filter(|label| !label.is_ascii())
        .partition(|label| label.contains(is_accent));
    let whole: HashMap<_, _> = whole.into_iter().map(|label| (outline(label), label)).collect();
    alike.extend(split.into_iter().filter_map(|label| Some([*whole.get(&outline(label))?, label])));
    if let Some(first) = alike.first() {
        let ([a, b], pairs) = (first.map(quoted), counted(alike.len() as u64, "pair"));
        notes
            .add(format!("{pairs} of ids that look alike kept as different vertices: {a} and {b}"));
    }
}

/// Without case, full-width forms, doubled blanks, and a final point or `.0`.
fn folded(label: &str) -> String {
    let narrow = |letter| match letter {
        '！'..='～' => char::from_u32(letter as u32 - '！' as u32 + '!' as u32).unwrap_or(letter),
        _ => letter,
    };
    let label = label.strip_suffix(".0").unwrap_or(label).trim_end_matches('.');
    let words = label.split_whitespace().flat_map(|word| word.chars().chain([' ']));
    words.map(narrow).flat_map(char::to_lowercase).collect()
}

fn is_accent(letter: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&letter)
}

/// The label with a `?` for each accented letter.
fn outline(label: &str) -> String {
    label.chars().fold(String::new(), |mut outline, letter| {
        if is_accent(letter) {
            outline.pop();
        }
        outline.push(if letter.is_ascii() { letter } else { '?' });
        outline
    })
}
