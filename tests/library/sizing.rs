use gearcut::figures::PairFigures;
use gearcut::sizing::{Aim, Brief, Drive, DriveKind, Method, Mounting, Shock};
use gearcut::{Design, OwnMaterial, ProblemCode, Tolerance};

#[test]
fn a_drive_is_the_design_that_it_prints() {
    let brief = Brief::new(25.0, 960.0)
        .torque(40.0)
        .load(Shock::Heavy)
        .shaft_diameter(24.0)
        .method(Method::Handbook)
        .bearings([-40.0, 60.0]);
    let drive = Drive::new(&brief).unwrap();
    assert_eq!(
        Design::from_toml(&drive.to_toml()).unwrap().to_toml(),
        drive.design().to_toml()
    );
    assert!((drive.ratio() / 25.0 - 1.0).abs() <= 0.02);

    let check = drive.design().check();
    let force = check
        .pair("stage1")
        .unwrap()
        .loading
        .as_ref()
        .unwrap()
        .tangential_force;
    let [near, far] = drive.shaft_loads().unwrap().reactions;
    assert!(
        (near.tangential - 0.6 * force).abs() < 1e-6 && (far.tangential - 0.4 * force).abs() < 1e-6
    );
}

#[test]
fn a_weaker_material_of_ones_own_needs_a_larger_module() {
    let module = |limit: f64| {
        let brief = Brief::new(3.0, 1450.0)
            .power(2.0)
            .material(OwnMaterial::new(limit));
        Drive::new(&brief)
            .unwrap()
            .design()
            .check()
            .gear("pinion")
            .unwrap()
            .module
    };
    assert!(module(20.0) > module(200.0));
}

#[test]
fn a_bad_brief_names_its_key() {
    let brief = || Brief::new(3.0, 1450.0).power(2.0);
    let cases = [
        (Brief::new(3.0, 1450.0), ProblemCode::MissingKey, "power"),
        (brief().torque(1.0), ProblemCode::Conflict, "torque"),
        (brief().speed(f64::NAN), ProblemCode::BadValue, "speed"),
        (brief().ratio(500.0), ProblemCode::OutOfRange, "ratio"),
        (
            brief().service_factor(2.0).hours(3.0),
            ProblemCode::Conflict,
            "hours",
        ),
        (
            brief().mounting(Mounting::Overhung).bearings([-50.0, 50.0]),
            ProblemCode::Conflict,
            "mounting",
        ),
    ];
    for (brief, code, key) in cases {
        let error = Drive::new(&brief).unwrap_err();
        assert_eq!(
            (error.problems()[0].code(), error.problems()[0].key()),
            (code, Some(key))
        );
    }
}

fn random_brief(dice: &mut fastrand::Rng) -> (Brief, [f64; 4]) {
    const MATERIALS: [&str; 5] = [
        "42CrMo4-tempered",
        "16MnCr5-case-hardened",
        "GG-25",
        "C45-tempered",
        "POM",
    ];
    let mut between =
        |low: f64, high: f64| (low * (high / low).powf(dice.f64()) * 100.0).round() / 100.0;
    let (ratio, speed, torque) = (
        between(1.0, 30.0),
        between(20.0, 3000.0),
        between(0.5, 500.0),
    );
    let (tolerance, safety) = (between(0.2, 3.0), between(1.0, 1.4));
    let mut brief = Brief::new(ratio, speed)
        .torque(torque)
        .ratio_tolerance(tolerance)
        .safety(safety)
        .material(MATERIALS[dice.usize(..5)])
        .minimize([Aim::Size, Aim::RootStress, Aim::Sliding][dice.usize(..3)]);
    brief = match dice.u32(..6) {
        0 if ratio > 3.0 => brief.planetary(true),
        1 if ratio > 2.0 => brief.internal(true),
        2 => brief.helix_angle(f64::from(dice.i32(-25..25))),
        3 => brief.load(Shock::Smooth).hours(0.5),
        _ => brief,
    };
    (brief, [ratio, torque, tolerance, safety])
}

