//! Rates a shaft, its bearings, its keys and its rings under the cases of its load.

use std::f64::consts::PI;

use truck_modeling::InnerSpace;

use super::element::Shaft;
use super::fittings::{SeatedBearing, SeatedKey, step_at};
use super::notches::{self, Place};
use super::ratings::{BearingRating, Bend, KeyRating, NotchRating, ShaftRating, Station};
use crate::base::numeric::{max_of, min_of, steps};
use crate::base::words::quoted;
use crate::model::ShaftCase;
use crate::rating::shafts::beam::{Bent, torque_at};
use crate::rating::shafts::bearings::{BearingLoad, shared};
use crate::rating::shafts::din743::{LEAST_SAFETY, Stresses};
use crate::rating::shafts::key_pressure;
use crate::standards::steels::{Steel, bearable_pressure};

/// The life in hours that bearings must reach if their drive states none.
const USUAL_LIFE: f64 = 10_000.0;
/// The peak load as a multiple of the running one, unless the shaft states it.
const USUAL_PEAK: f64 = 2.0;
/// Below this speed in rpm a bearing is rated only as if it stood still.
const SLOWEST: f64 = 10.0;
/// The thickest shaft that DIN 743 covers, in mm.
const THICKEST: f64 = 500.0;
/// A force in N or a moment in N·mm below this is rounding.
const NOTHING: f64 = 1e-6;

/// A shaft under its load.
struct Rated<'a> {
    shaft: &'a Shaft,
    cases: &'a [ShaftCase],
    steel: Option<Steel>,
    /// The highest level of the load, as a multiple of the one that the cases have.
    top_level: f64,
}

impl ShaftRating {
    /// Rates a `shaft`, or returns `None` if it has no load.
    pub(super) fn new(shaft: &Shaft) -> Option<Self> {
        let cases = shaft.cases.as_deref().unwrap_or_default();
        if cases.is_empty() && shaft.cases.is_ok() {
            return None;
        }
        let blank = 2.0 * shaft.body().shape().extent();
        let levels = cases.iter().flat_map(ShaftCase::levels);
        let rated = Rated {
            shaft,
            cases,
            steel: shaft
                .material
                .and_then(|material| Steel::of(&material, blank)),
            top_level: max_of(levels.map(|level| level.load)),
        };
        let (notches, extreme) = rated.notches();
        let (bends, stations) = (rated.bends(), rated.stations());
        let greatest = |values: Vec<f64>| values.into_iter().reduce(f64::max);
        let span = rated
            .bent()
            .map(Bent::loaded_span)
            .reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        let within = stations
            .iter()
            .filter(|at| span.is_some_and(|[low, high]| (low..=high).contains(&at.z)));
        let mut stages: Vec<String> = cases.iter().flat_map(|case| case.stages.clone()).collect();
        stages.sort();
        stages.dedup();
        let mut rating = Self {
            passes: None,
            reason: rated.gap(),
            stages,
            speed: greatest(cases.iter().filter_map(|case| case.duty.speed).collect()),
            torque: greatest(
                cases
                    .iter()
                    .map(|case| rated.greatest_torque(case) / 1e3)
                    .collect(),
            ),
            bending_moment: greatest(stations.iter().map(|at| at.bending_moment).collect()),
            fatigue_safety: notches
                .iter()
                .filter_map(|notch| notch.fatigue_safety)
                .reduce(f64::min),
            yield_safety: notches
                .iter()
                .map(|notch| notch.yield_safety)
                .reduce(f64::min),
            deflection: greatest(within.filter_map(|at| at.deflection).collect()),
            slope: greatest(
                bends
                    .iter()
                    .filter(|bend| bend.is_slope)
                    .map(|bend| bend.value)
                    .collect(),
            ),
            bearings: rated.bearings(),
            keys: shaft
                .fittings
                .keys
                .iter()
                .filter(|_| !cases.is_empty())
                .map(|key| rated.key(key))
                .collect(),
            notes: rated.notes(extreme),
            rings: rated.rings(),
            notches,
            bends,
            stations,
        };
        let fails = rating.bearings.iter().any(BearingRating::fails)
            || rating.keys.iter().any(KeyRating::fails)
            || rating
                .notches
                .iter()
                .any(|notch| notch.least_safety() < LEAST_SAFETY)
            || rating
                .rings
                .iter()
                .any(|(_, [thrust, bearable])| thrust > bearable);
        rating.passes = (fails || rating.reason.is_none()).then_some(!fails);
        Some(rating)
    }
}

