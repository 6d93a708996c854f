//! Gives each id a vertex. Numeric ids end up ordered by value, before all the others, which keep
//! the order in which they first appeared.

use crate::format::number::{parse_count, parse_float};
use crate::graph::Vertex;
use crate::graph::instance::Labels;
use std::collections::HashMap;

const UNSEEN: Vertex = Vertex::MAX;

#[derive(Clone, Default)]
pub struct Ids {
    /// The vertex of each small whole number: most files need no hashing at all.
    small: Vec<Vertex>,
    /// Follows the size of the file, so that memory never follows the size of an id.
    small_limit: u64,
    others: HashMap<Box<str>, Vertex>,
    count: usize,
}

impl Ids {
    pub fn new(small_limit: usize) -> Self {
        Self { small_limit: small_limit as u64, ..Self::default() }
    }

    /// The ids `first`, `first + 1`, … as the vertices 0, 1, …
    pub fn numbered(first: u64, count: usize) -> Self {
        let mut small = vec![UNSEEN; first as usize];
        small.extend(0..count as Vertex);
        Self { small_limit: small.len() as u64, small, count, ..Self::default() }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn vertex(&mut self, id: &str) -> Vertex {
        let next = self.count as Vertex;
        let is_plain = id.len() == 1 || !id.starts_with('0');
        let vertex = match parse_count(id).filter(|&value| is_plain && value < self.small_limit) {
            Some(value) => {
                if self.small.len() <= value as usize {
                    self.small.resize(value as usize + 1, UNSEEN);
                }
                let slot = &mut self.small[value as usize];
                *slot = next.min(*slot);
                *slot
            }
            None => match self.others.get(id) {
                Some(&vertex) => vertex,
                None => *self.others.entry(id.into()).or_insert(next),
            },
        };
        self.count += usize::from(vertex == next);
        vertex
    }

    /// The labels in their final order, and each vertex's place in it.
    pub fn into_order(self) -> (Labels, Vec<Vertex>) {
        let mut others: Vec<_> =
            self.others.iter().map(|(id, &vertex)| (Value::of(id), vertex, &**id)).collect();
        others.sort_unstable_by(|a, b| a.0.compare(&b.0).then(a.1.cmp(&b.1)));
        let mut others = others.into_iter().peekable();
        let mut labels = Labels::default();
        let mut places = vec![0; self.count];
        let mut place = |vertex: Vertex, id: &dyn std::fmt::Display| {
            places[vertex as usize] = labels.count() as Vertex;
            labels.push(id);
        };
        for (value, &vertex) in self.small.iter().enumerate().filter(|(_, v)| **v != UNSEEN) {
            while let Some((_, other, id)) = others.next_if(|next| next.0.rough < value as f64) {
                place(other, &id);
            }
            place(vertex, &value);
        }
        others.for_each(|(_, vertex, id)| place(vertex, &id));
        (labels, places)
    }
}

/// An id's value; infinite if it is no number.
struct Value {
    rough: f64,
    /// Tells apart whole numbers that are too long for a float.
    whole: Option<i128>,
}

impl Value {
    fn of(id: &str) -> Self {
        Self { rough: parse_float(id).unwrap_or(f64::INFINITY), whole: id.parse().ok() }
    }

    fn compare(&self, other: &Self) -> std::cmp::Ordering {
        self.rough.total_cmp(&other.rough).then(self.whole.cmp(&other.whole))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_go_by_value_and_other_ids_by_appearance() {
        let mut ids = Ids::new(100);
        let given = ["z", "10", "9000000000000000002", "2", "a", "01", "9000000000000000001", "1"];
        for id in given.iter().chain(&["-4", "z", "2"]) {
            ids.vertex(id);
        }
        let (labels, places) = ids.into_order();
        let expected = ["-4", "1", "01", "2", "10", given[6], given[2], "z", "a"];
        assert_eq!(labels.iter().collect::<Vec<_>>(), expected);
        assert_eq!(places, [7, 4, 6, 3, 8, 2, 5, 1, 0]);
    }
}
