//! Parts that run into each other outside a mesh.

use std::f64::consts::TAU;

use truck_modeling::{Matrix4, Point2, Point3, SquareMatrix, Transform};

use super::finding::Finding;
use super::proposals::set;
use crate::base::numeric::{max_of, min_of, steps};
use crate::base::words::quoted;
use crate::geometry::body::{Body, Tier, TierKind};
use crate::geometry::involute::Gear;
use crate::geometry::walls::in_meridian;
use crate::mating::{Pair, PairKind, compatible, inverse};

/// Faces that only touch, to within this many mm, slide on each other.
const TOUCH: f64 = 1e-6;

/// Each gear of a pair stands on a body, with its lower face at a height.
pub type Stand<'a> = (&'a Body, f64);

/// The deepest collision outside the mesh itself, on parallel axes.
pub fn on_parallel_axes<'a>(
    name: &str,
    pair: Pair<'a>,
    stands: [Stand<'a>; 2],
) -> Option<Finding<'a>> {
    let [(first, _), (second, _)] = stands;
    let collisions = tier_pairs([first, second])
        .filter(|&tiers| !are_in_mesh(&pair, tiers))
        .map(|[own, other]| (depth(&pair, stands, [own, other]), own, other));
    let (depth, own, other) = collisions.max_by(|a, b| a.0.total_cmp(&b.0))?;
    if depth <= TOUCH {
        return None;
    }
    let message = format!(
        "{} and {} run {} into each other",
        phrase(first, own),
        phrase(second, other),
        first.units().length(depth)
    );
    let advice =
        "the gears' mid-widths are level, so try equal face widths, a smaller hub or a wider gap";
    let remedies = move || {
        let widths = pair.gears.map(|gear| gear.spec.face_width);
        let like_its_mate =
            |index: usize| vec![set(pair.gears[index], "face_width", &widths[1 - index])];
        let narrower = usize::from(widths[1] < widths[0]);
        vec![like_its_mate(narrower), like_its_mate(1 - narrower)]
    };
    Some(Finding::new("collision", name, message, advice).cured_by(remedies))
}

/// The first collision outside the mesh itself, between the two placed parts of an angled pair.
pub fn on_angled_axes(
    name: &str,
    pair: Pair<'_>,
    [(first, own), (second, other)]: [(&Body, Matrix4); 2],
) -> Option<Finding<'static>> {
    let place = inverse(own) * other;
    let is_the_mesh = |tiers: [&Tier; 2]| {
        tiers.map(|tier| tier.gear().map(Gear::name)) == pair.gears.map(|gear| Some(gear.name()))
    };
    let tiers =
        tier_pairs([first, second]).find(|&tiers| !is_the_mesh(tiers) && overlap(tiers, place))?;
    let advice = "try a smaller or shorter hub, or a wider gap in the compound";
    Some(run_together(name, [first, second], tiers, advice))
}

/// A hub of a matched pair's part that runs into the mate. `place` takes the second part to the
/// first one's frame.
pub fn of_hubs<'a>(name: &str, bodies: [&Body; 2], place: Matrix4) -> Option<Finding<'a>> {
    for (index, motion) in [inverse(place), place].into_iter().enumerate() {
        let (own, mate) = (bodies[index], bodies[1 - index]);
        let is_a_hub = |tier: &&Tier| matches!(tier.shape, TierKind::Hub | TierKind::BackHub);
        for hub in own.tiers().iter().filter(is_a_hub) {
            let mut points = mantle(hub).map(|point| in_meridian(motion.transform_point(point)));
            let holder = |at: Point2| mate.tiers().iter().find(|tier| tier.sweeps(at));
            if let Some(other) = points.find_map(holder) {
                let message = format!("{} runs into {}", phrase(own, hub), phrase(mate, other));
                let advice = "use a smaller hub";
                return Some(Finding::new("collision", name, message, advice));
            }
        }
    }
    None
}

/// The least and the greatest coordinate of something along X, Y and Z.
#[derive(Clone, Copy, Debug)]
pub struct Bounds(pub [[f64; 2]; 3]);

impl Bounds {
    /// Returns the bounds of a cylinder about the Z axis of a `pose`.
    pub fn of_cylinder(radius: f64, heights: [f64; 2], pose: Matrix4) -> Self {
        Self([0, 1, 2].map(|axis| {
            let along = pose.z[axis];
            let ends = heights.map(|z| pose.w[axis] + along * z);
            let across = radius * (1.0 - along * along).max(0.0).sqrt();
            [min_of(ends) - across, max_of(ends) + across]
        }))
    }

    fn of_tier(tier: &Tier, pose: Matrix4) -> Self {
        let toothed = tier
            .toothed_wall()
            .map(|toothed| toothed.raised(tier.heights[0]));
        let (reach, crest) =
            toothed.map_or((0.0, 0.0), |toothed| (toothed.extent(), toothed.crest()));
        Self::of_cylinder(
            reach.max(tier.core),
            [tier.heights[0], crest.max(tier.heights[1])],
            pose,
        )
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        (self.0.iter().zip(other.0)).all(|(own, other)| own[0] < other[1] && other[0] < own[1])
    }
}

