//! Listing the best cuts, and counting the optimal ones.
//!
//! The provers keep only some optimum, so this starts when they have one, and leaves them as they
//! are. A cut and its mirror image count as one throughout.

mod count;
mod elimination;
mod enumeration;
mod optima;
mod oracle;
mod ranking;
mod rigidity;
mod shelf;
#[cfg(test)]
mod tests;

use super::Summary;
use super::incumbent::Incumbent;
use super::session::Legs;
use crate::graph::Side;
use crate::lock::lock;
use count::Count;
use oracle::Oracle;
use serde::{Deserialize, Serialize};
use shelf::Shelf;
use std::sync::Mutex;

/// Which cuts to list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Solutions {
    /// So many of the best distinct ones, and at least one.
    Best(usize),
    /// Every optimal one.
    All,
}

impl Solutions {
    /// The longest list. That of a graph of over 2,000 vertices is shorter, and holds at most 20
    /// million sides in all. The count has no limit.
    pub const MAX: usize = 10_000;

    /// Reads `all`, or a number from 1 to [`Solutions::MAX`].
    pub fn from_name(text: &str) -> Option<Self> {
        let count = text.parse().ok().filter(|count| (1..=Self::MAX).contains(count));
        count.map(Self::Best).or(text.eq_ignore_ascii_case("all").then_some(Self::All))
    }

    fn limit(self, vertex_count: usize) -> usize {
        let cap = (Self::MAX * 2_000 / vertex_count.max(1)).clamp(1, Self::MAX);
        if let Self::Best(count) = self { count.clamp(1, cap) } else { cap }
    }
}

/// The cuts found so far, best first.
#[derive(Clone, Debug, PartialEq)]
pub struct Listing {
    pub cuts: Vec<Vec<Side>>,
    /// Whether these are proven to be all that was asked for.
    pub is_complete: bool,
    /// How many cuts are optimal, in digits.
    pub count: String,
    /// Otherwise there may be more.
    pub is_count_exact: bool,
}

pub struct Lister {
    wanted: Solutions,
    seed: u64,
    findings: Mutex<Findings>,
}

struct Findings {
    shelf: Shelf,
    count: Option<(Count, bool)>,
    is_complete: bool,
}

impl Lister {
    pub fn new(wanted: Solutions, vertex_count: usize, seed: u64) -> Self {
        let findings = Findings {
            shelf: Shelf::new(wanted.limit(vertex_count)),
            count: None,
            is_complete: false,
        };
        Self { wanted, seed, findings: Mutex::new(findings) }
    }

    /// Works until the list and the count are proven, or can get no further. `best` is proven.
    pub async fn finish(
        &self,
        best: &Incumbent<'_>,
        legs: &Legs<'_>,
        summary: &Summary,
    ) -> Option<()> {
        let (graph, oracle) = (best.graph(), Oracle { legs, summary, seed: self.seed });
        let limit = self.wanted.limit(graph.vertex_count());
        let optima = optima::find(graph, &best.sides(), limit, &oracle).await?;
        let is_all = optima.is_exact && optima.count == Count::from(optima.cuts.len() as u64);
        let is_short = optima.cuts.len() < limit && self.wanted != Solutions::All;
        {
            let mut findings = lock(&self.findings);
            optima.cuts.into_iter().for_each(|sides| _ = findings.shelf.add(best.cut(), sides));
            findings.count = Some((optima.count, optima.is_exact));
        }
        if is_short {
            lock(&self.findings).shelf.explore(graph, None);
            let add = |weight, sides| lock(&self.findings).shelf.add(weight, sides);
            ranking::rank(
                graph,
                &best.sides(),
                &|| lock(&self.findings).shelf.bar(),
                &add,
                &oracle,
            )
            .await?;
        }
        let mut findings = lock(&self.findings);
        findings.is_complete = match self.wanted {
            Solutions::Best(count) => count <= limit || findings.shelf.bar().is_none(),
            Solutions::All => is_all,
        };
        Some(())
    }

    /// What there is to show now. An unfinished list is filled up from the cuts nearby.
    pub fn listing(&self, best: &Incumbent) -> Listing {
        let (mut findings, only_best) = (lock(&self.findings), self.wanted == Solutions::All);
        let Findings { shelf, count, is_complete } = &mut *findings;
        shelf.add(best.cut(), best.sides());
        if !*is_complete {
            shelf.explore(best.graph(), only_best.then(|| best.cut()));
            shelf.cuts().take(1).for_each(|(_, sides)| _ = best.offer(sides));
        }
        let (cut, first) = (best.cut(), shelf::upright(best.sides()));
        let others =
            shelf.cuts().filter(|&(weight, sides)| sides != first && (weight == cut || !only_best));
        let others = Vec::from_iter(others.take(shelf.room - 1));
        let seen =
            1 + others.iter().filter(|other| other.0 == cut && best.cut() == best.bound()).count();
        let (count, is_count_exact) = count.clone().unwrap_or((Count::from(seen as u64), false));
        let cuts =
            [best.sides()].into_iter().chain(others.into_iter().map(|other| other.1.to_vec()));
        Listing {
            cuts: cuts.collect(),
            is_complete: *is_complete,
            count: count.to_string(),
            is_count_exact,
        }
    }
}
