//! gearcut's engine for the editor. Plain data crosses as JSON, and files as bytes.
//!
//! A refusal is thrown as the JSON of its problems.

mod design;
mod draft;

use serde_json::json;
use wasm_bindgen::JsValue;

pub use design::Design;
pub use draft::{edit, starters};

/// Why a call failed.
pub struct Refusal(serde_json::Value);

impl Refusal {
    fn new(message: &str, hint: &str) -> Self {
        Self(json!([{ "message": message, "hint": hint }]))
    }
}

impl From<gearcut::Error> for Refusal {
    fn from(error: gearcut::Error) -> Self {
        Self(json!(error.problems()))
    }
}

impl From<std::io::Error> for Refusal {
    fn from(error: std::io::Error) -> Self {
        Self::new(&error.to_string(), "use the gearcut command")
    }
}

impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        refusal.0.to_string().into()
    }
}
