//! The teeth, modules and helices that fit a centre distance. Nothing is rated here.

use std::f64::consts::{PI, SQRT_2};

use super::candidate::{Candidate, MOST_TEETH, PRESSURE_ANGLE, ToothCounts, transverse_angle};
use super::need::Need;
use crate::base::numeric::inv;
use crate::geometry::involute::FlankTolerances;
use crate::sizing::brief::Aim;
use crate::standards::modules::{FIRST_CHOICE, SECOND_CHOICE};

/// The helix angles that are usually tried, in degrees. Steeper teeth push too hard along the
/// shaft.
const HELICES: [f64; 6] = [0.0, 10.0, 12.0, 15.0, 18.0, 20.0];
/// The range allowed for the sum of a pair's shifts, in modules.
const SHIFT_SUMS: std::ops::RangeInclusive<f64> = -0.3..=1.2;
/// The least face width, in modules.
const NARROWEST: f64 = 6.0;
/// A ring needs about this many more teeth than its pinion, for their tips to pass.
const RING_ROOM: u32 = 10;

/// How widely the search ranges over modules, helix angles and tooth counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Usual,
    /// Adds second-choice modules, every whole degree of helix, and more teeth. It is used when the
    /// usual scope finds nothing.
    Wide,
}

/// Whether the planets' tips can pass each other, with the most shift that is tried.
fn has_room_for(planets: u32, sun: u32, planet: u32) -> bool {
    let spacing =
        (f64::from(sun + planet) + 2.0 * SHIFT_SUMS.end()) * (PI / f64::from(planets)).sin();
    spacing >= f64::from(planet) + 2.5
}

/// Rounds a centre distance up to a round number of mm, in steps that grow with the distance.
pub fn round_distance(distance: f64) -> f64 {
    let step = match distance {
        ..=40.0 => 1.0,
        ..=100.0 => 2.0,
        ..=300.0 => 5.0,
        ..=1000.0 => 10.0,
        _ => 50.0,
    };
    (distance / step - 1e-9).ceil() * step
}

