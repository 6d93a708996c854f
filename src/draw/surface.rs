//! The few kinds of mark that pictures are made of. All lengths are in pixels.

use super::Colour;
use crate::graph::Side;
use crate::layout::{Bounds, Point};

pub const FONT_FAMILY: &str =
    "system-ui, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";
/// From a diamond's centre to a corner, over the radius of a circle that looks as large.
pub const DIAMOND_REACH: f32 = 1.25;
/// From the middle of a line of text down to its baseline, over its size.
pub const BASELINE: f32 = 0.35;
pub const HALO_WIDTH: f32 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub colour: Colour,
    pub opacity: f32,
    pub width: f32,
    /// The length of a dash and of a gap.
    pub dashes: Option<[f32; 2]>,
}

/// A circle for side A or a diamond for side B. Its rim lies outside the radius.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Marker {
    pub side: Side,
    pub radius: f32,
    pub fill: Colour,
    pub rim: Colour,
    pub rim_width: f32,
}

#[derive(Clone, Copy, Debug)]
pub struct Font {
    pub size: f32,
    pub colour: Colour,
    pub is_bold: bool,
    /// Whether the text is centred on its place, or starts there.
    pub is_centred: bool,
    /// An outline that keeps the text readable over lines.
    pub halo: Option<Colour>,
}

impl Font {
    pub fn plain(size: f32, colour: Colour) -> Self {
        Self { size, colour, is_bold: false, is_centred: false, halo: None }
    }

    /// An estimate, as an SVG does not know the fonts of its reader.
    pub fn width_of(&self, text: &str) -> f32 {
        let ems = |character| match character {
            ' ' | ',' | '.' | 'i' | 'l' | 'j' | 't' | 'f' | 'r' => 0.36,
            '\u{1100}'..='\u{1fff}' | '\u{2e80}'.. => 1.0,
            _ => 0.63,
        };
        self.size * text.chars().map(ems).sum::<f32>()
    }
}

/// Rectangles in rows and columns.
pub struct Grid {
    /// Where the columns begin and the last one ends, and the same for the rows.
    pub borders: [Vec<f32>; 2],
    /// Row by row, each one's place in `colours`. The first of those is the background.
    pub shades: Vec<u8>,
    pub colours: Vec<Colour>,
}

impl Grid {
    /// Each row's top and bottom, and its shades.
    pub fn rows(&self) -> impl Iterator<Item = (&[f32], &[u8])> {
        let columns = self.borders[0].len().max(2) - 1;
        self.borders[1].windows(2).zip(self.shades.chunks(columns))
    }
}

/// Something to draw on.
pub trait Surface {
    fn rectangle(&mut self, bounds: Bounds, fill: Colour);
    fn grid(&mut self, grid: &Grid);
    /// Lines are drawn one by one, so that translucent ones add up where they overlap.
    fn lines(&mut self, lines: &[[Point; 2]], pen: &Pen);
    /// `name` is what the marker stands for, or empty.
    fn marker(&mut self, at: Point, marker: &Marker, name: &str);
    fn text(&mut self, at: Point, text: &str, font: &Font);
}
