//! Locking that outlives a panic.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A run keeps its best cut after a solver has panicked, so a poisoned lock is taken all the same.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
