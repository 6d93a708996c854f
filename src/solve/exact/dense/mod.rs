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
mod tree;

use crate::solve::engine::{Engine, State, Turn};
use crate::solve::incumbent::Incumbent;
use node::{Node, Outcome};
use separation::MAX_ORDER;
use std::sync::{Mutex, MutexGuard, PoisonError};
use tree::Tree;

/// Memory for open nodes. More keeps the bound falling for longer on a graph too hard to prove.
const MAX_TREE_BYTES: usize = 128 << 20;
/// Memory for the nodes being worked on, which limits the threads on the largest graphs.
const MAX_WORKER_BYTES: usize = 256 << 20;
const WORKER_BYTES_PER_PAIR: usize = 36;

/// Proves a graph of up to [`MAX_ORDER`] vertices, given time. On a larger one it finishes at once.
pub struct DenseBranchAndBound<'a> {
    best: &'a Incumbent<'a>,
    /// The root's seed, until the first turn.
    seed: Option<u64>,
    shared: Mutex<Shared>,
}

struct Shared {
    tree: Tree,
    workers: usize,
}

impl<'a> DenseBranchAndBound<'a> {
    pub fn new(best: &'a Incumbent<'a>, seed: u64) -> Self {
        Self::with_memory(best, seed, MAX_TREE_BYTES)
    }

    fn with_memory(best: &'a Incumbent<'a>, seed: u64, bytes: usize) -> Self {
        let shared = Shared { tree: Tree::new(bytes), workers: 0 };
        Self { best, seed: Some(seed), shared: Mutex::new(shared) }
    }

    /// Takes nodes until none waits or the turn is over. A worker never waits for another: it
    /// leaves, and is started again by the one that makes new nodes.
    fn work<'s>(&'s self, turn: &'s Turn, scope: &rayon::Scope<'s>) {
        let mut shared = self.lock();
        while let Some(node) = shared.tree.lend(self.best.cut() + self.best.step()) {
            if shared.tree.waiting() > 0 && shared.workers < self.max_workers(turn) {
                shared.workers += 1;
                scope.spawn(|scope| self.work(turn, scope));
            }
            drop(shared);
            let bound = node.bound;
            let outcome = node.process(self.best, turn);
            shared = self.lock();
            shared.tree.settle(bound);
            match outcome {
                Outcome::Closed => {}
                Outcome::Open(node) => shared.tree.push_next(node),
                Outcome::Branched(children) => {
                    children.into_iter().for_each(|child| shared.tree.push(child));
                }
            }
            self.best.tighten(shared.tree.bound());
            if turn.pause.has_passed() || self.best.is_proven() {
                break;
            }
        }
        shared.workers -= 1;
        self.best.tighten(shared.tree.bound());
    }

    fn max_workers(&self, turn: &Turn) -> usize {
        let each = WORKER_BYTES_PER_PAIR * self.best.graph().vertex_count().pow(2);
        turn.threads.min(MAX_WORKER_BYTES / each.max(1))
    }

    fn lock(&self) -> MutexGuard<'_, Shared> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Engine for DenseBranchAndBound<'_> {
    fn advance(&mut self, turn: &Turn) -> State {
        if self.best.is_proven() || self.best.graph().vertex_count() > MAX_ORDER {
            return State::Finished;
        }
        if let Some(seed) = self.seed.take() {
            self.lock().tree.push(Node::root(self.best, seed));
        }
        self.lock().workers = 1;
        rayon::in_place_scope(|scope| self.work(turn, scope));
        if self.best.is_proven() { State::Finished } else { State::Paused }
    }
}
