//! The optimal multipliers for the rows at hand, by the simplex method.
//!
//! The ascent nears the optimum quickly and reaches it slowly, and a node may hang on the last
//! digit. minilp gives no duals, so it is handed the dual program, with a variable for each row and
//! a row for each edge. The variables are corrections to the current multipliers, in units of the
//! gap that is left, so that its tolerance is relative to that gap and not to the weights.

use crate::solve::bound::cycles::{Certificate, Rows};
use crate::solve::exact::lp::{Column, Program};

/// How many gaps a multiplier may move. More reaches further, with fewer digits.
const TRUST_RADIUS: f64 = 64.0;

/// The pool with better multipliers, or `None` if minilp fails.
pub fn optimise(pool: &Rows, certificate: &Certificate, gap: f64) -> Option<Rows> {
    let reduced: Vec<f64> = certificate.reduced_weights().map(|weight| weight / gap).collect();
    let mut program = Program::new();
    // For each edge, how the corrections push its reduced weight towards the other sign.
    let mut pushes: Vec<Vec<(Column, f64)>> = vec![Vec::new(); reduced.len()];
    let mut corrections = Vec::with_capacity(pool.rows.len());
    for (row, literals) in pool.iter() {
        let holds = |edge: usize, uncut: bool| (reduced[edge] > 0.0) != uncut;
        let truths = literals.iter().filter(|literal| holds(literal.edge(), literal.is_uncut()));
        let violation = f64::from(row.need) - truths.count() as f64;
        let least = -(row.multiplier / gap).min(TRUST_RADIUS);
        let correction = program.column(violation, least, TRUST_RADIUS);
        for run in literals.chunk_by(|a, b| a == b) {
            let sign = if holds(run[0].edge(), run[0].is_uncut()) { -1.0 } else { 1.0 };
            pushes[run[0].edge()].push((correction, sign * run.len() as f64));
        }
        corrections.push(correction);
    }
    // An edge pushed past zero costs the overshoot. Most are too far from zero for that.
    let mut limits = Vec::new();
    for (mut terms, weight) in pushes.into_iter().zip(reduced) {
        let farthest = TRUST_RADIUS * terms.iter().map(|term| term.1.abs()).sum::<f64>();
        if farthest > weight.abs() {
            terms.push((program.column(-1.0, 0.0, farthest), -1.0));
            limits.push((terms, weight.abs()));
        }
    }
    for (terms, limit) in limits {
        program.at_most(terms, limit);
    }
    let optimum = program.solve()?;
    let mut pool = pool.clone();
    for (row, correction) in pool.rows.iter_mut().zip(corrections) {
        row.multiplier = (row.multiplier + gap * optimum.value(correction)).max(0.0);
    }
    Some(pool)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Graph;
    use crate::solve::bound::cycles::Literal;

    #[test]
    fn the_last_unit_is_found_beside_huge_weights() {
        let huge = 1 << 45;
        let graph = Graph::merged(3, [(0, 1, huge), (0, 2, 2 * huge), (1, 2, 3 * huge)]);
        let mut pool = Rows::default();
        pool.add(&mut [0, 1, 2].map(|edge| Literal::new(edge, true)), 1, huge as f64 - 9.0);
        let rough = Certificate::new(&graph, &pool);
        assert_eq!(rough.bound(), 5 * huge + 9);
        let exact = optimise(&pool, &rough, 9.0).unwrap();
        assert_eq!(Certificate::new(&graph, &exact).bound(), 5 * huge);
    }
}
