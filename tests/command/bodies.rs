//! Whole parts: their sizes, their refusals and their place in a design.

use std::f64::consts::PI;

use crate::harness::{Folder, assert_near, check, codes, in_repository, number};

fn gear(keys: &str) -> String {
    format!("gear.g = {{ module = 2, teeth = 40, face_width = 10, {keys} }}\n")
}

fn volume(keys: &str) -> f64 {
    number(&check(&gear(keys)), "gears/g/volume")
}

const DOUBLE: &str = "gear.a = { module = 1, teeth = 50, face_width = 4 }
gear.b = { module = 1, teeth = 20, face_width = 6 }
gear.c = { module = 1, teeth = 41, face_width = 6 }
";

#[test]
fn each_feature_takes_its_own_volume() {
    let hubbed = "hex_bore = 12, hub = { diameter = 90, length = 10 }";
    let plain = volume("sector = 40");
    assert_near(
        volume(hubbed),
        plain + 10.0 * PI * 45.0 * 45.0 - 20.0 * 72.0 * 3f64.sqrt(),
        1e-6,
    );
    assert_near(
        plain - volume("pocket = { diameter = 22, depth = 7 }"),
        PI * 121.0 * 7.0,
        1e-6,
    );
    let holes = "holes = [{ count = 3, diameter = 4, circle = 30 }, { count = 5, diameter = 6, circle = 50 }]";
    assert_near(
        plain - volume(holes),
        PI * 10.0 * (3.0 * 4.0 + 5.0 * 9.0),
        1e-6,
    );
    let root = PI * 37.5 * 37.5 * 10.0;
    assert_near(volume("sector = 10") - root, (plain - root) / 4.0, 1e-6);
    // The hub's curve shortens the hole by r² / 8R on average.
    let length = 45.0 - 6.0 - 1.25 * 1.25 / (8.0 * 45.0);
    let screw = volume(hubbed) - volume(&format!("{hubbed}, set_screw = 'M3'"));
    assert_near(screw, PI * 1.25 * 1.25 * length, 1e-3);
}

#[test]
fn a_clash_is_refused_with_a_size_that_draws_no_warning() {
    let screwed =
        |hub: &str, screw: &str| format!("bore = 8, hub = {{ {hub} }}, set_screw = {screw}");
    let nut = "{ size = 'M4', nut = true, count = 2 }";
    for (keys, key) in [
        ("pocket = { diameter = @80, depth = 5 }".to_owned(), "pocket.diameter"),
        ("pocket = { diameter = 20, depth = @12 }".to_owned(), "pocket.depth"),
        ("bore = 20, pocket = { diameter = @18, depth = 5 }".to_owned(), "pocket.diameter"),
        ("holes = { count = 4, diameter = 6, circle = @72 }".to_owned(), "holes.circle"),
        ("bore = 20, holes = { count = 4, diameter = 6, circle = @24 }".to_owned(), "holes.circle"),
        ("holes = { count = 12, diameter = @12, circle = 40 }".to_owned(), "holes.diameter"),
        ("hub = { diameter = 30, length = 5 }, holes = { count = 4, diameter = 6, circle = @32 }".to_owned(), "holes.circle"),
        ("internal = true, outer_diameter = 120, holes = { count = 4, diameter = 5, circle = @88 }".to_owned(), "holes.circle"),
        (screwed("diameter = 20, length = @2", "'M3'"), "hub.length"),
        (screwed("diameter = @13, length = 12", nut), "hub.diameter"),
        (screwed("diameter = 30, length = @7", nut), "hub.length"),
    ] {
        let outcome = Folder::with(&gear(&keys.replace('@', ""))).run("check d.toml");
        let (_, hint) = outcome.err.split_once(&format!("hint: use {key} = ")).expect(&outcome.err);
        let size = hint.split(' ').next().unwrap();
        let (before, after) = keys.split_once('@').unwrap();
        let mended = format!("{before}{size}{}", after.trim_start_matches(char::is_numeric));
        assert!(!codes(&check(&gear(&mended))).contains(&"thin_wall"), "{mended}");
    }
}

