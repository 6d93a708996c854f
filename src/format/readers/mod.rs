//! One reader for each format with a syntax of its own. Tables are read in `table`.

pub mod stp;
