//! Several solvers on several graphs: the table and the charts that the page and the command show.

mod charts;
mod column;
mod export;

pub use charts::Chart;
pub use column::{Cell, Column};

use crate::graph::instance::Decimal;
use crate::report::{Score, Status};
use crate::solve::Solver;
use serde::{Deserialize, Serialize};

/// What one solver gave on one graph, in the user's units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Run {
    pub solver: Solver,
    pub seconds: f64,
    pub cut: f64,
    pub bound: f64,
    pub is_optimal: bool,
    /// Whether the lightest cut was sought, so that the bound is a lower one.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_minimised: bool,
    /// Of a model, whose `cut` and `bound` are those of the graph that it maps to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub objective: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub objective_bound: Option<f64>,
}

impl Run {
    pub fn new(solver: Solver, seconds: f64, score: &Score) -> Self {
        let (is_optimal, is_minimised) = (score.status == Status::Optimal, score.is_of_camps());
        let bound = if is_minimised { score.bound() } else { score.upper_bound }.to_f64();
        let [objective, objective_bound] = [score.objective, score.objective_bound]
            .map(|figure| figure.filter(|_| !is_minimised).map(Decimal::to_f64));
        let cut = score.cut.to_f64();
        Self { solver, seconds, cut, bound, is_optimal, is_minimised, objective, objective_bound }
    }

    /// Works out a model's objective, which a file of the first release does not hold.
    #[cfg(feature = "cli")]
    pub fn with_objective(self, instance: &crate::graph::instance::Instance) -> Self {
        if self.objective.is_some() || !instance.formulation().is_model() {
            return self;
        }
        let (offset, factor) = instance.objective_terms();
        // Fourteen digits leave out the noise of binary fractions.
        let [objective, objective_bound] = [self.cut, self.bound]
            .map(|cut| format!("{:.13e}", offset.to_f64() + factor as f64 * cut).parse().ok());
        Self { objective, objective_bound, ..self }
    }

    /// What the user optimises.
    fn value(&self) -> f64 {
        self.objective.unwrap_or(self.cut)
    }

    fn value_bound(&self) -> f64 {
        self.objective_bound.unwrap_or(self.bound)
    }
}

/// One graph, and the runs that have ended on it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row {
    pub name: String,
    pub vertices: usize,
    pub edges: usize,
    pub runs: Vec<Run>,
    /// Why the file could not be read.
    pub error: Option<String>,
}

/// The name of a file, and the number of a problem in it.
pub fn row_name(file: &str, index: Option<usize>) -> String {
    index.map_or_else(|| file.to_owned(), |index| format!("{file} #{index}"))
}

/// What the cuts of a row are measured against.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Reference {
    weight: f64,
    /// Otherwise it is the least bound.
    is_optimum: bool,
}

impl Row {
    pub fn new(name: String, vertices: usize, edges: usize) -> Self {
        Self { name, vertices, edges, ..Self::default() }
    }

    pub fn failed(name: String, error: String) -> Self {
        Self { name, error: Some(error), ..Self::default() }
    }

    pub fn run(&self, solver: Solver) -> Option<&Run> {
        self.runs.iter().find(|run| run.solver == solver)
    }

    /// Turns the weights so that more is better.
    fn sign(&self) -> f64 {
        let is_minimised = |run: &Run| run.is_minimised || run.objective_bound < run.objective;
        if self.runs.iter().any(is_minimised) { -1.0 } else { 1.0 }
    }

    fn is_model(&self) -> bool {
        self.runs.iter().any(|run| run.objective.is_some())
    }

    /// One solver's cut and another's bound make a proof too.
    fn reference(&self) -> Option<Reference> {
        let sign = self.sign();
        let cut = self.runs.iter().map(|run| sign * run.value()).reduce(f64::max)?;
        let bound = self.runs.iter().map(|run| sign * run.value_bound()).reduce(f64::min)?;
        let is_optimum = cut >= bound || self.runs.iter().any(|run| run.is_optimal);
        Some(Reference { weight: sign * if is_optimum { cut } else { bound }, is_optimum })
    }
}

/// A line below the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Summary {
    Mean,
    Worst,
}

impl Summary {
    pub const ALL: [Self; 2] = [Self::Mean, Self::Worst];

    fn name(self) -> &'static str {
        match self {
            Self::Mean => "Mean",
            Self::Worst => "Worst",
        }
    }
}

/// A comparison, finished or under way.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub solvers: Vec<Solver>,
    pub rows: Vec<Row>,
}

