//! A bound from packing frustrated cycles.

use crate::solve::engine::{Engine, State, Turn};
use crate::solve::incumbent::Incumbent;

pub struct CyclePacking<'a> {
    best: &'a Incumbent<'a>,
}

impl<'a> CyclePacking<'a> {
    pub fn new(best: &'a Incumbent<'a>, _seed: u64) -> Self {
        Self { best }
    }
}

impl Engine for CyclePacking<'_> {
    fn advance(&mut self, _turn: &Turn) -> State {
        State::Finished
    }
}
