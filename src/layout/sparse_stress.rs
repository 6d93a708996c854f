//! Sparse stress (Ortmann, Klimenta and Brandes, 2016). A vertex wants its neighbours one unit
//! away and each pivot at its graph distance, where a pivot speaks for all the vertices nearest to
//! it. Each round moves every vertex to the weighted mean of the places that these ask for.

use super::adjacency::Adjacency;
use super::geometry::{Point, between, difference, shift, squared_length};
use super::pivots::Pivots;

/// The size of the table of distances: memory and time against faithfulness at middle range.
const TABLE_ENTRIES: f64 = 6e6;
const PIVOT_RANGE: (usize, usize) = (12, 160);
/// Pair interactions over all rounds.
const TOTAL_WORK: f64 = 2e8;
const ROUND_RANGE: (usize, usize) = (15, 80);
/// How much an edge counts beside the pivots. More makes edges even and the outline less true.
const EDGE_WEIGHT: f32 = 2.0;

pub struct SparseStress {
    pivots: Pivots,
    pivot_target: usize,
    rounds_left: usize,
}

impl SparseStress {
    /// The work is `share` of that for a whole graph.
    pub fn new(graph: &Adjacency, pivots: Pivots, share: f64) -> Self {
        let count = graph.vertex_count();
        let affordable = (TABLE_ENTRIES * share) as usize / count;
        let pivot_target = affordable.clamp(PIVOT_RANGE.0, PIVOT_RANGE.1).min(count);
        let round_work = count * pivot_target + graph.sweep_work();
        let rounds_left =
            ((TOTAL_WORK * share) as usize / round_work).clamp(ROUND_RANGE.0, ROUND_RANGE.1);
        Self { pivots, pivot_target, rounds_left }
    }

    /// Adds a pivot or runs a round. Returns the work done, or `None` at the end.
    pub fn refine(&mut self, graph: &Adjacency, points: &mut [Point]) -> Option<usize> {
        if self.pivots.vertices.len() < self.pivot_target {
            self.pivots.add(graph);
            return Some(graph.sweep_work());
        }
        self.rounds_left = self.rounds_left.checked_sub(1)?;
        let [xs, ys, weights] = self.pivot_wishes(points);
        for vertex in 0..points.len() {
            let (mut wish, mut weight) = ([xs[vertex], ys[vertex]], weights[vertex]);
            for neighbour in graph.neighbours(vertex) {
                let length = super::distance(points[vertex], points[neighbour]).max(1e-4);
                let place = between(points[neighbour], points[vertex], 1.0 / length);
                shift(&mut wish, difference(place, points[vertex]), EDGE_WEIGHT);
                weight += EDGE_WEIGHT;
            }
            shift(&mut points[vertex], wish, 1.0 / weight);
        }
        Some(points.len() * self.pivot_target + graph.sweep_work())
    }

    /// For each vertex, the weighted sums of the moves that the pivots ask for, and the weight.
    fn pivot_wishes(&self, points: &[Point]) -> [Vec<f32>; 3] {
        let mut regions = vec![(0.0f32, 1.0f32); self.pivots.vertices.len()];
        for &(hops, row) in &self.pivots.nearest {
            let (size, radius) = &mut regions[row as usize];
            (*size, *radius) = (*size + 1.0, radius.max(hops));
        }
        let count = points.len();
        let [mut xs, mut ys, mut weights] = [(); 3].map(|()| vec![0.0; count]);
        let rows = self.pivots.vertices.iter().zip(&self.pivots.hops);
        for ((&pivot, hops), (size, radius)) in rows.zip(regions) {
            let (pivot, hops) = (points[pivot], &hops[..count]);
            // From close by, a pivot is a poor stand-in for its region.
            let nearest_square = 4.0 * radius * radius;
            for vertex in 0..count {
                let weight = size / (hops[vertex] * hops[vertex] + nearest_square);
                let offset = difference(points[vertex], pivot);
                let push = weight * (hops[vertex] / (squared_length(offset) + 1e-6).sqrt() - 1.0);
                xs[vertex] += push * offset[0];
                ys[vertex] += push * offset[1];
                weights[vertex] += weight;
            }
        }
        [xs, ys, weights]
    }
}
