//! Rules that shrink a graph, and lifting a cut back.
