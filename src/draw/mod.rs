//! A graph, a cut and positions as a picture; charts.
