//! The textbook integer program.

use crate::solve::{deadline::Deadline, incumbent::Incumbent};

pub fn ilp(_best: &Incumbent, _end: &Deadline) {}
