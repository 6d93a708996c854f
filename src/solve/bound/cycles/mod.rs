//! A bound from packing frustrated cycles, which approaches the value of the cycle relaxation.
//!
//! Each round adds rows that the current point violates, moves the multipliers and the point
//! towards the optimum, and drops the rows that stay slack. Any multipliers give a true bound, so
//! it may be stopped after any round, and a round takes time in step with the size of the graph.

mod ascent;
mod certificate;
mod forest;
mod rows;
mod separation;
mod steps;
#[cfg(test)]
mod tests;

pub use certificate::Certificate;
pub use rows::{Image, Literal, Rows};

use crate::graph::{Graph, Side};
use crate::solve::engine::Turn;
use ascent::Point;
use forest::Forest;
use separation::{Budget, Separator};

/// Sweeps in a round: more gives a better point to separate, but less often.
const SWEEPS: usize = 30;
/// Sweeps between two moves of the centre. Fewer move the point faster, but less steadily.
const RECENTRE_EVERY: usize = 2;
/// Rows without a multiplier seldom change, and are swept only once in so many sweeps.
const REVIEW_EVERY: usize = 10;
/// See [`Point::scale`].
const BOLDNESS: f64 = 8.0;
/// Rounds for which a slack row is kept, in case it binds again.
const PATIENCE: u32 = 3;
/// No rows are added beyond this many literals, which bounds memory and the length of a sweep.
const MAX_LITERALS: usize = 6_000_000;

#[derive(Clone, Debug)]
pub struct CyclePacking {
    pool: Rows,
    point: Point,
    separator: Separator,
    boldness: f64,
}

impl CyclePacking {
    pub fn new(graph: &Graph, seed: u64) -> Self {
        Self::with_boldness(graph, BOLDNESS, seed)
    }

    pub fn with_boldness(graph: &Graph, boldness: f64, seed: u64) -> Self {
        let (pool, point) = (Rows::default(), Point::new(graph));
        Self { pool, point, separator: Separator::new(seed), boldness }.placed(graph)
    }

    /// Drops the rows without a multiplier, and says of each edge whether it is still in one.
    pub fn drop_idle(&mut self, graph: &Graph) -> Vec<bool> {
        self.pool.drop_slack(0);
        let mut is_used = vec![false; graph.edge_count()];
        self.pool.literals.iter().for_each(|literal| is_used[literal.edge()] = true);
        is_used
    }

    /// Sets how far each edge is cut, from -1/2 to 1/2.
    pub fn move_to(&mut self, leans: Vec<f64>) {
        self.point.move_to(leans);
    }

    /// Adds violated triangles, ready for [`Self::push`].
    pub fn separate_triangles(&mut self, graph: &Graph, turn: &Turn) {
        let budget = Budget::new(graph, &self.pool, turn);
        self.separator.triangles(graph, &self.point, &mut self.pool, &budget);
        self.prepare();
    }

    fn prepare(&mut self) {
        self.pool.arrange();
        self.point.set_strides(&mut self.pool);
    }

    /// Lets each row answer the point once, and gives what that adds to each edge's weight.
    pub fn push(&mut self) -> impl Iterator<Item = f64> {
        let all: Vec<u32> = (0..self.pool.rows.len() as u32).collect();
        self.point.sweep(&mut self.pool, &all);
        self.point.pushes()
    }

    /// This packing on `contracted`, where each edge has the given image. Its bound is no higher.
    pub fn mapped(&self, contracted: &Graph, images: &[Image]) -> Self {
        Self {
            pool: self.pool.mapped(images),
            point: self.point.mapped(images, contracted.edge_count()),
            separator: self.separator.clone(),
            boldness: self.boldness,
        }
        .placed(contracted)
    }

    fn placed(mut self, graph: &Graph) -> Self {
        self.point.scale(graph, self.boldness);
        self.certify(graph);
        self
    }

    pub fn rows(&self) -> &Rows {
        &self.pool
    }

    /// Takes over rows whose multipliers were found by other means.
    pub fn adopt(&mut self, graph: &Graph, pool: Rows) -> Certificate {
        self.pool = pool;
        self.certify(graph)
    }

    /// How true a literal is at the current point, from 0 to 1.
    pub fn truth(&self, literal: Literal) -> f64 {
        self.point.truth(literal)
    }

    pub fn bytes(&self) -> usize {
        self.pool.bytes() + self.point.bytes()
    }

    /// Adds violated rows, and returns the cut that the current point rounds to.
    pub fn separate(&mut self, graph: &Graph, turn: &Turn) -> Vec<Side> {
        let forest = Forest::new(graph, &self.point);
        self.pool.drop_slack(PATIENCE);
        if graph.edge_count() > 0 && self.pool.literals.len() < MAX_LITERALS {
            self.separator.separate(graph, &self.point, &forest, &mut self.pool, turn);
        }
        forest.sides
    }

    /// Lowers the bound on the rows at hand.
    pub fn ascend(&mut self, graph: &Graph, turn: &Turn) -> Certificate {
        self.prepare();
        let all: Vec<u32> = (0..self.pool.rows.len() as u32).collect();
        let mut binding = Vec::new();
        for sweep in (0..SWEEPS).take_while(|_| !turn.end.has_passed()) {
            if sweep % RECENTRE_EVERY == 0 {
                self.point.recentre();
            }
            if sweep % REVIEW_EVERY == 0 {
                self.point.sweep(&mut self.pool, &all);
                binding.clone_from(&all);
                binding.retain(|&index| self.pool.rows[index as usize].multiplier > 0.0);
            } else {
                self.point.sweep(&mut self.pool, &binding);
            }
        }
        self.certify(graph)
    }

    fn certify(&mut self, graph: &Graph) -> Certificate {
        let certificate = Certificate::new(graph, &self.pool);
        self.point.place(certificate.reduced_weights());
        certificate
    }
}