#[test]
fn what_makes_no_sense_is_refused_by_name() {
    let hub = "hub = { diameter = 20, length = 9 }";
    for (keys, words) in [
        (
            "bore = 5, set_screw = 'M3'".to_owned(),
            ["set_screw", "needs a hub"],
        ),
        (
            format!("{hub}, set_screw = 'M3'"),
            ["set_screw", "add a bore"],
        ),
        (
            format!("{hub}, bore = 5, set_screw = 'M7'"),
            ["M7", "M6, M8"],
        ),
        (
            format!("{hub}, bore = 4, set_screw = {{ size = 'M4', count = 2 }}"),
            ["each other", "M3"],
        ),
        ("sector = 41".to_owned(), ["sector = 41", "no more than"]),
        (
            "bore = 55, spokes = 5".to_owned(),
            ["spokes = 5", "no room"],
        ),
        (
            "spokes = { count = 6, width = 40 }".to_owned(),
            ["no window", "or less"],
        ),
        ("internal = true, spokes = 4".to_owned(), ["spokes", "ring"]),
        ("holes = []".to_owned(), ["holes", "fill in the list"]),
        (
            "spline = 'DIN 5480 W 25x1.25x18'".to_owned(),
            ["module = 2", "already given"],
        ),
        (
            "spline_bore = 'DIN 5480 W 25x1.25x18'".to_owned(),
            ["spline_bore", "is a shaft"],
        ),
        (
            "spline_bore = 'DIN 5480 N 25x1.25x20'".to_owned(),
            ["spline_bore", "18 teeth"],
        ),
        (
            "spline_bore = 'DIN 5480 N 25x1.25x18x9f'".to_owned(),
            ["9f", "M K J H G F"],
        ),
        (
            "spline_bore = 'DIN 5480 NA 25x1.25x18'".to_owned(),
            ["spline_bore", "centred on a diameter"],
        ),
        (
            "spline_bore = { teeth = 20 }".to_owned(),
            ["in spline_bore", "module"],
        ),
    ] {
        Folder::with(&gear(&keys))
            .run("check d.toml")
            .refused(&words);
    }
    for (tables, words) in [
        ("compound.k = { gears = ['a'] }", ["gears", "two or more"]),
        ("compound.k = { gears = ['a', 'a'] }", ["`a`", "already"]),
        (
            "compound.k.gears = ['a', 'b']\ncompound.l.gears = ['c', 'b']",
            ["`b`", "in `k`"],
        ),
        (
            "compound.k.gears = ['a', 'b']\npair.p.gears = ['a', 'b']",
            ["both on `k`", "copies"],
        ),
        (
            "gear.d = { module = 1, teeth = 21, face_width = 4 }\ncompound.k.gears = ['b', 'd']",
            ["cross", "set a gap"],
        ),
        (
            "gear.d = { module = 1, teeth = 9, face_width = 4, bore = 2 }\ncompound.k.gears = ['a', 'd']",
            ["`d`", "move bore"],
        ),
    ] {
        Folder::with(&format!("{DOUBLE}{tables}"))
            .run("check d.toml")
            .refused(&words);
    }
}

