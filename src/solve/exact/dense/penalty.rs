//! The inequalities' part of the augmented Lagrangian, laid out for speed.
//!
//! An inequality with slack s, multiplier λ and stiffness ρ pushes with force max(0, λ − ρ·s) on each
//! of its products. Inequalities of one shape are taken a batch at a time, positive products
//! first, so the inner loops hold no signs and no branches.

use super::inequality::Dualised;
use super::subproblem::Spin;
use crate::solve::bound::semidefinite::vector::{Vector, kinds::F32x4};

/// Inequalities side by side: enough independent sums to hide the latency of an addition.
const BATCH: usize = 8;

type Lanes<T> = [T; BATCH];

#[derive(Default)]
struct Batch {
    /// The lanes in use. The others exert no force.
    count: usize,
    positives: usize,
    negatives: usize,
    constant: f32,
    multipliers: Lanes<f32>,
    stiffness: Lanes<f32>,
    forces: Lanes<f32>,
}

#[derive(Default)]
pub struct Penalty {
    batches: Vec<Batch>,
    /// Each product's place in the lower triangle of a matrix.
    places: Vec<Lanes<u32>>,
    /// One more than the highest place.
    reach: usize,
}

impl Penalty {
    /// `pool` is sorted by shape.
    pub fn load(
        &mut self,
        pool: &[Dualised],
        stride: usize,
        mut stiffness: impl FnMut(&[Spin]) -> f32,
    ) {
        // A panic on the way must not leave places that have not been measured.
        self.reach = usize::MAX;
        self.batches.clear();
        self.places.clear();
        let shapes = pool.chunk_by(|a, b| a.inequality.shape() == b.inequality.shape());
        for group in shapes.flat_map(|shape| shape.chunks(BATCH)) {
            let (size, opposites) = group[0].inequality.shape();
            let negatives = usize::from(opposites * (size - opposites));
            let positives = usize::from(size * (size - 1) / 2) - negatives;
            let (count, constant) = (group.len(), group[0].inequality.constant());
            let mut batch = Batch { count, positives, negatives, constant, ..Batch::default() };
            let start = self.places.len();
            self.places
                .resize(start + positives + negatives, std::array::from_fn(|lane| lane as u32));
            let places = &mut self.places[start..];
            for (lane, dualised) in group.iter().enumerate() {
                (batch.multipliers[lane], batch.stiffness[lane]) =
                    (dualised.multiplier, stiffness(dualised.inequality.members()));
                let (mut positive, mut negative) = (0, positives);
                dualised.inequality.for_each_product(|high, low, is_negated| {
                    let slot = std::hint::select_unpredictable(is_negated, negative, positive);
                    places[slot][lane] = (high * stride + low) as u32;
                    negative += usize::from(is_negated);
                    positive += usize::from(!is_negated);
                });
            }
            self.batches.push(batch);
        }
        self.reach =
            self.places.as_flattened().iter().fold(0, |most, &it| most.max(it)) as usize + 1;
    }

    /// Measures the slacks in `gram` and subtracts the forces from `matrix`.
    pub fn apply(&mut self, gram: &[f32], matrix: &mut [f32]) {
        assert!(self.reach <= gram.len().min(matrix.len()));
        // SAFETY: every place is below `reach`. Checking each costs a browser a third more.
        let entry = |place: u32| unsafe { *gram.get_unchecked(place as usize) };
        let mut add =
            |place: u32, force| unsafe { *matrix.get_unchecked_mut(place as usize) += force };
        let mut places = self.places.as_slice();
        for batch in &mut self.batches {
            let (positives, negatives);
            (positives, places) = places.split_at(batch.positives);
            (negatives, places) = places.split_at(batch.negatives);
            let mut slacks = [batch.constant; BATCH];
            for places in positives {
                (0..BATCH).for_each(|lane| slacks[lane] += entry(places[lane]));
            }
            for places in negatives {
                (0..BATCH).for_each(|lane| slacks[lane] -= entry(places[lane]));
            }
            let mut forces: Lanes<f32> = std::array::from_fn(|lane| {
                batch.multipliers[lane] - batch.stiffness[lane] * slacks[lane]
            });
            for quad in forces.as_chunks_mut::<{ F32x4::LEN }>().0 {
                F32x4::load(quad).max(F32x4::zero()).store(quad);
            }
            for places in positives {
                (0..BATCH).for_each(|lane| add(places[lane], -forces[lane]));
            }
            for places in negatives {
                (0..BATCH).for_each(|lane| add(places[lane], forces[lane]));
            }
            batch.forces = forces;
        }
    }

    /// Makes the latest forces the multipliers.
    pub fn update_multipliers(&mut self) {
        self.batches.iter_mut().for_each(|batch| batch.multipliers = batch.forces);
    }

    /// The latest forces, in the order of the pool.
    pub fn forces(&self) -> impl Iterator<Item = f32> {
        self.batches.iter().flat_map(|batch| batch.forces[..batch.count].iter().copied())
    }

    /// The sum of the latest forces times the inequalities' constants.
    pub fn constant(&self) -> f64 {
        let each =
            self.batches.iter().map(|batch| batch.constant * batch.forces.iter().sum::<f32>());
        each.map(f64::from).sum()
    }
}
