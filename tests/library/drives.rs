//! Whole drives: loaded shafts with their bearings and keys, epicyclic stages in trains, and parts lists.

use gearcut::figures::ShaftRating;
use gearcut::{Design, PartsList};

const GEARS: &str = "
gear.a = { module = 3, teeth = 25, face_width = 30, material = '16MnCr5-case-hardened' }
gear.b = { module = 3, teeth = 75, face_width = 30, material = '16MnCr5-case-hardened' }
";
const END: &str = "{ diameter = 25, length = 50, keyway = { length = 40 } }";

fn design(text: &str) -> Design {
    Design::from_toml(text).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// A pinion whose middle lies 43 mm above one 6206 and `above` + 23 mm below the other.
fn pinion_shaft(load: &str, above: f64, keys: &str) -> String {
    format!(
        "{GEARS}pair.p = {{ gears = ['a', 'b'], {load} }}
         shaft.s = {{ steps = [{END}, {{ bearing = '6206' }}, {{ diameter = 36, length = 20 }}, {{ gear = 'a' }}, \
         {{ diameter = 36, length = {above} }}, {{ bearing = '6206' }}]{keys} }}"
    )
}

fn rating(text: &str, name: &str) -> ShaftRating {
    design(text)
        .check()
        .shaft(name)
        .unwrap()
        .rating
        .clone()
        .unwrap()
}

fn codes(text: &str) -> Vec<&'static str> {
    design(text)
        .warnings()
        .iter()
        .map(|warning| warning.code)
        .collect()
}

#[track_caller]
fn assert_near(found: f64, wanted: f64) {
    assert!(
        (found / wanted - 1.0).abs() < 1e-6,
        "{found} is not {wanted}"
    );
}

#[test]
fn a_pinion_shaft_has_its_closed_form_loads() {
    let shaft = rating(&pinion_shaft("torque = 100, speed = 1000", 60.0, ""), "s");
    let force = 100e3 / 37.5 / 20.0_f64.to_radians().cos();
    assert_near(shaft.bearings[0].radial_load, force * 83.0 / 126.0);
    assert_near(shaft.bearings[1].radial_load, force * 43.0 / 126.0);
    assert_near(
        shaft.bearings[0].life_hours.unwrap(),
        (19_500.0 * 126.0 / 83.0 / force).powi(3) / 0.06,
    );
    assert_near(
        shaft.bearings[0].static_safety.unwrap(),
        11_300.0 * 126.0 / 83.0 / force,
    );
    assert_near(shaft.bending_moment.unwrap(), force * 83.0 * 43.0 / 126e3);
    assert_near(shaft.keys[0].pressure, 200e3 / (25.0 * 3.0 * 32.0));
    assert_eq!(shaft.passes, Some(true));
}

#[test]
fn a_spectrum_a_peak_and_a_reversing_torque_each_count() {
    let load = "torque = 100, speed = 1000, life = 100";
    let plain = rating(&pinion_shaft(load, 60.0, ""), "s");
    let levels = format!(
        "{load}, spectrum = [{{ load = 1, share = 3 }}, {{ load = 2, speed = 0.5, share = 1 }}]"
    );
    let mixed = rating(&pinion_shaft(&levels, 60.0, ""), "s");
    let life = |shaft: &ShaftRating| shaft.bearings[0].life_hours.unwrap();
    assert_near(life(&mixed), life(&plain) / (0.75 + 0.25 * 0.5 * 8.0));
    assert_near(
        mixed.fatigue_safety.unwrap(),
        plain.fatigue_safety.unwrap() / 2.0,
    );
    let peaked = rating(&pinion_shaft(load, 60.0, ", peak_load = 5"), "s");
    assert_near(
        peaked.yield_safety.unwrap(),
        plain.yield_safety.unwrap() * 0.4,
    );
    let reversed = rating(&pinion_shaft(load, 60.0, ", reverses = true"), "s");
    assert!(reversed.fatigue_safety < plain.fatigue_safety);
    assert!(reversed.keys[0].allowed_pressure < plain.keys[0].allowed_pressure);
}

