//! Puts components side by side: in columns, the widest first, so that their boxes never overlap.

use super::component::Component;
use super::geometry::{Bounds, Point};

/// The space between components, in edge lengths.
const GAP: f32 = 1.0;
/// More space around a large component, as a share of its size.
const MARGIN: f32 = 0.1;
/// The width over the height that is aimed for.
const ASPECT: f32 = 1.5;

/// The position of every vertex of the graph.
pub fn pack(components: &[Component]) -> Vec<Point> {
    let mut boxes: Vec<(Bounds, &Component)> =
        components.iter().map(|component| (Bounds::of(&component.points), component)).collect();
    boxes.sort_by(|one, other| other.0.size()[0].total_cmp(&one.0.size()[0]));
    let room = |bounds: &Bounds| bounds.size().map(|side| side * (1.0 + MARGIN) + GAP);
    let rooms = || boxes.iter().map(|(bounds, _)| room(bounds));
    let area: f64 = rooms().map(|[width, height]| f64::from(width * height)).sum();
    let column_height = rooms().map(|room| room[1]).fold((area as f32 / ASPECT).sqrt(), f32::max);

    let mut positions = vec![[0.0; 2]; components.iter().map(|part| part.vertices.len()).sum()];
    let (mut rest, mut left) = (boxes.as_slice(), 0.0);
    while let Some((widest, _)) = rest.first() {
        let (mut count, mut filled) = (0, 0.0);
        while let Some(height) = rest.get(count).map(|(bounds, _)| room(bounds)[1])
            && (count == 0 || filled + height <= column_height)
        {
            (count, filled) = (count + 1, filled + height);
        }
        let (width, mut top) = (room(widest)[0], -filled / 2.0);
        for (bounds, component) in &rest[..count] {
            let (centre, height) = (bounds.centre(), room(bounds)[1]);
            let offset = [left + width / 2.0 - centre[0], top + height / 2.0 - centre[1]];
            for (&vertex, [x, y]) in component.vertices.iter().zip(&component.points) {
                positions[vertex as usize] = [x + offset[0], y + offset[1]];
            }
            top += height;
        }
        (rest, left) = (&rest[count..], left + width);
    }
    positions
}
