//! The table as CSV, as Markdown and as plain text.

use super::{Cell, Column, Row, Summary, Table};
use crate::format::inert_cell;

impl Table {
    /// Figures in full, one graph to a line, then the summaries. The columns of a graph hold a
    /// model's mapped cut, and further ones its objective.
    pub fn to_csv(&self) -> String {
        let mut mapped = self.clone();
        for run in mapped.rows.iter_mut().flat_map(|row| &mut row.runs) {
            (run.objective, run.objective_bound) = (None, None);
        }
        let mut records = mapped.records();
        let solvers = self.solvers.iter().filter(|_| self.has_models());
        let own = solvers.flat_map(|&solver| [Column::Weight(solver), Column::Miss(solver)]);
        for column in self.has_models().then_some(Column::Optimum).into_iter().chain(own) {
            records[0].push(match column {
                Column::Weight(solver) => format!("{solver} objective"),
                Column::Miss(solver) => format!("{solver} objective miss (%)"),
                _ => "objective optimum or bound".to_owned(),
            });
            for (index, record) in records[1..].iter_mut().enumerate() {
                let row = self.rows.get(index).filter(|row| row.is_model());
                let value = row.and_then(|row| row.cell(column).value);
                record.push(value.map(|value| value.to_string()).unwrap_or_default());
            }
        }
        let mut writer = csv::Writer::from_writer(Vec::new());
        records
            .iter()
            .try_for_each(|record| writer.write_record(record))
            .expect("records of one length, written to memory");
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }

    fn records(&self) -> Vec<Vec<String>> {
        let columns = self.columns();
        let header = columns.iter().map(|&column| self.heading(column) + unit(column));
        let mut records =
            vec![header.chain(["measured against", "error"].map(String::from)).collect()];
        for (index, cells) in self.lines().into_iter().enumerate() {
            let basis = match &cells[..] {
                _ if cells.iter().any(|cell| cell.rests_on_bound) => "bound",
                [_name, _vertices, _edges, rest @ ..]
                    if rest.iter().any(|cell| cell.value.is_some()) =>
                {
                    "optimum"
                }
                _ => "",
            };
            let error = self.rows.get(index).and_then(|row| row.error.as_deref()).unwrap_or("");
            let field = |cell: &Cell| {
                cell.value.map_or_else(|| inert_cell(&cell.text).into(), |v| v.to_string())
            };
            records.push(
                cells
                    .iter()
                    .map(field)
                    .chain([basis.to_owned(), inert_cell(error).into()])
                    .collect(),
            );
        }
        records
    }

    /// Both lines of a column's heading as one.
    fn heading(&self, column: Column) -> String {
        match (column.solver(), column.group(), self.title(column)) {
            (Some(solver), _, title) => format!("{solver} {title}"),
            (None, "", title) => title.to_owned(),
            (None, group, title) => format!("{title} {group}"),
        }
    }

    /// The cells of the rows, then those of the summaries.
    fn lines(&self) -> Vec<Vec<Cell>> {
        let columns = self.columns();
        let row = |row: &Row| columns.iter().map(|&column| row.cell(column)).collect();
        let summary =
            |summary| columns.iter().map(|&column| self.summary(summary, column)).collect();
        self.rows.iter().map(row).chain(Summary::ALL.map(summary)).collect()
    }
}

#[cfg(feature = "cli")]
impl Table {
    pub fn to_markdown(&self) -> String {
        let columns = self.columns();
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let mut text = line(columns.iter().map(|&column| self.heading(column)).collect());
        text += &format!("|:--|{}\n", "--:|".repeat(columns.len() - 1));
        for cells in self.lines() {
            text += &line(cells.iter().map(|cell| plain_markdown(&cell.text)).collect());
        }
        text += &format!("\n{}\n", plain_markdown(self.legend()));
        for failure in self.failures() {
            text += &format!("\n{}\n", plain_markdown(&failure));
        }
        text
    }

