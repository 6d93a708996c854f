//! Sharing one block's time between the search and the engines that lower its bound.
//!
//! The search keeps its share for as long as it finds better cuts or no bound falls. Among the
//! provers, time goes to the one whose bound is heading lowest.

mod prover;
mod rota;
mod tally;

pub use prover::Method;
pub use tally::Tally;

use super::engine::{Engine, Turn};
use super::incumbent::Incumbent;
use super::proof::Proof;
use super::search::Search;
use crate::graph::{Graph, Weight};
use prover::Prover;
use rayon::prelude::*;
use rota::{Claim, Rota};
use std::time::Duration;
use web_time::Instant;

/// The search's priority fades once it has run this many times as long as its best cut took.
const PATIENCE: f64 = 6.0;
/// The search's priority on a single thread while it pays. With more threads it is 1, as further
/// islands add little.
const LONE_SEARCH: f64 = 3.0;
/// It does not fade while no prover is heading to close this share of the gap.
const STALLED: f64 = 0.1;
/// On a single thread it then rises to this.
const STALLED_SEARCH: f64 = 7.0;
/// With a gap of so few steps of weight, a search tree is never taken to have stalled.
const LAST_STEPS: f64 = 6.0;
/// Priorities of a prover: heading lowest; heading below the block's bound, or yet to give one;
/// and neither, which still gets a trickle in case the forecast is wrong.
const LEADING: f64 = 1.0;
const CONTENDING: f64 = 0.3;
const TRAILING: f64 = 0.02;
/// One whose own gap is closing briskly contends too, unless it is heading for so many times the gap.
const HOPELESS: f64 = 12.0;

/// A prover that is sure of a proof waits until the others have had this share of what it needs,
/// unless that is under so many seconds.
const CHANCE: f64 = 0.15;
const INSTANT: f64 = 0.001;
/// Once so many times its need is more than the time left, this share will do.
const SAFETY: f64 = 1.5;
const LAST_CHANCE: f64 = 0.03;
/// The checker of a certificate does all its work again, far more slowly, so then it waits longer.
const CHECKING_COST: f64 = 20.0;

/// A block's best result, and a separate one for each method.
pub struct Block<'a> {
    pub best: Incumbent<'a>,
    by_method: Vec<(Method, Incumbent<'a>)>,
}

impl<'a> Block<'a> {
    pub fn new(graph: &'a Graph, methods: &[Method], whole: &Proof) -> Self {
        let best = Incumbent::new(graph).keeping(whole.of_part(graph));
        let provers =
            methods.iter().filter(|method| methods.len() == 1 || !method.is_in_vain(graph));
        Self { by_method: provers.map(|&method| (method, best.fork())).collect(), best }
    }

    /// The engines for a block that needs them. The bound of any other counts as every method's.
    pub fn open(&'a self, seed: u64) -> Option<Portfolio<'a>> {
        if self.best.is_proven() {
            self.by_method.iter().for_each(|(_, own)| own.tighten(self.best.bound()));
            return None;
        }
        Some(Portfolio::new(self, seed))
    }

    /// Tells the provers that no cut of this weight or less is of interest.
    pub fn ignore_up_to(&self, weight: Weight) {
        self.by_method.iter().for_each(|(_, own)| own.assume_cut(weight.min(own.bound() - 1)));
    }

    /// The method whose bound a cut has refuted, if any.
    pub fn culprit(&self) -> Option<&'static str> {
        let liar = self.by_method.iter().find(|(_, own)| own.bound() < self.best.cut());
        self.best
            .is_refuted()
            .then(|| liar.map_or(Method::Matching, |(method, _)| *method).engine_name())
    }

    /// What a method has reached by itself.
    pub fn own(&self, method: Method) -> Option<&Incumbent<'a>> {
        self.by_method.iter().find(|&&(own, _)| own == method).map(|(_, own)| own)
    }
}

