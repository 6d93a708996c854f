//! Decides what to paint when.
//!
//! A picture is painted in a pass of many short slices, and shown when the pass ends. Until then
//! the last picture stands in, moved and scaled by CSS, so panning is smooth whatever the graph.
//! Where a whole pass would take too long, a draft from a sample of the edges comes first.

use super::Backend;
use super::cost::Cost;
use crate::draw::sweep::Sweep;
use crate::draw::{Camera, Picture, Scene};
use crate::web::viewer::exhibit::Shot;
use std::rc::Rc;
use web_sys::HtmlCanvasElement;
use web_time::Instant;

/// All times are in milliseconds. A slice is what may delay an answer to the user.
const SLICE: f32 = 25.0;
const MOTION_DRAFT: f32 = 50.0;
const MOTION_MATRIX: f32 = 0.5;
const DRAFT: f32 = 400.0;
/// A graph's first picture competes with its layout and its solver, and takes several times as
/// long as planned. So it is a light draft, unless the whole is nearly as quick.
const FIRST_DRAFT: f32 = 35.0;
const FIRST_PATIENCE: f32 = 120.0;
/// A picture that takes longer than this is worth a draft, even with an old one to look at.
const PATIENCE: f32 = 1_500.0;
/// A slow picture is not started until the camera has been still for this long.
const STILLNESS: f32 = 140.0;
/// While a solver runs, the pause after a pass as a multiple of its length, and its limit.
const SPARING_REST: (f32, f32) = (20.0, 4_000.0);
/// Units of [`Cost`] in a millisecond: the first guess, and the least.
const SPEED_RANGE: (f32, f32) = (40_000.0, 5_000.0);
/// A draft has at least this many edges and vertices.
const MIN_SAMPLE: usize = 1_500;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    /// Frames matter more than detail.
    Motion,
    /// Leaves the processor to a solver.
    Sparing,
    Normal,
    /// No drafts.
    Thorough,
}

/// A picture on the canvas, or on its way there.
pub struct Painting {
    shot: Shot,
    ratio: f32,
    pub picture: Picture,
    pub edge_stride: usize,
    vertex_stride: usize,
}

impl Painting {
    fn is_of(&self, shot: &Shot) -> bool {
        self.shot.subject == shot.subject && self.shot.camera == shot.camera
    }

    pub fn is_complete(&self, shot: &Shot) -> bool {
        self.is_of(shot) && self.edge_stride == 1 && self.vertex_stride == 1
    }
}

struct Pass {
    painting: Painting,
    /// `None` once everything has been submitted.
    sweep: Option<Sweep>,
    cost: Cost,
    /// The expected length.
    milliseconds: f32,
    started: Instant,
}

pub struct Painter {
    backend: Box<dyn Backend>,
    shown: Option<Painting>,
    pass: Option<Pass>,
    /// The cost and the start of the slice that is being painted.
    slice: Option<(f32, Instant)>,
    speed: f32,
    /// When the last pass ended, and how long it took.
    last_pass: (Instant, f32),
    /// The latest camera, and when it was new.
    camera: Option<(Camera, Instant)>,
}

fn milliseconds_since(moment: Instant) -> f32 {
    moment.elapsed().as_secs_f32() * 1e3
}

impl Painter {
    pub fn new(backend: Box<dyn Backend>) -> Self {
        let last_pass = (Instant::now(), 0.0);
        Self {
            backend,
            shown: None,
            pass: None,
            slice: None,
            speed: SPEED_RANGE.0,
            last_pass,
            camera: None,
        }
    }

