//! The solvers: one [`Options`] in, [`Progress`] along the way, one [`Outcome`] out.

mod auto;
mod bound;
mod classic;
mod deadline;
mod engine;
mod exact;
mod incumbent;
mod options;
mod portfolio;
mod reduce;
mod search;
mod simd;

pub use deadline::Stop;
pub use options::{Options, Solver};

use crate::graph::{Graph, Side, Weight};
use deadline::Deadline;
use incumbent::Incumbent;
use portfolio::Method;
use std::time::Duration;
use web_time::Instant;

/// The state of a run, each time that its cut or its bound improves.
#[derive(Clone, Copy, Debug)]
pub struct Progress<'a> {
    pub sides: &'a [Side],
    pub cut: Weight,
    pub bound: Weight,
    pub seconds: f64,
}

/// The result of a run.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub sides: Vec<Side>,
    /// Recomputed from `sides`.
    pub cut: Weight,
    /// No cut weighs more.
    pub bound: Weight,
    pub seconds: f64,
    /// How the proof or the bound was got, such as "planar: solved by matching".
    pub method: String,
    /// Annealing sweeps, summed over replicas.
    pub sweeps: u64,
}

/// Finds a cut. `on_progress` may be called often and from any thread, so it must be quick.
pub fn solve(
    graph: &Graph,
    options: &Options,
    stop: &Stop,
    on_progress: &(dyn Fn(Progress) + Sync),
) -> Outcome {
    let started = Instant::now();
    let has_budget = options.solver == Solver::Anneal && options.sweeps.is_some();
    let limit = if has_budget { Duration::MAX } else { options.time_limit };
    let end = Deadline::new(limit, stop.clone());
    let listener = |sides: &[Side], cut, bound| {
        on_progress(Progress { sides, cut, bound, seconds: started.elapsed().as_secs_f64() });
    };
    let best = Incumbent::with_listener(graph, &listener);
    if let Some(start) = &options.start {
        best.offer(start);
    }
    let summary = on_threads(options.threads, || run(&best, options, &end));
    // A construction is reported as it is defined, even where the empty cut beats it.
    let constructed = summary.constructed.filter(|_| options.start.is_none());
    let sides = constructed.unwrap_or_else(|| best.sides());
    Outcome {
        cut: graph.cut_weight(&sides),
        sides,
        bound: best.bound(),
        seconds: started.elapsed().as_secs_f64(),
        method: summary.method,
        sweeps: summary.sweeps,
    }
}

/// What a solver has to say besides the cut and the bound.
struct Summary {
    method: String,
    sweeps: u64,
    constructed: Option<Vec<Side>>,
}

impl Summary {
    fn of(method: &str) -> Self {
        Self { method: method.to_owned(), sweeps: 0, constructed: None }
    }
}

/// The method of a solver that has no bound of its own.
const TRIVIAL_BOUND: &str = "bounded by the sum of the positive weights";

fn run(best: &Incumbent, options: &Options, end: &Deadline) -> Summary {
    let graph = best.graph();
    let constructed = |sides: Vec<Side>| {
        best.offer(&sides);
        Summary { constructed: Some(sides), ..Summary::of(TRIVIAL_BOUND) }
    };
    match options.solver {
        Solver::Auto => auto::solve(best, options.seed, Method::ALL, end),
        Solver::BranchAndCut => auto::solve(best, options.seed, &[Method::Cycles], end),
        Solver::Heuristic => constructed(classic::heuristic(graph)),
        Solver::HeuristicUnsorted => constructed(classic::heuristic_unsorted(graph)),
        Solver::CoinFlip => constructed(classic::coin_flip(graph, options.seed)),
        Solver::Approximation => constructed(classic::approximation(graph, end)),
        Solver::Parallel => constructed(classic::parallel(graph, end)),
        Solver::Anneal => {
            let sweeps = search::anneal(best, options.seed, options.sweeps, end);
            Summary { sweeps, ..Summary::of(TRIVIAL_BOUND) }
        }
        Solver::SearchTree => {
            classic::search_tree(best, end);
            Summary::of("search tree with a combinatorial bound")
        }
        Solver::Ilp => {
            exact::ilp(best, end);
            Summary::of("branch-and-bound on the textbook integer program")
        }
        Solver::GoemansWilliamson => {
            bound::goemans_williamson(best, options.seed, end);
            Summary::of("bounded by a semidefinite certificate")
        }
    }
}

/// Runs `work` in a pool of so many threads. A browser cannot start one, and uses the worker's.
fn on_threads<T: Send>(threads: Option<usize>, work: impl FnOnce() -> T + Send) -> T {
    let pool = threads
        .filter(|_| cfg!(not(target_arch = "wasm32")))
        .and_then(|count| rayon::ThreadPoolBuilder::new().num_threads(count).build().ok());
    match pool {
        Some(pool) => pool.install(work),
        None => work(),
    }
}

#[cfg(test)]
mod tests;
