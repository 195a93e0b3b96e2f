//! A cycloidal drive as a whole: its discs on their crank, its pins, and the forces between them.
//!
//! The ring of pins is held, and the crank is the input. Each disc turns the output through pins that
//! stand in its first circle of holes. The comments write N for the number of ring pins, and E for the
//! eccentricity.

use std::f64::consts::{PI, TAU};

use truck_modeling::{InnerSpace, Matrix4, Rad, Vector2, Vector3};

use super::keys::CycloidPlan;
use crate::base::numeric::max_of;
use crate::base::words::figure;
use crate::geometry::body::BoughtShape;
use crate::mechanism::{Coupling, GROUND, Mechanism};
use crate::model::{Builder, Coaxial, Part, PlacedCopy};
use crate::spec::HoleCircle;

/// The gap between two discs, in mm.
const GAP: f64 = 1.0;
/// No output pins are listed if they would be thinner than this, in mm.
const THINNEST_PIN: f64 = 0.5;

/// Returns the angle of the crank at which the disc with this `index` stands as the first one does at
/// rest, in radians.
pub fn crank_angle(index: usize, discs: usize) -> f64 {
    TAU * index as f64 / discs as f64
}

/// Returns the diameter of the output pins that stand in these `holes`, if there is room for any.
pub fn output_pin(plan: &CycloidPlan, holes: HoleCircle) -> Option<f64> {
    let diameter = holes.diameter - 2.0 * plan.eccentricity;
    (diameter >= THINNEST_PIN).then_some(diameter)
}

/// Places the `discs` one above the other, with the ring's pins and with any pins of the output, which
/// stand in the first disc's `holes`.
pub fn stage(
    plan: &CycloidPlan,
    discs: &[Part],
    holes: Option<HoleCircle>,
    builder: &Builder<'_>,
) -> Coaxial {
    let mut mechanism = Mechanism::default();
    let [disc, crank] = [(); 2].map(|()| mechanism.add_link());
    let (pins, lobes) = (f64::from(plan.pins), f64::from(plan.pins - 1));
    mechanism.couple(Coupling {
        gears: [disc, GROUND],
        carrier: crank,
        teeth: [lobes, pins],
    });
    let motion = mechanism.motion(&[]);
    let at = |radius: f64, angle: f64, z: f64| {
        Matrix4::from_translation(Vector3::new(radius * angle.cos(), radius * angle.sin(), z))
    };
    let (mut copies, rise) = (Vec::new(), discs[0].height() + GAP);
    for (index, part) in discs.iter().enumerate() {
        // Lobe 0 touches the pin on +X while the disc stands farthest from it.
        let angle = crank_angle(index, discs.len());
        let centre = at(-plan.eccentricity, angle, index as f64 * rise);
        let rest = centre * Matrix4::from_angle_z(Rad(-angle / lobes));
        copies.push(PlacedCopy::new(part, rest, &motion, [disc, crank]));
    }
    let length = discs.len() as f64 * rise - GAP;
    let pin = |diameter: f64| {
        let [across, along] = [diameter, length].map(figure);
        let article = format!(
            "Hardened dowel pin, diameter {across} mm, {along} mm long plus the depth of its seats"
        );
        let shape = BoughtShape::Pin { diameter, length };
        builder.bought("pin", &format!("{across}x{along}"), shape, article)
    };
    let ring_pin = pin(plan.pin_diameter);
    for index in 0..plan.pins {
        let place = at(plan.pin_circle / 2.0, TAU * f64::from(index) / pins, 0.0);
        copies.push(PlacedCopy::fixed(&ring_pin, place));
    }
    if let Some((holes, diameter)) = holes.and_then(|holes| Some((holes, output_pin(plan, holes)?)))
    {
        let part = pin(diameter);
        for share in holes.shares() {
            let place = at(holes.circle / 2.0, TAU * share, 0.0);
            copies.push(PlacedCopy::new(&part, place, &motion, [disc, disc]));
        }
    }
    Coaxial {
        copies,
        ends: [None; 2],
        teeth: [pins, pins * motion.ratio(crank, disc)],
        input_turn: TAU * motion.turns(crank, GROUND),
    }
}

/// The forces on one disc, in N for each N·mm of torque that it gives to the output. Each is the
/// greatest over a turn of the crank.
#[derive(Clone, Copy, Debug)]
pub struct DiscForces {
    pub ring_pin: f64,
    /// `None` if the disc has no pins of the output.
    pub output_pin: Option<f64>,
    pub bearing: f64,
    /// The mean power that sliding on the pins takes, over the output's power and the coefficient of
    /// friction.
    pub loss_factor: f64,
}

/// The pins of one circle that carry a torque of 1 between them.
struct Sharing {
    greatest: f64,
    /// The sum of their forces on the disc.
    resultant: Vector2,
    /// The sum of each force times the distance by which its contact slides.
    work: f64,
}

impl Sharing {
    /// Shares the torque among `contacts`. Each is the direction in which a pin pushes the disc, its lever
    /// about the disc's centre, and the distance that it slides. With no play, each pin is pressed in
    /// proportion to its lever, and one with a negative lever lifts off.
    fn of(contacts: impl Iterator<Item = (Vector2, f64, f64)>) -> Self {
        let loaded: Vec<_> = contacts.filter(|&(_, lever, _)| lever > 0.0).collect();
        let stiffness: f64 = loaded.iter().map(|(_, lever, _)| lever * lever).sum();
        Self {
            greatest: max_of(loaded.iter().map(|(_, lever, _)| lever / stiffness)),
            resultant: loaded
                .iter()
                .map(|&(along, lever, _)| along * (lever / stiffness))
                .sum(),
            work: loaded
                .iter()
                .map(|(_, lever, slide)| lever * slide / stiffness)
                .sum(),
        }
    }
}

