//! A bound for a graph too big to factor: the sum of the bounds of pieces that share no edge.
//!
//! A piece is a ball of vertices with the edges among them that no earlier piece took. Until its
//! turn comes, an edge counts with its positive weight, so the sum is a true bound at all times.

use super::relaxation::{Event, Relaxation};
use crate::graph::{Edge, Graph, Vertex, Weight};
use crate::solve::engine::{State, Turn};
use crate::solve::incumbent::Incumbent;

/// Larger pieces break fewer cycles, and take longer to factor.
pub const PIECE_VERTICES: usize = 4_000;
/// A piece stops growing at so many edges, which keeps it within what can be factored.
const PIECE_EDGES: usize = 1_000_000;
/// Certificates for each piece. Later ones gain far less than splitting the graph loses.
const CERTIFICATES: usize = 2;
const OUTSIDE: Vertex = Vertex::MAX;

pub struct Pieces {
    piece_vertices: usize,
    seed: u64,
    is_taken: Vec<bool>,
    /// Each vertex's number in the piece being gathered.
    local: Vec<Vertex>,
    /// Every edge at an earlier vertex is taken.
    next_centre: Vertex,
    bound: Weight,
    current: Option<Piece>,
}

struct Piece {
    graph: Graph,
    relaxation: Relaxation,
    bound: Weight,
    certificates: usize,
}

impl Pieces {
    pub fn new(graph: &Graph, piece_vertices: usize, seed: u64) -> Self {
        Self {
            piece_vertices,
            seed,
            is_taken: graph.edges().iter().map(|edge| edge.weight == 0).collect(),
            local: vec![OUTSIDE; graph.vertex_count()],
            next_centre: 0,
            bound: graph.positive_weight(),
            current: None,
        }
    }

    pub fn advance(&mut self, best: &Incumbent, turn: &Turn) -> State {
        loop {
            let Some(piece) = &mut self.current else {
                let graph = self.gather(best.graph());
                if graph.edge_count() == 0 {
                    return State::Finished;
                }
                let (relaxation, bound) =
                    (Relaxation::new(&graph, self.seed), graph.positive_weight());
                self.current = Some(Piece { graph, relaxation, bound, certificates: 0 });
                continue;
            };
            match piece.relaxation.next_event(&piece.graph, turn) {
                None => return State::Paused,
                Some(Event::Bound(bound)) => {
                    self.bound -= (piece.bound - bound).max(0);
                    piece.bound = piece.bound.min(bound);
                    best.certify(self.bound);
                    piece.certificates += 1;
                    self.current.take_if(|piece| piece.certificates == CERTIFICATES);
                }
                Some(Event::Converged | Event::TooBig) => self.current = None,
            }
        }
    }

    /// Takes the next piece, by breadth-first search. It has no edge only if none is left.
    fn gather(&mut self, graph: &Graph) -> Graph {
        let (mut members, mut edges) = (Vec::new(), Vec::new());
        let mut expanded = 0;
        while edges.len() < PIECE_EDGES {
            if expanded == members.len() {
                let is_open = |&v: &Vertex| {
                    graph.links(v).iter().any(|link| !self.is_taken[link.edge as usize])
                };
                let centre = (self.next_centre..graph.vertices().end).find(is_open);
                let Some(centre) = centre.filter(|_| members.len() < self.piece_vertices) else {
                    break;
                };
                self.next_centre = centre;
                self.local[centre as usize] = members.len() as Vertex;
                members.push(centre);
            }
            for link in graph.links(members[expanded]) {
                let (is_taken, local) =
                    (&mut self.is_taken[link.edge as usize], &mut self.local[link.to as usize]);
                if !*is_taken && *local == OUTSIDE && members.len() < self.piece_vertices {
                    *local = members.len() as Vertex;
                    members.push(link.to);
                }
                if !*is_taken && *local != OUTSIDE {
                    *is_taken = true;
                    edges.push(Edge { u: expanded as Vertex, v: *local, weight: link.weight });
                }
            }
            expanded += 1;
        }
        members.iter().for_each(|&member| self.local[member as usize] = OUTSIDE);
        Graph::new(members.len(), edges)
    }
}
