//! From the user's decimal weights to the solvers' integers, and back.
//!
//! Weights arrive as wide integers times a power of ten. If they add up to more than solvers can
//! hold, digits are rounded away. The wide values are then kept, so a cut is still summed exactly,
//! and the rounding errors say how far a bound must be raised to stay true.

use super::Decimal;
use crate::graph::{Edge, EdgeId, Graph, MAX_TOTAL_WEIGHT, Vertex, Weight};

/// Distinct pairs with exact weights: pair `i` weighs `weights[i]` × 10^`exponent`.
#[derive(Clone, Debug, Default)]
pub struct ExactEdges {
    pub ends: Vec<[Vertex; 2]>,
    pub weights: Vec<i128>,
    pub exponent: i32,
    /// The most that digits lost in reading can change any sum of weights.
    pub slack: i128,
}

/// All its amounts are in units of 10^`exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scale {
    exponent: i32,
    /// What one unit of the graph's weights is worth.
    step: i128,
    /// The exact weights, if some differ from the graph's.
    exact: Option<Vec<i128>>,
    /// The most that a cut can weigh above, and below, what its rounded weights say.
    above: i128,
    below: i128,
    /// No cut weighs more.
    ceiling: i128,
}

impl Scale {
    /// The scale of a graph whose integer weights are the user's own.
    pub fn unit(graph: &Graph) -> Self {
        let ceiling = graph.positive_weight().into();
        Self { exponent: 0, step: 1, exact: None, above: 0, below: 0, ceiling }
    }

    /// Rounds as finely as [`MAX_TOTAL_WEIGHT`] allows.
    pub fn fit(edges: ExactEdges) -> (Self, Vec<Edge>) {
        let ExactEdges { ends, weights, exponent, slack } = edges;
        let step = finest_step(&weights);
        let (mut above, mut below, mut positive) = (0, 0, 0);
        let round = |(&[u, v], &exact): (&[Vertex; 2], &i128)| {
            let rounded = if step == 1 { exact } else { (exact + step / 2).div_euclid(step) };
            let error = exact - rounded * step;
            above += error.max(0);
            below -= error.min(0);
            positive += exact.max(0);
            Edge { u, v, weight: rounded as Weight }
        };
        let rounded = ends.iter().zip(&weights).map(round).collect();
        let exact = (above + below > 0).then_some(weights);
        let (above, below, ceiling) = (above + slack, below + slack, positive + slack);
        (Self { exponent, step, exact, above, below, ceiling }, rounded)
    }

    pub fn decimal(&self, amount: i128) -> Decimal {
        Decimal::new(amount, self.exponent)
    }

    pub fn amount(&self, weight: Weight) -> i128 {
        i128::from(weight) * self.step
    }

    pub fn exact_weight(&self, graph: &Graph, edge: EdgeId) -> i128 {
        match &self.exact {
            Some(exact) => exact[edge as usize],
            None => self.amount(graph.edges()[edge as usize].weight),
        }
    }

    /// A bound on the exact cuts, given one on the rounded cuts.
    pub fn bound(&self, bound: Weight) -> i128 {
        i128::from(bound).saturating_mul(self.step).saturating_add(self.above).min(self.ceiling)
    }

    /// The most by which the best rounded cut can fall short of the best exact one.
    pub fn tolerance(&self) -> i128 {
        self.above + self.below
    }
}

fn finest_step(weights: &[i128]) -> i128 {
    let total: i128 = weights.iter().map(|weight| weight.abs()).sum();
    let most = i128::from(MAX_TOTAL_WEIGHT);
    if total <= most {
        return 1;
    }
    let room_to_round_up = weights.len() as i128;
    let mut step = 10;
    while total / step + room_to_round_up > most {
        step *= 10;
    }
    step
}
