//! Why a file could not be read, worded once for the page and the command.

use super::notes::{counted, grouped};
use super::options::Choice;
use std::fmt;

pub type Result<T> = std::result::Result<T, ReadError>;

/// A file that cannot be read, or not without the user's help.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    /// Counted from 1. In a workbook it is the row.
    pub line: Option<usize>,
    pub(crate) cause: Box<Cause>,
    /// Other ways to read the file. They are not part of the message.
    pub choices: Vec<Choice>,
}

impl ReadError {
    pub(super) fn offering(mut self, choices: impl IntoIterator<Item = Choice>) -> Self {
        self.choices.extend(choices);
        self
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(formatter, "line {line}: {}", self.cause),
            None => write!(formatter, "{}", self.cause),
        }
    }
}

impl std::error::Error for ReadError {}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    #[error("the file is empty")]
    Empty,
    #[error("the file holds no vertices and no edges")]
    NoGraph,
    #[error("the file is {0}, not a graph in a format that can be read")]
    Foreign(&'static str),
    /// A format or a kind of problem that is known by name.
    #[error("the file holds {what}, which cannot be read; {way_out}")]
    NotRead { what: String, way_out: String },
    #[error("there is no problem {index}: the file holds {}", counted(*count as u64, "problem"))]
    NoSuchProblem { index: usize, count: usize },
    #[error("the {format} is damaged or cut short: {detail}")]
    Damaged { format: &'static str, detail: String },
    #[error("expected {expected}, but found {}", found.as_deref().map_or("nothing".into(), quoted))]
    Expected { expected: &'static str, found: Option<String> },
    #[error("{0} is never closed; the file may be cut short")]
    Unclosed(&'static str),
    #[error("the file has no {0}")]
    Missing(&'static str),
    #[error("{0} cannot be read")]
    Unsupported(String),
    #[error("the weight {} is not a finite number{}", quoted(.0), if super::number::parse_float(.0).is_some() { " below 1e290 in size" } else { "" })]
    NotAWeight(String),
    #[error("vertex {vertex} is beyond the {count} declared, which are numbered from {first}")]
    OutOfRange { vertex: u64, first: u64, count: usize },
    #[error("{} declared, but {found} found{}", were(*declared, thing), hint(*declared, *found))]
    WrongCount { thing: &'static str, declared: u64, found: u64 },
    #[error("{} {things} are more than the limit of {}", grouped(*count), grouped(*limit as u64))]
    TooMany { things: &'static str, count: u64, limit: usize },
    #[error("the nesting is deeper than the limit of {0} levels")]
    TooDeep(usize),
    #[error("the file expands more than {0}-fold; if it is a graph, unpack it first")]
    ExpandsTooFar(usize),
    #[error("the row has {found} fields where the table has {expected}")]
    RowWidth { expected: usize, found: usize },
    #[error("a matrix must be square, but this has {columns} columns and {rows} rows")]
    NotSquare { columns: usize, rows: usize },
    #[error("there is no {kind} {}; the file has {}", quoted(name), listed(known))]
    UnknownName { kind: &'static str, name: String, known: Vec<String> },
    #[error("{} is not a vertex of the graph", quoted(.0))]
    UnknownVertex(String),
    #[error("vertex {} {fault}", quoted(label))]
    BadVertex { label: String, fault: &'static str },
    #[error("the partition has {found} values, but the graph has {expected} vertices")]
    PartitionLength { expected: usize, found: usize },
    #[error("the sides must be two values: A and B, 0 and 1, or 1 and -1")]
    MixedSides,
    /// Comes with choices.
    #[error("{0}")]
    Ambiguous(String),
}

impl Cause {
    pub fn at(self, line: usize) -> ReadError {
        ReadError { line: Some(line), ..self.into() }
    }

    /// `found` is empty where the line or the file ended.
    pub fn expected(expected: &'static str, found: &str) -> Self {
        Self::Expected { expected, found: (!found.is_empty()).then(|| found.to_owned()) }
    }

    pub fn not_read(what: impl Into<String>, way_out: impl Into<String>) -> Self {
        Self::NotRead { what: what.into(), way_out: way_out.into() }
    }

    pub fn higher_order() -> Self {
        let way_out = "reduce them to pairs first, as dimod.make_quadratic does";
        Self::not_read("terms of three or more variables", way_out)
    }

    pub fn multiline_neighbours() -> Self {
        let what = "networkx's lists of neighbours on several lines";
        Self::not_read(what, "write the graph with write_weighted_edgelist")
    }

    /// `first` names the first constraint.
    pub fn constrained(first: &str) -> Self {
        let way_out = "turn them into penalties first, as dimod.cqm_to_bqm and Qiskit's \
                       QuadraticProgramToQubo do";
        Self::not_read(format!("constraints, starting with {first}"), way_out)
    }

    pub fn not_binary(variable: &str) -> Self {
        let what = format!("variables that are not binary, such as {variable}");
        Self::not_read(what, "write each as a sum of bits first, as dimod.cqm_to_bqm does")
    }

    pub fn damaged(format: &'static str, detail: impl fmt::Display) -> Self {
        Self::Damaged { format, detail: excerpt(&detail.to_string(), 160) }
    }
}

impl From<Cause> for ReadError {
    fn from(cause: Cause) -> Self {
        Self { line: None, cause: Box::new(cause), choices: Vec::new() }
    }
}

/// Fails unless a count in the header, on `line`, agrees with what follows.
pub fn check_count(thing: &'static str, declared: u64, found: u64, line: usize) -> Result<()> {
    if declared == found {
        return Ok(());
    }
    Err(Cause::WrongCount { thing, declared, found }.at(line))
}

/// The user's text within a message: short, and harmless on a terminal.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt(text, 40))
}

pub fn listed(names: &[String]) -> String {
    const MOST: usize = 8;
    let shown: Vec<String> = names.iter().take(MOST).map(|name| quoted(name)).collect();
    match names.len() {
        0 => "none".to_owned(),
        1..=MOST => shown.join(", "),
        all => format!("{} and {} more", shown.join(", "), all - MOST),
    }
}

fn excerpt(text: &str, length: usize) -> String {
    let mut letters = text.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let start: String = letters.by_ref().take(length).collect();
    if letters.next().is_some() { start + "…" } else { start }
}

fn were(count: u64, thing: &str) -> String {
    format!("{} {}", counted(count, thing), if count == 1 { "was" } else { "were" })
}

fn hint(declared: u64, found: u64) -> &'static str {
    if found < declared { "; the file may be cut short" } else { "" }
}
