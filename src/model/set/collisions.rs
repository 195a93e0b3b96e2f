//! Parts of a set that run into each other outside their meshes.

use truck_modeling::{InnerSpace, Matrix4};

use super::copies::PlacedCopy;
use super::mounting::Mounting;
use crate::advice::Finding;
use crate::advice::collision::{self, Bounds};
use crate::geometry::body::{Body, Tier};
use crate::mating::inverse;

/// Returns the indices of every two `copies` whose bounds overlap, each pair once and in order.
///
/// The bounds are sorted along the direction in which they spread most, so that each is compared only
/// with its neighbours there.
pub fn neighbours(copies: &[PlacedCopy]) -> Vec<[usize; 2]> {
    let bounds: Vec<Bounds> = copies.iter().map(swept_bounds).collect();
    let spread = |axis: &usize| {
        let starts = bounds.iter().map(|own| own.0[*axis][0]);
        starts.clone().fold(f64::MIN, f64::max) - starts.fold(f64::MAX, f64::min)
    };
    let axis = (0..3)
        .max_by(|a, b| spread(a).total_cmp(&spread(b)))
        .unwrap_or(0);
    let mut order: Vec<usize> = (0..copies.len()).collect();
    order.sort_by(|&a, &b| bounds[a].0[axis][0].total_cmp(&bounds[b].0[axis][0]));
    let mut pairs = Vec::new();
    for (at, &own) in order.iter().enumerate() {
        let starts_within = |other: &&usize| bounds[**other].0[axis][0] <= bounds[own].0[axis][1];
        let near = order[at + 1..].iter().take_while(starts_within);
        let overlapping = near.filter(|&&other| bounds[own].overlaps(&bounds[other]));
        pairs.extend(overlapping.map(|&other| [own.min(other), own.max(other)]));
    }
    pairs.sort_unstable();
    pairs
}

/// Returns the box around all the places of a `copy` as the set turns. A rack stays at rest.
fn swept_bounds(copy: &PlacedCopy) -> Bounds {
    let (radius, heights) = (copy.part.body.shape().extent(), [0.0, copy.part.height()]);
    if copy.orbit == 0.0 {
        return Bounds::of_cylinder(radius, heights, copy.rest);
    }
    let own = inverse(copy.pivot) * copy.rest;
    let heights = heights.map(|z| own.w.z + own.z.z * z);
    Bounds::of_cylinder(radius + own.w.x.hypot(own.w.y), heights, copy.pivot)
}

/// Returns the bodies of two `copies`, each where it comes nearest to the other. Two that one carrier
/// takes round together stay as they stand.
pub fn at_their_nearest(copies: [&PlacedCopy; 2]) -> [(&Body, Matrix4); 2] {
    [0, 1].map(|index| {
        let (own, other) = (copies[index], copies[1 - index]);
        let bearing = |copy: &PlacedCopy| {
            let place = inverse(own.pivot) * copy.rest.w;
            place.y.atan2(place.x)
        };
        let passes = own.orbit != 0.0 && own.orbit != other.orbit;
        let turn = if passes {
            bearing(other) - bearing(own)
        } else {
            0.0
        };
        (&*own.part.body, own.orbited(own.rest, turn))
    })
}

/// Returns where a shaft, a bearing or a ring among the `copies` of the set called `name` runs into
/// another part. The sets themselves look after their gears, and a key lies within its hub.
pub fn of_shafts(name: &str, copies: &[PlacedCopy], shafts: &[Mounting]) -> Vec<Finding<'static>> {
    const ADVICE: &str = "shorten or thin the shaft there, move its bearing, or turn a pair aside with a train's angles";
    let is_new = |body: &Body, tier: &Tier| tier.step().is_some() || body.article().is_some();
    let is_fitted = |copy: &PlacedCopy| copy.part.body.is_shaft() || copy.seat.is_some();
    let mut findings = Vec::new();
    for [first, second] in neighbours(copies) {
        let pair = [&copies[first], &copies[second]];
        let has_key = pair.iter().any(|copy| copy.part.kind() == "key");
        if has_key || !pair.into_iter().any(is_fitted) || share_a_shaft(pair, shafts) {
            continue;
        }
        let placed = at_their_nearest(pair);
        let counts = |tiers: [&Tier; 2]| (0..2).any(|at| is_new(placed[at].0, tiers[at]));
        let found = collision::of_tiers(name, placed, counts, ADVICE);
        let names = pair.map(|copy| copy.part.name());
        findings.extend(found.map(|finding| finding.at(names[0]).at(names[1])));
    }
    findings.dedup_by(|own, other| own.warning == other.warning);
    findings
}

/// Whether two `copies` stand on one axis, and both belong to one of the `shafts`.
fn share_a_shaft(copies: [&PlacedCopy; 2], shafts: &[Mounting]) -> bool {
    let place = inverse(copies[0].rest) * copies[1].rest;
    let is_coaxial = [place.w, place.z]
        .iter()
        .all(|it| it.truncate().truncate().magnitude() < 1e-6);
    let holds_both = |shaft: &Mounting| copies.iter().all(|copy| shaft.holds(copy.part.name()));
    is_coaxial && shafts.iter().any(holds_both)
}
