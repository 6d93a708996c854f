//! A graph that has been read, and what can be said of its partitions.

use super::files;
use crate::format::{self, Reading};
use crate::graph::{Graph, Side, Weight};
use crate::report::{Report, Score};
use crate::solve::{Outcome, Solver};
use crate::web::protocol::{Answer, Content, Origin, Refusal, Solution, Source};

pub struct ReadGraph {
    pub reading: Reading,
    fingerprint: u64,
}

impl ReadGraph {
    pub fn new(source: &Source) -> Result<Self, Refusal> {
        let reading = format::read(&files::bytes(&source.content)?, &source.name, &source.options)
            .map_err(|error| Refusal { message: error.to_string(), choices: error.choices })?;
        Ok(Self { fingerprint: fingerprint(reading.instance.graph()), reading })
    }

    pub fn graph(&self) -> &Graph {
        self.reading.instance.graph()
    }

    /// A stored bound is only believed of the very graph for which it was proven.
    pub fn fits(&self, solution: &Solution) -> bool {
        solution.fingerprint == self.fingerprint
            && solution.sides.len() == self.graph().vertex_count()
            && self.graph().cut_weight(&solution.sides) <= solution.bound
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
            sweeps: 0,
        }
    }

    /// Scores a solution, with its sides named as the downloads name them.
    pub fn answer(&self, solution: Solution) -> Answer {
        let instance = &self.reading.instance;
        let side = |vertex| instance.side(&solution.sides, vertex);
        let sides: Vec<Side> = self.graph().vertices().map(side).collect();
        let score = Score::new(instance, &sides, solution.bound);
        Answer { solution: Solution { sides: sides.into(), ..solution }, score }
    }

    pub fn check(
        &self,
        partition: &Content,
        known: Option<Solution>,
    ) -> Result<(Box<Answer>, Vec<String>), String> {
        let given = format::read_partition(&files::bytes(partition)?, &self.reading.instance)
            .map_err(|error| error.to_string())?;
        let known = known.unwrap_or_else(|| self.solution(vec![], self.graph().positive_weight()));
        let solution = Solution { sides: given.sides.into(), origin: Origin::Given, ..known };
        Ok((Box::new(self.answer(solution)), given.notes))
    }

    /// The command's JSON.
    pub fn report(&self, solution: Solution) -> String {
        let Solution { sides, origin, bound, method, solver, seconds, sweeps, .. } = solution;
        let method =
            if method.is_empty() { "the best so far of an unfinished run" } else { &method };
        let method = match origin {
            Origin::Solver => method.to_owned(),
            Origin::Hand => format!("cut moved by hand; bound: {method}"),
            Origin::Given => format!("cut given by the user; bound: {method}"),
        };
        let cut = self.graph().cut_weight(&sides);
        let outcome = Outcome { sides: sides.to_vec(), cut, bound, seconds, method, sweeps };
        Report::new(&self.reading, solver, &outcome).to_json()
    }
}

/// Is stored, so it must not depend on the standard library's choice of hash.
fn fingerprint(graph: &Graph) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |hash: u64, word: u64| (hash ^ word).wrapping_mul(ODD).rotate_left(29);
    graph.edges().iter().fold(graph.vertex_count() as u64, |hash, edge| {
        mix(mix(hash, u64::from(edge.u) << 32 | u64::from(edge.v)), edge.weight as u64)
    })
}
