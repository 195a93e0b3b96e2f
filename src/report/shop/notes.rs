//! The numbered notes: the tolerances and the finish of all that has none of its own, and the order of
//! hardening and grinding.

use super::draught::{roughness, tolerance};
use super::precision::Precision;
use super::views::datums::{Centring, datum_seats};
use crate::base::numeric::max_of;
use crate::base::words::{rounded, significant};
use crate::geometry::body::{Body, Step, Tier};
use crate::geometry::walls::EdgeBreak;
use crate::keys::Units;
use crate::standards::{GROUND_ACCURACY, Group, Metal};

/// The coarsest class that teeth are ground for. A coarser one has room for the distortion of hardening.
const LAST_GROUND_CLASS: u32 = 8;

/// Returns the note on sizes that have no tolerance of their own.
pub fn general_tolerances(units: Units) -> &'static str {
    match units {
        Units::Millimetres => "General tolerances ISO 2768-mK. Remove all burrs.",
        Units::Inches => {
            "Unless stated, lengths ±0.005 and angles ±0.5°. Read by ASME Y14.5. Remove all burrs."
        }
    }
}

/// Returns the notes of a part, whose teeth are of these `metals`. `has_chord` says that its data have a
/// size to measure those teeth by.
pub fn of_part(
    body: &Body,
    precision: &Precision,
    metals: &[&Metal],
    has_chord: bool,
) -> Vec<String> {
    let units = body.units();
    let seats = if precision.class <= 6 { 0.8 } else { 1.6 };
    let finish = [seats, 3.2].map(|microns| roughness(microns, units));
    let mut notes = vec![general_tolerances(units).to_owned()];
    notes.extend(if body.is_shaft() {
        of_shaft(body, precision, finish)
    } else {
        of_wheel(body, has_chord, finish)
    });
    notes.extend(timing(body));
    let mut finishes: Vec<&str> = (metals.iter())
        .filter_map(|metal| finishing(metal, precision.class))
        .collect();
    finishes.dedup();
    notes.extend(finishes.into_iter().map(str::to_owned));
    notes
}

/// Returns the notes on the datums of a part that is no shaft, and on its `finish` there and elsewhere.
fn of_wheel(body: &Body, has_chord: bool, [seats, others]: [String; 2]) -> Vec<String> {
    let datums = match Centring::of(body) {
        Centring::Bore => "Datum A is the axis of the bore.",
        Centring::Outside => "Datum A is the axis of the outside diameter.",
        Centring::Tips => "Datum A is the axis of the tips.",
        Centring::Back => "Datum A is the back, and face B is the left side of the section.",
    };
    let measuring = if has_chord {
        "Cut and measure the teeth from A and B, and correct a chordal height for the tips as they are made."
    } else if body.main_tier().module().is_some() {
        "Cut and measure the teeth from A and B."
    } else {
        "Place the holes from A."
    };
    vec![
        format!("{datums} {measuring}"),
        format!("Surface finish Ra {seats} on A and B, and Ra {others} wherever none is stated."),
    ]
}

/// Returns the note on how the two gears of a timed planet stand against each other.
fn timing(body: &Body) -> Option<String> {
    /// How far the two gears may be out along their reference circles, in modules.
    const TOLERANCE: f64 = 0.01;
    let (dimples, turned) = (body.timing_marks(), body.turned_gear());
    if dimples == 0 && turned.is_none() {
        return None;
    }
    let teeth = max_of(
        body.gears()
            .map(|(gear, _)| f64::from(gear.reference.teeth).abs()),
    );
    let tolerance = significant((2.0 * TOLERANCE / teeth).to_degrees(), 1);
    let stand = match turned {
        Some((gear, angle)) => format!(
            "tooth 0 of {} stands {}° ±{tolerance}° {} from tooth 0 of the other gear, looking at the face opposite B",
            gear.name(),
            rounded(angle.to_degrees().abs(), 3),
            if angle < 0.0 {
                "clockwise"
            } else {
                "counter-clockwise"
            }
        ),
        None => format!("tooth 0 of both gears stands in one line within ±{tolerance}°"),
    };
    let mark = match dimples {
        0 | 1 => "one dimple".to_owned(),
        count => format!("{count} dimples"),
    };
    Some(format!(
        "Timing: {stand}. Add {mark} of any size, as the solid shows."
    ))
}

