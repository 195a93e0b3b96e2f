//! Solving `profile_shift = "auto"`.

use super::clearance::LOW_CLEARANCE;
use super::kind::PairKind;
use super::meshing::{Meshing, tangent_length};
use super::{angled_shifts, compatible};
use crate::base::numeric::{max_of, root, steps};
use crate::geometry::involute::tools::tooling;
use crate::geometry::involute::{Reference, cut};
use crate::keys::Side;
use crate::spec::{Definition, PairPlan, Plan, PlanetaryGears};

/// The widest shift, in modules, that a search tries.
const REACH: f64 = 3.0;

/// Returns each part's shift in mm. A set that cannot be solved is left for its own checks to
/// refuse.
///
/// Pairs with a stated centre distance are solved first, then planetary sets, then angled pairs. A
/// shift that is still open becomes the least, from 0 up, that avoids undercut.
pub fn solve(plan: &Plan) -> Vec<f64> {
    let parts: Vec<&Definition> = plan.parts.iter().map(|part| &part.spec).collect();
    let mut shifts: Vec<Option<f64>> = parts.iter().map(|part| part.shift).collect();
    let mut open: Vec<&PairPlan> = plan
        .pairs
        .iter()
        .map(|pair| &pair.spec)
        .filter(|pair| pair.center_distance.is_some())
        .collect();
    while let Some(pair) = take_next(&mut open, &shifts) {
        let specs = pair.gears.map(|gear| parts[gear]);
        let known = pair.gears.map(|gear| shifts[gear]);
        if let Some([first, second]) = solve_pair(pair, specs, known) {
            shifts[pair.gears[0]] = Some(first);
            shifts[pair.gears[1]] = Some(second);
        }
    }
    for set in &plan.planetaries {
        solve_planetary(set, &parts, &mut shifts);
        solve_output_ring(set, &parts, &mut shifts);
    }
    for pair in plan
        .pairs
        .iter()
        .map(|pair| &pair.spec)
        .filter(|pair| pair.angled)
    {
        let known = pair.gears.map(|gear| shifts[gear]);
        if let Some(solved) = angled_shifts::solve(pair.gears.map(|gear| parts[gear]), known) {
            for (gear, shift) in pair.gears.into_iter().zip(solved) {
                shifts[gear] = Some(shift);
            }
        }
    }
    shifts
        .iter()
        .zip(parts)
        .map(|(shift, part)| shift.unwrap_or_else(|| tooling::auto_shift(part)))
        .collect()
}

/// Takes out the pair to solve next. One with a known shift goes first, since it leaves no choice.
fn take_next<'a>(open: &mut Vec<&'a PairPlan>, shifts: &[Option<f64>]) -> Option<&'a PairPlan> {
    let unknowns = |pair: &PairPlan| {
        let gears = pair.gears.into_iter();
        gears.filter(|&gear| shifts[gear].is_none()).count()
    };
    open.retain(|pair| unknowns(pair) > 0);
    let next = (0..open.len()).min_by_key(|&at| unknowns(open[at]))?;
    Some(open.remove(next))
}

/// Returns the shifts that give a pair its stated centre distance at zero backlash. At most one
/// shift may be `known`.
fn solve_pair(
    pair: &PairPlan,
    specs: [&Definition; 2],
    known: [Option<f64>; 2],
) -> Option<[f64; 2]> {
    let layout = compatible::layout(specs, pair.angled).ok()?;
    let distance = pair.center_distance?;
    let gears = specs.map(|spec| Reference::new(spec, 0.0));
    let sum = layout.shift_for(&gears, distance).ok()?;
    let outward = gears[1].outward;
    let first = match known {
        [Some(first), _] => first,
        [None, Some(second)] => outward * (sum - second),
        [None, None] if pair.gears[0] == pair.gears[1] => sum / 2.0,
        [None, None] => share(specs, layout, distance, sum),
    };
    Some([first, sum - outward * first])
}

