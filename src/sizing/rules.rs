//! The rules between the keys of a brief.

use std::ops::RangeInclusive;

use super::brief::{Aim, Brief, DriveKind, Method, Mounting};
use super::epicyclic;
use super::shaft::Bearings;
use crate::base::numeric::min_of;
use crate::base::words::rounded;
use crate::keys::Review;
use crate::kinds::bevel::MOST_PITCH_ANGLE;
use crate::kinds::worm::HOTTEST_SUMP;
use crate::rating::plastics::Grade;
use crate::standards::{Material, Polymer};

/// The greatest ratio of one, two and three stages, from the handbook.
const MOST_RATIO: [f64; 3] = [8.0, 45.0, 200.0];

/// The least and the greatest ratio that one pair can be made to give.
const PAIR_RATIOS: [f64; 2] = [1.0, 12.0];

/// The least and the greatest ratio that one planetary set can be made to give.
const PLANETARY_RATIOS: [f64; 2] = [2.6, 10.0];

/// The greatest ratio that is offered with four to eight planets. The search tests each set's own
/// teeth for room; this limit only refuses at once what the search would fail to find.
const CROWDED_RATIOS: [f64; 5] = [6.3, 4.5, 3.75, 3.3, 3.0];

/// The keys that only the search reads.
const SEARCH_KEYS: [&str; 19] = [
    "shafts",
    "center_distance",
    "helix_angle",
    "stages",
    "planetary",
    "planets",
    "ratio_tolerance",
    "safety",
    "life",
    "accuracy",
    "minimize",
    "list",
    "kind",
    "shaft_angle",
    "offset",
    "output_shaft_diameter",
    "lubricant",
    "ambient",
    "max_diameter",
];

pub fn stage_ratios(planets: Option<u32>) -> [f64; 2] {
    match planets {
        None => PAIR_RATIOS,
        Some(..4) => PLANETARY_RATIOS,
        Some(count) => [PLANETARY_RATIOS[0], CROWDED_RATIOS[count as usize - 4]],
    }
}

