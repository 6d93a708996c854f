//! A graph with what the user knows it by: labels, units and the problem it stands for.

mod decimal;
mod exact;
mod formulation;
mod labels;
mod penalty;
mod scale;

pub use decimal::Decimal;
pub(crate) use exact::ExactEdges;
pub(crate) use formulation::Terms;
pub use formulation::{Formulation, Sense};
pub(crate) use labels::Labels;

#[cfg(feature = "present")]
use super::EdgeId;
use super::{Graph, Side, Vertex, Weight};
use formulation::Objective;
use scale::Scale;

/// A [`Graph`] for the solvers, and the way back to the user's labels and units.
///
/// The graph of a QUBO or an Ising problem has one extra vertex, the last, whose edges come last
/// too. The counts here leave both out. The graph of a minimum cut has the weights negated; every
/// number here has the user's signs.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    graph: Graph,
    scale: Scale,
    labels: Labels,
    names: Labels,
    positions: Option<Vec<[f64; 2]>>,
    formulation: Formulation,
    objective: Option<Objective>,
    /// The model's own constant.
    offset: Decimal,
    /// Of a minimum cut: the frustration when no edge is cut.
    negative_weight: Option<i128>,
    edge_count: usize,
    total_weight: Decimal,
}

impl From<Graph> for Instance {
    /// Labels the vertices from 1, and takes the weights as they are.
    fn from(graph: Graph) -> Self {
        let total = graph.edges().iter().map(|edge| i128::from(edge.weight)).sum();
        Self {
            scale: Scale::unit(&graph),
            labels: (1..=graph.vertex_count()).collect(),
            names: Labels::default(),
            positions: None,
            formulation: Formulation::MaxCut,
            objective: None,
            offset: Decimal::default(),
            negative_weight: None,
            edge_count: graph.edge_count(),
            total_weight: Decimal::new(total, 0),
            graph,
        }
    }
}

impl Instance {
    pub(crate) fn new(mut labels: Labels, terms: Terms) -> Self {
        let Terms { formulation, pairs: mut edges, linear, offset } = terms;
        let edge_count = edges.ends.len();
        let total_weight = Decimal::new(edges.weights.iter().sum(), edges.exponent);
        let negative_weight = (formulation == Formulation::MinCut).then(|| {
            edges.cancelled - edges.weights.iter().map(|&weight| weight.min(0)).sum::<i128>()
        });
        let objective = formulation::map_to_cut(formulation, &mut edges, linear);
        if formulation.is_model() {
            let taken = labels.iter().filter(|label| label.starts_with("extra"));
            let padding = taken.map(|label| label.len() - "extra".len() + 1).max().unwrap_or(0);
            labels.push(format!("extra{}", "_".repeat(padding)));
        }
        let (scale, edges) = Scale::fit(edges);
        let graph = Graph::new(labels.count(), edges);
        let (names, positions) = (Labels::default(), None);
        Self {
            graph,
            scale,
            labels,
            names,
            positions,
            formulation,
            objective,
            offset,
            negative_weight,
            edge_count,
            total_weight,
        }
    }

