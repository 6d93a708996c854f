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
//! A [`Problem`] comes from a file, from edges, or from a QUBO or an Ising model. A [`Run`] can be
//! watched, stopped and continued, and may start from a partition of yours. The time limit is kept
//! whatever the solver is doing, and a panic inside it costs only the time that was left.
//!
//! The default `cli` feature builds the `maxcut` command; a library user can turn it off.

#![warn(missing_docs)]

mod api;
#[cfg(feature = "present")]
mod compare;
#[cfg(feature = "present")]
mod draw;
mod format;
mod graph;
#[cfg(feature = "present")]
mod layout;
mod lock;
mod report;
mod solve;
#[cfg(test)]
mod testing;
mod verify;

#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;
#[cfg(any(feature = "web", test))]
#[doc(hidden)]
pub mod web;

#[cfg(doctest)]
#[doc = concat!(include_str!("../README.md"), include_str!("../docs/library.md"))]
struct ExamplesOfTheManual;

pub use api::{Error, Problem, Progress, Run, Samples, Solution, Verification};
pub use format::{Choice, DecimalMark, Format, ReadOptions, Repeats, SampleOptions, Warning};
pub use graph::Side;
pub use graph::instance::Sense;
pub use report::{EngineStatistics, SampleFigures, Statistics, Target};
pub use solve::{Options, Removal, Solutions, Solver, Stop};
pub use verify::Refusal;
