//! A solver that keeps its state between one time limit and the next.
//!
//! A solver's engines borrow its blocks, which borrow its reduction, so no struct can hold them all.
//! An `async fn` can: each solver is one, and waits in [`Legs::pause`] when its time is up. Nothing
//! here is concurrent; the future is polled once for each leg.

use super::deadline::Deadline;
use super::incumbent::Incumbent;
use super::listing::Lister;
use super::{Options, Outcome, Progress, Proof, Summary, TRIVIAL_BOUND, run};
use crate::graph::{Graph, Side, Weight};
use crate::lock::lock;
use std::ops::Deref;
use std::pin::Pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};
use web_time::Instant;

/// One run of one solver on one graph, in as many legs as the caller likes.
pub struct Session<'a> {
    /// Dropped when the solver has nothing more to give.
    solver: Option<Pin<Box<dyn Future<Output = ()> + Send + 'a>>>,
    baton: Arc<Mutex<Baton>>,
    pool: Option<rayon::ThreadPool>,
}

/// What the caller and the solver hand each other.
struct Baton {
    end: Deadline,
    began: Instant,
    /// As the last leg left it.
    outcome: Outcome,
    /// The best cut, and the seconds after which it was found.
    found: (Weight, f64),
}

impl Baton {
    fn seconds(&self) -> f64 {
        self.outcome.seconds + self.began.elapsed().as_secs_f64()
    }
}

impl<'a> Session<'a> {
    /// `on_progress` may be called often and from any thread, so it must be quick. The session takes
    /// over the cut, the bound and the clock of an `earlier` one that cannot go on.
    pub fn new(
        graph: impl Deref<Target = Graph> + Send + 'a,
        options: Options,
        proof: Proof,
        earlier: Option<Outcome>,
        on_progress: impl Fn(Progress) + Send + Sync + 'a,
    ) -> Self {
        let seconds = earlier.as_ref().map_or(0.0, |earlier| earlier.seconds);
        let (end, outcome) = (Deadline::never(), Outcome { seconds, ..Outcome::default() });
        let found =
            earlier.as_ref().map_or((0, 0.0), |earlier| (earlier.cut, earlier.seconds_to_best));
        let baton = Arc::new(Mutex::new(Baton { end, began: Instant::now(), outcome, found }));
        let (shared, pool) = (Arc::clone(&baton), pool_of(options.threads));
        let solver = async move {
            let listener = |sides: &[Side], cut, bound| {
                let mut baton = lock(&shared);
                let seconds = baton.seconds();
                if cut > baton.found.0 {
                    baton.found = (cut, seconds);
                }
                drop(baton);
                on_progress(Progress { sides, cut, bound, seconds });
            };
            let best = Incumbent::with_listener(&graph, &listener).keeping(proof);
            if let Some(start) = &options.start {
                best.offer(start);
            }
            if let Some(earlier) = &earlier {
                best.offer(&earlier.sides);
                best.certify(earlier.bound);
            }
            let lister = options
                .solutions
                .map(|wanted| Lister::new(wanted, graph.vertex_count(), options.seed));
            let legs = Legs { best: &best, baton: &shared, lister: lister.as_ref() };
            let summary = run(&best, &options, &legs).await;
            if let Some(lister) = lister.as_ref().filter(|_| best.cut() == best.bound()) {
                lister.finish(&best, &legs, &summary).await;
            }
            legs.report(summary);
        };
        Self { solver: Some(Box::pin(solver)), baton, pool }
    }

    /// Works until there is a proof or `end` has passed.
    pub fn advance(&mut self, end: &Deadline) -> Outcome {
        if let Some(solver) = &mut self.solver {
            let mut baton = lock(&self.baton);
            (baton.end, baton.began) = (end.clone(), Instant::now());
            drop(baton);
            let mut poll = || solver.as_mut().poll(&mut Context::from_waker(Waker::noop()));
            let polled = match &self.pool {
                Some(pool) => pool.install(poll),
                None => poll(),
            };
            if polled.is_ready() {
                self.solver = None;
            }
        }
        lock(&self.baton).outcome.clone()
    }
}

/// The solver's side of a session.
pub struct Legs<'a> {
    best: &'a Incumbent<'a>,
    baton: &'a Mutex<Baton>,
    lister: Option<&'a Lister>,
}

impl Legs<'_> {
    /// The end of the current leg.
    pub fn end(&self) -> Deadline {
        lock(self.baton).end.clone()
    }

    /// Ends this leg, and returns when the next begins. That may be never.
    pub async fn pause(&self, summary: Summary) {
        self.report(summary);
        let mut has_paused = false;
        let wait = |_: &mut Context| match std::mem::replace(&mut has_paused, true) {
            true => Poll::Ready(()),
            false => Poll::Pending,
        };
        std::future::poll_fn(wait).await;
    }

    /// Calls `leg` once for each leg, until it has a proof or returns with time to spare.
    pub async fn repeat(&self, mut leg: impl FnMut(&Deadline) -> Summary) -> Summary {
        loop {
            let end = self.end();
            let summary = leg(&end);
            if self.best.is_proven() || summary.is_final && !end.has_passed() {
                return summary;
            }
            self.pause(summary).await;
        }
    }

    fn report(&self, Summary { method, sweeps, constructed, statistics, .. }: Summary) {
        let listing = self.lister.map(|lister| Arc::new(lister.listing(self.best)));
        let sides = constructed.unwrap_or_else(|| self.best.sides());
        let (cut, bound) = (self.best.graph().cut_weight(&sides), self.best.vouched_bound());
        let (method, fault) = match self.best.is_refuted() {
            true => (
                TRIVIAL_BOUND.to_owned(),
                Some(format!("a cut refutes a bound ({method}), which is withdrawn")),
            ),
            false => (method, None),
        };
        let mut baton = lock(self.baton);
        let (seconds, seconds_to_best) = (baton.seconds(), baton.found.1);
        baton.outcome = Outcome {
            sides,
            cut,
            bound,
            seconds,
            seconds_to_best,
            listing,
            method,
            sweeps,
            statistics,
            fault,
        };
    }
}

/// A browser cannot start a pool, and uses the worker's.
fn pool_of(threads: Option<usize>) -> Option<rayon::ThreadPool> {
    let threads = threads.filter(|_| cfg!(not(target_arch = "wasm32")))?;
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().ok()
}
