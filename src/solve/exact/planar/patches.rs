//! Improves a cut by solving a patch of the graph exactly while the rest is held fixed.
//!
//! The rest acts as one vertex. Where the graph is a surface, a ball with that vertex around its
//! rim is planar, so thousands of vertices move at once. The size follows what proves planar.

use crate::graph::{Graph, Side, Vertex, Weight};
use crate::solve::deadline::Deadline;
use fastrand::Rng;

/// Annealing solves smaller patches as well by itself.
const MIN_SIZE: usize = 100;
const FIRST_SIZE: usize = 1000;
/// Larger patches would keep an engine from pausing on time.
const MAX_SIZE: usize = 20_000;
/// How many times over the graph is covered without a gain before giving up.
const MAX_IDLE_COVERS: usize = 20;
/// In a patch's own graph, the vertex that stands for the rest.
const REST: Vertex = 0;

pub struct Patches<'a> {
    graph: &'a Graph,
    sides: Vec<Side>,
    cut: Weight,
    size: usize,
    /// Vertices solved for since the last gain.
    idle: usize,
    /// Each vertex's number in the patch in hand.
    local: Vec<Vertex>,
}

impl<'a> Patches<'a> {
    pub fn new(graph: &'a Graph, sides: Vec<Side>) -> Self {
        let (cut, count) = (graph.cut_weight(&sides), graph.vertex_count());
        Self { graph, sides, cut, size: FIRST_SIZE.min(count), idle: 0, local: vec![REST; count] }
    }

    pub fn sides(&self) -> &[Side] {
        &self.sides
    }

    pub fn cut(&self) -> Weight {
        self.cut
    }

    pub fn is_spent(&self) -> bool {
        self.size < MIN_SIZE || self.idle / MAX_IDLE_COVERS > self.graph.vertex_count()
    }

    /// Solves one random patch. An equally good answer is taken too, which frees later patches.
    pub fn improve(&mut self, rng: &mut Rng, deadline: &Deadline) {
        let members = self.ball(rng.u32(self.graph.vertices()));
        let moves = self.graph_of_moves(&members);
        for &member in &members {
            self.local[member as usize] = REST;
        }
        let Some(moved) = super::solve(&moves, deadline) else {
            self.size -= self.size / 4;
            return;
        };
        for (&member, &side) in members.iter().zip(&moved[1..]) {
            let own = &mut self.sides[member as usize];
            *own = own.flipped_if(side != moved[REST as usize]);
        }
        let gain = moves.cut_weight(&moved);
        self.cut += gain;
        self.idle = if gain > 0 { 0 } else { self.idle + members.len() };
        self.size = (self.size + self.size / 8).min(MAX_SIZE).min(self.graph.vertex_count());
    }

    fn ball(&mut self, centre: Vertex) -> Vec<Vertex> {
        let mut members = vec![centre];
        self.local[centre as usize] = 1;
        let mut next = 0;
        while next < members.len() && members.len() < self.size {
            for link in self.graph.links(members[next]) {
                if self.local[link.to as usize] == REST {
                    members.push(link.to);
                    self.local[link.to as usize] = members.len() as Vertex;
                }
            }
            next += 1;
        }
        members
    }

    /// The graph in which a cut weighs what is gained by moving the vertices apart from the rest.
    fn graph_of_moves(&self, members: &[Vertex]) -> Graph {
        let edges = (1..).zip(members).flat_map(|(own, &member)| {
            self.graph.links(member).iter().filter_map(move |link| {
                let other = self.local[link.to as usize];
                let is_cut = self.sides[member as usize] != self.sides[link.to as usize];
                (other < own).then_some((
                    own,
                    other,
                    if is_cut { -link.weight } else { link.weight },
                ))
            })
        });
        Graph::merged(members.len() + 1, edges)
    }
}
