//! Choosing the two vertices to branch on.
//!
//! A child ties the two together, which closes new cycles out of the paths between them. That
//! lowers the bound most when both ends have much undecided weight, and when no path of decided
//! edges has tied them already. They need not be adjacent.

use super::minor::Tie;
use crate::graph::{EdgeId, Graph, Vertex};
use crate::solve::bound::cycles::{CyclePacking, Literal};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Lets weight decide among edges that all look decided.
const LEAST_DOUBT: f64 = 1e-4;
/// How much more a heavy edge counts than several light ones, and how little its doubt matters.
const WEIGHT_POWER: f64 = 1.75;
const DOUBT_POWER: f64 = 0.15;
/// Vertices this far apart, in doubt, are as good as unrelated.
const UNRELATED: f64 = 0.3;

/// The likelier way to tie the chosen vertices, or `None` if there is no edge.
pub fn choose(graph: &Graph, packing: &CyclePacking) -> Option<Tie> {
    let cut = |edge: EdgeId| packing.truth(Literal::new(edge, false));
    let doubt = |edge| cut(edge).min(1.0 - cut(edge)) + LEAST_DOUBT;
    let mut stakes = vec![0.0; graph.vertex_count()];
    for (id, edge) in (0..).zip(graph.edges()) {
        let stake = (edge.weight.abs() as f64).powf(WEIGHT_POWER) * doubt(id).powf(DOUBT_POWER);
        stakes[edge.u as usize] += stake;
        stakes[edge.v as usize] += stake;
    }
    let heaviest = |a: &Vertex, b: &Vertex| stakes[*a as usize].total_cmp(&stakes[*b as usize]);
    let hub = graph.vertices().filter(|&vertex| graph.degree(vertex) > 0).max_by(heaviest)?;

    // Shortest paths from the hub, in doubt. The bits of a positive float sort as the float does.
    let mut reached = vec![false; graph.vertex_count()];
    let mut queue = BinaryHeap::from([Reverse((0u64, hub, false))]);
    let mut best: Option<(f64, Tie)> = None;
    while let Some(Reverse((bits, vertex, opposite))) = queue.pop() {
        if std::mem::replace(&mut reached[vertex as usize], true) {
            continue;
        }
        let distance = f64::from_bits(bits);
        let score = stakes[vertex as usize] * distance.min(UNRELATED).sqrt();
        if vertex != hub && best.is_none_or(|(highest, _)| score > highest) {
            best = Some((score, Tie { u: hub, v: vertex, opposite }));
        }
        for link in graph.links(vertex).iter().filter(|link| !reached[link.to as usize]) {
            let further = (distance + doubt(link.edge)).to_bits();
            queue.push(Reverse((further, link.to, opposite != (cut(link.edge) > 0.5))));
        }
    }
    best.map(|(_, tie)| tie)
}
