//! A graph rewritten for sweeping: narrow weights, and rows in the order that runs fastest.
//!
//! A row's links are summed in lanes that may be only eight bits wide. A row whose weights could
//! overflow a lane is split into segments that cannot, and such *heavy* rows come last.

use super::shuffle;
use super::temperature::Schedule;
use crate::graph::{Graph, Vertex, Weight, common_divisor};
use fastrand::Rng;
use std::ops::Range;
use std::time::Duration;
use web_time::Instant;

/// Rows are reordered only within windows of this many, which keeps a file's locality.
const WINDOW: usize = 8192;
/// Links swept between two looks at the clock.
const CHUNK_LINKS: usize = 1 << 18;
/// So many rows' losses, in lanes of up to 16 bits, can be summed in 32.
const CHUNK_ROWS: usize = 1 << 15;
/// A lane must hold this many times the hottest temperature, or uphill moves are cut off.
const HEADROOM: f64 = 6.0;
/// Rounded weights are scaled so that a typical row fits a lane without being split.
const ROUNDED_HEADROOM: f64 = 24.0;
/// Rounding is harmless while the coldest temperature is at least this many lane units.
const RESOLUTION: f64 = 24.0;
/// Selection grows as the root of the vertices over this, up to [`MAX_SELECTION`].
const SELECTION_SCALE: f64 = 300.0;
const MAX_SELECTION: f64 = 0.4;

/// How weights are held. The narrower the lane, the more replicas a vector holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Weights of ±1 in eight bits: no weight is loaded at all.
    Signs,
    Bits8,
    Bits16,
    Bits32,
}

impl Encoding {
    fn limit(self) -> i32 {
        match self {
            Self::Signs | Self::Bits8 => i8::MAX.into(),
            Self::Bits16 => i16::MAX.into(),
            Self::Bits32 => i32::MAX,
        }
    }

    /// The narrowest encoding that serves, and the lane units in one unit of weight.
    fn choose(graph: &Graph, schedule: &Schedule) -> (Self, f64) {
        let weights = || graph.edges().iter().map(|edge| edge.weight);
        let exact = 1.0 / common_divisor(weights()) as f64;
        let heaviest = weights().map(Weight::abs).max().unwrap_or(0) as f64;
        let (hot, cold) = (schedule.at(0.0), schedule.at(1.0));
        let limit = |encoding: Self| f64::from(encoding.limit());
        let fits = |encoding| (4.0 * heaviest).max(HEADROOM * hot) * exact <= limit(encoding);
        let rounded = |encoding| limit(encoding) / heaviest.max(ROUNDED_HEADROOM * hot);
        if fits(Self::Bits8) {
            (if heaviest * exact < 1.5 { Self::Signs } else { Self::Bits8 }, exact)
        } else if fits(Self::Bits16) {
            (Self::Bits16, exact)
        } else if cold * rounded(Self::Bits16) >= RESOLUTION {
            (Self::Bits16, rounded(Self::Bits16))
        } else {
            // Weights beyond the lane are clipped: they are far too heavy to thaw anyway.
            (
                Self::Bits32,
                rounded(Self::Bits32)
                    .max(RESOLUTION / cold)
                    .min(limit(Self::Bits32) / (ROUNDED_HEADROOM * hot)),
            )
        }
    }
}

/// A run of links whose absolute weights fit one lane: the positive ones, then the negative.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    pub start: u32,
    pub first_negative: u32,
    pub end: u32,
    pub total_weight: i32,
}

pub struct Model {
    pub encoding: Encoding,
    pub schedule: Schedule,
    /// Lane units in one unit of weight.
    pub scale: f64,
    /// The vertex in each row.
    pub vertices: Vec<Vertex>,
    /// Row `r` below this is segment `r`.
    pub light_rows: usize,
    /// The segments of each row from `light_rows` on.
    pub heavy_rows: Vec<Range<usize>>,
    /// Runs of rows that make up one sweep.
    pub chunks: Vec<Range<usize>>,
    /// A yardstick for other steps that read the whole graph.
    pub setup_time: Duration,
    segments: Vec<Segment>,
    targets: Vec<u32>,
    weights: Vec<i32>,
}