    /// Aligned columns for a terminal.
    pub fn to_text(&self) -> String {
        const GAP: usize = 2;
        let titles = self.columns().iter().map(|&column| Cell::words(self.title(column))).collect();
        let lines = [vec![titles], self.lines()].concat();
        let width_of = |at: usize| lines.iter().map(|line| line[at].text.chars().count()).max();
        let mut widths: Vec<usize> = (0..).map(width_of).take(lines[0].len()).flatten().collect();

        let (mut text, mut first) = (String::new(), 0);
        for (group, length) in self.groups() {
            let room = widths[first..first + length].iter().sum::<usize>() + GAP * (length - 1);
            widths[first] += group.len().saturating_sub(room);
            let fill = if group.is_empty() { " " } else { "─" };
            let name = if group.is_empty() || group.len() >= room { "" } else { " " };
            let rule = fill.repeat(room.saturating_sub(group.len() + name.len()));
            text += &format!("{group}{name}{rule}{:GAP$}", "");
            first += length;
        }
        text = text.trim_end().to_owned() + "\n";
        for cells in &lines {
            let mut line = format!("{:<1$}", cells[0].text, widths[0]);
            for (cell, width) in cells.iter().zip(&widths).skip(1) {
                line += &format!("{:>1$}", cell.text, width + GAP);
            }
            text += &format!("{}\n", line.trim_end());
        }
        text += &format!("\n{}\n", self.legend().replace(". ", ".\n"));
        text + &self.failures().map(|failure| failure + "\n").collect::<String>()
    }

    fn failures(&self) -> impl Iterator<Item = String> {
        let rows = self.rows.iter();
        rows.filter_map(|row| Some(format!("{} was not read: {}", row.name, row.error.as_ref()?)))
    }
}

fn unit(column: Column) -> &'static str {
    match column {
        Column::Optimum => " or bound",
        Column::Time(_) => " (s)",
        Column::Miss(_) | Column::HeuristicChange | Column::ParallelChange => " (%)",
        Column::Graph | Column::Vertices | Column::Edges | Column::Weight(_) => "",
    }
}

/// Text that Markdown will not take for markup.
#[cfg(feature = "cli")]
fn plain_markdown(text: &str) -> String {
    let escape = |character: char| match character {
        '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '&' | '~' => {
            format!("\\{character}")
        }
        _ if character.is_control() => " ".to_owned(),
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}

#[cfg(test)]
mod tests {
    use crate::compare::{Table, tests::model, tests::sample};
    use crate::solve::Solver;

    fn narrow() -> Table {
        Table { solvers: vec![Solver::Auto], ..sample() }
    }

    #[test]
    fn csv_has_plain_figures_and_no_formula() {
        let expected = "\
graph,vertices,edges,optimum or bound,auto time (s),auto weight,auto miss (%),measured against,error
proven,50,100,100,2,100,0,optimum,
broken,,,,,,,,line 2: not a number
'=<open>|,50,900,200,2,190,5,bound,
Mean,,,,2,,2.5,bound,
Worst,,,,2,,5,bound,
";
        assert_eq!(narrow().to_csv(), expected);
    }

    #[test]
    fn csv_keeps_a_models_mapped_cut_and_adds_its_objective() {
        let csv = Table { rows: vec![model()], ..narrow() }.to_csv();
        let [head, row] = [0, 1].map(|at| csv.lines().nth(at).unwrap());
        let added = ",objective optimum or bound,auto objective,auto objective miss (%)";
        assert_eq!(head.strip_suffix(added), narrow().to_csv().lines().next());
        assert!(row.starts_with("q,3,2,6,0,5,16.66") && row.ends_with(",bound,,4,5,25"), "{row}");
    }

    #[cfg(feature = "cli")]
    #[test]
    fn a_name_cannot_break_the_markdown_table() {
        let line = r"| =\<open\>\| | 50 | 900 | ≤ 200 | 2 s | 190 | ≤ 5% |";
        assert_eq!(narrow().to_markdown().lines().nth(4), Some(line));
    }

    #[cfg(feature = "cli")]
    #[test]
    fn text_is_aligned_under_its_solver() {
        let expected = "                                    auto ───────────────
graph     vertices  edges  optimum  time  weight    miss
proven          50    100      100   2 s    100*      0%
broken
=<open>|        50    900    ≤ 200   2 s     190    ≤ 5%
Mean                                 2 s          ≤ 2.5%
";
        let text = narrow().to_text();
        assert!(text.starts_with(expected), "{text}");
        assert!(text.ends_with("broken was not read: line 2: not a number\n"));
    }
}
