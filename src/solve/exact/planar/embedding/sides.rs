//! Chooses a side for each edge. Returning edges that constrain one another are stacked as pairs
//! of intervals that must lie opposite each other; each edge's side is kept relative to another's.

use super::NONE;
use super::forest::{Forest, STEPS_PER_CLOCK_CHECK, Visit};
use crate::solve::deadline::Deadline;

/// Returning edges on one side, chained from the highest to the lowest by `reference`.
#[derive(Clone, Copy)]
struct Interval {
    low: u32,
    high: u32,
}

const EMPTY: Interval = Interval { low: NONE, high: NONE };

impl Interval {
    fn is_empty(self) -> bool {
        self.high == NONE
    }
}

#[derive(Clone, Copy)]
struct Pair {
    left: Interval,
    right: Interval,
}

struct Constraints<'a> {
    forest: &'a Forest,
    stack: Vec<Pair>,
    /// The height of the stack when each edge was entered.
    stack_bottom: Vec<u32>,
    /// The edge that returns lowest from each edge's subtree.
    lowest_return: Vec<u32>,
    reference: Vec<u32>,
    /// Whether an edge lies opposite its reference, or on the left if it has none.
    flipped: Vec<bool>,
}

/// Whether each edge lies on the left, or `None` if no choice works or time runs out.
pub fn choose(forest: &Forest, deadline: &Deadline) -> Option<Vec<bool>> {
    let count = forest.arcs.len();
    let mut constraints = Constraints {
        forest,
        stack: Vec::new(),
        stack_bottom: vec![0; count],
        lowest_return: vec![NONE; count],
        reference: vec![NONE; count],
        flipped: vec![false; count],
    };
    for (step, visit) in forest.walk().enumerate() {
        if step % STEPS_PER_CLOCK_CHECK == 0 && deadline.has_passed() {
            return None;
        }
        constraints.visit(visit)?;
    }
    Some(constraints.resolve())
}

impl Constraints<'_> {
    fn visit(&mut self, visit: Visit) -> Option<()> {
        match visit {
            Visit::Down(edge) => {
                self.stack_bottom[edge] = self.stack.len() as u32;
                Some(())
            }
            Visit::Back(edge) => {
                self.stack_bottom[edge] = self.stack.len() as u32;
                self.lowest_return[edge] = edge as u32;
                let right = Interval { low: edge as u32, high: edge as u32 };
                self.stack.push(Pair { left: EMPTY, right });
                self.join_siblings(edge)
            }
            Visit::Up(edge) => {
                self.leave(edge);
                self.join_siblings(edge)
            }
        }
    }

    /// Fits the edges that return from `edge` among those of its earlier siblings.
    fn join_siblings(&mut self, edge: usize) -> Option<()> {
        let arc = self.forest.arcs[edge];
        if arc.low >= self.forest.height[arc.tail as usize] {
            return Some(());
        }
        let parent_edge = self.forest.parent_edge[arc.tail as usize];
        if self.forest.outgoing(arc.tail as usize)[0] as usize == edge {
            self.lowest_return[parent_edge as usize] = self.lowest_return[edge];
            return Some(());
        }
        let mut merged = Pair { left: EMPTY, right: EMPTY };
        while self.stack.len() > self.stack_bottom[edge] as usize {
            let Pair { left, right } = self.stack.pop()?;
            let own = match (left.is_empty(), right.is_empty()) {
                (true, _) => right,
                (_, true) => left,
                _ => return None,
            };
            if self.low(own.low) > self.low(parent_edge) {
                self.append(&mut merged.right, own);
            } else {
                self.reference[own.low as usize] = self.lowest_return[parent_edge as usize];
            }
        }
        while let Some(&Pair { left, right }) = self.stack.last() {
            let conflicts = |side: Interval| !side.is_empty() && self.low(side.high) > arc.low;
            let (opposite, beside) = match (conflicts(left), conflicts(right)) {
                (false, false) => break,
                (true, false) => (left, right),
                (false, true) => (right, left),
                (true, true) => return None,
            };
            self.stack.pop();
            self.append(&mut merged.right, beside);
            self.append(&mut merged.left, opposite);
        }
        if !(merged.left.is_empty() && merged.right.is_empty()) {
            self.stack.push(merged);
        }
        Some(())
    }

    /// Drops the edges that return to the tail of a finished tree edge, which takes the side of
    /// the highest one left.
    fn leave(&mut self, edge: usize) {
        let arc = self.forest.arcs[edge];
        let height = self.forest.height[arc.tail as usize];
        while let Some(Pair { left, right }) = self.stack.pop() {
            let lows = [left, right].into_iter().filter(|side| !side.is_empty());
            if lows.map(|side| self.low(side.low)).min() != Some(height) {
                let left = self.trim(left, right, height);
                let right = self.trim(right, left, height);
                self.stack.push(Pair { left, right });
                break;
            }
            if !left.is_empty() {
                self.flipped[left.low as usize] = true;
            }
        }
        if let Some(&Pair { left, right }) = self.stack.last().filter(|_| arc.low < height) {
            let left_is_higher = !left.is_empty()
                && (right.is_empty() || self.low(left.high) > self.low(right.high));
            self.reference[edge] = if left_is_higher { left.high } else { right.high };
        }
    }

    fn trim(&mut self, mut side: Interval, other: Interval, height: u32) -> Interval {
        while !side.is_empty() && self.low(side.high) == height {
            side.high = self.reference[side.high as usize];
        }
        if side.is_empty() && side.low != NONE {
            self.reference[side.low as usize] = other.low;
            self.flipped[side.low as usize] = true;
            return EMPTY;
        }
        side
    }

    fn append(&mut self, upper: &mut Interval, lower: Interval) {
        if upper.is_empty() {
            *upper = lower;
        } else if !lower.is_empty() {
            self.reference[upper.low as usize] = lower.high;
            upper.low = lower.low;
        }
    }

    fn low(&self, edge: u32) -> u32 {
        self.forest.arcs[edge as usize].low
    }

    /// Turns relative sides into absolute ones.
    fn resolve(mut self) -> Vec<bool> {
        let mut chain = Vec::new();
        for start in 0..self.reference.len() {
            let mut edge = start;
            while self.reference[edge] != NONE {
                chain.push(edge);
                edge = std::mem::replace(&mut self.reference[edge], NONE) as usize;
            }
            while let Some(dependent) = chain.pop() {
                self.flipped[dependent] ^= self.flipped[edge];
                edge = dependent;
            }
        }
        self.flipped
    }
}
