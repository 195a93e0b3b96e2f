//! The parts of a planetary set, each in its place.

use std::sync::Arc;

use truck_modeling::{Matrix4, Vector3};

use super::drive::Drive;
use super::geometry::{Planetary, Timing};
use crate::base::error::{Problem, ProblemCode};
use crate::base::numeric::{max_of, min_of};
use crate::base::words::quoted;
use crate::geometry::body::{Body, CarrierPlan, Owner};
use crate::mechanism::GROUND;
use crate::model::member::part;
use crate::model::{Builder, Coaxial, Member, Part, PlacedCopy};
use crate::spec::{Hole, HoleCircle};

/// The gap between the gears and the carrier, in mm.
const CLEAR: f64 = 1.0;

/// The gears of a planetary set.
#[derive(Clone, Debug)]
pub struct Gears {
    /// The sun, the planet and the ring, and then any second planet and any output ring.
    pub members: Vec<Member>,
    /// The indices in `members` of the two gears of each mesh, in the order of [`Planetary::meshes`].
    pub meshes: &'static [[usize; 2]],
}

impl Gears {
    pub fn new(members: Vec<Member>) -> Self {
        let meshes: &[[usize; 2]] = match members.len() {
            3 => &[[0, 1], [1, 2]],
            4 => &[[0, 1], [3, 2]],
            _ => &[[0, 1], [1, 2], [3, 4]],
        };
        Self { members, meshes }
    }

    pub fn planet(&self) -> &Member {
        &self.members[1]
    }

    pub fn second_planet(&self) -> Option<&Member> {
        self.members.get(3)
    }

    pub fn of_mesh(&self, index: usize) -> [&Member; 2] {
        self.meshes[index].map(|at| &self.members[at])
    }

    /// Returns how far the planet's gear of a ring's mesh stands above the one that meshes with the sun.
    pub fn rise(&self, mesh: usize) -> f64 {
        self.of_mesh(mesh)[0].base - self.planet().base
    }
}

/// Returns the part of each planet. Those with no twist are the design's own compound. Each other twist
/// makes a new part, which is named after the first planet that needs it and has one more mark.
pub fn planet_parts(gears: &Gears, timings: &[Timing], builder: &Builder<'_>) -> Vec<Part> {
    let whole = &gears.planet().whole;
    let (mut known, mut parts) = (vec![(0.0, whole.clone())], Vec::new());
    for (number, &Timing { twist, .. }) in (1..).zip(timings) {
        let found = known.iter().position(|(other, _)| *other == twist);
        if let (None, Some(second)) = (found, gears.second_planet()) {
            let name = builder.unused_name(&format!("{}-planet-{number}", builder.origin.name));
            let twisted = |body: &Arc<Body>| {
                let body = body.with_turned_gear(&name, second.name(), twist);
                Arc::new(body.with_timing_marks(known.len() + 1))
            };
            let part = Part {
                body: twisted(&whole.body),
                printed: whole.printed.as_ref().map(twisted),
                origin: whole.origin.clone(),
            };
            known.push((twist, part));
        }
        parts.push(known[found.unwrap_or(known.len() - 1)].1.clone());
    }
    parts
}

/// Returns the carrier of the copies of `planet`, with a hole for the pin of each.
pub fn carrier(
    plan: &CarrierPlan,
    planet: &Member,
    planets: &Planetary,
    builder: &Builder<'_>,
) -> Result<Part, Problem> {
    let Some(Hole::Round { diameter }) = planet.hole else {
        let message = format!(
            "carrier needs pins for {} to turn on, but it has no plain round bore",
            quoted(planet.whole.name())
        );
        let hint = "give the planet a bore, with no keyway or flat";
        return Err(ProblemCode::Conflict.of_key("carrier", message, hint));
    };
    let pins = HoleCircle {
        steps: planets.steps(),
        ..HoleCircle::new(planets.planets, diameter, 2.0 * planets.inner.distance)
    };
    let (owner, module) = (
        Owner::new(builder.origin, Some("carrier"), builder.units),
        planet.gear.spec.module,
    );
    part(builder.origin, builder.plan.print.as_ref(), |print| {
        let clearance = print.map_or(0.0, |print| print.bore_clearance);
        let body = Body::of_carrier(owner.clone(), plan, pins, module, clearance);
        body.map_err(|problem| problem.within("carrier"))
    })
}

/// Places the sun, each of the `planets` with its timing, the rings and any `carrier`, in that order. The
/// carrier stands above the gears, or below them if it is the input.
pub fn stage(
    set: &Planetary,
    drive: &Drive,
    gears: &Gears,
    planets: &[(Part, Timing)],
    carrier: Option<&Part>,
) -> Coaxial {
    let (sun, motion) = (&gears.members[0], &drive.motion);
    let mut placed = vec![(
        &sun.whole,
        sun.part_pose(set.inner.rolled(0.0)[0]),
        drive.sun,
    )];
    for (part, timing) in planets {
        placed.push((part, gears.planet().part_pose(timing.pose), drive.planet));
    }
    for ((index, mesh), &link) in set.meshes().enumerate().skip(1).zip(&drive.rings) {
        let ([_, ring], pose) = (
            gears.of_mesh(index),
            planets[0].1.ring(mesh, gears.rise(index)),
        );
        placed.push((&ring.whole, ring.part_pose(pose), link));
    }
    if let Some(carrier) = carrier {
        let height = if drive.ends[0] == drive.carrier {
            min_of(placed.iter().map(|(_, pose, _)| pose.w.z)) - CLEAR - carrier.height()
        } else {
            max_of(
                placed
                    .iter()
                    .map(|(part, pose, _)| pose.w.z + part.height()),
            ) + CLEAR
        };
        let pose = Matrix4::from_translation(Vector3::unit_z() * height);
        placed.push((carrier, pose, drive.carrier));
    }
    let copy = |&(part, pose, link): &(&Part, Matrix4, _)| {
        let holder = if link == drive.planet {
            drive.carrier
        } else {
            GROUND
        };
        PlacedCopy::new(part, pose, motion, [link, holder])
    };
    let teeth = set.inner.gears[0].count();
    Coaxial {
        copies: placed.iter().map(copy).collect(),
        ends: (drive.ends).map(|end| placed.iter().position(|&(_, _, link)| link == end)),
        teeth: [teeth, teeth * drive.ratio()],
        input_turn: std::f64::consts::TAU * motion.turns(drive.ends[0], GROUND),
    }
}