#[test]
#[ignore = "takes long, so .ci/run runs it"]
fn every_sized_design_meets_its_brief_at_length() {
    for seed in 0..24 {
        let (brief, [ratio, torque, tolerance, safety]) =
            random_brief(&mut fastrand::Rng::with_seed(seed));
        let drive = Drive::new(&brief).unwrap_or_else(|error| panic!("{brief:?}: {error}"));
        let design = Design::from_toml(&drive.to_toml()).unwrap();
        let check = design.check();
        assert!(check.warnings().is_empty(), "seed {seed}");
        // A planetary set hands its losses down the train, and a pair does not.
        let (mut reached, mut passed_on) = (1.0, 1.0);
        for set in design.sets().iter().filter(|set| set.name() != "drive") {
            let (meshes, own_ratio, share) =
                match (check.pair(set.name()), check.planetary(set.name())) {
                    (Some(pair), _) => (vec![pair], pair.ratio.unwrap(), 1.0),
                    (_, Some(set)) => (
                        vec![&set.sun_planet, &set.planet_ring],
                        set.ratios.ring_fixed,
                        3.0,
                    ),
                    _ => unreachable!(),
                };
            assert!(
                share * meshes[0].loading.as_ref().unwrap().torque
                    >= torque * reached * passed_on - 1e-5,
                "seed {seed}"
            );
            assert!(
                (meshes[0].center_distance - meshes[0].center_distance.round()).abs() < 1e-4,
                "seed {seed}"
            );
            for mesh in meshes {
                let safeties = match mesh.iso6336.figures() {
                    Some(rating) => rating.pitting_safety(),
                    None => (mesh.plastic.as_ref().unwrap().bending_safety).map(Option::unwrap),
                };
                assert!(
                    mesh.backlash > 0.0 && safeties.iter().all(|&own| own >= safety - 1e-6),
                    "seed {seed}"
                );
            }
            reached *= own_ratio;
            passed_on *= (check.planetary(set.name())).map_or(1.0, |set| set.efficiency.unwrap());
        }
        assert!(
            (reached / ratio - 1.0).abs() <= tolerance / 100.0 + 1e-9,
            "seed {seed}"
        );
    }
}

#[test]
fn a_stated_distance_and_an_exact_ratio_are_kept() {
    for (ratio, distance) in [(3.0, 123.4), (4.5, 160.0), (12.0, 300.0)] {
        let brief = Brief::new(ratio, 1450.0)
            .power(1.5)
            .center_distance(distance)
            .ratio_tolerance(0.0);
        let drive = Drive::new(&brief).unwrap();
        let check = drive.design().check();
        let pairs = drive
            .design()
            .sets()
            .iter()
            .filter_map(|set| check.pair(set.name()));
        assert!((pairs.map(|pair| pair.center_distance).sum::<f64>() - distance).abs() < 1e-9);
        assert!((drive.ratio() - ratio).abs() < 1e-12);
    }
}

#[test]
fn each_aim_does_better_by_its_own_measure() {
    let stage = |aim: Aim| {
        let brief = Brief::new(3.0, 1450.0)
            .power(15.0)
            .material("16MnCr5-case-hardened")
            .minimize(aim);
        Drive::new(&brief)
            .unwrap()
            .design()
            .check()
            .pair("stage")
            .unwrap()
            .clone()
    };
    let [small, strong, quiet] = [Aim::Size, Aim::RootStress, Aim::TransmissionError].map(stage);
    let stress = |pair: &PairFigures| {
        pair.iso6336
            .figures()
            .unwrap()
            .bending
            .stress
            .into_iter()
            .fold(0.0, f64::max)
    };
    let error = |pair: &PairFigures| {
        pair.contact
            .left
            .figures()
            .unwrap()
            .transmission_error
            .loaded
            .unwrap()
    };
    assert!(small.center_distance <= strong.center_distance.min(quiet.center_distance));
    assert!(stress(&strong) < stress(&small) && error(&quiet) < error(&small) / 2.0);
}

