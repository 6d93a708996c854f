//! The marks that charts are made of.

use super::{Look, axis::Axis};
use crate::draw::{Colour, Escaped, Palette};
use std::fmt::{self, Write};

/// The width of a full-size chart.
pub const WIDTH: f64 = 640.0;
/// The space around a full-size chart, and the height of its heading.
pub const MARGIN: f64 = 20.0;
pub const HEADING: f64 = 68.0;

/// Middle tones, which stand out on white and on near-black.
const COLOURS: [u32; 11] = [
    0x2f81e8, 0xe8830c, 0xa8793f, 0x8892a3, 0x1aa36f, 0xd6519b, 0x9aa019, 0x9468e0, 0xe5534b,
    0x17a5bd, 0xc9a100,
];

/// A circle, a square, a diamond and two triangles, so that series differ by more than colour.
const SHAPES: [&str; 5] = [
    "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0",
    "m-3.2-3.2h6.4v6.4h-6.4z",
    "m0-4.4 4.4 4.4-4.4 4.4-4.4-4.4z",
    "m0-4.4 4.2 7.4h-8.4z",
    "m0 4.4 4.2-7.4h-8.4z",
];

pub const FAINT: &str = r#"fill-opacity=".72""#;
pub const FAINT_CENTRED: &str = r#"fill-opacity=".72" text-anchor="middle""#;
pub const FAINT_ENDING: &str = r#"fill-opacity=".72" text-anchor="end""#;
pub const GRID: &str = r#"stroke="currentColor" stroke-opacity=".13""#;

pub fn colour(style: usize) -> Colour {
    Colour(COLOURS[style % COLOURS.len()])
}

/// An SVG document in the making. Attribute arguments are our own text; the rest is escaped.
pub struct Canvas(String);

impl Canvas {
    pub fn new([width, height]: [f64; 2], description: &str, look: Look) -> Self {
        let mut canvas = Self(String::new());
        canvas.add(format_args!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" role="img" aria-label="{}" font-size="12" fill="currentColor""#,
            Escaped(description)
        ));
        match look {
            #[cfg(any(feature = "web", test))]
            Look::Inline => canvas.add(format_args!(r#" width="100%">"#)),
            Look::File => {
                let Palette { text, background, .. } = Palette::LIGHT;
                canvas.add(format_args!(
                    r#" width="{width}" height="{height}" color="{text}" font-family="system-ui, Helvetica, Arial, sans-serif"><rect width="{width}" height="{height}" rx="8" fill="{background}"/>"#
                ));
            }
        }
        canvas
    }

    /// A full-size chart under its heading.
    pub fn titled(height: f64, title: &str, subtitle: &str, look: Look) -> Self {
        let mut canvas = Self::new([WIDTH, height], &format!("{title}. {subtitle}"), look);
        canvas.text([MARGIN, 26.0], title, r#"font-size="16" font-weight="600""#);
        canvas.text([MARGIN, 46.0], subtitle, FAINT);
        canvas
    }

    pub fn add(&mut self, markup: fmt::Arguments) {
        writeln!(self.0, "{markup}").expect("a string takes any text");
    }

    /// Text whose middle is at height `y`.
    pub fn text(&mut self, [x, y]: [f64; 2], text: &str, attributes: &str) {
        let (baseline, text) = (y + 4.0, Escaped(text));
        self.add(format_args!(r#"<text x="{x:.1}" y="{baseline:.1}" {attributes}>{text}</text>"#));
    }

    pub fn line(&mut self, [x1, y1]: [f64; 2], [x2, y2]: [f64; 2], attributes: &str) {
        self.add(format_args!(r#"<path d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}" {attributes}/>"#));
    }

    pub fn marker(&mut self, [x, y]: [f64; 2], style: usize, is_hollow: bool, label: &str) {
        let (shape, colour) = (SHAPES[style % SHAPES.len()], colour(style));
        let opacity = if is_hollow { 0.0 } else { 0.7 };
        self.add(format_args!(
            r#"<path d="M{x:.1} {y:.1}{shape}" fill="{colour}" fill-opacity="{opacity}" stroke="{colour}"><title>{}</title></path>"#,
            Escaped(label)
        ));
    }

    /// An upright line from `top` to `bottom` at each tick, with its value below.
    pub fn columns(&mut self, axis: &Axis, [top, bottom]: [f64; 2], unit: fn(f64) -> String) {
        for &tick in &axis.ticks {
            let x = axis.position(tick);
            self.line([x, top], [x, bottom], GRID);
            self.text([x, bottom + 13.0], &unit(tick), FAINT_CENTRED);
        }
    }

    pub fn finish(self) -> String {
        self.0 + "</svg>\n"
    }
}