/// Returns the first gear's part of `sum` that gives both roots equal specific sliding, moved to
/// free the gears of undercut where that is possible.
fn share(specs: [&Definition; 2], layout: PairKind, distance: f64, sum: f64) -> f64 {
    let reach = REACH * specs[0].module;
    let outward = Reference::new(specs[1], 0.0).outward;
    let imbalance = |first: f64| {
        let gears = [
            Reference::new(specs[0], first),
            Reference::new(specs[1], sum - outward * first),
        ];
        sliding_imbalance(&Meshing::at(gears, layout, distance))
    };
    // Where several shares balance the sliding, the one nearest to `even` is taken.
    let even = if layout == PairKind::Internal {
        0.0
    } else {
        sum / 2.0
    };
    let trials: Vec<f64> = steps(even - reach, even + reach, 24).collect();
    let mut first = trials
        .windows(2)
        .filter_map(|step| root(imbalance, step[0], step[1]))
        .min_by(|a, b| (a - even).abs().total_cmp(&(b - even).abs()))
        .unwrap_or(even);

    // In a ring, equal sliding can ask for so much shift on both that the pinion's tips reach the
    // ring's root.
    if layout == PairKind::Internal {
        first = steps(first, even, 20)
            .find(|&shift| clears_ring_root(specs, [shift, sum + shift], distance))
            .unwrap_or(first);
    }

    // If the sum cannot free both gears of undercut, the two limits cross, and the share stays
    // between them.
    let [own, mate] = specs.map(tooling::undercut_free_shift);
    let low = own.unwrap_or(f64::MIN);
    let high = mate.map_or(f64::MAX, |least| sum - least);
    first.clamp(low.min(high), low.max(high))
}

/// Whether a pinion and a ring can be cut with these shifts, and leave enough tip clearance.
fn clears_ring_root(specs: [&Definition; 2], shifts: [f64; 2], distance: f64) -> bool {
    let [Ok(pinion), Ok(ring)] = [0, 1].map(|i| cut(specs[i].clone(), shifts[i])) else {
        return false;
    };
    let clearance = ring.root_radius(0.0) - distance - pinion.reference.tip_radius(0.0);
    clearance >= LOW_CLEARANCE * specs[0].module
}

/// Returns a measure that is 0 when both roots have the same specific sliding where the mate's tip
/// meets them.
///
/// Sliding there goes with the distance from the pitch point over the flank's radius of curvature.
/// The difference is cleared of those fractions, so that it has no pole.
fn sliding_imbalance(meshing: &Meshing) -> f64 {
    let imbalance = |side: Side| {
        let [path, root_over_pitch] = ends_of_contact(meshing, side);
        path[1] * root_over_pitch[1] - path[0] * root_over_pitch[0]
    };
    Side::BOTH.into_iter().map(imbalance).sum()
}

/// Returns the specific sliding of two round gears where it is worst, at the root of either. It is
/// infinite where contact reaches a base circle.
pub fn greatest_sliding(meshing: &Meshing) -> f64 {
    let [path, root_over_pitch] = ends_of_contact(meshing, Side::Left);
    let at_pitch = curvature_radii(meshing, Side::Left, meshing.rolling_radii());
    // ζ = 1 − v2 / v1, where each flank's speed is in proportion to its radius of curvature.
    let at_root = |own: usize| {
        let mate = 1 - own;
        let mate_over_pitch = 1.0 + meshing.gears[mate].outward * path[mate] / at_pitch[mate];
        (mate_over_pitch / root_over_pitch[own].max(0.0) - 1.0).abs()
    };
    at_root(0).max(at_root(1))
}

/// Returns the flanks' radii of curvature at these `radii`.
fn curvature_radii(meshing: &Meshing, side: Side, radii: [f64; 2]) -> [f64; 2] {
    let sides = [side, meshing.mate(side)];
    [0, 1].map(|i| tangent_length(radii[i], meshing.gears[i].base_radius(sides[i])))
}

/// Returns two values for each gear. The first array holds the distance from the pitch point to
/// where the gear's tip leaves the line of action. The second holds the gear's radius of curvature
/// where the mate's tip meets it, over that at the pitch point.
fn ends_of_contact(meshing: &Meshing, side: Side) -> [[f64; 2]; 2] {
    let gears = &meshing.gears;
    let at_pitch = curvature_radii(meshing, side, meshing.rolling_radii());
    let at_tip = curvature_radii(
        meshing,
        side,
        gears.map(|gear| gear.tip_radius(gear.middle())),
    );
    let path = [0, 1].map(|i| gears[i].outward * (at_tip[i] - at_pitch[i]));
    let root_over_pitch =
        [0, 1].map(|i| (at_pitch[i] - gears[i].outward * path[1 - i]) / at_pitch[i]);
    [path, root_over_pitch]
}

