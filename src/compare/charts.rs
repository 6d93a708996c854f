//! The three charts of a comparison.

use super::{Column, Row, Table};
use crate::draw::chart::units::{abbreviated, duration, percent, short};
use crate::draw::chart::{DataPoint, Dimension, Look, Scale, Scatter, Series, Strips};
use crate::solve::Solver;

const EDGES: Dimension = Dimension { scale: Scale::Log, unit: abbreviated };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chart {
    Time,
    Quality,
    SpeedUp,
}

impl Chart {
    pub const ALL: [Self; 3] = [Self::Time, Self::Quality, Self::SpeedUp];

    pub fn file_name(self) -> &'static str {
        match self {
            Self::Time => "time.svg",
            Self::Quality => "quality.svg",
            Self::SpeedUp => "speed-up.svg",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Time => "Time against size",
            Self::Quality => "Quality by solver",
            Self::SpeedUp => "Parallel speed-up",
        }
    }
}

impl Table {
    /// The chart as SVG, or nothing while it has no point. The speed-up needs runs of both
    /// `approximation` and `parallel`.
    pub fn chart(&self, chart: Chart, look: Look) -> Option<String> {
        let title = chart.title();
        let scatter = |subtitle, y, level, series| {
            Scatter { title, subtitle, x_name: "edges", x: EDGES, y, level, series }.svg(look)
        };
        Some(match chart {
            Chart::Time => scatter(
                "Solving time on each graph. Both axes are logarithmic.",
                Dimension { scale: Scale::Log, unit: duration },
                None,
                self.series(time_point)?,
            ),
            Chart::Quality => Strips {
                title,
                subtitle: "How far each result lies from the optimum, or from the bound (hollow). \
                           Less is better.",
                unit: percent,
                series: self.series(miss_point)?,
            }
            .svg(look),
            Chart::SpeedUp => scatter(
                "The time of approximation over that of parallel. Above the line, parallel is faster.",
                Dimension { scale: Scale::Linear, unit: times },
                Some(1.0),
                self.series(speed_up_point)?,
            ),
        })
    }

    /// A series for each solver that has a point, if any has.
    fn series<P>(&self, point: fn(&Row, Solver) -> Option<DataPoint<P>>) -> Option<Vec<Series<P>>> {
        let of_solver = |&solver: &Solver| Series {
            name: solver.name(),
            style: solver as usize,
            points: self.rows.iter().filter_map(|row| point(row, solver)).collect(),
        };
        let all = self.solvers.iter().map(of_solver);
        let series: Vec<_> = all.filter(|series| !series.points.is_empty()).collect();
        (!series.is_empty()).then_some(series)
    }
}

fn times(ratio: f64) -> String {
    format!("{}×", short(ratio))
}

/// A graph without edges has no place on a logarithmic axis.
fn size(row: &Row) -> Option<f64> {
    (row.edges > 0).then_some(row.edges as f64)
}

fn time_point(row: &Row, solver: Solver) -> Option<DataPoint<[f64; 2]>> {
    let seconds = row.run(solver)?.seconds;
    let label = format!("{}, {solver}: {}", row.name, duration(seconds));
    Some(DataPoint { at: [size(row)?, seconds], is_hollow: false, label })
}

fn miss_point(row: &Row, solver: Solver) -> Option<DataPoint<f64>> {
    let cell = row.cell(Column::Miss(solver));
    let label = format!("{}, {solver}: {}", row.name, cell.text);
    Some(DataPoint { at: cell.value?, is_hollow: cell.rests_on_bound, label })
}

fn speed_up_point(row: &Row, solver: Solver) -> Option<DataPoint<[f64; 2]>> {
    let parallel = row.run(solver).filter(|_| solver == Solver::Parallel)?;
    let ratio = row.run(Solver::Approximation)?.seconds / parallel.seconds;
    // A browser's clock is coarse, and may give a time of zero.
    let ratio = ratio.is_normal().then_some(ratio)?;
    let label = format!("{}: {}", row.name, times(ratio));
    Some(DataPoint { at: [size(row)?, ratio], is_hollow: false, label })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compare::tests::sample;

    #[test]
    fn each_run_is_a_point_and_names_stay_text() {
        for (chart, points) in Chart::ALL.into_iter().zip([4, 4, 1]) {
            let svg = sample().chart(chart, Look::Inline).unwrap();
            assert_eq!(svg.matches("<title>=&lt;open&gt;|").count(), points, "{chart:?}");
            assert!(!svg.contains("style") && !svg.contains("NaN"), "{svg}");
        }
    }

    #[test]
    fn a_chart_without_points_is_not_drawn() {
        let table = Table { solvers: vec![Solver::Auto], ..sample() };
        assert_eq!(table.chart(Chart::SpeedUp, Look::File), None);
    }

    #[test]
    fn a_graph_without_edges_is_not_drawn_as_if_it_had_some() {
        let mut table = sample();
        table.rows[0].edges = 0;
        assert!(!table.chart(Chart::Time, Look::File).unwrap().contains("proven"));
    }
}
