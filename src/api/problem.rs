//! What is to be solved.

use super::pins::Pinned;
use super::{Error, Run, Solution};
use crate::format::{self, Cause, Format, ReadOptions, Reading, Warning};
use crate::graph::instance::{Formulation, Instance, Sense};
use crate::graph::{Graph, Side, Vertex};
use crate::solve::{Options, Stop};
use std::sync::Arc;

/// A weighted graph, or a QUBO or Ising model that has been mapped to one. Clones share it.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(super) reading: Arc<Reading>,
    pub(super) pinned: Option<Arc<Pinned>>,
}

impl Problem {
    /// Reads a file in any format that the command reads. The content decides the format;
    /// `file_name` may be empty, and helps where the content leaves it open.
    ///
    /// ```
    /// let error = maxcut::Problem::read(b"1 2 5\n2 3 NaN\n", "edges.txt").unwrap_err();
    /// assert_eq!(error.line(), Some(2));
    /// ```
    pub fn read(bytes: &[u8], file_name: &str) -> Result<Self, Error> {
        Self::read_with(bytes, file_name, &ReadOptions::default())
    }

    /// Like [`Problem::read`], with what the command's reading flags say.
    ///
    /// ```
    /// let mut options = maxcut::ReadOptions::default();
    /// options.weight_column = Some("km".into());
    /// let roads = maxcut::Problem::read_with(b"from,to,toll,km\na,b,2,30\n", "", &options)?;
    /// assert_eq!(roads.solve(&maxcut::Options::default()).cut(), 30.0);
    /// # Ok::<(), maxcut::Error>(())
    /// ```
    pub fn read_with(bytes: &[u8], file_name: &str, options: &ReadOptions) -> Result<Self, Error> {
        format::read(bytes, file_name, options).map(Self::new).map_err(Error)
    }

    /// Reads a file in the format of this name, one of those that `maxcut solve --format` takes.
    ///
    /// ```
    /// use maxcut::Problem;
    ///
    /// let rows = b"0 1 5\n1 0 2\n5 2 0\n";
    /// assert_eq!(Problem::read_as(rows, "matrix")?.vertex_count(), 3);
    /// assert_eq!(Problem::read_as(rows, "edgelist")?.vertex_count(), 4);
    /// assert!(Problem::read_as(rows, "prose").is_err());
    /// # Ok::<(), maxcut::Error>(())
    /// ```
    pub fn read_as(bytes: &[u8], format: &str) -> Result<Self, Error> {
        let known = Format::ALL.iter().copied().find(|known| known.name() == format);
        let unknown = || Error::of(Cause::expected("the name of a format", format));
        let format = Some(known.ok_or_else(unknown)?);
        Self::read_with(bytes, "", &ReadOptions { format, ..Default::default() })
    }

    /// A graph on the vertices `0..vertex_count`, which are labelled by their numbers. Each weight
    /// is taken as its shortest decimal, and repeated pairs are summed.
    ///
    /// ```
    /// let path = maxcut::Problem::from_edges(3, [(0, 1, 0.1), (1, 2, 0.2)])?;
    /// assert_eq!(path.solve(&maxcut::Options::default()).cut(), 0.3);
    /// # Ok::<(), maxcut::Error>(())
    /// ```
    pub fn from_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self, Error> {
        format::from_edges(vertex_count, edges).map(Self::new).map_err(Error)
    }

    /// The same graph, whose lightest cut is wanted: the two camps of a signed network.
    pub fn from_signed_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self, Error> {
        format::from_terms(Formulation::MinCut, vertex_count, edges, 0.0)
            .map(Self::new)
            .map_err(Error)
    }

    /// The objective `offset + Σ value·x[i]·x[j]` over variables that are 0 or 1. Each term counts
    /// once, and `(i, i, value)` is a linear one.
    ///
    /// ```
    /// use maxcut::{Options, Problem, Sense, Side};
    ///
    /// let terms = [(0, 0, -1.0), (1, 1, -2.0), (0, 1, 4.0)];
    /// let solution = Problem::from_qubo(2, terms, 0.5, Sense::Minimise)?.solve(&Options::default());
    /// assert_eq!(solution.objective(), Some(-1.5));
    /// assert_eq!(solution.sides(), [Side::A, Side::B]);
    /// # Ok::<(), maxcut::Error>(())
    /// ```
    pub fn from_qubo(
        variable_count: usize,
        terms: impl IntoIterator<Item = (usize, usize, f64)>,
        offset: f64,
        sense: Sense,
    ) -> Result<Self, Error> {
        let model = format::from_terms(Formulation::Qubo(sense), variable_count, terms, offset);
        model.map(Self::new).map_err(Error)
    }

