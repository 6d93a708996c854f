//! Keeps the canvases in step with the exhibit. A frame is asked for only while there is something
//! left to draw, so a picture at rest costs nothing.

use super::ViewerProps;
use super::exhibit::Exhibit;
use super::overlay::Overlay;
use super::render::{Pace, Painter, new_canvas, new_painter};
use super::status::{Counts, Progress, Status};
use crate::draw::{EdgeFilter, Picture, View};
use crate::graph::Vertex;
use crate::web::protocol::Shared;
use crate::web::state::Marks;
use gloo_events::{EventListener, EventListenerOptions};
use gloo_render::{AnimationFrame, request_animation_frame};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{HtmlCanvasElement, HtmlElement, ResizeObserver};
use yew::Callback;

/// Finer screens than this show no more, and cost more to fill.
const MAX_PIXEL_RATIO: f64 = 2.0;

/// A handle: clones are the same stage.
#[derive(Clone)]
pub struct Stage(Rc<RefCell<State>>);

impl PartialEq for Stage {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Default)]
struct State {
    exhibit: Exhibit,
    counts: Counts,
    marks: Shared<Marks>,
    canvases: Option<Canvases>,
    is_solving: bool,
    has_lost_context: bool,
    next_frame: Option<AnimationFrame>,
    on_move: Callback<Vertex>,
    on_status: Callback<Status>,
}

struct Canvases {
    plot: HtmlElement,
    painter: Painter,
    /// The painter of the other kind of view. A matrix is always painted on a plain canvas.
    resting: Painter,
    is_matrix: bool,
    overlay: Overlay,
}

impl Canvases {
    /// Puts the painter of a matrix on the stage, or takes it off.
    fn follow(&mut self, is_matrix: bool) {
        if std::mem::replace(&mut self.is_matrix, is_matrix) != is_matrix {
            let _ = self.painter.canvas().replace_with_with_node_1(self.resting.canvas());
            std::mem::swap(&mut self.painter, &mut self.resting);
            self.resting.forget();
        }
    }
}

/// Takes the stage down when dropped.
pub struct Mounted {
    stage: Stage,
    observer: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
    _listeners: Vec<EventListener>,
}

impl Drop for Mounted {
    fn drop(&mut self) {
        self.observer.disconnect();
        self.stage.0.take();
    }
}

impl Stage {
    pub fn new(on_status: Callback<Status>) -> Self {
        Self(Rc::new(RefCell::new(State { on_status, ..State::default() })))
    }

    /// Puts the canvases into `plot`, and follows its size and the user's preferences.
    pub fn mount(&self, plot: &HtmlElement) -> Option<Mounted> {
        let gl_canvas = new_canvas()?;
        let (painter, overlay) = (new_painter(Some(&gl_canvas))?, Overlay::new()?);
        plot.append_with_node_2(painter.canvas(), overlay.canvas()).ok()?;
        let resting = new_painter(None)?;
        self.0.borrow_mut().canvases =
            Some(Canvases { plot: plot.clone(), painter, resting, is_matrix: false, overlay });

        let (stage, observed) = (self.clone(), plot.clone());
        let on_resize = Closure::<dyn Fn()>::new(move || {
            let size = [observed.client_width(), observed.client_height()];
            stage.change(|exhibit| exhibit.size = size.map(|side| side as f32));
        });
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
        observer.observe(plot);
        let listeners = vec![
            self.follow("(prefers-color-scheme: dark)", |exhibit, on| exhibit.is_dark = on)?,
            self.follow("(prefers-reduced-motion: reduce)", |exhibit, on| {
                exhibit.reduces_motion = on
            })?,
            self.on_context_event(&gl_canvas, "webglcontextlost", true),
            self.on_context_event(&gl_canvas, "webglcontextrestored", false),
        ];
        Some(Mounted {
            stage: self.clone(),
            observer,
            _on_resize: on_resize,
            _listeners: listeners,
        })
    }

    fn follow(&self, query: &str, apply: fn(&mut Exhibit, bool)) -> Option<EventListener> {
        let list = web_sys::window()?.match_media(query).ok()??;
        let (stage, watched) = (self.clone(), list.clone());
        let update = move || stage.change(|exhibit| apply(exhibit, watched.matches()));
        update();
        Some(EventListener::new(&list, "change", move |_| update()))
    }

