//! A clear canvas over the picture for text and highlights, so that pointing redraws no edges.

use super::render::Canvas;
use super::status::{Details, Focus};
use crate::draw::number::shortened;
use crate::draw::style::edge_pen;
use crate::draw::surface::{Font, Marker, Pen, Surface};
use crate::draw::{Colour, Picture};
use crate::graph::Vertex;
use crate::layout::Bounds;
use crate::web::protocol::Shared;
use crate::web::state::Marks;
use web_sys::HtmlCanvasElement;

/// How much of the rest of the picture is veiled while a vertex is selected.
const VEIL: f64 = 0.6;
const MIN_HIGHLIGHT_RADIUS: f32 = 6.0;
/// The most vertices in view that get one kind of mark. More would hold up panning.
const MAX_MARKED: usize = 20_000;
/// More rings than this keep to the size of their markers.
const MAX_ENLARGED: usize = 200;

pub struct Overlay {
    canvas: Canvas,
    drawn: Option<(Picture, Focus, Shared<Marks>)>,
}

impl Overlay {
    pub fn new() -> Option<Self> {
        Some(Self { canvas: Canvas::new(false)?, drawn: None })
    }

    pub fn canvas(&self) -> &HtmlCanvasElement {
        &self.canvas.element
    }

    pub fn draw(&mut self, picture: Picture, ratio: f32, focus: &Focus, marks: &Shared<Marks>) {
        if self
            .drawn
            .as_ref()
            .is_some_and(|drawn| drawn.0 == picture && drawn.1 == *focus && drawn.2 == *marks)
        {
            return;
        }
        let (palette, size) = (picture.subject.palette, picture.camera.size);
        self.canvas.clear(size, ratio);
        let is_matrix = picture.subject.matrix.is_some();
        if focus.selected.is_some() && !is_matrix {
            self.canvas.veil(Bounds { low: [0.0; 2], high: size }, palette.background, VEIL);
        }
        let marked = [(&focus.selected, palette.text), (&focus.hovered, palette.faint_text)];
        let marked = marked.map(|(details, colour)| Some((details.as_ref()?, colour)));
        // In a matrix, a vertex is a row and a column.
        let marked = || marked.iter().flatten().copied().filter(|_| !is_matrix);
        if let Some(selected) = focus.selected.as_ref().filter(|_| is_matrix) {
            self.veil_around(&picture, selected.vertex);
        }
        if let Some(cell) = &focus.cell {
            self.cross(&picture, cell.vertices);
        }
        marked().for_each(|(details, _)| self.highlight_edges(&picture, details));
        // Markers that carry labels stay above the veil and the highlighted edges.
        let labelled = picture.labelled_vertices();
        for &vertex in labelled.iter().flatten().filter(|_| marked().next().is_some()) {
            self.canvas.marker(picture.place(vertex), &picture.marker(vertex), "");
        }
        marked().for_each(|(details, colour)| {
            self.ring(&picture, details.vertex as usize, colour, MIN_HIGHLIGHT_RADIUS)
        });
        let window = picture.camera.window(MIN_HIGHLIGHT_RADIUS);
        let in_view = |vertices: &[Vertex]| {
            let vertices = vertices.iter().map(|&vertex| vertex as usize);
            Vec::from_iter(
                vertices
                    .filter(|&it| window.contains(picture.subject.positions[it]))
                    .take(MAX_MARKED),
            )
        };
        let changed = in_view(&marks.changed);
        let least = if changed.len() > MAX_ENLARGED { 0.0 } else { MIN_HIGHLIGHT_RADIUS };
        changed.into_iter().for_each(|vertex| self.ring(&picture, vertex, palette.text, least));
        for vertex in in_view(&marks.faded) {
            let marker = picture.marker(vertex);
            let hollow = Marker {
                fill: palette.background,
                rim: palette.faint_text,
                rim_width: marker.radius.min(4.0) / 4.0,
                ..marker
            };
            self.canvas.marker(picture.place(vertex), &hollow, "");
        }
        let weighed = focus.selected.as_ref().map(|details| details.highlighted_edges());
        picture.annotate(weighed, &marks.faded, &mut self.canvas);
        let pinned = Vec::from_iter(marks.pins.iter().map(|pin| pin.0));
        in_view(&pinned).into_iter().for_each(|vertex| self.pin(&picture, vertex));
        for (details, _) in marked().filter(|_| labelled.is_none()) {
            let vertex = details.vertex as usize;
            let [x, y] = picture.place(vertex);
            let above = y - picture.marker(vertex).radius.max(MIN_HIGHLIGHT_RADIUS) - 18.0;
            let text = shortened(picture.subject.scene.caption(details.vertex), 40);
            self.canvas.text([x, above], &text, &Font { is_bold: true, ..picture.haloed(13.0) });
        }
        self.drawn = Some((picture, focus.clone(), marks.clone()));
    }

