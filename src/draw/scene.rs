//! What a picture needs to know of a graph, in flat arrays that cross from a worker cheaply.

use super::style::{edge_looks, vertex_bulks};
use crate::graph::instance::Instance;
use crate::graph::{EdgeId, Side, Vertex};

/// A graph in the user's terms.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    /// The two ends of each edge.
    pub ends: Vec<[Vertex; 2]>,
    /// The weight of each edge, in the user's units.
    pub weights: Vec<f64>,
    /// The vertex that maps a QUBO or an Ising model to a cut. It is in no count.
    pub extra_vertex: Option<Vertex>,
    /// Each edge's width and sign, from [`edge_looks`].
    pub looks: Vec<u8>,
    /// Each vertex's size, from [`vertex_bulks`].
    pub bulks: Vec<u8>,
    /// Each vertex's label and then its name, end to end.
    text: String,
    /// Where each of those starts in `text`, and where the last one ends.
    text_starts: Vec<u32>,
}

impl Scene {
    pub fn new(instance: &Instance) -> Self {
        let graph = instance.graph();
        let (mut text, mut text_starts) = (String::new(), vec![0]);
        for vertex in graph.vertices() {
            for part in [instance.label(vertex), instance.name(vertex).unwrap_or_default()] {
                text.push_str(part);
                text_starts.push(text.len() as u32);
            }
        }
        let weights: Vec<f64> =
            (0..graph.edge_count() as EdgeId).map(|edge| instance.weight(edge).to_f64()).collect();
        Self {
            ends: graph.edges().iter().map(|edge| [edge.u, edge.v]).collect(),
            looks: edge_looks(&weights),
            bulks: vertex_bulks(graph),
            weights,
            extra_vertex: instance.extra_vertex(),
            text,
            text_starts,
        }
    }

    pub fn vertex_count(&self) -> usize {
        self.bulks.len()
    }

    /// The vertex's id, as the file wrote it.
    pub fn label(&self, vertex: Vertex) -> &str {
        self.text_at(2 * vertex as usize)
    }

    /// The name that the file gave besides the id.
    pub fn name(&self, vertex: Vertex) -> Option<&str> {
        Some(self.text_at(2 * vertex as usize + 1)).filter(|name| !name.is_empty())
    }

    /// What a picture calls the vertex.
    pub fn caption(&self, vertex: Vertex) -> &str {
        self.name(vertex).unwrap_or(self.label(vertex))
    }

    fn text_at(&self, index: usize) -> &str {
        &self.text[self.text_starts[index] as usize..self.text_starts[index + 1] as usize]
    }

    pub fn is_cut(&self, edge: usize, sides: &[Side]) -> bool {
        let [u, v] = self.ends[edge];
        sides[u as usize] != sides[v as usize]
    }
}

#[cfg(any(test, feature = "web"))]
impl Scene {
    /// The scene as one buffer, for a message between threads of the same build.
    pub fn to_bytes(&self) -> Vec<u8> {
        let extra_vertex = self.extra_vertex.unwrap_or(Vertex::MAX);
        let header = [self.vertex_count() as u32, self.ends.len() as u32, extra_vertex];
        let mut bytes = Vec::new();
        for words in [&header, self.ends.as_flattened(), &self.text_starts] {
            bytes.extend(words.iter().flat_map(|word| word.to_le_bytes()));
        }
        bytes.extend(self.weights.iter().flat_map(|weight| weight.to_le_bytes()));
        for part in [&self.looks, &self.bulks, self.text.as_bytes()] {
            bytes.extend(part);
        }
        bytes
    }

    /// Reads what [`Scene::to_bytes`] wrote.
    pub fn from_bytes(mut bytes: &[u8]) -> Option<Self> {
        let mut take = |count: u32, width: usize| bytes.split_off(..count as usize * width);
        let words = |bytes: &[u8]| -> Vec<u32> {
            bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect()
        };
        let [vertices, edges, extra_vertex] = words(take(3, 4)?).try_into().ok()?;
        Some(Self {
            ends: words(take(edges, 8)?).as_chunks().0.to_vec(),
            text_starts: words(take(2 * vertices + 1, 4)?),
            weights: take(edges, 8)?
                .as_chunks()
                .0
                .iter()
                .copied()
                .map(f64::from_le_bytes)
                .collect(),
            looks: take(edges, 1)?.to_vec(),
            bulks: take(vertices, 1)?.to_vec(),
            text: String::from_utf8(bytes.to_vec()).ok()?,
            extra_vertex: Some(extra_vertex).filter(|&vertex| vertex != Vertex::MAX),
        })
    }
}
