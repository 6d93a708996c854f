//! Linear programs. The only file that names minilp.
//!
//! minilp cannot be interrupted, works to an absolute tolerance of 1e-8, and panics on a singular
//! basis. So programs are kept small and well scaled, and what comes back is only ever a hint,
//! from which callers work out their own bounds exactly.

use minilp::{ComparisonOp, OptimizationDirection, Problem, Variable};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

/// Gains are shifted by up to this much. minilp has no rule against cycling, which ties invite.
const TIE_BREAK: f64 = 4e-7;

#[derive(Clone, Copy, Debug)]
pub struct Column(Variable);

/// A maximisation over bounded variables, which minilp solves by the dual simplex method alone.
pub struct Program {
    problem: Problem,
    ties: fastrand::Rng,
}

impl Program {
    pub fn new() -> Self {
        let ties = fastrand::Rng::with_seed(0);
        Self { problem: Problem::new(OptimizationDirection::Maximize), ties }
    }

    /// Adds a variable. Its gain should be at most about 1 in size.
    pub fn column(&mut self, gain: f64, least: f64, most: f64) -> Column {
        let shift = TIE_BREAK * (1.0 + self.ties.f64()) / 2.0;
        Column(self.problem.add_var(gain - shift, (least, most)))
    }

    pub fn at_most(&mut self, terms: impl IntoIterator<Item = (Column, f64)>, limit: f64) {
        self.row(terms, ComparisonOp::Le, limit);
    }

    pub fn equal_to(&mut self, terms: impl IntoIterator<Item = (Column, f64)>, value: f64) {
        self.row(terms, ComparisonOp::Eq, value);
    }

    /// No column may appear twice in a row.
    fn row(&mut self, terms: impl IntoIterator<Item = (Column, f64)>, op: ComparisonOp, side: f64) {
        let terms = terms.into_iter().map(|(Column(variable), factor)| (variable, factor));
        self.problem.add_constraint(terms, op, side);
    }

    /// An optimal point, or `None` if minilp fails in any way.
    pub fn solve(&self) -> Option<Optimum> {
        let solution = catch_unwind(AssertUnwindSafe(|| self.problem.solve())).ok()?.ok()?;
        let values: Vec<f64> = solution.iter().map(|(_, &value)| value).collect();
        values.iter().all(|value| value.is_finite()).then_some(Optimum(values))
    }
}

pub struct Optimum(Vec<f64>);

impl Optimum {
    pub fn value(&self, column: Column) -> f64 {
        self.0[column.0.idx()]
    }
}

/// The most nonzeros for a program that is to end within `time`, or a moment later. The time of
/// a solve grows at least as their square.
pub fn affordable_nonzeros(time: Duration) -> usize {
    /// What takes a few hundredths of a second.
    const ALWAYS: f64 = 1500.0;
    /// Larger programs would delay a request to stop.
    const AT_MOST: f64 = 4000.0;
    (ALWAYS + AT_MOST * time.as_secs_f64()).min(AT_MOST) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_optimal_vertex_is_found() {
        let mut program = Program::new();
        let (x, y) = (program.column(1.0, 0.0, 3.0), program.column(0.5, 0.0, 3.0));
        program.at_most([(y, 1.0), (x, 1.0)], 4.0);
        let optimum = program.solve().unwrap();
        assert_eq!((optimum.value(x), optimum.value(y)), (3.0, 1.0));
    }

    #[test]
    fn an_infeasible_program_gives_nothing() {
        let mut program = Program::new();
        let x = program.column(1.0, 0.0, 1.0);
        program.at_most([(x, 1.0)], -1.0);
        assert!(program.solve().is_none());
    }
}
