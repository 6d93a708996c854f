//! The legend and the buttons below the plot.

use super::exhibit::Exhibit;
use super::export::Downloads;
use super::input::ZOOM_STEP;
use super::search::Search;
use super::stage::Stage;
use crate::draw::legend::{Entry, Swatch};
use crate::draw::number::sentence;
use crate::draw::{EdgeFilter, View};
use crate::graph::Side;
use std::rc::Rc;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

const VIEWS: [(View, &str, &str); 3] = [
    (View::Layout, "Layout", "view-layout"),
    (View::TwoSides, "Two sides", "view-two-sides"),
    (View::Matrix, "Matrix", "view-matrix"),
];
const FILTERS: [EdgeFilter; 4] =
    [EdgeFilter::All, EdgeFilter::Cut, EdgeFilter::Uncut, EdgeFilter::Unsatisfied];

#[derive(PartialEq, Properties)]
pub struct LegendProps {
    pub entries: Rc<Vec<Entry>>,
}

#[function_component]
pub fn Legend(LegendProps { entries }: &LegendProps) -> Html {
    let item = |entry: &Entry| html! { <li>{swatch(&entry.swatch)}{entry.name}{" "}<b>{&entry.count}</b></li> };
    html! { <ul class="viewer-legend" data-testid="legend" aria-label="Legend">{for entries.iter().map(item)}</ul> }
}

fn swatch(swatch: &Swatch) -> Html {
    let (width, shape) = match swatch {
        Swatch::Sum => return Html::default(),
        Swatch::Arrow(pen) => {
            let (colour, width) = (pen.colour.to_string(), pen.width.to_string());
            (
                "10",
                html! { <path d="M5 14V1M1.5 4.5 5 1l3.5 3.5" fill="none" stroke={colour} stroke-width={width} /> },
            )
        }
        Swatch::Marker(marker) if marker.side == Side::A => {
            ("14", html! { <circle cx="7" cy="7" r="5.5" fill={marker.fill.to_string()} /> })
        }
        Swatch::Marker(marker) => {
            ("14", html! { <path d="M7 0l7 7-7 7-7-7z" fill={marker.fill.to_string()} /> })
        }
        Swatch::Line(pen) => {
            let dashes = pen.dashes.map(|[dash, gap]| format!("{dash} {gap}"));
            let (colour, width) = (pen.colour.to_string(), pen.width.to_string());
            (
                "22",
                html! { <path d="M0 7h22" stroke={colour} stroke-width={width} stroke-dasharray={dashes} /> },
            )
        }
    };
    html! { <svg {width} height="14" aria-hidden="true">{shape}</svg> }
}

#[derive(PartialEq, Properties)]
pub struct ToolbarProps {
    pub stage: Stage,
    pub name: AttrValue,
    pub file_stem: AttrValue,
    pub view: View,
    pub filter: EdgeFilter,
    /// What an edge is called when it is not cut, and when it is.
    pub edge_words: [&'static str; 2],
    pub has_cut: bool,
    pub has_picture: bool,
}

#[function_component]
pub fn Toolbar(props: &ToolbarProps) -> Html {
    let stage = &props.stage;
    let on_click = |change: fn(&mut Exhibit)| {
        let stage = stage.clone();
        move |_| stage.change(change)
    };
    let view_button = |(view, text, id): (View, &'static str, &'static str)| {
        let stage = stage.clone();
        html! {
            <button type="button" data-testid={id} aria-pressed={(props.view == view).to_string()}
                disabled={!props.has_cut && view == View::TwoSides} onclick={move |_| stage.change(|exhibit| exhibit.set_view(view))}>
                {text}
            </button>
        }
    };
    let on_filter = {
        let stage = stage.clone();
        move |event: Event| {
            let index = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
            if let Some(&filter) = FILTERS.get(index as usize) {
                stage.change(|exhibit| exhibit.filter = Some(filter));
            }
        }
    };
    let zoom_in = |exhibit: &mut Exhibit| exhibit.zoom(ZOOM_STEP);
    let zoom_out = |exhibit: &mut Exhibit| exhibit.zoom(1.0 / ZOOM_STEP);
    let turn = |exhibit: &mut Exhibit| exhibit.reorient(|[x, y]| [-y, x]);
    let mirror = |exhibit: &mut Exhibit| exhibit.reorient(|[x, y]| [-x, y]);
    let option = |filter| {
        let text = match filter {
            EdgeFilter::All => "All edges".to_owned(),
            EdgeFilter::Cut => sentence(props.edge_words[1]) + " only",
            EdgeFilter::Uncut => sentence(props.edge_words[0]) + " only",
            EdgeFilter::Unsatisfied => "Unsatisfied".to_owned(),
        };
        html! { <option>{text}</option> }
    };
    // Once the user has chosen, a list no longer follows its options' attributes.
    let list = use_node_ref();
    use_effect_with((list.clone(), props.filter), |(list, filter)| {
        let index = FILTERS.iter().position(|other| other == filter).unwrap_or_default();
        list.cast::<HtmlSelectElement>().inspect(|list| list.set_selected_index(index as i32));
    });
    let is_matrix = props.view == View::Matrix;
    html! {
        <div class="viewer-tools">
            <div class="segmented" role="group" aria-label="View">{for VIEWS.map(view_button)}</div>
            <select ref={list} data-testid="edge-filter" aria-label="Edges to show" disabled={!props.has_cut} onchange={on_filter}>
                {for FILTERS.map(option)}
            </select>
            <Search stage={stage.clone()} />
            <div class="viewer-buttons" role="group" aria-label="Zoom">
                <button type="button" aria-label="Zoom out" onclick={on_click(zoom_out)}>{"−"}</button>
                <button type="button" data-testid="fit" onclick={on_click(Exhibit::fit)}>{"Fit"}</button>
                <button type="button" aria-label="Zoom in" onclick={on_click(zoom_in)}>{"+"}</button>
            </div>
            <div class="viewer-buttons viewer-orientation" role="group" aria-label="Orientation">
                <button type="button" aria-label="Turn" title="Turn" disabled={is_matrix} onclick={on_click(turn)}>
                    {icon("M13 8a5 5 0 1 1-1.6-3.7L13 6M13 2.5V6H9.5")}
                </button>
                <button type="button" aria-label="Mirror" title="Mirror" disabled={is_matrix} onclick={on_click(mirror)}>
                    {icon("M8 2v12M5.5 5 2 8l3.5 3zM10.5 5 14 8l-3.5 3z")}
                </button>
            </div>
            <Downloads stage={stage.clone()} name={&props.name} file_stem={&props.file_stem}
                disabled={!props.has_picture} />
        </div>
    }
}

fn icon(outline: &'static str) -> Html {
    html! { <svg class="viewer-icon" viewBox="0 0 16 16" aria-hidden="true"><path d={outline} /></svg> }
}
