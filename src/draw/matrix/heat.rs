//! The tiles in view: summed up a batch of edges at a time, and then painted.

use super::{Matrix, shade, shaded, tile_size};
use crate::draw::number::decimal;
use crate::draw::style::Pens;
use crate::draw::surface::{Font, Pen, Surface};
use crate::draw::sweep::Batch;
use crate::draw::{EdgeFilter, Picture};

/// Cells of so many pixels are ruled off from each other, and have their weights written.
const RULED_CELL: f32 = 8.0;
const WRITTEN_CELL: f32 = 26.0;
const OUT_OF_VIEW: u16 = u16::MAX;

#[derive(Default)]
pub struct Heat(Option<Tiles>);

struct Tiles {
    /// For the columns and for the rows of tiles: the cell at which each begins, and the last ends.
    borders: [Vec<usize>; 2],
    /// The column and the row of tiles that each vertex is in.
    places: Vec<[u16; 2]>,
    /// Row by row.
    sums: Vec<f64>,
}

impl Tiles {
    /// Each side is tiled from its own first cell, so that no tile lies in two blocks.
    fn new(Picture { camera, subject, .. }: &Picture, matrix: &Matrix) -> Self {
        let (count, tile, window) = (matrix.order.len(), tile_size(*camera), camera.window(0.0));
        let mut places = vec![[OUT_OF_VIEW; 2]; count];
        let borders = [0, 1].map(|axis| {
            let starts = (0..matrix.split).step_by(tile).chain((matrix.split..count).step_by(tile));
            let is_near = |&cell: &usize| {
                (cell + tile) as f32 > window.low[axis]
                    && (cell as f32) < window.high[axis] + tile as f32
            };
            let borders = Vec::from_iter(starts.chain([count]).filter(is_near));
            for (place, ends) in (0..OUT_OF_VIEW).zip(borders.windows(2)) {
                let vertices = &matrix.order[ends[0]..ends[1]];
                vertices.iter().for_each(|&vertex| places[vertex as usize][axis] = place);
            }
            borders
        });
        let sums = vec![0.0; borders.iter().map(|it| it.len().saturating_sub(1)).product()];
        let mut tiles = Self { borders, places, sums };
        if tile == 1 && subject.filter == EdgeFilter::All {
            for (vertex, &field) in subject.scene.fields.iter().enumerate() {
                tiles.add(vertex, vertex, field);
            }
        }
        tiles
    }

    #[inline]
    fn add(&mut self, row: usize, column: usize, weight: f64) {
        let (row, column) = (self.places[row][1], self.places[column][0]);
        if row != OUT_OF_VIEW && column != OUT_OF_VIEW {
            self.sums[usize::from(row) * (self.borders[0].len() - 1) + usize::from(column)] +=
                weight;
        }
    }
}

impl Heat {
    pub fn add(&mut self, picture: &Picture, matrix: &Matrix, pens: Pens, batch: &Batch) {
        let tiles = self.0.get_or_insert_with(|| Tiles::new(picture, matrix));
        let (subject, scene) = (&picture.subject, &*picture.subject.scene);
        let is_loss = subject.filter == EdgeFilter::Unsatisfied;
        for edge in batch.items() {
            if pens == Pens::ALL || pens.has(subject.pen_number(edge)) {
                let ([u, v], weight) = (scene.ends[edge], scene.weights[edge]);
                let weight = batch.stride as f64 * if is_loss { weight.abs() } else { weight };
                tiles.add(u as usize, v as usize, weight);
                tiles.add(v as usize, u as usize, weight);
            }
        }
    }

    pub fn paint(&mut self, picture: &Picture, matrix: &Matrix, surface: &mut impl Surface) {
        let Tiles { borders, sums, .. } =
            self.0.take().unwrap_or_else(|| Tiles::new(picture, matrix));
        if sums.is_empty() {
            return;
        }
        let (camera, palette) = (picture.camera, picture.subject.palette);
        let strongest = matrix.strongest(tile_size(camera));
        let length = |ends: &[usize]| (ends[1] - ends[0]) as f64;
        let areas = borders[1]
            .windows(2)
            .flat_map(|row| borders[0].windows(2).map(move |column| length(row) * length(column)));
        let shades = sums
            .iter()
            .zip(areas)
            .map(|(&sum, area)| if sum == 0.0 { 0 } else { shade(sum / area / strongest) });
        let pixels = |axis: usize| {
            Vec::from_iter(borders[axis].iter().map(|&it| camera.to_pixels([it as f32; 2])[axis]))
        };
        let grid = shaded(&picture.subject, [0, 1].map(pixels), shades.collect());
        surface.grid(&grid);

        let [xs, ys] = &grid.borders;
        if camera.scale >= RULED_CELL {
            let upright = xs.iter().map(|&x| [[x, ys[0]], [x, ys[ys.len() - 1]]]);
            let level = ys.iter().map(|&y| [[xs[0], y], [xs[xs.len() - 1], y]]);
            let colour = palette.background.towards(palette.uncut, 0.15);
            let pen = Pen { colour, opacity: 1.0, width: 1.0, dashes: None };
            surface.lines(&Vec::from_iter(upright.chain(level)), &pen);
        }
        for (at, &weight) in sums.iter().enumerate().filter(|_| camera.scale >= WRITTEN_CELL) {
            let (row, column) = (at / (xs.len() - 1), at % (xs.len() - 1));
            let is_strong = weight.abs() > 0.7 * strongest;
            let colour = if is_strong { palette.background } else { palette.text };
            let font = Font {
                is_centred: true,
                ..Font::plain((0.3 * camera.scale).clamp(10.0, 15.0), colour)
            };
            let texts = [6, 3, 2].into_iter().map(|digits| decimal(weight, weight.abs(), digits));
            let mut fitting = texts.filter(|text| font.width_of(text) < camera.scale);
            if let Some(text) = (weight != 0.0).then(|| fitting.next()).flatten() {
                let middle = [xs[column], ys[row]].map(|start| start + camera.scale / 2.0);
                surface.text(middle, &text, &font);
            }
        }
    }
}
