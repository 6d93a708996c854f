//! What `solve` and `check` print and write about a cut.

use super::failure::{Failure, Result};
use super::interrupt::Interrupt;
use super::{output, terminal, values};
use crate::api::Solution;
use crate::draw::chart::{Look, Sample, history, units};
use crate::draw::{self, EdgeFilter, View};
use crate::format::{self, Export};
use crate::graph::instance::Instance;
use crate::report::value_and_bound;
use clap::{Args, ValueHint};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Instant;

#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub struct ExportFlags {
    /// Print JSON in place of the summary
    #[arg(long)]
    json: bool,
    /// Write the result as the extension says: .json, .csv (each vertex's side), .svg, or the
    /// graph with its sides as .graphml, .gexf or .dot; may be repeated
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Vec<PathBuf>,
    /// Write the cut edges as CSV
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    cut_edges: Option<PathBuf>,
    /// Draw the cut as SVG
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    svg: Option<PathBuf>,
    /// How to place the vertices in a drawing
    #[arg(long, value_name = "VIEW", value_parser = values::view(), default_value = "layout")]
    view: View,
    /// Which edges a drawing shows [default: unsatisfied from 500 vertices, except in a matrix;
    /// otherwise all]
    #[arg(long, value_name = "EDGES", value_parser = values::edges())]
    show: Option<EdgeFilter>,
}

#[derive(Clone, Copy)]
enum Kind {
    Summary,
    Json,
    /// The trace of a run, or the histogram of samples.
    Chart,
    Certificate,
    Drawing(View, Option<EdgeFilter>),
    Export(Export),
}

/// Outputs that are known to be writable.
pub struct Exports<'a>(Vec<(&'a Path, Kind)>);

/// A cut, and all that can be written about it.
pub struct Answer<'a> {
    pub title: &'a str,
    pub instance: &'a Instance,
    pub solution: &'a Solution,
    /// As SVG.
    pub histogram: Option<&'a dyn Fn() -> String>,
    pub warnings: &'a [String],
    pub summary: &'a dyn Fn() -> String,
    pub json: &'a dyn Fn() -> String,
}

impl ExportFlags {
    /// Finds every fault that it can before the solver has spent its time.
    pub fn plan<'a>(
        &'a self,
        inputs: &[&Path],
        [chart, certificate]: [Option<&'a Path>; 2],
    ) -> Result<Exports<'a>> {
        let mut files = Vec::new();
        for path in &self.output {
            files.push((path.as_path(), self.kind_of(path)?));
        }
        files.extend(self.cut_edges.as_deref().map(|path| (path, Kind::Export(Export::CutEdges))));
        files.extend(self.svg.as_deref().map(|path| (path, Kind::Drawing(self.view, self.show))));
        files.extend(chart.map(|path| (path, Kind::Chart)));
        files.extend(certificate.map(|path| (path, Kind::Certificate)));
        if self.json || !files.iter().any(|&(path, _)| output::is_stdout(path)) {
            files.insert(0, (Path::new("-"), if self.json { Kind::Json } else { Kind::Summary }));
        }
        let paths: Vec<&Path> = files.iter().map(|&(path, _)| path).collect();
        output::check_writable(&paths, inputs)?;
        Ok(Exports(files))
    }

    fn kind_of(&self, path: &Path) -> Result<Kind> {
        use Export::{Dot, Gexf, GraphMl, Partition};
        let extension = output::extension(path);
        match (extension.as_str(), Export::from_extension(&extension)) {
            ("json", _) => Ok(Kind::Json),
            ("svg", _) => Ok(Kind::Drawing(self.view, self.show)),
            (_, Some(export @ (Partition | GraphMl | Gexf | Dot))) => Ok(Kind::Export(export)),
            _ => Err(Failure::Usage(format!(
                "the name {} does not say how to write a cut: end it in .json, .csv, .svg, \
                 .graphml, .gexf or .dot (maxcut convert writes a graph or a model)",
                terminal::printable(&path.to_string_lossy())
            ))),
        }
    }
}

impl Exports<'_> {
    /// Drawings come last: they may take long, and Ctrl-C then ends the command.
    pub fn write(self, answer: &Answer, interrupt: Interrupt) -> Result<()> {
        // The summary has them beside its verdict.
        if !self.0.iter().any(|(_, kind)| matches!(kind, Kind::Summary)) {
            answer.warnings.iter().for_each(|warning| terminal::warn(warning));
        }
        let (drawings, others): (Vec<_>, Vec<_>) =
            self.0.into_iter().partition(|(_, kind)| matches!(kind, Kind::Drawing(..)));
        let write_all = |files: Vec<(&Path, Kind)>| {
            output::despite_failures(files.into_iter().map(|(path, kind)| answer.write(path, kind)))
        };
        let written = write_all(others);
        drop(interrupt);
        written.and(write_all(drawings))
    }
}

impl Answer<'_> {
    fn write(&self, path: &Path, kind: Kind) -> Result<()> {
        match kind {
            Kind::Summary => output::save(path, &(self.summary)()),
            Kind::Json => output::save(path, &((self.json)() + "\n")),
            Kind::Chart => match (self.histogram, output::extension(path) == "svg") {
                (Some(histogram), _) => output::save(path, &histogram()),
                (None, true) => output::save(path, &self.trace_chart()),
                (None, false) => output::write(path, |out| self.write_trace(out)),
            },
            Kind::Certificate if output::extension(path) == "gz" => {
                output::write(path, |out| self.solution.write_gzipped_certificate(out))
            }
            Kind::Certificate => output::write(path, |out| self.solution.write_certificate(out)),
            Kind::Drawing(view, filter) => self.draw(path, view, filter),
            Kind::Export(export) => output::write(path, |out| {
                format::write(export, self.instance, Some(&self.solution.outcome.sides), out)
            }),
        }
    }

    fn draw(&self, path: &Path, view: View, filter: Option<EdgeFilter>) -> Result<()> {
        let started = Instant::now();
        let subject = draw::lay_out(self.instance, &self.solution.outcome.sides, view, filter);
        let seconds = started.elapsed().as_secs_f64();
        terminal::note(format_args!("the drawing was laid out in {}", units::duration(seconds)));
        output::write(path, |out| draw::write_svg(subject, self.title, out))
    }

    fn write_trace(&self, out: &mut dyn Write) -> io::Result<()> {
        let (instance, has_objective) =
            (self.instance, self.instance.formulation().sense().is_some());
        let more = if has_objective { ",objective,objective_bound" } else { "" };
        writeln!(out, "seconds,cut,upper_bound{more}")?;
        self.solution.trace.iter().try_for_each(|&(seconds, cut, bound)| {
            write!(out, "{seconds},{},{}", instance.to_units(cut), instance.upper_bound(bound))?;
            if has_objective {
                let [objective, bound] = value_and_bound(instance, cut, bound);
                write!(out, ",{objective},{bound}")?;
            }
            writeln!(out)
        })
    }

    fn trace_chart(&self) -> String {
        let sample = |&(seconds, cut, bound)| {
            let [cut, bound] = value_and_bound(self.instance, cut, bound).map(|it| it.to_f64());
            Sample { seconds, cut, bound }
        };
        history(&self.solution.trace.iter().map(sample).collect::<Vec<_>>(), 0.0, Look::File)
    }
}
