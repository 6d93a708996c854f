//! Who works in a block's next turn, and on how many threads. It knows nothing but seconds.

use crate::solve::shares::{Account, most_owed, next_turn};

/// A turn lasts at most this share of the time that has counted so far, or else so many seconds.
const TURN_SHARE: f64 = 0.25;
const SHORTEST_TURN: f64 = 0.001;

pub struct Rota {
    pub search: Account,
    pub provers: Vec<Account>,
    /// Thread-seconds that the search is owed.
    credit: f64,
    seconds: f64,
}

/// What a prover asks for.
#[derive(Clone, Copy)]
pub struct Claim {
    pub priority: f64,
    pub is_serial: bool,
}

pub struct Plan {
    /// The search's threads, and how many it is due on average.
    pub searching: usize,
    due: f64,
    /// Each prover's threads.
    pub proving: Vec<usize>,
    priorities: Vec<f64>,
    pub seconds: f64,
}

impl Rota {
    pub fn new(provers: usize) -> Self {
        Self {
            search: Account::default(),
            provers: vec![Account::default(); provers],
            credit: 0.0,
            seconds: 0.0,
        }
    }

    /// The time that has counted.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The search should get `share` of all threads' time, and one thread now if it `is_urgent`.
    /// The prover whose turn it is gets the others, and passes on those that it cannot use.
    pub fn plan(&mut self, share: f64, is_urgent: bool, claims: &[Claim], threads: usize) -> Plan {
        let due = threads as f64 * share;
        let searching = (if self.credit > 0.0 || is_urgent { due.ceil() } else { due.floor() }
            as usize)
            .min(threads);
        let priorities: Vec<f64> = claims.iter().map(|claim| claim.priority).collect();
        let (mut waiting, mut proving, mut left) =
            (priorities.clone(), vec![0; claims.len()], threads - searching);
        let mut next = next_turn(&mut self.provers, &priorities);
        while let Some(at) = next.filter(|_| left > 0) {
            proving[at] = if claims[at].is_serial { 1 } else { left };
            (left, waiting[at]) = (left - proving[at], 0.0);
            next = most_owed(&self.provers, &waiting);
        }
        let seconds = (TURN_SHARE * self.seconds).max(SHORTEST_TURN);
        Plan { searching, due, proving, priorities, seconds }
    }

    /// How long a prover's turn is to last, or the search's. Beside one whose steps are longer than
    /// a turn, it goes on for as long, or its threads would stand idle.
    pub fn allotted(&self, plan: &Plan, prover: Option<usize>) -> f64 {
        let others =
            (0..self.provers.len()).filter(|&at| plan.proving[at] > 0 && Some(at) != prover);
        plan.seconds + others.map(|at| self.provers[at].usual_overrun()).fold(0.0, f64::max)
    }

    /// Records how long the search and each prover took.
    pub fn record(&mut self, plan: &Plan, searched: f64, proved: &[f64]) {
        let allotted = Vec::from_iter((0..proved.len()).map(|at| self.allotted(plan, Some(at))));
        let for_search = self.allotted(plan, None);
        let mut counted =
            if plan.searching > 0 { self.search.charge(searched, for_search, 1.0) } else { 0.0 };
        for (at, account) in
            self.provers.iter_mut().enumerate().filter(|&(at, _)| plan.proving[at] > 0)
        {
            counted = counted.max(account.charge(
                proved[at],
                allotted[at],
                plan.priorities[at] / plan.proving[at] as f64,
            ));
        }
        self.seconds += counted;
        self.credit += (plan.due - plan.searching as f64) * counted;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn claims<const N: usize>(priorities: [f64; N]) -> [Claim; N] {
        priorities.map(|priority| Claim { priority, is_serial: false })
    }

    /// Simulates four provers until the last has worked for 10 ms, and returns the seconds that took
    /// besides its `stall`. The clock shows only multiples of `tick`.
    fn seconds_to_proof(threads: usize, tick: f64, stall: f64) -> f64 {
        let (mut rota, mut now, mut worked) = (Rota::new(4), 0.0, 0.0);
        let read = |time: f64| (time / tick).floor() * tick;
        while worked < 0.01 {
            let plan = rota.plan(0.5, false, &claims([0.3, 0.3, 0.02, 1.0]), threads);
            let mut end = ((read(now) + plan.seconds) / tick).ceil() * tick + 1e-9;
            if plan.proving[3] > 0 {
                let is_first = worked == 0.0;
                worked += end - now;
                end += if is_first { stall } else { 0.0 };
            }
            rota.record(&plan, read(end) - read(now), &[read(end) - read(now); 4]);
            now = end;
        }
        now - stall
    }

    #[test]
    fn a_stalled_turn_is_not_held_against_a_prover_on_any_clock() {
        for threads in [1, 2, 4] {
            let usual = seconds_to_proof(threads, 1e-6, 0.0);
            for (tick, stall) in [(1e-6, 1.0), (1e-3, 0.0), (1e-3, 1.0), (1e-2, 30.0)] {
                let seconds = seconds_to_proof(threads, tick, stall);
                assert!(seconds < 1.5 * usual + 10.0 * tick, "{threads} {tick} {stall}: {seconds}");
            }
        }
    }

    #[test]
    fn a_serial_prover_leaves_its_other_threads_to_the_next() {
        let mut claims = claims([1.0, 0.0, 0.02]);
        claims[0].is_serial = true;
        assert_eq!(Rota::new(3).plan(0.0, false, &claims, 4).proving, [1, 0, 3]);
    }

    #[test]
    fn a_prover_is_kept_at_work_beside_one_whose_steps_outlast_a_turn() {
        let mut rota = Rota::new(2);
        let claims = [1.0, 0.02].map(|priority| Claim { priority, is_serial: true });
        let mut lengths = Vec::new();
        for _ in 0..4 {
            let plan = Plan { seconds: 0.125, ..rota.plan(0.0, false, &claims, 2) };
            lengths.push([0, 1].map(|at| rota.allotted(&plan, Some(at))));
            rota.record(&plan, 0.0, &[lengths[lengths.len() - 1][0], 0.625]);
        }
        assert_eq!(lengths, [[0.125; 2], [0.125; 2], [0.625, 0.125], [0.625, 0.125]]);
    }

    #[test]
    fn turns_too_short_for_the_clock_still_go_round() {
        let mut rota = Rota::new(2);
        for _ in 0..12 {
            let plan = rota.plan(0.5, false, &claims([1.0, 1.0]), 1);
            rota.record(&plan, 0.0, &[0.0; 2]);
        }
        assert!(rota.provers.iter().chain([&rota.search]).all(|account| account.seconds > 0.0));
    }
}
