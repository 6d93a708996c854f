//! One thread's search: ever longer rounds of annealing, each followed by recombination.
//!
//! The first rounds show which of the two pays. On a graph whose parts can be improved apart, such
//! as a lattice, recombination is soon far ahead of anything that cooling reaches. The island then
//! goes *broad*: short rounds without selection, which give recombination the most variety.

use super::cooling::{Cooling, Plan, Pool};
use super::lanes::Width;
use super::model::Model;
use super::recombine::Recombiner;
use super::tabu::{self, Tabu};
use super::{FIRST_SWEEPS, GROWTH};
use crate::graph::Weight;
use crate::solve::deadline::Deadline;
use crate::solve::engine::Turn;
use crate::solve::incumbent::Incumbent;
use fastrand::Rng;
use std::sync::Arc;
use std::time::Duration;
use web_time::Instant;

/// The share of the time left that the last round may cool for; recombination gets the rest.
const LAST_ROUND_SHARE: f64 = 0.92;
/// The rounds after which an island decides whether to go broad.
const TRIAL_ROUNDS: usize = 3;
const BROAD_GROWTH: f64 = 1.3;
/// Recombination ends when it has gained nothing for this share of the time that cooling took.
const DEEP_PATIENCE: f64 = 0.05;
const BROAD_PATIENCE: f64 = 0.5;
/// The same for tabu search, when cooling reaches the best cut, and when only tabu search does.
const TABU_PATIENCE: [f64; 2] = [0.05, 2.0];
/// A recombination cannot be paused, and takes about so many times as long as setting up.
const RECOMBINATION_COST: u32 = 15;
/// An island that is not broad spends at most one part in so many of its time left on one.
const DEEP_RECOMBINATION_PARTS: u32 = 4;
/// How soon cooling notices that another thread has a proof.
const PROOF_CHECK: Duration = Duration::from_millis(2);

enum Phase {
    Between,
    Cooling(Cooling),
    Recombining { pool: Pool, fruitless: Duration },
    Tabu { search: Tabu, fruitless: Duration },
}

#[derive(Clone, Copy)]
struct Round {
    started: Instant,
    sweeps: u64,
    /// How long cooling took by the clock, and how much of that it was running.
    time: Duration,
    work: Duration,
}

pub struct Island {
    model: Arc<Model>,
    width: Width,
    rng: Rng,
    phase: Phase,
    round: Round,
    /// What cooling alone reached in each round.
    cooled_cuts: Vec<Weight>,
    is_broad: bool,
    tabu_pays: bool,
    finished_sweeps: u64,
}

impl Island {
    pub fn new(model: &Arc<Model>, width: Width, rng: Rng) -> Self {
        let (time, work) = (Duration::ZERO, Duration::ZERO);
        Self {
            model: Arc::clone(model),
            width,
            rng,
            phase: Phase::Between,
            round: Round { started: Instant::now(), sweeps: 0, time, work },
            cooled_cuts: Vec::new(),
            is_broad: false,
            tabu_pays: false,
            finished_sweeps: 0,
        }
    }

    pub fn replica_sweeps(&self) -> u64 {
        match &self.phase {
            Phase::Cooling(cooling) => self.finished_sweeps + cooling.replica_sweeps(),
            _ => self.finished_sweeps,
        }
    }

    pub fn is_warm(&self) -> bool {
        self.cooled_cuts.len() >= TRIAL_ROUNDS
    }

    /// Whether a round has run out of time, and only waits for a turn to hand in its cut.
    pub fn is_due(&self) -> bool {
        matches!(&self.phase, Phase::Cooling(cooling) if cooling.time_used() >= 1.0)
    }

    pub fn advance(&mut self, best: &Incumbent, turn: &Turn) {
        while !turn.pause.has_passed() && !best.is_proven() {
            self.phase = match std::mem::replace(&mut self.phase, Phase::Between) {
                Phase::Between => self.start_round(&turn.end),
                Phase::Cooling(cooling) => self.cool(cooling, best, turn),
                Phase::Recombining { pool, fruitless } => {
                    self.recombine(pool, fruitless, best, &turn.end)
                }
                Phase::Tabu { search, fruitless } => {
                    self.search_tabu(search, fruitless, best, &turn.pause)
                }
            };
        }
    }

