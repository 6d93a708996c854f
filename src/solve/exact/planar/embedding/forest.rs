//! A depth-first forest whose edges know how far down their subtrees return.

use super::NONE;
use crate::graph::{Graph, Vertex};
use crate::solve::deadline::Deadline;

/// Steps of a search between two looks at the clock.
pub const STEPS_PER_CLOCK_CHECK: usize = 1 << 14;

/// An edge, directed away from the root if it is in the forest, and towards it if not.
#[derive(Clone, Copy)]
pub struct Arc {
    pub tail: Vertex,
    pub head: Vertex,
    /// The least height reached by way of this edge.
    pub low: u32,
    second_low: u32,
}

pub enum Visit {
    Down(usize),
    Back(usize),
    Up(usize),
}

pub struct Forest {
    pub height: Vec<u32>,
    pub parent_edge: Vec<u32>,
    pub arcs: Vec<Arc>,
    first_outgoing: Vec<u32>,
    outgoing: Vec<u32>,
}

impl Forest {
    /// Outgoing edges are ordered from the outermost inwards. `None` if time runs out.
    pub fn new(graph: &Graph, deadline: &Deadline) -> Option<Self> {
        let unseen = Arc { tail: NONE, head: NONE, low: NONE, second_low: NONE };
        let mut forest = Self {
            height: vec![NONE; graph.vertex_count()],
            parent_edge: vec![NONE; graph.vertex_count()],
            arcs: vec![unseen; graph.edge_count()],
            first_outgoing: Vec::new(),
            outgoing: Vec::new(),
        };
        let mut path = Vec::new();
        let mut steps = 0;
        for root in graph.vertices() {
            if forest.height[root as usize] == NONE {
                forest.height[root as usize] = 0;
                path.push((root, graph.links(root).iter()));
            }
            while let Some((tail, links)) = path.last_mut() {
                if steps % STEPS_PER_CLOCK_CHECK == 0 && deadline.has_passed() {
                    return None;
                }
                steps += 1;
                let tail = *tail;
                match links.find(|link| forest.arcs[link.edge as usize].tail == NONE) {
                    Some(link) if forest.direct(link.edge, tail, link.to) => {
                        path.push((link.to, graph.links(link.to).iter()));
                    }
                    Some(link) => forest.pass_lows_down(link.edge),
                    None => {
                        path.pop();
                        if tail != root {
                            forest.pass_lows_down(forest.parent_edge[tail as usize]);
                        }
                    }
                }
            }
        }
        let (_, by_nesting) =
            bucket_sort(0..graph.edge_count() as u32, 2 * graph.vertex_count(), |edge| {
                let arc = forest.arcs[edge];
                2 * arc.low + u32::from(arc.second_low < forest.height[arc.tail as usize])
            });
        (forest.first_outgoing, forest.outgoing) =
            bucket_sort(by_nesting.into_iter(), graph.vertex_count(), |edge| {
                forest.arcs[edge].tail
            });
        Some(forest)
    }

    pub fn outgoing(&self, vertex: usize) -> &[u32] {
        &self.outgoing
            [self.first_outgoing[vertex] as usize..self.first_outgoing[vertex + 1] as usize]
    }

    /// Reorders each vertex's edges clockwise: the left ones outwards, then the right ones inwards.
    pub fn order_by_side(&mut self, on_left: &[bool]) {
        let mut clockwise = Vec::with_capacity(self.outgoing.len());
        for vertex in 0..self.height.len() {
            let edges = self.outgoing(vertex).iter();
            clockwise.extend(edges.clone().rev().filter(|&&edge| on_left[edge as usize]));
            clockwise.extend(edges.filter(|&&edge| !on_left[edge as usize]));
        }
        self.outgoing = clockwise;
    }

    /// Goes through the forest depth first, taking outgoing edges in their order.
    pub fn walk(&self) -> impl Iterator<Item = Visit> {
        let mut roots = (0..self.height.len())
            .filter(|&vertex| self.height[vertex] == 0 && !self.outgoing(vertex).is_empty());
        let mut path: Vec<(Option<usize>, std::slice::Iter<u32>)> = Vec::new();
        std::iter::from_fn(move || {
            loop {
                let Some((parent_edge, edges)) = path.last_mut() else {
                    path.push((None, self.outgoing(roots.next()?).iter()));
                    continue;
                };
                let (parent_edge, next) = (*parent_edge, edges.next());
                if let Some(&edge) = next {
                    let head = self.arcs[edge as usize].head as usize;
                    if self.parent_edge[head] != edge {
                        return Some(Visit::Back(edge as usize));
                    }
                    path.push((Some(edge as usize), self.outgoing(head).iter()));
                    return Some(Visit::Down(edge as usize));
                }
                path.pop();
                if let Some(edge) = parent_edge {
                    return Some(Visit::Up(edge));
                }
            }
        })
    }

    /// Directs an edge, and says whether it joins the forest.
    fn direct(&mut self, edge: u32, tail: Vertex, head: Vertex) -> bool {
        let height = self.height[tail as usize];
        let low = height.min(self.height[head as usize]);
        self.arcs[edge as usize] = Arc { tail, head, low, second_low: height };
        let is_new = self.height[head as usize] == NONE;
        if is_new {
            self.height[head as usize] = height + 1;
            self.parent_edge[head as usize] = edge;
        }
        is_new
    }

    fn pass_lows_down(&mut self, edge: u32) {
        let arc = self.arcs[edge as usize];
        let parent_edge = self.parent_edge[arc.tail as usize];
        if parent_edge == NONE {
            return;
        }
        let parent = &mut self.arcs[parent_edge as usize];
        parent.second_low = match arc.low.cmp(&parent.low) {
            std::cmp::Ordering::Less => parent.low.min(arc.second_low),
            std::cmp::Ordering::Equal => parent.second_low.min(arc.second_low),
            std::cmp::Ordering::Greater => parent.second_low.min(arc.low),
        };
        parent.low = parent.low.min(arc.low);
    }
}

/// Where each key starts, and the edges stably sorted by key.
fn bucket_sort(
    edges: impl ExactSizeIterator<Item = u32> + Clone,
    key_count: usize,
    key: impl Fn(usize) -> u32,
) -> (Vec<u32>, Vec<u32>) {
    let mut starts = vec![0u32; key_count + 2];
    for edge in edges.clone() {
        starts[key(edge as usize) as usize + 2] += 1;
    }
    for bucket in 1..starts.len() {
        starts[bucket] += starts[bucket - 1];
    }
    let mut sorted = vec![0; edges.len()];
    for edge in edges {
        let slot = &mut starts[key(edge as usize) as usize + 1];
        sorted[*slot as usize] = edge;
        *slot += 1;
    }
    (starts, sorted)
}
