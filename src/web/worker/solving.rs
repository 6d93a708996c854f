//! Runs a solver, and keeps it for when the user asks it to go on.
//!
//! With a pool the solver runs there and leaves its progress in a [`Feed`], which this thread
//! empties on a timer while it listens for Stop. Without one, the solver posts as it goes.

use super::feed::{Earlier, Feed};
use super::graph::ReadGraph;
use super::{fault, post, several, warm_up};
use crate::api::{self, Run};
use crate::solve::{Options, Solver, Stop};
use crate::web::protocol::{Job, Limits, Reply, Solution};
use gloo_timers::callback::Timeout;
use std::cell::RefCell;
use std::sync::Arc;
use std::time::Duration;

/// Milliseconds between looks at the feed, which is how late the end of a run may be noticed: so
/// many for each second of the run so far, within these limits.
const POLL: (f64, [f64; 2]) = (50.0, [10.0, 80.0]);
/// Without a timer a report that is held back may never be sent. So a solver on its own may save up
/// this many, for the bursts in which improvements come.
const BURST: f64 = 50.0;

thread_local! {
    static STOP: RefCell<Stop> = RefCell::default();
    /// The last run on the graph that this worker holds, with its search tree.
    static PAUSED: RefCell<Option<(Limits, Run)>> = const { RefCell::new(None) };
}

pub fn stop() {
    STOP.with_borrow(Stop::request);
}

pub fn forget() {
    PAUSED.take();
}

pub fn last() -> Option<api::Solution> {
    PAUSED.with_borrow(|paused| paused.as_ref().map(|(_, run)| run.solution()))
}

pub fn start(graph: Arc<ReadGraph>, Job { limits, start, is_certified }: Job) {
    let (problem, Limits { solver, seconds, seed, sweeps, solutions, target }) =
        (&graph.problem, limits);
    let (vertices, edges) = (problem.vertex_count(), problem.edge_count());
    post(&Reply::Started { vertices, edges, problems: problem.problems_in_file() });
    let mut run = paused(&graph, limits, start.as_ref()).unwrap_or_else(|| {
        let start = start.as_ref().map(|start| start.sides.to_vec());
        let certificate = is_certified;
        Run::new(
            problem,
            &Options {
                solver,
                seed,
                sweeps,
                solutions,
                target,
                certificate,
                start,
                ..Options::default()
            },
        )
    });
    let so_far = run.solution().outcome;
    let earlier =
        start.map(|Solution { sides, bound, method, seconds, seconds_to_best, sweeps, .. }| {
            Earlier {
                found: (graph.graph().cut_weight(&sides), seconds_to_best),
                bound: Some(bound),
                method,
                seconds: seconds - so_far.seconds,
                sweeps: sweeps.saturating_sub(so_far.sweeps),
            }
        });
    let feed = Arc::new(Feed::new(
        Arc::clone(&graph),
        limits,
        earlier.unwrap_or_default(),
        so_far.seconds,
    ));
    STOP.set(feed.stop.clone());
    // Where no pool was started, rayon makes this thread the only one of its own.
    let is_alone = rayon::current_num_threads() == 1 && rayon::current_thread_index().is_some();
    let watched = Arc::clone(&feed);
    run.on_progress(move |progress| {
        watched.collect(progress.inner);
        if is_alone {
            watched.report(BURST);
        }
    });
    run.start_until(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX), &feed.stop);
    poll(limits, run, feed, is_alone);
}

/// The last run, if it has a tree to go on with and the cut on show is still its own.
fn paused(graph: &ReadGraph, limits: Limits, start: Option<&Solution>) -> Option<Run> {
    use Solver::{Auto, BranchAndCut, Ilp, SearchTree};
    let (last, run) = PAUSED.take()?;
    let is_own = graph.graph().cut_weight(&start?.sides) == run.solution().outcome.cut;
    let is_same = last.solver == limits.solver
        && last.solutions == limits.solutions
        && limits.target.is_none_or(|it| last.target == Some(it));
    (is_same && is_own && matches!(limits.solver, Auto | BranchAndCut | Ilp | SearchTree))
        .then_some(run)
}

fn poll(limits: Limits, run: Run, feed: Arc<Feed>, is_alone: bool) {
    if !run.is_idle() {
        feed.report(0.0);
        fault::pass_on();
        let pause = (POLL.0 * feed.leg_seconds()).clamp(POLL.1[0], POLL.1[1]);
        Timeout::new(pause as u32, move || poll(limits, run, feed, is_alone)).forget();
        return;
    }
    let solution = run.solution();
    let listed =
        limits.solutions.and_then(|wanted| several::listed(&feed.graph.problem, &solution, wanted));
    feed.finish(solution.outcome);
    listed.into_iter().for_each(|listed| post(&Reply::Listed(listed)));
    PAUSED.set(Some((limits, run)));
    if !is_alone {
        warm_up::start();
    }
}
