//! Ctrl-C. While solving it asks for the best result so far; at other times it ends the process,
//! though never while a file is being written.

use super::failure::Failure;
use crate::lock::lock;
use crate::solve::Stop;
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

/// Signals this soon after the first are the same one: `timeout` and `cargo run` send two.
const ECHO: Duration = Duration::from_secs(1);

static RECEIVER: Mutex<Option<Stop>> = Mutex::new(None);
static EXIT: Mutex<()> = Mutex::new(());

pub fn listen() {
    let mut first: Option<Instant> = None;
    // Without a handler Ctrl-C still ends the process, which is no reason to refuse to run.
    let _ = ctrlc::set_handler(move || match (first, lock(&RECEIVER).clone()) {
        (None, Some(stop)) => {
            first = Some(Instant::now());
            stop.request();
        }
        (Some(first), _) if first.elapsed() < ECHO => {}
        _ => {
            let _no_file_is_open = delay_exit();
            std::process::exit(Failure::Interrupted.status().into());
        }
    });
}

/// Ctrl-C does not end the process while the guard lives.
pub fn delay_exit() -> MutexGuard<'static, ()> {
    lock(&EXIT)
}

/// While this lives, the first Ctrl-C is only recorded.
pub struct Interrupt(Stop);

impl Interrupt {
    pub fn catch() -> Self {
        Self(lock(&RECEIVER).insert(Stop::default()).clone())
    }

    /// The signal that Ctrl-C raises.
    pub fn stop(&self) -> &Stop {
        &self.0
    }

    pub fn has_come(&self) -> bool {
        self.0.is_requested()
    }
}

impl Drop for Interrupt {
    fn drop(&mut self) {
        *lock(&RECEIVER) = None;
    }
}
