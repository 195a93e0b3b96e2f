//! The rating life of rolling bearings by ISO 281, and their static safety by ISO 76. Forces are in N.

use crate::base::numeric::look_up;
use crate::standards::bearings::{Bearing, Rolling};

/// The load on one bearing.
#[derive(Clone, Copy, Debug)]
pub struct BearingLoad {
    pub radial: f64,
    pub axial: f64,
}

/// Shares a shaft's `thrust`, which is positive upward, between its lower and its upper bearing.
///
/// Either of two ball bearings may be the one that locates the shaft, so each gets all of it. Two tapered
/// bearings face each other, and the radial load on each also pushes the shaft toward the other.
pub fn shared(bearings: [&Bearing; 2], radial: [f64; 2], thrust: f64) -> [BearingLoad; 2] {
    /// The thrust that a tapered bearing gives, as a share of its radial load over its factor Y.
    const INDUCED: f64 = 0.6;
    let induced = |index: usize| match bearings[index].rolling {
        Rolling::Tapered { y, .. } => Some(INDUCED * radial[index] / y),
        Rolling::Balls { .. } => None,
    };
    let axial = match induced(0).zip(induced(1)) {
        Some((lower, upper)) if thrust + lower >= upper => [0.0, thrust + lower],
        Some((_, upper)) => [upper - thrust, 0.0],
        None => [thrust.abs(); 2],
    };
    [0, 1].map(|index| BearingLoad {
        radial: radial[index],
        axial: axial[index],
    })
}

impl BearingLoad {
    pub fn times(self, factor: f64) -> Self {
        Self {
            radial: factor * self.radial,
            axial: factor * self.axial,
        }
    }

    /// Returns the equivalent dynamic load P on a `bearing`. The factors of ball bearings are those for a
    /// normal clearance.
    pub fn equivalent(self, bearing: &Bearing) -> f64 {
        const THRUSTS: [f64; 9] = [0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89];
        const E: [f64; 9] = [0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44];
        const Y: [f64; 9] = [2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00];
        let (e, x, y) = match bearing.rolling {
            Rolling::Balls { f0 } => {
                let thrust = f0 * self.axial / bearing.static_rating;
                (
                    look_up(&THRUSTS, &E, thrust),
                    0.56,
                    look_up(&THRUSTS, &Y, thrust),
                )
            }
            Rolling::Tapered { e, y, .. } => (e, 0.4, y),
        };
        if self.axial <= e * self.radial {
            self.radial
        } else {
            x * self.radial + y * self.axial
        }
    }

    /// Returns the static rating C0 of a `bearing` over the equivalent static load P0.
    pub fn static_safety(self, bearing: &Bearing) -> f64 {
        let combined = match bearing.rolling {
            Rolling::Balls { .. } => 0.6 * self.radial + 0.5 * self.axial,
            Rolling::Tapered { y, .. } => 0.5 * self.radial + 0.55 * y * self.axial,
        };
        bearing.static_rating / combined.max(self.radial)
    }

    /// Whether the formula of the life holds under this load, which it does up to the lesser of C0 and C / 2.
    pub fn has_a_life(self, bearing: &Bearing) -> bool {
        self.equivalent(bearing) <= bearing.static_rating.min(bearing.dynamic_rating / 2.0)
    }

    /// Returns the hours that nine in ten such bearings reach at this `speed` in rpm, which is L10h.
    pub fn life(self, bearing: &Bearing, speed: f64) -> f64 {
        let exponent = if bearing.is_tapered() {
            10.0 / 3.0
        } else {
            3.0
        };
        1e6 / (60.0 * speed) * (bearing.dynamic_rating / self.equivalent(bearing)).powf(exponent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_within(found: f64, published: f64, share: f64) {
        assert!(
            (found / published - 1.0).abs() <= share,
            "{found} is not {published}"
        );
    }

    /// These are examples 1 and 3 of NSK's catalogue and example 1 of NTN's. Two are read off a scale.
    #[test]
    fn a_ball_bearing_has_its_makers_lives() {
        let bearing = Bearing::named("6208").unwrap();
        let load = |radial, axial| BearingLoad { radial, axial };
        assert_within(load(2500.0, 0.0).life(&bearing, 900.0), 29e3, 0.01);
        assert_within(load(2500.0, 1000.0).equivalent(&bearing), 3070.0, 0.002);
        assert_within(load(2500.0, 1000.0).life(&bearing, 900.0), 15.8e3, 0.01);
        assert_within(load(3200.0, 0.0).life(&bearing, 650.0), 19e3, 0.02);
    }

    /// This is example 5 of NSK's catalogue, with the thrust on either bearing.
    #[test]
    fn two_tapered_bearings_have_their_makers_lives() {
        let tapered = |dynamic_rating, e, y| Bearing {
            dynamic_rating,
            rolling: Rolling::Tapered {
                e,
                y,
                overhang: 0.0,
                load_centre: 0.0,
            },
            ..Bearing::named("30206").unwrap()
        };
        let (first, second) = (tapered(38e3, 0.83, 0.73), tapered(43e3, 0.38, 1.6));
        let [on_first, on_second] = shared([&first, &second], [1569.0, 3931.0], -2000.0);
        assert_within(on_first.equivalent(&first), 3164.0, 0.001);
        assert_within(on_first.life(&first, 600.0), 109_750.0, 0.01);
        assert_within(on_second.life(&second, 600.0), 80_400.0, 0.01);
        let [_, upper] = shared([&second, &first], [3931.0, 1569.0], 2000.0);
        assert_eq!(upper.axial, on_first.axial);
    }
}
