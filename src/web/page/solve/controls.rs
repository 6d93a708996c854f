//! The solver, its limits, and the buttons that start and stop it.

use crate::solve::{Solutions, Solver};
use crate::web::page::Dispatch;
use crate::web::page::widgets::{Menu, Select, TextField};
use crate::web::state::{Action, Setting, Settings};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ControlsProps {
    pub settings: Settings,
    pub is_busy: bool,
    pub has_threads: bool,
    pub send: Dispatch,
}

#[function_component]
pub fn Controls(ControlsProps { settings, is_busy, has_threads, send }: &ControlsProps) -> Html {
    let limits = settings.limits;
    let set = |setting| send.reform(move |text| Action::Set(setting, text));
    let solvers = Vec::from_iter(Solver::ALL.iter().map(|&it| (it, it.name().to_owned())));
    let solutions = match limits.solutions {
        Some(Solutions::Best(count)) => count.to_string(),
        Some(Solutions::All) => "all".to_owned(),
        None => String::new(),
    };
    html! {
        <div class="controls">
            <div class="limits">
                <Select<Solver> label="Solver" choices={solvers} value={limits.solver}
                    on_change={set(Setting::Solver).reform(|solver: Solver| solver.to_string())} />
                <TextField label="Seconds" keyboard="decimal" value={limits.seconds.to_string()}
                    on_change={set(Setting::Time)} />
            </div>
            <p class="description hint">{ limits.solver.description() }</p>
            <div class="run">
                <button class="primary" data-testid="solve"
                    onclick={send.reform(|_| Action::Solve)}>
                    { "Solve" }
                </button>
                // Not `disabled`, which would drop the keyboard's focus when the run ends.
                <button data-testid="stop" aria-disabled={(!is_busy).to_string()}
                    onclick={send.reform(|_| Action::Stop)}>{ "Stop" }</button>
                <Menu label="Options" class="to-left quiet">
                    <div class="menu-form fields">
                        <TextField label="Seed" value={limits.seed.to_string()}
                            on_change={set(Setting::Seed)} />
                        if *has_threads {
                            <TextField label="Threads" value={settings.threads.to_string()}
                                on_change={set(Setting::Threads)} />
                        }
                        <TextField label="Sweeps, for anneal" placeholder="by time"
                            value={limits.sweeps.map(|it| it.to_string()).unwrap_or_default()}
                            on_change={set(Setting::Sweeps)} />
                        <TextField label="Solutions: a number, or all" placeholder="one" keyboard="text"
                            value={solutions} on_change={set(Setting::Solutions)} />
                        <TextField label="Target, to stop at" placeholder="none" keyboard="text"
                            value={limits.target.map(|it| it.to_string()).unwrap_or_default()}
                            on_change={set(Setting::Target)} />
                    </div>
                </Menu>
            </div>
            if !has_threads {
                <p class="hint" data-testid="one-thread">
                    { "Running on one thread: " }
                    if settings.is_isolated {
                        { "the browser would not start more, or stopped them." }
                    } else {
                        { "this page was served without cross-origin isolation." }
                    }
                </p>
            }
        </div>
    }
}
