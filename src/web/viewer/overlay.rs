//! A clear canvas over the picture for text and highlights, so that pointing redraws no edges.

use super::render::Canvas;
use super::same;
use super::status::Details;
use crate::draw::number::shortened;
use crate::draw::style::edge_pen;
use crate::draw::surface::{Font, Marker, Surface};
use crate::draw::{Colour, Picture};
use crate::graph::Vertex;
use crate::layout::Bounds;
use std::rc::Rc;
use web_sys::HtmlCanvasElement;

/// How much of the rest of the picture is veiled while a vertex is selected.
const VEIL: f64 = 0.6;
const MIN_HIGHLIGHT_RADIUS: f32 = 6.0;

pub struct Overlay {
    canvas: Canvas,
    drawn: Option<(Picture, Option<Rc<Details>>, Option<Vertex>)>,
}

impl Overlay {
    pub fn new() -> Option<Self> {
        Some(Self { canvas: Canvas::new(false)?, drawn: None })
    }

    pub fn canvas(&self) -> &HtmlCanvasElement {
        &self.canvas.element
    }

    pub fn draw(
        &mut self,
        picture: Picture,
        ratio: f32,
        details: Option<Rc<Details>>,
        selected: Option<Vertex>,
    ) {
        let is_current = self.drawn.as_ref().is_some_and(|(old, old_details, old_selected)| {
            (old.subject == picture.subject
                && old.camera == picture.camera
                && old.style == picture.style)
                && (same(old_details, &details) && *old_selected == selected)
        });
        if is_current {
            return;
        }
        self.canvas.clear(picture.camera.size, ratio);
        if let Some(details) = &details {
            self.highlight_edges(&picture, details);
        }
        if let Some(vertex) = selected {
            self.ring(&picture, vertex as usize, picture.subject.palette.text);
        }
        if let Some(details) = details.as_ref().filter(|details| !details.is_selected) {
            self.ring(&picture, details.vertex as usize, picture.subject.palette.faint_text);
        }
        picture.annotate(&mut self.canvas);
        if let Some(details) = details.as_ref().filter(|_| picture.labelled_vertices().is_none()) {
            let vertex = details.vertex as usize;
            let [x, y] = picture.place(vertex);
            let above = y - picture.marker(vertex).radius.max(MIN_HIGHLIGHT_RADIUS) - 18.0;
            let text = shortened(picture.subject.scene.caption(details.vertex), 40);
            self.canvas.text([x, above], &text, &Font { is_bold: true, ..picture.haloed(13.0) });
        }
        self.drawn = Some((picture, details, selected));
    }

    fn highlight_edges(&mut self, picture: &Picture, details: &Details) {
        let (subject, edges) = (&picture.subject, &details.highlighted_edges);
        if details.is_selected {
            self.canvas.veil(
                Bounds { low: [0.0; 2], high: picture.camera.size },
                subject.palette.background,
                VEIL,
            );
        }
        let width = (8.0 / (edges.len() as f32).sqrt()).clamp(0.6, 2.6);
        let shown = || edges.iter().filter(|&&edge| subject.filter.admits(subject.is_cut(edge)));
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

    fn ring(&mut self, picture: &Picture, vertex: usize, colour: Colour) {
        let (at, marker) = (picture.place(vertex), picture.marker(vertex));
        let radius = marker.radius.max(MIN_HIGHLIGHT_RADIUS);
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
