//! The augmented Lagrangian of a subproblem's relaxation, over a short unit vector per vertex.
//!
//! With X = VᵀV (Burer and Monteiro), X is semidefinite for free and a gradient costs two thin
//! matrix products, where other methods need an eigendecomposition. The variables are vectors of
//! any length, normalised before use; a long one turns slowly, so lengths serve as a
//! preconditioner. All is in single precision, and nothing here needs to be exact: it only
//! proposes the multipliers and the diagonal that a certificate then checks.

use super::inequality::{Dualised, Inequality};
use super::lbfgs::Lbfgs;
use super::penalty::Penalty;
use super::subproblem::Subproblem;
use crate::solve::bound::semidefinite::product::{Aligned, LANES, lower_gram, mirror, multiply};
use crate::solve::bound::semidefinite::vector::{Singles, vectorised};
use crate::solve::deadline::Deadline;

/// What an inequality adds to the curvature at each member, for the preconditioner.
const CURVATURE_PER_STIFFNESS: f32 = 0.2;
/// The most that a step turns the vectors on average, in radians. Beyond it slopes mislead.
const MAX_TURN: f32 = 0.3;
/// Matrix entries computed between two looks at the clock.
const ENTRIES_PER_LOOK: usize = 1 << 19;

pub struct Lagrangian {
    /// The weight that counts as one here.
    unit: f32,
    pool: Vec<Inequality>,
    search: Lbfgs,
    function: Function,
    /// One over the root mean square of each vertex's weights.
    lightness: Vec<f32>,
    /// The longest step allowed.
    reach: f32,
    /// Whether the function has changed since its gradient was taken.
    is_stale: bool,
}

/// Matrices are stored by rows of `stride` numbers, with one column for each vertex.
struct Function {
    order: usize,
    stride: usize,
    weights: Aligned<f32>,
    penalty: Penalty,
    /// V, whose columns have length one.
    vectors: Aligned<f32>,
    /// VᵀV, on and below the diagonal.
    gram: Aligned<f32>,
    /// The weights less the inequalities' forces.
    matrix: Aligned<f32>,
    inverse_lengths: Aligned<f32>,
    /// The diagonal of `matrix`·VᵀV.
    alignments: Aligned<f32>,
}

impl Lagrangian {
    pub fn new(subproblem: &Subproblem, rank: usize) -> Self {
        let order = subproblem.order;
        let stride = order.next_multiple_of(LANES);
        let unit =
            subproblem.strengths.iter().map(|&s| s as f32).sum::<f32>().max(1.0) / order as f32;
        let mut weights = Aligned::zeros(order * stride);
        let mut lightness = Vec::with_capacity(order);
        for (vertex, row) in weights.chunks_mut(stride).enumerate() {
            row.iter_mut().zip(subproblem.row(vertex)).for_each(|(to, &w)| *to = w as f32 / unit);
            lightness.push(
                (row.iter().map(|w| w * w).sum::<f32>() / order as f32).sqrt().max(1e-6).recip(),
            );
        }
        let square = || Aligned::zeros(stride * stride);
        let function = Function {
            order,
            stride,
            weights,
            penalty: Penalty::default(),
            vectors: Aligned::zeros(rank * stride),
            gram: square(),
            matrix: square(),
            inverse_lengths: Aligned::zeros(stride),
            alignments: Aligned::zeros(stride),
        };
        Self {
            unit,
            pool: Vec::new(),
            search: Lbfgs::new(rank * stride),
            function,
            lightness,
            reach: 0.0,
            is_stale: true,
        }
    }

    /// Replaces the vectors, which come one vertex after another.
    pub fn place(&mut self, vectors: &[f32]) {
        let Function { order, stride, vectors: columns, .. } = &mut self.function;
        for (vertex, vector) in vectors.chunks(vectors.len() / *order).enumerate() {
            columns.chunks_mut(*stride).zip(vector).for_each(|(row, &x)| row[vertex] = x);
        }
    }

    /// Replaces the inequalities. With more `penalty_weight`, a violated one pushes back harder.
    pub fn load(&mut self, mut pool: Vec<Dualised>, penalty_weight: f32) {
        let Function { order, stride, .. } = self.function;
        pool.sort_by_key(|dualised| dualised.inequality.shape());
        pool.iter_mut().for_each(|dualised| dualised.multiplier /= self.unit);
        self.pool = pool.iter().map(|dualised| dualised.inequality).collect();
        let mut curvatures: Vec<f32> =
            self.lightness.iter().map(|l| (order as f32).sqrt() / l).collect();
        self.function.penalty.load(&pool, stride, |members| {
            let stiffness =
                penalty_weight / members.iter().map(|m| self.lightness[m.vertex()]).sum::<f32>();
            members
                .iter()
                .for_each(|m| curvatures[m.vertex()] += CURVATURE_PER_STIFFNESS * stiffness);
            stiffness
        });
        self.reach = MAX_TURN * curvatures.iter().sum::<f32>().sqrt();
        curvatures.iter_mut().for_each(|curvature| *curvature = curvature.sqrt());
        for (to, from) in
            self.search.point.chunks_mut(stride).zip(self.function.vectors.chunks(stride))
        {
            to.iter_mut().zip(from).zip(&curvatures).for_each(|((to, x), length)| *to = x * length);
        }
        self.search.forget();
        self.is_stale = true;
    }

