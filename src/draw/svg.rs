//! A surface that writes SVG. It uses attributes only, with no styles or scripts, so that every
//! editor reads it and any content security policy allows it.

use super::surface::{
    BASELINE, DIAMOND_REACH, FONT_FAMILY, Font, Grid, HALO_WIDTH, Marker, Pen, Surface,
};
use super::{Colour, Escaped};
use crate::graph::Side;
use crate::layout::{Bounds, Point};
use std::fmt::{self, Display, Write};

/// Smaller markers are too hard to point at for their names to be worth the bytes.
const MIN_NAMED_RADIUS: f32 = 1.5;

pub struct Svg {
    /// What has been written so far. A large figure may be taken away in pieces.
    pub text: String,
}

impl Svg {
    pub fn new([width, height]: Point, title: &str) -> Self {
        let text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" role=\"img\" font-family=\"{FONT_FAMILY}\" \
             stroke-linejoin=\"round\">\n<title>{}</title>\n",
            Escaped(title)
        );
        Self { text }
    }

    pub fn close(&mut self) {
        writeln!(self, "</svg>");
    }

    /// Lets `write!` be used without a result: writing to a string cannot fail.
    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) {
        let _ = self.text.write_fmt(arguments);
    }
}

/// Displays a length to a hundredth of a pixel, through integers for speed.
struct Pixels(f32);

impl Display for Pixels {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hundredths = (self.0 * 100.0).round() as i64;
        let sign = if hundredths < 0 { "-" } else { "" };
        match (hundredths.unsigned_abs() / 100, hundredths.unsigned_abs() % 100) {
            (whole, 0) => write!(out, "{sign}{whole}"),
            (whole, fraction) => write!(out, "{sign}{whole}.{fraction:02}"),
        }
    }
}

impl Surface for Svg {
    fn rectangle(&mut self, bounds: Bounds, fill: Colour) {
        let ([x, y], [width, height]) = (bounds.low.map(Pixels), bounds.size().map(Pixels));
        writeln!(
            self,
            r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{fill}"/>"#
        );
    }

    /// One path for each colour, with neighbours in a row joined.
    fn grid(&mut self, grid: &Grid) {
        let mut paths = vec![String::new(); grid.colours.len()];
        for (ends, shades) in grid.rows() {
            let mut column = 0;
            for run in shades.chunk_by(|left, right| left == right) {
                let [left, right] = [column, column + run.len()].map(|at| grid.borders[0][at]);
                let [left, right, top, bottom] = [left, right, ends[0], ends[1]].map(Pixels);
                let _ =
                    write!(paths[usize::from(run[0])], "M{left} {top}H{right}V{bottom}H{left}z");
                column += run.len();
            }
        }
        for (path, fill) in paths.iter().zip(&grid.colours).skip(1).filter(|it| !it.0.is_empty()) {
            writeln!(self, r#"<path d="{path}" fill="{fill}" shape-rendering="crispEdges"/>"#);
        }
    }

    fn lines(&mut self, lines: &[[Point; 2]], pen: &Pen) {
        let (colour, width, opacity) = (pen.colour, Pixels(pen.width), pen.opacity);
        write!(
            self,
            r#"<g fill="none" stroke="{colour}" stroke-width="{width}" stroke-opacity="{opacity:.3}""#
        );
        if let Some([dash, gap]) = pen.dashes {
            write!(self, r#" stroke-dasharray="{} {}""#, Pixels(dash), Pixels(gap));
        }
        writeln!(self, ">");
        for line in lines {
            let [[x1, y1], [x2, y2]] = line.map(|end| end.map(Pixels));
            writeln!(self, r#"<path d="M{x1} {y1}L{x2} {y2}"/>"#);
        }
        writeln!(self, "</g>");
    }

    fn marker(&mut self, at: Point, marker: &Marker, name: &str) {
        // A stroke straddles the outline.
        let radius = marker.radius + marker.rim_width / 2.0;
        let element = if marker.side == Side::A {
            write!(
                self,
                r#"<circle cx="{}" cy="{}" r="{}""#,
                Pixels(at[0]),
                Pixels(at[1]),
                Pixels(radius)
            );
            "circle"
        } else {
            let reach = radius * DIAMOND_REACH;
            let [x, top, r] = [at[0], at[1] - reach, reach].map(Pixels);
            write!(self, r#"<path d="M{x} {top}l{r} {r} -{r} {r} -{r} -{r}z""#);
            "path"
        };
        write!(self, r#" fill="{}""#, marker.fill);
        if marker.rim_width > 0.0 {
            write!(self, r#" stroke="{}" stroke-width="{}""#, marker.rim, Pixels(marker.rim_width));
        }
        if name.is_empty() || marker.radius < MIN_NAMED_RADIUS {
            writeln!(self, "/>");
        } else {
            writeln!(self, "><title>{}</title></{element}>", Escaped(name));
        }
    }

    fn text(&mut self, at: Point, text: &str, font: &Font) {
        let [x, y, size] = [at[0], at[1] + BASELINE * font.size, font.size].map(Pixels);
        write!(self, r#"<text x="{x}" y="{y}" font-size="{size}" fill="{}""#, font.colour);
        if font.is_bold {
            write!(self, r#" font-weight="600""#);
        }
        if font.is_centred {
            write!(self, r#" text-anchor="middle""#);
        }
        if let Some(halo) = font.halo {
            write!(self, r#" stroke="{halo}" stroke-width="{HALO_WIDTH}" paint-order="stroke""#);
        }
        writeln!(self, ">{}</text>", Escaped(text));
    }
}
