//! Branch-and-cut on edge variables with odd-cycle and clique rows.
//!
//! A node lowers its bound by rounds of separation and ascent, rounds its point to a cut, and
//! contracts the edges that its multipliers decide. When the rounds stall, minilp settles a close
//! call; otherwise the node branches on an edge. See `docs/branch-and-cut.md`.

mod branching;
mod minor;
mod node;
mod relaxation;
mod rounding;
mod simplex;
#[cfg(test)]
mod tests;

use super::tree::Tree;
use crate::solve::engine::{Engine, State, Turn};
use crate::solve::incumbent::Incumbent;
use node::Node;

/// Proves sparse graphs, and gives a falling bound on graphs of any size.
pub struct BranchAndCut<'a> {
    best: &'a Incumbent<'a>,
    seed: u64,
    /// Planted in the first turn, so that an engine that never runs costs nothing.
    tree: Option<Tree<Node>>,
}

impl<'a> BranchAndCut<'a> {
    pub fn new(best: &'a Incumbent<'a>, seed: u64) -> Self {
        Self { best, seed, tree: None }
    }
}

impl Engine for BranchAndCut<'_> {
    fn advance(&mut self, turn: &Turn) -> State {
        let plant = || Tree::new(Node::root(self.best.graph(), self.seed));
        self.tree.get_or_insert_with(plant).search(self.best, turn)
    }
}
