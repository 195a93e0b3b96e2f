//! A field of any TOML can be set and emptied. The first line is what is typed.

#![no_main]

use gearcut::Units;
use gearcut::editing::{Draft, Field};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (typed, design) = text.split_once('\n').unwrap_or((text, ""));
    let Ok(mut draft) = Draft::new(design) else {
        return;
    };
    let Some(table) = draft.tables().into_iter().next() else {
        return;
    };
    let fields = Field::all(table.kind, Units::Millimetres);
    let stated = table.values.keys().nth(typed.len() % 4);
    let key = stated.unwrap_or(&fields[typed.len() % fields.len()].key);
    for typed in [typed, ""] {
        let before = draft.text().to_owned();
        if draft.set(table.kind, &table.name, key, typed).is_err() {
            assert_eq!(draft.text(), before);
        }
        assert!(draft.tables().iter().any(|other| other.name == table.name));
    }
});
