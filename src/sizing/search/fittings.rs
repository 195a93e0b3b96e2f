//! Turns a candidate into a complete design, with its backlash, accuracy class, bores and load.

use std::iter::zip;

use super::candidate::Candidate;
use super::need::{Need, SMALL_SHAFTS};
use crate::base::words::{round_down, round_to};
use crate::keys::{Keys, OrAuto};
use crate::kinds::planetary::{CarrierSpec, PlanetarySpec};
use crate::sizing::tables::{SetSpec, Tables};
use crate::spec::body::usual_keyway;
use crate::spec::{BodyKeys, GearSpec, PairSpec, PinionShaft};

/// A ring's addendum, in modules. A full addendum would reach into most pinions' fillets.
const RING_ADDENDUM: f64 = 0.8;

/// The reference diameter at which DIN 3967's table of allowances ends, in mm.
const LARGEST_IN_DIN_3967: f64 = 10_000.0;

/// Returns the largest common shaft or pin that leaves the minimum wall in a gear of this
/// `diameter`.
pub fn largest_bore(diameter: f64) -> f64 {
    let most = 0.45 * diameter;
    let small = SMALL_SHAFTS.into_iter().rfind(|&size| size <= most);
    if most >= 20.0 {
        (most / 5.0).floor() * 5.0
    } else {
        small.unwrap_or(SMALL_SHAFTS[0])
    }
}

