use super::*;
use crate::graph::Weight;
use crate::solve::deadline::Deadline;
use crate::testing::{all_partitions, small_graphs};

/// The packing after some rounds, with the certificate of each.
fn pack(graph: &Graph, rounds: usize) -> (CyclePacking, Vec<Certificate>) {
    let (mut packing, turn) = (CyclePacking::new(graph, 1), Turn::until(&Deadline::never()));
    let round = |_| {
        packing.separate(graph, &turn);
        packing.ascend(graph, &turn)
    };
    let certificates = (0..rounds).map(round).collect();
    (packing, certificates)
}

fn least_bound(graph: &Graph) -> Weight {
    pack(graph, 20).1.iter().map(Certificate::bound).min().unwrap()
}

fn holds(graph: &Graph, sides: &[Side], literal: Literal) -> bool {
    graph.edges()[literal.edge()].is_cut(sides) != literal.is_uncut()
}

#[test]
fn every_row_holds_for_every_cut() {
    let mut clique_rows = 0;
    for graph in small_graphs(300, 9) {
        let (packing, _) = pack(&graph, 4);
        clique_rows += packing.rows().iter().filter(|(row, _)| row.need > 1).count();
        for sides in all_partitions(graph.vertex_count()) {
            for (row, literals) in packing.rows().iter() {
                let truths = literals.iter().filter(|&&literal| holds(&graph, &sides, literal));
                assert!(truths.count() >= row.need as usize, "{graph:?}");
            }
        }
    }
    assert!(clique_rows > 0);
}

#[test]
fn every_cut_obeys_the_bound_and_the_edges_forced_at_its_weight() {
    for graph in small_graphs(200, 9) {
        for certificate in pack(&graph, 3).1 {
            for sides in all_partitions(graph.vertex_count()) {
                let weight = graph.cut_weight(&sides);
                assert!(weight <= certificate.bound());
                assert!(certificate.forced(weight).all(|literal| holds(&graph, &sides, literal)));
            }
        }
    }
}

#[test]
fn a_long_odd_cycle_loses_its_lightest_edge() {
    let cycle = Graph::merged(501, (0..501).map(|v| (v, (v + 1) % 501, 10 + Weight::from(v % 7))));
    assert_eq!(least_bound(&cycle), cycle.positive_weight() - 10);
}

#[test]
fn clique_rows_go_beyond_the_cycle_bound() {
    // Cycles alone allow two thirds of the 21 edges.
    let complete = Graph::merged(7, (0..7).flat_map(|u| (0..u).map(move |v| (u, v, 1))));
    assert_eq!(least_bound(&complete), 12);
}
