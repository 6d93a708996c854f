//! Reading and writing graph files.

mod builder;
mod decode;
mod detect;
mod error;
mod kind;
mod limits;
mod lines;
mod notes;
mod number;
mod options;
mod partition;
mod pins;
mod python;
mod read;
mod readers;
mod table;
#[cfg(test)]
mod tests;
mod workbook;
#[cfg(feature = "present")]
mod writers;

#[cfg(feature = "cli")]
pub use detect::named_by;
pub use error::{Cause, ReadError};
pub use kind::Format;
#[cfg(any(feature = "web", test))]
pub use kind::unpacked_name;
#[cfg(feature = "present")]
pub use limits::MAX_BYTES;
pub use notes::Warning;
#[cfg(feature = "cli")]
pub use notes::counted;
pub use options::{Choice, DecimalMark, ReadOptions, Repeats};
pub use partition::{Sample, SampleOptions, SampleSet, SampleWarning, read_samples};
pub use pins::Pins;
pub use read::read;
#[cfg(feature = "present")]
pub(crate) use writers::inert_cell;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub use writers::write_solutions;
#[cfg(feature = "present")]
pub use writers::{Export, write};

use crate::graph::instance::{Formulation, Instance};
use builder::Builder;
use notes::Notes;
use number::Number;
use serde::{Deserialize, Serialize};

/// A file as it was understood.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    pub instance: Instance,
    pub format: Format,
    pub columns: Columns,
    /// What was assumed, merged or left out.
    pub notes: Vec<String>,
    pub warnings: Vec<Warning>,
    /// How many problems the file holds. [`ReadOptions::index`] chooses among them.
    pub problem_count: usize,
}

impl From<Instance> for Reading {
    /// For a graph that came from no file.
    fn from(instance: Instance) -> Self {
        Self {
            instance,
            format: Format::Rudy,
            columns: Columns::default(),
            notes: Vec::new(),
            warnings: Vec::new(),
            problem_count: 1,
        }
    }
}

/// The columns or edge attributes that were used. A column without a name goes by its number.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Columns {
    pub ends: Option<[String; 2]>,
    pub weight: Option<String>,
    /// What [`ReadOptions::weight_column`] could be set to.
    pub candidates: Vec<String>,
}

impl Columns {
    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// A graph from a program's own list of edges, on the vertices `0..vertex_count`. A weight counts as
/// the shortest decimal that prints it, and an error's line is the edge's position, from 1.
pub fn from_edges(
    vertex_count: usize,
    edges: impl IntoIterator<Item = (usize, usize, f64)>,
) -> Result<Reading, ReadError> {
    from_terms(Formulation::MaxCut, vertex_count, edges, 0.0)
}

/// Like [`from_edges`], for any formulation. In a model, `(i, i, value)` is a linear term or a
/// field, and `offset` is added to the objective. Repeats add up.
pub fn from_terms(
    formulation: Formulation,
    variable_count: usize,
    terms: impl IntoIterator<Item = (usize, usize, f64)>,
    offset: f64,
) -> Result<Reading, ReadError> {
    let format = match formulation {
        Formulation::MaxCut | Formulation::MinCut => Format::EdgeList,
        Formulation::Qubo(_) => Format::Qubo,
        Formulation::Ising(_) => Format::Ising,
    };
    let options = ReadOptions {
        format: Some(format),
        repeats: Some(Repeats::Sum),
        sense: formulation.sense(),
        ..ReadOptions::default()
    };
    let mut builder = Builder::new(Some(format), &options, Notes::default(), 0);
    let numbering = builder.declare(1, 0, variable_count as u64)?;
    builder.add_offset(1, &format!("{offset:e}")).map_err(|error| *error.cause)?;
    for (line, (u, v, value)) in (1..).zip(terms) {
        let ends = [numbering.index(line, u as u64)?, numbering.index(line, v as u64)?];
        let value = Number::from_float(value)
            .ok_or_else(|| Cause::NotAWeight(format!("{value:e}")).at(line))?;
        builder.edge(line, ends, Some(value))?;
    }
    builder.finish()
}
