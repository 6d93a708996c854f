//! What is on show and how: the arrangement, the camera, the selection, and glides between them.

use super::same;
use crate::draw::{Arrangement, Camera, Crowding, EdgeFilter, Palette, Scene, Subject, View};
use crate::graph::{Side, Vertex};
use crate::layout::{Bounds, Point, between};
use rustc_hash::FxHashMap;
use std::rc::Rc;

const GLIDE_MS: f64 = 600.0;
/// Up to this many vertices and edges, a better layout or cut is glided to as well.
const MAX_ALWAYS_GLIDING: usize = 3_000;
/// The scale's limits, as multiples of the one that fits.
const ZOOM_RANGE: (f32, f32) = (0.4, 4_000.0);
/// The pixels between vertices at which a single one is easy to see.
const LEGIBLE_SPACING: f32 = 26.0;

/// One moment of the drawing.
#[derive(Clone)]
pub struct Shot {
    pub subject: Subject,
    pub crowding: Crowding,
    pub camera: Camera,
}

/// Where the vertices come to rest.
struct Rest {
    arrangement: Arrangement,
    bounds: Bounds,
    crowding: Crowding,
}

#[derive(Default)]
pub struct Exhibit {
    pub scene: Rc<Scene>,
    pub sides: Option<Rc<Vec<Side>>>,
    /// The user's choice, if any.
    pub filter: Option<EdgeFilter>,
    pub is_dark: bool,
    pub reduces_motion: bool,
    /// The canvas's width and height.
    pub size: Point,
    pub hovered: Option<Vertex>,
    /// In a matrix, the hovered vertex is that of the row, and this is that of the column.
    pub hovered_column: Option<Vertex>,
    pub selected: Option<Vertex>,
    pub is_dragging_vertex: bool,
    layout: Option<Rc<Vec<Point>>>,
    /// As they came, with a model's extra vertex.
    given_sides: Option<Rc<Vec<Side>>>,
    /// Vertices that the user has put somewhere in the layout.
    dragged: FxHashMap<Vertex, Point>,
    /// Where the user has turned or mirrored the layout, the new directions of its x and y.
    axes: Option<[Point; 2]>,
    view: View,
    rest: Option<Rest>,
    /// The user's camera. Without one, the whole graph is kept in view.
    zoomed: Option<Camera>,
    /// Where a glide began, and when, once it has had a frame.
    glide: Option<(Shot, Option<f64>)>,
    current: Option<Shot>,
}

impl Exhibit {
    pub fn show(
        &mut self,
        scene: &Rc<Scene>,
        layout: Option<Rc<Vec<Point>>>,
        sides: Option<Rc<Vec<Side>>>,
    ) {
        if !Rc::ptr_eq(scene, &self.scene) {
            let Self { is_dark, reduces_motion, size, view, filter, .. } = *self;
            // The user's choices carry over to a graph of the same kind.
            let kind = |scene| (View::first_for(scene), EdgeFilter::first_for(scene, View::Layout));
            let is_alike = kind(scene) == kind(&self.scene);
            let (view, filter) = if is_alike { (view, filter) } else { (kind(scene).0, None) };
            let scene = scene.clone();
            *self = Self { scene, is_dark, reduces_motion, size, view, filter, ..Self::default() };
        }
        let count = scene.vertex_count();
        let layout = layout.filter(|layout| layout.len() == count);
        let (is_new_layout, is_new_cut) =
            (!same(&layout, &self.layout), !same(&sides, &self.given_sides));
        if is_new_cut {
            self.sides =
                sides.as_ref().and_then(|sides| Some(Rc::new(sides.get(..count)?.to_vec())));
        }
        (self.layout, self.given_sides) = (layout, sides);
        let moves = match self.view {
            View::Layout => is_new_layout,
            View::TwoSides => is_new_layout || is_new_cut,
            View::Matrix => is_new_cut || self.rest.is_none(),
        };
        if moves {
            if count + scene.ends.len() <= MAX_ALWAYS_GLIDING {
                self.start_glide();
            }
            self.arrange();
        }
    }

    /// There are no two sides until there is a cut.
    pub fn view(&self) -> View {
        if self.sides.is_none() && self.view == View::TwoSides { View::Layout } else { self.view }
    }

    pub fn set_view(&mut self, view: View) {
        (self.view, self.zoomed, self.hovered) = (view, None, None);
        self.start_glide();
        self.arrange();
    }

    /// Turns or mirrors the layout.
    pub fn reorient(&mut self, map: fn(Point) -> Point) {
        self.axes = Some(self.axes.unwrap_or([[1.0, 0.0], [0.0, 1.0]]).map(map));
        self.dragged.values_mut().for_each(|point| *point = map(*point));
        self.set_view(self.view);
    }

    fn arrange(&mut self) {
        let (view, sides) = (self.view(), self.sides.as_ref().map(|sides| &sides[..]));
        let arrangement = Arrangement::new(&self.scene, sides, view, || self.users_layout());
        self.rest = arrangement.map(|arrangement| Rest {
            bounds: view.bounds(&arrangement.positions),
            crowding: Crowding::measure(&self.scene, view, &arrangement.positions),
            arrangement,
        });
        // Cells do not glide.
        self.glide.take_if(|(from, _)| [from.subject.view, view].contains(&View::Matrix));
    }

    /// The layout as the user has turned it and dragged its vertices.
    fn users_layout(&self) -> Option<Rc<Vec<Point>>> {
        let mut positions = self.layout.clone()?;
        if let Some([across, down]) = self.axes {
            let place = |&[x, y]: &Point| [0, 1].map(|axis| x * across[axis] + y * down[axis]);
            positions = Rc::new(positions.iter().map(place).collect());
        }
        for (&vertex, &point) in &self.dragged {
            Rc::make_mut(&mut positions)[vertex as usize] = point;
        }
        Some(positions)
    }

