//! The textbook algorithms.

use super::{deadline::Deadline, incumbent::Incumbent};
use crate::graph::{Graph, Side};

pub fn heuristic(_graph: &Graph) -> Vec<Side> {
    todo!()
}
pub fn heuristic_unsorted(_graph: &Graph) -> Vec<Side> {
    todo!()
}
pub fn coin_flip(_graph: &Graph, _seed: u64) -> Vec<Side> {
    todo!()
}
pub fn approximation(_graph: &Graph, _end: &Deadline) -> Vec<Side> {
    todo!()
}
pub fn parallel(_graph: &Graph, _end: &Deadline) -> Vec<Side> {
    todo!()
}
pub fn search_tree(_best: &Incumbent, _end: &Deadline) {
    todo!()
}
