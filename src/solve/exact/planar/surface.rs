//! Faces for a graph that is not planar.
//!
//! Every cut has the right parity on every cycle, so the matching gives a true bound for any set of
//! cycles that uses no edge more than twice. Short cycles are taken greedily, and one outer face
//! takes all the places left over. On a lattice over a torus this finds the faces of the torus.

use super::Faces;
use crate::graph::{EdgeId, Graph, Vertex};
use crate::solve::deadline::Deadline;

pub const OUTER: u32 = 0;
/// The longest cycle taken in each pass, and the share of all places that must be filled after it.
/// A graph that falls short is nothing like a surface, and longer searches would be wasted.
const PASSES: [(u32, f64); 7] =
    [(3, 0.0), (4, 0.0), (5, 0.0), (6, 0.5), (8, 0.6), (12, 0.6), (64, 0.6)];
/// The most links read in search of one cycle.
const MAX_SEARCH: usize = 1000;
const EDGES_PER_CLOCK_CHECK: usize = 256;

/// `None` if the graph has too few short cycles, or time runs out.
pub fn short_faces(graph: &Graph, deadline: &Deadline) -> Option<Faces> {
    let mut faces = Faces { count: 1, beside: vec![[OUTER; 2]; graph.edge_count()] };
    let mut search = Search { graph, reached: Vec::new(), seen: vec![false; graph.vertex_count()] };
    let mut filled = 0;
    for (max_length, least_share) in PASSES {
        for edge in 0..graph.edge_count() {
            if edge % EDGES_PER_CLOCK_CHECK == 0 && deadline.has_passed() {
                return None;
            }
            while let Some(cycle) = search.cycle_through(edge, &faces, max_length) {
                filled += cycle.len();
                for member in cycle {
                    let beside = &mut faces.beside[member as usize];
                    beside[usize::from(beside[0] != OUTER)] = faces.count as u32;
                }
                faces.count += 1;
            }
        }
        if (filled as f64) < least_share * 2.0 * graph.edge_count() as f64 {
            return None;
        }
    }
    Some(faces)
}

#[derive(Clone, Copy)]
struct Reached {
    vertex: Vertex,
    by: EdgeId,
    previous: usize,
    length: u32,
}

struct Search<'a> {
    graph: &'a Graph,
    reached: Vec<Reached>,
    seen: Vec<bool>,
}

impl Search<'_> {
    /// A shortest cycle of edges with a place left, which shares only `edge` with its first face.
    fn cycle_through(
        &mut self,
        edge: usize,
        faces: &Faces,
        max_length: u32,
    ) -> Option<Vec<EdgeId>> {
        let [own, OUTER] = faces.beside[edge] else { return None };
        let is_open = |other: EdgeId| {
            let [first, second] = faces.beside[other as usize];
            other as usize != edge && second == OUTER && (first == OUTER || first != own)
        };
        let found = self.explore(edge, is_open, max_length);
        let way_back =
            std::iter::successors(found, |&at| (at > 0).then(|| self.reached[at].previous));
        let cycle: Vec<EdgeId> = way_back.map(|at| self.reached[at].by).collect();
        for reached in self.reached.drain(..) {
            self.seen[reached.vertex as usize] = false;
        }
        found.map(|_| cycle)
    }

    /// Searches breadth first from one end of `edge`, and gives the other end's place in `reached`.
    fn explore(
        &mut self,
        edge: usize,
        is_open: impl Fn(EdgeId) -> bool,
        max_length: u32,
    ) -> Option<usize> {
        let ends = self.graph.edges()[edge];
        self.reached.push(Reached { vertex: ends.u, by: edge as EdgeId, previous: 0, length: 1 });
        self.seen[ends.u as usize] = true;
        let (mut previous, mut budget) = (0, MAX_SEARCH);
        loop {
            let from = *self.reached.get(previous).filter(|from| from.length < max_length)?;
            budget = budget.checked_sub(self.graph.degree(from.vertex))?;
            for link in self.graph.links(from.vertex) {
                if !self.seen[link.to as usize] && is_open(link.edge) {
                    self.seen[link.to as usize] = true;
                    let length = from.length + 1;
                    self.reached.push(Reached { vertex: link.to, by: link.edge, previous, length });
                    if link.to == ends.v {
                        return Some(self.reached.len() - 1);
                    }
                }
            }
            previous += 1;
        }
    }
}
