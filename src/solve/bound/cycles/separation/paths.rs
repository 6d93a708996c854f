//! Violated cycles from shortest paths.
//!
//! Give each edge the truth of its less true literal as a length. The most violated cycle of all
//! is two shortest paths from one of its vertices, each shorter than 1/2, and an edge that joins
//! them. So no doubled graph is needed, and a search may stop at that radius.

use super::cycle::CycleTracer;
use super::{Found, MIN_VIOLATION};
use crate::graph::{EdgeId, Graph, Vertex};
use crate::solve::bound::cycles::{ascent::Point, forest::Branch};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Added to every length, so that searches prefer few edges. More would hide long cycles.
const EDGE_COST: f64 = 0.002;
/// Cycles taken from one search: more saves searching, but they are much alike.
const CYCLES_PER_SEARCH: usize = 2;

#[derive(Clone, Copy, Default)]
struct Label {
    /// The search that last reached this vertex.
    search: u32,
    settled: bool,
    odd: bool,
    distance: f32,
    /// The first vertex after the source on the path here.
    gate: Vertex,
}

pub struct PathSearch<'a> {
    graph: &'a Graph,
    /// Each edge's length, negated if the edge is more cut than not.
    lengths: &'a [f32],
    tracer: CycleTracer<'a>,
    labels: Vec<Label>,
    tree: Vec<Branch>,
    queue: BinaryHeap<Reverse<u64>>,
    closers: Vec<(f32, EdgeId)>,
    search: u32,
}

pub fn signed_lengths(graph: &Graph, point: &Point) -> Vec<f32> {
    (0..graph.edge_count() as EdgeId)
        .map(|edge| point.unlikely(edge))
        .map(|literal| literal.signed(point.truth(literal) + EDGE_COST) as f32)
        .collect()
}

impl<'a> PathSearch<'a> {
    pub fn new(graph: &'a Graph, point: &'a Point, lengths: &'a [f32]) -> Self {
        Self {
            graph,
            lengths,
            tracer: CycleTracer::new(graph, point),
            labels: vec![Label::default(); graph.vertex_count()],
            tree: vec![Branch::default(); graph.vertex_count()],
            queue: BinaryHeap::new(),
            closers: Vec::new(),
            search: 0,
        }
    }

    /// Reports violated cycles through `source`, among the `reach` vertices nearest to it.
    pub fn run(&mut self, source: Vertex, reach: usize, found: &mut Found) {
        self.search += 1;
        let search = self.search;
        self.labels[source as usize] = Label { search, gate: source, ..Label::default() };
        self.tree[source as usize] = Branch { parent: source, edge: EdgeId::MAX, depth: 0 };
        self.queue.clear();
        self.queue.push(Reverse(u64::from(source)));
        self.closers.clear();
        let mut settled = 0;
        while let Some(Reverse(key)) = self.queue.pop() {
            let vertex = key as Vertex;
            if std::mem::replace(&mut self.labels[vertex as usize].settled, true) {
                continue;
            }
            self.scan(vertex, source);
            found.work += self.graph.degree(vertex) + 4;
            settled += 1;
            if settled >= reach || self.closers.len() >= CYCLES_PER_SEARCH {
                break;
            }
        }
        self.closers.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        for &(_, edge) in self.closers.iter().take(CYCLES_PER_SEARCH) {
            self.tracer.close(&self.tree, edge, usize::MAX, found);
        }
    }

    fn scan(&mut self, vertex: Vertex, source: Vertex) {
        let here = self.labels[vertex as usize];
        let Branch { edge: entry, depth, .. } = self.tree[vertex as usize];
        for link in self.graph.links(vertex) {
            let signed = self.lengths[link.edge as usize];
            let (length, odd) = (signed.abs(), here.odd != (signed < 0.0));
            let there = &mut self.labels[link.to as usize];
            let reached = there.search == here.search;
            if reached && there.settled {
                let closing = if odd == there.odd { 1.0 - length } else { length };
                let hops = depth + self.tree[link.to as usize].depth;
                let total = here.distance + there.distance + closing;
                let truth = total - hops as f32 * EDGE_COST as f32;
                if truth < (1.0 - EDGE_COST - MIN_VIOLATION) as f32
                    && here.gate != there.gate
                    && link.edge != entry
                {
                    self.closers.push((total, link.edge));
                }
                continue;
            }
            let distance = here.distance + length;
            if distance < 0.5 && (!reached || distance < there.distance) {
                let gate = if vertex == source { link.to } else { here.gate };
                *there = Label { search: here.search, settled: false, odd, distance, gate };
                self.tree[link.to as usize] =
                    Branch { parent: vertex, edge: link.edge, depth: depth + 1 };
                self.queue.push(Reverse(u64::from(distance.to_bits()) << 32 | u64::from(link.to)));
            }
        }
    }
}
