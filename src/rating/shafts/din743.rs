//! DIN 743: the safety of a solid steel shaft against fatigue and against yielding, at one notch.
//!
//! Lists of two are for bending and then for torsion. Lengths are in mm and stresses in MPa.

use std::f64::consts::PI;

use crate::standards::steels::Steel;

/// The least safety that the standard asks for, against fatigue and against yielding.
pub const LEAST_SAFETY: f64 = 1.2;

/// What weakens a shaft at one place.
#[derive(Clone, Copy, Debug)]
pub struct Notch {
    /// The least diameter there.
    pub diameter: f64,
    /// The fatigue notch factors β.
    factors: [f64; 2],
    /// The factors KF for the roughness.
    roughness: [f64; 2],
    /// The peak of the bending stress over the nominal one, or 1 if the notch does not run all round.
    pub peak: f64,
}

/// The nominal stresses at a notch.
#[derive(Clone, Copy, Debug)]
pub struct Stresses {
    pub mean: [f64; 2],
    pub amplitude: [f64; 2],
    pub greatest: [f64; 2],
    /// The steady stress along the axis, and the greatest.
    pub axial: [f64; 2],
}

/// Returns 0 up to a `diameter` of 7.5 mm and 1 from 150 mm, and rises with its logarithm between.
fn size_scale(diameter: f64) -> f64 {
    (diameter.clamp(7.5, 150.0) / 7.5).log10() / 20.0_f64.log10()
}

/// Returns the factors of a surface with the roughness `rz` in µm.
fn roughness_factors(rz: f64, steel: Steel) -> [f64; 2] {
    let bending = 1.0 - 0.22 * rz.log10() * ((steel.tensile / 20.0).log10() - 1.0);
    [bending, 0.575 * bending + 0.425]
}

/// Carries notch `factors` that were measured on a `specimen` over to another `diameter`.
fn resized(factors: [f64; 2], specimen: f64, diameter: f64) -> [f64; 2] {
    factors.map(|factor| {
        let size = |diameter: f64| 1.0 - 0.2 * factor.log10() * size_scale(diameter);
        factor * size(specimen) / size(diameter)
    })
}

impl Notch {
    /// A smooth cylinder with the roughness `rz` in µm.
    pub fn plain(diameter: f64, rz: f64, steel: Steel) -> Self {
        Self {
            diameter,
            factors: [1.0; 2],
            roughness: roughness_factors(rz, steel),
            peak: 1.0,
        }
    }

    /// A shoulder between two `diameters`, the smaller first, with a fillet of this `radius`.
    pub fn shoulder([diameter, outer]: [f64; 2], radius: f64, rz: f64, steel: Steel) -> Self {
        let (height, narrowing) = ((outer - diameter) / 2.0, diameter / outer);
        let (openness, bluntness) = (
            radius / height,
            radius / diameter * (1.0 + 2.0 * radius / diameter).powi(2),
        );
        let peaks = [
            0.62 * openness + 11.6 * bluntness + 0.2 * openness.powi(3) * narrowing,
            3.4 * openness + 38.0 * bluntness + openness.powi(2) * narrowing,
        ]
        .map(|sum| 1.0 + sum.sqrt().recip());
        // The metal under a steep peak of stress supports it, and a softer steel does so more.
        let shallowness = if narrowing > 0.67 {
            1.0 / (4.0 / openness.sqrt() + 2.0)
        } else {
            0.0
        };
        let gradients = [2.3 * (1.0 + shallowness) / radius, 1.15 / radius];
        let support = 10.0_f64.powf(-0.33 - steel.yielding / 712.0);
        Self {
            factors: [0, 1].map(|at| (peaks[at] / (1.0 + gradients[at].sqrt() * support)).max(1.0)),
            peak: peaks[0],
            ..Self::plain(diameter, rz, steel)
        }
    }

    pub fn keyseat(diameter: f64, steel: Steel) -> Self {
        let bending = 3.0 * (steel.tensile / 1000.0).powf(0.38);
        Self::of_a_joint(diameter, [bending, 0.56 * bending + 0.1])
    }

