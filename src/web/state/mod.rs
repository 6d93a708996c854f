//! Everything that the page knows, and the one function that changes it.

mod batch;
mod document;
mod effects;
mod opening;
mod pinning;
mod proof;
mod runner;
mod settings;
mod several;
mod solving;
#[cfg(test)]
mod tests;

pub use batch::{Batch, BatchProgress};
pub use document::Document;
pub use effects::{Effect, WorkerId};
pub use opening::{Failure, Stored};
pub use proof::{ProofCheck, Purpose, Verdict};
pub use runner::Runner;
pub use settings::{Setting, Settings, parse_seconds};
pub use several::{Browser, Marks};

use super::protocol::{Checked, Content, Reply, Source, Task};
use crate::format::{Export, SampleOptions};
use crate::graph::{Side, Vertex};
use crate::solve::Solver;
use effects::Effects;
use opening::Opening;

/// The share of all threads' time that the layout may take from a solver.
const LAYOUT_SHARE: f64 = 0.04;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Solve,
    Compare,
}

/// What the page is doing, as `data-state` names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Reading,
    Solving,
    Done,
    Error,
}

impl Phase {
    pub fn name(self) -> &'static str {
        match self {
            Self::Reading => "reading",
            Self::Solving => "solving",
            Self::Done => "done",
            Self::Error => "error",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// What storage held when the page loaded.
    Restore(Stored),
    /// Follow the fragment of a share link.
    Follow(String),
    Open(Source),
    Drop(Vec<Source>),
    Set(Setting, String),
    Solve,
    KeepGoing,
    Stop,
    Move(Vertex),
    /// Hold a vertex on a side, or let it go.
    Pin(Vertex, Option<Side>),
    ClearPins,
    ListOptima,
    /// Show this solution of the list.
    Step(usize),
    FadeVarying(bool),
    DownloadSolutions,
    Reveal(Vertex),
    ShowBest,
    Check(Content),
    /// How to read the partitions to check. If a warning offered it, the last are read again.
    ReadBits(SampleOptions),
    Certify(Purpose),
    /// Check a certificate of the user's.
    Verify(Content),
    CancelProof,
    DownloadReport,
    Download(Export),
    Share,
    Switch(View),
    AddToCompare(Vec<Source>),
    RemoveFromCompare(std::ops::Range<usize>),
    /// Run these solvers, each for so many seconds.
    Compare(Vec<(Solver, f64)>),
    CancelCompare,
    DrawCell(usize, Solver),
    DismissFailure,
    DismissNotice,
    DismissWarning(usize),
    /// Whether the browser took what it was given to store.
    Kept(bool),
    Tick,
    Heard(WorkerId, Reply),
}

#[derive(Debug)]
pub struct State {
    pub view: View,
    pub settings: Settings,
    pub document: Option<Document>,
    pub runner: Runner,
    pub batch: Batch,
    pub proof: ProofCheck,
    /// The last file could not be opened.
    pub failure: Option<Failure>,
    /// Something that the user should know, and that stops nothing.
    pub notice: Option<String>,
    pub is_unstored: bool,
    /// Why the last partition to check could not be read.
    pub check_error: Option<String>,
    /// How many graphs the user has opened.
    pub opened: u32,
    /// How many partitions have been checked.
    pub checks: u32,
    /// The fragment of a share link, or why there is none.
    pub link: Option<Result<String, String>>,
    /// Seconds since the page loaded.
    pub now: f64,
    opening: Option<Opening>,
    /// Solves the problem without its pins, to tell what they cost.
    free_worker: Option<WorkerId>,
    /// What to open for as long as there is no graph on show.
    fallback: Option<Stored>,
    stored_at: f64,
    /// A run has reported since the last write to storage.
    has_news_to_store: bool,
    /// Gives each "keep going" a seed of its own.
    continuations: u64,
    effects: Effects,
}

impl State {
    pub fn new(settings: Settings) -> Self {
        Self {
            view: View::default(),
            settings,
            document: None,
            runner: Runner::default(),
            batch: Batch::default(),
            proof: ProofCheck::default(),
            failure: None,
            notice: None,
            is_unstored: false,
            check_error: None,
            opened: 0,
            checks: 0,
            link: None,
            now: 0.0,
            opening: None,
            free_worker: None,
            fallback: None,
            stored_at: 0.0,
            has_news_to_store: false,
            continuations: 0,
            effects: Effects::default(),
        }
    }

