//! The record of what the rules did. Read backwards, it places every removed vertex.

use crate::graph::{Side, Vertex};
use std::ops::Range;

/// Up to swapping the sides, three anchors lie in one of four patterns. This says whether the
/// anchor at `position` is apart from the first one in `pattern`.
pub fn is_apart(pattern: usize, position: usize) -> bool {
    (pattern << 1) >> position & 1 == 1
}

enum Step {
    /// Bit `pattern` of `apart` says whether `vertex` lies opposite the first anchor.
    Follow {
        vertex: Vertex,
        anchors: [Vertex; 3],
        apart: u8,
    },
    Merge {
        gone: Vertex,
        kept: Vertex,
        opposite: bool,
        gone_leads: bool,
    },
    /// The first `inner` of the members are placed so as to split them all evenly.
    Balance {
        members: Range<u32>,
        inner: u32,
    },
    /// The members turn over together if `copy` disagrees with `original`.
    Detach {
        original: Vertex,
        copy: Vertex,
        members: Range<u32>,
    },
}

pub struct Trail {
    steps: Vec<Step>,
    members: Vec<Vertex>,
    original_count: usize,
    copy_count: usize,
}

impl Trail {
    pub fn new(original_count: usize) -> Self {
        Self { steps: Vec::new(), members: Vec::new(), original_count, copy_count: 0 }
    }

    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    /// `vertex` lies opposite the first of one to three anchors in the patterns marked `apart`.
    pub fn follow(&mut self, vertex: Vertex, anchors: &[Vertex], apart: [bool; 4]) {
        let anchors = std::array::from_fn(|at| *anchors.get(at).unwrap_or(&anchors[0]));
        let apart = apart.iter().rev().fold(0, |bits, &bit| bits << 1 | u8::from(bit));
        self.steps.push(Step::Follow { vertex, anchors, apart });
    }

    /// `gone_leads` says that a cut which breaks the tie is best mended by moving `kept`.
    pub fn merge(&mut self, gone: Vertex, kept: Vertex, opposite: bool, gone_leads: bool) {
        self.steps.push(Step::Merge { gone, kept, opposite, gone_leads });
    }

    pub fn balance(&mut self, inner: &[Vertex], outer: &[Vertex]) {
        let members = self.store(inner).start..self.store(outer).end;
        self.steps.push(Step::Balance { members, inner: inner.len() as u32 });
    }

    /// A new vertex, `copy`, takes the place of `original` in the block of these members.
    pub fn detach(&mut self, original: Vertex, copy: Vertex, members: &[Vertex]) {
        let members = self.store(members);
        self.copy_count += 1;
        self.steps.push(Step::Detach { original, copy, members });
    }

    /// The sides of the original vertices, given those of the vertices that still have edges.
    pub fn lift(&self, survivors: impl Iterator<Item = (Vertex, Side)>) -> Vec<Side> {
        let mut sides = vec![Side::A; self.original_count + self.copy_count];
        for (vertex, side) in survivors {
            sides[vertex as usize] = side;
        }
        for step in self.steps.iter().rev() {
            self.undo(step, &mut sides);
        }
        sides.truncate(self.original_count);
        sides
    }

    /// Extends a partition of the original vertices to their copies and merged vertices.
    pub fn project(&self, original_sides: &[Side]) -> Vec<Side> {
        let mut sides = original_sides.to_vec();
        for step in &self.steps {
            match *step {
                Step::Merge { gone, kept, opposite, gone_leads: true } => {
                    sides[kept as usize] = sides[gone as usize].flipped_if(opposite);
                }
                Step::Detach { original, .. } => sides.push(sides[original as usize]),
                _ => {}
            }
        }
        sides
    }

    fn undo(&self, step: &Step, sides: &mut [Side]) {
        match *step {
            Step::Follow { vertex, anchors, apart } => {
                let [a, b, c] = anchors.map(|anchor| sides[anchor as usize]);
                let pattern = u8::from(b != a) + 2 * u8::from(c != a);
                sides[vertex as usize] = a.flipped_if(apart >> pattern & 1 == 1);
            }
            Step::Merge { gone, kept, opposite, .. } => {
                sides[gone as usize] = sides[kept as usize].flipped_if(opposite);
            }
            Step::Balance { ref members, inner } => {
                let (inner, outer) = self.stored(members).split_at(inner as usize);
                let on_b = outer.iter().filter(|&&v| sides[v as usize] == Side::B).count();
                let wanted = (members.len() / 2).saturating_sub(on_b);
                for (rank, &vertex) in inner.iter().enumerate() {
                    sides[vertex as usize] = Side::A.flipped_if(rank < wanted);
                }
            }
            Step::Detach { original, copy, ref members } => {
                if sides[original as usize] != sides[copy as usize] {
                    for &member in self.stored(members) {
                        sides[member as usize] = !sides[member as usize];
                    }
                }
            }
        }
    }

    fn store(&mut self, vertices: &[Vertex]) -> Range<u32> {
        let start = self.members.len() as u32;
        self.members.extend_from_slice(vertices);
        start..self.members.len() as u32
    }

    fn stored(&self, range: &Range<u32>) -> &[Vertex] {
        &self.members[range.start as usize..range.end as usize]
    }
}
