//! The page's workers, and the threads of their pools.

use wasm_bindgen::prelude::wasm_bindgen;
pub use wasm_bindgen_rayon::init_thread_pool;

/// Called by the boot script once the pool, if any, is up.
#[wasm_bindgen]
pub fn serve() {
    maxcut::web::serve();
}

fn main() {}
