//! Side A on the left of the line x = 0 and side B on its right, so that the cut edges are exactly
//! those that cross it.

use super::geometry::{Bounds, Point};
use crate::graph::{Side, Vertex};

/// Up to this many vertices on a side, it is drawn as an arc.
const MAX_ON_ARC: usize = 32;
/// Rounds of moving each vertex level with its neighbours, to undo crossings.
const SORTING_ROUNDS: usize = 6;
/// The empty space on each side of the line.
const MARGIN: f32 = 0.22;
const HALF_HEIGHT: f32 = 0.7;
/// How much narrower than in the layout a side may be drawn, to use the height.
const MAX_SQUEEZE: f32 = 1.5;

pub fn two_sides(layout: &[Point], ends: &[[Vertex; 2]], sides: &[Side]) -> Vec<Point> {
    let on_a = sides.iter().filter(|&&side| side == Side::A).count();
    if on_a.max(sides.len() - on_a) <= MAX_ON_ARC {
        arcs(layout, ends, sides)
    } else {
        copies(layout, sides)
    }
}

fn direction(side: Side) -> f32 {
    if side == Side::A { -1.0 } else { 1.0 }
}

/// Each side keeps its places in a copy of the layout.
fn copies(layout: &[Point], sides: &[Side]) -> Vec<Point> {
    let bounds = Bounds::of(layout);
    let (centre, [width, height]) = (bounds.centre(), bounds.size().map(|side| side.max(1e-6)));
    let (across, down) = ((1.0 - MARGIN) / width, 2.0 * HALF_HEIGHT / height);
    let (across, down) = (across.min(down), down.min(MAX_SQUEEZE * across));
    let place = |([x, y], &side): (&Point, &Side)| {
        [direction(side) * (1.0 + MARGIN) / 2.0 + (x - centre[0]) * across, (y - centre[1]) * down]
    };
    layout.iter().zip(sides).map(place).collect()
}

/// Two arcs like a pair of brackets. They are convex, so no edge runs through a vertex.
fn arcs(layout: &[Point], ends: &[[Vertex; 2]], sides: &[Side]) -> Vec<Point> {
    let mut heights: Vec<f32> = layout.iter().map(|point| point[1]).collect();
    for round in 0..=SORTING_ROUNDS {
        for side in [Side::A, Side::B] {
            let mut sums: Vec<(f32, f32)> = heights.iter().map(|&height| (height, 1.0)).collect();
            for &[u, v] in ends.iter().filter(|_| round > 0) {
                for (vertex, neighbour) in [(u, v), (v, u)] {
                    let (sum, count) = sums[vertex as usize];
                    sums[vertex as usize] = (sum + heights[neighbour as usize], count + 1.0);
                }
            }
            let mut members: Vec<usize> = (0..sides.len()).filter(|&v| sides[v] == side).collect();
            members.sort_by(|&u, &v| (sums[u].0 / sums[u].1).total_cmp(&(sums[v].0 / sums[v].1)));
            for (rank, &vertex) in members.iter().enumerate() {
                heights[vertex] = (2 * rank + 1) as f32 / members.len() as f32 - 1.0;
            }
        }
    }
    let place = |(&height, &side): (&f32, &Side)| {
        // Steps in height shrink where the arc slants, so that gaps along it are even.
        let (across, down) =
            (0.85 - 0.6 * height * height, height * (1.15 - 0.15 * height * height));
        [direction(side) * across, down * HALF_HEIGHT]
    };
    heights.iter().zip(sides).map(place).collect()
}
