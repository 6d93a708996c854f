//! A bounded search tree: branch on the sides of the ends of the heaviest undecided edge.
//!
//! That fixes an order of the vertices. Below a node, no cut beats the weight already cut, plus
//! each undecided vertex on its better side against the decided ones, plus the best cut among
//! the undecided alone. The last term is exact, because the search solves ever longer tails of
//! the order, each with the optima of the shorter ones (Russian doll search; Verfaillie,
//! Lemaître and Schiex, 1996).

use super::approximation;
use crate::graph::{Graph, Side, Vertex, Weight};
use crate::solve::{deadline::Deadline, incumbent::Incumbent, search::descend};
use std::cmp::Reverse;

/// Links visited between two looks at the clock: more is cheaper, fewer stops sooner.
const WORK_PER_CLOCK_CHECK: usize = 1 << 16;

/// Proves the optimum, or at the deadline leaves a cut and the bound of the tails solved so far.
pub fn search_tree(best: &Incumbent, end: &Deadline) {
    let graph = best.graph();
    let offer_polished = |mut sides: Vec<Side>| {
        descend(graph, &mut sides);
        best.offer(&sides);
    };
    offer_polished(approximation(graph, end));
    if best.is_proven() {
        return;
    }
    let order = branching_order(graph);
    let mut search = Search::new(graph, &order);
    let mut bound = 0;
    let mut in_time = true;
    for first in (0..order.len()).rev() {
        search.extend_cut_to(first);
        in_time = in_time && search.solve_tail(first, end);
        let at_most =
            || search.later[first].iter().map(|&(_, weight)| weight.max(0)).sum::<Weight>();
        bound = if in_time { search.tail_cuts[first] } else { bound + at_most() };
    }
    let mut sides = vec![Side::A; graph.vertex_count()];
    for (&vertex, &side) in order.iter().zip(&search.best_sides) {
        sides[vertex as usize] = side;
    }
    offer_polished(sides);
    best.tighten(bound);
}

/// The ends of the edges, heaviest edge first, each vertex once.
fn branching_order(graph: &Graph) -> Vec<Vertex> {
    let mut edges = graph.edges().to_vec();
    edges.sort_by_key(|edge| Reverse(edge.weight.abs()));
    let mut listed = vec![false; graph.vertex_count()];
    let ends = edges.iter().flat_map(|edge| [edge.u, edge.v]);
    ends.filter(|&vertex| !std::mem::replace(&mut listed[vertex as usize], true)).collect()
}

/// The search's state. Vertices are known by their depth in the branching order.
struct Search {
    /// Each vertex's edges to deeper ones.
    later: Vec<Vec<(usize, Weight)>>,
    /// The best cut found among the vertices from each depth on; the optimum once it is solved.
    tail_cuts: Vec<Weight>,
    /// The best cut of the longest tail so far.
    best_sides: Vec<Side>,
    sides: Vec<Side>,
    /// What each vertex would cut on side A and on side B, against the decided vertices above it.
    rewards: Vec<[Weight; 2]>,
    work: usize,
}

/// A vertex on the path from the root.
struct Node {
    /// The weight cut above it, plus the better reward of it and of each deeper vertex.
    promise: Weight,
    has_other_side_left: bool,
}

impl Search {
    fn new(graph: &Graph, order: &[Vertex]) -> Self {
        let mut depths = vec![0; graph.vertex_count()];
        for (depth, &vertex) in order.iter().enumerate() {
            depths[vertex as usize] = depth;
        }
        let later_links = |(depth, &vertex): (usize, &Vertex)| {
            let links =
                graph.links(vertex).iter().map(|link| (depths[link.to as usize], link.weight));
            links.filter(|&(to, _)| to > depth).collect()
        };
        Self {
            later: order.iter().enumerate().map(later_links).collect(),
            tail_cuts: vec![0; order.len() + 1],
            best_sides: vec![Side::A; order.len()],
            sides: vec![Side::A; order.len()],
            rewards: vec![[0; 2]; order.len()],
            work: 0,
        }
    }

