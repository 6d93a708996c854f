//! How crowded a drawing is, which decides how large and how opaque its marks can be. It is
//! measured on samples, so it costs the same for any graph.

use super::style::width_factor;
use super::sweep::sample;
use super::{Scene, View};
use crate::layout::{Bounds, Point, between, distance};

/// Distances computed to find the spacing of vertices.
const SPACING_WORK: usize = 2_000_000;
const EDGE_SAMPLES: usize = 2_000;
const POINTS_PER_EDGE: usize = 6;
/// The side of the grid on which ink is counted.
const GRID: usize = 24;

#[derive(Clone, Copy, Debug, Default)]
pub struct Crowding {
    /// From a vertex in a busy part to the nearest other one.
    pub spacing: f32,
    /// What the spacing would be if the vertices filled their box evenly.
    pub even_spacing: f32,
    /// The length of edges in a unit of area, around a typical point on an edge.
    pub ink: f32,
    /// The median.
    pub edge_length: f32,
}

impl Crowding {
    pub fn measure(scene: &Scene, view: View, positions: &[Point]) -> Self {
        if view == View::Matrix {
            return Self { spacing: 1.0, even_spacing: 1.0, ink: 1.0, edge_length: 2.0 };
        }
        let bounds = Bounds::of(positions);
        let side = bounds.longer_side().max(0.5);
        let [width, height] = bounds.size().map(|length| length.max(0.1 * side));
        let cell = side / GRID as f32;
        let stride = scene.ends.len().div_ceil(EDGE_SAMPLES).max(1);
        let samples = scene.ends.len() / stride;
        let (mut inks, mut lengths) = ([[0.0f32; GRID + 1]; GRID + 1], Vec::new());
        for edge in (0..samples).map(|index| sample(index, stride)) {
            let [from, to] = scene.ends[edge].map(|end| positions[end as usize]);
            lengths.push(distance(from, to));
            let ink = distance(from, to) * width_factor(scene.looks[edge]) * stride as f32;
            for step in 0..POINTS_PER_EDGE {
                let at = between(from, to, (step as f32 + 0.5) / POINTS_PER_EDGE as f32);
                let [x, y] = [0, 1].map(|axis| ((at[axis] - bounds.low[axis]) / cell) as usize);
                inks[y.min(GRID)][x.min(GRID)] += ink / POINTS_PER_EDGE as f32;
            }
        }
        lengths.sort_by(f32::total_cmp);
        Self {
            spacing: spacing(positions).min(side),
            even_spacing: (width * height / positions.len().max(1) as f32).sqrt(),
            ink: weighted_median(inks.as_flattened_mut()) / (cell * cell),
            edge_length: lengths.get(samples / 2).copied().unwrap_or(side),
        }
    }
}

/// The value below which half of the total lies.
fn weighted_median(values: &mut [f32]) -> f32 {
    values.sort_by(f32::total_cmp);
    let mut rest = values.iter().sum::<f32>() / 2.0;
    let crosses_half = |&value: &f32| {
        rest -= value;
        rest <= 0.0
    };
    values.iter().copied().find(crosses_half).unwrap_or_default()
}

fn spacing(positions: &[Point]) -> f32 {
    let samples = (SPACING_WORK / positions.len().max(1)).clamp(4, 300);
    let stride = positions.len().div_ceil(samples).max(1);
    let gap = |[x, y]: Point| {
        let mut least = f32::INFINITY;
        for to in positions {
            let square = (x - to[0]) * (x - to[0]) + (y - to[1]) * (y - to[1]);
            if square < least && square > 0.0 {
                least = square;
            }
        }
        least.sqrt()
    };
    let mut gaps: Vec<f32> =
        (0..positions.len() / stride).map(|index| gap(positions[sample(index, stride)])).collect();
    gaps.sort_by(f32::total_cmp);
    gaps.get(gaps.len() / 4).copied().unwrap_or(f32::INFINITY)
}
