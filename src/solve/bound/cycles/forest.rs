//! The spanning forest of the edges that a point is surest about.
//!
//! Any choice on the edges of a forest is a cut, so the forest rounds the point. An edge that
//! disagrees with that cut closes a cycle that is likely to be violated.

use super::ascent::Point;
use crate::graph::{Edge, EdgeId, Graph, Side, Vertex};
use crate::graph::{Join, ParitySets};

/// A vertex's place in a rooted tree. A root is its own parent.
#[derive(Clone, Copy, Debug, Default)]
pub struct Branch {
    pub parent: Vertex,
    pub edge: EdgeId,
    pub depth: u32,
}

pub struct Forest {
    pub branches: Vec<Branch>,
    pub sides: Vec<Side>,
    /// The edges that lean against `sides`, the surest first.
    pub dissenters: Vec<EdgeId>,
}

impl Forest {
    pub fn new(graph: &Graph, point: &Point) -> Self {
        // The bits of a positive float sort as the float does.
        let doubt = |edge: usize| !(point.lean(edge).abs() as f32).to_bits();
        let mut order: Vec<u64> = (0..graph.edge_count())
            .map(|edge| u64::from(doubt(edge)) << 32 | edge as u64)
            .collect();
        order.sort_unstable();

        let mut sets = ParitySets::new(graph.vertex_count());
        let mut in_forest = vec![false; graph.edge_count()];
        let mut dissenters = Vec::new();
        for edge in order.into_iter().map(|key| key as EdgeId) {
            let Edge { u, v, .. } = graph.edges()[edge as usize];
            match sets.join(u, v, point.lean(edge as usize) > 0.0) {
                Join::New => in_forest[edge as usize] = true,
                Join::Contradicted => dissenters.push(edge),
                Join::Implied => {}
            }
        }
        let sides = graph.vertices().map(|v| Side::A.flipped_if(sets.find(v).1)).collect();

        let mut branches = vec![Branch::default(); graph.vertex_count()];
        let mut pending: Vec<Vertex> = graph.vertices().filter(|&v| sets.find(v).0 == v).collect();
        for &root in &pending {
            branches[root as usize].parent = root;
        }
        while let Some(parent) = pending.pop() {
            let depth = branches[parent as usize].depth + 1;
            for link in graph.links(parent) {
                if std::mem::take(&mut in_forest[link.edge as usize]) {
                    branches[link.to as usize] = Branch { parent, edge: link.edge, depth };
                    pending.push(link.to);
                }
            }
        }
        Self { branches, sides, dissenters }
    }
}