/// Makes the set concentric by moving one "auto" member, or the sun and planet together: whichever
/// strays least.
fn solve_planetary(gears: &PlanetaryGears, parts: &[&Definition], shifts: &mut [Option<f64>]) {
    let ([sun, planet], [second, ring]) = (gears.inner, gears.outer);
    let set = [sun, planet, second, ring];
    let specs = set.map(|gear| parts[gear]);
    let inner = compatible::layout([specs[0], specs[1]], false);
    let outer = compatible::layout([specs[2], specs[3]], false);
    let (Ok(PairKind::External), Ok(PairKind::Internal)) = (inner, outer) else {
        return;
    };
    let start = set.map(|gear| shifts[gear].unwrap_or_else(|| tooling::auto_shift(parts[gear])));
    // A negative shift undercuts a small gear and makes a ring's tips interfere, so it counts more.
    let straying = |solved: &[f64; 4]| {
        max_of((0..4).map(|i| (solved[i] - start[i]).max(4.0 * (start[i] - solved[i]))))
    };
    let choices: [&[usize]; 5] = [&[ring], &[planet], &[second], &[sun], &[sun, planet]];
    let best = choices
        .into_iter()
        .filter(|moving| moving.iter().all(|&gear| shifts[gear].is_none()))
        // One part may serve as both sun and planet, and then moves as both.
        .map(|moving| set.map(|gear| moving.contains(&gear)))
        .filter_map(|moves| concentric_shifts(specs, start, moves))
        .min_by(|a, b| straying(a).total_cmp(&straying(b)));
    if let Some(solved) = best {
        for (gear, shift) in set.into_iter().zip(solved) {
            shifts[gear] = Some(shift);
        }
    }
}

/// Fits the mesh of a split-ring set's output ring to the centre distance of its sun and planet.
fn solve_output_ring(set: &PlanetaryGears, parts: &[&Definition], shifts: &mut [Option<f64>]) {
    let Some(gears) = set
        .output
        .filter(|gears| gears.iter().any(|&gear| shifts[gear].is_none()))
    else {
        return;
    };
    let inner = set.inner.map(|gear| {
        let shift = shifts[gear].unwrap_or_else(|| tooling::auto_shift(parts[gear]));
        Reference::new(parts[gear], shift)
    });
    let pair = PairPlan {
        center_distance: PairKind::External.nominal_distance(&inner).ok(),
        ..PairPlan::in_a_set(gears)
    };
    let solved = solve_pair(
        &pair,
        gears.map(|gear| parts[gear]),
        gears.map(|gear| shifts[gear]),
    );
    for (gear, shift) in gears.into_iter().zip(solved.into_iter().flatten()) {
        shifts[gear] = Some(shift);
    }
}

/// Returns the shifts of the sun, the planet's gear in each mesh and the ring that give both meshes zero
/// backlash at one centre distance. Each member that `moves` changes from `start` by the same amount.
fn concentric_shifts(
    specs: [&Definition; 4],
    start: [f64; 4],
    moves: [bool; 4],
) -> Option<[f64; 4]> {
    let moved = |by: f64| [0, 1, 2, 3].map(|i| start[i] + if moves[i] { by } else { 0.0 });
    let eccentricity = |by: f64| {
        let shifts = moved(by);
        let [sun, planet, second, ring] = [0, 1, 2, 3].map(|i| Reference::new(specs[i], shifts[i]));
        let inner = PairKind::External.nominal_distance(&[sun, planet]);
        let outer = PairKind::Internal.nominal_distance(&[second, ring]);
        // The search passes over a step that has NaN at an end.
        outer.unwrap_or(f64::NAN) - inner.unwrap_or(f64::NAN)
    };
    let reach = REACH * specs[0].module;
    let trials: Vec<f64> = steps(-reach, reach, 48).collect();
    trials
        .windows(2)
        .find_map(|step| root(eccentricity, step[0], step[1]))
        .map(moved)
}
