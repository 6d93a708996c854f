//! The cut of [`approximation`], vertex for vertex, on all threads.
//!
//! With no negative weight gains only fall. A vertex that outranks all its neighbours will then
//! move before any of them, whatever happens elsewhere, so all such vertices can move in one
//! round. Few vertices of low rank pass that test, and a round tries only a band at the top, as
//! Blelloch, Fineman and Shun (2012) do for greedy independent sets.
//!
//! With a negative weight any move may promote a neighbour, so moves are made one by one, and the
//! threads share the ranking of the vertices.

use super::approximation::{
    MOVED, Rank, approximation, first_gain, move_one_by_one, ranks_of_gainers,
};
use crate::graph::{Graph, Side, Vertex, Weight};
use crate::solve::deadline::Deadline;
use rayon::prelude::*;
use std::cmp::Reverse;

/// With less work than this, waking the threads costs more than they save. An edge is one unit,
/// and a vertex, which must be ranked, is many.
const LEAST_WORK: usize = 300_000;
const WORK_PER_VERTEX: usize = 32;
/// Rounds end when this few vertices can still gain: a queue finishes those sooner.
const FEWEST_GAINERS: usize = 1_000;
/// A round looks at every gainer. It must move one in so many to beat the queue.
const MOST_GAINERS_PER_MOVE: usize = 512;
/// Ranks sampled to place the band: more is steadier, fewer keeps the serial part short.
const SAMPLES: usize = 1_024;
/// The share of a band that should move. Higher wastes fewer tests, lower takes fewer rounds.
const TARGET_SUCCESS: f64 = 0.7;
/// More regions balance the threads better, and send more separate lists of losses.
const REGIONS_PER_THREAD: usize = 4;

/// The greedy's cut, or as much of it as there was time for.
pub fn parallel(graph: &Graph, end: &Deadline) -> Vec<Side> {
    if graph.edge_count() + WORK_PER_VERTEX * graph.vertex_count() < LEAST_WORK {
        return approximation(graph, end);
    }
    on_all_threads(graph, FEWEST_GAINERS, end)
}

fn on_all_threads(graph: &Graph, fewest_gainers: usize, end: &Deadline) -> Vec<Side> {
    let vertices = graph.vertices().into_par_iter();
    let mut gains: Vec<Weight> = vertices.map(|vertex| first_gain(graph, vertex)).collect();
    if graph.edges().par_chunks(1 << 14).all(|edges| edges.iter().all(|edge| edge.weight >= 0)) {
        move_in_rounds(graph, &mut gains, fewest_gainers, end);
    }
    let mut ranking = ranks_of_gainers(&gains);
    ranking.par_sort_unstable();
    move_one_by_one(graph, gains, ranking, end)
}

/// Makes the greedy's moves for as long as rounds pay.
fn move_in_rounds(graph: &Graph, gains: &mut [Weight], fewest_gainers: usize, end: &Deadline) {
    let wanted_regions = REGIONS_PER_THREAD * rayon::current_num_threads();
    let width = gains.len().div_ceil(wanted_regions).next_power_of_two();
    let mut regions: Vec<Region> = (0..gains.len().div_ceil(width))
        .into_par_iter()
        .map(|index| Region::new(index, width, gains.len()))
        .collect();
    let mut band = gains.len() as f64 / (2 * graph.edge_count() + gains.len()) as f64;
    loop {
        let gainers: usize = regions.iter().map(|region| region.gainers.len()).sum();
        if gainers <= fewest_gainers || end.has_passed() {
            return;
        }
        let floor = floor_of_band(&regions, gains, gainers, band);
        regions.par_iter_mut().for_each(|region| region.choose_movers(graph, gains, floor));
        gains.par_chunks_mut(width).enumerate().for_each(|(index, own_gains)| {
            for &(vertex, loss) in regions.iter().flat_map(|region| &region.losses[index]) {
                own_gains[vertex as usize & (width - 1)] -= loss;
            }
            for &vertex in &regions[index].movers {
                own_gains[vertex as usize & (width - 1)] = MOVED;
            }
        });
        let moved: usize = regions.iter().map(|region| region.movers.len()).sum();
        if moved * MOST_GAINERS_PER_MOVE < gainers {
            return;
        }
        let tried: usize = regions.iter().map(|region| region.tried).sum();
        let success = moved as f64 / tried as f64;
        band = (band * success / TARGET_SUCCESS).min(1.0);
    }
}

