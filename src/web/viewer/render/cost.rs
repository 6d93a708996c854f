//! What a picture costs to paint, in the time of one blended pixel. The figures are those of a
//! software rasteriser, as only there do they matter.

use crate::draw::style::{CUT, PLAIN, Pens};
use crate::draw::surface::Pen;
use crate::draw::sweep::{Layer, Sweep};
use crate::draw::{EdgeFilter, Picture};
use crate::layout::{Bounds, distance};

const HAIRLINE_SETUP: f32 = 50.0;
const STRIP_SETUP: f32 = 150.0;
const MARKER_SETUP: f32 = 50.0;
const MATRIX_ENTRY: f32 = 0.6;
/// From this many edges, thin ones are drawn as hairlines even where they are few to a pixel.
const MANY_EDGES: usize = 30_000;

/// The pen that stands for a set.
fn typical(picture: &Picture, pens: Pens) -> Pen {
    picture.style.pens[usize::from(if pens.has(PLAIN | CUT) { PLAIN | CUT } else { PLAIN })]
}

/// Whether edges are so thin, and so faint or so many, that one-pixel lines look the same as
/// smoothed strips, which cost three times as much.
pub fn suits_hairlines(picture: &Picture, pens: Pens, ratio: f32) -> bool {
    let (pen, subject) = (typical(picture, pens), &picture.subject);
    let is_bold = subject.filter == EdgeFilter::Unsatisfied && pens == subject.chosen();
    let is_crowded = pen.opacity < 0.15 || subject.scene.ends.len() >= MANY_EDGES && !is_bold;
    is_crowded && !picture.style.is_clear && pen.width * ratio <= 1.6
}

#[derive(Clone, Copy)]
pub struct Cost {
    /// In the mean over the layers of edges, and how many those are.
    edge: (f32, usize),
    vertex: f32,
}

impl Cost {
    pub fn of(picture: &Picture, ratio: f32) -> Self {
        let (subject, camera) = (&picture.subject, picture.camera);
        if subject.matrix.is_some() {
            return Self { edge: (MATRIX_ENTRY, 1), vertex: 0.0 };
        }
        let window = camera.window(0.0);
        let lines = subject.some_edges().map(|edge| subject.line(edge));
        let samples = lines.len().max(1) as f32;
        let (mut in_view, mut length) = (0.0, 0.0);
        for line in lines.filter(|line| window.overlaps(&Bounds::of(line))) {
            in_view += 1.0 / samples;
            length += distance(line[0], line[1]).min(window.longer_side()) * camera.scale * ratio
                / samples;
        }
        let of_edges = |layer| {
            let Layer::Edges(pens) = layer else { return None };
            let length = length * subject.share_of(pens);
            Some(match suits_hairlines(picture, pens, ratio) {
                true => HAIRLINE_SETUP + length,
                false => STRIP_SETUP + length * (typical(picture, pens).width * ratio + 1.5),
            })
        };
        let costs = Vec::from_iter(Sweep::layers(picture).into_iter().filter_map(of_edges));
        let marker_side = 2.5 * picture.style.markers[0].radius * ratio + 2.0;
        Self {
            edge: (costs.iter().sum::<f32>() / costs.len() as f32, costs.len()),
            vertex: MARKER_SETUP + in_view * marker_side * marker_side,
        }
    }

    pub fn of_item(self, layer: Layer) -> f32 {
        if layer == Layer::Vertices { self.vertex.max(1.0) } else { self.edge.0 }
    }

    /// The cost of all the edges, and of all the vertices.
    pub fn totals(self, picture: &Picture) -> [f32; 2] {
        let scene = &picture.subject.scene;
        let edges = self.edge.1 * scene.ends.len();
        [self.edge.0 * edges as f32, self.vertex * scene.vertex_count() as f32]
    }
}
