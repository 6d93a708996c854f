//! The graph on show, with its cuts.

use super::effects::{Effect, Effects, WorkerId};
use super::several::{Browser, Marks};
use crate::draw::Scene;
use crate::draw::chart::Sample;
use crate::format::{SampleOptions, SampleWarning, Warning};
use crate::graph::instance::Formulation;
use crate::graph::{Pin, Side, Vertex, Weight};
use crate::layout::Point;
use crate::report::{Info, Spread};
use crate::web::protocol::{
    Answer, Content, Opened, Origin, Request, Shared, Solution, Step, Subject, Task,
};
use std::cmp::Ordering;
use std::rc::Rc;

/// The partitions that the user last gave, and what was found of them while their best is on show.
#[derive(Debug, Default)]
pub struct Check {
    pub given: Option<Content>,
    pub options: SampleOptions,
    pub warnings: Vec<SampleWarning>,
    pub spread: Option<Shared<Spread>>,
}

#[derive(Debug)]
pub struct Document {
    pub subject: Subject,
    pub info: Shared<Info>,
    /// Those that the user has not dismissed.
    pub warnings: Vec<Warning>,
    pub formulation: Formulation,
    pub scene: Shared<Scene>,
    pub positions: Option<Shared<Vec<Point>>>,
    pub is_laid_out: bool,
    /// What the layout was last told of its share of the time.
    layout_share: f64,
    /// What the picture, the lists and the downloads all show.
    pub shown: Option<Answer>,
    /// The best seen on this graph, which a weaker solver or a move by hand does not lose.
    pub best: Option<Answer>,
    /// The same for the problem without its pins, while it has some.
    pub free: Option<Answer>,
    pub browser: Option<Browser>,
    pub marks: Shared<Marks>,
    /// What the picture shows from a change of the pins until the first cut that keeps to them.
    interim: Option<Shared<Vec<Side>>>,
    pub history: Shared<Vec<Sample>>,
    pub check: Check,
    /// The vertex last picked from a list. Each pick is a new one, even of the same vertex.
    pub revealed: Option<Shared<Vertex>>,
    /// The least bound seen, and how it was got. It need not have come with the best cut.
    least_bound: Option<(Weight, String)>,
    /// Moves by hand that are still being scored, for the next move to build on.
    unscored: Option<Shared<Vec<Side>>>,
    /// Lays out, scores and exports. Replaced on demand if it is lost.
    pub(super) worker: Option<WorkerId>,
}

impl Document {
    pub(super) fn new(mut subject: Subject, opened: Opened, worker: WorkerId) -> Self {
        subject.source.content = opened.content;
        let mut document = Self {
            subject,
            info: opened.info.into(),
            warnings: opened.warnings,
            check: Check::default(),
            formulation: opened.formulation,
            scene: opened.scene,
            positions: None,
            is_laid_out: false,
            layout_share: 1.0,
            shown: None,
            best: None,
            free: opened.free,
            browser: None,
            marks: Shared::default(),
            interim: None,
            least_bound: None,
            history: Shared::default(),
            revealed: None,
            unscored: None,
            worker: Some(worker),
        };
        opened.earlier.inspect(|earlier| document.remember(earlier));
        if let Some(mut answer) = opened.to_show {
            let (mut steps, score) = (std::mem::take(&mut answer.solution.history), answer.score);
            let last = [answer.solution.seconds, score.value().to_f64(), score.bound().to_f64()];
            // The best cut may be that of an earlier run than the last.
            if steps.last().is_some_and(|step| {
                step[0] > last[0] + 1e-6 || (step[1] - last[1]).abs() > score.tolerance.to_f64()
            }) {
                steps.clear();
            }
            if steps.last().is_none_or(|step| step[2] != last[2]) {
                steps.push(last);
            }
            document.record(&steps);
            document.show(answer);
        }
        document.mark();
        document
    }

    pub fn drawn_sides(&self) -> Option<Shared<Vec<Side>>> {
        self.shown.as_ref().map(|shown| shown.solution.sides.clone()).or(self.interim.clone())
    }

    /// Forgets all that held for the old pins. With no new ones, gives back the free problem's cut.
    pub(super) fn change_pins(&mut self, pins: Vec<Pin>) -> Option<Solution> {
        if self.subject.source.pins.is_empty() {
            self.free = self.best.clone();
        }
        self.interim = self.drawn_sides();
        (self.shown, self.best, self.least_bound, self.unscored) = (None, None, None, None);
        (self.check.warnings, self.check.spread) = (Vec::new(), None);
        self.subject.source.pins = pins;
        self.free.take_if(|_| self.subject.source.pins.is_empty()).map(|free| free.solution)
    }

