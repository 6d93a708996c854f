//! A graph, a cut and positions as a picture; charts.
//!
//! A [`Picture`] says what is shown and in which [`Style`], and paints itself on any [`Surface`].
//! A [`Figure`] adds a title and a legend. The page's canvas, its downloads and the command's SVG
//! all go through these, so they agree.

mod annotate;
mod camera;
pub mod chart;
mod colour;
mod crowding;
pub mod fields;
mod figure;
pub mod legend;
pub mod matrix;
pub mod number;
mod picture;
mod scene;
#[cfg(not(target_arch = "wasm32"))]
mod standalone;
pub mod style;
pub mod surface;
mod svg;
pub mod sweep;
mod words;
mod xml;

pub use camera::Camera;
pub use colour::{Colour, Palette};
pub use crowding::Crowding;
pub use figure::Figure;
pub use picture::{Arrangement, EdgeFilter, Picture, Subject, View};
pub use scene::{Scene, start_layout};
#[cfg(not(target_arch = "wasm32"))]
pub use standalone::{lay_out, write_svg};
pub use svg::Svg;
pub use xml::Escaped;

#[cfg(test)]
mod tests;
