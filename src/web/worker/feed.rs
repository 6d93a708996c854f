//! Passes a run's progress on to the page, at a pace that it can draw.

use super::graph::ReadGraph;
use super::post;
use crate::graph::{Side, Weight};
use crate::lock::lock;
use crate::report::value_and_bound;
use crate::solve::{Outcome, Progress, Stop};
use crate::web::protocol::{Limits, Reply, Solution, Step};
use std::sync::{Arc, Mutex};
use web_time::Instant;

/// Seconds between reports: livelier numbers against time taken from solving and drawing.
const REPORT_INTERVAL: f64 = 0.1;
/// Scoring and drawing a cut take time by the edge, so large graphs report less often.
const REPORT_INTERVAL_PER_EDGE: f64 = 0.5e-6;
/// News of the bound alone waits for this share of the run so far, but at most so many seconds.
const BOUND_PATIENCE: (f64, f64) = (0.5, 1.0);
/// Steps of the chart closer in time than this factor are merged.
const STEP_FACTOR: f64 = 1.02;

/// What the page knows beyond what the run does.
#[derive(Default)]
pub struct Earlier {
    /// The cut, and the seconds after which it was found.
    pub found: (Weight, f64),
    pub bound: Option<Weight>,
    pub method: String,
    pub seconds: f64,
    pub sweeps: u64,
}

#[derive(Default)]
struct Mailbox {
    sides: Vec<Side>,
    bound: Weight,
    found: (Weight, f64),
    /// The improvements that the page has not been told of.
    steps: Vec<Step>,
    /// When the last step that was not merged began.
    step_began: f64,
    /// The second of the run from which the next report is due.
    report_due: f64,
    /// The cut of the last report, and its second.
    reported: (Weight, f64),
}

pub struct Feed {
    pub graph: Arc<ReadGraph>,
    limits: Limits,
    earlier: Earlier,
    pub stop: Stop,
    /// When this leg began, and the run's seconds by then.
    began: (Instant, f64),
    mailbox: Mutex<Mailbox>,
}

impl Feed {
    pub fn new(graph: Arc<ReadGraph>, limits: Limits, earlier: Earlier, seconds: f64) -> Self {
        let (stop, mailbox) =
            (Stop::default(), Mutex::new(Mailbox { found: earlier.found, ..Mailbox::default() }));
        Self { graph, limits, earlier, stop, began: (Instant::now(), seconds), mailbox }
    }

    pub fn collect(&self, progress: Progress) {
        let earlier = self.earlier.bound.filter(|&bound| bound >= progress.cut);
        let bound = earlier.map_or(progress.bound, |bound| bound.min(progress.bound));
        if progress.cut >= bound && self.limits.solutions.is_none() {
            self.stop.request();
        }
        let [value, limit] = value_and_bound(self.graph.problem.instance(), progress.cut, bound);
        let step = [self.earlier.seconds + progress.seconds, value.to_f64(), limit.to_f64()];
        let mut mailbox = lock(&self.mailbox);
        progress.sides.clone_into(&mut mailbox.sides);
        mailbox.bound = bound;
        if progress.cut != mailbox.found.0 {
            mailbox.found = (progress.cut, step[0]);
        }
        if progress.seconds < mailbox.step_began * STEP_FACTOR {
            mailbox.steps.pop();
        } else {
            mailbox.step_began = progress.seconds;
        }
        mailbox.steps.push(step);
    }

    pub fn leg_seconds(&self) -> f64 {
        self.began.0.elapsed().as_secs_f64()
    }

    /// Posts what is new, if a report is due. Up to `burst` that were not used can be made up for.
    pub fn report(&self, burst: f64) {
        let seconds = self.began.1 + self.leg_seconds();
        let edges = self.graph.graph().edge_count() as f64;
        let interval = REPORT_INTERVAL + REPORT_INTERVAL_PER_EDGE * edges;
        // A thread that died holding the lock must not take this one with it.
        let Ok(mut mailbox) = self.mailbox.try_lock() else { return };
        if mailbox.steps.is_empty() || seconds + burst * REPORT_INTERVAL < mailbox.report_due {
            return;
        }
        let patience = (BOUND_PATIENCE.0 * seconds).min(BOUND_PATIENCE.1);
        let (cut, second) = mailbox.reported;
        if burst == 0.0 && cut == mailbox.found.0 && seconds < second + patience {
            return;
        }
        mailbox.reported = (mailbox.found.0, seconds);
        mailbox.report_due = mailbox.report_due.max(seconds) + interval;
        let solution = self.graph.solution(mailbox.sides.clone(), mailbox.bound);
        let (steps, seconds_to_best) = (std::mem::take(&mut mailbox.steps), mailbox.found.1);
        drop(mailbox);
        self.post(Solution { seconds, seconds_to_best, ..solution }, steps, false);
    }

    pub fn finish(
        &self,
        Outcome { sides, cut, bound, seconds, method, sweeps, statistics, fault, .. }: Outcome,
    ) {
        self.collect(Progress { sides: &sides, cut, bound, seconds });
        let Mailbox { bound: least, steps, found: (_, seconds_to_best), .. } =
            std::mem::take(&mut *lock(&self.mailbox));
        let is_refuted = self.earlier.bound.is_some_and(|earlier| earlier < cut);
        let fault =
            fault
                .or(is_refuted
                    .then(|| "a cut refutes an earlier bound, which is withdrawn".to_owned()));
        let least = if fault.is_some() { bound } else { least };
        fault.into_iter().for_each(|fault| post(&Reply::Refuted(fault)));
        let method = if least < bound { self.earlier.method.clone() } else { method };
        self.post(
            Solution {
                method,
                seconds,
                seconds_to_best,
                sweeps,
                nodes: statistics.engines.iter().map(|engine| engine.nodes).sum(),
                ..self.graph.solution(sides, least)
            },
            steps,
            true,
        );
    }

    fn post(&self, mut solution: Solution, steps: Vec<Step>, is_final: bool) {
        solution.solver = self.limits.solver;
        solution.seconds += self.earlier.seconds;
        solution.sweeps += self.earlier.sweeps;
        post(&Reply::Progress { answer: Box::new(self.graph.answer(solution)), steps, is_final });
    }
}