#[test]
fn splines_match_the_worked_examples_of_their_standards() {
    // The designation, its tip and root diameters, and its actual limits.
    for (designation, diameters, limits) in [
        ("DIN 5480 W 120x3x38x8f", [119.4, 113.1], [6.180, 6.220]),
        (
            "DIN 5480 - W 70 x 3 x 30 x 22 x 6f",
            [69.4, 63.1],
            [5.064, 5.082],
        ),
        ("W 6x0,8x6x10d DIN 5480", [5.84, 4.16], [1.338, 1.383]),
        ("DIN 5480 N 6x0.8x6x10H", [4.4, 6.0], [1.467, 1.512]),
        (
            "INT 25z x 1,0m x 30P x 5H - ISO 4156",
            [24.09, 26.5],
            [1.593, 1.626],
        ),
        (
            "ISO 4156 EXT 25z x 1m x 30P x 4h",
            [26.0, 23.5],
            [1.536, 1.555],
        ),
        (
            "ISO 4156 EXT 25z x 1m x 30R x 6e",
            [25.93, 23.13],
            [1.445, 1.498],
        ),
        (
            "ISO 4156 EXT 25z x 1m x 30P x 5js",
            [26.0, 23.55],
            [1.544, 1.576],
        ),
    ] {
        let figures = check(&format!(
            "gear.g = {{ spline = '{designation}', face_width = 12 }}"
        ));
        let at = |path: &str| number(&figures, &format!("gears/g/{path}"));
        assert_near(at("tip_diameter"), diameters[0], 0.005);
        assert_near(at("root_diameter"), diameters[1], 0.005);
        assert_near(at("spline/limits/0"), limits[0], 0.0011);
        assert_near(at("spline/limits/1"), limits[1], 0.0011);
        let is_hub = diameters[0] < diameters[1];
        let made = if is_hub {
            at("transverse_pitch") - at("tooth_thickness")
        } else {
            at("tooth_thickness")
        };
        assert_near(made, (limits[0] + limits[1]) / 2.0, 0.0011);
    }
}

#[test]
fn every_standard_spline_builds() {
    let mut design = String::new();
    let mut add = |spline: String| {
        let name = design.lines().count();
        design += &format!("gear.g{name} = {{ spline = '{spline}', face_width = 10 }}\n");
    };
    for teeth in [6, 7, 9, 12, 20, 50, 100] {
        for side in ["EXT", "INT"] {
            for profile in ["30P", "30R", "37.5", "45"] {
                add(format!("ISO 4156 {side} {teeth}z x 1m x {profile}"));
            }
        }
        for (side, spare) in [("W", 1.0), ("W", 2.0), ("N", 1.0), ("N", 2.0)] {
            add(format!(
                "DIN 5480 {side} {}x1x{teeth}",
                f64::from(teeth) + spare
            ));
        }
    }
    Folder::with(&design)
        .run("build d.toml --format step,stl")
        .ok();
}

#[test]
fn a_compound_is_one_file_and_stands_in_its_pairs() {
    let folder = Folder::with(&format!(
        "{DOUBLE}compound.lay = {{ gears = ['a', 'b'], gap = 1, bore = 5 }}\npair.p.gears = ['c', 'b']"
    ));
    folder.run("build d.toml --format step").ok();
    assert_eq!(folder.list("out"), ["c.step", "lay.step", "p.step"]);
    let figures = folder.run("check d.toml --json").json();
    let gears = number(&figures, "gears/a/volume") + number(&figures, "gears/b/volume");
    let neck = PI * (8.75 * 8.75 - 2.5 * 2.5);
    assert_near(number(&figures, "compounds/lay/volume"), gears + neck, 1e-6);
    assert!(
        folder
            .run("check d.toml --csv")
            .ok()
            .out
            .contains("\nlay,compound,")
    );
    folder.run("report d.toml").ok();
    assert!(folder.text("out/d.html").contains("Compound gear"));
    assert!(
        folder
            .run("stress d.toml --refine 0.5")
            .ok()
            .out
            .contains("b: ")
    );
}

#[test]
fn a_thin_wall_of_a_compound_is_cured_on_the_compound() {
    let folder = Folder::with(&format!(
        "{DOUBLE}compound.lay = {{ gears = ['a', 'b'], bore = 16 }}\n"
    ));
    assert!(
        folder
            .run("fix d.toml --strict")
            .ok()
            .out
            .contains("bore = 14 }")
    );
}

