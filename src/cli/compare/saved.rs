//! The runs of a comparison, kept in a file so that a long one can be taken up again.

use crate::cli::failure::{Failure, Result};
use crate::cli::{input, output};
use crate::compare::Run;
use crate::format::ReadOptions;
use crate::solve::{Options, Solver};
use serde::{Deserialize, Serialize};
use std::path::Path;
use std::time::Duration;

/// Raised when a field changes its meaning.
const VERSION: u32 = 1;

/// A file, known by its content, and how it was read.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Source {
    name: String,
    length: usize,
    crc32: u32,
    reading: ReadOptions,
}

impl Source {
    pub fn new(path: &Path, bytes: &[u8], reading: ReadOptions) -> Self {
        let mut crc = flate2::Crc::new();
        crc.update(bytes);
        Self { name: input::name_of(path), length: bytes.len(), crc32: crc.sum(), reading }
    }
}

/// Everything that a run depends on. It is reused only if all of this is the same.
#[derive(PartialEq, Serialize, Deserialize)]
pub struct Key {
    release: String,
    source: Source,
    solver: Solver,
    time_limit: Duration,
    threads: Option<usize>,
    seed: u64,
}

impl Key {
    pub fn new(source: &Source, options: &Options) -> Self {
        let &Options { solver, time_limit, threads, seed, .. } = options;
        let release = env!("CARGO_PKG_VERSION").to_owned();
        Self { release, source: source.clone(), solver, time_limit, threads, seed }
    }
}

#[derive(Serialize, Deserialize)]
struct Contents {
    version: u32,
    runs: Vec<(Key, Run)>,
}

pub struct Saved<'a> {
    path: &'a Path,
    contents: Contents,
}

impl<'a> Saved<'a> {
    /// A file that does not exist yet, or is empty, holds no runs. Any other must be ours.
    pub fn open(path: &'a Path) -> Result<Self> {
        let bytes = if path.exists() { input::bytes_of(path)? } else { Vec::new() };
        let contents = match serde_json::from_slice(&bytes) {
            _ if bytes.is_empty() => Contents { version: VERSION, runs: Vec::new() },
            Ok(contents @ Contents { version: VERSION, .. }) => contents,
            _ => {
                return Err(Failure::file(
                    path,
                    "this is no --resume file that this release can use",
                ));
            }
        };
        Ok(Self { path, contents })
    }

    pub fn find(&self, key: &Key) -> Option<Run> {
        self.contents.runs.iter().find(|(saved, _)| saved == key).map(|&(_, run)| run)
    }

    pub fn add(&mut self, key: Key, run: Run) -> Result<()> {
        self.contents.runs.push((key, run));
        output::write(self.path, |out| Ok(serde_json::to_writer(out, &self.contents)?))
    }
}
