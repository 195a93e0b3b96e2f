//! Any design that can be read can be fixed: its text reads back, and it has no more warnings.

#![no_main]

use gearcut::Design;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for name in ["design.toml", "design.csv"] {
        let Ok(design) = Design::from_bytes(bytes, name) else {
            continue;
        };
        let fixed = design.fix().expect("its own cures suit it").design;
        let again = Design::from_bytes(fixed.text().as_bytes(), name).expect("its text reads back");
        assert_eq!(again.to_toml(), fixed.to_toml());
        assert!(fixed.warnings().len() <= design.warnings().len());
    }
});
