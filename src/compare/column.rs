//! What each column holds, and how it is written.

use super::{Row, Run};
use crate::draw::chart::units::{at_most, duration, percent};
use crate::solve::Solver;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Graph,
    Vertices,
    Edges,
    /// The optimum where it is proven, otherwise the least bound.
    Optimum,
    Time(Solver),
    Weight(Solver),
    /// How far the cut lies below [`Column::Optimum`], in percent.
    Miss(Solver),
    /// The weight of `heuristic` against that of `approximation`, in percent.
    HeuristicChange,
    /// The time of `parallel` against that of `approximation`, in percent.
    ParallelChange,
}

/// One entry of the table. The default is an empty one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub text: String,
    /// The figure in full.
    pub value: Option<f64>,
    /// The true figure may be less, as the optimum is not known.
    pub rests_on_bound: bool,
}

impl Cell {
    pub(super) fn words(text: &str) -> Self {
        Self { text: text.to_owned(), ..Self::default() }
    }
}

impl Column {
    /// The solver whose cut the column describes.
    pub fn solver(self) -> Option<Solver> {
        match self {
            Self::Time(solver) | Self::Weight(solver) | Self::Miss(solver) => Some(solver),
            _ => None,
        }
    }

    /// The upper line of the heading, which neighbours share. It may be empty.
    pub fn group(self) -> &'static str {
        match self {
            Self::HeuristicChange | Self::ParallelChange => "against approximation",
            _ => self.solver().map_or("", Solver::name),
        }
    }

    /// The lower line of the heading, in a table of graphs.
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Graph => "graph",
            Self::Vertices => "vertices",
            Self::Edges => "edges",
            Self::Optimum => "optimum",
            Self::Time(_) => "time",
            Self::Weight(_) => "weight",
            Self::Miss(_) => "miss",
            Self::HeuristicChange => "heuristic weight",
            Self::ParallelChange => "parallel time",
        }
    }

    pub(super) fn cell(self, value: f64, rests_on_bound: bool) -> Cell {
        let text = match self {
            Self::Time(_) => duration(value),
            Self::HeuristicChange | Self::ParallelChange if value > 0.0 => {
                format!("+{}", percent(value))
            }
            Self::Miss(_) if rests_on_bound => at_most(value, percent),
            Self::Miss(_) | Self::HeuristicChange | Self::ParallelChange => percent(value),
            _ if rests_on_bound => format!("≤ {value}"),
            _ => value.to_string(),
        };
        Cell { text, value: Some(value), rests_on_bound }
    }
}

impl Row {
    pub fn cell(&self, column: Column) -> Cell {
        if column == Column::Graph {
            return Cell::words(&self.name);
        }
        let Some(value) = self.value(column) else { return Cell::default() };
        let rests_on_bound = matches!(column, Column::Optimum | Column::Miss(_))
            && self.reference().is_some_and(|reference| !reference.is_optimum);
        let mut cell = column.cell(value, rests_on_bound);
        if column == Column::Optimum && self.sign() < 0.0 {
            cell.text = cell.text.replace('≤', "≥");
        }
        if let Column::Weight(solver) = column
            && self.run(solver).is_some_and(|run| run.is_optimal)
        {
            cell.text.push('*');
        }
        cell
    }

    fn value(&self, column: Column) -> Option<f64> {
        let merit = |run: &Run| self.sign() * run.value();
        // An objective may have any sign.
        let size = |whole: f64| if self.is_model() { whole.abs() } else { whole };
        let against_approximation = |solver, figure: &dyn Fn(&Run) -> f64| {
            let base = figure(self.run(Solver::Approximation)?);
            percent_of(figure(self.run(solver)?) - base, size(base))
        };
        match column {
            Column::Graph => None,
            Column::Vertices => self.error.is_none().then_some(self.vertices as f64),
            Column::Edges => self.error.is_none().then_some(self.edges as f64),
            Column::Optimum => Some(self.reference()?.weight),
            Column::Time(solver) => Some(self.run(solver)?.seconds),
            Column::Weight(solver) => Some(self.run(solver)?.value()),
            Column::Miss(solver) => {
                let (reference, merit) = (self.reference()?, merit(self.run(solver)?));
                let optimum = self.sign() * reference.weight;
                let may_be_zero = self.is_model() && !reference.is_optimum && merit * optimum < 0.0;
                percent_of(optimum - merit, size(optimum)).filter(|_| !may_be_zero)
            }
            Column::HeuristicChange => against_approximation(Solver::Heuristic, &merit),
            Column::ParallelChange => against_approximation(Solver::Parallel, &|run| run.seconds),
        }
    }
}

/// Nothing if `whole` is zero and `part` is not.
fn percent_of(part: f64, whole: f64) -> Option<f64> {
    if part == 0.0 { Some(0.0) } else { (whole > 0.0).then(|| 100.0 * part / whole) }
}
