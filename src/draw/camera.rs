//! From positions to pixels.

use super::{View, matrix};
use crate::layout::{Bounds, Point};

/// Which part of the plane fills a canvas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// The position in the middle of the canvas.
    pub centre: Point,
    /// Pixels for one unit.
    pub scale: f32,
    /// The canvas's width and height.
    pub size: Point,
}

impl Camera {
    /// Shows all of `bounds`, and leaves room for the markers and labels of so many vertices.
    pub fn fit(bounds: Bounds, view: View, vertex_count: usize, size: Point) -> Self {
        let margin = match view {
            View::Matrix => matrix::MARGIN,
            _ => {
                [(size[0].min(size[1]) * 0.3 / (vertex_count.max(9) as f32).sqrt()).max(8.0) + 10.0;
                    2]
            }
        };
        let fits =
            |axis: usize| (size[axis] - 2.0 * margin[axis]).max(1.0) / bounds.size()[axis].max(0.5);
        Self { centre: bounds.centre(), scale: fits(0).min(fits(1)), size }
    }

    #[inline]
    pub fn to_pixels(self, point: Point) -> Point {
        [0, 1].map(|axis| (point[axis] - self.centre[axis]) * self.scale + self.size[axis] / 2.0)
    }

    /// The positions that are on the canvas, or at most `margin` pixels off it.
    pub fn window(self, margin: f32) -> Bounds {
        Bounds::around(self.centre, self.size.map(|side| (side / 2.0 + margin) / self.scale))
    }
}