/// Refuses keys that contradict each other, or that mean nothing for these `materials`.
pub fn refuse_clashes(review: &mut Review<Brief>, materials: &[Material]) {
    let brief = review.spec.clone();
    let is_rigid = materials.iter().all(|material| material.modulus.is_some());
    let has_polymer = materials
        .iter()
        .any(|material| material.polymer().is_some());
    let has_laminate = materials
        .iter()
        .any(|material| material.is_plastic() && material.polymer().is_none());
    let is_worm = brief.kind == Some(DriveKind::Worm);
    if brief.method == Some(Method::Handbook) {
        for key in SEARCH_KEYS {
            let fault = "is for the search, and the handbook's rules have none";
            review.conflict(key, fault, "leave it out, or leave out method");
        }
    }
    for key in ["load", "hours", "driver"] {
        review.at_most_one(&["service_factor", key], "the service factor");
    }
    review.at_most_one(&["width_ratio", "mounting"], "the face width");
    let has_no_shaft = brief.cut_on_shaft == Some(true) && brief.shaft_diameter.is_none();
    let coincide = brief.bearings.is_some_and(|[a, b]| (a - b).abs() < 0.1);
    let is_overhung = brief.mounting == Some(Mounting::Overhung);
    let disagree =
        (brief.bearings).is_some_and(|places| Bearings(places).is_overhung() != is_overhung);
    let is_planetary = brief.planetary.is_some();
    let is_split_ring = brief.kind == Some(DriveKind::SplitRing);
    let is_plastic_bevel = has_polymer && brief.kind == Some(DriveKind::Bevel);
    let has_shafts = brief.shafts.is_some();
    let has_no_key =
        |end: Option<f64>| has_shafts && end.is_some_and(|end| end <= 6.0 || end >= 90.0);
    let needs_stiffness = brief.minimize == Some(Aim::TransmissionError) && !is_rigid;
    #[rustfmt::skip]
    review.refuse_clashes(&[
        (has_no_shaft, ["cut_on_shaft", "shaft_diameter"],
            "needs a shaft", "add shaft_diameter"),
        (coincide, ["bearings", "bearings"],
            "puts both in one place", "give two different places, such as -40,60"),
        (disagree, ["mounting", "bearings"],
            "disagrees with where the bearings put the pinion",
            "leave it out; places of opposite sign put the pinion between the bearings"),
        (!is_planetary && !is_split_ring, ["planets", "planetary"],
            "is for planetary sets", "add planetary, or use kind = split-ring"),
        (is_planetary && brief.internal == Some(true), ["internal", "planetary"],
            "is for a pair, and a planetary set has its own ring", "keep one of the two"),
        (is_planetary, ["bearings", "planetary"],
            "has no use on a sun, whose planets' forces cancel", "leave it out"),
        (has_shafts, ["bearings", "shafts"], "is chosen with the shafts", "keep one of the two"),
        (has_shafts, ["mounting", "shafts"], "is chosen with the shafts", "keep one of the two"),
        (has_shafts, ["internal", "shafts"],
            "ends in a ring, which no shaft here can carry", "keep one of the two, or use planetary"),
        (has_no_key(brief.shaft_diameter), ["shaft_diameter", "shafts"],
            "is out of range for a keyed end beside a known bearing", "use over 6 and under 90"),
        (has_no_key(brief.output_shaft_diameter), ["output_shaft_diameter", "shafts"],
            "is out of range for a keyed end beside a known bearing", "use over 6 and under 90"),
        (has_laminate, ["life", "material"],
            "has no effect on laminates, which are not rated for fatigue", "leave it out"),
        (!has_polymer, ["lubricant", "material"],
            "is for plastic gears", "leave it out"),
        (!has_polymer && !is_worm, ["ambient", "material"],
            "is for plastic gears and for worms", "leave it out"),
        ((is_planetary && !has_shafts) || brief.internal == Some(true), ["output_shaft_diameter", "output_shaft_diameter"],
            "is for a wheel, and this drive ends in a ring or a carrier", "leave it out"),
        (is_plastic_bevel, ["accuracy", "material"],
            "is for metal bevel gears", "leave it out"),
        (is_plastic_bevel, ["mounting", "material"],
            "is for metal bevel gears", "leave it out"),
        (needs_stiffness, ["minimize", "material"],
            "is for metal gears",
            "choose another aim, or metal gears"),
    ]);
}

/// Returns the number of stages, and refuses a ratio that they cannot give.
pub fn review_stages(review: &mut Review<Brief>) -> Option<usize> {
    let ratio = review.spec.ratio?;
    if let Some(kind) = review.spec.kind.filter(|kind| kind.is_epicyclic()) {
        epicyclic::rules::review_ratio(review, kind, ratio);
        return Some(1);
    }
    if let Some([least, most]) = single_stage_ratios(&review.spec) {
        if !(least..=most).contains(&ratio) {
            let hint = format!("use {least} to {most}, and size any further stage by itself");
            review.out_of_range("ratio", "is out of range for one pair of this kind", &hint);
        }
        let has_more = review.spec.stages > Some(1);
        review.refuse_clashes(&[(
            has_more,
            ["stages", "kind"],
            "is too many, since this kind is sized as one pair",
            "leave it out",
        )]);
        return Some(1);
    }
    let Some(usual) = MOST_RATIO
        .iter()
        .position(|&most| (1.0..=most).contains(&ratio))
    else {
        let hint = "use 1 to 200; to step up, size from the fast shaft, with its speed and torque";
        review.out_of_range("ratio", "is out of range", hint);
        return None;
    };
    let is_planetary = review.spec.planetary.is_some();
    let planets = is_planetary.then_some(review.spec.planets.unwrap_or(3));
    let [least, most] = stage_ratios(planets);
    let can_give =
        |stages: &u32| (least.powi(*stages as i32)..=most.powi(*stages as i32)).contains(&ratio);
    let Some(fewest) = (1..=4).find(can_give) else {
        let other_way = if ratio < least {
            "a larger ratio"
        } else {
            "fewer planets"
        };
        let hint = format!(
            "one set gives from {least} to {most}; use {other_way}, or pairs in place of planetary sets"
        );
        review.out_of_range("ratio", "leaves no room for the planets", &hint);
        return None;
    };
    let stages = review.spec.stages.unwrap_or(if is_planetary {
        fewest
    } else {
        usual as u32 + 1
    });
    if !can_give(&stages) {
        let fault = format!("cannot give that ratio, since each gives from {least} to {most}");
        review.conflict("stages", &fault, &format!("use stages = {fewest}"));
    }
    review.refuse_clashes(&[(
        is_planetary && stages > 1,
        ["center_distance", "planetary"],
        "is for one planetary set, and this drive has several",
        "leave it out, or size each set by itself",
    )]);
    Some(stages as usize)
}

