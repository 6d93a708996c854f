//! The readers are private to the library, so they are compiled here from its sources.

#![allow(dead_code, unused_imports, reason = "the solvers and the page use the rest")]

#[path = "../../src/format/mod.rs"]
pub mod format;
#[path = "../../src/graph/mod.rs"]
pub mod graph;
