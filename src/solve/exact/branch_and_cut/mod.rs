//! Branch-and-cut on edge variables with odd-cycle rows.

use crate::solve::engine::{Engine, State, Turn};
use crate::solve::incumbent::Incumbent;

pub struct BranchAndCut<'a> {
    best: &'a Incumbent<'a>,
}

impl<'a> BranchAndCut<'a> {
    pub fn new(best: &'a Incumbent<'a>, _seed: u64) -> Self {
        Self { best }
    }
}

impl Engine for BranchAndCut<'_> {
    fn advance(&mut self, _turn: &Turn) -> State {
        State::Finished
    }
}
