//! Fields, drafts and starters: what a form is built on.

use gearcut::editing::{Draft, Field, Input, Starter, kinds};
use gearcut::{Design, ProblemCode, Units};

fn edited(text: &str, edits: &[(&str, &str)]) -> String {
    let mut draft = Draft::new(text).unwrap();
    for (key, typed) in edits {
        draft.set("gear", "g", key, typed).unwrap();
    }
    draft.text().to_owned()
}

#[test]
fn every_starter_builds_without_a_warning() {
    for starter in Starter::ALL {
        let design = Design::from_toml(starter.text).unwrap();
        assert_eq!(design.warnings(), [], "{}", starter.name);
    }
}

#[test]
fn fields_are_distinct_and_have_help() {
    for kind in kinds() {
        let fields = Field::all(kind, Units::Millimetres);
        for field in &fields {
            let twins = fields.iter().filter(|other| other.key == field.key);
            assert_eq!(twins.count(), 1, "{kind}.{}", field.key);
            assert!(
                field.help.len() > 3 && field.group != "Keys",
                "{kind}: {field:?}"
            );
        }
    }
}

#[test]
fn an_inch_design_has_its_lengths_in_inches_and_its_module_in_mm() {
    let fields = Field::all("gear", Units::Inches);
    let field = |key: &str| fields.iter().find(|field| field.key == key).unwrap();
    assert_eq!(field("module").unit, "mm");
    assert_eq!(field("face_width").unit, "in");
    assert_eq!(field("face_width").range, Some([0.01 / 25.4, 1e4 / 25.4]));
    assert_eq!(
        (field("teeth").input, field("keyway").input),
        (Input::Count, Input::Flag)
    );
    assert_eq!(field("profile_shift").words, ["auto"]);
}

const FIXTURES: [&str; 12] = [
    "format-1",
    "drawn-sizes",
    "every-feature",
    "families",
    "rated",
    "drives",
    "other-forms",
    "catalogue-sizes",
    "lasting",
    "whole-drives",
    "drawings",
    "turned",
];

