//! The ways to bring a graph, and the switch between the views.

mod generate;

use super::Dispatch;
use super::messages::FailureMessage;
use super::widgets::{FileButton, Menu};
use crate::graph::generate::{EXAMPLES, Example};
use crate::web::protocol::Source;
use crate::web::state::{Action, Failure, View};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

const PASTED_NAME: &str = "pasted";
const SAMPLE: &str =
    "Ada Ben 3\nBen Cleo 2\nCleo Ada 4\nCleo Dev 1\nDev Eve 5\nEve Ada 2\nBen Eve -1\n";

#[derive(PartialEq, Properties)]
pub struct HeaderProps {
    pub view: View,
    /// How many graphs the user has opened.
    pub opened: u32,
    pub failure: Option<Failure>,
    pub send: Dispatch,
}

#[function_component]
pub fn Header(HeaderProps { view, opened, failure, send }: &HeaderProps) -> Html {
    let is_pasting = use_state_eq(|| false);
    let open = send.reform(Action::Open);
    let is_in_box = *is_pasting && failure.as_ref().is_some_and(|it| it.source.name == PASTED_NAME);
    let message = failure.clone().map(|failure| html! { <FailureMessage {failure} {send} /> });
    let (in_box, below) = if is_in_box { (message, None) } else { (None, message) };
    let switch = |to: View, words: &'static str| {
        let onclick = send.reform(move |_| Action::Switch(to));
        html! { <button aria-pressed={(*view == to).to_string()} {onclick}>{ words }</button> }
    };
    html! {
        <header class="top">
            <h1>{ "Max-Cut" }</h1>
            <div class="sources">
                <FileButton label="Open file" testid="graph-file" class="primary"
                    on_files={open.reform(|mut files: Vec<Source>| files.remove(0))} />
                <Menu label="Paste" testid="paste" class="wide" is_editor=true revision={*opened}
                    on_toggle={move |is_open| is_pasting.set(is_open)}>
                    <PasteBox open={&open}>{ in_box }</PasteBox>
                </Menu>
                <Menu label="Examples">{ for EXAMPLES.iter().map(|it| example(it, &open)) }</Menu>
                <Menu label="Generate" revision={*opened}><generate::Generate open={&open} /></Menu>
            </div>
            <p class="purpose">
                { "A maximum cut splits the vertices in two so that the most weight crosses. " }
                { "Your graph stays in this browser." }
            </p>
            <nav class="segmented" aria-label="View">
                { switch(View::Solve, "Solve") }{ switch(View::Compare, "Compare") }
            </nav>
            <div class="below-sources">{ below }</div>
        </header>
    }
}

fn example(example: &'static Example, open: &Callback<Source>) -> Html {
    html! {
        <button class="menu-item quiet" onclick={open.reform(move |_| example.into())}>
            { example.title }<span class="hint">{ example.lesson }</span>
        </button>
    }
}

#[derive(PartialEq, Properties)]
struct PasteBoxProps {
    open: Callback<Source>,
    /// The error, if the text could not be read.
    children: Html,
}

#[function_component]
fn PasteBox(PasteBoxProps { open, children }: &PasteBoxProps) -> Html {
    let area = use_node_ref();
    use_effect_with(area.clone(), |area| {
        area.cast::<HtmlTextAreaElement>().inspect(|area| area.set_value(SAMPLE));
    });
    let onclick = open.reform({
        let area = area.clone();
        move |_| {
            let text = area.cast::<HtmlTextAreaElement>().map(|area| area.value());
            Source::new(PASTED_NAME, text.unwrap_or_default().as_str())
        }
    });
    // The sample is selected, so that pasting replaces it.
    let onfocus = |event: FocusEvent| {
        let area: HtmlTextAreaElement = event.target_unchecked_into();
        if area.value() == SAMPLE {
            area.select();
        }
    };
    html! {
        <div class="menu-form">
            <label class="field">
                <span>
                    { "One edge a line: two vertices, and a weight if it is not 1. " }
                    { "Spreadsheet cells and any other format work too." }
                </span>
                <textarea ref={area} data-testid="paste-text" rows="9" spellcheck="false" wrap="off"
                    {onfocus} />
            </label>
            { children.clone() }
            <button class="primary" data-testid="paste-submit" {onclick}>
                { "Solve this graph" }
            </button>
        </div>
    }
}