/// Returns the notes on a shaft's datums, its edges and its `finish` on the seats and elsewhere.
fn of_shaft(body: &Body, precision: &Precision, [seats, others]: [String; 2]) -> Vec<String> {
    let units = body.units();
    let axis = match datum_seats(body).len() {
        0 => "Datum A is the axis through the centres of the two ends.",
        _ => "Datum A is the common axis of the two seats that are so marked.",
    };
    let mut notes = vec![
        format!("{axis} Face B is the left end. Centre holes are allowed."),
        format!(
            "Surface finish Ra {seats} on each diameter with a fit, and Ra {others} wherever none is stated."
        ),
    ];
    let steps = body
        .tiers()
        .iter()
        .filter(|tier| tier.step().is_some_and(|step| step.carries.is_some()));
    if let Some(widest) = steps.map(|tier| 2.0 * tier.core).reduce(f64::max) {
        let runout = tolerance(precision.axial_runout(widest), units);
        notes.push(format!(
            "Each shoulder beside a gear's or a bearing's seat runs out no more than {runout} to A."
        ));
    }
    let edges = [("fillets", true), ("chamfers", false)].into_iter();
    let usual = |(name, is_round)| {
        Some(format!(
            "{name} are {}",
            edge_in_words(usual_edge(body, is_round)?, units)
        ))
    };
    let edges: Vec<String> = edges.filter_map(usual).collect();
    notes.extend((!edges.is_empty()).then(|| {
        format!(
            "Where they are drawn with no size, {}.",
            edges.join(" and ")
        )
    }));
    let is_in_the_way = |pair: &[Tier]| {
        let [below, above] = [pair[0].radii(1), pair[1].radii(0)];
        let reaches = |teeth: &Tier, root: f64, step: f64| teeth.module().is_some() && step > root;
        reaches(&pair[0], below[0], above[1]) || reaches(&pair[1], above[0], below[1])
    };
    let mut in_the_way = body
        .tiers()
        .windows(2)
        .filter(|pair| is_in_the_way(pair))
        .flatten()
        .peekable();
    if in_the_way.peek().is_some() {
        let note = match in_the_way.filter_map(Tier::step).any(Step::is_fitted) {
            true => "The cutter must not mark the step with a fit beside the teeth.",
            false => "The cutter may run out into the steps beside the teeth.",
        };
        notes.push(note.to_owned());
    }
    notes
}

/// Returns the note on how teeth of this `metal` reach their `class`, if cutting alone will not do.
fn finishing(metal: &Metal, class: u32) -> Option<&'static str> {
    match metal.group() {
        Group::Hardened if class <= LAST_GROUND_CLASS => Some(
            "After hardening, grind A and B, and then grind or lap the flanks. Leave no notch in the root fillet. \
             All sizes and the case depth are those of the finished part.",
        ),
        Group::Hardened => Some(
            "All sizes and the case depth are those of the hardened part. Do not grind the root fillet.",
        ),
        Group::Nitrided | Group::Nitrocarburised => {
            Some("Finish the teeth before nitriding, and do not grind them afterwards.")
        }
        _ if class <= GROUND_ACCURACY => {
            Some("Grind the flanks. Leave no notch in the root fillet.")
        }
        _ => None,
    }
}

/// Words a fillet or a chamfer.
pub fn edge_in_words(broken: EdgeBreak, units: Units) -> String {
    match units.figure(broken.size()) {
        size if broken.is_round => format!("R{size}"),
        size => format!("{size} × 45°"),
    }
}

/// Returns the fillet or the chamfer that a shaft has most often, which its notes give once for all.
pub fn usual_edge(body: &Body, is_round: bool) -> Option<EdgeBreak> {
    let steps = body.tiers().iter().filter_map(Tier::step);
    let breaks = steps.flat_map(|step| step.breaks).flatten();
    let breaks: Vec<EdgeBreak> = breaks
        .filter(|broken| broken.is_round == is_round)
        .collect();
    let count = |own: &EdgeBreak| {
        breaks
            .iter()
            .filter(|other| other.growth == own.growth)
            .count()
    };
    breaks.iter().copied().max_by_key(count)
}
