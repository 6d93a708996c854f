//! Improving a cut by moving whole clusters, after Houdayer and Martin's genetic renormalisation.
//!
//! Where several good cuts agree on an edge, the edge is contracted. The small graph that is left
//! holds every mixture of those cuts, and a single move in it turns a whole cluster. It is reduced, annealed
//! at its own temperatures, and then contracted again in the same way.

use super::cooling::{Cooling, Plan, Pool};
use super::descent::descend;
use super::lanes::Width;
use super::model::Model;
use crate::graph::{Components, Graph, Side, Vertex};
use crate::solve::deadline::Deadline;
use crate::solve::reduce::reduce_locally;
use fastrand::Rng;
use std::sync::Arc;

/// The share of the vertices that one contraction aims to leave.
const SHRINK: f64 = 0.4;
/// A contraction that leaves more than this share is not worth solving.
const LEAST_SHRINK: f64 = 0.9;
/// Annealing alone solves a graph of so few vertices.
const TINY: usize = 16;
/// Sweeps for each contracted graph.
const SWEEPS: u64 = 100;

pub struct Recombiner<'a> {
    pub rng: &'a mut Rng,
    pub width: Width,
    pub end: &'a Deadline,
}

impl Recombiner<'_> {
    /// Mixes some replicas of `pool` into `sides`, whose cut does not fall.
    pub fn improve(&mut self, graph: &Graph, sides: &mut [Side], pool: &Pool) {
        let clusters = Clusters::agreed(graph, sides, pool, self.rng);
        if clusters.count as f64 > LEAST_SHRINK * graph.vertex_count() as f64
            || self.end.has_passed()
        {
            return;
        }
        let contracted = clusters.contract(graph, sides);
        let reduction = reduce_locally(&contracted, self.end);
        let unmoved = reduction.project(&vec![Side::A; clusters.count]);
        let blocks = reduction.blocks().iter().zip(unmoved);
        let solved: Vec<_> = blocks.map(|(block, start)| self.solve(block, start)).collect();
        let moves = reduction.lift(&solved);
        for (side, &cluster) in sides.iter_mut().zip(&clusters.of_vertex) {
            *side = side.flipped_if(moves[cluster as usize] == Side::B);
        }
        descend(graph, sides);
    }

    /// Returns a cut that is at least as good as `start`.
    fn solve(&mut self, graph: &Graph, start: Vec<Side>) -> Vec<Side> {
        if self.end.has_passed() {
            return start;
        }
        let sweeps = SWEEPS.min(graph.vertex_count() as u64);
        let plan = Plan { sweeps, within: None, selection: 0.0 };
        let mut cooling = Cooling::new(&Arc::new(Model::new(graph)), self.width, plan, self.rng);
        if !cooling.advance(self.end) {
            return start;
        }
        let pool = cooling.pool();
        let mut sides = pool.best_or(graph, start);
        if graph.vertex_count() > TINY {
            self.improve(graph, &mut sides, &pool);
        }
        sides
    }
}

struct Clusters {
    of_vertex: Vec<Vertex>,
    count: usize,
}

impl Clusters {
    /// Joins vertices along the edges on which `sides` and some replicas agree, heeding as many
    /// replicas as still lets the graph shrink enough, and at least one.
    fn agreed(graph: &Graph, sides: &[Side], pool: &Pool, rng: &mut Rng) -> Self {
        let replicas = pool.ranking.len() as u32;
        let first = rng.u32(..replicas);
        let differences: Vec<u64> = (pool.patterns.iter().zip(sides))
            .map(|(&bits, &side)| if side == Side::B { !bits } else { bits })
            .map(|bits| (bits & u64::MAX >> (64 - replicas)).rotate_right(first))
            .collect();
        // The edges, by the first replica that disagrees on them.
        let mut by_dissent = vec![Vec::new(); 65];
        for edge in graph.edges().iter().filter(|edge| edge.weight != 0) {
            let dissent = differences[edge.u as usize] ^ differences[edge.v as usize];
            by_dissent[dissent.trailing_zeros() as usize].push((edge.u, edge.v));
        }
        let target = (SHRINK * graph.vertex_count() as f64) as usize;
        let mut components = Components::new(graph.vertex_count());
        for edges in by_dissent[1..].iter().rev() {
            edges.iter().for_each(|&(u, v)| components.join(u, v));
            if components.count() <= target {
                break;
            }
        }
        Self { count: components.count(), of_vertex: components.into_numbers() }
    }

    /// The graph whose cuts are sets of clusters to move, each weighing what that gains.
    fn contract(&self, graph: &Graph, sides: &[Side]) -> Graph {
        let cluster = |vertex: Vertex| self.of_vertex[vertex as usize];
        let gains = graph.edges().iter().map(|edge| {
            let gain = if edge.is_cut(sides) { -edge.weight } else { edge.weight };
            (cluster(edge.u), cluster(edge.v), gain)
        });
        Graph::merged(self.count, gains)
    }
}
