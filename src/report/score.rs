//! How good a partition is, and the words for it.

use crate::graph::instance::{Decimal, Instance};
use crate::graph::{Side, Weight};
use serde::{Deserialize, Serialize};

/// Whether a cut is known to be the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// Proven, to within the tolerance.
    Optimal,
    Feasible,
}

impl Status {
    /// The word used in JSON.
    #[cfg(all(feature = "web", target_arch = "wasm32"))]
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
        }
    }
}

/// A partition's weight against a bound, in the user's units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Score {
    pub cut: Decimal,
    pub upper_bound: Decimal,
    pub tolerance: Decimal,
    pub status: Status,
    /// A QUBO's value or an Ising problem's energy.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub objective: Option<Decimal>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub objective_bound: Option<Decimal>,
}

impl Score {
    /// Recomputes the cut from `sides`. `bound` is a solver's bound on the instance's graph.
    pub fn new(instance: &Instance, sides: &[Side], bound: Weight) -> Self {
        let (cut, upper_bound) = (instance.cut(sides), instance.upper_bound(bound));
        let is_proven = instance.graph().cut_weight(sides) == bound || cut == upper_bound;
        Self {
            cut,
            upper_bound,
            tolerance: instance.tolerance(),
            status: if is_proven { Status::Optimal } else { Status::Feasible },
            objective: instance.objective(sides),
            objective_bound: instance.objective_bound(bound),
        }
    }

    /// The cut as a share of the bound, if the bound is positive.
    pub fn ratio(&self) -> Option<f64> {
        let bound = self.upper_bound.to_f64();
        (bound > 0.0).then(|| self.cut.to_f64() / bound)
    }

    /// "Proven optimal", or how far from the optimum the result can be.
    pub fn verdict(&self) -> String {
        if self.status == Status::Optimal {
            return match self.tolerance {
                tolerance if tolerance.is_zero() => "Proven optimal".to_owned(),
                tolerance => format!("Proven optimal to within {tolerance}"),
            };
        }
        if let (Some(value), Some(bound)) = (self.objective, self.objective_bound) {
            let is_above = value.to_f64() > bound.to_f64();
            let place = if is_above { "above the minimum" } else { "below the maximum" };
            let gap = value.distance(bound).rounded_up(6).grouped();
            return format!("At most {gap} {place} (bound {})", bound.grouped());
        }
        let gap = self.cut.distance(self.upper_bound);
        // A share of the optimum means nothing for a negative cut.
        let gap = match self.ratio() {
            Some(ratio) if ratio >= 0.0 => percent(gap.to_f64() / self.upper_bound.to_f64()),
            _ => gap.grouped(),
        };
        format!("At most {gap} below the optimum (bound {})", self.upper_bound.grouped())
    }
}

/// Rounded up, so that "at most" stays true.
fn percent(share: f64) -> String {
    const PLACES: i32 = 12;
    // The margin keeps an exact 0.8% from becoming 0.81% by the error of the division.
    let units = (share * 100.0 * 10_f64.powi(PLACES) * (1.0 - 1e-15)).ceil().max(1.0);
    format!("{}%", Decimal::new(units as i128, -PLACES).rounded_up(2))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::{ReadOptions, read};
    use Side::{A, B};

    fn verdict(text: &str, sides: &[Side], bound: Weight) -> String {
        let instance = read(text.as_bytes(), "", &ReadOptions::default()).unwrap().instance;
        Score::new(&instance, sides, bound).verdict()
    }

    #[test]
    fn a_gap_is_rounded_up() {
        let path = "a b 992\nb c 8";
        assert_eq!(verdict(path, &[A, B, A], 1000), "Proven optimal");
        assert_eq!(verdict(path, &[A, B, B], 1000), "At most 0.8% below the optimum (bound 1,000)");
        assert_eq!(verdict(path, &[A, B, B], 999), "At most 0.71% below the optimum (bound 999)");
    }

    #[test]
    fn a_negative_cut_and_an_objective_get_an_absolute_gap() {
        assert_eq!(verdict("a b -2.5", &[A, B], 0), "At most 2.5 below the optimum (bound 0)");
        let expected = "At most 6 above the minimum (bound -3)";
        assert_eq!(verdict("# vartype=SPIN\na b 3", &[A, A, A], 3), expected);
    }

    #[test]
    fn a_proof_on_rounded_weights_states_its_tolerance() {
        let text = "a b 1e10\nb c 1e-10";
        let expected = "Proven optimal to within 0.0000000001";
        assert_eq!(verdict(text, &[A, B, A], 10_i64.pow(15)), expected);
    }
}
