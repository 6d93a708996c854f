//! Finds a vertex by its label or name.

use super::stage::Stage;
use crate::draw::Scene;
use crate::graph::Vertex;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct SearchProps {
    pub stage: Stage,
}

#[function_component]
pub fn Search(SearchProps { stage }: &SearchProps) -> Html {
    let input = use_node_ref();
    let has_missed = use_state_eq(|| false);
    let last_query = use_mut_ref(String::new);
    let onsubmit = {
        let (stage, input, has_missed) = (stage.clone(), input.clone(), has_missed.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            let query =
                input.cast::<HtmlInputElement>().map(|input| input.value()).unwrap_or_default();
            let query = query.trim();
            let is_repeat = last_query.replace(query.to_owned()) == query;
            stage.change(|exhibit| {
                let found = find(&exhibit.scene, query, exhibit.selected.filter(|_| is_repeat));
                has_missed.set(found.is_none() && !query.is_empty());
                (exhibit.selected, exhibit.hovered) = (None, None);
                if let Some(vertex) = found {
                    exhibit.reveal(vertex);
                }
            });
        }
    };
    let miss = has_missed.then_some("No such vertex");
    html! {
        <form class="viewer-search" role="search" {onsubmit}>
            <input type="search" ref={input} data-testid="find-vertex" placeholder="Find vertex"
                aria-label="Find a vertex by its label" autocomplete="off" spellcheck="false"
                oninput={move |_| has_missed.set(false)} />
            <span role="status">{miss}</span>
        </form>
    }
}

/// An exact match if there is one, else a partial one. Asked again, the next match `after` it.
fn find(scene: &Scene, query: &str, after: Option<Vertex>) -> Option<Vertex> {
    if query.is_empty() {
        return None;
    }
    let count = scene.vertex_count() as Vertex;
    let texts = |vertex| [scene.label(vertex), scene.name(vertex).unwrap_or_default()];
    if after.is_none()
        && let Some(exact) = (0..count).find(|&vertex| texts(vertex).contains(&query))
    {
        return Some(exact);
    }
    let query = query.to_lowercase();
    let matches = |text: &str| match text.is_ascii() {
        true => text
            .as_bytes()
            .windows(query.len())
            .any(|part| part.eq_ignore_ascii_case(query.as_bytes())),
        false => text.to_lowercase().contains(&query),
    };
    let start = after.map_or(0, |vertex| vertex + 1);
    (start..count).chain(0..start).find(|&vertex| texts(vertex).into_iter().any(matches))
}
