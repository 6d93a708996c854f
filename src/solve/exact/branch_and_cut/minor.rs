//! The graph that is left when some vertices are tied together.
//!
//! Tied vertices become one, and the edges of a vertex that is tied to the opposite side
//! change sign. Parallel edges then merge. What is left is a smaller
//! Max-Cut problem, in which decided weights, however large, no longer cost any precision.

use crate::graph::{Edge, EdgeId, Graph, Join, ParitySets, Side, Vertex, Weight};
use crate::solve::bound::cycles::{Image, Literal};
use crate::solve::proof::{Case, Name};

/// Each pass reads the whole graph, and a long chain may give way only one vertex at a time.
const DOMINANCE_PASSES: usize = 4;

/// The decision that two vertices are on opposite sides, or on the same.
#[derive(Clone, Copy, Debug)]
pub struct Tie {
    pub u: Vertex,
    pub v: Vertex,
    pub opposite: bool,
}

impl Tie {
    /// The tie that makes a literal true.
    pub fn of(graph: &Graph, literal: Literal) -> Self {
        let Edge { u, v, .. } = graph.edges()[literal.edge()];
        Self { u, v, opposite: !literal.is_uncut() }
    }

    /// The two spins that it makes agree.
    pub fn spins(self, names: &[Name]) -> [Name; 2] {
        [names[self.u as usize], names[self.v as usize].flipped_if(self.opposite)]
    }
}

#[derive(Clone, Debug)]
pub struct Minor {
    pub graph: Graph,
    /// What a cut of the whole graph weighs more than the cut of `graph` that it comes from.
    pub offset: Weight,
    /// For each vertex of the whole graph, its vertex here and whether their sides are opposite.
    homes: Vec<(Vertex, bool)>,
}

impl Minor {
    pub fn whole(graph: &Graph) -> Self {
        let homes = graph.vertices().map(|vertex| (vertex, false)).collect();
        Self { graph: graph.clone(), offset: 0, homes }
    }

    pub fn bytes(&self) -> usize {
        let edges = 3 * size_of_val(self.graph.edges());
        edges + size_of_val(&self.homes[..]) + size_of::<u32>() * self.graph.vertex_count()
    }

    /// The partition of the whole graph that `sides` stands for.
    pub fn lift(&self, sides: &[Side]) -> Vec<Side> {
        self.homes.iter().map(|&(home, flip)| sides[home as usize].flipped_if(flip)).collect()
    }

    /// What a certificate calls each vertex.
    pub fn names(&self) -> Vec<Name> {
        Name::of_homes(&self.homes, self.graph.vertex_count())
    }

    /// Like [`Minor::contract`], and then follows dominant edges, which keeps a maximum cut.
    pub fn simplified(&self, ties: &[Tie], case: &mut Case) -> Option<(Self, Vec<Image>)> {
        let (mut minor, mut images) = self.contract(ties)?;
        for _ in 0..DOMINANCE_PASSES {
            let dominant = minor.dominant_ties();
            if dominant.is_empty() {
                break;
            }
            case.then(0, |steps| {
                let names = minor.names();
                let ordered = leaders_first(&dominant, names.len());
                ordered.into_iter().for_each(|tie| steps.named("tie", None, tie.spins(&names)));
            });
            let (smaller, next) = minor.contract(&dominant)?;
            images.iter_mut().for_each(|image| *image = image.then(&next));
            minor = smaller;
        }
        Some((minor, images))
    }