    fn start_round(&mut self, end: &Deadline) -> Phase {
        let (growth, selection) = if self.is_broad {
            (BROAD_GROWTH, 0.0)
        } else {
            (GROWTH as f64, self.model.selection())
        };
        let left = end.remaining().mul_f64(LAST_ROUND_SHARE);
        // If the round after this one would be cut to under half its length, merge the two.
        let is_last = self.round.time.mul_f64(growth * (1.0 + growth / 2.0)) > left;
        // Leave most of the time to tabu search while that is what finds the best cuts.
        let left = if self.tabu_pays { left / 3 } else { left };
        let grown = ((self.round.sweeps as f64 * growth) as u64).max(FIRST_SWEEPS);
        let sweeps = if is_last { u64::MAX } else { grown };
        self.round = Round { started: Instant::now(), work: Duration::ZERO, ..self.round };
        let plan = Plan { sweeps, within: Some(left), selection };
        Phase::Cooling(Cooling::new(&self.model, self.width, plan, &mut self.rng))
    }

    fn cool(&mut self, mut cooling: Cooling, best: &Incumbent, turn: &Turn) -> Phase {
        let started = Instant::now();
        let is_complete = cooling.advance(&turn.pause.within(PROOF_CHECK));
        self.round.work += started.elapsed();
        if !is_complete {
            return Phase::Cooling(cooling);
        }
        self.round.time = self.round.started.elapsed();
        self.round.sweeps = cooling.sweeps();
        self.finished_sweeps += cooling.replica_sweeps();
        let pool = cooling.pool();
        let sides = pool.best(best.graph());
        let cut = best.graph().cut_weight(&sides);
        self.cooled_cuts.push(cut);
        self.tabu_pays &= cut < best.cut();
        if let Ok([first, earlier, latest]) =
            <[Weight; TRIAL_ROUNDS]>::try_from(&self.cooled_cuts[..])
        {
            // Another round would gain less than this one did, and still be behind by more than luck.
            let within_reach = (latest - earlier).max((latest - first) / 4).max(0);
            self.is_broad = best.cut() - latest > within_reach;
        }
        best.offer(&sides);
        Phase::Recombining { pool, fruitless: Duration::ZERO }
    }

    fn recombine(
        &mut self,
        pool: Pool,
        fruitless: Duration,
        best: &Incumbent,
        end: &Deadline,
    ) -> Phase {
        let parts = if self.is_broad { 1 } else { DEEP_RECOMBINATION_PARTS };
        if end.remaining() < parts * RECOMBINATION_COST * self.model.setup_time {
            return Self::after_recombining(best);
        }
        let started = Instant::now();
        let mut sides = best.sides();
        let mut recombiner = Recombiner { rng: &mut self.rng, width: self.width, end };
        recombiner.improve(best.graph(), &mut sides, &pool);
        // A deep island gets further by starting its next round, even while this still gains.
        let has_paid = best.offer(&sides) && self.is_broad;
        let fruitless = if has_paid { Duration::ZERO } else { fruitless + started.elapsed() };
        let patience = if self.is_broad { BROAD_PATIENCE } else { DEEP_PATIENCE };
        if fruitless > self.round.work.mul_f64(patience) {
            return Self::after_recombining(best);
        }
        Phase::Recombining { pool, fruitless }
    }

    fn after_recombining(best: &Incumbent) -> Phase {
        if !tabu::suits(best.graph()) {
            return Phase::Between;
        }
        Phase::Tabu { search: Tabu::new(best.graph(), best.sides()), fruitless: Duration::ZERO }
    }

    fn search_tabu(
        &mut self,
        mut search: Tabu,
        fruitless: Duration,
        best: &Incumbent,
        pause: &Deadline,
    ) -> Phase {
        let started = Instant::now();
        let patience = self.round.work.mul_f64(TABU_PATIENCE[usize::from(self.tabu_pays)]);
        if fruitless >= patience {
            return Phase::Between;
        }
        let has_paid =
            search.advance(best, &pause.within(PROOF_CHECK.min(patience)), &mut self.rng);
        self.tabu_pays |= has_paid;
        let fruitless = if has_paid { Duration::ZERO } else { fruitless + started.elapsed() };
        Phase::Tabu { search, fruitless }
    }
}
