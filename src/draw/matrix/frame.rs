//! What lies around the matrix: the sides' colours, the labels, the blocks' sums and the key.
//! When the matrix is larger than the canvas, they stay at the canvas's edges.

use super::{LEVELS, MARGIN, Matrix, shade, shaded, tile_size};
use crate::draw::number::{decimal, shortened};
use crate::draw::style::marker;
use crate::draw::surface::{Font, Pen, Surface};
use crate::draw::{EdgeFilter, Picture};
use crate::graph::Side;
use crate::layout::{Bounds, Point};

/// The width of the band in the sides' colours, and its distance from the cells.
const BAND: [f32; 2] = [5.0, 3.0];
const LEAST_LABELLED_CELL: f32 = 8.5;
const KEY_WIDTH: f32 = 100.0;

impl Picture {
    pub(in crate::draw) fn frame(&self, matrix: &Matrix, surface: &mut impl Surface) {
        let (size, palette) = (self.camera.size, self.subject.palette);
        let [start, split, end] = [0, matrix.split, matrix.order.len()]
            .map(|cell| self.camera.to_pixels([cell as f32; 2]));
        let corners = [start, split, end];
        let outline = |[left, top]: Point, [right, bottom]: Point| {
            let (a, b, c, d) = ([left, top], [right, top], [right, bottom], [left, bottom]);
            [[a, b], [b, c], [c, d], [d, a]]
        };
        let thin = Pen { colour: palette.uncut, opacity: 1.0, width: 1.0, dashes: None };
        surface.lines(&outline(start, end), &thin);
        if self.subject.sides.is_some() {
            let picked = match self.subject.scene.is_qubo() {
                true => vec![outline(split, end)],
                false => vec![
                    outline([split[0], start[1]], [end[0], split[1]]),
                    outline([start[0], split[1]], [split[0], end[1]]),
                ],
            };
            surface.lines(picked.as_flattened(), &Pen { colour: palette.text, width: 2.5, ..thin });
        }

        // The part of the canvas in which cells are seen.
        let low = [0, 1].map(|axis| start[axis].max(MARGIN[axis]));
        let high = [end[0].min(size[0]), end[1].min(size[1] - MARGIN[1])];
        let mut blank = |low, high| surface.rectangle(Bounds { low, high }, palette.background);
        blank([0.0; 2], [size[0], low[1] - 1.5]);
        blank([0.0; 2], [low[0] - 1.5, size[1]]);
        blank([0.0, high[1].max(0.0) + 1.5], size.map(|side| side.max(high[1] + 2.0)));
        let seen = Bounds { low, high };
        if seen.size().iter().all(|&side| side > 0.0) {
            self.bands(seen, corners, surface);
            self.labels(matrix, seen, surface);
            self.sums(matrix, seen, split, surface);
            self.key(matrix, [seen.centre()[0], high[1] + 42.0], surface);
        }
    }

    fn bands(&self, seen: Bounds, corners: [Point; 3], surface: &mut impl Surface) {
        for (side, ends) in [Side::A, Side::B].into_iter().zip(corners.windows(2)) {
            for axis in 0..2 {
                let (mut low, mut high) = (seen.low, seen.high);
                (low[axis], high[axis]) =
                    (ends[0][axis].max(low[axis]), ends[1][axis].min(high[axis]));
                high[1 - axis] = low[1 - axis] - BAND[1];
                low[1 - axis] = high[1 - axis] - BAND[0];
                if low[axis] < high[axis] {
                    surface.rectangle(Bounds { low, high }, marker(&self.subject, side, 1.0).fill);
                }
            }
        }
    }

