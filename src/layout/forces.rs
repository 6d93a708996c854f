//! Forces, for small worlds, whose distances are too much alike for stress to show anything. Edges
//! pull like springs and vertices repel in proportion to their degrees, as in ForceAtlas2 (Jacomy
//! and others, 2014). Communities come apart, and leaves fan out around their hubs.

use super::adjacency::Adjacency;
use super::geometry::{Point, difference, set_radius, shift, squared_length};
use super::quadtree::repulsion;

/// Pair interactions over all rounds.
const TOTAL_WORK: f64 = 5e8;
const ROUND_RANGE: (usize, usize) = (20, 300);
/// About how many masses act on a vertex.
const SOURCES_PER_VERTEX: usize = 200;
/// The pull to the centre. More keeps chains from straying, and presses communities together.
const GRAVITY: f32 = 0.12;
/// The share of its last move that a vertex repeats.
const MOMENTUM: f32 = 0.75;
/// The share of the force that becomes a move.
const STEP: f32 = 0.6;
/// The longest move in the first round, as a share of the drawing's radius.
const FIRST_REACH: f32 = 0.3;
/// The drawing's radius over the root of its vertex count: this leaves each about a unit of room.
const ROOM: f32 = 0.7;

pub struct Forces {
    /// Positions at the scale where the forces balance.
    points: Vec<Point>,
    velocities: Vec<Point>,
    masses: Vec<f32>,
    round: usize,
    rounds: usize,
}

impl Forces {
    /// Starts from `points`, and brings them to the scale that they will keep. The work is
    /// `share` of that for a whole graph.
    pub fn new(graph: &Adjacency, points: &mut [Point], share: f64) -> Self {
        let count = points.len();
        let total_mass = graph.sweep_work() as f32;
        let masses =
            (0..count).map(|v| (graph.neighbours(v).len() + 1) as f32 / total_mass).collect();
        let rounds =
            ((TOTAL_WORK * share) as usize / round_work(graph)).clamp(ROUND_RANGE.0, ROUND_RANGE.1);
        set_radius(points, 1.0);
        let forces = Self {
            points: points.to_vec(),
            velocities: vec![[0.0; 2]; count],
            masses,
            round: 0,
            rounds,
        };
        forces.publish(points);
        forces
    }

    /// Runs a round. Returns the work done, or `None` at the end.
    pub fn refine(&mut self, graph: &Adjacency, points: &mut [Point]) -> Option<usize> {
        if self.round == self.rounds {
            return None;
        }
        let heat = 1.0 - self.round as f32 / self.rounds as f32;
        let reach = FIRST_REACH * heat * heat;
        let field = repulsion(&self.points, &self.masses, 0.3 / points.len() as f32);
        for (vertex, mut force) in field.into_iter().enumerate() {
            let here = self.points[vertex];
            let inertia = (graph.neighbours(vertex).len() + 1) as f32;
            shift(&mut force, here, -GRAVITY);
            for neighbour in graph.neighbours(vertex) {
                shift(&mut force, difference(self.points[neighbour], here), 1.0 / inertia);
            }
            let mut velocity = self.velocities[vertex].map(|speed| speed * MOMENTUM);
            shift(&mut velocity, force, STEP);
            let brake = (reach / squared_length(velocity).sqrt().max(1e-9)).min(1.0);
            self.velocities[vertex] = velocity.map(|speed| speed * brake);
            shift(&mut self.points[vertex], velocity, brake);
        }
        self.round += 1;
        self.publish(points);
        Some(round_work(graph))
    }

    fn publish(&self, points: &mut [Point]) {
        points.copy_from_slice(&self.points);
        set_radius(points, ROOM * (points.len() as f32).sqrt());
    }
}

fn round_work(graph: &Adjacency) -> usize {
    graph.vertex_count().saturating_mul(SOURCES_PER_VERTEX).saturating_add(graph.sweep_work())
}