/// The least and the greatest ratio of a kind that is sized as one pair, on shafts that are not
/// parallel. It is `None` for the other kinds.
pub fn single_stage_ratios(brief: &Brief) -> Option<[f64; 2]> {
    match brief.kind? {
        DriveKind::Worm => Some([4.0, 100.0]),
        DriveKind::Bevel => Some([1.0, 8.0]),
        DriveKind::Beveloid if brief.shaft_angle > Some(0.0) => Some([1.0, 8.0]),
        _ => None,
    }
}

/// Refuses the keys that the brief's kind of gears has no use for.
pub fn refuse_other_kinds(review: &mut Review<Brief>) {
    let brief = review.spec.clone();
    let (kind, is_angled) = (
        brief.kind.unwrap_or(DriveKind::Cylindrical),
        single_stage_ratios(&brief).is_some(),
    );
    let mut unread: Vec<&'static str> = match kind {
        DriveKind::Cylindrical => vec!["shaft_angle", "offset"],
        DriveKind::Beveloid if is_angled => vec!["center_distance", "helix_angle"],
        DriveKind::Beveloid => vec!["offset"],
        DriveKind::Bevel => vec!["center_distance", "offset"],
        DriveKind::Worm => vec!["helix_angle", "accuracy", "offset"],
        // These kinds have their own rules.
        DriveKind::SplitRing | DriveKind::Cycloid => return,
    };
    if kind != DriveKind::Cylindrical {
        unread.extend(["planetary", "internal"]);
    }
    if is_angled {
        unread.extend(["bearings", "width_ratio"]);
        unread.extend((kind != DriveKind::Bevel).then_some("mounting"));
        unread.extend(
            brief
                .minimize
                .filter(|&aim| aim != Aim::Size)
                .map(|_| "minimize"),
        );
    }
    for key in unread {
        let hint = match (kind, key) {
            (DriveKind::Cylindrical, _) => "leave it out, or use kind = beveloid or bevel",
            (DriveKind::Beveloid, "offset") => "leave it out, or add a shaft_angle",
            _ => "leave it out",
        };
        review.conflict(
            key,
            "has no use for this kind of gears on these shafts",
            hint,
        );
    }
    let angle = |allowed: RangeInclusive<f64>| {
        brief
            .shaft_angle
            .is_some_and(|angle| !allowed.contains(&angle))
    };
    let is_worm = kind == DriveKind::Worm;
    #[rustfmt::skip]
    review.refuse_clashes(&[
        (is_worm && angle(90.0..=90.0), ["shaft_angle", "kind"],
            "does not suit a worm, whose shafts cross at 90°", "leave it out"),
        (kind == DriveKind::Bevel && angle(10.0..=170.0), ["shaft_angle", "kind"],
            "is too small for bevel gears", "use 10 or more, or kind = beveloid"),
        (kind == DriveKind::Beveloid && is_angled && angle(0.1..=45.0), ["shaft_angle", "kind"],
            "is out of range for beveloids", "use 0, or from 0.1 to 45; for more, use kind = bevel"),
        (is_worm && brief.life > Some(25_000.0), ["life", "kind"],
            "is more than AGMA 6034 rates a bronze wheel for", "use 25000 or less"),
    ]);
}

