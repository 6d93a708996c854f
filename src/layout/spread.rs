//! Pushes apart vertices that would hide each other.

use super::geometry::{Point, difference, shift, squared_length};

/// Bounds the work in a pile of vertices, which then opens over several rounds.
const MAX_PARTNERS: usize = 24;

/// Runs one round towards `gap` between any two, and returns whether any vertices were much too close.
pub fn spread(points: &mut [Point], gap: f32) -> bool {
    let cell = |point: Point| ((point[1] / gap).floor() as i32, (point[0] / gap).floor() as i32);
    let mut order: Vec<((i32, i32), usize)> = points.iter().copied().map(cell).zip(0..).collect();
    order.sort_unstable();
    let mut crowded = false;
    let mut row_below = 0;
    for (place, &((row, column), u)) in order.iter().enumerate() {
        while order.get(row_below).is_some_and(|entry| entry.0 < (row + 1, column - 1)) {
            row_below += 1;
        }
        for (start, last_cell) in
            [(place + 1, (row, column + 1)), (row_below, (row + 1, column + 1))]
        {
            let partners = order[start..].iter().take_while(|entry| entry.0 <= last_cell);
            for &(_, v) in partners.take(MAX_PARTNERS) {
                let offset = difference(points[u], points[v]);
                let length = squared_length(offset).sqrt().max(1e-6);
                if length < gap {
                    let share = 0.5 * (gap - length) / length;
                    shift(&mut points[u], offset, share);
                    shift(&mut points[v], offset, -share);
                    crowded |= length < 0.9 * gap;
                }
            }
        }
    }
    crowded
}
