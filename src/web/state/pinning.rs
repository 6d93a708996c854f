//! Pins. They make another problem, with cuts and bounds of its own; the free one is kept beside it.

use super::{Effect, State};
use crate::graph::{Pin, Side, Vertex, Weight};
use crate::solve::Solver;
use crate::web::protocol::{Job, Limits, Reply, Solution, Task};

impl State {
    pub(super) fn is_pinned(&self, vertex: Vertex) -> bool {
        let pins = self.document.iter().flat_map(|document| &document.subject.source.pins);
        pins.map(|pin| pin.0).any(|pinned| pinned == vertex)
    }

    /// With no side, the vertex is let go.
    pub(super) fn pin(&mut self, vertex: Vertex, side: Option<Side>) {
        let Some(document) =
            self.document.as_ref().filter(|it| (vertex as usize) < it.info.vertices)
        else {
            return;
        };
        let others = document.subject.source.pins.iter().copied().filter(|pin| pin.0 != vertex);
        let mut pins = Vec::from_iter(others);
        let place = pins.partition_point(|pin| pin.0 < vertex);
        pins.splice(place..place, side.map(|side| (vertex, side)));
        self.set_pins(pins);
    }

    pub(super) fn set_pins(&mut self, pins: Vec<Pin>) {
        let Some(document) = self.document.as_mut().filter(|it| it.subject.source.pins != pins)
        else {
            return;
        };
        self.runner.abandon(&mut self.effects);
        let unbounded = |shown| Solution {
            bound: Weight::MAX,
            seconds: 0.0,
            sweeps: 0,
            seconds_to_best: 0.0,
            ..shown
        };
        let near = document.solution().map(unbounded);
        let start = document.change_pins(pins).or(near);
        self.effects.push(Effect::StoreGraph(document.subject.source.clone()));
        (self.link, self.notice) = (None, None);
        self.start(self.settings.limits, start);
        self.watch_free_problem();
    }

    /// Stores the free problem's cut, or solves that problem beside the pinned one if there is none.
    pub(super) fn watch_free_problem(&mut self) {
        self.effects.end(self.free_worker.take());
        let Some(document) = self.document.as_ref().filter(|it| !it.subject.source.pins.is_empty())
        else {
            return;
        };
        if let Some(free) = &document.free {
            return self.effects.push(Effect::StoreCut(free.solution.clone()));
        }
        let (worker, mut subject) = (self.effects.spawn(0), document.subject.clone());
        subject.source.pins.clear();
        let limits = Limits { solver: Solver::Auto, ..self.settings.limits.plain() };
        self.effects.ask(
            worker,
            &subject,
            Task::Solve(Job { limits, start: None, is_certified: false }),
        );
        self.free_worker = Some(worker);
    }

    pub(super) fn hear_free_solver(&mut self, reply: Reply) {
        match reply {
            Reply::Progress { answer, is_final, .. } => {
                self.with_document(|document, _| document.free = Some(*answer));
                if is_final {
                    self.watch_free_problem();
                }
            }
            Reply::Crashed(_) | Reply::Refused(_) => self.effects.end(self.free_worker.take()),
            _ => {}
        }
    }
}