#[test]
fn runners_up_are_sound_and_no_smaller() {
    let drive = Drive::new(&Brief::new(4.0, 960.0).power(3.0).list(5)).unwrap();
    let distance = |drive: &Drive| {
        drive
            .design()
            .check()
            .pair("stage")
            .unwrap()
            .center_distance
    };
    let all: Vec<&Drive> = [&drive].into_iter().chain(drive.runners_up()).collect();
    assert_eq!(all.len(), 6);
    assert!(all.is_sorted_by_key(|drive| distance(drive)));
    assert!(all.iter().all(|drive| drive.design().check().is_clean()));
}

#[test]
fn a_wheel_beyond_the_tables_of_allowances_is_still_sized() {
    let drive = Drive::new(&Brief::new(5.0, 10.0).power(500.0)).unwrap();
    let check = drive.design().check();
    assert!(check.gear("wheel").unwrap().size.tip_diameter().unwrap() > 2500.0);
    assert!(check.is_clean() && check.pair("stage").unwrap().backlash > 0.0);
}

/// Returns the diameter of the largest part, as measured on its mesh.
fn measured_diameter(design: &Design) -> f64 {
    let meshes = design
        .parts()
        .iter()
        .map(|part| part.mesh(Tolerance::new(0.005).unwrap()).unwrap());
    let points = meshes.flat_map(|mesh| mesh.vertices().to_vec());
    2.0 * points
        .map(|[x, y, _]| f64::from(x.hypot(y)))
        .fold(0.0, f64::max)
}

/// Returns the diameter that the refusal of a `brief` offers, once it has named the key and its `limit`.
fn offered_diameter(brief: &Brief, limit: f64) -> f64 {
    let error = Drive::new(&brief.clone().max_diameter(limit))
        .unwrap_err()
        .to_string();
    assert!(
        error.contains(&format!("max_diameter = {limit} ")),
        "{error}"
    );
    let (_, advice) = error.split_once("done with max_diameter = ").unwrap();
    advice.split_whitespace().next().unwrap().parse().unwrap()
}

fn split_ring(ratio: f64) -> Brief {
    Brief::new(ratio, 1000.0)
        .torque(0.1)
        .kind(DriveKind::SplitRing)
}

#[test]
fn a_split_ring_set_holds_runs_back_and_has_equal_planets() {
    let printed = split_ring(100.0).material("PLA").life(100.0);
    let in_steel = [10.0, 100.0, 1000.0].map(|ratio| (ratio, split_ring(ratio)));
    for (ratio, brief) in in_steel.into_iter().chain([(100.0, printed)]) {
        let drive = Drive::new(&brief).unwrap();
        let design = Design::from_toml(&drive.to_toml()).unwrap();
        assert_eq!(design.to_toml(), drive.design().to_toml());
        let check = design.check();
        assert!(check.warnings().is_empty(), "{ratio}");
        let set = check.planetary("stage").unwrap();
        assert!((set.ratio.abs() / ratio - 1.0).abs() <= 0.01);
        assert!((set.ratio.abs() / drive.ratio() - 1.0).abs() < 1e-9);
        assert!(
            set.planet_parts
                .as_ref()
                .unwrap()
                .iter()
                .all(|part| part == "planet")
        );
        for mesh in [
            &set.sun_planet,
            &set.planet_ring,
            set.planet_output_ring.as_ref().unwrap(),
        ] {
            assert_eq!(mesh.verdict.as_ref().unwrap().passes, Some(true));
            assert!(mesh.backlash > 0.0);
        }
    }
}

#[test]
fn a_split_ring_set_locks_only_if_it_must_and_says_so() {
    let dry = split_ring(1500.0)
        .torque(0.02)
        .material("POM")
        .life(100.0)
        .lubricant(gearcut::Lubricant::Dry);
    let drive = Drive::new(&dry).unwrap();
    let check = drive.design().check();
    let codes: Vec<&str> = check.warnings().iter().map(|it| it.code).collect();
    assert_eq!(codes, ["self_locking"]);
    assert!(check.planetary("stage").unwrap().efficiency >= Some(0.2));
    assert!(drive.to_toml().contains("# The set is self-locking"));
}

