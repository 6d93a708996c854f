//! What goes on top of the marks: the cutting line, and labels and weights where they have room.

use super::number::{decimal, shortened};
use super::surface::{Font, Pen, Surface};
use super::{EdgeFilter, Picture, View};
use crate::graph::Vertex;
use crate::layout::{Bounds, Point, between, distance};
use std::cmp::Reverse;

/// With more vertices or edges in view, their text would be noise.
const MAX_LABELLED_VERTICES: usize = 260;
const MAX_LABELLED_EDGES: usize = 130;
const MIN_LABELLED_RADIUS: f32 = 3.5;
const MIN_WEIGHED_RADIUS: f32 = 8.0;
const MIN_FONT_SIZE: f32 = 8.0;
const MAX_LABEL_CHARACTERS: usize = 22;

impl Picture {
    /// If `edges` are given, no others get their weights written. The markers of `hollow`, which is
    /// sorted, have the colour of the background.
    pub fn annotate(&self, edges: Option<&[usize]>, hollow: &[Vertex], surface: &mut impl Surface) {
        if let Some(matrix) = &self.subject.matrix {
            return self.frame(matrix, surface);
        } else if self.subject.view == View::TwoSides {
            self.cutting_line(surface);
        }
        self.arrows(surface);
        let Some(mut vertices) = self.labelled_vertices() else { return };
        vertices.sort_by_key(|&vertex| Reverse(self.subject.scene.bulks[vertex]));
        let marker_box =
            |&v: &usize| Bounds::around(self.place(v), [0.9 * self.marker(v).radius; 2]);
        let mut room =
            Room { taken: vertices.iter().map(marker_box).collect(), size: self.camera.size };
        self.field_values(&vertices, &mut room, surface);
        match self.inner_font_size(&vertices) {
            Some(size) => self.inner_labels(&vertices, hollow, size, surface),
            None => self.outer_labels(&vertices, &mut room, surface),
        }
        match edges {
            Some(edges) => self.weights(edges.iter().copied(), &mut room, surface),
            None if self.style.markers[0].radius >= MIN_WEIGHED_RADIUS && self.style.is_clear => {
                self.weights(0..self.subject.scene.ends.len(), &mut room, surface);
            }
            None => {}
        }
    }

    /// The vertices in view, if they are few and large enough to have labels.
    pub fn labelled_vertices(&self) -> Option<Vec<usize>> {
        if self.style.markers[0].radius < MIN_LABELLED_RADIUS || self.subject.matrix.is_some() {
            return None;
        }
        let (window, positions) = (self.camera.window(0.0), &self.subject.positions);
        let in_view = (0..positions.len()).filter(|&vertex| window.contains(positions[vertex]));
        let vertices: Vec<usize> = in_view.take(MAX_LABELLED_VERTICES + 1).collect();
        (vertices.len() <= MAX_LABELLED_VERTICES).then_some(vertices)
    }

    fn cutting_line(&self, surface: &mut impl Surface) {
        let palette = self.subject.palette;
        let x = self.camera.to_pixels([0.0; 2])[0];
        let line = [[[x, 6.0], [x, self.camera.size[1] - 6.0]]];
        let gap = Pen { colour: palette.background, opacity: 0.85, width: 7.0, dashes: None };
        surface.lines(&line, &gap);
        let dashes = Some([9.0, 6.0]);
        surface.lines(&line, &Pen { colour: palette.text, opacity: 1.0, width: 1.5, dashes });
        let font = Font { is_bold: true, ..self.haloed(14.0) };
        for (name, way) in self.subject.scene.words().sides.into_iter().zip([-1.0, 1.0]) {
            surface.text([x + way * (12.0 + font.width_of(name) / 2.0), 16.0], name, &font);
        }
    }

    fn field_values(&self, vertices: &[usize], room: &mut Room, surface: &mut impl Surface) {
        let (radius, fields) = (self.style.markers[0].radius, &self.subject.scene.fields);
        let font = Font { is_bold: true, ..self.haloed(if radius > 12.0 { 13.0 } else { 11.0 }) };
        for &vertex in vertices.iter().filter(|_| radius >= MIN_WEIGHED_RADIUS) {
            let Some(&field) = fields.get(vertex).filter(|&&field| field != 0.0) else { continue };
            let (text, [x, y]) = (decimal(field, field.abs(), 4), self.arrow_place(vertex));
            if let Some(bounds) =
                room.take([[x + 7.0 + font.width_of(&text) / 2.0, y]], &text, &font)
            {
                surface.text(bounds.centre(), &text, &font);
            }
            room.taken.push(Bounds::around([x, y], [4.0, 8.0]));
        }
    }

    /// Centred text that stays readable over edges.
    pub fn haloed(&self, size: f32) -> Font {
        let palette = self.subject.palette;
        Font { is_centred: true, halo: Some(palette.background), ..Font::plain(size, palette.text) }
    }

    fn caption(&self, vertex: usize) -> &str {
        self.subject.scene.caption(vertex as Vertex)
    }

    /// The size at which all these labels fit inside their markers, if that is readable.
    fn inner_font_size(&self, vertices: &[usize]) -> Option<f32> {
        let (radius, unit) = (self.style.markers[0].radius, self.haloed(1.0));
        let widest = vertices.iter().map(|&v| unit.width_of(self.caption(v))).fold(0.0, f32::max);
        let size = (1.55 * radius / widest).min(4.5 + 0.55 * radius);
        (size >= MIN_FONT_SIZE).then_some(size)
    }

