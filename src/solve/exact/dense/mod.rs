//! Branch-and-bound on the semidefinite bound, tightened by triangle and larger inequalities.
//!
//! The scheme is that of BiqMac and BiqBin. The difference is the node solver, which works on
//! short vectors in single precision and leaves exactness to a certificate.

mod branching;
mod certificate;
mod flatten;
mod inequality;
mod lagrangian;
mod lbfgs;
mod node;
mod penalty;
mod relaxation;
mod separation;
mod subproblem;
#[cfg(test)]
mod tests;

use super::tree::Tree;
use crate::solve::engine::{Engine, State, Turn};
use crate::solve::incumbent::Incumbent;
use node::Node;
use separation::MAX_ORDER;

/// Memory for the nodes being worked on, which limits the threads on the largest graphs.
const MAX_WORKER_BYTES: usize = 256 << 20;
const WORKER_BYTES_PER_PAIR: usize = 36;

/// Proves a graph of up to [`MAX_ORDER`] vertices, given time. On a larger one it finishes at once.
pub struct DenseBranchAndBound<'a> {
    best: &'a Incumbent<'a>,
    seed: u64,
    /// Planted in the first turn, so that an engine that never runs costs nothing.
    tree: Option<Tree<Node>>,
}

impl<'a> DenseBranchAndBound<'a> {
    pub fn new(best: &'a Incumbent<'a>, seed: u64) -> Self {
        Self { best, seed, tree: None }
    }
}

impl Engine for DenseBranchAndBound<'_> {
    fn advance(&mut self, turn: &Turn) -> State {
        let order = self.best.graph().vertex_count();
        if self.best.is_proven() || order > MAX_ORDER {
            return State::Finished;
        }
        let threads = turn.threads.min(MAX_WORKER_BYTES / (WORKER_BYTES_PER_PAIR * order * order));
        let tree = self.tree.get_or_insert_with(|| Tree::new(Node::root(self.best, self.seed)));
        tree.search(self.best, &Turn { threads, ..turn.clone() })
    }
}
