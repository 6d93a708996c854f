//! If one cut takes every positive edge and no negative one, nothing can beat it. Each edge then
//! dictates the side of its far end, so one search finds that cut or a contradiction.

use crate::graph::{Graph, Side};

/// The partition that satisfies every edge, if there is one.
pub fn frustration_free(graph: &Graph) -> Option<Vec<Side>> {
    let mut sides: Vec<Option<Side>> = vec![None; graph.vertex_count()];
    let mut queue = std::collections::VecDeque::new();
    for root in graph.vertices() {
        if sides[root as usize].is_none() {
            sides[root as usize] = Some(Side::A);
            queue.push_back((root, Side::A));
        }
        while let Some((vertex, side)) = queue.pop_front() {
            for link in graph.links(vertex).iter().filter(|link| link.weight != 0) {
                let wanted = side.flipped_if(link.weight > 0);
                match sides[link.to as usize].replace(wanted) {
                    None => queue.push_back((link.to, wanted)),
                    Some(placed) if placed != wanted => return None,
                    Some(_) => {}
                }
            }
        }
    }
    sides.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute_force, small_graphs};

    #[test]
    fn a_cut_is_found_exactly_when_all_positive_weight_can_be_cut() {
        for graph in small_graphs(600, 7) {
            let all = graph.positive_weight();
            let found = frustration_free(&graph).map(|sides| graph.cut_weight(&sides));
            assert_eq!(found, (brute_force(&graph) == all).then_some(all));
        }
    }
}
