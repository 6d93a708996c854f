//! Upper bounds that need no branching.

pub mod cycles;
pub mod semidefinite;

pub use semidefinite::{LowRank, goemans_williamson};
