//! The files that can be written about a graph and its cut.

use super::failure::{Failure, Result};
use super::output;
use super::supervisor::Moment;
use crate::draw::chart::{Look, Sample, history};
use crate::draw::{self, View};
use crate::format::{self, Export};
use crate::graph::{Side, instance::Instance};
use clap::{Args, ValueHint};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub struct ExportFlags {
    /// Write what the extension names: .json, .csv (each vertex's side), .svg, .graphml, .gexf,
    /// .dot, .rudy, .lp or .qubo; may be repeated
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Vec<PathBuf>,
    /// Write the cut edges as CSV
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    cut_edges: Option<PathBuf>,
    /// Draw the cut as SVG
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    svg: Option<PathBuf>,
    /// How to place the vertices in a drawing
    #[arg(long, value_name = "VIEW", value_parser = super::values::view(), default_value = "layout")]
    view: View,
}

#[derive(Clone, Copy)]
enum Kind {
    Json,
    Trace,
    Drawing(View),
    Export(Export),
}

/// Files that are known to be writable.
pub struct Exports<'a>(Vec<(&'a Path, Kind)>);

impl ExportFlags {
    /// Finds every fault that it can before the solver has spent its time.
    pub fn plan<'a>(&'a self, inputs: &[&Path], trace: Option<&'a Path>) -> Result<Exports<'a>> {
        let mut files = Vec::new();
        for path in &self.output {
            let kind = match output::extension(path).as_str() {
                "json" => Kind::Json,
                "svg" => Kind::Drawing(self.view),
                other => Kind::Export(Export::from_extension(other).ok_or_else(|| {
                    let name = output::printable(&path.to_string_lossy());
                    Failure::Usage(format!(
                        "the extension of {name} does not say what to write; use .json, .csv, \
                         .svg, .graphml, .gexf, .dot, .rudy, .lp or .qubo"
                    ))
                })?),
            };
            files.push((path.as_path(), kind));
        }
        files.extend(self.cut_edges.as_deref().map(|path| (path, Kind::Export(Export::CutEdges))));
        files.extend(self.svg.as_deref().map(|path| (path, Kind::Drawing(self.view))));
        files.extend(trace.map(|path| (path, Kind::Trace)));
        let paths: Vec<&Path> = files.iter().map(|&(path, _)| path).collect();
        output::check_writable(&paths, inputs)?;
        Ok(Exports(files))
    }
}

impl Exports<'_> {
    /// Whether standard output is taken, and so must get no summary.
    pub fn use_stdout(&self) -> bool {
        self.0.iter().any(|&(path, _)| output::is_stdout(path))
    }

    /// A file that fails does not keep the others from being written.
    pub fn write(
        &self,
        title: &str,
        instance: &Instance,
        sides: &[Side],
        trace: &[Moment],
        json: &dyn Fn() -> String,
    ) -> Result<()> {
        let written = self.0.iter().map(|&(path, kind)| match kind {
            Kind::Json => output::save(path, &json()),
            Kind::Trace if output::extension(path) == "svg" => {
                output::save(path, &trace_chart(instance, trace))
            }
            Kind::Trace => output::write(path, |out| write_trace(instance, trace, out)),
            Kind::Drawing(view) => output::save(path, &draw::svg(instance, sides, title, view)),
            Kind::Export(export) => {
                output::write(path, |out| format::write(export, instance, Some(sides), out))
            }
        });
        written.collect::<Vec<_>>().into_iter().collect()
    }
}

fn write_trace(instance: &Instance, trace: &[Moment], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "seconds,cut,upper_bound")?;
    trace.iter().try_for_each(|&(seconds, cut, bound)| {
        writeln!(out, "{seconds},{},{}", instance.to_units(cut), instance.upper_bound(bound))
    })
}

fn trace_chart(instance: &Instance, trace: &[Moment]) -> String {
    let sample = |&(seconds, cut, bound)| Sample {
        seconds,
        cut: instance.to_units(cut).to_f64(),
        bound: instance.upper_bound(bound).to_f64(),
    };
    history(&trace.iter().map(sample).collect::<Vec<_>>(), 0.0, Look::File)
}
