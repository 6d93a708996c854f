//! Results in the user's own labels and units.
