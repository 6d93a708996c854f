//! What is shown, and the painting of its edges and vertices.

use super::style::{CUT, PEN_COUNT, Style};
use super::surface::{Marker, Surface};
use super::sweep::{Batch, Layer, sample};
use super::{Camera, Crowding, Palette, Scene};
use crate::graph::{Side, Vertex};
use crate::layout::{Bounds, Point};
use std::rc::Rc;

/// Marks whose centres are this many pixels off the canvas may still reach it.
const OVERHANG: f32 = 26.0;

/// How vertices are arranged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    /// By the shape of the graph.
    #[default]
    Layout,
    /// Side A and side B apart, with the cutting line between them.
    TwoSides,
}

impl View {
    /// The box to fit on a canvas. With two sides, the cutting line is in its middle.
    pub fn bounds(self, positions: &[Point]) -> Bounds {
        let bounds = Bounds::of(positions);
        let reach = [0, 1].map(|axis| bounds.high[axis].max(-bounds.low[axis]));
        if self == View::TwoSides { Bounds::around([0.0; 2], reach) } else { bounds }
    }
}

/// Which edges are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EdgeFilter {
    #[default]
    All,
    Cut,
    Uncut,
}

impl EdgeFilter {
    pub fn admits(self, is_cut: bool) -> bool {
        self != if is_cut { Self::Uncut } else { Self::Cut }
    }
}

/// A graph with a cut and positions, apart from any canvas.
#[derive(Clone)]
pub struct Subject {
    pub scene: Rc<Scene>,
    /// Already arranged for `view`.
    pub positions: Rc<Vec<Point>>,
    pub sides: Option<Rc<Vec<Side>>>,
    pub view: View,
    pub filter: EdgeFilter,
    pub palette: &'static Palette,
}

impl Subject {
    pub fn side(&self, vertex: usize) -> Side {
        self.sides.as_ref().map_or(Side::A, |sides| sides[vertex])
    }

    pub fn is_cut(&self, edge: usize) -> bool {
        self.sides.as_ref().is_some_and(|sides| self.scene.is_cut(edge, sides))
    }

    pub fn pen_number(&self, edge: usize) -> u8 {
        self.scene.looks[edge] | if self.is_cut(edge) { CUT } else { 0 }
    }

    pub fn line(&self, edge: usize) -> [Point; 2] {
        self.scene.ends[edge].map(|end| self.positions[end as usize])
    }

    /// A few hundred edges that stand for them all.
    pub fn some_edges(&self) -> impl ExactSizeIterator<Item = usize> + use<> {
        let stride = (self.scene.ends.len() / 500).max(1);
        (0..self.scene.ends.len() / stride).map(move |index| sample(index, stride))
    }
}

/// Arrays are compared by address, so this costs nothing for any graph.
impl PartialEq for Subject {
    fn eq(&self, other: &Self) -> bool {
        let key = |subject: &Self| {
            let sides = subject.sides.as_ref().map(Rc::as_ptr);
            let arrays = (Rc::as_ptr(&subject.scene), Rc::as_ptr(&subject.positions), sides);
            (arrays, subject.view, subject.filter, subject.palette)
        };
        key(self) == key(other)
    }
}

/// A subject as a camera sees it.
#[derive(Clone, PartialEq)]
pub struct Picture {
    pub subject: Subject,
    pub camera: Camera,
    pub style: Style,
}

impl Picture {
    /// Styled for drawing one edge in `edge_stride`.
    pub fn new(subject: Subject, crowding: &Crowding, camera: Camera, edge_stride: usize) -> Self {
        let admitted =
            subject.some_edges().filter(|&edge| subject.filter.admits(subject.is_cut(edge)));
        let share = (admitted.count() + 1) as f32 / (subject.some_edges().len() + 1) as f32;
        let style = Style::new(&subject, crowding, camera.scale, share / edge_stride as f32);
        Self { subject, camera, style }
    }

    pub fn place(&self, vertex: usize) -> Point {
        self.camera.to_pixels(self.subject.positions[vertex])
    }

    pub fn marker(&self, vertex: usize) -> Marker {
        self.style.marker(self.subject.side(vertex), self.subject.scene.bulks[vertex])
    }

    pub fn paint(&self, batch: &Batch, surface: &mut impl Surface) {
        let window = self.camera.window(OVERHANG);
        let Layer::Edges(filter) = batch.layer else {
            for vertex in batch.items().filter(|&v| window.contains(self.subject.positions[v])) {
                let label = self.subject.scene.label(vertex as Vertex);
                surface.marker(self.place(vertex), &self.marker(vertex), label);
            }
            return;
        };
        let mut lines_by_pen = [const { Vec::new() }; PEN_COUNT];
        for edge in batch.items() {
            let (line, pen) = (self.subject.line(edge), self.subject.pen_number(edge));
            if filter.admits(pen & CUT != 0) && window.overlaps(&Bounds::of(&line)) {
                lines_by_pen[usize::from(pen)].push(line.map(|end| self.camera.to_pixels(end)));
            }
        }
        for (lines, pen) in lines_by_pen.iter().zip(&self.style.pens) {
            if !lines.is_empty() {
                surface.lines(lines, pen);
            }
        }
    }
}
