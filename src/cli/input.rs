//! The graph's file, and the flags that say how to read it.

use super::failure::{Failure, Result};
use super::{terminal, values};
use crate::api::{Error, Problem, Samples};
use crate::format::{DecimalMark, Format, MAX_BYTES, ReadOptions, Repeats, SampleOptions};
use crate::graph::instance::Sense;
use clap::{Args, ValueHint, value_parser};
use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Input {
    /// A graph, a QUBO or an Ising problem, compressed or not; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    #[command(flatten)]
    flags: ReadFlags,
}

impl Input {
    pub fn name(&self) -> String {
        name_of(&self.file)
    }

    /// Reads the file and prints its notes.
    pub fn read(&self) -> Result<Problem> {
        let problem = read(&self.file, &bytes_of(&self.file)?, &self.flags.options())?;
        problem.notes().iter().for_each(terminal::note);
        Ok(problem)
    }

    /// Fails if this file and the others cannot all be read.
    pub fn beside<'a>(&'a self, others: impl IntoIterator<Item = &'a Path>) -> Result<()> {
        if others.into_iter().chain([self.file.as_path()]).filter(|&path| path == "-").count() > 1 {
            return Err(Failure::Usage("only one of the files can be standard input".to_owned()));
        }
        Ok(())
    }

    /// Reads the file, and partitions of its vertices.
    pub fn read_with_samples(&self, path: &Path, bits: &BitFlags) -> Result<(Problem, Samples)> {
        self.beside([path])?;
        let problem = self.read()?;
        let samples = bits.read(&problem, path)?;
        Ok((problem, samples))
    }

    /// The same, if a path is given.
    pub fn read_with_partition(
        &self,
        path: Option<&Path>,
        bits: &BitFlags,
    ) -> Result<(Problem, Option<Samples>)> {
        let Some(path) = path else { return Ok((self.read()?, None)) };
        let (problem, samples) = self.read_with_samples(path, bits)?;
        Ok((problem, Some(samples)))
    }
}

impl BitFlags {
    /// Reads partitions and prints their notes.
    pub fn read(&self, problem: &Problem, path: &Path) -> Result<Samples> {
        let options = SampleOptions { reverse_bits: self.reverse_bits, zero_spin: self.zero_spin };
        let samples = problem
            .read_samples(&bytes_of(path)?, &options)
            .map_err(|error| refusal(path, &error))?;
        samples.notes().iter().for_each(terminal::note);
        Ok(samples)
    }
}

/// How to read a partition.
#[derive(Args)]
pub struct BitFlags {
    /// In a partition, the last bit is the first vertex, as in Qiskit
    #[arg(long)]
    reverse_bits: bool,
    /// In a partition, the spin that a bit 0 stands for [default: 1]
    #[arg(long, value_name = "SPIN", value_parser = values::spin(), allow_negative_numbers = true)]
    zero_spin: Option<i8>,
}

#[derive(Args)]
#[command(next_help_heading = "Reading (worked out from the file unless given)")]
pub struct ReadFlags {
    /// The file's format; qubo, biqmac and ising say what a file of any format means
    #[arg(long, value_name = "NAME", value_parser = values::format())]
    format: Option<Format>,
    /// The column or edge attribute that holds the weights, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    weight_column: Option<String>,
    /// Give every edge the weight 1
    #[arg(long, conflicts_with = "weight_column")]
    ignore_weights: bool,
    /// Give every entry the weight 1 or -1 by its sign, before repeated pairs are merged
    #[arg(long, conflicts_with = "ignore_weights")]
    signs: bool,
    /// The two columns that hold an edge's ends
    #[arg(long, value_name = "COLUMN,COLUMN", value_parser = values::two_columns)]
    ends: Option<[String; 2]>,
    /// Whether a table's first row names its columns
    #[arg(long, value_name = "ANSWER", value_parser = values::yes_or_no())]
    header: Option<bool>,
    /// The sign before a number's decimals
    #[arg(long, value_name = "MARK", value_parser = values::decimal_mark())]
    decimal: Option<DecimalMark>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Which problem of a file that holds several, from 1
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    index: Option<u32>,
    /// What to do with several entries for one pair
    #[arg(long, value_name = "RULE", value_parser = values::repeats())]
    repeats: Option<Repeats>,
    /// Find the lightest cut: the two camps of a signed network (the default for a model)
    #[arg(long, alias = "minimize", conflicts_with = "maximise")]
    minimise: bool,
    /// Maximise a QUBO or an Ising energy (the default for a cut)
    #[arg(long, alias = "maximize")]
    maximise: bool,
    /// Take an Ising energy as −Σ J·s·t − Σ h·s
    #[arg(long)]
    physics_sign: bool,
}

impl ReadFlags {
    pub fn options(&self) -> ReadOptions {
        let minimise = self.minimise.then_some(Sense::Minimise);
        ReadOptions {
            format: self.format,
            weight_column: self.weight_column.clone(),
            ends: self.ends.clone(),
            header: self.header,
            decimal: self.decimal,
            sheet: self.sheet.clone(),
            repeats: self.repeats,
            ignore_weights: self.ignore_weights,
            sense: self.maximise.then_some(Sense::Maximise).or(minimise),
            physics_sign: self.physics_sign,
            signs: self.signs,
            index: self.index.map(|index| index as usize),
        }
    }
}

/// Understands the `bytes` that came from `path`.
pub fn read(path: &Path, bytes: &[u8], options: &ReadOptions) -> Result<Problem> {
    Problem::read_with(bytes, &name_of(path), options).map_err(|error| refusal(path, &error))
}

/// The error, and below it the flags that would settle it.
fn refusal(path: &Path, error: &Error) -> Failure {
    const MAX_PADDED_WIDTH: usize = 60;
    let widths = error.choices().iter().map(|choice| choice.flags.chars().count());
    let width = widths.max().unwrap_or(0).min(MAX_PADDED_WIDTH);
    let mut cause = error.to_string();
    for choice in error.choices() {
        cause += &format!("\n  {:width$}  {}", choice.flags, terminal::printable(&choice.label));
    }
    Failure::file(path, cause)
}

/// The file's name without its folders.
pub fn name_of(path: &Path) -> String {
    if path == "-" {
        return "standard input".to_owned();
    }
    terminal::printable(&path.file_name().unwrap_or(path.as_os_str()).to_string_lossy())
}

pub fn bytes_of(path: &Path) -> Result<Vec<u8>> {
    let limit = MAX_BYTES as u64;
    let size = std::fs::metadata(path).ok().filter(|_| path != "-").map_or(0, |found| found.len());
    let source = open(path)?;
    if size <= limit {
        let mut bytes = Vec::with_capacity(size as usize);
        let read = source.take(limit + 1).read_to_end(&mut bytes);
        if read.map_err(|error| unreadable(path, &error))? as u64 <= limit {
            return Ok(bytes);
        }
    }
    Err(Failure::file(
        path,
        format_args!("the file is larger than the limit of {} MiB", limit >> 20),
    ))
}

pub fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path == "-" {
        if io::stdin().is_terminal() {
            terminal::note("reading from the terminal; end with Ctrl-D");
        }
        return Ok(Box::new(io::stdin()));
    } else if path.is_dir() {
        return Err(Failure::file(path, "this is a folder, not a file"));
    }
    Ok(Box::new(File::open(path).map_err(|error| unreadable(path, &error))?))
}

fn unreadable(path: &Path, error: &io::Error) -> Failure {
    match error.kind() {
        ErrorKind::NotFound => Failure::file(path, "there is no such file"),
        _ => Failure::file(path, format_args!("cannot be read: {error}")),
    }
}
