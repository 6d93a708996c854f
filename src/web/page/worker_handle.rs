//! The page's end of a worker. Dropping it ends the worker.

use crate::web::protocol::{Fault, Reply, Request, to_js};
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, Event, MessageEvent, Worker};
use yew::Callback;

/// Milliseconds for a worker's last words to arrive. A browser lets a busy thread run on for
/// seconds after `terminate`, so a solver is asked to stop first.
const LAST_WORDS: u32 = 100;

#[wasm_bindgen(raw_module = "./spawn.js")]
extern "C" {
    #[wasm_bindgen(js_name = spawnWorker, catch)]
    fn spawn_worker(threads: usize) -> Result<Worker, JsValue>;
}

/// Requests wait here while the worker boots. `None` once it has.
type Backlog = Rc<RefCell<Option<Vec<JsValue>>>>;

pub struct WorkerHandle {
    worker: Option<Worker>,
    backlog: Backlog,
    _listeners: Vec<EventListener>,
}

impl WorkerHandle {
    pub fn spawn(pool: usize, hear: Callback<Reply>) -> Self {
        let backlog = Rc::new(RefCell::new(Some(Vec::new())));
        let Ok(worker) = spawn_worker(pool) else {
            hear.emit(Reply::Crashed(Fault::Start("the browser refused".to_owned())));
            return Self { worker: None, backlog, _listeners: Vec::new() };
        };
        let _listeners = vec![
            EventListener::new(&worker, "message", on_message(&worker, &backlog, &hear)),
            EventListener::new(&worker, "error", on_error(&backlog, &hear)),
        ];
        Self { worker: Some(worker), backlog, _listeners }
    }

    pub fn send(&self, request: &Request) {
        match (&mut *self.backlog.borrow_mut(), &self.worker) {
            (Some(backlog), _) => backlog.push(to_js(request)),
            (None, Some(worker)) => drop(worker.post_message(&to_js(request))),
            (None, None) => {}
        }
    }
}

impl Drop for WorkerHandle {
    fn drop(&mut self) {
        self.send(&Request::Stop);
        if let Some(worker) = self.worker.take() {
            Timeout::new(LAST_WORDS, move || worker.terminate()).forget();
        }
    }
}

fn on_message(
    worker: &Worker,
    backlog: &Backlog,
    hear: &Callback<Reply>,
) -> impl Fn(&Event) + use<> {
    let (worker, backlog, hear) = (worker.clone(), Rc::clone(backlog), hear.clone());
    move |event| match serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data())
    {
        Ok(Reply::Ready) => {
            for request in backlog.take().into_iter().flatten() {
                drop(worker.post_message(&request));
            }
        }
        Ok(reply) => hear.emit(reply),
        Err(error) => hear.emit(Reply::Crashed(Fault::Panic(error.to_string()))),
    }
}

/// A worker that has booted names its own fault, which is waited for. This is the fallback.
fn on_error(backlog: &Backlog, hear: &Callback<Reply>) -> impl Fn(&Event) + use<> {
    let (backlog, hear) = (Rc::clone(backlog), hear.clone());
    move |event| {
        let message = event.dyn_ref().map_or("it could not be loaded".into(), ErrorEvent::message);
        let message = message.trim_start_matches("Uncaught ").trim_start_matches("Error: ");
        let fault = match backlog.borrow().is_some() {
            true => Fault::Start,
            false if message.starts_with("RuntimeError") => Fault::Trap,
            false => Fault::Panic,
        };
        let (hear, reply) = (hear.clone(), Reply::Crashed(fault(message.to_owned())));
        Timeout::new(LAST_WORDS, move || hear.emit(reply)).forget();
    }
}
