//! What ISO 6336 finds wrong with a pair.

use super::fault::{Fault, Proposal, Remedy};
use super::proposals::{STEELS, wider_faces};
use crate::figures::PairFigures;
use crate::mating::Pair;
use crate::rating::iso6336::{Iso6336, LEAST_SF, LEAST_SH};
use crate::spec::{
    Change, GROUND_ACCURACY, ISO_KEYS, IsoKind, IsoMaterial, Material, Metal, PerFlank,
};
use crate::teeth::involute::Gear;
use crate::words::{self, all_of, figure, quoted, round_down, round_up, rounded};

/// A metal's limit against one kind of failure.
pub type Limit = fn(&Metal) -> f64;

pub fn faults<'a>(rating: &Iso6336, name: &str, pair: Pair<'a>) -> Vec<Fault<'a>> {
    // A stated misalignment holds for one width only.
    let is_aligned = !rating.is_misaligned;
    let (pitting, bending): (Limit, Limit) = (|of| of.pitting_limit, |of| of.bending_limit);
    let failures = [
        (
            "bending_safety",
            "bending",
            rating.bending_safety(),
            LEAST_SF,
            bending,
        ),
        (
            "contact_safety",
            "contact",
            rating.pitting_safety(),
            LEAST_SH,
            pitting,
        ),
    ];
    let under = if rating.spectrum.is_some() {
        " under the spectrum"
    } else {
        ""
    };
    let cause = match rating.load.face_load {
        ..1.5 => String::new(),
        factor => format!(
            "; the load is uneven along the face, with KHβ = {}",
            rounded(factor, 2)
        ),
    };
    let misalignment = rating.load.effective_misalignment;
    let mut faults = Vec::new();
    for (index, gear) in pair.gears.into_iter().enumerate() {
        for (code, kind, safeties, least, limit) in failures {
            let share = safeties[index] / least;
            if share >= 1.0 {
                continue;
            }
            let message = format!(
                "{} has a {kind} safety of {}{under} by ISO 6336, under {least}{cause}",
                quoted(gear.name()),
                words::safety(safeties[index])
            );
            let remedies = move || {
                vec![
                    finer_classes(&pair),
                    stronger_metals(gear, limit, share),
                    if is_aligned { wider(&pair) } else { Vec::new() },
                    crowned(&pair, misalignment),
                ]
            };
            let fault = Fault::new(code, name, message, "try a larger module, or more teeth");
            faults.push(fault.at(index).severity(1.0 - share).cured_by(remedies));
        }
    }
    faults.extend(resonance(rating, name));
    faults
}

fn resonance<'a>(rating: &Iso6336, name: &str) -> Option<Fault<'a>> {
    let (speed, [from, to]) = rating.resonance?;
    let message = format!(
        "at {} rpm the teeth mesh near their own natural frequency, which makes noise and raises \
         the load",
        figure(speed)
    );
    let advice = format!(
        "run under {} or over {} rpm, or use fewer teeth of a larger module",
        rounded(round_down(from, 0), 0),
        rounded(round_up(to, 0), 0)
    );
    Some(Fault::new("resonance", name, message, advice))
}

/// Says so if the pair has keys for a rating that it cannot get.
pub fn unread_keys<'a>(figures: &PairFigures, why: &str, name: &str) -> Option<Fault<'a>> {
    let stated = ISO_KEYS
        .iter()
        .filter(|key| figures.definition.get(key).is_some());
    let keys: Vec<String> = stated.map(|&key| key.to_owned()).collect();
    let message = format!(
        "nothing reads {}, since ISO 6336 gives no rating: {why}",
        all_of(&keys)
    );
    let advice = "change the teeth so that it applies, or remove what it would read";
    (!keys.is_empty()).then(|| Fault::new("unrated", name, message, advice).at("keys"))
}

/// Both gears one class finer, and then two, but no finer than ordinary grinding gives.
fn finer_classes(pair: &Pair<'_>) -> Remedy {
    let class = |gear: &Gear| gear.spec.quality.accuracy();
    let coarsest = class(pair.gears[0]).max(class(pair.gears[1]));
    let proposal = |finer: u32| {
        let coarser = pair.gears.iter().filter(|gear| class(gear) > finer);
        Proposal::Set(
            coarser
                .map(|gear| Change::on(&gear.spec, "accuracy", &finer))
                .collect(),
        )
    };
    (GROUND_ACCURACY..coarsest)
        .rev()
        .take(2)
        .map(proposal)
        .collect()
}

/// Common steels that may do, for a gear that has only this `share` of the strength that it needs.
pub fn stronger_metals(gear: &Gear, limit: Limit, share: f64) -> Remedy {
    /// A harder metal also changes the film of oil and the running in, either way.
    const DOUBT: f64 = 0.85;
    let Some(own) = &gear.spec.quality.metal else {
        return Vec::new();
    };
    let may_do =
        |metal: &Metal| limit(metal) > limit(own) && share * limit(metal) >= DOUBT * limit(own);
    let change = |material: Material| {
        let metal = Metal::of(&material).filter(may_do)?;
        let mut changes = Vec::new();
        if gear
            .spec
            .material
            .is_some_and(|old| old.treatment.is_some())
        {
            changes.push(Change::on(&gear.spec, "material", &material.name()));
        }
        if own.stated.is_some() {
            let mut kind = IsoMaterial::new(metal.kind);
            if metal.kind != IsoKind::CaseHardened {
                kind = kind.hardness(metal.hardness);
            }
            changes.push(Change::on(&gear.spec, "iso_material", &kind));
        }
        Some(Proposal::Set(changes))
    };
    let steels = STEELS[..3]
        .iter()
        .filter_map(|name| Material::named(name).ok());
    steels.filter_map(change).collect()
}

/// A wider face carries less evenly, so there is no formula for the width that is enough.
fn wider(pair: &Pair<'_>) -> Remedy {
    /// Over the pinion's diameter.
    const WIDEST: f64 = 1.4;
    let [first, second] = &pair.meshing.gears;
    let widest = WIDEST * 2.0 * first.radius.min(second.radius);
    let widths = [1.1, 1.25, 1.5].map(|times| times * pair.meshing.common_width());
    let allowed = widths.into_iter().filter(|&width| width <= widest);
    allowed
        .map(|width| wider_faces(&pair.gears, width))
        .collect()
}

/// Crowning on the first gear, to take up a `misalignment` in µm.
fn crowned(pair: &Pair<'_>, misalignment: f64) -> Remedy {
    let [first, second] = pair.gears.map(|gear| &gear.spec);
    if first.crowning.max() > 0.0 || second.crowning.max() > 0.0 {
        return Vec::new();
    }
    let proposal = |times: f64| {
        let amount = PerFlank::from(first.units.round_up(times * misalignment / 1e3));
        Proposal::Set(vec![Change::on(first, "crowning", &amount)])
    };
    [0.6, 1.0].map(proposal).to_vec()
}
