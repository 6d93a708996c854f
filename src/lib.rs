//! Weighted Max-Cut, with a proof of optimality or a true bound.

mod compare;
mod draw;
mod format;
mod graph;
mod layout;
mod report;
mod solve;
#[cfg(test)]
mod testing;

#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;
#[cfg(any(feature = "web", test))]
#[doc(hidden)]
pub mod web;
