//! What a picture needs to know of a graph, in flat arrays that cross from a worker cheaply.

use crate::graph::{Graph, Side, Vertex};

/// A graph in the user's terms.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    /// The two ends of each edge.
    pub ends: Vec<[Vertex; 2]>,
    /// The weight of each edge, in the user's units.
    pub weights: Vec<f64>,
    /// The vertex that maps a QUBO or an Ising model to a cut. It is in no count.
    pub extra_vertex: Option<Vertex>,
    /// Each vertex's label and then its name, end to end.
    text: String,
    /// Where each of those starts in `text`, and where the last one ends.
    text_starts: Vec<u32>,
}

impl Scene {
    /// `weights` has one entry an edge, and `texts` a label and a name (or "") for each vertex.
    fn from_parts<Label: AsRef<str>, Name: AsRef<str>>(
        graph: &Graph,
        weights: Vec<f64>,
        texts: impl Iterator<Item = (Label, Name)>,
    ) -> Self {
        let (mut text, mut text_starts) = (String::new(), vec![0]);
        for (label, name) in texts {
            for part in [label.as_ref(), name.as_ref()] {
                text.push_str(part);
                text_starts.push(text.len() as u32);
            }
        }
        let ends = graph.edges().iter().map(|edge| [edge.u, edge.v]).collect();
        Self { ends, weights, extra_vertex: None, text, text_starts }
    }

    pub fn vertex_count(&self) -> usize {
        self.text_starts.len() / 2
    }

    /// The vertex's id, as the file wrote it.
    pub fn label(&self, vertex: Vertex) -> &str {
        self.text_at(2 * vertex as usize)
    }

    /// The name that the file gave besides the id.
    pub fn name(&self, vertex: Vertex) -> Option<&str> {
        Some(self.text_at(2 * vertex as usize + 1)).filter(|name| !name.is_empty())
    }

    fn text_at(&self, index: usize) -> &str {
        &self.text[self.text_starts[index] as usize..self.text_starts[index + 1] as usize]
    }

    pub fn is_cut(&self, edge: usize, sides: &[Side]) -> bool {
        let [u, v] = self.ends[edge];
        sides[u as usize] != sides[v as usize]
    }

    /// The scene as one buffer, for a message between threads of the same build.
    pub fn to_bytes(&self) -> Vec<u8> {
        let extra_vertex = self.extra_vertex.unwrap_or(Vertex::MAX);
        let header = [self.ends.len() as u32, self.text_starts.len() as u32, extra_vertex];
        let mut bytes = Vec::new();
        for words in [&header, self.ends.as_flattened(), &self.text_starts] {
            bytes.extend(words.iter().flat_map(|word| word.to_le_bytes()));
        }
        bytes.extend(self.weights.iter().flat_map(|weight| weight.to_le_bytes()));
        bytes.extend(self.text.as_bytes());
        bytes
    }

    /// Reads what [`Scene::to_bytes`] wrote.
    pub fn from_bytes(mut bytes: &[u8]) -> Option<Self> {
        let mut words = |count: u32| -> Option<Vec<u32>> {
            let taken = bytes.split_off(..4 * count as usize)?;
            Some(taken.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect())
        };
        let [edges, starts, extra_vertex] = words(3)?.try_into().ok()?;
        let ends = words(2 * edges)?.as_chunks().0.to_vec();
        let text_starts = words(starts)?;
        let weights = bytes.split_off(..8 * edges as usize)?.as_chunks().0;
        Some(Self {
            ends,
            weights: weights.iter().copied().map(f64::from_le_bytes).collect(),
            extra_vertex: Some(extra_vertex).filter(|&vertex| vertex != Vertex::MAX),
            text: String::from_utf8(bytes.to_vec()).ok()?,
            text_starts,
        })
    }
}
