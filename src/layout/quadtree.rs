//! Repulsion between all pairs in n log n time (Barnes and Hut, 1986): from afar, the vertices of
//! a cell push like one mass at their centre. The vertices of a leaf share one walk of the tree.

use super::geometry::{Bounds, Point, difference, distance, shift};
use std::ops::Range;

/// Larger leaves mean fewer walks and more exact pairs.
const LEAF_SIZE: usize = 24;
/// A cell counts as one mass from this many of its widths away.
const FAR: f32 = 0.9;
const LANES: usize = 8;

/// Cells are stored parent first, so a walk needs no stack.
struct Cell {
    members: Range<usize>,
    centre: Point,
    mass: f32,
    width: f32,
    /// The first cell that is not inside this one.
    skip_to: usize,
}

struct Quadtree {
    /// Each vertex after its place on the Z-order curve.
    order: Vec<(u32, u32)>,
    bodies: Vec<(Point, f32)>,
    cells: Vec<Cell>,
}

/// At each point, the sum of the pushes `mass / distance` from all points. `softening` is added to
/// squared distances, and must be positive.
pub fn repulsion(points: &[Point], masses: &[f32], softening: f32) -> Vec<Point> {
    let tree = Quadtree::new(points, masses);
    let mut field = vec![[0.0; 2]; points.len()];
    let mut sources = Sources::default();
    for (index, leaf) in tree.cells.iter().enumerate() {
        if leaf.skip_to == index + 1 {
            tree.gather(leaf, &mut sources);
            for member in leaf.members.clone() {
                field[tree.order[member].1 as usize] =
                    sources.push_at(tree.bodies[member].0, softening);
            }
        }
    }
    field
}

impl Quadtree {
    fn new(points: &[Point], masses: &[f32]) -> Self {
        let bounds = Bounds::of(points);
        let width = bounds.longer_side().max(1e-9);
        let z_order = |&point| {
            let [x, y] =
                difference(point, bounds.low).map(|at| interleave((at / width * 65535.0) as u16));
            x | y << 1
        };
        let mut order: Vec<(u32, u32)> = points.iter().map(z_order).zip(0..).collect();
        order.sort_unstable();
        let bodies = order.iter().map(|&(_, v)| (points[v as usize], masses[v as usize])).collect();
        let mut tree = Self { order, bodies, cells: Vec::new() };
        tree.add_cell(0..points.len(), 16, width);
        tree
    }

    fn add_cell(&mut self, members: Range<usize>, levels_left: u32, width: f32) {
        let (mut moment, mut mass) = ([0.0; 2], 0.0);
        for &(point, weight) in &self.bodies[members.clone()] {
            shift(&mut moment, point, weight);
            mass += weight;
        }
        let (index, centre) = (self.cells.len(), moment.map(|sum| sum / mass));
        self.cells.push(Cell { members: members.clone(), centre, mass, width, skip_to: 0 });
        if members.len() > LEAF_SIZE && levels_left > 0 {
            let quarter = |&(code, _): &(u32, u32)| code >> (2 * (levels_left - 1));
            let mut start = members.start;
            while start < members.end {
                let rest = &self.order[start..members.end];
                let end = start + rest.partition_point(|entry| quarter(entry) == quarter(&rest[0]));
                self.add_cell(start..end, levels_left - 1, width / 2.0);
                start = end;
            }
        }
        self.cells[index].skip_to = self.cells.len();
    }

    /// Lists the masses that act on the vertices of `leaf`.
    fn gather(&self, leaf: &Cell, sources: &mut Sources) {
        sources.clear();
        let mut index = 0;
        while let Some(cell) = self.cells.get(index) {
            let is_far = distance(cell.centre, leaf.centre) > FAR * (cell.width + leaf.width);
            let is_leaf = cell.skip_to == index + 1;
            // A leaf is overfull only where its vertices coincide.
            if is_far || (is_leaf && cell.members.len() > LEAF_SIZE) {
                sources.add((cell.centre, cell.mass));
            } else if is_leaf {
                self.bodies[cell.members.clone()].iter().for_each(|&body| sources.add(body));
            }
            index = if is_far { cell.skip_to } else { index + 1 };
        }
    }
}

/// Puts a zero before each bit.
fn interleave(value: u16) -> u32 {
    let steps = [(8, 0x00ff_00ff), (4, 0x0f0f_0f0f), (2, 0x3333_3333), (1, 0x5555_5555)];
    steps.iter().fold(u32::from(value), |bits, (shift, mask)| (bits | bits << shift) & mask)
}

/// Masses in blocks of x, y and mass, laid out for vector instructions.
#[derive(Default)]
struct Sources {
    blocks: Vec<[[f32; LANES]; 3]>,
    count: usize,
}

impl Sources {
    fn clear(&mut self) {
        self.blocks.clear();
        self.count = 0;
    }

    fn add(&mut self, ([x, y], mass): (Point, f32)) {
        let (block, lane) = (self.count / LANES, self.count % LANES);
        if lane == 0 {
            self.blocks.push(Default::default());
        }
        let [xs, ys, masses] = &mut self.blocks[block];
        (xs[lane], ys[lane], masses[lane]) = (x, y, mass);
        self.count += 1;
    }

    fn push_at(&self, [x, y]: Point, softening: f32) -> Point {
        let mut sums = [[0.0; LANES]; 2];
        for [xs, ys, masses] in &self.blocks {
            for lane in 0..LANES {
                let (dx, dy) = (x - xs[lane], y - ys[lane]);
                let strength = masses[lane] / (dx * dx + dy * dy + softening);
                sums[0][lane] += dx * strength;
                sums[1][lane] += dy * strength;
            }
        }
        sums.map(|lanes| lanes.iter().sum())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_field_is_close_to_the_sum_over_all_pairs() {
        let mut rng = fastrand::Rng::with_seed(1);
        let points: Vec<Point> = (0..1500).map(|_| [rng.f32(), rng.f32() * rng.f32()]).collect();
        let mut all = Sources::default();
        points.iter().for_each(|&point| all.add((point, 1.0)));
        let (mut error, mut size) = (0.0, 0.0);
        for (&point, push) in points.iter().zip(repulsion(&points, &[1.0; 1500], 1e-4)) {
            error += distance(push, all.push_at(point, 1e-4));
            size += distance(push, [0.0; 2]);
        }
        assert!(error < 0.03 * size, "{error} of {size}");
    }
}
