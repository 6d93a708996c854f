//! Vertex positions.
//!
//! Each connected component is first placed by pivot MDS, and then refined by the method that
//! suits it: all-pairs stress if it is small, sparse stress if it is a mesh or a map, and forces
//! if it is a small world. Components are then packed side by side.
//!
//! The page and the command must draw the same picture, so work is counted rather than timed, and
//! iterations use only the arithmetic that IEEE 754 fixes, in a fixed order.

mod adjacency;
mod clutter;
mod component;
mod forces;
mod full_stress;
mod geometry;
mod given;
mod lattice;
mod orient;
mod pack;
mod pivots;
mod quadtree;
mod sparse_stress;
mod spread;
mod symmetry;
mod two_sides;

pub use geometry::{Bounds, Point, between, distance};
pub use two_sides::two_sides;

use crate::graph::Graph;
use component::{Component, Effort};

/// The work in one call of [`Layout::refine`], in pair interactions. More means fewer pictures.
const SLICE_WORK: usize = 4_000_000;
/// Up to this many vertices the first picture is the finished one, so that it does not jump.
const INSTANT_VERTICES: usize = 150;
/// How many components, largest first, are worth trying several drawings for.
const POLISHED_COMPONENTS: usize = 6;

/// A layout in progress. The same graph always goes through the same pictures.
pub struct Layout {
    /// The file's own positions, which leave nothing to compute.
    given: Option<Vec<Point>>,
    components: Vec<Component>,
    finished_components: usize,
}

impl Layout {
    /// Makes a quick first picture, from the file's `coordinates` (y up) if there are any.
    pub fn new(graph: &Graph, coordinates: Option<&[[f64; 2]]>) -> Self {
        let given =
            coordinates.filter(|all| all.len() == graph.vertex_count()).and_then(given::from_file);
        let parts = if given.is_some() { Vec::new() } else { adjacency::components(graph) };
        let components = (parts.into_iter().enumerate())
            .map(|(rank, (vertices, part))| {
                let share = vertices.len() as f64 / graph.vertex_count() as f64;
                Component::new(vertices, part, Effort { share, polish: rank < POLISHED_COMPONENTS })
            })
            .collect();
        let mut layout = Self { given, components, finished_components: 0 };
        while graph.vertex_count() <= INSTANT_VERTICES && layout.refine() {}
        layout
    }

    /// Does a short slice of work. Returns `false` once there is nothing left to improve.
    pub fn refine(&mut self) -> bool {
        let mut work = 0;
        while let Some(component) = self.components.get_mut(self.finished_components) {
            if work >= SLICE_WORK {
                return true;
            }
            match component.refine() {
                Some(spent) => work += spent,
                None => self.finished_components += 1,
            }
        }
        false
    }

    /// The picture so far: centred on the origin, and spanning -1 to 1 on its longer axis.
    pub fn positions(&self) -> Vec<Point> {
        let mut positions = self.given.clone().unwrap_or_else(|| pack::pack(&self.components));
        let bounds = Bounds::of(&positions);
        let (centre, half) = (bounds.centre(), bounds.longer_side() / 2.0);
        let scale = if half > 0.0 { 1.0 / half } else { 1.0 };
        for point in &mut positions {
            *point = [0, 1].map(|axis| (point[axis] - centre[axis]) * scale);
        }
        positions
    }

    /// The last picture.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn finish(mut self) -> Vec<Point> {
        while self.refine() {}
        self.positions()
    }
}

#[cfg(test)]
mod tests;