pub struct Portfolio<'a> {
    best: &'a Incumbent<'a>,
    search: Search<'a>,
    provers: Vec<Prover<'a>>,
    rota: Rota,
    /// The search's seconds when the cut last improved.
    improved_at: f64,
}

impl<'a> Portfolio<'a> {
    fn new(block: &'a Block<'a>, seed: u64) -> Self {
        let provers = block.by_method.iter().map(|(method, own)| Prover::new(*method, own, seed));
        Self {
            best: &block.best,
            search: Search::new(&block.best, seed),
            provers: provers.collect(),
            rota: Rota::new(block.by_method.len()),
            improved_at: 0.0,
        }
    }

    pub fn is_proven(&self) -> bool {
        self.best.is_proven()
    }

    pub fn edge_count(&self) -> usize {
        self.best.graph().edge_count()
    }

    /// Adds this block's work to that of others.
    pub fn add_to(&self, tally: &mut Tally) {
        tally.sweeps += self.search.sweeps();
        tally.search_seconds += self.rota.search.seconds;
        let bounding = self.provers.iter().filter(|prover| prover.has_bound());
        tally.used.extend(bounding.min_by_key(|prover| prover.bound()).map(|prover| prover.method));
        for (prover, account) in self.provers.iter().zip(&self.rota.provers) {
            tally.add(prover.method, account.seconds, prover.nodes);
        }
    }

    /// Runs the search, provers, or both side by side.
    pub fn advance(&mut self, turn: &Turn) {
        let (best, cut) = (self.best, self.best.cut());
        let (share, priorities) = self.priorities(turn);
        let claim =
            |(prover, priority): (&Prover, f64)| Claim { priority, is_serial: prover.is_serial() };
        let claims = Vec::from_iter(self.provers.iter().zip(priorities).map(claim));
        let mut plan = self.rota.plan(share, self.search.is_due(), &claims, turn.threads);
        plan.seconds = plan.seconds.min(turn.pause.remaining().as_secs_f64());
        let own_turn = |prover, threads| {
            let length = Duration::from_secs_f64(self.rota.allotted(&plan, prover));
            Turn { threads, pause: turn.end.within(length), ..turn.clone() }
        };
        let mut proved = vec![0.0; claims.len()];
        let working = self.provers.iter_mut().zip(&mut proved).enumerate();
        let working = working.filter(|&(at, _)| plan.proving[at] > 0);
        let working =
            Vec::from_iter(working.map(|(at, it)| (it, own_turn(Some(at), plan.proving[at]))));
        let searching = (plan.searching > 0).then(|| own_turn(None, plan.searching));
        let (_, searched) = rayon::join(
            || {
                working.into_par_iter().for_each(|((prover, seconds), turn)| {
                    *seconds = timed(|| prover.advance(best, &turn))
                })
            },
            || timed(|| searching.map(|turn| self.search.advance(&turn))),
        );
        self.rota.record(&plan, searched, &proved);
        self.provers
            .iter_mut()
            .zip(&self.rota.provers)
            .for_each(|(prover, account)| prover.record(account.counted()));
        if best.cut() > cut {
            self.improved_at = self.rota.search.counted();
        }
    }

    /// The search's share of the time, and each prover's priority within the rest.
    fn priorities(&self, turn: &Turn) -> (f64, Vec<f64>) {
        let left = turn.end.remaining().as_secs_f64();
        if let Some(sure) = self.sure_prover(left, turn.threads) {
            return (0.0, (0..self.provers.len()).map(|at| f64::from(at == sure)).collect());
        }
        // Provers prune by the cut, so the search goes first.
        if !self.search.is_warm() && self.rota.search.counted() <= left {
            return (1.0, vec![0.0; self.provers.len()]);
        }
        let (search, provers) = (self.search_priority(turn.threads), self.prover_priorities(turn));
        let proving = provers.iter().sum::<f64>();
        // A further island adds so little that even trailing provers are worth a thread.
        let proving =
            if proving > 0.0 && turn.threads > 1 { proving.max(LEADING) } else { proving };
        (search / (search + proving), provers)
    }

