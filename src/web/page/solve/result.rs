//! The cut's weight, its verdict, and how they came about.

use super::{proof, questions};
use crate::draw::chart::units::duration;
use crate::draw::chart::{self, Look, Sample};
use crate::draw::number::sentence;
use crate::graph::instance::{Decimal, Formulation, Sense};
use crate::report::{Score, Spread, Status};
use crate::web::page::Dispatch;
use crate::web::protocol::{Answer, Origin, Shared};
use crate::web::state::{Action, State};
use yew::prelude::*;

/// Longer numbers are set smaller, to stay on one line.
const LARGE_DIGITS: usize = 13;

pub fn view(state: &State, send: &Dispatch) -> Html {
    let document = state.document.as_ref();
    let shown = document.and_then(|document| document.shown.as_ref());
    let score = shown.map(|shown| shown.score);
    let clock = state.runner.clock(state.now);
    let seconds = clock.or(shown.map(|shown| shown.solution.seconds));
    let is_optimal = score.is_some_and(|score| score.status == Status::Optimal);
    let verdict = score.map(|score| score.verdict());
    let announcement = score.as_ref().filter(|_| clock.is_none()).map(summary);
    html! {
        <div class="result" data-testid="status"
            data-state={state.phase().name()}
            data-status={score.map(|score| score.status.name())}
            data-threads={state.runner.threads().to_string()}
            data-seconds={seconds.map(|seconds| seconds.to_string())}
            data-sweeps={shown.map(|shown| shown.solution.sweeps.to_string())}
            data-nodes={shown.map(|shown| shown.solution.nodes.to_string())}
            data-laid-out={document.map(|document| document.is_laid_out.to_string())}>
            { figures(document.map(|document| document.formulation).unwrap_or_default(), score) }
            <div class="words">
                <p class={classes!("verdict", is_optimal.then_some("optimal"))}
                    data-testid="verdict">
                    { verdict }
                </p>
                <p class="how hint" data-testid="method">{ how(state, shown) }</p>
                { shown.and_then(|shown| questions::target(state, shown)) }
                { document.map(|document| questions::pins(document, send)) }
                { proof::outcome(state) }
            </div>
            if let Some(spread) = document.and_then(|document| document.check.spread.as_ref()) {
                { samples(spread) }
            } else if let Some((document, browser)) = document.and_then(|it| Some((it, it.browser.as_ref()?))) {
                { questions::solutions(document, browser, send) }
            } else {
                <History seconds={seconds.unwrap_or_default()}
                    samples={document.map(|it| it.history.clone()).unwrap_or_default()} />
            }
            <div class="next">{ next_steps(state, shown, send) }</div>
            <p class="visually-hidden" role="status">{ announcement }</p>
        </div>
    }
}

/// The result in one line.
pub fn summary(score: &Score) -> String {
    let name = if score.objective.is_some() && !score.is_of_camps() { "Value" } else { "Cut" };
    format!("{name} {}. {}.", score.value().grouped(), score.verdict()).replace('-', "−")
}

/// A QUBO or an Ising problem is answered in its own terms first.
fn figures(formulation: Formulation, score: Option<Score>) -> Html {
    let figure = |name: &str, testid: &'static str, value: Option<Decimal>| {
        let text = value.map_or("–".to_owned(), Decimal::grouped);
        html! {
            <div>
                <dt>{ name }</dt>
                <dd class={(text.len() > LARGE_DIGITS).then_some("long")} data-testid={testid}
                    data-value={value.map(|value| value.to_string())}>
                    { text.replace('-', "−") }
                </dd>
            </div>
        }
    };
    let objective = formulation.sense().map(|sense| {
        let name = match formulation {
            Formulation::Ising(_) => "Energy",
            Formulation::MinCut => "Cut",
            _ => "Objective",
        };
        let (goal, bound) = match sense {
            Sense::Minimise => ("minimised", "Lower bound"),
            Sense::Maximise => ("maximised", "Upper bound"),
        };
        let title = format!("{name}, {goal}");
        html! {
            <dl class="figures">
                { figure(&title, "objective", score.and_then(|it| it.objective)) }
                { figure(bound, "objective-bound", score.and_then(|it| it.objective_bound)) }
            </dl>
        }
    });
    if formulation == Formulation::MinCut {
        let is_index = score.is_some_and(|it| it.status == Status::Optimal);
        let name = if is_index { "Frustration index:" } else { "Frustration:" };
        return html! {
            <>
                { objective }
                <dl class="figures minor">
                    { figure(name, "frustration", score.and_then(|it| it.frustration)) }
                    if !is_index {
                        { figure("· index at least", "frustration-bound", score.and_then(|it| it.frustration_bound)) }
                    }
                </dl>
            </>
        };
    }
    let is_mapped = objective.is_some();
    let [cut, bound] = if is_mapped { ["As Max-Cut:", "· bound"] } else { ["Cut", "Upper bound"] };
    html! {
        <>
            { objective }
            <dl class={classes!("figures", is_mapped.then_some("minor"))}>
                { figure(cut, "cut-value", score.map(|it| it.cut)) }
                { figure(bound, "upper-bound", score.map(|it| it.upper_bound)) }
            </dl>
        </>
    }
}

