//! The size and colour of every mark.
//!
//! No meaning rests on colour alone. Side A is a circle and side B a diamond; a cut edge is solid
//! and an uncut one dotted; a negative cut edge is dashed. Unsatisfied edges are bold, and
//! all else pale.

use super::surface::{Marker, Pen};
use super::{Crowding, EdgeFilter, Palette, Scene, Subject};
use crate::graph::{Graph, Side};

/// An edge's look has its width in the low three bits, none for a weight of zero, and then these
/// flags. The look with [`CUT`] added is the number of its pen.
pub const NEGATIVE: u8 = 8;
pub const CUT: u8 = 16;
pub const PEN_COUNT: usize = 32;
const WIDEST: u8 = 7;
/// The width of edges that all weigh the same.
pub const PLAIN: u8 = 2;

/// The bulk of a vertex that is no hub. A radius is in proportion to the bulk.
pub const PLAIN_BULK: u8 = 4;
/// In pixels. A hub grows to this, and no further than other vertices.
pub const MAX_HUB_RADIUS: f32 = 8.0;
const MAX_RADIUS: f32 = 18.0;
/// How much of the background the edges in a busy part may cover, before overlaps.
const COVERAGE: f32 = 0.75;
/// The least that eight bits a channel can still show.
const MIN_OPACITY: f32 = 0.004;

/// In pixels: an unsatisfied edge is at least so wide and so long, or a map's would vanish.
const LEAST_UNSATISFIED: [f32; 2] = [1.1, 2.2];

/// A set of pens, with a bit for each number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pens(pub u32);

impl Pens {
    pub const ALL: Self = Self(u32::MAX);
    pub const CUT: Self = Self(u32::MAX << CUT);

    /// Those of edges that would do better on the other side of being cut.
    pub fn unsatisfied(scene: &Scene) -> Self {
        let goes_against = |&number: &u8| {
            let is_rewarded = (number & NEGATIVE == 0) == scene.rewards_positive();
            number & WIDEST != 0 && is_rewarded != (number & CUT != 0)
        };
        Self((0..PEN_COUNT as u8).filter(goes_against).map(|number| 1 << number).sum())
    }

    #[inline]
    pub fn has(self, number: u8) -> bool {
        self.0 >> number & 1 == 1
    }
}

impl std::ops::Not for Pens {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}

/// Widths follow the weights, except that a few outliers do not make all the others thin.
pub fn edge_looks(weights: &[f64]) -> Vec<u8> {
    let mut sizes: Vec<f64> = weights.iter().map(|weight| weight.abs()).collect();
    let all_equal = sizes.windows(2).all(|pair| pair[0] == pair[1]);
    let outliers = sizes.len() / 50;
    let heavy = if all_equal {
        0.0
    } else {
        *sizes.select_nth_unstable_by(outliers, |a, b| b.total_cmp(a)).1
    };
    let width = |size: f64| match heavy > 0.0 {
        _ if size == 0.0 => 0,
        true => (((size / heavy).min(1.0) * f64::from(WIDEST)).round() as u8).max(1),
        false => PLAIN,
    };
    weights
        .iter()
        .map(|&weight| width(weight.abs()) | if weight < 0.0 { NEGATIVE } else { 0 })
        .collect()
}

pub fn width_factor(look: u8) -> f32 {
    0.55 + 0.225 * f32::from(look & WIDEST)
}

/// A hub's area follows its degree.
pub fn vertex_bulks(graph: &Graph) -> Vec<u8> {
    let hub_degree = (4.0 * graph.edge_count() as f32 / graph.vertex_count() as f32).max(4.0);
    let growth = |vertex| (graph.degree(vertex) as f32 / hub_degree).sqrt().clamp(1.0, 4.0);
    graph.vertices().map(|vertex| (growth(vertex) * f32::from(PLAIN_BULK)) as u8).collect()
}

#[derive(Clone, Debug, PartialEq)]
pub struct Style {
    /// For sides A and B.
    pub markers: [Marker; 2],
    pub pens: [Pen; PEN_COUNT],
    /// Whether single edges can be followed by eye.
    pub is_clear: bool,
    /// The pens that stand out from a pale picture.
    bold: Pens,
}

