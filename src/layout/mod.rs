//! Vertex positions.
