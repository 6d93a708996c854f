//! The weights as a heat map, with the vertices ordered by side.
//!
//! A cell is one unit square, and a vertex's position is the middle of its cell on the diagonal.
//! Where cells are too small to see, squares of them are drawn as one tile with their mean. That
//! also averages away the noise in which the blocks of a random graph would drown.

mod frame;
mod heat;

pub use heat::Heat;

use super::number::Sum;
use super::surface::Grid;
use super::{Camera, Colour, EdgeFilter, Scene, Subject};
use crate::graph::{Side, Vertex};
use crate::layout::Point;

/// Pixels around the matrix, across and down, for its labels, sums and key.
pub const MARGIN: Point = [56.0, 58.0];
/// The least size in pixels of a cell that is drawn by itself, and of a tile of several.
const LEAST_CELL: f32 = 2.5;
const LEAST_TILE: f32 = 6.0;
/// Shades for each sign.
const LEVELS: u8 = 12;
/// The colours end this many standard deviations beyond the mean of a tile.
const SPREAD_IN_VIEW: f64 = 2.0;

pub struct Matrix {
    /// The vertex of each row. Within a side they keep the order of the file.
    pub order: Vec<Vertex>,
    /// The row of each vertex.
    rows: Vec<u32>,
    /// The first row of side B.
    split: usize,
    /// Within side A, between the sides, and within side B.
    pub sums: [String; 3],
    /// The size of the largest mean of a block, the cells' root mean square, and the largest cell.
    sizes: [f64; 3],
    has_negative: bool,
}

impl Matrix {
    pub fn new(scene: &Scene, sides: Option<&[Side]>) -> Self {
        let (count, unsolved) = (scene.vertex_count(), vec![Side::A; scene.vertex_count()]);
        let sides = sides.unwrap_or(&unsolved);
        let on = |side| (0..count as Vertex).filter(move |&vertex| sides[vertex as usize] == side);
        let order = Vec::from_iter(on(Side::A).chain(on(Side::B)));
        let mut rows = vec![0; count];
        (0..).zip(&order).for_each(|(row, &vertex)| rows[vertex as usize] = row);

        let mut sums = [Sum::default(); 3];
        let (mut squares, mut least, mut most) = (0.0, 0.0, 0.0);
        for (&[u, v], &weight) in scene.ends.iter().zip(&scene.weights) {
            sums[sides[u as usize] as usize + sides[v as usize] as usize].add(weight);
            squares += weight * weight;
            least = if weight < least { weight } else { least };
            most = if weight > most { weight } else { most };
        }
        let split = on(Side::A).count();
        let (a, b) = (split as f64, (count - split) as f64);
        let means = sums.iter().zip([a * a / 2.0, a * b, b * b / 2.0]);
        // A block of a few cells says nothing of the others.
        let mean =
            |(sum, cells): (&Sum, f64)| sum.value().abs() / cells.max((a + b).powi(2) / 16.0);
        let mean = means.map(mean).fold(0.0, f64::max);
        let spread = (2.0 * squares).sqrt() / (a + b).max(1.0);
        // With its diagonal, a QUBO's block of ones adds up to the objective.
        for (&field, &side) in scene.fields.iter().zip(sides).filter(|_| scene.is_qubo()) {
            sums[2 * side as usize].add(field);
        }
        let has_negative = least < 0.0 || scene.fields.iter().any(|&field| field < 0.0);
        let largest = match f64::max(most, -least) {
            0.0 => scene.fields.iter().fold(0.0, |most, field| field.abs().max(most)),
            largest => largest,
        };
        let (sums, sizes) = (sums.map(|sum| sum.text()), [mean, spread, largest]);
        Self { order, rows, split, sums, sizes, has_negative }
    }

    pub fn diagonal(&self) -> Vec<Point> {
        self.rows.iter().map(|&row| [row as f32 + 0.5; 2]).collect()
    }

    /// The vertices of the row and of the column at a position.
    #[cfg(any(test, feature = "web"))]
    pub fn cell_at(&self, [x, y]: Point) -> Option<[Vertex; 2]> {
        let vertex = |at: f32| self.order.get(at as usize).copied().filter(|_| at >= 0.0);
        Some([vertex(y)?, vertex(x)?])
    }

    /// The mean that a tile of so many cells across has at its strongest colour. It does not depend
    /// on what is in view, so panning changes no colour.
    fn strongest(&self, tile: usize) -> f64 {
        let ([mean, spread, largest], tile) = (self.sizes, tile as f64);
        let sparse = largest / (tile * tile);
        let usual = mean + SPREAD_IN_VIEW * spread / tile;
        (if tile == 1.0 { largest.min(3.0 * usual).max(largest / 8.0) } else { usual.max(sparse) })
            .min(largest)
    }
}

/// How many cells across are drawn as one: a power of two.
fn tile_size(camera: Camera) -> usize {
    match camera.scale >= LEAST_CELL {
        true => 1,
        false => ((LEAST_TILE / camera.scale).ceil() as usize).min(1 << 24).next_power_of_two(),
    }
}

/// The shade of a value, given as a share of the strongest. Any but zero shows.
fn shade(share: f64) -> u8 {
    let level = (share.abs() * f64::from(LEVELS) + 0.5).clamp(1.0, f64::from(LEVELS)) as u8;
    match share {
        ..0.0 => LEVELS + level,
        0.0 => 0,
        _ => level,
    }
}

/// A grid in the colours of [`shade`].
fn shaded(subject: &Subject, borders: [Vec<f32>; 2], shades: Vec<u8>) -> Grid {
    let palette = subject.palette;
    let ramp = |colour: Colour| {
        let share = |level| f32::from(level) / f32::from(LEVELS);
        (1..=LEVELS).map(move |level| palette.background.towards(colour, share(level)))
    };
    let is_unsatisfied = subject.filter == EdgeFilter::Unsatisfied;
    let positive = if is_unsatisfied { palette.unsatisfied } else { palette.positive };
    let colours =
        [palette.background].into_iter().chain(ramp(positive)).chain(ramp(palette.negative));
    Grid { borders, shades, colours: colours.collect() }
}
