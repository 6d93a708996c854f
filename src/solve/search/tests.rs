use super::cooling::{Cooling, Plan};
use super::lanes::{Width, random_replicas};
use super::model::{Encoding, Model};
use super::recombine::Recombiner;
use super::tabu::Tabu;
use crate::graph::{Graph, Side, Weight};
use crate::solve::deadline::Deadline;
use crate::solve::incumbent::Incumbent;
use crate::testing::{DrawWeight, brute_force, random_graph, small_graphs};
use fastrand::Rng;
use std::sync::Arc;
use std::time::Duration;

fn replica(patterns: &[u64], lane: usize) -> Vec<Side> {
    patterns.iter().map(|bits| Side::A.flipped_if(bits >> lane & 1 == 1)).collect()
}

/// Dense enough for rows to be split, and with weights that each encoding holds exactly.
#[test]
fn every_encoding_descends_to_local_optima_and_scores_them_exactly() {
    let kinds: [(Encoding, DrawWeight); 3] = [
        (Encoding::Signs, |rng| if rng.bool() { 7 } else { -7 }),
        (Encoding::Bits8, |rng| rng.i64(-3..=3)),
        (Encoding::Bits16, |rng| rng.i64(-900..=900)),
    ];
    let mut rng = Rng::with_seed(1);
    for (encoding, weight) in kinds {
        for (width, density) in
            [(Width::Bytes32, 0.02), (Width::Bytes64, 0.02), (Width::Bytes64, 0.65)]
        {
            let graph = random_graph(&mut rng, 200, density, weight);
            let model = Arc::new(Model::new(&graph));
            assert_eq!((model.encoding, model.heavy_rows.is_empty()), (encoding, density < 0.1));
            let mut replicas = random_replicas(&model, width, &mut rng);
            replicas.set_temperature(0.0);
            (0..60).for_each(|_| replicas.sweep(0..model.rows(), None));
            let mut scores = vec![0; replicas.count()];
            replicas.sweep(0..model.rows(), Some(&mut scores));
            for (lane, score) in scores.into_iter().enumerate() {
                let sides = replica(&replicas.patterns(), lane);
                let gains: Vec<Weight> = graph.vertices().map(|v| graph.gain(&sides, v)).collect();
                assert!(gains.iter().all(|&gain| gain <= 0), "{encoding:?}");
                assert_eq!(
                    score,
                    (-gains.iter().sum::<Weight>() as f64 * model.scale).round() as i64
                );
            }
        }
    }
}

#[test]
fn weights_of_many_magnitudes_get_the_widest_lanes() {
    let graph = random_graph(&mut Rng::with_seed(2), 200, 0.02, |rng| 10_i64.pow(rng.u32(..12)));
    assert_eq!(Model::new(&graph).encoding, Encoding::Bits32);
}

fn cooled(graph: &Graph, sweeps: u64, rng: &mut Rng) -> super::cooling::Pool {
    let plan = Plan { sweeps, within: None, selection: 0.0 };
    let mut cooling = Cooling::new(&Arc::new(Model::new(graph)), Width::Bytes32, plan, rng);
    assert!(cooling.advance(&Deadline::never()));
    cooling.pool()
}

#[test]
fn recombination_never_lowers_a_cut() {
    let rng = &mut Rng::with_seed(3);
    for graph in small_graphs(120, 60) {
        let pool = cooled(&graph, 2, rng);
        let mut sides = pool.best(&graph);
        let before = graph.cut_weight(&sides);
        Recombiner { rng, width: Width::Bytes32, end: &Deadline::never() }
            .improve(&graph, &mut sides, &pool);
        assert!(graph.cut_weight(&sides) >= before);
    }
}

#[test]
fn recombination_turns_clusters_that_single_moves_cannot() {
    // A ring of strongly bound groups, joined by light edges that can all be cut.
    let weight = |v: u32| if v % 5 == 4 { 1 } else { -1000 };
    let graph = Graph::merged(1000, (0..1000).map(|v| (v, (v + 1) % 1000, weight(v))));
    let rng = &mut Rng::with_seed(4);
    let pool = cooled(&graph, 50, rng);
    let mut sides = pool.best(&graph);
    assert!(graph.cut_weight(&sides) < 200);
    Recombiner { rng, width: Width::Bytes32, end: &Deadline::never() }
        .improve(&graph, &mut sides, &pool);
    assert_eq!(graph.cut_weight(&sides), 200);
}

#[test]
fn tabu_search_reaches_the_optimum_of_a_nearly_uniform_clique() {
    let rng = &mut Rng::with_seed(5);
    let graph = random_graph(rng, 22, 1.0, |rng| rng.i64(1000..1010));
    let (best, optimum) = (Incumbent::new(&graph), brute_force(&graph));
    let mut search = Tabu::new(&graph, best.sides());
    let end = Deadline::never().within(Duration::from_secs(600));
    while best.cut() < optimum && !end.has_passed() {
        search.advance(&best, &end.within(Duration::from_millis(1)), rng);
    }
    assert_eq!(best.cut(), optimum);
}
