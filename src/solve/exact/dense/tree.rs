//! The open nodes: best bound first while memory lasts, then depth-first.

use super::node::Node;
use crate::graph::Weight;
use std::collections::BTreeMap;

pub struct Tree {
    /// By bound, then by arrival.
    queue: BTreeMap<(Weight, u64), Node>,
    arrivals: u64,
    queue_bytes: usize,
    max_bytes: usize,
    /// Unfinished nodes, and what did not fit the queue. It is emptied first, newest first, and so stays short.
    stack: Vec<Node>,
    /// The bounds of the nodes that threads are working on.
    lent: Vec<Weight>,
}

impl Tree {
    pub fn new(max_bytes: usize) -> Self {
        let (queue, stack, lent) = (BTreeMap::new(), Vec::new(), Vec::new());
        Self { queue, arrivals: 0, queue_bytes: 0, max_bytes, stack, lent }
    }

    pub fn push(&mut self, node: Node) {
        if self.queue_bytes + node.bytes() > self.max_bytes {
            return self.stack.push(node);
        }
        self.queue_bytes += node.bytes();
        self.arrivals += 1;
        self.queue.insert((node.bound, self.arrivals), node);
    }

    /// Takes back a node that is to be lent again at once.
    pub fn push_next(&mut self, node: Node) {
        self.stack.push(node);
    }

    /// The next node that may hold a cut of weight `goal`. Its bound counts until [`Tree::settle`].
    pub fn lend(&mut self, goal: Weight) -> Option<Node> {
        let node = std::iter::from_fn(|| self.pop()).find(|node| node.bound >= goal)?;
        self.lent.push(node.bound);
        Some(node)
    }

    fn pop(&mut self) -> Option<Node> {
        self.stack.pop().or_else(|| {
            let (_, node) = self.queue.pop_last()?;
            self.queue_bytes -= node.bytes();
            Some(node)
        })
    }

    /// Forgets a node that was lent with this bound.
    pub fn settle(&mut self, bound: Weight) {
        if let Some(position) = self.lent.iter().position(|&lent| lent == bound) {
            self.lent.swap_remove(position);
        }
    }

    pub fn waiting(&self) -> usize {
        self.queue.len() + self.stack.len()
    }

    /// No cut in an open node weighs more.
    pub fn bound(&self) -> Weight {
        let waiting = self.queue.values().next_back().into_iter().chain(&self.stack);
        waiting.map(|node| node.bound).chain(self.lent.iter().copied()).max().unwrap_or(0)
    }
}
