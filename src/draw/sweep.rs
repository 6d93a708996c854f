//! A picture's marks in the order of painting, handed out in batches so that a large picture can
//! be painted a little at a time, or from a sample.

use super::style::Pens;
use super::{EdgeFilter, Picture};
use std::ops::Range;

/// Up to this many edges, it is worth going over them twice to put the cut ones on top.
const MAX_LAYERED_EDGES: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    /// Those with one of these pens.
    Edges(Pens),
    /// In a matrix this is one item, which paints all the cells.
    Vertices,
}

/// The items `sample(index, stride)` of a layer, for each index in a range.
#[derive(Clone, Debug)]
pub struct Batch {
    pub layer: Layer,
    pub indices: Range<usize>,
    pub stride: usize,
}

impl Batch {
    pub fn items(&self) -> impl Iterator<Item = usize> {
        self.indices.clone().map(|index| sample(index, self.stride))
    }
}

/// One item from the run of `stride` items with this index. Always taking the first would show
/// only the level edges of a grid. The shaders repeat this formula.
pub fn sample(index: usize, stride: usize) -> usize {
    index * stride + ((index as u32).wrapping_mul(0x9e37_79b1) >> 12) as usize % stride
}

/// What is left to paint.
pub struct Sweep {
    /// The next batch is last.
    remaining: Vec<Batch>,
}

impl Sweep {
    /// Paints one of so many edges, and one of so many vertices.
    pub fn new(picture: &Picture, edge_stride: usize, vertex_stride: usize) -> Self {
        let subject = &picture.subject;
        let vertex_count = if subject.matrix.is_some() { 1 } else { subject.positions.len() };
        let batch = |layer| {
            let (count, stride) = match layer {
                Layer::Edges(_) => (subject.scene.ends.len(), edge_stride),
                Layer::Vertices => (vertex_count, vertex_stride),
            };
            Batch { layer, indices: 0..count / stride, stride }
        };
        Self { remaining: Self::layers(picture).into_iter().rev().map(batch).collect() }
    }

    /// From the bottom up.
    pub fn layers(Picture { subject, style, .. }: &Picture) -> Vec<Layer> {
        use Layer::{Edges, Vertices};
        let (chosen, is_few) = (subject.chosen(), subject.scene.ends.len() <= MAX_LAYERED_EDGES);
        match subject.filter {
            _ if subject.matrix.is_some() => vec![Edges(chosen), Vertices],
            EdgeFilter::All if is_few => vec![Edges(!Pens::CUT), Edges(Pens::CUT), Vertices],
            EdgeFilter::Unsatisfied if style.has_specks() => {
                vec![Edges(!chosen), Vertices, Edges(chosen)]
            }
            EdgeFilter::Unsatisfied => vec![Edges(!chosen), Edges(chosen), Vertices],
            _ => vec![Edges(chosen), Vertices],
        }
    }

    /// The next batch, with at most as many items as `limit` gives for its layer.
    pub fn next(&mut self, limit: impl FnOnce(Layer) -> usize) -> Option<Batch> {
        let rest = self.remaining.last_mut()?;
        let Range { start, end } = rest.indices;
        rest.indices.start += limit(rest.layer).max(1).min(end - start);
        let batch = Batch { indices: start..rest.indices.start, ..*rest };
        self.remaining.pop_if(|rest| rest.indices.is_empty());
        Some(batch)
    }
}