#[test]
fn print_clearance_opens_every_hole_in_the_mesh_alone() {
    let keys = "bore = 8, hub = { diameter = 30, length = 16 }, set_screw = { size = 'M3', nut = true }, \
                pocket = { diameter = 12, depth = 2 }, holes = { count = 2, diameter = 4, circle = 50 }";
    let folder = Folder::with(&format!("{}print.bore_clearance = 0.4", gear(keys)));
    folder.run("build d.toml --format stl").ok();
    let points: Vec<[f64; 3]> = folder.stl("out/g.stl").into_iter().flatten().collect();
    let has = |is_wanted: &dyn Fn([f64; 3]) -> f64| {
        points.iter().any(|&point| is_wanted(point).abs() < 1e-5)
    };
    assert!(has(&|[x, y, _]| x.hypot(y) - 4.2), "bore");
    assert!(has(&|[x, y, _]| x.hypot(y) - 6.2), "pocket");
    assert!(has(&|[x, y, _]| (x - 25.0).hypot(y) - 2.2), "holes");
    assert!(has(&|[_, y, z]| y.abs() + (z - 19.9).abs()), "screw");
    assert!(has(&|[_, y, z]| (y - 2.95).abs() + (z - 26.0).abs()), "nut");
    assert_eq!(
        number(&folder.run("check d.toml --json").json(), "gears/g/volume"),
        volume(keys)
    );
}

#[test]
fn the_gearbox_example_is_clean_and_has_its_carrier() {
    let design = std::fs::read_to_string(in_repository("examples/nema17-gearbox.toml")).unwrap();
    let folder = Folder::with(&design);
    folder
        .run("build d.toml --strict --format step,stl,3mf")
        .ok();
    assert!(folder.text("out/gearbox.step").contains("gearbox-carrier"));
    let figures = folder.run("check d.toml --json").json();
    assert_eq!(number(&figures, "planetary/gearbox/ratios/ring_fixed"), 5.0);
    assert_eq!(
        number(&figures, "carriers/gearbox-carrier/definition/diameter"),
        30.5
    );

    let boreless = design.replace("bore = 4\n", "");
    Folder::with(&boreless)
        .run("check d.toml")
        .refused(&["carrier", "give the planet a bore"]);
}

#[test]
fn a_hub_or_a_second_gear_that_runs_into_the_mate_draws_a_warning() {
    let hubbed = |mate: &str, width: u32| {
        format!(
            "gear.a = {{ module = 1, teeth = 20, face_width = 6, hub = {{ diameter = 24, length = 7 }} }}
{mate}, face_width = {width}, module = 1 }}
pair.p.gears = ['a', 'b']"
        )
    };
    for mate in [
        "gear.b = { teeth = 41",
        "gear.b = { teeth = 80, internal = true, addendum = 'auto'",
        "rack.b = { teeth = 30",
    ] {
        assert!(codes(&check(&hubbed(mate, 6))).is_empty(), "{mate}");
        assert_eq!(codes(&check(&hubbed(mate, 10))), ["collision"], "{mate}");
        Folder::with(&hubbed(mate, 10))
            .run("fix d.toml --strict")
            .ok();
    }
    let double = |gap: u32| {
        let wider = DOUBLE.replace("41, face_width = 6", "41, face_width = 9");
        check(&format!(
            "{wider}compound.k = {{ gears = ['a', 'b'], gap = {gap} }}\npair.p.gears = ['c', 'b']"
        ))
    };
    assert_eq!(
        double(1)["warnings"][0]["message"],
        "the teeth of `c` and the teeth of `a` run 17 mm into each other"
    );
    assert!(codes(&double(2)).is_empty());
}