impl Style {
    /// For a drawing at `scale` pixels a unit, in which one edge in `edge_stride` is drawn.
    pub fn new(subject: &Subject, crowding: &Crowding, scale: f32, edge_stride: usize) -> Self {
        // A marker keeps off its neighbours, and leaves most of a typical edge in sight.
        let room = (0.4 * crowding.spacing).max(0.16 * crowding.even_spacing);
        let room = room.min((0.24 * crowding.edge_length).max(0.1 * crowding.even_spacing)) * scale;
        // Even where they must overlap, markers stay large enough for their colours to show.
        let least = (0.3 * crowding.even_spacing * scale).clamp(0.5, 1.3);
        let largest =
            if has_long_labels(&subject.scene) { 5.0 + 0.12 * room } else { 7.0 + 0.25 * room };
        let radius = room.min(1.5 + 0.75 * room).min(largest).clamp(least, MAX_RADIUS);
        let edge_gap =
            |pens| scale * edge_stride as f32 / (crowding.ink * subject.share_of(pens)).max(1e-6);
        let gap = edge_gap(subject.drawn());
        let width = (0.16 * radius).min(0.3 * gap).clamp(0.7, 2.8);
        let opacity = (COVERAGE * gap / width).min(0.25 + 0.15 * radius).min(0.85);
        let is_clear = opacity > 0.5 && crowding.edge_length * scale > 16.0;

        let is_pale = subject.filter == EdgeFilter::Unsatisfied;
        let bold = if is_pale { subject.chosen() } else { !Pens::ALL };
        let bold_gap = edge_gap(bold);
        let bold_width =
            (0.3 * crowding.edge_length * scale).min(0.1 * bold_gap).min(1.5 * width + 1.2);
        let bold_width = bold_width.max(if bold_gap > 2.0 { LEAST_UNSATISFIED[0] } else { width });
        let pen = |number| {
            let (width, opacity) = match bold.has(number as u8) {
                true => (bold_width, (COVERAGE * bold_gap / bold_width).min(1.0)),
                false if is_pale => (width, (0.5 * COVERAGE * gap / width).min(0.6)),
                false => (width, opacity),
            };
            let mut pen = edge_pen(subject, number as u8, width);
            pen.opacity = (pen.opacity * opacity).max(MIN_OPACITY);
            pen.dashes = pen.dashes.filter(|_| is_clear);
            pen
        };
        // Markers that are large enough to be read one by one keep their colours.
        let paleness = if is_pale { (1.15 - 0.2 * radius).clamp(0.0, 0.62) } else { 0.0 };
        // Specks of two colours would only be noise behind the bold edges.
        let greyness = if is_pale { (2.5 - 1.8 * radius).clamp(0.0, 1.0) } else { 0.0 };
        let markers = [Side::A, Side::B].map(|side| {
            let plain = marker(subject, side, radius * (1.0 - paleness / 3.0));
            let grey = subject.palette.uncut.towards(plain.rim, 0.3);
            Marker {
                fill: plain.fill.towards(plain.rim, paleness).towards(grey, greyness),
                ..plain
            }
        });
        Self { markers, pens: std::array::from_fn(pen), is_clear, bold }
    }

    /// In pixels, of a line of this pen.
    pub fn least_length(&self, number: u8) -> f32 {
        if self.bold.has(number) { LEAST_UNSATISFIED[1] } else { 0.0 }
    }

    /// Whether the markers are such specks that unsatisfied edges go over them.
    pub fn has_specks(&self) -> bool {
        self.markers[0].radius < 3.0
    }

    pub fn marker(&self, side: Side, bulk: u8) -> Marker {
        let plain = self.markers[side as usize];
        let grown = (plain.radius * f32::from(bulk) / f32::from(PLAIN_BULK)).min(MAX_HUB_RADIUS);
        Marker { radius: plain.radius.max(grown), ..plain }
    }
}

/// Labels that fit no marker go beside it, and need the room more than it does.
fn has_long_labels(scene: &Scene) -> bool {
    (0..scene.vertex_count().min(20) as u32).any(|vertex| scene.caption(vertex).len() > 5)
}

/// Until there is a cut, every vertex is grey.
pub fn marker(subject: &Subject, side: Side, radius: f32) -> Marker {
    let Palette { sides, faint_text, background, .. } = *subject.palette;
    let fill = if subject.sides.is_some() { sides[side as usize] } else { faint_text };
    let rim_width = (0.3 * (radius - 2.0)).clamp(0.0, 1.25);
    Marker { side, radius, fill, rim: background, rim_width }
}

/// The pen with this number, where edges have room and a plain cut edge is `width` wide.
pub fn edge_pen(subject: &Subject, number: u8, width: f32) -> Pen {
    let (is_cut, is_negative) = (number & CUT != 0, number & NEGATIVE != 0);
    let is_pale = subject.filter == EdgeFilter::Unsatisfied;
    let recedes = match subject.filter {
        EdgeFilter::All => !is_cut,
        _ => !subject.chosen().has(number),
    };
    let colour = match (is_negative, recedes) {
        (_, false) if is_pale => subject.palette.unsatisfied,
        (_, true) if is_pale => subject.palette.uncut,
        (true, _) => subject.palette.negative,
        (false, true) => subject.palette.uncut,
        (false, false) => subject.palette.cut,
    };
    let width = width * width_factor(number) * if recedes { 0.8 } else { 1.0 };
    let unit = width.max(1.2);
    let dashes = match (is_cut || is_pale, is_negative) {
        (true, false) => None,
        (true, true) => Some([3.0 + 3.0 * unit, 1.5 + unit]),
        (false, _) => subject.sides.as_ref().map(|_| [1.3 * unit, 1.0 + 1.3 * unit]),
    };
    Pen {
        colour,
        width,
        opacity: if recedes && is_negative && !is_pale { 0.55 } else { 1.0 },
        dashes,
    }
}
