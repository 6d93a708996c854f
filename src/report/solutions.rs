//! Several solutions, and how a result stands to a target.

use super::{Partition, Score, Status};
use crate::graph::instance::{Decimal, Formulation, Instance, Sense};
use crate::graph::{Side, Weight};
use crate::solve::Listing;
use serde::{Deserialize, Serialize};

/// How a result stands to [`Options::target`](crate::Options::target).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Target {
    /// The cut or the objective is at least that good.
    Reached,
    /// The bound shows that none is.
    Impossible,
    /// Neither is known.
    Open,
}

impl Target {
    /// Rounding to `f64` keeps the order of numbers, so a strict comparison stays true.
    pub(crate) fn of(formulation: Formulation, [value, bound]: [Decimal; 2], target: f64) -> Self {
        let sign = if formulation.sense() == Some(Sense::Minimise) { -1.0 } else { 1.0 };
        match [value, bound].map(|it| sign * it.to_f64()) {
            [value, _] if value >= sign * target => Self::Reached,
            [_, bound] if bound < sign * target => Self::Impossible,
            _ => Self::Open,
        }
    }

    /// For a person to read.
    #[cfg(feature = "present")]
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Reached => "reached",
            Self::Impossible => "impossible, as the bound shows",
            Self::Open => "not reached, and not ruled out",
        }
    }
}

/// What is known of a list of solutions, in the user's weights.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Census {
    pub solutions_complete: bool,
    /// Digits, after "at least " unless they are proven.
    pub optimal_count: String,
}

impl Census {
    /// Rounded weights may tie cuts that differ, or the reverse, so then nothing is claimed.
    pub fn new(instance: &Instance, listing: &Listing, bound: Weight) -> Self {
        let is_exact = |sides: &Vec<Side>, weight| {
            let score = Score::new(instance, sides, weight);
            score.status == Status::Optimal && instance.tolerance().is_zero()
        };
        let has_exact_optimum = listing.cuts.first().is_some_and(|best| is_exact(best, bound));
        let doubted = if instance.has_shrunk_weights() { listing.cuts.len() } else { 1 };
        let has_exact_order = (listing.cuts.iter().rev().take(doubted))
            .all(|sides| is_exact(sides, instance.graph().cut_weight(sides)));
        let optimal_count = match (has_exact_optimum, listing.is_count_exact) {
            (true, true) => listing.count.clone(),
            (true, false) => format!("at least {}", listing.count),
            (false, _) => "at least 1".to_owned(),
        };
        Self {
            solutions_complete: listing.is_complete && has_exact_optimum && has_exact_order,
            optimal_count,
        }
    }

    /// The count for a person to read: grouped, or by its first digits if it is long.
    #[cfg(feature = "present")]
    pub fn count_words(&self) -> String {
        let digits = self.optimal_count.trim_start_matches("at least ");
        let least = &self.optimal_count[..self.optimal_count.len() - digits.len()];
        match digits.parse::<u64>() {
            Ok(count) => format!("{least}{}", Decimal::new(count.into(), 0).grouped()),
            Err(_) => {
                format!("{least}{}.{}… × 10^{}", &digits[..1], &digits[1..4], digits.len() - 1)
            }
        }
    }
}

/// The JSON of a list.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Several {
    pub solutions: Vec<Entry>,
    #[serde(flatten)]
    pub census: Census,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Entry {
    pub cut: Decimal,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objective: Option<Decimal>,
    pub side_a: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub assignment: Option<serde_json::Map<String, serde_json::Value>>,
}

impl Several {
    pub fn new<'a>(
        instance: &Instance,
        cuts: impl Iterator<Item = &'a [Side]>,
        census: Census,
    ) -> Self {
        let entry = |sides: &[Side]| {
            let partition = Partition { instance, sides };
            let (cut, objective) = (instance.cut(sides), instance.objective(sides));
            Entry {
                cut,
                objective,
                side_a: partition.labels_on(Side::A),
                assignment: partition.assignment(),
            }
        };
        Self { solutions: cuts.map(entry).collect(), census }
    }
}
