//! Makes a grid exact. Stress bends a grid a little, as distances along its edges are not straight
//! lines; but once it is upright, each edge plainly goes one step along one axis.

use super::adjacency::Adjacency;
use super::geometry::{Point, difference};

/// Moves the vertices to whole coordinates, if their edges agree on distinct ones.
pub fn snap_to_lattice(graph: &Adjacency, points: &mut [Point]) {
    // A tree fits any lattice, and looks better without.
    if graph.edge_count() < points.len() {
        return;
    }
    let mut cells = vec![None; points.len()];
    cells[0] = Some([0, 0]);
    // Vertices are numbered breadth first, so each has its cell before its turn.
    for vertex in 0..points.len() {
        let [column, row]: [i32; 2] = cells[vertex].unwrap_or_default();
        for neighbour in graph.neighbours(vertex) {
            let [x, y] = difference(points[neighbour], points[vertex]);
            let cell = match (x.abs() > 2.0 * y.abs(), y.abs() > 2.0 * x.abs()) {
                (true, _) => [column + x.signum() as i32, row],
                (_, true) => [column, row + y.signum() as i32],
                _ => return,
            };
            if *cells[neighbour].get_or_insert(cell) != cell {
                return;
            }
        }
    }
    let mut sorted = cells.clone();
    sorted.sort_unstable();
    if sorted.windows(2).all(|pair| pair[0] != pair[1]) {
        for (point, cell) in points.iter_mut().zip(cells.into_iter().flatten()) {
            *point = cell.map(|steps| steps as f32);
        }
    }
}
