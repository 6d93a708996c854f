//! Runs a solver on a thread of its own and holds its latest result, so that a cut is there at the
//! time limit, on a stop and after a panic, whatever the solver is doing.

mod target;

use super::solution::Moment;
use super::{Error, Problem, Progress, Solution};
use crate::graph::{Graph, Side, Weight};
use crate::lock::lock;
use crate::solve::{self, Deadline, Listing, Options, Outcome, Proof, Session, Stop};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use target::Goal;
use web_time::Instant;

/// How often a wait looks for a stop request.
const TICK: Duration = Duration::from_millis(20);
/// How long a solver has to hand in its result once it should stop. Longer keeps more of its last
/// step, shorter keeps to the limit. A larger graph needs longer for any step.
const GRACE: Duration = Duration::from_millis(200);
const GRACE_PER_EDGE: Duration = Duration::from_nanos(200);

type Watcher = Box<dyn FnMut(Progress) + Send>;

/// One solver at work on one problem. It can be watched, stopped, and continued with its search
/// tree intact. Dropping it stops it.
///
/// ```
/// use maxcut::{Options, Problem, Run};
/// use std::time::Duration;
///
/// let edges = (0..40).flat_map(|u| (0..u).map(move |v| (u, v, ((u * v) % 7) as f64)));
/// let problem = Problem::from_edges(40, edges)?;
/// let mut run = Run::new(&problem, &Options::default());
/// run.on_progress(|now| println!("{} to {}", now.cut(), now.upper_bound()));
/// run.start(Duration::from_millis(5));
/// let early = run.finish();
///
/// run.start(Duration::MAX);
/// let last = run.finish();
/// assert!(last.is_optimal() && last.cut() >= early.cut());
/// # Ok::<(), maxcut::Error>(())
/// ```
///
/// A step that the solver cannot interrupt may outlast the limit. The run then ends without it,
/// after 0.2 s and as much again for each million edges, and the step ends in the background.
///
/// WebAssembly cannot start a thread. There the solver runs on rayon's pool if there is one, and
/// otherwise inside [`Run::start`]; a panic is not survived.
pub struct Run {
    shared: Arc<Shared>,
    /// The latest stretch of solving, until it has ended or is given up on.
    leg: Option<Leg>,
    stop: Stop,
}

struct Leg {
    end: Deadline,
    /// Closes when the solver has handed in its result.
    busy: Receiver<()>,
    /// When `end` was first seen to have passed.
    overdue_since: Option<Instant>,
}

struct Shared {
    problem: Problem,
    options: Options,
    /// Outlives a session that crashes, as the bound does.
    proof: Proof,
    /// Made on first use, and again after a panic. A leg holds it while it works.
    session: Mutex<Option<Session<'static>>>,
    /// Apart from the session, which holds this too.
    latest: Arc<Latest>,
}

struct Latest {
    held: Mutex<Held>,
    watcher: Mutex<Option<Watcher>>,
    goal: Option<Goal>,
}

/// What the solver has reported so far.
struct Held {
    outcome: Outcome,
    trace: Vec<Moment>,
    /// When the leg at work began, and the run's seconds by then.
    at_work: Option<(Instant, f64)>,
    fault: Option<String>,
    /// What the session was told to prune by.
    useless: Option<Weight>,
}

impl Held {
    fn seconds(&self) -> f64 {
        self.at_work.map_or(self.outcome.seconds, |(at, by)| by + at.elapsed().as_secs_f64())
    }
}

impl Run {
    /// A run that has not started yet. [`Run::start`] sets its time limit.
    pub fn new(problem: &Problem, options: &Options) -> Self {
        let (graph, start) =
            (problem.free_graph(), options.start.as_ref().map(|start| problem.free_sides(start)));
        let sides = start.clone().unwrap_or_else(|| vec![Side::A; graph.vertex_count()]);
        let (cut, bound) = (graph.cut_weight(&sides), graph.positive_weight());
        let outcome = problem.lifted(Outcome { sides, cut, bound, ..Outcome::default() });
        let held = Mutex::new(Held {
            outcome,
            trace: Vec::new(),
            at_work: None,
            fault: None,
            useless: None,
        });
        let latest = Arc::new(Latest {
            held,
            watcher: Mutex::new(None),
            goal: options.target.map(|target| Goal::new(problem, target)),
        });
        // A caller on one of rayon's threads may be holding up the very pool that the solver needs.
        let own_pool = rayon::current_thread_index().map(|_| rayon::current_num_threads());
        let options = Options { threads: options.threads.or(own_pool), start, ..options.clone() };
        let (problem, session) = (problem.clone(), Mutex::new(None));
        let is_certified = options.certificate && options.solver.gives_certificate();
        let proof = if is_certified { Proof::of(graph) } else { Proof::default() };
        let shared = Arc::new(Shared { problem, options, proof, session, latest });
        Self { shared, leg: None, stop: Stop::default() }
    }

