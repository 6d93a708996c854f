//! The proximal method of multipliers, one row at a time.
//!
//! Plain coordinate steps on the multipliers get stuck at the corners of the bound. Charging for
//! the squared distance from a centre smooths the corners: an edge then sits at its centre plus a
//! multiple of its reduced weight, clipped to its range, and each row moves its multiplier so as to
//! mend its violation (Hildreth's method). Moving the centre to the current point, again and
//! again, leads to the optimum of the linear program itself. There is no basis, so rows and edges
//! may come and go between any two sweeps.

use super::rows::{Image, Literal, Row, Rows};
use crate::graph::{Graph, Weight};
use crate::solve::simd::{clamped, if_below};

/// Over-relaxation of a row's step. Above 2 the sweeps diverge.
const OVERSHOOT: f64 = 1.2;
/// The share of the median weight added to each edge's own in scaling its steps. Less suits
/// weights of many magnitudes; more lets heavy rows pass through light edges.
const SCALE_FLOOR: f64 = 1.0;
/// An edge is saturated when it leans this far beyond its range. More allows longer steps, but leaves
/// fewer edges saturated.
const SATURATION_MARGIN: f64 = 0.15;

/// One edge's variable, from -1/2 (not cut) to 1/2 (cut).
#[derive(Clone, Copy, Debug, Default)]
struct Coordinate {
    /// The value before clipping.
    lean: f64,
    /// How far a unit of reduced weight moves it.
    give: f64,
}

#[derive(Clone, Debug)]
pub struct Point {
    coordinates: Vec<Coordinate>,
    centre: Vec<f64>,
}

#[inline]
fn clip(lean: f64) -> f64 {
    clamped(lean, -0.5, 0.5)
}

impl Point {
    /// Every edge at the end that its weight prefers.
    pub fn new(graph: &Graph) -> Self {
        Self::centred(graph.edges().iter().map(|edge| edge.weight.signum() as f64 / 2.0).collect())
    }

    fn centred(centre: Vec<f64>) -> Self {
        let coordinates = centre.iter().map(|&lean| Coordinate { lean, give: 0.0 }).collect();
        Self { coordinates, centre }
    }

    /// This point on a contracted graph: merged edges take their mean.
    pub fn mapped(&self, images: &[Image], edge_count: usize) -> Self {
        let mut sums = vec![(0.0, 0.0); edge_count];
        for (image, &centre) in images.iter().zip(&self.centre) {
            if let Image::Literal(literal) = image {
                let (sum, count) = &mut sums[literal.edge()];
                *sum += literal.signed(centre);
                *count += 1.0;
            }
        }
        Self::centred(sums.into_iter().map(|(sum, count)| sum / count).collect())
    }

    pub fn bytes(&self) -> usize {
        self.centre.len() * (size_of::<Coordinate>() + size_of::<f64>())
    }

    /// Positive if the edge is more cut than not, and beyond 1/2 in size if it is saturated.
    #[inline]
    pub fn lean(&self, edge: usize) -> f64 {
        self.coordinates[edge].lean
    }

    /// How true a literal is, from 0 to 1.
    #[inline]
    pub fn truth(&self, literal: Literal) -> f64 {
        0.5 + literal.signed(clip(self.lean(literal.edge())))
    }

    /// The less true of an edge's two literals.
    #[inline]
    pub fn unlikely(&self, edge: u32) -> Literal {
        Literal::new(edge, self.lean(edge as usize) > 0.0)
    }

    /// Sets the step sizes. A high `boldness` favours the bound, a low one a feasible point.
    pub fn scale(&mut self, graph: &Graph, boldness: f64) {
        let floor = SCALE_FLOOR * median_weight(graph) as f64;
        for (coordinate, edge) in self.coordinates.iter_mut().zip(graph.edges()) {
            coordinate.give = boldness / (edge.weight.abs() as f64 + floor);
        }
    }

    /// Places each edge by its reduced weight, which also clears the drift of many small steps.
    pub fn place(&mut self, reduced_weights: impl Iterator<Item = f64>) {
        for ((coordinate, centre), weight) in
            self.coordinates.iter_mut().zip(&self.centre).zip(reduced_weights)
        {
            coordinate.lean = centre + coordinate.give * weight;
        }
    }

