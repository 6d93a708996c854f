use super::*;
use crate::graph::Graph;
use crate::solve::deadline::Deadline;
use crate::testing::{WEIGHT_KINDS, brute_force, random_graph, small_graphs};
use fastrand::Rng;
use std::time::Duration;

/// Graphs on which the relaxation leaves a gap, of every kind of weight.
fn hard_graphs(count: u64) -> impl Iterator<Item = Graph> {
    (0..count).map(|seed| {
        let weight = WEIGHT_KINDS[seed as usize % WEIGHT_KINDS.len()];
        random_graph(&mut Rng::with_seed(seed), 19, 0.6, weight)
    })
}

/// Pauses as often as it can, and checks the bound each time.
fn prove_in_short_turns(graph: &Graph) {
    let optimum = brute_force(graph);
    let best = Incumbent::new(graph);
    let mut engine = BranchAndCut::new(&best, 1);
    let turn = Turn::until(&Deadline::never()).shortened(Duration::ZERO);
    while engine.advance(&turn) == State::Paused {
        assert!(best.bound() >= optimum, "{graph:?}");
    }
    assert_eq!((best.cut(), best.bound()), (optimum, optimum), "{graph:?}");
}

#[test]
fn the_bound_is_true_at_every_pause_and_ends_at_the_optimum() {
    small_graphs(400, 13).chain(hard_graphs(36)).for_each(|graph| prove_in_short_turns(&graph));
}

#[test]
fn weights_of_every_magnitude_are_proven() {
    for seed in 0..60 {
        let weight = |rng: &mut Rng| (rng.i64(-1..=2) << (23 * rng.u32(0..=2))) + rng.i64(-2..=2);
        prove_in_short_turns(&random_graph(&mut Rng::with_seed(seed), 14, 0.7, weight));
    }
}

#[test]
fn many_threads_with_no_memory_to_spare_reach_the_optimum() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
    for graph in hard_graphs(18) {
        let best = Incumbent::new(&graph);
        let tree = Tree::with_memory(Node::root(&graph, 1), 0);
        let state = pool.install(|| tree.search(&best, &Turn::until(&Deadline::never())));
        assert_eq!((state, best.cut()), (State::Finished, brute_force(&graph)));
    }
}
