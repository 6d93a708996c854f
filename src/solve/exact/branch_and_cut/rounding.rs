//! Cuts from the relaxation's point.
//!
//! On a large graph the point is right almost everywhere, and a rounded cut is wrong in a few
//! scattered places. So the undecided places get a search of their own, and the result is compared
//! with the incumbent region by region, not as a whole.

use super::minor::{Minor, Tie};
use crate::graph::{Graph, ParitySets, Side};
use crate::solve::bound::cycles::{CyclePacking, Literal};
use crate::solve::engine::{Engine, Turn};
use crate::solve::incumbent::Incumbent;
use crate::solve::proof::Case;
use crate::solve::search::{Search, descend};

/// An edge is decided when the point is this sure of it. More leaves more to search.
const DECIDED: f64 = 0.98;

/// Keeps the edges of `sides` that the point has decided, and anneals the rest for one turn.
pub fn search_undecided(
    graph: &Graph,
    packing: &CyclePacking,
    sides: &[Side],
    seed: u64,
    turn: &Turn,
) -> Option<Vec<Side>> {
    let as_rounded =
        (0..).zip(graph.edges()).map(|(id, edge)| Literal::new(id, !edge.is_cut(sides)));
    let decided = as_rounded.filter(|&literal| packing.truth(literal) >= DECIDED);
    let ties: Vec<Tie> = decided.map(|literal| Tie::of(graph, literal)).collect();
    let (rest, _) = Minor::whole(graph).simplified(&ties, &mut Case::default())?;
    let best = Incumbent::new(&rest.graph);
    Search::new(&best, seed).advance(turn);
    Some(rest.lift(&best.sides()))
}

/// Offers the incumbent each region in which `sides` does better. A region is what is left as one
/// vertex when the edges on which the two cuts agree are contracted.
pub fn merge(best: &Incumbent, sides: &[Side]) {
    let (graph, mut merged) = (best.graph(), best.sides());
    let mut regions = ParitySets::new(graph.vertex_count());
    let mut borders = Vec::new();
    for edge in graph.edges() {
        if edge.is_cut(sides) == edge.is_cut(&merged) {
            regions.join(edge.u, edge.v, false);
        } else {
            let gain = if edge.is_cut(sides) { edge.weight } else { -edge.weight };
            borders.push((edge.u, edge.v, gain));
        }
    }
    let mut region = |vertex| regions.find(vertex).0;
    let between = borders.into_iter().map(|(u, v, gain)| (region(u), region(v), gain));
    let gains = Graph::merged(graph.vertex_count(), between);
    let mut turned = vec![Side::A; graph.vertex_count()];
    descend(&gains, &mut turned);
    if turned.contains(&Side::B) {
        for (vertex, side) in graph.vertices().zip(&mut merged) {
            *side = side.flipped_if(turned[region(vertex) as usize] == Side::B);
        }
        descend(graph, &mut merged);
        best.offer(&merged);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Side::{A, B};

    #[test]
    fn merging_takes_the_better_half_of_each_cut() {
        let path = Graph::merged(6, [(0, 1, -9), (1, 2, 3), (2, 3, -9), (3, 4, 5), (4, 5, -9)]);
        let best = Incumbent::new(&path);
        best.offer(&[A, A, A, A, B, B]);
        merge(&best, &[A, A, B, B, B, B]);
        assert_eq!(best.cut(), 8);
    }
}