    /// The drawing as it will be at rest.
    pub fn target(&self) -> Option<Shot> {
        let Rest { arrangement, crowding, .. } = self.rest.as_ref()?;
        let palette = if self.is_dark { &Palette::DARK } else { &Palette::LIGHT };
        let subject =
            arrangement.subject(self.scene.clone(), self.sides.clone(), self.filter, palette);
        Some(Shot { subject, crowding: *crowding, camera: self.camera() })
    }

    /// The drawing at the time `now`, in milliseconds.
    pub fn advance(&mut self, now: f64) -> Option<Shot> {
        self.current = self.target();
        self.glide.take_if(|(_, start)| now - *start.get_or_insert(now) >= GLIDE_MS);
        if let (Some((from, Some(start))), Some(shot)) = (&self.glide, &mut self.current) {
            let time = ((now - start) / GLIDE_MS) as f32;
            rewind(shot, from, time * time * (3.0 - 2.0 * time));
        }
        self.current.clone()
    }

    fn start_glide(&mut self) {
        self.glide = self.current.clone().filter(|_| !self.reduces_motion).map(|shot| (shot, None));
    }

    /// Whether the next frame will differ from this one.
    pub fn is_in_motion(&self) -> bool {
        self.glide.is_some() || self.is_dragging_vertex
    }

    fn fitted(&self) -> Camera {
        let bounds = self.rest.as_ref().map(|rest| rest.bounds);
        Camera::fit(bounds.unwrap_or_default(), self.view(), self.scene.vertex_count(), self.size)
    }

    pub fn zoomed(&self) -> Option<Camera> {
        self.zoomed.map(|camera| Camera { size: self.size, ..camera })
    }

    pub fn camera(&self) -> Camera {
        self.zoomed().unwrap_or_else(|| self.fitted())
    }

    pub fn fit(&mut self) {
        self.start_glide();
        self.zoomed = None;
        let view = self.view();
        if let Some(rest) = &mut self.rest {
            rest.bounds = view.bounds(&rest.arrangement.positions);
        }
    }

    /// Zooms by `factor`, and brings what was at the pixel `from` to the pixel `to`.
    pub fn pan_and_zoom(&mut self, from: Point, to: Point, factor: f32) {
        let (mut camera, fitted) = (self.camera(), self.fitted().scale);
        let held = position_at(camera, from);
        camera.scale = (camera.scale * factor).clamp(fitted * ZOOM_RANGE.0, fitted * ZOOM_RANGE.1);
        let under = position_at(camera, to);
        camera.centre = [0, 1].map(|axis| camera.centre[axis] + held[axis] - under[axis]);
        self.zoomed = Some(camera);
    }

    /// Zooms about the middle of the canvas, in a glide.
    pub fn zoom(&mut self, factor: f32) {
        let middle = self.size.map(|side| side / 2.0);
        self.start_glide();
        self.pan_and_zoom(middle, middle, factor);
    }

    /// Selects a vertex, and goes to it unless it is easy to see already.
    pub fn reveal(&mut self, vertex: Vertex) {
        let Some(Shot { subject, crowding, camera }) = self.target() else { return };
        let Some(&centre) = subject.positions.get(vertex as usize) else { return };
        self.selected = Some(vertex);
        let legible = LEGIBLE_SPACING / crowding.spacing.max(crowding.even_spacing / 2.0);
        if camera.scale < legible / 2.0 || !camera.window(0.0).contains(centre) {
            self.start_glide();
            self.zoomed = Some(Camera { centre, scale: camera.scale.max(legible), ..camera });
        }
    }

    /// Puts a vertex at a pixel, though never across the cutting line.
    pub fn drag(&mut self, vertex: Vertex, pixel: Point) {
        let (view, camera) = (self.view(), self.camera());
        let Some(Rest { arrangement, .. }) = &mut self.rest else { return };
        let Some(place) = Rc::make_mut(&mut arrangement.positions).get_mut(vertex as usize) else {
            return;
        };
        let [x, y] = position_at(camera, pixel);
        if view == View::TwoSides {
            let direction = place[0].signum();
            *place = [direction * (direction * x).max(20.0 / camera.scale), y];
        } else {
            *place = [x, y];
            self.dragged.insert(vertex, *place);
        }
        self.is_dragging_vertex = true;
    }
}

pub fn position_at(camera: Camera, pixel: Point) -> Point {
    [0, 1].map(|axis| (pixel[axis] - camera.size[axis] / 2.0) / camera.scale + camera.centre[axis])
}

/// Takes `shot` back to `share` of the way from `from`.
fn rewind(shot: &mut Shot, from: &Shot, share: f32) {
    let mix = |from: f32, to: f32| from + (to - from) * share;
    if !Rc::ptr_eq(&from.subject.positions, &shot.subject.positions) {
        let pairs = from.subject.positions.iter().zip(shot.subject.positions.iter());
        shot.subject.positions =
            Rc::new(pairs.map(|(&from, &to)| between(from, to, share)).collect());
        let (old, new) = (from.crowding, &mut shot.crowding);
        new.spacing = mix(old.spacing, new.spacing);
        new.even_spacing = mix(old.even_spacing, new.even_spacing);
        new.ink = mix(old.ink, new.ink);
        new.edge_length = mix(old.edge_length, new.edge_length);
    }
    // Mixing the widths in view, not the scales, keeps the goal on the canvas all the way.
    shot.camera.scale = 1.0 / mix(1.0 / from.camera.scale, 1.0 / shot.camera.scale);
    shot.camera.centre = between(from.camera.centre, shot.camera.centre, share);
}
