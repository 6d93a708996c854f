//! The best cut and the least bound known for one graph, shared by all who work on it.
//!
//! Every result passes through here, so this is where a cut is recomputed from its partition.
//! If a cut and a bound cross, the bound was false. All work then stops, as after a proof, and only
//! the trivial bound is passed on.

use super::proof::{Lemma, Proof};
use crate::graph::{Graph, Side, Weight};
use crate::lock::lock;
use std::sync::Mutex;
use std::sync::atomic::{AtomicI64, Ordering};

/// Told the partition, its weight and the bound whenever either improves. It is called on the
/// thread that made the improvement, one call at a time.
pub type Listener<'a> = &'a (dyn Fn(&[Side], Weight, Weight) + Sync);

pub struct Incumbent<'a> {
    graph: &'a Graph,
    step: Weight,
    sides: Mutex<Vec<Side>>,
    cut: AtomicI64,
    bound: AtomicI64,
    listener: Listener<'a>,
    proof: Proof,
    #[cfg(test)]
    is_blind: bool,
}

impl<'a> Incumbent<'a> {
    /// Starts from the empty cut and the sum of the positive weights.
    pub fn new(graph: &'a Graph) -> Self {
        Self::with_listener(graph, &|_, _, _| {})
    }

    pub fn with_listener(graph: &'a Graph, listener: Listener<'a>) -> Self {
        let step = graph.cut_step();
        Self {
            graph,
            step,
            sides: Mutex::new(vec![Side::A; graph.vertex_count()]),
            cut: AtomicI64::new(0),
            bound: AtomicI64::new(graph.positive_weight() / step * step),
            listener,
            proof: Proof::default(),
            #[cfg(test)]
            is_blind: false,
        }
    }

    /// Has the provers show their bounds to `proof`.
    pub fn keeping(self, proof: Proof) -> Self {
        Self { proof, ..self }
    }

    /// Claims a cut one step below the optimum, and takes no other unless it is [`Self::settle`]d.
    #[cfg(test)]
    pub fn blind(graph: &'a Graph, optimum: Weight) -> Self {
        let new = Self::new(graph);
        Self { cut: AtomicI64::new((optimum - new.step).max(0)), is_blind: true, ..new }
    }

    /// A copy that goes its own way from here, with no listener.
    pub fn fork(&self) -> Self {
        let sides = lock(&self.sides);
        Self {
            sides: Mutex::new(sides.clone()),
            cut: AtomicI64::new(self.cut()),
            bound: AtomicI64::new(self.bound()),
            listener: &|_, _, _| {},
            proof: self.proof.clone(),
            ..*self
        }
    }

    pub fn graph(&self) -> &'a Graph {
        self.graph
    }

    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// Every cut weighs a multiple of this, so a better one weighs at least `cut() + step()`.
    pub fn step(&self) -> Weight {
        self.step
    }

    pub fn cut(&self) -> Weight {
        self.cut.load(Ordering::Relaxed)
    }

    pub fn bound(&self) -> Weight {
        self.bound.load(Ordering::Relaxed)
    }

    /// Whether there is nothing left to do. It holds too if the bound is refuted.
    pub fn is_proven(&self) -> bool {
        self.cut() >= self.bound()
    }

    pub fn is_refuted(&self) -> bool {
        self.cut() > self.bound()
    }

    /// The bound to tell the user.
    pub fn vouched_bound(&self) -> Weight {
        if self.is_refuted() { self.graph.positive_weight() } else { self.bound() }
    }

    pub fn sides(&self) -> Vec<Side> {
        lock(&self.sides).clone()
    }

    /// Keeps the partition if it is the best so far, and says whether it was. Reads every edge.
    pub fn offer(&self, sides: &[Side]) -> bool {
        #[cfg(test)]
        if self.is_blind {
            return false;
        }
        self.settle(sides)
    }

    /// Offers the best cut of a set that was searched to the end. A proof depends on this one.
    pub fn settle(&self, sides: &[Side]) -> bool {
        let weight = self.graph.cut_weight(sides);
        let mut best = lock(&self.sides);
        if weight <= self.cut() {
            return false;
        }
        best.copy_from_slice(sides);
        self.cut.store(weight, Ordering::Relaxed);
        (self.listener)(&best, weight, self.vouched_bound());
        true
    }

    /// Makes those who prove for this incumbent prune as if it had a cut of that weight. Their
    /// bounds stay true, as [`Self::tighten`] allows for the cut; [`Self::sides`] then weighs less.
    pub fn assume_cut(&self, weight: Weight) {
        self.cut.fetch_max(weight.div_euclid(self.step) * self.step, Ordering::Relaxed);
    }

    /// Takes the cut of `other`, which is for the same graph, if it is better.
    pub fn adopt_cut(&self, other: &Incumbent) {
        if other.cut() > self.cut() {
            self.offer(&other.sides());
        }
    }

    /// Records that no cut at all weighs more than `bound`.
    pub fn certify(&self, bound: Weight) {
        self.lower(|_| bound);
    }

    /// The same, with the lemma for it. That comes first, so that no bound is told without its proof.
    pub fn prove<L: Lemma>(&self, bound: Weight, lemma: impl FnOnce() -> L) {
        self.proof.show(bound, lemma);
        self.certify(bound);
    }

    /// Records that no cut weighs more than both `bound` and the best cut so far.
    pub fn tighten(&self, bound: Weight) {
        self.lower(|cut| bound.max(cut));
    }

    fn lower(&self, bound_given_cut: impl FnOnce(Weight) -> Weight) {
        let best = lock(&self.sides);
        let bound = bound_given_cut(self.cut()).max(-1).div_euclid(self.step) * self.step;
        if bound < self.bound() {
            self.bound.store(bound, Ordering::Relaxed);
            (self.listener)(&best, self.cut(), self.vouched_bound());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Side::{A, B};

    #[test]
    fn only_a_better_cut_is_kept() {
        let graph = Graph::merged(3, [(0, 1, 4), (1, 2, 1), (0, 2, 2)]);
        let best = Incumbent::new(&graph);
        assert!(best.offer(&[B, A, A]));
        assert!(!best.offer(&[A, A, B]));
        assert_eq!((best.cut(), best.sides()), (6, vec![B, A, A]));
    }

    #[test]
    fn a_refuted_bound_is_withdrawn_whichever_comes_first() {
        let graph = Graph::merged(3, [(0, 1, 4), (1, 2, 1), (0, 2, 2)]);
        for is_cut_first in [true, false] {
            let told = AtomicI64::new(0);
            let listener = |_: &[Side], _, bound| told.store(bound, Ordering::Relaxed);
            let best = Incumbent::with_listener(&graph, &listener);
            best.offer(if is_cut_first { &[B, A, A] } else { &[A, A, B] });
            best.certify(5);
            best.offer(&[B, A, A]);
            best.tighten(6);
            assert!(best.is_refuted());
            assert_eq!((best.cut(), best.vouched_bound(), told.load(Ordering::Relaxed)), (6, 7, 7));
        }
    }

    #[test]
    fn a_bound_is_rounded_down_to_a_possible_cut() {
        let triangle = Graph::merged(3, [(0, 1, 5), (1, 2, 5), (0, 2, 5)]);
        assert_eq!(Incumbent::new(&triangle).bound(), 10);
    }
}
