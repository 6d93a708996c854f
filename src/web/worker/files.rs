//! Bytes in and out of the browser's blobs.

use crate::format::MAX_BYTES;
use crate::web::protocol::Content;
use js_sys::{Array, ArrayBuffer, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::Blob;

/// Longer text is made a blob, or each request would copy it.
const MOST_TO_COPY: usize = 100_000;

#[wasm_bindgen]
extern "C" {
    type FileReaderSync;

    #[wasm_bindgen(constructor)]
    fn new() -> FileReaderSync;

    #[wasm_bindgen(method, catch, js_name = readAsArrayBuffer)]
    fn read(this: &FileReaderSync, blob: &Blob) -> Result<ArrayBuffer, JsValue>;
}

pub fn bytes(content: &Content) -> Result<Vec<u8>, String> {
    match content {
        Content::Bytes(bytes) => Ok(bytes.to_vec()),
        Content::Generated(recipe) => {
            recipe.text().map(String::into_bytes).map_err(|error| error.to_string())
        }
        Content::Blob(blob) => Ok(read(blob)?.to_vec()),
    }
}

/// The same content, no longer tied to a file on disk.
pub fn copy(content: Content) -> Result<Content, String> {
    match content {
        Content::Blob(file) => wrap(&read(&file)?),
        Content::Bytes(bytes) if bytes.len() > MOST_TO_COPY => blob(&bytes),
        _ => Ok(content),
    }
}

pub fn blob(bytes: &[u8]) -> Result<Content, String> {
    wrap(&bytes.into())
}

fn wrap(bytes: &Uint8Array) -> Result<Content, String> {
    let blob = Blob::new_with_u8_array_sequence(&Array::of1(bytes));
    blob.map(Content::Blob).map_err(|_| "the browser has no room for the file".to_owned())
}

fn read(blob: &Blob) -> Result<Uint8Array, String> {
    if blob.size() > MAX_BYTES as f64 {
        let limit = MAX_BYTES / 1_000_000;
        return Err(format!("the file is over the page's limit of {limit} MB; try the command"));
    }
    let unreadable = |_| "the browser could not read it; it may be a folder, or have changed";
    Ok(Uint8Array::new(&FileReaderSync::new().read(blob).map_err(unreadable)?.into()))
}