    pub fn phase(&self) -> Phase {
        if self.failure.is_some() {
            Phase::Error
        } else if self.opening.is_some() || self.document.is_none() {
            Phase::Reading
        } else if self.runner.is_running() {
            Phase::Solving
        } else {
            Phase::Done
        }
    }

    /// Whether [`Action::Tick`] should be sent, several times a second.
    pub fn needs_ticks(&self) -> bool {
        self.runner.is_running() || self.batch.runner.is_running()
    }

    /// Applies what happened at the time `now`, and returns what is to be done about it.
    pub fn reduce(&mut self, action: Action, now: f64) -> Vec<Effect> {
        self.now = now;
        match action {
            Action::Restore(stored) => self.restore(stored),
            Action::Follow(fragment) => self.follow(&fragment),
            Action::Open(source) if source.is_certificate() => self.take_files(vec![source]),
            // Another reading may number the vertices otherwise.
            Action::Open(source) => self.open(source.unpinned(), None),
            Action::Drop(files) => self.take_files(files),
            Action::AddToCompare(files) => self.add_to_compare(&files),
            Action::Set(setting, text) => {
                self.notice = self.settings.set(setting, &text).err().or(self.notice.take());
            }
            Action::Solve => self.solve_afresh(),
            Action::KeepGoing => self.keep_going(),
            Action::Stop => self.stop(),
            Action::Pin(vertex, side) => self.pin(vertex, side),
            Action::ClearPins => self.set_pins(Vec::new()),
            Action::ListOptima => self.list_optima(),
            Action::Step(index) => self.step_to(index),
            Action::FadeVarying(fades) => self.with_document(|document, _| {
                document.browser.iter_mut().for_each(|browser| browser.fades_varying = fades);
                document.mark();
            }),
            Action::DownloadSolutions => {
                self.ask(|document| {
                    Some(Task::ExportSolutions(document.browser.as_ref()?.listed.clone()))
                });
            }
            Action::Move(vertex) if self.is_pinned(vertex) => {
                self.notice = Some("A pinned vertex stays where it is. Unpin it first.".to_owned());
            }
            Action::Move(vertex) => {
                self.runner.abandon(&mut self.effects);
                self.with_document(|document, effects| document.move_vertex(vertex, effects));
            }
            Action::Reveal(vertex) => {
                self.with_document(|document, _| document.revealed = Some(vertex.into()));
            }
            Action::ShowBest => self.with_document(|document, _| {
                document.best.clone().into_iter().for_each(|best| document.show(best));
            }),
            Action::Check(content) => {
                self.check_error = None;
                self.with_document(|document, effects| document.check(content, effects));
            }
            Action::ReadBits(options) => self.with_document(|document, effects| {
                let is_doubted = document.check.warnings.iter().any(|it| it.options == options);
                document.check.options = options;
                if let Some(given) = document.check.given.clone().filter(|_| is_doubted) {
                    document.check(given, effects);
                }
            }),
            Action::Certify(purpose) => self.certify(purpose),
            Action::Verify(certificate) => {
                self.checks += 1;
                self.verify(certificate, true);
            }
            Action::CancelProof => self.forget_proof(),
            Action::DownloadReport => {
                let target = self.settings.limits.target;
                self.ask(|document| {
                    let listed = document.browser.as_ref().map(|browser| browser.listed.clone());
                    Some(Task::Report(document.solution()?, listed, target))
                });
            }
            Action::Download(export) => {
                self.ask(|document| Some(Task::Export(export, document.solution())));
            }
            Action::Share => {
                self.link = None;
                let limits = self.settings.limits;
                self.ask(|_| Some(Task::Share(limits)));
            }
            Action::Switch(view) => self.view = view,
            Action::RemoveFromCompare(range) => {
                let files = self.batch.files.iter().enumerate();
                let kept = files.filter(|(index, _)| !range.contains(index));
                self.batch.files = Vec::from_iter(kept.map(|(_, file)| file.clone())).into();
            }
            Action::Compare(seconds) => self.compare(&seconds),
            Action::CancelCompare => self.batch.cancel(&mut self.effects),
            Action::DrawCell(row, solver) => {
                if let Some((source, solution)) = self.batch.cut(row, solver) {
                    self.open(source, Some(solution));
                }
            }
            Action::DismissFailure => self.failure = None,
            Action::DismissNotice => self.notice = None,
            Action::DismissWarning(index) => self.with_document(|document, _| {
                (index < document.warnings.len()).then(|| document.warnings.remove(index));
            }),
            Action::Kept(is_kept) => self.is_unstored = !is_kept,
            Action::Tick => {
                self.watch_run();
                self.batch.tick(now, &mut self.effects);
            }
            Action::Heard(worker, reply) => self.hear(worker, reply),
        }
        let share =
            if self.needs_ticks() { LAYOUT_SHARE * self.settings.threads as f64 } else { 1.0 };
        self.with_document(|document, effects| document.pace_layout(share.min(1.0), effects));
        self.effects.take()
    }

