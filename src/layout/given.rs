//! The coordinates that a file gives.

use super::geometry::{Bounds, Point, on_circle, shift};

/// A drawing taller than this many widths has its axes swapped. It then fills a screen, and a map
/// written latitude first has north up.
const MAX_TALLNESS: f32 = 1.8;
/// Beyond this, markers are too small for it to matter that two coincide.
const MAX_FANNED_VERTICES: usize = 5_000;
/// How far vertices that coincide are moved, as a share of the room that a vertex has.
const FAN_RADIUS: f64 = 0.2;

/// Brings coordinates into the range of an `f32`, unless they are broken or all the same.
pub fn from_file(coordinates: &[[f64; 2]]) -> Option<Vec<Point>> {
    let origin = *coordinates.first()?;
    let offsets = || coordinates.iter().map(|at| [at[0] - origin[0], origin[1] - at[1]]);
    let reach = offsets().flatten().map(f64::abs).fold(0.0, f64::max);
    if reach == 0.0 || !offsets().flatten().all(f64::is_finite) {
        return None;
    }
    let mut points: Vec<Point> =
        offsets().map(|at| at.map(|value| (value / reach) as f32)).collect();
    let [width, height] = Bounds::of(&points).size();
    if height > MAX_TALLNESS * width {
        points.iter_mut().for_each(|[x, y]| (*x, *y) = (-*y, -*x));
    }
    if points.len() <= MAX_FANNED_VERTICES {
        fan_out(&mut points);
    }
    Some(points)
}

/// Puts vertices that have the same coordinates on a small circle, as no zoom would part them.
fn fan_out(points: &mut [Point]) {
    let room = f64::from(Bounds::of(points).longer_side()) / (points.len() as f64).sqrt();
    let mut order: Vec<([u32; 2], usize)> =
        points.iter().map(|point| point.map(f32::to_bits)).zip(0..).collect();
    order.sort_unstable();
    for pile in order.chunk_by(|one, other| one.0 == other.0).filter(|pile| pile.len() > 1) {
        for (place, &(_, vertex)) in pile.iter().enumerate() {
            let turns = 0.125 + place as f64 / pile.len() as f64;
            shift(&mut points[vertex], on_circle(turns, FAN_RADIUS * room), 1.0);
        }
    }
}
