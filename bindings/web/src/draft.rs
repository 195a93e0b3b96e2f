//! The text and the form, kept in step.

use gearcut::editing::{Draft, Field, Starter};
use serde_json::{Map, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::Refusal;

#[wasm_bindgen]
pub fn starters() -> String {
    json!(Starter::ALL).to_string()
}

/// The text after the `edits`, with its tables and their fields. Each edit is four words: a table's
/// kind and name, a field's key, and what was typed.
#[wasm_bindgen]
pub fn edit(text: &str, edits: Vec<String>) -> Result<String, Refusal> {
    let mut draft = Draft::new(text)?;
    for [kind, name, key, typed] in edits.as_chunks().0 {
        draft.set(kind, name, key, typed)?;
    }
    let (tables, units) = (draft.tables(), draft.units());
    let mut fields = Map::new();
    for kind in tables.iter().map(|table| table.kind).chain(["print"]) {
        let entry = fields.entry(kind);
        entry.or_insert_with(|| json!(Field::all(kind, units)));
    }
    Ok(json!({ "text": draft.text(), "tables": tables, "fields": fields }).to_string())
}
