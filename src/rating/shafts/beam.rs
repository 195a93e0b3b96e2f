//! A stepped shaft as a beam on two bearings. Lengths are in mm, forces in N and moments in N·mm.

use std::f64::consts::PI;

use truck_modeling::{InnerSpace, Vector2, Vector3, Zero};

/// A round shaft along Z, on two bearings that let it tilt freely.
#[derive(Clone, Debug)]
pub struct Beam {
    /// The height of the top of each piece, from the bottom up, with that piece's diameter.
    pub pieces: Vec<(f64, f64)>,
    /// The heights at which the bearings act, the lower one first.
    pub supports: [f64; 2],
    /// Young's modulus in MPa, if it is known.
    pub modulus: Option<f64>,
}

/// A force and a moment that act on the shaft's axis at one height.
#[derive(Clone, Copy, Debug)]
pub struct Load {
    pub z: f64,
    pub force: Vector3,
    /// Its part along Z is the torque.
    pub moment: Vector3,
}

impl Load {
    /// Returns the bending moment that the load gives at a height `z` above it, as the curvature that it
    /// causes in X and in Y times the stiffness.
    fn bending_at(&self, z: f64) -> Vector2 {
        self.force.truncate() * (z - self.z) + Vector2::new(-self.moment.y, self.moment.x)
    }
}

/// Returns those of the `loads` that lie below the height `z`, with or without any at that very height.
fn below(loads: &[Load], z: f64, with_level: bool) -> impl Iterator<Item = &Load> {
    loads
        .iter()
        .filter(move |load| load.z < z || (with_level && load.z == z))
}

/// Returns the torque in a shaft at the height `z`, on the worse side of any load there.
pub fn torque_at(loads: &[Load], z: f64) -> f64 {
    let [under, over] =
        [false, true].map(|it| below(loads, z, it).map(|load| load.moment.z).sum::<f64>());
    under.abs().max(over.abs())
}

/// A beam under its loads.
#[derive(Clone, Debug)]
pub struct Bent {
    beam: Beam,
    /// The loads, and then the forces of the two bearings across the axis.
    loads: Vec<Load>,
    /// The heights at which a load acts or the diameter changes, in order.
    knots: Vec<f64>,
}

impl Beam {
    /// Puts `loads` on the beam, and finds the bearings' forces by the balance of forces and of moments.
    pub fn under(&self, loads: &[Load]) -> Bent {
        let [lower, upper] = self.supports;
        let about_the_upper: Vector2 = loads.iter().map(|load| load.bending_at(upper)).sum();
        let first = -about_the_upper / (upper - lower);
        let second = -first
            - loads
                .iter()
                .map(|load| load.force.truncate())
                .sum::<Vector2>();
        let reaction = |(z, force): (f64, Vector2)| Load {
            z,
            force: force.extend(0.0),
            moment: Vector3::zero(),
        };
        let loads = [loads, &[(lower, first), (upper, second)].map(reaction)].concat();
        let tops = self.pieces.iter().map(|&(top, _)| top);
        let mut knots: Vec<f64> = loads
            .iter()
            .map(|load| load.z)
            .chain(tops)
            .chain([0.0])
            .collect();
        knots.sort_by(f64::total_cmp);
        knots.dedup();
        Bent {
            beam: self.clone(),
            loads,
            knots,
        }
    }

    /// Returns the second moment of area at a height `z`, in mm⁴.
    fn inertia_at(&self, z: f64) -> f64 {
        let index = self.pieces.partition_point(|&(top, _)| top < z);
        PI / 64.0 * self.pieces[index.min(self.pieces.len() - 1)].1.powi(4)
    }
}

impl Bent {
    /// The force across the axis on each bearing.
    pub fn radial_loads(&self) -> [f64; 2] {
        [2, 1].map(|from_the_end| {
            self.loads[self.loads.len() - from_the_end]
                .force
                .magnitude()
        })
    }

    /// The heights of the lowest and the highest force across the axis, with those of the bearings.
    pub fn loaded_span(&self) -> [f64; 2] {
        let bending = self.loads.iter().filter(|load| !load.force.is_zero());
        let widen = |[low, high]: [f64; 2], load: &Load| [low.min(load.z), high.max(load.z)];
        bending.fold(self.beam.supports, widen)
    }

    pub fn knots(&self) -> &[f64] {
        &self.knots
    }

    fn bending(&self, z: f64, with_level: bool) -> Vector2 {
        below(&self.loads, z, with_level)
            .map(|load| load.bending_at(z))
            .sum()
    }