    /// The energy `offset + Σ value·s[i]·s[j]` over spins that are 1 (side A) or −1 (side B).
    /// `(i, i, value)` is a field, `value·s[i]`.
    ///
    /// ```
    /// use maxcut::{Options, Problem, Sense, Side};
    ///
    /// let terms = [(0, 0, 1.0), (0, 1, 2.0)];
    /// let model = Problem::from_ising(2, terms, 0.0, Sense::Minimise)?;
    /// let solution = model.solve(&Options::default());
    /// assert_eq!(solution.objective(), Some(-3.0));
    /// assert_eq!(solution.sides(), [Side::B, Side::A]);
    /// # Ok::<(), maxcut::Error>(())
    /// ```
    pub fn from_ising(
        spin_count: usize,
        terms: impl IntoIterator<Item = (usize, usize, f64)>,
        offset: f64,
        sense: Sense,
    ) -> Result<Self, Error> {
        let model = format::from_terms(Formulation::Ising(sense), spin_count, terms, offset);
        model.map(Self::new).map_err(Error)
    }

    /// The number of vertices, or of a model's variables.
    pub fn vertex_count(&self) -> usize {
        self.instance().vertex_count()
    }

    /// The number of distinct pairs that are joined.
    pub fn edge_count(&self) -> usize {
        self.instance().edge_count()
    }

    /// The vertices' ids as the file wrote them, in the order of [`Solution::sides`].
    pub fn labels(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.vertex_count() as Vertex).map(|vertex| self.instance().label(vertex))
    }

    /// Calls the vertices by these labels, in their order. Any that are left keep their own.
    #[must_use]
    pub fn with_labels<'a>(mut self, labels: impl IntoIterator<Item = &'a str>) -> Self {
        Arc::make_mut(&mut self.reading).instance.relabel(labels);
        self
    }

    /// A variable's value on a side: 0 or 1 in a QUBO, and 1 or −1 in an Ising model. A graph has none.
    pub fn value_on(&self, side: Side) -> Option<i8> {
        self.instance().formulation().value(side)
    }

    /// The direction of the objective, if there is one besides the cut that is maximised.
    pub fn sense(&self) -> Option<Sense> {
        self.instance().formulation().sense()
    }

    /// The drawing of a partition, as the page makes it.
    #[cfg(all(feature = "present", not(target_arch = "wasm32")))]
    pub fn to_svg(&self, sides: &[Side], title: &str) -> Result<String, Error> {
        let subject = crate::draw::lay_out(
            self.instance(),
            &self.graph_sides(sides)?,
            Default::default(),
            None,
        );
        let mut text = Vec::new();
        crate::draw::write_svg(subject, title, &mut text).expect("memory can be written to");
        Ok(String::from_utf8_lossy(&text).into_owned())
    }

    /// What was assumed, merged or left out in reading.
    pub fn notes(&self) -> &[String] {
        &self.reading.notes
    }

    /// Signs that the file means something other than what was read.
    pub fn warnings(&self) -> &[Warning] {
        &self.reading.warnings
    }

    /// How many problems the file holds. [`ReadOptions::index`] chooses one.
    pub fn problems_in_file(&self) -> usize {
        self.reading.problem_count
    }

    /// Solves until there is a proof or the time is up. A [`Run`] can do more.
    pub fn solve(&self, options: &Options) -> Solution {
        self.solve_until(options, &Stop::default())
    }

    /// Like [`Problem::solve`], but another thread can end the run early through `stop`.
    pub fn solve_until(&self, options: &Options, stop: &Stop) -> Solution {
        let mut run = Run::new(self, options);
        run.start_until(options.limit(), stop);
        run.finish()
    }

    pub(super) fn new(reading: Reading) -> Self {
        Self { reading: Arc::new(reading), pinned: None }
    }

    pub(crate) fn reading(&self) -> &Reading {
        &self.reading
    }

    pub(crate) fn instance(&self) -> &Instance {
        &self.reading.instance
    }

    pub(crate) fn graph(&self) -> &Graph {
        self.instance().graph()
    }

    /// The user's sides for a partition of the solvers' graph.
    pub(super) fn user_sides(&self, sides: &[Side]) -> Vec<Side> {
        (0..self.vertex_count() as Vertex).map(|v| self.instance().side(sides, v)).collect()
    }

    /// A partition of the solvers' graph for the user's sides.
    pub(super) fn graph_sides(&self, sides: &[Side]) -> Result<Vec<Side>, Error> {
        let (expected, found) = (self.vertex_count(), sides.len());
        if found != expected {
            return Err(Error::of(Cause::PartitionLength { expected, found }));
        }
        let extra = self.instance().extra_vertex().map(|_| Side::A);
        Ok(sides.iter().copied().chain(extra).collect())
    }
}
