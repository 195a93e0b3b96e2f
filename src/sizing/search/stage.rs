//! The search for one stage.
//!
//! It estimates the least centre distance, starts a little below that, and walks up through the
//! round distances. At each it rates every candidate that fits, until some are acceptable.

use std::ops::RangeInclusive;

use super::aims;
use super::candidate::{Candidate, ToothCounts};
use super::candidates::{Scope, round_distance};
use super::need::{Distance, Need};
use super::strength::Safeties;
use crate::base::cores;
use crate::base::numeric::{max_of, min_of};
use crate::keys::Keys;
use crate::sizing::brief::Aim;
use crate::sizing::demands::Demands;
use crate::sizing::tables::{SetSpec, Tables};
use crate::standards::GROUND_ACCURACY;

/// The ways to share the sum of the shifts, likeliest first. Each says how much it favours the
/// pinion, from 0 to 1.
pub const FAVOURS: [f64; 4] = [0.5, 0.25, 0.75, 0.0];
/// The shares of the widest face that are tried. A narrower face can carry more, because its load
/// is spread more evenly.
const WIDTH_SHARES: [f64; 4] = [1.0, 0.85, 0.7, 0.55];
/// The margin below which no other shift or width would make a candidate strong enough.
const HOPELESS: f64 = 0.8;
/// From this margin on, many widths are tried, since tolerances grow with the width in steps.
const NEAR_MISS: f64 = 0.96;
/// The multiple of the estimated centre distance at which the walk starts.
const START: f64 = 0.82;
/// The multiple of its starting distance at which the walk gives up.
const GIVE_UP: f64 = 2.0;
/// The number of candidates rated in vain after which the walk gives up sooner.
const MOST_IN_VAIN: usize = 2500;
/// Every centre distance down to this multiple of the chosen one must have been tried.
const LOOK_BACK: f64 = 0.86;
/// An aim other than size may make a stage this many times as large as it need be.
const LEEWAY: f64 = 1.1;

/// A stage that meets its need.
#[derive(Clone)]
pub struct Found {
    pub candidate: Candidate,
    pub tables: Tables,
    /// The figure that the aim minimises. It is 0 if the aim is size.
    pub score: f64,
}

/// Returns as many stages that meet `need` as are wanted, best first. The wide scope is searched
/// only if the usual one finds nothing.
pub fn best(need: &Need<'_>) -> Vec<Found> {
    let demands = need.demands;
    let mut found = best_in(need, Scope::Usual).or_else(|| best_in(need, Scope::Wide));
    // Where the size is given, closer tolerances are the last way to carry more.
    let may_refine =
        demands.center_distance.is_some() && demands.stages == 1 && demands.accuracy.is_none();
    let class = demands
        .class()
        .filter(|_| may_refine)
        .unwrap_or(GROUND_ACCURACY);
    for finer in (GROUND_ACCURACY..class).rev() {
        let demands = &Demands {
            accuracy: Some(finer),
            ..demands.clone()
        };
        found = found.or_else(|| best_in(&need.under(demands), Scope::Wide));
    }
    found.unwrap_or_default()
}

fn best_in(need: &Need<'_>, scope: Scope) -> Option<Vec<Found>> {
    let chosen = aims::best(need, sound_candidates(need, scope))
        .into_iter()
        .take(need.wanted());
    let found = chosen.map(|(candidate, score)| {
        let candidate = least_crowned(need, candidate);
        Found {
            tables: need.tables(&candidate),
            candidate,
            score,
        }
    });
    Some(found.collect::<Vec<_>>()).filter(|found| !found.is_empty())
}

