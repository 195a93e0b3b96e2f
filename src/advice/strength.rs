//! Teeth that the handbook finds too weak for their load, or cannot rate.

use super::fault::{Fault, Remedy};
use super::proposals::{STEELS, set, shift_by, steeper_flanks, wider_faces};
use crate::mating::Pair;
use crate::numeric::{greatest, least};
use crate::rating::Loading;
use crate::rating::safety::life_factor;
use crate::spec::{Material, Rating};
use crate::teeth::involute::Gear;
use crate::words::{self, quoted};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Failure {
    Bending,
    Contact,
}

impl Failure {
    /// A material's limit in MPa, if it is rated in the same way as the built-in metals.
    fn limit(self, material: &Material) -> Option<f64> {
        match (self, material.rating) {
            (Self::Contact, _) => material.contact_limit,
            (Self::Bending, Rating::Nominal(limit)) => Some(limit),
            (Self::Bending, _) => None,
        }
    }

    /// The safety of gear `index` if it were of the built-in metal that does best.
    fn best_safety(self, loading: &Loading, index: usize) -> Option<f64> {
        let limit = greatest(Material::built_in().filter_map(|material| self.limit(&material)));
        Some(match self {
            Self::Bending => limit / loading.root_stress.nominal[index],
            Self::Contact => {
                limit * loading.load_cycles[index].map_or(1.0, life_factor)
                    / loading.decisive_contact_stress?
            }
        })
    }
}

pub fn faults<'a>(loading: &Loading, name: &str, pair: Pair<'a>) -> Vec<Fault<'a>> {
    let mut faults = Vec::new();
    for (index, gear) in pair.gears.iter().enumerate() {
        for failure in [Failure::Bending, Failure::Contact] {
            faults.extend(too_weak(loading, name, pair, index, failure));
        }
        if let Some(why) = loading.unrated[index] {
            let message = format!("{} has no bending safety: {why}", quoted(gear.name()));
            let advice = "stay within the tables, or use another material";
            faults.push(Fault::new("unrated", name, message, advice).at(index));
        }
    }
    if loading.has_unbounded_contact {
        let message = "one tooth carries the whole load down to the pinion's base circle, where \
                       its flank \
                       is too sharply curved for a contact stress: the pair has no contact safety";
        let pinion = pair.pinion();
        let remedies = move || {
            vec![
                shift_by(pair.gears[pinion], &[0.25, 0.5, 0.75]),
                steeper_flanks(pair.gears[pinion]),
            ]
        };
        faults
            .push(Fault::new("unrated", name, message, "try more pinion teeth").cured_by(remedies));
    }
    faults
}

fn too_weak<'a>(
    loading: &Loading,
    name: &str,
    pair: Pair<'a>,
    index: usize,
    failure: Failure,
) -> Option<Fault<'a>> {
    let gear = pair.gears[index];
    let (code, kind, rated) = match failure {
        Failure::Bending => ("bending_safety", "bending", loading.bending_safety[index]),
        Failure::Contact => ("contact_safety", "contact", loading.contact_safety[index]),
    };
    let safety = match gear.spec.material {
        Some(_) => rated?,
        None => failure.best_safety(loading, index)?,
    };
    if safety >= 1.0 {
        return None;
    }
    let (own, shown) = (quoted(gear.name()), words::safety(safety));
    let message = match gear.spec.material {
        Some(_) => format!("{own} has a {kind} safety of {shown}, under 1"),
        None => format!(
            "{own} names no material, and the best built-in one would have a {kind} safety of \
             only {shown}"
        ),
    };
    let remedies = move || {
        vec![
            wider(&pair, failure, safety),
            stronger(gear, failure, safety),
        ]
    };
    let fault = Fault::new(code, name, message, "try a larger module, or more teeth").at(index);
    Some(fault.severity(1.0 - safety).cured_by(remedies))
}

fn wider(pair: &Pair<'_>, failure: Failure, safety: f64) -> Remedy {
    /// Over the pinion's diameter. A wider pinion twists and bends too much to carry evenly.
    const WIDEST: f64 = 1.6;
    // Bending stress falls in proportion to the width, and contact stress with its root.
    let power = if failure == Failure::Bending { 1 } else { 2 };
    let width = pair.meshing.common_width() / safety.powi(power);
    let round = pair.gears.iter().filter(|gear| !gear.spec.is_rack());
    let diameter = least(round.map(|gear| 2.0 * gear.reference.radius));
    // A wider beveloid has a weaker toe, and a point of contact gains nothing from width.
    if width > WIDEST * diameter || pair.is_angled() || pair.gears[0].spec.cone > 0.0 {
        return Vec::new();
    }
    vec![wider_faces(&pair.gears, width)]
}

/// Common materials of the same kind, from the cheapest, that should be strong enough.
fn stronger(gear: &Gear, failure: Failure, safety: f64) -> Remedy {
    const PLASTICS: [&str; 2] = ["PETG", "POM"];
    let Some(own) = gear.spec.material else {
        return Vec::new();
    };
    let limit = |material: &Material| match material.rating {
        Rating::Static(limit) => Some(limit),
        _ => failure.limit(material),
    };
    let names: &[&str] = match own.rating {
        Rating::Static(_) => &PLASTICS,
        _ if own.treatment.is_some() => &STEELS,
        _ => &[],
    };
    let is_enough = |material: &Material| {
        limit(material)
            .zip(limit(&own))
            .is_some_and(|(new, old)| safety * new / old >= 1.0)
    };
    let materials = names.iter().filter_map(|name| Material::named(name).ok());
    materials
        .filter(is_enough)
        .map(|material| set(gear, "material", &material.name()))
        .collect()
}
