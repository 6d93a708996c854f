//! The card of the vertex that is pointed at or selected.

use super::stage::Stage;
use super::status::Details;
use crate::draw::number::count;
use crate::graph::Side;
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct CardProps {
    pub stage: Stage,
    pub details: Option<Rc<Details>>,
}

#[function_component]
pub fn Card(CardProps { stage, details }: &CardProps) -> Html {
    // A live region must exist before its content does.
    html! { <div aria-live="polite">{details.as_ref().map(|details| card(stage, details))}</div> }
}

fn card(stage: &Stage, details: &Details) -> Html {
    let Details { vertex, degree, is_selected, .. } = *details;
    let class = classes!(
        "viewer-card",
        is_selected.then_some("selected"),
        details.is_under_card.then_some("aside")
    );
    let edges = format!("{} {}", count(degree), if degree == 1 { "edge" } else { "edges" });
    let body = match details.side {
        None => html! { <p>{edges}</p> },
        Some(side) => {
            let stage = stage.clone();
            html! { <>
                <p>
                    <span data-testid="vertex-side">{format!("Side {}", letter(side))}</span>
                    {format!(" · {edges}, {} cut", count(details.cut_degree))}
                </p>
                <p data-testid="vertex-gain">{effect(&details.gain)}</p>
                if is_selected {
                    <button type="button" data-testid="move-vertex" onclick={move |_| stage.move_to_other_side(vertex)}>
                        {format!("Move to side {}", letter(!side))}
                    </button>
                }
            </> }
        }
    };
    html! {
        <div {class} data-testid="vertex-card">
            <p class="viewer-card-title">
                if let Some(name) = &details.name { <strong>{name}</strong>{" "} }
                <strong data-testid="vertex-label">{&details.label}</strong>
            </p>
            {body}
        </div>
    }
}

fn letter(side: Side) -> char {
    if side == Side::A { 'A' } else { 'B' }
}

fn effect(gain: &str) -> String {
    match gain.strip_prefix('−') {
        Some(loss) => format!("Moving it lowers the cut by {loss}"),
        None if gain == "0" => "Moving it leaves the cut as it is".to_owned(),
        None => format!("Moving it raises the cut by {gain}"),
    }
}