#[test]
fn sizes_that_a_hint_gives_together_draw_no_warning() {
    for flags in [
        "-m 1 -z 57 --internal --holes count=6,diameter=3.2,circle=64",
        "-m 1 -z 40 --bore 8 --hub diameter=14,length=8 --holes count=3,diameter=3,circle=13",
        "-m 1 -z 20 --bore 5 --holes count=3,diameter=7,circle=12",
        "-m 1 -z 40 --bore 5 --hub diameter=16,length=8 --set-screw M3 --holes count=3,diameter=2,circle=12",
        "-m 1.5 -z 60 --bore 8 --hub diameter=20,length=8 --pocket diameter=22,depth=7",
        "-m 1 -z 18 --bore 5 --hub diameter=8,length=3 --set-screw size=M3,nut=true --print-bore-clearance 0.3",
    ] {
        let folder = Folder::new();
        let refusal = folder.run(&format!("check -b 10 {flags}")).err;
        let (_, hint) = refusal.split_once("hint: ").expect(&refusal);
        let words: Vec<&str> = hint.split([' ', ',', ';', '\n']).collect();
        let mut mended = flags.to_owned();
        for setting in words.windows(3).filter(|setting| setting[1] == "=") {
            mended = match setting[0].split_once('.') {
                None => format!("{mended} --{} {}", setting[0].replace('_', "-"), setting[2]),
                Some((flag, part)) => {
                    let table = mended.find(&format!("--{flag} ")).unwrap();
                    let at = table + mended[table..].find(part).unwrap() + part.len() + 1;
                    let rest =
                        mended[at..].trim_start_matches(|c: char| c.is_numeric() || c == '.');
                    format!("{}{}{rest}", &mended[..at], setting[2])
                }
            };
        }
        let figures = folder.run(&format!("check --json -b 10 {mended}")).json();
        assert!(!codes(&figures).contains(&"thin_wall"), "{mended}");
    }
    let crowded = "check -m 1 -z 20 -b 5 --bore 16 --pocket diameter=16.002,depth=2";
    Folder::new().run(crowded).refused(&["pocket.diameter"]);
}

const PLANETARY: &str = "gear.s = { module = 1, teeth = 24, face_width = 6 }
gear.r = { module = 1, teeth = 72, face_width = 6, internal = true, addendum = 'auto' }
gear.p = { module = 1, teeth = 24, face_width = 6, bore = 4 }
planetary.set = { sun = 's', planet = 'p', ring = 'r', planets = 4 }
";

#[test]
fn a_carrier_grows_round_its_hub_and_its_walls_are_cured() {
    let with = |keys: &str| {
        PLANETARY.replace(
            "planets = 4",
            &format!("planets = 4, carrier = {{ thickness = 4, {keys} }}"),
        )
    };
    let figures = check(&with("hub = { diameter = 60, length = 5 }"));
    assert_eq!(
        number(&figures, "carriers/set-carrier/definition/diameter"),
        62.0
    );
    let cured = Folder::with(&with("diameter = 53"))
        .run("fix d.toml --strict")
        .ok();
    assert!(cured.out.contains("diameter = 54"), "{}", cured.out);
}

#[test]
fn holes_that_two_gears_state_are_drilled_once() {
    let holed = "face_width = 4, holes = { count = 4, diameter = 2, circle = 10 } }";
    let once = DOUBLE.replace("face_width = 4 }", holed);
    let twice = once.replace(
        "20, face_width = 6 }",
        &format!(
            "20, {}",
            holed
                .replace("= 4,", "= 6,")
                .replacen("count = 6", "count = 4", 1)
        ),
    );
    let [once, twice] = [once, twice].map(|gears| {
        number(
            &check(&format!("{gears}compound.k.gears = ['a', 'b']")),
            "compounds/k/volume",
        )
    });
    assert_eq!(once, twice);
}

#[test]
fn planets_and_second_meshes_that_collide_draw_a_warning() {
    let hubbed = |diameter: u32| {
        let hub = format!("bore = 4, hub = {{ diameter = {diameter}, length = 4 }}");
        check(&PLANETARY.replace("bore = 4", &hub))
    };
    assert!(codes(&hubbed(33)).is_empty());
    assert_eq!(codes(&hubbed(35)), ["collision"]);

    let stacked = |[first, second]: [u32; 2]| {
        let gears = [("a", 40), ("b", first), ("c", 20), ("d", second)].map(|(name, teeth)| {
            format!("gear.{name} = {{ module = 1, teeth = {teeth}, face_width = 5 }}\n")
        });
        check(&format!(
            "{}compound.k = {{ gears = ['a', 'b'], gap = 1 }}
compound.l = {{ gears = ['c', 'd'], gap = 1 }}
pair.p.gears = ['a', 'c']",
            gears.concat()
        ))
    };
    assert!(codes(&stacked([40, 20])).is_empty());
    assert_eq!(codes(&stacked([20, 40])), ["collision"]);
}

