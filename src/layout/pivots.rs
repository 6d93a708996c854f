//! Pivot MDS (Brandes and Pich, 2006). The distances from a few far-apart vertices say nearly as
//! much about a graph's shape as all distances do, and their two principal axes draw it.

use super::adjacency::Adjacency;
use super::geometry::Point;
use fastrand::Rng;

/// Enough to tell the first two axes from the rest; two of equal length need not be told apart.
const POWER_ITERATIONS: usize = 60;

/// Vertices that each lie as far as can be from those before, with their distances to all.
pub struct Pivots {
    pub vertices: Vec<usize>,
    /// A row for each pivot.
    pub hops: Vec<Vec<f32>>,
    /// For each vertex, the distance to its nearest pivot and that pivot's row.
    pub nearest: Vec<(f32, u32)>,
}

impl Pivots {
    pub fn new(graph: &Adjacency, count: usize) -> Self {
        let nearest = vec![(f32::INFINITY, 0); graph.vertex_count()];
        let mut pivots = Self { vertices: Vec::new(), hops: Vec::new(), nearest };
        for _ in 0..count.min(graph.vertex_count()) {
            pivots.add(graph);
        }
        pivots
    }

    pub fn add(&mut self, graph: &Adjacency) {
        let by_distance = |&u: &usize, &v: &usize| self.nearest[u].0.total_cmp(&self.nearest[v].0);
        let pivot = (0..graph.vertex_count()).max_by(by_distance).unwrap_or_default();
        let hops = graph.hops_from(pivot);
        for (nearest, &hops) in self.nearest.iter_mut().zip(&hops) {
            if hops < nearest.0 {
                *nearest = (hops, self.vertices.len() as u32);
            }
        }
        self.vertices.push(pivot);
        self.hops.push(hops);
    }

    /// The longest distance seen: the diameter, or nearly.
    pub fn diameter(&self) -> f32 {
        self.hops.iter().take(2).flatten().copied().fold(0.0, f32::max)
    }

    /// Positions whose distances resemble the graph's, scaled to fit them.
    pub fn project(&self) -> Vec<Point> {
        let rows = self.centred_squares();
        let products: Vec<Vec<f64>> =
            rows.iter().map(|row| rows.iter().map(|other| dot(row, other)).collect()).collect();
        let mut points = vec![[0.0; 2]; self.nearest.len()];
        let mut first_axis = vec![0.0; rows.len()];
        for axis in 0..2 {
            let (direction, eigenvalue) = principal_axis(&products, &first_axis, axis as u64);
            // The rows hold squared lengths, and their products fourth powers.
            let stretch = eigenvalue.sqrt().sqrt().max(1e-3);
            for (row, share) in rows.iter().zip(&direction) {
                let share = (share / stretch) as f32;
                points.iter_mut().zip(row).for_each(|(point, value)| point[axis] += share * value);
            }
            first_axis = direction;
        }
        let drawn = points.iter().map(|&point| super::distance(point, points[self.vertices[0]]));
        let drawn: f64 = drawn.map(f64::from).sum();
        let scale = self.hops[0].iter().copied().map(f64::from).sum::<f64>() / drawn.max(1e-9);
        points.iter().map(|point| point.map(|value| value * scale as f32)).collect()
    }

    /// The squared distances, less the means of their row and column.
    fn centred_squares(&self) -> Vec<Vec<f32>> {
        let mut column_means = vec![0.0; self.nearest.len()];
        let mut rows = self.hops.clone();
        for row in &mut rows {
            let mean = (dot(row, row) / row.len() as f64) as f32;
            for (value, column_mean) in row.iter_mut().zip(&mut column_means) {
                *value = *value * *value - mean;
                *column_mean += *value / self.hops.len() as f32;
            }
        }
        for row in &mut rows {
            row.iter_mut().zip(&column_means).for_each(|(value, mean)| *value -= mean);
        }
        rows
    }
}

/// Sums in lanes, which the compiler turns into vector instructions.
fn dot(one: &[f32], other: &[f32]) -> f64 {
    let ((ones, one_rest), (others, other_rest)) = (one.as_chunks::<8>(), other.as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (one, other) in ones.iter().zip(others) {
        (0..8).for_each(|lane| lanes[lane] += one[lane] * other[lane]);
    }
    let rest = one_rest.iter().zip(other_rest).map(|(one, other)| one * other);
    lanes.into_iter().chain(rest).map(f64::from).sum()
}

/// The leading eigenvector at right angles to `excluded`, and its eigenvalue.
fn principal_axis(matrix: &[Vec<f64>], excluded: &[f64], seed: u64) -> (Vec<f64>, f64) {
    let inner = |one: &[f64], other: &[f64]| one.iter().zip(other).map(|(a, b)| a * b).sum::<f64>();
    let mut rng = Rng::with_seed(seed);
    let mut vector: Vec<f64> = matrix.iter().map(|_| rng.f64() - 0.5).collect();
    let mut length = 0.0;
    for _ in 0..POWER_ITERATIONS {
        vector = matrix.iter().map(|row| inner(row, &vector)).collect();
        let overlap = inner(&vector, excluded);
        vector.iter_mut().zip(excluded).for_each(|(value, part)| *value -= overlap * part);
        length = inner(&vector, &vector).sqrt().max(f64::MIN_POSITIVE);
        vector.iter_mut().for_each(|value| *value /= length);
    }
    (vector, length)
}
