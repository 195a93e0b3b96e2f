//! The defaults that a rating rests on, and the values that it held at a limit, in words.

use super::mesh::RatedPair;
use super::{Iso6336, bending, dynamic, pitting};
use crate::base::words::{figure, rounded};
use crate::geometry::involute::FlankTolerances;
use crate::rating::notes::{holding, of_both_gears, of_metal};
use crate::rating::stock::Stock;
use crate::spec::{Duty, USUAL_VISCOSITY};

/// Returns the notes on each gear, then those on the pair, then those on values held at a limit.
pub fn all(mesh: &RatedPair<'_>, duty: Duty, rating: &Iso6336) -> Vec<String> {
    let own = [0, 1].map(|index| of_gear(mesh, index));
    let mut notes = of_both_gears(mesh.gears().map(|gear| gear.name()), own);
    notes.extend(of_pair(mesh, duty));
    notes.extend(limits(mesh, rating));
    notes
}

/// Returns why the standard does not cover the mesh, if a value is held at a limit that favours it.
pub fn beyond_scope(mesh: &RatedPair<'_>) -> Option<&'static str> {
    [0, 1].into_iter().find_map(|index| {
        let (rim, thinnest_rim) = bending::rim(mesh, index);
        if rim < thinnest_rim {
            return Some(
                "it covers no rim under half a tooth depth, or a ring's under 1.75 modules",
            );
        }
        let is_rough = mesh.gears()[index].spec.quality.root_roughness() > 40.0;
        is_rough.then_some("it covers no fillet that is rougher than Rz 40 µm")
    })
}

fn of_gear(mesh: &RatedPair<'_>, index: usize) -> Vec<String> {
    let (gear, metal) = (mesh.gears()[index], mesh.metals[index]);
    let quality = &gear.spec.quality;
    let (rim, thinnest_rim) = bending::rim(mesh, index);
    let notch = mesh.roots[index].notch();
    #[rustfmt::skip]
    let notes = [
        (mesh.conditions.reversed[index],
            "its teeth are bent both ways, which leaves 70% of their strength".to_owned()),
        (metal.is_too_hard(),
            format!("the hardness is held to its kind's range, {}", metal.range_in_words())),
        (!(1.0..=40.0).contains(&quality.root_roughness()),
            "the fillets' Rz is held to the range of 1 to 40 µm".to_owned()),
        (gear.reference.is_rack(),
            "a stroke of at least one turn of the pinion, and the tolerances of a gear with as many teeth".to_owned()),
        (!gear.reference.is_rack() && !FlankTolerances::cover(&gear.reference),
            "outside ISO 1328's sizes, so the nearest size's tolerances are used".to_owned()),
        (rim < thinnest_rim,
            "the rim is thinner than the standard covers, and YB is held at its limit".to_owned()),
        (gear.spec.cutouts.web.is_some(),
            "the stiffness of a solid blank, although a web is softer and so resonates at a lower speed".to_owned()),
        (!(1.0..8.0).contains(&notch),
            format!("the notch parameter is {}, and YS is made for 1 to 8", rounded(notch, 1))),
    ];
    [of_metal(&Stock::of(gear, false), metal), holding(notes)].concat()
}

fn of_pair(mesh: &RatedPair<'_>, duty: Duty) -> Vec<String> {
    let (stated, factors) = (mesh.stated, mesh.factors());
    let is_face_load_found = factors.face_load.is_none();
    // A planetary set has none of the keys for its shafts.
    let tilts = mesh.conditions.shaft_tilts;
    let is_on_shafts = tilts.left.or(tilts.right).is_some();
    let is_a_pair = is_face_load_found && !mesh.conditions.is_planetary;
    let is_helical = mesh.engagement.overlap_ratio > 0.0;
    #[rustfmt::skip]
    let notes = [
        (!mesh.engagement.is_cylindrical(),
            "this project's own extension of the standard to racks, beveloids and angled axes".to_owned()),
        (is_a_pair && stated.own.drive_flank.is_none() && !mesh.gears()[0].spec.pressure_angle.alike(),
            "a load on either flank (drive_flank)".to_owned()),
        (stated.load.service_factor.is_none(),
            "a smooth load (service_factor)".to_owned()),
        (mesh.conditions.sharing > 1.0,
            format!("the worst planet carries {} times its equal share (load_sharing)", mesh.conditions.sharing)),
        (duty.speed.is_none(),
            "standing still, with no dynamic load and the thinnest oil film (speed)".to_owned()),
        (duty.life.is_none(),
            "10¹⁰ cycles (life)".to_owned()),
        (stated.load.oil_viscosity.is_none(),
            format!("mineral oil of {USUAL_VISCOSITY} mm²/s at 40 °C (oil_viscosity)")),
        (is_a_pair && stated.own.pinion_shaft.is_none() && !is_on_shafts,
            "the pinion half way between its bearings (pinion_shaft)".to_owned()),
        (is_on_shafts,
            "shafts that bend between rigid bearings, in a rigid housing".to_owned()),
        (stated.own.pinion_shaft.as_ref().is_some_and(|shaft| shaft.offset.or(shaft.overhang).unwrap_or(0.0) == 0.0),
            "at mid-span the shaft does not tilt the pinion, whatever its size".to_owned()),
        (!is_face_load_found && stated.own.misalignment.is_some(),
            "the stated KHβ must cover the misalignment, which only the tooth contact reads".to_owned()),
        (is_a_pair && stated.own.misalignment.is_none(),
            "axes that lie exactly as designed (misalignment)".to_owned()),
        (is_a_pair && stated.own.pattern_checked.is_none(),
            "a contact pattern that nobody has checked (pattern_checked)".to_owned()),
        (is_helical && factors.flank_modification.is_none(),
            format!("fZCa = {} for these flanks (factors.fZCa)", pitting::flank_modification(mesh))),
    ];
    holding(notes)
}

fn limits(mesh: &RatedPair<'_>, rating: &Iso6336) -> Vec<String> {
    let (load, engagement, factors) = (&rating.load, &mesh.engagement, mesh.factors());
    let sharing = engagement.transverse_ratio() * rating.pitting.contact_ratio_factor.powi(2);
    let most_transverse_load = engagement.total_ratio() / sharing;
    let is_transverse_load_held =
        factors.transverse_load.is_none() && load.transverse_load >= most_transverse_load - 1e-9;
    #[rustfmt::skip]
    let notes = [
        (factors.dynamic.is_none() && load.dynamic == dynamic::MOST,
            format!("KV is held at its limit of {}", dynamic::MOST)),
        (is_transverse_load_held,
            "KHα is held at its limit, where one pair of teeth carries the whole load".to_owned()),
        (load.line_load < 100.0,
            format!("the load on each mm of face is only {} N, so the errors of the teeth raise the stress",
                figure(load.line_load))),
        (engagement.helix > 30f64.to_radians() + 1e-9,
            "the helix angle in Yβ is held at 30°".to_owned()),
        (mesh.elasticity.is_held,
            "the teeth are outside the formula for stiffness, which is held at a limit".to_owned()),
    ];
    holding(notes)
}
