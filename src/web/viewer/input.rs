//! The mouse, fingers and the keyboard on the plot.

use super::exhibit::{Exhibit, position_at};
use super::stage::Stage;
use crate::graph::Vertex;
use crate::layout::{Point, between, distance};
use gloo_events::{EventListener, EventListenerOptions};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

/// How many pixels a press may wander and still be a click.
const CLICK_SLACK: f32 = 5.0;
/// How many pixels a mouse, or a finger, may miss a marker by.
const MOUSE_REACH: f32 = 6.0;
const FINGER_REACH: f32 = 16.0;
/// Smaller markers cover a dense drawing, where a press means to pan, unless one is selected.
const MIN_GRABBED_RADIUS: f32 = 4.0;
pub const ZOOM_STEP: f32 = 1.6;
const PAN_STEP: f32 = 60.0;

/// Follows the presses on the plot from start to end.
struct Gestures {
    stage: Stage,
    plot: HtmlElement,
    /// Each pointer that is down, and where it was last.
    pointers: Vec<(i32, Point)>,
    /// The vertex under the press, and the way from the pointer to its centre.
    grabbed: Option<(Vertex, Point)>,
    has_moved: bool,
}

type Handler = fn(&mut Gestures, &Event);

pub fn listen(stage: &Stage, plot: &HtmlElement) -> Vec<EventListener> {
    let (stage, pointers) = (stage.clone(), Vec::new());
    let gestures =
        Gestures { stage, plot: plot.clone(), pointers, grabbed: None, has_moved: false };
    let gestures = Rc::new(RefCell::new(gestures));
    let handlers: [(&str, Handler); 8] = [
        ("pointerdown", |gestures, event| gestures.press(event.unchecked_ref())),
        ("pointermove", |gestures, event| gestures.travel(event.unchecked_ref())),
        ("pointerup", |gestures, event| gestures.release(event.unchecked_ref(), true)),
        ("pointercancel", |gestures, event| gestures.release(event.unchecked_ref(), false)),
        ("pointerleave", |gestures, _| gestures.stage.change(|exhibit| exhibit.hovered = None)),
        ("dblclick", |gestures, event| gestures.double_click(event.unchecked_ref())),
        ("wheel", |gestures, event| gestures.wheel(event.unchecked_ref())),
        ("keydown", |gestures, event| gestures.key(event.unchecked_ref())),
    ];
    let listen = |(name, handle): (&'static str, Handler)| {
        let (gestures, options) =
            (gestures.clone(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(plot, name, options, move |event| {
            handle(&mut gestures.borrow_mut(), event)
        })
    };
    handlers.into_iter().map(listen).collect()
}

impl Gestures {
    fn pixel(&self, event: &MouseEvent) -> Point {
        let corner = self.plot.get_bounding_client_rect();
        [f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top()]
            .map(|at| at as f32)
    }

    /// The vertices of the row and the column of a matrix at `pixel`.
    fn cell_at(&self, pixel: Point) -> Option<[Vertex; 2]> {
        let picture = self.stage.picture()?;
        picture.subject.matrix.as_ref()?.cell_at(position_at(picture.camera, pixel))
    }

    /// The nearest vertex, if `pixel` is within `reach` of its marker. In a matrix, the row's.
    fn vertex_at(&self, pixel: Point, reach: f32) -> Option<Vertex> {
        let picture = self.stage.picture()?;
        if picture.subject.matrix.is_some() {
            return self.cell_at(pixel).map(|[row, _]| row);
        }
        let at = position_at(picture.camera, pixel);
        let gaps = picture.subject.positions.iter().map(|&point| distance(point, at));
        let (gap, vertex) = gaps.zip(0..).min_by(|one, other| one.0.total_cmp(&other.0))?;
        (gap * picture.camera.scale <= picture.marker(vertex as usize).radius + reach)
            .then_some(vertex)
    }

    fn press(&mut self, event: &PointerEvent) {
        if event.button() != 0 {
            return;
        }
        let _ = self.plot.set_pointer_capture(event.pointer_id());
        let pixel = self.pixel(event);
        self.pointers.retain(|pointer| pointer.0 != event.pointer_id());
        self.pointers.push((event.pointer_id(), pixel));
        self.has_moved = self.pointers.len() > 1;
        self.grabbed = if self.has_moved { None } else { self.grab(pixel) };
    }

    fn grab(&self, pixel: Point) -> Option<(Vertex, Point)> {
        let (vertex, picture) = (self.vertex_at(pixel, MOUSE_REACH / 2.0)?, self.stage.picture()?);
        let is_selected = self.stage.read(|exhibit| exhibit.selected == Some(vertex));
        let [x, y] = picture.place(vertex as usize);
        let can_grab = is_selected || picture.style.markers[0].radius >= MIN_GRABBED_RADIUS;
        (can_grab && picture.subject.matrix.is_none())
            .then_some((vertex, [x - pixel[0], y - pixel[1]]))
    }

    fn travel(&mut self, event: &PointerEvent) {
        let pixel = self.pixel(event);
        let Some(index) = self.pointers.iter().position(|pointer| pointer.0 == event.pointer_id())
        else {
            let hovered = self.vertex_at(pixel, MOUSE_REACH);
            let column = self.cell_at(pixel).map(|[_, column]| column);
            return self.stage.change(|it| (it.hovered, it.hovered_column) = (hovered, column));
        };
        let last = self.pointers[index].1;
        self.has_moved |= distance(last, pixel) > CLICK_SLACK;
        if !self.has_moved {
            return;
        }
        self.pointers[index].1 = pixel;
        let other = self.pointers.iter().find(|pointer| pointer.0 != event.pointer_id());
        self.stage.change(|exhibit| match (other, self.grabbed) {
            (Some(&(_, other)), _) => {
                let factor = distance(pixel, other).max(1.0) / distance(last, other).max(1.0);
                exhibit.pan_and_zoom(between(last, other, 0.5), between(pixel, other, 0.5), factor);
            }
            (None, Some((vertex, [x, y]))) => exhibit.drag(vertex, [pixel[0] + x, pixel[1] + y]),
            (None, None) => {
                exhibit.hovered = None;
                exhibit.pan_and_zoom(last, pixel, 1.0);
            }
        });
    }

    fn release(&mut self, event: &PointerEvent, may_click: bool) {
        let was_down =
            self.pointers.extract_if(.., |pointer| pointer.0 == event.pointer_id()).count() > 0;
        let reach = if event.pointer_type() == "touch" { FINGER_REACH } else { MOUSE_REACH };
        let clicked = (was_down && may_click && !self.has_moved)
            .then(|| self.vertex_at(self.pixel(event), reach));
        self.stage.change(|exhibit| {
            exhibit.is_dragging_vertex = false;
            exhibit.selected = clicked.unwrap_or(exhibit.selected);
        });
    }

    fn double_click(&self, event: &MouseEvent) {
        // On a dense drawing any double click would hit some vertex, and spoil the cut by accident.
        let is_legible = self.stage.picture().is_some_and(|picture| {
            picture.subject.matrix.is_none()
                && picture.style.markers[0].radius >= MIN_GRABBED_RADIUS
        });
        let pixel = self.pixel(event);
        match self.vertex_at(pixel, 1.0).filter(|_| is_legible) {
            Some(vertex) => self.stage.move_to_other_side(vertex),
            None => self.stage.change(|exhibit| exhibit.pan_and_zoom(pixel, pixel, 2.0)),
        }
    }

    fn wheel(&self, event: &WheelEvent) {
        event.prevent_default();
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        // A pinch on a touchpad arrives as a slow wheel with Control held.
        let speed = if event.ctrl_key() { 0.01 } else { 0.002 };
        let factor = (-event.delta_y() * unit * speed).clamp(-0.7, 0.7).exp() as f32;
        let pixel = self.pixel(event);
        self.stage.change(|exhibit| exhibit.pan_and_zoom(pixel, pixel, factor));
    }

    fn key(&self, event: &KeyboardEvent) {
        if event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        let stage = &self.stage;
        let pan = |x, y| stage.change(|exhibit| exhibit.pan_and_zoom([x, y], [0.0; 2], 1.0));
        match event.key().as_str() {
            "ArrowLeft" => pan(-PAN_STEP, 0.0),
            "ArrowRight" => pan(PAN_STEP, 0.0),
            "ArrowUp" => pan(0.0, -PAN_STEP),
            "ArrowDown" => pan(0.0, PAN_STEP),
            "+" | "=" => stage.change(|exhibit| exhibit.zoom(ZOOM_STEP)),
            "-" => stage.change(|exhibit| exhibit.zoom(1.0 / ZOOM_STEP)),
            "0" => stage.change(Exhibit::fit),
            "n" | "N" => stage.change(|exhibit| select_next(exhibit, true)),
            "p" | "P" => stage.change(|exhibit| select_next(exhibit, false)),
            "Escape" => stage.change(|exhibit| (exhibit.selected, exhibit.hovered) = (None, None)),
            "Enter" | " " => {
                if let Some(vertex) = stage.read(|exhibit| exhibit.selected) {
                    stage.move_to_other_side(vertex);
                }
            }
            _ => return,
        }
        event.prevent_default();
    }
}

fn select_next(exhibit: &mut Exhibit, forwards: bool) {
    let count = (exhibit.scene.vertex_count() as Vertex).max(1);
    let next = match forwards {
        true => exhibit.selected.map_or(0, |vertex| vertex + 1),
        false => exhibit.selected.unwrap_or(0) + count - 1,
    };
    exhibit.hovered = None;
    exhibit.reveal(next % count);
}