fn fixture(name: &str) -> String {
    let path = format!("{}/fixtures/{name}.toml", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap()
}

/// A key that several kinds of table, parts or flanks share counts once.
#[test]
fn the_fixtures_hold_every_key() {
    let bare = |key: &str| {
        let places = ["pinion", "wheel", "worm", "carrier", "left", "right"];
        let steps: Vec<&str> = key
            .split('.')
            .filter(|step| !places.contains(step))
            .collect();
        steps.join(".")
    };
    let tables = FIXTURES
        .iter()
        .flat_map(|name| Draft::new(&fixture(name)).unwrap().tables());
    let keys = tables.flat_map(|table| table.values.into_keys());
    let held: Vec<String> = keys.map(|key| bare(&key)).collect();
    for field in kinds().flat_map(|kind| Field::all(kind, Units::Millimetres)) {
        assert!(held.contains(&bare(&field.key)), "{}", field.key);
    }
}

#[test]
fn every_key_survives_a_trip_through_the_fields() {
    for name in FIXTURES {
        let original = Design::from_toml(&fixture(name)).unwrap();
        let text = original.to_toml();
        let units = text.lines().next().filter(|line| line.starts_with("units"));
        let mut copy = Draft::new(units.unwrap_or("")).unwrap();
        for table in Draft::new(&text).unwrap().tables() {
            for (key, value) in &table.values {
                copy.set(table.kind, &table.name, key, value).unwrap();
            }
        }
        let figures = |design: &Design| serde_json::to_value(design.check()).unwrap();
        let copy = Design::from_toml(copy.text()).unwrap();
        assert_eq!(figures(&copy), figures(&original), "{name}");
    }
}

#[test]
fn a_part_of_a_key_is_set_beside_the_others() {
    let cases = [
        (
            "pressure_angle = 22",
            "pressure_angle.left",
            "25",
            "pressure_angle = { left = 25, right = 22 }",
        ),
        (
            "pressure_angle = { left = 25 }",
            "pressure_angle",
            "22",
            "pressure_angle = 22",
        ),
        (
            "set_screw = 'M3'",
            "set_screw.size",
            "M4",
            "set_screw = \"M4\"",
        ),
        (
            "set_screw = 'M3'",
            "set_screw.nut",
            "true",
            "set_screw = { size = \"M3\", nut = true }",
        ),
        (
            "keyway = true",
            "keyway.width",
            "3",
            "keyway = { width = 3 }",
        ),
        (
            "Hub = { Length = 5 } # short",
            "hub.length",
            "1/4 in",
            "Hub = { Length = \"1/4 in\" } # short",
        ),
        (
            "material = 'PLA'",
            "material",
            "1045",
            "material = \"1045\"",
        ),
        (
            "material = 'PLA'",
            "material",
            "bending_limit=30",
            "material = { bending_limit = 30 }",
        ),
        ("bore = 1", "bore", "\"]\n[x", "bore = \"\\\"]\\u000A[x\""),
    ];
    for (before, key, typed, after) in cases {
        let text = edited(&format!("[gear.g]\n{before}\n"), &[(key, typed)]);
        assert_eq!(text, format!("[gear.g]\n{after}\n"));
    }
}

#[test]
fn every_layout_of_a_table_can_be_edited_and_emptied() {
    let layouts = [
        "[gear.g]\nteeth = 9\nhub = { diameter = 5, length = 2 }",
        "[gear.g]\nhub.diameter = 5\nteeth = 9\nhub.length = 2",
        "[gear.g]\nteeth = 9\n[gear.g.hub]\ndiameter = 5\nlength = 2\n[gear.h]\nteeth = 8",
        "[gear.g.hub]\ndiameter = 5\nlength = 2",
        "gear.g.hub.diameter = 5\ngear.g.hub.length = 2",
        "gear.g = { hub.diameter = 5, hub.length = 2 }",
        "gear = { g.hub.diameter = 5, g.hub.length = 2 }",
        "gear.g = { hub = { diameter = 5, length = 2 }, teeth = 9 }",
        "gear.g = { teeth = 9, hub.diameter = 5, hub.length = 2 }",
        "gear = { g.hub.diameter = 5, h.teeth = 8, g.hub.length = 2, g.teeth = 9 }",
    ];
    for layout in layouts {
        let values = |edits: &[(&str, &str)]| {
            let tables = Draft::new(&edited(layout, edits)).unwrap().tables();
            let mut values = tables
                .into_iter()
                .find(|table| table.name == "g")
                .unwrap()
                .values;
            values.remove("teeth");
            values
                .into_iter()
                .map(|(key, value)| format!("{key}={value}"))
                .collect::<Vec<_>>()
        };
        assert_eq!(
            values(&[("hub.length", "3")]),
            ["hub.diameter=5", "hub.length=3"],
            "{layout}"
        );
        assert_eq!(
            values(&[("bore", "1")]),
            ["bore=1", "hub.diameter=5", "hub.length=2"],
            "{layout}"
        );
        let emptied = [("hub.length", ""), ("teeth", ""), ("hub.diameter", "")];
        assert!(
            values(&emptied).is_empty() && !edited(layout, &emptied).contains("hub"),
            "{layout}"
        );
    }
}

#[test]
fn a_refused_edit_leaves_the_draft_as_it_was() {
    let mut draft = Draft::new("[gear.g]\n").unwrap();
    let error = draft.set("gear", "other", "teath", "9").unwrap_err();
    assert_eq!(error.problems()[0].code(), ProblemCode::UnknownKey);
    assert!(error.problems()[0].hint().contains("teeth"));
    assert!(draft.set("gears", "g", "teeth", "9").is_err());
    assert_eq!(draft.text(), "[gear.g]\n");
}

#[test]
fn comments_outlast_their_values() {
    let text = "[gear.g]\nbore = 5 # shaft\nteeth = 9\n[gear.g.hub]\nlength = 2 # short\n";
    assert_eq!(
        edited(text, &[("bore", ""), ("hub.length", "3")]),
        "[gear.g]\n# shaft\nteeth = 9\n[gear.g.hub]\nlength = 3 # short\n"
    );
}

#[test]
fn holes_under_headings_of_their_own_can_be_edited_and_cured() {
    let gear = "[gear.g]\nmodule = 2\nteeth = 14\nface_width = 5\n";
    let holes = "[[gear.g.holes]]\ncount = 3\ndiameter = 2\ncircle = 18\n";
    assert_eq!(
        edited(&format!("{gear}{holes}{holes}"), &[("holes", "")]),
        gear
    );
    let design = Design::from_toml(&format!("{gear}{holes}")).unwrap();
    assert_eq!(design.warnings().len(), 2);
    assert!(design.fix().unwrap().design.warnings().is_empty());
}
