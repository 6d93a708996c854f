//! What is shown, and the painting of its edges and vertices.

use super::matrix::{Heat, Matrix};
use super::style::{CUT, PEN_COUNT, Pens, Style};
use super::surface::{Marker, Surface};
use super::sweep::{Batch, Layer, sample};
use super::{Camera, Crowding, Palette, Scene};
use crate::graph::{Side, Vertex};
use crate::layout::{Bounds, Point, between, distance, two_sides};
use std::rc::Rc;

/// From this many vertices, single cut edges say little, and the unsatisfied ones are picked out.
const MANY_VERTICES: usize = 500;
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
    /// Along the diagonal of the matrix of weights, side A first.
    Matrix,
}

impl View {
    /// As `--view` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Layout => "layout",
            Self::TwoSides => "two-sides",
            Self::Matrix => "matrix",
        }
    }

    /// The matrix for a graph whose edges would be a tangle however it was laid out.
    #[cfg(any(test, feature = "web"))]
    pub fn first_for(scene: &Scene) -> Self {
        const DENSE_DEGREE: f32 = 16.0;
        const DENSE_SHARE: f32 = 0.02;
        let count = scene.vertex_count() as f32;
        let degree = 2.0 * scene.ends.len() as f32 / count;
        if degree >= DENSE_DEGREE.max(DENSE_SHARE * count) { Self::Matrix } else { Self::Layout }
    }

    /// The box to fit on a canvas. With two sides, the cutting line is in its middle.
    pub fn bounds(self, positions: &[Point]) -> Bounds {
        let bounds = Bounds::of(positions);
        let reach = [0, 1].map(|axis| bounds.high[axis].max(-bounds.low[axis]));
        match self {
            Self::Layout => bounds,
            Self::TwoSides => Bounds::around([0.0; 2], reach),
            Self::Matrix => Bounds { low: [0.0; 2], high: [positions.len() as f32; 2] },
        }
    }
}

/// Which edges are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EdgeFilter {
    #[default]
    All,
    Cut,
    Uncut,
    /// Those that go against their sign, over a pale picture of the rest.
    Unsatisfied,
}

impl EdgeFilter {
    /// What is drawn unless the user chooses.
    pub fn first_for(scene: &Scene, view: View) -> Self {
        let is_large = scene.vertex_count() >= MANY_VERTICES && view != View::Matrix;
        if is_large { Self::Unsatisfied } else { Self::All }
    }
}

/// Where the vertices lie in a view.
#[derive(Clone)]
pub struct Arrangement {
    pub view: View,
    pub positions: Rc<Vec<Point>>,
    /// In [`View::Matrix`].
    pub matrix: Option<Rc<Matrix>>,
}

impl Arrangement {
    /// Asks for the layout only if the view needs one, and is `None` if there is none yet.
    pub fn new(
        scene: &Scene,
        sides: Option<&[Side]>,
        view: View,
        layout: impl FnOnce() -> Option<Rc<Vec<Point>>>,
    ) -> Option<Self> {
        let matrix = (view == View::Matrix).then(|| Rc::new(Matrix::new(scene, sides)));
        let positions = match (&matrix, view, sides) {
            (Some(matrix), ..) => Rc::new(matrix.diagonal()),
            (_, View::TwoSides, Some(sides)) => Rc::new(two_sides(&layout()?, &scene.ends, sides)),
            _ => layout()?,
        };
        Some(Self { view, positions, matrix })
    }

    /// `sides` has one for each of the scene's vertices.
    pub fn subject(
        &self,
        scene: Rc<Scene>,
        sides: Option<Rc<Vec<Side>>>,
        filter: Option<EdgeFilter>,
        palette: &'static Palette,
    ) -> Subject {
        let Self { view, positions, matrix } = self.clone();
        let filter = filter.unwrap_or(EdgeFilter::first_for(&scene, view));
        let filter = if sides.is_some() { filter } else { EdgeFilter::All };
        Subject { scene, positions, matrix, sides, view, filter, palette }
    }
}