    /// Veils a matrix but for a vertex's row and column.
    fn veil_around(&mut self, picture: &Picture, vertex: Vertex) {
        let (camera, middle) = (picture.camera, picture.place(vertex as usize));
        let reach = (camera.scale / 2.0).max(1.5);
        let parts =
            |axis: usize| [[0.0, middle[axis] - reach], [middle[axis] + reach, camera.size[axis]]];
        for (x, y) in parts(0).into_iter().flat_map(|x| parts(1).map(|y| (x, y))) {
            let bounds = Bounds { low: [x[0], y[0]], high: [x[1].max(x[0]), y[1].max(y[0])] };
            self.canvas.veil(bounds, picture.subject.palette.background, VEIL);
        }
    }

    /// Rules off a row and a column of a matrix.
    fn cross(&mut self, picture: &Picture, [row, column]: [Vertex; 2]) {
        let (camera, count) = (picture.camera, picture.subject.positions.len() as f32);
        let ([left, top], [right, bottom]) =
            (camera.to_pixels([0.0; 2]), camera.to_pixels([count; 2]));
        let (x, y) = (picture.place(column as usize)[0], picture.place(row as usize)[1]);
        let pen =
            Pen { colour: picture.subject.palette.text, opacity: 0.8, width: 1.2, dashes: None };
        for shift in [-0.5, 0.5].map(|way| way * camera.scale) {
            let (x, y) = (x + shift, y + shift);
            self.canvas.lines(&[[[x, top], [x, bottom]], [[left, y], [right, y]]], &pen);
        }
    }

    fn highlight_edges(&mut self, picture: &Picture, details: &Details) {
        let (subject, edges) = (&picture.subject, details.highlighted_edges());
        let width = (8.0 / (edges.len() as f32).sqrt()).clamp(0.6, 2.6);
        let drawn = subject.drawn();
        let shown = || edges.iter().filter(|&&edge| drawn.has(subject.pen_number(edge)));
        for &edge in shown() {
            let line = subject.line(edge).map(|end| picture.camera.to_pixels(end));
            let mut pen = edge_pen(subject, subject.pen_number(edge), width);
            // Dashes cost more than they say among hundreds of lines.
            pen.dashes = pen.dashes.filter(|_| width > 1.0);
            self.canvas.lines(&[line], &pen);
        }
        for end in
            shown().flat_map(|&edge| subject.scene.ends[edge]).filter(|&end| end != details.vertex)
        {
            let marker = picture.marker(end as usize);
            let marker = Marker { radius: marker.radius.max(2.0), ..marker };
            self.canvas.marker(picture.place(end as usize), &marker, "");
        }
    }

    /// A map pin, stuck in at the marker's upper right.
    fn pin(&mut self, picture: &Picture, vertex: usize) {
        let ([x, y], palette) = (picture.place(vertex), picture.subject.palette);
        let along = |reach: f32| [x + 0.6 * reach, y - 0.8 * reach];
        let start = 0.8 * picture.marker(vertex).radius;
        let needle = Pen { colour: palette.text, opacity: 1.0, width: 2.0, dashes: None };
        self.canvas.lines(&[[along(start), along(start + 13.0)]], &needle);
        let head = Marker {
            side: crate::graph::Side::A,
            radius: 5.0,
            fill: palette.text,
            rim: palette.background,
            rim_width: 1.5,
        };
        self.canvas.marker(along(start + 15.0), &head, "");
    }

    fn ring(&mut self, picture: &Picture, vertex: usize, colour: Colour, least_radius: f32) {
        let (at, marker) = (picture.place(vertex), picture.marker(vertex));
        let radius = marker.radius.max(least_radius);
        let ring = Marker {
            radius: radius + 2.5,
            fill: marker.rim,
            rim: colour,
            rim_width: 2.0,
            ..marker
        };
        self.canvas.marker(at, &ring, "");
        self.canvas.marker(at, &Marker { radius, ..marker }, "");
    }
}
