//! All optimal cuts of a graph, from one of them.
//!
//! With one vertex held, the components of the rest are independent: their counts multiply, and
//! their cuts combine freely. A narrow one is counted by elimination, and a small one by enumeration.
//! Any other first loses its rigid edges, and what is then still too large is listed cut by cut.

use super::count::Count;
use super::oracle::Oracle;
use super::shelf::Shelf;
use super::{elimination, enumeration, ranking, rigidity};
use crate::graph::{Components, Edge, Graph, Side, Vertex};
use crate::lock::lock;
use std::sync::Mutex;

/// The most vertices that are enumerated, before the rigid edges are gone and after. Tests have
/// fewer, so that graphs within the reach of brute force go every way.
const ENUMERATED_VERTICES: [usize; 2] = if cfg!(test) { [7, 7] } else { [32, 38] };
/// An entry of an elimination's tables takes as long as so many enumerated cuts.
const CUTS_PER_ENTRY: u64 = 64;

pub struct Optima {
    pub count: Count,
    /// Otherwise there may be more.
    pub is_exact: bool,
    /// As many as there are, up to the limit.
    pub cuts: Vec<Vec<Side>>,
}

/// A component, with the held vertex as its last.
struct Part {
    members: Vec<Vertex>,
    edges: Vec<Edge>,
}

/// `sides` is optimal. `None` after a fault.
pub async fn find(
    graph: &Graph,
    sides: &[Side],
    limit: usize,
    oracle: &Oracle<'_>,
) -> Option<Optima> {
    by_parts(graph, sides, limit, false, oracle).await
}

async fn by_parts(
    graph: &Graph,
    sides: &[Side],
    limit: usize,
    is_contracted: bool,
    oracle: &Oracle<'_>,
) -> Option<Optima> {
    let (mut counts, mut is_exact, mut cuts) = (Vec::new(), true, vec![sides.to_vec()]);
    for Part { members, edges } in parts(graph) {
        let (part, wanted) = (Graph::new(members.len(), edges), limit.div_ceil(cuts.len()));
        let own = Vec::from_iter(members.iter().map(|&member| sides[member as usize]));
        let found = of_part(&part, &own, [wanted, limit], is_contracted, oracle).await?;
        let earlier = cuts.len();
        for choice in &found.cuts {
            let turns = choice.last() != own.last();
            if choice.iter().zip(&own).all(|(side, own)| side.flipped_if(turns) == *own) {
                continue;
            }
            for at in 0..earlier.min(limit - cuts.len()) {
                let mut cut = cuts[at].clone();
                members
                    .iter()
                    .zip(choice)
                    .for_each(|(&member, side)| cut[member as usize] = side.flipped_if(turns));
                cuts.push(cut);
            }
        }
        counts.push(found.count);
        is_exact &= found.is_exact;
    }
    Some(Optima { count: Count::product(&counts), is_exact, cuts })
}

/// Lists `wanted` cuts if it can count the others, and else up to the `limit`.
async fn of_part(
    graph: &Graph,
    sides: &[Side],
    [wanted, limit]: [usize; 2],
    is_contracted: bool,
    oracle: &Oracle<'_>,
) -> Option<Optima> {
    let (order, optimum) = (graph.vertex_count(), graph.cut_weight(sides));
    let is_small = order <= ENUMERATED_VERTICES[usize::from(is_contracted)];
    let affordable = if is_small { (1 << order) / CUTS_PER_ENTRY } else { u64::MAX };
    if let Some(plan) = elimination::plan(graph, affordable, oracle).await {
        return Some(elimination::optima(graph, &plan, wanted, oracle).await);
    } else if is_small {
        return Some(enumeration::optima(graph, optimum, wanted, oracle).await);
    } else if !is_contracted {
        let rest = rigidity::contract(graph, sides, oracle).await?;
        let found =
            Box::pin(by_parts(&rest.graph, &rest.project(sides), limit, true, oracle)).await?;
        return Some(Optima {
            cuts: found.cuts.iter().map(|cut| rest.lift(cut)).collect(),
            ..found
        });
    }
    let shelf = Mutex::new(Shelf::new(limit + 1));
    let with_shelf = || lock(&shelf);
    with_shelf().add(optimum, sides.to_vec());
    with_shelf().explore(graph, Some(optimum));
    let bar = || with_shelf().bar().or(Some(optimum - 1));
    ranking::rank(graph, sides, &bar, &|weight, cut| with_shelf().add(weight, cut), oracle).await?;
    let cuts = Vec::from_iter(with_shelf().cuts().map(|(_, cut)| cut.to_vec()));
    Some(Optima { count: Count::from(cuts.len() as u64), is_exact: cuts.len() <= limit, cuts })
}

/// The vertex of the highest degree is held. Edges of no weight are left out.
fn parts(graph: &Graph) -> Vec<Part> {
    let Some(held) = graph.vertices().max_by_key(|&vertex| graph.degree(vertex)) else {
        return Vec::new();
    };
    let edges = || graph.edges().iter().filter(|edge| edge.weight != 0);
    let mut components = Components::new(graph.vertex_count());
    edges()
        .filter(|edge| edge.u != held && edge.v != held)
        .for_each(|edge| components.join(edge.u, edge.v));
    let mut parts = Vec::from_iter(
        (0..components.count()).map(|_| Part { members: Vec::new(), edges: Vec::new() }),
    );
    let (numbers, mut places) = (components.into_numbers(), Vec::new());
    for (vertex, &number) in (0..).zip(&numbers) {
        places.push(parts[number as usize].members.len() as Vertex);
        parts[number as usize].members.push(vertex);
    }
    for edge in edges() {
        let part =
            &mut parts[numbers[if edge.u == held { edge.v } else { edge.u } as usize] as usize];
        let [u, v] = [edge.u, edge.v].map(|end| {
            if end == held { part.members.len() as Vertex } else { places[end as usize] }
        });
        part.edges.push(Edge { u, v, ..*edge });
    }
    parts.remove(numbers[held as usize] as usize);
    parts.iter_mut().for_each(|part| part.members.push(held));
    parts
}
