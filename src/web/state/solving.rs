//! Solving the graph on show.

use super::runner::Ended;
use super::{Browser, Document, Effect, State};
use crate::report::Target;
use crate::solve::Solver;
use crate::web::protocol::{Answer, Fault, Job, Limits, Origin, Reply, Shared, Solution};

/// Seconds between writes of a running solver's best cut to storage.
const STORE_INTERVAL: f64 = 2.0;

impl State {
    /// What "keep going" would run. A run whose worker was lost proves its bound afresh, so it gets
    /// at least as long as all before it took. A construction cannot improve a cut, and gives way
    /// to `auto`.
    pub fn continuation(&self) -> Limits {
        let mut limits = self.settings.limits;
        let shown = self.document.as_ref().and_then(|document| document.shown.as_ref());
        if let Some(shown) = shown
            .filter(|shown| shown.solution.origin == Origin::Solver && !self.runner.has_worker())
        {
            limits.seconds = limits.seconds.max(shown.solution.seconds.floor());
        }
        let browser = self.document.as_ref().and_then(|document| document.browser.as_ref());
        limits.solutions = browser.map(|browser| browser.listed.wanted).or(limits.solutions);
        // A target that is settled would end the run at once.
        limits.target = limits.target.filter(|&target| self.standing(target) == Some(Target::Open));
        use Solver::{Approximation, CoinFlip, Heuristic, HeuristicUnsorted, Parallel};
        if let Heuristic | HeuristicUnsorted | CoinFlip | Approximation | Parallel = limits.solver {
            limits.solver = Solver::Auto;
        }
        Limits { seed: limits.seed.wrapping_add(self.continuations + 1), ..limits }
    }

    /// How the cut on show stands to a target.
    pub fn standing(&self, target: f64) -> Option<Target> {
        let document = self.document.as_ref()?;
        let score = document.shown.as_ref()?.score;
        Some(Target::of(document.formulation, [score.value(), score.bound()], target))
    }

    pub(super) fn solve_afresh(&mut self) {
        (self.failure, self.notice) = (None, None);
        self.start(self.settings.limits, None);
    }

    pub(super) fn keep_going(&mut self) {
        let Some(mut start) = self.document.as_ref().and_then(|shown| shown.tightest()) else {
            return;
        };
        if start.origin != Origin::Solver {
            (start.seconds, start.sweeps) = (0.0, 0);
        }
        (self.failure, self.notice) = (None, None);
        self.start(self.continuation(), Some(start));
        self.continuations += 1;
    }

    pub(super) fn start(&mut self, limits: Limits, start: Option<Solution>) {
        self.forget_proof();
        let Some(document) = &mut self.document else { return };
        document.browse(None);
        let clock = start.as_ref().map_or(0.0, |start| start.seconds);
        let earlier = document.history.iter().copied().filter(|sample| sample.seconds < clock);
        document.history = Shared::from(Vec::from_iter(earlier));
        let pool = self.settings.pool();
        self.runner.start(
            &document.subject,
            Job { limits, start, is_certified: true },
            pool,
            &mut self.effects,
        );
    }

    /// Cancels the reading of a file too, if there is a graph to go back to.
    pub(super) fn stop(&mut self) {
        if self.document.is_some() {
            self.cancel_opening();
        }
        if let Some(ended) = self.runner.stop(self.now, &mut self.effects) {
            self.conclude(ended);
        }
    }

    pub(super) fn watch_run(&mut self) {
        if let Some(ended) = self.runner.tick(self.now, &mut self.effects) {
            self.conclude(ended);
        }
        // By the clock, since a long run may never report again.
        if self.has_news_to_store && self.now > self.stored_at + STORE_INTERVAL {
            self.store_best();
        }
    }

    pub(super) fn hear_solver(&mut self, reply: Reply) {
        match reply {
            Reply::Started { .. } => self.runner.started(self.now),
            Reply::Progress { answer, steps, is_final } => {
                self.with_document(|document, _| {
                    document.record(&steps);
                    document.show(*answer.clone());
                });
                if is_final {
                    self.runner.finished();
                    self.store_best();
                } else {
                    self.runner.improved(*answer);
                    self.has_news_to_store = true;
                }
            }
            Reply::Refused(refusal) => {
                self.runner.finished();
                self.notice = Some(format!("The solver could not start: {}.", refusal.message));
            }
            Reply::Listed(listed) if !self.runner.is_running() => {
                self.with_document(|document, _| document.browse(Some(Browser::new(listed))));
            }
            Reply::Certificate(written) => self.hear_certificate(written),
            Reply::Crashed(fault) if self.proof.is_writing() => {
                self.runner.close(&mut self.effects);
                self.hear_certificate(Some(Err(format!(
                    "the certificate could not be written, as {fault}"
                ))));
            }
            Reply::Crashed(fault) => self.survive(&fault),
            Reply::Refuted(fault) => {
                self.with_document(|document, _| document.withdraw_bound());
                self.notice = Some(format!("A fault in maxcut itself: {fault}."));
            }
            _ => {}
        }
    }

    fn survive(&mut self, fault: &Fault) {
        if let Some(ended) = self.runner.crashed(fault, self.now, &mut self.effects) {
            self.conclude(ended);
            let has_cut = self.document.as_ref().is_some_and(|document| document.shown.is_some());
            let kept = if has_cut { " The best cut is kept." } else { "" };
            self.notice = Some(format!("The solver ended early: {fault}.{kept}"));
        } else if self.runner.is_running() && !matches!(fault, Fault::Start(_)) {
            self.notice = Some(format!("The solver was restarted from the best cut: {fault}."));
        }
    }

    fn conclude(&mut self, Ended(answer): Ended) {
        if let Some(answer) = answer {
            self.show_and_store(answer);
        }
    }

    pub(super) fn show_and_store(&mut self, answer: Answer) {
        self.with_document(|document, _| document.show(answer));
        self.store_best();
    }

    pub(super) fn store_best(&mut self) {
        if let Some(best) = self.document.as_ref().and_then(Document::to_store) {
            self.effects.push(Effect::StoreCut(best));
            (self.stored_at, self.has_news_to_store) = (self.now, false);
        }
    }
}