    /// Improves the vectors, counting `steps` down to zero; `None` if `pause` came first.
    pub fn minimise(&mut self, steps: &mut usize, pause: &Deadline) -> Option<()> {
        let steps_per_look = (ENTRIES_PER_LOOK / self.function.weights.len()).max(1);
        if std::mem::take(&mut self.is_stale) {
            self.search.refresh(|point, gradient| self.function.gradient(point, gradient));
        }
        for taken in 1..=*steps {
            self.search.step(self.reach, |point, gradient| self.function.gradient(point, gradient));
            *steps -= 1;
            if taken % steps_per_look == 0 && pause.has_passed() {
                return None;
            }
        }
        Some(())
    }

    /// Makes the inequalities' present forces their multipliers.
    pub fn update_multipliers(&mut self) {
        self.function.penalty.update_multipliers();
        self.is_stale = true;
    }

    /// Roughly the limit on −xᵀWx that the multipliers could prove, and rather less.
    pub fn estimate(&self) -> f64 {
        let Function { order, stride, matrix, alignments, penalty, .. } = &self.function;
        let form = (0..*order).map(|v| f64::from(alignments[v] + matrix[v * stride + v]));
        (2.0 * penalty.constant() - form.sum::<f64>()) * f64::from(self.unit)
    }

    /// The unit vectors, one vertex after another.
    pub fn vectors(&self) -> Vec<f32> {
        let Function { order, stride, vectors, .. } = &self.function;
        let mut by_vertex = Vec::with_capacity(vectors.len());
        (0..*order).for_each(|v| by_vertex.extend(vectors[v..].iter().step_by(*stride)));
        by_vertex
    }

    /// All inner products of the vectors.
    pub fn gram(&mut self) -> Gram<'_> {
        let Function { order, stride, gram, vectors, .. } = &mut self.function;
        lower_gram(gram, vectors, *order, *stride);
        mirror(gram, *order, *stride);
        Gram { order: *order, stride: *stride, entries: gram }
    }

    /// The inequalities that exert a force, with that as their multiplier.
    pub fn dualised(&self) -> Vec<Dualised> {
        let forces = self.pool.iter().zip(self.function.penalty.forces());
        let active = forces.filter(|&(_, force)| force > 0.0);
        active
            .map(|(&inequality, force)| Dualised { inequality, multiplier: force * self.unit })
            .collect()
    }
}

impl Function {
    fn gradient(&mut self, point: &[f32], gradient: &mut [f32]) {
        let (order, stride) = (self.order, self.stride);
        vectorised!(|V: f32| self.normalise::<V>(point));
        lower_gram(&mut self.gram, &self.vectors, order, stride);
        self.matrix[..self.weights.len()].copy_from_slice(&self.weights);
        self.penalty.apply(&self.gram, &mut self.matrix);
        mirror(&mut self.matrix, order, stride);
        multiply(gradient, &self.vectors, &self.matrix, order, stride);
        vectorised!(|V: f32| self.project::<V>(gradient));
    }

    #[inline(always)]
    fn normalise<V: Singles>(&mut self, point: &[f32]) {
        column_dots::<V>(&mut self.inverse_lengths, point, point);
        self.inverse_lengths
            .iter_mut()
            .for_each(|square| *square = (*square + 1e-20).sqrt().recip());
        let vectors = &mut *self.vectors;
        for column in (0..self.stride).step_by(V::LEN) {
            let inverses = V::load(&self.inverse_lengths[column..]);
            for at in (column..point.len()).step_by(self.stride) {
                V::load(&point[at..]).mul(inverses).store(&mut vectors[at..]);
            }
        }
    }

    /// Turns the gradient by the unit vectors into the gradient by the variables.
    #[inline(always)]
    fn project<V: Singles>(&mut self, gradient: &mut [f32]) {
        let vectors = &*self.vectors;
        column_dots::<V>(&mut self.alignments, gradient, vectors);
        for column in (0..self.stride).step_by(V::LEN) {
            let inverses = V::load(&self.inverse_lengths[column..]);
            let against = V::load(&self.alignments[column..]).mul(V::splat(-1.0));
            for at in (column..vectors.len()).step_by(self.stride) {
                let tangent = V::load(&vectors[at..]).mul_add(against, V::load(&gradient[at..]));
                tangent.mul(inverses).store(&mut gradient[at..]);
            }
        }
    }
}

/// The dot product of each column of `a` with the same column of `b`.
#[inline(always)]
fn column_dots<V: Singles>(dots: &mut [f32], a: &[f32], b: &[f32]) {
    for column in (0..dots.len()).step_by(V::LEN) {
        let mut sums = V::zero();
        for at in (column..a.len()).step_by(dots.len()) {
            sums = V::load(&a[at..]).mul_add(V::load(&b[at..]), sums);
        }
        sums.store(&mut dots[column..]);
    }
}

/// The matrix X of a relaxed solution. Rows are padded with zeros to a multiple of [`LANES`].
pub struct Gram<'a> {
    pub order: usize,
    stride: usize,
    entries: &'a [f32],
}

impl Gram<'_> {
    #[inline(always)]
    pub fn row(&self, vertex: usize) -> &[f32] {
        &self.entries[vertex * self.stride..][..self.stride]
    }
}
