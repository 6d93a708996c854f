//! Many solvers on many graphs, as one table.
