//! What a picture needs to know of a graph, in flat arrays that cross from a worker cheaply.

use super::number::sum;
use super::style::{edge_looks, vertex_bulks};
use crate::graph::instance::{Formulation, Instance, Sense};
use crate::graph::{EdgeId, Graph, Side, Vertex};
use crate::layout::Layout;
use std::borrow::Cow;

/// A graph or a model in the user's terms. A model's extra vertex is no part of it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub formulation: Formulation,
    /// The two ends of each edge.
    pub ends: Vec<[Vertex; 2]>,
    /// The weight of each edge, or the coefficient of each pair of a model.
    pub weights: Vec<f64>,
    /// Each variable's own coefficient. Empty for a graph, and for a model that has none.
    pub fields: Vec<f64>,
    /// A model's constant.
    pub offset: f64,
    /// Each edge's width and sign, from [`edge_looks`].
    pub looks: Vec<u8>,
    /// Each vertex's size, from [`vertex_bulks`].
    pub bulks: Vec<u8>,
    /// Each vertex's label and then its name, end to end.
    text: String,
    /// Where each of those starts in `text`, and where the last one ends.
    text_starts: Vec<u32>,
}

/// The user's own vertices and edges.
fn own_graph(instance: &Instance) -> Cow<'_, Graph> {
    let (graph, pairs) = (instance.graph(), instance.edge_count());
    match instance.extra_vertex() {
        None => Cow::Borrowed(graph),
        Some(_) => Cow::Owned(Graph::new(instance.vertex_count(), graph.edges()[..pairs].to_vec())),
    }
}

/// Starts on the positions for an instance's scene.
pub fn start_layout(instance: &Instance) -> Layout {
    Layout::new(
        &own_graph(instance),
        instance.positions().map(|all| &all[..instance.vertex_count()]),
    )
}

impl Scene {
    pub fn new(instance: &Instance) -> Self {
        let (graph, formulation) = (&*own_graph(instance), instance.formulation());
        let variables = graph.vertices().filter(|_| formulation.is_model());
        let fields = Vec::from_iter(variables.map(|it| instance.linear_term(it).to_f64()));
        let (mut text, mut text_starts) = (String::new(), vec![0]);
        for vertex in graph.vertices() {
            for part in [instance.label(vertex), instance.name(vertex).unwrap_or_default()] {
                text.push_str(part);
                text_starts.push(text.len() as u32);
            }
        }
        let weights: Vec<f64> = (0..graph.edge_count() as EdgeId)
            .map(|edge| instance.pair_term(edge).to_f64())
            .collect();
        Self {
            ends: graph.edges().iter().map(|edge| [edge.u, edge.v]).collect(),
            looks: edge_looks(&weights),
            bulks: vertex_bulks(graph),
            weights,
            fields: if fields.iter().any(|&field| field != 0.0) { fields } else { Vec::new() },
            offset: instance.offset().to_f64(),
            formulation,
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

    /// Whether the sides of an edge's ends engage it: in a QUBO by both being 1, and otherwise by
    /// being different. Pictures call such an edge cut.
    #[inline]
    pub fn is_cut(&self, edge: usize, sides: &[Side]) -> bool {
        let [u, v] = self.ends[edge];
        let (u, v) = (sides[u as usize] as u8, sides[v as usize] as u8);
        (if self.is_qubo() { u & v } else { u ^ v }) == 1
    }

    #[inline]
    pub fn is_qubo(&self) -> bool {
        matches!(self.formulation, Formulation::Qubo(_))
    }

    /// Whether it is the positive edges that had better be cut, or the negative ones.
    pub fn rewards_positive(&self) -> bool {
        use Formulation::{Ising, MaxCut, Qubo};
        matches!(self.formulation, MaxCut | Qubo(Sense::Maximise) | Ising(Sense::Minimise))
    }

    /// What a weight counts for when its edge is cut, or is not.
    pub fn edge_factor(&self, is_cut: bool) -> f64 {
        self.value(Side::A.flipped_if(is_cut))
    }

    /// What a field counts for on a side.
    pub fn value(&self, side: Side) -> f64 {
        self.formulation.value(side).unwrap_or(side as i8).into()
    }

    /// The cut's weight, or the model's objective.
    pub fn objective(&self, sides: &[Side]) -> String {
        let edges = self.weights.iter().enumerate();
        let pairs = edges.map(|(edge, weight)| weight * self.edge_factor(self.is_cut(edge, sides)));
        let singles = self.fields.iter().zip(sides).map(|(field, &side)| field * self.value(side));
        sum(pairs.chain(singles).chain([self.offset]).filter(|&term| term != 0.0))
    }

    /// What the objective gains if a vertex changes sides. `edges` are all of that vertex's.
    #[cfg(any(test, feature = "web"))]
    pub fn gain(&self, vertex: usize, edges: &[usize], sides: &[Side]) -> String {
        let mut moved = sides.to_vec();
        moved[vertex] = !moved[vertex];
        let factor = |edge, sides| self.edge_factor(self.is_cut(edge, sides));
        let pairs = edges.iter().map(|&e| self.weights[e] * (factor(e, &moved) - factor(e, sides)));
        let step = self.value(moved[vertex]) - self.value(sides[vertex]);
        sum(pairs.chain(self.fields.get(vertex).map(|field| field * step)))
    }
}

#[cfg(any(test, feature = "web"))]
impl Scene {
    const FORMULATIONS: [Formulation; 6] = [
        Formulation::MaxCut,
        Formulation::MinCut,
        Formulation::Qubo(Sense::Minimise),
        Formulation::Qubo(Sense::Maximise),
        Formulation::Ising(Sense::Minimise),
        Formulation::Ising(Sense::Maximise),
    ];

    /// The scene as one buffer, for a message between threads of the same build.
    pub fn to_bytes(&self) -> Vec<u8> {
        let formulation = Self::FORMULATIONS.iter().take_while(|&&it| it != self.formulation);
        let header = [self.vertex_count(), self.ends.len(), self.fields.len(), formulation.count()];
        let mut bytes = Vec::new();
        for words in [&header.map(|it| it as u32), self.ends.as_flattened(), &self.text_starts] {
            bytes.extend(words.iter().flat_map(|word| word.to_le_bytes()));
        }
        for numbers in [&self.weights[..], &self.fields, &[self.offset]] {
            bytes.extend(numbers.iter().flat_map(|number| number.to_le_bytes()));
        }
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
        let numbers = |bytes: &[u8]| -> Vec<f64> {
            bytes.as_chunks().0.iter().copied().map(f64::from_le_bytes).collect()
        };
        let [vertices, edges, fields, formulation] = words(take(4, 4)?).try_into().ok()?;
        Some(Self {
            formulation: *Self::FORMULATIONS.get(formulation as usize)?,
            ends: words(take(edges, 8)?).as_chunks().0.to_vec(),
            text_starts: words(take(2 * vertices + 1, 4)?),
            weights: numbers(take(edges, 8)?),
            fields: numbers(take(fields, 8)?),
            offset: numbers(take(1, 8)?)[0],
            looks: take(edges, 1)?.to_vec(),
            bulks: take(vertices, 1)?.to_vec(),
            text: String::from_utf8(bytes.to_vec()).ok()?,
        })
    }
}
