//! A graph, a cut and positions as a picture; charts.

pub mod chart;
mod colour;
mod scene;
mod xml;

pub use colour::{Colour, Palette};
pub use scene::Scene;
pub use xml::Escaped;
