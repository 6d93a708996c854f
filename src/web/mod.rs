//! The page and its workers.
//!
//! [`state`] decides everything and touches nothing, so it is tested natively. `page` draws it and
//! carries out its effects; `worker` answers the requests of [`protocol`].

pub mod protocol;
pub mod share;
pub mod state;

#[cfg(target_arch = "wasm32")]
mod download;
#[cfg(target_arch = "wasm32")]
mod page;
#[cfg(target_arch = "wasm32")]
mod viewer;
#[cfg(target_arch = "wasm32")]
mod worker;

#[cfg(target_arch = "wasm32")]
pub use {page::start_page, worker::serve};
