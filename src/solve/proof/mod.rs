//! Keeping the proof of a graph's bound, so that it can be written as a certificate.
//!
//! A prover shows each bound with a *lemma*: a closure that can write the steps for it. Most are
//! replaced by a better one before anyone asks, and so cost next to nothing. A search tree keeps a
//! [`Case`] for each node. When no certificate is wanted, every call here returns at once.

mod cases;
mod spool;
mod steps;
#[cfg(test)]
mod tests;

pub use cases::Case;
pub use steps::{DIAGONAL_PLACES, Name, Steps};

use crate::graph::{Contraction, Graph, Pin, Side, Weight};
use crate::lock::lock;
use crate::verify::{TITLE, checksum};
use cases::Cases;
use spool::Spool;
use std::io::{self, Write};
use std::sync::{Arc, Mutex};

pub trait Lemma: Fn(&mut Steps) + Send + Sync + 'static {}

impl<F: Fn(&mut Steps) + Send + Sync + 'static> Lemma for F {}

/// The proofs for one graph. Clones share them. The default keeps nothing.
#[derive(Clone, Default)]
pub struct Proof(Option<Arc<Record>>);

struct Record {
    /// Shared with the graph's parts.
    spool: Arc<Mutex<Spool>>,
    /// The least bound that needs no tree.
    direct: Mutex<(Weight, Arc<dyn Lemma>)>,
    cases: Mutex<Cases>,
}

impl Proof {
    pub fn of(graph: &Graph) -> Self {
        Self::sharing(Arc::default(), graph)
    }

    /// For another graph, on which a lemma of this one will rest.
    pub fn of_part(&self, graph: &Graph) -> Self {
        self.0
            .as_ref()
            .map_or_else(Self::default, |own| Self::sharing(Arc::clone(&own.spool), graph))
    }

    fn sharing(spool: Arc<Mutex<Spool>>, graph: &Graph) -> Self {
        let trivial: Arc<dyn Lemma> = Arc::new(|steps: &mut Steps| steps.word("close"));
        let direct = Mutex::new((graph.positive_weight(), trivial));
        Self(Some(Arc::new(Record { spool, direct, cases: Mutex::default() })))
    }

    pub fn is_kept(&self) -> bool {
        self.0.is_some()
    }

    /// Makes and keeps a lemma if its bound is the least so far.
    pub fn show<L: Lemma>(&self, bound: Weight, lemma: impl FnOnce() -> L) {
        let Some(record) = &self.0 else { return };
        let mut direct = lock(&record.direct);
        if bound < direct.0 {
            *direct = (bound, Arc::new(lemma()));
        }
    }

    /// The root of a new search tree.
    pub fn case(&self) -> Case {
        self.0.as_ref().map_or_else(Case::default, Case::root)
    }

    /// The steps for the least bound that has been shown.
    pub fn write(&self, steps: &mut Steps) {
        let Some(record) = &self.0 else { return };
        let (bound, lemma) = lock(&record.direct).clone();
        if !lock(&record.cases).write_below(bound, &record.spool, steps) {
            lemma(steps);
        }
    }

    /// `bound` is one that has been shown. With pins, the proof is for the graph that they leave.
    pub fn write_certificate(
        &self,
        graph: &Graph,
        pinned: Option<(&[Pin], &Contraction)>,
        sides: &[Side],
        bound: Weight,
        sink: &mut dyn Write,
    ) -> io::Result<()> {
        let mut steps = Steps::to(sink);
        steps.step(TITLE.0, [TITLE.1]);
        steps.step(
            "graph",
            [graph.vertex_count() as i128, graph.edge_count() as i128, checksum(graph)],
        );
        if let Some((pins, _)) = pinned {
            steps.named(
                "pins",
                None,
                pins.iter().map(|&(vertex, side)| Name::of(vertex).flipped_if(side == Side::B)),
            );
        }
        steps.raw(b"sides ");
        steps.raw(&Vec::from_iter(sides.iter().map(|&side| b'0' + side as u8).chain([b'\n'])));
        steps.step("cut", [graph.cut_weight(sides).into()]);
        steps.step("bound", [bound.into()]);
        if let Some((_, free)) = pinned {
            steps.named("part", None, Name::of_homes(&free.homes, free.graph.vertex_count()));
        }
        // This rounds the bound down to a weight that a cut can have.
        steps.scale(1);
        self.write(&mut steps);
        if pinned.is_some() {
            steps.word("close");
        }
        steps.word("qed");
        steps.finish()
    }
}

impl std::fmt::Debug for Proof {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Proof").field("is_kept", &self.is_kept()).finish()
    }
}
