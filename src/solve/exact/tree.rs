//! A branch-and-bound tree that many threads search, and that can be paused.
//!
//! The open node with the highest bound goes first, so the bound of the whole falls steadily. When
//! the open nodes fill their share of memory, each subtree is finished depth first instead, and if
//! even one path does not fit, the search gives up. A thread with nothing to do returns to the pool,
//! and is called again when there are nodes to spare.

use crate::graph::{Graph, Weight};
use crate::lock::lock;
use crate::solve::engine::{Engine, State, Turn};
use crate::solve::incumbent::Incumbent;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Mutex;

/// Memory for the nodes that wait in order of their bounds.
const RANKED_BYTES: usize = 96 << 20;
/// Memory for the nodes of a depth-first search. A path that needs more would never be finished.
const STACKED_BYTES: usize = 128 << 20;

/// A set of cuts.
pub trait TreeNode: Sized + Send {
    /// Whether a node works on one thread even when it is alone.
    const IS_SERIAL: bool = false;

    /// The set of all cuts.
    fn root(best: &Incumbent, seed: u64) -> Self;

    /// How many nodes there is memory to work on at once. With none, the search does not start.
    fn affordable_threads(_: &Graph, turn: &Turn) -> usize {
        turn.threads
    }

    /// No cut of the set weighs more than both this and the incumbent.
    fn bound(&self) -> Weight;

    fn bytes(&self) -> usize;

    /// See [`Engine::estimate`].
    fn estimate(&self) -> Option<f64> {
        None
    }

    /// Whether it holds half-done work, which is too large to leave waiting.
    fn is_paused(&self) -> bool {
        false
    }

    /// Ends a node whose bound leaves no better cut.
    fn close(self) {}

    /// Does a short piece of work, and returns the nodes that now stand for this one. The
    /// last of them is the most promising.
    fn advance(self, best: &Incumbent, turn: &Turn) -> Vec<Self>;
}

pub struct Tree<'a, Node> {
    best: &'a Incumbent<'a>,
    /// The root is made in the first turn, so that a tree that is never searched costs nothing.
    unplanted_seed: Option<u64>,
    /// A bound on the cuts that the root leaves out.
    outside: Weight,
    frontier: Mutex<Frontier<Node>>,
}

struct Frontier<Node> {
    /// By bound, and the newest first among equals.
    ranked: BTreeMap<Reverse<(Weight, u64)>, Node>,
    stacked: Vec<Node>,
    paused: Vec<Node>,
    /// The bounds of the nodes that threads are working on.
    in_hand: Vec<Weight>,
    ranked_bytes: usize,
    serial: u64,
    /// Every child of a branching.
    children: u64,
    workers: usize,
}

impl<Node: TreeNode> Frontier<Node> {
    fn push(&mut self, node: Node, step: Weight, max_bytes: usize) {
        if node.is_paused() {
            return self.paused.push(node);
        }
        if self.ranked_bytes > max_bytes || !self.stacked.is_empty() {
            return self.stacked.push(node);
        }
        self.serial += 1;
        self.ranked_bytes += node.bytes();
        self.ranked.insert(Reverse((node.bound() / step * step, self.serial)), node);
    }

    fn take(&mut self) -> Option<Node> {
        let node = self.paused.pop().or_else(|| self.stacked.pop()).or_else(|| {
            let (_, node) = self.ranked.pop_first()?;
            self.ranked_bytes -= node.bytes();
            Some(node)
        })?;
        self.in_hand.push(node.bound());
        Some(node)
    }

    fn release(&mut self, bound: Weight) {
        if let Some(position) = self.in_hand.iter().position(|&held| held == bound) {
            self.in_hand.swap_remove(position);
        }
    }

    fn waiting(&self) -> usize {
        self.ranked.len() + self.stacked.len() + self.paused.len()
    }

    /// A lone node, or a lone pair, is allowed whatever its size.
    fn is_full(&self) -> bool {
        self.stacked.len() > 2
            && self.stacked.iter().map(Node::bytes).sum::<usize>() > STACKED_BYTES
    }

