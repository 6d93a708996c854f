//! How hard a small drawing is to read.

use super::geometry::{Bounds, Point, between, difference, distance, squared_length};

/// A vertex nearer than this share of the drawing's size to an edge seems to lie on it. It is
/// divided by the root of the number of vertices, as the markers are.
const CLEARANCE: f32 = 0.16;
/// How many crossings are as bad as a vertex right on an edge.
const GRAZE_COST: f32 = 5.0;

/// The number of crossings, plus a charge for each edge that grazes a vertex.
pub fn clutter(edges: &[[usize; 2]], points: &[Point]) -> f32 {
    let clearance = CLEARANCE * Bounds::of(points).longer_side() / (points.len() as f32).sqrt();
    let mut total = 0.0;
    for (index, ends) in edges.iter().enumerate() {
        let line = ends.map(|end| points[end]);
        for other in edges[..index].iter().filter(|other| !other.iter().any(|v| ends.contains(v))) {
            let other = other.map(|end| points[end]);
            total += f32::from(separates(line, other) && separates(other, line));
        }
        for vertex in (0..points.len()).filter(|vertex| !ends.contains(vertex)) {
            total += GRAZE_COST * (1.0 - distance_to(line, points[vertex]) / clearance).max(0.0);
        }
    }
    total
}

fn separates([from, to]: [Point; 2], points: [Point; 2]) -> bool {
    let along = difference(to, from);
    let [one, other] =
        points.map(|p| difference(p, from)).map(|p| along[0] * p[1] - along[1] * p[0]);
    one * other < 0.0
}

fn distance_to([from, to]: [Point; 2], point: Point) -> f32 {
    let (along, offset) = (difference(to, from), difference(point, from));
    let share = (along[0] * offset[0] + along[1] * offset[1]) / squared_length(along).max(1e-9);
    distance(point, between(from, to, share.clamp(0.0, 1.0)))
}
