//! The drawing as a PNG or SVG file, made in slices so that the page stays responsive.

use super::exhibit::Shot;
use super::render::{Canvas, Pace, new_canvas, new_painter};
use super::stage::Stage;
use crate::draw::{Crowding, Figure, Svg};
use crate::web::download::save;
use gloo_timers::callback::Timeout;
use js_sys::Array;
use std::time::Duration;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Blob, BlobPropertyBag};
use web_time::Instant;
use yew::prelude::*;

const SLICE: Duration = Duration::from_millis(20);
/// Pixels of the PNG for each of the figure's: enough for a full-screen slide.
const PNG_RATIO: f32 = 2.0;
/// Up to this many edges, a plain canvas is done before a WebGL context would be ready.
const MAX_PLAIN_EDGES: usize = 3_000;

/// Starts on a file, and later hands it over, or `None` if the browser could not make it.
type Export = fn(Figure, &str, Callback<Option<Blob>>) -> Option<()>;

#[derive(PartialEq, Properties)]
pub struct DownloadsProps {
    pub stage: Stage,
    pub name: AttrValue,
    pub file_stem: AttrValue,
    pub disabled: bool,
}

#[function_component]
pub fn Downloads(props: &DownloadsProps) -> Html {
    let busy_with = use_state_eq(|| None);
    let has_failed = use_state_eq(|| false);
    let button = |extension: &'static str, export: Export| {
        let (text, is_busy) = (extension.to_uppercase(), *busy_with == Some(extension));
        let (stage, name) = (props.stage.clone(), props.name.clone());
        let (busy_with, has_failed) = (busy_with.clone(), has_failed.clone());
        let file_name = format!("{}-cut.{extension}", props.file_stem);
        let onclick = move |_| {
            let figure = stage.read(|exhibit| {
                Some(Figure::new(exhibit.target()?.subject, &name, exhibit.zoomed()))
            });
            let Some(figure) = figure.filter(|_| busy_with.is_none()) else { return };
            busy_with.set(Some(extension));
            let (busy_with, has_failed) = (busy_with.clone(), has_failed.clone());
            let file_name = file_name.clone();
            let done = Callback::from(move |file: Option<Blob>| {
                busy_with.set(None);
                has_failed.set(file.is_none());
                if let Some(file) = file {
                    save(&file_name, &file);
                }
            });
            if export(figure, &name, done.clone()).is_none() {
                done.emit(None);
            }
        };
        html! {
            <button type="button" data-testid={format!("download-{extension}")} disabled={props.disabled}
                aria-label={format!("Download the drawing as {text}")} aria-busy={is_busy.to_string()} {onclick}>
                {text}
            </button>
        }
    };
    html! {
        <div class="viewer-buttons viewer-downloads" role="group" aria-label="Download the drawing">
            {button("png", png)}
            {button("svg", svg)}
            <span role="status">{has_failed.then_some("The browser could not make the file")}</span>
        </div>
    }
}

/// Calls `step` with pauses between, for as long as it returns `true`.
fn in_slices(mut step: impl FnMut() -> bool + 'static) {
    let again = move || {
        if step() {
            in_slices(step);
        }
    };
    Timeout::new(0, again).forget();
}

fn svg(mut figure: Figure, title: &str, done: Callback<Option<Blob>>) -> Option<()> {
    let (mut svg, parts) = (Svg::new(figure.size(), title), Array::new());
    in_slices(move || {
        let (start, mut has_more) = (Instant::now(), true);
        while has_more && start.elapsed() < SLICE {
            has_more = figure.paint_more(&mut svg);
        }
        if !has_more {
            svg.close();
        }
        // Each slice leaves our memory as a blob, which the last one then only refers to.
        let Ok(part) =
            Blob::new_with_str_sequence(&Array::of1(&std::mem::take(&mut svg.text).into()))
        else {
            done.emit(None);
            return false;
        };
        parts.push(&part);
        if !has_more {
            let options = BlobPropertyBag::new();
            options.set_type("image/svg+xml");
            done.emit(Blob::new_with_blob_sequence_and_options(&parts, &options).ok());
        }
        has_more
    });
    Some(())
}

fn png(figure: Figure, _title: &str, done: Callback<Option<Blob>>) -> Option<()> {
    let (subject, camera) = (figure.picture.subject.clone(), figure.picture.camera);
    let is_heavy = subject.scene.ends.len() > MAX_PLAIN_EDGES && subject.matrix.is_none();
    let gl_canvas = is_heavy.then(new_canvas).flatten();
    let mut painter = new_painter(gl_canvas.as_ref())?;
    let shot = Shot {
        crowding: Crowding::measure(&subject.scene, subject.view, &subject.positions),
        subject,
        camera,
    };
    let mut canvas = Canvas::new(true)?;
    in_slices(move || {
        if !painter.can_hold(&shot.subject.scene)
            && let Some(plain) = new_painter(None)
        {
            painter = plain;
        }
        if painter.work(&shot, PNG_RATIO, Pace::Thorough) {
            return true;
        }
        canvas.clear(figure.size(), PNG_RATIO);
        canvas.copy(painter.canvas());
        figure.paint_text(&mut canvas);
        let on_blob = done.clone();
        let on_blob = Closure::once_into_js(move |file: Option<Blob>| on_blob.emit(file));
        if canvas.element.to_blob(on_blob.unchecked_ref()).is_err() {
            done.emit(None);
        }
        false
    });
    Some(())
}
