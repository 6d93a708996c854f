//! Limited-memory BFGS that looks only at gradients.
//!
//! In single precision the last gains drown in the rounding of the function's value, while its
//! slope along a line is still accurate. So steps are accepted or shortened by the slope alone.

use crate::solve::bound::semidefinite::product::{Aligned, add_scaled, lane_sum};
use crate::solve::bound::semidefinite::vector::{Vector, vectorised};
use crate::solve::simd::with_widest_vectors;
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
        let mut fall = with_widest_vectors(
            #[inline(always)]
            || self.advance(&mut pair.step, reach),
        );
        std::mem::swap(&mut self.gradient, &mut pair.change);
        for attempt in 0..=MAX_SHORTENINGS {
            gradient_at(&self.point, &mut self.gradient);
            let is_kept = with_widest_vectors(
                #[inline(always)]
                || {
                    let rise = dot(&self.gradient, &pair.step);
                    pair.curvature = rise + fall;
                    if rise <= OVERSHOOT * fall || fall <= 0.0 || attempt == MAX_SHORTENINGS {
                        return true;
                    }
                    let kept = (fall / pair.curvature).max(0.1);
                    add_scaled(&mut self.point, kept - 1.0, &pair.step);
                    pair.step.iter_mut().for_each(|entry| *entry *= kept);
                    fall *= kept;
                    false
                },
            );
            if is_kept {
                break;
            }
        }
        with_widest_vectors(
            #[inline(always)]
            || self.remember(pair, fall),
        );
    }

    /// Moves by the two-loop recursion's step, and returns the fall that the gradient predicts.
    #[inline(always)]
    fn advance(&mut self, step: &mut [f32], reach: f32) -> f32 {
        step.iter_mut().zip(&*self.gradient).for_each(|(step, slope)| *step = -slope);
        for pair in &mut self.history {
            pair.share = dot(&pair.step, step) / pair.curvature;
            add_scaled(step, -pair.share, &pair.change);
        }
        step.iter_mut().for_each(|entry| *entry *= self.scale);
        for pair in self.history.iter().rev() {
            let correction = pair.share - dot(&pair.change, step) / pair.curvature;
            add_scaled(step, correction, &pair.step);
        }
        let length = dot(step, step).sqrt();
        if !length.is_finite() {
            step.fill(0.0);
        } else if length > reach {
            step.iter_mut().for_each(|entry| *entry *= reach / length);
        }
        add_scaled(&mut self.point, 1.0, step);
        -dot(&self.gradient, step)
    }

    /// `pair.change` holds the gradient before the step.
    #[inline(always)]
    fn remember(&mut self, mut pair: Pair, fall: f32) {
        pair.change.iter_mut().zip(&*self.gradient).for_each(|(old, new)| *old = new - *old);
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

fn dot(a: &[f32], b: &[f32]) -> f32 {
    vectorised!(|V: f32| {
        let mut sums = [V::zero(); 4];
        for (a, b) in a.chunks_exact(4 * V::LEN).zip(b.chunks_exact(4 * V::LEN)) {
            for (part, sum) in sums.iter_mut().enumerate() {
                *sum = V::load(&a[part * V::LEN..]).mul_add(V::load(&b[part * V::LEN..]), *sum);
            }
        }
        (lane_sum(sums[0]) + lane_sum(sums[1])) + (lane_sum(sums[2]) + lane_sum(sums[3]))
    })
}