    /// Makes the ties, and returns the result with the image of each edge. Returns `None`
    /// if no cut obeys them all.
    fn contract(&self, ties: &[Tie]) -> Option<(Self, Vec<Image>)> {
        let graph = &self.graph;
        let mut sets = ParitySets::new(graph.vertex_count());
        if ties.iter().any(|tie| sets.join(tie.u, tie.v, tie.opposite) == Join::Contradicted) {
            return None;
        }
        let mut numbers = vec![0; graph.vertex_count()];
        let mut vertex_count = 0;
        for root in graph.vertices().filter(|&vertex| sets.find(vertex).0 == vertex) {
            numbers[root as usize] = vertex_count;
            vertex_count += 1;
        }
        let moves: Vec<(Vertex, bool)> = (graph.vertices().map(|vertex| sets.find(vertex)))
            .map(|(root, flip)| (numbers[root as usize], flip))
            .collect();

        let mut offset = self.offset;
        let mut images = Vec::with_capacity(graph.edge_count());
        let mut kept = Vec::with_capacity(graph.edge_count());
        for (id, edge) in graph.edges().iter().enumerate() {
            let ((u, u_flip), (v, v_flip)) = (moves[edge.u as usize], moves[edge.v as usize]);
            let flip = u_flip != v_flip;
            offset += edge.weight * Weight::from(flip);
            images.push(Image::Constant(flip));
            if u != v {
                kept.push((u64::from(u.min(v)) << 32 | u64::from(u.max(v)), id as EdgeId, flip));
            }
        }
        kept.sort_by_key(|&(ends, ..)| ends);
        let mut edges = Vec::with_capacity(kept.len());
        for parallel in kept.chunk_by(|a, b| a.0 == b.0) {
            let mut weight = 0;
            for &(_, id, flip) in parallel {
                weight += graph.edges()[id as usize].weight * if flip { -1 } else { 1 };
                images[id as usize] = Image::Literal(Literal::new(edges.len() as EdgeId, flip));
            }
            let ends = parallel[0].0;
            edges.push(Edge { u: (ends >> 32) as Vertex, v: ends as Vertex, weight });
        }

        let homes = (self.homes.iter())
            .map(|&(home, flip)| (moves[home as usize].0, moves[home as usize].1 != flip))
            .collect();
        Some((Self { graph: Graph::new(vertex_count as usize, edges), offset, homes }, images))
    }

    /// Ties that some maximum cut obeys together: a vertex loses nothing by following an
    /// edge that weighs as much as all its others. They form a forest with one edge for each such
    /// vertex, so the vertices can follow their edges one by one, from the roots outwards.
    fn dominant_ties(&self) -> Vec<Tie> {
        let mut sets = ParitySets::new(self.graph.vertex_count());
        let dominant = |vertex| {
            let links = self.graph.links(vertex);
            let heaviest = links.iter().max_by_key(|link| link.weight.abs())?;
            (2 * heaviest.weight.abs() >= self.graph.strength(vertex)
                && sets.join(vertex, heaviest.to, false) == Join::New)
                .then_some(Tie { u: vertex, v: heaviest.to, opposite: heaviest.weight > 0 })
        };
        self.graph.vertices().filter_map(dominant).collect()
    }
}

/// Puts each dominant tie after that of the vertex which it follows.
fn leaders_first(ties: &[Tie], vertex_count: usize) -> Vec<Tie> {
    let (mut waiting, mut ordered) = (vec![None; vertex_count], Vec::new());
    ties.iter().for_each(|&tie| waiting[tie.u as usize] = Some(tie));
    for tie in ties {
        let (start, first) = (ordered.len(), waiting[tie.u as usize].take());
        ordered.extend(std::iter::successors(first, |tie| waiting[tie.v as usize].take()));
        ordered[start..].reverse();
    }
    ordered
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{all_partitions, brute_force, small_graphs};

    #[test]
    fn a_lifted_cut_keeps_its_weight_and_its_edges() {
        for graph in small_graphs(120, 7).filter(|graph| graph.edge_count() >= 2) {
            let decided =
                [Literal::new(0, false), Literal::new(1, true)].map(|l| Tie::of(&graph, l));
            let (minor, images) = Minor::whole(&graph).contract(&decided).unwrap();
            assert_eq!(images[..2], [Image::Constant(true), Image::Constant(false)]);
            for sides in all_partitions(minor.graph.vertex_count()) {
                let lifted = minor.lift(&sides);
                assert_eq!(
                    graph.cut_weight(&lifted),
                    minor.offset + minor.graph.cut_weight(&sides)
                );
                for (edge, image) in graph.edges().iter().zip(&images) {
                    let cut = match *image {
                        Image::Constant(cut) => cut,
                        Image::Literal(image) => {
                            minor.graph.edges()[image.edge()].is_cut(&sides) != image.is_uncut()
                        }
                    };
                    assert_eq!(edge.is_cut(&lifted), cut);
                }
            }
        }
    }

    #[test]
    fn following_dominant_edges_keeps_the_maximum() {
        for graph in small_graphs(600, 8) {
            let whole = Minor::whole(&graph);
            let (minor, _) = whole.contract(&whole.dominant_ties()).unwrap();
            assert_eq!(minor.offset + brute_force(&minor.graph), brute_force(&graph));
        }
    }

    #[test]
    fn a_triangle_cannot_be_cut_three_times() {
        let triangle = Minor::whole(&Graph::merged(3, [(0, 1, 1), (1, 2, 1), (0, 2, 1)]));
        let ties = [0, 1, 2].map(|u| Tie { u, v: (u + 1) % 3, opposite: true });
        assert!(triangle.contract(&ties).is_none());
    }
}