/// Two placed parts that are not in mesh.
pub fn of_parts(
    name: &str,
    placed: [(&Body, Matrix4); 2],
    advice: &str,
) -> Option<Finding<'static>> {
    of_tiers(name, placed, |_| true, advice)
}

/// The first collision of two placed parts, among those pairs of their tiers that `count`.
pub fn of_tiers(
    name: &str,
    [(first, own), (second, other)]: [(&Body, Matrix4); 2],
    count: impl Fn([&Tier; 2]) -> bool,
    advice: &str,
) -> Option<Finding<'static>> {
    let (bodies, place) = ([first, second], inverse(own) * other);
    let is_plain = place.z.z.abs() > 1.0 - 1e-12 && !first.is_rack() && !second.is_rack();
    let mut counted = tier_pairs(bodies).filter(|&tiers| count(tiers));
    let tiers = counted.find(|&tiers| {
        if is_plain {
            return overlap_side_by_side(tiers, bodies.map(Body::clear_radius), place);
        }
        let bounds = Bounds::of_tier(tiers[0], Matrix4::identity());
        bounds.overlaps(&Bounds::of_tier(tiers[1], place)) && overlap(tiers, place)
    })?;
    Some(run_together(name, bodies, tiers, advice))
}

/// Each tier of the first body with each of the second.
fn tier_pairs([first, second]: [&Body; 2]) -> impl Iterator<Item = [&Tier; 2]> {
    (first.tiers().iter()).flat_map(|own| second.tiers().iter().map(move |other| [own, other]))
}

fn run_together(
    name: &str,
    bodies: [&Body; 2],
    tiers: [&Tier; 2],
    advice: &str,
) -> Finding<'static> {
    let [own, other] = [0, 1].map(|index| phrase(bodies[index], tiers[index]));
    let message = format!("{own} and {other} run into each other");
    Finding::new("collision", name, message, advice)
}

/// Whether a point of either tier's surface lies within the other, on axes at any angle. `place`
/// takes the second tier to the first one's frame.
fn overlap([own, other]: [&Tier; 2], place: Matrix4) -> bool {
    let enters = |tier: &Tier, motion: Matrix4, into: &Tier| {
        let mut points = skin(tier).into_iter();
        points.any(|point| holds(into, motion.transform_point(point)))
    };
    enters(other, place, own) || enters(own, inverse(place), other)
}

/// The least and the greatest radius that a tier sweeps. Only a ring leaves room inside.
fn swept_radii(tier: &Tier) -> [f64; 2] {
    match (
        tier.gear().filter(|gear| gear.spec.is_ring()),
        tier.toothed_wall(),
    ) {
        (Some(ring), _) => [ring.reference.tip_radius(0.0), tier.core],
        (None, toothed) => [
            0.0,
            toothed.map_or(tier.core, |toothed| toothed.sweep.tip_reach),
        ],
    }
}

/// On parallel axes. `bores` are the radii that are clear within the two parts, and `place` takes the
/// second tier to the first one's frame.
fn overlap_side_by_side(tiers: [&Tier; 2], bores: [f64; 2], place: Matrix4) -> bool {
    let ([low, high], others) = (
        tiers[0].heights,
        tiers[1].heights.map(|z| place.w.z + place.z.z * z),
    );
    let [[own_inside, own], [other_inside, other]] = tiers.map(swept_radii);
    let distance = place.w.x.hypot(place.w.y);
    let depths = [
        high.min(max_of(others)) - low.max(min_of(others)),
        own + other - distance,
        distance + other - own_inside.max(bores[0]),
        distance + own - other_inside.max(bores[1]),
    ];
    min_of(depths) > TOUCH
}

/// A rack's length, and the heights of its back and its tips.
fn bar(tier: &Tier) -> Option<(f64, [f64; 2])> {
    let rack = tier.gear().filter(|gear| gear.spec.is_rack())?;
    Some((
        rack.toothed_wall().length(),
        [rack.back()?, rack.reference.tip_radius(0.0)],
    ))
}

/// Whether a tier sweeps over a point of its own frame.
fn holds(tier: &Tier, point: Point3) -> bool {
    let is_within = |value: f64, [low, high]: [f64; 2]| low < value && value < high;
    let (at, is_level) = (in_meridian(point), is_within(point.z, tier.heights));
    match (bar(tier), swept_radii(tier)) {
        (Some((length, across)), _) => {
            is_level && is_within(point.x, [0.0, length]) && is_within(point.y, across)
        }
        (None, [0.0, _]) => tier.sweeps(at),
        (None, ring) => is_level && is_within(at.x, ring),
    }
}