/// Two spur meshes on a middle shaft. Their tangential forces add up if the train runs straight on, and
/// their radial ones then oppose. If the train doubles back, it is the other way round.
#[test]
fn a_middle_shaft_takes_its_forces_in_their_real_directions() {
    for (angle, way) in [(0, 1.0), (180, -1.0)] {
        let text = format!(
            "gear.a = {{ module = 2, teeth = 20, face_width = 20 }}
             gear.b = {{ module = 2, teeth = 60, face_width = 20, bore = 30, keyway = true }}
             gear.c = {{ module = 2, teeth = 20, face_width = 20 }}
             gear.d = {{ module = 2, teeth = 70, face_width = 20 }}
             pair.p.gears = ['a', 'b']
             pair.q.gears = ['c', 'd']
             train.t = {{ pairs = ['p', 'q'], angles = [0, {angle}], torque = 10 }}
             shaft.s.steps = [{{ bearing = '6204' }}, {{ diameter = 25, length = 8 }}, {{ gear = 'b' }}, \
               {{ diameter = 34, length = 30 }}, {{ gear = 'c' }}, {{ diameter = 25, length = 8 }}, {{ bearing = '6204' }}]"
        );
        let (shaft, lean) = (rating(&text, "s"), 20.0_f64.to_radians().tan());
        let (wheel, pinion) = (500.0 * 0.75, 1500.0 * 0.25_f64);
        assert_near(
            shaft.bearings[0].radial_load,
            (wheel + way * pinion).hypot(lean * (wheel - way * pinion)),
        );
        assert_near(shaft.keys[0].torque, 30.0);
        assert_eq!(shaft.passes, None);
    }
}

#[test]
fn a_shaft_that_bends_loads_one_end_of_the_face() {
    let face_load = |text: &str| {
        let json = serde_json::to_value(design(text).check()).unwrap();
        let pair = &json["pairs"]["p"];
        (
            pair["iso6336"]["KHbeta"].as_f64().unwrap(),
            pair["contact"].to_string(),
        )
    };
    let load = "torque = 200, speed = 1000";
    let alone = face_load(&format!("{GEARS}pair.p = {{ gears = ['a', 'b'], {load} }}"));
    let [centred, lopsided] = [20.0, 200.0].map(|above| face_load(&pinion_shaft(load, above, "")));
    assert_near(centred.0, alone.0);
    assert!((lopsided.0 / alone.0 - 1.0).abs() > 0.1);
    assert_ne!(lopsided.1, alone.1);
}

#[test]
fn every_fault_of_a_shaft_has_a_cure_that_works() {
    let weak = design(
        "gear.a = { module = 3, teeth = 25, face_width = 30 }
         gear.b = { module = 3, teeth = 75, face_width = 30 }
         pair.p = { gears = ['a', 'b'], torque = 100, speed = 1000 }
         [shaft.s]
         material = 'C45-tempered'
         steps = [
             { diameter = 10, length = 30, keyway = { length = 12 } }, { bearing = '6001' },
             { diameter = 15, length = 60 }, { gear = 'a' }, { diameter = 15, length = 60 }, { bearing = '6001' },
         ]",
    );
    let warnings = weak.warnings();
    for code in [
        "shaft_safety",
        "shaft_deflection",
        "key_pressure",
        "bearing_life",
    ] {
        let warning = warnings
            .iter()
            .find(|warning| warning.code == code)
            .unwrap();
        let left = weak.with_cure(&warning.cures[0]).unwrap().warnings();
        let count =
            |all: &[gearcut::Warning]| all.iter().filter(|other| other.code == code).count();
        assert!(count(&left) < count(&warnings), "{warning}");
    }
    assert_eq!(weak.fix().unwrap().design.warnings(), []);
}

