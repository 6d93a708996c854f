//! Vertex positions.

use crate::graph::Graph;

/// A position, with y pointing down. A layout is centred on the origin and spans -1 to 1.
pub type Point = [f32; 2];

/// A layout in progress. The same graph always goes through the same pictures.
pub struct Layout {
    positions: Vec<Point>,
}

impl Layout {
    /// Makes a quick first picture, from the file's `coordinates` (y up) if there are any.
    pub fn new(graph: &Graph, _coordinates: Option<&[[f64; 2]]>) -> Self {
        let turn = std::f32::consts::TAU / graph.vertex_count() as f32;
        let on_circle = |v| [(v as f32 * turn).sin(), -(v as f32 * turn).cos()];
        Self { positions: graph.vertices().map(on_circle).collect() }
    }

    /// Does a short slice of work. Returns `false` once there is nothing left to improve.
    pub fn refine(&mut self) -> bool {
        false
    }

    /// The picture so far.
    pub fn positions(&self) -> Vec<Point> {
        self.positions.clone()
    }
}
