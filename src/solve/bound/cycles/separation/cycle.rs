//! Closing a cycle in a tree, and cutting it down along its chords.
//!
//! Walk round a cycle claiming, of each edge, that it is cut or that it is not. A cut crosses a
//! cycle an even number of times, so if an odd number of the claims are "not cut", they cannot all
//! be false. A chord splits such a row into two that add up to it, one of them violated if it is.

use super::{Found, MIN_VIOLATION};
use crate::graph::{Edge, EdgeId, Graph, Vertex};
use crate::solve::bound::cycles::{ascent::Point, forest::Branch, rows::Literal};

/// What one more edge counts against a piece of a cycle, in units of violation.
const HOP_COST: f64 = 1e-4;
const OFF_CYCLE: u32 = u32::MAX;

pub struct CycleTracer<'a> {
    graph: &'a Graph,
    point: &'a Point,
    /// Each vertex, with the literal of the edge to the next.
    steps: Vec<(Vertex, Literal)>,
    descent: Vec<(Vertex, Literal)>,
    /// The truth and the parity of the literals before each step.
    prefixes: Vec<(f64, bool)>,
    positions: Vec<u32>,
}

impl<'a> CycleTracer<'a> {
    pub fn new(graph: &'a Graph, point: &'a Point) -> Self {
        let positions = vec![OFF_CYCLE; graph.vertex_count()];
        Self { graph, point, steps: vec![], descent: vec![], prefixes: vec![], positions }
    }

    /// Reports the cycle that `edge` closes in `tree`, if it is violated and short enough.
    pub fn close(&mut self, tree: &[Branch], edge: EdgeId, max_edges: usize, found: &mut Found) {
        let Edge { u, v, .. } = self.graph.edges()[edge as usize];
        let (mut up, mut down) = (u, v);
        let (mut truth, mut odd) = (0.0, false);
        self.steps.clear();
        self.descent.clear();
        while up != down {
            let climbs = tree[up as usize].depth >= tree[down as usize].depth;
            let branch = tree[if climbs { up } else { down } as usize];
            let literal = self.point.unlikely(branch.edge);
            if climbs {
                self.steps.push((up, literal));
                up = branch.parent;
            } else {
                self.descent.push((branch.parent, literal));
                down = branch.parent;
            }
            truth += self.point.truth(literal);
            odd ^= literal.is_uncut();
            found.work += 1;
            if truth >= 1.0 || self.steps.len() + self.descent.len() >= max_edges {
                return;
            }
        }
        let closing = Literal::new(edge, !odd);
        if truth + self.point.truth(closing) < 1.0 - MIN_VIOLATION {
            self.steps.extend(self.descent.iter().rev());
            self.steps.push((v, closing));
            while self.steps.len() > 3 && self.split_at_best_chord(&mut found.work) {}
            found.push(self.steps.iter().map(|&(_, literal)| literal), 1);
        }
    }

    /// Keeps the most violated piece that any chord cuts off, and says whether there was one.
    fn split_at_best_chord(&mut self, work: &mut usize) -> bool {
        let count = self.steps.len();
        let (mut total, mut odd) = (0.0, false);
        self.prefixes.clear();
        for (position, &(vertex, literal)) in (0..).zip(&self.steps) {
            self.positions[vertex as usize] = position;
            self.prefixes.push((total, odd));
            total += self.point.truth(literal) + HOP_COST;
            odd ^= literal.is_uncut();
        }
        let (mut least, mut best) = (1.0, None);
        for (from, &(vertex, _)) in self.steps.iter().enumerate() {
            *work += self.graph.degree(vertex);
            for link in self.graph.links(vertex) {
                let to = self.positions[link.to as usize] as usize;
                if to >= count || to < from + 2 || to - from == count - 1 {
                    continue;
                }
                let (start, end) = (self.prefixes[from], self.prefixes[to]);
                let chord = Literal::new(link.edge, start.1 == end.1);
                let inner = end.0 - start.0 + self.point.truth(chord);
                let outer = total + 1.0 - inner;
                if inner < least {
                    (least, best) = (inner, Some((from, to - from, chord)));
                }
                if outer < least {
                    (least, best) = (outer, Some((to, count + from - to, chord.negated_if(true))));
                }
            }
        }
        for &(vertex, _) in &self.steps {
            self.positions[vertex as usize] = OFF_CYCLE;
        }
        let Some((first, length, chord)) = best else { return false };
        self.steps.rotate_left(first);
        self.steps.truncate(length + 1);
        self.steps[length].1 = chord;
        true
    }
}