#[test]
fn a_shaft_that_no_method_covers_does_not_pass() {
    let sound = pinion_shaft("torque = 50, speed = 1000", 20.0, "");
    assert_eq!(codes(&sound), [""; 0]);
    let second_load = "\ngear.c = { module = 3, teeth = 40, face_width = 30 }\npair.q = { gears = ['a', 'c'], torque = 5 }";
    for (text, reason) in [
        (
            sound.replacen("{ bearing = '6206' }", "{ diameter = 30, length = 16 }", 1),
            "two steps with a bearing",
        ),
        (sound.replacen("6206", "30206", 1), "two ball bearings"),
        (
            sound.replace("keyway = { length = 40 }", "flat = 23"),
            "has a flat",
        ),
        (
            sound
                .replace("16MnCr5-case-hardened", "GS-60")
                .replace("torque = 50", "torque = 5"),
            "wrought steels",
        ),
        (sound.clone() + second_load, "no one train"),
    ] {
        let shaft = rating(&text, "s");
        assert_eq!(shaft.passes, None, "{text}");
        assert!(shaft.reason.unwrap().contains(reason));
        assert!(codes(&text).contains(&"unrated"));
    }
}

#[test]
fn a_bearing_of_any_maker_can_be_given_by_its_figures() {
    let named = pinion_shaft("torque = 100, speed = 1000", 60.0, "");
    let figures =
        "{ bore = 30, outer_diameter = 62, width = 16, C = 19500, C0 = 11300, f0 = 13.9 }";
    let own = named.replace("'6206'", figures);
    assert_eq!(
        rating(&own, "s").bearings[0].life_hours,
        rating(&named, "s").bearings[0].life_hours
    );
    assert!(design(&own).to_toml().contains(figures));
    let error = Design::from_toml(&own.replace("= 62", "= 30"))
        .unwrap_err()
        .to_string();
    assert!(error.contains("outer_diameter = 30"), "{error}");
}

#[test]
fn a_bearing_that_runs_into_a_gear_is_a_collision() {
    let clear = pinion_shaft("speed = 1000", 20.0, "").replace("teeth = 25", "teeth = 17");
    let wide = clear.replace("teeth = 75, face_width = 30", "teeth = 75, face_width = 90");
    assert!(!codes(&clear).contains(&"collision"));
    assert!(
        design(&wide)
            .warnings()
            .iter()
            .any(|it| it.code == "collision" && it.message.contains("bearing-6206"))
    );
}

const SETS: &str = "
gear.s = { module = 1, teeth = 24, face_width = 10, material = '42CrMo4-tempered' }
gear.p = { module = 1, teeth = 24, face_width = 10, bore = 4, material = '42CrMo4-tempered' }
gear.r = { module = 1, teeth = 72, face_width = 10, internal = true, addendum = 0.8, material = '42CrMo4-tempered' }
planetary.first = { sun = 's', planet = 'p', ring = 'r', planets = 3, carrier.thickness = 4 }
planetary.second = { sun = 's', planet = 'p', ring = 'r', planets = 3, output = 'ring' }
cycloid.last = { pins = 12, pin_circle = 80, pin_diameter = 9, eccentricity = 2, face_width = 5, discs = 2, holes = { count = 6, diameter = 10, circle = 44 } }
train.t = { pairs = ['first', 'second', 'last'], torque = 0.5, speed = 1320 }
";

#[test]
fn each_epicyclic_stage_gets_what_the_last_one_gives() {
    let check = design(SETS).check();
    let [first, second] = ["first", "second"].map(|name| check.planetary(name).unwrap());
    let (last, train) = (
        &check.cycloid("last-2").unwrap().drive,
        check.train("t").unwrap(),
    );
    assert_eq!((first.ratio, second.ratio, last.ratio), (4.0, -3.0, -11.0));
    assert_eq!(
        (train.ratio, train.direction, train.output_speed),
        (Some(132.0), 1, Some(10.0))
    );
    assert_near(
        second.definition.number("torque").unwrap(),
        first.output_torque.unwrap(),
    );
    assert_near(
        last.output_torque.unwrap(),
        second.output_torque.unwrap() * 11.0 * last.efficiency,
    );
    assert_near(train.output_torque.unwrap(), last.output_torque.unwrap());
    assert!(first.efficiency.unwrap() < 1.0);
    assert_eq!(check.unrated(), ["last"]);
    let light = design(&SETS.replace("torque = 0.5", "torque = 0.05"))
        .check()
        .to_string();
    assert!(
        light.starts_with("t: Train, ratio 132. Its strength is not rated"),
        "{light}"
    );
}