    /// Adds `first` to the best cut of the tail after it, on its better side.
    fn extend_cut_to(&mut self, first: usize) {
        let mut rewards = [0; 2];
        for &(to, weight) in &self.later[first] {
            rewards[!self.best_sides[to] as usize] += weight;
        }
        let side = better_side(rewards);
        self.best_sides[first] = side;
        self.tail_cuts[first] = self.tail_cuts[first + 1] + rewards[side as usize];
    }

    /// Finds the optimum among the vertices from `first` on, unless time runs out.
    fn solve_tail(&mut self, first: usize, end: &Deadline) -> bool {
        // Swapping the sides changes nothing, so the first vertex tries only one.
        let mut path = vec![Node { promise: 0, has_other_side_left: false }];
        let mut promise = self.decide(first, Side::A);
        while self.has_time(end) {
            let next = first + path.len();
            if promise + self.tail_cuts[next] > self.tail_cuts[first] {
                if next < self.sides.len() {
                    path.push(Node { promise, has_other_side_left: true });
                    promise += self.decide(next, better_side(self.rewards[next]));
                    continue;
                }
                self.tail_cuts[first] = promise;
                self.best_sides[first..].copy_from_slice(&self.sides[first..]);
            }
            loop {
                let Some(node) = path.pop() else { return true };
                let depth = first + path.len();
                self.undo(depth);
                if node.has_other_side_left {
                    promise = node.promise + self.decide(depth, !self.sides[depth]);
                    path.push(Node { has_other_side_left: false, ..node });
                    break;
                }
            }
        }
        false
    }

    /// Puts a vertex on `side`, and returns the change in the promise.
    fn decide(&mut self, depth: usize, side: Side) -> Weight {
        let better = |[a, b]: [Weight; 2]| a.max(b);
        self.sides[depth] = side;
        self.work += 1 + self.later[depth].len();
        let mut change = self.rewards[depth][side as usize] - better(self.rewards[depth]);
        for &(to, weight) in &self.later[depth] {
            let rewards = &mut self.rewards[to];
            change -= better(*rewards);
            rewards[!side as usize] += weight;
            change += better(*rewards);
        }
        change
    }

    fn undo(&mut self, depth: usize) {
        let other = !self.sides[depth] as usize;
        for &(to, weight) in &self.later[depth] {
            self.rewards[to][other] -= weight;
        }
    }

    fn has_time(&mut self, end: &Deadline) -> bool {
        if self.work < WORK_PER_CLOCK_CHECK {
            return true;
        }
        self.work = 0;
        !end.has_passed()
    }
}

fn better_side([on_a, on_b]: [Weight; 2]) -> Side {
    Side::A.flipped_if(on_b > on_a)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::Stop;
    use crate::testing::{WEIGHT_KINDS, brute_force, random_graph, small_graphs};
    use std::time::Duration;

    #[test]
    fn it_proves_the_optimum_of_brute_force() {
        for graph in small_graphs(600, 14) {
            let best = Incumbent::new(&graph);
            search_tree(&best, &Deadline::never());
            let optimum = brute_force(&graph);
            assert_eq!((best.cut(), best.bound()), (optimum, optimum));
        }
    }

    #[test]
    fn stopped_early_it_gives_a_true_bound() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut unproven = 0;
        for weight in WEIGHT_KINDS {
            let graph = random_graph(&mut rng, 26, 0.9, weight);
            let (stopped, finished) = (Incumbent::new(&graph), Incumbent::new(&graph));
            search_tree(&stopped, &Deadline::new(Duration::ZERO, Stop::default()));
            search_tree(&finished, &Deadline::never());
            assert!((stopped.cut()..=stopped.bound()).contains(&finished.cut()));
            unproven += usize::from(!stopped.is_proven());
        }
        assert!(unproven > 0);
    }
}
