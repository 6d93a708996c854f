//! Weights so huge that rounding to the solvers' integers would lose all the others.
//!
//! Let each weight be a multiple of one penalty plus a rest, with all the rests together smaller
//! than the penalty. Cuts are then ordered by their multiples first and their rests second, and any
//! other penalty above the rests' sum orders them alike. So the solvers get a small one.

use super::exact::{ExactEdges, finest_step, total};
use crate::graph::{Join, ParitySets};

/// How to get from a sum of the shrunk weights back to one of the true weights.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Penalty {
    size: i128,
    shrunk: i128,
    /// The least and the most that the rests of a cut add up to.
    rests: [i128; 2],
    /// What was taken off positive weights that the best cut is sure to contain.
    excess: i128,
}

impl Penalty {
    /// The penalty that shrinks the weights most, with what it makes of them.
    pub fn find(edges: &ExactEdges) -> Option<(Self, Vec<i128>)> {
        let weights = &edges.weights;
        let least_heavy = least_heavy(weights)?;
        // A model's mapping halves its penalty and adds rests to it, but leaves it round.
        let round = (1..=least_heavy.ilog10() + 1).map(|digits| 10_i128.pow(digits));
        let sizes = round.chain([least_heavy, least_heavy / 2]);
        let exact = sizes.filter_map(|size| Self::shrink(weights, size, 0));
        // Rounding must not carry a cut from one multiple to the next.
        let survives_rounding = |(penalty, shrunk): &(Self, Vec<i128>)| {
            (finest_step(shrunk) - 1) * (shrunk.len() as i128) <= penalty.shrunk / 2
        };
        let all = exact.chain(Self::settle(edges, least_heavy));
        all.filter(survives_rounding).min_by_key(|(_, shrunk)| total(shrunk))
    }

    /// The most that a cut can weigh whose shrunk weights add up to at most `sum`.
    pub fn expand(&self, sum: i128) -> i128 {
        let multiple = (sum - self.rests[0]).div_euclid(self.shrunk);
        let rest = (sum - multiple * self.shrunk).min(self.rests[1]);
        multiple.saturating_mul(self.size).saturating_add(rest + self.excess)
    }

    /// If one partition satisfies all the heavy edges, the best does, whatever their sizes.
    fn settle(edges: &ExactEdges, size: i128) -> Option<(Self, Vec<i128>)> {
        let ExactEdges { ends, weights, .. } = edges;
        let count = ends.iter().flatten().max().map_or(0, |&last| last as usize + 1);
        let mut sets = ParitySets::new(count);
        let mut heavy = ends.iter().zip(weights).filter(|(_, weight)| weight.abs() >= size);
        if heavy.any(|(&[u, v], &weight)| sets.join(u, v, weight > 0) == Join::Contradicted) {
            return None;
        }
        let clamped: Vec<i128> = weights.iter().map(|&weight| weight.clamp(-size, size)).collect();
        Self::shrink(&clamped, size, weights.iter().map(|weight| (weight - size).max(0)).sum())
    }

    fn shrink(weights: &[i128], size: i128, excess: i128) -> Option<(Self, Vec<i128>)> {
        let multiple = |weight: i128| (weight + size / 2).div_euclid(size);
        let rest = |&weight: &i128| weight - multiple(weight) * size;
        let rests =
            [i128::min, i128::max].map(|part| weights.iter().map(|w| part(rest(w), 0)).sum());
        let [least, most]: [i128; 2] = rests;
        // Twice what is needed leaves room for a later rounding.
        let shrunk = 2 * (most - least) + 1;
        let weights = weights.iter().map(|weight| multiple(*weight) * shrunk + rest(weight));
        (shrunk < size).then(|| (Self { size, shrunk, rests, excess }, weights.collect()))
    }
}

/// The weight that most outweighs all the lighter ones together, if any does so by far.
fn least_heavy(weights: &[i128]) -> Option<i128> {
    /// A penalty that shrinks by less would save no digit worth having.
    const LEAST_GAP: i128 = 1_000;
    // The sum and the least of the weights of each length in bits.
    let mut classes = [(0, i128::MAX); 128];
    for size in weights.iter().map(|weight| weight.abs()).filter(|&size| size > 0) {
        let (sum, least) = &mut classes[size.ilog2() as usize];
        (*sum, *least) = (*sum + size, size.min(*least));
    }
    let mut lighter = 0;
    let gaps = classes.into_iter().filter(|&(sum, _)| sum > 0).filter_map(|(sum, least)| {
        let gap = least.checked_div(lighter);
        lighter += sum;
        Some((gap?, least))
    });
    gaps.max().filter(|&(gap, _)| gap >= LEAST_GAP).map(|(_, least)| least)
}