impl Model {
    pub fn new(graph: &Graph) -> Self {
        let started = Instant::now();
        let schedule = Schedule::new(graph);
        let (encoding, scale) = Encoding::choose(graph, &schedule);
        let limit = encoding.limit();
        let narrow = |weight: Weight| {
            let scaled = weight as f64 * scale;
            ((scaled + 0.5f64.copysign(scaled)) as i32).clamp(-limit, limit)
        };
        let (vertices, light_rows) = order_rows(graph, limit, narrow);
        let mut row_of = vec![0; vertices.len()];
        for (row, &vertex) in (0..).zip(&vertices) {
            row_of[vertex as usize] = row;
        }
        let mut model = Self {
            encoding,
            schedule,
            scale,
            light_rows,
            heavy_rows: Vec::new(),
            chunks: Vec::new(),
            setup_time: Duration::ZERO,
            segments: Vec::with_capacity(vertices.len()),
            targets: Vec::with_capacity(2 * graph.edge_count()),
            weights: Vec::with_capacity(2 * graph.edge_count()),
            vertices,
        };
        let mut links = Vec::new();
        let (mut chunk_row, mut chunk_link) = (0, 0);
        for row in 0..model.rows() {
            links.clear();
            let all = graph.links(model.vertices[row]).iter();
            let narrowed = all.map(|link| (row_of[link.to as usize], narrow(link.weight)));
            links.extend(narrowed.filter(|&(_, weight)| weight != 0));
            let segments = model.push_row(&links);
            if row >= light_rows {
                model.heavy_rows.push(segments);
            }
            let is_full = model.targets.len() - chunk_link >= CHUNK_LINKS
                || row + 1 - chunk_row == CHUNK_ROWS;
            if is_full || row + 1 == model.rows() {
                model.chunks.push(chunk_row..row + 1);
                (chunk_row, chunk_link) = (row + 1, model.targets.len());
            }
        }
        model.setup_time = started.elapsed();
        model
    }

    fn push_row(&mut self, mut links: &[(u32, i32)]) -> Range<usize> {
        let first = self.segments.len();
        loop {
            let mut room = i64::from(self.encoding.limit());
            let fitting = links.iter().take_while(|(_, weight)| {
                room -= i64::from(weight.abs());
                room >= 0
            });
            let (segment, rest) = links.split_at(fitting.count());
            let start = self.targets.len() as u32;
            let first_negative = self.push_links(segment.iter().filter(|link| link.1 > 0));
            let end = self.push_links(segment.iter().filter(|link| link.1 < 0));
            let total_weight = segment.iter().map(|link| link.1).sum();
            self.segments.push(Segment { start, first_negative, end, total_weight });
            links = rest;
            if links.is_empty() {
                return first..self.segments.len();
            }
        }
    }

    fn push_links<'a>(&mut self, links: impl Iterator<Item = &'a (u32, i32)>) -> u32 {
        for &(target, weight) in links {
            self.targets.push(target);
            self.weights.push(weight);
        }
        self.targets.len() as u32
    }

    pub fn rows(&self) -> usize {
        self.vertices.len()
    }

    /// The share of replicas to replace after each stage. Large graphs are far from their optimum
    /// and gain from following the leader; small ones need variety to find theirs.
    pub fn selection(&self) -> f64 {
        ((self.rows() as f64).sqrt() / SELECTION_SCALE).min(MAX_SELECTION)
    }

    /// The cost of one sweep, in links. A row costs about as much as six.
    pub fn sweep_cost(&self) -> u64 {
        (self.targets.len() + 6 * self.rows() + 16) as u64
    }

    /// Each lies within [`Model::targets`] and [`Model::weights`].
    #[inline(always)]
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// The row at the far end of each link; always below [`Model::rows`].
    #[inline(always)]
    pub fn targets(&self) -> &[u32] {
        &self.targets
    }

    #[inline(always)]
    pub fn weights(&self) -> &[i32] {
        &self.weights
    }
}

/// Orders the vertices, light rows first, and counts those. Rows of one shape are put together,
/// so that loops are predicted, and shuffled, so that a row seldom waits for the one before it.
fn order_rows(graph: &Graph, limit: i32, narrow: impl Fn(Weight) -> i32) -> (Vec<Vertex>, usize) {
    let (mut light, mut heavy) = (Vec::new(), Vec::new());
    for vertex in graph.vertices() {
        let weights = graph.links(vertex).iter().map(|link| narrow(link.weight));
        let load: i64 = weights.clone().map(|weight| i64::from(weight.abs())).sum();
        if load > limit.into() {
            heavy.push(vertex);
        } else {
            let positive = weights.filter(|&weight| weight > 0).count();
            light.push(((graph.degree(vertex) as u32, positive as u32), vertex));
        }
    }
    let mut rng = Rng::with_seed(0);
    for window in light.chunks_mut(WINDOW) {
        shuffle(window, &mut rng);
        window.sort_by_key(|&(shape, _)| shape);
    }
    (light.iter().map(|&(_, vertex)| vertex).chain(heavy).collect(), light.len())
}