    pub fn solution(&self) -> Option<Solution> {
        self.shown.as_ref().map(|answer| answer.solution.clone())
    }

    /// The best answer, if it has a better cut than the one on show.
    pub fn better(&self) -> Option<&Answer> {
        let shown = self.shown.as_ref()?;
        self.best.as_ref().filter(|best| compare_cuts(best, shown).is_gt())
    }

    /// The partition on show, with the least bound known.
    pub(super) fn tightest(&self) -> Option<Solution> {
        self.solution().map(|shown| self.tighten(shown))
    }

    /// The best partition, with the least bound known.
    pub(super) fn worth_keeping(&self) -> Option<Solution> {
        self.best.as_ref().map(|best| self.tighten(best.solution.clone()))
    }

    /// The same with the chart, for storage.
    pub(super) fn to_store(&self) -> Option<Solution> {
        let steps = self.history.iter().map(|sample| [sample.seconds, sample.cut, sample.bound]);
        Some(Solution { history: steps.collect(), ..self.worth_keeping()? })
    }

    /// Lets a layout that is under way work for only this share of the time.
    pub(super) fn pace_layout(&mut self, share: f64, effects: &mut Effects) {
        if let Some(worker) =
            self.worker.filter(|_| !self.is_laid_out && share != self.layout_share)
        {
            self.layout_share = share;
            effects.push(Effect::Send(worker, Request::PaceLayout(share)));
        }
    }

    pub(super) fn withdraw_bound(&mut self) {
        self.least_bound = None;
        if self.better().is_none() {
            self.best = None;
        }
    }

    fn tighten(&self, solution: Solution) -> Solution {
        match self.least_bound.clone() {
            Some((bound, method)) if bound < solution.bound => {
                Solution { bound, method, ..solution }
            }
            _ => solution,
        }
    }

    pub(super) fn ask(&mut self, task: Task, effects: &mut Effects) {
        let worker = *self.worker.get_or_insert_with(|| effects.spawn(0));
        effects.ask(worker, &self.subject, task);
    }

    pub(super) fn show(&mut self, mut answer: Answer) {
        // Most news is of the bound. The same array spares redrawing the picture and the lists.
        if let Some(drawn) = self.drawn_sides().filter(|drawn| **drawn == *answer.solution.sides) {
            answer.solution.sides = drawn;
        }
        self.remember(&answer);
        (self.check.warnings, self.check.spread) = (Vec::new(), None);
        let is_latest = |sides: &mut Shared<Vec<Side>>| **sides == *answer.solution.sides;
        self.unscored.take_if(|sides| answer.solution.origin != Origin::Hand || is_latest(sides));
        self.shown = Some(answer);
    }

    fn remember(&mut self, answer: &Answer) {
        let Solution { bound, ref method, .. } = answer.solution;
        let is_best = |best: &Answer| {
            compare_cuts(answer, best).then(best.solution.bound.cmp(&bound)).is_ge()
        };
        if self.best.as_ref().is_none_or(is_best) {
            self.best = Some(answer.clone());
        }
        // A run names its method only at its end.
        let is_least =
            |&(least, _): &(Weight, _)| bound < least || (bound == least && !method.is_empty());
        if self.least_bound.as_ref().is_none_or(is_least) {
            self.least_bound = Some((bound, method.clone()));
        }
    }

    pub(super) fn record(&mut self, steps: &[Step]) {
        let samples = steps.iter().map(|&[seconds, cut, bound]| Sample { seconds, cut, bound });
        Rc::make_mut(&mut self.history.0).extend(samples);
    }

    pub(super) fn check(&mut self, given: Content, effects: &mut Effects) {
        self.check.given = Some(given.clone());
        self.ask(Task::Check(given, self.check.options, self.worth_keeping()), effects);
    }

    pub(super) fn move_vertex(&mut self, vertex: Vertex, effects: &mut Effects) {
        let Some(solution) = self.tightest() else { return };
        self.browse(None);
        let mut sides = self.unscored.as_ref().unwrap_or(&solution.sides).to_vec();
        let Some(side) = sides.get_mut(vertex as usize) else { return };
        *side = !*side;
        let sides = self.unscored.insert(sides.into()).clone();
        self.ask(Task::Score(Solution { sides, origin: Origin::Hand, ..solution }), effects);
    }
}

fn compare_cuts(one: &Answer, other: &Answer) -> Ordering {
    one.score.merit().total_cmp(&other.score.merit())
}
