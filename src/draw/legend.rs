//! The key to a picture, with its counts.

use super::number::{count, sum};
use super::style::{CUT, NEGATIVE, PLAIN, edge_pen, marker};
use super::surface::{Marker, Pen};
use super::{EdgeFilter, Subject, fields};
use crate::graph::Side;

#[derive(Clone, Debug, PartialEq)]
pub enum Swatch {
    Marker(Marker),
    Line(Pen),
    Arrow(Pen),
    /// None, for the sum of a block of the matrix.
    Sum,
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
    let (words, mut entries) = (scene.words(), Vec::new());
    let mut add = |swatch, name, count| entries.push(Entry { swatch, name, count });
    for (name, side) in words.sides.into_iter().zip([Side::A, Side::B]) {
        let members = sides.iter().filter(|&&other| other == side).count();
        add(Swatch::Marker(marker(subject, side, 5.5)), name, count(members));
    }
    if let Some(matrix) = &subject.matrix {
        for (name, sum) in words.blocks.into_iter().zip(&matrix.sums) {
            add(Swatch::Sum, name, sum.clone());
        }
        return entries;
    }
    let line = |flags| Swatch::Line(edge_pen(subject, PLAIN | flags, 2.2));
    let (edges, chosen) = (0..scene.ends.len(), subject.chosen());
    if subject.filter == EdgeFilter::Unsatisfied {
        let unsatisfied = Vec::from_iter(edges.filter(|&it| chosen.has(subject.pen_number(it))));
        let (number, [good, bad]) = (
            count(unsatisfied.len()),
            match chosen.has(PLAIN) {
                true => [CUT, 0],
                false => [0, CUT],
            },
        );
        let weight = sum(unsatisfied.iter().map(|&edge| scene.weights[edge].abs()));
        add(line(good), "satisfied", count(scene.ends.len() - unsatisfied.len()));
        let figures =
            if weight == number { number } else { format!("{number}, of weight {weight}") };
        add(line(bad), "unsatisfied", figures);
    } else {
        let cut = edges.filter(|&edge| scene.is_cut(edge, sides)).count();
        add(line(CUT), words.edges[1], count(cut));
        add(line(0), words.edges[0], count(scene.ends.len() - cut));
        if scene.looks.iter().any(|look| look & NEGATIVE != 0) {
            add(line(CUT | NEGATIVE), "negative", String::new());
        }
    }
    if !scene.fields.is_empty() {
        add(Swatch::Arrow(fields::pen(subject.palette.text, 1.5)), words.field, String::new());
    }
    entries
}