    /// A run with a warm start: a side for each vertex, as in [`Solution::sides`]. Its result is
    /// at least as good.
    pub fn from_sides(problem: &Problem, options: &Options, sides: &[Side]) -> Result<Self, Error> {
        let start = Some(problem.graph_sides(sides)?);
        Ok(Self::new(problem, &Options { start, ..options.clone() }))
    }

    /// Calls `watcher` each time that the cut or the bound improves. It is called on the solver's
    /// threads, one call at a time, and holds them up: keep it quick.
    pub fn on_progress(&mut self, watcher: impl FnMut(Progress) + Send + 'static) {
        *lock(&self.shared.latest.watcher) = Some(Box::new(watcher));
    }

    /// Starts solving in the background, or goes on from where the run ended, until there is a
    /// proof or `limit` has passed. If it is solving already, this sets a new limit.
    pub fn start(&mut self, limit: Duration) {
        self.stop();
        self.stop = Stop::default();
        self.start_until(limit, &self.stop.clone());
    }

    /// With a signal of the caller's, which this run never raises.
    pub(crate) fn start_until(&mut self, limit: Duration, stop: &Stop) {
        let (mut end, latest) = (Deadline::new(limit, stop.clone()), &self.shared.latest);
        let goal = latest.goal.as_ref().filter(|goal| !goal.decided.is_requested());
        if let Some(goal) = goal {
            end = end.or(&goal.decided);
            let Outcome { cut, bound, .. } = lock(&latest.held).outcome;
            goal.weigh(cut, bound);
        }
        let useless =
            goal.and_then(Goal::useless).map(|weight| weight - self.shared.problem.pinned_weight());
        let (done, busy) = mpsc::channel();
        let (shared, own_end) = (Arc::clone(&self.shared), end.clone());
        self.leg = Some(Leg { end, busy, overdue_since: None });
        spawn(move || {
            shared.work(&own_end, useless);
            drop(shared);
            drop(done);
        });
    }

    /// Asks the solver to pause. [`Run::finish`] waits until it has.
    pub fn stop(&self) {
        self.stop.request();
    }

    /// Waits for at most `timeout`, and says whether the run has ended.
    pub fn wait(&mut self, timeout: Duration) -> bool {
        let began = Instant::now();
        let grace = GRACE + GRACE_PER_EDGE * self.shared.problem.graph().edge_count() as u32;
        while let Some(leg) = &mut self.leg {
            let has_handed_in = closes_within(&leg.busy, TICK.min(timeout));
            let overdue = || leg.overdue_since.get_or_insert_with(Instant::now).elapsed();
            if has_handed_in || leg.end.has_passed().then(overdue).is_some_and(|by| by >= grace) {
                self.leg = None;
            } else if began.elapsed() >= timeout {
                return false;
            }
        }
        true
    }

    /// Waits until the run has ended, and gives its result. [`Run::start`] can then continue it.
    pub fn finish(&mut self) -> Solution {
        self.wait(Duration::MAX);
        self.solution()
    }

    /// The best result so far, also while the solver is at work.
    pub fn solution(&self) -> Solution {
        let Shared { problem, options, proof, latest, .. } = &*self.shared;
        let held = lock(&latest.held);
        let mut outcome = Outcome { seconds: held.seconds(), ..held.outcome.clone() };
        if held.at_work.is_some() || held.fault.is_some() || outcome.method.is_empty() {
            outcome.method = format!("{}, stopped in mid-step", options.solver);
        }
        if options.solutions.is_some() && outcome.listing.is_none() {
            let (cuts, count) = (vec![outcome.sides.clone()], "1".to_owned());
            outcome.listing =
                Some(Arc::new(Listing { cuts, count, is_complete: false, is_count_exact: false }));
        }
        let (trace, fault) = (held.trace.clone(), held.fault.clone());
        drop(held);
        let mut solution = Solution::new(problem, options.solver, outcome);
        (solution.proof, solution.goal) = (proof.clone(), options.target);
        solution.with_history(trace, fault)
    }

    /// Whether no step is still running, not even one that the run has ended without.
    #[cfg(feature = "present")]
    pub(crate) fn is_idle(&self) -> bool {
        Arc::strong_count(&self.shared) == 1
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.stop();
    }
}

impl std::fmt::Debug for Run {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Run").field("options", &self.shared.options).finish_non_exhaustive()
    }
}

