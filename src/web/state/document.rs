//! The graph on show, with its cuts.

use super::effects::{Effects, WorkerId};
use crate::draw::Scene;
use crate::draw::chart::Sample;
use crate::graph::instance::Problem;
use crate::graph::{Side, Vertex};
use crate::layout::Point;
use crate::report::Info;
use crate::web::protocol::{Answer, Opened, Origin, Shared, Solution, Step, Subject, Task};
use std::cmp::Ordering;
use std::rc::Rc;

#[derive(Debug)]
pub struct Document {
    pub subject: Subject,
    pub info: Shared<Info>,
    pub problem: Problem,
    pub scene: Shared<Scene>,
    pub positions: Option<Shared<Vec<Point>>>,
    pub is_laid_out: bool,
    /// What the picture, the lists and the downloads all show.
    pub shown: Option<Answer>,
    /// The best seen on this graph, which a weaker solver or a move by hand does not lose.
    pub best: Option<Answer>,
    pub history: Shared<Vec<Sample>>,
    /// The vertex last picked from a list.
    pub revealed: Option<Vertex>,
    /// Moves by hand that are still being scored, for the next move to build on.
    unscored: Option<Shared<Vec<Side>>>,
    /// Lays out, scores and exports. Replaced on demand if it is lost.
    pub(super) worker: Option<WorkerId>,
}

impl Document {
    pub(super) fn new(mut subject: Subject, opened: Opened, worker: WorkerId) -> Self {
        subject.source.content = opened.content;
        Self {
            subject,
            info: opened.info.into(),
            problem: opened.problem,
            scene: opened.scene,
            positions: None,
            is_laid_out: false,
            shown: opened.answer.clone(),
            best: opened.answer,
            history: Shared::default(),
            revealed: None,
            unscored: None,
            worker: Some(worker),
        }
    }

    pub fn solution(&self) -> Option<Solution> {
        self.shown.as_ref().map(|answer| answer.solution.clone())
    }

    /// The best answer, if it has a heavier cut than the one on show.
    pub fn better(&self) -> Option<&Answer> {
        let shown = self.shown.as_ref()?;
        self.best.as_ref().filter(|best| compare_cuts(best, shown).is_gt())
    }

    /// The partition on show, with the least bound known.
    pub(super) fn tightest(&self) -> Option<Solution> {
        let shown = self.solution()?;
        Some(match &self.best {
            Some(Answer { solution: best, .. }) if best.bound < shown.bound => {
                Solution { bound: best.bound, method: best.method.clone(), ..shown }
            }
            _ => shown,
        })
    }

    pub(super) fn ask(&mut self, task: Task, effects: &mut Effects) {
        let worker = *self.worker.get_or_insert_with(|| effects.spawn(0));
        effects.ask(worker, &self.subject, task);
    }

    pub(super) fn show(&mut self, answer: Answer) {
        let is_best = self.best.as_ref().is_none_or(|best| {
            compare_cuts(&answer, best)
                .then(best.solution.bound.cmp(&answer.solution.bound))
                .is_ge()
        });
        if is_best {
            self.best = Some(answer.clone());
        }
        let is_latest = |sides: &mut Shared<Vec<Side>>| **sides == *answer.solution.sides;
        self.unscored.take_if(|sides| answer.solution.origin != Origin::Hand || is_latest(sides));
        self.shown = Some(answer);
    }

    pub(super) fn record(&mut self, steps: &[Step]) {
        let samples = steps.iter().map(|&[seconds, cut, bound]| Sample { seconds, cut, bound });
        Rc::make_mut(&mut self.history.0).extend(samples);
    }

    pub(super) fn move_vertex(&mut self, vertex: Vertex, effects: &mut Effects) {
        let Some(solution) = self.tightest() else { return };
        let mut sides = self.unscored.as_ref().unwrap_or(&solution.sides).to_vec();
        let Some(side) = sides.get_mut(vertex as usize) else { return };
        *side = !*side;
        let sides = self.unscored.insert(sides.into()).clone();
        self.ask(Task::Score(Solution { sides, origin: Origin::Hand, ..solution }), effects);
    }
}

fn compare_cuts(one: &Answer, other: &Answer) -> Ordering {
    one.score.cut.to_f64().total_cmp(&other.score.cut.to_f64())
}
