use crate::harness::*;

const TWO_STAGES: &str = "
gear.motor = { module = 1, teeth = 20, face_width = 8 }
gear.wheel = { module = 1, teeth = 60, face_width = 8 }
gear.pinion = { module = 1.5, teeth = 18, face_width = 12 }
gear.output = { module = 1.5, teeth = 54, face_width = 10 }
compound.lay = { gears = ['wheel', 'pinion'], gap = 1 }
pair.first.gears = ['motor', 'wheel']
pair.second.gears = ['pinion', 'output']
train.t = { pairs = ['first', 'second'], torque = 0.5, speed = 900 }";

#[test]
fn a_train_hands_its_load_on_and_gives_one_assembly() {
    let folder = Folder::with(TWO_STAGES);
    let figures = folder.run("check d.toml --json --strict").json();
    let paths = [
        "trains/t/ratio",
        "trains/t/direction",
        "trains/t/output_speed",
        "pairs/second/torque",
        "pairs/second/speeds/0",
    ];
    assert_eq!(
        paths.map(|path| number(&figures, path)),
        [9.0, 1.0, 100.0, 1.5, 300.0]
    );
    let meshes =
        ["first", "second"].map(|pair| number(&figures, &format!("pairs/{pair}/efficiency/mesh")));
    assert_near(
        number(&figures, "trains/t/output_torque"),
        4.5 * meshes[0] * meshes[1],
        1e-9,
    );
    folder.run("build d.toml --format step").ok();
    assert_eq!(
        folder
            .text("out/t.step")
            .matches("MANIFOLD_SOLID_BREP")
            .count(),
        3
    );
}

#[test]
fn a_train_that_folds_back_on_itself_collides() {
    let idlers = |angles: &str| {
        let gears = [("a", 40), ("b", 20), ("c", 40)].map(|(name, teeth)| {
            format!("gear.{name} = {{ module = 1, teeth = {teeth}, face_width = 8 }}\n")
        });
        check(&format!(
            "{}pair.p.gears = ['a', 'b']\npair.q.gears = ['b', 'c']\ntrain.t = {{ pairs = ['p', 'q'], angles = {angles} }}",
            gears.concat()
        ))
    };
    // The tips of a and c meet where 60 cos(angle / 2) = 42, at 91.1°.
    assert!(codes(&idlers("[0, 90]")).is_empty());
    assert_eq!(codes(&idlers("[0, 93]")), ["collision"]);
}

#[test]
fn a_bad_train_is_refused() {
    let with =
        |old: &str, new: &str| Folder::with(&TWO_STAGES.replace(old, new)).run("check d.toml");
    with("'first', 'second'", "'first', 'secnod'").refused(&["secnod", "did you mean `second`"]);
    with("torque = 0.5", "angles = [0], torque = 0.5").refused(&["angles", "each of the 2"]);
    with(
        "pair.first.gears",
        "pair.first.torque = 1\npair.first.gears",
    )
    .refused(&["torque", "train"]);
}

#[test]
fn planets_share_the_load_and_are_bent_both_ways() {
    let figures = check(include_str!("../../fixtures/drives.toml"));
    let mesh = |path: &str| number(&figures, &format!("planetary/set/{path}"));
    assert_near(
        mesh("sun_planet/tangential_force"),
        2.0 * 5000.0 / (24.0 * 3.0),
        1e-9,
    );
    assert_near(
        mesh("planet_ring/tangential_force"),
        mesh("sun_planet/tangential_force"),
        1e-9,
    );
    assert_near(mesh("sun_planet/load_cycles/0"), 3.0 * 750.0 * 6000.0, 1e-3);
    assert_eq!(
        [
            "sun_planet/iso6336/YM/0",
            "sun_planet/iso6336/YM/1",
            "planet_ring/iso6336/YM/0"
        ]
        .map(mesh),
        [1.0, 0.7, 0.7]
    );
}

#[test]
fn size_says_which_demand_to_relax_and_is_right() {
    let size = |more: &str| Folder::new().run(&format!("size --power 7.5 --speed 1450 {more}"));
    let refused = size("--ratio 3 --center-distance 90");
    let (cheaper, advice) = refused.err.split_once("or center_distance = ").unwrap();
    assert!(cheaper.contains("material = 16MnCr5-case-hardened"));
    size("--ratio 3 --center-distance 90 --material 16MnCr5-case-hardened").ok();
    let distance = advice.split([' ', ',', '\n']).next().unwrap();
    size(&format!("--ratio 3 --center-distance {distance}")).ok();
    size("--ratio 3.14159 --ratio-tolerance 0")
        .refused(&["no tooth counts", "ratio_tolerance = 1"]);
    size("--ratio 30 --stages 1").refused(&["stages = 1", "stages = 2"]);
    size("--ratio 5 --planetary --planets 6").refused(&["ratio = 5", "3.75"]);
    size("--ratio 3 --material phenolic-laminate --life 10").refused(&["life = 10"]);
    size("--ratio 2 --planetary").refused(&["ratio = 2", "2.6"]);
    size("--ratio 3 --method handbook --safety 1.2").refused(&["safety", "method"]);
}

