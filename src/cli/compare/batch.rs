//! Each solver on each file, one run at a time so that the times can be compared.

use super::saved::{Key, Saved, Source};
use crate::api::{self, Problem};
use crate::cli::failure::{Failure, Result};
use crate::cli::input::{self, ReadFlags};
use crate::cli::interrupt::Interrupt;
use crate::cli::terminal;
use crate::cli::watch::{cut_short, wait_until_idle, watch};
use crate::compare::{Row, Run, Table, row_name};
use crate::format::ReadOptions;
use crate::solve::Options;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

/// A run this quick is timed again, and its least time kept. Otherwise the figure would mostly
/// show whether the solver before it had warmed the caches.
const QUICK_SECONDS: f64 = 0.02;
const MOST_TIMINGS: usize = 5;

pub struct Batch<'a> {
    pub flags: &'a ReadFlags,
    pub entrants: &'a [Options],
    pub saved: Option<Saved<'a>>,
    pub interrupt: &'a Interrupt,
}

impl Batch<'_> {
    /// After Ctrl-C the table has the runs that had ended by then.
    pub fn run(&mut self, files: &[PathBuf]) -> Table {
        let mut rows = Vec::new();
        for (index, (path, name)) in files.iter().zip(distinct_names(files)).enumerate() {
            if self.interrupt.has_come() {
                break;
            }
            let place = format!("{}/{}", index + 1, files.len());
            if let Err(failure) = self.add_rows(path, &name, &place, &mut rows) {
                rows.push(failed_row(name, failure));
            }
        }
        Table { solvers: self.entrants.iter().map(|options| options.solver).collect(), rows }
    }

    /// A row for each problem of the file.
    fn add_rows(
        &mut self,
        path: &Path,
        name: &str,
        place: &str,
        rows: &mut Vec<Row>,
    ) -> Result<()> {
        let (bytes, given) = (input::bytes_of(path)?, self.flags.options());
        let first = input::read(path, &bytes, &given)?;
        let count = if given.index.is_none() { first.problems_in_file() } else { 1 };
        let (mut first, source) = (Some(first), Source::new(path, &bytes, given.clone()));
        for index in (1..=count).take_while(|_| !self.interrupt.has_come()) {
            let options = ReadOptions {
                index: given.index.or((count > 1).then_some(index)),
                ..given.clone()
            };
            let name = row_name(name, options.index);
            rows.push(match first.take().map_or_else(|| input::read(path, &bytes, &options), Ok) {
                Ok(problem) => self.row(&problem, &source.read_as(options), name, place),
                Err(failure) => failed_row(name, failure),
            });
        }
        Ok(())
    }

    fn row(&mut self, problem: &Problem, source: &Source, name: String, place: &str) -> Row {
        problem.notes().iter().for_each(|note| terminal::note(format_args!("{name}: {note}")));
        for warning in problem.warnings() {
            terminal::warn(&format!("{name}: {}", warning.message));
        }
        let title = format!("{place} {name}");
        let mut row = Row::new(name, problem.vertex_count(), problem.edge_count());
        for options in self.entrants {
            let key = Key::new(source, options);
            let saved = self.saved.as_ref().and_then(|saved| saved.find(&key));
            let saved = saved.map(|run| run.with_objective(problem.instance()));
            row.runs.extend(saved.or_else(|| self.solve(problem, options, key, &title)));
        }
        row
    }

    fn solve(
        &mut self,
        problem: &Problem,
        options: &Options,
        key: Key,
        title: &str,
    ) -> Option<Run> {
        let title = format!("{title}: {}", options.solver);
        let mut run = self.solve_once(problem, options, &title)?;
        for _ in 1..if run.seconds < QUICK_SECONDS { MOST_TIMINGS } else { 1 } {
            let again = self.solve_once(problem, options, &title);
            run = again.filter(|again| again.seconds < run.seconds).unwrap_or(run);
        }
        if let Some(Err(failure)) = self.saved.as_mut().map(|saved| saved.add(key, run)) {
            terminal::note(failure);
        }
        Some(run)
    }

    /// A run that was interrupted or crashed says nothing about its solver, and is left out.
    fn solve_once(&self, problem: &Problem, options: &Options, title: &str) -> Option<Run> {
        if self.interrupt.has_come() {
            return None;
        }
        let mut run = api::Run::new(problem, options);
        let solution = watch(&mut run, options.time_limit, title, self.interrupt);
        wait_until_idle(&run, self.interrupt);
        if let Some(cause) = cut_short(&solution, self.interrupt) {
            terminal::note(format_args!("{title} is left out ({cause})"));
            return None;
        }
        Some(Run::new(options.solver, solution.seconds(), &solution.score))
    }
}

fn failed_row(name: String, failure: Failure) -> Row {
    terminal::note(&failure);
    let cause = match failure {
        Failure::File { cause, .. } => cause,
        other => other.to_string(),
    };
    // The lines after the first list the flags that would settle it.
    Row::failed(name, cause.lines().next().unwrap_or_default().to_owned())
}

/// File names, or whole paths where two names are the same.
fn distinct_names(files: &[PathBuf]) -> Vec<String> {
    let mut paths_by_name: HashMap<_, HashSet<&PathBuf>> = HashMap::new();
    for path in files {
        paths_by_name.entry(path.file_name()).or_default().insert(path);
    }
    let name = |path: &PathBuf| {
        if paths_by_name[&path.file_name()].len() > 1 {
            terminal::printable(&path.to_string_lossy())
        } else {
            input::name_of(path)
        }
    };
    files.iter().map(name).collect()
}