#[test]
fn a_fine_splined_bore_opens_up_for_printing() {
    for spline in [
        "{ module = 0.23, teeth = 25, pressure_angle = 45, addendum = 0.4, dedendum = 0.6 }",
        "'INT 25z x 0.5m x 45'",
        "'DIN 5480-1 N 25x1.25x18'",
    ] {
        let design = gear(&format!("spline_bore = {spline}"));
        let folder = Folder::with(&format!("{design}print.bore_clearance = 0.2"));
        folder.run("build d.toml --format stl").ok();
        assert!(!folder.stl("out/g.stl").is_empty());
    }
}

#[test]
fn a_newcomers_slips_get_their_own_hints() {
    let run = |words: &str| Folder::new().run(words);
    run("check -m 1 -z 60 -b 5 --holes count=4,diameter=3,pcd=25")
        .refused(&["did you mean `circle`"]);
    run("check -m 1 -z 60 -b 5 --hub diameter=18,height=8")
        .refused(&["hub takes only: diameter, length"]);
    let inch = run(
        "check --units inch --diametral-pitch 24 -z 60 -b 0.25 --bore 0.25 --print-bore-clearance 0.2",
    );
    assert!(inch.ok().err.contains("so it is 5.08 mm"));
    assert!(
        run("fix -m 2 -z 12 -b 10")
            .ok()
            .err
            .contains("tried against no mate")
    );
}

fn gearbox_with(planet: u32) -> String {
    let example = std::fs::read_to_string(in_repository("examples/nema17-gearbox.toml")).unwrap();
    let ring = 12 + 2 * planet;
    example
        .replace("teeth = 48", &format!("teeth = {ring}"))
        .replace("teeth = 18", &format!("teeth = {planet}"))
}

#[test]
fn a_ring_grows_for_its_bolts_before_they_shrink() {
    let refused = Folder::with(&gearbox_with(24)).run("check d.toml");
    refused.refused(&[
        "holes.circle = 43.84",
        "by 2.968 mm",
        "use outer_diameter = ",
    ]);
}

#[test]
fn a_carriers_hub_is_blamed_for_reaching_the_pins() {
    let refused = Folder::with(&gearbox_with(12)).run("check d.toml");
    refused.refused(&["hub.diameter = 17", "the planets' holes", "or less"]);
}

#[test]
fn fix_says_when_it_moves_a_bolt_circle() {
    let fixed = Folder::with(&gearbox_with(19)).run("fix d.toml").ok();
    assert!(fixed.err.contains("note: this changes the holes of `ring`"));
}

#[test]
fn fix_names_each_part_of_a_pair_whose_bore_it_changes() {
    let design = "worm.w = { module = 2, teeth = 30, worm.bore = 12, wheel.bore = 51 }";
    let fixed = Folder::with(design).run("fix d.toml").ok();
    let note = "this changes the bore of `w-wheel` and the bore of `w-worm`";
    assert!(fixed.err.contains(note), "{}", fixed.err);
}

#[test]
fn print_flags_say_when_they_change_no_file() {
    let note = |format: &str| {
        let words = format!("build -m 2 -z 20 -b 4 --print-backlash 0.2 --format {format}");
        Folder::new()
            .run(&words)
            .ok()
            .err
            .contains("changed by --print-backlash")
    };
    assert!(note("dxf,step") && !note("dxf,stl") && !note("3mf"));
}

#[test]
fn a_spline_shows_its_bores_fit_but_no_class_for_gears() {
    let design = "gear.g = { spline = 'W 25x1.25x18x8f', face_width = 30, bore = '8 H7' }";
    let tables = Folder::with(design).run("check d.toml").ok().out;
    assert!(tables.contains("H7: 8 mm to 8.015 mm") && !tables.contains("ISO 1328"));
}
