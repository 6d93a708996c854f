//! One text for each vertex, packed into a single allocation.

use crate::graph::Vertex;
use std::fmt::{Display, Write};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Labels {
    text: String,
    ends: Vec<usize>,
}

impl Labels {
    pub fn push(&mut self, label: impl Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{label}");
        self.ends.push(self.text.len());
    }

    pub fn count(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, vertex: Vertex) -> Option<&str> {
        let end = *self.ends.get(vertex as usize)?;
        let start = vertex.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        Some(&self.text[start..end])
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..).map_while(|vertex| self.get(vertex))
    }
}

impl<T: Display> FromIterator<T> for Labels {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut labels = Self::default();
        items.into_iter().for_each(|item| labels.push(item));
        labels
    }
}
