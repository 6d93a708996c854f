//! Choosing the edge to branch on.
//!
//! Both children should have a much lower bound. That takes an edge that is far from decided, with
//! ends that bring much undecided weight together.

use crate::graph::{EdgeId, Graph};
use crate::solve::bound::cycles::{CyclePacking, Literal};

/// Lets weight decide among edges that all look decided.
const LEAST_DOUBT: f64 = 1e-3;
const PW: f64 = 0.0;
const PD: f64 = 1.0;
const PS: f64 = 1.0;
const PL: f64 = 0.0;

/// The likelier literal of the edge to branch on, or `None` if there is no edge.
pub fn choose(graph: &Graph, packing: &CyclePacking) -> Option<Literal> {
    let cut = |edge| Literal::new(edge, false);
    let doubt = |edge| 0.5 - (packing.truth(cut(edge)) - 0.5).abs() + LEAST_DOUBT;
    let stakes: Vec<f64> = (graph.vertices())
        .map(|v| {
            graph.links(v).iter().map(|link| link.weight.abs() as f64 * doubt(link.edge)).sum()
        })
        .collect();
    let mut loads = vec![1e-9; graph.edge_count()];
    for (row, literals) in packing.rows().iter() {
        for l in literals {
            loads[l.edge()] += row.multiplier;
        }
    }
    let score = |id: EdgeId| {
        let edge = graph.edges()[id as usize];
        let ends = stakes[edge.u as usize] * stakes[edge.v as usize];
        doubt(id).powf(PD)
            * ends.powf(PS)
            * (edge.weight.abs() as f64).powf(PW)
            * loads[id as usize].powf(PL)
    };
    let scores = (0..graph.edge_count() as EdgeId).map(|edge| (score(edge), edge));
    let (_, edge) = scores.max_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(Literal::new(edge, packing.truth(cut(edge)) < 0.5))
}
