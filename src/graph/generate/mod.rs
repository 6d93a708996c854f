//! Seeded graph families and the built-in examples.
