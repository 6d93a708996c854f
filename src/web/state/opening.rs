//! Opening a graph. It is read by a worker of its own, so whatever goes wrong, the graph on show
//! and its run are untouched.

use super::{Document, Effect, State, View, WorkerId};
use crate::graph::generate::EXAMPLES;
use crate::solve::Solver;
use crate::web::protocol::{Limits, Opened, Refusal, Reply, Solution, Source, Subject, Task};
use crate::web::share;

/// The example that a first visit opens on.
const OPENER: &str = "spin-glass";

#[derive(Debug)]
pub(super) struct Opening {
    pub worker: WorkerId,
    subject: Subject,
    /// Not what the page opened by itself.
    is_users: bool,
}

/// A file that could not be opened. Its source is kept for reading it another way.
#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    pub source: Source,
    pub refusal: Refusal,
}

impl State {
    /// The file that is being read.
    pub fn reading(&self) -> Option<&Source> {
        self.opening.as_ref().map(|opening| &opening.subject.source)
    }

    /// Shows `solution` if it fits the graph, and otherwise solves.
    pub(super) fn open(&mut self, source: Source, solution: Option<Solution>) {
        (self.view, self.failure, self.notice) = (View::Solve, None, None);
        self.begin_opening(source, solution, true);
    }

    pub(super) fn restore(&mut self, source: Option<Source>, solution: Option<Solution>) {
        if self.document.is_some() || self.opening.is_some() {
            return;
        }
        let opener = || EXAMPLES.iter().find(|example| example.name == OPENER).map(Source::from);
        let solution = solution.filter(|_| source.is_some());
        if let Some(source) = source.or_else(opener) {
            self.begin_opening(source, solution, false);
        }
    }

    pub(super) fn follow(&mut self, fragment: &str) {
        match share::unpack(fragment) {
            Ok((source, limits)) => {
                self.settings.limits = limits;
                self.open(source, None);
            }
            Err(error) => self.notice = Some(error.to_string()),
        }
    }

    pub(super) fn cancel_opening(&mut self) {
        self.effects.end(self.opening.take().map(|opening| opening.worker));
    }

    pub(super) fn hear_opening(&mut self, reply: Reply) {
        match reply {
            Reply::Opened(opened) => self.replace_document(*opened),
            Reply::Refused(refusal) => self.fail(refusal),
            Reply::Crashed(fault) => self.fail(format!("reading failed: {fault}").into()),
            _ => {}
        }
    }

    fn begin_opening(&mut self, source: Source, solution: Option<Solution>, is_users: bool) {
        self.cancel_opening();
        let (subject, worker) = (self.effects.subject(source), self.effects.spawn(0));
        if solution.is_none() {
            self.runner.prepare(&subject, self.settings.pool(), &mut self.effects);
        }
        self.effects.ask(worker, &subject, Task::Open(solution));
        self.opening = Some(Opening { worker, subject, is_users });
    }

    fn replace_document(&mut self, opened: Opened) {
        let Some(Opening { worker, subject, is_users }) = self.opening.take() else { return };
        self.runner.abandon(&mut self.effects);
        self.effects.end(self.document.take().and_then(|old| old.worker));
        (self.check_error, self.link, self.continuations) = (None, None, 0);
        let document = self.document.insert(Document::new(subject, opened, worker));
        if is_users {
            self.opened += 1;
            self.effects.push(Effect::StoreGraph(document.subject.source.clone()));
        }
        match document.shown {
            Some(_) => self.store_best(),
            None if is_users => self.start(self.settings.limits, None),
            // The page opens on a solved graph, whichever solver the URL names.
            None => self.start(Limits { solver: Solver::Auto, ..self.settings.limits }, None),
        }
    }

    fn fail(&mut self, refusal: Refusal) {
        let Some(Opening { worker, subject, .. }) = self.opening.take() else { return };
        self.effects.end(Some(worker));
        self.failure = Some(Failure { source: subject.source, refusal });
    }
}
