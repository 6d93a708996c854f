//! Runs a solver, and passes its progress on at a pace that the page can draw.
//!
//! With a pool the solver runs there and leaves its progress in a mailbox, which this thread
//! empties on a timer while it listens for Stop. Without one, the solver posts as it goes.

use super::graph::ReadGraph;
use super::{fault, post, warm_up};
use crate::graph::{Side, Weight};
use crate::solve::{self, Options, Outcome, Progress, Stop};
use crate::web::protocol::{Job, Reply, Solution, Step};
use gloo_timers::callback::Timeout;
use std::cell::RefCell;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use web_time::Instant;

/// Milliseconds between looks at the mailbox, which is how late the end of a run may be noticed.
const POLL: u32 = 10;
/// Seconds between reports: livelier numbers against time taken from solving and drawing.
const REPORT_INTERVAL: f64 = 0.1;
/// Scoring and drawing a cut take time by the edge, so large graphs report less often.
const REPORT_INTERVAL_PER_EDGE: f64 = 0.5e-6;
/// Without a timer a report that is held back may never be sent. So a solver on its own may save up
/// this many, for the bursts in which improvements come.
const BURST: f64 = 50.0;
/// Steps of the chart closer in time than this factor are merged.
const STEP_FACTOR: f64 = 1.02;

thread_local! {
    static STOP: RefCell<Stop> = RefCell::default();
}

pub fn stop() {
    STOP.with_borrow(Stop::request);
}

/// What is known from before the run.
#[derive(Default)]
struct Earlier {
    bound: Option<Weight>,
    method: String,
    seconds: f64,
    sweeps: u64,
}

#[derive(Default)]
struct Mailbox {
    sides: Vec<Side>,
    bound: Weight,
    /// The improvements that the page has not been told of.
    steps: Vec<Step>,
    /// When the last step that was not merged began.
    step_began: f64,
    /// The second of the run from which the next report is due.
    report_due: f64,
    outcome: Option<Outcome>,
}

struct Run {
    graph: Arc<ReadGraph>,
    options: Options,
    earlier: Earlier,
    stop: Stop,
    began: Instant,
    mailbox: Mutex<Mailbox>,
}

pub fn start(graph: Arc<ReadGraph>, Job { limits, start }: Job) {
    let instance = &graph.reading.instance;
    post(&Reply::Started { vertices: instance.vertex_count(), edges: instance.edge_count() });
    let options = Options {
        solver: limits.solver,
        time_limit: Duration::try_from_secs_f64(limits.seconds).unwrap_or(Duration::MAX),
        seed: limits.seed,
        sweeps: limits.sweeps,
        start: start.as_ref().map(|start| start.sides.to_vec()),
        ..Options::default()
    };
    let earlier = start.map(|Solution { bound, method, seconds, sweeps, .. }| Earlier {
        bound: Some(bound),
        method,
        seconds,
        sweeps,
    });
    let (earlier, stop) = (earlier.unwrap_or_default(), Stop::default());
    STOP.set(stop.clone());
    let run =
        Run { graph, options, earlier, stop, began: Instant::now(), mailbox: Mutex::default() };
    // Where no pool was started, rayon makes this thread the only one of its own.
    if rayon::current_num_threads() == 1 && rayon::current_thread_index().is_some() {
        run.solve(&|| run.report(BURST));
        run.finish();
    } else {
        let run = Arc::new(run);
        let on_pool = Arc::clone(&run);
        rayon::spawn(move || on_pool.solve(&|| {}));
        poll(run);
    }
}

fn poll(run: Arc<Run>) {
    if run.finish() {
        warm_up::start();
    } else {
        run.report(0.0);
        fault::pass_on();
        Timeout::new(POLL, move || poll(run)).forget();
    }
}

impl Run {
    fn solve(&self, after_progress: &(dyn Fn() + Sync)) {
        let outcome = solve::solve(self.graph.graph(), &self.options, &self.stop, &|progress| {
            self.collect(progress);
            after_progress();
        });
        let Outcome { ref sides, cut, bound, seconds, .. } = outcome;
        self.collect(Progress { sides, cut, bound, seconds });
        self.mailbox().outcome = Some(outcome);
    }

    fn collect(&self, progress: Progress) {
        let bound = self.earlier.bound.map_or(progress.bound, |bound| bound.min(progress.bound));
        if progress.cut >= bound {
            self.stop.request();
        }
        let units = |weight| self.graph.reading.instance.to_units(weight).to_f64();
        let step = [self.earlier.seconds + progress.seconds, units(progress.cut), units(bound)];
        let mut mailbox = self.mailbox();
        progress.sides.clone_into(&mut mailbox.sides);
        mailbox.bound = bound;
        if progress.seconds < mailbox.step_began * STEP_FACTOR {
            mailbox.steps.pop();
        } else {
            mailbox.step_began = progress.seconds;
        }
        mailbox.steps.push(step);
    }

    /// Posts what is new, if a report is due. Up to `burst` that were not used can be made up for.
    fn report(&self, burst: f64) {
        let seconds = self.began.elapsed().as_secs_f64();
        let edges = self.graph.graph().edge_count() as f64;
        let interval = REPORT_INTERVAL + REPORT_INTERVAL_PER_EDGE * edges;
        // A thread that died holding the lock must not take this one with it.
        let Ok(mut mailbox) = self.mailbox.try_lock() else { return };
        if mailbox.steps.is_empty() || seconds + burst * REPORT_INTERVAL < mailbox.report_due {
            return;
        }
        mailbox.report_due = mailbox.report_due.max(seconds) + interval;
        let solution = self.graph.solution(mailbox.sides.clone(), mailbox.bound);
        let steps = std::mem::take(&mut mailbox.steps);
        drop(mailbox);
        self.post(Solution { seconds, ..solution }, steps, false);
    }

    /// Posts the outcome if there is one, and says whether there was.
    fn finish(&self) -> bool {
        let Ok(mut mailbox) = self.mailbox.try_lock() else { return false };
        let Some(Outcome { sides, bound, seconds, method, sweeps, .. }) = mailbox.outcome.take()
        else {
            return false;
        };
        let method = if mailbox.bound < bound { self.earlier.method.clone() } else { method };
        let solution =
            Solution { method, seconds, sweeps, ..self.graph.solution(sides, mailbox.bound) };
        self.post(solution, std::mem::take(&mut mailbox.steps), true);
        true
    }

    fn post(&self, mut solution: Solution, steps: Vec<Step>, is_final: bool) {
        solution.solver = self.options.solver;
        solution.seconds += self.earlier.seconds;
        solution.sweeps += self.earlier.sweeps;
        post(&Reply::Progress { answer: Box::new(self.graph.answer(solution)), steps, is_final });
    }

    fn mailbox(&self) -> MutexGuard<'_, Mailbox> {
        self.mailbox.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
