//! A picture that stands alone, with a title and a legend below it.

use super::fields::arrow;
use super::legend::{self, Swatch};
use super::matrix::Heat;
use super::number::shortened;
use super::surface::{Font, Surface};
use super::sweep::Sweep;
use super::{Camera, Crowding, EdgeFilter, Picture, Subject};
use crate::layout::{Bounds, Point};

const WIDTH: f32 = 960.0;
const HEIGHT_RANGE: (f32, f32) = (320.0, 760.0);
const FOOTER_HEIGHT: f32 = 76.0;
const MARGIN: f32 = 24.0;
/// Marks painted in one step: few enough that a page stays responsive.
const BATCH_SIZE: usize = 2_000;

pub struct Figure {
    pub picture: Picture,
    title: String,
    /// `None` until painting starts.
    sweep: Option<Sweep>,
    heat: Heat,
}

impl Figure {
    /// Shows the whole graph, or what the camera `zoomed` sees.
    pub fn new(subject: Subject, title: &str, zoomed: Option<Camera>) -> Self {
        let bounds = subject.view.bounds(&subject.positions);
        let [width, height] = zoomed.map_or(bounds.size(), |camera| camera.size);
        let size = [
            WIDTH,
            (WIDTH * height / width.max(1e-6)).round().clamp(HEIGHT_RANGE.0, HEIGHT_RANGE.1),
        ];
        let camera = match zoomed {
            Some(camera) => {
                let growth = (size[0] / width).min(size[1] / height);
                Camera { scale: camera.scale * growth, size, ..camera }
            }
            None => Camera::fit(bounds, subject.view, subject.positions.len(), size),
        };
        let crowding = Crowding::measure(&subject.scene, subject.view, &subject.positions);
        Self {
            picture: Picture::new(subject, &crowding, camera, 1),
            title: shortened(title, 70),
            sweep: None,
            heat: Heat::default(),
        }
    }

    pub fn size(&self) -> Point {
        [WIDTH, self.picture.camera.size[1] + FOOTER_HEIGHT]
    }

    /// Paints a small part. Returns `false` after the last one.
    pub fn paint_more(&mut self, surface: &mut impl Surface) -> bool {
        let (size, picture) = (self.size(), &self.picture);
        let sweep = self.sweep.get_or_insert_with(|| {
            surface.rectangle(
                Bounds { low: [0.0; 2], high: size },
                picture.subject.palette.background,
            );
            Sweep::new(picture, 1, 1)
        });
        let Some(batch) = sweep.next(|_| BATCH_SIZE) else {
            self.paint_text(surface);
            return false;
        };
        self.picture.paint(&batch, &mut self.heat, surface);
        true
    }

    /// Paints all that goes over the edges and vertices.
    pub fn paint_text(&self, surface: &mut impl Surface) {
        self.picture.annotate(None, &[], surface);
        let (subject, top) = (&self.picture.subject, self.picture.camera.size[1]);
        let palette = subject.palette;
        surface.rectangle(Bounds { low: [0.0, top], high: self.size() }, palette.background);
        let title_font = Font { is_bold: true, ..Font::plain(16.0, palette.text) };
        surface.text([MARGIN, top + 22.0], &self.heading(), &title_font);

        let (font, mut x, y) = (Font::plain(13.0, palette.faint_text), MARGIN, top + 50.0);
        for entry in legend::entries(subject) {
            x += match entry.swatch {
                // The picture has these beside its blocks.
                Swatch::Sum => continue,
                Swatch::Arrow(pen) => {
                    surface.lines(&arrow([x + 4.0, y], -13.0), &pen);
                    14.0
                }
                Swatch::Marker(marker) => {
                    surface.marker([x + 7.0, y], &marker, "");
                    20.0
                }
                Swatch::Line(pen) => {
                    surface.lines(&[[[x, y], [x + 24.0, y]]], &pen);
                    31.0
                }
            };
            let text = format!("{} {}", entry.name, entry.count);
            surface.text([x, y], text.trim_end(), &font);
            x += font.width_of(&text) + 20.0;
        }
        let only = match subject.filter {
            EdgeFilter::Cut => subject.scene.words().edges[1],
            EdgeFilter::Uncut => subject.scene.words().edges[0],
            EdgeFilter::Unsatisfied if subject.matrix.is_some() => "unsatisfied",
            _ => return,
        };
        surface.text([x, y], &format!("Only {only} edges are drawn"), &font);
    }

    fn heading(&self) -> String {
        let Subject { scene, sides: Some(sides), .. } = &self.picture.subject else {
            return self.title.clone();
        };
        let is_model = scene.formulation.is_model();
        let name = if is_model { scene.words().objective } else { "cut of weight" };
        format!("{} · {name} {}", self.title, scene.objective(sides))
    }
}
