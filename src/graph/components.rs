//! Connected components, grown edge by edge.

use super::Vertex;

/// Disjoint sets of vertices, each known by its lowest member.
pub struct Components {
    parents: Vec<Vertex>,
    count: usize,
}

impl Components {
    pub fn new(vertex_count: usize) -> Self {
        Self { parents: (0..vertex_count as Vertex).collect(), count: vertex_count }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn join(&mut self, u: Vertex, v: Vertex) {
        let (u, v) = (self.root(u), self.root(v));
        self.parents[u.max(v) as usize] = u.min(v);
        self.count -= usize::from(u != v);
    }

    /// Each vertex's component, numbered from zero in the order of their lowest members.
    pub fn into_numbers(self) -> Vec<Vertex> {
        let (mut numbers, mut next) = (self.parents, 0);
        // A parent is never above its child, so it has been numbered already.
        for vertex in 0..numbers.len() {
            let parent = numbers[vertex] as usize;
            numbers[vertex] = if parent == vertex { next } else { numbers[parent] };
            next += Vertex::from(parent == vertex);
        }
        numbers
    }

    fn root(&mut self, mut vertex: Vertex) -> Vertex {
        while self.parents[vertex as usize] != vertex {
            let grandparent = self.parents[self.parents[vertex as usize] as usize];
            self.parents[vertex as usize] = grandparent;
            vertex = grandparent;
        }
        vertex
    }
}