#[test]
fn a_short_duty_is_never_rated_below_the_real_torque() {
    let sized = Folder::new()
        .run("size --torque 20 --speed 900 --ratio 3 --load smooth --hours 0.5")
        .ok()
        .out;
    assert_eq!(number(&check(&sized), "pairs/stage/torque"), 20.0);
    assert!(sized.contains("service factor of 0.5 would rate below"));
}

#[test]
fn a_helical_pinions_thrust_loads_its_bearings() {
    let sized = Folder::new()
        .run("size --power 3 --speed 1450 --ratio 3 --helix-angle 15 --bearings -50,50")
        .ok()
        .out;
    let figures = check(&sized);
    let [radial, axial] =
        ["radial", "axial"].map(|kind| number(&figures, &format!("pairs/stage/{kind}_force")));
    let reaction = radial / 2.0 + axial * number(&figures, "gears/pinion/pitch_diameter") / 200.0;
    assert!(
        sized.contains(&format!("{} radial", (reaction * 10.0).round() / 10.0)),
        "{sized}"
    );
}

#[test]
fn the_command_that_identify_gives_builds_the_gear() {
    for (readings, tip) in [
        ("--teeth 40 --tip-diameter 21", 21.0),
        ("--teeth 24 --tip-diameter 1.083in", 27.517),
        (
            "--teeth 30 --tip-diameter 65.2 --span 21.85 --span-teeth 4",
            65.2,
        ),
    ] {
        let folder = Folder::new();
        let found = folder.run(&format!("identify {readings} --json")).json();
        let command = found["candidates"][0]["command"].as_str().unwrap();
        folder.run(command.strip_prefix("gearcut ").unwrap()).ok();
        let figures = folder
            .run(&command.replace("gearcut build", "check --json"))
            .json();
        assert_near(number(&figures, "gears/gear/tip_diameter"), tip, 0.02);
    }
    let identify =
        |more: &str| Folder::new().run(&format!("identify --teeth 40 --tip-diameter 21 {more}"));
    identify("--root-diameter 12").refused(&["no standard gear", "module of 0.5"]);
    identify("--root-diameter 22").refused(&["root_diameter = 22"]);
    identify("--span 5.4").refused(&["--span-teeth"]);
}

#[test]
fn the_examples_in_the_help_run() {
    for command in ["size", "identify"] {
        let help = Folder::new().run(&format!("{command} --help")).ok().out;
        let examples: Vec<&str> = help
            .lines()
            .filter_map(|line| line.strip_prefix("  gearcut "))
            .collect();
        assert!(examples.len() >= 3);
        for example in examples {
            Folder::new().run(example.split('>').next().unwrap()).ok();
        }
    }
}

#[test]
fn a_train_that_ends_in_a_ring_keeps_its_distance() {
    let sized = Folder::new()
        .run("size --power 4 --speed 1450 --ratio 12 --internal --center-distance 300")
        .ok()
        .out;
    assert_near(
        number(&check(&sized), "trains/drive/shafts/2/origin/0"),
        300.0,
        1e-6,
    );
}

#[test]
fn an_overhung_pinion_is_rated_as_one() {
    let sized = Folder::new()
        .run("size --power 4 --speed 1450 --ratio 3 --mounting overhung")
        .ok()
        .out;
    let figures = check(&sized);
    assert!(number(&figures, "pairs/stage/definition/pinion_shaft/overhang") > 0.0);
    assert!(number(&figures, "pairs/stage/iso6336/SH/0") >= 1.1);
}

#[test]
fn a_gear_that_a_train_takes_twice_draws_a_note() {
    let design = TWO_STAGES.replace("['pinion', 'output']", "['motor', 'wheel']");
    assert!(
        Folder::with(&design)
            .run("check d.toml")
            .ok()
            .err
            .contains("more than one copy of `motor`")
    );
}

#[test]
fn a_candidate_is_as_far_off_as_the_gear_that_it_builds() {
    let folder = Folder::new();
    let found = folder
        .run("identify --teeth 30 --tip-diameter 64 --span 21.58 --span-teeth 4 --json")
        .json();
    let command = found["candidates"][0]["command"]
        .as_str()
        .unwrap()
        .replace("gearcut build", "check --json --span-teeth 4");
    let miss = 21.58 - number(&folder.run(&command).json(), "gears/gear/span/length");
    assert!(miss.abs() <= number(&found, "candidates/0/residual") + 0.002);
}

