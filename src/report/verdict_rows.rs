//! Whether a loaded pair is strong enough: each gear's stress, limit and safety, by the one method
//! that decides, and what that rests on.

use super::set_rows::{megapascals, newtons, planetary_meshes};
use super::table::Table;
use crate::figures::{Iso6336, Loading, PairFigures, PlanetaryFigures, Rated};
use crate::mating::PairKind;
use crate::numeric::{greatest, least};
use crate::rating::iso6336::{LEAST_SF, LEAST_SH};
use crate::spec::{Side, Units};
use crate::words::{self, rounded};

/// None for a pair with no load.
pub fn tables(pair: &PairFigures, units: Units) -> Vec<Table> {
    let mut grounds = Table::new("It rests on");
    let verdict = match (&pair.iso6336, &pair.loading) {
        (Rated::Available(rating), _) => {
            grounds.remarks.clone_from(&rating.notes);
            let mut table = by_iso(rating, &pair.gears, units);
            table
                .remarks
                .extend(uncounted_pressure(pair, rating, units));
            table
        }
        (Rated::Unavailable { unavailable }, Some(loading)) => {
            grounds.remarks = handbook_grounds(pair, loading, unavailable);
            by_handbook(pair, loading, units)
        }
        (_, None) => return Vec::new(),
    };
    let grounds = (!grounds.remarks.is_empty()).then_some(grounds);
    [verdict].into_iter().chain(grounds).collect()
}

pub fn of_planetary(set: &PlanetaryFigures, units: Units) -> Vec<Table> {
    let of_mesh = |(title, pair)| {
        tables(pair, units)
            .into_iter()
            .map(move |table| table.within(title))
    };
    planetary_meshes(set)
        .into_iter()
        .flat_map(of_mesh)
        .collect()
}

fn judged(safety: f64, needed: f64) -> String {
    let shown = words::safety(safety);
    if safety < needed {
        format!("safety {shown}, UNDER {needed}")
    } else {
        format!("safety {shown} (needs {needed})")
    }
}

fn side_by_side(stress: f64, safety: f64, units: Units) -> String {
    let [stress, limit] = [stress, stress * safety].map(|stress| megapascals(stress, units));
    format!("stress {stress}, limit {limit}")
}

fn by_iso(rating: &Iso6336, gears: &[String; 2], units: Units) -> Table {
    let mut table = Table::new("By ISO 6336");
    let (pitting, bending) = (&rating.pitting, &rating.bending);
    let failures = [
        (
            "Flank",
            pitting.stress,
            pitting.safety,
            rating.pitting_safety(),
            LEAST_SH,
        ),
        (
            "Root",
            bending.stress,
            bending.safety,
            rating.bending_safety(),
            LEAST_SF,
        ),
    ];
    for (index, gear) in gears.iter().enumerate() {
        for (place, stress, safety, decisive, needed) in failures {
            let mut row = side_by_side(stress[index], safety[index], units);
            if rating.spectrum.is_some() {
                row += " at the stated load; under the spectrum";
            }
            row += &format!(", {}", judged(decisive[index], needed));
            table.add(&format!("{place} of {gear}"), row);
        }
    }
    table
}

fn greatest_pressure(pair: &PairFigures) -> Option<f64> {
    let pressure = |side: Side| Some(pair.contact[side].figures()?.loaded.as_ref()?.pressure);
    Side::BOTH.into_iter().filter_map(pressure).reduce(f64::max)
}

/// The standard gives credit for enough crowning and relief, and takes none away for too much.
fn uncounted_pressure(pair: &PairFigures, rating: &Iso6336, units: Units) -> Option<String> {
    let pitting = &rating.pitting;
    let pressure = greatest_pressure(pair)?;
    (pressure > least(pitting.limit) && pressure > greatest(pitting.stress)).then(|| {
        format!(
            "The tooth contact finds a peak of {}, over the limit, which the standard does not \
             count. Check the crowning, tip relief and misalignment.",
            megapascals(pressure, units)
        )
    })
}

fn by_handbook(pair: &PairFigures, loading: &Loading, units: Units) -> Table {
    let mut table = Table::new(match pair.kind {
        PairKind::Angled => "Flanks by their tooth contact, roots by the handbook",
        _ => "By the handbook",
    });
    let (contact_stress, contact_safety) = if pair.kind == PairKind::Angled {
        (greatest_pressure(pair), pair.point_contact_safety())
    } else {
        (loading.decisive_contact_stress, loading.contact_safety)
    };
    let rated = |stress: f64, safety: Option<f64>| match safety {
        Some(safety) => format!(
            "{}, {}",
            side_by_side(stress, safety, units),
            judged(safety, 1.0)
        ),
        None => format!(
            "stress {}, with no limit to hold it against",
            megapascals(stress, units)
        ),
    };
    for (index, gear) in pair.gears.iter().enumerate() {
        let flank = contact_stress.map(|stress| rated(stress, contact_safety[index]));
        table.add(
            &format!("Flank of {gear}"),
            flank.unwrap_or("not rated".to_owned()),
        );
        let root = match (
            loading.decisive_root_stress[index],
            loading.bending_safety[index],
        ) {
            (Some(stress), safety) => rated(stress, safety),
            (None, Some(safety)) => {
                let force = loading.tangential_force;
                let [force, limit] = [force, force * safety].map(|force| newtons(force, units));
                format!("force {force}, limit {limit}, {}", judged(safety, 1.0))
            }
            (None, None) => rated(loading.root_stress.tip_load[index], None),
        };
        let method = loading.bending_safety_method[index].unwrap_or("it names no material");
        table.add_noted(&format!("Root of {gear}"), root, method);
    }
    table
}

fn handbook_grounds(pair: &PairFigures, loading: &Loading, no_iso: &str) -> Vec<String> {
    const ANGLED: &str = "the flanks: an estimate, σHlim ZNT over the greatest pressure of the \
                          tooth contact, with no scuffing or wear. The roots: the load spread \
                          over the whole face, so their real stress is higher";
    let mut grounds = vec![format!(
        "the handbook's method, as ISO 6336 gives no rating: {no_iso}"
    )];
    if pair.kind == PairKind::Angled {
        grounds.push(ANGLED.to_owned());
    } else {
        grounds.push(format!("contact stress: {}", loading.contact_method));
    }
    let factor = pair.definition.number("service_factor").unwrap_or(1.0);
    grounds.push(format!(
        "a service_factor of {}, which alone must cover dynamic load, uneven load and thin rims",
        rounded(factor, 3)
    ));
    if loading.contact_safety != [None; 2] {
        grounds.push("contact limits that hold no reserve".to_owned());
    }
    if pair.definition.get("life").is_none() {
        let life = if pair.kind == PairKind::Angled {
            "10¹⁰ cycles"
        } else {
            "an endless life"
        };
        grounds.push(format!("{life} (life)"));
    }
    grounds
}