    fn inner_labels(
        &self,
        vertices: &[usize],
        hollow: &[Vertex],
        size: f32,
        surface: &mut impl Surface,
    ) {
        let palette = self.subject.palette;
        // A marker that later ones cover would have its label printed across them.
        let is_covered = |vertex: usize| {
            let near = |other| distance(self.place(vertex), self.place(other)) < 1.3 * size;
            vertices.iter().any(|&other| other > vertex && near(other))
        };
        for &vertex in vertices.iter().filter(|&&vertex| !is_covered(vertex)) {
            let colour = match hollow.binary_search(&(vertex as Vertex)) {
                Ok(_) => palette.faint_text,
                Err(_) => palette.on_sides[self.subject.side(vertex) as usize],
            };
            let font = Font { is_bold: true, is_centred: true, ..Font::plain(size, colour) };
            surface.text(self.place(vertex), self.caption(vertex), &font);
        }
    }

    fn outer_labels(&self, vertices: &[usize], room: &mut Room, surface: &mut impl Surface) {
        let font = self.haloed((8.5 + 0.3 * self.style.markers[0].radius).min(13.0));
        for &vertex in vertices {
            let text = shortened(self.caption(vertex), MAX_LABEL_CHARACTERS);
            let ([x, y], gap) = (self.place(vertex), 1.2 * self.marker(vertex).radius + 2.0);
            let outwards = (x - self.camera.size[0] / 2.0).signum();
            let across = outwards * (gap + 1.0 + font.width_of(&text) / 2.0);
            let down = gap + font.size / 2.0;
            let places = [[x + across, y], [x, y - down], [x, y + down], [x - across, y]];
            if let Some(bounds) = room.take(places, &text, &font) {
                surface.text(bounds.centre(), &text, &font);
            }
        }
    }

    fn weights(
        &self,
        edges: impl Iterator<Item = usize>,
        room: &mut Room,
        surface: &mut impl Surface,
    ) {
        let (subject, window) = (&self.subject, self.camera.window(0.0));
        let weights = &subject.scene.weights;
        if weights.iter().all(|&weight| weight == 1.0) {
            return;
        }
        let drawn = subject.drawn();
        let is_shown = |&edge: &usize| {
            let [from, to] = subject.line(edge);
            window.contains(between(from, to, 0.5)) && drawn.has(subject.pen_number(edge))
        };
        // With two sides, edges run close together.
        let limit = MAX_LABELLED_EDGES / if subject.view == View::TwoSides { 3 } else { 1 };
        let mut edges: Vec<usize> = edges.filter(is_shown).take(limit + 1).collect();
        if edges.len() > limit {
            return;
        }
        edges.sort_by_key(|&edge| !subject.is_cut(edge));
        let is_roomy = edges.len() <= MAX_LABELLED_EDGES / 3;
        let size = if is_roomy && self.style.markers[0].radius > 12.0 { 14.0 } else { 11.0 };
        // With two sides, the middles of the cut edges are all on the cutting line.
        let shares = match subject.view {
            View::TwoSides => [0.25, 0.75, 0.35, 0.65, 0.15],
            _ => [0.5, 0.4, 0.6, 0.3, 0.7],
        };
        for edge in edges {
            let colour = match (weights[edge] < 0.0, subject.is_cut(edge)) {
                _ if subject.filter == EdgeFilter::Unsatisfied => {
                    let is_bold = subject.chosen().has(subject.pen_number(edge));
                    if is_bold { subject.palette.unsatisfied } else { subject.palette.faint_text }
                }
                (true, _) => subject.palette.negative,
                (false, true) => subject.palette.text,
                (false, false) => subject.palette.faint_text,
            };
            let [from, to] = subject.line(edge).map(|end| self.camera.to_pixels(end));
            let places = shares.map(|share| between(from, to, share));
            let text = decimal(weights[edge], weights[edge].abs(), 6);
            let font = Font { colour, ..self.haloed(size) };
            let Some(bounds) = room.take(places, &text, &font) else { continue };
            if is_roomy {
                // A clean gap in the line, which could be taken for a minus sign.
                let reach = bounds.size().map(|side| side / 2.0 + 1.5);
                surface
                    .rectangle(Bounds::around(bounds.centre(), reach), subject.palette.background);
            }
            surface.text(bounds.centre(), &text, &font);
        }
    }
}

/// Keeps text off markers, off other text and on the canvas.
struct Room {
    taken: Vec<Bounds>,
    size: Point,
}

impl Room {
    /// Claims the first of the places that is free, if any.
    fn take<const N: usize>(
        &mut self,
        places: [Point; N],
        text: &str,
        font: &Font,
    ) -> Option<Bounds> {
        let canvas = Bounds { low: [0.0; 2], high: self.size };
        let reach = [font.width_of(text) / 2.0 + 1.0, font.size / 2.0 + 1.0];
        let is_free = |bounds: &Bounds| {
            canvas.contains(bounds.low)
                && canvas.contains(bounds.high)
                && !self.taken.iter().any(|other| other.overlaps(bounds))
        };
        let bounds = places.into_iter().map(|at| Bounds::around(at, reach)).find(is_free)?;
        self.taken.push(bounds);
        Some(bounds)
    }
}