/// Refuses a `material` for the first part, or one for the wheels, that no method rates in the brief's
/// kind of gears. `keys` are those that name the two.
pub fn refuse_unrated(
    review: &mut Review<Brief>,
    materials: [Option<Material>; 2],
    keys: [&'static str; 2],
) {
    let kind = review.spec.kind.unwrap_or(DriveKind::Cylindrical);
    let is_searched = review.spec.method != Some(Method::Handbook);
    for (index, material) in materials.into_iter().enumerate() {
        let Some(material) = material else { continue };
        let is_bronze = material.casting().is_some();
        let is_hardened = material.treatment.is_some_and(|it| it.is_hardened());
        let (fault, hint) = match (kind, index, material.polymer()) {
            (DriveKind::Worm, 0, _) if !is_hardened => (
                "is not rated as a worm",
                "use a hardened steel, such as 16MnCr5-case-hardened",
            ),
            (DriveKind::Worm, 1, _) if !is_bronze => (
                "is not rated as a worm wheel",
                "use bronze-sand-cast, bronze-chill-cast or bronze-centrifugal",
            ),
            (DriveKind::Worm | DriveKind::Cycloid, ..) => continue,
            _ if is_bronze => (
                "is rated only as a worm wheel",
                "use a steel, or kind = worm",
            ),
            (.., Some(Polymer::Asa)) if is_searched => {
                ("has no known fatigue strength", "use ABS, which is like it")
            }
            (.., None)
                if material.treatment.is_none() && single_stage_ratios(&review.spec).is_some() =>
            {
                (
                    "is rated only on parallel shafts",
                    "use a built-in metal or thermoplastic",
                )
            }
            _ => continue,
        };
        review.conflict(keys[index], fault, hint);
    }
}

/// Refuses what no search could find, whatever the load, with its true cause.
pub fn refuse_hopeless(review: &mut Review<Brief>, materials: &[Material]) {
    let brief = review.spec.clone();
    let polymers = materials.iter().filter_map(Material::polymer);
    let is_unlike =
        |material: &Material| material.polymer().is_none() && material.treatment.is_none();
    if brief.method != Some(Method::Handbook)
        && polymers.clone().count() > 0
        && materials.iter().any(is_unlike)
    {
        let fault = "cannot be rated here, since a thermoplastic is rated only on another, or on iron or steel";
        review.conflict("wheel_material", fault, "use two such materials");
    }

    let grade = |polymer: Polymer| match polymer.printed() {
        Some(printed) if !polymer.has_moulded_limits() => Grade::Printed(polymer, printed),
        _ => Grade::Moulded(polymer),
    };
    let of_oil = (brief.kind == Some(DriveKind::Worm)).then_some(HOTTEST_SUMP);
    let hottest = min_of(
        polymers
            .map(|polymer| grade(polymer).hottest())
            .chain(of_oil),
    );
    if brief.ambient.is_some_and(|ambient| ambient >= hottest) {
        let (what, hint) = match of_oil {
            Some(_) => (
                "a worm's oil",
                "use a lower ambient, or another kind of gears",
            ),
            None => (
                "this plastic",
                "use a lower ambient, or a plastic that stands more: PETG, ABS, POM or nylon",
            ),
        };
        let fault =
            format!("leaves the gears no room to warm, since {what} may reach only {hottest} °C");
        review.conflict("ambient", &fault, hint);
    }

    if let (Some(DriveKind::Bevel), Some(angle), Some(ratio)) =
        (brief.kind, brief.shaft_angle, brief.ratio)
    {
        let (sin, cos) = angle.to_radians().sin_cos();
        let pitch_angle = sin.atan2(1.0 / ratio + cos).to_degrees();
        if pitch_angle > MOST_PITCH_ANGLE {
            let fault = format!(
                "gives the wheel a pitch angle of {}°, and the limit is {MOST_PITCH_ANGLE}°",
                rounded(pitch_angle, 1)
            );
            review.conflict(
                "shaft_angle",
                &fault,
                "use a smaller shaft_angle, or a ratio nearer to 1",
            );
        }
    }
}
