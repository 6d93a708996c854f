//! One quantity against another.

use super::axis::{Axis, Scale};
use super::canvas::{Canvas, FAINT_CENTRED, FAINT_ENDING, GRID, HEADING, MARGIN, WIDTH};
use super::{Look, Series};

const PLOT_HEIGHT: f64 = 290.0;
const LEFT: f64 = 68.0;
const LEGEND_COLUMNS: usize = 4;
const LEGEND_ROW: f64 = 20.0;

/// How one coordinate is spaced and written.
pub struct Dimension {
    pub scale: Scale,
    pub unit: fn(f64) -> String,
}

pub struct Scatter {
    pub title: &'static str,
    pub subtitle: &'static str,
    pub x_name: &'static str,
    pub x: Dimension,
    pub y: Dimension,
    /// A height to mark with a dashed line.
    pub level: Option<f64>,
    pub series: Vec<Series<[f64; 2]>>,
}

impl Scatter {
    pub fn svg(&self, look: Look) -> String {
        let (right, bottom) = (WIDTH - 1.5 * MARGIN, HEADING + PLOT_HEIGHT);
        let points = || self.series.iter().flat_map(|series| &series.points);
        let x = Axis::covering(points().map(|point| point.at[0]), self.x.scale, [LEFT, right]);
        let heights = points().map(|point| point.at[1]).chain(self.level);
        let y = Axis::covering(heights, self.y.scale, [bottom, HEADING]);
        let legend_top = bottom + 56.0;
        let legend_rows = self.series.len().div_ceil(LEGEND_COLUMNS);
        let height = legend_top + LEGEND_ROW * legend_rows as f64;

        let mut canvas = Canvas::titled(height, self.title, self.subtitle, look);
        canvas.columns(&x, [HEADING, bottom], self.x.unit);
        canvas.text([(LEFT + right) / 2.0, bottom + 32.0], self.x_name, FAINT_CENTRED);
        for &tick in &y.ticks {
            let at = y.position(tick);
            canvas.line([LEFT, at], [right, at], GRID);
            canvas.text([LEFT - 8.0, at], &(self.y.unit)(tick), FAINT_ENDING);
        }
        if let Some(at) = self.level.map(|level| y.position(level)) {
            let dashed = r#"stroke="currentColor" stroke-opacity=".6" stroke-dasharray="5 4""#;
            canvas.line([LEFT, at], [right, at], dashed);
        }
        for (index, series) in self.series.iter().enumerate() {
            for point in &series.points {
                let at = [x.position(point.at[0]), y.position(point.at[1])];
                canvas.marker(at, series.style, point.is_hollow, &point.label);
            }
            let (row, column) = (index / LEGEND_COLUMNS, index % LEGEND_COLUMNS);
            let key_x = MARGIN + 6.0 + column as f64 * (WIDTH - MARGIN) / LEGEND_COLUMNS as f64;
            let key_y = legend_top + row as f64 * LEGEND_ROW;
            canvas.marker([key_x, key_y], series.style, false, series.name);
            canvas.text([key_x + 11.0, key_y], series.name, "");
        }
        canvas.finish()
    }
}