/// Points just under the surface that a tier sweeps.
fn skin(tier: &Tier) -> Vec<Point3> {
    // A long step of a shaft needs more rows, so that no other shaft can pass between two of them.
    let slenderness = (tier.heights[1] - tier.heights[0]) / tier.core;
    let rows = tier
        .step()
        .map_or(4.0, |_| (4.0 * slenderness).clamp(4.0, 200.0));
    let heights = steps(
        tier.heights[0] + TOUCH,
        tier.heights[1] - TOUCH,
        rows as usize,
    );
    if let Some((length, across)) = bar(tier) {
        let edges = heights.flat_map(|z| across.map(|y| (y, z)));
        return edges
            .flat_map(|(y, z)| steps(0.0, length, 400).map(move |x| Point3::new(x, y, z)))
            .collect();
    }
    let mut profile: Vec<Point2> = heights.map(|z| Point2::new(tier.core - TOUCH, z)).collect();
    if let Some(toothed) = tier
        .toothed_wall()
        .map(|toothed| toothed.raised(tier.heights[0]))
    {
        let tip = |w: f64| toothed.tip_in_meridian(w);
        profile.extend(steps(TOUCH, toothed.sweep.width - TOUCH, 6).map(tip));
    }
    let around = |at: Point2| {
        steps(0.0, TAU, 180)
            .map(move |angle| Point3::new(at.x * angle.cos(), at.x * angle.sin(), at.y))
    };
    profile.into_iter().flat_map(around).collect()
}

/// Points all over the outside of a hub.
fn mantle(hub: &Tier) -> impl Iterator<Item = Point3> {
    let ([low, high], radius) = (hub.heights, hub.core - TOUCH);
    steps(low + TOUCH, high - TOUCH, 8).flat_map(move |z| {
        let turns = steps(0.0, TAU, 240).map(f64::sin_cos);
        turns.map(move |(sin, cos)| Point3::new(radius * cos, radius * sin, z))
    })
}

/// Whether both are gears that roll on each other: this pair's, or two more with the same teeth.
/// Any other two on the same shafts would be out of step.
fn are_in_mesh(pair: &Pair<'_>, tiers: [&Tier; 2]) -> bool {
    let [Some(first), Some(second)] = tiers.map(Tier::gear) else {
        return false;
    };
    let profile = |gear: &Gear| {
        let spec = &gear.spec;
        (
            spec.module,
            spec.teeth,
            spec.pressure_angle,
            gear.reference.shift,
        )
    };
    let gears = [first, second];
    let is_this_pair = gears.map(Gear::name) == pair.gears.map(Gear::name);
    let is_a_twin = gears.map(profile) == pair.gears.map(profile)
        && compatible::layout(gears.map(|gear| &gear.spec), false).is_ok();
    is_this_pair || is_a_twin
}

/// Neighbouring copies of `planet`, whose axes are `spacing` apart. The gear that meshes in the set
/// is left to `planet_clearance`.
pub fn of_planets<'a>(
    name: &str,
    planet: &Body,
    meshing: &Gear,
    spacing: f64,
) -> Option<Finding<'a>> {
    let is_other = |tier: &&Tier| tier.gear().is_none_or(|gear| gear.name() != meshing.name());
    let reach = |tier: &Tier| tier.radii(0)[1].max(tier.radii(1)[1]);
    let others = planet.tiers().iter().filter(is_other);
    let widest = others.max_by(|a, b| reach(a).total_cmp(&reach(b)))?;
    let (depth, units) = (2.0 * reach(widest) - spacing, planet.units());
    let message = format!(
        "neighbouring planets run {} into each other at {}",
        units.length(depth),
        phrase(planet, widest)
    );
    let advice = format!(
        "use fewer planets, or keep them under {} across",
        units.length(spacing)
    );
    (depth > TOUCH).then(|| Finding::new("collision", name, message, advice).at("planets"))
}

/// How far two tiers overlap across the axes, at the heights that they share.
fn depth(pair: &Pair<'_>, stands: [Stand<'_>; 2], tiers: [&Tier; 2]) -> f64 {
    let [(_, first_base), (_, second_base)] = stands;
    // A height on one part, as a height on the other. A beveloid's mate stands upside down.
    let on_second = |z: f64| second_base + pair.meshing.level_with(z - first_base);
    let slope = on_second(1.0) - on_second(0.0);
    let [a, b] = tiers[1].heights.map(|z| (z - on_second(0.0)) / slope);
    let (low, high) = (
        a.min(b).max(tiers[0].heights[0]),
        a.max(b).min(tiers[0].heights[1]),
    );
    if high - low <= TOUCH {
        return 0.0;
    }
    let distance = pair.meshing.distance;
    max_of([low, high].map(|z| {
        let (own, other) = (tiers[0].reach(z), tiers[1].reach(on_second(z)));
        match pair.meshing.layout {
            PairKind::Internal => distance + own - other,
            _ => own + other - distance,
        }
    }))
}

fn phrase(body: &Body, tier: &Tier) -> String {
    let name = quoted(body.name());
    match &tier.shape {
        TierKind::Gear(gear) => format!("the teeth of {}", quoted(gear.name())),
        TierKind::Toothed(_) => format!("the teeth of {name}"),
        TierKind::Neck => format!("the neck of {name}"),
        TierKind::Shoulder => format!("the shoulder of {name}"),
        TierKind::Hub => format!("the hub of {name}"),
        TierKind::BackHub => format!("the back hub of {name}"),
        TierKind::Disc | TierKind::Step(_) => name,
    }
}
