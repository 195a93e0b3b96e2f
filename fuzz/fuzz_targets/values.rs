//! Any text, as the value of any key, gives a gear or an error with a hint. This reaches the parsers of
//! numbers, units, angles, fits, screws, allowances and spline designations.

#![no_main]

use std::sync::LazyLock;

use gearcut::editing::Field;
use gearcut::{Design, Units};

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| Field::all("gear", Units::Millimetres));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, text)) = bytes.split_first() else {
        return;
    };
    let key = FIELDS[usize::from(choice) % FIELDS.len()].key.as_str();
    let text = String::from_utf8_lossy(text);
    // With no face width nothing is cut, so the time goes to the parsers.
    let mut keys = vec![(key, &*text)];
    if choice >= 128 {
        keys.push(("face_width", "10"));
        if key != "spline" {
            keys.extend([
                ("module", "2"),
                ("teeth", "40"),
                ("bore", "12"),
                ("hub", "diameter=30,length=12"),
            ]);
        }
        keys.retain(|&(other, value)| other != key || value == text);
    }
    if let Err(error) = Design::from_keys("g", keys) {
        assert!(
            error
                .problems()
                .iter()
                .all(|problem| !problem.hint().is_empty())
        );
    }
});