impl Shared {
    fn work(&self, end: &Deadline, useless: Option<Weight>) {
        let mut session = lock(&self.session);
        let mut held = lock(&self.latest.held);
        held.at_work = Some((Instant::now(), held.outcome.seconds));
        let (earlier, has_crashed) = (held.outcome.clone(), held.fault.take().is_some());
        // A tree that was pruned for the target can prove nothing beyond it.
        let was_pruned =
            std::mem::replace(&mut held.useless, useless).is_some() && useless.is_none();
        drop(held);
        session.take_if(|_| was_pruned);
        let advance = || {
            let restart = (has_crashed || was_pruned).then_some(&earlier);
            session.get_or_insert_with(|| self.session(restart, useless)).advance(end)
        };
        let result = catch_unwind(AssertUnwindSafe(advance));
        let mut held = lock(&self.latest.held);
        held.outcome.seconds = held.seconds();
        held.at_work = None;
        match result {
            Ok(outcome) => {
                (held.fault, held.outcome) = (outcome.fault.clone(), self.problem.lifted(outcome))
            }
            Err(panic) => {
                let text = panic.downcast_ref::<String>().map(String::as_str);
                let text = text.or(panic.downcast_ref::<&str>().copied());
                held.fault = Some(text.unwrap_or("a panic").replace('\n', " "));
            }
        }
        session.take_if(|_| held.fault.is_some());
    }

    /// After an `earlier` one it takes another seed, as the same would run into the same fault.
    fn session(&self, earlier: Option<&Outcome>, useless: Option<Weight>) -> Session<'static> {
        let (problem, latest) = (self.problem.clone(), Arc::clone(&self.latest));
        let shift = problem.pinned_weight();
        let hold = move |progress: solve::Progress| {
            let lifted = problem.contraction().map(|free| free.lift(progress.sides));
            let (sides, seconds) = (lifted.as_deref().unwrap_or(progress.sides), progress.seconds);
            let progress = solve::Progress {
                sides,
                cut: progress.cut + shift,
                bound: progress.bound + shift,
                seconds,
            };
            latest.goal.iter().for_each(|goal| goal.weigh(progress.cut, progress.bound));
            let mut held = lock(&latest.held);
            if progress.cut > held.outcome.cut {
                (held.outcome.seconds_to_best, held.outcome.listing) = (seconds, None);
            }
            held.outcome.sides.copy_from_slice(progress.sides);
            (held.outcome.cut, held.outcome.bound) = (progress.cut, progress.bound);
            held.trace.push((progress.seconds, progress.cut, progress.bound));
            drop(held);
            if let Some(watcher) = &mut *lock(&latest.watcher) {
                watcher(Progress { problem: &problem, inner: progress });
            }
        };
        let mut options = Options { useless, ..self.options.clone() };
        if let Some(earlier) = earlier {
            options.seed = options.seed.wrapping_add(earlier.seconds.to_bits() | 1);
        }
        let earlier = earlier.map(|earlier| Outcome {
            sides: self.problem.free_sides(&earlier.sides),
            cut: earlier.cut - shift,
            bound: earlier.bound - shift,
            ..earlier.clone()
        });
        Session::new(GraphOf(self.problem.clone()), options, self.proof.clone(), earlier, hold)
    }
}

struct GraphOf(Problem);

impl std::ops::Deref for GraphOf {
    type Target = Graph;

    fn deref(&self) -> &Graph {
        self.0.free_graph()
    }
}

#[cfg(not(target_arch = "wasm32"))]
fn spawn(work: impl FnOnce() + Send + 'static) {
    std::thread::spawn(work);
}

#[cfg(target_arch = "wasm32")]
fn spawn(work: impl FnOnce() + Send + 'static) {
    // Where no pool was started, rayon makes this thread the only one of its own.
    if rayon::current_num_threads() == 1 && rayon::current_thread_index().is_some() {
        work();
    } else {
        rayon::spawn(work);
    }
}

#[cfg(not(target_arch = "wasm32"))]
fn closes_within(channel: &Receiver<()>, timeout: Duration) -> bool {
    channel.recv_timeout(timeout) == Err(mpsc::RecvTimeoutError::Disconnected)
}

/// The standard library's timed waits read a clock that WebAssembly lacks.
#[cfg(target_arch = "wasm32")]
fn closes_within(channel: &Receiver<()>, timeout: Duration) -> bool {
    let is_closed = || channel.try_recv() == Err(mpsc::TryRecvError::Disconnected);
    if !is_closed() {
        std::thread::sleep(timeout);
    }
    is_closed()
}

#[cfg(test)]
mod tests;