#[test]
fn a_loose_fit_asks_whether_the_teeth_slant() {
    // Module 1.5, with a helix of 20°.
    let readings = "identify --teeth 31 --tip-diameter 52.4 --root-diameter 45.7";
    let identify = |more: &str| Folder::new().run(&format!("{readings} {more}")).ok().out;
    assert!(identify("").contains("helix angle if they slant"));
    let helical = identify("--helix-angle 20");
    assert!(helical.contains("--module 1.5 ") && !helical.contains("slant"));
}

#[test]
fn a_sector_cannot_run_round_or_face_away() {
    let train = |sector: [&str; 2], keys: &str| {
        let gear = |name: &str, teeth: u32, keys: &str| {
            format!("gear.{name} = {{ module = 1, teeth = {teeth}, face_width = 8{keys} }}\n")
        };
        let gears = gear("a", 20, "") + &gear("b", 40, sector[0]) + &gear("c", 20, sector[1]);
        let sets = "pair.p.gears = ['a', 'b']\npair.q.gears = ['b', 'c']\n";
        let figures = check(&format!(
            "{gears}{sets}train.t = {{ pairs = ['p', 'q']{keys} }}"
        ));
        let warnings = figures["warnings"].as_array().unwrap().iter();
        let said = warnings.map(|it| format!("{} {}", it["code"], it["subject"]).replace('"', ""));
        said.collect::<Vec<_>>()
    };
    let output = ["", ", sector = 3"];
    assert_eq!(train(output, ", speed = 100"), ["sector q"]);
    assert!(train(output, ", torque = 0.1, angles = [40, -70]").is_empty());
    // The idler's teeth face the input, so they reach the output only if it stands beside that.
    let idler = [", sector = 19", ""];
    assert_eq!(train(idler, ""), ["sector t"]);
    assert!(train(idler, ", angles = [0, 120]").is_empty());
}

#[test]
fn hubs_and_compounds_collide_on_angled_axes_too() {
    let collides = |first: &str, more: &str| {
        let design = format!(
            "gear.a = {{ module = 2, teeth = 20, face_width = 8{first} }}
gear.b = {{ module = 2, teeth = 40, face_width = 16, helix_angle = 30 }}
pair.p = {{ gears = ['a', 'b'], axes = 'angled' }}
{more}"
        );
        codes(&check(&design)).contains(&"collision")
    };
    assert!(collides(
        ", bore = 8, hub = { diameter = 56, length = 10 }",
        ""
    ));
    assert!(!collides(
        ", bore = 8, hub = { diameter = 24, length = 10 }",
        ""
    ));
    let compound = |gap: u32| {
        format!(
            "gear.c = {{ module = 2, teeth = 30, face_width = 8 }}
compound.lay = {{ gears = ['a', 'c'], gap = {gap} }}"
        )
    };
    assert!(collides("", &compound(0)));
    assert!(!collides("", &compound(40)));
}

#[test]
fn a_sized_cycloid_says_that_it_is_not_rated_and_builds_strictly() {
    let folder = Folder::new();
    folder.run("size --kind cycloid --ratio 19 --torque 0.3 --speed 1000 --max-diameter 90 --material PLA -o d.toml").ok();
    let sized = folder.text("d.toml");
    for words in [
        "NOT RATED",
        "on a ring pin: ",
        "on a crank bearing: ",
        "friction = 0.3",
        "# material = \"PLA\"",
    ] {
        assert!(sized.contains(words), "{words}: {sized}");
    }
    folder.run("build d.toml --strict").ok();
}

#[test]
fn split_rings_and_cycloids_refuse_what_they_do_not_read() {
    let size = |more: &str| Folder::new().run(&format!("size --torque 0.1 --speed 1000 {more}"));
    let of_both = [
        "--mounting overhung",
        "--bearings -9,9",
        "--internal",
        "--planetary",
        "--width-ratio 1",
        "--center-distance 30",
        "--shaft-angle 10",
        "--offset 1",
        "--output-shaft-diameter 9",
        "--stages 2",
        "--helix-angle 10",
        "--minimize sliding",
        "--lubricant dry",
        "--ambient 30",
    ];
    let of_cycloids = [
        "--safety 2",
        "--life 9",
        "--accuracy 6",
        "--wheel-material POM",
        "--planets 3",
        "--list 1",
    ];
    for (kind, flags) in [
        ("split-ring", &of_both[..]),
        ("cycloid", &of_both),
        ("cycloid", &of_cycloids),
    ] {
        for flag in flags {
            let key = flag[2..].split(' ').next().unwrap().replace('-', "_");
            size(&format!(
                "--kind {kind} --ratio 30 --max-diameter 90 {flag}"
            ))
            .refused(&[&format!("{key} = ")]);
        }
    }
    size("--kind cycloid --ratio 19").refused(&["needs a max_diameter", "max_diameter = "]);
    size("--kind cycloid --ratio 19.5 --max-diameter 90").refused(&["ratio = 19.5", "ratio = 20"]);
    size("--kind split-ring --ratio 3").refused(&["ratio = 3", "8 to 2000"]);
    size("--ratio 3 --planets 4").refused(&["planets = 4", "add planetary"]);
    size("--ratio 3 --method handbook --max-diameter 90").refused(&["max_diameter = 90", "method"]);
}