    pub fn press_fit(diameter: f64, steel: Steel) -> Self {
        let bending = 2.7 * (steel.tensile / 1000.0).powf(0.43);
        Self::of_a_joint(diameter, [bending, 0.65 * bending])
    }

    /// The `factors` of a joint with a hub were measured on 40 mm, and hold its roughness already.
    fn of_a_joint(diameter: f64, factors: [f64; 2]) -> Self {
        Self {
            diameter,
            factors: resized(factors, 40.0, diameter),
            roughness: [1.0; 2],
            peak: 1.0,
        }
    }

    /// The groove of a retaining ring between two `diameters`, with its `width` and its corners' `radius`.
    pub fn groove(
        [diameter, outer]: [f64; 2],
        width: f64,
        radius: f64,
        rz: f64,
        steel: Steel,
    ) -> Self {
        let depth = (outer - diameter) / 2.0;
        let grain = 10.0_f64.powf(-0.514 - 0.00152 * steel.yielding);
        let narrow = if width >= 1.4 * depth {
            1.0
        } else {
            1.08 * (width / depth).powf(-0.2)
        };
        let bending = narrow * 0.9 * (1.14 + 1.08 * (depth / (radius + 2.9 * grain)).sqrt());
        let torsion = narrow * (1.48 + 0.45 * (depth / (radius + grain)).sqrt());
        let factors = resized([bending, torsion], 30.0, diameter);
        let [own, specimen] = [rz, 20.0].map(|rz| roughness_factors(rz, steel));
        Self {
            diameter,
            factors: [factors[0].min(4.0), factors[1].min(2.5)],
            roughness: [0, 1].map(|at| own[at] / specimen[at]),
            peak: bending,
        }
    }

    /// Returns the nominal stresses under a bending moment and a torque, both in N·mm.
    pub fn nominal(&self, [bending, torque]: [f64; 2]) -> [f64; 2] {
        let modulus = PI * self.diameter.powi(3) / 32.0;
        [bending / modulus, torque / (2.0 * modulus)]
    }

    /// Returns the stresses at which the whole section yields.
    fn yield_limits(&self, steel: Steel) -> [f64; 2] {
        let limits = [steel.yielding, steel.yielding / 3.0_f64.sqrt()];
        if steel.is_hardened {
            return limits;
        }
        // The core supports the skin, and a notch that runs all round holds back its flow.
        let restraint = [1.5, 2.0, 3.0]
            .iter()
            .filter(|&&step| self.peak > step)
            .count();
        [
            1.2 * (1.0 + 0.05 * restraint as f64) * limits[0],
            1.2 * limits[1],
        ]
    }

    /// Returns the fully reversed stresses that the notch bears for ever.
    fn fatigue_limits(&self, steel: Steel) -> [f64; 2] {
        [0, 1].map(|at| {
            let sized = self.factors[at] / (1.0 - 0.2 * size_scale(self.diameter));
            [0.5, 0.3][at] * steel.tensile / (sized + 1.0 / self.roughness[at] - 1.0)
        })
    }

    /// Returns the safety against fatigue, if all loads rise together. That is the standard's case 2.
    pub fn fatigue_safety(&self, stresses: &Stresses, steel: Steel) -> f64 {
        let Stresses {
            mean,
            amplitude,
            axial,
            ..
        } = stresses;
        let steady = (mean[0] + axial[0]).hypot(3.0_f64.sqrt() * mean[1]);
        let (limits, flows) = (self.fatigue_limits(steel), self.yield_limits(steel));
        let used = |at: usize| {
            let (mean, limit) = (steady / [1.0, 3.0_f64.sqrt()][at], limits[at]);
            let sensitivity = limit / (2.0 * steel.tensile - limit);
            let share = ((amplitude[at] + sensitivity * mean) / limit)
                .max((amplitude[at] + mean) / flows[at]);
            if amplitude[at] > 0.0 { share } else { 0.0 }
        };
        used(0).hypot(used(1)).recip()
    }