/// Whether the shaft turns fast enough for its bearings to have a life, at any level of a `case`.
fn runs(case: &ShaftCase) -> bool {
    let fastest = max_of(case.levels().iter().map(|level| level.speed));
    (case.duty.speed).is_some_and(|speed| speed * fastest >= SLOWEST)
}

impl Rated<'_> {
    fn bent(&self) -> impl Iterator<Item = &Bent> {
        self.cases.iter().filter_map(|case| case.bent.as_ref())
    }

    fn greatest_torque(&self, case: &ShaftCase) -> f64 {
        self.top_level * max_of(case.loads.iter().map(|load| torque_at(&case.loads, load.z)))
    }

    /// The peak load, as a multiple of the one that the cases have.
    fn peak(&self) -> f64 {
        self.shaft
            .stated
            .peak_load
            .unwrap_or(USUAL_PEAK)
            .max(self.top_level)
    }

    /// The load that the bearings at rest and the keys must bear once, as a multiple of the one that the cases
    /// have. Their usual limits allow for a usual peak, so only a stated one counts.
    fn stated_peak(&self) -> f64 {
        let stated = self.shaft.stated.peak_load;
        stated.map_or(self.top_level, |_| self.peak())
    }

    /// Says what no method covers, if there is anything.
    fn gap(&self) -> Option<String> {
        let shaft = self.shaft;
        if let Err(reason) = &shaft.cases {
            return Some(reason.clone());
        }
        let Some(material) = shaft.material else {
            return Some("it names no material".to_owned());
        };
        let count = shaft.fittings.bearings.len();
        let reason = if count != 2 {
            format!("it needs exactly two steps with a bearing, and has {count}")
        } else if shaft.mounting.beam.is_none() {
            "its bearings must be two ball bearings, or two tapered ones that stand well apart"
                .to_owned()
        } else if self.steel.is_none() {
            format!(
                "DIN 743 is for wrought steels, and the shaft is of {}",
                material.name()
            )
        } else if shaft
            .body()
            .tiers()
            .iter()
            .any(|tier| 2.0 * tier.core > THICKEST && tier.step().is_some())
        {
            format!("DIN 743 covers shafts of up to {THICKEST} mm")
        } else {
            return (self.unrated_joint())
                .or_else(|| self.loaded_flat())
                .or_else(|| self.unmated_gear())
                .or_else(|| self.unknown_speed());
        };
        Some(reason)
    }

    /// Names a gear by which the torque may leave the shaft, although no mate says how it is pushed.
    fn unmated_gear(&self) -> Option<String> {
        let riders = self.shaft.mounting.riders.iter().zip(&self.shaft.carried);
        let mut gears = riders.filter(|(_, carried)| {
            let body = &carried.part.body;
            let is_spline = body
                .sole_gear()
                .is_some_and(|gear| gear.spec.spline.is_some());
            !is_spline && !body.is_carrier()
        });
        let (rider, _) = gears.find(|(rider, _)| {
            let mut couplings = self.cases.iter().filter_map(|case| case.coupling);
            couplings.any(|(z, _)| rider.height < z && z < rider.top)
        })?;
        Some(format!(
            "{} may pass the torque on, but has no mate, so the force on its teeth is not known",
            quoted(&rider.name)
        ))
    }

    fn unknown_speed(&self) -> Option<String> {
        let is_unknown = self.cases.iter().any(|case| case.duty.speed.is_none());
        is_unknown.then(|| "its drive has no speed, which the bearings' life needs".to_owned())
    }

    /// Names a joint that passes torque on by something other than a key in a known material.
    fn unrated_joint(&self) -> Option<String> {
        let shaft = self.shaft;
        for (index, rider) in shaft
            .mounting
            .riders
            .iter()
            .enumerate()
            .filter(|(_, rider)| !rider.is_cut)
        {
            let step = step_at(&shaft.spans, rider.height);
            let has_key = shaft.fittings.keys.iter().any(|key| key.step == step);
            if self.torque_through(step) <= NOTHING {
                continue;
            }
            let (name, hubs) = (quoted(&rider.name), &shaft.carried[index].materials);
            if !has_key {
                return Some(format!(
                    "{name} passes its torque on by no key, and only keys are rated"
                ));
            }
            if hubs.is_empty() {
                return Some(format!("{name} names no material, so its key has no limit"));
            }
            if let Some(hub) = hubs
                .iter()
                .find(|hub| bearable_pressure(hub, 1.0).is_none())
            {
                return Some(format!(
                    "the hub of {name} is of {}, for which a key has no limit",
                    hub.name()
                ));
            }
        }
        None
    }

    /// Names a loaded step that has a flat.
    fn loaded_flat(&self) -> Option<String> {
        let stated = self.shaft.stated.steps.as_deref().unwrap_or_default();
        let is_loaded = |index: usize| {
            let [low, high] = self.shaft.spans[index];
            self.cases
                .iter()
                .any(|case| steps(low, high, 2).any(|z| self.moments(case, z) != [0.0; 2]))
        };
        let flat =
            (0..stated.len()).find(|&index| stated[index].flat.is_some() && is_loaded(index))?;
        Some(format!(
            "step {} has a flat, which DIN 743 does not cover",
            flat + 1
        ))
    }

    /// Returns the bending moment and the torque at the height `z` in one `case`, in N·mm.
    fn moments(&self, case: &ShaftCase, z: f64) -> [f64; 2] {
        let bending = case.bent.as_ref().map_or(0.0, |bent| bent.moment_at(z));
        [bending, torque_at(&case.loads, z)]
            .map(|moment| if moment > NOTHING { moment } else { 0.0 })
    }

    /// Returns the most torque in N·m that enters or leaves the shaft on the step with this index.
    fn torque_through(&self, step: usize) -> f64 {
        let is_there = |z: f64| step_at(&self.shaft.spans, z) == step;
        let of_case = |case: &ShaftCase| {
            let riders = self.shaft.mounting.riders.iter().zip(&case.rider_torques);
            let own = riders.filter_map(|(rider, torque)| Some((rider.height, (*torque)?)));
            let torques = own.chain(case.coupling).filter(|&(z, _)| is_there(z));
            max_of(torques.map(|(_, torque)| torque.abs()).chain([0.0]))
        };
        self.top_level * max_of(self.cases.iter().map(of_case).chain([0.0])) / 1e3
    }

    /// Rates each loaded notch, and returns the number of the first step with an extreme one too.
    fn notches(&self) -> (Vec<NotchRating>, Option<usize>) {
        let Some(steel) = self.steel.filter(|_| self.bent().next().is_some()) else {
            return (Vec::new(), None);
        };
        let places = notches::find(
            self.shaft.body(),
            &self.shaft.spans,
            &self.shaft.fittings,
            steel,
        );
        let rated: Vec<_> = places
            .iter()
            .filter_map(|place| Some((self.notch(place, steel)?, place)))
            .collect();
        let extreme = rated
            .iter()
            .find(|(_, place)| place.is_extreme)
            .map(|(notch, _)| notch.step);
        let weakest = min_of(rated.iter().map(|(notch, _)| notch.least_safety()));
        // A plain step is worth a row only if it is the weakest place.
        let is_told =
            |notch: &NotchRating| notch.kind != "plain step" || notch.least_safety() == weakest;
        (
            rated
                .into_iter()
                .map(|(notch, _)| notch)
                .filter(is_told)
                .collect(),
            extreme,
        )
    }

    /// Rates the notch at one `place`, where it is worst off in any case. Returns `None` if it has no load.
    fn notch(&self, place: &Place, steel: Steel) -> Option<NotchRating> {
        let ([low, high], notch, mut safeties) = (place.span, &place.notch, Vec::new());
        let reverses = self.shaft.stated.reverses == Some(true);
        for (case, bent) in self
            .cases
            .iter()
            .filter_map(|case| Some((case, case.bent.as_ref()?)))
        {
            let within = bent
                .knots()
                .iter()
                .copied()
                .filter(|z| (low..high).contains(z));
            for z in within
                .chain(case.coupling.map(|(z, _)| z.clamp(low, high)))
                .chain([low, high])
            {
                let [bending, torsion] = notch.nominal(self.moments(case, z));
                let [from, to] = bent.loaded_span();
                let thrust = if (from..=to).contains(&z) {
                    case.greatest_thrust()
                } else {
                    0.0
                };
                let axial = thrust / (PI / 4.0 * notch.diameter.powi(2));
                let running = |stresses: [f64; 2]| stresses.map(|stress| self.top_level * stress);
                // Each turn of the shaft reverses the bending, while the torque is steady.
                let stresses = Stresses {
                    mean: running([0.0, if reverses { 0.0 } else { torsion }]),
                    amplitude: running([bending, if reverses { torsion } else { 0.0 }]),
                    greatest: [bending, torsion].map(|stress| self.peak() * stress),
                    axial: [self.top_level * axial, self.peak() * axial],
                };
                safeties.push((
                    z,
                    notch.fatigue_safety(&stresses, steel),
                    notch.yield_safety(&stresses, steel),
                ));
            }
        }
        let &(height, ..) = safeties
            .iter()
            .min_by(|a, b| a.1.min(a.2).total_cmp(&b.1.min(b.2)))?;
        let finite = |safety: f64| safety.is_finite().then_some(safety);
        Some(NotchRating {
            kind: place.kind.to_owned(),
            step: place.step + 1,
            height,
            fatigue_safety: finite(min_of(safeties.iter().map(|&(_, fatigue, _)| fatigue))),
            yield_safety: finite(min_of(safeties.iter().map(|&(.., yielding)| yielding)))?,
        })
    }

    /// Returns the load on the bearing with this `index` in each case.
    fn bearing_loads(&self, index: usize) -> Vec<(&ShaftCase, BearingLoad)> {
        let seated = &self.shaft.fittings.bearings;
        let mut loads = Vec::new();
        for (case, bent) in self
            .cases
            .iter()
            .filter_map(|case| Some((case, case.bent.as_ref()?)))
        {
            let load = shared(
                [&seated[0].bearing, &seated[1].bearing],
                bent.radial_loads(),
                case.thrust(),
            )[index];
            let [radial, axial] =
                [load.radial, load.axial].map(|force| if force > NOTHING { force } else { 0.0 });
            loads.push((case, BearingLoad { radial, axial }));
        }
        loads
    }

    fn bearings(&self) -> Vec<BearingRating> {
        let seated = self
            .shaft
            .fittings
            .bearings
            .iter()
            .filter(|_| self.bent().next().is_some());
        seated
            .enumerate()
            .map(|(index, seated)| self.bearing(seated, &self.bearing_loads(index)))
            .collect()
    }

    fn bearing(
        &self,
        seated: &SeatedBearing,
        loads: &[(&ShaftCase, BearingLoad)],
    ) -> BearingRating {
        let bearing = &seated.bearing;
        let highest = || loads.iter().map(|(_, load)| load.times(self.top_level));
        // By Palmgren and Miner's rule, each level of the load uses up its share of the life.
        let life = |(case, load): &(&ShaftCase, BearingLoad)| {
            let speed = case.duty.speed.filter(|_| runs(case))?;
            let levels = case.levels().into_iter();
            let used = levels.map(|level| {
                level.share / load.times(level.load).life(bearing, speed * level.speed)
            });
            Some(used.sum::<f64>().recip())
        };
        let life = loads.iter().filter_map(life).reduce(f64::min);
        let is_overloaded = life.is_some() && !highest().all(|load| load.has_a_life(bearing));
        let peaks = loads.iter().map(|(_, load)| load.times(self.stated_peak()));
        let static_safety = min_of(peaks.map(|load| load.static_safety(bearing)));
        BearingRating {
            name: seated.name.clone(),
            step: seated.step + 1,
            height: seated.load_centre(),
            radial_load: max_of(highest().map(|load| load.radial)),
            axial_load: max_of(highest().map(|load| load.axial)),
            life_hours: life.filter(|hours| hours.is_finite() && !is_overloaded),
            needed_life_hours: max_of(
                loads
                    .iter()
                    .map(|(case, _)| case.duty.life.unwrap_or(USUAL_LIFE)),
            ),
            static_safety: static_safety.is_finite().then_some(static_safety),
            needed_static_safety: if bearing.is_tapered() { 1.5 } else { 1.0 },
            is_overloaded,
        }
    }

    fn key(&self, key: &SeatedKey) -> KeyRating {
        /// What a key of cold-drawn C45 bears, in MPa.
        const KEY_STEEL: f64 = 0.9 * 430.0;
        /// The share of that which is left if the torque keeps changing its direction.
        const REVERSING: f64 = 0.3;
        let (shaft, seat, torque) = (self.shaft, key.seat, self.torque_through(key.step));
        let diameter = 2.0 * seat.radius;
        let riders = shaft.mounting.riders.iter().zip(&shaft.carried);
        let hubs = riders.filter(|(rider, _)| step_at(&shaft.spans, rider.height) == key.step);
        let materials = hubs
            .flat_map(|(_, carried)| &carried.materials)
            .chain(&shaft.material);
        let limits = materials.filter_map(|material| bearable_pressure(material, diameter));
        let of_shaft = self.steel.map(|steel| 0.9 * steel.yielding);
        let limit = min_of(limits.chain([KEY_STEEL]).chain(of_shaft));
        let reverses = shaft.stated.reverses == Some(true);
        let running = (torque, if reverses { REVERSING } else { 1.0 } * limit);
        let peak = (torque * self.stated_peak() / self.top_level, limit);
        let is_peak_worse = peak.0 / peak.1 > running.0 / running.1;
        let (torque, allowed_pressure) = if is_peak_worse { peak } else { running };
        let [height, length] = [key.height - seat.depth, seat.length() - seat.width];
        KeyRating {
            size: key.size(shaft.body().units()),
            step: key.step + 1,
            torque,
            pressure: key_pressure(torque, diameter, height, length),
            allowed_pressure,
        }
    }

    /// Names each gear whose thrust pushes it toward a side that has no shoulder and no ring.
    fn loose_gears(&self) -> Vec<String> {
        let shaft = self.shaft;
        let radius = |step: usize| {
            let [low, high] = *shaft.spans.get(step)?;
            let mut tiers = shaft.body().tiers().iter();
            Some(
                tiers
                    .find(|tier| tier.heights[1] > (low + high) / 2.0)?
                    .core,
            )
        };
        let mut notes = Vec::new();
        for rider in shaft.mounting.riders.iter().filter(|rider| !rider.is_cut) {
            let (seat, heights) = (
                step_at(&shaft.spans, rider.height),
                rider.height..=rider.top,
            );
            let is_loose = |case: &ShaftCase| {
                let own = case.loads.iter().filter(|load| heights.contains(&load.z));
                let thrust: f64 = own.map(|load| load.force.z).sum();
                let ahead = if thrust > 0.0 {
                    seat + 1
                } else {
                    seat.wrapping_sub(1)
                };
                let has_ring = shaft.fittings.rings.iter().any(|ring| ring.step == ahead);
                thrust.abs() > NOTHING && !has_ring && radius(ahead) <= radius(seat)
            };
            if self.cases.iter().any(is_loose) {
                let name = quoted(&rider.name);
                notes.push(format!(
                    "no shoulder or ring holds {name} against its thrust, so it needs a sleeve, a nut or a screw"
                ));
            }
        }
        notes
    }

    /// Any ring may be the one that holds the thrust. Its groove bears that until its flank yields.
    fn rings(&self) -> Vec<(usize, [f64; 2])> {
        let thrust = self.peak() * max_of(self.cases.iter().map(ShaftCase::greatest_thrust));
        let mut rings = Vec::new();
        for (ring, steel) in self
            .shaft
            .fittings
            .rings
            .iter()
            .filter_map(|ring| Some((ring, self.steel?)))
        {
            let flank = PI / 4.0 * (ring.shaft_diameter.powi(2) - ring.groove.diameter.powi(2));
            rings.push((ring.step, [thrust, steel.yielding * flank / LEAST_SAFETY]));
        }
        rings
    }

    /// Returns the greatest deflection in mm and the greatest slope in mrad at the height `z`.
    fn shape_at(&self, z: f64) -> Option<[f64; 2]> {
        let shapes = self.bent().filter_map(|bent| bent.shape_at(z));
        let sizes =
            shapes.map(|[deflection, slope]| [deflection.magnitude(), 1e3 * slope.magnitude()]);
        let greatest = sizes.reduce(|a, b| [a[0].max(b[0]), a[1].max(b[1])])?;
        Some(greatest.map(|size| self.top_level * size))
    }

    /// Returns the slope at each bearing and loaded gear, and each such gear's deflection. The limits are the
    /// lower ones of Shigley's table 7-2.
    fn bends(&self) -> Vec<Bend> {
        let (shaft, mut bends) = (self.shaft, Vec::new());
        let mut add = |part: (usize, String), z: f64, is_slope: bool, limit: f64| {
            let value = self.shape_at(z).map(|shape| shape[usize::from(is_slope)]);
            bends.extend(value.map(|value| Bend {
                part,
                is_slope,
                value,
                limit,
            }));
        };
        for seated in &shaft.fittings.bearings {
            let limit = if seated.bearing.is_tapered() {
                0.5
            } else {
                1.0
            };
            add(
                (seated.step, format!("bearing {}", seated.name)),
                seated.load_centre(),
                true,
                limit,
            );
        }
        for (index, (rider, carried)) in
            shaft.mounting.riders.iter().zip(&shaft.carried).enumerate()
        {
            let is_loaded = self
                .cases
                .iter()
                .any(|case| case.rider_torques[index].is_some());
            for tier in carried.part.body.tiers().iter().filter(|_| is_loaded) {
                let Some(module) = tier.module() else {
                    continue;
                };
                let name = quoted(tier.gear().map_or(&rider.name, |gear| &gear.spec.name));
                let part = (step_at(&shaft.spans, rider.height), name);
                let z = rider.height + (tier.heights[0] + tier.heights[1]) / 2.0;
                let is_crowned = tier
                    .gear()
                    .is_some_and(|gear| gear.spec.crowning.min() > 0.0);
                add(
                    part.clone(),
                    z,
                    true,
                    if is_crowned { f64::INFINITY } else { 0.5 },
                );
                let limit = match module {
                    2.5.. => 0.25,
                    1.3.. => 0.13,
                    _ => 0.08,
                };
                add(part, z, false, limit);
            }
        }
        bends
    }

    /// Returns the shaft at even heights, and on both sides of every load.
    fn stations(&self) -> Vec<Station> {
        /// A station lies this far from a load, in mm, to show the jump there.
        const BESIDE: f64 = 1e-6;
        let length = self.shaft.body().height();
        let loads = self
            .cases
            .iter()
            .flat_map(|case| &case.loads)
            .map(|load| load.z);
        let supports = self
            .shaft
            .mounting
            .beam
            .iter()
            .flat_map(|beam| beam.supports);
        let beside = loads
            .flat_map(|z| [z - BESIDE, z, z + BESIDE])
            .chain(supports);
        let mut heights: Vec<f64> = beside.chain(steps(0.0, length, 80)).collect();
        heights.retain(|z| (0.0..=length).contains(z) && self.bent().next().is_some());
        heights.sort_by(f64::total_cmp);
        heights.dedup();
        let station = |z: f64| {
            let greatest =
                |at: usize| max_of(self.cases.iter().map(|case| self.moments(case, z)[at]));
            Station {
                z,
                bending_moment: self.top_level * greatest(0) / 1e3,
                torque: self.top_level * greatest(1) / 1e3,
                deflection: self.shape_at(z).map(|[deflection, _]| deflection),
            }
        };
        heights.into_iter().map(station).collect()
    }

    /// Says what the figures assume. `extreme` is the number of a step whose shoulder has an unusual shape.
    fn notes(&self, extreme: Option<usize>) -> Vec<String> {
        let (shaft, mut notes) = (self.shaft, Vec::new());
        let places = self.cases.iter().filter_map(|case| Some(case.coupling?.0));
        if min_of(places.clone()) < max_of(places.clone()) {
            notes.push("the torque may leave the shaft at more than one place, so each is rated with all of it".to_owned());
        }
        if places.count() > 0 {
            notes.push("whatever is coupled to the shaft is taken to add no force; a belt, a chain or a crank would".to_owned());
        }
        if shaft.stated.reverses == Some(true) {
            notes.push("reverses does not change the rating of the teeth, which are taken to be loaded one way".to_owned());
        }
        notes.extend(self.loose_gears());
        if !self.cases.is_empty() && !self.cases.iter().any(runs) {
            notes.push(format!("with no speed of {SLOWEST} rpm or more, the bearings are rated only at a standstill"));
        }
        notes.extend(extreme.map(|step| {
            format!("a shoulder of step {step} is sharper or lower than those that DIN 743's factors were measured on")
        }));
        for (index, seated) in shaft.fittings.bearings.iter().enumerate().take(2) {
            let (bearing, loads) = (&seated.bearing, self.bearing_loads(index));
            let name = format!("bearing {} of step {}", seated.name, seated.step + 1);
            if loads
                .iter()
                .any(|(_, load)| self.top_level * load.axial > bearing.most_thrust())
            {
                notes.push(format!("{name} takes more thrust than its makers advise"));
            }
            if loads
                .iter()
                .any(|(_, load)| load.equivalent(bearing) < bearing.least_load())
            {
                notes.push(format!(
                    "{name} is so lightly loaded that it may skid, unless it is preloaded"
                ));
            }
        }
        let mut connections = shaft
            .carried
            .iter()
            .map(|carried| carried.part.body.connection());
        if connections.any(|own| own.set_screw.is_some()) {
            notes.push("the marks that set screws leave are not counted as notches".to_owned());
        }
        notes
    }
}
