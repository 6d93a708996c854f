//! Lays a graph out in slices, between which the worker hears other requests.

use super::post;
use crate::draw::start_layout;
use crate::graph::instance::Instance;
use crate::layout::Layout;
use crate::web::protocol::Reply;
use gloo_timers::callback::Timeout;
use std::cell::Cell;
use std::time::Duration;
use web_time::Instant;

/// The longest that a request waits for the layout, against the cost of a timer.
const SLICE: Duration = Duration::from_millis(40);
/// Work between pictures: a livelier drawing against more work for the main thread.
const PICTURE_INTERVAL: Duration = Duration::from_millis(300);
/// A proof that has not come after this long is not worth a longer wait for the drawing.
const SPARING: Duration = Duration::from_secs(10);

thread_local! {
    static SHARE: Cell<f64> = const { Cell::new(1.0) };
}

pub fn pace(share: f64) {
    SHARE.set(share);
}

pub fn lay_out(instance: &Instance) {
    let layout = start_layout(instance);
    refine(Work { layout, began: Instant::now(), spent: Duration::ZERO, posted: None });
}

struct Work {
    layout: Layout,
    began: Instant,
    spent: Duration,
    /// What had been spent by the last picture.
    posted: Option<Duration>,
}

/// A small graph is finished within the first slice, and so appears at rest.
fn refine(mut work: Work) {
    let (slice, age) = (Instant::now(), work.began.elapsed());
    if age < SPARING && work.spent > age.mul_f64(SHARE.get()) {
        Timeout::new(SLICE.as_millis() as u32, move || refine(work)).forget();
        return;
    }
    let mut is_final = false;
    while !is_final && slice.elapsed() < SLICE {
        is_final = !work.layout.refine();
    }
    work.spent += slice.elapsed();
    if is_final || work.posted.is_none_or(|posted| work.spent - posted >= PICTURE_INTERVAL) {
        post(&Reply::Positions { points: work.layout.positions().into(), is_final });
        work.posted = Some(work.spent);
    }
    if !is_final {
        Timeout::new(0, move || refine(work)).forget();
    }
}
