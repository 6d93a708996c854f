//! Violated cycles from shortest paths.
//!
//! Give each edge the truth of its less true literal as a length. The most violated cycle of all
//! is two shortest paths from one of its vertices, each shorter than 1/2, and an edge that joins
//! them. So no doubled graph is needed, and a search may stop at that radius. Lengths are rounded to
//! a few hundred levels, which lets buckets stand in for a heap.

use super::Found;
use super::cycle::CycleTracer;
use crate::graph::{EdgeId, Graph, Vertex};
use crate::solve::bound::cycles::{ascent::Point, forest::Branch};

/// The length of a literal that is true. Every edge is one longer than its truth, so that searches
/// prefer few edges.
const UNIT: u32 = 2 * RADIUS as u32;
const RADIUS: usize = 256;
const HOP: u32 = 2;
/// Cycles taken from one search: more saves searching, but they are much alike.
const CYCLES_PER_SEARCH: usize = 8;
const UNREACHED: u16 = u16::MAX;

#[derive(Clone, Copy)]
struct Label {
    distance: u16,
    settled: bool,
    odd: bool,
    /// The first vertex after the source on the path here.
    gate: Vertex,
}

const BLANK: Label = Label { distance: UNREACHED, settled: false, odd: false, gate: 0 };

pub struct PathSearch<'a> {
    graph: &'a Graph,
    /// Twice each edge's length, plus one if the edge is more cut than not.
    lengths: &'a [u16],
    tracer: CycleTracer<'a>,
    labels: Vec<Label>,
    tree: Vec<Branch>,
    /// Every vertex queued, with the entry before it in its bucket. Entry 0 stands for none.
    entries: Vec<(Vertex, u32)>,
    buckets: [u32; RADIUS],
    occupied: [u64; RADIUS / 64],
    closers: Vec<(u32, EdgeId)>,
}

pub fn packed_lengths(graph: &Graph, point: &Point) -> Vec<u16> {
    let pack = |edge| {
        let literal = point.unlikely(edge);
        let length = (point.truth(literal) * f64::from(UNIT) + 0.5) as u32 + HOP;
        (length as u16) << 1 | u16::from(literal.is_uncut())
    };
    (0..graph.edge_count() as EdgeId).map(pack).collect()
}

impl<'a> PathSearch<'a> {
    pub fn new(graph: &'a Graph, point: &'a Point, lengths: &'a [u16]) -> Self {
        Self {
            graph,
            lengths,
            tracer: CycleTracer::new(graph, point),
            labels: vec![BLANK; graph.vertex_count()],
            tree: vec![Branch::default(); graph.vertex_count()],
            entries: vec![(0, 0)],
            buckets: [0; RADIUS],
            occupied: [0; RADIUS / 64],
            closers: Vec::new(),
        }
    }

    /// Reports violated cycles through `source`, among the `reach` vertices nearest to it.
    pub fn run(&mut self, source: Vertex, reach: usize, found: &mut Found) {
        self.labels[source as usize] = Label { distance: 0, gate: source, ..BLANK };
        self.tree[source as usize] = Branch { parent: source, edge: EdgeId::MAX, depth: 0 };
        self.push(source, 0);
        let mut settled = 0;
        while let Some(vertex) = self.pop() {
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
        self.closers.sort_unstable();
        for (_, edge) in self.closers.drain(..).take(CYCLES_PER_SEARCH) {
            self.tracer.close(&self.tree, edge, usize::MAX, found);
        }
        for (vertex, _) in self.entries.drain(1..) {
            self.labels[vertex as usize] = BLANK;
        }
        self.buckets.fill(0);
        self.occupied.fill(0);
    }

    #[inline]
    fn push(&mut self, vertex: Vertex, distance: usize) {
        let before = std::mem::replace(&mut self.buckets[distance], self.entries.len() as u32);
        self.entries.push((vertex, before));
        self.occupied[distance / 64] |= 1 << (distance % 64);
    }

    #[inline]
    fn pop(&mut self) -> Option<Vertex> {
        let word = self.occupied.iter().position(|&bits| bits != 0)?;
        let bit = self.occupied[word].trailing_zeros();
        let bucket = &mut self.buckets[64 * word + bit as usize];
        let (vertex, before) = self.entries[*bucket as usize];
        *bucket = before;
        self.occupied[word] ^= u64::from(before == 0) << bit;
        Some(vertex)
    }

    fn scan(&mut self, vertex: Vertex, source: Vertex) {
        let here = self.labels[vertex as usize];
        let depth = self.tree[vertex as usize].depth;
        for link in self.graph.links(vertex) {
            let packed = self.lengths[link.edge as usize];
            let (length, odd) = (u32::from(packed >> 1), here.odd != (packed & 1 == 1));
            let there = self.labels[link.to as usize];
            let distance = u32::from(here.distance) + length;
            let closing = if odd == there.odd { UNIT + 2 * HOP - length } else { length };
            let total = u32::from(here.distance) + closing + u32::from(there.distance);
            // These tests seldom pass, and `&` leaves the processor one branch to predict.
            if (total < UNIT) & there.settled & (here.gate != there.gate) {
                self.closers.push((total, link.edge));
            }
            if distance < u32::from(there.distance).min(RADIUS as u32) {
                let gate = if vertex == source { link.to } else { here.gate };
                self.labels[link.to as usize] =
                    Label { distance: distance as u16, settled: false, odd, gate };
                self.tree[link.to as usize] =
                    Branch { parent: vertex, edge: link.edge, depth: depth + 1 };
                self.push(link.to, distance as usize);
            }
        }
    }
}
