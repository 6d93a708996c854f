//! From the user's decimal weights to the solvers' integers, and back.
//!
//! Weights arrive as wide integers times a power of ten. If they add up to more than solvers can
//! hold, digits are rounded away. The wide values are then kept, so a cut is still summed exactly,
//! and the rounding errors say how far a bound must be raised to stay true. A huge [`Penalty`] is
//! shrunk first.

use super::Decimal;
use super::exact::{ExactEdges, finest_step, rounded, total};
use super::penalty::Penalty;
use crate::graph::{Edge, EdgeId, Graph, MAX_TOTAL_WEIGHT, Vertex, Weight};

/// All its amounts are in units of 10^`exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scale {
    exponent: i32,
    /// What one unit of the graph's weights is worth.
    step: i128,
    penalty: Option<Penalty>,
    /// The exact weights, if some differ from the graph's.
    exact: Option<Vec<i128>>,
    /// The most that a cut can weigh above, and below, what its rounded weights say.
    above: i128,
    below: i128,
    /// The same for digits lost in reading.
    slack: i128,
    /// No cut weighs more, and none less.
    ceiling: i128,
    floor: i128,
}

impl Scale {
    /// The scale of a graph whose integer weights are the user's own.
    pub fn unit(graph: &Graph) -> Self {
        let ceiling = graph.positive_weight().into();
        let floor = graph.edges().iter().map(|edge| i128::from(edge.weight.min(0))).sum();
        Self {
            exponent: 0,
            step: 1,
            penalty: None,
            exact: None,
            above: 0,
            below: 0,
            slack: 0,
            ceiling,
            floor,
        }
    }

    /// Rounds as finely as [`MAX_TOTAL_WEIGHT`] allows.
    pub fn fit(edges: ExactEdges) -> (Self, Vec<Edge>) {
        let is_too_wide = total(&edges.weights) > MAX_TOTAL_WEIGHT.into();
        let (penalty, shrunk) = is_too_wide.then(|| Penalty::find(&edges)).flatten().unzip();
        let ExactEdges { ends, weights, exponent, slack, .. } = edges;
        let to_round = shrunk.as_ref().unwrap_or(&weights);
        let (step, mut above, mut below) = (finest_step(to_round), 0, 0);
        let round = |(&[u, v], &wide): (&[Vertex; 2], &i128)| {
            let weight = rounded(wide, step);
            let error = wide - i128::from(weight) * step;
            above += error.max(0);
            below -= error.min(0);
            Edge { u, v, weight }
        };
        let edges = ends.iter().zip(to_round).map(round).collect();
        let positive: i128 = weights.iter().map(|&weight| weight.max(0)).sum();
        let (ceiling, floor) = (positive + slack, weights.iter().sum::<i128>() - positive - slack);
        let exact = (above + below > 0 || penalty.is_some()).then_some(weights);
        (Self { exponent, step, penalty, exact, above, below, slack, ceiling, floor }, edges)
    }

    /// The weights as they would be had no penalty been shrunk, if one was.
    #[cfg(all(feature = "web", target_arch = "wasm32"))]
    pub fn plainly_rounded(&self) -> Option<impl Iterator<Item = Weight>> {
        let exact = self.exact.as_ref().filter(|_| self.penalty.is_some())?;
        let step = finest_step(exact);
        Some(exact.iter().map(move |&wide| rounded(wide, step)))
    }

    pub fn has_penalty(&self) -> bool {
        self.penalty.is_some()
    }

    pub fn decimal(&self, amount: i128) -> Decimal {
        Decimal::new(amount, self.exponent)
    }

    pub fn amount(&self, weight: Weight) -> i128 {
        self.expand(i128::from(weight) * self.step)
    }

    fn expand(&self, sum: i128) -> i128 {
        self.penalty.as_ref().map_or(sum, |penalty| penalty.expand(sum))
    }

    pub fn exact_weight(&self, graph: &Graph, edge: EdgeId) -> i128 {
        match &self.exact {
            Some(exact) => exact[edge as usize],
            None => self.amount(graph.edges()[edge as usize].weight),
        }
    }

    /// A bound on the exact cuts, given one on the rounded cuts.
    pub fn bound(&self, bound: Weight) -> i128 {
        let wide = i128::from(bound.min(MAX_TOTAL_WEIGHT)) * self.step + self.above;
        self.expand(wide).saturating_add(self.slack).min(self.ceiling)
    }

    pub fn floor(&self) -> i128 {
        self.floor
    }

    /// The most by which the best rounded cut can fall short of the best exact one.
    pub fn tolerance(&self) -> i128 {
        self.above + self.below + 2 * self.slack
    }
}
