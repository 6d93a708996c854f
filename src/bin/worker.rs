//! The page's workers, and the threads of their pools.

#[cfg(target_arch = "wasm32")]
pub use wasm_bindgen_rayon::init_thread_pool;

/// Called by the boot script once the pool, if any, is up.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn serve() {
    maxcut::web::serve();
}

fn main() {}
