//! Whether a shaft can be put together, and whether it holds.

use super::element::Shaft;
use super::ratings::{BearingRating, Bend, KeyRating, NotchRating, ShaftRating};
use crate::advice::Finding;
use crate::base::words::{figure, rounded, safety, significant};
use crate::geometry::body::{Body, Tier};
use crate::rating::shafts::din743::LEAST_SAFETY;
use crate::spec::Hole;
use crate::tables::quantities::{megapascals, newtons};

/// Whether a part whose bore has this `section` can slide over a `tier`.
fn slides_over(section: Hole, tier: &Tier) -> bool {
    /// A difference below this, in mm, is rounding.
    const NOTHING: f64 = 1e-6;
    let reach = tier
        .toothed_wall()
        .map_or(tier.radii(0)[1], |toothed| toothed.sweep.tip_reach);
    match (section, tier.milled_section()) {
        (Hole::Flat { diameter, across }, own) => {
            let toward_the_flat = if matches!(own, Some(Hole::Flat { .. } | Hole::Hex { .. })) {
                tier.core
            } else {
                reach
            };
            reach <= diameter / 2.0 + NOTHING
                && toward_the_flat <= across - diameter / 2.0 + NOTHING
        }
        (Hole::Hex { across }, Some(Hole::Hex { across: own })) => own <= across + NOTHING,
        _ => reach <= section.narrowest() + NOTHING,
    }
}

/// Returns a finding for each gear and bearing that can reach its seat from neither end of the shaft.
pub fn trapped(body: &Body) -> Vec<Finding<'_>> {
    let (tiers, mut findings) = (body.tiers(), Vec::new());
    for (at, seat) in tiers.iter().enumerate() {
        let Some((step, seated)) = seat
            .step()
            .and_then(|step| Some((step, step.carries.as_ref()?)))
        else {
            continue;
        };
        let is_in_the_way = |tier: &&Tier| !slides_over(step.section, tier);
        let below = tiers[..at].iter().rfind(is_in_the_way);
        let Some((below, above)) = below.zip(tiers[at + 1..].iter().find(is_in_the_way)) else {
            continue;
        };
        let [low, high] = [below.heights[1], above.heights[0]].map(|z| body.units().figure(z));
        let message = format!(
            "{} cannot slide onto its seat, since the shaft is too thick for its bore both below z = {low} and above z = {high}",
            seated.name
        );
        let advice =
            "make all the steps on one side of that seat small enough to pass through the bore";
        findings.push(
            Finding::new("trapped", body.name(), message, advice)
                .at(&seated.name)
                .at(at),
        );
    }
    findings
}

/// A safety under this draws a warning, since the loads on a real shaft are seldom known so well.
const ADVISED_SAFETY: f64 = 1.5;

/// Returns what is wrong with a `shaft` that has this `rating`.
pub fn under_load<'a>(shaft: &'a Shaft, rating: &ShaftRating) -> Vec<Finding<'a>> {
    let (name, units) = (shaft.body().name(), shaft.body().units());
    let weakest = rating
        .notches
        .iter()
        .min_by(|a, b| a.least_safety().total_cmp(&b.least_safety()));
    let worst = rating
        .bends
        .iter()
        .max_by(|a, b| (a.value / a.limit).total_cmp(&(b.value / b.limit)));
    let mut findings = Vec::from_iter(weakest.and_then(|notch| weak_notch(shaft, notch)));
    findings.extend(worst.and_then(|bend| too_flexible(shaft, bend)));
    findings.extend(
        rating
            .keys
            .iter()
            .filter(|key| key.fails())
            .map(|key| crushed_key(shaft, key)),
    );
    let failing = rating.bearings.iter().filter(|bearing| bearing.fails());
    findings.extend(failing.map(|bearing| short_lived(shaft, bearing)));
    for &(step, [thrust, bearable]) in rating.rings.iter().filter(|(_, [own, most])| own > most) {
        let [thrust, bearable] = [thrust, bearable].map(|force| newtons(force.round(), units));
        let message = format!(
            "the ring of step {} may have to hold a peak thrust of {thrust}, but its groove bears only {bearable}",
            step + 1
        );
        let finding = Finding::new(
            "shaft_safety",
            name,
            message,
            "hold that part with a shoulder or a nut",
        );
        findings.push(
            finding
                .at(step)
                .cured_by(|| vec![shaft.stronger_steel(), shaft.thicker()]),
        );
    }
    // A shaft with no bearing, whose material is only that of its teeth, does not ask for a rating.
    let is_meant = shaft.stated.material.is_some() || !shaft.fittings.bearings.is_empty();
    if let Some(reason) = rating
        .reason
        .as_ref()
        .filter(|_| is_meant && shaft.material.is_some())
    {
        let advice = "change that, or have the shaft rated elsewhere";
        findings.push(Finding::new(
            "unrated",
            name,
            format!("strength not rated: {reason}"),
            advice,
        ));
    }
    findings
}