    pub(crate) fn relabel<'a>(&mut self, labels: impl IntoIterator<Item = &'a str>) {
        let mut given = labels.into_iter().take(self.vertex_count()).fuse();
        self.labels = self.labels.iter().map(|own| given.next().unwrap_or(own)).collect();
    }

    /// Adds a name for each vertex; an empty one stands for none.
    pub(crate) fn with_names(self, names: Labels) -> Self {
        Self { names, ..self }
    }

    /// Adds coordinates, if there is a pair for each of the user's vertices and they are not all one.
    pub(crate) fn with_positions(self, mut positions: Vec<[f64; 2]>) -> Self {
        let is_complete = positions.len() == self.vertex_count()
            && positions.iter().any(|&place| place != positions[0]);
        positions.extend(self.extra_vertex().map(|_| [0.0; 2]));
        Self { positions: is_complete.then_some(positions), ..self }
    }

    /// The graph to solve.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    pub fn formulation(&self) -> Formulation {
        self.formulation
    }

    /// The user's vertices, or variables.
    pub fn vertex_count(&self) -> usize {
        self.graph.vertex_count() - usize::from(self.formulation.is_model())
    }

    /// The user's distinct pairs.
    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// The sum of the weights, or of the terms of two variables.
    pub fn total_weight(&self) -> Decimal {
        self.total_weight
    }

    /// The vertex that the mapping of a QUBO or an Ising problem adds.
    pub fn extra_vertex(&self) -> Option<Vertex> {
        self.formulation.is_model().then(|| self.vertex_count() as Vertex)
    }

    /// The vertex's id, as the file wrote it.
    pub fn label(&self, vertex: Vertex) -> &str {
        self.labels.get(vertex).unwrap_or_default()
    }

    /// The name that the file gave besides the id.
    #[cfg(feature = "present")]
    pub fn name(&self, vertex: Vertex) -> Option<&str> {
        self.names.get(vertex).filter(|name| !name.is_empty())
    }

    /// The file's coordinates, if it gave them for every vertex.
    #[cfg(feature = "present")]
    pub fn positions(&self) -> Option<&[[f64; 2]]> {
        self.positions.as_deref()
    }

    /// An edge's weight before any rounding.
    #[cfg(feature = "present")]
    pub fn weight(&self, edge: EdgeId) -> Decimal {
        self.mapped_weight(edge).times(self.sign())
    }

    /// The user's own number for a pair: its weight, or its coefficient in a model.
    #[cfg(feature = "present")]
    pub(crate) fn pair_term(&self, edge: EdgeId) -> Decimal {
        let factor = self.objective.map_or(1, |objective| objective.factor);
        self.mapped_weight(edge).times(match self.formulation {
            Formulation::MaxCut | Formulation::MinCut => factor,
            Formulation::Qubo(_) => -2 * factor,
            Formulation::Ising(_) => -factor / 2,
        })
    }

    /// A model's coefficient for one variable: its field, or its entry on the diagonal.
    #[cfg(feature = "present")]
    pub(crate) fn linear_term(&self, variable: Vertex) -> Decimal {
        let is_linear = |link: &&super::Link| Some(link.to) == self.extra_vertex();
        match (self.formulation, self.objective) {
            (Formulation::Qubo(_), Some(Objective { factor, .. })) => {
                self.weighted_degree(variable).times(factor)
            }
            _ => (self.graph.links(variable).last().filter(is_linear))
                .map_or(Decimal::default(), |link| self.pair_term(link.edge)),
        }
    }

    /// An edge's weight with the sign that the solvers see.
    #[cfg(feature = "present")]
    pub(crate) fn mapped_weight(&self, edge: EdgeId) -> Decimal {
        self.scale.decimal(self.scale.exact_weight(&self.graph, edge))
    }

    /// A sum of the graph's integer weights in the user's units, to within the tolerance.
    pub fn to_units(&self, weight: Weight) -> Decimal {
        self.scale.decimal(self.sign() * self.scale.amount(weight))
    }

    /// The cut, summed from the weights as they were written.
    pub fn cut(&self, sides: &[Side]) -> Decimal {
        self.scale.decimal(self.sign() * self.exact_cut(sides))
    }

    /// No [cut](Self::cut) weighs more than this, given a solver's bound on the graph.
    pub fn upper_bound(&self, bound: Weight) -> Decimal {
        self.scale.decimal(match self.formulation {
            Formulation::MinCut => -self.scale.floor(),
            _ => self.scale.bound(bound),
        })
    }

    /// The most that rounding the weights can cost, in the cut or in the objective. Usually 0.
    pub fn tolerance(&self) -> Decimal {
        let factor = self.objective.map_or(1, |objective| objective.factor.abs());
        self.scale.decimal(factor * self.scale.tolerance()).rounded_up(2)
    }

    /// Whether huge weights were shrunk. That keeps the best cut, but may reorder the others.
    pub(crate) fn has_shrunk_weights(&self) -> bool {
        self.scale.has_penalty()
    }

    /// A QUBO's value, an Ising problem's energy, or the weight of a cut that is minimised.
    pub fn objective(&self, sides: &[Side]) -> Option<Decimal> {
        let Objective { offset, factor } = self.objective?;
        Some(self.scale.decimal(offset + factor * self.exact_cut(sides)).plus(self.offset))
    }

    /// No assignment has a better objective than this, given a solver's bound on the graph.
    pub fn objective_bound(&self, bound: Weight) -> Option<Decimal> {
        let Objective { offset, factor } = self.objective?;
        Some(self.scale.decimal(offset + factor * self.scale.bound(bound)).plus(self.offset))
    }

    /// For a minimum cut: the weight of the entries that go against their sign, as a positive one
    /// does between the sides and a negative one within a side.
    pub fn frustration(&self, sides: &[Side]) -> Option<Decimal> {
        Some(self.scale.decimal(self.negative_weight? - self.exact_cut(sides)))
    }

    /// No partition has less [frustration](Self::frustration), given a solver's bound on the graph.
    pub fn frustration_bound(&self, bound: Weight) -> Option<Decimal> {
        Some(self.scale.decimal((self.negative_weight? - self.scale.bound(bound)).max(0)))
    }

    /// The side to show: the partition is turned so that an extra vertex is on side A.
    pub fn side(&self, sides: &[Side], vertex: Vertex) -> Side {
        let turned = self.extra_vertex().is_some_and(|extra| sides[extra as usize] == Side::B);
        sides[vertex as usize].flipped_if(turned)
    }

    /// A variable's value: 0 or 1 in a QUBO, 1 or −1 in an Ising problem, for sides A and B.
    pub fn value(&self, sides: &[Side], vertex: Vertex) -> Option<i8> {
        self.formulation.value(self.side(sides, vertex))
    }

    /// `(offset, factor)`: what the user optimises is `offset + factor × cut`, in mapped weights.
    pub(crate) fn objective_terms(&self) -> (Decimal, i128) {
        let Objective { offset, factor } =
            self.objective.unwrap_or(Objective { offset: 0, factor: 1 });
        (self.scale.decimal(offset).plus(self.offset), factor)
    }

    /// For a model: how its objective follows from a cut of the graph that it maps to.
    #[cfg(feature = "present")]
    pub(crate) fn objective_rule(&self) -> Option<String> {
        let (offset, factor) = self.objective_terms();
        let (sign, size) = (if factor < 0 { '-' } else { '+' }, factor.abs());
        self.formulation
            .is_model()
            .then(|| format!("the objective is {offset} {sign} {size} * cut"))
    }

    /// The model's own constant term.
    #[cfg(feature = "present")]
    pub(crate) fn offset(&self) -> Decimal {
        self.offset
    }

    /// The sum of the mapped weights at a vertex, before any rounding.
    #[cfg(feature = "present")]
    pub(crate) fn weighted_degree(&self, vertex: Vertex) -> Decimal {
        let links = self.graph.links(vertex).iter();
        self.scale.decimal(links.map(|link| self.scale.exact_weight(&self.graph, link.edge)).sum())
    }

    /// The graph's weights as version 1 of the page's storage knows them, if they differ.
    #[cfg(all(feature = "web", target_arch = "wasm32"))]
    pub(crate) fn plainly_rounded_weights(&self) -> Option<impl Iterator<Item = Weight>> {
        self.scale.plainly_rounded()
    }

    /// Turns a weight of the solvers' graph into the user's.
    fn sign(&self) -> i128 {
        if self.formulation == Formulation::MinCut { -1 } else { 1 }
    }

    fn exact_cut(&self, sides: &[Side]) -> i128 {
        let cut_edges = (0..).zip(self.graph.edges()).filter(|(_, edge)| edge.is_cut(sides));
        cut_edges.map(|(edge, _)| self.scale.exact_weight(&self.graph, edge)).sum()
    }
}
