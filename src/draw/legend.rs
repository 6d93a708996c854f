//! The key to a picture, with its counts.

use super::Subject;
use super::number::count;
use super::style::{CUT, NEGATIVE, PLAIN, edge_pen, marker};
use super::surface::{Marker, Pen};
use crate::graph::Side;

#[derive(Clone, Debug, PartialEq)]
pub enum Swatch {
    Marker(Marker),
    Line(Pen),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub swatch: Swatch,
    pub name: &'static str,
    /// Empty where the entry only explains a colour.
    pub count: String,
}

/// No entries until there is a cut.
pub fn entries(subject: &Subject) -> Vec<Entry> {
    let (scene, Some(sides)) = (&subject.scene, &subject.sides) else { return Vec::new() };
    let mut entries = Vec::new();
    for (name, side) in [("A", Side::A), ("B", Side::B)] {
        let has_extra = scene.extra_vertex.is_some_and(|vertex| sides[vertex as usize] == side);
        let members = sides.iter().filter(|&&other| other == side).count() - usize::from(has_extra);
        let swatch = Swatch::Marker(marker(subject, side, 5.5));
        entries.push(Entry { swatch, name, count: count(members) });
    }
    let line = |flags| Swatch::Line(edge_pen(subject, PLAIN | flags, 2.2));
    let cut = (0..scene.ends.len()).filter(|&edge| scene.is_cut(edge, sides)).count();
    entries.push(Entry { swatch: line(CUT), name: "cut", count: count(cut) });
    entries.push(Entry { swatch: line(0), name: "uncut", count: count(scene.ends.len() - cut) });
    if scene.looks.iter().any(|look| look & NEGATIVE != 0) {
        entries.push(Entry {
            swatch: line(CUT | NEGATIVE),
            name: "negative",
            count: String::new(),
        });
    }
    entries
}