/// Returns the candidate with no more crowning than its strength needs, in whole µm. ISO 6336 gives
/// credit for enough crowning and takes none away for too much, but too much raises the real pressure.
/// Gears that are yet to get their shafts keep all of it, for the bending of those shafts.
fn least_crowned(need: &Need<'_>, candidate: Candidate) -> Candidate {
    let Some(ample) = candidate
        .crowning
        .filter(|_| candidate.relief.is_none() && !need.demands.has_shafts)
    else {
        return candidate;
    };
    let with = |microns: u32| Candidate {
        crowning: (microns > 0).then(|| f64::from(microns) / 1e3),
        ..candidate
    };
    let amounts: Vec<u32> = (0..(1e3 * ample).round() as u32).collect();
    let least = amounts.partition_point(|&microns| !need.is_strong(&with(microns)));
    Some(with(least as u32))
        .filter(|least| need.is_sound(least))
        .unwrap_or(candidate)
}

/// Returns the acceptable candidates, from the smallest centre distance up.
fn sound_candidates(need: &Need<'_>, scope: Scope) -> Vec<Candidate> {
    let teeth = need.teeth(scope);
    let floor = match need.distance {
        Distance::Exactly(distance) => {
            return sound_among(need, &need.candidates(&teeth, distance, scope));
        }
        Distance::From(floor) => floor,
    };
    let Some(estimate) = estimate(need, &teeth, scope) else {
        return Vec::new();
    };
    let mut start = floor.max(START * estimate);
    let mut sound = walk(need, &teeth, scope, start..=GIVE_UP * start);
    // Where the estimate proves high, smaller stages have not been tried yet.
    while let Some(smallest) = sound
        .first()
        .filter(|smallest| LOOK_BACK * smallest.distance < start && floor < start)
    {
        let lower = floor.max(START * smallest.distance);
        sound.splice(..0, walk(need, &teeth, scope, lower..=start - 1e-6));
        start = lower;
    }
    let largest = sound
        .first()
        .map_or(0.0, |smallest| LEEWAY * smallest.distance);
    sound.retain(|candidate| need.demands.aim == Aim::Size || candidate.distance <= largest);
    sound
}

fn sound_among(need: &Need<'_>, candidates: &[Candidate]) -> Vec<Candidate> {
    cores::filter_map(candidates, |candidate| made_sound(need, candidate))
}

/// Walks up through the round centre distances within `distances`, and collects the acceptable
/// candidates. It stops once no larger stage could still be wanted.
fn walk(
    need: &Need<'_>,
    teeth: &[ToothCounts],
    scope: Scope,
    distances: RangeInclusive<f64>,
) -> Vec<Candidate> {
    let (first, mut last) = distances.into_inner();
    let mut distance = round_distance(first);
    let mut sound: Vec<Candidate> = Vec::new();
    let mut rated = 0;
    while distance <= last {
        let candidates = need.candidates(teeth, distance, scope);
        rated += candidates.len();
        sound.extend(sound_among(need, &candidates));
        last = last.min(match sound.first() {
            Some(smallest) if need.demands.aim != Aim::Size => LEEWAY * smallest.distance,
            // Runners-up may be larger.
            Some(smallest) if sound.len() < need.wanted() => 1.5 * smallest.distance,
            Some(_) => distance,
            None if rated > MOST_IN_VAIN => 1.5 * first,
            None => last,
        });
        distance = round_distance(distance + 0.5);
    }
    sound
}

/// Estimates the least centre distance from a few of the tooth counts, with modules of any size.
/// The margin grows about as the module to the power of 1.5, so four steps of fixed-point iteration
/// bring it near 1.
fn estimate(need: &Need<'_>, teeth: &[ToothCounts], scope: Scope) -> Option<f64> {
    let modules = need.modules(scope);
    let helix = *need.helices(scope).first()?;
    let coarsest = max_of(modules.iter().copied());
    let least_pinion = need.shaft().map_or(0.0, |shaft| shaft.least_pinion());
    let distance_of = |&teeth: &ToothCounts| {
        let for_shaft = least_pinion.max(1.25 * need.bore) / f64::from(teeth.first);
        let finest = for_shaft.max(min_of(modules.iter().copied()));
        let mut module = finest;
        for _ in 0..4 {
            let margin = plain_margin(need, teeth, module, helix)?;
            module = (module * margin.powf(-2.0 / 3.0)).clamp(finest, finest.max(2.0 * coarsest));
        }
        let distance = need.standard_distance(teeth, module, helix);
        let has_a_module = module <= coarsest;
        Some(if has_a_module {
            distance.max(need.least_distance(teeth.ratio()))
        } else {
            f64::INFINITY
        })
    };
    let few = teeth
        .iter()
        .step_by(teeth.len() / 6 + 1)
        .chain(teeth.last());
    let few: Vec<ToothCounts> = few.copied().collect();
    let by_strength = cores::filter_map(&few, distance_of)
        .into_iter()
        .reduce(f64::min);
    // If none of those tooth counts can be rated, the walk starts with the smallest pinion that
    // holds the shaft.
    let finest = |teeth: &ToothCounts| {
        let module = (2.0 * need.bore / f64::from(teeth.first)).max(1.0);
        need.standard_distance(*teeth, module, helix)
    };
    by_strength
        .or(teeth.first().map(finest))
        .filter(|distance| distance.is_finite())
}

