//! Turns a drawing upright: a grid along the axes, and anything else with its long side level.
//!
//! Directions are complex numbers. Squaring one makes opposite directions equal, and squaring
//! again makes those at right angles equal, so that they can be averaged.

use super::adjacency::Adjacency;
use super::geometry::{Bounds, Point, centroid, difference, squared_length};

/// How well edges must agree on two directions to be a grid, from 0 to 1.
const GRID_AGREEMENT: f32 = 0.45;
/// How much longer than wide a drawing must be to have a long side, from 0 to 1.
const ELONGATION: f32 = 0.03;

pub fn orient(graph: &Adjacency, points: &mut [Point]) {
    let centre = centroid(points);
    points.iter_mut().for_each(|point| *point = difference(*point, centre));
    let directions = graph.edges().map(|[u, v]| unit(difference(points[u], points[v])));
    let grid = mean(directions.map(|direction| square(square(direction))));
    let long_side = mean(points.iter().copied().map(square));
    let level = if squared_length(grid) > GRID_AGREEMENT * GRID_AGREEMENT {
        root(root(grid))
    } else if squared_length(long_side) > ELONGATION * ELONGATION {
        root(long_side)
    } else {
        // A regular shape gets its first vertex on top.
        unit([-points[0][1], points[0][0]])
    };
    turn(points, level);
    let [width, height] = Bounds::of(points).size();
    if height > 1.2 * width {
        turn(points, [0.0, 1.0]);
    }
    // As in reading, the first vertex is at the top left; from the top, the second is clockwise.
    let ([x, y], second) = (points[0], points[1]);
    let starts_right = if x.abs() > 0.05 * y.abs() { x > 0.0 } else { second[0] < 0.0 };
    let flips = [starts_right, y > 0.0].map(|flip| if flip { -1.0 } else { 1.0 });
    points.iter_mut().for_each(|point| *point = [point[0] * flips[0], point[1] * flips[1]]);
}

/// Rotates the points so that the unit vector `level` comes to point right.
fn turn(points: &mut [Point], [cosine, sine]: Point) {
    for [x, y] in points {
        (*x, *y) = (*x * cosine + *y * sine, *y * cosine - *x * sine);
    }
}

/// The sum of the vectors over the sum of their lengths.
fn mean(vectors: impl Iterator<Item = Point>) -> Point {
    let (mut sum, mut total) = ([0.0; 2], f64::MIN_POSITIVE);
    for [x, y] in vectors.map(|vector| vector.map(f64::from)) {
        sum = [sum[0] + x, sum[1] + y];
        total += (x * x + y * y).sqrt();
    }
    sum.map(|part| (part / total) as f32)
}

fn unit(vector: Point) -> Point {
    let length = squared_length(vector).sqrt();
    if length > 0.0 { vector.map(|part| part / length) } else { [1.0, 0.0] }
}

fn square([x, y]: Point) -> Point {
    [x * x - y * y, 2.0 * x * y]
}

/// The unit vector at half the angle.
fn root(vector: Point) -> Point {
    let [x, y] = unit(vector);
    unit([(1.0 + x).max(0.0).sqrt(), (1.0 - x).max(0.0).sqrt().copysign(y)])
}
