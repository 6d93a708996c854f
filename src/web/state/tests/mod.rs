//! The reducer against pretend workers and a pretend clock.

mod comparing;
mod opening;
mod pinning;
mod solving;

use super::*;
use crate::draw::Scene;
use crate::format::{self, Reading};
use crate::graph::{Side, Weight};
use crate::report::{Info, Score};
use crate::web::protocol::{Answer, Fault, Job, Known, Opened, Origin, Request, Solution};

const PATH: &str = "a b 1\nb c 2\nc d 4\n";
const LOOSE_BOUND: Weight = 7;

struct Page {
    state: State,
    /// The workers that are alive, and their pools.
    workers: Vec<(WorkerId, usize)>,
    effects: Vec<Effect>,
}

fn reading() -> Reading {
    format::read(PATH.as_bytes(), "path.txt", &Default::default()).unwrap()
}

/// `letters` has an A or a B for each vertex of the path.
fn answer(letters: &str) -> Answer {
    let sides = Vec::from_iter(letters.chars().map(|letter| Side::A.flipped_if(letter == 'B')));
    scored(Solution {
        fingerprint: 0,
        sides: sides.into(),
        origin: Origin::Solver,
        bound: LOOSE_BOUND,
        method: String::new(),
        solver: Solver::Auto,
        seconds: 0.0,
        seconds_to_best: 0.0,
        sweeps: 0,
        nodes: 0,
        history: Vec::new(),
    })
}

fn scored(solution: Solution) -> Answer {
    Answer { score: Score::new(&reading().instance, &solution.sides, solution.bound), solution }
}

fn progress(letters: &str, is_final: bool) -> Reply {
    Reply::Progress { answer: Box::new(answer(letters)), steps: vec![], is_final }
}

fn panic() -> Reply {
    Reply::Crashed(Fault::Panic("singular basis".to_owned()))
}

const STARTED: Reply = Reply::Started { vertices: 4, edges: 3, problems: 1 };

impl Page {
    fn blank(is_isolated: bool) -> Self {
        Self { state: State::new(Settings::new(4, is_isolated)), workers: vec![], effects: vec![] }
    }

    /// A page whose solver has found a cut of 3 so far.
    fn solving(is_isolated: bool) -> Self {
        let mut page = Self::blank(is_isolated);
        page.act(Action::Open(Source::new("path.txt", PATH)));
        page.finish_reading();
        page.solver_says(STARTED);
        page.solver_says(progress("ABAA", false));
        page
    }

    fn act(&mut self, action: Action) {
        for effect in self.state.reduce(action, self.state.now) {
            let is_alive = |id| self.workers.iter().any(|&(worker, _)| worker == id);
            match effect {
                Effect::Spawn(id, pool) => self.workers.push((id, pool)),
                Effect::Send(id, _) => assert!(is_alive(id), "a request to a dead worker"),
                Effect::End(id) => self.workers.retain(|&(worker, _)| worker != id),
                _ => {}
            }
            self.effects.push(effect);
        }
    }

    fn wait(&mut self, seconds: f64) {
        self.state.now += seconds;
        self.act(Action::Tick);
    }

    /// The last task of which `pick` makes something, and who was given it.
    fn last<T>(&self, pick: impl Fn(&Task) -> Option<T>) -> (WorkerId, T) {
        let task = |effect: &Effect| match effect {
            Effect::Send(worker, Request::Do(_, task)) => Some((*worker, pick(task)?)),
            _ => None,
        };
        self.effects.iter().rev().find_map(task).expect("no such task")
    }

    fn job(&self) -> (WorkerId, Job) {
        self.last(|task| if let Task::Solve(job) = task { Some(job.clone()) } else { None })
    }

    fn reader(&self) -> (WorkerId, Known) {
        self.last(|task| if let Task::Open(kept) = task { Some(kept.clone()) } else { None })
    }

    fn finish_reading(&mut self) {
        let ((worker, known), reading) = (self.reader(), reading());
        let opened = Opened {
            info: Info::new(&reading),
            warnings: Vec::new(),
            formulation: reading.instance.formulation(),
            scene: Scene::new(&reading.instance).into(),
            content: PATH.into(),
            to_show: known.to_show.into_iter().next().map(scored),
            earlier: known.earlier.map(scored),
            free: None,
        };
        self.act(Action::Heard(worker, Reply::Opened(Box::new(opened))));
    }

    fn solver_says(&mut self, reply: Reply) {
        self.act(Action::Heard(self.job().0, reply));
    }

    fn stored_cut(&self) -> Option<&Solution> {
        self.effects.iter().rev().find_map(|effect| match effect {
            Effect::StoreCut(cut) => Some(cut),
            _ => None,
        })
    }

    fn document(&self) -> &Document {
        self.state.document.as_ref().unwrap()
    }

    fn shows(&self) -> (Phase, f64) {
        (self.state.phase(), self.document().shown.as_ref().unwrap().score.cut.to_f64())
    }
}
