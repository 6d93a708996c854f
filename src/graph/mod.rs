//! The graph that solvers see: numbered vertices, integer weights, compact adjacency.

mod components;
mod contraction;
mod cut;
#[cfg(feature = "present")]
pub mod generate;
pub mod instance;
mod parity;

pub use components::Components;
pub use contraction::{Contraction, Pin};
pub use cut::{Side, common_divisor};
pub use parity::{Join, ParitySets};

/// A vertex, numbered from zero.
pub type Vertex = u32;
/// A position in [`Graph::edges`].
pub type EdgeId = u32;
/// A weight, or a sum of weights, in the graph's integer units.
pub type Weight = i64;

/// The most that the absolute weights of a user's graph may add up to. Every sum is then exact
/// in an `f64` too, and reductions have room to scale.
pub const MAX_TOTAL_WEIGHT: Weight = 1 << 53;

/// An undirected edge. `u` is the end that the file wrote first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub u: Vertex,
    pub v: Vertex,
    pub weight: Weight,
}

/// An edge as seen from one of its ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Link {
    pub to: Vertex,
    pub edge: EdgeId,
    pub weight: Weight,
}

/// A simple undirected graph with weights of any sign.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    edges: Vec<Edge>,
    first_link: Vec<u32>,
    links: Vec<Link>,
}

impl Graph {
    /// Builds a graph from edges that have no self-loop and no repeated pair. Their order is kept.
    pub fn new(vertex_count: usize, edges: Vec<Edge>) -> Self {
        let mut first_link = vec![0u32; vertex_count + 1];
        for edge in &edges {
            debug_assert_ne!(edge.u, edge.v, "self-loop");
            first_link[edge.u as usize + 1] += 1;
            first_link[edge.v as usize + 1] += 1;
        }
        for vertex in 0..vertex_count {
            first_link[vertex + 1] += first_link[vertex];
        }
        let mut next_link = first_link.clone();
        let mut links = vec![Link::default(); 2 * edges.len()];
        for (edge, &Edge { u, v, weight }) in (0..).zip(&edges) {
            for (from, to) in [(u, v), (v, u)] {
                let slot = &mut next_link[from as usize];
                links[*slot as usize] = Link { to, edge, weight };
                *slot += 1;
            }
        }
        Self { edges, first_link, links }
    }

    /// Builds a graph from `(u, v, weight)` triples in any state: self-loops are dropped and
    /// repeated pairs are summed. Edges come out ordered by their ends.
    pub fn merged(
        vertex_count: usize,
        triples: impl IntoIterator<Item = (Vertex, Vertex, Weight)>,
    ) -> Self {
        let mut edges: Vec<Edge> = triples
            .into_iter()
            .filter(|&(u, v, _)| u != v)
            .map(|(u, v, weight)| Edge { u: u.min(v), v: u.max(v), weight })
            .collect();
        edges.sort_unstable_by_key(|edge| (edge.u, edge.v));
        edges.dedup_by(|repeat, kept| {
            let same_pair = (repeat.u, repeat.v) == (kept.u, kept.v);
            if same_pair {
                kept.weight += repeat.weight;
            }
            same_pair
        });
        Self::new(vertex_count, edges)
    }

    /// Gives the edges new weights, in their order.
    pub fn reweigh(&mut self, weights: impl IntoIterator<Item = Weight>) {
        self.edges.iter_mut().zip(weights).for_each(|(edge, weight)| edge.weight = weight);
        self.links.iter_mut().for_each(|link| link.weight = self.edges[link.edge as usize].weight);
    }

    pub fn vertex_count(&self) -> usize {
        self.first_link.len() - 1
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn vertices(&self) -> std::ops::Range<Vertex> {
        0..self.vertex_count() as Vertex
    }

    #[inline]
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The edges at `vertex`, in the order of [`Graph::edges`].
    #[inline]
    pub fn links(&self, vertex: Vertex) -> &[Link] {
        let vertex = vertex as usize;
        &self.links[self.first_link[vertex] as usize..self.first_link[vertex + 1] as usize]
    }

    #[inline]
    pub fn degree(&self, vertex: Vertex) -> usize {
        self.links(vertex).len()
    }

    /// The sum of the absolute weights at `vertex`.
    pub fn strength(&self, vertex: Vertex) -> Weight {
        self.links(vertex).iter().map(|link| link.weight.abs()).sum()
    }

    /// The vertex that acts as a field on the others, as a model's extra one does: it has a tenth
    /// of all strength, or more.
    pub fn field_vertex(&self) -> Option<Vertex> {
        let strengths: Vec<Weight> = self.vertices().map(|vertex| self.strength(vertex)).collect();
        let strongest = self.vertices().max_by_key(|&vertex| strengths[vertex as usize])?;
        (strengths[strongest as usize] >= strengths.iter().sum::<Weight>() / 10)
            .then_some(strongest)
    }

    /// Whether a row of the matrix is quicker to add up in vectors than a vertex's links are to follow.
    pub fn is_dense(&self) -> bool {
        const ENTRIES_PER_LINK: usize = 20;
        self.vertex_count() <= 2 * self.edge_count() / self.vertex_count().max(1) * ENTRIES_PER_LINK
    }

    /// Whether, besides, following all links takes milliseconds.
    pub fn is_large_and_dense(&self) -> bool {
        const LARGE_EDGE_COUNT: usize = 300_000;
        self.edge_count() > LARGE_EDGE_COUNT && self.is_dense()
    }

    /// The sum of the positive weights: no cut weighs more.
    pub fn positive_weight(&self) -> Weight {
        self.edges.iter().map(|edge| edge.weight.max(0)).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn merging_sums_repeats_and_drops_loops() {
        let graph = Graph::merged(3, [(1, 0, 2), (2, 2, 9), (0, 1, 3), (2, 1, -1)]);
        let expected = [Edge { u: 0, v: 1, weight: 5 }, Edge { u: 1, v: 2, weight: -1 }];
        assert_eq!(graph.edges(), expected);
        assert_eq!(graph.links(2), [Link { to: 1, edge: 1, weight: -1 }]);
    }
}
