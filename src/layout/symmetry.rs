//! Drawings with rotational symmetry. An automorphism whose cycles all have one length, but for at
//! most one fixed vertex, can be shown as a rotation: each cycle goes on a ring, and the fixed
//! vertex in the middle. This is how prisms, wheels and the Petersen graph appear in books.

use super::clutter::clutter;
use super::full_stress::shuffle;
use super::geometry::{Point, distance, on_circle};
use fastrand::Rng;

const AUTOMORPHISM_TRIES: usize = 80;
const ARRANGEMENT_TRIES: usize = 24;
/// More rings than this are too crowded to read.
const MAX_RINGS: usize = 4;

/// The most symmetric drawing found whose clutter is at most `tolerated`.
pub fn symmetric_drawing(
    edges: &[[usize; 2]],
    hops: &[Vec<f32>],
    tolerated: f32,
    rng: &mut Rng,
) -> Option<Vec<Point>> {
    let mut best = None;
    let mut best_merit = (0, 0.0);
    for _ in 0..AUTOMORPHISM_TRIES {
        let Some(mut rings) = random_automorphism(hops, rng).and_then(|image| rings(&image)) else {
            continue;
        };
        let order = rings[0].len();
        for _ in 0..if order < best_merit.0 { 0 } else { ARRANGEMENT_TRIES } {
            shuffle(&mut rings, rng);
            let points = arrange(&rings, hops.len(), rng);
            let clutter = clutter(edges, &points);
            let length: f32 = edges.iter().map(|&[u, v]| distance(points[u], points[v])).sum();
            let merit = (order, -clutter - length / edges.len() as f32);
            if clutter <= tolerated && merit > best_merit {
                (best, best_merit) = (Some(points), merit);
            }
        }
    }
    best
}

/// Maps vertices one by one so that distances are kept, and gives up at a dead end.
fn random_automorphism(hops: &[Vec<f32>], rng: &mut Rng) -> Option<Vec<usize>> {
    let mut image: Vec<usize> = Vec::new();
    let mut candidates: Vec<usize> = (0..hops.len()).collect();
    let total = |row: &[f32]| row.iter().sum::<f32>();
    for row in hops {
        shuffle(&mut candidates, rng);
        let fits = |&to: &usize| {
            total(&hops[to]) == total(row) && image.iter().zip(row).all(|(&v, &d)| hops[to][v] == d)
        };
        image.push(candidates.swap_remove(candidates.iter().position(fits)?));
    }
    Some(image)
}

/// The cycles of a permutation, if it can be a rotation.
fn rings(image: &[usize]) -> Option<Vec<Vec<usize>>> {
    let cycle = |start| {
        std::iter::successors(Some(start), move |&v| Some(image[v]).filter(|&v| v != start))
    };
    let rings: Vec<Vec<usize>> = (0..image.len())
        .filter(|&start| image[start] != start && cycle(start).all(|vertex| vertex >= start))
        .map(|start| cycle(start).collect())
        .collect();
    let order = rings.first()?.len();
    let even =
        rings.iter().all(|ring| ring.len() == order) && rings.len() * order + 1 >= image.len();
    (even && order >= 3 && rings.len() <= MAX_RINGS).then_some(rings)
}

/// Puts the rings around each other, the first outermost, each turned by some half steps.
fn arrange(rings: &[Vec<usize>], vertex_count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut points = vec![[0.0; 2]; vertex_count];
    let outer_radius = 0.5 * (vertex_count as f64).sqrt();
    for (depth, ring) in rings.iter().enumerate() {
        let radius = outer_radius * (1.0 - depth as f64 / rings.len() as f64);
        let phase =
            if depth == 0 { 0.0 } else { f64::from(rng.u32(..2 * ring.len() as u32)) / 2.0 };
        for (place, &vertex) in ring.iter().enumerate() {
            points[vertex] = on_circle((place as f64 + phase) / ring.len() as f64, radius);
        }
    }
    points
}
