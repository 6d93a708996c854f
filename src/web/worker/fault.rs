//! Tells a panic from exhausted memory and from the browser's own traps, on any thread.
//!
//! The first two end in `unreachable`, and only a panic runs its hook before that. A thread of the
//! pool cannot reach the page, so it leaves the fault in shared memory for the worker to pass on.

use super::{post, scope};
use crate::web::protocol::{Fault, Reply};
use gloo_events::EventListener;
use js_sys::WebAssembly::RuntimeError;
use std::sync::OnceLock;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{ErrorEvent, PromiseRejectionEvent};

static FAULT: OnceLock<Fault> = OnceLock::new();

/// Watches this thread, and those of its pool.
pub fn watch() {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into());
        let message = panic.payload_as_str().and_then(|text| text.lines().next());
        FAULT.get_or_init(|| Fault::Panic(message.unwrap_or("no message").to_owned()));
    }));
    // The worker itself runs inside event handlers, and a thread of the pool inside a promise.
    let thrown = |event: &web_sys::Event| {
        record(&event.unchecked_ref::<ErrorEvent>().error());
        pass_on();
    };
    let rejected = |event: &web_sys::Event| {
        record(&event.unchecked_ref::<PromiseRejectionEvent>().reason());
    };
    EventListener::new(&scope(), "error", thrown).forget();
    rayon::broadcast(|_| EventListener::new(&scope(), "unhandledrejection", rejected).forget());
}

/// Tells the page of a fault on any thread, if there has been one.
pub fn pass_on() {
    if let Some(fault) = FAULT.get() {
        post(&Reply::Crashed(fault.clone()));
    }
}

fn record(error: &JsValue) {
    let message = error.dyn_ref::<js_sys::Error>().map(|error| String::from(error.message()));
    let message = message.unwrap_or_default();
    let fault = match error.is_instance_of::<RuntimeError>() {
        true if message.to_lowercase().contains("unreachable") => Fault::Memory,
        true => Fault::Trap(message),
        false => Fault::Panic(message),
    };
    FAULT.get_or_init(|| fault);
}