/// A rank that about the share `band` of the gainers reach.
fn floor_of_band(regions: &[Region], gains: &[Weight], gainers: usize, band: f64) -> Rank {
    let stride = gainers.div_ceil(SAMPLES);
    let sample = regions.iter().flat_map(|region| region.gainers.iter().step_by(stride));
    let mut ranks: Vec<Rank> = sample.map(|&vertex| rank(gains, vertex)).collect();
    let below = ((1.0 - band) * (ranks.len() - 1) as f64) as usize;
    (*ranks.select_nth_unstable(below).1).max((1, Reverse(Vertex::MAX)))
}

#[inline]
fn rank(gains: &[Weight], vertex: Vertex) -> Rank {
    (gains[vertex as usize], Reverse(vertex))
}

/// A run of vertices whose gains one thread at a time updates, so that no atomics are needed.
struct Region {
    /// A vertex's region is its number shifted right by this.
    shift: u32,
    /// The vertices that could gain when the last round began.
    gainers: Vec<Vertex>,
    /// How many were in the last round's band.
    tried: usize,
    movers: Vec<Vertex>,
    /// For each region, what its vertices lose through `movers`.
    losses: Vec<Vec<(Vertex, Weight)>>,
}

impl Region {
    /// `width` is a power of two.
    fn new(index: usize, width: usize, vertex_count: usize) -> Self {
        let vertices = index * width..vertex_count.min((index + 1) * width);
        Self {
            shift: width.trailing_zeros(),
            gainers: vertices.map(|vertex| vertex as Vertex).collect(),
            tried: 0,
            movers: Vec::new(),
            losses: vec![Vec::new(); vertex_count.div_ceil(width)],
        }
    }

    /// Finds the vertices at `floor` or above that outrank all their neighbours.
    fn choose_movers(&mut self, graph: &Graph, gains: &[Weight], floor: Rank) {
        self.gather_band(gains, floor);
        self.tried = self.movers.len();
        self.losses.iter_mut().for_each(Vec::clear);
        self.movers.retain(|&vertex| {
            let (own, links) = (rank(gains, vertex), graph.links(vertex));
            // No early exit: without branches, the neighbours' cache misses overlap.
            let wins = links.iter().fold(true, |wins, link| wins & (rank(gains, link.to) < own));
            if wins {
                for link in links {
                    self.losses[(link.to >> self.shift) as usize].push((link.to, 2 * link.weight));
                }
            }
            wins
        });
    }

    /// Drops the vertices that no longer gain, and lists the band in `movers`. Both tests are
    /// close to coin flips, so they advance a cursor and do not branch.
    fn gather_band(&mut self, gains: &[Weight], floor: Rank) {
        self.movers.resize(self.gainers.len(), 0);
        let (mut kept, mut in_band) = (0, 0);
        for at in 0..self.gainers.len() {
            let vertex = self.gainers[at];
            self.gainers[kept] = vertex;
            kept += usize::from(gains[vertex as usize] > 0);
            self.movers[in_band] = vertex;
            in_band += usize::from(rank(gains, vertex) >= floor);
        }
        self.gainers.truncate(kept);
        self.movers.truncate(in_band);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{WEIGHT_KINDS, small_graphs};
    use fastrand::Rng;

    #[test]
    fn rounds_give_the_partition_of_approximation() {
        let never = Deadline::never();
        for graph in small_graphs(300, 40) {
            assert_eq!(on_all_threads(&graph, 0, &never), approximation(&graph, &never));
        }
    }

    #[test]
    fn large_sparse_graphs_get_the_partition_of_approximation() {
        let (never, mut rng) = (Deadline::never(), Rng::with_seed(1));
        for weight in WEIGHT_KINDS.into_iter().chain([(|rng| rng.i64(0..3)) as fn(&mut Rng) -> _]) {
            let triple = |_| (rng.u32(..10_000), rng.u32(..10_000), weight(&mut rng) % 100_000);
            let graph = Graph::merged(10_000, (0..60_000).map(triple));
            assert_eq!(parallel(&graph, &never), approximation(&graph, &never));
        }
    }

    #[test]
    fn a_chain_in_which_each_move_waits_for_the_last_is_left_to_the_queue() {
        let graph = Graph::merged(50_000, (1..50_000).map(|v| (v - 1, v, Weight::from(v))));
        let mut gains: Vec<_> = graph.vertices().map(|v| first_gain(&graph, v)).collect();
        move_in_rounds(&graph, &mut gains, 0, &Deadline::never());
        assert_eq!(gains.iter().filter(|&&gain| gain == MOVED).count(), 1);
    }
}
