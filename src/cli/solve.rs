//! `maxcut solve`.

use super::budget::Budget;
use super::exports::{Answer, ExportFlags};
use super::failure::{Failure, Result};
use super::input::{BitFlags, Input};
use super::interrupt::Interrupt;
use super::pins::PinFlags;
use super::watch::{report_on, watch};
use super::{summary, terminal, values};
use crate::api::Run;
use crate::solve::{Options, Solutions, Solver};
use clap::{Args, ValueHint, value_parser};
use std::path::PathBuf;
use std::time::Duration;

const UNFINISHED_SWEEPS: &str =
    "the time limit came before the last sweep, so the same seed may give another cut";

#[derive(Args)]
#[command(after_help = "\
Examples:
  maxcut solve b04.stp
  maxcut solve G14.txt --solver anneal --time-limit 2 --json
  maxcut solve edges.csv --output sides.csv --svg cut.svg
  maxcut solve edges.csv --start sides.csv --time-limit 60
  maxcut solve edges.csv --solutions all --pin ann=A --pin bob=B
  maxcut solve edges.csv --certificate proof.cert.gz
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
    /// Start from this partition, in any form that check takes; the result is at least as good
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    start: Option<PathBuf>,
    /// List the K best distinct solutions, or all optimal ones (at most 10,000), and count those
    #[arg(long, value_name = "K|all", value_parser = values::solutions)]
    solutions: Option<Solutions>,
    /// Stop as soon as the cut or the objective is this good, or the bound rules that out
    #[arg(long, value_name = "VALUE", value_parser = values::finite, allow_negative_numbers = true)]
    target: Option<f64>,
    #[command(flatten)]
    pins: PinFlags,
    #[command(flatten)]
    bits: BitFlags,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    exports: ExportFlags,
    /// Write the cut and the bound over time: as a chart to an .svg file, otherwise as CSV
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Writing")]
    trace: Option<PathBuf>,
    /// Write the cut and the proof of the bound, for maxcut verify; gzipped if FILE ends in .gz
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Writing")]
    certificate: Option<PathBuf>,
    /// Add each engine's time, nodes and bound, and what each reduction rule removed
    #[arg(long, help_heading = "Writing")]
    stats: bool,
}

impl SolveArgs {
    fn solver(&self) -> Solver {
        self.solver.unwrap_or(if self.sweeps.is_some() { Solver::Anneal } else { Solver::Auto })
    }

    fn options(&self) -> Options {
        let mut options = self.budget.options(self.solver());
        options.certificate = self.certificate.is_some();
        (options.solutions, options.target) = (self.solutions, self.target);
        match self.sweeps {
            Some(sweeps) if options.solver == Solver::Anneal => {
                options.sweeps = Some(sweeps);
                options.time_limit = self.budget.time_limit.unwrap_or(Duration::MAX);
            }
            Some(_) => terminal::note("--sweeps is ignored, as it is for the anneal solver only"),
            None => {}
        }
        options
    }
}

pub fn run(args: &SolveArgs) -> Result<()> {
    if args.certificate.is_some() && !args.solver().gives_certificate() {
        let why = format!(
            "the solver {} gives no certificate; auto and branch-and-cut do",
            args.solver()
        );
        return Err(Failure::Usage(why));
    }
    // The starting partition may be overwritten: that is how a run is carried on.
    let inputs = Vec::from_iter(args.pins.file().into_iter().chain([args.input.file.as_path()]));
    let exports =
        args.exports.plan(&inputs, [args.trace.as_deref(), args.certificate.as_deref()])?;
    args.input.beside(args.start.as_deref().into_iter().chain(args.pins.file()))?;
    let problem = args.pins.apply(args.input.read()?)?;
    let start = args.start.as_ref().map(|path| args.bits.read(&problem, path)).transpose()?;
    let interrupt = Interrupt::catch();
    let (options, name) = (args.options(), args.input.name());
    let mut run = match &start {
        Some(start) => start.run(&options),
        None => Run::new(&problem, &options),
    };
    let solution = watch(&mut run, options.time_limit, options.solver.name(), &interrupt);

    let mut report = report_on(&solution, start.as_ref(), &interrupt);
    let is_unfinished = solution.seconds() >= options.time_limit.as_secs_f64();
    if options.sweeps.is_some() && is_unfinished {
        terminal::note(UNFINISHED_SWEEPS);
        report.info.notes.push(UNFINISHED_SWEEPS.to_owned());
    }
    report.statistics = args.stats.then(|| solution.statistics());
    let answer = Answer {
        title: &name,
        instance: problem.instance(),
        solution: &solution,
        warnings: &report.info.warnings,
        summary: &|| summary::of_report(&name, problem.reading(), &report),
        json: &|| report.to_json(),
        histogram: None,
    };
    exports.write(&answer, interrupt)
}
