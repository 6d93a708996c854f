//! Planar graphs, solved by matching.
