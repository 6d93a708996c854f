//! One node of branch-and-cut: a contracted graph and a cycle packing on it.

use super::minor::Minor;
use super::tree::Subproblem;
use super::{branching, simplex};
use crate::graph::{Graph, Side, Weight};
use crate::solve::bound::cycles::{Certificate, CyclePacking, Literal};
use crate::solve::engine::Turn;
use crate::solve::exact::lp;
use crate::solve::incumbent::Incumbent;
use crate::solve::search::descend;
use std::sync::Arc;

/// A node branches once its recent rounds have closed less than this share of its gap. Less makes
/// for fewer but slower nodes.
const STALL: f64 = 0.5;
/// The rounds that count as recent.
const WINDOW: usize = 2;
/// The root is more patient, since every node inherits its rows.
const ROOT_STALL: f64 = 0.02;
const ROOT_WINDOW: usize = 10;
/// Contracting costs about a round, so it waits until it removes one vertex in this many.
const WORTH_CONTRACTING: usize = 16;
/// The simplex method is called when the point's value is within this share of the gap of closing
/// the node.
const CLOSE_CALL: f64 = 0.1;
/// Its time grows much faster with the size of the program than a round's does, so it is called only
/// once a node has had a round for every so many nonzeros.
const NONZEROS_PER_ROUND: usize = 150;

#[derive(Clone)]
struct Relaxation {
    minor: Minor,
    packing: CyclePacking,
}

pub struct Node {
    /// Shared with the sibling until `decisions` are applied.
    relaxation: Arc<Relaxation>,
    decisions: Vec<Literal>,
    bound: Weight,
    is_root: bool,
    /// The least bound after each round, unrounded, less `origin`.
    history: Vec<f64>,
    origin: Weight,
    simplex_allowance: usize,
}

impl Relaxation {
    /// Makes the literals true and follows dominant edges. `None` if no cut is left.
    fn contracted(&self, literals: &[Literal]) -> Option<Self> {
        let (mut minor, mut images) = self.minor.contract(literals)?;
        loop {
            let dominant = minor.dominant_literals();
            // A long chain may give way one vertex at a time, which is not worth a pass each.
            if dominant.len() * 1000 <= minor.graph.vertex_count() {
                break;
            }
            let (smaller, next) = minor.contract(&dominant)?;
            images.iter_mut().for_each(|image| *image = image.then(&next));
            minor = smaller;
        }
        let packing = self.packing.mapped(&minor.graph, &images);
        Some(Self { minor, packing })
    }

    /// The least that a cut of the minor must weigh to beat the incumbent.
    fn target(&self, best: &Incumbent) -> Weight {
        best.cut() + best.step() - self.minor.offset
    }

    fn offer(&self, mut sides: Vec<Side>, best: &Incumbent) {
        let graph = &self.minor.graph;
        descend(graph, &mut sides);
        if graph.cut_weight(&sides) >= self.target(best) {
            best.offer(&self.minor.lift(&sides));
        }
    }

    /// The objective at the current point: an estimate of the relaxation's optimum.
    fn estimate(&self) -> f64 {
        (0..)
            .zip(self.minor.graph.edges())
            .map(|(id, edge)| edge.weight as f64 * self.packing.truth(Literal::new(id, false)))
            .sum()
    }

    /// Solves the linear program to optimality if it is small and that may close the node.
    fn finish(&mut self, rough: Certificate, best: &Incumbent) -> Certificate {
        let (graph, target) = (&self.minor.graph, self.target(best));
        let gap = rough.excess(target);
        if gap < 0.0 || self.estimate() - target as f64 > CLOSE_CALL * gap {
            return rough;
        }
        match simplex::optimise(self.packing.rows(), &rough, gap + best.step() as f64) {
            Some(pool) if Certificate::new(graph, &pool).excess(target) < gap => {
                self.packing.adopt(graph, pool)
            }
            _ => rough,
        }
    }
}

impl Node {
    pub fn root(graph: &Graph, seed: u64) -> Self {
        let (minor, packing) = (Minor::whole(graph), CyclePacking::new(graph, seed));
        let relaxation = Arc::new(Relaxation { minor, packing });
        Self { is_root: true, ..Self::child(relaxation, Vec::new(), graph.positive_weight()) }
    }

    fn child(relaxation: Arc<Relaxation>, decisions: Vec<Literal>, bound: Weight) -> Self {
        Self { relaxation, decisions, bound, is_root: false, history: Vec::new(), origin: bound, simplex_allowance: 0 }
    }

    /// Records a round's bound, and says whether the recent rounds gained too little.
    fn has_stalled(&mut self, certificate: &Certificate, best: &Incumbent) -> bool {
        let latest = certificate.excess(self.origin - self.relaxation.minor.offset);
        let least = self.history.last().map_or(latest, |least| least.min(latest));
        self.history.push(least);
        let gap = least + (self.origin - best.cut() - best.step()) as f64;
        let (window, stall) =
            if self.is_root { (ROOT_WINDOW, ROOT_STALL) } else { (WINDOW, STALL) };
        self.history.iter().nth_back(window).is_some_and(|earlier| earlier - least <= stall * gap)
    }

    fn branch(self, forced: &[Literal]) -> Vec<Self> {
        let Relaxation { minor, packing } = &*self.relaxation;
        let Some(likely) = branching::choose(&minor.graph, packing) else { return Vec::new() };
        [likely.negated_if(true), likely]
            .map(|literal| [forced, &[literal]].concat())
            .map(|decisions| Self::child(self.relaxation.clone(), decisions, self.bound))
            .into()
    }
}

impl Subproblem for Node {
    fn bound(&self) -> Weight {
        self.bound
    }

    fn bytes(&self) -> usize {
        self.relaxation.minor.bytes() + self.relaxation.packing.bytes()
    }

    /// Runs rounds until the node is closed, stalls, or the turn is over.
    fn advance(mut self, best: &Incumbent, turn: &Turn) -> Vec<Self> {
        loop {
            let decisions = std::mem::take(&mut self.decisions);
            if !decisions.is_empty() {
                let Some(contracted) = self.relaxation.contracted(&decisions) else {
                    return vec![];
                };
                self.relaxation = Arc::new(contracted);
            }
            let relaxation = Arc::make_mut(&mut self.relaxation);
            if self.is_root || !self.history.is_empty() || relaxation.minor.graph.edge_count() == 0
            {
                let rounded = relaxation.packing.separate(&relaxation.minor.graph, turn);
                relaxation.offer(rounded, best);
            }
            let mut certificate = relaxation.packing.ascend(&relaxation.minor.graph, turn);
            let stalled = self.has_stalled(&certificate, best);
            self.simplex_allowance += NONZEROS_PER_ROUND;
            let allowance = self.simplex_allowance.min(lp::affordable_nonzeros(turn.end.remaining()));
            if self.relaxation.packing.rows().literals.len() <= allowance {
                self.simplex_allowance = 0;
                certificate = Arc::make_mut(&mut self.relaxation).finish(certificate, best);
            }

            let minor = &self.relaxation.minor;
            self.bound = self.bound.min(minor.offset + certificate.bound());
            if self.bound < best.cut() + best.step() {
                return Vec::new();
            }
            let forced: Vec<Literal> = certificate.forced(self.relaxation.target(best)).collect();
            if forced.len() * WORTH_CONTRACTING > minor.graph.vertex_count() {
                self.decisions = forced;
            } else if stalled {
                return self.branch(&forced);
            }
            // The root goes back to the tree after each round, which publishes its bound.
            if self.is_root || turn.pause.has_passed() {
                return vec![self];
            }
        }
    }
}