#[test]
fn a_split_ring_set_takes_its_planets_its_shaft_and_an_exact_ratio() {
    let brief = split_ring(77.0)
        .ratio_tolerance(0.0)
        .planets(4)
        .shaft_diameter(8.0)
        .list(2);
    let drive = Drive::new(&brief).unwrap();
    assert_eq!(drive.runners_up().len(), 2);
    for drive in drive.runners_up().iter().chain([&drive]) {
        let check = drive.design().check();
        let set = check.planetary("stage").unwrap();
        assert!((set.ratio.abs() - 77.0).abs() < 1e-9 && set.planets == 4);
        assert!(drive.to_toml().contains("\nbore = 8\n"));
    }
}

#[test]
fn a_cycloid_fills_its_diameter_at_any_whole_ratio() {
    for ratio in (3..=120).map(f64::from) {
        let brief = Brief::new(ratio, 1000.0)
            .torque(0.3)
            .kind(DriveKind::Cycloid)
            .max_diameter(120.0);
        let drive = Drive::new(&brief).unwrap_or_else(|error| panic!("{ratio}: {error}"));
        assert!((119.0..=120.0).contains(&drive.diameter()));
        let check = Design::from_toml(&drive.to_toml()).unwrap().check();
        assert!(check.warnings().is_empty(), "{ratio}");
        let figures = &check.cycloid("stage-2").unwrap().drive;
        assert_eq!((figures.ratio, figures.discs), (-ratio, 2));
        assert!(figures.output_pin_force > Some(0.0));
    }
}

#[test]
fn every_kind_keeps_to_the_diameter_that_its_refusal_offers() {
    let spur = Brief::new(4.0, 1000.0).torque(2.0).helix_angle(0.0);
    let of_kind = |kind, ratio| Brief::new(ratio, 1000.0).torque(2.0).kind(kind);
    for brief in [
        spur.clone(),
        spur.clone().internal(true),
        spur.clone().planetary(true),
        spur.kind(DriveKind::Beveloid),
        of_kind(DriveKind::Beveloid, 2.0).shaft_angle(10.0),
        of_kind(DriveKind::Bevel, 2.0),
        of_kind(DriveKind::Worm, 30.0),
        of_kind(DriveKind::SplitRing, 40.0),
    ] {
        let offered = offered_diameter(&brief, 15.0);
        let drive = Drive::new(&brief.clone().max_diameter(offered)).unwrap();
        let measured = measured_diameter(drive.design());
        assert!(drive.diameter() <= offered, "{brief:?}");
        assert!(
            (measured - drive.diameter()).abs() < 0.02,
            "{measured}: {brief:?}"
        );
    }
    let cycloid = of_kind(DriveKind::Cycloid, 19.0);
    let offered = offered_diameter(&cycloid, 15.0);
    assert!(Drive::new(&cycloid.clone().max_diameter(offered)).is_ok());
    assert_eq!(offered_diameter(&cycloid, offered - 1.0), offered);
}

#[test]
fn a_carrier_does_not_keep_the_search_from_soft_steel_sets() {
    let brief = Brief::new(11.4, 650.0)
        .torque(0.64)
        .planetary(true)
        .material("C45-tempered")
        .helix_angle(0.0);
    let drive = Drive::new(&brief).unwrap();
    assert!((drive.ratio() / 11.4 - 1.0).abs() <= 0.01);
    assert!(drive.design().check().train("drive").is_some());
}

#[test]
fn several_planetary_sets_make_one_train() {
    let brief = Brief::new(16.0, 600.0)
        .torque(0.2)
        .planetary(true)
        .material("POM")
        .life(200.0)
        .helix_angle(0.0);
    let drive = Drive::new(&brief).unwrap();
    let text = drive.to_toml();
    let check = Design::from_toml(&text).unwrap().check();
    assert!(check.warnings().is_empty());
    assert_eq!(text.matches("\ntorque = ").count(), 1);
    let speed = check.train("drive").unwrap().output_speed.unwrap();
    assert!((speed * drive.ratio() - 600.0).abs() < 1e-6);
    assert!(check.carrier("stage1-carrier").is_some() && check.carrier("stage2-carrier").is_some());
}
