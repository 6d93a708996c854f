//! The page and its workers.

#![cfg(target_arch = "wasm32")]
use yew::prelude::*;

#[function_component]
fn App() -> Html {
    html! { <h1>{ "Max-Cut" }</h1> }
}

pub fn start_page() {
    yew::Renderer::<App>::new().render();
}

pub fn serve() {}
