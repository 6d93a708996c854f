//! The cards of the selected vertex and of the one that is pointed at.

use super::stage::Stage;
use super::status::{Details, Focus};
use crate::draw::Scene;
use crate::draw::number::count;
use crate::graph::instance::Formulation;
use crate::graph::{Side, Vertex};
use crate::web::protocol::Shared;
use crate::web::state::Marks;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct CardsProps {
    pub stage: Stage,
    pub focus: Focus,
    pub pinning: Pinning,
}

#[derive(Clone, PartialEq)]
pub struct Pinning {
    pub marks: Shared<Marks>,
    pub scene: Shared<Scene>,
    pub on_pin: Callback<(Vertex, Option<Side>)>,
}

impl Pinning {
    fn holds(&self, vertex: Vertex) -> bool {
        self.marks.pins.iter().any(|pin| pin.0 == vertex)
    }

    fn buttons(&self, vertex: Vertex) -> Html {
        let button = |side: Option<Side>| {
            let words = match side.map(|side| (side, self.scene.formulation.value(side))) {
                None => "Unpin".to_owned(),
                Some((_, Some(value))) => format!("Pin to {value}").replace('-', "−"),
                Some((side, None)) => format!("Pin to side {}", letter(side)),
            };
            html! { <button type="button" onclick={self.on_pin.reform(move |_| (vertex, side))}>{words}</button> }
        };
        let choices: &[_] =
            if self.holds(vertex) { &[None] } else { &[Some(Side::A), Some(Side::B)] };
        html! { <div class="viewer-card-pins">{ for choices.iter().copied().map(button) }</div> }
    }
}

#[function_component]
pub fn Cards(CardsProps { stage, focus, pinning }: &CardsProps) -> Html {
    html! {
        <div class={classes!("viewer-cards", focus.is_under_cards.then_some("aside"))}>
            <div aria-live="polite" data-testid="selected-vertex">
                {focus.selected.as_ref().map(|details| card(stage, pinning, details, true))}
            </div>
            if let Some(cell) = &focus.cell {
                <div class="viewer-card" data-testid="hovered-cell">
                    <p class="viewer-card-title"><strong>{&cell.title}</strong></p>
                    <p>{&cell.words}</p>
                </div>
            }
            <div data-testid="hovered-vertex">
                {focus.hovered.as_ref().map(|details| card(stage, pinning, details, false))}
            </div>
        </div>
    }
}

fn card(stage: &Stage, pinning: &Pinning, details: &Details, is_selected: bool) -> Html {
    let (vertex, degree, scene) = (details.vertex, details.edges.len(), &pinning.scene);
    let (words, is_model) = (scene.words(), scene.formulation.is_model());
    let class = classes!("viewer-card", is_selected.then_some("selected"));
    let edge = if is_model { "pair" } else { "edge" };
    let edges = format!("{} {edge}{}", count(degree), if degree == 1 { "" } else { "s" });
    let body = match details.side {
        None => html! { <p>{edges}</p> },
        Some(side) => {
            let (stage, value) = (stage.clone(), scene.formulation.value(side));
            let place = match (scene.formulation, value) {
                (Formulation::Ising(_), Some(spin)) => format!("Spin {spin:+}").replace('-', "−"),
                (_, Some(value)) => format!("Value {value}"),
                (_, None) => format!("Side {}", letter(side)),
            };
            let moving = if is_model { "Flipping" } else { "Moving" };
            html! { <>
                <p>
                    <span data-testid="vertex-side">{place}</span>
                    if pinning.holds(vertex) { {", pinned"} }
                    {format!(" · {edges}, {} {}", count(details.cut_degree), words.edges[1])}
                </p>
                if let Some(field) = &details.field { <p data-testid="vertex-field">{field}</p> }
                <p data-testid="vertex-gain">{format!("{moving} it {}", effect(words.objective, &details.gain))}</p>
                if is_selected && !pinning.holds(vertex) {
                    <button type="button" data-testid="move-vertex" onclick={move |_| stage.move_to_other_side(vertex)}>
                        if is_model { {"Flip it"} } else { {format!("Move to side {}", letter(!side))} }
                    </button>
                }
            </> }
        }
    };
    html! {
        <div {class}>
            <p class="viewer-card-title">
                if let Some(name) = &details.name { <strong>{name}</strong>{" "} }
                <strong data-testid="vertex-label">{&details.label}</strong>
            </p>
            {body}
            if is_selected { { pinning.buttons(vertex) } }
        </div>
    }
}

fn letter(side: Side) -> char {
    if side == Side::A { 'A' } else { 'B' }
}

fn effect(objective: &str, gain: &str) -> String {
    match gain.strip_prefix('−') {
        Some(loss) => format!("lowers the {objective} by {loss}"),
        None if gain == "0" => format!("leaves the {objective} as it is"),
        None => format!("raises the {objective} by {gain}"),
    }
}
