//! The view of one graph: its drawing, and the panel beside it.

mod controls;
mod lists;
mod outputs;
mod proof;
mod questions;
mod result;

use super::Dispatch;
use super::messages::warnings;
use super::reading::{ReadingMenu, problem_chooser};
use crate::draw::number::{count, sentence};
use crate::graph::generate::EXAMPLES;
use crate::web::protocol::Source;
use crate::web::state::{Action, Document, State};
use crate::web::viewer::Viewer;
use yew::prelude::*;

pub fn view(state: &State, send: &Dispatch) -> Html {
    let document = state.document.as_ref();
    let shown = document.and_then(|document| document.shown.as_ref());
    let is_busy = state.runner.is_running() || state.reading().is_some();
    let has_threads = state.settings.is_isolated && !state.runner.is_pool_refused();
    html! {
        <>
            <section class="stage" aria-label="Graph">
                if let Some(document) = document {
                    { about(state, document, send) }
                    <div class="drawing">{ drawing(state, document, send) }</div>
                }
            </section>
            <section class="panel" aria-label="Cut">
                { result::view(state, send) }
                <controls::Controls settings={state.settings} {is_busy}
                    {has_threads} {send} />
                if let Some(document) = document {
                    <lists::Lists scene={&document.scene} info={&document.info}
                        formulation={document.formulation}
                        sides={shown.map(|shown| shown.solution.sides.clone())} {send} />
                    <outputs::Outputs has_cut={shown.is_some()}
                        has_proof={!is_busy && shown.is_some_and(|it| it.solution.solver.gives_certificate())}
                        link={state.link.clone()}
                        check_error={state.check_error.clone()} checks={state.checks}
                        opened={state.opened} bits={document.check.options}
                        formulation={document.formulation} {send} />
                }
                if state.is_unstored {
                    <p class="hint" data-testid="unstored">
                        { "Storage is full or blocked, so a reload will lose this cut." }
                    </p>
                }
            </section>
        </>
    }
}

fn about(state: &State, document: &Document, send: &Dispatch) -> Html {
    let (source, info) = (&document.subject.source, &document.info);
    let (vertices, edges) = match document.formulation.is_model() {
        false => (["vertex", "vertices"], ["edge", "edges"]),
        true => (["variable", "variables"], ["pair", "pairs"]),
    };
    let counted =
        |number, words: [&str; 2]| format!("{} {}", count(number), words[usize::from(number != 1)]);
    let facts =
        [info.format.title(), &counted(info.vertices, vertices), &counted(info.edges, edges)]
            .join(" · ");
    // The form holds on to options that failed or are being tried, so that several can be changed.
    let attempt = state.reading().or(state.failure.as_ref().map(|failure| &failure.source));
    let attempt = attempt.filter(|attempt| attempt.content == source.content).unwrap_or(source);
    html! {
        <div class="about">
            <h2 data-testid="graph-name" title={source.name.clone()}>{ &source.name }</h2>
            <p class="facts" data-testid="graph-facts">{ facts }</p>
            <ReadingMenu source={attempt.clone()} {info} formulation={document.formulation}
                {send} />
            if let Some(remark) = lesson(source).or(info.notes.first().map(String::as_str)) {
                <p class="remark hint">
                    { sentence(remark) }
                    if info.notes.len() > 1 {
                        { format!(" · {} more under Notes", info.notes.len() - 1) }
                    }
                </p>
            }
            { info.problem_count.map(|count| problem_chooser(source, count, send)) }
            { warnings(document, send) }
            // On a phone the panel lies below the screen. Styles show this there, and only there.
            <p class="glance" aria-hidden="true" data-testid="glance"
                data-words={document.shown.as_ref().map(|shown| result::summary(&shown.score))} />
        </div>
    }
}

fn lesson(source: &Source) -> Option<&'static str> {
    let example = EXAMPLES.iter().find(|example| source.is_example(example));
    example.map(|example| example.lesson)
}

fn drawing(state: &State, document: &Document, send: &Dispatch) -> Html {
    html! {
        <Viewer
            scene={document.scene.0.clone()}
            positions={document.positions.clone().map(|points| points.0)}
            sides={document.drawn_sides().map(|sides| sides.0)}
            marks={document.marks.clone()}
            on_pin={send.reform(|(vertex, side)| Action::Pin(vertex, side))}
            name={document.subject.source.name.clone()}
            file_stem={document.subject.source.stem().to_owned()}
            solving={state.needs_ticks()}
            reveal={document.revealed.clone()}
            on_move={send.reform(Action::Move)}
        />
    }
}
