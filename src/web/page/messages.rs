//! Errors, warnings and notices.

use super::Dispatch;
use super::reading::FormatSelect;
use crate::draw::number::sentence;
use crate::format::Choice;
use crate::web::protocol::Source;
use crate::web::state::{Action, Document, Failure};
use yew::prelude::*;

fn dismiss(send: &Dispatch, action: Action) -> Html {
    let onclick = send.reform(move |_| action.clone());
    html! { <button class="quiet dismiss" aria-label="Dismiss" {onclick}>{ "×" }</button> }
}

fn choice(choice: &Choice, source: &Source, send: &Dispatch) -> Html {
    let source = Source { options: choice.options.clone(), ..source.clone() };
    let onclick = send.reform(move |_| Action::Open(source.clone()));
    html! { <button {onclick}>{ sentence(&choice.label) }</button> }
}

/// A bar for each doubt about the graph or the samples on show, with the other readings.
pub fn warnings(document: &Document, send: &Dispatch) -> Html {
    let bar = |doubt: &str, buttons: Html, close: Option<Html>| {
        html! {
            <div class="message warning" data-testid="warning">
                <div class="message-body">
                    <p role="alert">{ sentence(doubt) }{ "." }</p>
                    <div class="row">{ buttons }</div>
                </div>
                { close }
            </div>
        }
    };
    let of_graph = document.warnings.iter().enumerate().map(|(index, warning)| {
        let buttons = warning.choices.iter().map(|it| choice(it, &document.subject.source, send));
        bar(warning.doubt(), buttons.collect(), Some(dismiss(send, Action::DismissWarning(index))))
    });
    let of_samples = document.check.warnings.iter().map(|warning| {
        let options = warning.options;
        let onclick = send.reform(move |_| Action::ReadBits(options));
        bar(&warning.doubt, html! { <button {onclick}>{ &warning.label }</button> }, None)
    });
    of_graph.chain(of_samples).collect()
}

#[derive(PartialEq, Properties)]
pub struct FailureProps {
    pub failure: Failure,
    pub send: Dispatch,
}

#[function_component]
pub fn FailureMessage(FailureProps { failure, send }: &FailureProps) -> Html {
    let Failure { source, refusal } = failure;
    html! {
        <div class="message failure">
            <div class="message-body">
                <p role="alert" data-testid="error">
                    <strong>{ &source.name }</strong>{ ": " }{ &refusal.message }
                </p>
                <div class="row">
                    { for refusal.choices.iter().map(|it| choice(it, source, send)) }
                    <FormatSelect label="Read as" source={source.clone()} {send} />
                </div>
            </div>
            { dismiss(send, Action::DismissFailure) }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct NoticeProps {
    pub text: Option<String>,
    pub send: Dispatch,
}

#[function_component]
pub fn Notice(NoticeProps { text, send }: &NoticeProps) -> Html {
    html! {
        <div class="notices" role="status">
            if let Some(text) = text {
                <div class="message">
                    <p class="message-body" data-testid="notice">{ sentence(text) }</p>
                    { dismiss(send, Action::DismissNotice) }
                </div>
            }
        </div>
    }
}