/// Returns the share of the output's torque that the worst of so many `discs` carries.
pub fn worst_share(discs: usize) -> f64 {
    /// The load on the worst of several discs, over an equal share.
    const SHARING: f64 = 1.1;
    (SHARING / discs as f64).min(1.0)
}

impl DiscForces {
    /// The share of the power that reaches the output, with this coefficient of `friction`.
    pub fn efficiency(self, friction: f64) -> f64 {
        1.0 / (1.0 + friction * self.loss_factor)
    }

    /// The efficiency if the output drives, which is 0 if this `friction` locks the drive.
    pub fn back_efficiency(self, friction: f64) -> f64 {
        (1.0 - friction * self.loss_factor).max(0.0)
    }

    /// Returns the greatest load in N on a crank bearing, if the crank drives so many `discs` of so many `lobes`
    /// with this `torque` in N·m. The crank also pushes against the friction, so the losses do not lessen it.
    /// Without the output's pins, a large part of that load is not known.
    pub fn bearing_load(self, torque: f64, lobes: u32, discs: usize) -> Option<f64> {
        let on_a_disc = 1e3 * torque * f64::from(lobes) * worst_share(discs);
        self.output_pin.map(|_| on_a_disc * self.bearing)
    }

    /// Works out the forces on a disc whose output pins stand in these `holes`, if it has any.
    ///
    /// The crank points along +X here. The disc then turns against the ring about the point N E along it,
    /// which every ring pin's normal passes through. Against the output it moves round a circle of radius
    /// E without turning, so every output pin pushes along the crank.
    pub fn new(plan: &CycloidPlan, holes: Option<HoleCircle>) -> Self {
        const PHASES: u32 = 24;
        let (pins, eccentricity) = (f64::from(plan.pins), plan.eccentricity);
        let (centre, pole) = (
            Vector2::unit_x() * eccentricity,
            Vector2::unit_x() * pins * eccentricity,
        );
        let around = |count: u32, phase: f64| {
            (0..count).map(move |index| 2.0 * PI * (f64::from(index) + phase) / f64::from(count))
        };
        let (mut ring_pin, mut output_pin, mut bearing, mut work) =
            (0.0_f64, 0.0_f64, 0.0_f64, 0.0);
        // Fewer than three pins cannot drive the output all the way round.
        let holes = holes.filter(|holes| holes.count >= 3);
        let phases = (0..PHASES).map(|step| f64::from(step) / f64::from(PHASES));
        let of_holes = |phase: f64| {
            let holes = holes?;
            let contact = |angle: f64| {
                (
                    Vector2::unit_x(),
                    holes.circle / 2.0 * angle.sin(),
                    pins * eccentricity,
                )
            };
            Some(Sharing::of(around(holes.count, phase).map(contact)))
        };
        let outputs: Vec<Sharing> = phases.clone().filter_map(of_holes).collect();
        for phase in phases {
            let ring = Sharing::of(around(plan.pins, phase).map(|angle| {
                let inward =
                    pole - Vector2::new(angle.cos(), angle.sin()) * (plan.pin_circle / 2.0);
                let slide = inward.magnitude() - plan.pin_diameter / 2.0;
                (
                    inward.normalize(),
                    (pole - centre).perp_dot(inward.normalize()),
                    slide.abs(),
                )
            }));
            ring_pin = ring_pin.max(ring.greatest);
            work += ring.work;
            // The two circles of pins meet the crank in every phase against each other.
            let with_outputs = outputs
                .iter()
                .map(|output| ring.resultant + output.resultant);
            bearing = bearing.max(max_of(
                with_outputs
                    .chain([ring.resultant])
                    .map(InnerSpace::magnitude),
            ));
        }
        for output in &outputs {
            output_pin = output_pin.max(output.greatest);
            work += output.work;
        }
        Self {
            ring_pin,
            output_pin: holes.map(|_| output_pin),
            bearing,
            loss_factor: work / f64::from(PHASES),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::keys::Units;

    /// With many pins the sums become integrals, which give Kudryavtsev's 4 T / (K (N − 1) Rp) on a ring pin
    /// and 4 T / (n Rw) on an output pin.
    #[test]
    fn the_greatest_pin_forces_meet_their_closed_forms() {
        let plan = CycloidPlan {
            units: Units::Millimetres,
            pins: 60,
            pin_circle: 200.0,
            pin_diameter: 5.0,
            eccentricity: 1.0,
            face_width: 10.0,
            backlash: 0.0,
        };
        let forces = DiscForces::new(&plan, Some(HoleCircle::new(12, 12.0, 120.0)));
        assert!((forces.ring_pin * 0.6 * 59.0 * 100.0 / 4.0 - 1.0).abs() < 2e-3);
        assert!((forces.output_pin.unwrap() * 12.0 * 60.0 / 4.0 - 1.0).abs() < 1e-9);
        // The crank's own torque is the output's over the ratio, and is only a part of the bearing's load.
        assert!(forces.bearing > 1.0 / 59.0 && forces.bearing < 2.0 / 59.0);
    }
}