    pub fn yield_safety(&self, stresses: &Stresses, steel: Steel) -> f64 {
        let (limits, [bending, torsion]) = (self.yield_limits(steel), stresses.greatest);
        let normal = stresses.axial[1] / steel.yielding + bending / limits[0];
        normal.hypot(torsion / limits[1]).recip()
    }
}

/// The examples are those of DIN 743 Beiblatt 1 (2024).
#[cfg(test)]
mod tests {
    use super::*;
    use crate::standards::Material;

    fn steel(name: &str, diameter: f64) -> Steel {
        Steel::of(&Material::named(name).unwrap(), diameter).unwrap()
    }

    fn assert_published(found: f64, published: &str) {
        let places = published.split('.').nth(1).map_or(0, str::len);
        let miss = (found - published.parse::<f64>().unwrap()).abs();
        // The examples round the strengths on the way, which moves a factor by up to a thousandth.
        assert!(
            miss <= 0.5 * 0.1_f64.powi(places as i32) + 1e-3 * found,
            "{found} is not {published}"
        );
    }

    fn stresses(mean: [f64; 2], amplitude: [f64; 2], greatest: [f64; 2]) -> Stresses {
        Stresses {
            mean,
            amplitude,
            greatest,
            axial: [0.0; 2],
        }
    }

    /// Examples 5.2 and 5.3 keep the mean stress constant, which is the standard's case 1.
    fn case_one(notch: &Notch, steel: Steel, stresses: &Stresses) -> f64 {
        let steady = stresses.mean[0].hypot(3.0_f64.sqrt() * stresses.mean[1]);
        let [bending, torsion] = [0, 1].map(|at| {
            let (limit, mean) = (
                notch.fatigue_limits(steel)[at],
                steady / [1.0, 3.0_f64.sqrt()][at],
            );
            stresses.amplitude[at] / (limit - limit / (2.0 * steel.tensile - limit) * mean)
        });
        bending.hypot(torsion).recip()
    }

    /// The example's 34CrMo4 has the strengths of 41Cr4.
    #[test]
    fn a_shoulder_has_its_published_safeties() {
        let steel = Steel {
            is_hardened: false,
            ..steel("41Cr4", 50.0)
        };
        let notch = Notch::shoulder([42.0, 50.0], 5.0, 5.0, steel);
        let stresses = stresses([500.0, 100.0], [50.0, 30.0], [550.0, 130.0]);
        assert_published(notch.factors[0], "1.497");
        assert_published(notch.factors[1], "1.25");
        assert_published(case_one(&notch, steel, &stresses), "2.62");
        assert_published(notch.yield_safety(&stresses, steel), "1.40");
    }

    #[test]
    fn a_keyseat_has_its_published_safeties() {
        let steel = steel("42CrMo4-tempered", 50.0);
        let notch = Notch::keyseat(50.0, steel);
        let [mean, amplitude, greatest] =
            [[0.0, 3e6], [1.2e6, 0.0], [1.8e6, 4.5e6]].map(|it| notch.nominal(it));
        let stresses = stresses(mean, amplitude, greatest);
        assert_published(notch.factors[0], "2.972");
        assert_published(case_one(&notch, steel, &stresses), "1.27");
        assert_published(notch.yield_safety(&stresses, steel), "2.57");
    }

    #[test]
    fn a_groove_has_its_published_safeties() {
        let steel = steel("St60", 80.0);
        let notch = Notch::groove([76.5, 80.0], 2.65, 0.25, 25.0, steel);
        let [mean, amplitude, greatest] = [8e6, 2.5e6, 10.5e6].map(|it| notch.nominal([it, 0.0]));
        let stresses = stresses(mean, amplitude, greatest);
        assert_published(notch.factors[0], "2.823");
        assert_published(notch.fatigue_safety(&stresses, steel), "1.19");
        assert_published(notch.yield_safety(&stresses, steel), "1.66");
    }
}
