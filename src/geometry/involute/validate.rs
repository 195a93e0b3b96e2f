//! Refusing teeth that cannot exist.

use super::blame::explain;
use super::gear::Gear;
use super::soundness::{SHORTEST_INVOLUTE, first_fault};
use super::tools::tooling::cut_unchecked;
use crate::base::error::{Problem, ProblemCode};
use crate::base::numeric::min_of;
use crate::base::words::figure;
use crate::keys::{CutterKind, Side, Thinning};
use crate::spec::{Allowances, Definition};

/// The most turns that the teeth may twist from one face to the other. More would need a STEP file
/// that no program could work with.
pub const MOST_TURNS: f64 = 10.0;

/// Returns the gear that `spec` defines, or refuses it if it cannot exist. `shift` is in mm.
pub fn cut(spec: Definition, shift: f64) -> Result<Gear, Problem> {
    let gear = cut_unchecked(spec, shift)?;
    validate(&gear)?;
    Ok(gear)
}

/// Cuts the gear again with the allowances of `[print]`.
pub fn for_print(gear: &Gear, print: &Allowances) -> Result<Gear, Problem> {
    let mut spec = gear.spec.clone();
    if spec.is_ring() && spec.spline.is_some() {
        spec.open_up(print.bore_clearance);
    }
    // A printer feeds no hob, so the allowance leaves the roots where they are.
    let infeed = spec.infeed();
    spec.backlash += print.backlash;
    if spec.thinning == Thinning::Infeed {
        spec.thinning = Thinning::Cutter;
        spec.dedendum += infeed;
        spec.tip_rounding = gear.cutter.tip_rounding.map(|&radius| Some(radius));
    }
    cut(spec, gear.reference.shift)
}

fn validate(gear: &Gear) -> Result<(), Problem> {
    validate_twist(gear)?;
    validate_teeth(gear)?;
    if let Some(allowance) = &gear.spec.quality.allowance {
        validate_teeth(&gear.with_backlash(-allowance.lower))?;
    }
    validate_relief(gear)?;
    validate_tip_round(gear)?;
    validate_round_on_a_ring(gear)
}

fn validate_twist(gear: &Gear) -> Result<(), Problem> {
    let reference = &gear.reference;
    let turns = (reference.twist_rate() * reference.width).abs() / std::f64::consts::TAU;
    if reference.is_rack() || turns <= MOST_TURNS {
        return Ok(());
    }
    let message = format!(
        "face_width = {} gives a twist of {} turns at this helix_angle; the limit is {MOST_TURNS}",
        reference.units.stated(reference.width),
        figure(turns)
    );
    let hint = format!(
        "use face_width = {} or less, or a smaller helix_angle",
        reference
            .units
            .at_most(reference.width * MOST_TURNS / turns)
    );
    Err(ProblemCode::Limit.of_key("face_width", message, hint))
}

fn validate_teeth(gear: &Gear) -> Result<(), Problem> {
    match first_fault(gear) {
        Some((fault, z)) => Err(explain(gear, fault, z)),
        None => Ok(()),
    }
}

/// Refuses a tip relief that is longer than the involute anywhere on the face.
fn validate_relief(gear: &Gear) -> Result<(), Problem> {
    for side in Side::BOTH {
        let Some(relief) = gear.spec.relief[side] else {
            continue;
        };
        let height = |z: f64| {
            gear.reference.outward
                * (gear.reference.tip_radius(z) - gear.section(z).flanks[side].form_radius())
        };
        let room = min_of(gear.sample_heights(16).into_iter().map(height)) - SHORTEST_INVOLUTE;
        if relief.length > room {
            let message = format!(
                "tip_relief.length = {} is more than the {side} flank's whole involute",
                gear.spec.units.stated(relief.length)
            );
            let hint = format!("use a length of {} or less", gear.spec.units.at_most(room));
            return Err(ProblemCode::Teeth.of_key("tip_relief", message, hint));
        }
    }
    Ok(())
}

/// Refuses a round on the tip edges that is too large to run into a tip relief.
fn validate_tip_round(gear: &Gear) -> Result<(), Problem> {
    let (spec, units) = (&gear.spec, gear.spec.units);
    // The relief's radius of curvature is length² / (2 amount), and the round may have half of it.
    let reliefs = Side::BOTH.into_iter().filter_map(|side| spec.relief[side]);
    let most = min_of(reliefs.map(|relief| relief.length.powi(2) / (4.0 * relief.amount)));
    if spec.tip_edge_radius <= most {
        return Ok(());
    }
    let radius = units.stated(spec.tip_edge_radius);
    let message = format!("tip_edge_radius = {radius} is too large to run into the tip relief");
    let hint = match most {
        ..0.011 => "use a longer relief, or remove tip_edge_radius".to_owned(),
        _ => format!(
            "use tip_edge_radius = {} or less, or a longer relief",
            units.at_most(most)
        ),
    };
    Err(ProblemCode::Conflict.of_key("tip_edge_radius", message, hint))
}

/// Refuses a round on the tip edges of a form-cut ring, if a chamfer carries it over the base circle.
/// The involute's curvature has no bound there, so no smooth face follows the round.
fn validate_round_on_a_ring(gear: &Gear) -> Result<(), Problem> {
    let (spec, reference) = (&gear.spec, &gear.reference);
    let chamfer = gear.tip_chamfer();
    let is_chamfered_ring =
        reference.is_ring() && spec.process == CutterKind::Form && chamfer > 0.0;
    let tip = reference.tip_radius(0.0);
    let swept = tip..tip + chamfer + spec.tip_edge_radius;
    let crosses = |side: Side| swept.contains(&reference.base_radius(side));
    if spec.tip_edge_radius == 0.0 || !is_chamfered_ring || !Side::BOTH.into_iter().any(crosses) {
        return Ok(());
    }
    let radius = spec.units.stated(spec.tip_edge_radius);
    let message =
        format!("tip_edge_radius = {radius} cannot follow the chamfer across the base circle");
    let hint = "use a shorter addendum, or remove the chamfer or tip_edge_radius";
    Err(ProblemCode::Conflict.of_key("tip_edge_radius", message, hint))
}
