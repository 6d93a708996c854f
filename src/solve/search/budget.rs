//! Annealing for a number of sweeps, with the same result on every machine.
//!
//! Nothing here depends on the clock, the threads or the vector width: the islands are fixed in
//! number and size, and they exchange cuts only between rounds, in order.

use super::cooling::{Cooling, Plan};
use super::lanes::Width;
use super::model::Model;
use super::recombine::Recombiner;
use super::{FIRST_SWEEPS, GROWTH};
use crate::solve::deadline::Deadline;
use crate::solve::incumbent::Incumbent;
use fastrand::Rng;
use rayon::prelude::*;
use std::sync::Arc;

const ISLANDS: usize = 4;
const WIDTH: Width = Width::Bytes32;
/// A round is followed by one recombination for so many of its sweeps.
const SWEEPS_PER_RECOMBINATION: u64 = 1000;

/// Gives each replica `sweeps` sweeps. Returns the sweeps done, summed over replicas.
pub fn anneal_for(best: &Incumbent, sweeps: u64, seed: u64, stop: &Deadline) -> u64 {
    let graph = best.graph();
    let model = Arc::new(Model::new(graph));
    let mut rng = Rng::with_seed(seed);
    let mut islands: Vec<Rng> = (0..ISLANDS).map(|_| rng.fork()).collect();
    let mut done = 0;
    for sweeps in rounds(sweeps) {
        if best.is_proven() || stop.has_passed() {
            break;
        }
        let plan = Plan { sweeps, within: None, selection: model.selection() };
        let run_island = |rng: &mut Rng| {
            let mut cooling = Cooling::new(&model, WIDTH, plan, rng);
            cooling.advance(stop);
            let pool = cooling.pool();
            let mut sides = pool.best_or(graph, best.sides());
            let mut recombiner = Recombiner { rng, width: WIDTH, end: stop };
            for _ in
                (0..sweeps.div_ceil(SWEEPS_PER_RECOMBINATION)).take_while(|_| !stop.has_passed())
            {
                recombiner.improve(graph, &mut sides, &pool);
            }
            (sides, cooling.replica_sweeps())
        };
        for (sides, sweeps) in islands.par_iter_mut().map(run_island).collect::<Vec<_>>() {
            best.offer(&sides);
            done += sweeps;
        }
    }
    done
}

/// Splits a budget into growing rounds, so that a long run has something to show early.
fn rounds(total: u64) -> Vec<u64> {
    let mut rounds = Vec::new();
    let mut left = total;
    while left / GROWTH >= FIRST_SWEEPS {
        rounds.push(left - left / GROWTH);
        left /= GROWTH;
    }
    rounds.push(left.max(1));
    rounds.reverse();
    rounds
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_grow_and_use_the_whole_budget() {
        assert_eq!(rounds(1000), [62, 188, 750]);
        assert_eq!(rounds(5), [5]);
    }
}
