//! Lays a graph out in slices, between which the worker hears other requests.

use super::post;
use crate::graph::instance::Instance;
use crate::layout::Layout;
use crate::web::protocol::Reply;
use gloo_timers::callback::Timeout;
use std::time::Duration;
use web_time::Instant;

/// The longest that a request waits for the layout, against the cost of a timer.
const SLICE: Duration = Duration::from_millis(40);
/// Time between pictures: a livelier drawing against more work for the main thread.
const PICTURE_INTERVAL: Duration = Duration::from_millis(300);

pub fn lay_out(instance: &Instance) {
    let layout = Layout::new(instance.graph(), instance.positions());
    refine(layout, None);
}

/// A small graph is finished within the first slice, and so appears at rest.
fn refine(mut layout: Layout, mut posted: Option<Instant>) {
    let began = Instant::now();
    let mut is_final = false;
    while !is_final && began.elapsed() < SLICE {
        is_final = !layout.refine();
    }
    if is_final || posted.is_none_or(|posted| posted.elapsed() >= PICTURE_INTERVAL) {
        post(&Reply::Positions { points: layout.positions().into(), is_final });
        posted = Some(Instant::now());
    }
    if !is_final {
        Timeout::new(0, move || refine(layout, posted)).forget();
    }
}
