//! A graph that has been read, and what can be said of its partitions.

use super::files;
use crate::api::Problem;
use crate::format::SampleOptions;
use crate::graph::{Graph, Pin, Side, Weight};
use crate::report::{Report, Score, Several, Target};
use crate::solve::{Outcome, Solver};
use crate::web::protocol::{Answer, Checked, Content, Listed, Origin, Refusal, Solution, Source};

pub struct ReadGraph {
    pub problem: Problem,
    /// Of the graph with its pins.
    fingerprint: u64,
}

impl ReadGraph {
    pub fn new(source: &Source) -> Result<Self, Refusal> {
        let problem =
            Problem::read_with(&files::bytes(&source.content)?, &source.name, &source.options)
                .map_err(|error| Refusal {
                    message: error.to_string(),
                    choices: error.choices().to_vec(),
                })?;
        Self::pinning(&problem, &source.pins)
    }

    /// With these pins in place of any that the problem has.
    pub fn pinning(problem: &Problem, pins: &[Pin]) -> Result<Self, Refusal> {
        let by_index = pins.iter().map(|&(vertex, side)| (vertex as usize, side));
        let problem = problem
            .with_pins(Vec::new())
            .pinned(by_index)
            .map_err(|error| format!("a pin does not fit: {error}"))?;
        let weights = problem.graph().edges().iter().map(|edge| edge.weight);
        let pinned =
            |hash, &(vertex, side): &Pin| mix(hash, 2 * u64::from(vertex) + side as u64 + 1);
        let fingerprint = pins.iter().fold(fingerprint(problem.graph(), weights), pinned);
        Ok(Self { problem, fingerprint })
    }

    pub fn graph(&self) -> &Graph {
        self.problem.graph()
    }

    /// A stored bound is only believed of the very graph for which it was proven. If that was this
    /// one with its huge weights rounded plainly, the partition is kept without it.
    pub fn adopt(&self, stored: Solution) -> Option<Solution> {
        let graph =
            Some(self.graph()).filter(|graph| graph.vertex_count() == stored.sides.len())?;
        if stored.fingerprint == self.fingerprint {
            return (graph.cut_weight(&stored.sides) <= stored.bound).then_some(stored);
        }
        let weights = self
            .problem
            .instance()
            .plainly_rounded_weights()
            .filter(|_| self.problem.pins().len() == 0)?;
        let unbounded = || self.solution(stored.sides.to_vec(), graph.positive_weight());
        (stored.fingerprint == fingerprint(graph, weights)).then(unbounded)
    }

    /// A solution that no run has any claim on yet.
    pub fn solution(&self, sides: Vec<Side>, bound: Weight) -> Solution {
        Solution {
            fingerprint: self.fingerprint,
            sides: sides.into(),
            origin: Origin::Solver,
            bound,
            method: String::new(),
            solver: Solver::default(),
            seconds: 0.0,
            seconds_to_best: 0.0,
            sweeps: 0,
            nodes: 0,
            history: Vec::new(),
        }
    }

    /// Scores a solution, with its sides named as the downloads name them.
    pub fn answer(&self, solution: Solution) -> Answer {
        let instance = self.problem.instance();
        let side = |vertex| instance.side(&solution.sides, vertex);
        let sides: Vec<Side> = self.graph().vertices().map(side).collect();
        let score = Score::new(instance, &sides, solution.bound);
        Answer { solution: Solution { sides: sides.into(), ..solution }, score }
    }

    pub fn check(
        &self,
        file: &Content,
        options: SampleOptions,
        known: Option<Solution>,
    ) -> Result<Box<Checked>, String> {
        let samples = self
            .problem
            .read_samples(&files::bytes(file)?, &options)
            .map_err(|error| error.to_string())?;
        let sides = samples.best_sides().to_vec();
        let known =
            known.unwrap_or_else(|| self.solution(sides.clone(), self.graph().positive_weight()));
        let answer =
            self.answer(Solution { sides: sides.into(), origin: Origin::Given, ..known.clone() });
        let spread = samples
            .are_many()
            .then(|| samples.spread(&answer.score.or_better(self.answer(known).score)));
        Ok(Box::new(Checked {
            answer,
            notes: samples.notes().to_vec(),
            warnings: samples.doubts().to_vec(),
            spread,
        }))
    }

    /// The command's JSON.
    pub fn report(
        &self,
        solution: Solution,
        listed: Option<Listed>,
        target: Option<f64>,
    ) -> String {
        let Solution {
            sides, origin, bound, method, solver, seconds, seconds_to_best, sweeps, ..
        } = solution;
        let method =
            if method.is_empty() { "the best so far of an unfinished run" } else { &method };
        let method = match origin {
            Origin::Solver => method.to_owned(),
            Origin::Hand => format!("cut moved by hand; bound: {method}"),
            Origin::Given => format!("cut given by the user; bound: {method}"),
        };
        let cut = self.graph().cut_weight(&sides);
        let outcome = Outcome {
            sides: sides.to_vec(),
            cut,
            bound,
            seconds,
            seconds_to_best,
            method,
            sweeps,
            ..Outcome::default()
        };
        let instance = self.problem.instance();
        let mut report =
            Report::new(self.problem.reading(), self.problem.pin_list(), solver, &outcome);
        let standing = [report.score.value(), report.score.bound()];
        report.target = target.map(|target| Target::of(instance.formulation(), standing, target));
        report.several =
            listed.map(|listed| Several::new(instance, listed.cuts(), listed.census.clone()));
        report.to_json()
    }
}

/// Is stored, so it must not depend on the standard library's choice of hash.
fn fingerprint(graph: &Graph, weights: impl Iterator<Item = Weight>) -> u64 {
    graph.edges().iter().zip(weights).fold(graph.vertex_count() as u64, |hash, (edge, weight)| {
        mix(mix(hash, u64::from(edge.u) << 32 | u64::from(edge.v)), weight as u64)
    })
}

fn mix(hash: u64, word: u64) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    (hash ^ word).wrapping_mul(ODD).rotate_left(29)
}