fn samples(spread: &Spread) -> Html {
    html! {
        <div class="history" data-testid="histogram">
            { Html::from_html_unchecked(chart::histogram(spread, Look::Inline).into()) }
            <p data-testid="samples">{ format!("Samples: {}", spread.words()) }</p>
        </div>
    }
}

fn how(state: &State, shown: Option<&Answer>) -> String {
    if let Some(source) = state.reading() {
        return format!("Reading {}…", source.name);
    }
    if let Some(seconds) = state.runner.clock(state.now) {
        let threads = match state.runner.threads() {
            1 => "one thread".to_owned(),
            count => format!("{count} threads"),
        };
        return format!("Solving on {threads} · {} s", seconds.floor());
    }
    let Some(Answer { solution, score }) = shown else {
        let words = state.document.as_ref().map(|_| "Stopped before a cut was found");
        return words.unwrap_or_default().to_owned();
    };
    // Rounded down, so that only a cut that meets the bound is 100% of it.
    let share = score.ratio().filter(|_| score.objective.is_none() || score.is_of_camps());
    let share = share.map(|ratio| format!(" · {}% of the bound", (ratio * 1e4).floor() / 1e2));
    let has_many = state.document.as_ref().is_some_and(|it| it.check.spread.is_some());
    match solution.origin {
        Origin::Hand => format!("Moved by hand{}", share.unwrap_or_default()),
        Origin::Given if has_many => format!("Your best sample{}", share.unwrap_or_default()),
        Origin::Given => format!("Your cut{}", share.unwrap_or_default()),
        Origin::Solver if solution.method.is_empty() => {
            format!("{} · Best so far of {}", duration(solution.seconds), solution.solver)
        }
        Origin::Solver => {
            format!("{} · {}", duration(solution.seconds), sentence(&solution.method))
        }
    }
}

fn next_steps(state: &State, shown: Option<&Answer>, send: &Dispatch) -> Html {
    if state.runner.is_running() {
        let used = state.runner.share_used(state.now).to_string();
        return html! { <progress aria-label="Time used" value={used} /> };
    }
    let browser = state.document.as_ref().and_then(|document| document.browser.as_ref());
    let is_open = |shown: &&Answer| match browser {
        Some(browser) => {
            !browser.listed.census.solutions_complete
                && browser.listed.census.optimal_count.starts_with("at least")
        }
        None => shown.score.status == Status::Feasible,
    };
    let open = shown.filter(is_open);
    let is_proven =
        browser.is_none() && shown.is_some_and(|shown| shown.score.status == Status::Optimal);
    let better = state
        .document
        .as_ref()
        .and_then(|document| document.better())
        .filter(|_| browser.is_none());
    html! {
        <>
            if let Some(shown) = open {
                <button data-testid="keep-going" onclick={send.reform(|_| Action::KeepGoing)}>
                    if shown.solution.origin == Origin::Solver {
                        { format!("Keep going for {} s", state.continuation().seconds) }
                    } else {
                        { "Solve from this cut" }
                    }
                </button>
            }
            { proof::button(state, shown, send) }
            if is_proven {
                <button data-testid="list-optima" onclick={send.reform(|_| Action::ListOptima)}>
                    { "Is it the only one?" }
                </button>
            }
            if let Some(Answer { score, .. }) = better {
                <button class="quiet" data-testid="show-best"
                    onclick={send.reform(|_| Action::ShowBest)}>
                    { format!("Back to {}", score.value().grouped()) }
                </button>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct HistoryProps {
    samples: Shared<Vec<Sample>>,
    seconds: f64,
}

#[function_component]
fn History(HistoryProps { samples, seconds }: &HistoryProps) -> Html {
    let svg = chart::history(samples, *seconds, Look::Inline);
    html! {
        <div class="history" data-testid="history">{ Html::from_html_unchecked(svg.into()) }</div>
    }
}