    /// The quickest of those that are sure of a proof in time, once the others have had their chance.
    fn sure_prover(&self, left: f64, threads: usize) -> Option<usize> {
        let needs = self
            .provers
            .iter()
            .enumerate()
            .filter_map(|(at, prover)| Some((at, prover.seconds_to_proof(threads)?)));
        let (at, need) = needs.min_by(|a, b| a.1.total_cmp(&b.1))?;
        let chance = match (need * SAFETY > left, self.best.proof().is_kept()) {
            (true, _) => LAST_CHANCE,
            (false, true) => CHANCE * CHECKING_COST,
            (false, false) => CHANCE,
        };
        let is_due = need < INSTANT + self.rota.seconds() / chance;
        (is_due && need < left).then_some(at)
    }

    /// What the bound must come down to: the best cut, or just below a target.
    fn bar(&self) -> Weight {
        self.provers.iter().map(Prover::cut).fold(self.best.cut(), Weight::max)
    }

    fn search_priority(&self, threads: usize) -> f64 {
        let is_unbounded =
            self.provers.iter().any(Prover::is_live) && !self.provers.iter().any(Prover::has_bound);
        if is_unbounded && self.best.graph().is_large_and_dense() {
            // Its first bound takes one long computation, and none is of use before the end of that.
            return if threads == 1 { CONTENDING } else { TRAILING };
        } else if self.is_bound_stalled() {
            return if threads == 1 { STALLED_SEARCH } else { LEADING };
        }
        let is_target_unlikely = self.bar() - self.best.cut() > self.best.bound() - self.bar();
        let full = match (is_target_unlikely, threads) {
            (true, _) => CONTENDING,
            (false, 1) => LONE_SEARCH,
            (false, _) => LEADING,
        };
        let patience = PATIENCE * self.improved_at;
        if self.rota.search.counted() <= patience {
            return full;
        }
        (full * (patience / self.rota.search.counted()).powi(2)).max(TRAILING)
    }

    /// Whether more time would hardly narrow the gap from above either.
    fn is_bound_stalled(&self) -> bool {
        let (cut, step) = (self.bar(), self.best.step() as f64);
        let gap = (self.best.bound() - cut) as f64;
        let is_closing = |prover: &Prover| {
            // A search tree moves a bound in whole steps, so it seems to stall on the last few.
            let is_on_last_steps = prover.nodes > 0 && gap <= LAST_STEPS * step;
            let enough = if is_on_last_steps { gap } else { (1.0 - STALLED) * gap };
            prover.progress(cut).is_some_and(|progress| progress.forecast <= enough)
        };
        self.provers.iter().any(Prover::has_bound) && !self.provers.iter().any(is_closing)
    }

    fn prover_priorities(&self, turn: &Turn) -> Vec<f64> {
        let (cut, live) = (self.bar(), self.provers.iter().filter(|prover| prover.is_live()));
        let leader = live
            .filter_map(|prover| prover.progress(cut))
            .min_by(|a, b| a.forecast.total_cmp(&b.forecast));
        let gap = (self.best.bound() - cut) as f64;
        let priority = |prover: &Prover| match (prover.progress(cut), leader) {
            _ if !prover.is_live() || prover.seconds_to_proof(1).is_some() => 0.0,
            _ if turn.end.remaining() <= prover.method.step_cost() * self.search.setup_time() => {
                0.0
            }
            (_, None) => LEADING,
            (None, _) => CONTENDING,
            (Some(own), Some(leader)) if own.forecast <= leader.forecast.min(gap) => LEADING,
            (Some(own), _) if own.is_on_trial || own.is_brisk && own.forecast < HOPELESS * gap => {
                CONTENDING
            }
            (Some(own), _) if own.forecast > gap => TRAILING,
            _ => CONTENDING,
        };
        self.provers.iter().map(priority).collect()
    }
}

fn timed<T>(work: impl FnOnce() -> T) -> f64 {
    let started = Instant::now();
    work();
    started.elapsed().as_secs_f64()
}