#[test]
fn a_carrier_turns_with_the_next_sun() {
    let design = design(SETS);
    let turned = design.set("t").unwrap().turned(100.0).unwrap();
    let heading = |name: &str| {
        let [x, y, ..] = turned
            .placements()
            .iter()
            .find(|copy| copy.name() == name)
            .unwrap()
            .matrix();
        y[0].atan2(x[0]).to_degrees()
    };
    assert_near(heading("s 1"), 100.0);
    assert_near(heading("first-carrier"), 25.0);
    assert_near(heading("s 2"), 25.0);
    assert!(design.set("t").unwrap().turned(f64::NAN).is_err());
}

fn split_ring(teeth: [u32; 2], keys: &str) -> String {
    let gear = |name: &str, teeth: u32, more: &str| {
        format!(
            "gear.{name} = {{ module = 1, teeth = {teeth}, face_width = 6, pressure_angle = 25, material = 'PLA'{more} }}\n"
        )
    };
    let ring = ", internal = true, addendum = 'auto', profile_shift = 'auto'";
    [
        gear("s", 18, ""),
        gear("p", 24, ""),
        gear("q", teeth[0], ""),
        gear("r", 66, ring),
        gear("o", teeth[1], ring),
    ]
    .concat()
        + "compound.planet = { gears = ['p', 'q'], gap = 1, bore = 4 }\n"
        + &format!("planetary.set = {{ sun = 's', planet = 'p', ring = 'r', planets = 3{keys} }}\n")
}

#[test]
fn a_split_ring_set_says_whether_it_can_be_driven_back() {
    let keys = ", second_planet = 'q', output_ring = 'o'";
    for (teeth, locks) in [([18, 60], false), ([23, 65], true)] {
        let text = split_ring(teeth, keys);
        let check = design(&text).check();
        let set = check.planetary("set").unwrap();
        assert_near(
            set.ratio,
            (1.0 + 66.0 / 18.0) / (1.0 - 66.0 * f64::from(teeth[0]) / (24.0 * f64::from(teeth[1]))),
        );
        assert_eq!(
            (set.self_locking, codes(&text).contains(&"self_locking")),
            (locks, locks)
        );
        assert_eq!(set.efficiency.unwrap() < 0.5, locks);
        assert_eq!(check.compound("planet").unwrap().timing_marks, Some(1));
    }
}

#[test]
fn a_second_ring_outside_the_set_is_not_timed() {
    assert!(
        codes(&(split_ring([18, 60], "") + "pair.out.gears = ['q', 'o']"))
            .contains(&"planet_timing")
    );
}

