//! The edges of each family, without weights. Random draws are `u32`, never `usize`, so that a
//! seed gives the same graph in a browser and natively.

use crate::graph::Vertex;
use fastrand::Rng;
use rustc_hash::FxHashSet;

/// Two vertices, the lower first.
pub type Pair = (Vertex, Vertex);

/// Swaps tried for one bad pair before a regular graph is begun again. Only tiny ones get stuck.
const REPAIR_ATTEMPTS: u32 = 1_000;

fn pair(u: Vertex, v: Vertex) -> Pair {
    (u.min(v), u.max(v))
}

pub fn count_all(vertices: u32) -> u64 {
    u64::from(vertices) * u64::from(vertices.saturating_sub(1)) / 2
}

pub fn complete(vertices: u32) -> impl Iterator<Item = Pair> {
    (0..vertices).flat_map(move |u| (u + 1..vertices).map(move |v| (u, v)))
}

fn complement(vertices: u32, absent: Vec<Pair>) -> Vec<Pair> {
    let absent: FxHashSet<Pair> = absent.into_iter().collect();
    complete(vertices).filter(|pair| !absent.contains(pair)).collect()
}

/// A lattice numbered row by row. If it `wraps`, both sizes are at least 3.
pub fn lattice(rows: u32, columns: u32, wraps: bool) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for row in 0..rows {
        for column in 0..columns {
            let vertex = row * columns + column;
            if wraps || column + 1 < columns {
                pairs.push(pair(vertex, row * columns + (column + 1) % columns));
            }
            if wraps || row + 1 < rows {
                pairs.push(pair(vertex, (row + 1) % rows * columns + column));
            }
        }
    }
    pairs
}

/// So many distinct pairs, each set of them equally likely.
pub fn random(vertices: u32, edges: u32, rng: &mut Rng) -> Vec<Pair> {
    let absent = count_all(vertices) - u64::from(edges);
    if absent < u64::from(edges) {
        return complement(vertices, random(vertices, absent as u32, rng));
    }
    let mut pairs = FxHashSet::default();
    pairs.reserve(edges as usize);
    while pairs.len() < edges as usize {
        let (u, v) = (rng.u32(..vertices), rng.u32(..vertices));
        if u != v {
            pairs.insert(pair(u, v));
        }
    }
    pairs.into_iter().collect()
}

/// A random graph in which every vertex has `degree` neighbours.
pub fn regular(vertices: u32, degree: u32, rng: &mut Rng) -> Vec<Pair> {
    let absent = vertices - 1 - degree;
    if absent < degree {
        return complement(vertices, regular(vertices, absent, rng));
    }
    loop {
        if let Some(pairs) = try_regular(vertices, degree, rng) {
            return pairs;
        }
    }
}

/// Pairs up `degree` stubs of each vertex at random, then mends each self-loop or repeat by
/// swapping ends with a good edge.
fn try_regular(vertices: u32, degree: u32, rng: &mut Rng) -> Option<Vec<Pair>> {
    let mut stubs: Vec<Vertex> = (0..vertices * degree).map(|stub| stub / degree).collect();
    for last in 1..vertices * degree {
        stubs.swap(last as usize, rng.u32(..=last) as usize);
    }
    let mut present = FxHashSet::default();
    let (mut good, bad): (Vec<Pair>, Vec<Pair>) = stubs
        .chunks_exact(2)
        .map(|ends| pair(ends[0], ends[1]))
        .partition(|&(u, v)| u != v && present.insert((u, v)));
    for (a, b) in bad {
        let (at, swapped) = (0..REPAIR_ATTEMPTS).find_map(|_| {
            let at = rng.u32(..good.len().max(1) as u32) as usize;
            let &(c, d) = good.get(at)?;
            let swapped =
                if rng.bool() { [pair(a, c), pair(b, d)] } else { [pair(a, d), pair(b, c)] };
            let is_new = |&(u, v): &Pair| u != v && !present.contains(&(u, v));
            (swapped[0] != swapped[1] && swapped.iter().all(is_new)).then_some((at, swapped))
        })?;
        present.remove(&good.swap_remove(at));
        present.extend(swapped);
        good.extend(swapped);
    }
    Some(good)
}
