//! The greedy of Sahni and Gonzalez (1976): all vertices start on side A, and the one that gains
//! most moves to side B for good, until no move gains.
//!
//! The queue is lazy. A vertex whose gain falls keeps its old place, and is queued again only if
//! it reaches the front, so most edges cost one subtraction.

use crate::graph::{Graph, Side, Vertex, Weight};
use crate::solve::deadline::Deadline;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The greatest rank moves next: the largest gain, and the lowest number among equals.
pub(super) type Rank = (Weight, Reverse<Vertex>);

/// The gain of a vertex on side B: so low that no sum of weights brings it near a real gain.
pub(super) const MOVED: Weight = Weight::MIN / 2;

/// Moves between two looks at the clock: more is cheaper, fewer stops sooner.
const MOVES_PER_CLOCK_CHECK: u32 = 4096;

/// The greedy's cut, or as much of it as there was time for.
pub fn approximation(graph: &Graph, end: &Deadline) -> Vec<Side> {
    let gains: Vec<Weight> = graph.vertices().map(|vertex| first_gain(graph, vertex)).collect();
    let mut ranking = ranks_of_gainers(&gains);
    ranking.sort_unstable();
    move_one_by_one(graph, gains, ranking, end)
}

/// What `vertex` gains while everything is on side A.
pub(super) fn first_gain(graph: &Graph, vertex: Vertex) -> Weight {
    graph.links(vertex).iter().map(|link| link.weight).sum()
}

pub(super) fn ranks_of_gainers(gains: &[Weight]) -> Vec<Rank> {
    let ranks = gains.iter().zip(0..).map(|(&gain, vertex)| (gain, Reverse(vertex)));
    ranks.filter(|&(gain, _)| gain > 0).collect()
}

/// Finishes the greedy from any state. `ranking` is [`ranks_of_gainers`], sorted.
pub(super) fn move_one_by_one(
    graph: &Graph,
    mut gains: Vec<Weight>,
    ranking: Vec<Rank>,
    end: &Deadline,
) -> Vec<Side> {
    let mut queue = Queue { ranking, requeued: BinaryHeap::new(), places: gains.clone() };
    let mut moves = 0;
    while let Some((queued_gain, Reverse(vertex))) = queue.pop() {
        let gain = gains[vertex as usize];
        if gain < queued_gain {
            queue.place(vertex, gain);
            continue;
        }
        gains[vertex as usize] = MOVED;
        for link in graph.links(vertex) {
            let to = link.to as usize;
            gains[to] -= 2 * link.weight;
            if link.weight < 0 && gains[to] > queue.places[to] {
                queue.place(link.to, gains[to]);
            }
        }
        moves += 1;
        if moves % MOVES_PER_CLOCK_CHECK == 0 && end.has_passed() {
            break;
        }
    }
    gains.iter().map(|&gain| Side::A.flipped_if(gain < MOVED / 2)).collect()
}

/// The vertices that may gain, each placed at its gain or above.
struct Queue {
    /// First places, best last. Sorting them once is cheaper than a heap.
    ranking: Vec<Rank>,
    requeued: BinaryHeap<Rank>,
    /// Each vertex's latest place. Its other entries are void.
    places: Vec<Weight>,
}

impl Queue {
    fn place(&mut self, vertex: Vertex, gain: Weight) {
        self.places[vertex as usize] = gain;
        if gain > 0 {
            self.requeued.push((gain, Reverse(vertex)));
        }
    }

    fn pop(&mut self) -> Option<Rank> {
        loop {
            let from_heap = self.requeued.peek() > self.ranking.last();
            let rank = if from_heap { self.requeued.pop() } else { self.ranking.pop() }?;
            let (gain, Reverse(vertex)) = rank;
            if self.places[vertex as usize] == gain {
                return Some(rank);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::small_graphs;

    fn by_definition(graph: &Graph) -> Vec<Side> {
        let mut sides = vec![Side::A; graph.vertex_count()];
        loop {
            let unmoved = graph.vertices().filter(|&v| sides[v as usize] == Side::A);
            match unmoved.map(|v| (graph.gain(&sides, v), Reverse(v))).max() {
                Some((gain, Reverse(vertex))) if gain > 0 => sides[vertex as usize] = Side::B,
                _ => return sides,
            }
        }
    }

    #[test]
    fn the_lazy_queue_follows_the_definition() {
        for graph in small_graphs(600, 40) {
            assert_eq!(approximation(&graph, &Deadline::never()), by_definition(&graph));
        }
    }
}