    pub fn name(&self) -> &'static str {
        self.backend.name()
    }

    pub fn canvas(&self) -> &HtmlCanvasElement {
        self.backend.canvas()
    }

    pub fn can_hold(&self, scene: &Scene) -> bool {
        self.backend.can_hold(scene)
    }

    /// Lets go of its picture, which would be out of date by the time that it is next seen.
    pub fn forget(&mut self) {
        (self.shown, self.pass) = (None, None);
    }

    /// What is on the canvas, if it is of this scene.
    pub fn shown(&self, scene: &Rc<Scene>) -> Option<&Painting> {
        self.shown.as_ref().filter(|shown| Rc::ptr_eq(&shown.shot.subject.scene, scene))
    }

    /// Does a slice of the work towards showing `shot`. Returns whether there is more.
    pub fn work(&mut self, shot: &Shot, ratio: f32, pace: Pace) -> bool {
        if self.camera.is_none_or(|(camera, _)| camera != shot.camera) {
            self.camera = Some((shot.camera, Instant::now()));
        }
        if self.backend.is_busy() {
            return true;
        }
        self.learn_speed();
        if let Some(pass) = self.pass.take_if(|pass| pass.sweep.is_none()) {
            self.backend.present();
            self.last_pass = (Instant::now(), milliseconds_since(pass.started));
            self.shown = Some(pass.painting);
            // The browser would wait for a long next slice before it showed this picture.
            if pass.milliseconds > SLICE * 0.75 {
                return true;
            }
        }
        self.pass.take_if(|pass| pass.is_overtaken(shot, pace));
        if self.pass.is_none() {
            match self.plan(shot, ratio, pace) {
                Plan::Paint { budget } => self.start(shot, ratio, budget),
                Plan::Wait => return true,
                Plan::Done => return false,
            }
        }
        self.paint_slice();
        true
    }

    fn plan(&self, shot: &Shot, ratio: f32, pace: Pace) -> Plan {
        let shown = self.shown(&shot.subject.scene).filter(|shown| shown.ratio == ratio);
        if shown.is_some_and(|shown| shown.is_complete(shot)) {
            return Plan::Done;
        }
        let length = self.lengths(shot, ratio).iter().sum::<f32>();
        let Some(shown) = shown else {
            let is_whole = pace == Pace::Thorough || length <= FIRST_PATIENCE;
            return Plan::Paint { budget: if is_whole { f32::INFINITY } else { FIRST_DRAFT } };
        };
        // A matrix is summed up on the main thread, where it would hold up the frames.
        let is_slow =
            length > if shot.subject.matrix.is_some() { MOTION_MATRIX } else { MOTION_DRAFT };
        let is_camera_moving =
            self.camera.is_some_and(|(_, since)| milliseconds_since(since) < STILLNESS);
        let rest = (self.last_pass.1 * SPARING_REST.0).min(SPARING_REST.1);
        let is_resting = pace == Pace::Sparing && milliseconds_since(self.last_pass.0) < rest;
        let (old, new) = (&shown.shot.subject, &shot.subject);
        let is_users_change = (old.view, old.filter, old.palette)
            != (new.view, new.filter, new.palette)
            || (shown.shot.camera != shot.camera && Rc::ptr_eq(&old.positions, &new.positions));
        let is_update = old != new && old.sides.is_some() && !is_users_change;

        if pace == Pace::Motion && old != new {
            Plan::Paint { budget: MOTION_DRAFT }
        } else if is_slow && (is_camera_moving || (is_resting && is_update)) {
            Plan::Wait
        } else if length <= if pace == Pace::Sparing && is_update { DRAFT } else { PATIENCE } {
            Plan::Paint { budget: f32::INFINITY }
        } else if !shown.is_of(shot) {
            Plan::Paint { budget: DRAFT }
        } else if pace == Pace::Sparing {
            Plan::Done
        } else {
            Plan::Paint { budget: f32::INFINITY }
        }
    }

    /// The time that all the edges would take, and all the vertices.
    fn lengths(&self, shot: &Shot, ratio: f32) -> [f32; 2] {
        let picture = Picture::new(shot.subject.clone(), &shot.crowding, shot.camera, 1);
        Cost::of(&picture, ratio).totals(&picture).map(|cost| cost / self.speed)
    }

    fn start(&mut self, shot: &Shot, ratio: f32, budget: f32) {
        let scene = &shot.subject.scene;
        let [edges, vertices] = self.lengths(shot, ratio);
        let stride = |length: f32, budget: f32, count: usize| {
            ((length / budget).round() as usize).min(count / MIN_SAMPLE).max(1)
        };
        let edge_stride = stride(edges, budget, scene.ends.len());
        let vertex_stride = stride(vertices, budget, scene.vertex_count());
        let picture = Picture::new(shot.subject.clone(), &shot.crowding, shot.camera, edge_stride);
        self.backend.begin(&picture, ratio);
        self.pass = Some(Pass {
            sweep: Some(Sweep::new(&picture, edge_stride, vertex_stride)),
            cost: Cost::of(&picture, ratio),
            milliseconds: edges / edge_stride as f32 + vertices / vertex_stride as f32,
            started: Instant::now(),
            painting: Painting { shot: shot.clone(), ratio, picture, edge_stride, vertex_stride },
        });
    }

    fn paint_slice(&mut self) {
        let Some(pass) = &mut self.pass else { return };
        let (budget, started, mut spent) = (SLICE * self.speed, Instant::now(), 0.0);
        while let Some(sweep) = pass.sweep.as_mut().filter(|_| spent < budget) {
            let Some(batch) =
                sweep.next(|layer| ((budget - spent) / pass.cost.of_item(layer)) as usize + 1)
            else {
                pass.sweep = None;
                break;
            };
            self.backend.paint(&pass.painting.picture, &batch);
            spent += batch.indices.len() as f32 * pass.cost.of_item(batch.layer);
        }
        self.backend.submit();
        self.slice = Some((spent, started));
    }

    /// A slice is seen to end only on a frame, so it may have been faster than it seems.
    fn learn_speed(&mut self) {
        let Some((cost, started)) = self.slice.take() else { return };
        let length = milliseconds_since(started).max(1.0);
        let was_full = cost > 0.5 * SLICE * self.speed;
        if cost / length > self.speed || (was_full && length > 2.2 * SLICE) {
            self.speed =
                (cost / length).clamp(0.8 * self.speed, 1.5 * self.speed).max(SPEED_RANGE.1);
        }
    }

    /// Moves and scales the canvas, so that its picture is where `camera` sees it.
    pub fn align_with(&self, camera: Camera) {
        let Some(painted) = self.shown.as_ref().map(|shown| shown.shot.camera) else { return };
        let [width, height] = painted.size;
        let [x, y] =
            if painted == camera { [0.0; 2] } else { camera.to_pixels(painted.window(0.0).low) };
        let transform = format!("translate({x}px, {y}px) scale({})", camera.scale / painted.scale);
        let style = self.canvas().style();
        for (name, value) in [
            ("transform", transform),
            ("width", format!("{width}px")),
            ("height", format!("{height}px")),
        ] {
            let _ = style.set_property(name, &value);
        }
    }
}

enum Plan {
    /// Starts a pass, from a sample if the whole would take more than `budget`.
    Paint {
        budget: f32,
    },
    Wait,
    Done,
}

impl Pass {
    /// Only a long pass gives way to a newer cut or layout, or a stream of them would show nothing.
    fn is_overtaken(&self, shot: &Shot, pace: Pace) -> bool {
        let is_long =
            self.milliseconds > if pace == Pace::Motion { 4.0 * MOTION_DRAFT } else { PATIENCE };
        let is_sample = self.painting.edge_stride > 1;
        !Rc::ptr_eq(&self.painting.shot.subject.scene, &shot.subject.scene)
            || (is_long && !is_sample && !self.painting.is_of(shot))
    }
}
