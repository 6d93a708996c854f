//! What the page and its workers say to each other.
//!
//! A request names the graph that it is about, so a fresh worker can take over from a lost one.

mod packed;
mod source;

pub use packed::Shared;
pub use source::{Content, Source, Subject};

use crate::draw::Scene;
use crate::format::{Choice, Export, SampleOptions, SampleWarning, Warning};
use crate::graph::instance::Formulation;
use crate::graph::{Side, Weight};
use crate::layout::Point;
use crate::report::{Census, Info, Score, Spread};
use crate::solve::{Solutions, Solver};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    Do(Box<Subject>, Box<Task>),
    /// Asks a run to return its best result now. A worker without a pool is too busy to hear it.
    Stop,
    /// The layout is to work for only this share of the time.
    PaceLayout(f64),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// Describe the graph, score what is known of it, and then lay it out.
    Open(Known),
    /// Read the graph in advance of a run, and say nothing.
    Prepare,
    Solve(Job),
    Score(Solution),
    /// Read one partition or many, and score them against the best that is known.
    Check(Content, SampleOptions, Option<Solution>),
    /// Write the result as JSON, with the other solutions and the target if there are any.
    Report(Solution, Option<Listed>, Option<f64>),
    ExportSolutions(Listed),
    Export(Export, Option<Solution>),
    Share(Limits),
    /// Write the certificate of this cut and bound, from the last run.
    Certify(Solution),
    /// Check a certificate, and score what it shows.
    Verify(Content),
}

/// Solutions that may belong to a graph that is being opened. Those that do not are ignored.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Known {
    /// The first of these that belongs is shown, in place of a run.
    pub to_show: Vec<Solution>,
    /// The best of the graph that was on show, which may be the same one.
    pub earlier: Option<Solution>,
}

/// How to solve, as far as it can change the result. Share links hold it as it is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Limits {
    pub solver: Solver,
    pub seconds: f64,
    pub seed: u64,
    pub sweeps: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub solutions: Option<Solutions>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<f64>,
}

impl Limits {
    /// For one cut, as good as it gets.
    pub fn plain(self) -> Self {
        Self { solutions: None, target: None, ..self }
    }
}

/// Several solutions, best first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Listed {
    pub wanted: Solutions,
    pub length: usize,
    /// One partition after another.
    pub sides: Shared<Vec<Side>>,
    pub census: Census,
}

impl Listed {
    pub fn cut(&self, index: usize) -> &[Side] {
        let width = self.sides.len() / self.length;
        &self.sides[index * width..][..width]
    }

    pub fn cuts(&self) -> impl Iterator<Item = &[Side]> {
        (0..self.length).map(|index| self.cut(index))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Job {
    pub limits: Limits,
    /// The run goes on from this cut, bound and clock.
    pub start: Option<Solution>,
    /// Whether to keep the proof.
    pub is_certified: bool,
}

/// Who made a partition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Origin {
    Solver,
    Hand,
    Given,
}

/// A partition and a bound. It holds no weight: workers compute that from the graph each time.
///
/// Storage holds it as it is, so a new field needs a default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    /// Tells the graph that this belongs to from any other.
    pub fingerprint: u64,
    pub sides: Shared<Vec<Side>>,
    pub origin: Origin,
    pub bound: Weight,
    /// How the bound was got; empty until a run has ended by itself.
    pub method: String,
    pub solver: Solver,
    pub seconds: f64,
    #[serde(default)]
    pub seconds_to_best: f64,
    pub sweeps: u64,
    /// Of the search trees that the run has, once it has ended.
    #[serde(default)]
    pub nodes: u64,
    /// The progress chart. It is filled in only for storage.
    #[serde(default)]
    pub history: Vec<Step>,
}

/// A solution and its worth.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub solution: Solution,
    pub score: Score,
}

/// The time, the cut or objective, and its bound at an improvement, in the user's units.
pub type Step = [f64; 3];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Opened {
    pub info: Info,
    pub warnings: Vec<Warning>,
    pub formulation: Formulation,
    pub scene: Shared<Scene>,
    /// A copy of the content, which outlives a change to the user's file.
    pub content: Content,
    pub to_show: Option<Answer>,
    pub earlier: Option<Answer>,
    /// Of the same graph without its pins, if it has any.
    pub free: Option<Answer>,
}

/// The user's best partition, and what there is to say of them all.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Checked {
    pub answer: Answer,
    pub notes: Vec<String>,
    pub warnings: Vec<SampleWarning>,
    /// If they are many.
    pub spread: Option<Spread>,
}

/// Why something could not be read or done, and the ways out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Refusal {
    pub message: String,
    pub choices: Vec<Choice>,
}

impl From<String> for Refusal {
    fn from(message: String) -> Self {
        Self { message, choices: Vec::new() }
    }
}

/// Why a worker is beyond use.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum Fault {
    #[error("it hit an internal error ({0})")]
    Panic(String),
    /// Some releases of Safari trap when threads share a memory that grows.
    #[error("the browser stopped it ({0})")]
    Trap(String),
    #[error("it ran out of memory")]
    Memory,
    #[error("its worker could not start ({0})")]
    Start(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// The worker has booted, and hears requests.
    Ready,
    Opened(Box<Opened>),
    Positions {
        points: Shared<Vec<Point>>,
        is_final: bool,
    },
    /// The graph is read, and the run's clock starts.
    Started {
        vertices: usize,
        edges: usize,
        /// How many the file holds.
        problems: usize,
    },
    Progress {
        answer: Box<Answer>,
        steps: Vec<Step>,
        is_final: bool,
    },
    /// Follows the final progress of a run that was asked for several solutions.
    Listed(Listed),
    Scored(Box<Answer>),
    Checked(Result<Box<Checked>, String>),
    File(String, Content),
    /// `None` if this worker holds no proof of the bound.
    Certificate(Option<Result<Content, String>>),
    /// The fragment of a share link, or why there is none.
    Link(Result<String, String>),
    Refused(Refusal),
    Crashed(Fault),
    /// A cut has refuted a bound. The run's final progress follows, without that bound.
    Refuted(String),
}

/// A message or a stored record as a JavaScript value. Weights and seeds need all of 64 bits.
#[cfg(target_arch = "wasm32")]
pub fn to_js(value: &impl Serialize) -> wasm_bindgen::JsValue {
    let serializer = serde_wasm_bindgen::Serializer::new();
    let exact = serializer.serialize_large_number_types_as_bigints(true);
    value.serialize(&exact).expect("messages hold only what JavaScript can")
}