/// A graph with a cut and positions, apart from any canvas.
#[derive(Clone)]
pub struct Subject {
    pub scene: Rc<Scene>,
    /// Already arranged for `view`.
    pub positions: Rc<Vec<Point>>,
    pub matrix: Option<Rc<Matrix>>,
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

    #[inline]
    pub fn pen_number(&self, edge: usize) -> u8 {
        self.scene.looks[edge] | if self.is_cut(edge) { CUT } else { 0 }
    }

    /// The edges that the filter picks out.
    pub fn chosen(&self) -> Pens {
        match self.filter {
            EdgeFilter::All => Pens::ALL,
            EdgeFilter::Cut => Pens::CUT,
            EdgeFilter::Uncut => !Pens::CUT,
            EdgeFilter::Unsatisfied => Pens::unsatisfied(&self.scene),
        }
    }

    /// The edges that are drawn at all.
    pub fn drawn(&self) -> Pens {
        if self.filter == EdgeFilter::Unsatisfied { Pens::ALL } else { self.chosen() }
    }

    /// An estimate of the share of the edges that have one of these pens.
    pub fn share_of(&self, pens: Pens) -> f32 {
        let having = self.some_edges().filter(|&edge| pens.has(self.pen_number(edge)));
        (having.count() + 1) as f32 / (self.some_edges().len() + 1) as f32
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
        let style = Style::new(&subject, crowding, camera.scale, edge_stride);
        Self { subject, camera, style }
    }

    pub fn place(&self, vertex: usize) -> Point {
        self.camera.to_pixels(self.subject.positions[vertex])
    }

    pub fn marker(&self, vertex: usize) -> Marker {
        self.style.marker(self.subject.side(vertex), self.subject.scene.bulks[vertex])
    }

    /// `heat` is a fresh one for each sweep. A matrix is summed up in it, and painted at the end.
    pub fn paint(&self, batch: &Batch, heat: &mut Heat, surface: &mut impl Surface) {
        match (batch.layer, &self.subject.matrix) {
            (Layer::Edges(pens), Some(matrix)) => heat.add(self, matrix, pens, batch),
            (Layer::Vertices, Some(matrix)) => heat.paint(self, matrix, surface),
            (Layer::Edges(pens), None) => self.paint_edges(pens, batch, surface),
            (Layer::Vertices, None) => {
                let (window, subject) = (self.camera.window(OVERHANG), &self.subject);
                for vertex in batch.items().filter(|&v| window.contains(subject.positions[v])) {
                    let label = subject.scene.label(vertex as Vertex);
                    surface.marker(self.place(vertex), &self.marker(vertex), label);
                }
            }
        }
    }

    fn paint_edges(&self, pens: Pens, batch: &Batch, surface: &mut impl Surface) {
        let window = self.camera.window(OVERHANG);
        let mut lines_by_pen = [const { Vec::new() }; PEN_COUNT];
        for edge in batch.items() {
            let (line, pen) = (self.subject.line(edge), self.subject.pen_number(edge));
            if pens.has(pen) && window.overlaps(&Bounds::of(&line)) {
                let line = line.map(|end| self.camera.to_pixels(end));
                lines_by_pen[usize::from(pen)].push(stretched(line, self.style.least_length(pen)));
            }
        }
        for (lines, pen) in lines_by_pen.iter().zip(&self.style.pens) {
            if !lines.is_empty() {
                surface.lines(lines, pen);
            }
        }
    }
}

/// The line, grown about its middle to at least this length. The edges' shader does the same.
fn stretched([from, to]: [Point; 2], least: f32) -> [Point; 2] {
    let length = distance(from, to).max(1e-4);
    let excess = (least / length - 1.0) / 2.0;
    if excess > 0.0 { [-excess, 1.0 + excess].map(|at| between(from, to, at)) } else { [from, to] }
}
