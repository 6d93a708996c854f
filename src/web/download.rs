//! Hands a file to the user.

use gloo_timers::callback::Timeout;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, HtmlAnchorElement, Url};

/// How long a browser gets to start on a download before its data is let go, in milliseconds.
const KEPT_FOR: u32 = 60_000;

pub fn save(file_name: &str, blob: &Blob) {
    if let Err(error) = click_link(file_name, blob) {
        web_sys::console::error_1(&error);
    }
}

pub fn save_text(file_name: &str, text: &str) {
    if let Ok(blob) = Blob::new_with_str_sequence(&js_sys::Array::of1(&text.into())) {
        save(file_name, &blob);
    }
}

fn click_link(file_name: &str, blob: &Blob) -> Result<(), JsValue> {
    let document = web_sys::window().and_then(|window| window.document()).ok_or("no document")?;
    let link: HtmlAnchorElement = document.create_element("a")?.unchecked_into();
    let url = Url::create_object_url_with_blob(blob)?;
    link.set_href(&url);
    link.set_download(file_name);
    link.click();
    Timeout::new(KEPT_FOR, move || drop(Url::revoke_object_url(&url))).forget();
    Ok(())
}
