//! What a proposal for one gear asks of the gears that it meshes with.

use crate::advice::Proposal;
use crate::base::words::round_to;
use crate::geometry::involute::Gear;
use crate::keys::{Change, Flanks, OrAuto, PerFlank};
use crate::mating::{Pair, PairKind};
use crate::model::built::Built;
use crate::model::set::Set;

/// The ways to carry out `proposal` on the whole design, the smallest first.
pub fn changes(proposal: &Proposal, built: &Built) -> Vec<Vec<Change>> {
    let find = |name: &str| {
        built
            .gears
            .iter()
            .find(|part| part.name() == name)
            .map(|part| &*part.gear)
    };
    let mut ways = match proposal {
        Proposal::Set(changes) => vec![changes.clone()],
        Proposal::Load { set, key, value } => {
            let owners = built
                .sets
                .iter()
                .filter(|own| own.name() == set || own.has_stage(set));
            owners
                .map(|owner| vec![owner.origin.change(None, key, value.clone())])
                .collect()
        }
        Proposal::Shift { gear, to } => find(gear)
            .map(|gear| shifts(gear, *to, built))
            .unwrap_or_default(),
        Proposal::PressureAngles { gear, to } => find(gear)
            .map(|gear| vec![pressure_angles(gear, *to, built)])
            .unwrap_or_default(),
    };
    ways.retain(|changes| !changes.is_empty());
    ways.dedup();
    ways
}

/// Propagates a value from `start` through the meshes of `sets`, to each gear once.
/// `across` gives the mate's value, or `None` if the mate stays as it is.
fn spread<'a, T: Copy>(
    start: (&'a Gear, T),
    sets: impl Iterator<Item = &'a Set>,
    across: impl Fn(&Pair<'a>, &Gear, T) -> Option<T>,
) -> Vec<(&'a Gear, T)> {
    let meshes: Vec<Pair<'a>> = sets.flat_map(Set::pairs).collect();
    let mut reached = vec![start];
    let mut next = 0;
    while let Some(&(gear, value)) = reached.get(next) {
        for mesh in &meshes {
            let Some(own) = mesh
                .gears
                .iter()
                .position(|each| each.name() == gear.name())
            else {
                continue;
            };
            let mate = mesh.gears[1 - own];
            if reached.iter().all(|(known, _)| known.name() != mate.name()) {
                reached.extend(across(mesh, mate, value).map(|value| (mate, value)));
            }
        }
        next += 1;
    }
    reached
}

/// Gives `gear` other pressure angles, and its mates too, since flanks that meet need the same one.
fn pressure_angles(gear: &Gear, angles: Flanks<f64>, built: &Built) -> Vec<Change> {
    let across = |mesh: &Pair<'_>, _: &Gear, angles: Flanks<f64>| {
        Some(Flanks::from_fn(|side| angles[mesh.meshing.mate(side)]))
    };
    let change = |(gear, angles): (&Gear, Flanks<f64>)| {
        Change::on(
            &gear.spec,
            "pressure_angle",
            &PerFlank::new(angles.left, angles.right),
        )
    };
    spread((gear, angles), built.sets.iter(), across)
        .into_iter()
        .map(change)
        .collect()
}

/// The ways to give `gear` the shift `to`, in modules: alone, or with more and more of its mates.
fn shifts(gear: &Gear, to: f64, built: &Built) -> Vec<Vec<Change>> {
    let own = |gear: &Gear| gear.reference.shift / gear.spec.module;
    // A centre distance stays if the mate gives up what the gear gains, or a ring gains as much.
    let across = |mesh: &Pair<'_>, mate: &Gear, step: f64| match mesh.meshing.layout {
        PairKind::Rack => None,
        _ if mate.spec.shift.is_none() => None,
        PairKind::Internal => Some(step),
        _ => Some(-step),
    };
    let shifted = |follows: fn(&Set) -> bool| {
        let moved = spread(
            (gear, to - own(gear)),
            built.sets.iter().filter(|set| follows(set)),
            across,
        );
        // Drawn sizes belong to one shift, and would make another gear of a different one.
        if moved
            .iter()
            .any(|(gear, _)| gear.spec.drawn.pins_the_shift())
        {
            return Vec::new();
        }
        let change = |(gear, step): (&Gear, f64)| {
            Change::on(&gear.spec, "profile_shift", &round_to(own(gear) + step, 6))
        };
        moved.into_iter().map(change).collect()
    };
    let alone = shifted(|_| false);
    let rings = concentric_rings(gear, built);
    let mut ways = vec![alone.clone(), shifted(|set| set.ties_shifts)];
    if !alone.is_empty() && !rings.is_empty() {
        ways.push([alone, rings].concat());
    }
    ways.push(shifted(|_| true));
    ways
}

/// Lets the ring of each planetary set that `gear` runs in find its own shift.
fn concentric_rings(gear: &Gear, built: &Built) -> Vec<Change> {
    let mut changes = Vec::new();
    for set in &built.sets {
        if let [sun, planet, ring] = &set.members[..]
            && [sun.name(), planet.name()].contains(&gear.name())
            && ring.gear.spec.shift.is_some()
            && !ring.gear.spec.drawn.pins_the_shift()
        {
            changes.push(Change::on(&ring.gear.spec, "profile_shift", &OrAuto::Auto));
        }
    }
    changes
}
