//! Keeps the last graph and its best cut in IndexedDB, for the next load.

use super::Dispatch;
use super::window::window;
use crate::web::protocol::{Solution, Source, to_js};
use crate::web::state::Action;
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use serde::de::DeserializeOwned;
use std::cell::OnceCell;
use std::rc::Rc;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{IdbDatabase, IdbRequest, IdbTransaction, IdbTransactionMode};

const DATABASE: &str = "maxcut";
/// Raised whenever [`Source`] or [`Solution`] changes shape.
const VERSION: u32 = 1;
const STORE: &str = "last";
const GRAPH: &str = "graph";
const CUT: &str = "cut";
/// Milliseconds after which the page stops waiting for storage, and opens on its example.
const PATIENCE: u32 = 10_000;

#[derive(Clone)]
pub struct Storage {
    database: Rc<OnceCell<IdbDatabase>>,
    send: Dispatch,
}

impl Storage {
    /// Sends [`Action::Restore`], whatever happens.
    pub fn open(send: Dispatch) -> Self {
        let storage = Self { database: Rc::default(), send: send.clone() };
        if storage.connect().is_err() {
            storage.give_up();
        }
        Timeout::new(PATIENCE, move || send.emit(Action::Restore(None, None))).forget();
        storage
    }

    pub fn store_graph(&self, source: &Source) {
        self.store(GRAPH, &to_js(source));
    }

    pub fn store_cut(&self, solution: &Solution) {
        self.store(CUT, &to_js(solution));
    }

    fn connect(&self) -> Result<(), JsValue> {
        let request = window().indexed_db()?.ok_or("none")?.open_with_u32(DATABASE, VERSION)?;
        let (new, opened, storage) = (request.clone(), request.clone(), self.clone());
        let create = move |_: &_| {
            drop(database(&new).and_then(|database| database.create_object_store(STORE)));
        };
        let restore = move |_: &_| {
            if database(&opened).and_then(|database| storage.restore(database)).is_err() {
                storage.give_up();
            }
        };
        let storage = self.clone();
        EventListener::once(&request, "upgradeneeded", create).forget();
        EventListener::once(&request, "success", restore).forget();
        EventListener::once(&request, "error", move |_| storage.give_up()).forget();
        Ok(())
    }

    fn restore(&self, database: IdbDatabase) -> Result<(), JsValue> {
        let transaction = self.database.get_or_init(|| database).transaction_with_str(STORE)?;
        let store = transaction.object_store(STORE)?;
        let (graph, cut) = (store.get(&GRAPH.into())?, store.get(&CUT.into())?);
        let send = self.send.clone();
        on_end(&transaction, move |_| send.emit(Action::Restore(record(&graph), record(&cut))));
        Ok(())
    }

    fn give_up(&self) {
        self.send.emit(Action::Stored(false));
        self.send.emit(Action::Restore(None, None));
    }

    fn store(&self, key: &'static str, value: &JsValue) {
        let Some(database) = self.database.get() else { return };
        // The cut is small, so its success says nothing of the graph's.
        let send = self.send.clone();
        let report = move |is_stored: bool| {
            if key == GRAPH || !is_stored {
                send.emit(Action::Stored(is_stored));
            }
        };
        match put(database, key, value) {
            Ok(transaction) => on_end(&transaction, report),
            Err(_) => report(false),
        }
    }
}

fn database(request: &IdbRequest) -> Result<IdbDatabase, JsValue> {
    request.result()?.dyn_into()
}

fn record<T: DeserializeOwned>(request: &IdbRequest) -> Option<T> {
    serde_wasm_bindgen::from_value(request.result().ok()?).ok()
}

fn put(database: &IdbDatabase, key: &str, value: &JsValue) -> Result<IdbTransaction, JsValue> {
    let transaction =
        database.transaction_with_str_and_mode(STORE, IdbTransactionMode::Readwrite)?;
    transaction.object_store(STORE)?.put_with_key(value, &key.into())?;
    Ok(transaction)
}

/// Tells `then` whether the transaction was completed. Exactly one of the two events comes, and
/// calling the closure frees it.
fn on_end(transaction: &IdbTransaction, then: impl FnOnce(bool) + 'static) {
    let ended = move |event: web_sys::Event| then(event.type_() == "complete");
    let ended = wasm_bindgen::closure::Closure::once_into_js(ended);
    transaction.set_oncomplete(Some(ended.unchecked_ref()));
    transaction.set_onabort(Some(ended.unchecked_ref()));
}