impl Table {
    /// Explains the marks in the cells.
    pub fn legend(&self) -> &'static str {
        match self.has_models() {
            false => {
                "Miss is how far a cut lies below the optimum. ≤ marks figures that rest on an \
                upper bound, as no solver proved the optimum. * marks a cut that its solver proved \
                optimal."
            }
            true => {
                "A value is a model's objective, or the weight of a graph's cut. Miss is how far \
                it lies from the optimum. ≤ and ≥ mark figures that rest on a bound, as no solver \
                proved the optimum. * marks a value that its solver proved optimal."
            }
        }
    }

    fn has_models(&self) -> bool {
        self.rows.iter().any(Row::is_model)
    }

    /// The lower line of a column's heading.
    pub fn title(&self, column: Column) -> &'static str {
        match column {
            Column::Weight(_) if self.has_models() => "value",
            Column::HeuristicChange if self.has_models() => "heuristic value",
            _ => column.title(),
        }
    }

    pub fn columns(&self) -> Vec<Column> {
        let mut columns = vec![Column::Graph, Column::Vertices, Column::Edges, Column::Optimum];
        for &solver in &self.solvers {
            columns.extend([Column::Time(solver), Column::Weight(solver), Column::Miss(solver)]);
        }
        for (solver, column) in [
            (Solver::Heuristic, Column::HeuristicChange),
            (Solver::Parallel, Column::ParallelChange),
        ] {
            if self.solvers.contains(&solver) && self.solvers.contains(&Solver::Approximation) {
                columns.push(column);
            }
        }
        columns
    }

    /// The runs of columns that share a [`Column::group`], and their lengths.
    pub fn groups(&self) -> Vec<(&'static str, usize)> {
        let columns = self.columns();
        let groups = columns.chunk_by(|left, right| left.group() == right.group());
        groups.map(|group| (group[0].group(), group.len())).collect()
    }

    /// The indices of the rows, sorted by a column. Empty cells come last either way.
    #[cfg(any(feature = "web", test))]
    pub fn order(&self, column: Column, descending: bool) -> Vec<usize> {
        let directed = |order: std::cmp::Ordering| if descending { order.reverse() } else { order };
        let cells: Vec<Cell> = self.rows.iter().map(|row| row.cell(column)).collect();
        let mut order: Vec<usize> = (0..cells.len()).collect();
        order.sort_by(|&left, &right| match (cells[left].value, cells[right].value) {
            (Some(left), Some(right)) => directed(left.total_cmp(&right)),
            (None, None) => directed(cells[left].text.cmp(&cells[right].text)),
            (left, right) => left.is_none().cmp(&right.is_none()),
        });
        order
    }

    /// The mean or the worst of a column of times or percentages, over the rows that have one.
    pub fn summary(&self, summary: Summary, column: Column) -> Cell {
        let worse = match column {
            Column::Graph => return Cell::words(summary.name()),
            Column::Time(_) | Column::Miss(_) | Column::ParallelChange => f64::max,
            Column::HeuristicChange => f64::min,
            _ => return Cell::default(),
        };
        let cells: Vec<Cell> = self.rows.iter().map(|row| row.cell(column)).collect();
        let values = || cells.iter().filter_map(|cell| cell.value);
        let Some(worst) = values().reduce(worse) else { return Cell::default() };
        match summary {
            Summary::Mean => {
                let mean = values().sum::<f64>() / values().count() as f64;
                column.cell(mean, cells.iter().any(|cell| cell.rests_on_bound))
            }
            Summary::Worst => {
                let is_exact = |cell: &Cell| cell.value == Some(worst) && !cell.rests_on_bound;
                column.cell(worst, !cells.iter().any(is_exact))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draw::chart::Look;
    use Solver::{Approximation, Auto, Heuristic, Parallel};

    /// A proven graph, one with a bound only, and a file that could not be read.
    pub fn sample() -> Table {
        let row = |name: &str, edges, cuts: [f64; 4], bound: f64| {
            let run = |(solver, seconds, cut)| {
                let bound = if solver == Auto { bound } else { 500.0 };
                Run { solver, seconds, cut, bound, is_optimal: cut == bound, ..Run::default() }
            };
            let runs = [
                (Heuristic, 0.001, cuts[0]),
                (Approximation, 0.004, cuts[1]),
                (Parallel, 0.003, cuts[2]),
                (Auto, 2.0, cuts[3]),
            ];
            Row { runs: runs.map(run).to_vec(), ..Row::new(name.to_owned(), 50, edges) }
        };
        let rows = vec![
            row("proven", 100, [60.0, 80.0, 80.0, 100.0], 100.0),
            Row::failed("broken".to_owned(), "line 2: not a number".to_owned()),
            row("=<open>|", 900, [144.0, 160.0, 160.0, 190.0], 200.0),
        ];
        Table { solvers: vec![Heuristic, Approximation, Parallel, Auto], rows }
    }

    fn texts(table: &Table, column: Column) -> Vec<String> {
        let summaries = Summary::ALL.map(|summary| table.summary(summary, column));
        table
            .rows
            .iter()
            .map(|row| row.cell(column))
            .chain(summaries)
            .map(|cell| cell.text)
            .collect()
    }

    #[test]
    fn a_miss_against_a_bound_is_marked() {
        let table = sample();
        assert_eq!(texts(&table, Column::Optimum), ["100", "", "≤ 200", "", ""]);
        assert_eq!(texts(&table, Column::Weight(Auto)), ["100*", "", "190", "", ""]);
        assert_eq!(texts(&table, Column::Miss(Heuristic)), ["40%", "", "≤ 28%", "≤ 34%", "40%"]);
        assert_eq!(texts(&table, Column::Miss(Auto)), ["0%", "", "≤ 5%", "≤ 2.5%", "≤ 5%"]);
    }

    #[test]
    fn a_miss_against_a_bound_is_never_rounded_down() {
        let run = Run { solver: Auto, cut: 2.0, bound: 3.0, ..Run::default() };
        let table =
            Table { solvers: vec![Auto], rows: vec![Row { runs: vec![run], ..Row::default() }] };
        assert_eq!(texts(&table, Column::Miss(Auto)), ["≤ 33.4%"; 3]);
        assert!(table.chart(Chart::Quality, Look::File).unwrap().contains(">≤ 33.4%<"));
    }

    #[test]
    fn heuristic_and_parallel_are_set_against_approximation() {
        let mut table = sample();
        assert_eq!(texts(&table, Column::HeuristicChange), ["-25%", "", "-10%", "-17.5%", "-25%"]);
        assert_eq!(texts(&table, Column::ParallelChange)[0], "-25%");
        table.solvers.retain(|&solver| solver != Approximation);
        assert_eq!(table.columns().last(), Some(&Column::Miss(Auto)));
    }

    #[test]
    fn one_solvers_bound_proves_anothers_cut() {
        let mut row = sample().rows.remove(2);
        row.runs[0].cut = 200.0;
        assert_eq!(row.cell(Column::Miss(Auto)).text, "5%");
    }

    #[test]
    fn an_optimum_of_zero_gives_no_infinite_miss() {
        let run = |solver, cut| Run { solver, cut, is_optimal: cut == 0.0, ..Run::default() };
        let row = Row { runs: vec![run(Heuristic, -3.0), run(Auto, 0.0)], ..Row::default() };
        assert_eq!(row.cell(Column::Miss(Heuristic)).value, None);
        assert_eq!(row.cell(Column::Miss(Auto)).value, Some(0.0));
    }

    #[test]
    fn a_lighter_cut_is_the_better_one_where_cuts_are_minimised() {
        let run =
            |solver, cut, bound| Run { solver, cut, bound, is_minimised: true, ..Run::default() };
        let runs = vec![run(Heuristic, -6.0, -20.0), run(Auto, -9.0, -10.0)];
        let row = Row { runs, ..Row::default() };
        assert_eq!(row.cell(Column::Optimum).text, "≥ -10");
        assert_eq!(row.cell(Column::Miss(Heuristic)).text, "≤ 40%");
    }

    /// A QUBO whose objective is 10 less the cut.
    pub fn model() -> Row {
        let run = |(solver, cut, bound): (Solver, f64, f64)| {
            let (objective, objective_bound) = (Some(10.0 - cut), Some(10.0 - bound));
            Run { solver, cut, bound, objective, objective_bound, ..Run::default() }
        };
        let runs = [(Heuristic, 4.0, 9.0), (Auto, 5.0, 6.0)].map(run).to_vec();
        Row { runs, ..Row::new("q".to_owned(), 3, 2) }
    }

    #[test]
    fn a_model_is_compared_by_its_objective() {
        let texts = [Column::Optimum, Column::Weight(Auto), Column::Miss(Heuristic)];
        assert_eq!(texts.map(|column| model().cell(column).text), ["≥ 4", "5", "≤ 50%"]);
        let mut straddling = model();
        straddling.runs[1].objective_bound = Some(-1.0);
        straddling.runs[0].objective_bound = Some(-2.0);
        assert_eq!(straddling.cell(Column::Miss(Auto)).value, None, "the optimum may be zero");
    }

    #[test]
    fn failed_files_sort_last_in_both_directions() {
        let table = sample();
        assert_eq!(table.order(Column::Edges, false), [0, 2, 1]);
        assert_eq!(table.order(Column::Edges, true), [2, 0, 1]);
        assert_eq!(table.order(Column::Graph, false), [2, 1, 0]);
    }
}
