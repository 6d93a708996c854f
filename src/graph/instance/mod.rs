//! A graph with what the user knows it by: labels, units and the problem it stands for.
