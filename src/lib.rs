//! Weighted Max-Cut, with a proof of optimality or a true bound.
//!
//! ```
//! use maxcut::{Options, Problem};
//!
//! let triangle = Problem::read(b"a b 3\nb c 2\nc a 1\n", "triangle.txt")?;
//! let mut options = Options::default();
//! options.time_limit = std::time::Duration::from_secs(5);
//!
//! let solution = triangle.solve(&options);
//! assert_eq!(solution.cut(), 5.0);
//! assert!(solution.is_optimal());
//! # Ok::<(), maxcut::Error>(())
//! ```
//!
//! The default `cli` feature builds the `maxcut` command; a library user can turn it off.

#![warn(missing_docs)]
// Drawing, comparing and exporting serve the command and the page. A build has at most one of them.
#![cfg_attr(not(any(feature = "cli", feature = "web")), allow(dead_code, unused_imports))]

mod api;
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

pub use api::{Error, Problem, Solution};
pub use solve::{Options, Solver, Stop};