    fn bound(&self) -> Weight {
        let ranked = self.ranked.keys().next().map(|&Reverse((bound, _))| bound);
        let stacked = self.stacked.iter().chain(&self.paused).map(Node::bound);
        stacked.chain(ranked).chain(self.in_hand.iter().copied()).max().unwrap_or(0)
    }
}

impl<'a, Node: TreeNode> Tree<'a, Node> {
    pub fn new(best: &'a Incumbent<'a>, seed: u64) -> Self {
        let frontier = Frontier {
            ranked: BTreeMap::new(),
            stacked: Vec::new(),
            paused: Vec::new(),
            in_hand: Vec::new(),
            ranked_bytes: 0,
            serial: 0,
            children: 0,
            workers: 0,
        };
        Self { best, unplanted_seed: Some(seed), outside: 0, frontier: Mutex::new(frontier) }
    }

    /// A search of `root` alone. No other cut weighs more than `outside`.
    pub fn of(best: &'a Incumbent<'a>, root: Node, outside: Weight) -> Self {
        let tree = Self { unplanted_seed: None, outside, ..Self::new(best, 0) };
        lock(&tree.frontier).stacked.push(root);
        tree
    }

    #[cfg(test)]
    pub fn waiting(&self) -> usize {
        lock(&self.frontier).waiting()
    }

    fn work<'s>(&'s self, scope: &rayon::Scope<'s>, turn: &'s Turn) {
        let best = self.best;
        let mut frontier = lock(&self.frontier);
        while let Some(node) = frontier.take() {
            if frontier.waiting() > 0 && frontier.workers < turn.threads && !turn.pause.has_passed()
            {
                frontier.workers += 1;
                scope.spawn(move |scope| self.work(scope, turn));
            }
            // A node may use all the threads only while it is alone.
            let threads = if frontier.workers == 1 { turn.threads } else { 1 };
            drop(frontier);

            let bound = node.bound();
            let is_open = |node: &Node| node.bound() >= best.cut() + best.step();
            let mut successors = match is_open(&node) {
                true => node.advance(best, &Turn { threads, ..turn.clone() }),
                false => vec![node],
            };
            let children = if successors.len() > 1 { successors.len() as u64 } else { 0 };
            successors.extract_if(.., |node| !is_open(node)).for_each(Node::close);

            frontier = lock(&self.frontier);
            frontier.children += children;
            frontier.release(bound);
            for successor in successors {
                frontier.push(successor, best.step(), turn.allowed(RANKED_BYTES));
            }
            best.tighten(frontier.bound().max(self.outside));
            if best.is_proven() || frontier.is_full() || turn.pause.has_passed() {
                break;
            }
        }
        frontier.workers -= 1;
    }
}

impl<Node: TreeNode> Engine for Tree<'_, Node> {
    /// Advances at least one node, however short the turn.
    fn advance(&mut self, turn: &Turn) -> State {
        let best = self.best;
        let threads = Node::affordable_threads(best.graph(), turn);
        if threads == 0 {
            return State::Finished;
        }
        if !best.is_proven() && !turn.end.has_passed() {
            let root = self.unplanted_seed.take().map(|seed| Node::root(best, seed));
            lock(&self.frontier).stacked.extend(root);
            lock(&self.frontier).workers = 1;
            let turn = Turn { threads, ..turn.clone() };
            rayon::in_place_scope(|scope| self.work(scope, &turn));
        }
        let frontier = lock(&self.frontier);
        let is_searched = self.unplanted_seed.is_none() && frontier.waiting() == 0;
        if best.is_proven() || is_searched || frontier.is_full() {
            State::Finished
        } else {
            State::Paused
        }
    }

    fn estimate(&self) -> Option<f64> {
        let frontier = lock(&self.frontier);
        frontier.paused.first().filter(|_| frontier.waiting() == 1)?.estimate()
    }

    fn is_serial(&self) -> bool {
        Node::IS_SERIAL && lock(&self.frontier).children == 0
    }

    fn nodes(&self) -> u64 {
        lock(&self.frontier).children + u64::from(self.unplanted_seed.is_none())
    }
}
