//! `maxcut check`.

use super::budget::Budget;
use super::exports::{Answer, ExportFlags};
use super::failure::Result;
use super::input::{BitFlags, Input};
use super::interrupt::Interrupt;
use super::summary;
use super::watch::{report_on, watch};
use crate::draw::chart::{Look, histogram};
use crate::graph::instance::Decimal;
use crate::report::{self, Report, SampleFigures};
use crate::solve::Solver;
use clap::{Args, ValueHint};
use serde::Serialize;
use std::path::PathBuf;

#[derive(Args)]
#[command(after_help = "\
Examples:
  maxcut check b04.stp sides.csv --svg mine.svg
  echo 0110100 | maxcut check graph.txt - --json
  maxcut check graph.txt counts.json --reverse-bits --histogram counts.svg

The bound comes from a run of the auto solver, which ends as soon as it has a proof.")]
pub struct CheckArgs {
    #[command(flatten)]
    budget: Budget,
    #[command(flatten)]
    bits: BitFlags,
    #[command(flatten)]
    input: Input,
    /// One side's labels, a bit for each vertex, or the JSON or CSV that solve wrote; or many
    /// samples: Qiskit's counts, dimod's sample set, or a bit string on each line
    #[arg(value_hint = ValueHint::FilePath, help_heading = None)]
    partition: PathBuf,
    #[command(flatten)]
    exports: ExportFlags,
    /// Draw the samples' values against the optimum or the bound, as SVG
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Writing")]
    histogram: Option<PathBuf>,
}

/// The report on the user's best partition, and how it compares.
#[derive(Serialize)]
struct Checked<'a> {
    #[serde(flatten)]
    report: &'a Report,
    ratio: Option<f64>,
    best_cut: Decimal,
    #[serde(flatten)]
    figures: Option<&'a SampleFigures>,
}

pub fn run(args: &CheckArgs) -> Result<()> {
    let inputs = [args.input.file.as_path(), &args.partition];
    let exports = args.exports.plan(&inputs, [args.histogram.as_deref(), None])?;
    let (problem, samples) = args.input.read_with_samples(&args.partition, &args.bits)?;
    let (options, name) = (args.budget.options(Solver::Auto), args.input.name());

    let interrupt = Interrupt::catch();
    let found = watch(&mut samples.run(&options), options.time_limit, "bounding", &interrupt);
    let own = samples.best(&found);
    let report = report_on(&own, Some(&samples), &interrupt);
    // Where weights were rounded, the solver's best may be a trifle worse than the user's.
    let best = own.score.or_better(found.score);
    let spread = samples.spread(&best);
    let many = Some(&spread).filter(|_| samples.are_many());
    let (ratio, figures) = (own.score.ratio(), many.map(|spread| &spread.figures));
    let checked = Checked { report: &report, ratio, best_cut: best.cut, figures };
    let answer = Answer {
        title: &name,
        instance: problem.instance(),
        solution: &own,
        histogram: Some(&|| histogram(&spread, Look::File)),
        warnings: &report.info.warnings,
        summary: &|| summary::of_check(&name, problem.reading(), &report, &best, many),
        json: &|| report::to_json(&checked),
    };
    exports.write(&answer, interrupt)
}
