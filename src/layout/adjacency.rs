//! A connected component without its weights, numbered breadth first so that neighbours are close
//! in memory.

use crate::graph::{Graph, Vertex};

pub struct Adjacency {
    starts: Vec<u32>,
    neighbours: Vec<u32>,
}

/// The connected components, largest first, each with the graph's numbers for its vertices.
pub fn components(graph: &Graph) -> Vec<(Vec<Vertex>, Adjacency)> {
    const UNSEEN: u32 = u32::MAX;
    let mut local = vec![UNSEEN; graph.vertex_count()];
    let mut components = Vec::new();
    for root in graph.vertices() {
        if local[root as usize] != UNSEEN {
            continue;
        }
        local[root as usize] = 0;
        let (mut vertices, mut starts, mut neighbours) = (vec![root], vec![0], Vec::new());
        while let Some(&vertex) = vertices.get(starts.len() - 1) {
            for link in graph.links(vertex) {
                let number = &mut local[link.to as usize];
                if *number == UNSEEN {
                    *number = vertices.len() as u32;
                    vertices.push(link.to);
                }
                neighbours.push(*number);
            }
            starts.push(neighbours.len() as u32);
        }
        components.push((vertices, Adjacency { starts, neighbours }));
    }
    components.sort_by_key(|(_, part)| std::cmp::Reverse((part.vertex_count(), part.edge_count())));
    components
}

impl Adjacency {
    pub fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn edge_count(&self) -> usize {
        self.neighbours.len() / 2
    }

    /// The work of visiting every vertex and its neighbours.
    pub fn sweep_work(&self) -> usize {
        self.vertex_count() + self.neighbours.len()
    }

    #[inline]
    pub fn neighbours(&self, vertex: usize) -> impl ExactSizeIterator<Item = usize> {
        let range = self.starts[vertex] as usize..self.starts[vertex + 1] as usize;
        self.neighbours[range].iter().map(|&neighbour| neighbour as usize)
    }

    pub fn edges(&self) -> impl Iterator<Item = [usize; 2]> {
        (0..self.vertex_count())
            .flat_map(|u| self.neighbours(u).filter(move |&v| u < v).map(move |v| [u, v]))
    }

    /// The number of edges on a shortest path from `source` to each vertex.
    pub fn hops_from(&self, source: usize) -> Vec<f32> {
        let mut hops = vec![-1.0; self.vertex_count()];
        let mut queue = Vec::with_capacity(hops.len());
        hops[source] = 0.0;
        queue.push(source as u32);
        let mut next = 0;
        // A dense graph has every vertex queued long before its edges have all been seen.
        while queue.len() < hops.len() {
            let vertex = queue[next] as usize;
            next += 1;
            for neighbour in self.neighbours(vertex) {
                if hops[neighbour] < 0.0 {
                    hops[neighbour] = hops[vertex] + 1.0;
                    queue.push(neighbour as u32);
                }
            }
        }
        hops
    }
}
