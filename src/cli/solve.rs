//! `maxcut solve`.

use super::args::Budget;
use super::failure::Result;
use super::input::Input;
use super::interrupt::Interrupt;
use super::supervisor::{Ended, supervise};
use super::{output, summary, values};
use crate::report::Report;
use crate::solve::{Options, Solver};
use clap::{Args, value_parser};
use std::sync::Arc;
use std::time::Duration;

#[derive(Args)]
#[command(after_help = "\
Examples:
  maxcut solve b04.stp
  maxcut solve G14.txt --solver anneal --time-limit 2 --json
  maxcut solve edges.csv --output sides.csv --svg cut.svg
  maxcut solve edges.csv --start sides.csv --time-limit 60
  printf 'a b 2\\nb c 3\\nc a 1\\n' | maxcut solve -

Ctrl-C stops the solver and prints the best cut so far.")]
pub struct SolveArgs {
    /// The method [default: auto]
    #[arg(short, long, value_name = "NAME", value_parser = values::solver())]
    solver: Option<Solver>,
    #[command(flatten)]
    budget: Budget,
    /// Anneal for so many sweeps in place of a time, so that the seed alone decides the result
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    sweeps: Option<u64>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

impl SolveArgs {
    fn options(&self) -> Options {
        let fitting = if self.sweeps.is_some() { Solver::Anneal } else { Solver::Auto };
        let mut options = self.budget.options(self.solver.unwrap_or(fitting));
        match self.sweeps {
            Some(sweeps) if options.solver == Solver::Anneal => {
                options.sweeps = Some(sweeps);
                options.time_limit = self.budget.time_limit.unwrap_or(Duration::MAX);
            }
            Some(_) => output::note("--sweeps is ignored, as it is for the anneal solver only"),
            None => {}
        }
        options
    }
}

pub fn run(args: &SolveArgs) -> Result<()> {
    let options = args.options();
    let reading = Arc::new(args.input.read()?);
    let solver = options.solver;

    let interrupt = Interrupt::catch();
    let Ended { outcome, note, .. } = supervise(&reading, options, solver.name(), &interrupt);
    note.iter().for_each(output::note);
    let mut report = Report::new(&reading, solver, &outcome);
    report.info.notes.extend(note);
    output::print(&if args.json {
        report.to_json() + "\n"
    } else {
        summary::of_report(&args.input.name(), &reading, &report)
    })
}
