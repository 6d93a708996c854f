//! Branch-and-bound on the semidefinite bound.

use crate::solve::engine::{Engine, State, Turn};
use crate::solve::incumbent::Incumbent;

pub struct DenseBranchAndBound<'a> {
    best: &'a Incumbent<'a>,
}

impl<'a> DenseBranchAndBound<'a> {
    pub fn new(best: &'a Incumbent<'a>, _seed: u64) -> Self {
        Self { best }
    }
}

impl Engine for DenseBranchAndBound<'_> {
    fn advance(&mut self, _turn: &Turn) -> State {
        State::Finished
    }
}
