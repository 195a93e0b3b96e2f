//! A shaft with the gears that stand on it.

use truck_modeling::{InnerSpace, Matrix4};

use super::copies::PlacedCopy;
use crate::base::numeric::max_of;
use crate::model::member::lowered;
use crate::model::part::Part;
use crate::rating::shafts::beam::{Beam, Bent, Load};
use crate::spec::{DutyKeys, LoadLevel};

/// A shaft, with the gears that it carries.
#[derive(Clone, Debug)]
pub struct Mounting {
    pub shaft: Part,
    pub riders: Vec<Rider>,
    /// The shaft's bearings, keys and rings, each with its place in the shaft's frame.
    pub fittings: Vec<(Part, Matrix4)>,
    /// The shaft as a beam, if it stands on two bearings.
    pub beam: Option<Beam>,
    /// The height of the middle of each plain step that can take a torque, by a key or a flat.
    pub couplings: Vec<f64>,
}

/// A part that sits on a shaft, or is cut on it. Both have their keyways on +X.
#[derive(Clone, Debug)]
pub struct Rider {
    pub name: String,
    /// The height of the part's bottom on the shaft.
    pub height: f64,
    /// The height of the top of the part's seat.
    pub top: f64,
    /// Whether the part is of one piece with the shaft.
    pub is_cut: bool,
}

/// One way in which a shaft is loaded. Forces are in N and moments in N·mm, with the service factor.
#[derive(Clone, Debug)]
pub struct ShaftCase {
    /// The drive's life and spectrum, with the shaft's own speed.
    pub duty: DutyKeys,
    /// The names of the stages that load it.
    pub stages: Vec<String>,
    /// What the gears and any coupling put on the shaft, in its own frame.
    pub loads: Vec<Load>,
    /// The torque that each rider puts on the shaft, or `None` for one that has no load.
    pub rider_torques: Vec<Option<f64>>,
    /// The height at which the riders' torque leaves the shaft, and that torque.
    pub coupling: Option<(f64, f64)>,
    pub bent: Option<Bent>,
}

/// One level of a load, as multiples of the stated torque and speed, with its share of the time.
#[derive(Clone, Copy, Debug)]
pub struct Level {
    pub load: f64,
    pub speed: f64,
    pub share: f64,
}

impl ShaftCase {
    /// Starts a case with no loads, for a shaft with so many `riders`.
    pub fn new(duty: DutyKeys, riders: usize) -> Self {
        Self {
            duty,
            stages: Vec::new(),
            loads: Vec::new(),
            rider_torques: vec![None; riders],
            coupling: None,
            bent: None,
        }
    }

    /// The levels of the drive's spectrum, or else its one load.
    pub fn levels(&self) -> Vec<Level> {
        let spectrum = self
            .duty
            .spectrum
            .clone()
            .unwrap_or(vec![LoadLevel::new(1.0, 1.0)]);
        let whole: f64 = spectrum.iter().filter_map(|level| level.share).sum();
        let level = |level: &LoadLevel| Level {
            load: level.load.unwrap_or(1.0),
            speed: level.speed.unwrap_or(1.0),
            share: level.share.unwrap_or(0.0) / whole,
        };
        spectrum.iter().map(level).collect()
    }

    /// The thrust that the bearings take, which is positive upward.
    pub fn thrust(&self) -> f64 {
        self.loads.iter().map(|load| load.force.z).sum()
    }

    /// The greatest thrust anywhere in the shaft, whichever bearing holds it. Between two gears whose thrusts
    /// cancel, that is the thrust of one.
    pub fn greatest_thrust(&self) -> f64 {
        let below = |z: f64| {
            self.loads
                .iter()
                .filter(|load| load.z <= z)
                .map(|load| load.force.z)
                .sum()
        };
        let between = self.loads.iter().map(|load| below(load.z));
        max_of(
            between
                .flat_map(|below: f64| [below, self.thrust() - below])
                .map(f64::abs),
        )
    }
}

/// Returns the shaft that carries the part called `name`, and that part's place on it.
pub fn shaft_of<'a>(mountings: &'a [Mounting], name: &str) -> Option<(&'a Mounting, &'a Rider)> {
    mountings.iter().find_map(|mounting| {
        let rider = mounting.riders.iter().find(|rider| rider.name == name)?;
        Some((mounting, rider))
    })
}

impl Mounting {
    pub fn name(&self) -> &str {
        self.shaft.name()
    }

    /// Whether the part called `name` is the shaft, or is on it.
    pub fn holds(&self, name: &str) -> bool {
        let riders = self.riders.iter().map(|rider| rider.name.as_str());
        let fittings = self.fittings.iter().map(|(part, _)| part.name());
        riders
            .chain(fittings)
            .chain([self.name()])
            .any(|own| own == name)
    }
}

/// Whether two poses of one shaft are those of the same copy, however it is turned.
pub fn is_same_place(first: Matrix4, second: Matrix4) -> bool {
    (first.w - second.w).magnitude() < 1e-6
}

/// Returns what stands in the assembly of a set's `gears`. Those that are not cut on a shaft come first,
/// then the shafts, the carriers, and last all that is bought.
pub fn with_shafts(gears: &[PlacedCopy], mountings: &[Mounting]) -> Vec<PlacedCopy> {
    let (mut copies, mut shafts) = (Vec::new(), Vec::<PlacedCopy>::new());
    for gear in gears {
        let Some((mounting, rider)) = shaft_of(mountings, gear.part.name()) else {
            copies.push(gear.clone());
            continue;
        };
        copies.extend((!rider.is_cut).then(|| gear.clone()));
        let shaft = PlacedCopy {
            part: mounting.shaft.clone(),
            rest: lowered(gear.rest, rider.height),
            ..gear.clone()
        };
        let is_there = |other: &PlacedCopy| {
            other.part.name() == mounting.name() && is_same_place(other.rest, shaft.rest)
        };
        if !shafts.iter().any(is_there) {
            let fitted = |(part, pose): &(Part, Matrix4)| shaft.carrying(part, *pose);
            copies.extend(mounting.fittings.iter().map(fitted));
            shafts.push(shaft);
        }
    }
    copies.extend(shafts);
    copies.sort_by_key(|copy| (copy.part.is_bought(), copy.part.body.is_carrier()));
    copies
}