    /// Returns the bending moment at the height `z`, on the worse side of any load there.
    pub fn moment_at(&self, z: f64) -> f64 {
        let [under, over] = [false, true].map(|with_level| self.bending(z, with_level).magnitude());
        under.max(over)
    }

    /// Returns the deflection and the slope at the height `z`, if the modulus is known.
    pub fn shape_at(&self, z: f64) -> Option<[Vector2; 2]> {
        let (modulus, [lower, upper]) = (self.beam.modulus?, self.beam.supports);
        let [[own, slope], [first, _], [second, _]] = [z, lower, upper].map(|z| self.clamped(z));
        let tilt = (second - first) / (upper - lower);
        Some([own - first - tilt * (z - lower), slope - tilt].map(|it| it / modulus))
    }

    /// Returns the deflection and the slope at the height `to`, for a modulus of 1 and a lower end that is
    /// held level. The curvature M / (E I) is linear between two knots, so each stretch is exact.
    fn clamped(&self, to: f64) -> [Vector2; 2] {
        let (mut deflection, mut slope) = (Vector2::zero(), Vector2::zero());
        let starts = self.knots.iter().copied().take_while(|&z| z < to);
        let ends = starts.clone().skip(1).chain([to]);
        for (low, high) in starts.zip(ends) {
            let (length, inertia) = (high - low, self.beam.inertia_at((low + high) / 2.0));
            let (first, last) = (
                self.bending(low, true) / inertia,
                self.bending(high, false) / inertia,
            );
            deflection += slope * length + (first * 2.0 + last) * (length * length / 6.0);
            slope += (first + last) * (length / 2.0);
        }
        [deflection, slope]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const STIFFNESS: f64 = 210e3 * PI * 1e4 / 64.0;

    fn bent(pieces: &[(f64, f64)], supports: [f64; 2], z: f64, force: f64, moment: f64) -> Bent {
        let beam = Beam {
            pieces: pieces.to_vec(),
            supports,
            modulus: Some(210e3),
        };
        let (force, moment) = (Vector3::unit_x() * force, Vector3::unit_y() * moment);
        beam.under(&[Load { z, force, moment }])
    }

    fn assert_near(found: f64, wanted: f64) {
        assert!(
            (found / wanted - 1.0).abs() < 1e-12,
            "{found} is not {wanted}"
        );
    }

    #[test]
    fn a_force_between_the_bearings_meets_its_closed_form() {
        let bent = bent(&[(100.0, 10.0)], [0.0, 100.0], 30.0, 1000.0, 0.0);
        assert_near(bent.radial_loads()[0], 700.0);
        assert_near(bent.moment_at(30.0), 21e3);
        assert_near(
            bent.shape_at(30.0).unwrap()[0].x,
            1000.0 * 900.0 * 4900.0 / (300.0 * STIFFNESS),
        );
        assert_near(
            bent.shape_at(0.0).unwrap()[1].x,
            1000.0 * 30.0 * 70.0 * 170.0 / (600.0 * STIFFNESS),
        );
    }

    #[test]
    fn an_overhung_force_meets_its_closed_form() {
        let bent = bent(&[(150.0, 10.0)], [40.0, 140.0], 0.0, 1000.0, 0.0);
        assert_near(bent.radial_loads()[0], 1400.0);
        assert_near(
            bent.shape_at(0.0).unwrap()[0].x,
            1000.0 * 1600.0 * 140.0 / (3.0 * STIFFNESS),
        );
    }

    #[test]
    fn a_moment_turns_the_shaft_its_own_way() {
        let bent = bent(&[(100.0, 10.0)], [0.0, 100.0], 50.0, 0.0, 5000.0);
        assert_near(bent.radial_loads()[1], 50.0);
        assert_near(
            bent.shape_at(50.0).unwrap()[1].x,
            5000.0 * 100.0 / (12.0 * STIFFNESS),
        );
    }

    /// Castigliano's theorem gives F / (6 E) · (a³ / I1 + ((l / 2)³ − a³) / I2) for ends of the length a.
    #[test]
    fn a_stepped_shaft_meets_its_closed_form() {
        let bent = bent(
            &[(20.0, 10.0), (80.0, 20.0), (100.0, 10.0)],
            [0.0, 100.0],
            50.0,
            1000.0,
            0.0,
        );
        let wanted = 1000.0 / (6.0 * STIFFNESS) * (8000.0 + (125_000.0 - 8000.0) / 16.0);
        assert_near(bent.shape_at(50.0).unwrap()[0].x, wanted);
    }
}
