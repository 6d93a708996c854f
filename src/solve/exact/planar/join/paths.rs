//! Paths that share their beginnings, so that each costs constant time and memory to make.

use crate::graph::{EdgeId, Vertex};

/// A path in [`Paths`]. The default is the empty one.
#[derive(Clone, Copy, Default)]
pub struct Path(u32);

/// A shortest path from the odd node of one region to that of a region that it touches.
#[derive(Clone, Copy, Default)]
pub struct Route {
    pub from: Vertex,
    pub to: Vertex,
    pub path: Path,
}

impl Route {
    pub fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, ..self }
    }
}

enum Piece {
    Extended(Path, EdgeId),
    Joined(Path, Path),
}

#[derive(Default)]
pub struct Paths(Vec<Piece>);

impl Paths {
    pub fn extend(&mut self, path: Path, edge: EdgeId) -> Path {
        self.0.push(Piece::Extended(path, edge));
        Path(self.0.len() as u32)
    }

    pub fn join(&mut self, first: Path, second: Path) -> Path {
        self.0.push(Piece::Joined(first, second));
        Path(self.0.len() as u32)
    }

    /// The edges that the chosen paths use an odd number of times.
    pub fn odd_edges(&self, chosen: &[Path], edge_count: usize) -> Vec<EdgeId> {
        let mut odd_path = vec![false; self.0.len() + 1];
        let mut odd_edge = vec![false; edge_count];
        for path in chosen {
            odd_path[path.0 as usize] ^= true;
        }
        for (position, piece) in self.0.iter().enumerate().rev() {
            let odd = odd_path[position + 1];
            match *piece {
                Piece::Extended(path, edge) => {
                    odd_path[path.0 as usize] ^= odd;
                    odd_edge[edge as usize] ^= odd;
                }
                Piece::Joined(first, second) => {
                    odd_path[first.0 as usize] ^= odd;
                    odd_path[second.0 as usize] ^= odd;
                }
            }
        }
        (0..edge_count as EdgeId).filter(|&edge| odd_edge[edge as usize]).collect()
    }
}
