//! Cutting a greedy matching: edges that share no end can all be cut at once.

use crate::graph::{Edge, Graph, Side};
use std::cmp::Reverse;

/// Matches the heaviest edges first, and equal ones in the graph's order.
pub fn heuristic(graph: &Graph) -> Vec<Side> {
    let mut edges = graph.edges().to_vec();
    edges.sort_by_key(|edge| Reverse(edge.weight));
    cut_matching(graph.vertex_count(), &edges)
}

/// Matches edges in the graph's order.
pub fn heuristic_unsorted(graph: &Graph) -> Vec<Side> {
    cut_matching(graph.vertex_count(), graph.edges())
}

/// Takes each edge whose ends are both unused, and puts its first end on side A.
fn cut_matching(vertex_count: usize, edges: &[Edge]) -> Vec<Side> {
    let mut sides = vec![Side::B; vertex_count];
    let mut used = vec![false; vertex_count];
    for edge in edges {
        let (u, v) = (edge.u as usize, edge.v as usize);
        if !used[u] && !used[v] {
            (used[u], used[v]) = (true, true);
            sides[u] = Side::A;
        }
    }
    sides
}

#[cfg(test)]
mod tests {
    use super::*;
    use Side::{A, B};

    fn path(weights: [i64; 3]) -> Graph {
        let ends = [(1, 0), (2, 1), (2, 3)];
        let edges = ends.iter().zip(weights).map(|(&(u, v), weight)| Edge { u, v, weight });
        Graph::new(4, edges.collect())
    }

    #[test]
    fn the_first_end_of_the_heaviest_edge_goes_to_side_a() {
        assert_eq!(heuristic(&path([1, 5, 1])), [B, B, A, B]);
    }

    #[test]
    fn equal_weights_keep_their_order() {
        assert_eq!(heuristic(&path([5, 5, 1])), [B, A, A, B]);
        assert_eq!(heuristic(&path([1, 5, 5])), [B, B, A, B]);
    }

    #[test]
    fn the_unsorted_form_ignores_weights() {
        assert_eq!(heuristic_unsorted(&path([-1, 5, 1])), [B, A, A, B]);
    }
}
