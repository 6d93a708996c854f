//! Limited-memory BFGS that looks only at gradients.
//!
//! In single precision the last gains drown in the rounding of the function's value, while its
//! slope along a line is still accurate. So steps are accepted or shortened by the slope alone.

use crate::solve::bound::semidefinite::product::{Aligned, lane_sum};
use crate::solve::bound::semidefinite::vector::{Vector, vectorised};
use std::collections::VecDeque;

/// Steps remembered: better directions, or cheaper ones.
const MEMORY: usize = 3;
/// A step is kept unless the slope at its end has risen past this share of the fall at its start.
const OVERSHOOT: f32 = 0.8;
const MAX_SHORTENINGS: usize = 4;

/// A step and the change that it made to the gradient.
struct Pair {
    step: Aligned<f32>,
    change: Aligned<f32>,
    /// Their dot product.
    curvature: f32,
    /// Carried from the first loop of the recursion to the second.
    share: f32,
}

pub struct Lbfgs {
    pub point: Aligned<f32>,
    gradient: Aligned<f32>,
    /// Newest first.
    history: VecDeque<Pair>,
    spare: Vec<Pair>,
    /// The step per unit of gradient in directions that the history knows nothing about.
    scale: f32,
}

impl Lbfgs {
    /// `len` is a multiple of four of the widest vectors.
    pub fn new(len: usize) -> Self {
        let zeros = || Aligned::zeros(len);
        Self {
            point: zeros(),
            gradient: zeros(),
            history: VecDeque::new(),
            spare: Vec::new(),
            scale: 0.5,
        }
    }

    pub fn forget(&mut self) {
        self.spare.extend(self.history.drain(..));
    }

    /// Evaluates the gradient anew, after a change to the point or to the function.
    pub fn refresh(&mut self, mut gradient_at: impl FnMut(&[f32], &mut [f32])) {
        gradient_at(&self.point, &mut self.gradient);
    }

    /// Takes one step of at most `reach`. The last gradient evaluated is at the new point.
    pub fn step(&mut self, reach: f32, mut gradient_at: impl FnMut(&[f32], &mut [f32])) {
        let zeros = || Aligned::zeros(self.point.len());
        let fresh = || Pair { step: zeros(), change: zeros(), curvature: 0.0, share: 0.0 };
        let mut pair = self.spare.pop().unwrap_or_else(fresh);
        let mut fall = self.advance(&mut pair.step, reach);
        std::mem::swap(&mut self.gradient, &mut pair.change);
        for attempt in 0..=MAX_SHORTENINGS {
            gradient_at(&self.point, &mut self.gradient);
            let rise = dot(&self.gradient, &pair.step);
            pair.curvature = rise + fall;
            if rise <= OVERSHOOT * fall || fall <= 0.0 || attempt == MAX_SHORTENINGS {
                break;
            }
            let kept = (fall / pair.curvature).max(0.1);
            combine(1.0, &mut self.point, kept - 1.0, &pair.step);
            combine(kept, &mut pair.step, 0.0, &self.point);
            fall *= kept;
        }
        self.remember(pair, fall);
    }

    /// Moves by the two-loop recursion's step, and returns the fall that the gradient predicts.
    fn advance(&mut self, step: &mut [f32], reach: f32) -> f32 {
        combine(0.0, step, -1.0, &self.gradient);
        for pair in &mut self.history {
            pair.share = dot(&pair.step, step) / pair.curvature;
            combine(1.0, step, -pair.share, &pair.change);
        }
        combine(self.scale, step, 0.0, &self.point);
        for pair in self.history.iter().rev() {
            let correction = pair.share - dot(&pair.change, step) / pair.curvature;
            combine(1.0, step, correction, &pair.step);
        }
        let length = dot(step, step).sqrt();
        if !length.is_finite() {
            step.fill(0.0);
        } else if length > reach {
            combine(reach / length, step, 0.0, &self.point);
        }
        combine(1.0, &mut self.point, 1.0, step);
        -dot(&self.gradient, step)
    }

    /// `pair.change` holds the gradient before the step.
    fn remember(&mut self, mut pair: Pair, fall: f32) {
        combine(-1.0, &mut pair.change, 1.0, &self.gradient);
        let square = dot(&pair.change, &pair.change);
        if fall > 0.0 && pair.curvature > 1e-3 * fall && square > 1e-20 {
            self.scale = pair.curvature / square;
            self.history.push_front(pair);
            if self.history.len() > MEMORY {
                self.spare.extend(self.history.pop_back());
            }
        } else {
            self.spare.push(pair);
            self.forget();
            self.scale = (2.0 * self.scale).min(1.0);
        }
    }
}

/// Makes `target` the sum of so many times itself and so many times `source`. Both are finite.
fn combine(own: f32, target: &mut [f32], other: f32, source: &[f32]) {
    vectorised!(|V: f32| {
        let (own, other) = (V::splat(own), V::splat(other));
        let sources = source.as_chunks::<{ 4 * V::LEN }>().0;
        for (target, source) in target.as_chunks_mut::<{ 4 * V::LEN }>().0.iter_mut().zip(sources) {
            for at in [0, V::LEN, 2 * V::LEN, 3 * V::LEN] {
                let added = V::load(&source[at..]).mul(other);
                V::load(&target[at..]).mul_add(own, added).store(&mut target[at..]);
            }
        }
    })
}

fn dot(a: &[f32], b: &[f32]) -> f32 {
    vectorised!(|V: f32| {
        let mut sums = [V::zero(); 4];
        for (a, b) in
            a.as_chunks::<{ 4 * V::LEN }>().0.iter().zip(b.as_chunks::<{ 4 * V::LEN }>().0)
        {
            for (part, sum) in sums.iter_mut().enumerate() {
                *sum = V::load(&a[part * V::LEN..]).mul_add(V::load(&b[part * V::LEN..]), *sum);
            }
        }
        (lane_sum(sums[0]) + lane_sum(sums[1])) + (lane_sum(sums[2]) + lane_sum(sums[3]))
    })
}
