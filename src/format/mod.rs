//! Reading and writing graph files.

mod builder;
mod decode;
mod error;
mod kind;
mod limits;
mod lines;
mod notes;
mod number;
mod options;
mod readers;

pub use error::ReadError;
pub use kind::Format;
pub use limits::MAX_BYTES;
pub use options::{Choice, DecimalMark, ReadOptions, Repeats};

use crate::graph::instance::Instance;
use builder::Builder;
use serde::{Deserialize, Serialize};

/// A file as it was understood.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    pub instance: Instance,
    pub format: Format,
    pub columns: Columns,
    /// What was assumed, merged or left out.
    pub notes: Vec<String>,
}

impl From<Instance> for Reading {
    /// For a graph that came from no file.
    fn from(instance: Instance) -> Self {
        Self { instance, format: Format::Rudy, columns: Columns::default(), notes: Vec::new() }
    }
}

/// The columns or edge attributes that were used. A column without a name goes by its number.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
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

/// Reads a graph, a QUBO or an Ising model. `file_name` is only a hint, and may be empty.
pub fn read(bytes: &[u8], file_name: &str, options: &ReadOptions) -> Result<Reading, ReadError> {
    let bytes = decode::unpack(bytes)?;
    let mut builder = Builder::new(Format::EdgeList, options, bytes.len());
    let text = decode::text(&bytes, &mut builder.notes)?;
    if file_name.ends_with(".stp") || text.starts_with("33D32945") {
        builder.format = Format::Stp;
        readers::stp::read(&text, &mut builder)?;
        return builder.finish();
    }
    let mut rows = lines::lines(&text, &['#', '%']).peekable();
    let below = rows.clone().count().saturating_sub(1) as u64;
    let is_header =
        |words: &lines::Words| words.clone().skip(1).map(number::parse_count).eq([Some(below)]);
    let mut numbering = None;
    if let Some(mut header) = rows.next_if(is_header) {
        builder.format = Format::Rudy;
        numbering = Some(builder.declare(header.line, 1, header.number("a vertex count")?)?);
    }
    for mut words in rows {
        let (line, u, v) = (words.line, words.word(), words.word());
        let ends = match numbering {
            Some(numbering) => numbering.ends(line, u, v)?,
            None => builder.ends(line, u, v)?,
        };
        builder.written_edge(line, ends, words.word())?;
    }
    builder.finish()
}