#[test]
fn a_sized_drive_on_its_shafts_holds_and_can_be_ordered() {
    for (brief, shafts) in [
        ("--power 7.5 --speed 1450 --ratio 20 --life 30000", 3),
        (
            "--torque 0.4 --speed 600 --ratio 4 --material PLA --life 200",
            2,
        ),
        (
            "--kind bevel --power 3 --speed 1450 --ratio 2 --life 5000",
            2,
        ),
        (
            "--kind worm --power 0.75 --speed 1400 --ratio 30 --life 5000",
            2,
        ),
        (
            "--planetary --torque 0.5 --speed 300 --ratio 5 --material PLA --life 200",
            2,
        ),
    ] {
        let folder = Folder::new();
        folder.run(&format!("size {brief} --shafts -o d.toml")).ok();
        let figures = folder.run("check d.toml --json --strict").json();
        let life: f64 = brief.rsplit(' ').next().unwrap().parse().unwrap();
        let all = figures["shafts"].as_object().unwrap();
        assert_eq!(all.len(), shafts, "{brief}");
        for shaft in all.values() {
            assert_eq!(shaft["passes"], true, "{brief}");
            for bearing in shaft["bearings"].as_array().unwrap() {
                assert!(
                    bearing["life_hours"]
                        .as_f64()
                        .is_none_or(|hours| hours >= life)
                );
            }
        }
        folder.run("build d.toml --format parts").ok();
        let list = folder.text("out/d-parts.csv");
        let rows = list.lines().filter(|row| row.starts_with("bearing-"));
        let counts = rows.map(|row| row.split(',').nth(1).unwrap().parse::<usize>().unwrap());
        assert_eq!(counts.sum::<usize>(), 2 * shafts, "{brief}");
    }
}

#[test]
fn a_sized_cycloid_has_crank_bearings_that_bear_their_load() {
    let brief = "size --kind cycloid --ratio 19 --torque 10 --speed 1000 --max-diameter 90";
    Folder::new()
        .run(brief)
        .refused(&["bears the load", "it can be done with max_diameter"]);
}

#[test]
fn turning_an_assembly_moves_it_and_leaves_its_parts() {
    let folder = Folder::with(TWO_STAGES);
    folder.run("build d.toml --format step -o still").ok();
    folder
        .run("build d.toml --format step --turn 7 -o turned")
        .ok();
    let is_same = |name: &str| {
        folder.bytes(&format!("still/{name}")) == folder.bytes(&format!("turned/{name}"))
    };
    assert!(is_same("motor.step") && !is_same("t.step"));
    folder
        .run("build d.toml --format dxf --turn 7")
        .refused(&["--turn"]);
}

#[test]
fn a_timed_planet_has_its_timing_on_its_drawing() {
    let example = std::fs::read_to_string(in_repository("examples/split-ring.toml")).unwrap();
    let folder = Folder::with(&example);
    folder.run("build d.toml --format drawing").ok();
    assert!(folder.text("out/planet-drawing.svg").contains("Timing:"));
    assert!(!folder.text("out/sun-drawing.svg").contains("Timing:"));
}

#[test]
fn a_sized_wheel_has_its_stated_width_and_leaves_room_for_its_ring() {
    let folder = Folder::new();
    let brief =
        "--power 4 --speed 1450 --ratio 12 --helix-angle 0 --material 20MnCr5 --width-ratio 0.8";
    folder.run(&format!("size {brief} --shafts -o d.toml")).ok();
    let figures = folder.run("check d.toml --json --strict").json();
    for pinion in ["pinion1", "pinion2"] {
        let size = |key: &str| number(&figures, &format!("gears/{pinion}/definition/{key}"));
        assert!(size("face_width") <= 0.8 * size("module") * size("teeth") + 1e-6);
    }
    assert!(!folder.run("check d.toml").out.contains("half way between"));
    folder.run("build d.toml --format drawing").ok();
    assert!(folder.text("out/wheel2-drawing.svg").contains("0/-0.1,"));
}

#[test]
fn shafts_that_have_no_room_are_refused_with_the_room_that_they_take() {
    let brief = "size --power 7.5 --speed 1450 --ratio 3 --center-distance 40 --shafts";
    Folder::new().run(brief).refused(&[
        "center_distance = 40",
        "the drive comes to center_distance = ",
    ]);
}
