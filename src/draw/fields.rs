//! A model's linear terms, as an arrow beside each variable: up if the term is positive, and as
//! long as it is large.

use super::surface::{Pen, Surface};
use super::{Colour, EdgeFilter, Picture};
use crate::graph::instance::Sense;
use crate::layout::Point;

/// Beside smaller markers, or more of them, arrows would be noise.
const MIN_RADIUS: f32 = 2.5;
const MAX_ARROWS: usize = 4_000;

pub fn pen(colour: Colour, width: f32) -> Pen {
    Pen { colour, opacity: 1.0, width, dashes: None }
}

/// The lines of an upright arrow around `middle`. It points down if `length` is positive.
pub fn arrow([x, y]: Point, length: f32) -> [[Point; 2]; 3] {
    let (tip, barb) = (y + length / 2.0, (0.3 * length).clamp(-3.5, 3.5));
    [[x, y - length / 2.0], [x - barb, tip - barb], [x + barb, tip - barb]]
        .map(|end| [end, [x, tip]])
}

impl Picture {
    /// The middle of a variable's arrow.
    pub(super) fn arrow_place(&self, vertex: usize) -> Point {
        let ([x, y], radius) = (self.place(vertex), self.marker(vertex).radius);
        [x + 1.1 * radius + 3.0, y - 1.1 * radius]
    }

    pub(super) fn arrows(&self, surface: &mut impl Surface) {
        let (subject, radius) = (&self.subject, self.style.markers[0].radius);
        let (scene, window) = (&subject.scene, self.camera.window(0.0));
        let is_shown = |&v: &usize| scene.fields[v] != 0.0 && window.contains(subject.positions[v]);
        let shown = Vec::from_iter((0..scene.fields.len()).filter(is_shown).take(MAX_ARROWS + 1));
        if radius < MIN_RADIUS || shown.len() > MAX_ARROWS {
            return;
        }
        let largest = scene.fields.iter().fold(0.0, |most, field| field.abs().max(most));
        let mut lines = [Vec::new(), Vec::new()];
        for vertex in shown {
            let (field, side) = (scene.fields[vertex], subject.side(vertex));
            let length = (0.5 + 0.5 * (field.abs() / largest) as f32) * (4.0 + 1.1 * radius);
            let rises = field * (scene.value(!side) - scene.value(side)) > 0.0;
            let is_unsatisfied = subject.filter == EdgeFilter::Unsatisfied
                && rises == (scene.formulation.sense() == Some(Sense::Maximise));
            let down = length.copysign(-field as f32);
            lines[usize::from(is_unsatisfied)].extend(arrow(self.arrow_place(vertex), down));
        }
        let (palette, width) = (subject.palette, (0.14 * radius).clamp(0.8, 1.8));
        for (lines, colour) in lines.iter().zip([palette.text, palette.unsatisfied]) {
            if !lines.is_empty() {
                surface.lines(lines, &pen(palette.background, 2.5 * width));
                surface.lines(lines, &pen(colour, width));
            }
        }
    }
}
