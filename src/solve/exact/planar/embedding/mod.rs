//! The left-right planarity test (de Fraysseix and Rosenstiehl, as set out by Brandes).
//!
//! In a depth-first forest every other edge returns to an ancestor. The graph is planar exactly
//! when each of those can be put left or right of the tree so that no two cross. Three linear
//! passes orient the edges, choose their sides, and order them around each vertex.

mod forest;
mod sides;

use super::Faces;
use crate::graph::Graph;
use crate::solve::deadline::Deadline;
use forest::{Forest, Visit};

/// No edge, height or face.
const NONE: u32 = u32::MAX;

/// The faces of a drawing without crossings, or `None` if there is none or time runs out.
/// Each component has an outer face of its own.
pub fn faces(graph: &Graph, deadline: &Deadline) -> Option<Faces> {
    let (mut forest, on_left) = orient(graph, deadline)?;
    forest.order_by_side(&on_left);
    let next = rotations(&forest, &on_left);
    let mut faces = Faces { count: 0, beside: vec![[NONE; 2]; graph.edge_count()] };
    let face_of = faces.beside.as_flattened_mut();
    // Numbering faces along the walk keeps neighbours close in memory.
    for visit in forest.walk() {
        let Visit::Back(edge) = visit else { continue };
        for start in [2 * edge, 2 * edge + 1] {
            faces.count += usize::from(trace(&next, start, faces.count as u32, face_of));
        }
    }
    for start in 0..next.len() {
        faces.count += usize::from(trace(&next, start, faces.count as u32, face_of));
    }
    Some(faces)
}

fn orient(graph: &Graph, deadline: &Deadline) -> Option<(Forest, Vec<bool>)> {
    if graph.edge_count() > 3 * graph.vertex_count() {
        return None;
    }
    let forest = Forest::new(graph, deadline)?;
    let on_left = sides::choose(&forest, deadline)?;
    Some((forest, on_left))
}

/// Gives the face that runs along `start` its number, unless it has one.
fn trace(next: &[u32], start: usize, face: u32, face_of: &mut [u32]) -> bool {
    let is_new = face_of[start] == NONE;
    let mut dart = start;
    while face_of[dart] == NONE {
        face_of[dart] = face;
        dart = next[dart ^ 1] as usize;
    }
    is_new
}

/// The next dart clockwise around its vertex. An edge `e` has the dart `2e` at its tail and the
/// dart `2e + 1` at its head.
fn rotations(forest: &Forest, on_left: &[bool]) -> Vec<u32> {
    let darts = 0..2 * on_left.len() as u32;
    let mut rings = Rings { next: darts.clone().collect(), previous: darts.collect() };
    for (vertex, &parent_edge) in forest.parent_edge.iter().enumerate() {
        let mut last = (parent_edge != NONE).then(|| 2 * parent_edge + 1);
        for &edge in forest.outgoing(vertex) {
            if let Some(last) = last.replace(2 * edge) {
                rings.insert_after(last, 2 * edge);
            }
        }
    }
    // At each vertex, the dart of the subtree being walked, and the leftmost that returns from it.
    let mut current = vec![(NONE, NONE); forest.parent_edge.len()];
    for visit in forest.walk() {
        match visit {
            Visit::Down(edge) => {
                current[forest.arcs[edge].tail as usize] = (2 * edge as u32, 2 * edge as u32);
            }
            Visit::Back(edge) => {
                let (subtree, leftmost) = &mut current[forest.arcs[edge].head as usize];
                let dart = 2 * edge as u32 + 1;
                if on_left[edge] {
                    rings.insert_after(rings.previous[*leftmost as usize], dart);
                    *leftmost = dart;
                } else {
                    rings.insert_after(*subtree, dart);
                }
            }
            Visit::Up(_) => {}
        }
    }
    rings.next
}

struct Rings {
    next: Vec<u32>,
    previous: Vec<u32>,
}

impl Rings {
    fn insert_after(&mut self, before: u32, dart: u32) {
        let after = std::mem::replace(&mut self.next[before as usize], dart);
        self.next[dart as usize] = after;
        self.previous[dart as usize] = before;
        self.previous[after as usize] = dart;
    }
}
