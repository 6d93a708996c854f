//! The two sides, the cut edges, and the notes on the file.

use crate::draw::Scene;
use crate::draw::number::{DIGITS, count, decimal, sentence};
use crate::graph::instance::Formulation;
use crate::graph::{Side, Vertex};
use crate::report::Info;
use crate::web::page::Dispatch;
use crate::web::page::widgets::VirtualList;
use crate::web::protocol::Shared;
use crate::web::state::Action;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Sides,
    CutEdges,
    Notes,
}

#[derive(PartialEq, Properties)]
pub struct ListsProps {
    pub scene: Shared<Scene>,
    pub info: Shared<Info>,
    pub formulation: Formulation,
    pub sides: Option<Shared<Vec<Side>>>,
    pub send: Dispatch,
}

#[function_component]
pub fn Lists(props: &ListsProps) -> Html {
    let tab = use_state_eq(|| Tab::Sides);
    let switch = |to: Tab, words: String| {
        let setter = tab.setter();
        html! {
            <button aria-pressed={(*tab == to).to_string()} onclick={move |_| setter.set(to)}>
                { words }
            </button>
        }
    };
    let notes = &props.info.notes;
    let notes_title =
        if notes.is_empty() { "Notes".into() } else { format!("Notes ({})", notes.len()) };
    let sides = props.sides.as_ref().map_or(&[][..], |sides| &sides[..]);
    let body = match *tab {
        Tab::Sides => html! { <>{ side(props, sides, Side::A) }{ side(props, sides, Side::B) }</> },
        Tab::CutEdges => cut_edges(props, sides),
        Tab::Notes => html! {
            <div class="notes" tabindex="0" role="group" aria-label="Notes" data-testid="notes">
                { for notes.iter().map(|note| html! { <p>{ sentence(note) }</p> }) }
                if notes.is_empty() {
                    <p class="hint">{ "Nothing was assumed, merged or left out." }</p>
                }
            </div>
        },
    };
    html! {
        <div class="lists">
            <div class="segmented" role="group" aria-label="List">
                { switch(Tab::Sides, "Sides".into()) }
                { switch(Tab::CutEdges, edges_title(props.formulation).into()) }
                { switch(Tab::Notes, notes_title) }
            </div>
            <div class="columns">{ body }</div>
        </div>
    }
}

fn side(props: &ListsProps, sides: &[Side], side: Side) -> Html {
    let ListsProps { scene, info, formulation, send, .. } = props;
    let on_side = (0..).zip(sides).take(info.vertices).filter(|&(_, &its)| its == side);
    let vertices: Vec<Vertex> = on_side.map(|(vertex, _)| vertex).collect();
    let (length, scene, send) = (vertices.len(), scene.clone(), send.clone());
    let (class, title, camp, qubo, ising) = match side {
        Side::A => ("side-a", "Side A", "Camp A", "A: value 0", "A: spin +1"),
        Side::B => ("side-b", "Side B", "Camp B", "B: value 1", "B: spin −1"),
    };
    let title = match formulation {
        Formulation::MaxCut => title,
        Formulation::MinCut => camp,
        Formulation::Qubo(_) => qubo,
        Formulation::Ising(_) => ising,
    };
    let row = Callback::from(move |index: usize| vertex(&scene, vertices[index], &send));
    column(class, title, length, row)
}

fn cut_edges(
    ListsProps { scene, info, send, formulation, .. }: &ListsProps,
    sides: &[Side],
) -> Html {
    let is_cut = |&edge: &usize| !sides.is_empty() && scene.is_cut(edge, sides);
    let edges: Vec<usize> = (0..info.edges).filter(is_cut).collect();
    let (length, scene, send) = (edges.len(), scene.clone(), send.clone());
    let row = Callback::from(move |index: usize| {
        let ([u, v], weight) = (scene.ends[edges[index]], scene.weights[edges[index]]);
        html! {
            <>
                { vertex(&scene, u, &send) }{ vertex(&scene, v, &send) }
                <span class="weight">{ decimal(weight, weight.abs(), DIGITS) }</span>
            </>
        }
    });
    column("cut-edges", edges_title(*formulation), length, row)
}

fn edges_title(formulation: Formulation) -> &'static str {
    match formulation {
        Formulation::MaxCut | Formulation::MinCut => "Cut edges",
        Formulation::Qubo(_) => "Active pairs",
        Formulation::Ising(_) => "Opposed pairs",
    }
}

fn column(
    id: &'static str,
    title: &'static str,
    length: usize,
    row: Callback<usize, Html>,
) -> Html {
    html! {
        <div key={id} class={classes!("column", id)}>
            <h3>{ title }<span>{ count(length) }</span></h3>
            <VirtualList label={title} testid={id} count={length} {row} />
        </div>
    }
}

/// No stop for Tab, or a list would take thousands. The drawing's search and keys do the same.
fn vertex(scene: &Scene, vertex: Vertex, send: &Dispatch) -> Html {
    html! {
        <button class="quiet" tabindex="-1" onclick={send.reform(move |_| Action::Reveal(vertex))}>
            <span class="label">{ scene.label(vertex) }</span>
            if let Some(name) = scene.name(vertex) { <span class="hint">{ " " }{ name }</span> }
        </button>
    }
}
