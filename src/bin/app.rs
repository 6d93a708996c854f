//! The page.

fn main() {
    maxcut::web::start_page();
}
