//! The page.

fn main() {
    #[cfg(target_arch = "wasm32")]
    maxcut::web::start_page();
}
