//! Shafts: their sizes, their place in an assembly, and what they refuse.

use std::f64::consts::PI;

use gearcut::{Design, Listing, Part, Tolerance};

const PAIR: &str = "
gear.a = { module = 2, teeth = 20, face_width = 20 }
gear.b = { module = 2, teeth = 60, face_width = 20, bore = '30 H7/m6', keyway = true, bore_chamfer = 0.5, hub = { diameter = 50, length = 12 } }
pair.p.gears = ['a', 'b']
";

fn shaft(keys: &str) -> Design {
    Design::from_toml(&format!("{PAIR}shaft.s = {{ {keys} }}")).unwrap()
}

fn refusal(text: &str) -> String {
    Design::from_toml(text).unwrap_err().to_string()
}

/// Returns the least and the greatest distance of a section's corners from the axis.
fn radii(part: &Part, z: f64) -> [f64; 2] {
    let outline = part.outline(z, Tolerance::OUTLINE).unwrap();
    let corners = outline.contours()[0].corners().iter();
    let radii = corners
        .map(|corner| corner.position())
        .map(|[x, y]| x.hypot(y));
    [
        radii.clone().fold(f64::MAX, f64::min),
        radii.fold(0.0, f64::max),
    ]
}

fn listing(design: &Design) -> String {
    serde_json::to_string(&Listing::new(&design.check())).unwrap()
}

/// The fillet's ring and the chamfers' follow from Pappus's rule.
#[test]
fn the_volume_of_a_turned_shaft_has_its_closed_form() {
    let design = shaft(
        "fillet = 2, chamfer = 1, steps = [{ diameter = 20, length = 30 }, { diameter = 30, length = 10 }]",
    );
    let cylinders = PI * (100.0 * 30.0 + 225.0 * 10.0);
    let fillet = 2.0 * PI * (10.0 + 2.0 * (10.0 - 3.0 * PI) / (12.0 - 3.0 * PI)) * (4.0 - PI);
    let chamfers = PI * (10.0 - 1.0 / 3.0 + 15.0 - 1.0 / 3.0);
    let volume = design.check().shaft("s").unwrap().volume;
    assert!(
        (volume - (cylinders + fillet - chamfers)).abs() < 1e-4,
        "{volume}"
    );
}

#[test]
fn seats_keyseats_and_grooves_have_their_standards_sizes() {
    let design = shaft(
        "steps = [{ diameter = 25, length = 50, keyway = true }, { bearing = '6206' }, { diameter = 36, length = 5 }, \
         { gear = 'b' }, { diameter = 30, length = 6, ring = true }]",
    );
    let text = listing(&design);
    for row in [
        "Ø25, keyseat 8 × 4 × 40",
        "Ø30 k6, for bearing 6206",
        "Ø30 m6, for `b`, keyseat 8 × 4 × 25",
        "Ø30 f9, ring groove Ø28.6",
    ] {
        assert!(text.contains(row), "{row} in {text}");
    }
    let heights = design.check().shaft("s").unwrap().step_heights.clone();
    assert_eq!(heights, [0.0, 50.0, 66.0, 71.0, 103.0]);
    let part = design.part("s").unwrap();
    let is_near = |z: f64, radius: f64| (radii(part, z)[1] - radius).abs() < 1e-9;
    // The groove lies against the gear, and the fillet beside the gear stays within its chamfer.
    assert!(is_near(103.01, 14.3) && is_near(104.59, 14.3) && is_near(104.61, 15.0));
    assert!(is_near(71.5, 15.0) && !is_near(71.4, 15.0));
    assert!((radii(part, 25.0)[0] - 8.5_f64.hypot(4.0)).abs() < 1e-9);
}

#[test]
fn an_inch_shaft_takes_half_of_its_square_key() {
    let text = "units = 'inch'\nshaft.s.steps = [{ diameter = 1, length = 2, keyway = true }]";
    // The depth is half the key's side and the height of the chord, 0.125 + 0.0159.
    assert!(listing(&Design::from_toml(text).unwrap()).contains("keyseat 0.25 × 0.1409 × 1.75"));
}

#[test]
fn a_cut_gear_gives_way_to_its_shaft_in_the_parts_and_the_assembly() {
    let design = Design::from_toml(&format!(
        "{PAIR}shaft.s.steps = [{{ diameter = 20, length = 35 }}, {{ gear = 'a' }}]
         shaft.t.steps = [{{ diameter = 40, length = 8 }}, {{ gear = 'b' }}]"
    ))
    .unwrap();
    let names: Vec<&str> = design.parts().iter().map(Part::name).collect();
    assert_eq!(names, ["b", "s", "t"]);
    assert_eq!(design.part("a").map(Part::height), Some(20.0));
    let placements = design.set("p").unwrap().placements();
    let made = placements.iter().filter(|it| !it.part().is_bought());
    let origins = made.map(|it| (it.name(), it.apply([0.0; 3])));
    let expected = [
        ("b", [80.0, 0.0, 0.0]),
        ("s", [0.0, 0.0, -35.0]),
        ("t", [80.0, 0.0, -8.0]),
    ];
    assert_eq!(origins.collect::<Vec<_>>(), expected);
    // The keyseat faces the same way as the keyway.
    let [keyway, keyseat] = [0, 2].map(|at| placements[at].apply([1.0, 0.0, 0.0]));
    assert_eq!(keyway[..2], keyseat[..2]);
    // The key lies on the keyseat's floor, 11 mm from the axis, in the middle of the hub's 32 mm.
    let [x, y, z] = placements[3].apply([0.0; 3]);
    assert!(((x - 80.0).hypot(y) - 11.0).abs() < 1e-9 && z == 16.0);
}

