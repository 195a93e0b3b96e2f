//! What is wrong with a planetary set.

use super::element::PlanetarySet;
use super::figures::PlanetaryFigures;
use super::geometry::Planetary;
use crate::advice::proposals::{addendum, shift_by};
use crate::advice::{Finding, Proposal, collision};
use crate::base::words::{all_of, either, figure, quoted, round_down, rounded};
use crate::geometry::involute::Gear;
use crate::kinds::pair;
use crate::model::Member;

/// The least gap between neighbouring planets' tips that draws no warning, in modules.
const LOW_CLEARANCE: f64 = 0.5;

/// What is wrong with the meshes of a set, and with the places of its planets.
pub fn findings<'a>(figures: &PlanetaryFigures, element: &'a PlanetarySet) -> Vec<Finding<'a>> {
    let (set, geometry) = (&element.set, &element.geometry);
    let (name, mut findings) = (set.name(), pair::collisions(set));
    let meshes = set.pairs().into_iter().zip(figures.each_pair());
    for (index, (mesh, (_, title, of_mesh))) in meshes.enumerate() {
        for mut finding in pair::checks::findings(of_mesh, name, mesh) {
            let place = format!("between {}, ", title.to_lowercase());
            finding.warning.message.insert_str(0, &place);
            finding.warning.hint += ", and keep the set concentric";
            findings.push(finding.at(index));
        }
    }
    let Member {
        whole,
        gear: planet,
        ..
    } = element.gears.planet();
    findings.extend(crowded(figures, name, planet));
    findings.extend(unequal_spacing(figures, name, geometry));
    if geometry.planets > 1 {
        findings.extend(collision::of_planets(
            name,
            &whole.body,
            planet,
            geometry.spacing(),
        ));
    }
    if element.gears.second_planet().is_some() {
        findings.extend(coaxial_collisions(element));
    }
    findings.extend(self_locking(figures, name));
    findings.extend(element.untimed.as_ref().filter(|_| geometry.planets > 1).map(|gear| {
        let gear = quoted(gear);
        let message = format!(
            "the planet's gear {gear} meshes with a ring in another table, and nothing times the planets \
             for both rings, so they can jam"
        );
        let advice = format!("state it all in this table, with second_planet = {gear} and output_ring");
        Finding::new("planet_timing", name, message, advice)
    }));
    findings
}

/// The collisions among the sun and the rings, which stand at different heights beside stepped planets.
fn coaxial_collisions(element: &PlanetarySet) -> Vec<Finding<'static>> {
    const ADVICE: &str = "use a wider gap in the planet's compound, or narrower rings";
    let (name, copies) = (element.set.name(), &element.stage.copies);
    let central = copies[..1]
        .iter()
        .chain(&copies[1 + element.timings.len()..]);
    let placed: Vec<_> = central.map(|copy| (&*copy.part.body, copy.rest)).collect();
    let mut findings = Vec::new();
    for (index, &own) in placed.iter().enumerate() {
        for (other_index, &other) in placed.iter().enumerate().skip(index + 1) {
            let found = collision::of_parts(name, [own, other], ADVICE);
            findings.extend(found.map(|finding| finding.at(index).at(other_index)));
        }
    }
    findings
}

fn self_locking<'a>(figures: &PlanetaryFigures, name: &str) -> Option<Finding<'a>> {
    let message = format!(
        "the set cannot be driven back: friction locks it against a torque on the output, and it passes on \
         only {}% of the power when driven forward. A blow on the output then loads the teeth in full",
        rounded(100.0 * figures.efficiency?, 0)
    );
    let advice = "that may be wanted, but do not count on it as a brake; to free it, use a lower ratio, \
                  more teeth or less friction";
    figures
        .self_locking
        .then(|| Finding::new("self_locking", name, message, advice))
}

fn unequal_spacing<'a>(
    figures: &PlanetaryFigures,
    name: &str,
    set: &Planetary,
) -> Option<Finding<'a>> {
    let angles: Vec<String> = figures
        .planet_angles
        .iter()
        .map(|&angle| format!("{}°", figure(angle)))
        .collect();
    let places = match figures.timing_angles {
        Some(_) if set.output.is_none() => "places at which a stepped planet meshes",
        _ => "teeth of sun and ring together",
    };
    let message = format!(
        "{} planets do not divide the {} {places}, so they stand at {}, and their forces and masses do \
         not balance",
        set.planets,
        set.steps(),
        all_of(&angles)
    );
    let advice = format!(
        "for equal spacing use planets = {}, or other tooth counts",
        either(&set.even_counts())
    );
    (!set.steps().is_multiple_of(set.planets))
        .then(|| Finding::new("unequal_spacing", name, message, advice))
}

fn crowded<'a>(figures: &PlanetaryFigures, name: &str, planet: &'a Gear) -> Option<Finding<'a>> {
    let module = planet.spec.module;
    let gap = figures.planet_clearance?;
    let lacking = LOW_CLEARANCE - gap / module;
    if lacking <= 1e-9 {
        return None;
    }
    let message = format!(
        "neighbouring planets clear each other by only {}, under {LOW_CLEARANCE} module",
        planet.spec.units.length(gap)
    );
    // Each of the two planets gives half.
    let remedies = move || {
        let shorter = addendum(
            planet,
            round_down(planet.spec.addendum / module - lacking / 2.0, 2),
        );
        vec![
            vec![Proposal::Set(vec![shorter])],
            shift_by(planet, &[-lacking / 2.0 - 0.01]),
        ]
    };
    let finding = Finding::new(
        "planet_clearance",
        name,
        message,
        "try fewer planets, or a larger sun",
    );
    Some(finding.severity(lacking).cured_by(remedies))
}
