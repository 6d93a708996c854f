//! The mixing method (Wang, Chang and Kolter), over-relaxed.
//!
//! Each vertex holds a short unit vector. With the others fixed, its best vector points against
//! the weighted sum of its neighbours'. Overshooting that point, as successive over-relaxation
//! does, carries information across the graph in far fewer sweeps.

use super::product::{Aligned, LANES, lane_sum};
use super::vector::{Singles, Vector, vectorised};
use crate::graph::{Edge, Graph, Side, Vertex};
use crate::solve::deadline::Deadline;
use fastrand::Rng;

/// The vectors' length. Optimal solutions seldom need more, and too few only loosen the bound.
pub const RANK: usize = 2 * LANES;
/// The sweeps after which the overshoot is one half, and its limit.
const OVERSHOOT_LAG: f32 = 30.0;
const MAX_OVERSHOOT: f32 = 0.95;
/// A vertex that is pulled less than this has no better place to go.
const LEAST_PULL: f32 = 1e-6;
/// Links visited between two looks at the clock.
const LINKS_PER_STEP: usize = 50_000;

#[derive(Clone)]
pub struct Mixing {
    vectors: Aligned<f32>,
    /// The length of each vertex's weighted sum of neighbours, when it was last moved.
    pulls: Vec<f32>,
    next: Vertex,
    sweeps: usize,
    /// Set for weights that keep changing.
    fixed_overshoot: Option<f32>,
    rng: Rng,
}

impl Mixing {
    pub fn new(graph: &Graph, seed: u64) -> Self {
        let vectors = Aligned::zeros(graph.vertex_count() * RANK);
        let pulls = Vec::with_capacity(graph.vertex_count());
        Self {
            vectors,
            pulls,
            next: 0,
            sweeps: 0,
            fixed_overshoot: None,
            rng: Rng::with_seed(seed),
        }
    }

    pub fn sweeps(&self) -> usize {
        self.sweeps
    }

    /// At the optimum, these on the diagonal make the weight matrix positive semidefinite.
    pub fn pulls(&self) -> &[f32] {
        &self.pulls
    }

    /// Sweeps until `sweeps` are done in all; `None` if `pause` came first.
    pub fn sweep_to(&mut self, sweeps: usize, graph: &Graph, pause: &Deadline) -> Option<()> {
        while self.sweeps < sweeps {
            if self.pulls.len() < graph.vertex_count() {
                self.draw_vectors();
            } else {
                vectorised!(|V: f32| self.step::<V, { RANK / V::LEN }>(sweeps, graph));
            }
            if pause.has_passed() {
                return None;
            }
        }
        Some(())
    }

    /// One sweep for weights that have changed since the last.
    pub fn follow(&mut self, graph: &Graph, overshoot: f32, end: &Deadline) {
        (self.sweeps, self.fixed_overshoot) = (0, Some(overshoot));
        self.sweep_to(1, graph, end);
        self.fixed_overshoot = None;
    }

    /// How far each edge is cut, from -1/2 to 1/2.
    pub fn leans(&self, edges: &[Edge]) -> Vec<f64> {
        let vectors = self.vectors.as_chunks::<RANK>().0;
        let mut leans = Vec::with_capacity(edges.len());
        vectorised!(|V: f32| for edge in edges {
            let (u, v) = (&vectors[edge.u as usize], &vectors[edge.v as usize]);
            let mut sum = V::zero();
            for at in (0..RANK).step_by(V::LEN) {
                sum = V::load(&u[at..]).mul_add(V::load(&v[at..]), sum);
            }
            leans.push(f64::from(lane_sum(sum)) / -2.0);
        });
        leans
    }

    fn draw_vectors(&mut self) {
        let vectors = self.vectors.as_chunks_mut::<RANK>().0;
        for vector in vectors[self.pulls.len()..].iter_mut().take(LINKS_PER_STEP / RANK) {
            let size = (RANK as f32).sqrt().recip();
            let signs = self.rng.u32(..);
            *vector = std::array::from_fn(|at| if signs >> at & 1 == 1 { size } else { -size });
            self.pulls.push(0.0);
        }
    }

    #[inline(always)]
    fn step<V: Singles, const PARTS: usize>(&mut self, sweeps: usize, graph: &Graph) {
        let vectors = self.vectors.as_chunks_mut::<RANK>().0;
        let (overshoot, mut visited) = (self.fixed_overshoot.unwrap_or(overshoot(self.sweeps)), 0);
        while visited < LINKS_PER_STEP && self.sweeps < sweeps {
            let at = self.next as usize;
            if at == vectors.len() {
                (self.next, self.sweeps) = (0, self.sweeps + 1);
                continue;
            }
            let mut sum = [V::zero(); PARTS];
            for link in graph.links(self.next) {
                add(&mut sum, -link.weight as f32, &vectors[link.to as usize]);
            }
            let pull = length(&sum);
            self.pulls[at] = pull;
            if pull > LEAST_PULL {
                add(&mut sum, -pull * overshoot / (1.0 + overshoot), &vectors[at]);
                let inverse = V::splat(length(&sum).recip());
                for (part, sum) in sum.into_iter().enumerate() {
                    sum.mul(inverse).store(&mut vectors[at][part * V::LEN..]);
                }
            }
            visited += graph.degree(self.next) + 4;
            self.next += 1;
        }
    }

    /// Each vertex's coordinate along a random direction.
    pub fn project(&mut self) -> Vec<f32> {
        let normal: [f32; RANK] = std::array::from_fn(|_| gaussian(&mut self.rng));
        self.vectors
            .chunks(RANK)
            .map(|vector| vector.iter().zip(normal).map(|(a, b)| a * b).sum())
            .collect()
    }

    /// The cut that a random hyperplane makes (Goemans and Williamson).
    pub fn round(&mut self) -> Vec<Side> {
        self.project().into_iter().map(|height| Side::A.flipped_if(height < 0.0)).collect()
    }
}

/// Nearer to one as the errors left grow smoother, which suits them but damps the rough ones less.
#[inline(always)]
fn overshoot(sweeps: usize) -> f32 {
    let done = sweeps as f32 + 1.0;
    (done / (done + OVERSHOOT_LAG)).min(MAX_OVERSHOOT)
}

#[inline(always)]
fn add<V: Singles>(sum: &mut [V], factor: f32, vector: &[f32; RANK]) {
    for (part, sum) in sum.iter_mut().enumerate() {
        *sum = V::load(&vector[part * V::LEN..]).mul_add(V::splat(factor), *sum);
    }
}

#[inline(always)]
fn length<V: Singles>(parts: &[V]) -> f32 {
    let mut squares = V::zero();
    for &part in parts {
        squares = part.mul_add(part, squares);
    }
    lane_sum(squares).sqrt()
}

/// A standard normal number, by the Box-Muller transform.
pub fn gaussian(rng: &mut Rng) -> f32 {
    (-2.0 * (1.0 - rng.f32()).ln()).sqrt() * (std::f32::consts::TAU * rng.f32()).cos()
}
