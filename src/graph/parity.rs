//! Disjoint sets of vertices that remember who is on whose side.

use super::Vertex;

pub struct ParitySets {
    /// Each vertex's parent, and whether the two are on opposite sides.
    parents: Vec<(Vertex, bool)>,
    sizes: Vec<u32>,
}

/// What came of relating two vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Join {
    New,
    Implied,
    Contradicted,
}

impl ParitySets {
    pub fn new(vertex_count: usize) -> Self {
        let parents = (0..vertex_count as Vertex).map(|vertex| (vertex, false)).collect();
        Self { parents, sizes: vec![1; vertex_count] }
    }

    /// The representative of a vertex's set, and whether the two are on opposite sides.
    pub fn find(&mut self, mut vertex: Vertex) -> (Vertex, bool) {
        let mut opposite = false;
        loop {
            let (parent, first) = self.parents[vertex as usize];
            if parent == vertex {
                return (vertex, opposite);
            }
            let (grandparent, second) = self.parents[parent as usize];
            self.parents[vertex as usize] = (grandparent, first != second);
            opposite ^= first != second;
            vertex = grandparent;
        }
    }

    /// Records that two vertices are on opposite sides, or on the same, unless that is settled.
    pub fn join(&mut self, u: Vertex, v: Vertex, opposite: bool) -> Join {
        let ((a, u_flipped), (b, v_flipped)) = (self.find(u), self.find(v));
        let opposite = opposite ^ u_flipped ^ v_flipped;
        if a == b {
            return if opposite { Join::Contradicted } else { Join::Implied };
        }
        let a_is_smaller = self.sizes[a as usize] < self.sizes[b as usize];
        let (small, large) = if a_is_smaller { (a, b) } else { (b, a) };
        self.parents[small as usize] = (large, opposite);
        self.sizes[large as usize] += self.sizes[small as usize];
        Join::New
    }
}