#[test]
fn a_shaft_sets_the_distance_between_the_stages_of_a_train() {
    let train = format!(
        "{PAIR}gear.c = {{ module = 2, teeth = 22, face_width = 10 }}
         gear.d = {{ module = 2, teeth = 50, face_width = 10 }}
         pair.q.gears = ['c', 'd']
         train.t.pairs = ['p', 'q']\n"
    );
    let both = "shaft.s.steps = [{ gear = 'c' }, { diameter = 36, length = 7 }, { gear = 'b' }]";
    let design = Design::from_toml(&format!("{train}{both}")).unwrap();
    let placements = design.set("t").unwrap().placements();
    let heights = placements
        .iter()
        .filter(|it| !it.part().is_bought())
        .map(|it| (it.name(), it.apply([0.0; 3])[2]));
    assert_eq!(
        heights.collect::<Vec<_>>(),
        [("a", 0.0), ("b", 0.0), ("d", -17.0), ("s", -17.0)]
    );
    assert!(
        refusal(&format!("{train}shaft.s.steps = [{{ gear = 'b' }}]"))
            .contains("name both in the steps of `s`")
    );
    let apart = "shaft.s.steps = [{ gear = 'a' }, { diameter = 20, length = 9 }, { gear = 'd' }]";
    assert!(refusal(&format!("{train}{apart}")).contains("turn on different axes"));
    assert!(refusal(&format!("{train}{both}\ntrain.t.gap = 2")).contains("remove gap"));
}

#[test]
fn each_refusal_names_its_step_and_a_way_out() {
    #[rustfmt::skip]
    let cases = [
        ("{ diameter = 20 }", "step 1 has no length"),
        ("{ gear = 'aa' }", "use one of: a, b"),
        ("{ bearing = '7206' }", "6200 to 6220"),
        ("{ bearing = '6206', length = 20 }", "takes no length = 20"),
        ("{ gear = 'a', keyway = true }", "since it has no bore"),
        ("{ gear = 'a' }, { gear = 'b' }", "runs with `a`"),
        ("{ gear = 'b' }, { gear = 'b' }", "an earlier step names too"),
        ("{ diameter = 23, length = 9, ring = true }", "use a diameter of 22 mm"),
        ("{ diameter = 20, length = 2, ring = true }", "use a length of 2.8 or more"),
        ("{ diameter = 5, length = 9, keyway = true }", "or a flat"),
        ("{ diameter = 20, length = 20, keyway.length = 30 }", "use keyway.length = 18.38 or less"),
        ("{ diameter = 20, length = 9, flat = 9 }", "use from 12 to 19.98"),
        ("{ diameter = 20, length = 9, fit = 'H7' }", "small letters"),
        ("{ diameter = 20, length = 9, flat = 18 }, { diameter = 18, length = 9 }", "within a diameter of 15.98"),
    ];
    for (steps, words) in cases {
        let text = refusal(&format!("{PAIR}shaft.s.steps = [{steps}]"));
        assert!(text.contains(words), "{steps}: {text}");
    }
    let unlike = "gear.a = { module = 2, teeth = 20, face_width = 20, material = 'PLA' }
                  shaft.s = { material = 'C45-tempered', steps = [{ gear = 'a' }] }";
    assert!(refusal(unlike).contains("give both one material"));
}

#[test]
fn a_fillet_that_is_made_smaller_gets_a_note() {
    let design =
        shaft("fillet = 3, steps = [{ bearing = '6204' }, { diameter = 30, length = 10 }]");
    let notes: Vec<String> = design.notes().iter().map(ToString::to_string).collect();
    assert_eq!(
        notes,
        [
            "note: shaft `s`: the fillet at the top of step 1 is only 1 mm, since it must clear bearing 6204"
        ]
    );
}

#[test]
fn a_part_that_cannot_reach_its_seat_is_warned_of() {
    let codes = |steps: &str| {
        Vec::from_iter(
            shaft(&format!("steps = [{steps}]"))
                .warnings()
                .iter()
                .map(|it| it.code),
        )
    };
    assert_eq!(
        codes("{ bearing = '6207' }, { gear = 'b' }, { bearing = '6207' }"),
        ["trapped"]
    );
    assert_eq!(
        codes("{ diameter = 30, length = 9 }, { bearing = '6204' }, { gear = 'a' }"),
        ["trapped"]
    );
    assert_eq!(
        codes("{ bearing = '6207' }, { gear = 'b' }, { bearing = '6206' }"),
        [""; 0]
    );
}

#[test]
fn no_cure_traps_a_gear() {
    let design = Design::from_toml(
        "gear.g = { module = 2, teeth = 20, face_width = 20, bore = 25, keyway = true }
         shaft.s.steps = [{ diameter = 24, length = 9 }, { gear = 'g' }, { diameter = 30, length = 9 }]",
    );
    let warnings = design.unwrap().warnings();
    assert_eq!(
        (warnings[0].code, warnings[0].cures.len()),
        ("thin_wall", 0)
    );
}
