//! What a picture costs to paint, in the time of one blended pixel. The figures are those of a
//! software rasteriser, as only there do they matter.

use crate::draw::Picture;
use crate::draw::style::{CUT, PLAIN};
use crate::draw::sweep::Layer;
use crate::layout::{Bounds, distance};

const HAIRLINE_SETUP: f32 = 50.0;
const STRIP_SETUP: f32 = 150.0;
const MARKER_SETUP: f32 = 50.0;
/// From this many edges, thin ones are drawn as hairlines even where they are few to a pixel.
const MANY_EDGES: usize = 30_000;

/// Whether edges are so thin, and so faint or so many, that one-pixel lines look the same as
/// smoothed strips, which cost three times as much.
pub fn suits_hairlines(picture: &Picture, ratio: f32) -> bool {
    let pen = picture.style.pens[usize::from(PLAIN | CUT)];
    let is_crowded = pen.opacity < 0.15 || picture.subject.scene.ends.len() >= MANY_EDGES;
    is_crowded && !picture.style.is_clear && pen.width * ratio <= 1.6
}

#[derive(Clone, Copy)]
pub struct Cost {
    edge: f32,
    vertex: f32,
}

impl Cost {
    pub fn of(picture: &Picture, ratio: f32) -> Self {
        let (subject, camera) = (&picture.subject, picture.camera);
        let window = camera.window(0.0);
        let lines = subject.some_edges().map(|edge| subject.line(edge));
        let samples = lines.len().max(1) as f32;
        let (mut in_view, mut length) = (0.0, 0.0);
        for line in lines.filter(|line| window.overlaps(&Bounds::of(line))) {
            in_view += 1.0 / samples;
            length += distance(line[0], line[1]).min(window.longer_side()) * camera.scale * ratio
                / samples;
        }
        let edge = match suits_hairlines(picture, ratio) {
            true => HAIRLINE_SETUP + length,
            false => {
                STRIP_SETUP
                    + length * (picture.style.pens[usize::from(PLAIN | CUT)].width * ratio + 1.5)
            }
        };
        let marker_side = 2.5 * picture.style.markers[0].radius * ratio + 2.0;
        Self { edge, vertex: MARKER_SETUP + in_view * marker_side * marker_side }
    }

    pub fn of_item(self, layer: Layer) -> f32 {
        if layer == Layer::Vertices { self.vertex } else { self.edge }
    }

    /// The cost of all the edges, and of all the vertices.
    pub fn totals(self, picture: &Picture) -> [f32; 2] {
        let scene = &picture.subject.scene;
        [self.edge * scene.ends.len() as f32, self.vertex * scene.vertex_count() as f32]
    }
}