impl Need<'_> {
    /// Writes out `candidate` as the gears and the set of this stage.
    pub fn tables(&self, candidate: &Candidate) -> Tables {
        let named = |role: &str| format!("{role}{}", self.demands.suffix(self.index));
        let teeth = candidate.teeth;
        let first = self.pinion(candidate);
        let load = self.demands.duty(self.reached);
        let (mut gears, set) = match teeth.ring.zip(self.demands.planets) {
            Some((ring, planets)) => {
                let names = ["sun", "planet", "ring"].map(named);
                let ring = self
                    .ring(candidate, ring, -candidate.helix)
                    .profile_shift(OrAuto::Auto);
                let mut set = PlanetarySpec::new(&names[0], &names[1], &names[2], planets);
                set.load = load;
                set.own.carrier = self.carrier(candidate);
                let gears = zip(names, [first, self.planet(candidate), ring]);
                (Vec::from_iter(gears), SetSpec::Planetary(Box::new(set)))
            }
            None => {
                let names =
                    ["pinion", if self.is_internal() { "ring" } else { "wheel" }].map(named);
                let mut pair = PairSpec::new(&names[0], &names[1])
                    .center_distance(round_to(candidate.distance, 9));
                pair.load = load;
                pair.own.pinion_shaft = self.pinion_shaft(candidate);
                let gears = zip(names, [first, self.wheel(candidate)]);
                (Vec::from_iter(gears), SetSpec::Pair(Box::new(pair)))
            }
        };
        if !self.demands.has_bores {
            gears
                .iter_mut()
                .for_each(|(_, gear)| gear.body = Keys::empty());
        }
        Tables {
            gears,
            name: named("stage"),
            set,
        }
    }

    fn pinion(&self, candidate: &Candidate) -> GearSpec {
        let mut gear = self.gear(candidate, 0, candidate.teeth.first, candidate.helix);
        gear.own.profile_shift = (candidate.shift != 0.0).then(|| candidate.shift.into());
        gear.tooth.crowning = candidate
            .crowning
            .filter(|_| self.demands.planets.is_none())
            .map(Into::into);
        let is_cut_on_shaft = self.shaft().is_some_and(|shaft| !shaft.keyed);
        if is_cut_on_shaft {
            gear
        } else {
            GearSpec {
                body: self.keyed(self.pinion_bore(candidate)),
                ..gear
            }
        }
    }

    /// Returns the pinion's bore. Where the shaft's bending counts and the brief states no shaft,
    /// it is as thick as the pinion allows.
    fn pinion_bore(&self, candidate: &Candidate) -> f64 {
        let is_bent = self.bearings().is_some() || self.is_overhung();
        if is_bent && self.shaft().is_none() {
            self.bore
                .max(largest_bore(candidate.diameter(candidate.teeth.first)))
        } else {
            self.bore
        }
    }

    /// Returns the pinion's shaft as the stated bearings give it. An overhung pinion without stated
    /// bearings is assumed to have a stout shaft.
    fn pinion_shaft(&self, candidate: &Candidate) -> Option<PinionShaft> {
        let bore = self.pinion_bore(candidate);
        let assumed = || {
            let diameter = bore.max(largest_bore(candidate.diameter(candidate.teeth.first)));
            PinionShaft::new(3.0 * diameter, diameter).overhang((candidate.width + diameter) / 2.0)
        };
        let stated = self.bearings().map(|bearings| bearings.pinion_shaft(bore));
        stated
            .or(self.is_overhung().then(assumed))
            .filter(|_| self.demands.is_metal())
    }

    /// Returns the pinion's mate, a wheel or a ring. Its shift is left for the centre distance to
    /// settle.
    fn wheel(&self, candidate: &Candidate) -> GearSpec {
        let teeth = candidate.teeth;
        let mut gear = if self.is_internal() {
            self.ring(candidate, teeth.second, candidate.helix)
        } else {
            let bore = self.wheel_bore(teeth.ratio());
            GearSpec {
                body: self.keyed(bore),
                ..self.gear(candidate, 1, teeth.second, -candidate.helix)
            }
        };
        let is_standard = candidate.shift == 0.0 && candidate.shift_sum.abs() < 1e-9;
        gear.own.profile_shift = (!is_standard).then_some(OrAuto::Auto);
        gear
    }

    fn planet(&self, candidate: &Candidate) -> GearSpec {
        let teeth = candidate.teeth.second;
        let gear = self.gear(candidate, 1, teeth, -candidate.helix);
        let mut gear = gear.profile_shift(round_to(candidate.shift_sum - candidate.shift, 5));
        gear.tooth.crowning = candidate.crowning.map(Into::into);
        GearSpec {
            body: self.bored(largest_bore(candidate.diameter(teeth))),
            ..gear
        }
    }

    /// Returns the carrier of one of several planetary sets. It is keyed onto the next sun's shaft, or
    /// onto the output shaft, and is thick enough to seat that key and the planets' pins.
    fn carrier(&self, candidate: &Candidate) -> Option<CarrierSpec> {
        let bore = self.wheel_bore(candidate.teeth.ratio());
        let pin = largest_bore(candidate.diameter(candidate.teeth.second));
        let is_in_a_train = self.demands.stages > 1 && self.demands.has_bores;
        is_in_a_train.then(|| CarrierSpec {
            body: self.keyed(bore),
            ..CarrierSpec::new(bore.max(pin))
        })
    }

    fn ring(&self, candidate: &Candidate, teeth: u32, helix: f64) -> GearSpec {
        self.gear(candidate, 1, teeth, helix)
            .internal(true)
            .addendum(RING_ADDENDUM)
    }

    /// Returns the keys that all gears of the stage share. `role` is 0 for the pinions' material,
    /// and 1 for the wheels'.
    fn gear(&self, candidate: &Candidate, role: usize, teeth: u32, helix: f64) -> GearSpec {
        let mut gear = self.plain_gear(role, candidate.module, teeth, candidate.width);
        gear.tooth.helix_angle = (helix != 0.0).then(|| helix.into());
        gear.own.cone_angle = self.demands.parallel_cone().map(Into::into);
        gear.tooth.addendum = self.shortened_addendum(candidate).map(Into::into);
        gear.tooth.tip_relief = candidate.relief.map(Into::into);
        gear
    }

    /// Returns a spur gear with the material of this `role`, its accuracy and its backlash.
    pub fn plain_gear(&self, role: usize, module: f64, teeth: u32, width: f64) -> GearSpec {
        let demands = self.demands;
        let mut gear =
            GearSpec::new(module, teeth, width).material(demands.materials[role].1.clone());
        gear.tooth.accuracy = demands.class();
        // DIN 3967's allowances go by the diameter, and would take too much of a fine tooth. A helix
        // makes a gear up to 1.5 times as large as its teeth and its module say.
        match module {
            _ if !demands.is_metal() => gear.backlash(round_to(0.05 * module, 3)),
            _ if 1.5 * module * f64::from(teeth) >= LARGEST_IN_DIN_3967 => {
                gear.backlash(round_to(0.02 * module, 3))
            }
            ..1.0 => gear.backlash(round_to(0.04 * module, 3)),
            ..2.0 => gear.thickness_allowance("e25"),
            _ => gear.thickness_allowance("cd25"),
        }
    }

    /// Returns the addendum that restores the tip clearance, if it needs restoring. Shifted gears
    /// stand closer than their shifts add up to, which eats into that clearance.
    fn shortened_addendum(&self, candidate: &Candidate) -> Option<f64> {
        /// The loss of clearance, in modules, that is too small to be worth a special tip diameter.
        const SLIGHT: f64 = 0.03;
        let standard = self.standard_distance(candidate.teeth, candidate.module, candidate.helix);
        let lost = candidate.shift_sum - (candidate.distance - standard) / candidate.module;
        (lost > SLIGHT && !self.is_internal()).then(|| round_down(1.0 - lost, 2))
    }

    /// Returns a bore with a keyway, or with a flat if the bore is too small for a keyway.
    pub fn keyed(&self, bore: f64) -> BodyKeys {
        let mut body = self.bored(bore);
        body.keyway = usual_keyway(bore);
        let is_flat = body.keyway.is_none() && bore <= 6.0;
        body.bore_flat = is_flat.then(|| round_to(bore - (bore / 6.0).min(0.5), 1));
        if self.demands.has_bores {
            body
        } else {
            BodyKeys::empty()
        }
    }

    /// Returns a plain bore, with a fit if the gears are of metal.
    pub fn bored(&self, bore: f64) -> BodyKeys {
        /// The diameter at which ISO 286's tables end, in mm.
        const LARGEST_FIT: f64 = 500.0;
        let has_fit = self.demands.is_metal() && bore <= LARGEST_FIT;
        BodyKeys {
            bore: Some(round_to(bore, 9)),
            bore_fit: has_fit.then(|| "H7".into()),
            ..BodyKeys::empty()
        }
    }
}