    /// Draws on a plain canvas for as long as the WebGL context is lost.
    fn on_context_event(
        &self,
        canvas: &HtmlCanvasElement,
        name: &'static str,
        is_lost: bool,
    ) -> EventListener {
        let (stage, gl_canvas) = (self.clone(), (!is_lost).then(|| canvas.clone()));
        EventListener::new_with_options(
            canvas,
            name,
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                // Without this the browser never restores the context.
                event.prevent_default();
                stage.update(|state| {
                    state.has_lost_context = is_lost;
                    state.replace_painter(gl_canvas.as_ref());
                });
            },
        )
    }

    pub fn show(&self, props: &ViewerProps) {
        self.update(|state| {
            (state.is_solving, state.on_move) = (props.solving, props.on_move.clone());
            state.marks = props.marks.clone();
            state.exhibit.show(&props.scene, props.positions.clone(), props.sides.clone());
        });
    }

    pub fn read<T>(&self, read: impl FnOnce(&Exhibit) -> T) -> T {
        read(&self.0.borrow().exhibit)
    }

    pub fn change(&self, change: impl FnOnce(&mut Exhibit)) {
        self.update(|state| change(&mut state.exhibit));
    }

    /// What the user sees now, which may be a moment behind the exhibit.
    pub fn picture(&self) -> Option<Picture> {
        let state = self.0.borrow();
        let shown = state.canvases.as_ref()?.painter.shown(&state.exhibit.scene)?;
        Some(Picture { camera: state.exhibit.camera(), ..shown.picture.clone() })
    }

    pub fn move_to_other_side(&self, vertex: Vertex) {
        if self.read(|exhibit| exhibit.sides.is_some()) {
            let on_move = self.0.borrow().on_move.clone();
            on_move.emit(vertex);
        }
    }

    fn update(&self, update: impl FnOnce(&mut State)) {
        update(&mut self.0.borrow_mut());
        self.request_frame();
        self.publish();
    }

    fn request_frame(&self) {
        let stage = Rc::downgrade(&self.0);
        self.0.borrow_mut().next_frame.get_or_insert_with(|| {
            request_animation_frame(move |now| {
                let Some(stage) = stage.upgrade().map(Stage) else { return };
                if stage.0.borrow_mut().draw_frame(now) {
                    stage.request_frame();
                }
                stage.publish();
            })
        });
    }

    fn publish(&self) {
        let mut state = self.0.borrow_mut();
        let (status, on_status) = (state.status(), state.on_status.clone());
        drop(state);
        on_status.emit(status);
    }
}

impl State {
    fn replace_painter(&mut self, gl_canvas: Option<&HtmlCanvasElement>) {
        if let (Some(canvases), Some(new)) = (&mut self.canvases, new_painter(gl_canvas)) {
            let old =
                if canvases.is_matrix { &mut canvases.resting } else { &mut canvases.painter };
            let _ = old.canvas().replace_with_with_node_1(new.canvas());
            *old = new;
        }
    }

    /// Returns whether another frame is needed.
    fn draw_frame(&mut self, now: f64) -> bool {
        self.next_frame = None;
        let Some(canvases) = &mut self.canvases else { return false };
        canvases.follow(self.exhibit.view() == View::Matrix);
        if !canvases.painter.can_hold(&self.exhibit.scene) {
            self.replace_painter(None);
        }
        let Some(Canvases { plot, painter, overlay, .. }) = &mut self.canvases else {
            return false;
        };
        let shot = self.exhibit.advance(now).filter(|_| !self.exhibit.size.contains(&0.0));
        let ratio = web_sys::window().map_or(1.0, |window| window.device_pixel_ratio());
        let ratio = ratio.min(MAX_PIXEL_RATIO) as f32;
        let pace = match (self.exhibit.is_in_motion(), self.is_solving) {
            (true, _) => Pace::Motion,
            (false, true) => Pace::Sparing,
            (false, false) => Pace::Normal,
        };
        let has_work = shot.as_ref().is_some_and(|shot| painter.work(shot, ratio, pace));

        let shown = shot.as_ref().zip(painter.shown(&self.exhibit.scene));
        let _ = plot.toggle_attribute_with_force("data-blank", shown.is_none());
        let _ = plot.toggle_attribute_with_force("data-pointing", self.exhibit.hovered.is_some());
        if let Some((shot, shown)) = shown {
            painter.align_with(shot.camera);
            let picture = Picture { camera: shot.camera, ..shown.picture.clone() };
            overlay.draw(picture, ratio, &self.counts.focus, &self.marks);
        }
        has_work || (shot.is_some() && self.exhibit.is_in_motion())
    }

    fn status(&mut self) -> Status {
        let exhibit = &self.exhibit;
        self.counts.update(exhibit);
        let painter = self.canvases.as_ref().map(|canvases| &canvases.painter);
        let shown = painter.and_then(|painter| painter.shown(&exhibit.scene));
        let progress = match shown.zip(exhibit.target()) {
            Some((shown, target)) if shown.is_complete(&target) && !exhibit.is_in_motion() => {
                Progress::Drawn
            }
            Some(_) => Progress::Drawing,
            None => Progress::Blank,
        };
        let note = match shown {
            None if painter.is_none() => {
                "This browser gives the page no canvas to draw on.".to_owned()
            }
            None => "Drawing…".to_owned(),
            Some(shown) if shown.edge_stride > 1 && !exhibit.is_in_motion() => {
                format!("Showing 1 edge in {} for now", shown.edge_stride)
            }
            Some(_) if self.has_lost_context && exhibit.view() != View::Matrix => {
                "The graphics card stopped, so drawing is slower.".to_owned()
            }
            Some(_) => String::new(),
        };
        Status {
            progress,
            renderer: painter.map_or("", Painter::name),
            view: exhibit.view(),
            filter: exhibit.filter.unwrap_or(EdgeFilter::first_for(&exhibit.scene, exhibit.view())),
            legend: self.counts.legend.clone(),
            focus: self.counts.focus.clone(),
            note,
        }
    }
}