    pub fn move_to(&mut self, centre: Vec<f64>) {
        self.centre = centre;
        self.place(std::iter::repeat(0.0));
    }

    /// The reduced weights that would place each edge where it is.
    pub fn pushes(&self) -> impl Iterator<Item = f64> {
        self.coordinates.iter().zip(&self.centre).map(|(it, centre)| (it.lean - centre) / it.give)
    }

    /// Gives each row the step that is safe even if all its edges are free to move.
    pub fn set_strides(&self, pool: &mut Rows) {
        for row in &mut pool.rows {
            let (mut curvature, mut most_give, mut has_repeats) = (0.0, 0.0, false);
            for run in pool.literals[row.span()].chunk_by(|a, b| a == b) {
                let give = self.coordinates[run[0].edge()].give;
                curvature += (run.len() * run.len()) as f64 * give;
                most_give = give.max(most_give);
                has_repeats |= run.len() > 1;
            }
            row.stride = OVERSHOOT / curvature;
            row.leap = if has_repeats { 0.0 } else { SATURATION_MARGIN / most_give };
        }
    }

    /// Lets each listed row mend its violation, or give back its slack.
    pub fn sweep(&mut self, pool: &mut Rows, listed: &[u32]) {
        for &index in listed {
            let row = &mut pool.rows[index as usize];
            let literals = &pool.literals[row.span()];
            // A known length lets the compiler unroll the loops and keep the edges in registers.
            match literals.len() {
                3 => self.mend(row, &literals[..3]),
                4 => self.mend(row, &literals[..4]),
                5 => self.mend(row, &literals[..5]),
                6 => self.mend(row, &literals[..6]),
                _ => self.mend_long(row, literals),
            }
        }
    }

    #[inline(always)]
    fn mend(&mut self, row: &mut Row, literals: &[Literal]) {
        let mut violation = f64::from(row.need) - 0.5 * f64::from(literals.len() as u32);
        for literal in literals {
            violation -= literal.signed(clip(self.lean(literal.edge())));
        }
        self.shift(row, literals, violation * row.stride);
    }

    /// Most edges of a long row are saturated and do not answer a small step, so the step is sized
    /// by the others.
    #[inline(always)]
    fn mend_long(&mut self, row: &mut Row, literals: &[Literal]) {
        let mut violation = f64::from(row.need) - 0.5 * f64::from(literals.len() as u32);
        let mut curvature = f64::MIN_POSITIVE;
        let saturated = 0.5 + SATURATION_MARGIN;
        for literal in literals {
            let Coordinate { lean, give } = self.coordinates[literal.edge()];
            violation -= literal.signed(clip(lean));
            curvature += if_below(lean.abs(), saturated, give);
        }
        let step = clamped(violation.abs() / curvature, violation.abs() * row.stride, row.leap);
        self.shift(row, literals, step.copysign(violation));
    }

    /// Changes a row's multiplier, as far as it stays nonnegative.
    #[inline(always)]
    fn shift(&mut self, row: &mut Row, literals: &[Literal], wanted: f64) {
        let coordinates = &mut self.coordinates[..];
        let change = clamped(wanted, -row.multiplier, f64::MAX);
        row.multiplier += change;
        for literal in literals {
            let coordinate = &mut coordinates[literal.edge()];
            coordinate.lean += literal.signed(change) * coordinate.give;
        }
    }

    /// Moves the centre to the current point.
    pub fn recentre(&mut self) {
        for (coordinate, centre) in self.coordinates.iter_mut().zip(&mut self.centre) {
            let value = clip(coordinate.lean);
            coordinate.lean += value - *centre;
            *centre = value;
        }
    }
}

/// The median size of the weights that are not zero, or 1.
fn median_weight(graph: &Graph) -> Weight {
    let mut sizes: Vec<Weight> =
        graph.edges().iter().map(|edge| edge.weight.abs()).filter(|&size| size > 0).collect();
    let middle = sizes.len() / 2;
    if sizes.is_empty() { 1 } else { *sizes.select_nth_unstable(middle).1 }
}
