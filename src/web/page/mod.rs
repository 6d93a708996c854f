//! The page: it draws the [`State`], turns events into actions, and carries out their effects.

mod compare;
mod header;
mod messages;
mod reading;
mod solve;
mod storage;
mod widgets;
mod window;
mod worker_handle;

use super::download;
use super::protocol::Content;
use super::state::{Action, Effect, Phase, State, View, WorkerId};
use gloo_events::EventListener;
use gloo_timers::callback::Interval;
use std::collections::HashMap;
use storage::Storage;
use web_time::Instant;
use worker_handle::WorkerHandle;
use yew::prelude::*;

/// Milliseconds between looks at the clock during a run.
const TICK: u32 = 200;

/// How components tell the state what the user did.
type Dispatch = Callback<Action>;

pub fn start_page() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    yew::Renderer::<App>::new().render();
}

struct App {
    state: State,
    send: Dispatch,
    loaded: Instant,
    workers: HashMap<WorkerId, WorkerHandle>,
    storage: Storage,
    ticker: Option<Interval>,
    _listeners: Vec<EventListener>,
}

impl App {
    fn perform(&mut self, effect: Effect) {
        match effect {
            Effect::Spawn(id, pool) => {
                let hear = self.send.reform(move |reply| Action::Heard(id, reply));
                self.workers.insert(id, WorkerHandle::spawn(pool, hear));
            }
            Effect::Send(id, request) => {
                self.workers.get(&id).into_iter().for_each(|worker| worker.send(&request));
            }
            Effect::End(id) => drop(self.workers.remove(&id)),
            Effect::StoreGraph(source) => self.storage.store_graph(&source),
            Effect::StoreCut(solution) => self.storage.store_cut(&solution),
            Effect::Download(name, Content::Blob(blob)) => download::save(&name, &blob),
            Effect::Download(..) => {}
        }
    }
}

impl Component for App {
    type Message = Action;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let send = context.link().callback(|action| action);
        window::read_address(&send);
        Self {
            state: State::new(window::settings()),
            loaded: Instant::now(),
            workers: HashMap::new(),
            storage: Storage::open(send.clone()),
            ticker: None,
            _listeners: window::listen(&send),
            send,
        }
    }

    fn update(&mut self, _: &Context<Self>, action: Action) -> bool {
        // Each frame takes time from the solver, so the clock on show moves in whole seconds.
        let second = |state: &State| state.runner.clock(state.now).map(f64::floor);
        let idle_second = (action == Action::Tick).then(|| second(&self.state));
        let effects = self.state.reduce(action, self.loaded.elapsed().as_secs_f64());
        let has_news = !effects.is_empty() || idle_second != Some(second(&self.state));
        effects.into_iter().for_each(|effect| self.perform(effect));
        if self.state.needs_ticks() != self.ticker.is_some() {
            let send = self.send.clone();
            let ticker = || Interval::new(TICK, move || send.emit(Action::Tick));
            self.ticker = self.state.needs_ticks().then(ticker);
        }
        has_news
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let (state, send) = (&self.state, &self.send);
        // Both views stay, so that each is found as it was left.
        html! {
            <div class="app">
                <header::Header
                    view={state.view}
                    opened={state.opened}
                    failure={state.failure.clone()}
                    {send}
                />
                <main>
                    <div class="solve" hidden={state.view != View::Solve}
                        aria-busy={(state.phase() == Phase::Reading).to_string()}>
                        { solve::view(state, send) }
                    </div>
                    <div class="compare" hidden={state.view != View::Compare}>
                        { compare::view(state, send) }
                    </div>
                    <messages::Notice text={state.notice.clone()} {send} />
                </main>
            </div>
        }
    }
}

impl<T> yew::html::ImplicitClone for super::protocol::Shared<T> {}
