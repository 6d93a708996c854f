//! One run at a time on a worker that may overrun, panic or run out of memory.
//!
//! The best answer is held here, so ending the worker loses nothing.

use super::effects::{Effect, Effects, WorkerId};
use crate::solve::Solver;
use crate::web::protocol::{Answer, Fault, Job, Limits, Request, Subject, Task};

/// Seconds that a worker gets to obey Stop. Obeying saves starting another and reading again.
const STOP_GRACE: f64 = 0.4;
/// Seconds past the limit after which a worker is ended.
const OVERRUN_GRACE: f64 = 1.0;
/// A panic that comes back under this many other seeds is not bad luck.
const MAX_RESTARTS: u32 = 3;
/// With fewer seconds left than this, starting again is not worth it.
const WORTH_RESTARTING: f64 = 0.25;

#[derive(Debug)]
struct Run {
    subject: Subject,
    job: Job,
    /// When the worker had read the graph.
    began: Option<f64>,
    /// When a worker that was asked to stop will be ended.
    stop_by: Option<f64>,
    best: Option<Answer>,
    restarts: u32,
}

impl Run {
    fn spent(&self, now: f64) -> f64 {
        self.began.map_or(0.0, |began| now - began)
    }

    /// Counts the runs that this one goes on from.
    fn clock(&self, now: f64) -> f64 {
        self.job.start.as_ref().map_or(0.0, |start| start.seconds) + self.spent(now)
    }

    /// A run without a cut is left to find its first.
    fn has_overrun(&self, now: f64) -> bool {
        let Limits { solver, seconds, sweeps, .. } = self.job.limits;
        let is_timed = solver != Solver::Anneal || sweeps.is_none();
        is_timed && self.best.is_some() && self.spent(now) > seconds + OVERRUN_GRACE
    }

    fn best_at(&self, now: f64) -> Option<Answer> {
        let mut best = self.best.clone()?;
        best.solution.seconds = self.clock(now);
        Some(best)
    }
}

/// A run is over, with the best that it found.
#[derive(Debug)]
pub struct Ended(pub Option<Answer>);

#[derive(Debug, Default)]
pub struct Runner {
    worker: Option<WorkerId>,
    pool: usize,
    /// Set once a pool has failed to start, or has trapped.
    is_pool_refused: bool,
    run: Option<Run>,
}

impl Runner {
    pub fn owns(&self, worker: WorkerId) -> bool {
        self.worker == Some(worker)
    }

    pub fn is_running(&self) -> bool {
        self.run.is_some()
    }

    /// Whether the worker of the last run is still there, with its search tree.
    pub fn has_worker(&self) -> bool {
        self.worker.is_some()
    }

    pub fn threads(&self) -> usize {
        self.pool.max(1)
    }

    pub fn is_pool_refused(&self) -> bool {
        self.is_pool_refused
    }

    /// The seconds on the clock of the current run.
    pub fn clock(&self, now: f64) -> Option<f64> {
        self.run.as_ref().map(|run| run.clock(now))
    }

    /// The share of its time that the current run has used.
    pub fn share_used(&self, now: f64) -> f64 {
        self.run.as_ref().map_or(0.0, |run| (run.spent(now) / run.job.limits.seconds).min(1.0))
    }

    /// Lets an idle worker boot and read the graph while the page is still opening it.
    pub fn prepare(&mut self, subject: &Subject, pool: usize, effects: &mut Effects) {
        if !self.is_running() {
            let worker = self.worker(pool, effects);
            effects.ask(worker, subject, Task::Prepare);
        }
    }

    /// Gives a task to the worker of the last run, and says whether there is one that is free.
    pub fn ask_idle(&self, subject: &Subject, task: Task, effects: &mut Effects) -> bool {
        let worker = self.worker.filter(|_| !self.is_running());
        worker.map(|worker| effects.ask(worker, subject, task)).is_some()
    }

    pub fn start(&mut self, subject: &Subject, job: Job, pool: usize, effects: &mut Effects) {
        self.abandon(effects);
        let subject = subject.clone();
        let run = Run { subject, job, began: None, stop_by: None, best: None, restarts: 0 };
        self.launch(run, pool, effects);
    }

    /// Forgets the current run, if there is one, and its worker.
    pub fn abandon(&mut self, effects: &mut Effects) {
        if self.is_running() {
            self.close(effects);
        }
    }

    /// Ends the worker, busy or not.
    pub fn close(&mut self, effects: &mut Effects) {
        self.run = None;
        effects.end(self.worker.take());
    }

    pub fn stop(&mut self, now: f64, effects: &mut Effects) -> Option<Ended> {
        let (run, worker) = (self.run.as_mut()?, self.worker?);
        if self.pool == 0 {
            return self.cut_short(now, effects);
        }
        run.stop_by.get_or_insert(now + STOP_GRACE);
        effects.push(Effect::Send(worker, Request::Stop));
        None
    }

    pub fn tick(&mut self, now: f64, effects: &mut Effects) -> Option<Ended> {
        let run = self.run.as_ref()?;
        let is_late = run.stop_by.is_some_and(|time| now >= time) || run.has_overrun(now);
        if is_late { self.cut_short(now, effects) } else { None }
    }

    pub fn started(&mut self, now: f64) {
        if let Some(run) = &mut self.run {
            run.began = Some(now);
        }
    }

    pub fn improved(&mut self, answer: Answer) {
        if let Some(run) = &mut self.run {
            run.best = Some(answer);
        }
    }

    /// The worker ended the run by itself, and is fit for another.
    pub fn finished(&mut self) {
        self.run = None;
    }

    /// Goes on in a new worker where that can help, and otherwise ends the run.
    pub fn crashed(&mut self, fault: &Fault, now: f64, effects: &mut Effects) -> Option<Ended> {
        effects.end(self.worker.take());
        self.is_pool_refused |= self.pool > 0 && matches!(fault, Fault::Start(_) | Fault::Trap(_));
        let mut run = self.run.take()?;
        let (best, left) = (run.best_at(now), run.job.limits.seconds - run.spent(now));
        match fault {
            _ if run.stop_by.is_some() => return Some(Ended(best)),
            Fault::Start(_) if self.pool > 0 => {}
            Fault::Panic(_) | Fault::Trap(_)
                if run.restarts < MAX_RESTARTS && left > WORTH_RESTARTING =>
            {
                run.restarts += 1;
                run.began = None;
                run.job.limits.seconds = left;
                run.job.limits.seed = run.job.limits.seed.wrapping_add(1);
                run.job.start = best.map(|best| best.solution).or(run.job.start);
            }
            _ => return Some(Ended(best)),
        }
        self.launch(run, self.pool, effects);
        None
    }

    fn cut_short(&mut self, now: f64, effects: &mut Effects) -> Option<Ended> {
        let best = self.run.as_ref()?.best_at(now);
        self.close(effects);
        Some(Ended(best))
    }

    fn launch(&mut self, run: Run, pool: usize, effects: &mut Effects) {
        let worker = self.worker(pool, effects);
        effects.ask(worker, &run.subject, Task::Solve(run.job.clone()));
        self.run = Some(run);
    }

    /// A pool cannot be resized, so another size takes another worker.
    fn worker(&mut self, pool: usize, effects: &mut Effects) -> WorkerId {
        let pool = if self.is_pool_refused { 0 } else { pool };
        if pool != self.pool {
            effects.end(self.worker.take());
            self.pool = pool;
        }
        *self.worker.get_or_insert_with(|| effects.spawn(pool))
    }
}
