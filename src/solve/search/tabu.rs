//! Tabu search (Glover): always make the best move, even at a loss, and forbid undoing it for a while.
//!
//! On a dense graph with weights much alike, every single move upsets the balance of the sides and
//! costs far more than the differences that matter. Annealing freezes above those differences;
//! a forced move and the best reply to it step over the barrier.

use crate::graph::{Graph, Side, Vertex, Weight};
use crate::solve::deadline::Deadline;
use crate::solve::incumbent::Incumbent;
use crate::solve::simd::with_widest_vectors;
use fastrand::Rng;

/// Choosing a move reads every vertex, which pays only if a vertex meets one in so many others.
const SPARSEST: usize = 25;
/// After so many moves for each vertex without a new best, start again near the best.
const PATIENCE: u64 = 10;
/// A restart moves up to one vertex in so many at random.
const SHAKE: u32 = 3;
/// A moved vertex rests for a random few moves, and one more for so many vertices.
const REST: u64 = 10;
const VERTICES_PER_REST: u64 = 100;
const MOVES_PER_CLOCK_CHECK: usize = 64;

pub fn suits(graph: &Graph) -> bool {
    let vertices = graph.vertex_count();
    vertices > 2 * REST as usize && 2 * graph.edge_count() / vertices * SPARSEST >= vertices
}

pub struct Tabu {
    sides: Vec<Side>,
    gains: Vec<Weight>,
    cut: Weight,
    /// The move from which each vertex may move again.
    free_at: Vec<u64>,
    moves: u64,
    /// The best cut since the last restart, and the move that reached it.
    peak: (Weight, u64),
}

impl Tabu {
    pub fn new(graph: &Graph, sides: Vec<Side>) -> Self {
        let cut = graph.cut_weight(&sides);
        let gains = graph.vertices().map(|vertex| graph.gain(&sides, vertex)).collect();
        Self { free_at: vec![0; sides.len()], sides, gains, cut, moves: 0, peak: (cut, 0) }
    }

    /// Searches until `pause`, and says whether it found a new best cut.
    pub fn advance(&mut self, best: &Incumbent, pause: &Deadline, rng: &mut Rng) -> bool {
        let graph = best.graph();
        let vertices = graph.vertex_count() as u64;
        let mut has_improved = false;
        while !pause.has_passed() {
            for _ in 0..MOVES_PER_CLOCK_CHECK {
                let vertex = self.best_move();
                if self.cut > best.cut() && self.gains[vertex as usize] <= 0 {
                    has_improved |= best.offer(&self.sides);
                }
                self.flip(graph, vertex);
                self.moves += 1;
                let rest = rng.u64(1..=REST) + vertices / VERTICES_PER_REST;
                self.free_at[vertex as usize] = self.moves + rest;
                if self.cut > self.peak.0 {
                    self.peak = (self.cut, self.moves);
                }
            }
            if self.moves - self.peak.1 > PATIENCE * vertices {
                let mut sides = best.sides();
                for _ in 0..rng.u32(..=vertices as u32 / SHAKE) {
                    let side = &mut sides[rng.usize(..vertices as usize)];
                    *side = !*side;
                }
                *self = Self::new(graph, sides);
            }
        }
        has_improved
    }

    /// The best vertex that is free, or whose move would set a new peak.
    fn best_move(&self) -> Vertex {
        let to_peak = self.peak.0 - self.cut;
        let allowed = |(&gain, &free_at): (&Weight, &u64)| {
            if (free_at <= self.moves) | (gain > to_peak) { gain } else { Weight::MIN }
        };
        let gains = || self.gains.iter().zip(&self.free_at).map(allowed);
        let top = with_widest_vectors(
            #[inline(always)]
            || {
                let mut top = Weight::MIN;
                for gain in gains() {
                    top = top.max(gain);
                }
                top
            },
        );
        gains().position(|gain| gain == top).unwrap_or(0) as Vertex
    }

    fn flip(&mut self, graph: &Graph, vertex: Vertex) {
        let at = vertex as usize;
        self.cut += self.gains[at];
        self.gains[at] = -self.gains[at];
        self.sides[at] = !self.sides[at];
        for link in graph.links(vertex) {
            self.gains[link.to as usize] += link.gain_change(&self.sides, self.sides[at]);
        }
    }
}