    fn labels(&self, matrix: &Matrix, seen: Bounds, surface: &mut impl Surface) {
        let (cell, window) = (self.camera.scale, self.camera.window(0.0));
        if cell < LEAST_LABELLED_CELL {
            return;
        }
        let font = Font::plain((0.9 * cell).min(12.0), self.subject.palette.faint_text);
        let (font, gap) = (Font { is_centred: true, ..font }, BAND[0] + BAND[1] + 3.0);
        let in_view = |axis: usize| {
            let rows =
                window.low[axis] as usize..(window.high[axis] as usize + 1).min(matrix.order.len());
            let placed = rows.map(move |row| {
                let at = self.camera.to_pixels([row as f32 + 0.5; 2])[axis];
                (at, self.subject.scene.caption(matrix.order[row]))
            });
            placed.filter(move |(at, _)| (seen.low[axis]..seen.high[axis]).contains(at))
        };
        let characters = ((seen.low[0] - gap) / (0.63 * font.size)) as usize;
        for (y, caption) in in_view(1) {
            let text = shortened(caption, characters.clamp(2, 22));
            surface.text([seen.low[0] - gap - font.width_of(&text) / 2.0, y], &text, &font);
        }
        // The columns are in the order of the rows, so their labels are needed only if they fit.
        if in_view(0).all(|(_, caption)| font.width_of(caption) < cell) {
            for (x, caption) in in_view(0) {
                surface.text([x, seen.low[1] - gap - font.size / 2.0], caption, &font);
            }
        }
    }

    /// Each sum is at the outer corner of its block, if that block has the corner of what is seen.
    fn sums(&self, matrix: &Matrix, seen: Bounds, split: Point, surface: &mut impl Surface) {
        let (scene, Some(_)) = (&self.subject.scene, &self.subject.sides) else { return };
        let (above, below) = (seen.low[1] - 36.0, seen.high[1] + 16.0);
        let size = if seen.size()[0] < 320.0 { 12.0 } else { 15.0 };
        let [has_a, has_b] =
            [[0, 1].map(|it| seen.low[it] < split[it]), [0, 1].map(|it| seen.high[it] > split[it])];
        let corners = [
            (has_a == [true; 2], false, above),
            (has_b[0] && has_a[1], true, above),
            (has_b == [true; 2], true, below),
        ];
        for (block, (_, is_right, y)) in corners.into_iter().enumerate().filter(|(_, it)| it.0) {
            let is_picked = block == if scene.is_qubo() { 2 } else { 1 };
            let colour =
                if is_picked { self.subject.palette.text } else { self.subject.palette.faint_text };
            let font = Font { is_bold: is_picked, is_centred: true, ..Font::plain(size, colour) };
            let text = format!("{}: {}", scene.words().blocks[block], matrix.sums[block]);
            let reach = font.width_of(&text) / 2.0;
            let x = if is_right {
                seen.high[0].min(self.camera.size[0] - 8.0) - reach
            } else {
                seen.low[0] + reach
            };
            surface.text([x, y], &text, &font);
        }
    }

    fn key(&self, matrix: &Matrix, [middle, y]: Point, surface: &mut impl Surface) {
        let (subject, tile) = (&self.subject, tile_size(self.camera));
        let is_signed = matrix.has_negative && subject.filter != EdgeFilter::Unsatisfied;
        let strongest = matrix.strongest(tile);
        let least = if is_signed { -strongest } else { 0.0 };
        let [least, most] = [least, strongest].map(|value| decimal(value, strongest, 3));
        let what =
            if tile == 1 { "weight".to_owned() } else { format!("mean of {tile} × {tile}") };
        let (before, font) =
            (format!("{what}:  {least}"), Font::plain(12.0, subject.palette.faint_text));
        let [left_width, right_width] = [&before, &most].map(|text| font.width_of(text) + 6.0);
        let left = middle + (left_width - right_width - KEY_WIDTH) / 2.0;
        surface.text(
            [left - left_width / 2.0 - 4.0, y],
            &before,
            &Font { is_centred: true, ..font },
        );
        surface.text([left + KEY_WIDTH + 6.0, y], &most, &font);

        let levels = f64::from(LEVELS);
        let steps = if is_signed { -(LEVELS as i8) } else { 0 }..=LEVELS as i8;
        let shades = Vec::from_iter(steps.map(|level| shade(f64::from(level) / levels)));
        let xs = (0..=shades.len()).map(|at| left + KEY_WIDTH * at as f32 / shades.len() as f32);
        surface.grid(&shaded(subject, [xs.collect(), vec![y - 5.0, y + 5.0]], shades));
    }
}