#[test]
fn keys_that_make_no_planetary_drive_are_refused() {
    for (teeth, keys, words) in [
        ([18, 60], ", output_ring = 'o'", "add second_planet"),
        (
            [18, 60],
            ", second_planet = 's'",
            "no other gear of a compound",
        ),
        (
            [18, 60],
            ", input = 'ring', output = 'ring'",
            "is the input too",
        ),
        (
            [18, 60],
            ", second_planet = 'q', output_ring = 'o', output = 'carrier'",
            "remove output",
        ),
        (
            [24, 66],
            ", second_planet = 'q', output_ring = 'o'",
            "would never turn",
        ),
        ([18, 80], ", second_planet = 'q', output_ring = 'o'", ""),
    ] {
        let error = Design::from_toml(&split_ring(teeth, keys))
            .unwrap_err()
            .to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn the_parts_list_counts_every_copy_and_runs_no_formula() {
    let text = format!(
        "{SETS}{}",
        pinion_shaft("speed = 1", 20.0, "")
            .replace("pair.p", "pair.stage")
            .replace("shaft.s", "shaft.'=1+1'")
    );
    let csv = parts_list(&text);
    for row in [
        "name,quantity,source,material,description\n",
        "\np,6,made,42CrMo4-tempered,",
        "\nr,2,made,",
        "\nfirst-carrier,1,made,",
        "\nlast-2,1,made,",
        "\n'=1+1,1,made,16MnCr5-case-hardened,",
        "\nbearing-6206,2,bought,",
        "\nkey-8x7x40,1,bought,",
        "\npin-9x11,12,bought,",
        "\npin-6x11,6,bought,",
    ] {
        assert!(csv.contains(row), "{row} is not in\n{csv}");
    }
    assert!(!csv.contains("\na,"));
}

fn parts_list(text: &str) -> String {
    let mut csv = Vec::new();
    PartsList::new(&design(text)).write_csv(&mut csv).unwrap();
    String::from_utf8(csv).unwrap()
}

#[test]
fn a_stated_peak_reaches_the_bearings_and_the_keys() {
    let load = "torque = 100, speed = 1000";
    let [plain, peaked] =
        ["", ", peak_load = 6"].map(|keys| rating(&pinion_shaft(load, 60.0, keys), "s"));
    let at_rest = |shaft: &ShaftRating| shaft.bearings[0].static_safety.unwrap();
    assert_near(at_rest(&peaked), at_rest(&plain) / 6.0);
    assert_near(peaked.keys[0].pressure, 6.0 * plain.keys[0].pressure);
    assert_eq!(peaked.bearings[0].life_hours, plain.bearings[0].life_hours);
    assert_eq!(peaked.passes, Some(false));
    assert!(codes(&pinion_shaft("speed = 10", 20.0, ", peak_load = 6")).contains(&"unrated"));
}

#[test]
fn a_slow_drive_with_a_fast_level_has_a_bearing_life() {
    let life = |load: &str| rating(&pinion_shaft(load, 60.0, ""), "s").bearings[0].life_hours;
    let fast =
        "torque = 100, speed = 5, life = 100, spectrum = [{ load = 1, speed = 10, share = 1 }]";
    assert_near(
        life(fast).unwrap(),
        life("torque = 100, speed = 50").unwrap(),
    );
    assert_eq!(life("torque = 100, speed = 5"), None);
}

/// A keyed helical wheel with these `keys`, which has a collar below it and the step `above` it.
fn wheel_shaft(keys: &str, above: &str) -> String {
    format!(
        "gear.a = {{ module = 3, teeth = 25, face_width = 20, helix_angle = 20 }}
         gear.b = {{ module = 3, teeth = 50, face_width = 20, helix_angle = -20, bore = 35, keyway = true{keys} }}
         pair.p = {{ gears = ['a', 'b'], torque = 20, speed = 1000 }}
         shaft.s = {{ material = '42CrMo4-tempered', steps = [{END}, {{ bearing = '6206' }}, \
           {{ diameter = 44, length = 10 }}, {{ gear = 'b' }}, {above}, {{ bearing = '6206' }}] }}"
    )
}

const STEEL: &str = ", material = '42CrMo4-tempered'";
const RING: &str = "{ diameter = 35, length = 10, ring = true }";

#[test]
fn a_shaft_with_an_unknown_hub_speed_or_force_does_not_pass() {
    let sound = wheel_shaft(STEEL, RING);
    assert_eq!(rating(&sound, "s").passes, Some(true));
    let unmated = "\ngear.c = { module = 2, teeth = 16, face_width = 20 }";
    for (text, reason) in [
        (wheel_shaft("", RING), "names no material"),
        (sound.replace(", speed = 1000", ""), "no speed"),
        (
            sound.replace(END, "{ gear = 'c' }, { diameter = 25, length = 9 }") + unmated,
            "has no mate",
        ),
    ] {
        let shaft = rating(&text, "s");
        assert_eq!(shaft.passes, None, "{text}");
        assert!(shaft.reason.unwrap().contains(reason));
    }
}

#[test]
fn a_gear_that_nothing_holds_against_its_thrust_is_remarked() {
    let is_remarked = |above: &str| {
        let notes = rating(&wheel_shaft(STEEL, above), "s").notes;
        notes.iter().any(|note| note.contains("against its thrust"))
    };
    assert!(!is_remarked(RING));
    assert!(is_remarked("{ diameter = 35, length = 10 }"));
}

#[test]
fn a_longer_hub_cures_a_crushed_key() {
    let text =
        wheel_shaft(", material = 'C45-tempered'", RING).replace("torque = 20", "torque = 130");
    let warnings = design(&text).warnings();
    let crushed = warnings
        .iter()
        .find(|it| it.code == "key_pressure")
        .unwrap();
    let cured = |cure| design(&text).with_cure(cure).unwrap().to_toml();
    assert!(
        crushed
            .cures
            .iter()
            .any(|cure| cured(cure).contains("hub = ")),
        "{crushed}"
    );
}

const PLANET_SHAFT: &str = "steps = [{ bearing = '625' }, { diameter = 7, length = 2 }, { gear = 'p' }, \
                            { diameter = 7, length = 2 }, { bearing = '625' }]";

#[test]
fn the_worst_planet_loads_its_bearings_by_the_load_sharing() {
    let load = |sharing: f64| {
        let keys = format!("load_sharing = {sharing}, torque = 3, speed = 100");
        let first = SETS[..SETS.find("planetary.second").unwrap()]
            .replace("bore = 4, ", "")
            .replace("carrier.thickness = 4", &keys);
        rating(&format!("{first}shaft.x = {{ {PLANET_SHAFT} }}"), "x").bearings[0].radial_load
    };
    assert_near(load(1.0), 3e3 / 12.0 / 3.0);
    assert_near(load(1.5), 1.5 * load(1.0));
}

#[test]
fn sets_that_share_their_gears_each_need_their_own_copies_and_shafts() {
    let text = SETS
        .replace("bore = 4, ", "")
        .replace(", carrier.thickness = 4", "")
        + "planetary.third = { sun = 's', planet = 'p', ring = 'r', planets = 3 }\n"
        + &format!("shaft.x = {{ {PLANET_SHAFT} }}");
    let csv = parts_list(&text);
    for row in ["\ns,3,", "\nr,3,", "\nx,9,", "\nbearing-625,18,"] {
        assert!(csv.contains(row), "{row} is not in\n{csv}");
    }
}

#[test]
fn bearings_of_one_size_and_two_ratings_are_two_articles() {
    let own = |rating: u32| {
        format!("{{ bore = 30, outer_diameter = 62, width = 16, C = {rating}, C0 = 9000 }}")
    };
    let text = pinion_shaft("speed = 1", 20.0, "")
        .replacen("'6206'", &own(15000), 1)
        .replacen("'6206'", &own(20000), 1);
    let csv = parts_list(&text);
    assert!(csv.contains("C 15 kN") && csv.contains("C 20 kN"), "{csv}");
}

#[test]
fn unlike_planets_state_their_timing_and_take_no_shaft() {
    let text = split_ring([18, 61], ", second_planet = 'q', output_ring = 'o'");
    assert!(parts_list(&text).contains("q turned by "));
    let on_a_shaft = text + "shaft.x.steps = [{ gear = 'planet' }, { diameter = 6, length = 5 }]";
    let error = Design::from_toml(&on_a_shaft).unwrap_err().to_string();
    assert!(error.contains("whose copies differ"), "{error}");
}

#[test]
fn a_planet_gives_its_shaft_no_torque() {
    let text = split_ring(
        [18, 60],
        ", second_planet = 'q', output_ring = 'o', torque = 0.01, speed = 100",
    ) + "shaft.x = { material = 'C45-tempered', steps = [{ bearing = '624' }, { gear = 'planet' }, { bearing = '624' }] }";
    let shaft = rating(&text, "x");
    assert_eq!((shaft.reason, shaft.torque), (None, Some(0.0)));
}

#[test]
fn a_cycloid_gives_no_bearing_load_without_its_output_and_says_if_it_locks() {
    let text = |keys: &str| {
        format!(
            "cycloid.d = {{ pins = 12, pin_circle = 80, pin_diameter = 9, eccentricity = 2, face_width = 5, torque = 1{keys} }}"
        )
    };
    let load = |keys: &str| {
        design(&text(keys))
            .check()
            .cycloid("d")
            .unwrap()
            .drive
            .crank_bearing_load
    };
    assert!(load(", holes = { count = 6, diameter = 10, circle = 44 }").unwrap() > 1e3 / 2.0);
    assert_eq!(
        load(", holes = { count = 6, diameter = 4, circle = 44 }"),
        None
    );
    assert!(codes(&text(", friction = 0.9")).contains(&"self_locking"));
    assert!(!codes(&text("")).contains(&"self_locking"));
}