    /// A worker that has been ended may still have had something on its way. Nobody listens.
    fn hear(&mut self, worker: WorkerId, reply: Reply) {
        if self.runner.owns(worker) {
            self.hear_solver(reply);
        } else if self.free_worker == Some(worker) {
            self.hear_free_solver(reply);
        } else if self.proof.owns(worker) {
            self.hear_checker(reply);
        } else if self.batch.runner.owns(worker) {
            self.batch.hear(reply, self.now, &mut self.effects);
        } else if self.opening.as_ref().is_some_and(|opening| opening.worker == worker) {
            self.hear_opening(reply);
        } else if self.document.as_ref().is_some_and(|document| document.worker == Some(worker)) {
            self.hear_document(reply);
        }
    }

    fn hear_document(&mut self, reply: Reply) {
        let Some(document) = &mut self.document else { return };
        match reply {
            Reply::Positions { points, is_final } => {
                (document.positions, document.is_laid_out) = (Some(points), is_final);
            }
            Reply::Scored(answer) if !self.runner.is_running() => self.show_and_store(*answer),
            Reply::Checked(Ok(checked)) => {
                let Checked { answer, notes, warnings, spread } = *checked;
                self.runner.abandon(&mut self.effects);
                self.checks += 1;
                self.notice = (!notes.is_empty()).then(|| notes.join("; "));
                self.with_document(|document, _| document.browse(None));
                self.show_and_store(answer);
                self.with_document(|Document { check, .. }, _| {
                    (check.warnings, check.spread) = (warnings, spread.map(Into::into));
                });
            }
            Reply::Checked(Err(message)) => self.check_error = Some(message),
            Reply::File(name, content) => self.effects.push(Effect::Download(name, content)),
            Reply::Link(link) => self.link = Some(link),
            Reply::Refused(refusal) => self.notice = Some(refusal.message),
            Reply::Crashed(fault) => {
                self.effects.end(document.worker.take());
                self.notice = Some(format!("The last step failed: {fault}. The cut is kept."));
            }
            _ => {}
        }
    }

    fn add_to_compare(&mut self, files: &[Source]) {
        self.batch.files = [&self.batch.files[..], files].concat().into();
        self.view = View::Compare;
    }

    /// The run on show is stopped, as it would take time from those being measured.
    fn compare(&mut self, seconds: &[(Solver, f64)]) {
        self.stop();
        let mut sources = self.batch.files.to_vec();
        if sources.is_empty() {
            sources.extend(
                self.document.as_ref().map(|document| document.subject.source.clone().unpinned()),
            );
        }
        self.batch.start(sources, seconds, &self.settings, &mut self.effects);
    }

    fn with_document(&mut self, change: impl FnOnce(&mut Document, &mut Effects)) {
        if let Some(document) = &mut self.document {
            change(document, &mut self.effects);
        }
    }

    fn ask(&mut self, task: impl FnOnce(&Document) -> Option<Task>) {
        self.with_document(|document, effects| {
            if let Some(task) = task(document) {
                document.ask(task, effects);
            }
        });
    }
}
