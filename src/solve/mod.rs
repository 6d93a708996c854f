//! The solvers: one [`Options`] in, [`Progress`] along the way, one [`Outcome`] out.

mod bound;
mod classic;
mod deadline;
mod engine;
mod exact;
mod incumbent;
mod options;
mod reduce;
mod search;
mod simd;

pub use deadline::Stop;
pub use options::{Options, Solver};

use crate::graph::{Graph, Side, Weight};
use deadline::Deadline;
use engine::{Engine, Turn};
use incumbent::Incumbent;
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

impl Outcome {
    pub fn is_optimal(&self) -> bool {
        self.cut == self.bound
    }
}

/// Finds a cut. `on_progress` may be called often and from any thread, so it must be quick.
pub fn solve(
    graph: &Graph,
    options: &Options,
    stop: &Stop,
    on_progress: &(dyn Fn(Progress) + Sync),
) -> Outcome {
    let started = Instant::now();
    let end = Deadline::new(options.time_limit, stop.clone());
    let listener = |sides: &[Side], cut, bound| {
        on_progress(Progress { sides, cut, bound, seconds: started.elapsed().as_secs_f64() });
    };
    let best = Incumbent::with_listener(graph, &listener);
    if let Some(start) = &options.start {
        best.offer(start);
    }
    let own_cut = on_threads(options.threads, || run(&best, options, &end));
    // A construction is reported as it is defined, even where the empty cut beats it.
    let sides = own_cut.filter(|_| options.start.is_none()).unwrap_or_else(|| best.sides());
    Outcome {
        cut: graph.cut_weight(&sides),
        sides,
        bound: best.bound(),
        seconds: started.elapsed().as_secs_f64(),
        method: options.solver.name().to_owned(),
        sweeps: 0,
    }
}

fn run(best: &Incumbent, options: &Options, end: &Deadline) -> Option<Vec<Side>> {
    let graph = best.graph();
    let constructed = |sides: Vec<Side>| {
        best.offer(&sides);
        Some(sides)
    };
    let turn = Turn::until(end);
    match options.solver {
        Solver::Heuristic => return constructed(classic::heuristic(graph)),
        Solver::HeuristicUnsorted => return constructed(classic::heuristic_unsorted(graph)),
        Solver::CoinFlip => return constructed(classic::coin_flip(graph, options.seed)),
        Solver::Approximation => return constructed(classic::approximation(graph, end)),
        Solver::Parallel => return constructed(classic::parallel(graph, end)),
        Solver::SearchTree => classic::search_tree(best, end),
        Solver::Ilp => exact::ilp(best, end),
        Solver::Auto | Solver::Anneal => search::local_search(best, options.seed),
        Solver::BranchAndCut => {
            search::local_search(best, options.seed);
            exact::BranchAndCut::new(best, options.seed).advance(&turn);
        }
        Solver::GoemansWilliamson => bound::goemans_williamson(best, options.seed, end),
    }
    None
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