impl Need<'_> {
    pub fn fewest_teeth(&self) -> u32 {
        /// The speed up to which a pinion may have fewer teeth, in rpm.
        const SLOW: f64 = 60.0;
        let is_slow = self.demands.by_hand || self.demands.speed / self.reached <= SLOW;
        if is_slow { 10 } else { 14 }
    }

    fn most_teeth(&self, scope: Scope) -> u32 {
        let usual = if scope == Scope::Usual {
            MOST_TEETH
        } else {
            2 * MOST_TEETH
        };
        if !self.is_internal() {
            return usual;
        }
        let for_room = (1.6 * f64::from(RING_ROOM) / (self.ratio - 1.0).max(0.08)) as u32;
        usual.max(for_room)
    }

    pub fn modules(&self, scope: Scope) -> Vec<f64> {
        let second = SECOND_CHOICE.iter().filter(|_| scope == Scope::Wide);
        // Plastic gears usually start at module 1, since finer teeth are hard to print.
        let finest = if self.demands.is_metal() || scope == Scope::Wide {
            0.0
        } else {
            1.0
        };
        FIRST_CHOICE
            .iter()
            .chain(second)
            .copied()
            .filter(|&module| module >= finest)
            .collect()
    }

    /// Returns the pinion's helix angles to try, in degrees. The hand changes from stage to stage,
    /// so that the thrusts on one shaft work against each other.
    pub fn helices(&self, scope: Scope) -> Vec<f64> {
        let angles = match (self.demands.helix, scope) {
            (Some(stated), _) => vec![stated],
            (None, Scope::Usual) => HELICES.to_vec(),
            (None, Scope::Wide) => (0..=20).map(f64::from).collect(),
        };
        let is_mirrored = self.index % 2 == 1 && self.demands.planets.is_none();
        angles
            .into_iter()
            .map(|angle| if is_mirrored { 0.0 - angle } else { angle })
            .collect()
    }

    /// Returns the tooth counts that give the stage's ratio: the nearest few for each pinion.
    pub fn teeth(&self, scope: Scope) -> Vec<ToothCounts> {
        let of_pinion = |first: u32| {
            let mut all = self.mates(first);
            all.retain(|&teeth| self.leaves_a_way(teeth));
            let miss = |teeth: &ToothCounts| (teeth.ratio() - self.ratio).abs();
            all.sort_by(|a, b| miss(a).total_cmp(&miss(b)));
            // An earlier stage keeps only two, since other shares of the ratio try the rest.
            all.truncate(if self.is_last() { 9 } else { 2 });
            all
        };
        (self.fewest_teeth()..=self.most_teeth(scope))
            .flat_map(of_pinion)
            .collect()
    }

    /// Returns the tooth counts within the stage's range of ratios whose pinion or sun has `first`
    /// teeth. A planetary set must also assemble with evenly spaced planets.
    fn mates(&self, first: u32) -> Vec<ToothCounts> {
        let held = f64::from(self.demands.planets.is_some());
        let count = |ratio: &f64| (ratio - held) * f64::from(first);
        let ratios = self.ratios();
        let counts = count(ratios.start()).ceil() as u32..=count(ratios.end()).floor() as u32;
        let Some(planets) = self.demands.planets else {
            let fewest = first + if self.is_internal() { RING_ROOM } else { 0 };
            let counts = counts.filter(|&second| second >= fewest);
            return counts
                .map(|second| ToothCounts {
                    first,
                    second,
                    ring: None,
                })
                .collect();
        };
        // A planet with a tooth or two fewer than would fill the ring leaves room for positive
        // shifts.
        let of_ring = |ring: u32| {
            let room = ring.saturating_sub(first);
            let counts = (room.saturating_sub(2).div_ceil(2)..=room / 2).filter(move |&second| {
                second >= self.fewest_teeth() && has_room_for(planets, first, second)
            });
            counts.map(move |second| ToothCounts {
                first,
                second,
                ring: Some(ring),
            })
        };
        counts
            .filter(|ring| (first + ring).is_multiple_of(planets))
            .flat_map(of_ring)
            .collect()
    }

    /// Returns every candidate with one of these `teeth` that reaches `distance` with an allowed
    /// sum of shifts. Each is as wide as it may be.
    pub fn candidates(&self, teeth: &[ToothCounts], distance: f64, scope: Scope) -> Vec<Candidate> {
        let (modules, helices) = (self.modules(scope), self.helices(scope));
        let mut found = Vec::new();
        for &teeth in teeth
            .iter()
            .filter(|teeth| distance >= self.least_distance(teeth.ratio()))
        {
            for &helix in &helices {
                let fitted = modules
                    .iter()
                    .filter_map(|&module| self.candidate(teeth, module, helix, distance));
                found.extend(fitted.filter(|candidate| self.has_room(candidate)));
            }
        }
        found
    }

    /// The centre distance without shifts.
    pub fn standard_distance(&self, teeth: ToothCounts, module: f64, helix: f64) -> f64 {
        self.teeth_sum(teeth) * module / (2.0 * helix.to_radians().cos())
    }

    fn teeth_sum(&self, teeth: ToothCounts) -> f64 {
        let sign = if self.is_internal() { -1.0 } else { 1.0 };
        f64::from(teeth.second) + sign * f64::from(teeth.first)
    }

    /// Returns the candidate whose shifts bring these teeth to `distance` at zero backlash, or
    /// `None` if their sum is out of range. The sum is not yet shared between the gears.
    pub fn candidate(
        &self,
        teeth: ToothCounts,
        module: f64,
        helix: f64,
        distance: f64,
    ) -> Option<Candidate> {
        let standard = self.standard_distance(teeth, module, helix);
        if (distance - standard).abs() > 1.2 * module {
            return None;
        }
        // inv αw = inv αt + 2 tan αn Σx / Σz.
        let angle = transverse_angle(helix.to_radians());
        let working = (standard * angle.cos() / distance).acos();
        let shift_sum =
            (inv(working) - inv(angle)) * self.teeth_sum(teeth) / (2.0 * PRESSURE_ANGLE.tan());
        let mut candidate = Candidate {
            teeth,
            module,
            helix,
            distance,
            shift_sum,
            shift: 0.0,
            width: 0.0,
            relief: None,
            crowning: None,
            cone: self.demands.parallel_cone().unwrap_or(0.0),
        };
        candidate.width = self.widths(&candidate)[1];
        candidate.crowning = self.ample_crowning(&candidate);
        SHIFT_SUMS.contains(&shift_sum).then_some(candidate)
    }

    /// Returns a crowning in mm for which ISO 6336 gives its whole credit, unless the shaft bends more
    /// than the two gears' helices deviate. The aim of a low transmission error chooses its own.
    fn ample_crowning(&self, candidate: &Candidate) -> Option<f64> {
        let demands = self.demands;
        let class = demands
            .class()
            .filter(|_| demands.is_metal() && demands.aim != Aim::TransmissionError)?;
        let sizes = [
            candidate.diameter(candidate.teeth.second),
            candidate.module,
            candidate.width,
        ];
        let of_both = SQRT_2 * FlankTolerances::of_sizes(sizes, class).helix_slope;
        Some(of_both.ceil() / 1e3)
    }

    /// The narrowest and the widest face that a candidate may have, in whole mm.
    pub fn widths(&self, candidate: &Candidate) -> [f64; 2] {
        let ToothCounts { first, second, .. } = candidate.teeth;
        let whole = |width: f64| (width + 1e-9).floor().max(1.0);
        if let Some(ratio) = self.demands.width_ratio {
            return [whole(ratio * candidate.diameter(first)); 2];
        }
        // A wider pinion twists and bends too much to carry evenly, and a narrower one wobbles.
        // The pinions of a train stand off the middle of their shafts, which tilts them as an overhang does.
        let demands = self.demands;
        let is_off_centre = demands.has_shafts && demands.stages > 1 && demands.planets.is_none();
        let by_diameter = if self.is_overhung() || is_off_centre {
            0.7
        } else {
            1.2
        };
        let by_module = if self.demands.is_metal() && candidate.cone == 0.0 {
            30.0
        } else {
            12.0
        };
        let room = self.bearings().map_or(f64::MAX, |bearings| bearings.room());
        let widest = whole(
            (by_diameter * candidate.diameter(first.min(second)))
                .min(by_module * candidate.module)
                .min(room),
        );
        [(NARROWEST * candidate.module).ceil().min(widest), widest]
    }

    /// Whether the pinion has room for its shaft, and fits beside the bearings, and whether the largest
    /// gear's reference circle keeps to the brief's diameter.
    fn has_room(&self, candidate: &Candidate) -> bool {
        let diameter = candidate.diameter(candidate.teeth.first);
        let least = self.shaft().map_or(0.0, |shaft| shaft.least_pinion());
        let needed = candidate.width.max(if self.demands.width_ratio.is_some() {
            0.0
        } else {
            NARROWEST * candidate.module
        });
        let largest = candidate.teeth.ring.unwrap_or(candidate.teeth.second);
        let fits_bearings = self
            .bearings()
            .is_none_or(|bearings| needed <= bearings.room());
        diameter >= least.max(self.bore + 2.5 * candidate.module)
            && fits_bearings
            && self.demands.has_room_for(candidate.diameter(largest))
    }
}
