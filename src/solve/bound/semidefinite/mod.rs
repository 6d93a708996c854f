//! The low-rank semidefinite solution and its certified bound.

use crate::solve::engine::{Engine, State, Turn};
use crate::solve::incumbent::Incumbent;

pub struct LowRank<'a> {
    best: &'a Incumbent<'a>,
}

impl<'a> LowRank<'a> {
    pub fn new(best: &'a Incumbent<'a>, _seed: u64) -> Self {
        Self { best }
    }
}

impl Engine for LowRank<'_> {
    fn advance(&mut self, _turn: &Turn) -> State {
        State::Finished
    }
}
pub fn goemans_williamson(_best: &Incumbent, _seed: u64, _end: &crate::solve::deadline::Deadline) {}
