use gearcut::identify::{Readings, SpanReading};
use gearcut::{Design, GearSpec};

/// The tip and root diameters, and the spans over two counts.
fn measure(gear: &GearSpec) -> ([f64; 2], [(f64, u32); 2]) {
    let figures = |gear: GearSpec| {
        Design::builder()
            .gear("g", gear)
            .build()
            .unwrap()
            .check()
            .gear("g")
            .unwrap()
            .clone()
    };
    let own = figures(gear.clone());
    let first = *own.inspection.span.size().unwrap();
    let spans = [first.teeth + 1, first.teeth - 1].map(|teeth| {
        figures(gear.clone().span_teeth(teeth))
            .inspection
            .span
            .size()
            .copied()
    });
    let second = spans[0].or(spans[1]).unwrap();
    (
        [
            own.size.tip_diameter().unwrap(),
            own.size.root_diameter().unwrap(),
        ],
        [first, second].map(|span| (span.length, span.teeth)),
    )
}

#[test]
fn seeded_gears_are_found_from_readings_that_are_three_hundredths_out() {
    const MODULES: [f64; 10] = [0.5, 0.8, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 6.0];
    const PITCHES: [f64; 8] = [48.0, 32.0, 24.0, 20.0, 16.0, 12.0, 10.0, 6.0];
    for seed in 0..400 {
        let mut dice = fastrand::Rng::with_seed(seed);
        let is_inch = dice.bool();
        let module = if is_inch {
            25.4 / PITCHES[dice.usize(..8)]
        } else {
            MODULES[dice.usize(..10)]
        };
        let (teeth, helix) = (dice.u32(20..90), [0.0, 0.0, 15.0][dice.usize(..3)]);
        let angle = [20.0, 20.0, if is_inch { 14.5 } else { 25.0 }][dice.usize(..3)];
        let shift = if dice.bool() {
            0.0
        } else {
            0.8 * dice.f64() - 0.25
        };
        let gear = GearSpec::new(module, teeth, 20.0 * module)
            .helix_angle(helix)
            .pressure_angle(angle)
            .profile_shift(shift)
            .backlash(0.04 * module * dice.f64());
        let ([tip, root], spans) = measure(&gear);
        let mut misread = |size: f64| size + if dice.bool() { 0.03 } else { -0.03 };
        let readings = Readings::new(teeth, misread(tip))
            .root_diameter(misread(root))
            .spans(
                spans
                    .map(|(span, teeth)| SpanReading::new(misread(span), teeth))
                    .to_vec(),
            )
            .helix_angle(helix);
        let found = readings.identify().unwrap();
        let place = found
            .candidates
            .iter()
            .position(|candidate| (candidate.module - module).abs() < 1e-9);
        // Where a caliper cannot settle it, the doubt must be told.
        assert!(
            place == Some(0) || (place == Some(1) && found.next.is_some()),
            "seed {seed}: {module} {shift} {found:?}"
        );
        let own = &found.candidates[place.unwrap()];
        assert!(
            own.pressure_angle == angle || found.next.is_some(),
            "seed {seed}: {angle} {found:?}"
        );
        assert!(
            (own.profile_shift - shift).abs() < 0.08 + 0.05 / module,
            "seed {seed}: {shift} {found:?}"
        );
    }
}

#[test]
fn the_tips_alone_find_an_unshifted_gear() {
    for (module, teeth) in [
        (0.3, 48),
        (0.5, 40),
        (1.0, 17),
        (25.4 / 48.0, 60),
        (25.4 / 32.0, 25),
        (2.5, 80),
    ] {
        for error in [-0.03, 0.03] {
            let found = Readings::new(teeth, module * f64::from(teeth + 2) + error)
                .identify()
                .unwrap();
            assert_eq!(
                (
                    found.candidates[0].module,
                    found.candidates[0].profile_shift
                ),
                (module, 0.0)
            );
            let next = found.next.unwrap();
            assert!(next.contains("span") || next.contains("root diameter"));
        }
    }
}

#[test]
fn a_reading_that_tells_nothing_is_not_asked_for() {
    // The spans of module 0.8 and of 32 DP differ by 0.02 mm here.
    let found = Readings::new(28, 23.95).identify().unwrap();
    assert!(found.next.unwrap().contains("micrometer"));
}
