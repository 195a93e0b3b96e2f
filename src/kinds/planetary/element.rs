//! A planetary set as it is built, and under its load.

use std::iter::{once, repeat};

use truck_modeling::{Matrix4, Rad, Transform};

use super::assembly::Gears;
use super::drive::Drive;
use super::geometry::{Planetary, Timing};
use super::keys::PlanetarySpec;
use crate::mechanism::GROUND;
use crate::model::member::conditions_of;
use crate::model::{Coaxial, InvoluteMesh, PlacedCopy, Set, ToothForce};
use crate::rating::{Conditions, MeshLoss, tooth_forces, usual_sharing};
use crate::spec::{Duty, DutyKeys, PairSpec};

#[derive(Debug)]
pub struct PlanetarySet {
    pub geometry: Planetary,
    pub drive: Drive,
    pub gears: Gears,
    pub timings: Vec<Timing>,
    /// The name of a further gear of the planet that meshes with a ring in another table.
    pub untimed: Option<String>,
    pub stage: Coaxial,
    pub set: Set,
    /// The set's keys, with the load that reaches it.
    pub stated: PlanetarySpec,
    /// The loss in each mesh under that load.
    pub losses: Vec<MeshLoss>,
    /// The torque that each mesh takes from its first gear, in all planets, for a torque of 1 on the input.
    pub torques: Vec<f64>,
}

impl PlanetarySet {
    /// The copy of each planet.
    pub fn planets(&self) -> &[PlacedCopy] {
        &self.stage.copies[1..=self.timings.len()]
    }

    pub fn efficiencies(&self) -> Vec<f64> {
        self.losses.iter().map(|loss| loss.efficiency).collect()
    }

    /// The share of the power that reaches the output.
    pub fn loss(&self) -> MeshLoss {
        MeshLoss {
            efficiency: self.drive.forward(&self.efficiencies()).efficiency,
            is_assumed: self.losses.iter().any(|loss| loss.is_assumed),
        }
    }

    /// Puts a `load` on the input, and gives each mesh its own.
    ///
    /// Leaving out the losses is safe, and changes little in a plain set. In a split-ring set they take
    /// much of the power, so its meshes get the loads that are left. Those loads set the friction in turn.
    pub fn carry(&mut self, load: DutyKeys) {
        /// The friction follows the load only as its fifth root, so a few rounds settle both.
        const ROUNDS: usize = 4;
        self.stated.load = load;
        if Duty::of(&self.stated.load).torque.is_some() {
            let sharing = usual_sharing(self.geometry.planets);
            self.stated.own.load_sharing.get_or_insert(sharing);
            self.stated.load.service_factor.get_or_insert(1.0);
        }
        self.load_meshes(&[1.0; 3]);
        let rounds = if self.geometry.output.is_some() {
            ROUNDS
        } else {
            0
        };
        self.losses = self.mesh_losses();
        for _ in 0..rounds {
            self.losses = self.mesh_losses();
            self.load_meshes(&self.efficiencies());
        }
    }

    /// A set with no load still has a ratio of losses, so its meshes are asked as if they had one.
    fn mesh_losses(&self) -> Vec<MeshLoss> {
        self.set
            .meshes()
            .iter()
            .map(MeshLoss::whatever_the_load)
            .collect()
    }

    fn load_meshes(&mut self, efficiencies: &[f64]) {
        let (drive, planets) = (&self.drive, self.geometry.planets as usize);
        self.torques = drive.forward(efficiencies).torques;
        let input_turns = drive.motion.turns(drive.ends[0], GROUND);
        // A planet's gear that meshes with both the sun and a ring is bent both ways.
        let is_reversed = |at: usize| at == 1 && self.gears.meshes[1][0] == 1;
        self.set.meshes.clear();
        for (index, meshing) in self.geometry.meshes().enumerate() {
            let (indices, gears) = (self.gears.meshes[index], self.gears.of_mesh(index));
            let first = if index == 0 { drive.sun } else { drive.planet };
            let speed = (drive.motion.turns(first, drive.carrier) / input_turns).abs();
            let torque = self.torques[index].abs() / planets as f64;
            let mut load = self.stated.load.geared(torque, speed);
            // The sun of a split-ring set only idles if the carrier is driven.
            load.torque.take_if(|_| torque == 0.0);
            self.set.meshes.push(InvoluteMesh {
                meshing: *meshing,
                members: indices,
                stated: PairSpec {
                    load: load.sharing_the_case(self.gears.meshes.len() * planets),
                    sliding: self.stated.sliding,
                    ..PairSpec::new(gears[0].name(), gears[1].name())
                },
                conditions: Conditions {
                    // The sun and the rings meet every planet in a turn.
                    meshes: if index == 0 {
                        [planets, 1]
                    } else {
                        [1, planets]
                    },
                    reversed: indices.map(is_reversed),
                    sharing: self.stated.own.load_sharing.unwrap_or(1.0),
                    is_planetary: true,
                    ..conditions_of(gears)
                },
            });
        }
    }

    /// The forces on the sun, on each planet and on the carrier, while the input turns this `way`. The
    /// first planet is the worst one of `load_sharing`, and the others share what is left.
    pub fn tooth_forces(&self, way: f64) -> Vec<ToothForce> {
        let Some(torque) = Duty::of(&self.stated.load).torque else {
            return Vec::new();
        };
        let (drive, copies) = (&self.drive, &self.stage.copies);
        let carrier = copies.last().filter(|copy| copy.part.body.is_carrier());
        // A split-ring set has its losses in the meshes' torques already.
        let output_share = match self.geometry.output {
            Some(_) => 1.0,
            None => self.loss().efficiency,
        };
        let count = self.timings.len() as f64;
        let worst = (self.stated.own.load_sharing.unwrap_or(1.0) / count).min(1.0);
        let shares = once(worst).chain(repeat((1.0 - worst) / (count - 1.0)));
        let mut forces = Vec::new();
        for ((planet, timing), own_share) in self.planets().iter().zip(&self.timings).zip(shares) {
            for (index, meshing) in self.geometry.meshes().enumerate() {
                let own = way * torque * self.torques[index] * own_share;
                let frame = match index {
                    0 => Matrix4::from_angle_z(Rad(timing.place)),
                    _ => timing.frame(self.gears.rise(index)),
                };
                let ([at, _], on_second) = tooth_forces(meshing, own);
                let on_planet =
                    frame.transform_vector(on_second) * if index == 0 { 1.0 } else { -1.0 };
                let takers = [
                    (Some(planet), drive.planet, on_planet),
                    (carrier, drive.carrier, on_planet),
                    (copies.first().filter(|_| index == 0), drive.sun, -on_planet),
                ];
                for (copy, link, force) in takers {
                    let share = if link == drive.ends[1] {
                        output_share
                    } else {
                        1.0
                    };
                    forces.extend(copy.map(|copy| ToothForce {
                        part: copy.part.name().to_owned(),
                        pose: copy.rest,
                        turns: copy.turn / self.stage.input_turn,
                        is_idler: link == drive.planet,
                        at: frame.transform_point(at),
                        force: force * share,
                    }));
                }
            }
        }
        forces
    }
}