/// Returns the margin of the gears without their bores, since at a trial size they may not hold
/// their shafts.
fn plain_margin(need: &Need<'_>, teeth: ToothCounts, module: f64, helix: f64) -> Option<f64> {
    let distance = need.standard_distance(teeth, module, helix) + 0.5 * module;
    let candidate = need.candidate(teeth, module, helix, distance)?;
    let mut tables = need.tables(&candidate.shifted(need.is_internal(), FAVOURS[0]));
    for (_, gear) in &mut tables.gears {
        gear.body = Keys::empty();
    }
    // A carrier takes its pins from the planet's bore, so it goes too.
    if let SetSpec::Planetary(set) = &mut tables.set {
        set.own.carrier = None;
    }
    Some(need.margin(&Safeties::of(&tables.design()?.sets()[0])?))
}

/// Returns the candidate with the strongest shift that draws no warning, on a face that is wide
/// enough, or `None` if no shift and width are acceptable.
fn made_sound(need: &Need<'_>, candidate: &Candidate) -> Option<Candidate> {
    const MOST_WIDTHS: f64 = 16.0;
    let [narrowest, widest] = need.widths(candidate);
    let mut widths = WIDTH_SHARES
        .map(|share| (share * widest).round().max(narrowest))
        .to_vec();
    widths.dedup();
    let mut nearest = (*candidate, HOPELESS);
    for width in widths {
        let rated = shifts_by_margin(need, &candidate.with_width(width));
        let Some(&strongest) = rated.first().filter(|(_, margin)| *margin > nearest.1) else {
            break;
        };
        if strongest.1 >= 1.0 {
            return rated
                .into_iter()
                .map(|(shifted, _)| shifted)
                .find(|shifted| need.is_sound(shifted));
        }
        nearest = strongest;
    }
    let (nearest, NEAR_MISS..) = nearest else {
        return None;
    };
    let stride = (0.4 * widest / MOST_WIDTHS).ceil();
    let widths = (1..=MOST_WIDTHS as u32).map(|step| widest - stride * f64::from(step));
    let mut others = widths
        .filter(|&width| width >= narrowest)
        .map(|width| nearest.with_width(width));
    others
        .find(|other| need.is_strong(other))
        .filter(|other| need.is_sound(other))
}

/// Returns the candidate at each shift that can be rated, with its margin, strongest first.
fn shifts_by_margin(need: &Need<'_>, candidate: &Candidate) -> Vec<(Candidate, f64)> {
    let mut tried: Vec<f64> = Vec::new();
    let mut rated: Vec<(Candidate, f64)> = Vec::new();
    for shifted in FAVOURS.map(|favour| candidate.shifted(need.is_internal(), favour)) {
        if rated.first().is_some_and(|&(_, margin)| margin < HOPELESS) {
            break;
        }
        if !tried.contains(&shifted.shift) {
            tried.push(shifted.shift);
            rated.extend(need.rate(&shifted).map(|margin| (shifted, margin)));
        }
    }
    rated.sort_by(|a, b| b.1.total_cmp(&a.1));
    rated
}
