//! Stress by stochastic gradient descent (Zheng, Pawar and Goodman, 2018). Pairs of vertices, in
//! random order, are moved towards their graph distance by steps that shrink. The large early
//! steps escape most local minima.

use super::geometry::{Point, difference, shift, squared_length};
use fastrand::Rng;

pub const ROUNDS: usize = 60;
/// The share of its error that an edge corrects in the last rounds.
const LAST_STEP: f32 = 0.001;
/// How much of its size the step keeps from round to round.
const COOLING: f32 = 0.82;

/// A drawing with edges about one unit long, from the distances between all vertices.
pub fn full_stress(hops: &[Vec<f32>], rng: &mut Rng) -> Vec<Point> {
    let mut points: Vec<Point> = hops.iter().map(|_| [rng.f32(), rng.f32()]).collect();
    let mut pairs: Vec<(usize, usize, f32)> =
        (0..hops.len()).flat_map(|u| (0..u).map(move |v| (u, v, hops[u][v]))).collect();
    let diameter = pairs.iter().map(|pair| pair.2).fold(1.0, f32::max);
    let mut step = diameter * diameter;
    for _ in 0..ROUNDS {
        shuffle(&mut pairs, rng);
        for &(u, v, wanted) in &pairs {
            let offset = difference(points[u], points[v]);
            let length = squared_length(offset).sqrt().max(1e-4);
            let share = (step / (wanted * wanted)).min(1.0) * (wanted - length) / (2.0 * length);
            shift(&mut points[u], offset, share);
            shift(&mut points[v], offset, -share);
        }
        step = (step * COOLING).max(LAST_STEP);
    }
    points
}

/// Unlike `Rng::shuffle`, gives the same order whatever the width of `usize`.
pub fn shuffle<T>(items: &mut [T], rng: &mut Rng) {
    for last in 1..items.len() {
        items.swap(last, rng.u32(..=last as u32) as usize);
    }
}