/// Returns a finding if a `shaft` with no load has a key that only its rating would read.
pub fn without_load(shaft: &Shaft) -> Option<Finding<'_>> {
    let stated = &shaft.stated;
    let key = (stated.peak_load.map(|_| "peak_load")).or(stated.reverses.map(|_| "reverses"))?;
    let message =
        format!("strength not rated: none of its gears has a load, so {key} has no effect");
    let advice = format!("give a pair of those gears a torque or a power, or remove {key}");
    Some(Finding::new(
        "unrated",
        shaft.body().name(),
        message,
        advice,
    ))
}

fn weak_notch<'a>(shaft: &'a Shaft, notch: &NotchRating) -> Option<Finding<'a>> {
    let (least, step) = (notch.least_safety(), notch.step - 1);
    let against = if least < notch.yield_safety {
        "fatigue"
    } else {
        "yielding under the peak load"
    };
    let limit = if least < LEAST_SAFETY {
        format!("DIN 743 asks for {LEAST_SAFETY}")
    } else {
        format!("that meets DIN 743, but {ADVISED_SAFETY} is advised")
    };
    let message = format!(
        "at the {} of step {}, at z = {}, the safety against {against} is {}; {limit}",
        notch.kind,
        notch.step,
        shaft.body().units().figure(notch.height),
        safety(least)
    );
    let advice =
        "use a thicker shaft or a stronger steel, or move the bearings nearer to the gears";
    let finding = Finding::new("shaft_safety", shaft.body().name(), message, advice);
    let remedies = move || {
        vec![
            shaft.room_for_a_fillet(step),
            shaft.stronger_steel(),
            shaft.thicker(),
        ]
    };
    (least < ADVISED_SAFETY).then(|| {
        finding
            .severity(1.0 - least / ADVISED_SAFETY)
            .cured_by(remedies)
    })
}

fn too_flexible<'a>(shaft: &'a Shaft, bend: &Bend) -> Option<Finding<'a>> {
    let ((step, part), units) = (&bend.part, shaft.body().units());
    let [value, limit] = [bend.value, bend.limit].map(|size| match bend.is_slope {
        true => format!("{} mrad", rounded(size, 2)),
        false => units.length(size),
    });
    let verb = if bend.is_slope { "slopes" } else { "moves" };
    let message = format!(
        "the shaft {verb} by {value} at {part} of step {}, where {limit} is the usual limit",
        step + 1
    );
    let advice = "use a thicker or a shorter shaft, or crown a gear that slopes; a stronger steel is no stiffer";
    let finding = Finding::new("shaft_deflection", shaft.body().name(), message, advice);
    let severity = 1.0 - bend.limit / bend.value;
    (severity > 0.0).then(|| {
        finding
            .severity(severity)
            .cured_by(|| vec![shaft.thicker()])
    })
}

fn crushed_key<'a>(shaft: &'a Shaft, key: &KeyRating) -> Finding<'a> {
    let [pressure, allowed] =
        [key.pressure, key.allowed_pressure].map(|it| megapascals(it, shaft.body().units()));
    let message = format!(
        "{} N·m put {pressure} on the key {} of step {}, where {allowed} is allowed",
        figure(key.torque),
        key.size,
        key.step
    );
    let (advice, step) = (
        "use a longer hub, a thicker shaft or a spline",
        key.step - 1,
    );
    let finding = Finding::new("key_pressure", shaft.body().name(), message, advice).at(step);
    let remedies = move || {
        vec![
            shaft.longer_key(step),
            shaft.longer_hub(step),
            shaft.stronger_steel(),
            shaft.thicker(),
        ]
    };
    finding
        .severity(1.0 - key.allowed_pressure / key.pressure)
        .cured_by(remedies)
}

fn short_lived<'a>(shaft: &'a Shaft, bearing: &BearingRating) -> Finding<'a> {
    let (needed, at_rest) = (
        bearing.needed_life_hours,
        bearing.static_safety.unwrap_or(f64::INFINITY),
    );
    let fault = match bearing.life_hours {
        _ if at_rest < bearing.needed_static_safety => format!(
            "has a static safety of {}, under {}, so its races would be dented",
            safety(at_rest),
            bearing.needed_static_safety
        ),
        Some(hours) => format!(
            "lasts {} h, where {} h are needed",
            significant(hours, 3),
            figure(needed)
        ),
        None => {
            "runs under more than its static rating or half its dynamic one, for which ISO 281 gives no life".to_owned()
        }
    };
    let message = format!("bearing {} of step {} {fault}", bearing.name, bearing.step);
    let (advice, step) = (
        "use a larger bearing, or state the life that the drive needs",
        bearing.step - 1,
    );
    let finding = Finding::new("bearing_life", shaft.body().name(), message, advice).at(step);
    let severity = 1.0 - (bearing.life_hours.unwrap_or(0.0) / needed).min(1.0).cbrt();
    finding
        .severity(severity)
        .cured_by(move || vec![shaft.heavier_bearing(step), shaft.thicker()])
}
