//! Panics as errors. The library recovers from those of its LP solver, so a panic is worth
//! printing only once it has come all the way out.

use super::failure::{Failure, Result};
use crate::lock::lock;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;

static LAST_MESSAGE: Mutex<String> = Mutex::new(String::new());

/// From now on a panic prints nothing, and leaves its message for [`catch`].
pub fn silence() {
    panic::set_hook(Box::new(|info| *lock(&LAST_MESSAGE) = info.to_string().replace('\n', " ")));
}

pub fn catch<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(Failure::Panic(lock(&LAST_MESSAGE).clone())))
}
