//! Where each copy of a part stands in a set, and how it moves.

use std::collections::{HashMap, HashSet};
use std::f64::consts::TAU;

use truck_modeling::{Matrix, Matrix4, Rad, SquareMatrix, Transform, Vector3};

use crate::mating::inverse;
use crate::mechanism::{GROUND, Link, Motion};
use crate::model::part::Part;

/// One copy of a part: where it stands at rest, and how it moves while the set's first mesh passes
/// one tooth.
#[derive(Clone, Debug)]
pub struct PlacedCopy {
    pub part: Part,
    pub rest: Matrix4,
    /// Its turn about its own axis against its carrier, in radians.
    pub turn: f64,
    /// How far a rack slides along its own X, in mm.
    pub slide: f64,
    /// The turn of its carrier, in radians.
    pub orbit: f64,
    /// The frame about whose Z axis its carrier turns.
    pub pivot: Matrix4,
    /// Where the part sits in the frame that turns about its own axis. It is off that axis only for
    /// what a shaft carries, such as a key.
    pub seat: Option<Matrix4>,
}

impl PlacedCopy {
    /// A copy that never moves.
    pub fn fixed(part: &Part, rest: Matrix4) -> Self {
        Self {
            part: part.clone(),
            rest,
            turn: 0.0,
            slide: 0.0,
            orbit: 0.0,
            pivot: Matrix4::identity(),
            seat: None,
        }
    }

    /// A copy that moves as a `link` does in a `motion`, on an axis that `carrier` holds.
    pub fn new(part: &Part, rest: Matrix4, motion: &Motion, [link, carrier]: [Link; 2]) -> Self {
        let turns = motion.turns(link, carrier);
        let gear = part.body.sole_gear();
        let rack = gear.filter(|gear| gear.reference.is_rack());
        Self {
            turn: rack.map_or(TAU * turns, |_| 0.0),
            slide: rack.map_or(0.0, |rack| -turns * rack.reference.pitch()),
            orbit: TAU * motion.turns(carrier, GROUND),
            ..Self::fixed(part, rest)
        }
    }

    /// Returns a copy of a `part` that sits at `seat` in this copy's frame, and moves with it.
    pub fn carrying(&self, part: &Part, seat: Matrix4) -> Self {
        Self {
            part: part.clone(),
            rest: self.rest * seat,
            seat: Some(seat),
            ..*self
        }
    }

    /// Returns where the copy stands once the set's first mesh has passed so many `pitches`.
    pub fn after(&self, pitches: f64) -> Matrix4 {
        if pitches == 0.0 {
            return self.rest;
        }
        let turn = Matrix4::from_angle_z(Rad(self.turn * pitches));
        let turned = self.rest * self.seat.map_or(turn, |seat| inverse(seat) * turn * seat);
        let slid = turned * Matrix4::from_translation(Vector3::unit_x() * self.slide * pitches);
        self.orbited(slid, self.orbit * pitches)
    }

    /// Returns a `pose` once the copy's carrier has turned by `angle`.
    pub fn orbited(&self, pose: Matrix4, angle: f64) -> Matrix4 {
        if angle == 0.0 {
            return pose;
        }
        self.pivot * Matrix4::from_angle_z(Rad(angle)) * inverse(self.pivot) * pose
    }

    /// Returns the same copy, at rest where it stands after so many `pitches`.
    pub fn rolled(&self, pitches: f64) -> Self {
        Self {
            rest: self.after(pitches),
            ..self.clone()
        }
    }

    /// Returns the same copy in a larger set. Its own set stands at `frame` there, and passes `pace`
    /// teeth for each one of the larger set.
    pub fn within(&self, frame: Matrix4, pace: f64) -> Self {
        Self {
            part: self.part.clone(),
            rest: frame * self.rest,
            turn: self.turn * pace,
            slide: self.slide * pace,
            orbit: self.orbit * pace,
            pivot: frame * self.pivot,
            seat: self.seat,
        }
    }
}

/// One copy of a part, where it stands in a [`Set`](crate::Set).
#[derive(Clone, Debug)]
pub struct Placement<'a> {
    pub(super) name: String,
    pub(super) part: &'a Part,
    pub(super) motion: Matrix4,
}

impl<'a> Placement<'a> {
    /// Names each of the `copies` after its part. The copies of one part are numbered, and no number
    /// is used that would give the name of another part.
    pub(super) fn of(copies: &'a [PlacedCopy]) -> Vec<Self> {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for copy in copies {
            *counts.entry(copy.part.name()).or_default() += 1;
        }
        let mut taken: HashSet<String> = counts.keys().map(|&name| name.to_owned()).collect();
        let mut numbers: HashMap<&str, usize> = HashMap::new();
        let mut placements = Vec::new();
        for PlacedCopy { part, rest, .. } in copies {
            let mut name = part.name().to_owned();
            while counts[part.name()] > 1 && !taken.insert(name.clone()) {
                let number = numbers.entry(part.name()).or_default();
                *number += 1;
                name = format!("{} {number}", part.name());
            }
            placements.push(Self {
                name,
                part,
                motion: *rest,
            });
        }
        placements
    }

    /// The part's name, and a number if the set has several copies: `planet 2`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The part that this is a copy of.
    pub fn part(&self) -> &'a Part {
        self.part
    }

    /// The rigid motion from the part's own frame to the set's, by rows. The last column is the
    /// shift, in mm.
    pub fn matrix(&self) -> [[f64; 4]; 4] {
        self.motion.transpose().into()
    }

    /// Where a point of the part lies in the set.
    pub fn apply(&self, point: [f64; 3]) -> [f64; 3] {
        self.motion.transform_point(point.into()).into()
    }
}
